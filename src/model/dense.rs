//! Solves a model with the dense solver.

use super::super::check;
use super::super::simplex::DenseEngine;
use super::expr::Expr;
use super::handle::{Constraint, Var};
use super::solution::{NoSolution, Solution};
use super::statement::Model;
use std::ops::RangeBounds;

impl Model {
    /// Solves the model with the dense solver of the module `simplex`, and checks the answer.
    ///
    /// Bounds, ranges and equalities cost no extra row or column.
    ///
    /// # Panics
    /// If a variable is an integer, or if the rows and columns that the solve has to load exceed
    /// [`MAX_CELLS`](super::super::simplex::MAX_CELLS).
    ///
    /// # Complexity
    /// O(loaded rows × loaded columns) memory, and at most that time a pivot.
    #[track_caller]
    pub fn solve(&self) -> Result<Solution, NoSolution> {
        self.assert_continuous("model");
        self.interpret(check::solve(self.problem(), &mut DenseEngine::new(self.problem())))
    }
}

/// A model that is solved again and again, each time from the last basis.
///
/// ```
/// use cp_simplex::model::{Model, Solver};
///
/// let mut model = Model::new();
/// let (x, y) = (model.var(0.0..), model.var(1.0..));
/// model.constrain(x + y, ..=4.0);
/// let mut solver = Solver::new(model);
/// solver.maximize(x);
/// assert_eq!(solver.solve().unwrap().value, 3.0);
/// solver.constrain(y - x, 0.0..);
/// assert_eq!(solver.solve().unwrap().value, 2.0);
/// ```
#[derive(Clone)]
pub struct Solver {
    model: Model,
    /// It starts with the first solve, so that it is scaled for all the rows that are there by then.
    engine: Option<DenseEngine>,
}

impl Solver {
    /// Takes over the model. Its variables and constraints stay valid.
    pub fn new(model: Model) -> Self {
        Self { model, engine: None }
    }

    /// As [`Model::constrain`].
    pub fn constrain(&mut self, expr: impl Into<Expr>, range: impl RangeBounds<f64>) -> Constraint {
        self.model.constrain(expr, range)
    }

    /// As [`Model::at_most`].
    pub fn at_most(&mut self, left: impl Into<Expr>, right: impl Into<Expr>) -> Constraint {
        self.model.at_most(left, right)
    }

    /// As [`Model::at_least`].
    pub fn at_least(&mut self, left: impl Into<Expr>, right: impl Into<Expr>) -> Constraint {
        self.model.at_least(left, right)
    }

    /// As [`Model::equal`].
    pub fn equal(&mut self, left: impl Into<Expr>, right: impl Into<Expr>) -> Constraint {
        self.model.equal(left, right)
    }

    /// Replaces a variable's bounds, which are given as to [`Model::var`].
    ///
    /// ```
    /// use cp_simplex::model::{Model, Solver};
    ///
    /// let mut model = Model::new();
    /// let x = model.var(0.0..=1.0);
    /// model.maximize(x);
    /// let mut solver = Solver::new(model);
    /// assert_eq!(solver.solve().unwrap().value, 1.0);
    /// solver.set_bounds(x, ..=7.0);
    /// assert_eq!(solver.solve().unwrap().value, 7.0);
    /// ```
    pub fn set_bounds(&mut self, var: Var, bounds: impl RangeBounds<f64>) {
        self.model.set_bounds(var, bounds)
    }

    /// As [`Model::maximize`].
    pub fn maximize(&mut self, expr: impl Into<Expr>) {
        self.model.maximize(expr)
    }

    /// As [`Model::minimize`].
    pub fn minimize(&mut self, expr: impl Into<Expr>) {
        self.model.minimize(expr)
    }

    /// As [`Model::solve`], but from the last basis, whatever its outcome was.
    #[track_caller]
    pub fn solve(&mut self) -> Result<Solution, NoSolution> {
        self.model.assert_continuous("model");
        let problem = self.model.problem();
        let engine = self.engine.get_or_insert_with(|| DenseEngine::new(problem));
        self.model.interpret(engine.solve_again(problem))
    }
}
