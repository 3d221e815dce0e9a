//! Spots absolute values. The rows `t >= e` and `t >= -e` imply `t >= 0`, which people state anyway.
//!
//! Without that bound, the dual's row for `t` is an equality of two columns, and presolve removes it.

use super::super::problem::{Interval, Problem, Row};
use super::interval::{contains, difference, scaled};

/// The columns' bounds, less those that two rows in succession imply.
pub fn needed_bounds(problem: &Problem) -> Vec<Interval> {
    let mut bounds = problem.bounds.clone();
    for (rows, ranges) in problem.rows.windows(2).zip(problem.ranges.windows(2)) {
        for sign in [1.0, -1.0] {
            if let Some((j, entry)) = lone_difference(&rows[0], &rows[1], sign) {
                let term_range = difference(ranges[0], scaled(ranges[1], sign));
                let implied = scaled(term_range, 1.0 / entry);
                if contains(bounds[j], implied) {
                    bounds[j] = Interval::FREE;
                }
            }
        }
    }
    bounds
}

/// The one term of `first - sign * second`, if the rows have the same columns and the rest cancel.
fn lone_difference(first: &Row, second: &Row, sign: f64) -> Option<(usize, f64)> {
    let column = |(j, _): (usize, f64)| j;
    if !first.terms().map(column).eq(second.terms().map(column)) {
        return None;
    }
    let pairs = first.terms().zip(second.terms());
    let mut terms = pairs.map(|((j, p), (_, q))| (j, p - sign * q)).filter(|&(_, d)| d != 0.0);
    match (terms.next(), terms.next()) {
        (Some(term), None) => Some(term),
        _ => None,
    }
}
