//! Gives columns the bounds that their rows imply, so that the dual method can start at once.
//!
//! That method needs each column to rest on the bound that its cost pushes it to. Where there is no
//! such bound, a first phase has to look for a start, and it often finds a poor one.

use super::super::given::{Goal, Interval, Problem};
use super::reach::{Reach, intersection};

/// An implied bound is widened by this share, so that no feasible point touches it.
const MARGIN: f64 = 1e-3;
/// An implied bound past this would drown the other values, and is left out.
const FARTHEST: f64 = 1e7;

/// The problem's goal with fewer infinite bounds and the same optimal bases, if it needs one.
pub fn boxed_goal(problem: &Problem) -> Option<Goal> {
    let runs_away = |(bounds, &cost): (&Interval, &f64)| {
        cost > 0.0 && bounds.high.is_infinite() || cost < 0.0 && bounds.low.is_infinite()
    };
    if !problem.bounds.iter().zip(&problem.costs).any(runs_away) {
        return None;
    }
    let mut goal = problem.goal();
    for (bounds, implied) in goal.bounds.iter_mut().zip(implied_bounds(problem)) {
        let margin = |end: f64| MARGIN * (1.0 + end.abs());
        if bounds.low.is_infinite() && implied.low.abs() < FARTHEST {
            bounds.low = implied.low.min(bounds.high) - margin(implied.low);
        }
        if bounds.high.is_infinite() && implied.high.abs() < FARTHEST {
            bounds.high = implied.high.max(bounds.low) + margin(implied.high);
        }
    }
    Some(goal)
}

fn implied_bounds(problem: &Problem) -> Vec<Interval> {
    let mut implied = vec![Interval::FREE; problem.width()];
    for (row, &range) in problem.rows.iter().zip(&problem.ranges) {
        let mut reach = Reach::default();
        for (j, entry) in row.terms() {
            reach.add(entry, problem.bounds[j]);
        }
        for (j, entry) in row.terms() {
            implied[j] = intersection(implied[j], reach.allowed(entry, problem.bounds[j], range));
        }
    }
    implied
}
