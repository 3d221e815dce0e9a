//! Chooses where and by which method to start, and shows the basis to the check in the caller's units.
//!
//! One start can be a thousand times slower than another, and the problem's sizes do not tell which.
//! So where there is a choice, the starts take turns of doubling length until one of them ends.

use super::super::problem::{BasisStatus, BoundsAndCosts, Engine, Interval, Problem, Side, Status};
use super::crash::{crash_basis, slack_basis};
use super::factors::Factors;
use super::lists::to_sparse;
use super::lu::Lu;
use super::steps::{Method, RevisedSimplex};
use super::tableau::SparseTableau;
use std::mem;

/// Each method shifts the data a little. A round restores them, and lets the other one clean up.
const MOST_CLEANUPS: usize = 10;
/// The entries of the tableau that the usual start may visit in its first turn, for each nonzero.
/// Most problems that have another start need no more.
const USUAL_TURN: usize = 64;
/// The same for the other method, which should cost little where it loses.
const OTHER_METHOD_TURN: usize = 16;
/// The same for a crash basis. Each pivot visits a whole chain, so it wins only if it needs few.
const CRASH_TURN: usize = 2;
/// A problem is tall or wide if one side is more than this many times the other.
const ASPECT_RATIO: usize = 3;

/// The revised method in plain floats. It neither checks nor refines its answers.
pub struct SparseEngine {
    pub(super) simplex: RevisedSimplex,
    /// Whether the basis is still the first one, which says nothing about the optimum.
    is_cold: bool,
}

/// A basis and the method to go on with. After each turn it holds the basis that was reached.
struct Start {
    statuses: Vec<BasisStatus>,
    method: Method,
    /// The length of its next turn, as in `USUAL_TURN`.
    turn: usize,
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
        let tableau = SparseTableau::new(problem, factors, slack_basis(problem));
        Self { simplex: RevisedSimplex::new(tableau), is_cold: true }
    }

    /// In the order of their turns. The usual start is the slack basis, with a method that needs no
    /// first phase there. But the primal method may visit a tall problem's rows one by one, and the
    /// dual method a wide one's columns. So there the other method gets a start too.
    fn starts(&mut self, problem: &Problem) -> Vec<Start> {
        let usual = self.start_at(slack_basis(problem), USUAL_TURN);
        let (m, n) = (problem.height(), problem.width());
        let other_method = match usual.method {
            Method::Primal if m > ASPECT_RATIO * n => Some(Method::Dual),
            Method::Dual if n > ASPECT_RATIO * m => Some(Method::Primal),
            _ => None,
        };
        let mut starts = vec![usual];
        if let Some(method) = other_method {
            starts.push(Start { statuses: slack_basis(problem), method, turn: OTHER_METHOD_TURN });
        }
        if let Some(statuses) = crash_basis(problem) {
            starts.insert(0, self.start_at(statuses, CRASH_TURN));
        }
        starts
    }

    /// Takes the dual method, unless only the primal one can start from this basis.
    fn start_at(&mut self, statuses: Vec<BasisStatus>, turn: usize) -> Start {
        self.simplex.tableau.set_basis(&statuses);
        let vertex = &self.simplex.tableau.vertex;
        let is_primal = vertex.primal.is_feasible() && !vertex.flips_suffice();
        let method = if is_primal { Method::Primal } else { Method::Dual };
        Start { statuses, method, turn }
    }

    /// Ends with the status of the first start that does not run out of its allowance.
    fn take_turns(&mut self, mut starts: Vec<Start>, data: &BoundsAndCosts) -> Status {
        let nonzeros = self.simplex.tableau.columns.stored().max(1);
        loop {
            let is_alone = starts.len() == 1;
            let start = &mut starts[0];
            self.simplex.allowance = if is_alone { usize::MAX } else { start.turn * nonzeros };
            self.simplex.tableau.set_basis(&start.statuses);
            match start.method {
                Method::Primal => self.make_primal_feasible(data),
                Method::Dual => self.make_dual_feasible(data),
            }
            let status = self.run_methods(data);
            let was_interrupted = status == Status::Stopped && self.simplex.allowance == 0;
            self.simplex.allowance = usize::MAX;
            if !was_interrupted {
                return status;
            }
            start.statuses.clone_from(&self.simplex.tableau.vertex.statuses);
            start.turn *= 2;
            starts.rotate_left(1);
            self.simplex.pricer.weights.fill(1.0);
        }
    }

    /// The primal method's first phase is the dual method without costs.
    fn make_primal_feasible(&mut self, data: &BoundsAndCosts) {
        if !self.simplex.tableau.vertex.primal.is_feasible() {
            let mut costless = data.clone();
            costless.costs.fill(0.0);
            self.simplex.tableau.set_bounds_and_costs(&costless);
            self.simplex.run_dual();
            self.simplex.tableau.set_bounds_and_costs(data);
        }
    }

    fn make_dual_feasible(&mut self, data: &BoundsAndCosts) {
        if !self.simplex.tableau.vertex.flips_suffice() {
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

    /// The dual method mends the values, and the primal method the reduced costs.
    fn run_methods(&mut self, data: &BoundsAndCosts) -> Status {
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
}

impl Engine<f64> for SparseEngine {
    fn optimize(&mut self, problem: &Problem, data: &BoundsAndCosts) -> Status {
        let was_cold = mem::take(&mut self.is_cold);
        self.simplex.tableau.set_bounds_and_costs(data);
        if was_cold && self.simplex.pricer.rule.is_none() {
            let starts = self.starts(problem);
            return self.take_turns(starts, data);
        }
        self.run_methods(data)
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

    /// Outside `optimize` the factors are fresh. In those, a basic row's variable is a singleton, so
    /// that row's residual reaches no column, and its weight is exactly zero.
    fn correction(&mut self, side: Side, residuals: &[f64], width: usize) -> Vec<f64> {
        let tableau = &mut self.simplex.tableau;
        let count = tableau.vertex.units.len();
        let mut step = vec![0.0; residuals.len()];
        if side == Side::Primal {
            let units = &tableau.vertex.units;
            let mut x = to_sparse(0.0, (width..count).map(|v| -residuals[v] / units[v]));
            tableau.factors.solve(&mut x, 0.0);
            for (j, value) in x.into_iter().filter(|&(j, _)| j < width) {
                step[j] = value * units[j];
            }
        } else {
            let costs = to_sparse(0.0, (0..width).map(|j| residuals[j] * tableau.vertex.units[j]));
            for (v, y) in (width..count).zip(tableau.duals(costs)) {
                step[v] = y / tableau.vertex.units[v];
            }
        }
        step
    }
}
