//! The revised simplex method, for models whose rows × columns is too large for a dense dictionary.
//!
//! ```
//! use cp_simplex::model::{Expr, Model};
//! use cp_simplex::sparse;
//!
//! let mut model = Model::new();
//! let x: Vec<_> = (0..20_001).map(|_| model.var(0.0..=1.0)).collect();
//! for pair in x.windows(2) {
//!     model.constrain(pair[0] + pair[1], 1.0..);
//! }
//! model.minimize(x.iter().sum::<Expr>());
//! assert_eq!(sparse::solve(&model).unwrap().value, 10_000.0);
//! ```
//!
//! Use the dense solver when most entries are nonzero, or when one side is much shorter than the
//! other. Use this one when both sides exceed about a thousand and a column has only a few entries.
//!
//! # The method
//!
//! The dual method leads, with bound flipping and perturbed costs, and the primal method cleans up.
//! If only the primal method can start from the first basis, it leads. Both price by steepest edge.
//! Bounds and ranges take no extra rows. The basis is a sparse LU with Forrest and Tomlin's update,
//! and a pivot's cost follows the nonzeros that it touches rather than the model's size. There is no
//! presolve.
//!
//! Rows that form long chains also get a crash basis, and a tall or wide model also gets the method
//! that suits its shape. These starts take turns with the usual one, and the first to end wins.
//!
//! The answer gets the same check as [`Model::solve`]'s, and keeps the same promise.
//!
//! # Reading the source
//!
//! `engine` starts from the basis of `crash`, and runs the primal and dual `steps`. Those choose by
//! `pricing`, and move a `vertex` by the rows and columns of a `tableau`. That solves with the
//! `factors`: by default `lu`, with its `elimination` and `triangular` solves. [`Revised`] offers the
//! others, which are in `inverses` and `reid`.

#[path = "sparse/crash.rs"]
mod crash;
#[path = "sparse/elimination.rs"]
mod elimination;
#[path = "sparse/engine.rs"]
mod engine;
#[path = "sparse/factors.rs"]
mod factors;
#[path = "sparse/inverses.rs"]
mod inverses;
#[path = "sparse/lists.rs"]
mod lists;
#[path = "sparse/lu.rs"]
mod lu;
#[path = "sparse/pricing.rs"]
mod pricing;
#[path = "sparse/ranking.rs"]
mod ranking;
#[path = "sparse/reid.rs"]
mod reid;
#[path = "sparse/steps.rs"]
mod steps;
#[path = "sparse/tableau.rs"]
mod tableau;
#[path = "sparse/triangular.rs"]
mod triangular;
#[path = "sparse/vertex.rs"]
mod vertex;

use self::factors::Factors;
use self::inverses::{EtaFile, Inverse};
pub(crate) use self::lists::{
    Cell, Entry, Lists, add_to, cancelling_difference, column_lengths, largest,
};
use self::lu::Lu;
use self::pricing::EnteringRule;
use self::ranking::Ranking;
use self::reid::{Reduction, Reid};
pub(crate) use self::steps::SparseEngine;
use super::check;
use super::model::{Model, NoSolution, Solution};

/// Solves the model by the revised method, and checks the answer.
///
/// # Panics
/// If a variable is an integer.
///
/// # Complexity
/// Usually one to three pivots a row. Memory grows with the nonzeros of the model and of its basis
/// factors, never with rows × columns.
#[track_caller]
pub fn solve(model: &Model) -> Result<Solution, NoSolution> {
    model.assert_continuous("sparse::solve");
    let problem = model.problem();
    model.interpret(check::solve(problem, &mut SparseEngine::new(problem)))
}

/// How the revised method keeps its basis matrix. All give the same optimum.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Basis {
    /// Sparse LU with the Bartels-Golub update, and Ohyanagi and Ohuchi's bump reduction.
    ImprovedReid,
    /// The same with Reid's original reduction.
    Reid,
    /// Sparse LU, followed by one eta matrix a pivot: the product form.
    EtaFile,
    /// The explicit inverse, with a rank-one update. It takes rows × rows of memory.
    Inverse,
    /// Factors afresh at each pivot: the naive method.
    Afresh,
    /// Sparse LU with Forrest and Tomlin's update. The default, and the only one whose cost follows
    /// the nonzeros that a pivot touches rather than the number of rows.
    ForrestTomlin,
}

impl Basis {
    fn factors(self) -> Box<dyn Factors> {
        match self {
            Self::ImprovedReid => Box::new(Reid::new(Reduction::Improved)),
            Self::Reid => Box::new(Reid::new(Reduction::Original)),
            Self::EtaFile => Box::<EtaFile>::default(),
            Self::Inverse => Box::<Inverse>::default(),
            Self::Afresh | Self::ForrestTomlin => Box::<Lu>::default(),
        }
    }
}

/// Which method leads, and how it picks its pivots.
///
/// The primal rules start from the slack basis. If that is not feasible, they take over once dual
/// steps have made it so.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Pricing {
    /// The dual method with steepest edges and bound flipping. The default, and usually the fastest.
    DualSteepestEdge,
    /// The primal method, taking the largest reduced cost.
    Dantzig,
    /// As `Dantzig`, but among this many variables at a time, going on from where it last stopped.
    Partial(usize),
}

impl Pricing {
    /// The primal method's rule among this many variables, if it is not the steepest edge.
    fn rule(self, count: usize) -> Option<EnteringRule> {
        match self {
            Self::DualSteepestEdge => None,
            Self::Partial(block) if block < count => Some(partial_rule(block, count)),
            _ => Some(Box::new(Ranking::best)),
        }
    }
}

fn partial_rule(block: usize, count: usize) -> EnteringRule {
    let mut cursor = 0;
    Box::new(move |ranking| {
        ranking.best()?;
        loop {
            let variables = (cursor..cursor + block).map(|k| k % count);
            let best = variables.max_by_key(|&variable| ranking.score(variable).to_bits())?;
            cursor = (cursor + block) % count;
            if ranking.score(best) > 0.0 {
                return Some(best);
            }
        }
    })
}

/// The solver behind [`solve`], with its options.
///
/// `cp-simplex bundle` includes this type when a program names it. `snippets/sparse.rs` has only the
/// defaults.
///
/// ```
/// use cp_simplex::model::Model;
/// use cp_simplex::sparse::{Basis, Pricing, Revised};
///
/// let mut model = Model::new();
/// let x = model.var(0.0..);
/// model.constrain(2.0 * x, ..=3.0);
/// model.maximize(x);
/// let mut revised = Revised::new().pricing(Pricing::Partial(100)).basis(Basis::EtaFile);
/// assert_eq!((revised.solve(&model).unwrap().value, revised.pivots()), (1.5, 1));
/// ```
pub struct Revised {
    basis: Basis,
    pricing: Pricing,
    refactor_period: Option<usize>,
    pivots: usize,
    singleton_moves: usize,
}

impl Default for Revised {
    fn default() -> Self {
        Self::new()
    }
}

impl Revised {
    /// The defaults.
    pub fn new() -> Self {
        Self {
            basis: Basis::ForrestTomlin,
            pricing: Pricing::DualSteepestEdge,
            refactor_period: None,
            pivots: 0,
            singleton_moves: 0,
        }
    }

    /// Sets the method and its pricing.
    ///
    /// # Panics
    /// On `Partial(0)`.
    pub fn pricing(self, pricing: Pricing) -> Self {
        let is_empty = pricing == Pricing::Partial(0);
        assert!(!is_empty, "sparse: partial pricing needs at least one variable a block");
        Self { pricing, ..self }
    }

    /// Sets how the basis is kept.
    pub fn basis(self, basis: Basis) -> Self {
        Self { basis, ..self }
    }

    /// Factors the basis afresh after this many pivots, and otherwise only when accuracy drops. By
    /// default that happens once the growing solves have cost as much as a factorisation, or after
    /// about one pivot a row.
    pub fn refactor_every(self, pivots: usize) -> Self {
        Self { refactor_period: Some(pivots), ..self }
    }

    /// Solves the model from the start, and checks the answer.
    ///
    /// # Panics
    /// If a variable is an integer.
    #[track_caller]
    pub fn solve(&mut self, model: &Model) -> Result<Solution, NoSolution> {
        model.assert_continuous("sparse::Revised::solve");
        let problem = model.problem();
        let mut engine = SparseEngine::with_factors(problem, self.basis.factors());
        engine.pricer.rule = self.pricing.rule(problem.width() + problem.height());
        // A primal rule keeps to the slack basis.
        engine.is_cold = engine.pricer.rule.is_none();
        engine.refactor_period =
            if self.basis == Basis::Afresh { Some(1) } else { self.refactor_period };
        let answer = check::solve(problem, &mut engine);
        self.pivots += engine.tableau.pivots;
        self.singleton_moves += engine.tableau.factors.singleton_moves();
        model.interpret(answer)
    }

    /// The number of pivots made so far, over all solves.
    pub fn pivots(&self) -> usize {
        self.pivots
    }

    /// The number of singletons that Reid's bump reductions have moved so far.
    pub fn singleton_moves(&self) -> usize {
        self.singleton_moves
    }
}
