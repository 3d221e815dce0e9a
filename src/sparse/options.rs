//! The solver's options and counts. The paste leaves them out, to stay small.

use super::super::model::{Model, NoSolution, Solution};
use super::Basis;
use super::basis::{Factors, Lu};
use super::problem::Problem;
use super::state::State;

/// Which method leads, and how it picks its pivots.
///
/// If the start is not feasible, the primal method takes over once dual steps have made it so.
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

/// The solver behind [`solve`](super::solve), with its options.
///
/// `cp-simplex bundle` includes this type when a program names it. `snippets/sparse.rs` has only the defaults.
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
    factors: Box<dyn Factors>,
    pricing: Pricing,
    interval: Option<usize>,
    pivots: usize,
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
            factors: Box::<Lu>::default(),
            pricing: Pricing::DualSteepestEdge,
            interval: None,
            pivots: 0,
        }
    }

    /// Sets the method and its pricing.
    ///
    /// # Panics
    /// On `Partial(0)`.
    pub fn pricing(self, pricing: Pricing) -> Self {
        assert!(
            pricing != Pricing::Partial(0),
            "sparse: partial pricing needs at least one variable a block"
        );
        Self { pricing, ..self }
    }

    /// Sets how the basis is kept.
    pub fn basis(self, basis: Basis) -> Self {
        Self { factors: basis.factors(), ..self }
    }

    /// Factors the basis afresh after this many pivots, and otherwise only when accuracy drops. By default
    /// that happens once the growing solves have cost as much as a factorisation.
    pub fn refactor_every(self, pivots: usize) -> Self {
        Self { interval: Some(pivots), ..self }
    }

    /// Solves the model from the start, and checks the answer.
    pub fn solve(&mut self, model: &Model) -> Result<Solution, NoSolution> {
        let problem = Problem::new(model);
        let mut state = State::new(&problem, &mut *self.factors);
        state.interval = self.interval;
        state.block = match self.pricing {
            Pricing::DualSteepestEdge => None,
            Pricing::Dantzig => Some(usize::MAX),
            Pricing::Partial(block) => Some(block),
        };
        let answer = state.solve(model);
        self.pivots += state.pivots;
        answer
    }

    /// The number of pivots made so far, over all solves.
    pub fn pivots(&self) -> usize {
        self.pivots
    }

    /// The number of singletons that bump reductions have moved so far.
    pub fn singleton_moves(&self) -> usize {
        self.factors.counts().1
    }
}
