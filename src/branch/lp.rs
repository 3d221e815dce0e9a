//! A linear program with the engine that solves it, again and again, under the clock.

use super::super::dictionary::Answer;
use super::super::given::{Basis, End, Interval, Problem};
use super::super::proof;
use super::super::simplex::Engine;
use super::budget::Budget;

/// The clock is read after about this many cells have been swapped.
const CELLS_A_READING: usize = 1 << 26;
/// A run this long, for each variable, is lost. The check has the means to go on from there.
const STEPS_A_VARIABLE: usize = 50;
/// Rounding errors build up, so the dictionary is made anew after this many pivots for each row.
const PIVOTS_A_REFRESH: usize = 50;

#[derive(Clone)]
pub struct Lp {
    pub problem: Problem<'static>,
    pub engine: Engine,
    refreshed_at: usize,
}

impl Lp {
    pub fn new(problem: Problem<'static>) -> Self {
        Self { engine: Engine::new(&problem), problem, refreshed_at: 0 }
    }

    pub fn set_bounds(&mut self, column: usize, bounds: Interval) {
        if self.problem.bounds[column] != bounds {
            self.problem.bounds[column] = bounds;
            self.engine.set_bounds(&self.problem, column, bounds);
        }
    }

    /// Tells the engine of any other change to the problem.
    pub fn update(&mut self) {
        self.engine.adopt(&self.problem, &self.problem.goal());
    }

    /// Pivots to an unchecked verdict. `None` if the time runs out.
    pub fn run(&mut self, budget: &Budget) -> Option<End> {
        let (m, n) = (self.problem.height(), self.problem.width());
        if self.engine.pivots() > self.refreshed_at + PIVOTS_A_REFRESH * (m + 10) {
            self.engine.refresh(&self.problem);
            self.refreshed_at = self.engine.pivots();
        }
        let steps = CELLS_A_READING / (m * n + 1000) + 50;
        for _ in 0..=STEPS_A_VARIABLE * (m + n) / steps {
            if budget.is_late() {
                return None;
            }
            let end = self.engine.resume(&self.problem, steps);
            if end != End::Stopped {
                return Some(end);
            }
        }
        Some(End::Stopped)
    }

    /// The checked answer. `None` if the time runs out.
    pub fn solve(&mut self, budget: &Budget) -> Option<Answer<f64>> {
        self.run(budget)?;
        let answer = proof::solve(&self.problem, &mut self.engine);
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
