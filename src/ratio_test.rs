//! The ratio test of the primal and the dual method, for both engines and the check.
//!
//! As a step grows, values reach their bounds, or reduced costs reach zero, one after another. A
//! dual step can pass such a *breakpoint* if that variable flips to its other bound. Each flip lowers
//! the slope of the dual objective, and the step ends where none is left. This is the long-step rule.

use super::problem::larger;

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
/// breakpoint, and `slope_loss` the share of the slope that a flip takes: at least one if it must
/// not flip.
pub fn ratio_test(
    rates: impl Iterator<Item = (usize, f64)>,
    tolerance: f64,
    room: impl Fn(usize, f64) -> f64,
    slope_loss: impl Fn(usize, f64) -> f64,
) -> RatioTest {
    let mut points = vec![];
    let mut longest_step = f64::INFINITY;
    for (index, rate) in rates {
        let room = larger(room(index, rate), 0.0);
        if room <= longest_step * rate.abs() && room.is_finite() {
            if slope_loss(index, rate) >= 1.0 {
                longest_step = longest_step.min((room + tolerance) / rate.abs());
            }
            points.push(Breakpoint { index, rate, step: room / rate.abs() });
        }
    }
    points.retain(|point| point.step <= longest_step);
    points.sort_unstable_by(|p, q| p.step.total_cmp(&q.step));
    let (mut passed, mut ties) = (vec![], vec![]);
    let mut slope = 1.0;
    for point in points {
        slope -= slope_loss(point.index, point.rate);
        if slope > 0.0 {
            passed.push(point);
        } else if point.step <= longest_step {
            longest_step = longest_step.min(point.step + tolerance / point.rate.abs());
            ties.push(point);
        }
    }
    RatioTest { passed, ties }
}
