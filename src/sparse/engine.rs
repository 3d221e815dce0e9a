//! Chooses between the two methods, and shows the basis to the check in the caller's units.

use super::super::problem::{BasisStatus, BoundsAndCosts, Engine, Interval, Problem, Status};
use super::crash::first_basis;
use super::factors::Factors;
use super::lists::{to_dense, to_sparse};
use super::lu::Lu;
use super::steps::RevisedSimplex;
use super::tableau::SparseTableau;
use std::mem;

/// Each method shifts the data a little. A round restores them, and lets the other one clean up.
const MOST_CLEANUPS: usize = 10;

/// The revised method in plain floats. It neither checks nor refines its answers.
pub struct SparseEngine {
    pub(super) simplex: RevisedSimplex,
    /// Whether the basis is still the first one, which says nothing about the optimum.
    is_cold: bool,
}

impl SparseEngine {
    pub fn new(problem: &Problem) -> Self {
        Self::with_factors(problem, Box::<Lu>::default())
    }

    /// Starts from one status for each variable. The basic ones may be dependent, too few or too
    /// many, and a status at an infinite bound means the one nearest zero.
    pub fn with_basis(problem: &Problem, statuses: Vec<BasisStatus>) -> Self {
        let tableau = SparseTableau::new(problem, Box::<Lu>::default(), statuses);
        Self { simplex: RevisedSimplex::new(tableau), is_cold: false }
    }

    pub(super) fn with_factors(problem: &Problem, factors: Box<dyn Factors>) -> Self {
        let tableau = SparseTableau::new(problem, factors, first_basis(problem));
        Self { simplex: RevisedSimplex::new(tableau), is_cold: true }
    }

    /// Makes the first basis dual feasible, unless only the primal method can start from it.
    fn make_dual_feasible(&mut self, data: &BoundsAndCosts) {
        let vertex = &self.simplex.tableau.vertex;
        let mut improving = vertex.variables().filter(|&v| vertex.dual.infeasibility(v) > 0.0);
        if !improving.all(|variable| vertex.can_flip(variable)) {
            if vertex.primal.is_feasible() {
                return;
            }
            self.run_dual_phase_one(data);
        }
        self.simplex.tableau.flip_improving_variables();
    }

    /// With each moderate bound moved to 0 and each other to 1 or −1, the objective is the sum of
    /// the dual infeasibilities that no flip can remove, and the dual method lowers it.
    fn run_dual_phase_one(&mut self, data: &BoundsAndCosts) {
        let tableau = &mut self.simplex.tableau;
        let mut boxed = data.clone();
        for (variable, &unit) in tableau.vertex.units.iter().enumerate() {
            let shrink = |end: f64| if end.is_finite() { 0.0 } else { unit.copysign(end) };
            let Interval { low, high } = tableau.vertex.moderate_bounds(variable);
            boxed.bounds[variable] = Interval { low: shrink(low), high: shrink(high) };
        }
        tableau.set_bounds_and_costs(&boxed);
        self.simplex.run_dual();
        // No variable may stay at a huge bound, for which 1 or −1 stood.
        let tableau = &mut self.simplex.tableau;
        for status in tableau.vertex.statuses.iter_mut().filter(|s| **s != BasisStatus::Basic) {
            *status = BasisStatus::Zero;
        }
        tableau.set_bounds_and_costs(data);
    }
}

impl Engine<f64> for SparseEngine {
    fn optimize(&mut self, _: &Problem, data: &BoundsAndCosts) -> Status {
        self.simplex.tableau.set_bounds_and_costs(data);
        let was_cold = mem::take(&mut self.is_cold);
        if was_cold && self.simplex.pricer.rule.is_none() {
            self.make_dual_feasible(data);
        }
        let simplex = &mut self.simplex;
        for _ in 0..MOST_CLEANUPS {
            let status = if !simplex.tableau.vertex.primal.is_feasible() {
                simplex.run_dual()
            } else if !simplex.tableau.vertex.dual.is_feasible() {
                simplex.run_primal()
            } else {
                return Status::Optimal;
            };
            simplex.tableau.set_bounds_and_costs(data);
            let may_rest_on_shifts = match status {
                Status::Optimal => true,
                Status::Unbounded(_) => !simplex.tableau.vertex.primal.is_feasible(),
                Status::Infeasible(_) | Status::Stopped => false,
            };
            if !may_rest_on_shifts {
                return status;
            }
        }
        Status::Stopped
    }

    fn basis_status(&self, variable: usize) -> BasisStatus {
        self.simplex.tableau.vertex.statuses[variable]
    }

    fn exchange(
        &mut self,
        _: &Problem,
        entering: usize,
        leaving: usize,
        status: BasisStatus,
    ) -> bool {
        let tableau = &mut self.simplex.tableau;
        let before = tableau.vertex.statuses.clone();
        tableau.vertex.statuses[entering] = BasisStatus::Basic;
        tableau.vertex.statuses[leaving] = status;
        let is_invertible = tableau.factor();
        if !is_invertible {
            tableau.vertex.statuses = before;
            tableau.factor();
        }
        is_invertible
    }

    fn refactor(&mut self, _: &Problem) {
        self.simplex.tableau.seed += 1;
        self.simplex.tableau.factor();
    }

    // Outside `optimize` the factors are fresh. In those, a basic row's variable is a singleton, so
    // that row's sum reaches no column, and its weight is exactly zero.

    fn solve(&mut self, sums: &[f64]) -> Vec<f64> {
        let SparseTableau { vertex, factors, width, .. } = &mut self.simplex.tableau;
        let (column_units, row_units) = vertex.units.split_at(*width);
        let mut x = to_sparse(0.0, sums.iter().zip(row_units).map(|(sum, unit)| sum / unit));
        factors.solve(&mut x, 0.0);
        to_dense(&x, vertex.units.len())
            .iter()
            .zip(column_units)
            .map(|(x, unit)| x * unit)
            .collect()
    }

    fn solve_transposed(&mut self, sums: &[f64]) -> Vec<f64> {
        let tableau = &mut self.simplex.tableau;
        let scaled = sums.iter().zip(&tableau.vertex.units).map(|(sum, unit)| sum * unit);
        let y = tableau.duals(to_sparse(0.0, scaled));
        y.iter().zip(&tableau.vertex.units[tableau.width..]).map(|(y, unit)| y / unit).collect()
    }
}
