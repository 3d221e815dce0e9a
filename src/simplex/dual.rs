//! The dual method: no column improves the objective, and the values come within their bounds.

use super::super::dictionary::{Float, Rule};
use super::super::problem::{BasisStatus, Status};
use super::pricing;
use super::ratio::{self, Blocker};
use super::variable::{Variable, towards};
use super::walk::{Outcome, Walk, nudge};

/// Flips that leave only this share of an excess have removed it, but for rounding.
const NEARLY_ALL: f64 = 1e-7;
/// A long step does not end on a pivot below this share of one that it has passed.
const POOR: f64 = 0.01;

impl<T: Float> Walk<'_, T> {
    pub fn dual_step(&mut self, rule: Rule) -> Outcome {
        let row = match pricing::leaving(self.tableau, rule, self.within) {
            Some(row) => row,
            None => return Outcome::Ended(Status::Optimal),
        };
        let leaving = self.tableau.basic[row];
        let excess = leaving.excess();
        self.tableau.read_row(row);
        self.list_helpful_columns(excess);
        let passed = if rule == Rule::Bland { 0 } else { self.sort_flips_to_front(excess.abs()) };
        let rest = &self.blockers[passed..];
        let blocker = match ratio::first(rest, &self.tableau.nonbasic, rule, self.within.gain()) {
            Some(blocker) => blocker,
            None => return Outcome::Ended(Status::Infeasible(leaving.id)),
        };
        for flipped in &self.blockers[..passed] {
            let rate = self.tableau.matrix.get(row, flipped.line).to_f64();
            self.tableau.move_to(flipped.line, towards(-excess.signum() * rate));
        }
        let column = blocker.line;
        // A gain that is already a little on the wrong side must not pull the step backwards.
        if blocker.room < 0.0 {
            self.tableau.nonbasic[column].gain = 0.0;
        }
        self.tableau.read_column(column);
        self.tableau.swap_as_read(row, column, towards(excess));
        if blocker.room > self.within.gain() { Outcome::Moved } else { Outcome::Tied }
    }

    /// Lists as blockers the columns of `pivot_row` that can move so as to lessen its excess.
    fn list_helpful_columns(&mut self, excess: f64) {
        let nonbasic = &self.tableau.nonbasic;
        let candidates = self.tableau.pivot_row.pivots().map(|(column, rate)| {
            let direction = -excess.signum() * rate.signum();
            let loss = -direction * nonbasic[column].gain;
            let room = if nonbasic[column].room(direction) > 0.0 { loss } else { f64::INFINITY };
            Blocker { line: column, room, rate: rate.abs() }
        });
        let suffices = |blocker: &Blocker| relief(blocker, nonbasic) >= excess.abs();
        ratio::shortlist(&mut self.blockers, candidates, self.within.gain(), suffices);
    }

    /// The long step. A column that crosses its whole range without removing the excess need not
    /// enter: it flips to its other bound. Sorts such blockers to the front, and counts them.
    fn sort_flips_to_front(&mut self, excess: f64) -> usize {
        self.blockers.sort_unstable_by(|p, q| p.ratio().total_cmp(&q.ratio()));
        let mut remaining = excess;
        for (last, blocker) in self.blockers.iter().enumerate() {
            remaining -= relief(blocker, &self.tableau.nonbasic);
            if remaining <= self.within.value() + NEARLY_ALL * excess {
                // A shorter step is better than a poor pivot.
                let reached = &self.blockers[..=last];
                let largest = reached.iter().map(|blocker| blocker.rate).fold(0.0, f64::max);
                return reached.iter().rposition(|b| b.rate >= POOR * largest).unwrap_or(last);
            }
        }
        self.blockers.len()
    }

    /// Flips each improving column to the bound that it wants. One that has none gets a false gain:
    /// the opposite one, or zero if it is free to move either way.
    pub fn make_dual_feasible(&mut self) {
        for column in 0..self.tableau.nonbasic.len() {
            let variable = &mut self.tableau.nonbasic[column];
            if !self.within.improves(variable) {
                continue;
            }
            if self.within.can_flip(variable) {
                let place = towards(variable.gain);
                self.tableau.move_to(column, place);
            } else {
                variable.gain =
                    if variable.place == BasisStatus::Zero { 0.0 } else { -variable.gain };
                self.perturbed = true;
            }
        }
    }

    /// Makes each column a little less attractive, so that the ratios differ.
    pub fn perturb_gains(&mut self) {
        for variable in &mut self.tableau.nonbasic {
            let amount = nudge(variable, self.within.typical_gain + variable.cost.abs());
            match variable.place {
                BasisStatus::Lower => variable.gain -= amount,
                BasisStatus::Upper => variable.gain += amount,
                _ => {}
            }
        }
    }
}

/// How much of the excess a column removes by crossing its whole range.
fn relief(blocker: &Blocker, nonbasic: &[Variable]) -> f64 {
    let bounds = nonbasic[blocker.line].bounds;
    blocker.rate * (bounds.high - bounds.low)
}
