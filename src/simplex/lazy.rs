//! Decides which rows and columns to load.
//!
//! Many rows of a tall problem never bind, and most columns of a wide one never leave zero. They
//! stay out of the tableau until they contradict the result on the rest.

use super::super::dictionary::{Float, zero};
use super::super::problem::{Problem, Row, Side, Status};
use super::tableau::{DenseEngine, Line};
use std::collections::BinaryHeap;

/// So few rows or columns are not worth leaving out.
pub const FEW_LINES: usize = 24;

pub fn is_tall<T: Float>(problem: &Problem<T>) -> bool {
    problem.height() > FEW_LINES.max(problem.width() * 2 / 3)
}

/// There are no more basic columns than rows, so most entries of a long row are idle.
pub fn is_wide<T: Float>(problem: &Problem<T>) -> bool {
    let entries: usize = problem.rows.iter().map(Row::stored).sum();
    !is_tall(problem) && entries > FEW_LINES * problem.height()
}

impl<T: Float> DenseEngine<T> {
    /// Some of the lazy variables that may overturn the status: rows if there are such.
    pub(super) fn needed(&self, problem: &Problem<T>, status: Status) -> Vec<usize> {
        let (height, width) = (self.rows.len(), self.columns.len());
        let rows = match status {
            Status::Stopped => return vec![],
            Status::Infeasible(_) => vec![],
            Status::Optimal => self.lazy_rows(problem, status, width / 7),
            Status::Unbounded(_) => self.lazy_rows(problem, status, width + height),
        };
        if !rows.is_empty() || width == problem.width() {
            return rows;
        }
        self.lazy_columns(problem, status, (height + width) / 4)
    }

    fn lazy_rows(&self, problem: &Problem<T>, status: Status, more: usize) -> Vec<usize> {
        let x: Vec<T> = (0..problem.width()).map(|j| T::from(self.value(j))).collect();
        let sum = |id: usize| problem.rows[id - x.len()].dot(&x).to_f64() / self.variables[id].unit;
        self.most_infeasible(Side::Primal, sum, status, more)
    }

    fn lazy_columns(&self, problem: &Problem<T>, status: Status, more: usize) -> Vec<usize> {
        let mut prices = vec![zero::<T>(); problem.width()];
        for (row, sum) in problem.rows.iter().zip(&self.variables[prices.len()..]) {
            let reduced_cost = if sum.is_basic() { 0.0 } else { self.columns[sum.line].value };
            row.add_to(&mut prices, T::from((reduced_cost - sum.cost) / sum.unit));
        }
        let reduced_cost =
            |j: usize| self.variables[j].cost - prices[j].to_f64() * self.variables[j].unit;
        self.most_infeasible(Side::Dual, reduced_cost, status, more)
    }

    /// A few lazy variables of one side and `more`, whose values are farthest outside their bounds.
    /// Only such can overturn an optimum. Any other status takes those nearest to their bounds too.
    fn most_infeasible(
        &self,
        side: Side,
        values: impl Fn(usize) -> f64,
        status: Status,
        more: usize,
    ) -> Vec<usize> {
        let mut keys = vec![];
        for (id, variable) in self.variables.iter().enumerate() {
            if !variable.is_loaded && variable.is_basic() == (side == Side::Primal) {
                let line @ Line { value, bounds, .. } = self.line(id, values(id));
                if status != Status::Optimal || self.is_infeasible(side, &line) {
                    let excess = (value - bounds.high).max(bounds.low - value);
                    // These integers are in the order of the floats.
                    keys.push((
                        if excess < 0.0 { !excess.to_bits() } else { excess.to_bits() | 1 << 63 },
                        id,
                    ));
                }
            }
        }
        let mut heap = BinaryHeap::from(keys);
        (0..FEW_LINES + more).map_while(|_| heap.pop()).map(|(_, id)| id).collect()
    }
}
