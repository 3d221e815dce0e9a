//! Gives columns the bounds that their rows imply.
//!
//! The dual method is at its best when each column has two bounds: it needs no first phase, and a
//! step can flip many columns at once.

use super::super::problem::{
    BoundsAndCosts, Interval, LeastActivity, Problem, Row, least_activity, least_end,
};

/// An implied end is moved out by this share of `1 + |end|`. Then no feasible point touches
/// it, so an optimal basis stays optimal without it.
const IMPLIED_MARGIN: f64 = 1e-3;
/// A larger end counts as none, since a column that rested on it would drown the other values.
const LARGEST_END: f64 = 1e9;
/// Each pass over the rows builds on the last.
const IMPLYING_PASSES: usize = 2;

/// The problem's bounds and costs, with implied ends in the place of missing ones.
pub fn with_implied_bounds(problem: &Problem) -> BoundsAndCosts {
    let moderate_ends = |&Interval { low, high }: &Interval| Interval {
        low: moderate_or(low, f64::NEG_INFINITY),
        high: moderate_or(high, f64::INFINITY),
    };
    let mut implied: Vec<Interval> = problem.bounds.iter().map(moderate_ends).collect();
    for _ in 0..IMPLYING_PASSES {
        for (row, range) in problem.rows.iter().zip(&problem.ranges) {
            tighten_by_row(&mut implied, row, 1.0, range.high);
            tighten_by_row(&mut implied, row, -1.0, -range.low);
        }
    }
    let mut data = problem.bounds_and_costs();
    let margin = |end: f64| IMPLIED_MARGIN * (1.0 + end.abs());
    for (bounds, implied) in data.bounds.iter_mut().zip(implied) {
        // That the problem is infeasible is for the pivots to show.
        if implied.holds_nothing() {
            continue;
        }
        if bounds.low <= -LARGEST_END {
            bounds.low =
                moderate_or(implied.low - margin(implied.low), bounds.low).min(bounds.high);
        }
        if bounds.high >= LARGEST_END {
            bounds.high =
                moderate_or(implied.high + margin(implied.high), bounds.high).max(bounds.low);
        }
    }
    data
}

fn moderate_or(end: f64, fallback: f64) -> f64 {
    if end.abs() < LARGEST_END { end } else { fallback }
}

/// From `sign × row ≤ limit`: a term is at most what the others leave of the limit at their least.
fn tighten_by_row(bounds: &mut [Interval], row: &Row, sign: f64, limit: f64) {
    if limit.is_infinite() {
        return;
    }
    let LeastActivity { slack, infinite_terms } = least_activity(sign, row, limit, bounds);
    row.terms().for_each(|(j, entry)| {
        let entry = sign * entry;
        let least = entry * least_end(entry, bounds[j]);
        let end = match infinite_terms {
            0 => (slack + least) / entry,
            1 if least.is_infinite() => slack / entry,
            _ => return,
        };
        if entry > 0.0 {
            bounds[j].high = bounds[j].high.min(end);
        } else {
            bounds[j].low = bounds[j].low.max(end);
        }
    });
}
