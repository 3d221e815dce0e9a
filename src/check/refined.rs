//! Compares the values on one side of a basis with their intervals, and allows for noise.

use super::super::dictionary::{Float, data_error, hash, size, zero};
use super::super::problem::{Engine, Interval};
use super::system::{NoisySum, System};

/// The share of the objective, or of one, by which noise may move a value without a closer look.
const LEEWAY: f64 = 2e-10;
/// A smaller value may be noise that others have passed on.
const FAINT: f64 = 1e-15;

/// A variable's value on one side. If only noise parts it from an end of its interval, or from
/// zero, it lies there.
#[derive(Clone, Copy)]
pub struct Refined<T> {
    pub value: T,
    /// The interval as seen from the value. These differences have all their digits.
    pub offsets: Interval,
    noise_of_terms: f64,
}

impl<T: Float> Refined<T> {
    fn new(sum: NoisySum, Interval { low, high }: Interval<T>, allowance: f64) -> Self {
        let gap = |mark: T| Some(sum.minus(mark)).filter(|&gap| size(gap) > allowance);
        let gaps = [gap(low), gap(high)];
        let value = match gaps {
            [None, _] => low,
            [_, None] => high,
            _ => gap(zero()).unwrap_or(zero()),
        };
        let [low, high] = gaps.map(|gap| -gap.map_or(0.0, T::to_f64));
        Self { value, offsets: Interval { low, high }, noise_of_terms: sum.noise }
    }

    /// The noise in its own terms and bound.
    pub fn noise(&self) -> f64 {
        self.noise_of_terms + data_error(self.value)
    }

    /// How far it lies above its interval, or below it if negative.
    pub fn infeasibility(&self) -> f64 {
        self.offsets.excess(0.0)
    }
}

/// Every variable's value, when the known ones have their `targets`.
pub fn refine<T: Float>(
    system: System<T>,
    engine: &mut dyn Engine<T>,
    targets: &dyn Fn(usize) -> T,
    intervals: &dyn Fn(usize) -> Interval<T>,
) -> Option<Vec<Refined<T>>> {
    let sums = system.solve(engine, targets, intervals)?;
    let leeway = leeway(sums[sums.len() - 1].minus(0.0));
    let compare = |noise: &dyn Fn(usize) -> f64| -> Vec<_> {
        (0..sums.len()).map(|v| Refined::new(sums[v], intervals(v), noise(v).min(leeway))).collect()
    };
    let refined = compare(&|v| sums[v].noise);
    let is_faint = |value: T| value != zero() && size(value) < FAINT;
    if refined.iter().all(|each| each.infeasibility() == 0.0 && !is_faint(each.value)) {
        return Some(refined);
    }
    // The known values pass their noise on. A random perturbation of that size shows how much.
    let draw = |v: usize| hash(1, v) as i64 as f64 / i64::MAX as f64;
    let effects = system.solve(engine, &|v| T::from(draw(v) * refined[v].noise()), intervals)?;
    Some(compare(&|v| refined[v].noise() + effects[v].minus(0.0).abs()))
}

pub fn leeway(objective: f64) -> f64 {
    LEEWAY * objective.abs().max(1.0)
}
