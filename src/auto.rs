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
//! | The model | The route |
//! |---|---|
//! | is large, roughly square, and has entries in one cell of 25 | a solve in `f32`, if the CPU has AVX2 and FMA |
//! | is small, or has few zeros for its columns | the dense solver |
//! | fits some variables to many points, each with an error term | its dual problem, by either solver |
//! | is none of these | the sparse solver, without the columns that equations define, and within the bounds that the rows imply |
//!
//! The first and the last two yield only a guess at the optimal basis. The dense or the sparse solver
//! goes on from there on the model as you gave it, so a poor guess costs some pivots, and cannot
//! change the answer.

#[path = "auto/dual.rs"]
mod dual;
#[path = "auto/implied.rs"]
mod implied;
#[path = "auto/presolve.rs"]
mod presolve;

use self::dual::DualProblem;
use self::implied::with_implied_bounds;
use self::presolve::eliminate_free_columns;
use super::check;
use super::dictionary::{Answer, MAX_CELLS, NoOptimum};
use super::model::{Model, NoSolution, Solution};
use super::problem::{Engine, Interval, Problem, Row};
use super::simplex::{DenseEngine, guess_in_single};
use super::sparse::SparseEngine;
use std::borrow::Cow;

/// A dictionary pivots faster than factors up to this many cells, and this many more for each
/// nonzero.
const SMALL_CELLS: usize = 40_000;
const CELLS_PER_NONZERO: usize = 5;
/// For a guess or a second try, a dictionary may have this many cells however few the nonzeros: 128 MiB.
const SPARE_CELLS: usize = 1 << 24;

/// Solves the model, and checks the answer as [`Model::solve`] does. If one solver's answer fails
/// the check, the other is tried. The [module's page](self) has an example.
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
    let by_dense = || check::solve(problem, &mut DenseEngine::new(problem));
    let by_sparse = || check::solve(problem, &mut guess_with_sparse(problem));
    let starts_dense = suits_dense(problem);
    let first = match solve_from_guess(problem) {
        Some(answer) => answer,
        None if starts_dense => by_dense(),
        None => by_sparse(),
    };
    model.interpret(match first {
        Err(NoOptimum::Uncertain(_)) if starts_dense => by_sparse(),
        Err(NoOptimum::Uncertain(_)) if cell_count(problem) <= SPARE_CELLS => by_dense(),
        answer => answer,
    })
}

/// `None` unless a guess in single precision leads to a certain answer.
fn solve_from_guess(problem: &Problem) -> Option<Answer<f64>> {
    if cell_count(problem) > SPARE_CELLS {
        return None;
    }
    match check::solve(problem, &mut guess_in_single(problem)?) {
        Err(NoOptimum::Uncertain(_)) => None,
        answer => Some(answer),
    }
}

/// A dense pivot updates only the loaded rows, and those seldom outnumber the columns.
fn suits_dense(problem: &Problem) -> bool {
    let loaded_cells = problem.height().min(problem.width()).saturating_mul(problem.width());
    let nonzeros: usize = problem.rows.iter().map(Row::stored).sum();
    loaded_cells <= SMALL_CELLS + CELLS_PER_NONZERO * nonzeros && cell_count(problem) <= MAX_CELLS
}

fn cell_count(problem: &Problem) -> usize {
    problem.height().saturating_mul(problem.width())
}

/// A sparse engine at a basis that is likely to be optimal.
fn guess_with_sparse(problem: &Problem) -> SparseEngine {
    // Whether crossed bounds are only rounding is for the check to say.
    if problem.intervals().any(Interval::holds_nothing) {
        return SparseEngine::new(problem);
    }
    let dual = match DualProblem::if_faster(problem) {
        Some(dual) => dual,
        None => return run_sparse(problem),
    };
    let statuses = if suits_dense(&dual.problem) {
        let mut engine = DenseEngine::new(&dual.problem);
        engine.optimize(&dual.problem, &dual.problem.bounds_and_costs());
        dual.complement(&engine)
    } else {
        dual.complement(&run_sparse(&dual.problem))
    };
    SparseEngine::with_basis(problem, statuses)
}

fn run_sparse(problem: &Problem) -> SparseEngine {
    let mut reduced = Cow::Borrowed(problem);
    let pivots = eliminate_free_columns(&mut reduced);
    // Implied bounds let the dual method lead, so they are left out where the primal one is faster.
    let data = if suits_primal(&reduced) {
        reduced.bounds_and_costs()
    } else {
        with_implied_bounds(&reduced)
    };
    let mut engine = SparseEngine::new(&reduced);
    engine.optimize(&reduced, &data);
    if pivots.is_empty() {
        return engine;
    }
    // An emptied row is basic and an emptied column is not, so the two change places.
    let mut statuses = engine.tableau.vertex.statuses.clone();
    drop(engine);
    for pivot in pivots {
        statuses.swap(pivot.column, problem.width() + pivot.row);
    }
    SparseEngine::with_basis(problem, statuses)
}

/// Whether the problem is wide, and its first vertex feasible.
fn suits_primal(problem: &Problem) -> bool {
    let x: Vec<f64> = problem.bounds.iter().map(|bounds| bounds.nearest(0.0)).collect();
    let holds = |(row, range): (&Row, &Interval)| range.excess(row.dot(&x)) == 0.0;
    problem.width() > problem.height() && problem.rows.iter().zip(&problem.ranges).all(holds)
}
