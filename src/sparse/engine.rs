//! Chooses between the two methods, and shows the basis to the check in the caller's units.

use super::super::problem::{BasisStatus, BoundsAndCosts, Engine, Interval, Problem, Status};
use super::factors::{Factors, Lu};
use super::lists::to_dense;
use super::vertex::Vertex;
use super::walk::Walk;
use super::{dual, primal};
use std::mem;

/// Each method may shift the goal a little. A round restores it, and lets the other one clean up.
const ROUNDS: usize = 10;

/// The revised method in plain floats. It neither checks nor refines its answers.
pub struct SparseEngine {
    pub(super) walk: Walk,
    /// Whether the basis is still the first one, which says nothing about the optimum.
    is_cold: bool,
}

impl SparseEngine {
    /// Starts with all columns nonbasic.
    pub fn new(problem: &Problem) -> Self {
        Self::with_factors(problem, Box::<Lu>::default())
    }

    /// Starts from one place for each variable. The basic ones may be dependent, too few or too
    /// many, and a place at an infinite bound means the one nearest zero.
    pub fn with_places(problem: &Problem, places: &[BasisStatus]) -> Self {
        let count = problem.width() + problem.height();
        assert!(places.len() == count, "sparse: {} places for {} variables", places.len(), count);
        Self { walk: Walk::new(problem, Box::<Lu>::default(), places.to_vec()), is_cold: false }
    }

    /// Lets the pivots from now on meet about this many entries of the tableau, and then stop.
    pub fn allow(&mut self, entries: u64) {
        self.walk.allowance = entries;
    }

    /// Goes to a basis from which the dual method can start, even if the first one is feasible.
    pub fn seek_dual_feasibility(&mut self, goal: &BoundsAndCosts) {
        self.is_cold = false;
        self.walk.aim(goal);
        seek_dual_feasibility(&mut self.walk, goal);
    }

    pub(super) fn with_factors(problem: &Problem, factors: Box<dyn Factors>) -> Self {
        let mut places = vec![BasisStatus::Zero; problem.width()];
        places.resize(problem.width() + problem.height(), BasisStatus::Basic);
        Self { walk: Walk::new(problem, factors, places), is_cold: true }
    }
}

/// Prepares the first basis for the dual method, unless only the primal one can start from it.
fn choose_start(walk: &mut Walk, goal: &BoundsAndCosts) {
    let vertex = &walk.vertex;
    let flips_suffice = vertex.variables().all(|k| vertex.gain(k) == 0.0 || vertex.can_flip(k));
    if flips_suffice {
        walk.flip_to_gains();
    } else if !vertex.is_feasible() {
        seek_dual_feasibility(walk, goal);
    }
}

/// The dual method's first phase. With each near bound moved to 0 and each other to 1 or -1, the
/// objective is the sum of the gains that no flip can remove, and the dual method lowers it.
fn seek_dual_feasibility(walk: &mut Walk, goal: &BoundsAndCosts) {
    let mut boxed = goal.clone();
    for (variable, &unit) in walk.vertex.units.iter().enumerate() {
        let shrink = |end: f64| if end.is_finite() { 0.0 } else { unit.copysign(end) };
        let Interval { low, high } = walk.vertex.near_bounds(variable);
        boxed.bounds[variable] = Interval { low: shrink(low), high: shrink(high) };
    }
    walk.aim(&boxed);
    dual::run(walk);
    forget_nonbasic_places(&mut walk.vertex);
    walk.aim(goal);
    walk.flip_to_gains();
}

/// The next refresh puts each nonbasic variable as near to zero as it can be.
fn forget_nonbasic_places(vertex: &mut Vertex) {
    for place in vertex.places.iter_mut().filter(|place| **place != BasisStatus::Basic) {
        *place = BasisStatus::Zero;
    }
}

impl Engine<f64> for SparseEngine {
    fn optimize(&mut self, _: &Problem, goal: &BoundsAndCosts) -> Status {
        let walk = &mut self.walk;
        walk.aim(goal);
        let was_cold = mem::take(&mut self.is_cold);
        if was_cold && walk.pricing.rule.is_none() {
            choose_start(walk, goal);
        }
        for _ in 0..ROUNDS {
            let end = if !walk.vertex.is_feasible() {
                dual::run(walk)
            } else if !walk.vertex.is_dual_feasible() {
                primal::run(walk)
            } else {
                return Status::Optimal;
            };
            walk.aim(goal);
            let may_rest_on_shifts = match end {
                Status::Optimal => true,
                Status::Unbounded(_) => !walk.vertex.is_feasible(),
                Status::Infeasible(_) | Status::Stopped => false,
            };
            if !may_rest_on_shifts {
                return end;
            }
        }
        Status::Stopped
    }

    fn basis_status(&self, variable: usize) -> BasisStatus {
        self.walk.vertex.places[variable]
    }

    fn exchange(
        &mut self,
        _: &Problem,
        entering: usize,
        leaving: usize,
        place: BasisStatus,
    ) -> bool {
        let walk = &mut self.walk;
        let before = walk.vertex.places.clone();
        walk.vertex.places[entering] = BasisStatus::Basic;
        walk.vertex.places[leaving] = place;
        let is_invertible = walk.factor();
        if !is_invertible {
            walk.vertex.places = before;
            walk.factor();
        }
        is_invertible
    }

    fn refactor(&mut self, _: &Problem) {
        self.walk.tableau.shuffle();
        self.walk.factor();
    }

    // Outside `optimize` the factors are fresh. In those, a basic row's variable is a singleton, so
    // that row's sum reaches no column, and its weight is exactly zero.

    fn solve(&mut self, sums: &[f64]) -> Vec<f64> {
        let Walk { vertex: Vertex { units, .. }, tableau, .. } = &mut self.walk;
        let (column_units, row_units) = units.split_at(tableau.matrix.width);
        let x = tableau.values(sums.iter().zip(row_units).map(|(sum, unit)| sum / unit));
        to_dense(&x, units.len()).iter().zip(column_units).map(|(x, unit)| x * unit).collect()
    }

    fn solve_transposed(&mut self, sums: &[f64]) -> Vec<f64> {
        let Walk { vertex: Vertex { units, places, .. }, tableau, .. } = &mut self.walk;
        let (column_units, row_units) = units.split_at(tableau.matrix.width);
        let y = tableau.duals(sums.iter().zip(column_units).map(|(sum, unit)| sum * unit), places);
        y.iter().zip(row_units).map(|(y, unit)| y / unit).collect()
    }
}
