//! The ratio test of the primal and the dual method, for both engines.
//!
//! As a step grows, values reach their bounds, or reduced costs reach zero, one after another. A
//! dual step can pass such a *breakpoint* if that variable flips to its other bound, which makes up
//! for part of the leaving variable's infeasibility. This is the long-step rule.

use super::problem::larger;
use std::collections::BinaryHeap;

#[derive(Clone, Copy)]
pub struct Breakpoint {
    pub index: usize,
    /// How fast its value or reduced cost changes with the step. The size is that of the pivot.
    pub rate: f64,
    /// The step at which it is reached.
    pub step: f64,
    /// The step at which it is overshot by the tolerance.
    latest: f64,
    /// The share of the infeasibility that its flip makes up for.
    relief: f64,
}

pub struct RatioTest {
    /// The breakpoints that the step passes, in order.
    pub passed: Vec<Breakpoint>,
    /// Those that come next, within the tolerance of each other. By Harris's rule, any may end it.
    pub ties: Vec<Breakpoint>,
}

/// Tests these indices, each with its rate. From the two, `room` gives the distance to the
/// breakpoint, and `relief` the share that a flip makes up for: at least one if it must not flip.
pub fn ratio_test(
    rates: impl Iterator<Item = (usize, f64)>,
    tolerance: f64,
    room: impl Fn(usize, f64) -> f64,
    relief: impl Fn(usize, f64) -> f64,
) -> RatioTest {
    let mut points = Vec::with_capacity(16);
    let mut longest_step = f64::MAX;
    for (index, rate) in rates {
        let room = larger(room(index, rate), 0.0);
        if room <= longest_step * rate.abs() && room.is_finite() {
            let step = room / rate.abs();
            let latest = step + tolerance / rate.abs();
            let relief = relief(index, rate);
            if relief >= 1.0 {
                longest_step = longest_step.min(latest);
            }
            points.push(Breakpoint { index, rate, step, latest, relief });
        }
    }
    points.retain(|point| point.step <= longest_step);
    let passed = pass_breakpoints(&mut points);
    let latest = points.iter().fold(f64::MAX, |least, point| least.min(point.latest));
    points.retain(|point| point.step <= latest);
    RatioTest { passed, ties: points }
}

/// Takes out the first breakpoints, for as long as their flips leave some infeasibility.
fn pass_breakpoints(points: &mut Vec<Breakpoint>) -> Vec<Breakpoint> {
    let mut passed = vec![];
    if points.iter().all(|point| point.relief >= 1.0) {
        return passed;
    }
    // Few are passed as a rule, so a heap beats sorting. Steps compare as their bits do.
    let keys = points.iter().enumerate().map(|(k, point)| (!point.step.to_bits(), k));
    let mut earliest_first: BinaryHeap<(u64, usize)> = keys.collect();
    let mut relief = 0.0;
    while let Some((_, k)) = earliest_first.pop() {
        relief += points[k].relief;
        if relief >= 1.0 {
            break;
        }
        passed.push(points[k]);
        points[k].step = f64::INFINITY;
    }
    points.retain(|point| point.step.is_finite());
    passed
}
