//! The steps in which a sum of integers moves, and limits rounded to them.
//!
//! For an integer `x`, the limit `0.3 / 0.1` allows 3 although it is a little less, and the range
//! `..4.0` does not allow 4.

use super::super::dictionary::data_error;
use super::super::problem::{Interval, Row, is_whole};
use super::range::OpenEnds;

/// A fraction with a larger denominator would lie within rounding of many numbers by chance.
const LARGEST_DENOMINATOR: f64 = 1e6;
/// The relative error that a fraction may arrive with, and that of scaling it.
const FRACTION_ERROR: f64 = 4.0 * f64::EPSILON;
/// However large a numerator is, it must be this near to an integer.
const LARGEST_ERROR: f64 = 1e-6;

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
        for value in values.iter().filter(|&&value| !is_whole(value)) {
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
        let up_to = |limit: f64| self.whole_steps(self.numerator(limit).floor());
        Interval { low: -up_to(-range.low), high: up_to(range.high) }
    }

    /// The same, less those that land on an excluded end.
    pub(super) fn steps_allowed(self, range: Interval, open: OpenEnds) -> Interval {
        let closed = self.steps_within(range);
        // Adding 0.0 turns −0.0 into 0.0.
        Interval {
            low: open.low.map_or(closed.low, |end| -self.steps_below(-end)) + 0.0,
            high: open.high.map_or(closed.high, |end| self.steps_below(end)) + 0.0,
        }
    }

    /// The most steps that stay strictly below `limit`.
    fn steps_below(self, limit: f64) -> f64 {
        self.whole_steps(self.numerator(limit).ceil() - 1.0)
    }

    /// The limit times the denominator, made whole if it is so but for rounding.
    fn numerator(self, limit: f64) -> f64 {
        let scaled = limit * self.denominator;
        let is_rounded = (scaled - scaled.round()).abs() <= data_error(limit) * self.denominator;
        if is_rounded { scaled.round() } else { scaled }
    }

    /// No less than the number of whole divisors in the numerator.
    fn whole_steps(self, numerator: f64) -> f64 {
        let steps = numerator / self.divisor;
        let error = FRACTION_ERROR * steps.abs().min(f64::MAX);
        if is_whole(numerator) { steps.floor() } else { steps + error }
    }
}

/// If the row's sum moves in steps, makes it count them, and gives the step.
pub fn count_in_steps(row: &mut Row<'static>, is_integer: &[bool]) -> Option<Granularity> {
    let entries: Option<Vec<f64>> = row.terms().map(|(j, a)| is_integer[j].then_some(a)).collect();
    let step = Granularity::of(&entries?)?;
    let terms: Vec<_> = row.terms().map(|(j, a)| (j, step.steps(a))).collect();
    *row = Row::sparse(&terms);
    Some(step)
}

/// The least denominator of a rounded fraction, up to `most`. Its continued fraction gives the
/// candidates.
fn least_denominator(value: f64, most: f64) -> Option<f64> {
    let (mut previous, mut denominator) = (0.0, 1.0);
    let mut rest = value.abs();
    while denominator <= most {
        let scaled = value * denominator;
        if (scaled - scaled.round()).abs() <= (FRACTION_ERROR * scaled.abs()).min(LARGEST_ERROR) {
            return Some(denominator);
        }
        rest = rest.fract().recip();
        (previous, denominator) = (denominator, rest.floor() * denominator + previous);
    }
    None
}
