//! Decides which rows and columns to load.
//!
//! Many rows of a tall problem never bind, and most columns of a wide one never leave zero. They
//! stay out of the tableau until they contradict the result on the rest.

use super::super::dictionary::{Float, square};
use super::super::problem::{Problem, Side, Status, multiply};
use super::tableau::DenseEngine;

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
        let is_wide =
            3 * m <= 2 * problem.width() && squares > square(25.0) * m as f64 + square(300.0);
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
        let rows = match status {
            Status::Stopped => return vec![],
            Status::Infeasible(_) => vec![],
            _ => self.most_infeasible(problem, Side::Primal, status),
        };
        if rows.is_empty() { self.most_infeasible(problem, Side::Dual, status) } else { rows }
    }

    /// The lazy variables of one side that are farthest outside their bounds, or nearest to them.
    /// Only an infeasible one can overturn an optimum, but any can overturn another status.
    fn most_infeasible(&self, problem: &Problem<T>, side: Side, status: Status) -> Vec<usize> {
        let mut scores = self.lazy_scores(problem, side);
        let most = self.largest_batch(problem, side, status);
        let is_optimal = status == Status::Optimal;
        let candidates = scores.iter().filter(|(score, _)| *score > 0.0 || !is_optimal).count();
        if candidates == 0 {
            return vec![];
        }
        if !is_optimal {
            // The nearest may lie along a curve, and take a pivot each. So an eighth of the lines
            // are an evenly spaced sample, which cuts across it.
            for (score, _) in scores.iter_mut().step_by(1 + 8 * candidates / most) {
                *score = f64::MAX;
            }
        }
        // As many again are likely to become infeasible when the candidates are mended.
        let count = most.min(2 * candidates).max(self.lines(side).len() / LEAST_GROWTH);
        if scores.len() > count {
            scores.select_nth_unstable_by(count, |p, q| q.0.total_cmp(&p.0));
        }
        scores.iter().take(count).map(|&(_, id)| id).collect()
    }

    fn largest_batch(&self, problem: &Problem<T>, side: Side, status: Status) -> usize {
        let lines = self.rows.len() + self.columns.len();
        let is_tall = 4 * problem.height() >= 5 * problem.width();
        let more = match side {
            Side::Dual => lines / 3,
            _ if status != Status::Optimal => lines,
            // Past a pivot for each loaded row, batches undo each other's work, so set no limit.
            _ if !is_tall && self.pivots > self.rows.len() => problem.height(),
            _ => self.columns.len() / 7,
        };
        FEW_LINES + more
    }

    /// Each lazy variable of one side, after a score that is positive if it is infeasible.
    fn lazy_scores(&self, problem: &Problem<T>, side: Side) -> Vec<(f64, usize)> {
        let (m, n) = (problem.height(), problem.width());
        let mut scores = vec![];
        if self.lines(side).len() == side.choose(m, n) {
            return scores;
        }
        let factor = |id: usize| {
            let x = &self.variables[id];
            T::from(match side {
                Side::Primal => self.value(id),
                Side::Dual if x.is_basic() => -x.cost / x.unit,
                Side::Dual => (self.columns[x.index].value - x.cost) / x.unit,
            })
        };
        let (inputs, outputs) = side.choose((0..n, n..n + m), (n..n + m, 0..n));
        let factors: Vec<_> = inputs.map(factor).collect();
        for (id, sum) in outputs.zip(multiply(&problem.rows, side, &factors, n)) {
            let x = &self.variables[id];
            if !x.is_loaded {
                let sum = sum.to_f64();
                let value = side.choose(sum / x.unit, x.cost - sum * x.unit);
                let excess = self.line(id, value).violation() - self.tolerance(side);
                // A short row is cheap to load, and keeps the tableau sparse.
                let length = if id < n { 0 } else { problem.rows[id - n].stored() };
                scores.push((excess / (length + 1) as f64, id));
            }
        }
        scores
    }
}
