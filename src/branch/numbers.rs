//! Whole numbers held in floats: divisors, denominators, and limits rounded to them.

use super::super::dictionary::{AccurateSum, data_error};
use super::super::problem::Interval;

/// 2^53. Below it every integer is an `f64`, so sums and products of integers are exact.
pub const EXACT: f64 = 9_007_199_254_740_992.0;
/// A value this near to an integer is not worth a branch while others are farther.
const NEARLY_WHOLE: f64 = 1e-6;
/// A fraction with a larger denominator would lie within rounding of many numbers by chance.
const LARGEST_DENOMINATOR: f64 = 1e6;
/// The relative error that a fraction may arrive with, and that of scaling it.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

pub fn is_whole(value: f64) -> bool {
    value.abs() < EXACT && value as i64 as f64 == value
}

pub fn distance_to_whole(value: f64) -> f64 {
    let below = floor(value);
    (value - below).min(below + 1.0 - value)
}

/// As `f64::floor`, which is a slow library call unless a judge compiles for a recent CPU.
pub fn floor(value: f64) -> f64 {
    let truncated = if value.abs() < EXACT { value as i64 as f64 } else { value };
    truncated - f64::from(u8::from(truncated > value))
}

pub fn is_fractional(value: f64) -> bool {
    distance_to_whole(value) > NEARLY_WHOLE
}

/// The share of its terms' total size by which a plain sum of `count` products may be off. It also
/// covers the rounding that the factors arrived with, and a few more operations on the result.
pub fn sum_error(count: usize) -> f64 {
    (count + 12) as f64 * f64::EPSILON
}

/// The sum of the products, if it and all the factors are whole.
pub fn exact_dot(p: &[f64], q: &[f64]) -> Option<f64> {
    let mut sum = AccurateSum::new(0.0);
    for (&p, &q) in p.iter().zip(q) {
        if !is_whole(p) || !is_whole(q) {
            return None;
        }
        sum.add_product(p, q);
    }
    Some(sum.value()).filter(|&total| is_whole(total))
}

pub fn gcd(p: f64, q: f64) -> f64 {
    if q == 0.0 { p.abs() } else { gcd(q, p % q) }
}

/// Coefficients that are all whole multiples of `divisor / denominator`.
#[derive(Clone, Copy)]
pub struct Grid {
    divisor: f64,
    denominator: f64,
}

impl Grid {
    pub const INTEGERS: Self = Self { divisor: 1.0, denominator: 1.0 };

    /// The coarsest grid that holds these numbers, but for the rounding of fractions.
    pub fn of(values: impl Iterator<Item = f64> + Clone) -> Option<Self> {
        let denominator = common_denominator(values.clone(), ROUNDING, LARGEST_DENOMINATOR)?;
        let mut divisor = 0.0;
        for numerator in values.map(|value| (value * denominator).round()) {
            if denominator > 1.0 && !is_whole(numerator) {
                return None;
            }
            divisor = gcd(numerator, divisor);
        }
        Some(Self { divisor: divisor.max(1.0), denominator })
    }

    pub fn step(self) -> f64 {
        self.divisor / self.denominator
    }

    /// The number of steps to a value on the grid.
    pub fn steps(self, value: f64) -> f64 {
        (value * self.denominator).round() / self.divisor
    }

    /// The most steps that stay at or below `limit`.
    fn steps_up_to(self, limit: f64) -> f64 {
        self.whole_steps(self.numerator(limit).floor())
    }

    /// The most steps that stay strictly below `limit`.
    pub fn steps_below(self, limit: f64) -> f64 {
        self.whole_steps(self.numerator(limit).ceil() - 1.0)
    }

    /// The numbers of steps that end within `range`.
    pub fn steps_within(self, range: Interval) -> Interval {
        Interval { low: -self.steps_up_to(-range.low), high: self.steps_up_to(range.high) }
    }

    /// The limit times the denominator. If only rounding parts that from an integer, it is one.
    fn numerator(self, limit: f64) -> f64 {
        let scaled = limit * self.denominator;
        let forgiven = distance_to_whole(scaled) <= data_error(limit) * self.denominator;
        if forgiven { scaled.round() } else { scaled }
    }

    fn whole_steps(self, numerator: f64) -> f64 {
        if is_whole(numerator) {
            (numerator / self.divisor).floor()
        } else {
            numerator / self.divisor + ROUNDING * (numerator / self.divisor).abs().min(f64::MAX)
        }
    }
}

/// A denominator up to `most` that serves all the values, if each may be off by the share `error`.
pub fn common_denominator(values: impl Iterator<Item = f64>, error: f64, most: f64) -> Option<f64> {
    let mut denominator = 1.0;
    for value in values {
        denominator *= denominator_of(value * denominator, error, most / denominator)?;
    }
    Some(denominator)
}

/// The least such denominator for one value. The candidates are those of its continued fraction.
fn denominator_of(value: f64, error: f64, most: f64) -> Option<f64> {
    let mut previous = 0.0;
    let mut denominator = 1.0;
    let mut rest = value.abs().fract();
    while denominator <= most {
        let scaled = value * denominator;
        if distance_to_whole(scaled) <= (error * scaled.abs()).min(NEARLY_WHOLE) {
            return Some(denominator);
        }
        let next = rest.recip().floor() * denominator + previous;
        previous = denominator;
        denominator = next;
        rest = rest.recip().fract();
    }
    None
}

impl AccurateSum {
    pub fn new(term: f64) -> Self {
        Self::default().plus(term)
    }

    pub fn plus(mut self, term: f64) -> Self {
        self.add_product(term, 1.0);
        self
    }

    pub fn minus(self, term: f64) -> f64 {
        self.plus(-term).value()
    }
}
