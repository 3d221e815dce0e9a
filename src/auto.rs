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
//! A few counts of the model choose the route. The first line that fits is taken.
//!
//! | The model | The route |
//! |---|---|
//! | is small, has few columns, or has few zeros and is not very wide | the dense solver |
//! | is very tall, or fits a few variables to many points | its dual problem, then as below |
//! | has rows that only bound or define a variable | *presolve* takes those out, and the dense or the sparse solver takes the rest |
//! | is none of these | the sparse solver |
//!
//! The sparse solver's dual method is first given the bounds that the rows imply. If the primal
//! method drags on, or the dual one does on a wide model, the other gets a limited try.
//!
//! The dual problem, presolve and implied bounds yield only a guess at the optimal basis. The sparse
//! solver starts from that guess on the model as you gave it, and its answer gets the same check as
//! any other. So a rounding error in presolve costs a few pivots, and cannot change the answer.

#[path = "auto/absolute.rs"]
mod absolute;
#[path = "auto/dual.rs"]
mod dual;
#[path = "auto/implied.rs"]
mod implied;
#[path = "auto/interval.rs"]
mod interval;
#[path = "auto/lead.rs"]
mod lead;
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
use self::shape::{fits_dense, suits_dense, suits_dual, suits_presolve};
use super::dictionary::{Answer, NoOptimum};
use super::model::{Model, NoSolution, Solution};
use super::problem::{BasisStatus, Engine, Interval, Problem};
use super::{check, simplex, sparse};

/// Solves the model, and checks the answer as [`Model::solve`] does. If one route's answer fails
/// the check, the others are tried. The [module's page](self) has an example.
///
/// # Panics
/// If a variable is an integer. Never for the model's size.
///
/// # Complexity
/// That of the chosen solver, and a few passes over the nonzeros. As a second try on a sparse
/// model, the dense solver runs only if its dictionary has at most 2^24 cells.
#[track_caller]
pub fn solve(model: &Model) -> Result<Solution, NoSolution> {
    model.assert_continuous("auto");
    let problem = model.problem();
    let methods: [Method; 3] = if suits_dense(problem) {
        [solve_dense, solve_sparse, solve_from_guess]
    } else {
        [solve_from_guess, solve_sparse, solve_dense]
    };
    let mut answers = methods.iter().filter_map(|method| method(problem));
    match answers.find(|answer| !matches!(answer, Err(NoOptimum::Uncertain(_)))) {
        Some(answer) => model.interpret(answer),
        None => Err(NoSolution::Uncertain),
    }
}

/// A way to a checked answer. It gives none if it does not apply to the problem.
type Method = fn(&Problem) -> Option<Answer<f64>>;

fn solve_dense(problem: &Problem) -> Option<Answer<f64>> {
    let fits = suits_dense(problem) || fits_dense(problem);
    fits.then(|| check::solve(problem, &mut simplex::DenseEngine::new(problem)))
}

fn solve_sparse(problem: &Problem) -> Option<Answer<f64>> {
    Some(check::solve(problem, &mut sparse::SparseEngine::new(problem)))
}

fn solve_from_guess(problem: &Problem) -> Option<Answer<f64>> {
    // Whether crossed bounds are only rounding is for the check to say.
    if problem.intervals().any(Interval::is_empty) {
        return None;
    }
    let mut engine = match guess_basis(problem) {
        Some(places) => sparse::SparseEngine::with_places(problem, &places),
        None => lead::run(problem),
    };
    Some(check::solve(problem, &mut engine))
}

/// The last basis of the dual or the presolved problem, if either promises a gain.
fn guess_basis(problem: &Problem) -> Option<Vec<BasisStatus>> {
    if !suits_dual(problem) {
        return presolved_basis(problem);
    }
    let dual = Dual::new(problem);
    let dual_places = match presolved_basis(&dual.problem) {
        Some(places) => places,
        None => last_vertex(&dual.problem).places,
    };
    Some(dual.complement(problem, &dual_places))
}

/// Presolves if that promises a gain, pivots on what remains, and restores the basis.
fn presolved_basis(problem: &Problem) -> Option<Vec<BasisStatus>> {
    suits_presolve(problem).then(|| {
        let reduced = presolve(problem);
        let vertex = last_vertex(&reduced.problem());
        reduced.restore(&vertex)
    })
}

/// Pivots with no check. Whatever the verdict, the last vertex is a good start for the final solve.
fn last_vertex(problem: &Problem) -> Vertex {
    if !suits_dense(problem) {
        return Vertex::new(problem, &mut lead::run(problem));
    }
    let mut engine = simplex::DenseEngine::new(problem);
    engine.optimize(problem, &problem.bounds_and_costs());
    Vertex::new(problem, &mut engine)
}
