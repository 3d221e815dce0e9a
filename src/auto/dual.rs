//! The dual problem, which has a row for each column and so suits a tall problem.
//!
//! Each finite end of a variable's interval has a *multiplier*, which is a column of the dual. Row
//! `j` of the dual says that the multipliers add up to the cost of column `j`. A variable rests on
//! an end exactly when that end's multiplier is basic.

use super::super::problem::{BasisStatus, Interval, Problem, Row};
use super::absolute::needed_bounds;

pub struct Dual {
    pub problem: Problem<'static>,
    /// The variable and the end that each multiplier belongs to.
    owners: Vec<(usize, BasisStatus)>,
}

impl Dual {
    pub fn new(primal: &Problem) -> Self {
        let mut problem = Problem::default();
        let mut owners = Vec::new();
        let mut rows = vec![Vec::new(); primal.width()];
        let intervals = needed_bounds(primal).into_iter().chain(primal.ranges.iter().copied());
        for (variable, Interval { low, high }) in intervals.enumerate() {
            let mut add_multiplier = |end: BasisStatus, limit: f64, bounds: Interval| {
                let multiplier = owners.len();
                owners.push((variable, end));
                problem.bounds.push(bounds);
                problem.costs.push(-limit);
                match variable.checked_sub(primal.width()) {
                    Some(i) => {
                        for (j, entry) in primal.rows[i].terms() {
                            rows[j].push((multiplier, entry));
                        }
                    }
                    None => rows[variable].push((multiplier, 1.0)),
                }
            };
            if low == high {
                add_multiplier(BasisStatus::Lower, low, Interval::FREE);
                continue;
            }
            if low.is_finite() {
                add_multiplier(BasisStatus::Lower, low, Interval { high: 0.0, ..Interval::FREE });
            }
            if high.is_finite() {
                add_multiplier(BasisStatus::Upper, high, Interval { low: 0.0, ..Interval::FREE });
            }
        }
        problem.rows = rows.iter().map(|terms| Row::sparse(terms)).collect();
        problem.ranges = primal.costs.iter().map(|&c| Interval { low: c, high: c }).collect();
        Self { problem, owners }
    }

    /// The primal basis that complements a basis of the dual.
    pub fn complement(&self, primal: &Problem, places: &[BasisStatus]) -> Vec<BasisStatus> {
        let (multipliers, rows) = places.split_at(self.owners.len());
        let mut complement = vec![BasisStatus::Basic; primal.width() + primal.height()];
        // A basic row has the dual value zero, and that is the value of its primal column.
        for (j, bounds) in primal.bounds.iter().enumerate() {
            if rows[j] == BasisStatus::Basic {
                complement[j] = nearest_zero(*bounds);
            }
        }
        for (&(variable, end), &place) in self.owners.iter().zip(multipliers) {
            if place == BasisStatus::Basic {
                complement[variable] = end;
            }
        }
        complement
    }
}

fn nearest_zero(bounds: Interval) -> BasisStatus {
    if bounds.low >= 0.0 {
        BasisStatus::Lower
    } else if bounds.high <= 0.0 {
        BasisStatus::Upper
    } else {
        BasisStatus::Zero
    }
}
