//! Turns a solver's claim into a checked answer. `simplex`, `model`, `sparse` and `auto`
//! end here.
//!
//! A solver pivots in plain floats and stops at a basis. The check recomputes that basis's point
//! and duals from the caller's data, with up to 39 digits. If neither violates anything, they are
//! optimal. Otherwise it takes a violation and does the simplex method's next step with the same
//! care, which ends in a pivot, or in a proof that the problem is infeasible or unbounded.
//!
//! Such steps are slow, so between them it hands the problem back to the solver, magnified around
//! the vertex until the violations are large enough to see.

#[path = "check/edge.rs"]
mod edge;
#[path = "check/number.rs"]
mod number;
#[path = "check/reading.rs"]
mod reading;
#[path = "check/sum.rs"]
mod sum;
#[path = "check/system.rs"]
mod system;
#[path = "check/vertex.rs"]
mod vertex;

use self::edge::Finding;
use self::reading::Reading;
use self::system::largest;
use self::vertex::Vertex;
use super::dictionary::{
    Answer, Float, NoOptimum, Optimum, data_error, hash, is_rounding_residue, zero,
};
use super::problem::{BasisStatus, BoundsAndCosts, Engine, Interval, Problem, Side, Status};

/// The check gives up after this many steps.
const MOST_STEPS: usize = 300;
/// Only the first steps may hand back, since a solver that has not helped by then will not.
const STEPS_WITH_HELP: usize = 20;
/// The check also gives up when it is stuck this often.
const MOST_SETBACKS: usize = 20;

/// Solves the problem from the given basis, and keeps the promise on the crate's front page.
///
/// In the answer, `y[i]` is positive where row `i` binds at its upper end and negative at its lower.
/// The solver may be left with another goal than the problem's own.
pub fn solve<T: Float>(problem: &Problem<T>, basis: &mut dyn Engine<T>) -> Answer<T> {
    let answer = solve_as_given(problem, basis);
    let is_residue = |end: T| end != zero() && is_rounding_residue(end.to_f64());
    let has_residue = |Interval { low, high }| is_residue(low) || is_residue(high);
    let is_feasible = matches!(answer, Ok(_) | Err(NoOptimum::Unbounded { .. }));
    if is_feasible || !problem.intervals().any(has_residue) {
        return answer;
    }
    // A tiny power of two looks like a residue, so these become zero only as a last resort.
    let mut meant = problem.clone();
    let clear = |end: T| if is_residue(end) { zero() } else { end };
    for ends in meant.bounds.iter_mut().chain(&mut meant.ranges) {
        *ends = Interval { low: clear(ends.low), high: clear(ends.high) };
    }
    solve_as_given(&meant, basis)
}

fn solve_as_given<T: Float>(problem: &Problem<T>, basis: &mut dyn Engine<T>) -> Answer<T> {
    let y = vec![zero(); problem.height()];
    if problem.intervals().any(is_empty) {
        return Err(NoOptimum::Infeasible { y });
    }
    let last = Optimum { value: zero(), x: vec![zero(); problem.width()], y };
    let mut check = Check { problem, basis, claim: None, last };
    check.optimize(problem.bounds_and_costs());
    let mut setbacks = 0;
    for step in 0..MOST_STEPS {
        match check.step(step) {
            Some(Progress::Moved) => {}
            Some(Progress::Optimal) => return Ok(check.last),
            Some(Progress::Infeasible(y)) => return Err(NoOptimum::Infeasible { y }),
            Some(Progress::Unbounded(ray)) => {
                return Err(NoOptimum::Unbounded { x: check.last.x, ray });
            }
            None if setbacks == MOST_SETBACKS => break,
            None => {
                if setbacks > 0 {
                    check.drop_a_column(step);
                }
                check.basis.refactor(problem);
                setbacks += 1;
            }
        }
    }
    Err(NoOptimum::Uncertain(check.last))
}

/// Whether no finite number lies inside, even allowing for rounding in the ends.
fn is_empty<T: Float>(Interval { low, high }: Interval<T>) -> bool {
    let is_infinite = low.to_f64() > f64::MAX || high.to_f64() < f64::MIN;
    is_infinite || low > high && (low - high).to_f64() > data_error(low) + data_error(high)
}

struct Check<'a, T: Float> {
    problem: &'a Problem<'a, T>,
    basis: &'a mut dyn Engine<T>,
    /// The verdict that the next step looks into. A step without one may hand back to the solver.
    claim: Option<Status>,
    /// The last vertex that could be read.
    last: Optimum<T>,
}

enum Progress<T> {
    Moved,
    Optimal,
    Infeasible(Vec<T>),
    Unbounded(Vec<T>),
}

impl<T: Float> Check<'_, T> {
    fn optimize(&mut self, mut goal: BoundsAndCosts) {
        // Ends may cross by rounding.
        for bounds in &mut goal.bounds {
            bounds.low = bounds.low.min(bounds.high);
        }
        self.claim = Some(self.basis.optimize(self.problem, &goal));
    }

    /// Reads the vertex and acts on one violation. `None` is a setback: the basis is too near to
    /// singular to tell what comes next.
    fn step(&mut self, step: usize) -> Option<Progress<T>> {
        let claim = self.claim.take();
        let vertex = Vertex::new(self.problem, self.basis);
        let mut read = |side| Reading::new(&vertex, self.basis, side, |v| vertex.interval(side, v));
        let mut point = read(Side::Primal)?;
        let mut duals = read(Side::Dual)?;
        let n = self.problem.width();
        let x = |numbers: &[T]| numbers[..n].to_vec();
        let y = |numbers: &[T]| numbers[n..vertex.objective].to_vec();
        let value = point.values[vertex.objective];
        self.last = Optimum { value, x: x(&point.values), y: y(&duals.values) };

        // The solver's own reason comes first. A new order each time keeps the steps from cycling.
        let order = |&variable: &usize| match claim {
            Some(Status::Infeasible(reason) | Status::Unbounded(reason)) if reason == variable => 0,
            _ => hash(step as u64, variable),
        };
        loop {
            let is_feasible = point.violations.is_empty();
            let (violated, other) =
                if is_feasible { (&mut duals, &point) } else { (&mut point, &duals) };
            let variable = match violated.violations.iter().copied().min_by_key(order) {
                Some(variable) => variable,
                None => return Some(Progress::Optimal),
            };
            if claim.is_none() && step < STEPS_WITH_HELP {
                self.optimize(magnify(self.problem, &point, &duals));
                return Some(Progress::Moved);
            }
            match edge::follow(&vertex, self.basis, variable, violated, other)? {
                Finding::Excused => violated.excuse(variable),
                Finding::Pivoted => return Some(Progress::Moved),
                Finding::Flipped => {
                    self.claim = Some(Status::Infeasible(variable));
                    return Some(Progress::Moved);
                }
                Finding::Proof(rates) if is_feasible => {
                    return Some(Progress::Unbounded(x(&rates)));
                }
                Finding::Proof(rates) => return Some(Progress::Infeasible(y(&rates))),
            }
        }
    }

    /// Leaves a basis that may be singular, by putting some row in the place of some column.
    fn drop_a_column(&mut self, step: usize) {
        let (n, m) = (self.problem.width(), self.problem.height());
        let is_basic = |&variable: &usize| self.basis.basis_status(variable) == BasisStatus::Basic;
        let order = |&variable: &usize| hash(step as u64, variable);
        let column = (0..n).filter(is_basic).min_by_key(order);
        let row = (n..n + m).filter(|row| !is_basic(row)).min_by_key(order);
        if let Some((row, column)) = row.zip(column) {
            self.basis.exchange(self.problem, row, column, BasisStatus::Zero);
        }
    }
}

/// The same problem with the point as its origin, and the reduced costs as its costs. On each side
/// the worst violation is scaled to one.
fn magnify<T: Float>(
    problem: &Problem<T>,
    point: &Reading<T>,
    duals: &Reading<T>,
) -> BoundsAndCosts {
    let [length, price] = [point, duals].map(|reading| {
        let worst = largest(reading.violations.iter().map(|&variable| reading.rests[variable]));
        if worst > 0.0 { worst } else { 1.0 }
    });
    let mut goal = BoundsAndCosts::default();
    for (variable, Interval { low, high }) in problem.intervals().enumerate() {
        let [low, high] = [low, high].map(|end| point.distance(variable, end) / length);
        goal.bounds.push(Interval { low, high });
        goal.costs.push(duals.number(variable).to_f64() / price);
    }
    goal
}
