//! Turns a solver's claim into a checked answer. Every solver but `dictionary` ends here.
//!
//! A solver pivots in plain floats and stops at a basis. The check recomputes that basis's point
//! and duals from the caller's data, with up to 39 digits. If neither violates anything, they are
//! optimal. Otherwise it takes a violation and does the simplex method's next step with the same
//! care, which ends in a pivot, or in a proof that the problem is infeasible or unbounded.
//!
//! Such steps are slow, so between them it hands the problem back to the solver, magnified around
//! the vertex until the violations are large enough to see.

#[path = "proof/doubt.rs"]
mod doubt;
#[path = "proof/edge.rs"]
mod edge;
#[path = "proof/number.rs"]
mod number;
#[path = "proof/reading.rs"]
mod reading;
#[path = "proof/side.rs"]
mod side;
#[path = "proof/sum.rs"]
mod sum;
#[path = "proof/system.rs"]
mod system;
#[path = "proof/vertex.rs"]
mod vertex;

pub use self::doubt::doubt;
use self::edge::{Edge, Finding};
use self::reading::Reading;
use self::side::Side;
pub use self::sum::Sum;
use self::vertex::Vertex;
use super::dictionary::{Answer, Float, NoOptimum, Optimum, hash, is_rounding_residue, zero};
use super::given::{Basis, End, Goal, Interval, Problem};

/// The check gives up after this many steps.
const MOST_STEPS: usize = 300;
/// Only the first steps may hand back, since a solver that has not helped by then will not.
const STEPS_WITH_HELP: usize = 20;
/// The check also gives up when it is stuck this often.
const MOST_REFRESHES: usize = 10;

/// Solves the problem from the given basis, and keeps the promise on the crate's front page.
///
/// In the answer, `y[i]` is positive where row `i` binds at its upper end and negative at its lower.
/// The solver may be left with another goal than the problem's own.
pub fn solve<T: Float>(problem: &Problem<T>, basis: &mut dyn Basis<T>) -> Answer<T> {
    let answer = solve_as_given(problem, basis);
    let is_residue = |end: T| end != zero() && is_rounding_residue(end.to_f64());
    let is_feasible = matches!(answer, Ok(_) | Err(NoOptimum::Unbounded { .. }));
    if is_feasible || !problem.intervals().any(|ends| is_residue(ends.low) || is_residue(ends.high))
    {
        return answer;
    }
    let mut meant = problem.clone();
    for Interval { low, high } in meant.bounds.iter_mut().chain(&mut meant.ranges) {
        for end in [low, high] {
            if is_residue(*end) {
                *end = zero();
            }
        }
    }
    solve_as_given(&meant, basis)
}

fn solve_as_given<T: Float>(problem: &Problem<T>, basis: &mut dyn Basis<T>) -> Answer<T> {
    let y = vec![zero(); problem.height()];
    if problem.intervals().any(is_empty) {
        return Err(NoOptimum::Infeasible { y });
    }
    let last = Optimum { value: zero(), x: vec![zero(); problem.width()], y };
    let mut check = Check { problem, basis, claim: None, last };
    check.optimize(problem.goal());
    let mut refreshes = 0;
    for step in 0..MOST_STEPS {
        match check.step(step) {
            Some(Progress::Ended(answer)) => return answer,
            Some(Progress::Moved) => {}
            None if refreshes == MOST_REFRESHES => break,
            None => {
                check.basis.refresh(problem);
                refreshes += 1;
            }
        }
    }
    Err(NoOptimum::Uncertain(check.last))
}

/// Whether no finite number lies inside, even if the ends have been rounded.
fn is_empty<T: Float>(Interval { low, high }: Interval<T>) -> bool {
    let is_infinite = low.to_f64() > f64::MAX || high.to_f64() < f64::MIN;
    is_infinite || low > high && (low - high).to_f64() > doubt(low) + doubt(high)
}

struct Check<'a, T: Float> {
    problem: &'a Problem<'a, T>,
    basis: &'a mut dyn Basis<T>,
    /// The solver's verdict, until the next step.
    claim: Option<End>,
    /// The last vertex that could be read.
    last: Optimum<T>,
}

enum Progress<T> {
    Moved,
    Ended(Answer<T>),
}

impl<T: Float> Check<'_, T> {
    fn optimize(&mut self, mut goal: Goal) {
        // Ends may cross by rounding.
        for bounds in &mut goal.bounds {
            bounds.low = bounds.low.min(bounds.high);
        }
        self.claim = Some(self.basis.optimize(self.problem, &goal));
    }

    /// It is `None` if the basis is too near to singular to tell what comes next.
    fn step(&mut self, step: usize) -> Option<Progress<T>> {
        let claim = self.claim.take();
        let vertex = Vertex::new(self.problem, self.basis);
        let mut point = vertex.read(self.basis, Side::Primal)?;
        let mut duals = vertex.read(self.basis, Side::Dual)?;
        self.last = vertex.optimum(&point, &duals);

        // The solver's own reason comes first. A new order each time keeps the steps from cycling.
        let turn = |variable: usize| match claim {
            Some(End::Infeasible(reason) | End::Unbounded(reason)) if reason == variable => 0,
            _ => hash(step as u64, variable),
        };
        loop {
            let (violated, other) = match point.violations[..] {
                [] => (&mut duals, &point),
                _ => (&mut point, &duals),
            };
            let violation = match violated.violations.iter().min_by_key(|v| turn(v.variable)) {
                Some(&violation) => violation,
                None => return Some(Progress::Ended(Ok(self.last.clone()))),
            };
            if claim.is_none() && step < STEPS_WITH_HELP {
                self.optimize(vertex.magnified(&point, &duals));
                return Some(Progress::Moved);
            }
            let edge = Edge::new(&vertex, self.basis, other.side, violation)?;
            match edge.follow(violated, other)? {
                Finding::Excused => violated.excuse(violation),
                Finding::Blocker(blocker) => {
                    return edge.pivot(self.basis, blocker).then_some(Progress::Moved);
                }
                Finding::Proof => return Some(Progress::Ended(Err(self.refute(&edge.rates)))),
            }
        }
    }

    /// The verdict that an endless edge proves.
    fn refute(&self, rates: &Reading<T>) -> NoOptimum<T> {
        let inputs = rates.values[rates.side.inputs(self.problem)].to_vec();
        match rates.side {
            Side::Primal => NoOptimum::Unbounded { x: self.last.x.clone(), ray: inputs },
            Side::Dual => NoOptimum::Infeasible { y: inputs },
        }
    }
}
