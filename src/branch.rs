//! Branch and bound, for integer variables and for separable concave costs.
//!
//! ```
//! use cp_simplex::{branch::Search, model::Model};
//!
//! let mut model = Model::new();
//! let (x, y) = (model.integer(0.0..), model.binary());
//! model.at_most(2 * x + 3 * y, 7.5);
//! model.maximize(3 * x + 4 * y);
//! let best = Search::new(&model).solve().unwrap();
//! assert_eq!((best.value, best[x], best[y], best.proven), (10.0, 2.0, 1.0, true));
//! ```
//!
//! Whole numbers below 2^53 are exact, so a big-M row cannot be met by a nearly whole value. Other
//! numbers may carry rounding: for an integer `x`, the limit `0.3 / 0.1` allows 3. An excluded end
//! is strict on an integer variable and on a row of integer variables.
//!
//! The search presolves the model and solves its relaxation, which ends it if that optimum is whole.
//! Otherwise it adds cuts and branches. It takes the node with the best bound, and searches depth
//! first from there for a while. A node is pruned only on a bound that allows for rounding, and a
//! point is kept only after a check against the model.
//!
//! Time is exponential at worst. Divisibility is settled quickly among up to 64 integers with wide
//! ranges. With more of them and no bounds, set a limit, or the search may not end. Relaxations are
//! dense, so models should stay within a few thousand rows and columns.
//!
//! # Reading the source
//!
//! `normalize` restates the model as a `program`. `root` takes the steps that come before branching,
//! which use `lattice` and `cuts`. The `tree` then takes `nodes`, propagates each one's `domain`,
//! solves its `relaxation`, and offers points to the `incumbent`.

#[path = "branch/answer.rs"]
mod answer;
#[path = "branch/concave.rs"]
mod concave;
#[path = "branch/cuts.rs"]
mod cuts;
#[path = "branch/domain.rs"]
mod domain;
#[path = "branch/incumbent.rs"]
mod incumbent;
#[path = "branch/inequality.rs"]
mod inequality;
#[path = "branch/lattice.rs"]
mod lattice;
#[path = "branch/limits.rs"]
mod limits;
#[path = "branch/nodes.rs"]
mod nodes;
#[path = "branch/normalize.rs"]
mod normalize;
#[path = "branch/numbers.rs"]
mod numbers;
#[path = "branch/presolve.rs"]
mod presolve;
#[path = "branch/program.rs"]
mod program;
#[path = "branch/pseudocosts.rs"]
mod pseudocosts;
#[path = "branch/relaxation.rs"]
mod relaxation;
#[path = "branch/root.rs"]
mod root;
#[path = "branch/rounding.rs"]
mod rounding;
#[path = "branch/tree.rs"]
mod tree;

pub use self::answer::{Best, NoBest};
use self::concave::{Curve, bound_curves};
use self::incumbent::Incumbent;
use self::limits::Limits;
use self::normalize::{mark_implied_integers, round_limits};
use self::program::Program;
use self::root::search_program;
use self::tree::Ending;
use super::model::{Model, Var};
use super::problem::{Interval, Problem};
use std::borrow::Borrow;
use std::time::{Duration, Instant};

/// Leaves most of a judge's 256 MB to the relaxation and to the rest of the program.
const DEFAULT_MEMORY: usize = 64 << 20;

/// A model with integer variables, concave costs or both, and the limits on searching it.
pub struct Search<'a> {
    model: &'a Model,
    is_integer: Vec<bool>,
    curves: Vec<Curve<'a>>,
    gap: f64,
    limits: Limits,
}

impl<'a> Search<'a> {
    /// A search with no limit on time or nodes. The model's integer variables are integers in it.
    pub fn new(model: &'a Model) -> Self {
        let is_integer = (0..model.problem().width()).map(|j| model.is_integer(j)).collect();
        let limits = Limits::new(DEFAULT_MEMORY);
        Self { model, is_integer, curves: vec![], gap: 0.0, limits }
    }

    /// Requires these variables to be integers too.
    ///
    /// # Panics
    /// On a variable of another model.
    pub fn integer(mut self, vars: impl IntoIterator<Item = impl Borrow<Var>>) -> Self {
        for var in vars {
            self.is_integer[self.model.index(*var.borrow())] = true;
        }
        self
    }

    /// Adds `f(var)` to the cost that the model minimises. Chords of `f` give the lower bounds.
    ///
    /// `f` must be concave and finite on the range that the bounds and constraints leave to `var`.
    ///
    /// # Panics
    /// If the model maximises, or on a variable of another model. The search panics if it meets a
    /// value of `f` that is not finite, or one below a chord.
    ///
    /// ```
    /// use cp_simplex::{branch::Search, model::Model};
    ///
    /// // Buy 9 units from two sellers who give discounts.
    /// let mut model = Model::new();
    /// let (x, y) = (model.var(0.0..), model.var(0.0..=5.0));
    /// model.constrain(x + y, 9.0..=9.0);
    /// let search = Search::new(&model).concave(x, |t| 2.0 * t.sqrt()).concave(y, f64::sqrt);
    /// let best = search.solve().unwrap();
    /// assert_eq!((best.value, best[x]), (6.0, 9.0));
    /// ```
    pub fn concave(mut self, var: Var, f: impl Fn(f64) -> f64 + 'a) -> Self {
        let j = self.model.index(var);
        assert!(
            self.model.sign() < 0.0,
            "branch: variable {} has a concave cost, but the model maximises",
            j
        );
        self.curves.push(Curve { column: j, var, cost: Box::new(f) });
        self
    }

    /// Accepts a value within `gap` of the optimum. The default is 0.
    ///
    /// If the objective moves in steps, as a sum of integers does, the optimum is exact. Otherwise
    /// rounding adds to the gap 1e-10 of the value, or of the smallest cost if that is more.
    ///
    /// # Panics
    /// If `gap` is negative or NaN.
    pub fn gap(self, gap: f64) -> Self {
        assert!(gap >= 0.0, "branch: the gap is {}", gap);
        Self { gap, ..self }
    }

    /// Stops once this time has passed, even in the middle of a relaxation.
    pub fn time_limit(mut self, time_limit: Duration) -> Self {
        self.limits.max_time = time_limit;
        self
    }

    /// Stops after this many nodes, counted as in [`Best::nodes`].
    pub fn node_limit(mut self, node_limit: usize) -> Self {
        self.limits.max_nodes = node_limit;
        self
    }

    /// Limits the memory of the nodes that wait to be searched. The default is 64 MiB.
    ///
    /// From half the limit the search goes depth first, and at the limit it stops with its best
    /// point and bound. On top come two relaxations, each of up to 8 bytes × rows × columns.
    pub fn memory_limit(mut self, bytes: usize) -> Self {
        self.limits.max_bytes = bytes;
        self
    }

    /// Searches for the best point.
    ///
    /// # Panics
    /// If the relaxation is too large for [`Model::solve`].
    pub fn solve(self) -> Result<Best, NoBest> {
        let mut limits = Limits { start: Instant::now(), ..self.limits };
        match self.optimize(&self.model.problem().costs, &self.curves, &mut limits) {
            // If the relaxation is unbounded, so is the model, provided that it has any point.
            Err(NoBest::Unbounded) => {}
            answer => return answer,
        }
        Err(match self.optimize(&vec![0.0; self.is_integer.len()], &[], &mut limits) {
            Ok(_) => NoBest::Unbounded,
            Err(NoBest::Stopped { .. }) => {
                NoBest::Stopped { bound: self.model.sign() * f64::INFINITY }
            }
            Err(other) => other,
        })
    }

    /// Searches the model with this objective. `Unbounded` speaks only of the relaxation.
    fn optimize(
        &self,
        costs: &[f64],
        curves: &[Curve],
        limits: &mut Limits,
    ) -> Result<Best, NoBest> {
        let problem = Problem { costs: costs.to_vec(), ..self.model.problem().clone() };
        let mut program = Program::new(problem, self.is_integer.clone());
        if curves.is_empty() {
            mark_implied_integers(&mut program);
        }
        round_limits(&mut program, self.model, &self.is_integer);
        if program.problem.intervals().any(Interval::is_empty) {
            return Err(NoBest::Infeasible);
        }
        bound_curves(curves, &mut program, limits)?;
        let mut incumbent =
            Incumbent::new(self.model, &self.is_integer, costs, curves, self.gap, &program);
        let ending = search_program(program, &mut incumbent, limits);
        self.report(incumbent, ending, limits.nodes)
    }

    fn report(&self, incumbent: Incumbent, ending: Ending, nodes: usize) -> Result<Best, NoBest> {
        // Adding 0.0 turns −0.0 into 0.0.
        let stated = |value: f64| self.model.sign() * value + self.model.constant() + 0.0;
        let (unsearched, failure) = match ending {
            Ending::Exhausted => (f64::NEG_INFINITY, NoBest::Infeasible),
            Ending::Unbounded => return Err(NoBest::Unbounded),
            Ending::Stopped { bound } => (bound, NoBest::Stopped { bound: stated(bound) }),
            Ending::Uncertain { bound } => (bound, NoBest::Uncertain),
        };
        let value = incumbent.value().ok_or(failure)?;
        Ok(Best {
            value: stated(value),
            bound: stated(incumbent.final_bound(value, unsearched)),
            proven: ending == Ending::Exhausted,
            nodes,
            point: self.model.solution(value, incumbent.x, vec![]),
        })
    }
}
