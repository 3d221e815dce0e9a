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
//! other. Use this one when both sides pass about a thousand and a column has only a few entries.
//!
//! # The method
//!
//! The dual method leads, with bound flipping and perturbed costs, and the primal method cleans up.
//! If only the primal method can start from the first basis, it leads. Both price by steepest edge.
//! Bounds and ranges take no extra rows. The basis is a sparse LU with Forrest and Tomlin's update,
//! and a pivot's cost follows the nonzeros that it touches rather than the model's size. There is no
//! presolve; [`auto`](super::auto) adds one.
//!
//! The answer gets the same check as [`Model::solve`]'s, and keeps the same promise.
//!
//! # Reading the source
//!
//! `engine` chooses between `primal` and `dual`. Their steps share `pricing` and `ratio`, and make a
//! `walk`, which moves a `vertex` by the rows and columns of a `tableau`. That solves with the
//! `factors`, and `upkeep` renews them.

#[path = "sparse/dual.rs"]
mod dual;
#[path = "sparse/engine.rs"]
mod engine;
#[path = "sparse/factors.rs"]
mod factors;
#[path = "sparse/lists.rs"]
mod lists;
#[path = "sparse/matrix.rs"]
mod matrix;
#[path = "sparse/options.rs"]
mod options;
#[path = "sparse/pricing.rs"]
mod pricing;
#[path = "sparse/primal.rs"]
mod primal;
#[path = "sparse/ranking.rs"]
mod ranking;
#[path = "sparse/ratio.rs"]
mod ratio;
#[path = "sparse/tableau.rs"]
mod tableau;
#[path = "sparse/tolerance.rs"]
mod tolerance;
#[path = "sparse/upkeep.rs"]
mod upkeep;
#[path = "sparse/vertex.rs"]
mod vertex;
#[path = "sparse/walk.rs"]
mod walk;

pub(crate) use self::engine::SparseEngine;
pub use self::options::{Basis, Pricing, Revised};
pub(crate) use self::vertex::FAR;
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
