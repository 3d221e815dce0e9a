//! Runs the sparse solver, and may give its other method a try if the one that leads drags on.
//!
//! Either method can be ten times slower than the other, and no count of the problem tells which.
//! Work is measured in *passes*: a pass is as many entries of the tableau as the problem has
//! nonzeros and variables.

use super::super::problem::{BoundsAndCosts, Engine, Interval, Problem, Status};
use super::super::sparse::SparseEngine;
use super::implied::{boxed_goal, near};
use super::shape::{is_wide, nonzeros};

/// The method that does not lead.
struct Rival {
    /// The passes after which it gets its try.
    patience: u64,
    /// The passes that the try may take.
    trial: u64,
    /// Brings a new engine to a basis from which this method goes on.
    prepare: fn(&mut SparseEngine, &Problem, &BoundsAndCosts),
}

/// Where the dual method beats a feasible start, as on shortest paths, its pivots are very sparse.
/// So a short try finds that out.
const DUAL_RIVAL: Rival = Rival {
    patience: 50,
    trial: 20,
    prepare: |engine, _, goal| engine.seek_dual_feasibility(goal),
};

/// Among many columns of nearly equal worth, the dual method changes its mind about each row again
/// and again. The primal method does not, but its pivots are as dense, so it needs a long try.
const PRIMAL_RIVAL: Rival = Rival { patience: 200, trial: 500, prepare: seek_feasibility };

/// An engine that has pivoted to a verdict, which is not checked.
pub fn run(problem: &Problem) -> SparseEngine {
    if primal_leads(problem) {
        return contest(problem, &problem.bounds_and_costs(), DUAL_RIVAL);
    }
    let goal = boxed_goal(problem);
    if is_wide(problem) {
        return contest(problem, &goal, PRIMAL_RIVAL);
    }
    let mut engine = SparseEngine::new(problem);
    engine.optimize(problem, &goal);
    engine
}

fn contest(problem: &Problem, goal: &BoundsAndCosts, rival: Rival) -> SparseEngine {
    let pass = (nonzeros(problem) + goal.costs.len()) as u64;
    let mut leader = SparseEngine::new(problem);
    leader.allow(rival.patience * pass);
    let end = leader.optimize(problem, goal);
    leader.allow(u64::MAX);
    if end != Status::Stopped {
        return leader;
    }
    let mut challenger = SparseEngine::new(problem);
    challenger.allow(rival.trial * pass);
    (rival.prepare)(&mut challenger, problem, goal);
    if challenger.optimize(problem, goal) != Status::Stopped {
        challenger.allow(u64::MAX);
        return challenger;
    }
    leader.optimize(problem, goal);
    leader
}

/// Whether the first basis is feasible, and some column gains without a bound to flip to.
fn primal_leads(problem: &Problem) -> bool {
    let gains_freely = |(&cost, &bounds): (&f64, &Interval)| {
        cost != 0.0 && near(bounds).room(0.0, cost).is_infinite()
    };
    let x: Vec<f64> = problem.bounds.iter().map(|bounds| bounds.nearest(0.0)).collect();
    let mut rows = problem.rows.iter().zip(&problem.ranges);
    rows.all(|(row, range)| range.excess(row.dot(&x)) == 0.0)
        && problem.costs.iter().zip(&problem.bounds).any(gains_freely)
}

fn seek_feasibility(engine: &mut SparseEngine, problem: &Problem, goal: &BoundsAndCosts) {
    let costless =
        BoundsAndCosts { costs: vec![0.0; goal.costs.len()], bounds: goal.bounds.clone() };
    engine.optimize(problem, &costless);
}
