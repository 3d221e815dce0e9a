//! Turns the caller's ranges into closed intervals.

use super::super::problem::Interval;
use super::total::Total;
use std::ops::{Bound, RangeBounds};

/// An excluded end moves inwards by this share of itself, which rounds to one `f64` step.
const INSET: f64 = 1.2e-16;
/// The least and the most that it moves, so that zero does move and infinity stays infinite.
const LEAST_INSET: f64 = 1e-100;
const MOST_INSET: f64 = 1e300;

/// The ends that a range excluded, less the row's constant, as they were before they moved inwards.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OpenEnds {
    pub low: Option<f64>,
    pub high: Option<f64>,
}

/// The closed interval that stands for `range − constant`, and the ends that were excluded.
pub(super) fn split_range(
    range: impl RangeBounds<f64>,
    constant: Total,
    what: &str,
    index: usize,
) -> (Interval, OpenEnds) {
    let less_constant = |limit: f64| {
        assert!(!limit.is_nan(), "model: a bound of {} {} is NaN", what, index);
        Total::new(limit).plus(constant.map(|term| -term)).value()
    };
    let end = |bound, outward: f64| match bound {
        Bound::Unbounded => (outward * f64::INFINITY, None),
        Bound::Included(&limit) => (less_constant(limit), None),
        Bound::Excluded(&limit) => {
            let limit = less_constant(limit);
            let inset = (limit.abs() * INSET).clamp(LEAST_INSET, MOST_INSET);
            (limit - outward * inset, Some(limit))
        }
    };
    let (low, open_low) = end(range.start_bound(), -1.0);
    let (high, open_high) = end(range.end_bound(), 1.0);
    // The solvers forgive ends that cross by so little, but here that is no rounding.
    let is_empty = low > high && (open_low.is_some() || open_high.is_some());
    let low = if is_empty { f64::INFINITY } else { low };
    (Interval { low, high }, OpenEnds { low: open_low, high: open_high })
}
