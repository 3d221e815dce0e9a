//! What a solve gives back, in the model's own terms.

use super::expr::Expr;
use super::handle::{Constraint, Handles, Var};
use std::ops::Index;
use std::{error, fmt};

/// A checked optimum. `solution[x]` or `solution[&x]` is the value of a variable, and lies within its bounds.
///
/// # Panics
/// Its methods panic on a variable or constraint that the model did not have when it was solved.
#[derive(Clone, Debug)]
pub struct Solution {
    /// The optimal value of the objective, with its constant.
    pub value: f64,
    pub(super) x: Vec<f64>,
    pub(super) duals: Vec<f64>,
    pub(super) reduced_costs: Vec<f64>,
    pub(super) handles: Handles,
}

impl Solution {
    /// The value of any expression at this point.
    pub fn eval(&self, expr: impl Into<Expr>) -> f64 {
        expr.into().eval(|var| self[var])
    }

    /// How fast the optimum changes as the constraint's binding end rises. So it is ≥ 0 for a ≤ row of a
    /// maximisation and for a ≥ row of a minimisation.
    pub fn dual(&self, constraint: Constraint) -> f64 {
        self.duals[self.handles.row(constraint)]
    }

    /// The variable's cost less the duals times its column: how fast the objective changes as it rises.
    pub fn reduced_cost(&self, var: Var) -> f64 {
        self.reduced_costs[self.handles.column(var)]
    }
}

impl Index<Var> for Solution {
    type Output = f64;
    fn index(&self, var: Var) -> &f64 {
        &self.x[self.handles.column(var)]
    }
}

impl Index<&Var> for Solution {
    type Output = f64;
    fn index(&self, var: &Var) -> &f64 {
        &self[*var]
    }
}

/// Why a model has no [`Solution`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoSolution {
    /// No point satisfies every bound and constraint.
    Infeasible,
    /// There are feasible points, and the objective improves without limit.
    Unbounded,
    /// No answer passed the check.
    Uncertain,
}

impl fmt::Display for NoSolution {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Infeasible => "the model is infeasible",
            Self::Unbounded => "the model is unbounded",
            Self::Uncertain => "no answer passed the check",
        })
    }
}

impl error::Error for NoSolution {}
