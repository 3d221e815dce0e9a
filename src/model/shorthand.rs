//! What most programs repeat, in terms of the model's public methods.

use super::expr::Expr;
use super::handle::{Constraint, Var};
use super::statement::Model;
use std::ops::{Mul, RangeBounds};

/// The sum of `numbers[k] * terms[k]`, where the terms are variables or expressions.
///
/// # Panics
/// If the two differ in length.
///
/// ```
/// use cp_simplex::model::{Model, dot};
///
/// let mut model = Model::new();
/// let x = model.vars(3, 0.0..=1.0);
/// model.maximize(dot([5, -2, 4], &x));
/// assert_eq!(model.solve().unwrap().value, 9.0);
/// ```
#[track_caller]
pub fn dot<N: Mul<T, Output = Expr>, T>(
    numbers: impl IntoIterator<Item = N>,
    terms: impl IntoIterator<Item = T>,
) -> Expr {
    let mut numbers = numbers.into_iter();
    let mut terms = terms.into_iter();
    let mut sum = Expr::new();
    loop {
        match (numbers.next(), terms.next()) {
            (Some(number), Some(term)) => sum += number * term,
            (None, None) => return sum,
            _ => panic!("model: the two sides of dot differ in length"),
        }
    }
}

impl Model {
    /// Adds `count` variables with the same bounds, as [`var`](Self::var) does.
    pub fn vars(&mut self, count: usize, bounds: impl RangeBounds<f64>) -> Vec<Var> {
        (0..count).map(|_| self.var((bounds.start_bound(), bounds.end_bound()))).collect()
    }

    /// Adds `count` integer variables with the same bounds, as [`integer`](Self::integer) does.
    pub fn integers(&mut self, count: usize, bounds: impl RangeBounds<f64>) -> Vec<Var> {
        (0..count).map(|_| self.integer((bounds.start_bound(), bounds.end_bound()))).collect()
    }

    /// Adds a variable that is 0 or 1. It is an [`integer`](Self::integer) variable.
    pub fn binary(&mut self) -> Var {
        self.integer(0.0..=1.0)
    }

    /// Adds `count` variables that are 0 or 1.
    pub fn binaries(&mut self, count: usize) -> Vec<Var> {
        self.integers(count, 0.0..=1.0)
    }

    /// Requires `left` ≤ `right`, each an expression or a number. The constraint's dual is how fast
    /// the optimum changes as `right` rises.
    pub fn at_most(&mut self, left: impl Into<Expr>, right: impl Into<Expr>) -> Constraint {
        self.constrain(left.into() - right, ..=0.0)
    }

    /// Requires `left` ≥ `right`; see [`at_most`](Self::at_most).
    pub fn at_least(&mut self, left: impl Into<Expr>, right: impl Into<Expr>) -> Constraint {
        self.constrain(left.into() - right, 0.0..)
    }

    /// Requires `left` = `right`; see [`at_most`](Self::at_most).
    pub fn equal(&mut self, left: impl Into<Expr>, right: impl Into<Expr>) -> Constraint {
        self.constrain(left.into() - right, 0.0..=0.0)
    }

    /// Adds a variable that is at least each of `exprs`. It equals their maximum only if something
    /// presses it down, as minimising it does. Nothing keeps it from rising.
    ///
    /// ```
    /// let mut model = cp_simplex::model::Model::new();
    /// let x = model.var(..);
    /// let errors = [1, 2, 9].map(|target| model.above_abs(x - target));
    /// let worst = model.above_all(errors);
    /// model.minimize(worst);
    /// assert_eq!(model.solve().unwrap()[x], 5.0);
    /// ```
    pub fn above_all(&mut self, exprs: impl IntoIterator<Item = impl Into<Expr>>) -> Var {
        let top = self.var(..);
        for expr in exprs {
            self.at_least(top, expr);
        }
        top
    }

    /// Adds a variable that is at least `|expr|`; see [`above_all`](Self::above_all).
    pub fn above_abs(&mut self, expr: impl Into<Expr>) -> Var {
        let expr = expr.into();
        self.above_all([-&expr, expr])
    }
}
