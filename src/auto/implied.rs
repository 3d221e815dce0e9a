//! Gives columns the bounds that their rows imply.
//!
//! The dual method is at its best when each column has two bounds: it needs no first phase, and a
//! step can flip many columns at once.

use super::super::problem::{BoundsAndCosts, Interval, Problem, Row};

/// An implied end is moved out by this share of itself and of one. Then no feasible point touches
/// it, so an optimal basis stays optimal without it.
const IMPLIED_MARGIN: f64 = 1e-3;
/// A larger end counts as none, since a column that rested on it would drown the other values.
const LARGEST_END: f64 = 1e9;
/// Each pass over the rows builds on the last.
const IMPLYING_PASSES: usize = 2;

/// The problem's bounds and costs, with implied ends in the place of missing ones.
pub fn with_implied_bounds(problem: &Problem) -> BoundsAndCosts {
    let known = |end: f64, none: f64| if end.abs() < LARGEST_END { end } else { none };
    let known_ends = |&Interval { low, high }: &Interval| Interval {
        low: known(low, f64::NEG_INFINITY),
        high: known(high, f64::INFINITY),
    };
    let mut implied: Vec<Interval> = problem.bounds.iter().map(known_ends).collect();
    for _ in 0..IMPLYING_PASSES {
        for (row, range) in problem.rows.iter().zip(&problem.ranges) {
            tighten_by_row(&mut implied, row, 1.0, range.high);
            tighten_by_row(&mut implied, row, -1.0, -range.low);
        }
    }
    let mut data = problem.bounds_and_costs();
    let margin = |end: f64| IMPLIED_MARGIN * (1.0 + end.abs());
    // That the problem is infeasible is for the pivots to show.
    for (bounds, implied) in data.bounds.iter_mut().zip(implied).filter(|(_, i)| !i.is_empty()) {
        if bounds.low <= -LARGEST_END {
            bounds.low = known(implied.low - margin(implied.low), bounds.low).min(bounds.high);
        }
        if bounds.high >= LARGEST_END {
            bounds.high = known(implied.high + margin(implied.high), bounds.high).max(bounds.low);
        }
    }
    data
}

/// From `sign × row ≤ limit`: a term is at most what the others leave of the limit at their least.
fn tighten_by_row(bounds: &mut [Interval], row: &Row, sign: f64, limit: f64) {
    if limit.is_infinite() {
        return;
    }
    // A zero that a dense row stores has no term, whatever its column's bounds.
    let least_term = |entry: f64, Interval { low, high }| match entry {
        _ if entry > 0.0 => entry * low,
        _ if entry < 0.0 => entry * high,
        _ => 0.0,
    };
    let (mut slack, mut infinite_terms) = (limit, 0);
    row.for_each(|j, entry| match least_term(sign * entry, bounds[j]) {
        least if least.is_finite() => slack -= least,
        _ => infinite_terms += 1,
    });
    row.for_each(|j, entry| {
        let (entry, bounds) = (sign * entry, &mut bounds[j]);
        let end = match (infinite_terms, least_term(entry, *bounds)) {
            (0, least) => (slack + least) / entry,
            (1, least) if !least.is_finite() => slack / entry,
            _ => return,
        };
        if entry > 0.0 {
            bounds.high = bounds.high.min(end);
        } else if entry < 0.0 {
            bounds.low = bounds.low.max(end);
        }
    });
}
