//! What a search returns.

use super::super::model::{Expr, Solution, Var};
use super::super::problem::is_whole;
use std::ops::Index;
use std::{error, fmt};

/// The best point found. `best[x]` or `best[&x]` is the value of a variable.
///
/// Integer variables hold exact integers. A row of integer variables holds exactly, but for the
/// rounding of any fractions in it. The other variables are a checked optimum for those integers.
#[derive(Clone, Debug)]
pub struct Best {
    /// The objective at this point, concave costs included. Past 2^53 a float rounds whole numbers,
    /// and [`integer_value`](Self::integer_value) does not.
    pub value: f64,
    /// No point is better than this.
    pub bound: f64,
    /// Whether `value` is within the gap of the optimum. It can be false only if you set a limit on
    /// time, nodes or memory.
    pub proven: bool,
    /// The number of nodes whose relaxation was solved.
    pub nodes: usize,
    pub(super) point: Solution,
    /// What `value` rounds off, if the objective has only integer variables.
    pub(super) remainder: Option<f64>,
}

impl Best {
    /// The value of any expression at this point.
    pub fn eval(&self, expr: impl Into<Expr>) -> f64 {
        self.point.eval(expr)
    }

    /// The value of an integer variable.
    ///
    /// # Panics
    /// If the value is not a whole number below 2^53, as that of a continuous variable may not be.
    #[track_caller]
    pub fn integer(&self, var: Var) -> i64 {
        assert!(is_whole(self[var]), "branch: the value {} is not an exact integer", self[var]);
        self[var] as i64
    }

    /// The exact value of an objective that has whole costs, on integer variables only.
    ///
    /// # Panics
    /// If the objective has a continuous variable or a concave cost, or if its value is not a whole
    /// number below 1e30.
    ///
    /// ```
    /// use cp_simplex::{branch::Search, model::Model};
    ///
    /// let mut model = Model::new();
    /// let x = model.integer(0.0..1e9);
    /// model.maximize(999_999_999 * x);
    /// let best = Search::new(&model).solve().unwrap();
    /// assert_eq!(best.integer(x), 999_999_999);
    /// assert_eq!(best.integer_value(), 999_999_998_000_000_001);
    /// ```
    #[track_caller]
    pub fn integer_value(&self) -> i128 {
        let remainder = self.remainder.expect("branch: the objective is not a sum of integers");
        let is_exact = self.value.fract() == 0.0 && is_whole(remainder) && self.value.abs() < 1e30;
        assert!(is_exact, "branch: the objective {} is not an exact integer", self.value);
        self.value as i128 + remainder as i128
    }
}

impl Index<Var> for Best {
    type Output = f64;
    fn index(&self, var: Var) -> &f64 {
        &self.point[var]
    }
}

impl Index<&Var> for Best {
    type Output = f64;
    fn index(&self, var: &Var) -> &f64 {
        &self.point[var]
    }
}

/// Why a search has no point to return.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum NoBest {
    /// No point satisfies the constraints with integers where they are required.
    Infeasible,
    /// There are such points, and the objective improves without limit.
    Unbounded,
    /// This variable has a concave cost, but neither bounds nor constraints limit its range.
    UnboundedRange(Var),
    /// A limit of yours stopped the search before it found a point. Or you set none, and the search
    /// went so deep that it filled the default memory.
    Stopped {
        /// No point is better than this.
        bound: f64,
    },
    /// Floats could not settle a part of the search: a relaxation failed its check, an integer
    /// passed 2^53, or the objective overflowed. If you set a limit, any point found is returned instead.
    Uncertain,
}

impl fmt::Display for NoBest {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Infeasible => "the model is infeasible",
            Self::Unbounded => "the model is unbounded",
            Self::UnboundedRange(_) => "a variable with a concave cost has an unbounded range",
            Self::Stopped { .. } => "a limit stopped the search",
            Self::Uncertain => "no answer passed the check",
        })
    }
}

impl error::Error for NoBest {}
