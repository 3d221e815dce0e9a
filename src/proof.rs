//! Turns a solver's claim into a checked answer. Every solver but `dictionary` ends here.
//!
//! A solver pivots in plain floats and stops at a basis. The check recomputes that basis's point and
//! duals from the caller's data, to 39 digits. If neither violates anything, they are optimal.
//! Otherwise it takes a violation and does the simplex method's next step with the same care, which
//! ends in a pivot, or in a proof that the problem is infeasible or unbounded.

#[path = "proof/doubt.rs"]
mod doubt;
#[path = "proof/edge.rs"]
mod edge;
#[path = "proof/reading.rs"]
mod reading;
#[path = "proof/refine.rs"]
mod refine;
#[path = "proof/side.rs"]
mod side;
#[path = "proof/sum.rs"]
mod sum;
#[path = "proof/vertex.rs"]
mod vertex;

pub use self::doubt::doubt;
use self::doubt::utmost_doubt;
use self::edge::{Edge, Finding};
use self::reading::Reading;
use self::refine::Estimate;
use self::side::Side;
pub use self::sum::Sum;
use self::vertex::Vertex;
use super::dictionary::{Answer, Float, NoOptimum, Optimum, hash, size, zero};
use super::given::{Basis, End, Interval, Problem};

/// The check gives up after this many steps of its own.
const MOST_STEPS: usize = 500;
/// It also gives up after it has had the basis recomputed this often.
const MOST_REFRESHES: usize = 10;
/// The share of the optimal value, or of one, that may be left in question.
const VALUE_ERROR: f64 = 1e-10;

/// Solves the problem from the given basis, and keeps the promise on the crate's front page.
///
/// In the answer, `y[i]` is positive where row `i` binds at its upper end and negative at its lower.
/// The solver may be left with another goal than the problem's own.
pub fn solve<T: Float>(problem: &Problem<T>, basis: &mut dyn Basis<T>) -> Answer<T> {
    let is_empty = |Interval::<T> { low, high }| {
        let rounded = Interval { low: low.to_f64(), high: high.to_f64() };
        let gap = (low - high).to_f64();
        gap > utmost_doubt(low) + utmost_doubt(high) || rounded.is_empty() && !gap.is_finite()
    };
    if problem.intervals().any(is_empty) {
        return Err(NoOptimum::Infeasible { y: vec![zero(); problem.height()] });
    }
    let mut goal = problem.goal();
    for bounds in &mut goal.bounds {
        bounds.low = bounds.low.min(bounds.high);
    }
    let claim = basis.optimize(problem, &goal);
    drop(goal);

    let vertex = Vertex { problem, places: vec![], residues_are_zero: false };
    let mut check = Check { vertex, basis, claim, last_point: vec![zero(); problem.width()] };
    let mut refreshes = 0;
    for step in 0..MOST_STEPS {
        match check.step(step) {
            Err(Stop::Answer(answer)) => return answer,
            Err(Stop::Stuck) if refreshes == MOST_REFRESHES => break,
            Err(Stop::Stuck) => {
                check.basis.refresh(problem);
                refreshes += 1;
            }
            _ => {}
        }
    }
    let x = check.last_point;
    let value = x.iter().zip(&problem.costs).fold(zero(), |sum: T, (&x, &cost)| sum + x * cost);
    Err(NoOptimum::Uncertain(Optimum { value, x, y: vec![zero(); problem.height()] }))
}

struct Check<'a, T: Float> {
    vertex: Vertex<'a, T>,
    basis: &'a mut dyn Basis<T>,
    claim: End,
    last_point: Vec<T>,
}

/// Why a step ended.
enum Stop<T> {
    Answer(Answer<T>),
    /// The vertex is another one now.
    Moved,
    Stuck,
}

impl<T: Float> Check<'_, T> {
    fn step(&mut self, step: usize) -> Result<(), Stop<T>> {
        self.vertex.follow(self.basis);
        let point = self.vertex.read(self.basis, Side::Primal).ok_or(Stop::Stuck)?;
        let clamp = |j: usize| within(self.vertex.bounds(j), point.values[j]);
        self.last_point = (0..self.last_point.len()).map(clamp).collect();
        self.resolve(Side::Primal, &point, step)?;
        let duals = self.vertex.read(self.basis, Side::Dual).ok_or(Stop::Stuck)?;
        self.resolve(Side::Dual, &duals, step)?;

        let clamp = |row: usize| within(self.vertex.interval(Side::Dual, row), duals.values[row]);
        let y = Side::Dual.inputs(self.vertex.problem).map(clamp).collect();
        let value = self.objective(&point).ok_or(Stop::Stuck)?;
        Err(Stop::Answer(Ok(Optimum { value, x: self.last_point.clone(), y })))
    }

    /// Returns only if all violations of one side are excused.
    fn resolve(&mut self, side: Side, reading: &Reading<T>, step: usize) -> Result<(), Stop<T>> {
        // The solver's own reason comes first. A new order each time keeps the steps from cycling.
        let is_claimed = |v: usize| [End::Infeasible(v), End::Unbounded(v)].contains(&self.claim);
        let mut violations = reading.violations.clone();
        violations.sort_by_key(|violation| match violation.variable {
            variable if step == 0 && is_claimed(variable) => 0,
            variable => hash(step as u64, variable),
        });
        for violation in violations {
            let edge = Edge::new(&self.vertex, self.basis, side.other(), violation);
            let edge = edge.ok_or(Stop::Stuck)?;
            if edge.is_blocked() {
                let from = self.vertex.read(self.basis, side.other()).ok_or(Stop::Stuck)?;
                let blocker = edge.blocker(&from).ok_or(Stop::Stuck)?;
                return Err(if edge.pivot(self.basis, blocker) {
                    Stop::Moved
                } else {
                    Stop::Stuck
                });
            }
            match edge.weigh(reading) {
                Finding::Proof => {
                    return Err(Stop::Answer(Err(self.refutation(side, &edge.rates))));
                }
                Finding::Residue => {
                    self.vertex.residues_are_zero = true;
                    return Err(Stop::Moved);
                }
                Finding::Excused => {}
                Finding::Unclear => return Err(Stop::Stuck),
            }
        }
        Ok(())
    }

    fn refutation(&self, violated: Side, rates: &[T]) -> NoOptimum<T> {
        let inputs = &rates[violated.other().inputs(self.vertex.problem)];
        let inputs = inputs.iter().map(|&rate| rate + zero()).collect();
        match violated {
            Side::Primal => NoOptimum::Infeasible { y: inputs },
            Side::Dual => NoOptimum::Unbounded { x: self.last_point.clone(), ray: inputs },
        }
    }

    fn objective(&self, point: &Reading<T>) -> Option<T> {
        let mut total = Estimate::default();
        for (&j, x) in point.inputs.iter().zip(&point.estimates) {
            total.add_multiple(self.vertex.cost(j), x);
        }
        let value: T = if total.size() <= total.error { zero() } else { total.sum.value() };
        let is_known = size(value).is_finite() && total.error <= VALUE_ERROR * size(value).max(1.0);
        if is_known { Some(value) } else { None }
    }
}

/// The nearest number in the interval. Adding zero turns −0.0 into 0.0.
fn within<T: Float>(Interval { low, high }: Interval<T>, value: T) -> T {
    let raised = if value < low { low } else { value };
    zero::<T>() + if raised > high { high } else { raised }
}
