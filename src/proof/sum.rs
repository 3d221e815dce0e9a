//! A sum of products with about 47 digits.

use super::super::dictionary::Float;

/// The unrounded sum of three floats. Each part collects what the one before it rounds off.
#[derive(Clone, Copy, Default)]
pub struct Sum {
    pub parts: [f64; 3],
}

impl Sum {
    pub fn new<T: Float>(term: T) -> Self {
        Self::default().plus(term)
    }

    pub fn plus<T: Float>(mut self, term: T) -> Self {
        self.add_pair(split(term));
        self
    }

    #[inline(always)]
    pub fn add_product<T: Float>(&mut self, p: T, q: T) {
        let (p, q) = (split(p), split(q));
        let parts = if T::EPSILON < f64::EPSILON { 2 } else { 1 };
        for &p in &p[..parts] {
            for &q in &q[..parts] {
                self.add_pair([p * q, p.mul_add(q, -p * q)]);
            }
        }
    }

    pub fn value<T: Float>(self) -> T {
        let [high, middle, low] = self.parts;
        T::from(high) + T::from(middle) + T::from(low)
    }

    /// The difference, rounded only after the subtraction.
    pub fn minus<T: Float>(self, term: T) -> T {
        self.plus(-term).value()
    }

    /// Once the leading digits have cancelled, this makes room for as many more at the end.
    pub fn tidy(&mut self) {
        for k in [0, 1, 0, 1] {
            (self.parts[k], self.parts[k + 1]) = two_sum(self.parts[k], self.parts[k + 1]);
        }
    }

    #[inline(always)]
    fn add_pair(&mut self, [large, small]: [f64; 2]) {
        let [high, middle, low] = self.parts;
        let (high, carry) = two_sum(high, large);
        let (rest, lost) = two_sum(carry, small);
        let (middle, also_lost) = two_sum(middle, rest);
        self.parts = [high, middle, low + (lost + also_lost)];
    }
}

/// The nearest `f64`, and what it leaves out.
pub fn split<T: Float>(value: T) -> [f64; 2] {
    let high = value.to_f64();
    [high, (value - T::from(high)).to_f64()]
}

/// The rounded sum and its exact error.
#[inline(always)]
pub fn two_sum(p: f64, q: f64) -> (f64, f64) {
    let sum = p + q;
    let back = sum - p;
    (sum, (p - (sum - back)) + (q - back))
}
