//! Arithmetic on intervals, whose ends may be infinite.

use super::super::problem::Interval;

/// An end that misses a limit by this share of itself is taken to meet it.
const ROUNDING: f64 = 1e-12;

/// The values of `factor * v` for `v` in the interval.
pub fn scaled(interval: Interval, factor: f64) -> Interval {
    let (p, q) = (factor * interval.low, factor * interval.high);
    if factor > 0.0 { Interval { low: p, high: q } } else { Interval { low: q, high: p } }
}

/// The values of `u - v` for `u` in `p` and `v` in `q`.
pub fn difference(p: Interval, q: Interval) -> Interval {
    Interval { low: p.low - q.high, high: p.high - q.low }
}

pub fn is_point(interval: Interval) -> bool {
    interval.low == interval.high
}

pub fn is_boxed(interval: Interval) -> bool {
    interval.low.is_finite() && interval.high.is_finite()
}

pub fn contains(outer: Interval, inner: Interval) -> bool {
    at_most(outer.low, inner.low) && at_most(inner.high, outer.high)
}

/// Whether `p <= q`, but for rounding.
pub fn at_most(p: f64, q: f64) -> bool {
    p <= q || p - q < ROUNDING * p.abs()
}
