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
#[path = "check/system.rs"]
mod system;

use self::refined::{Refined, leeway, refine};
use self::system::System;
use super::dictionary::{
    Answer, Float, NoOptimum, Optimum, data_error, hash, is_rounding_residue, size, zero,
};
use super::problem::{
    BasisStatus, BoundsAndCosts, Engine, Interval, Problem, Row, Side, Status, larger, power_of_two,
};
use super::ratio_test::ratio_test;
use std::collections::BinaryHeap;

/// The check gives up after this many steps.
const MOST_CHECKED_STEPS: u64 = 400;
/// Only the first steps may hand back, since an engine that has not helped by then will not.
const STEPS_WITH_HELP: u64 = 200;
/// Refactoring is slow, and counts as this many steps.
const STEPS_A_REFACTOR: u64 = 20;
/// If an edge's numbers span more than this, a smaller one may have been taken for noise.
const WIDEST_SPAN: f64 = 1e24;

/// Solves the problem from the engine's basis, and keeps the promise on the crate's front page.
///
/// In the answer, `y[i]` is positive where row `i` binds at its upper end and negative at its lower.
/// The engine may be left with other bounds and costs than the problem's own.
pub fn solve<T: Float>(problem: &Problem<T>, engine: &mut dyn Engine<T>) -> Answer<T> {
    let mut bounds: Vec<_> = problem.intervals().collect();
    for ends in &mut bounds {
        let Interval { low, high } = *ends;
        if low > high && size(low - high) <= data_error(low) + data_error(high) {
            ends.low = high;
        } else if low > high {
            *ends = without_residues(*ends);
        }
        if ends.low > ends.high || ends.rounded().is_empty() {
            return Err(NoOptimum::Infeasible { y: vec![zero(); problem.height()] });
        }
    }
    solve_nonempty(problem, engine, bounds)
}

/// As [`solve`], when the variables have these bounds and none of them is empty.
pub fn solve_nonempty<T: Float>(
    problem: &Problem<T>,
    engine: &mut dyn Engine<T>,
    bounds: Vec<Interval<T>>,
) -> Answer<T> {
    let answer = solve_within(problem, engine, &bounds);
    if matches!(answer, Ok(_) | Err(NoOptimum::Unbounded { .. })) {
        return answer;
    }
    // A tiny power of two looks like a residue, so residues become zero only as a last resort.
    let cleared: Vec<_> = bounds.iter().map(|&ends| without_residues(ends)).collect();
    if cleared == bounds { answer } else { solve_within(problem, engine, &cleared) }
}

/// An end that is only a residue moves outwards to zero.
fn without_residues<T: Float>(Interval { low, high }: Interval<T>) -> Interval<T> {
    let clear =
        |end: T| if end > zero() && is_rounding_residue(end.to_f64()) { zero() } else { end };
    Interval { low: clear(low), high: -clear(-high) }
}

fn solve_within<T: Float>(
    problem: &Problem<T>,
    engine: &mut dyn Engine<T>,
    bounds: &[Interval<T>],
) -> Answer<T> {
    let status = Some(engine.optimize(problem, &problem.data_with(bounds)));
    let (x, y) = (vec![zero(); problem.width()], vec![zero(); problem.height()]);
    let last = Optimum { value: zero(), x, y };
    let mut check = Check { problem, engine, bounds, status, last };
    let mut step = 0;
    while step < MOST_CHECKED_STEPS {
        match check.examine(step) {
            Some(Finding::Answer(answer)) => return answer,
            Some(_) => step += 1,
            None => {
                check.engine.refactor(problem);
                step += STEPS_A_REFACTOR;
            }
        }
    }
    Err(NoOptimum::Uncertain(check.last))
}

struct Check<'a, T: Float> {
    problem: &'a Problem<'a, T>,
    engine: &'a mut dyn Engine<T>,
    bounds: &'a [Interval<T>],
    /// What the engine has just reported, which the next step looks into.
    status: Option<Status>,
    /// The last vertex that could be refined.
    last: Optimum<T>,
}

enum Finding<T> {
    Answer(Answer<T>),
    /// The engine has been moved on, so the vertex has to be refined again.
    Moved,
    /// Rounding can account for the violation.
    Noise,
}

impl<T: Float> Check<'_, T> {
    /// Refines the vertex and acts on one violation. It is `None` if the basis is too near to
    /// singular to tell what comes next.
    fn examine(&mut self, step: u64) -> Option<Finding<T>> {
        let (problem, bounds, status) = (self.problem, self.bounds, self.status.take());
        let (n, objective) = (problem.width(), bounds.len());
        let mut statuses: Vec<_> = (0..objective).map(|v| self.engine.basis_status(v)).collect();
        statuses.push(BasisStatus::Basic);
        let costs = &Row::dense(&problem.costs);
        let primal = System { problem, costs, statuses: &statuses, side: Side::Primal };
        let dual = System { side: Side::Dual, ..primal };

        let free = Interval::between(f64::NEG_INFINITY, f64::INFINITY);
        let ends = |v: usize| *bounds.get(v).unwrap_or(&free);
        let signs = |v: usize| match statuses[v] {
            BasisStatus::Basic => free,
            status => bounds[v].optimal_reduced_costs(status),
        };
        let point = refine(primal, self.engine, &|v| bounds[v].value_at(statuses[v]), &ends)?;
        let duals = refine(dual, self.engine, &unit_vector(objective, -1.0), &signs)?;
        // Adding zero turns −0.0 into 0.0.
        let x = (0..n).map(|v| ends(v).nearest(point[v].value) + zero()).collect();
        let y = (n..objective).map(|v| signs(v).nearest(duals[v].value)).collect();
        self.last = Optimum { value: point[objective].value, x, y };

        // The dual method mends the point, and then the primal method mends the duals.
        for (system, violated, moving) in [(dual, &point, &duals), (primal, &duals, &point)] {
            // The engine's reason comes first. A new order each time keeps the steps from cycling.
            let priority = |v: usize| match status {
                Some(Status::Infeasible(reason) | Status::Unbounded(reason)) if reason == v => {
                    (!0, v)
                }
                _ => (hash(step + 1, v), v),
            };
            let violators = (0..objective).filter(|&v| violated[v].infeasibility() != 0.0);
            let mut violations: BinaryHeap<_> = violators.map(priority).collect();
            while let Some((_, variable)) = violations.pop() {
                if status.is_none() && step < STEPS_WITH_HELP {
                    self.status = Some(self.engine.optimize(problem, &magnify(&point, &duals)));
                    return Some(Finding::Moved);
                }
                let finding = self.follow_edge(system, variable, violated, moving);
                if !matches!(finding, Some(Finding::Noise)) {
                    return finding;
                }
            }
        }
        Some(Finding::Answer(Ok(self.last.clone())))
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
        violated: &[Refined<T>],
        moving: &[Refined<T>],
    ) -> Option<Finding<T>> {
        let (n, objective) = (self.problem.width(), self.bounds.len());
        let is_primal = system.side == Side::Primal;
        let infeasibility = violated[variable].infeasibility();
        let direction = unit_vector(variable, infeasibility.signum());
        let edge = refine(system, self.engine, &direction, &only_zero)?;
        let rate = |v: usize| edge[v].value.to_f64();
        // A known variable is violated only if the residuals are too large for any verdict.
        if rate(variable) == 0.0 {
            return None;
        }

        let noise: f64 = (0..=objective).map(|v| rate(v).abs() * violated[v].noise).sum();
        if infeasibility.abs() <= noise.min(leeway(size(violated[objective].value))) {
            return Some(Finding::Noise);
        }
        let rates = (0..objective).map(|v| (v, rate(v))).filter(|&(_, rate)| rate != 0.0);
        let test = ratio_test(rates, 0.0, |v, rate| moving[v].offsets.room(0.0, rate), |_, _| 1.0);
        if let Some(blocker) = test.ties.iter().max_by_key(|point| point.rate.abs().to_bits()) {
            let (entering, leaving) =
                if is_primal { (variable, blocker.index) } else { (blocker.index, variable) };
            let status = BasisStatus::towards(rate(leaving));
            let has_moved = self.engine.exchange(self.problem, entering, leaving, status);
            return has_moved.then_some(Finding::Moved);
        }
        self.confirm_zeros(system, &edge)?;
        if infeasibility.abs() <= noise {
            return Some(Finding::Noise);
        }
        let inputs = if is_primal { &edge[..n] } else { &edge[n..objective] };
        let certificate = inputs.iter().map(|input| input.value).collect();
        Some(Finding::Answer(Err(if is_primal {
            NoOptimum::Unbounded { x: self.last.x.clone(), ray: certificate }
        } else {
            NoOptimum::Infeasible { y: certificate }
        })))
    }

    /// It is `None` if a rate that cancelled to zero may be a tiny one. That shows in numbers of very
    /// different sizes, on this edge or on the one that crosses it there.
    fn confirm_zeros(&mut self, system: System<T>, edge: &[Refined<T>]) -> Option<()> {
        if spans_too_much(edge) {
            return None;
        }
        let other_side = System { side: system.side.other(), ..system };
        let has_cancelled = |v: usize| edge[v].value == zero() && edge[v].noise > 0.0;
        // The crossing edges are added up. In two random halves, they seldom hide each other.
        for half in 0..2 {
            let is_taken = |v| has_cancelled(v) && hash(1, v) >> 63 == half;
            let weights = |v| T::from(if is_taken(v) { 1.0 + v as f64 } else { 0.0 });
            let crossing = refine(other_side, self.engine, &weights, &only_zero)?;
            if spans_too_much(&crossing) {
                return None;
            }
        }
        Some(())
    }
}

fn spans_too_much<T: Float>(edge: &[Refined<T>]) -> bool {
    let largest = edge.iter().fold(0.0, |largest, each| larger(largest, size(each.value)));
    edge.iter().any(|each| each.value != zero() && WIDEST_SPAN * size(each.value) < largest)
}

/// An edge has no bounds, but a rate near zero needs the same care as a value near a bound.
fn only_zero<T: Float>(_: usize) -> Interval<T> {
    Interval::between(0.0, 0.0)
}

fn unit_vector<T: Float>(variable: usize, sign: f64) -> impl Fn(usize) -> T {
    move |v| T::from(if v == variable { sign } else { 0.0 })
}

/// The same problem with the point as its origin, and the reduced costs as its costs. On each side
/// the worst violation is scaled to one.
fn magnify<T: Float>(point: &[Refined<T>], duals: &[Refined<T>]) -> BoundsAndCosts {
    let [length, price] = [point, duals].map(|side| {
        power_of_two(side.iter().fold(0.0, |worst, each| larger(worst, each.infeasibility().abs())))
    });
    let count = point.len() - 1;
    BoundsAndCosts {
        bounds: point[..count].iter().map(|each| each.offsets.in_units(length)).collect(),
        costs: duals[..count].iter().map(|each| each.value.to_f64() / price).collect(),
    }
}
