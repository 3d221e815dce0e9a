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
//! Whole numbers below 2^53 are exact, so a big-M row cannot be met by a nearly whole value, and
//! [`Best::integer_value`] gives an objective that is larger still. Other numbers may carry rounding:
//! for an integer `x`, the limit `0.3 / 0.1` allows 3. An excluded end is strict on an integer variable
//! and on a row of integer variables. Unless you set a limit or a gap, `Ok` is the optimum.
//!
//! The search presolves the model and solves its relaxation, which ends it if that optimum is whole.
//! Otherwise it dives for a first point, adds cuts and branches. It takes the node with the best bound,
//! and searches depth first from there for a while. A node is pruned only on a bound that allows for
//! rounding, and a point is kept only after a check against the model.
//!
//! Time is exponential at worst. Divisibility is settled quickly among up to 64 integers with wide
//! ranges. With more of them and no bounds, set a limit, or the search may not end. Relaxations are
//! dense, so models should stay within a few thousand rows and columns.
//!
//! # Reading the source
//!
//! `normalize` prepares the `program`, which is the search's copy of the model. `root` takes the steps
//! that come before branching, and uses `lattice` and `cuts`. The `tree` then takes `nodes`, propagates
//! each one's `domain`, solves its `relaxation`, and offers points to the `incumbent`.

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
use self::concave::{Chords, Concave, Curve};
use self::incumbent::Incumbent;
use self::limits::Limits;
use self::normalize::{mark_implied_integers, normalize_rows};
use self::numbers::SplitSum;
use self::program::Program;
use self::root::search_program;
use self::tree::Ending;
use super::model::{Model, Var};
use super::problem::Interval;
use std::borrow::Borrow;
use std::time::{Duration, Instant};

/// A model with integer variables, concave costs or both, and the limits on searching it.
pub struct Search<'a> {
    model: Model,
    curves: Option<Box<dyn Concave + 'a>>,
    gap: f64,
    limits: Limits,
}

impl<'a> Search<'a> {
    /// A search with no limit on time or nodes. The model's integer variables are integers in it.
    pub fn new(model: &'a Model) -> Self {
        Self { model: model.clone(), curves: None, gap: 0.0, limits: Limits::new() }
    }

    /// Requires these variables to be integers too.
    ///
    /// # Panics
    /// On a variable of another model.
    pub fn integer(mut self, vars: impl IntoIterator<Item = impl Borrow<Var>>) -> Self {
        for var in vars {
            self.model.make_integer(*var.borrow());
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
    pub fn concave(self, var: Var, f: impl Fn(f64) -> f64 + 'a) -> Self {
        let j = self.model.index(var);
        assert!(
            self.model.sign() < 0.0,
            "branch: variable {} has a concave cost, but the model maximises",
            j
        );
        let mut curves = self.curves.map_or(vec![], Concave::into_curves);
        curves.push(Curve { column: j, var, cost: Box::new(f) });
        Self { curves: Some(Box::new(Chords(curves))), ..self }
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
        self.limits.max_time = Some(time_limit);
        self
    }

    /// Stops after this many nodes, counted as in [`Best::nodes`].
    pub fn node_limit(mut self, node_limit: usize) -> Self {
        self.limits.max_nodes = Some(node_limit);
        self
    }

    /// Limits the memory of the nodes that wait to be searched. The default is 64 MiB.
    ///
    /// From half the limit the search goes depth first, and at the limit it stops. On top come two
    /// relaxations, each of up to 8 bytes × rows × columns, and copies of one that take up to half
    /// the limit, and at most 32 MiB.
    pub fn memory_limit(mut self, bytes: usize) -> Self {
        self.limits.max_bytes = Some(bytes);
        self
    }

    /// Searches for the best point. Unless you have set a limit, `Ok` is the optimum, or within your
    /// [`gap`](Self::gap) of it. If you have, see [`Best::proven`].
    ///
    /// # Panics
    /// If the relaxation is too large for [`Model::solve`].
    pub fn solve(self) -> Result<Best, NoBest> {
        let Self { model, curves, gap, mut limits } = self;
        limits.start = Instant::now();
        let mut model = model.with_whole_limits();
        match optimize(&model, curves.as_deref(), gap, &mut limits) {
            // If the relaxation is unbounded, so is the model, provided that it has any point.
            Err(NoBest::Unbounded) => {}
            answer => return answer,
        }
        let no_bound = model.sign() * f64::INFINITY;
        model.maximize(0.0);
        Err(match optimize(&model, None, gap, &mut limits) {
            Ok(_) => NoBest::Unbounded,
            Err(NoBest::Stopped { .. }) => NoBest::Stopped { bound: no_bound },
            Err(other) => other,
        })
    }
}

/// `Unbounded` speaks only of the relaxation.
fn optimize(
    model: &Model,
    curves: Option<&dyn Concave>,
    gap: f64,
    limits: &mut Limits,
) -> Result<Best, NoBest> {
    let mut program = Program::new(model.problem().clone(), model.integrality().to_vec());
    if curves.is_none() {
        mark_implied_integers(&mut program);
    }
    normalize_rows(&mut program);
    if program.problem.intervals().any(Interval::holds_nothing) {
        return Err(NoBest::Infeasible);
    }
    if let Some(curves) = curves {
        curves.bound_ranges(&mut program, limits)?;
    }
    let mut incumbent = Incumbent::new(model, curves, gap, &program);
    let ending = search_program(program, &mut incumbent, limits);
    report(model, incumbent, ending, limits)
}

/// States the end of a search in the model's own terms.
fn report(
    model: &Model,
    incumbent: Incumbent,
    ending: Ending,
    limits: &Limits,
) -> Result<Best, NoBest> {
    // Adding 0.0 turns −0.0 into 0.0.
    let stated = |value: f64| model.sign() * value + model.constant() + 0.0;
    let (unsearched, failure) = match ending {
        Ending::Exhausted => (f64::NEG_INFINITY, NoBest::Infeasible),
        Ending::Unbounded => return Err(NoBest::Unbounded),
        Ending::Stopped { bound } => (bound, NoBest::Stopped { bound: stated(bound) }),
        Ending::Uncertain { bound } => (bound, NoBest::Uncertain),
    };
    let proven = ending == Ending::Exhausted;
    let value = match incumbent.value {
        Some(value) if proven || limits.are_set() => value,
        _ => return Err(failure),
    };
    if value.rounded.is_infinite() {
        return Err(NoBest::Uncertain);
    }
    let total = SplitSum::new(model.constant()).plus(&value.times(model.sign()));
    Ok(Best {
        value: total.rounded + 0.0,
        bound: total.rounded + model.sign() * incumbent.most_gain(value.rounded, unsearched),
        proven,
        nodes: limits.nodes,
        remainder: incumbent.has_integer_objective().then_some(total.remainder),
        point: model.solution(value.rounded, incumbent.x, vec![]),
    })
}
