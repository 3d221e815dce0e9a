//! Gives columns the bounds that their rows imply.
//!
//! The dual method is at its best when each column has two bounds: it needs no first phase, and a
//! step can flip many columns at once.

use super::super::problem::{BoundsAndCosts, Interval, Problem, intersection};
use super::super::sparse::FAR;
use super::reach::Reach;

/// An implied end is moved out by this share of itself and of one. Then no feasible point touches
/// it, so an optimal basis stays optimal without it.
const MARGIN: f64 = 1e-3;
/// A larger end is left out, since a column that rested on it would drown the other values.
const LARGEST: f64 = 1e6;

/// The problem's goal, with implied ends in the place of infinite and far ones.
pub fn boxed_goal(problem: &Problem) -> BoundsAndCosts {
    let mut goal = problem.bounds_and_costs();
    for (bounds, implied) in goal.bounds.iter_mut().zip(implied_bounds(problem)) {
        // That the problem is infeasible is for the pivots to show.
        if implied.is_empty() {
            continue;
        }
        let given = near(*bounds);
        if given.low.is_infinite() && implied.low.abs() < LARGEST {
            bounds.low = implied.low - margin(implied.low);
        }
        if given.high.is_infinite() && implied.high.abs() < LARGEST {
            bounds.high = implied.high + margin(implied.high);
        }
    }
    goal
}

/// The interval without its far ends, which the sparse solver would not flip to.
pub fn near(Interval { low, high }: Interval) -> Interval {
    Interval {
        low: if low < -FAR { f64::NEG_INFINITY } else { low },
        high: if high > FAR { f64::INFINITY } else { high },
    }
}

fn margin(end: f64) -> f64 {
    MARGIN * (1.0 + end.abs())
}

/// One pass, in which each row builds on what the earlier ones imply.
fn implied_bounds(problem: &Problem) -> Vec<Interval> {
    let mut bounds: Vec<Interval> = problem.bounds.iter().copied().map(near).collect();
    for (row, &range) in problem.rows.iter().zip(&problem.ranges) {
        let mut reach = Reach::default();
        for (j, entry) in row.terms() {
            reach.add(entry, bounds[j]);
        }
        for (j, entry) in row.terms() {
            bounds[j] = intersection(bounds[j], reach.allowed(entry, bounds[j], range));
        }
    }
    bounds
}
