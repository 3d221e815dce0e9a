//! Turns an engine's status into a checked answer. `simplex`, `model`, `sparse` and `auto` end here.
//!
//! An engine pivots in plain floats and stops at a basis. The check finds that basis's point and
//! duals from the caller's data, with the certain signs and the rule for rounding of `dictionary`.
//! If neither violates anything, they are optimal. Otherwise it takes a violation and does the
//! simplex method's next step with the same care, which ends in a pivot, or in a proof that the
//! problem is infeasible or unbounded.
//!
//! Such steps are slow, so between them it hands the problem back to the engine, magnified around
//! the vertex until the violations are large enough to see.

#[path = "check/modular.rs"]
pub(crate) mod modular;
#[path = "check/system.rs"]
mod system;

use self::modular::solve_sparse_modulo_prime;
use self::system::{Refined, System};
use super::dictionary::{
    Answer, Float, ModularSolver, NoOptimum, Optimum, hash, is_clear_gain, max_norm, size, zero,
};
use super::problem::{
    BasisStatus, BoundsAndCosts, Engine, Interval, Problem, Row, Side, Status, dense_dot,
    engine_cost, larger, nonzeros, power_of_two,
};

/// The check gives up after this many steps.
const MOST_CHECKED_STEPS: u64 = 400;
/// Only the first steps may hand back, since an engine that has not helped by then will not.
const STEPS_WITH_HELP: u64 = 200;
/// Refactoring is slow, and counts as this many steps.
const STEPS_A_REFACTOR: u64 = 20;

/// Solves the problem from the engine's basis, and keeps the promise on the crate's front page.
///
/// In the answer, `y[i]` is positive where row `i` binds at its upper end and negative at its lower.
/// The engine may be left with other bounds and costs than the problem's own.
pub fn solve<T: Float>(problem: &Problem<T>, engine: &mut dyn Engine<T>) -> Answer<T> {
    let bounds: Vec<_> = problem.intervals().map(Interval::uncrossed).collect();
    if bounds.iter().any(|ends| ends.low > ends.high || ends.rounded().holds_nothing()) {
        return Err(NoOptimum::Infeasible { y: vec![zero(); problem.height()] });
    }
    solve_nonempty(problem, engine, bounds, solve_sparse_modulo_prime)
}

/// As [`solve`], when the variables have these bounds and none of them is empty.
pub fn solve_nonempty<T: Float>(
    problem: &Problem<T>,
    engine: &mut dyn Engine<T>,
    bounds: Vec<Interval<T>>,
    solve_modular: ModularSolver,
) -> Answer<T> {
    let x = vec![zero(); problem.width()];
    let last = Optimum { value: zero(), x, y: vec![zero(); problem.height()] };
    let mut check = Check { problem, engine, bounds, solve_modular, status: None, last };
    let answer = check.run();
    if matches!(answer, Ok(_) | Err(NoOptimum::Unbounded { .. })) {
        return answer;
    }
    // As a last resort, each bound gives way as far as rounding may have moved it.
    let units = problem.costs.iter().map(|_| 1.0).chain(problem.rows.iter().map(Row::norm));
    let wider: Vec<_> =
        check.bounds.iter().zip(units).map(|(ends, unit)| ends.relaxed(unit)).collect();
    if wider == check.bounds {
        return answer;
    }
    check.bounds = wider;
    check.run()
}

struct Check<'a, T: Float> {
    problem: &'a Problem<'a, T>,
    engine: &'a mut dyn Engine<T>,
    bounds: Vec<Interval<T>>,
    solve_modular: ModularSolver,
    /// What the engine has just reported, which the next step looks into.
    status: Option<Status>,
    /// The last vertex that could be refined.
    last: Optimum<T>,
}

enum Finding<T> {
    Answer(Answer<T>),
    /// The basis has changed, so the vertex has to be refined again.
    Moved,
}

impl<T: Float> Check<'_, T> {
    fn run(&mut self) -> Answer<T> {
        self.status =
            Some(self.engine.optimize(self.problem, &self.problem.data_with(&self.bounds)));
        let mut step = 0;
        while step < MOST_CHECKED_STEPS {
            match self.examine(step) {
                Some(Finding::Answer(answer)) => return answer,
                Some(Finding::Moved) => step += 1,
                None => {
                    self.engine.refactor(self.problem);
                    step += STEPS_A_REFACTOR;
                }
            }
        }
        Err(NoOptimum::Uncertain(self.last.clone()))
    }

    /// Refines the vertex and acts on one violation. It is `None` if what comes next cannot be
    /// told: the basis is nearly singular, a value overflows, or rounding could decide.
    fn examine(&mut self, step: u64) -> Option<Finding<T>> {
        let status = self.status.take();
        let [primal, dual] = [Side::Primal, Side::Dual]
            .map(|side| System::new(self.problem, self.engine, &self.bounds, side));
        let (duals, _) = dual.refine(self.engine, self.solve_modular)?;
        let (point, mut solved) = primal.refine(self.engine, self.solve_modular)?;
        let certain_value = solved.optimal_value(&nonzeros(0, &self.problem.costs));
        drop(solved);
        self.remember(&point, &duals);
        // The dual method mends the point, and then the primal method mends the duals.
        for (system, violated, moving) in [(dual, &point, &duals), (primal, &duals, &point)] {
            if let Some(variable) = choose_violation(violated, status, step) {
                // An engine that has just run would stop at the same basis again.
                if status.is_some() || step >= STEPS_WITH_HELP {
                    return self.follow_edge(system, variable, violated, moving);
                }
                self.status = Some(self.engine.optimize(self.problem, &magnify(&point, &duals)));
                return Some(Finding::Moved);
            }
        }
        Some(Finding::Answer(Ok(Optimum { value: certain_value?, ..self.last.clone() })))
    }

    fn remember(&mut self, point: &[Refined<T>], duals: &[Refined<T>]) {
        let n = self.problem.width();
        // Adding zero turns −0.0 into 0.0.
        let x: Vec<_> = (0..n).map(|j| self.bounds[j].nearest(point[j].value) + zero()).collect();
        let y = duals[n..].iter().map(|y| y.value).collect();
        self.last = Optimum { value: dense_dot(&self.problem.costs, &x), x, y };
    }

    /// One step of the primal method or the dual one, on the `moving` side.
    ///
    /// The variable that is `violated` on the other side is known on this one. Moving it here, and
    /// no other known variable, gives an edge: a column of the tableau, or a row. If nothing blocks
    /// it, the column is a ray, and the row is Farkas's proof of infeasibility.
    fn follow_edge(
        &mut self,
        mut system: System<T>,
        variable: usize,
        violated: &[Refined<T>],
        moving: &[Refined<T>],
    ) -> Option<Finding<T>> {
        let gain = violated[variable].infeasibility();
        system.turn_into_edge(variable, gain.signum());
        let (edge, mut solved) = system.refine(self.engine, self.solve_modular)?;
        let edge: Vec<T> = edge.iter().map(|rate| rate.value).collect();
        let room = |v: usize| larger(moving[v].offsets.room(0.0, edge[v].to_f64()), 0.0);
        let blocking = (0..edge.len()).filter(|&v| edge[v] != zero() && room(v).is_finite());
        // Floats that are not negative have the order of their bits. Of equal ratios, the largest
        // pivot wins.
        let order = |&v: &usize| {
            let pivot = size(edge[v]);
            ((room(v) / pivot).to_bits(), !pivot.to_bits())
        };
        if let Some(blocker) = blocking.min_by_key(order) {
            drop(solved);
            let (entering, leaving) = match system.side {
                Side::Primal => (variable, blocker),
                Side::Dual => (blocker, variable),
            };
            let status = BasisStatus::towards(edge[leaving].to_f64());
            let has_moved = self.engine.exchange(self.problem, entering, leaving, status);
            return has_moved.then_some(Finding::Moved);
        }
        solved.confirm_neglected()?;
        let (columns, rows) = edge.split_at(self.problem.width());
        // The gain is the edge times the costs, or else times the bounds that it combines.
        let (factors, proof) = if system.side == Side::Primal {
            (
                self.problem.costs.clone(),
                NoOptimum::Unbounded { x: self.last.x.clone(), ray: columns.to_vec() },
            )
        } else {
            let ends = self.bounds.iter().zip(violated).map(|(ends, x)| ends.nearest(x.value));
            (ends.collect(), NoOptimum::Infeasible { y: rows.to_vec() })
        };
        is_clear_gain(gain.abs(), &factors, &edge).then_some(Finding::Answer(Err(proof)))
    }
}

/// The engine's own reason comes first. A new order at each step keeps the steps from cycling.
fn choose_violation<T: Float>(
    values: &[Refined<T>],
    status: Option<Status>,
    step: u64,
) -> Option<usize> {
    let violations = (0..values.len()).filter(|&v| values[v].infeasibility() != 0.0);
    violations.max_by_key(|&v| match status {
        Some(Status::Infeasible(reason) | Status::Unbounded(reason)) if reason == v => u64::MAX,
        _ => hash(step + 1, v),
    })
}

/// The same problem with the point as its origin, and the reduced costs as its costs. On each side
/// the worst violation is scaled to about one.
fn magnify<T: Float>(point: &[Refined<T>], duals: &[Refined<T>]) -> BoundsAndCosts {
    let worst =
        |side: &[Refined<T>]| power_of_two(max_norm(side.iter().map(Refined::infeasibility)));
    let (length, price) = (worst(point), worst(duals));
    BoundsAndCosts {
        bounds: point.iter().map(|each| each.offsets.in_units(length)).collect(),
        costs: duals.iter().map(|each| engine_cost(each.value.to_f64() / price)).collect(),
    }
}
