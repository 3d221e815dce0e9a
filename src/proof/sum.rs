//! A sum of products with about 47 digits.

use super::super::dictionary::Float;

/// The unrounded sum of three floats. Each part collects what the one before it rounds off.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sum {
    high: f64,
    middle: f64,
    low: f64,
}

impl Sum {
    pub fn new<T: Float>(term: T) -> Self {
        Self::default().plus(term)
    }

    pub fn plus<T: Float>(mut self, term: T) -> Self {
        let (high, low) = split(term);
        self.add_pair(high, low);
        self
    }

    #[inline(always)]
    pub fn add_product<T: Float>(&mut self, p: T, q: T) {
        let (p_high, p_low) = split(p);
        let (q_high, q_low) = split(q);
        self.add_exactly(p_high, q_high);
        if T::EPSILON < f64::EPSILON {
            self.add_exactly(p_high, q_low);
            self.add_exactly(p_low, q_high);
            self.add_exactly(p_low, q_low);
        }
    }

    pub fn value<T: Float>(mut self) -> T {
        self.tidy();
        T::from(self.high) + T::from(self.middle)
    }

    /// The difference, rounded only after the subtraction.
    pub fn minus<T: Float>(self, term: T) -> f64 {
        self.plus(-term).value()
    }

    /// Once the leading digits have cancelled, this makes room for as many more at the end.
    pub fn tidy(&mut self) {
        for _ in 0..2 {
            (self.high, self.middle) = two_sum(self.high, self.middle);
            (self.middle, self.low) = two_sum(self.middle, self.low);
        }
    }

    #[inline(always)]
    fn add_exactly(&mut self, p: f64, q: f64) {
        let product = p * q;
        self.add_pair(product, p.mul_add(q, -product));
    }

    #[inline(always)]
    fn add_pair(&mut self, large: f64, small: f64) {
        let (high, carry) = two_sum(self.high, large);
        let (rest, lost) = two_sum(carry, small);
        let (middle, also_lost) = two_sum(self.middle, rest);
        *self = Self { high, middle, low: self.low + (lost + also_lost) };
    }
}

/// The nearest `f64`, and what it leaves out.
#[inline(always)]
pub fn split<T: Float>(value: T) -> (f64, f64) {
    let high = value.to_f64();
    (high, if T::EPSILON < f64::EPSILON { (value - T::from(high)).to_f64() } else { 0.0 })
}

/// The rounded sum and its exact error.
#[inline(always)]
fn two_sum(p: f64, q: f64) -> (f64, f64) {
    let sum = p + q;
    let back = sum - p;
    (sum, (p - (sum - back)) + (q - back))
}
