//! Starts a solve with each *cap*, a row of one entry, as a bound on its column.
//!
//! Standard form has no other way to state a bound. As a row, a cap takes a swap each time that its
//! column meets it. As a bound it takes a flip, of which the dual method makes many in one step.

use super::super::dictionary::Float;
use super::super::problem::{BasisStatus, BoundsAndCosts, Engine, Interval, Problem, intersection};
use super::engine::DenseEngine;

/// Fewer caps cost less as rows than a second start does.
const FEWEST_CAPS: usize = 32;

struct Cap {
    row_id: usize,
    column: usize,
    /// The column's values that put the row at its low end, and at its high end.
    at_row_low: f64,
    at_row_high: f64,
}

impl<T: Float> DenseEngine<T> {
    /// On a first solve with many caps, this goes to a basis that should be optimal.
    pub(super) fn start_from_caps(&mut self, problem: &Problem<T>, goal: &BoundsAndCosts) {
        if self.tableau.has_columns() {
            return;
        }
        let mut capped = BoundsAndCosts::clone(goal);
        let caps = move_caps(problem, &mut capped);
        if caps.len() < FEWEST_CAPS {
            return;
        }
        self.run(problem, &capped);

        // A column that only a cap holds is basic in the true problem, and the cap's row is not.
        let if_holding = |cap| Some((self.place_if_holding(cap, goal)?, cap));
        let holding: Vec<(BasisStatus, &Cap)> = caps.iter().filter_map(if_holding).collect();
        self.tableau.load(problem, holding.iter().map(|(_, cap)| cap.row_id).collect());
        for (place, cap) in holding {
            if self.basis_status(cap.column) != BasisStatus::Basic {
                self.exchange(problem, cap.column, cap.row_id, place);
            }
        }
    }

    /// The end at which the cap's row stands, if it keeps the column from the column's own bounds.
    fn place_if_holding(&self, cap: &Cap, goal: &BoundsAndCosts) -> Option<BasisStatus> {
        let (value, bounds) = (self.value(cap.column), goal.bounds[cap.column]);
        if value <= bounds.low || value >= bounds.high {
            None
        } else if value == cap.at_row_low {
            Some(BasisStatus::Lower)
        } else {
            (value == cap.at_row_high).then_some(BasisStatus::Upper)
        }
    }
}

/// Frees each cap's row and bounds its column, unless that would leave the column no value.
fn move_caps<T: Float>(problem: &Problem<T>, goal: &mut BoundsAndCosts) -> Vec<Cap> {
    let mut caps = vec![];
    for (row_id, row) in (problem.width()..).zip(&problem.rows) {
        let mut terms = row.terms();
        if let (Some((column, entry)), None) = (terms.next(), terms.next()) {
            let at_row_low = goal.bounds[row_id].low / entry.to_f64();
            let at_row_high = goal.bounds[row_id].high / entry.to_f64();
            let allowed =
                Interval { low: at_row_low.min(at_row_high), high: at_row_low.max(at_row_high) };
            let tightened = intersection(goal.bounds[column], allowed);
            if !tightened.is_empty() {
                goal.bounds[column] = tightened;
                goal.bounds[row_id] = Interval::FREE;
                caps.push(Cap { row_id, column, at_row_low, at_row_high });
            }
        }
    }
    caps
}
