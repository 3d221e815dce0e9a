//! Branch and bound, for integer variables and for separable concave costs.
//!
//! ```
//! use cp_simplex::{branch::Search, model::Model};
//!
//! let mut model = Model::new();
//! let (x, y) = (model.var(0.0..), model.var(0.0..=1.0));
//! model.constrain(2.0 * x + 3.0 * y, ..=7.5);
//! model.maximize(3.0 * x + 4.0 * y);
//! let best = Search::new(&model).integer([x, y]).solve().unwrap();
//! assert_eq!((best.value, best[x], best[y], best.proven), (10.0, 2.0, 1.0, true));
//! ```
//!
//! The search dives into one child and parks the other, then resumes at the parked node with the best
//! bound. Each relaxation starts from its parent's basis. Time is exponential at worst, and without a
//! limit a search over integer variables that nothing bounds may not end.

#[path = "branch/tree.rs"]
mod tree;

use super::model::{Expr, Model, Solution, Var};
use std::borrow::Borrow;
use std::ops::Index;
use std::time::Duration;
use std::{error, fmt};

/// A concave cost: its variable's index, the function and the variable.
type Curve<'a> = (usize, Box<dyn Fn(f64) -> f64 + 'a>, Var);

/// A model with integer variables, concave costs or both, and the limits on searching it.
pub struct Search<'a> {
    model: &'a Model,
    integer: Vec<bool>,
    curves: Vec<Curve<'a>>,
    gap: f64,
    time_limit: Duration,
    node_limit: usize,
}

impl<'a> Search<'a> {
    /// A search with no limits, in which every variable is still continuous.
    pub fn new(model: &'a Model) -> Self {
        let integer = vec![false; model.bounds.len()];
        Self {
            model,
            integer,
            curves: vec![],
            gap: 0.0,
            time_limit: Duration::MAX,
            node_limit: usize::MAX,
        }
    }

    /// Requires these variables to be integers. A 0/1 variable is one with the bounds `0.0..=1.0`.
    ///
    /// # Panics
    /// On a variable of another model.
    pub fn integer(mut self, vars: impl IntoIterator<Item = impl Borrow<Var>>) -> Self {
        vars.into_iter().for_each(|var| self.integer[self.model.index(*var.borrow())] = true);
        self
    }

    /// Adds `f(var)` to the cost that the model minimises. Chords of `f` give the lower bounds.
    ///
    /// `f` must be concave and finite on the range that the bounds and constraints leave to `var`.
    ///
    /// # Panics
    /// If the model maximises, or on a variable of another model. The search panics if it meets a value
    /// of `f` that is not finite, or one below a chord.
    ///
    /// ```
    /// use cp_simplex::{branch::Search, model::Model};
    ///
    /// // Buy 9 units from two sellers who give discounts.
    /// let mut model = Model::new();
    /// let (x, y) = (model.var(0.0..), model.var(0.0..=5.0));
    /// model.constrain(x + y, 9.0..=9.0);
    /// let best = Search::new(&model).concave(x, |t| 2.0 * t.sqrt()).concave(y, f64::sqrt).solve().unwrap();
    /// assert_eq!((best.value, best[x]), (6.0, 9.0));
    /// ```
    pub fn concave(mut self, var: Var, f: impl Fn(f64) -> f64 + 'a) -> Self {
        let j = self.model.index(var);
        assert!(
            !self.model.maximizing,
            "branch: variable {} has a concave cost, but the model maximises",
            j
        );
        self.curves.push((j, Box::new(f), var));
        self
    }

    /// Accepts a value within `gap` of the optimum. The default is 0.
    ///
    /// Rounding adds 1e-9 of the total size of the objective's terms, unless the objective can only be
    /// an integer.
    ///
    /// # Panics
    /// If `gap` is negative or NaN.
    pub fn gap(self, gap: f64) -> Self {
        assert!(gap >= 0.0, "branch: the gap is {}", gap);
        Self { gap, ..self }
    }

    /// Stops once this time has passed. The clock is read between relaxations.
    pub fn time_limit(self, time_limit: Duration) -> Self {
        Self { time_limit, ..self }
    }

    /// Stops after this many relaxations.
    pub fn node_limit(self, node_limit: usize) -> Self {
        Self { node_limit, ..self }
    }

    /// Searches. It panics where [`Model::solve`] would.
    pub fn solve(self) -> Result<Best, NoBest> {
        tree::search(&self)
    }
}

/// The best point found. `best[x]` is the value of a variable.
///
/// Integer variables hold exact integers. A row of integer variables and coefficients holds exactly while
/// its terms stay below 2^53, and any other row within 1e-12 of the total size of its terms.
#[derive(Clone, Debug)]
pub struct Best {
    /// The objective at this point, concave costs included.
    pub value: f64,
    /// No point is better than this.
    pub bound: f64,
    /// Whether `value` is within the gap of the optimum. False if a limit stopped the search, or a
    /// relaxation that mattered failed its check.
    pub proven: bool,
    /// The number of relaxations solved.
    pub nodes: usize,
    point: Solution,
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
