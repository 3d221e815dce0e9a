//! A row's *activity* is its sum. This bounds it from the columns' bounds, allowing for rounding.

use super::interval::Interval;
use super::row::Row;

/// 2^53. Below it every integer is an `f64`, so sums and products of integers are exact.
pub const EXACT_BELOW: f64 = 9_007_199_254_740_992.0;

/// A row with each term at its least.
pub struct LeastActivity {
    /// No less than what the finite terms leave of the limit.
    pub slack: f64,
    pub infinite_terms: usize,
}

/// For the inequality `sign × row ≤ limit`.
pub fn least_activity(sign: f64, row: &Row, limit: f64, bounds: &[Interval]) -> LeastActivity {
    let (mut slack, mut size) = (limit, limit.abs());
    let mut is_exact = is_whole(limit);
    let mut infinite_terms = 0;
    row.terms().for_each(|(j, a)| {
        let a = sign * a;
        let end = least_end(a, bounds[j]);
        if end.is_infinite() {
            infinite_terms += 1;
        } else if end != 0.0 {
            slack -= a * end;
            size += (a * end).abs();
            is_exact = is_exact && is_whole(a) && is_whole(end);
        }
    });
    if !is_exact || size >= EXACT_BELOW {
        slack += sum_error(row.stored()) * size;
    }
    LeastActivity { slack: if size.is_finite() { slack } else { f64::INFINITY }, infinite_terms }
}

/// The bound at which a term with this coefficient is least.
pub fn least_end(a: f64, bounds: Interval) -> f64 {
    if a > 0.0 { bounds.low } else { bounds.high }
}

pub fn is_whole(value: f64) -> bool {
    value.abs() < EXACT_BELOW && value as i64 as f64 == value
}

/// The share of its terms' total size by which a plain sum of `count` products may be off. It also
/// covers the rounding that the factors arrived with, and a few more operations on the result.
pub fn sum_error(count: usize) -> f64 {
    (count + 12) as f64 * f64::EPSILON
}
