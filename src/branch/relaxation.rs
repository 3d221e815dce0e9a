//! A linear program that is solved again and again, with a proof of each bound that it gives.

use super::super::dictionary::{Answer, NoOptimum};
use super::super::problem::{BasisStatus, Engine, Interval, Problem, Row, Status, least_end};
use super::super::simplex::DenseEngine;
use super::inequality::{Aggregation, Inequality, terms_of};
use super::limits::Limits;
use super::program::retain_marked;

/// The objective is compared with the cutoff after this many steps, and then at growing intervals.
const FIRST_STEPS: usize = 4;
/// The clock is read after pivots on about this many cells.
const CELLS_BETWEEN_READINGS: usize = 1 << 27;
/// The clock never cuts a run shorter than this, which the engine needs to notice a stall.
const STEPS_BETWEEN_READINGS: usize = 20;
/// A run stops after this many steps for each variable, and the check goes on from there.
const LONGEST_RUN: usize = 50;
/// A proven bound that differs from the engine's value by this share is too coarse to use.
const COARSE_BOUND: f64 = 1e-6;
/// Allowing for rounding turns a cut's limit of zero into one below this.
const TINY_LIMIT: f64 = 1e-7;
/// To break ties, a cost loses this share for each term of its column's rows.
const TIE_BREAK: f64 = 1e-7;
/// A smaller entry of the tableau is taken for rounding.
const TINY_RATE: f64 = 1e-9;

#[derive(Clone)]
pub struct Relaxation {
    pub problem: Problem<'static>,
    /// What the objective has besides its terms.
    constant: f64,
    engine: DenseEngine,
}

pub enum NodeStatus {
    Optimal(NodeOptimum),
    /// The node has no point that reaches the cutoff.
    Pruned,
    Unbounded,
    /// The time ran out, or no answer passed the check.
    Unsolved,
}

pub struct NodeOptimum {
    pub x: Vec<f64>,
    /// No point of the node has a larger objective.
    pub bound: f64,
    /// At every point of the node, `objective + row ≤ limit`. The row is minus the reduced costs.
    pub dual_proof: Inequality,
}

impl Relaxation {
    pub fn new(problem: Problem<'static>) -> Self {
        let engine = DenseEngine::new(&problem);
        let mut relaxation = Self { problem, constant: 0.0, engine };
        relaxation.update_engine();
        relaxation
    }

    /// Of the problem's rows, it has only those that are marked.
    pub fn with_rows(problem: &Problem<'static>, is_kept: &[bool]) -> Self {
        let mut problem = problem.clone();
        retain_marked(&mut problem.rows, is_kept);
        retain_marked(&mut problem.ranges, is_kept);
        Self::new(problem)
    }

    /// About what it takes if it is dense: each cell as a term and in the tableau, and some more for
    /// each row and column.
    pub fn most_bytes(&self) -> usize {
        24 * (self.problem.height() + 8) * (self.problem.width() + 16)
    }

    pub fn set_bounds(&mut self, column: usize, bounds: Interval) {
        if self.problem.bounds[column] != bounds {
            self.problem.bounds[column] = bounds;
            self.engine.set_bounds(&self.problem, column, bounds);
        }
    }

    pub fn replace_objective(&mut self, costs: Vec<f64>, constant: f64) {
        self.problem.costs = costs;
        self.constant = constant;
        self.update_engine();
    }

    /// Finds a first basis. Among equal gains it favours the columns whose rows are short, as a
    /// greedy matching does, since they block the fewest others.
    pub fn warm_up(&mut self, limits: &Limits) {
        let costs = self.problem.costs.clone();
        for row in &self.problem.rows {
            for (j, _) in terms_of(row) {
                self.problem.costs[j] -= TIE_BREAK * row.stored() as f64 * costs[j];
            }
        }
        self.update_engine();
        self.run_simplex(f64::NEG_INFINITY, limits);
        self.replace_objective(costs, self.constant);
    }

    pub fn add_cuts(&mut self, cuts: Vec<Inequality>) {
        for cut in cuts {
            self.problem.rows.push(cut.row);
            self.problem.ranges.push(Interval { high: cut.limit, ..Interval::FREE });
        }
        self.engine.add_rows(&self.problem);
        self.update_engine();
    }

    /// Removes the rows from `first_cut` on that do not bind. The next solve then starts afresh.
    pub fn remove_slack_cuts(&mut self, first_cut: usize) {
        let (m, n) = (self.problem.height(), self.problem.width());
        let is_slack = |i: usize| self.engine.basis_status(n + i) == BasisStatus::Basic;
        let is_kept: Vec<bool> = (0..m).map(|i| i < first_cut || !is_slack(i)).collect();
        if is_kept.contains(&false) {
            *self = Self::with_rows(&self.problem, &is_kept);
        }
    }

    /// The engine's tolerances follow the sizes of the limits, so it is not told of the tiny ones.
    fn update_engine(&mut self) {
        let mut data = self.problem.bounds_and_costs();
        for range in &mut data.bounds[self.problem.width()..] {
            if range.high.abs() < TINY_LIMIT {
                *range = Interval { low: range.low.min(0.0), high: 0.0 };
            }
        }
        self.engine.set_bounds_and_costs(&self.problem, &data);
    }

    /// Proves the engine's status from its duals, and turns to the full check only if that fails.
    /// The node's `bounds` may be tighter than the relaxation's.
    pub fn solve(&mut self, bounds: &[Interval], cutoff: f64, limits: &Limits) -> NodeStatus {
        let status = self.run_simplex(cutoff, limits);
        let proven = status.and_then(|status| self.prove(status, bounds, cutoff));
        proven.unwrap_or_else(|| self.solve_checked(bounds, cutoff, limits))
    }

    /// Slower than `solve`, but the point and the bound are right to their last digits.
    pub fn solve_checked(
        &mut self,
        bounds: &[Interval],
        cutoff: f64,
        limits: &Limits,
    ) -> NodeStatus {
        let optimum = match self.checked_answer(limits) {
            Some(Ok(optimum)) => optimum,
            Some(Err(NoOptimum::Infeasible { .. })) => return NodeStatus::Pruned,
            Some(Err(NoOptimum::Unbounded { .. })) => return NodeStatus::Unbounded,
            _ => return NodeStatus::Unsolved,
        };
        let rounding = 2.0 * f64::EPSILON * (optimum.value.abs() + self.constant.abs());
        // The NaN of an overflow becomes no bound.
        let bound = (optimum.value + self.constant + rounding).min(f64::INFINITY);
        if bound < cutoff {
            return NodeStatus::Pruned;
        }
        let dual_proof = self.dual_proof(&optimum.y, bounds);
        NodeStatus::Optimal(NodeOptimum { x: optimum.x, bound, dual_proof })
    }

    /// `None` if the time runs out.
    pub fn checked_answer(&mut self, limits: &Limits) -> Option<Answer<f64>> {
        self.run_simplex(f64::NEG_INFINITY, limits)?;
        let answer = self.engine.solve_again(&self.problem);
        // The check may leave the engine with other bounds and costs.
        self.update_engine();
        Some(answer)
    }

    /// Pivots to an unchecked status, or until the duals prove a bound below the cutoff. `None` if
    /// the time runs out.
    fn run_simplex(&mut self, cutoff: f64, limits: &Limits) -> Option<Status> {
        let (m, n) = (self.problem.height(), self.problem.width());
        let mut steps_left = LONGEST_RUN * (m + n + 1);
        let mut steps = if cutoff.is_finite() { FIRST_STEPS } else { steps_left };
        while !limits.is_out_of_time() {
            if limits.max_time.is_some() {
                steps = steps.min(STEPS_BETWEEN_READINGS + CELLS_BETWEEN_READINGS / (m * n + 1));
            }
            let status = self.engine.resume(&self.problem, steps);
            steps_left = steps_left.saturating_sub(steps);
            if status != Status::Stopped || steps_left == 0 || self.is_cut_off(cutoff) {
                return Some(status);
            }
            steps += steps / 2;
        }
        None
    }

    /// The engine's objective is only a hint, since it is no bound while a reduced cost has the wrong
    /// sign.
    fn is_cut_off(&self, cutoff: f64) -> bool {
        let bounds = &self.problem.bounds;
        self.engine.objective() + self.constant < cutoff
            && self.dual_proof(&self.duals(), bounds).max_slack(bounds) < cutoff
    }

    /// `None` if the engine's status is not borne out.
    fn prove(&self, status: Status, bounds: &[Interval], cutoff: f64) -> Option<NodeStatus> {
        if matches!(status, Status::Infeasible(basic) if self.proves_infeasible(basic, bounds)) {
            return Some(NodeStatus::Pruned);
        }
        let dual_proof = self.dual_proof(&self.duals(), bounds);
        let bound = dual_proof.max_slack(bounds);
        if bound < cutoff {
            return Some(NodeStatus::Pruned);
        }
        let value = self.engine.objective() + self.constant;
        let is_tight = (bound - value).abs() <= COARSE_BOUND * (1.0 + value.abs());
        let survives = status == Status::Optimal && is_tight && value + COARSE_BOUND >= cutoff;
        survives.then(|| NodeStatus::Optimal(NodeOptimum { x: self.point(), bound, dual_proof }))
    }

    fn dual_proof(&self, duals: &[f64], bounds: &[Interval]) -> Inequality {
        let mut sum = self.aggregate(1.0, duals);
        sum.add(-1.0, &Row::dense(&self.problem.costs), -self.constant);
        sum.finish(bounds)
    }

    /// Whether this variable's row of the tableau is Farkas's proof that the node is empty.
    fn proves_infeasible(&self, basic: usize, bounds: &[Interval]) -> bool {
        let (m, n) = (self.problem.height(), self.problem.width());
        // With these weights, the rows add up to the variable's row of the tableau.
        let weight = |row: usize| if row == basic { -1.0 } else { self.engine.rate(basic, row) };
        let weights: Vec<f64> = (n..n + m).map(weight).collect();
        let slack = |sign: f64| self.aggregate(sign, &weights).finish(bounds).max_slack(bounds);
        slack(1.0) < 0.0 || slack(-1.0) < 0.0
    }

    /// A row that has no limit on the side that its weight asks for is left out.
    fn aggregate(&self, sign: f64, weights: &[f64]) -> Aggregation {
        let mut sum = Aggregation::new(self.problem.width());
        for (i, &weight) in weights.iter().enumerate().filter(|&(_, &weight)| weight != 0.0) {
            let limit = least_end(-sign * weight, self.problem.ranges[i]);
            if limit.is_finite() {
                sum.add(sign * weight, &self.problem.rows[i], limit);
            }
        }
        sum
    }

    /// Driebeek's penalties, which are the ratios of a first dual pivot. For each `j` of these basic
    /// columns, entry `j` estimates what the objective loses a unit as it falls, and as it rises.
    /// They miss lazy columns, and so are no bounds.
    pub fn estimated_penalties(&self, columns: &[usize]) -> Vec<[f64; 2]> {
        let mut penalties = vec![[f64::INFINITY; 2]; self.problem.width()];
        for (id, bounds) in self.problem.intervals().enumerate() {
            let status = self.engine.basis_status(id);
            if status == BasisStatus::Basic || bounds.low == bounds.high {
                continue;
            }
            let direction = if bounds.value_at(status) < bounds.high { 1.0 } else { -1.0 };
            let loss = self.engine.reduced_cost(id).abs();
            for &j in columns {
                let rate = direction * self.engine.rate(j, id);
                let least = &mut penalties[j][usize::from(rate > 0.0)];
                if rate.abs() > TINY_RATE && loss < *least * rate.abs() {
                    *least = loss / rate.abs();
                }
            }
        }
        penalties
    }

    /// The engine's point. Like `duals`, it is unchecked.
    pub fn point(&self) -> Vec<f64> {
        let bounds = self.problem.bounds.iter().enumerate();
        bounds.map(|(j, bounds)| bounds.nearest(self.engine.value(j))).collect()
    }

    pub fn duals(&self) -> Vec<f64> {
        let n = self.problem.width();
        (0..self.problem.height()).map(|i| self.engine.reduced_cost(n + i)).collect()
    }
}
