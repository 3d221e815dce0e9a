//! The auxiliary variable, for a basis from which neither the primal nor the dual method can start.
//!
//! Its column lifts every violated row into its bounds. It costs −∞, so its objective outranks the
//! true one until it is zero again.

use super::super::dictionary::{Float, zero};
use super::super::problem::{BasisStatus, Interval, Side, Status};
use super::line::nonzeros;
use super::pricing::largest_pivot;
use super::variable::{AUXILIARY_ID, Variable};
use super::walk::Walk;

impl<T: Float> Walk<'_, T> {
    /// Pivots to a feasible basis, or fails with the reason.
    pub fn find_feasible(&mut self) -> Result<(), Status> {
        self.raise_auxiliary();
        self.tableau.price(|variable| if variable.id == AUXILIARY_ID { -1.0 } else { 0.0 });
        // The auxiliary objective has a scale of its own.
        let true_scale = std::mem::replace(&mut self.within.typical_gain, 1.0);
        let end = self.run(Side::Primal);
        self.within.typical_gain = true_scale;
        let successor = self.remove_auxiliary();
        self.restore();
        if end == Status::Stopped {
            return Err(end);
        }
        match successor.map(|row| &self.tableau.basic[row]) {
            Some(variable) if self.within.is_violated(variable) => {
                Err(Status::Infeasible(variable.id))
            }
            _ => Ok(()),
        }
    }

    /// Gives the variable the value of the worst violation, and a column that moves each violated
    /// row that far. A row with two bounds goes no further than half way between them.
    fn raise_auxiliary(&mut self) {
        let column = self.auxiliary_column();
        let worst = self.tableau.basic.iter().map(|v| v.excess().abs()).fold(0.0, f64::max);
        let rate = |variable: &Variable| {
            if !self.within.is_violated(variable) {
                return zero();
            }
            let width = variable.bounds.high - variable.bounds.low;
            let lift = worst.min(variable.excess().abs() + width / 2.0);
            T::from(-variable.excess().signum() * lift / worst)
        };
        let rates = nonzeros(self.tableau.basic.iter().map(rate));
        self.tableau.matrix.write_column(column, &rates);
        self.tableau.nonbasic[column].bounds = Interval { low: 0.0, high: worst };
        self.tableau.move_to(column, BasisStatus::Upper);
    }

    /// Makes the variable nonbasic, and clears its column. If it was basic, this gives its row. If
    /// it was above zero there, the variable that took over is out of bounds, and cannot return.
    fn remove_auxiliary(&mut self) -> Option<usize> {
        let row = self.tableau.basic.iter().position(|variable| variable.id == AUXILIARY_ID);
        if let Some(row) = row {
            self.tableau.read_row(row);
            let column = largest_pivot(&self.tableau.pivot_row, &self.tableau.nonbasic, |_| true)
                .expect("simplex: the auxiliary variable's row is empty");
            self.tableau.swap(row, column, BasisStatus::Lower);
        }
        let column = self.auxiliary_column();
        self.tableau.nonbasic[column].bounds = Interval::ZERO;
        self.tableau.matrix.write_column(column, &[]);
        row
    }

    fn auxiliary_column(&self) -> usize {
        let column = self.tableau.nonbasic.iter().position(|variable| variable.id == AUXILIARY_ID);
        column.expect("simplex: the auxiliary variable is basic")
    }
}
