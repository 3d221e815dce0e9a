//! State a problem as its statement does: any bounds, equalities, minimise or maximise.
//!
//! ```
//! use cp_simplex::model::Model;
//!
//! let mut model = Model::new();
//! let (x, y, z) = (model.var(0.0..), model.var(0.0..=4.0), model.var(..));
//! let budget = model.at_most(2 * x + y, 6);
//! model.equal(x + y, 1 - z);
//! model.maximize(x + y);
//! let solution = model.solve().unwrap();
//! assert_eq!((solution.value, solution[z], solution.dual(budget)), (5.0, -4.0, 0.5));
//! ```
//!
//! Bounds are Rust ranges of `f64`. An infinite end means no bound, and an empty range makes the model
//! infeasible.
//!
//! An excluded end, as in `0.0..5.0`, is strict on an integer variable and on a row of integer variables.
//! On a continuous one it means a hair inside, about one `f64` step. That is less than a solver's tolerance,
//! so it does not make an inequality strict: write `..=`, and leave a margin where you need one.
//!
//! Time a program with `--release`. A debug build solves many times slower.

#[path = "model/dense.rs"]
mod dense;
#[path = "model/expr.rs"]
mod expr;
#[path = "model/granularity.rs"]
mod granularity;
#[path = "model/handle.rs"]
mod handle;
#[path = "model/lp_format.rs"]
mod lp_format;
#[path = "model/range.rs"]
mod range;
#[path = "model/shorthand.rs"]
mod shorthand;
#[path = "model/solution.rs"]
mod solution;
#[path = "model/statement.rs"]
mod statement;
#[path = "model/total.rs"]
mod total;

pub use self::dense::Solver;
pub use self::expr::Expr;
pub(crate) use self::granularity::{Granularity, count_in_steps};
pub(crate) use self::handle::Handles;
pub use self::handle::{Constraint, Var};
pub use self::shorthand::dot;
pub use self::solution::{NoSolution, Solution};
pub use self::statement::Model;
