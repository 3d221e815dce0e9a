//! Finds every variable's number on one side of a basis, and compares it with its interval.

use super::super::dictionary::{Float, hash, size, zero};
use super::super::given::{Basis, Interval, Place, Problem};
use super::doubt::doubt;
use super::refine::{Estimate, RESOLUTION, refine};
use super::side::{Block, Side};
use super::sum::Sum;

/// A plain sum decides nothing if it is nearer to an end than this share of its possible terms.
const CLOSE: f64 = 1e-9;
/// No number is moved further than this to meet an end, however large its error or doubt.
const LARGEST_SNAP: f64 = 1e-9;
/// One random perturbation may cancel by chance where it matters. Two seldom do.
const PROBES: u64 = 2;

/// What is asked of one side. A held variable's interval is a single number.
pub struct Question<'a, T: Float> {
    pub problem: &'a Problem<'a, T>,
    pub places: &'a [Place],
    pub side: Side,
    pub interval: &'a dyn Fn(usize) -> Interval<T>,
}

/// A number that only error or doubt parts from an end of its interval is reported as that end.
pub struct Reading<T> {
    pub values: Vec<T>,
    /// What rounding took off each value that lies close to an end.
    rests: Vec<f64>,
    pub violations: Vec<Violation>,
    /// The inputs that may be nonzero, and their values in full.
    pub inputs: Vec<usize>,
    pub estimates: Vec<Estimate>,
}

#[derive(Clone, Copy)]
pub struct Violation {
    pub variable: usize,
    /// How far it lies above its interval, or below it if negative.
    pub excess: f64,
}

impl<T: Float> Reading<T> {
    /// How far a variable has to rise to reach `end`.
    pub fn distance(&self, variable: usize, end: T) -> f64 {
        (end - self.values[variable]).to_f64() - self.rests[variable]
    }
}

impl<T: Float> Question<'_, T> {
    /// It is `None` if the basis is too near to singular, or a number too large, to tell.
    pub fn read(&self, basis: &mut dyn Basis<T>) -> Option<Reading<T>> {
        let mut values = vec![zero(); self.places.len()];
        let mut inputs = vec![];
        for variable in self.side.inputs(self.problem) {
            if self.holds(variable) {
                values[variable] = (self.interval)(variable).low;
            }
            if !self.holds(variable) || values[variable] != zero() {
                inputs.push(variable);
            }
        }
        let held = self.held_outputs();
        for &variable in &held {
            values[variable] = (self.interval)(variable).low;
        }
        let pick = |variables: &[usize]| variables.iter().map(|&v| values[v]).collect::<Vec<T>>();
        let estimates = refine(&self.block(&inputs, &held), basis, &pick(&inputs), &pick(&held))?;
        for (&variable, estimate) in inputs.iter().zip(&estimates) {
            values[variable] = estimate.sum.value();
        }
        let rests = vec![0.0; values.len()];
        let mut reading = Reading { values, rests, violations: vec![], inputs, estimates };
        let close = self.fill_outputs(&mut reading.values);
        self.compare(basis, &mut reading, &close)?;
        Some(reading)
    }

    /// How far the doubts of the data can move the inputs, and then the given outputs.
    ///
    /// It follows random perturbations of the data, so it may fall short but does not exaggerate.
    pub fn reach(
        &self,
        basis: &mut dyn Basis<T>,
        reading: &Reading<T>,
        outputs: &[usize],
    ) -> Vec<f64> {
        let held = self.held_outputs();
        let to_held = self.block(&reading.inputs, &held);
        let to_outputs = self.block(&reading.inputs, outputs);
        let sizes: Vec<f64> = reading.estimates.iter().map(Estimate::size).collect();
        let of_entries = to_held.weigh(&sizes, doubt);
        let of_level = |v: usize| if self.holds(v) { doubt(reading.values[v]) } else { 0.0 };
        let mut reach = [vec![0.0; sizes.len()], to_outputs.weigh(&sizes, doubt)].concat();
        for seed in 0..PROBES {
            let share = |v: usize| hash(seed + 1, v) as i64 as f64 / i64::MAX as f64;
            let mut moves: Vec<f64> =
                reading.inputs.iter().map(|&v| share(v) * of_level(v)).collect();
            let shifts = to_held.weigh(&moves, T::to_f64);
            let gap = |k: usize| share(held[k]) * (of_entries[k] + of_level(held[k])) - shifts[k];
            let gaps: Vec<T> = (0..held.len()).map(|k| T::from(gap(k))).collect();
            for (change, step) in moves.iter_mut().zip(to_held.solve(basis, &gaps)) {
                *change += step.to_f64();
            }
            let effects = to_outputs.weigh(&moves, T::to_f64);
            for (reach, change) in reach.iter_mut().zip(moves.iter().chain(&effects)) {
                *reach += change.abs();
            }
        }
        reach
    }

    pub fn block<'b>(&'b self, inputs: &'b [usize], outputs: &'b [usize]) -> Block<'b, T> {
        Block { problem: self.problem, side: self.side, inputs, outputs }
    }

    fn holds(&self, variable: usize) -> bool {
        self.side.holds(self.places[variable])
    }

    fn held_outputs(&self) -> Vec<usize> {
        self.side.outputs(self.problem).filter(|&variable| self.holds(variable)).collect()
    }

    /// Sums the outputs that are not held in plain floats. Lists those that need a closer look.
    fn fill_outputs(&self, values: &mut [T]) -> Vec<usize> {
        let inputs: Vec<f64> =
            values[self.side.inputs(self.problem)].iter().map(|value| value.to_f64()).collect();
        let mut close = vec![];
        let mut record = |variable: usize, sum: f64, terms: f64| {
            let Interval { low, high } = (self.interval)(variable);
            let is_clear = |end: T| (sum - end.to_f64()).abs() > CLOSE * terms;
            values[variable] = T::from(sum);
            if !(is_clear(low) && is_clear(high) && low.to_f64() < sum && sum < high.to_f64()) {
                close.push(variable);
            }
        };
        let rows = &self.problem.rows;
        if self.side == Side::Primal {
            let total: f64 = inputs.iter().map(|x| x.abs()).sum();
            for (variable, row) in (inputs.len()..).zip(rows).filter(|&(v, _)| !self.holds(v)) {
                record(variable, row.dot(&inputs), row.largest() * total);
            }
        } else {
            let mut sums = vec![0.0; self.problem.width()];
            let mut terms = 0.0;
            for (row, &y) in rows.iter().zip(&inputs).filter(|&(_, &y)| y != 0.0) {
                row.add_to(&mut sums, -y);
                terms += row.largest() * y.abs();
            }
            for (variable, &sum) in sums.iter().enumerate().filter(|&(v, _)| !self.holds(v)) {
                record(variable, sum, terms);
            }
        }
        close
    }

    /// Compares the inputs and the `close` outputs with their intervals, accurately.
    fn compare(
        &self,
        basis: &mut dyn Basis<T>,
        reading: &mut Reading<T>,
        close: &[usize],
    ) -> Option<()> {
        let reach = self.reach(basis, reading, close);
        for input in reading.estimates.iter_mut().filter(|input| input.error > 0.0) {
            input.error += RESOLUTION * input.size();
        }
        let mut outputs = vec![Estimate::default(); close.len()];
        self.block(&reading.inputs, close).gather(
            &mut outputs,
            #[inline(always)]
            |output, k, entry| output.add_multiple(entry, &reading.estimates[k]),
        );
        let variables = reading.inputs.iter().chain(close);
        let estimates = reading.estimates.iter_mut().chain(&mut outputs);
        for ((&variable, estimate), reach) in variables.zip(estimates).zip(reach) {
            let Interval { low, high } = (self.interval)(variable);
            for (end, outward) in [(low, -1.0), (high, 1.0)] {
                if size(end).is_infinite() {
                    continue;
                }
                let excess = estimate.sum.minus(end);
                if excess.abs() <= (estimate.error + reach + doubt(end)).min(LARGEST_SNAP)
                    && estimate.error <= LARGEST_SNAP
                {
                    *estimate = Estimate { sum: Sum::new(end), error: 0.0 };
                } else if excess.abs() <= estimate.error {
                    return None;
                } else if excess * outward > 0.0 {
                    reading.violations.push(Violation { variable, excess });
                }
            }
            let value: T = estimate.sum.value();
            if !size(value).is_finite() {
                return None;
            }
            reading.values[variable] = value;
            reading.rests[variable] = estimate.sum.minus(value);
        }
        Some(())
    }
}
