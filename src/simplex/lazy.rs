//! Decides which rows and columns to load.
//!
//! Many rows of a tall problem never bind, and most columns of a wide one never leave zero. They
//! stay out of the tableau until they contradict the result on the rest.

use super::super::dictionary::{Float, zero};
use super::super::problem::{Problem, Row, Side, Status};
use super::tableau::{DenseEngine, Line};
use std::collections::BinaryHeap;

/// So few rows or columns are not worth leaving out.
const FEW_LINES: usize = 24;

pub fn is_tall<T: Float>(problem: &Problem<T>) -> bool {
    problem.height() > FEW_LINES.max(problem.width() * 2 / 3)
}

/// There are no more basic columns than rows, so most entries of a long row are idle.
pub fn is_wide<T: Float>(problem: &Problem<T>) -> bool {
    let entries: usize = problem.rows.iter().map(Row::stored).sum();
    !is_tall(problem) && problem.height() > FEW_LINES && entries > FEW_LINES * problem.height()
}

impl<T: Float> DenseEngine<T> {
    /// Some of the lazy variables that may overturn the status: rows if there are such.
    pub(super) fn needed(&self, problem: &Problem<T>, status: Status) -> Vec<usize> {
        let mut needed = vec![];
        if status == Status::Optimal && self.rows.len() < problem.height() {
            needed = most_infeasible(self.violated_rows(problem), self.columns.len() / 7);
        }
        if needed.is_empty() && status != Status::Stopped && self.columns.len() < problem.width() {
            let count = (problem.height() + self.columns.len()) / 4;
            needed = most_infeasible(self.promising_columns(problem, status), count);
        }
        needed
    }

    fn violated_rows(&self, problem: &Problem<T>) -> Vec<Line> {
        let x: Vec<T> = (0..problem.width()).map(|j| T::from(self.value(j))).collect();
        let rows =
            (x.len()..).zip(&problem.rows).filter(|&(id, _)| self.variables[id].line.is_none());
        let lines =
            rows.map(|(id, row)| self.line(id, row.dot(&x).to_f64() / self.variables[id].unit));
        lines.filter(|line| self.is_infeasible(Side::Primal, line)).collect()
    }

    /// An improving column overturns an optimum, and any column may end infeasibility.
    fn promising_columns(&self, problem: &Problem<T>, status: Status) -> Vec<Line> {
        let mut prices = vec![zero::<T>(); problem.width()];
        for (id, row) in (prices.len()..).zip(&problem.rows) {
            let cost = self.variables[id].cost / self.variables[id].unit;
            row.add_to(&mut prices, T::from(self.reduced_cost(id) - cost));
        }
        let columns = (0..prices.len()).zip(&self.variables).filter(|(_, x)| x.line.is_none());
        let lines = columns.map(|(j, x)| self.line(j, x.cost - prices[j].to_f64() * x.unit));
        let is_infeasible = matches!(status, Status::Infeasible(_));
        lines.filter(|line| is_infeasible || self.is_infeasible(Side::Dual, line)).collect()
    }
}

/// The variables of a few lines and `more`, which are farthest outside their bounds or nearest to that.
fn most_infeasible(lines: Vec<Line>, more: usize) -> Vec<usize> {
    let mut heap: BinaryHeap<(u64, usize)> = lines
        .iter()
        .map(|&Line { id, value, bounds }| {
            let excess = (value - bounds.high).max(bounds.low - value);
            // These integers are in the order of the floats.
            (if excess < 0.0 { !excess.to_bits() } else { excess.to_bits() | 1 << 63 }, id)
        })
        .collect();
    (0..FEW_LINES + more).map_while(|_| heap.pop()).map(|(_, id)| id).collect()
}
