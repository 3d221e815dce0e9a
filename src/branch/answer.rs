//! What a search returns.

use super::super::model::{Expr, Solution, Var};
use std::ops::Index;
use std::{error, fmt};

/// The best point found. `best[x]` or `best[&x]` is the value of a variable.
///
/// Integer variables hold exact integers. A row of integer variables holds exactly, but for the
/// rounding of any fractions in it. The other variables are a checked optimum for those integers.
#[derive(Clone, Debug)]
pub struct Best {
    /// The objective at this point, concave costs included.
    pub value: f64,
    /// No point is better than this.
    pub bound: f64,
    /// Whether `value` is within the gap of the optimum. False if a limit stopped the search, or a
    /// relaxation that mattered failed its check.
    pub proven: bool,
    /// The number of nodes whose relaxation was solved.
    pub nodes: usize,
    pub(super) point: Solution,
}

impl Best {
    /// The value of any expression at this point.
    pub fn eval(&self, expr: impl Into<Expr>) -> f64 {
        self.point.eval(expr)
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
    /// A limit stopped the search before it found a point.
    Stopped {
        /// No point is better than this.
        bound: f64,
    },
    /// A relaxation failed its check, and no point was found elsewhere.
    Uncertain,
}

impl fmt::Display for NoBest {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Infeasible => "the model is infeasible",
            Self::Unbounded => "the model is unbounded",
            Self::UnboundedRange(_) => "a variable with a concave cost has an unbounded range",
            Self::Stopped { .. } => "a limit stopped the search before it found a point",
            Self::Uncertain => "no answer passed the check",
        })
    }
}

impl error::Error for NoBest {}
