//! The ratio test of the primal and the dual method, for both engines and the check.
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
    // Few are passed as a rule, so a heap beats sorting. Steps compare as their bits do.
    let (mut points, mut earliest_first) = (vec![], BinaryHeap::new());
    let mut longest_step = f64::MAX;
    for (index, rate) in rates {
        let room = larger(room(index, rate), 0.0);
        // A step that overflows is still blocked.
        let step = f64::MAX.min(room / rate.abs());
        if step <= longest_step && room.is_finite() {
            if relief(index, rate) >= 1.0 {
                longest_step = longest_step.min(step + tolerance / rate.abs());
            }
            earliest_first.push((!step.to_bits(), points.len()));
            points.push(Breakpoint { index, rate, step });
        }
    }
    let (mut passed, mut ties, mut made_up) = (vec![], vec![], 0.0);
    while let Some((_, k)) = earliest_first.pop().filter(|&(_, k)| points[k].step <= longest_step) {
        let point = points[k];
        made_up += relief(point.index, point.rate);
        if made_up < 1.0 {
            passed.push(point);
        } else {
            longest_step = longest_step.min(point.step + tolerance / point.rate.abs());
            ties.push(point);
        }
    }
    RatioTest { passed, ties }
}
