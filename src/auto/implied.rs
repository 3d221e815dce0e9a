//! Gives columns the bounds that their rows imply.
//!
//! The dual method is at its best when each column has two bounds: it needs no first phase, and a
//! step can flip many columns at once.

use super::super::problem::{BoundsAndCosts, Interval, Problem, intersection};
use super::super::sparse::{Entry, Lists};

/// An implied end is moved out by this share of `1 + |end|`. Then no feasible point touches
/// it, so an optimal basis stays optimal without it.
const IMPLIED_MARGIN: f64 = 1e-3;
/// A larger bound gives way to a smaller implied one, since a column that rested on it would drown
/// the other values.
const LARGEST_END: f64 = 1e9;
/// Each pass over the rows builds on the last.
const IMPLYING_PASSES: usize = 2;

/// The problem's bounds and costs, with implied ends in the place of missing ones.
pub fn with_implied_bounds(problem: &Problem) -> BoundsAndCosts {
    let mut implied = problem.bounds.clone();
    let rows = Lists::rows_of(problem);
    for _ in 0..IMPLYING_PASSES {
        for i in 0..rows.count() {
            let intervals = implied_intervals(&rows[i], problem.ranges[i], &implied);
            for (k, &(j, _)) in rows[i].iter().enumerate() {
                implied[j] = intersection(implied[j], intervals[k]);
            }
        }
    }
    let mut data = problem.bounds_and_costs();
    let margin = |end: f64| IMPLIED_MARGIN * (1.0 + end.abs());
    for (bounds, implied) in data.bounds.iter_mut().zip(implied) {
        // That the problem is infeasible is for the pivots to show.
        if implied.holds_nothing() {
            continue;
        }
        if bounds.low <= -LARGEST_END && implied.low.abs() < LARGEST_END {
            bounds.low = bounds.nearest(implied.low - margin(implied.low));
        }
        if bounds.high >= LARGEST_END && implied.high.abs() < LARGEST_END {
            bounds.high = bounds.nearest(implied.high + margin(implied.high));
        }
    }
    data
}

/// For each term of a row, the values of its column that the other columns' bounds leave possible.
pub fn implied_intervals(terms: &[Entry], range: Interval, bounds: &[Interval]) -> Vec<Interval> {
    // A term is the range less the earlier terms, less the later ones.
    let mut intervals = vec![range; terms.len()];
    for k in 1..terms.len() {
        let (j, entry) = terms[k - 1];
        intervals[k] = plus_multiple(intervals[k - 1], -entry, bounds[j]);
    }
    let zero = Interval::point(0.0);
    let mut later = zero;
    for k in (0..terms.len()).rev() {
        let (j, entry) = terms[k];
        let term = plus_multiple(intervals[k], -1.0, later);
        intervals[k] = plus_multiple(zero, 1.0 / entry, term);
        later = plus_multiple(later, entry, bounds[j]);
    }
    intervals
}

/// All values of `p + multiple × q`.
fn plus_multiple(p: Interval, multiple: f64, q: Interval) -> Interval {
    let (least, most) = if multiple > 0.0 { (q.low, q.high) } else { (q.high, q.low) };
    Interval { low: p.low + multiple * least, high: p.high + multiple * most }
}
