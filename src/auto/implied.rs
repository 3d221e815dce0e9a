//! Gives columns the bounds that their rows imply.
//!
//! The dual method is at its best when each column has two bounds: it needs no first phase, and a
//! step can flip many columns at once.

use super::super::given::{Goal, Interval, Problem};
use super::interval::intersection;
use super::reach::Reach;

/// An implied end is moved out by this share of itself and of one. Then no feasible point touches
/// it, so an optimal basis stays optimal without it.
const MARGIN: f64 = 1e-3;
/// A larger end is left out, since a column that rested on it would drown the other values.
const LARGEST: f64 = 1e6;

/// The problem's goal, with implied ends in the place of infinite ones.
pub fn boxed_goal(problem: &Problem) -> Goal {
    let mut goal = problem.goal();
    for (bounds, implied) in goal.bounds.iter_mut().zip(implied_bounds(problem)) {
        let or_implied = |end: f64, implied: f64| {
            let is_useful = end.is_infinite() && implied.abs() < LARGEST;
            if is_useful { implied + (MARGIN * (1.0 + implied.abs())).copysign(end) } else { end }
        };
        // That the problem is infeasible is for the pivots to show.
        if !implied.is_empty() {
            bounds.low = or_implied(bounds.low, implied.low);
            bounds.high = or_implied(bounds.high, implied.high);
        }
    }
    goal
}

/// One pass, in which each row builds on what the earlier ones imply.
fn implied_bounds(problem: &Problem) -> Vec<Interval> {
    let mut bounds = problem.bounds.clone();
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
