//! Finds every variable's value on one side of a basis, and compares it with its interval.

use super::super::dictionary::{Float, data_error, hash, size, zero};
use super::super::problem::{Engine, Interval, larger};
use super::refinement::{Refinement, Tracked};
use super::system::System;

/// A plain sum decides nothing if it is nearer to an end than this share of its possible terms.
const TOO_CLOSE: f64 = 1e-8;
/// The share of the objective, or of one, by which noise may move a value without a closer look.
const LEEWAY: f64 = 2e-10;
/// One random perturbation may cancel by chance where it matters. Two seldom do.
const PROBES: u64 = 2;
/// The digits have run out if the noise in some input is this share of the smallest one.
const EXHAUSTED: f64 = 1e-3;

/// One side's values, by variable.
///
/// *Noise* is rounding, in the data or in the check. A value that only noise parts from an end of
/// its interval, or from zero, is taken to lie there.
pub struct Refined<T> {
    /// Each value, rounded and moved into its interval.
    pub values: Vec<T>,
    /// What that took off. For a violation it is the infeasibility.
    pub remainders: Vec<f64>,
    /// The variables that lie outside their intervals.
    pub violations: Vec<usize>,
    /// The noise in each variable's own bound and terms. It is empty if it was not needed.
    pub noise: Vec<f64>,
    /// Whether a value that was taken for noise may as well be a true one.
    pub is_ambiguous: bool,
    /// Whether a value is neither clear of the ends of its interval, nor taken to lie on one.
    is_undecided: bool,
}

impl<T: Float> Refined<T> {
    /// It is `None` if the basis is too near to singular, or a value too large, to tell.
    pub fn new(
        system: System<T>,
        engine: &mut dyn Engine<T>,
        interval: &dyn Fn(usize) -> Interval<T>,
    ) -> Option<Self> {
        let intervals = &(0..system.statuses.len()).map(interval).collect::<Vec<_>>();
        let estimate = system.estimate(engine, &|variable| intervals[variable].low);
        let mut margin = TOO_CLOSE * system.input_norm(&|variable| size(estimate[variable]));
        loop {
            let mut refinement = Refinement::new(system, &estimate, intervals, margin);
            refinement.converge(engine, &estimate)?;
            let refined = Self::compare(&refinement, &estimate, intervals, &|value| {
                value.rounding.min(LEEWAY)
            });
            let error = system.input_norm(&|v| (refined.value(v) - estimate[v].to_f64()).abs());
            if 2.0 * error > margin {
                // The estimate was poor, and so are the outputs that it alone gave.
                margin = f64::INFINITY;
            } else if refined.violations.is_empty() && !refined.is_undecided {
                return Some(refined);
            } else {
                let noise = own_noise(&mut refinement, &refined.values);
                let total = total_noise(&system, engine, &noise);
                let leeway = refined.leeway();
                let allowance = |value: &Tracked<T>| total[value.variable].min(leeway);
                return Some(Self {
                    noise,
                    ..Self::compare(&refinement, &estimate, intervals, &allowance)
                });
            }
        }
    }

    /// Takes the tracked values, each of which may move by its allowance, and estimates of the rest.
    fn compare(
        refinement: &Refinement<T>,
        estimate: &[T],
        intervals: &[Interval<T>],
        allowance: &dyn Fn(&Tracked<T>) -> f64,
    ) -> Self {
        let mut refined = Self {
            values: estimate.to_vec(),
            remainders: vec![0.0; estimate.len()],
            violations: vec![],
            noise: vec![],
            is_ambiguous: false,
            is_undecided: false,
        };
        let system = &refinement.system;
        let (mut noisiest, mut faintest) = (0.0, f64::INFINITY);
        let mut tracked = refinement.tracked.iter().peekable();
        for (variable, interval) in intervals.iter().enumerate() {
            let mut value = interval.nearest(estimate[variable]);
            let mut remainder = estimate[variable] - value;
            match tracked.next_if(|accurate| accurate.variable == variable) {
                Some(accurate) if !system.is_known(variable) => {
                    let allowance = allowance(accurate);
                    (value, remainder) = (accurate.anchor(), zero());
                    if size(accurate.above(value)) > allowance {
                        refined.is_undecided |=
                            accurate.rounding > 0.0 && !accurate.is_clear(system);
                        value = interval.nearest(accurate.sum.value());
                        remainder = accurate.above(value);
                    } else {
                        refined.is_ambiguous |=
                            allowance > 0.0 && (value == interval.low || value == interval.high);
                    }
                    if system.inputs().contains(&variable) {
                        noisiest = larger(noisiest, allowance);
                        if value != zero() {
                            faintest = faintest.min(size(value));
                        }
                    }
                }
                Some(_) => remainder = zero(),
                None => {}
            }
            let end = if remainder < zero() { interval.low } else { interval.high };
            if remainder != zero() && value == end {
                refined.violations.push(variable);
            }
            // Adding zero turns −0.0 into 0.0.
            refined.values[variable] = value + zero();
            refined.remainders[variable] = remainder.to_f64();
        }
        refined.is_ambiguous &= EXHAUSTED * faintest < noisiest;
        refined
    }

    pub fn value(&self, variable: usize) -> f64 {
        self.values[variable].to_f64() + self.remainders[variable]
    }

    /// The interval as seen from the variable's value.
    pub fn offsets(&self, variable: usize, Interval { low, high }: Interval<T>) -> Interval {
        let offset = |end: T| (end - self.values[variable]).to_f64() - self.remainders[variable];
        Interval { low: offset(low), high: offset(high) }
    }

    pub fn leeway(&self) -> f64 {
        LEEWAY * self.value(self.values.len() - 1).abs().max(1.0)
    }
}

/// The noise that each tracked variable has from its own bound, terms and sum.
fn own_noise<T: Float>(refinement: &mut Refinement<T>, values: &[T]) -> Vec<f64> {
    let mut noise = vec![0.0; values.len()];
    for value in &refinement.tracked {
        noise[value.variable] = data_error(value.anchor()) + value.rounding;
    }
    let values: Vec<f64> = values.iter().map(|value| value.to_f64()).collect();
    refinement.for_each_term(&values, |output, entry, factor| {
        noise[output.variable] += data_error(entry) * factor.abs();
    });
    noise
}

/// Adds what the known values pass on. Random perturbations of their size show about how much.
fn total_noise<T: Float>(system: &System<T>, engine: &mut dyn Engine<T>, own: &[f64]) -> Vec<f64> {
    let mut total = own.to_vec();
    for seed in 1..=PROBES {
        let draw = |variable: usize| hash(seed, variable) as i64 as f64 / i64::MAX as f64;
        let effects = system.estimate(engine, &|variable| T::from(draw(variable) * own[variable]));
        for (noise, effect) in total.iter_mut().zip(effects) {
            *noise += size(effect);
        }
    }
    total
}
