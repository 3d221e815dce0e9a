//! Iterative refinement: solve roughly, find the residuals accurately, and solve for those.

use super::super::dictionary::{AccurateSum, Float, size, zero};
use super::super::problem::{Engine, Interval, Side, on_best_cpu};
use super::system::System;

/// This is enough for a basis that gains half a digit a round.
const MOST_ROUNDS: usize = 100;
/// A change is small beside a distance if it is this share of it, in units of `T::EPSILON`.
const SMALL_CHANGE: f64 = 5e4;
/// Rounding has taken less than this share of a sum's last part.
const LAST_PART_ERROR: f64 = 1e-10;
/// Refinement resolves a value to this share of its corrections, which are about 1e-16 of it.
const RESOLUTION: f64 = 1e-26;
/// A residual counts as zero at this share of its rounding, which is thus a generous bound.
const CLOSED: f64 = 1e-3;

/// A variable's value while refinement closes in on it.
pub struct Tracked<T> {
    pub variable: usize,
    /// Where it should lie. For a known variable this is a point.
    pub interval: Interval<T>,
    pub sum: AccurateSum,
    /// The total size of the terms that the last round added.
    change: f64,
    /// A bound on what the sum has lost to rounding, and on the residual that may be left in it.
    pub rounding: f64,
}

impl<T: Float> Tracked<T> {
    pub fn new(variable: usize, interval: Interval<T>) -> Self {
        Self { variable, interval, sum: AccurateSum::default(), change: 0.0, rounding: 0.0 }
    }

    /// The nearest number that it may well equal exactly: an end of its interval, or zero.
    pub fn anchor(&self) -> T {
        let inside = self.interval.nearest(self.sum.value());
        let nearer = |p: T, q: T| if size(q - inside) < size(p - inside) { q } else { p };
        nearer(nearer(self.interval.nearest(zero()), self.interval.low), self.interval.high)
    }

    /// How far it lies above this number. Only the difference is rounded.
    pub fn above(&self, number: T) -> T {
        let mut difference = self.sum;
        difference.add_product(number, -1.0);
        difference.value()
    }

    /// Whether the last round closed a known value's residual, or hardly moved an unknown value.
    pub fn is_clear(&self, system: &System<T>) -> bool {
        let distance = size(self.above(self.anchor()));
        let share = SMALL_CHANGE * T::EPSILON;
        if system.is_known(self.variable) {
            return distance <= share * self.change;
        }
        self.change < share * distance && self.rounding < distance
    }
}

/// The variables of a system that are computed accurately. An input that is not among them is zero.
pub struct Refinement<'a, T: Float> {
    pub system: System<'a, T>,
    pub tracked: Vec<Tracked<T>>,
    /// Each variable's position in `tracked`, or one past any.
    positions: Vec<u32>,
}

impl<'a, T: Float> Refinement<'a, T> {
    /// Plain floats suffice for an unknown output that is farther from its ends than the margin.
    pub fn new(
        system: System<'a, T>,
        estimate: &[T],
        intervals: &[Interval<T>],
        margin: f64,
    ) -> Self {
        let mut tracked = Vec::with_capacity(intervals.len());
        let mut positions = vec![u32::MAX; intervals.len()];
        for (variable, &interval) in intervals.iter().enumerate() {
            let value = estimate[variable];
            let distance = size(value - interval.low).min(size(value - interval.high));
            let can_skip = if system.inputs().contains(&variable) {
                system.is_known(variable) && interval.low == zero()
            } else {
                !system.is_known(variable)
                    && !system.is_objective(variable)
                    && distance > margin * system.norm(variable)
            };
            if !can_skip {
                positions[variable] = tracked.len() as u32;
                tracked.push(Tracked::new(variable, interval));
            }
        }
        Self { system, tracked, positions }
    }

    /// Most bases are clear after one correction. A value at or near its anchor takes all the digits.
    /// It is `None` if the rounds do not converge.
    pub fn converge(&mut self, engine: &mut dyn Engine<T>, estimate: &[T]) -> Option<()> {
        let system = self.system;
        let inputs = system.inputs();
        let mut steps: Vec<f64> = estimate.iter().map(|value| value.to_f64()).collect();
        let mut residuals = vec![zero(); steps.len()];
        for round in 0..MOST_ROUNDS {
            self.take_steps(&steps);
            steps.fill(0.0);
            residuals.fill(zero());
            let mut is_closed = true;
            for value in &mut self.tracked {
                let corrections = if round > 0 { value.change } else { 0.0 };
                value.rounding +=
                    RESOLUTION * corrections + LAST_PART_ERROR * value.sum.parts[2].abs();
                if !(value.change + value.rounding).is_finite() {
                    return None;
                }
                if system.is_known(value.variable) {
                    let residual = -value.above(value.interval.low);
                    if size(residual) > CLOSED * value.rounding {
                        is_closed = false;
                        residuals[value.variable] = residual;
                    }
                }
            }
            if is_closed || round > 0 && self.tracked.iter().all(|value| value.is_clear(&system)) {
                return Some(());
            }
            let correction = system.correction(engine, &mut residuals);
            for variable in inputs.clone() {
                let step =
                    correction.get(variable - inputs.start).map_or(0.0, |step| step.to_f64());
                steps[variable] = step + residuals[variable].to_f64();
            }
        }
        None
    }

    /// Adds the steps to the inputs, and their effects to the outputs.
    fn take_steps(&mut self, steps: &[f64]) {
        let inputs = self.system.inputs();
        for value in &mut self.tracked {
            value.change = 0.0;
            if inputs.contains(&value.variable) {
                value.sum.add_product(steps[value.variable], 1.0);
                value.change = steps[value.variable].abs();
            }
        }
        on_best_cpu::<T, _>(
            #[inline(always)]
            |_| {
                self.for_each_term(
                    steps,
                    #[inline(always)]
                    |output, entry, step| {
                        output.sum.add_product(entry, step);
                        output.change += size(entry) * step.abs();
                    },
                )
            },
        );
    }

    /// Visits the terms of the tracked outputs when the inputs have these values: the output, an
    /// entry of the matrix, and the factor that goes with it.
    #[inline(always)]
    pub fn for_each_term(
        &mut self,
        inputs: &[f64],
        mut visit: impl FnMut(&mut Tracked<T>, T, f64),
    ) {
        let Self { system, tracked, positions } = self;
        for row in system.problem.width()..positions.len() {
            if positions[row] == u32::MAX || system.side == Side::Dual && inputs[row] == 0.0 {
                continue;
            }
            system.row(row).for_each(
                #[inline(always)]
                |column, entry| {
                    let (output, factor) = match system.side {
                        Side::Primal => (row, inputs[column]),
                        Side::Dual => (column, -inputs[row]),
                    };
                    match tracked.get_mut(positions[output] as usize) {
                        Some(output) if factor != 0.0 && entry != zero() => {
                            visit(output, entry, factor)
                        }
                        _ => {}
                    }
                },
            );
        }
    }
}
