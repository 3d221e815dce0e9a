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
//! Use the dense solver when most entries are nonzero, or when one side is much shorter than the other.
//! Use this one when both sides pass about a thousand and a column has only a few entries.
//!
//! # The method
//!
//! The dual method leads, with steepest-edge pricing, bound flipping and perturbed costs, and the primal
//! method cleans up. Bounds and ranges take no extra rows. The basis is a sparse LU, changed at each pivot
//! by the Bartels–Golub update with Ohyanagi and Ohuchi's improved bump reduction. A run that takes too
//! many pivots switches to Bland's rule, which cannot cycle. There is no presolve.
//!
//! # The check
//!
//! Bounds hold exactly. Each row, each reduced cost's sign and the duality gap hold within 1e-9 of the
//! total size of their terms; the solver aims at 1e-15. "Infeasible" and "unbounded" are checked through
//! a Farkas vector and a ray. If a check fails, the solver goes on with tighter tolerances, and at last
//! with refined values at every pivot, before it answers [`NoSolution::Uncertain`]. What the dense core's
//! page says of the limits of a check holds here too, but no negative limit is ever taken for zero.

#[path = "sparse/basis.rs"]
mod basis;
#[path = "sparse/check.rs"]
mod check;
#[path = "sparse/driver.rs"]
mod driver;
#[path = "sparse/dual.rs"]
mod dual;
#[path = "sparse/options.rs"]
mod options;
#[path = "sparse/primal.rs"]
mod primal;
#[path = "sparse/problem.rs"]
mod problem;
#[path = "sparse/refine.rs"]
mod refine;
#[path = "sparse/state.rs"]
mod state;
#[path = "sparse/storage.rs"]
mod storage;

pub use self::basis::others::Basis;

pub use self::options::{Pricing, Revised};
use super::model::{Model, NoSolution, Solution};

/// Solves the model by the revised method, and checks the answer.
///
/// Memory grows with the nonzeros of the model and of its basis factors, never with rows × columns.
pub fn solve(model: &Model) -> Result<Solution, NoSolution> {
    state::State::new(&problem::Problem::new(model), &mut basis::Lu::default()).solve(model)
}
