//! Solves a model by whichever method suits it.
//!
//! ```
//! use cp_simplex::auto;
//! use cp_simplex::model::{Expr, Model};
//!
//! // The line that misses five points by the least in total.
//! let mut model = Model::new();
//! let (slope, offset) = (model.var(..), model.var(..));
//! let mut misses = Expr::new();
//! for (x, y) in [(0, 1), (1, 3), (2, 9), (3, 7), (4, 9)] {
//!     let (over, under) = (model.var(0.0..), model.var(0.0..));
//!     model.equal(x * slope + offset, y + over - under);
//!     misses += over + under;
//! }
//! model.minimize(misses);
//! let solution = auto::solve(&model).unwrap();
//! assert_eq!((solution.value, solution[slope], solution[offset]), (4.0, 2.0, 1.0));
//! ```
//!
//! # The method
//!
//! A model that is small or has few zeros goes straight to the dense solver. Any other is replaced
//! by its dual if that has far fewer rows, and is then *presolved*: rows and columns whose part in
//! the optimum is plain are taken out. The dense or the sparse solver takes what remains.
//!
//! All this yields only a guess at the optimal basis. The sparse solver starts from that guess on
//! the model as you gave it, and its answer gets the same check as any other. So a slip in presolve
//! costs a few pivots, and cannot change the answer.

#[path = "auto/dual.rs"]
mod dual;
#[path = "auto/log.rs"]
mod log;
#[path = "auto/matrix.rs"]
mod matrix;
#[path = "auto/presolve.rs"]
mod presolve;
#[path = "auto/reach.rs"]
mod reach;
#[path = "auto/reduced.rs"]
mod reduced;
#[path = "auto/shape.rs"]
mod shape;

use self::dual::Dual;
use self::log::Vertex;
use self::presolve::presolve;
use self::shape::{fits_dense, suits_dense, suits_dual};
use super::dictionary::{Answer, NoOptimum};
use super::given::{Basis, Interval, Place, Problem};
use super::model::{Model, NoSolution, Solution};
use super::{proof, simplex, sparse};

/// Solves the model, and checks the answer as [`Model::solve`] does. If one solver's answer fails
/// the check, the other solver tries.
///
/// # Panics
/// If a variable is an integer. Never for the model's size.
///
/// # Complexity
/// Presolve takes a few passes over the nonzeros. Memory follows the nonzeros of the model and of
/// the sparse solver's factors, except that the dense solver may take up to 128 MiB.
#[track_caller]
pub fn solve(model: &Model) -> Result<Solution, NoSolution> {
    model.assert_continuous("auto");
    let problem = model.problem();
    let methods: &[fn(&Problem) -> Answer<f64>] = if suits_dense(problem) {
        &[solve_dense, solve_sparse, solve_from_guess]
    } else if fits_dense(problem) {
        &[solve_from_guess, solve_sparse, solve_dense]
    } else {
        &[solve_from_guess, solve_sparse]
    };
    let mut answers = methods.iter().map(|method| method(problem));
    match answers.find(|answer| !matches!(answer, Err(NoOptimum::Uncertain(_)))) {
        Some(answer) => model.interpret(answer),
        None => Err(NoSolution::Uncertain),
    }
}

fn solve_dense(problem: &Problem) -> Answer<f64> {
    proof::solve(problem, &mut simplex::Engine::new(problem))
}

fn solve_sparse(problem: &Problem) -> Answer<f64> {
    proof::solve(problem, &mut sparse::Engine::new(problem))
}

fn solve_from_guess(problem: &Problem) -> Answer<f64> {
    // Whether crossed bounds are only rounding is for the check to say.
    if problem.intervals().any(Interval::is_empty) {
        return solve_sparse(problem);
    }
    let places = if suits_dual(problem) {
        let dual = Dual::new(problem);
        dual.complement(problem, &guess_basis(&dual.problem))
    } else {
        guess_basis(problem)
    };
    proof::solve(problem, &mut sparse::Engine::with_places(problem, &places))
}

/// Presolves, pivots on what remains, and restores the basis. Whatever verdict the pivots reach,
/// their last basis is a good start for the whole problem.
fn guess_basis(problem: &Problem) -> Vec<Place> {
    let reduced = presolve(problem);
    let rest = reduced.problem();
    let mut engine: Box<dyn Basis<f64>> = if suits_dense(&rest) {
        Box::new(simplex::Engine::new(&rest))
    } else {
        Box::new(sparse::Engine::new(&rest))
    };
    engine.optimize(&rest, &rest.goal());
    reduced.restore(&Vertex::new(&rest, &mut *engine))
}
