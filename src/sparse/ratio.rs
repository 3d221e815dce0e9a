//! The ratio test of both methods.
//!
//! As a step grows, values reach their bounds, or reduced costs reach zero, one after another. A
//! dual step can pass such a *breakpoint* if that variable flips to its other bound, which makes up
//! for part of the leaving variable's excess. The variable that would make up for the rest enters.

use super::super::problem::larger;
use super::lists::Entry;

/// A smaller entry of the tableau is too likely to be rounding to pivot on.
const LEAST_PIVOT: f64 = 1e-9;
/// A pivot is poor if it is below 1, and below this share of one that a shorter step would give.
const POOR: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct Breakpoint {
    pub variable: usize,
    /// Its entry of the tableau, with the sign of the direction in which it would move.
    pub rate: f64,
    /// The step at which it is reached.
    pub step: f64,
    /// The step at which it is overshot by the tolerance.
    latest: f64,
    /// The share of the excess that a flip makes up for. From 1 on, it cannot be passed.
    relief: f64,
}

#[derive(Default)]
pub struct RatioTest {
    /// After `choose`, the breakpoints that the step passes.
    pub points: Vec<Breakpoint>,
}

impl RatioTest {
    /// Lists the breakpoints of a row or a column, up to one that cannot be passed. A variable's
    /// rate is its entry times `sign`. With the variable, it determines the `room` before the
    /// breakpoint, and the `relief`.
    #[inline(always)]
    pub fn collect(
        &mut self,
        line: &[Entry],
        sign: f64,
        tolerance: f64,
        room: impl Fn(usize, f64) -> f64,
        relief: impl Fn(usize, f64) -> f64,
    ) {
        self.points.clear();
        let mut limit = f64::MAX;
        for &(variable, entry) in line {
            let rate = entry * sign;
            let step = room(variable, rate) / rate.abs();
            if (step <= limit) & (rate.abs() > LEAST_PIVOT) {
                let latest = larger(step + tolerance / rate.abs(), 0.0);
                let relief = relief(variable, rate);
                if relief >= 1.0 {
                    limit = limit.min(latest);
                }
                let step = larger(step, 0.0);
                self.points.push(Breakpoint { variable, rate, step, latest, relief });
            }
        }
        self.points.retain(|point| point.step <= limit);
    }

    /// The breakpoint at which the step ends.
    pub fn choose(&mut self) -> Option<Breakpoint> {
        let passed = self.pass();

        // Harris's rule: the largest pivot among the breakpoints that tie within the tolerance.
        let rest = &self.points[passed..];
        let latest = rest.iter().map(|point| point.latest).fold(f64::INFINITY, f64::min);
        let ties = rest.iter().filter(|point| point.step <= latest);
        let mut best = *ties.max_by_key(|point| point.rate.abs().to_bits())?;
        self.points.truncate(passed);

        // A shorter step is better than a poor pivot.
        let largest = self.points.iter().map(|point| point.rate.abs()).fold(0.0, larger);
        while best.rate.abs() < (POOR * largest).min(1.0) {
            best = self.points.pop()?;
        }
        Some(best)
    }

    /// Puts the breakpoints that can be passed first, in order, and counts them. One is always left.
    fn pass(&mut self) -> usize {
        let by_step = |point: &Breakpoint| point.step.to_bits();
        let mut relief = 0.0;
        let mut sorted = 0;
        let mut passed = 0;
        while passed + 1 < self.points.len() {
            // Most tests pass only a few, so sort in batches of growing size.
            if passed == sorted {
                let rest = &mut self.points[sorted..];
                let batch = rest.len().min(4 + 3 * sorted);
                rest.select_nth_unstable_by_key(batch - 1, by_step);
                rest[..batch].sort_unstable_by_key(by_step);
                sorted += batch;
            }
            relief += self.points[passed].relief;
            if relief >= 1.0 {
                break;
            }
            passed += 1;
        }
        passed
    }
}
