//! Decides which rows and columns to load.
//!
//! Many rows of a tall problem never bind, and most columns of a wide one never leave zero. They
//! stay out of the tableau until they contradict the result on the rest.

use super::super::dictionary::{Float, square, zero};
use super::super::problem::{Problem, Side, Status, larger};
use super::tableau::{DenseEngine, Line};

/// So few are not worth leaving out.
pub const FEW_LINES: usize = 24;
/// A round loads at least one line for this many loaded ones, so that the rounds are few.
const LEAST_GROWTH: usize = 16;

impl<T: Float> DenseEngine<T> {
    /// A wide problem starts with all its rows, and any other with all its columns. A solve from
    /// an earlier basis takes only what cannot be lazy, and the columns that are going to flip.
    pub(super) fn needed_at_start(&self, problem: &Problem<T>) -> Vec<usize> {
        let m = problem.height();
        // There are no more basic columns than rows, so most entries of a long row are idle. That
        // pays from about 25 entries a row, where the longest count most, or 300 in a single row.
        let squares: f64 = problem.rows.iter().map(|row| square(row.stored() as f64)).sum();
        let is_wide = 3 * m <= 2 * problem.width() && squares > 600.0 * m as f64 + 1e5;
        let is_cold = self.pivots == 0;
        let is_needed = |&id: &usize| {
            let x = &self.variables[id];
            if x.is_basic() {
                is_cold && is_wide || m <= FEW_LINES || x.cost != 0.0
            } else {
                // A normal room is neither zero nor infinite, so the column can flip.
                is_cold && !is_wide
                    || x.value() != 0.0
                    || x.cost != 0.0 && x.room(x.cost).is_normal()
            }
        };
        (0..self.variables.len()).filter(is_needed).collect()
    }

    /// Some of the lazy variables that may overturn the status: rows if there are such.
    pub(super) fn needed(&self, problem: &Problem<T>, status: Status) -> Vec<usize> {
        let n = problem.width();
        let x: Vec<T> = (0..n).map(|j| T::from(self.value(j))).collect();
        let activity = |id: usize| problem.rows[id - n].dot(&x).to_f64() / self.variables[id].unit;
        let lines = self.rows.len() + self.columns.len();
        let more = if status == Status::Optimal { self.columns.len() / 7 } else { lines };
        let rows = match status {
            Status::Stopped => return vec![],
            Status::Infeasible(_) => vec![],
            _ => self.most_infeasible(problem, Side::Primal, activity, status, more),
        };
        if !rows.is_empty() || self.columns.len() == n {
            return rows;
        }
        let mut prices = vec![zero::<T>(); n];
        for (row, sum) in problem.rows.iter().zip(&self.variables[n..]) {
            let reduced_cost = if sum.is_basic() { 0.0 } else { self.columns[sum.index].value };
            row.add_to(&mut prices, T::from((reduced_cost - sum.cost) / sum.unit));
        }
        let reduced_cost =
            |j: usize| self.variables[j].cost - prices[j].to_f64() * self.variables[j].unit;
        self.most_infeasible(problem, Side::Dual, reduced_cost, status, lines / 3)
    }

    /// The lazy variables of one side that are farthest outside their bounds, or nearest to them.
    /// Only an infeasible one can overturn an optimum, but any can overturn another status. Of those
    /// that can, it takes up to `FEW_LINES + more`.
    fn most_infeasible(
        &self,
        problem: &Problem<T>,
        side: Side,
        values: impl Fn(usize) -> f64,
        status: Status,
        more: usize,
    ) -> Vec<usize> {
        let mut scores = vec![];
        let mut count = 0;
        for (id, x) in self.variables.iter().enumerate() {
            if !x.is_loaded && x.is_basic() == (side == Side::Primal) {
                let Line { value, bounds, .. } = self.line(id, values(id));
                let excess = larger(value - bounds.high, bounds.low - value);
                count += usize::from(excess > self.tolerance(side) || status != Status::Optimal);
                // A short row is cheap to load, and keeps the tableau sparse.
                let length =
                    id.checked_sub(problem.width()).map_or(0, |i| problem.rows[i].stored());
                scores.push((excess / (length + 1) as f64, id));
            }
        }
        let most = FEW_LINES + more;
        if status != Status::Optimal {
            // The nearest may lie along a curve, and take a pivot each. So an eighth of the lines
            // are an evenly spaced sample, which cuts across it.
            for (score, _) in scores.iter_mut().step_by(1 + 8 * count / most) {
                *score = f64::MAX;
            }
        }
        if count > 0 {
            count = count.min(most).max(self.lines(side).len() / LEAST_GROWTH);
        }
        if scores.len() > count {
            scores.select_nth_unstable_by(count, |p, q| q.0.total_cmp(&p.0));
        }
        scores.iter().take(count).map(|&(_, id)| id).collect()
    }
}
