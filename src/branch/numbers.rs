//! Whole numbers held in floats: divisors, denominators, and limits rounded to them.

use super::super::dictionary::{ExactSum, data_error};
use super::super::problem::{EXACT_BELOW, Interval, is_whole};

/// A value this near to an integer is not worth a branch while others are farther.
pub const NEARLY_WHOLE: f64 = 1e-6;
/// A fraction with a larger denominator would lie within rounding of many numbers by chance.
const LARGEST_DENOMINATOR: f64 = 1e6;
/// The relative error that a fraction may arrive with, and that of scaling it.
const FRACTION_ERROR: f64 = 4.0 * f64::EPSILON;

/// As `f64::floor`, which is a slow library call unless a judge compiles for a recent CPU.
pub fn fast_floor(value: f64) -> f64 {
    let truncated = if value.abs() < EXACT_BELOW { value as i64 as f64 } else { value };
    truncated - f64::from(u8::from(truncated > value))
}

pub fn fractionality(value: f64) -> f64 {
    let below = fast_floor(value);
    (value - below).min(below + 1.0 - value)
}

pub(crate) fn accurate_dot(p: &[f64], q: &[f64]) -> ExactSum {
    let mut sum = ExactSum::default();
    for (&p, &q) in p.iter().zip(q).filter(|&(&p, &q)| p != 0.0 && q != 0.0) {
        sum.add_product(p, q);
    }
    sum
}

/// The step `divisor / denominator`, of which some numbers are all whole multiples.
#[derive(Clone, Copy)]
pub struct Granularity {
    divisor: f64,
    denominator: f64,
}

impl Granularity {
    pub const ONE: Self = Self { divisor: 1.0, denominator: 1.0 };

    /// The longest step that serves these numbers, but for the rounding of fractions.
    pub fn of(values: &[f64]) -> Option<Self> {
        let mut denominator = 1.0;
        for value in values {
            denominator *=
                least_denominator(value * denominator, LARGEST_DENOMINATOR / denominator)?;
        }
        let mut divisor: f64 = 0.0;
        for value in values {
            let mut numerator = (value.abs() * denominator).round();
            if denominator > 1.0 && !is_whole(numerator) {
                return None;
            }
            // Euclid's algorithm.
            while numerator != 0.0 && divisor != 1.0 {
                (divisor, numerator) = (numerator, divisor % numerator);
            }
        }
        Some(Self { divisor: divisor.max(1.0), denominator })
    }

    /// The value of this many steps.
    pub fn times(self, steps: f64) -> f64 {
        steps * self.divisor / self.denominator
    }

    /// The number of steps in one of the multiples.
    pub fn steps(self, multiple: f64) -> f64 {
        (multiple * self.denominator).round() / self.divisor
    }

    /// The numbers of steps that end within `range`.
    pub fn steps_within(self, range: Interval) -> Interval {
        let up_to = |limit: f64| self.whole_steps(fast_floor(self.numerator(limit)));
        Interval { low: -up_to(-range.low), high: up_to(range.high) }
    }

    /// The most steps that stay strictly below `limit`.
    pub fn steps_below(self, limit: f64) -> f64 {
        self.whole_steps(self.numerator(limit).ceil() - 1.0)
    }

    /// The limit times the denominator. If only rounding parts that from an integer, it is one.
    fn numerator(self, limit: f64) -> f64 {
        let scaled = limit * self.denominator;
        let is_rounded = fractionality(scaled) <= data_error(limit) * self.denominator;
        if is_rounded { scaled.round() } else { scaled }
    }

    /// No less than the number of whole divisors in the numerator.
    fn whole_steps(self, numerator: f64) -> f64 {
        let steps = numerator / self.divisor;
        let error = FRACTION_ERROR * steps.abs().min(f64::MAX);
        if is_whole(numerator) { fast_floor(steps) } else { steps + error }
    }
}

/// The least denominator of a rounded fraction, up to `most`. Its continued fraction gives the
/// candidates.
fn least_denominator(value: f64, most: f64) -> Option<f64> {
    let (mut previous, mut denominator) = (0.0, 1.0);
    let mut rest = value.abs();
    while denominator <= most {
        let scaled = value * denominator;
        if fractionality(scaled) <= (FRACTION_ERROR * scaled.abs()).min(NEARLY_WHOLE) {
            return Some(denominator);
        }
        rest = rest.fract().recip();
        (previous, denominator) = (denominator, rest.floor() * denominator + previous);
    }
    None
}

impl ExactSum {
    pub(crate) fn value<T: super::super::dictionary::Float>(&self) -> T {
        self.clone().rounded()
    }
}
