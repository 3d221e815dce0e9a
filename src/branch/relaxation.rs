//! Solves a node's linear program, and proves a bound on every point of the node.

use super::super::dictionary::NoOptimum;
use super::super::problem::{Interval, Status};
use super::budget::Budget;
use super::combination::Combination;
use super::lp::Lp;
use super::program::{Inequality, Program, Terms, least_end};
use super::propagate::Side;

/// A safe bound that exceeds the engine's value by more than this share is too coarse to use.
const COARSE: f64 = 1e-6;
/// The rounding of a checked optimum, as a share of the total size of its terms.
const CHECKED_ERROR: f64 = 2.0 * f64::EPSILON;

pub struct Relaxation {
    pub lp: Lp,
    /// What the objective has besides the terms of `lp`.
    pub constant: f64,
    combination: Combination,
}

/// The optimum of a node's linear program.
pub struct Vertex {
    pub x: Vec<f64>,
    /// No point of the node has a larger objective.
    pub bound: f64,
    /// At every point of the node, `objective + terms ≤ limit`.
    pub ceiling: Inequality,
}

pub enum NoVertex {
    /// The node has no point that reaches the cutoff.
    Closed,
    Unbounded,
    /// The time ran out, or no answer passed the check.
    Unsettled,
}

impl Inequality {
    /// What a ceiling asks of the points whose objective is at least `cutoff`.
    pub fn reaching(&self, cutoff: f64) -> Side<'_> {
        let rounding = f64::EPSILON * (self.limit.abs() + cutoff.abs());
        Side { terms: &self.terms, sign: 1.0, limit: self.limit - cutoff + rounding }
    }

    /// No less than the most slack that it has within `bounds`.
    fn room(&self, bounds: &[Interval]) -> f64 {
        self.reaching(0.0).room(bounds)
    }
}

impl Relaxation {
    pub fn new(program: &Program) -> Self {
        let combination = Combination::new(program.width());
        Self { lp: Lp::new(program.relaxed()), constant: 0.0, combination }
    }

    /// Takes on the bounds of the integers. Those of other columns follow from the rows.
    pub fn move_to(&mut self, program: &Program, bounds: &[Interval]) {
        for j in program.integers() {
            self.lp.set_bounds(j, bounds[j]);
        }
    }

    /// Proves the engine's verdict from its duals, and turns to the full check only if that fails.
    pub fn solve(
        &mut self,
        program: &Program,
        bounds: &[Interval],
        cutoff: f64,
        budget: &Budget,
    ) -> Result<Vertex, NoVertex> {
        self.move_to(program, bounds);
        let well_below = cutoff - COARSE * (1.0 + cutoff.abs());
        let mut end = self.lp.run(well_below, budget);
        let mut verdict = self.prove(program, bounds, cutoff, end);
        if verdict.is_none() && end == Some(Status::Stopped) {
            end = self.lp.run(f64::NEG_INFINITY, budget);
            verdict = self.prove(program, bounds, cutoff, end);
        }
        if verdict.is_none() && self.lp.is_stale() {
            self.lp.refresh();
            end = self.lp.run(f64::NEG_INFINITY, budget);
            verdict = self.prove(program, bounds, cutoff, end);
        }
        verdict.unwrap_or_else(|| self.solve_checked(program, bounds, cutoff, budget))
    }

    /// `None` if the engine's verdict is not borne out.
    fn prove(
        &mut self,
        program: &Program,
        bounds: &[Interval],
        cutoff: f64,
        end: Option<Status>,
    ) -> Option<Result<Vertex, NoVertex>> {
        let end = match end {
            Some(end) => end,
            None => return Some(Err(NoVertex::Unsettled)),
        };
        if matches!(end, Status::Infeasible(basic) if self.is_contradiction(program, bounds, basic))
        {
            return Some(Err(NoVertex::Closed));
        }
        let ceiling = self.ceiling(program, bounds, &self.lp.duals());
        let bound = ceiling.room(bounds);
        if bound < cutoff {
            return Some(Err(NoVertex::Closed));
        }
        let value = self.lp.engine.objective() + self.constant;
        let is_sharp =
            (bound - value).abs() <= COARSE * (1.0 + value.abs()) && value + COARSE >= cutoff;
        (end == Status::Optimal && is_sharp)
            .then(|| Ok(Vertex { x: self.lp.point(), bound, ceiling }))
    }

    /// Slower than `solve`, but the point and the bound are right to their last digits.
    pub fn solve_checked(
        &mut self,
        program: &Program,
        bounds: &[Interval],
        cutoff: f64,
        budget: &Budget,
    ) -> Result<Vertex, NoVertex> {
        self.move_to(program, bounds);
        let optimum = match self.lp.solve(budget) {
            Some(Ok(optimum)) => optimum,
            Some(Err(NoOptimum::Infeasible { .. })) => return Err(NoVertex::Closed),
            Some(Err(NoOptimum::Unbounded { .. })) => return Err(NoVertex::Unbounded),
            _ => return Err(NoVertex::Unsettled),
        };
        let terms = optimum.x.iter().zip(&self.lp.problem.costs);
        let size: f64 = terms.map(|(x, cost)| (x * cost).abs()).sum();
        let bound = optimum.value + self.constant + CHECKED_ERROR * size;
        if bound < cutoff {
            return Err(NoVertex::Closed);
        }
        let duals: Terms = optimum.y.into_iter().enumerate().filter(|&(_, y)| y != 0.0).collect();
        Ok(Vertex { x: optimum.x, bound, ceiling: self.ceiling(program, bounds, &duals) })
    }

    /// The rows weighted by their duals, less the objective: minus the reduced costs.
    fn ceiling(&mut self, program: &Program, bounds: &[Interval], duals: &Terms) -> Inequality {
        self.combine(program, duals.iter().copied());
        let costs: Terms = self.lp.problem.costs.iter().copied().enumerate().collect();
        self.combination.add(-1.0, &costs, -self.constant);
        self.combination.inequality(bounds)
    }

    /// Whether this variable's row of the dictionary proves that the node is empty.
    fn is_contradiction(&mut self, program: &Program, bounds: &[Interval], basic: usize) -> bool {
        let weights = self.lp.weights(basic);
        [1.0, -1.0].iter().any(|sign| {
            self.combine(program, weights.iter().map(|&(i, weight)| (i, sign * weight)));
            self.combination.inequality(bounds).room(bounds) < 0.0
        })
    }

    /// Adds up rows. One that has no limit on the side that its weight asks for is left out.
    fn combine(&mut self, program: &Program, weights: impl Iterator<Item = (usize, f64)>) {
        self.combination.clear();
        for (i, weight) in weights {
            let row = &program.rows[i];
            let limit = least_end(-weight, row.range);
            if limit.is_finite() {
                self.combination.add(weight, &row.terms, limit);
            }
        }
    }
}
