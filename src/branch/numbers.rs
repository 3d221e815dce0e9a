//! Fractional parts, and sums that keep more digits than a float.

use super::super::dictionary::ExactSum;
use super::super::problem::EXACT_BELOW;

/// A value this near to an integer is not worth a branch while others are farther.
pub const NEARLY_WHOLE: f64 = 1e-6;

/// As `f64::floor`, which is a slow library call unless a judge compiles for a recent CPU.
pub fn fast_floor(value: f64) -> f64 {
    let truncated = if value.abs() < EXACT_BELOW { value as i64 as f64 } else { value };
    truncated - f64::from(u8::from(truncated > value))
}

pub fn fractionality(value: f64) -> f64 {
    let below = fast_floor(value);
    (value - below).min(below + 1.0 - value)
}

pub fn is_fractional(value: f64) -> bool {
    fractionality(value) > NEARLY_WHOLE
}

/// Up to `count` of the columns, from the highest score down. Ties keep their order.
pub fn highest(columns: &[usize], score: &dyn Fn(usize) -> f64, count: usize) -> Vec<usize> {
    let mut best = vec![];
    for &j in columns {
        let own = score(j);
        best.insert(best.partition_point(|&k| score(k) >= own), j);
        best.truncate(count);
    }
    best
}

/// A sum, as the nearest float and what that leaves out. It holds any integer below 2^106.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct SplitSum {
    pub rounded: f64,
    pub remainder: f64,
}

impl SplitSum {
    pub fn new(rounded: f64) -> Self {
        Self { rounded, remainder: 0.0 }
    }

    /// The sum of the product of each pair.
    pub fn of(products: &[(f64, f64)]) -> Self {
        Self::new(0.0).plus(products)
    }

    /// Adds the product of each pair. After an overflow, `rounded` is not finite.
    pub fn plus(self, products: &[(f64, f64)]) -> Self {
        let mut sum = ExactSum::default();
        for &(p, q) in products.iter().chain(&self.times(1.0)) {
            if p != 0.0 && q != 0.0 {
                sum.add_product(p, q);
            }
        }
        let rounded: f64 = sum.rounded();
        sum.add_product(rounded, -1.0);
        Self { rounded, remainder: sum.rounded() }
    }

    /// The products that make `factor` times this sum.
    pub fn times(self, factor: f64) -> [(f64, f64); 2] {
        [(self.rounded, factor), (self.remainder, factor)]
    }
}

pub fn accurate_dot(p: &[f64], q: &[f64]) -> SplitSum {
    SplitSum::of(&p.iter().zip(q).map(|(&p, &q)| (p, q)).collect::<Vec<_>>())
}
