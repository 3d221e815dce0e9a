//! Decides which rows and columns to load.
//!
//! Many rows of a tall problem never bind, and most columns of a wide one never leave zero. They
//! stay out of the tableau until they contradict the result on the rest.

use super::super::dictionary::{Float, rank, zero};
use super::super::problem::{Problem, Row, Side, Status};
use super::tableau::{DenseEngine, Line};

/// So few are not worth leaving out.
const FEW_LINES: usize = 24;
const FEW_ENTRIES: usize = 2000;

pub fn is_tall<T: Float>(problem: &Problem<T>) -> bool {
    problem.height() > FEW_LINES.max(problem.width() * 2 / 3)
}

impl<T: Float> DenseEngine<T> {
    /// A wide problem starts with all its rows, and any other with all its columns.
    pub(super) fn needed_at_start(&self, problem: &Problem<T>) -> Vec<usize> {
        // There are no more basic columns than rows, so most entries of a long row are idle.
        let entries: usize = problem.rows.iter().map(Row::stored).sum();
        let is_wide = !is_tall(problem) && entries > FEW_LINES * problem.height() + FEW_ENTRIES;
        let is_needed = |&id: &usize| match self.variables[id] {
            basic if basic.is_basic() => {
                is_wide || problem.height() <= FEW_LINES || basic.cost != 0.0
            }
            nonbasic => {
                let cost = nonbasic.cost;
                !is_wide
                    || nonbasic.value() != 0.0
                    || cost != 0.0 && nonbasic.room(cost).is_normal()
            }
        };
        let mut needed: Vec<_> = (0..self.variables.len()).filter(is_needed).collect();
        // Pricing gives ties to the first line.
        let start = rank(self.seed, 0) as usize % (needed.len() + 1);
        needed.rotate_left(start);
        needed
    }

    /// Some of the lazy variables that may overturn the status: rows if there are such.
    pub(super) fn needed(&self, problem: &Problem<T>, status: Status) -> Vec<usize> {
        let (n, height, width) = (problem.width(), self.rows.len(), self.columns.len());
        let x: Vec<T> = (0..n).map(|j| T::from(self.value(j))).collect();
        let activity = |id: usize| problem.rows[id - n].dot(&x).to_f64() / self.variables[id].unit;
        let more = if status == Status::Optimal { width / 7 } else { width + height };
        let rows = match status {
            Status::Stopped => return vec![],
            Status::Infeasible(_) => vec![],
            _ => self.most_infeasible(Side::Primal, &activity, status, more),
        };
        if !rows.is_empty() || width == n {
            return rows;
        }
        let mut prices = vec![zero::<T>(); n];
        for (row, sum) in problem.rows.iter().zip(&self.variables[n..]) {
            let reduced_cost = if sum.is_basic() { 0.0 } else { self.columns[sum.index].value };
            row.add_to(&mut prices, T::from((reduced_cost - sum.cost) / sum.unit));
        }
        let reduced_cost =
            |j: usize| self.variables[j].cost - prices[j].to_f64() * self.variables[j].unit;
        self.most_infeasible(Side::Dual, &reduced_cost, status, (height + width) / 4)
    }

    /// The `FEW_LINES + more` lazy variables of one side that are farthest outside their bounds.
    /// Only such can overturn an optimum. Any other status takes those nearest to their bounds too.
    fn most_infeasible(
        &self,
        side: Side,
        values: &dyn Fn(usize) -> f64,
        status: Status,
        more: usize,
    ) -> Vec<usize> {
        let mut found = vec![];
        for (id, variable) in self.variables.iter().enumerate() {
            if !variable.is_loaded && variable.is_basic() == (side == Side::Primal) {
                let line @ Line { value, bounds, .. } = self.line(id, values(id));
                if status != Status::Optimal || self.is_infeasible(side, &line) {
                    found.push(((value - bounds.high).max(bounds.low - value), id));
                }
            }
        }
        let count = FEW_LINES + more;
        if found.len() > count {
            found.select_nth_unstable_by(count, |p, q| q.0.total_cmp(&p.0));
        }
        found.iter().take(count).map(|&(_, id)| id).collect()
    }
}
