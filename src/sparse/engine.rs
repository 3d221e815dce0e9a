//! Chooses where and by which method to start, and shows the basis to the check in the caller's units.
//!
//! One start can be a thousand times slower than another, and the problem's sizes do not tell which.
//! So where there is a choice, the starts take turns of doubling length until one of them ends.

use super::super::problem::{BasisStatus, BoundsAndCosts, Engine, Interval, Problem, Side, Status};
use super::crash::{crash_basis, slack_basis};
use super::factors::Factors;
use super::pricing::Pricer;
use super::steps::{Method, SparseEngine};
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

/// A basis and the method to go on with. After each turn it holds the basis that was reached.
struct Start {
    statuses: Vec<BasisStatus>,
    method: Method,
    /// The length of its next turn, as in `USUAL_TURN`.
    turn: usize,
}

impl SparseEngine {
    pub fn new(problem: &Problem) -> Self {
        Self { is_cold: true, ..Self::with_basis(problem, slack_basis(problem)) }
    }

    /// Starts from one status for each variable. The basic ones may be dependent, too few or too
    /// many, and a status at an infinite bound means the one nearest zero.
    pub fn with_basis(problem: &Problem, statuses: Vec<BasisStatus>) -> Self {
        Self {
            pricer: Pricer::new(statuses.len()),
            tableau: SparseTableau::new(problem, statuses),
            refactor_period: None,
            allowance: usize::MAX,
            is_cold: false,
        }
    }

    /// As `new`, with other factors than the usual ones.
    pub fn with_factors(problem: &Problem, factors: Box<dyn Factors>) -> Self {
        let mut engine = Self::new(problem);
        engine.tableau.factors = factors;
        engine.tableau.factor();
        engine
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
        let mut starts = vec![];
        if let Some(statuses) = crash_basis(problem) {
            starts.push(self.start_at(statuses, CRASH_TURN));
        }
        starts.push(usual);
        if let Some(method) = other_method {
            starts.push(Start { statuses: slack_basis(problem), method, turn: OTHER_METHOD_TURN });
        }
        starts
    }

    /// Takes the dual method, unless only the primal one can start from this basis.
    fn start_at(&mut self, statuses: Vec<BasisStatus>, turn: usize) -> Start {
        self.tableau.set_basis(&statuses);
        let vertex = &self.tableau.vertex;
        let is_primal = vertex.primal.is_feasible() && !vertex.flips_suffice();
        let method = if is_primal { Method::Primal } else { Method::Dual };
        Start { statuses, method, turn }
    }

    /// Ends with the status of the first start that does not run out of its allowance.
    fn take_turns(&mut self, problem: &Problem, data: &BoundsAndCosts) -> Status {
        let mut starts = self.starts(problem);
        let nonzeros = self.tableau.columns.stored().max(1);
        let is_alone = starts.len() == 1;
        let mut next = 0;
        loop {
            let start = &mut starts[next];
            self.allowance = if is_alone { usize::MAX } else { start.turn * nonzeros };
            self.tableau.set_basis(&start.statuses);
            match start.method {
                Method::Primal => self.make_primal_feasible(data),
                Method::Dual => self.make_dual_feasible(data),
            }
            let status = self.run_methods(data);
            let was_interrupted = status == Status::Stopped && self.allowance == 0;
            self.allowance = usize::MAX;
            if !was_interrupted {
                return status;
            }
            start.statuses = self.tableau.vertex.statuses.clone();
            start.turn *= 2;
            next = (next + 1) % starts.len();
            self.pricer.weights.fill(1.0);
        }
    }

    /// The primal method's first phase is the dual method without costs.
    fn make_primal_feasible(&mut self, data: &BoundsAndCosts) {
        if !self.tableau.vertex.primal.is_feasible() {
            let mut costless = data.clone();
            costless.costs.fill(0.0);
            self.tableau.set_bounds_and_costs(&costless);
            self.run_dual();
            self.tableau.set_bounds_and_costs(data);
        }
    }

    fn make_dual_feasible(&mut self, data: &BoundsAndCosts) {
        if !self.tableau.vertex.flips_suffice() {
            self.run_dual_phase_one(data);
        }
        self.tableau.flip_improving_variables();
    }

    /// With each moderate bound moved to 0 and each other to 1 or −1, the objective is the sum of
    /// the dual infeasibilities that no flip can remove, and the dual method lowers it.
    fn run_dual_phase_one(&mut self, data: &BoundsAndCosts) {
        let vertex = &self.tableau.vertex;
        let mut boxed = data.clone();
        for (variable, &unit) in vertex.units.iter().enumerate() {
            let shrink = |end: f64| if end.is_finite() { 0.0 } else { unit.copysign(end) };
            let Interval { low, high } = vertex.moderate_bounds(variable);
            boxed.bounds[variable] = Interval { low: shrink(low), high: shrink(high) };
        }
        self.tableau.set_bounds_and_costs(&boxed);
        self.run_dual();
        // No variable may stay at a huge bound, for which 1 or −1 stood.
        let vertex = &mut self.tableau.vertex;
        for v in vertex.variables() {
            let is_at_stand_in = !vertex.is_basic(v) && vertex.primal.values[v] != 0.0;
            if is_at_stand_in {
                vertex.statuses[v] = BasisStatus::Zero;
            }
        }
        self.tableau.set_bounds_and_costs(data);
    }

    /// The dual method mends the values, and the primal method the reduced costs.
    fn run_methods(&mut self, data: &BoundsAndCosts) -> Status {
        for _ in 0..MOST_CLEANUPS {
            let status = if !self.tableau.vertex.primal.is_feasible() {
                self.run_dual()
            } else if !self.tableau.vertex.dual.is_feasible() {
                self.run_primal()
            } else {
                return Status::Optimal;
            };
            self.tableau.set_bounds_and_costs(data);
            let may_rest_on_shifts = match status {
                Status::Optimal => true,
                Status::Unbounded(_) => !self.tableau.vertex.primal.is_feasible(),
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
        self.tableau.set_bounds_and_costs(data);
        if mem::take(&mut self.is_cold) {
            return self.take_turns(problem, data);
        }
        self.run_methods(data)
    }

    fn basis_status(&self, variable: usize) -> BasisStatus {
        self.tableau.vertex.statuses[variable]
    }

    fn exchange(
        &mut self,
        _: &Problem,
        entering: usize,
        leaving: usize,
        status: BasisStatus,
    ) -> bool {
        let tableau = &mut self.tableau;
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
        self.tableau.seed += 1;
        self.tableau.factor();
    }

    /// Outside `optimize` the factors are fresh. In those, a basic row's variable is a singleton, so
    /// that row's residual reaches no column, and its weight is exactly zero.
    fn correction(&mut self, side: Side, residuals: &[f64], width: usize) -> Vec<f64> {
        let units = self.tableau.vertex.units.clone();
        let mut scaled = vec![];
        let mut step = vec![0.0; residuals.len()];
        if side == Side::Primal {
            for v in width..units.len() {
                scaled.push((v - width, -residuals[v] / units[v]));
            }
            self.tableau.factors.solve(&mut scaled, 0.0);
            for &(j, value) in &scaled {
                if j < width {
                    step[j] = value * units[j];
                }
            }
        } else {
            for j in 0..width {
                scaled.push((j, residuals[j] * units[j]));
            }
            for (i, y) in self.tableau.duals(scaled).iter().enumerate() {
                step[width + i] = y / units[width + i];
            }
        }
        step
    }
}
