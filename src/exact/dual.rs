//! The dual simplex method with bounds, written once for floats and for fractions.
//!
//! As in the module `problem`, the variables are the columns and then the rows' sums.
//!
//! The method needs a dual feasible basis: no reduced cost may favour a missing bound. So the first
//! phase looks for the best ray, with every rate between −1 and 1 unit. There no bound is missing, and
//! any basis can start. If no ray improves the objective, the last basis is dual feasible.

use super::super::problem::BasisStatus;
use std::cmp::Ordering;
use std::ops::{Div, Mul};

/// After this many degenerate steps in succession, Bland's rule takes over. It cannot cycle.
const STEPS_BEFORE_BLAND: usize = 20;

pub trait Scalar: Clone + PartialOrd + From<i32> + Mul<Output = Self> + Div<Output = Self> {
    /// −1, 0 or 1.
    fn sign(&self) -> i32;
    /// The difference. In floats it is zero if only a rounding error is left.
    fn minus(&self, other: &Self) -> Self;
}

/// The linear algebra of a basis. Every slice has one item for each variable.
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

    /// The upper bound on the side 1, and the lower one on the side −1.
    pub fn end(&self, side: i32) -> Option<&T> {
        if side > 0 { self.high.as_ref() } else { self.low.as_ref() }
    }

    pub fn map_ends<U>(&self, change: impl Fn(&T) -> U) -> VariableBounds<U> {
        let end = |side| self.end(side).map(&change);
        VariableBounds { low: end(-1), high: end(1), unit: change(&self.unit) }
    }

    /// How far `value` lies above the bounds, or below them if negative. `None` if it is within.
    fn violation(&self, value: &T) -> Option<T> {
        // Fractions are far quicker to compare than to subtract.
        let below = self.end(-1).filter(|&low| value < low);
        let end = below.or(self.end(1).filter(|&high| value > high))?;
        Some(value.minus(end)).filter(|gap| gap.sign() != 0)
    }

    /// The variable held at a bound, if it has one.
    pub fn fixed(&self) -> Self {
        let end = self.end(-1).or(self.end(1));
        Self { low: end.cloned(), high: end.cloned(), unit: self.unit.clone() }
    }

    /// The rates between −1 and 1 unit at which the variable can move for ever.
    fn ray_bounds(&self) -> Self {
        let rate = |side| Some(self.unit.clone() * T::from(self.end(side).map_or(side, |_| 0)));
        Self { low: rate(-1), high: rate(1), unit: self.unit.clone() }
    }
}

/// Every vector has one item for each variable.
pub enum DualVerdict<T> {
    Optimal {
        values: Vec<T>,
        reduced_costs: Vec<T>,
    },
    /// An improving ray. The problem is unbounded unless it is infeasible.
    Ray(Vec<T>),
    /// A Farkas certificate: the rows' items are weights that add them up to a contradiction.
    Infeasible(Vec<T>),
}

pub struct DualSimplex<T, B> {
    pub basis: B,
    pub statuses: Vec<BasisStatus>,
    reduced_costs: Vec<T>,
    /// A variable that an earlier run could not make feasible.
    pub first_to_leave: Option<usize>,
    degenerate_steps: usize,
}

impl<T: Scalar, B: BasisAlgebra<T>> DualSimplex<T, B> {
    pub fn new(basis: B, statuses: Vec<BasisStatus>, first_to_leave: Option<usize>) -> Self {
        Self { basis, statuses, reduced_costs: vec![], first_to_leave, degenerate_steps: 0 }
    }

    /// Maximises from the present basis, or gives `None` after so many steps in one phase.
    pub fn run_phases(
        &mut self,
        bounds: &[VariableBounds<T>],
        costs: &[T],
        steps: usize,
    ) -> Option<DualVerdict<T>> {
        self.reduced_costs = self.basis.reduce_costs(costs);
        if !self.is_dual_feasible(bounds) {
            let ray_bounds: Vec<_> = bounds.iter().map(VariableBounds::ray_bounds).collect();
            // Only rounding keeps this run from an optimum, and then the second phase does its best.
            if let Some(DualVerdict::Optimal { values, .. }) = self.run_steps(&ray_bounds, steps) {
                if !self.is_dual_feasible(bounds) {
                    return Some(DualVerdict::Ray(values));
                }
            }
        }
        self.run_steps(bounds, steps)
    }

    fn is_dual_feasible(&self, bounds: &[VariableBounds<T>]) -> bool {
        let mut signs = self.reduced_costs.iter().map(T::sign).zip(bounds);
        signs.all(|(sign, bounds)| sign == 0 || bounds.end(sign).is_some())
    }

    fn run_steps(&mut self, bounds: &[VariableBounds<T>], steps: usize) -> Option<DualVerdict<T>> {
        (0..steps).find_map(|_| self.dual_step(bounds))
    }

    /// Makes one pivot, or gives the verdict.
    fn dual_step(&mut self, bounds: &[VariableBounds<T>]) -> Option<DualVerdict<T>> {
        let values = self.place_nonbasic(bounds);
        let (leaving, violation) = match self.choose_leaving(bounds, &values) {
            Some(choice) => choice,
            None => {
                let reduced_costs = self.reduced_costs.clone();
                return Some(DualVerdict::Optimal { values, reduced_costs });
            }
        };
        // The pivot row is the reduced form of an objective that brings the leaving variable back.
        let side = violation.sign();
        let mut objective = vec![T::from(0); values.len()];
        objective[leaving] = T::from(-side);
        let mut rates = self.basis.reduce_costs(&objective);
        if let Some(entering) = self.long_step(bounds, &values, &rates, magnitude(&violation)) {
            self.pivot_out(leaving, side, entering);
            return None;
        }
        self.first_to_leave = Some(leaving);
        // The contradiction also takes the bound that the leaving variable violates.
        rates[leaving] = T::from(side);
        Some(DualVerdict::Infeasible(rates))
    }

    fn is_stalling(&self) -> bool {
        self.degenerate_steps > STEPS_BEFORE_BLAND
    }

    /// Puts each nonbasic variable at the bound that its reduced cost favours, and gives all values.
    /// One whose bound is missing takes the other, or else zero.
    fn place_nonbasic(&mut self, bounds: &[VariableBounds<T>]) -> Vec<T> {
        let mut nonbasic = vec![T::from(0); bounds.len()];
        for (v, status) in self.statuses.iter_mut().enumerate() {
            let side = match (*status, self.reduced_costs[v].sign()) {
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
        if let Some(choice) = self.first_to_leave.take().and_then(with_violation) {
            return Some(choice);
        }
        if self.is_stalling() {
            return violated.next();
        }
        let scored = violated.map(|(v, gap)| (magnitude(&gap) / self.basis.pricing_weight(v), v));
        scored.max_by(compare_partially).and_then(|(_, v)| with_violation(v))
    }

    /// The long-step ratio test. It flips variables to their other bounds until one can make up for
    /// the rest of the violation, and returns that one. `None` if together they fall short.
    fn long_step(
        &mut self,
        bounds: &[VariableBounds<T>],
        values: &[T],
        rates: &[T],
        mut violation: T,
    ) -> Option<usize> {
        let far_end = |v: usize| bounds[v].end(rates[v].sign());
        let mut breakpoints = vec![];
        // No step passes a variable that cannot flip, so later breakpoints need no sorting.
        let mut longest_step: Option<T> = None;
        for v in 0..rates.len() {
            if rates[v].sign() == 0 || far_end(v) == Some(&values[v]) {
                continue;
            }
            let step = T::from(0).minus(&self.reduced_costs[v]) / rates[v].clone();
            let is_reached = match &longest_step {
                Some(longest) => step < *longest,
                // A NaN, from floats that overflowed, has no place in the order.
                None => step.partial_cmp(&step).is_some(),
            };
            if is_reached {
                if far_end(v).is_none() {
                    longest_step = Some(step.clone());
                }
                breakpoints.push((step, v));
            }
        }
        breakpoints.sort_unstable_by(compare_partially);
        let flips = breakpoints.iter().position(|&(_, v)| match far_end(v) {
            Some(end) => {
                let reduction = end.minus(&values[v]) * rates[v].clone();
                violation = violation.minus(&reduction);
                violation.sign() <= 0
            }
            None => true,
        })?;
        // Bland's rule flips none, and the order gives it the smallest variable among ties.
        let flips = if self.is_stalling() { 0 } else { flips };
        for &(_, v) in &breakpoints[..flips] {
            self.statuses[v] = BasisStatus::towards(rates[v].sign().into());
        }
        Some(breakpoints[flips].1)
    }

    /// Makes `leaving` nonbasic at its bound on this side.
    fn pivot_out(&mut self, leaving: usize, side: i32, entering: usize) {
        let is_degenerate = self.reduced_costs[entering].sign() == 0;
        self.degenerate_steps = if is_degenerate { self.degenerate_steps + 1 } else { 0 };
        self.statuses[entering] = BasisStatus::Basic;
        self.statuses[leaving] = BasisStatus::towards(side.into());
        self.basis.change_basis(&mut self.statuses, entering, leaving);
        self.reduced_costs = self.basis.reduce_costs(&self.reduced_costs);
    }
}

fn magnitude<T: Scalar>(number: &T) -> T {
    number.clone() * T::from(number.sign())
}

fn compare_partially<T: PartialOrd>(p: &T, q: &T) -> Ordering {
    p.partial_cmp(q).unwrap_or(Ordering::Equal)
}
