//! Turns an engine's status into a checked answer. `simplex`, `model`, `sparse` and `auto` end here.
//!
//! An engine pivots in plain floats and stops at a basis. The check recomputes that basis's point
//! and duals from the caller's data, with up to 40 digits. If neither violates anything, they are
//! optimal. Otherwise it takes a violation and does the simplex method's next step with the same
//! care, which ends in a pivot, or in a proof that the problem is infeasible or unbounded.
//!
//! Such steps are slow, so between them it hands the problem back to the engine, magnified around
//! the vertex until the violations are large enough to see.

#[path = "check/refined.rs"]
mod refined;
#[path = "check/refinement.rs"]
mod refinement;
#[path = "check/system.rs"]
mod system;

use self::refined::Refined;
use self::system::System;
use super::dictionary::{
    Answer, Float, NoOptimum, Optimum, data_error, hash, is_rounding_residue, size, zero,
};
use super::problem::{
    BasisStatus, BoundsAndCosts, Engine, Interval, Problem, Row, Side, Status, larger,
};
use super::ratio_test::ratio_test;

/// The check gives up after this many steps.
const MOST_CHECKED_STEPS: u64 = 300;
/// Only the first steps may hand back, since an engine that has not helped by then will not.
const STEPS_WITH_HELP: u64 = 20;
/// The check also gives up when it has had to refactor this often.
const MOST_REFACTORS: usize = 10;
/// Bounds that contradict each other by this share do so however far away the point may lie.
const PLAIN_CONTRADICTION: f64 = 1e-7;

/// Solves the problem from the engine's basis, and keeps the promise on the crate's front page.
///
/// In the answer, `y[i]` is positive where row `i` binds at its upper end and negative at its lower.
/// The engine may be left with other bounds and costs than the problem's own.
pub fn solve<T: Float>(problem: &Problem<T>, engine: &mut dyn Engine<T>) -> Answer<T> {
    let answer = solve_within(problem, engine, problem.intervals().collect());
    if matches!(answer, Ok(_) | Err(NoOptimum::Unbounded { .. })) {
        return answer;
    }
    // A tiny power of two looks like a residue, so residues become zero only as a last resort.
    let clear = |end: T| if is_rounding_residue(end.to_f64()) { zero() } else { end };
    let cleared = |Interval { low, high }| Interval { low: clear(low), high: clear(high) };
    if problem.intervals().all(|bounds| cleared(bounds) == bounds) {
        return answer;
    }
    solve_within(problem, engine, problem.intervals().map(cleared).collect())
}

fn solve_within<T: Float>(
    problem: &Problem<T>,
    engine: &mut dyn Engine<T>,
    mut bounds: Vec<Interval<T>>,
) -> Answer<T> {
    let y = vec![zero(); problem.height()];
    let mut data = problem.bounds_and_costs();
    for (Interval { low, high }, rounded) in bounds.iter_mut().zip(&mut data.bounds) {
        if *low > *high && size(*low - *high) <= data_error(*low) + data_error(*high) {
            *low = *high;
        }
        *rounded = Interval { low: *low, high: *high }.rounded();
        if *low > *high || rounded.is_empty() {
            return Err(NoOptimum::Infeasible { y });
        }
    }
    bounds.push(Interval::between(f64::NEG_INFINITY, f64::INFINITY));
    let status = Some(engine.optimize(problem, &data));
    let last = Optimum { value: zero(), x: vec![zero(); problem.width()], y };
    let mut check = Check { problem, engine, bounds: &bounds, status, last };
    let mut refactors = 0;
    for step in 0..MOST_CHECKED_STEPS {
        match check.step(step) {
            Some(Finding::Optimal) => return Ok(check.last),
            Some(Finding::Infeasible(y)) => return Err(NoOptimum::Infeasible { y }),
            Some(Finding::Unbounded(ray)) => {
                return Err(NoOptimum::Unbounded { x: check.last.x, ray });
            }
            Some(Finding::Moved | Finding::Noise) => {}
            None if refactors == MOST_REFACTORS => break,
            None => {
                check.engine.refactor(problem);
                refactors += 1;
            }
        }
    }
    Err(NoOptimum::Uncertain(check.last))
}

struct Check<'a, T: Float> {
    problem: &'a Problem<'a, T>,
    engine: &'a mut dyn Engine<T>,
    /// One a variable, with the objective last.
    bounds: &'a [Interval<T>],
    /// What the engine has just reported, which the next step looks into.
    status: Option<Status>,
    /// The last vertex that could be refined.
    last: Optimum<T>,
}

enum Finding<T> {
    Optimal,
    Infeasible(Vec<T>),
    Unbounded(Vec<T>),
    /// The basis has changed.
    Moved,
    /// Rounding can account for the violation.
    Noise,
}

impl<T: Float> Check<'_, T> {
    /// Refines the vertex and acts on one violation. It is `None` if the basis is too near to
    /// singular to tell what comes next.
    fn step(&mut self, step: u64) -> Option<Finding<T>> {
        let (problem, status) = (self.problem, self.status.take());
        let (n, objective) = (problem.width(), self.bounds.len() - 1);
        let mut statuses: Vec<_> = (0..objective).map(|v| self.engine.basis_status(v)).collect();
        statuses.push(BasisStatus::Basic);
        let costs = Row::dense(&problem.costs);
        let (bounds, statuses) = (self.bounds, &statuses[..]);
        let primal = System { problem, objective: &costs, bounds, statuses, side: Side::Primal };
        let dual = System { side: Side::Dual, ..primal };
        let mut point = Refined::new(primal, self.engine, &|v| primal.interval(v))?;
        let mut duals = Refined::new(dual, self.engine, &|v| dual.interval(v))?;
        self.last.value = point.values[objective];
        self.last.x.copy_from_slice(&point.values[..n]);
        self.last.y.copy_from_slice(&duals.values[n..objective]);

        let has_violations = point.violations.len() + duals.violations.len() > 0;
        if has_violations && status.is_none() && step < STEPS_WITH_HELP {
            let data = magnify(&bounds[..objective], &point, &duals);
            self.status = Some(self.engine.optimize(problem, &data));
            return Some(Finding::Moved);
        }
        // The engine's own reason comes first. A new order each time keeps the steps from cycling.
        let order = |&variable: &usize| match status {
            Some(Status::Infeasible(reason) | Status::Unbounded(reason)) if reason == variable => 0,
            _ => hash(step + 1, variable),
        };
        for system in [dual, primal] {
            let (violated, moving) = match system.side {
                Side::Dual => (&mut point, &duals),
                Side::Primal => (&mut duals, &point),
            };
            while let Some(variable) = violated.violations.iter().copied().min_by_key(order) {
                match self.follow_edge(system, variable, violated, moving)? {
                    Finding::Noise => violated.violations.retain(|&other| other != variable),
                    finding => return Some(finding),
                }
            }
        }
        Some(Finding::Optimal)
    }

    /// One step of the primal method or the dual one, on the `moving` side.
    ///
    /// The variable that is `violated` on the other side is known on this one. Moving it here, and
    /// no other known variable, gives an *edge*: a column of the tableau, or a row. If nothing blocks
    /// it, the column is a ray, and the row is Farkas's proof of infeasibility.
    fn follow_edge(
        &mut self,
        system: System<T>,
        variable: usize,
        violated: &Refined<T>,
        moving: &Refined<T>,
    ) -> Option<Finding<T>> {
        let (n, objective) = (self.problem.width(), self.bounds.len() - 1);
        let infeasibility = violated.remainders[variable];
        let direction = Interval::point(T::from(infeasibility.signum()));
        let rates = |v: usize| if v == variable { direction } else { system.unblocked_rates(v) };
        let edge = Refined::new(system, self.engine, &rates)?;

        let (mut terms, mut noise) = (0.0, 0.0);
        for v in 0..=objective {
            terms += (edge.value(v) * violated.value(v)).abs();
            noise += edge.value(v).abs() * violated.noise[v];
        }
        let may_be_noise = infeasibility.abs() <= noise;
        if may_be_noise && infeasibility.abs() <= violated.leeway() {
            return Some(Finding::Noise);
        }
        if let Some(blocker) = first_blocker(system, variable, &edge, moving) {
            let has_moved = self.pivot(system.side, variable, blocker, &edge);
            return has_moved.then_some(Finding::Moved);
        }
        if edge.is_ambiguous || !edge.violations.is_empty() {
            return None;
        }
        let is_plain =
            system.side == Side::Dual && infeasibility.abs() > PLAIN_CONTRADICTION * terms;
        Some(match system.side {
            _ if may_be_noise && !is_plain => Finding::Noise,
            Side::Primal => Finding::Unbounded(edge.values[..n].to_vec()),
            Side::Dual => Finding::Infeasible(edge.values[n..objective].to_vec()),
        })
    }

    /// Ends a step along the variable's edge at the blocker, unless the engine sees no pivot there.
    fn pivot(&mut self, side: Side, variable: usize, blocker: usize, edge: &Refined<T>) -> bool {
        let (entering, leaving) = match side {
            Side::Primal => (variable, blocker),
            Side::Dual => (blocker, variable),
        };
        let status = BasisStatus::towards(edge.value(leaving));
        if entering == leaving {
            self.engine.set_basis_status(self.problem, variable, status);
            return true;
        }
        self.engine.exchange(self.problem, entering, leaving, status)
    }
}

/// The variable that first reaches an end along the edge. On the primal side this may be the one
/// that moves.
fn first_blocker<T: Float>(
    system: System<T>,
    variable: usize,
    edge: &Refined<T>,
    moving: &Refined<T>,
) -> Option<usize> {
    let is_primal = system.side == Side::Primal;
    let candidates = edge.violations.iter().copied().chain(is_primal.then_some(variable));
    let room = |v: usize, rate: f64| {
        let ends = if is_primal { system.bounds[v] } else { system.interval(v) };
        moving.offsets(v, ends).room(0.0, rate)
    };
    let test = ratio_test(candidates.map(|v| (v, edge.value(v))), 0.0, room, |_, _| 1.0);
    test.ties.iter().max_by_key(|point| point.rate.abs().to_bits()).map(|point| point.index)
}

/// The same problem with the point as its origin, and the reduced costs as its costs. On each side
/// the worst violation is scaled to one.
fn magnify<T: Float>(
    bounds: &[Interval<T>],
    point: &Refined<T>,
    duals: &Refined<T>,
) -> BoundsAndCosts {
    let worst = |side: &Refined<T>| {
        side.violations.iter().map(|&v| side.remainders[v].abs()).reduce(larger).unwrap_or(1.0)
    };
    let (length, price) = (worst(point), worst(duals));
    let mut data = BoundsAndCosts::default();
    for (variable, &bounds) in bounds.iter().enumerate() {
        let Interval { low, high } = point.offsets(variable, bounds);
        data.bounds.push(Interval { low: low / length, high: high / length });
        data.costs.push(duals.value(variable) / price);
    }
    data
}
