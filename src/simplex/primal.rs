//! The primal method: every value stays within its bounds, and the objective rises.

use super::super::dictionary::{Float, Rule};
use super::super::problem::Status;
use super::pricing;
use super::ratio::{self, Blocker};
use super::variable::towards;
use super::walk::{Outcome, Walk, nudge};

impl<T: Float> Walk<'_, T> {
    pub fn primal_step(&mut self, rule: Rule) -> Outcome {
        let column = match pricing::entering(self.tableau, rule, self.within) {
            Some(column) => column,
            None => return Outcome::Ended(Status::Optimal),
        };
        let entering = self.tableau.nonbasic[column];
        let own_room = entering.room(entering.gain);
        self.tableau.read_column(column);
        match self.first_row_to_block(column, rule) {
            Some(blocker) if blocker.ratio() < own_room => {
                let row = blocker.line;
                let direction =
                    entering.gain.signum() * self.tableau.matrix.get(row, column).to_f64();
                let leaving = &mut self.tableau.basic[row];
                // A variable that is already a little outside must not pull the step backwards.
                leaving.value = leaving.bounds.nearest(leaving.value);
                self.tableau.read_row(row);
                self.tableau.swap_as_read(row, column, towards(direction));
                if blocker.room > self.within.value() { Outcome::Moved } else { Outcome::Tied }
            }
            _ if own_room.is_finite() => {
                self.tableau.move_to(column, towards(entering.gain));
                Outcome::Moved
            }
            _ => Outcome::Ended(Status::Unbounded(entering.id)),
        }
    }

    /// The row of `pivot_column` that reaches a bound first as the column's variable improves.
    fn first_row_to_block(&mut self, column: usize, rule: Rule) -> Option<Blocker> {
        let direction = self.tableau.nonbasic[column].gain.signum();
        let basic = &self.tableau.basic;
        let candidates = self.tableau.pivot_column.pivots().map(|(row, rate)| Blocker {
            line: row,
            room: basic[row].room(direction * rate),
            rate: rate.abs(),
        });
        ratio::shortlist(&mut self.blockers, candidates, self.within.value(), |_| true);
        ratio::first(&self.blockers, basic, rule, self.within.value())
    }

    /// Moves each basic value that is at a bound a little inside, so that the ratios differ.
    pub fn perturb_values(&mut self) {
        for variable in &mut self.tableau.basic {
            let amount = nudge(variable, self.within.typical_value + variable.value.abs());
            match (variable.room(-1.0) < amount, variable.room(1.0) < amount) {
                (true, false) => variable.value += amount,
                (false, true) => variable.value -= amount,
                _ => {}
            }
        }
    }
}
