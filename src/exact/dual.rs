//! The dual simplex method with bounds, written once for floats and for fractions.
//!
//! As in the module `problem`, the variables are the columns and then the rows' sums.
//!
//! The method needs a dual feasible basis: no reduced cost may favour a missing bound. So the first
//! phase looks for the best ray, with every rate between −1 and 1 unit. There no bound is missing, and
//! any basis can start. If the best ray gains nothing, its basis is dual feasible for the problem.

use super::super::problem::BasisStatus;
use std::cmp::Ordering;
use std::ops::{Div, Mul};

/// After this many steps of length zero in a row, Bland's rule takes over. It cannot cycle.
const STEPS_BEFORE_BLAND: usize = 20;

pub trait Scalar: Clone + PartialOrd + From<i32> + Mul<Output = Self> + Div<Output = Self> {
    /// −1, 0 or 1.
    fn direction(&self) -> i32;
    /// The difference. In floats it is zero if only a rounding error is left.
    fn less(&self, other: &Self) -> Self;
}

/// The linear algebra of a basis. Every slice has one item a variable.
pub trait BasisAlgebra<T: Scalar> {
    /// All values, from those of the nonbasic variables. The basic ones are given as zero.
    fn all_values(&mut self, nonbasic: &[T]) -> Vec<T>;
    /// The same objective in terms of the nonbasic variables alone.
    fn reduce_costs(&self, costs: &[T]) -> Vec<T>;
    /// Follows `statuses`, in which these two variables have changed places.
    fn change_basis(&mut self, statuses: &mut [BasisStatus], entering: usize, leaving: usize);
    /// What pricing divides a basic variable's violation by.
    fn pricing_weight(&self, variable: usize) -> T;
}

/// A variable's interval, in which a missing end is no bound.
#[derive(Clone)]
pub struct VariableBounds<T> {
    low: Option<T>,
    high: Option<T>,
    /// The variable's scale: one for a column, and the largest entry for a row.
    pub unit: T,
}

impl<T: Scalar> VariableBounds<T> {
    pub fn new(low: Option<T>, high: Option<T>) -> Self {
        Self { low, high, unit: T::from(1) }
    }

    /// The bound that lies in the direction of this sign.
    pub fn end(&self, sign: i32) -> Option<&T> {
        if sign > 0 { self.high.as_ref() } else { self.low.as_ref() }
    }

    pub fn map_ends<U>(&self, change: impl Fn(&T) -> U) -> VariableBounds<U> {
        let end = |sign| self.end(sign).map(&change);
        VariableBounds { low: end(-1), high: end(1), unit: change(&self.unit) }
    }

    /// How far `value` lies above the bounds, or below them if negative. `None` if it is within.
    fn violation(&self, value: &T) -> Option<T> {
        let beyond = |sign| Some(value.less(self.end(sign)?)).filter(|gap| gap.direction() == sign);
        beyond(-1).or_else(|| beyond(1))
    }

    /// The rates between −1 and 1 unit at which the variable can move for ever.
    fn ray_bounds(&self) -> Self {
        let rate = |sign| Some(self.unit.clone() * T::from(self.end(sign).map_or(sign, |_| 0)));
        Self { low: rate(-1), high: rate(1), unit: self.unit.clone() }
    }
}

/// Every vector has one item a variable.
pub enum DualVerdict<T> {
    Optimal {
        values: Vec<T>,
        reduced_costs: Vec<T>,
    },
    /// The rates of a ray that gains. The problem is unbounded unless it is infeasible.
    Ray(Vec<T>),
    /// The rows' items are weights that add them up to a contradiction.
    Infeasible(Vec<T>),
    /// It ran out of steps.
    Stopped,
}

pub struct DualSimplex<T, B> {
    pub basis: B,
    pub statuses: Vec<BasisStatus>,
    reduced_costs: Vec<T>,
    /// A variable that could not be made feasible. It is the first to leave in the next run.
    pub infeasible: Option<usize>,
    degenerate_steps: usize,
}

impl<T: Scalar, B: BasisAlgebra<T>> DualSimplex<T, B> {
    pub fn new(basis: B, statuses: Vec<BasisStatus>, infeasible: Option<usize>) -> Self {
        Self { basis, statuses, reduced_costs: vec![], infeasible, degenerate_steps: 0 }
    }

    /// Maximises from the present basis, with at most so many steps in each phase.
    pub fn run_phases(
        &mut self,
        bounds: &[VariableBounds<T>],
        costs: &[T],
        steps: usize,
    ) -> DualVerdict<T> {
        self.reduced_costs = self.basis.reduce_costs(costs);
        if !self.is_dual_feasible(bounds) {
            let ray_bounds: Vec<_> = bounds.iter().map(VariableBounds::ray_bounds).collect();
            // Only rounding keeps this run from an optimum, and then the second phase does its best.
            match self.run_steps(&ray_bounds, steps) {
                DualVerdict::Optimal { values, .. } if !self.is_dual_feasible(bounds) => {
                    return DualVerdict::Ray(values);
                }
                _ => {}
            }
        }
        self.run_steps(bounds, steps)
    }

    fn is_dual_feasible(&self, bounds: &[VariableBounds<T>]) -> bool {
        let mut signs = self.reduced_costs.iter().map(T::direction).zip(bounds);
        signs.all(|(sign, bounds)| sign == 0 || bounds.end(sign).is_some())
    }

    fn run_steps(&mut self, bounds: &[VariableBounds<T>], steps: usize) -> DualVerdict<T> {
        for _ in 0..steps {
            let values = self.place_nonbasic(bounds);
            let (leaving, violation) = match self.choose_leaving(bounds, &values) {
                Some(choice) => choice,
                None => {
                    return DualVerdict::Optimal {
                        values,
                        reduced_costs: self.reduced_costs.clone(),
                    };
                }
            };
            // The pivot row is the reduced form of an objective that brings the leaving variable back.
            let side = violation.direction();
            let mut objective = vec![T::from(0); values.len()];
            objective[leaving] = T::from(-side);
            let mut rates = self.basis.reduce_costs(&objective);
            match self.long_step(bounds, &values, &rates, magnitude(&violation)) {
                Some(entering) => self.pivot_out(leaving, side, entering),
                None => {
                    self.infeasible = Some(leaving);
                    // The contradiction also takes the bound that the leaving variable violates.
                    rates[leaving] = T::from(side);
                    return DualVerdict::Infeasible(rates);
                }
            }
        }
        DualVerdict::Stopped
    }

    /// Puts each nonbasic variable at the bound that its reduced cost favours, and gives all values.
    /// One whose bound is missing takes the other, or else zero.
    fn place_nonbasic(&mut self, bounds: &[VariableBounds<T>]) -> Vec<T> {
        let mut nonbasic = vec![T::from(0); bounds.len()];
        for (v, status) in self.statuses.iter_mut().enumerate() {
            let side = match (*status, self.reduced_costs[v].direction()) {
                (BasisStatus::Basic, _) => continue,
                (BasisStatus::Upper, 0) | (_, 1) => 1,
                _ => -1,
            };
            *status = BasisStatus::towards(side.into());
            if let Some(end) = bounds[v].end(side).or(bounds[v].end(-side)) {
                nonbasic[v] = end.clone();
            }
        }
        self.basis.all_values(&nonbasic)
    }

    /// A variable that is outside its bounds, with its violation.
    fn choose_leaving(&mut self, bounds: &[VariableBounds<T>], values: &[T]) -> Option<(usize, T)> {
        let with_violation = |v: usize| Some((v, bounds[v].violation(&values[v])?));
        let mut violated = (0..values.len()).filter_map(with_violation);
        self.infeasible.take().and_then(with_violation).or_else(|| {
            if self.degenerate_steps > STEPS_BEFORE_BLAND {
                return violated.next();
            }
            let scored =
                violated.map(|(v, gap)| (magnitude(&gap) / self.basis.pricing_weight(v), v));
            with_violation(scored.max_by(compare_partially)?.1)
        })
    }

    /// The ratio test. It flips variables to their other bounds until one can make up for the rest
    /// of the violation, and returns that one. `None` if all of them together fall short.
    fn long_step(
        &mut self,
        bounds: &[VariableBounds<T>],
        values: &[T],
        rates: &[T],
        mut violation: T,
    ) -> Option<usize> {
        let far_end = |v: usize| bounds[v].end(rates[v].direction());
        let helps = |&v: &usize| rates[v].direction() != 0 && far_end(v) != Some(&values[v]);
        let breakpoint = |v: usize| (T::from(0).less(&self.reduced_costs[v]) / rates[v].clone(), v);
        let mut breakpoints: Vec<_> = (0..rates.len()).filter(helps).map(breakpoint).collect();
        // Floats that overflow leave NaN, which has no place in the order.
        breakpoints.retain(|(step, _)| step.partial_cmp(step).is_some());
        breakpoints.sort_unstable_by(compare_partially);
        let last = breakpoints.iter().position(|&(_, v)| match far_end(v) {
            Some(end) => {
                let relief = end.less(&values[v]) * rates[v].clone();
                violation = violation.less(&relief);
                violation.direction() <= 0
            }
            None => true,
        })?;
        // Bland's rule flips none, and the order gives it the smallest variable among ties.
        let last = if self.degenerate_steps > STEPS_BEFORE_BLAND { 0 } else { last };
        for &(_, v) in &breakpoints[..last] {
            self.statuses[v] = BasisStatus::towards(rates[v].direction().into());
        }
        Some(breakpoints[last].1)
    }

    /// Makes `leaving` nonbasic at its bound on this side.
    fn pivot_out(&mut self, leaving: usize, side: i32, entering: usize) {
        let is_degenerate = self.reduced_costs[entering].direction() == 0;
        self.degenerate_steps = if is_degenerate { self.degenerate_steps + 1 } else { 0 };
        self.statuses[entering] = BasisStatus::Basic;
        self.statuses[leaving] = BasisStatus::towards(side.into());
        self.basis.change_basis(&mut self.statuses, entering, leaving);
        self.reduced_costs = self.basis.reduce_costs(&self.reduced_costs);
    }
}

fn magnitude<T: Scalar>(number: &T) -> T {
    number.clone() * T::from(number.direction())
}

fn compare_partially<T: PartialOrd>(p: &T, q: &T) -> Ordering {
    p.partial_cmp(q).unwrap_or(Ordering::Equal)
}
