//! The primal and the dual method. Each keeps its own side feasible, and makes the other so.
//!
//! Both shift and perturb the data of their side, which the caller has to restore.

use super::super::dictionary::hash;
use super::super::problem::{BasisStatus, Interval, Status, larger};
use super::super::ratio_test::{Breakpoint, RatioTest, ratio_test};
use super::factors::Exchange;
use super::lists::{Entry, add_to, squared_norm};
use super::pricing::Pricer;
use super::tableau::SparseTableau;
use super::vertex::SideValues;

/// A run may take this many steps for each variable, and some more. Few need over two a variable.
const STEPS_PER_VARIABLE: usize = 20;
const SPARE_STEPS: usize = 1000;
/// Even if solves stay fast, the basis is refactored after one update a row and this many more.
const SPARE_UPDATES: usize = 100;
/// A smaller entry of the tableau is too likely to be rounding to pivot on.
const LEAST_PIVOT: f64 = 1e-9;
/// A pivot is poor if it is below 1, and below this share of one that a shorter step would give.
const POOR_PIVOT: f64 = 0.1;
/// A row whose pivot is k times smaller than this is priced as if its edge were k times longer.
const SAFE_PIVOT: f64 = 1e-4;
/// A perturbation is this many times the tolerance, so that the ratio test can tell it from a tie.
const PERTURBATION_FACTOR: f64 = 100.0;
/// A cost is also perturbed by this share of itself.
const COST_PERTURBATION: f64 = 1e-6;
/// A flip's effect on a basic value is dropped below this share of the tolerance.
const NEGLIGIBLE_FLIP: f64 = 1e-6;

/// The revised method in plain floats. It neither checks nor refines its answers.
pub struct SparseEngine {
    pub tableau: SparseTableau,
    pub pricer: Pricer,
    /// If set, the pivots between factorisations.
    pub refactor_period: Option<usize>,
    /// A run stops once the rows and columns of its steps have had this many more entries.
    pub allowance: usize,
    /// Whether the basis says nothing about the optimum, so that the engine may choose another start.
    pub is_cold: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    Primal,
    Dual,
}

/// Why a step was not taken.
enum Halt {
    /// The row and the column disagree on the pivot of this entering variable.
    DoubtfulPivot(usize),
    Ended(Status),
}

impl SparseEngine {
    pub fn run_primal(&mut self) -> Status {
        let vertex = &self.tableau.vertex;
        self.pricer.reference = vertex.variables().map(|v| !vertex.is_basic(v)).collect();
        self.pricer.weights.fill(1.0);
        let status = self.run(Method::Primal);
        self.pricer.weights.fill(1.0);
        status
    }

    /// Basic columns are perturbed too, and rows are not, so that a warm start leans the same way as
    /// a cold one. Otherwise ties may lead to a nearly singular basis, as in Markov decision problems.
    pub fn run_dual(&mut self) -> Status {
        self.tableau.flip_improving_variables();
        for column in 0..self.tableau.width {
            self.perturb_cost(column);
        }
        self.tableau.find_reduced_costs();
        // A flip for the perturbation's sake would spoil values that are nearly feasible.
        self.shift_improving_costs();
        self.run(Method::Dual)
    }

    fn run(&mut self, method: Method) -> Status {
        self.start(method);
        for _ in 0..SPARE_STEPS + STEPS_PER_VARIABLE * self.tableau.vertex.variables().len() {
            let outcome =
                if method == Method::Primal { self.primal_step() } else { self.dual_step() };
            let entries = self.tableau.row.len() + self.tableau.column.len();
            self.allowance = self.allowance.saturating_sub(entries);
            match outcome {
                Ok(()) if self.allowance == 0 => break,
                Ok(()) if self.is_due_to_refactor() => self.restart(method),
                Ok(()) => {}
                Err(Halt::Ended(Status::Optimal)) => return Status::Optimal,
                // The errors of earlier steps may be to blame.
                Err(_) if !self.tableau.is_fresh => self.restart(method),
                Err(Halt::Ended(status)) => return status,
                // The variable may not enter until the vertex is next recomputed.
                Err(Halt::DoubtfulPivot(entering)) => {
                    self.tableau.vertex.dual.bounds[entering] = Interval::FREE;
                    self.start(method);
                }
            }
        }
        Status::Stopped
    }

    /// Prices all variables. The dual method first makes its side feasible.
    fn start(&mut self, method: Method) {
        if method == Method::Dual {
            self.tableau.flip_improving_variables();
            self.shift_improving_costs();
        }
        let vertex = &self.tableau.vertex;
        let priced = if method == Method::Primal { &vertex.dual } else { &vertex.primal };
        for variable in vertex.variables() {
            self.pricer.price(variable, priced);
        }
    }

    fn shift_improving_costs(&mut self) {
        for variable in self.tableau.vertex.variables() {
            let vertex = &mut self.tableau.vertex;
            if vertex.dual.infeasibility(variable) > 0.0 {
                vertex.shift_cost(variable, -vertex.dual.values[variable]);
                self.perturb_cost(variable);
            }
        }
    }

    fn restart(&mut self, method: Method) {
        self.tableau.recompute();
        self.start(method);
    }

    fn is_due_to_refactor(&self) -> bool {
        let SparseTableau { factors, updates, height, .. } = &self.tableau;
        let is_due = match self.refactor_period {
            Some(period) => *updates >= period,
            None => factors.is_slow() || *updates > SPARE_UPDATES + height,
        };
        is_due || factors.is_singular()
    }

    /// Moves an improving variable until a basic one blocks it, or it reaches its own other bound.
    fn primal_step(&mut self) -> Result<(), Halt> {
        let Self { tableau, pricer, .. } = self;
        let entering = pricer.choose_entering().ok_or(Halt::Ended(Status::Optimal))?;
        let direction = tableau.vertex.dual.values[entering].signum();
        tableau.find_column(entering);
        let primal = &tableau.vertex.primal;
        let own_room = primal.room(entering, direction);
        let mut test = breakpoints(primal, &tableau.column, -direction, |_, _| 1.0);
        match choose_blocker(&mut test) {
            Some(blocker) if blocker.step < own_room => {
                // The factors are updated from their last solve, so the row must be found last.
                pricer.measure_column(tableau, entering);
                tableau.find_row(blocker.index);
                let exchange = tableau.agreed_exchange(entering, blocker.index);
                self.primal_pivot(exchange.ok_or(Halt::DoubtfulPivot(entering))?, blocker);
            }
            None if own_room.is_infinite() => return Err(Halt::Ended(Status::Unbounded(entering))),
            _ => {
                tableau.advance(entering, direction * own_room);
                tableau.vertex.move_to_bound(entering, direction);
                pricer.price(entering, &tableau.vertex.dual);
            }
        }
        Ok(())
    }

    fn primal_pivot(&mut self, exchange: Exchange, blocker: Breakpoint) {
        let Exchange { entering, leaving, .. } = exchange;
        self.pricer.update_column_weights(&self.tableau, exchange);
        // A step backwards would lose ground, so a variable past its bound takes its bounds along.
        let primal = &mut self.tableau.vertex.primal;
        if blocker.step == 0.0 {
            let excess = primal.bounds[leaving].excess(primal.values[leaving]);
            primal.bounds[leaving].low += excess;
            primal.bounds[leaving].high += excess;
        }
        let is_degenerate = blocker.step * blocker.rate.abs() <= primal.tolerance;
        self.tableau.pivot(exchange, blocker.rate);
        if is_degenerate {
            self.perturb_bounds(entering);
        }
        self.pricer.price_each(&self.tableau.row, &self.tableau.vertex.dual);
        self.pricer.price(leaving, &self.tableau.vertex.dual);
    }

    /// Brings an infeasible variable to its bound, by flipping some others and making one basic.
    fn dual_step(&mut self) -> Result<(), Halt> {
        let Self { tableau, pricer, .. } = self;
        let leaving = pricer.ranking.best().ok_or(Halt::Ended(Status::Optimal))?;
        tableau.find_row(leaving);
        let (primal, dual) = (&tableau.vertex.primal, &tableau.vertex.dual);
        let excess = primal.bounds[leaving].excess(primal.values[leaving]);
        let infeasibility = excess.abs() - primal.tolerance;
        let flip_share = |v, rate: f64| rate.abs() * primal.room(v, rate) / infeasibility;
        let mut test = breakpoints(dual, &tableau.row, excess.signum(), flip_share);
        let blocker = choose_blocker(&mut test).ok_or(Halt::Ended(Status::Infeasible(leaving)))?;

        // A small pivot leads towards a singular basis, so other rows go first.
        let weight = squared_norm(&tableau.inverse_row) * (SAFE_PIVOT / blocker.rate).powi(2);
        if blocker.rate.abs() < SAFE_PIVOT && weight > 2.0 * pricer.weights[leaving] {
            pricer.weights[leaving] = weight;
            pricer.price(leaving, primal);
            // This step found no column, so the allowance must not pay for the last one again.
            tableau.column.clear();
            return Ok(());
        }

        // The factors are updated from their last solve, so the column must be found last.
        pricer.measure_row(tableau);
        tableau.find_column(blocker.index);
        let exchange = tableau.agreed_exchange(blocker.index, leaving);
        self.dual_pivot(exchange.ok_or(Halt::DoubtfulPivot(blocker.index))?, blocker, excess);
        self.flip(&test.passed);
        Ok(())
    }

    fn dual_pivot(&mut self, exchange: Exchange, blocker: Breakpoint, excess: f64) {
        let Exchange { entering, leaving, .. } = exchange;
        self.pricer.update_row_weights(&self.tableau, exchange);
        // A step backwards would lose ground, so a reduced cost of the wrong sign is shifted to zero.
        let vertex = &mut self.tableau.vertex;
        let reduced_cost = vertex.dual.values[entering];
        if blocker.step == 0.0 {
            vertex.shift_cost(entering, -reduced_cost);
        }
        let is_degenerate = reduced_cost.abs() <= vertex.dual.tolerance;
        self.tableau.pivot(exchange, excess);
        if is_degenerate {
            self.perturb_cost(leaving);
        }
        self.pricer.price_each(&self.tableau.column, &self.tableau.vertex.primal);
        self.pricer.price(entering, &self.tableau.vertex.primal);
    }

    /// Sends the variables that the ratio test passed to their other bounds, with one solve for all.
    fn flip(&mut self, passed: &[Breakpoint]) {
        if passed.is_empty() {
            return;
        }
        let SparseTableau { vertex, columns, factors, .. } = &mut self.tableau;
        let mut changes = vec![];
        for point in passed {
            let step = vertex.move_to_bound(point.index, point.rate);
            for &(row, entry) in &columns[point.index] {
                changes.push((row, entry * step));
            }
        }
        factors.solve(&mut changes, NEGLIGIBLE_FLIP * vertex.primal.tolerance);
        add_to(&mut vertex.primal.values, &changes, -1.0);
        self.pricer.price_each(&changes, &vertex.primal);
    }

    /// Moves a basic variable's bounds out a little, which breaks its ties in the ratio test.
    fn perturb_bounds(&mut self, variable: usize) {
        let random_factor = self.random_factor(variable);
        let primal = &mut self.tableau.vertex.primal;
        let margin = random_factor * PERTURBATION_FACTOR * primal.tolerance;
        primal.bounds[variable].low -= margin;
        primal.bounds[variable].high += margin;
    }

    /// Makes it a little dearer for a variable to be away from its bound, which breaks ties likewise.
    fn perturb_cost(&mut self, variable: usize) {
        let random_factor = self.random_factor(variable);
        let vertex = &mut self.tableau.vertex;
        let bounds = vertex.primal.bounds[variable];
        let status = match vertex.statuses[variable] {
            BasisStatus::Basic if bounds.low.is_finite() => BasisStatus::Lower,
            BasisStatus::Basic => BasisStatus::Upper,
            status => status,
        };
        let Interval { low, high } = bounds.optimal_reduced_costs(status);
        if low.is_finite() != high.is_finite() {
            let share = COST_PERTURBATION * vertex.costs[variable].abs();
            let margin = random_factor * (PERTURBATION_FACTOR * vertex.dual.tolerance + share);
            vertex.shift_cost(variable, if high.is_finite() { -margin } else { margin });
        }
    }

    /// A number from 1 to 2 that looks random, and changes with each pivot.
    fn random_factor(&self, variable: usize) -> f64 {
        1.0 + hash(self.tableau.pivots as u64, variable) as f64 / u64::MAX as f64
    }
}

/// The ratio test on one side, where each entry of `line`, times `sign`, is a variable's rate.
/// `flip_share` is the share of the leaving variable's infeasibility that a flip removes.
fn breakpoints(
    side: &SideValues,
    line: &[Entry],
    sign: f64,
    flip_share: impl Fn(usize, f64) -> f64,
) -> RatioTest {
    let rates = line.iter().map(|&(variable, entry)| (variable, sign * entry));
    let pivots = rates.filter(|(_, rate)| rate.abs() > LEAST_PIVOT);
    ratio_test(pivots, side.tolerance, |variable, rate| side.room(variable, rate), flip_share)
}

/// The largest pivot among the ties. If it is poor, or all were passed, the step ends earlier.
fn choose_blocker(test: &mut RatioTest) -> Option<Breakpoint> {
    let mut blocker = test.ties.pop().or_else(|| test.passed.pop())?;
    for &tie in &test.ties {
        if tie.rate.abs() > blocker.rate.abs() {
            blocker = tie;
        }
    }
    let largest = test.passed.iter().fold(0.0, |top, point| larger(top, point.rate.abs()));
    while blocker.rate.abs() < (POOR_PIVOT * largest).min(1.0) {
        blocker = test.passed.pop()?;
    }
    Some(blocker)
}
