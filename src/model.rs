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
//! Elsewhere it means about one `f64` step inside, which counts as rounding. So write `..=` there, and see
//! the first recipe for a strict inequality.
//!
//! Time a program with `--release`. A debug build solves many times slower.
//!
//! # Recipes
//!
//! ## A strict inequality, as a yes-or-no question
//!
//! Give every strict row the same margin, and maximise it. The rows can hold if it is positive.
//!
//! ```
//! use cp_simplex::model::Model;
//!
//! // Are there x, y ≥ 0 with x + y ≤ 2, x > y and y > least?
//! let can_hold = |least: f64| {
//!     let mut model = Model::new();
//!     let (x, y, margin) = (model.var(0.0..), model.var(0.0..), model.var(..=1.0));
//!     model.at_most(x + y, 2);
//!     model.at_least(x, y + margin);
//!     model.at_least(y, least + margin);
//!     model.maximize(margin);
//!     model.solve().unwrap().value > 0.0
//! };
//! assert!(can_hold(0.999) && !can_hold(1.0));
//! ```
//!
//! ## A fractional objective
//!
//! If the denominator is positive and the variables are bounded, let `t` be one over the denominator, and
//! take `t` times each variable as the unknowns. Every constant and bound becomes a multiple of `t`.
//!
//! ```
//! use cp_simplex::model::Model;
//!
//! // Maximise (5x + y + 1) / (x + y + 1), with x, y ≥ 0, x + y ≤ 4 and x ≤ 3.
//! let mut model = Model::new();
//! let (tx, ty, t) = (model.var(0.0..), model.var(0.0..), model.var(0.0..));
//! model.equal(tx + ty + t, 1);
//! model.at_most(tx + ty, 4 * t);
//! model.at_most(tx, 3 * t);
//! model.maximize(5 * tx + ty + t);
//! let solution = model.solve().unwrap();
//! assert_eq!((solution.value, solution[tx] / solution[t]), (4.0, 3.0));
//! ```
//!
//! ## Objectives in order of priority
//!
//! Hold each objective at its optimum, and go on to the next. That needs no huge weights.
//!
//! ```
//! use cp_simplex::model::{Model, Solver};
//!
//! let mut model = Model::new();
//! let (x, y) = (model.var(0.0..=3.0), model.var(0.0..=3.0));
//! model.at_most(x + y, 4);
//! let mut solver = Solver::new(model);
//! let mut optima = vec![];
//! for objective in [x + y, x - y] {
//!     solver.maximize(&objective);
//!     let optimum = solver.solve().unwrap().value;
//!     solver.at_least(objective, optimum);
//!     optima.push(optimum);
//! }
//! assert_eq!(optima, [4.0, 2.0]);
//! ```
//!
//! ## Taking the dual when the tableau fills
//!
//! A chain of rows like `x[i] ≤ x[i + 1]` can fill the tableau, however short the rows are. The dual has
//! the same optimum, and may stay sparse: a pair of rows for `|x − a|` becomes one ranged row. Its duals
//! are the first problem's variables. Otherwise take `sparse`.
//!
//! ```
//! use cp_simplex::model::{Expr, Model, dot};
//!
//! // Minimise Σ |x[i] − a[i]|, with x[i] ≤ x[i + 1]. Each link of the chain gets a price.
//! let a = [1, 5, 2, 3, 9];
//! let mut dual = Model::new();
//! let prices = dual.vars(a.len() - 1, 0.0..);
//! let mut rows = vec![Expr::new(); a.len()];
//! for (i, price) in prices.iter().enumerate() {
//!     rows[i] += price;
//!     rows[i + 1] -= price;
//! }
//! dual.maximize(dot(a, &rows));
//! let rows: Vec<_> = rows.into_iter().map(|row| dual.constrain(row, -1.0..=1.0)).collect();
//! let solution = dual.solve().unwrap();
//! let x: Vec<f64> = (0..a.len()).map(|i| f64::from(a[i]) - solution.dual(rows[i])).collect();
//! assert_eq!(solution.value, 3.0);
//! assert!(x.windows(2).all(|pair| pair[0] <= pair[1]));
//! ```
//!
//! ## Branching by hand
//!
//! Where `branch` is too long for the judge, a [`Solver`] does for a small 0/1 program with small numbers.
//!
//! ```
//! use cp_simplex::model::{Model, NoSolution, Solver, Var, dot};
//!
//! /// Raises `best` to the most that a whole point can gain. The costs must be whole.
//! fn search(solver: &mut Solver, x: &[Var], best: &mut f64) {
//!     let relaxed = match solver.solve() {
//!         Err(NoSolution::Infeasible) => return,
//!         answer => answer.unwrap(),
//!     };
//!     if relaxed.value < *best + 0.5 {
//!         return;
//!     }
//!     match x.iter().find(|&var| relaxed[var].fract() != 0.0) {
//!         None => *best = relaxed.value,
//!         Some(&var) => {
//!             for value in [1.0, 0.0] {
//!                 solver.set_bounds(var, value..=value);
//!                 search(solver, x, best);
//!             }
//!             solver.set_bounds(var, 0.0..=1.0);
//!         }
//!     }
//! }
//!
//! let mut model = Model::new();
//! let x = model.vars(4, 0.0..=1.0);
//! model.at_most(dot([5, 7, 4, 3], &x), 14);
//! model.maximize(dot([8, 11, 6, 4], &x));
//! let mut best = f64::NEG_INFINITY;
//! search(&mut Solver::new(model), &x, &mut best);
//! assert_eq!(best, 21.0);
//! ```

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
