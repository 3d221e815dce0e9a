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
//! The search simplifies the model, adds cuts to its relaxation, and then splits it into nodes. It
//! takes the node with the best bound and searches depth first from there for a while. A node is
//! dropped only on a bound that allows for rounding, and a point is kept only after a check against
//! the model.
//!
//! Time is exponential at worst. Divisibility is settled quickly among up to 64 integers with wide
//! ranges. With more of them and no bounds, set a limit, or the search may not end. Relaxations are
//! dense, so models should stay within a few thousand rows and columns.

#[path = "branch/budget.rs"]
mod budget;
#[path = "branch/choice.rs"]
mod choice;
#[path = "branch/combination.rs"]
mod combination;
#[path = "branch/concave.rs"]
mod concave;
#[path = "branch/cuts.rs"]
mod cuts;
#[path = "branch/dive.rs"]
mod dive;
#[path = "branch/explore.rs"]
mod explore;
#[path = "branch/incumbent.rs"]
mod incumbent;
#[path = "branch/lattice.rs"]
mod lattice;
#[path = "branch/lp.rs"]
mod lp;
#[path = "branch/neighbourhood.rs"]
mod neighbourhood;
#[path = "branch/normalize.rs"]
mod normalize;
#[path = "branch/numbers.rs"]
mod numbers;
#[path = "branch/open.rs"]
mod open;
#[path = "branch/presolve.rs"]
mod presolve;
#[path = "branch/program.rs"]
mod program;
#[path = "branch/propagate.rs"]
mod propagate;
#[path = "branch/puzzle.rs"]
mod puzzle;
#[path = "branch/reduction.rs"]
mod reduction;
#[path = "branch/relaxation.rs"]
mod relaxation;
#[path = "branch/tree.rs"]
mod tree;
#[path = "branch/workspace.rs"]
mod workspace;

use self::budget::{Budget, Limits};
use self::concave::Curve;
use self::explore::{Ending, explore};
use self::incumbent::Incumbent;
use self::program::Program;
use self::workspace::Quest;
use super::model::{Expr, Model, Solution, Var};
use std::borrow::Borrow;
use std::ops::Index;
use std::time::Duration;
use std::{error, fmt};

/// Leaves most of a judge's 256 MB to the relaxation and to the rest of the program.
const DEFAULT_MEMORY: usize = 64 << 20;

/// A model with integer variables, concave costs or both, and the limits on searching it.
pub struct Search<'a> {
    model: &'a Model,
    integer: Vec<bool>,
    curves: Vec<Curve<'a>>,
    gap: f64,
    limits: Limits,
}

impl<'a> Search<'a> {
    /// A search with no limit on time or nodes. The model's integer variables are integers in it.
    pub fn new(model: &'a Model) -> Self {
        let integer = (0..model.problem().width()).map(|j| model.is_integer(j)).collect();
        let limits = Limits { memory: DEFAULT_MEMORY, ..Limits::NONE };
        Self { model, integer, curves: vec![], gap: 0.0, limits }
    }

    /// Requires these variables to be integers too.
    ///
    /// # Panics
    /// On a variable of another model.
    pub fn integer(mut self, vars: impl IntoIterator<Item = impl Borrow<Var>>) -> Self {
        for var in vars {
            self.integer[self.model.index(*var.borrow())] = true;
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
    /// rounding adds to the gap 1e-9 of the value, or of the smallest cost if that is more.
    ///
    /// # Panics
    /// If `gap` is negative or NaN.
    pub fn gap(self, gap: f64) -> Self {
        assert!(gap >= 0.0, "branch: the gap is {}", gap);
        Self { gap, ..self }
    }

    /// Stops once this time has passed, even in the middle of a relaxation.
    pub fn time_limit(mut self, time_limit: Duration) -> Self {
        self.limits.time = time_limit;
        self
    }

    /// Stops after this many nodes, counted as in [`Best::nodes`].
    pub fn node_limit(mut self, node_limit: usize) -> Self {
        self.limits.nodes = node_limit;
        self
    }

    /// Limits the memory of the nodes that wait to be searched. The default is 64 MiB.
    ///
    /// From half the limit the search goes depth first, and at the limit it stops with its best
    /// point and bound. On top come up to four relaxations, each of 8 bytes × rows × columns.
    pub fn memory_limit(mut self, bytes: usize) -> Self {
        self.limits.memory = bytes;
        self
    }

    /// Searches for the best point.
    ///
    /// # Panics
    /// If the relaxation is too large for [`Model::solve`].
    pub fn solve(self) -> Result<Best, NoBest> {
        let budget = Budget::new(self.limits);
        let mut program = normalize::normalize(self.model, &self.integer);
        if program.has_empty_interval() {
            return Err(NoBest::Infeasible);
        }
        concave::find_ranges(&self.curves, &mut program, &budget)?;
        let mut quest = self.quest(&program, &self.curves, budget);
        match explore(program.clone(), &mut quest) {
            Ending::Unbounded => Err(self.settle_unbounded(program, quest.budget)),
            ending => self.report(&quest, ending),
        }
    }

    fn quest<'q>(&'q self, program: &Program, curves: &'q [Curve], budget: Budget) -> Quest<'q> {
        let incumbent = Incumbent::new(self.model, &self.integer, program, curves, self.gap);
        Quest { incumbent, curves, budget, bound: f64::INFINITY, is_nested: false }
    }

    /// If the relaxation is unbounded, so is the model, provided that it has any point.
    fn settle_unbounded(&self, mut program: Program, budget: Budget) -> NoBest {
        for column in &mut program.columns {
            column.cost = 0.0;
        }
        let mut quest = self.quest(&program, &[], budget);
        let ending = explore(program, &mut quest);
        match self.report(&quest, ending) {
            Ok(_) => NoBest::Unbounded,
            Err(NoBest::Stopped { .. }) => {
                NoBest::Stopped { bound: self.model.sign() * f64::INFINITY }
            }
            Err(other) => other,
        }
    }

    fn report(&self, quest: &Quest, ending: Ending) -> Result<Best, NoBest> {
        // Adding 0.0 turns −0.0 into 0.0.
        let stated = |value: f64| self.model.sign() * value + self.model.constant() + 0.0;
        let left = if ending == Ending::Exhausted { f64::NEG_INFINITY } else { quest.bound };
        let bound = stated(quest.incumbent.final_bound(left));
        match (quest.incumbent.best(), ending) {
            (Some(best), _) => Ok(Best {
                value: stated(best.value),
                bound,
                proven: ending == Ending::Exhausted,
                nodes: quest.budget.nodes,
                point: self.model.solution(best.value, best.x.clone(), vec![]),
            }),
            (None, Ending::Exhausted) => Err(NoBest::Infeasible),
            (None, Ending::Stopped) => Err(NoBest::Stopped { bound }),
            (None, _) => Err(NoBest::Uncertain),
        }
    }
}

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
    /// The number of nodes whose relaxation was solved, those of dives included.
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
