//! A linear program with the engine that solves it, again and again, under the clock.

use super::super::dictionary::Answer;
use super::super::problem::{Engine, Interval, Problem, Status};
use super::super::simplex::DenseEngine;
use super::budget::Budget;

/// The clock is read after about this many cells have been swapped.
const CELLS_A_READING: usize = 1 << 26;
/// The objective is compared with the cutoff after this many steps, and each time they have
/// doubled.
const FIRST_STINT: usize = 12;
/// A run this long, for each variable, is lost. The check has the means to go on from there.
const STEPS_A_VARIABLE: usize = 50;
/// So few pivots leave next to no error.
const FRESH_PIVOTS: usize = 20;
/// Rounding errors build up, so the dictionary is made anew after this many pivots for each row.
const PIVOTS_A_REFRESH: usize = 50;

pub struct Lp {
    pub problem: Problem<'static>,
    pub engine: DenseEngine,
    /// Those of all runs so far.
    pub pivots: usize,
    refreshed_at: usize,
}

/// A copy of the dictionary. Going back to it costs about two pivots, and finding it again dozens.
pub struct Bookmark {
    engine: DenseEngine,
    bounds: Vec<Interval>,
    refreshed_at: usize,
}

impl Lp {
    pub fn new(problem: Problem<'static>) -> Self {
        let mut lp =
            Self { engine: DenseEngine::new(&problem), problem, pivots: 0, refreshed_at: 0 };
        lp.update();
        lp
    }

    pub fn bookmark(&self) -> Bookmark {
        let bounds = self.problem.bounds.clone();
        Bookmark { engine: self.engine.clone(), bounds, refreshed_at: self.refreshed_at }
    }

    /// No less than a bookmark takes.
    pub fn bookmark_bytes(&self) -> usize {
        let (m, n) = (self.problem.height(), self.problem.width());
        9 * (m + 16) * (n + 16) + 160 * (m + n)
    }

    /// The rows must be the same as when the bookmark was made.
    pub fn return_to(&mut self, bookmark: Bookmark) {
        self.engine = bookmark.engine;
        self.problem.bounds = bookmark.bounds;
        self.refreshed_at = bookmark.refreshed_at;
    }

    pub fn set_bounds(&mut self, column: usize, bounds: Interval) {
        if self.problem.bounds[column] != bounds {
            self.problem.bounds[column] = bounds;
            self.engine.set_bounds(&self.problem, column, bounds);
        }
    }

    /// Tells the engine of any other change to the problem.
    pub fn update(&mut self) {
        self.engine.set_bounds_and_costs(&self.problem, &self.problem.bounds_and_costs());
    }

    /// Whether it has pivoted enough for its errors to be worth a `refresh`.
    pub fn is_stale(&self) -> bool {
        self.engine.pivots() > self.refreshed_at + FRESH_PIVOTS
    }

    /// Makes the dictionary anew from the problem, which sheds the errors of earlier pivots.
    pub fn refresh(&mut self) {
        self.engine.refactor(&self.problem);
        self.refreshed_at = self.engine.pivots();
    }

    /// Pivots to an unchecked verdict, or stops early if the optimum seems to be below `cutoff`.
    /// `None` if the time runs out.
    pub fn run(&mut self, cutoff: f64, budget: &Budget) -> Option<Status> {
        let (m, n) = (self.problem.height(), self.problem.width());
        if self.engine.pivots() > self.refreshed_at + PIVOTS_A_REFRESH * (m + 10) {
            self.refresh();
        }
        let mut steps_left = STEPS_A_VARIABLE * (m + n + 1);
        let mut stint = if cutoff.is_finite() { FIRST_STINT } else { steps_left };
        while !budget.is_late() {
            if budget.is_timed() {
                stint = stint.min(CELLS_A_READING / (m * n + 1) + 50);
            }
            let before = self.engine.pivots();
            let end = self.engine.resume(&self.problem, stint);
            self.pivots += self.engine.pivots() - before;
            steps_left = steps_left.saturating_sub(stint);
            if end != Status::Stopped || steps_left == 0 || self.engine.objective() < cutoff {
                return Some(end);
            }
            stint *= 2;
        }
        None
    }

    /// The checked answer. `None` if the time runs out.
    pub fn solve(&mut self, budget: &Budget) -> Option<Answer<f64>> {
        self.run(f64::NEG_INFINITY, budget)?;
        let answer = self.engine.solve_again(&self.problem);
        // The check may leave the engine with a goal of its own.
        self.update();
        Some(answer)
    }

    pub fn point(&self) -> Vec<f64> {
        let bounds = self.problem.bounds.iter().enumerate();
        bounds.map(|(j, bounds)| bounds.nearest(self.engine.value(j))).collect()
    }

    pub fn duals(&self) -> Vec<(usize, f64)> {
        let n = self.problem.width();
        let duals = (0..self.problem.height()).map(|i| (i, self.engine.reduced_cost(n + i)));
        duals.filter(|&(_, y)| y != 0.0).collect()
    }

    /// The weights with which the rows add up to a basic variable's row of the dictionary. In that
    /// sum, a basic column has the coefficient 1 and a basic row's variable has −1.
    pub fn weights(&self, basic: usize) -> Vec<(usize, f64)> {
        let n = self.problem.width();
        let sign = if basic < n { 1.0 } else { -1.0 };
        let weight = |id: usize| if id == basic { 1.0 } else { sign * self.engine.rate(basic, id) };
        let weights = (0..self.problem.height()).map(|i| (i, weight(n + i)));
        weights.filter(|&(_, weight)| weight != 0.0).collect()
    }
}
