//! The dual ratio test, with bound flipping.
//!
//! As the dual step grows, reduced costs reach zero one after another. The step can pass such a
//! *breakpoint* if that variable flips to its other bound, which makes up for part of the leaving
//! variable's excess. The variable that would make up for the rest enters.

use super::lists::larger;
use super::vertex::Vertex;

/// A smaller entry of the tableau is too likely to be rounding to pivot on.
pub const LEAST_PIVOT: f64 = 1e-9;
/// A pivot is poor if it is below 1, and below this share of one that a shorter step would give.
const POOR: f64 = 0.1;

#[derive(Clone, Copy)]
struct Breakpoint {
    variable: usize,
    /// How fast the excess shrinks as the variable rises.
    rate: f64,
    /// The dual step at which its reduced cost reaches zero, and at which it passes the tolerance.
    step: f64,
    latest: f64,
    /// The part of the excess that a flip makes up for.
    relief: f64,
}

#[derive(Default)]
pub struct Breakpoints {
    points: Vec<Breakpoint>,
}

impl Breakpoints {
    /// The entering variable, for the tableau's current row.
    pub fn choose(&mut self, vertex: &Vertex, excess: f64) -> Option<usize> {
        self.collect(vertex, excess);
        let passed = self.pass(excess.abs());

        // Harris's rule: the largest pivot among the breakpoints that tie within the tolerance.
        let rest = &self.points[passed..];
        let latest = rest.iter().map(|point| point.latest).fold(f64::INFINITY, f64::min);
        let ties = rest.iter().filter(|point| point.step <= latest);
        let mut best = *ties.max_by_key(|point| point.rate.abs().to_bits())?;
        self.points.truncate(passed);

        // A shorter step is better than a poor pivot.
        let largest = self.points.iter().map(|point| point.rate.abs()).fold(0.0, larger);
        while best.rate.abs() < POOR * largest.min(1.0 / POOR) {
            best = self.points.pop()?;
        }
        Some(best.variable)
    }

    /// The variables that the last choice passed, each with the direction of its flip.
    pub fn passed(&self) -> impl Iterator<Item = (usize, f64)> + '_ {
        self.points.iter().map(|point| (point.variable, point.rate))
    }

    /// Lists the breakpoints, up to one that cannot be passed.
    fn collect(&mut self, vertex: &Vertex, excess: f64) {
        self.points.clear();
        let mut limit = f64::MAX;
        let sign = excess.signum();
        for &(variable, entry) in vertex.tableau.row.iter() {
            let rate = entry * sign;
            let step = -vertex.reduced_costs[variable] / rate;
            let helps = vertex.freedoms[variable].allows(rate) & (rate.abs() > LEAST_PIVOT);
            if helps & (step <= limit) {
                let latest = larger(0.0, step + vertex.cost_tolerance.size / rate.abs());
                let relief = rate.abs() * vertex.room(variable, rate);
                if relief >= excess.abs() {
                    limit = limit.min(latest);
                }
                self.points.push(Breakpoint {
                    variable,
                    rate,
                    step: larger(0.0, step),
                    latest,
                    relief,
                });
            }
        }
        self.points.retain(|point| point.step <= limit);
    }

    /// Puts the breakpoints that can be passed first, in order, and counts them. One is always left.
    fn pass(&mut self, mut excess: f64) -> usize {
        let by_step = |point: &Breakpoint| point.step.to_bits();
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
            excess -= self.points[passed].relief;
            if excess <= 0.0 {
                break;
            }
            passed += 1;
        }
        passed
    }
}
