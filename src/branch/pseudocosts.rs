//! Chooses the integer to branch on: the one whose two children both lose most.
//!
//! The loss is estimated from what earlier branches on that column lost (Achterberg, Koch and
//! Martin, "Branching rules revisited").

use super::super::problem::Interval;
use super::numbers::fast_floor;

/// A smaller loss, as a share of the usual one, counts as this much, so that the other child still
/// has a say in a product.
const LEAST_LOSS: f64 = 1e-4;

/// A column's move from its fractional value to an integer next to it.
#[derive(Clone, Copy)]
pub struct Branch {
    column: usize,
    from: f64,
    to: f64,
}

impl Branch {
    pub fn down_and_up(column: usize, from: f64) -> [Self; 2] {
        let below = fast_floor(from);
        [below, below + 1.0].map(|to| Self { column, from, to })
    }

    /// The values that it leaves to the column.
    pub fn range(self) -> Interval {
        let far = f64::INFINITY.copysign(self.to - self.from);
        Interval { low: self.to.min(far), high: self.to.max(far) }
    }

    fn distance(self) -> f64 {
        (self.to - self.from).abs()
    }

    /// Its place among the pseudocosts.
    fn index(self) -> usize {
        2 * self.column + usize::from(self.to > self.from)
    }
}

#[derive(Clone, Copy, Default)]
struct RunningMean {
    total: f64,
    count: f64,
}

/// What branches have lost for each unit of distance.
pub struct Pseudocosts {
    by_branch: Vec<RunningMean>,
    overall: RunningMean,
}

impl Pseudocosts {
    pub fn new(width: usize) -> Self {
        let overall = RunningMean::default();
        Self { by_branch: vec![overall; 2 * width], overall }
    }

    /// An infinite loss says nothing about the next branch, and is ignored.
    pub fn record(&mut self, branch: Branch, loss: f64) {
        if loss.is_finite() {
            for mean in [&mut self.by_branch[branch.index()], &mut self.overall] {
                mean.total += loss.max(0.0) / branch.distance();
                mean.count += 1.0;
            }
        }
    }

    /// The higher it is, the better the column to branch on.
    pub fn score(&self, column: usize, value: f64) -> f64 {
        let RunningMean { total, count } = self.overall;
        let usual = if total > 0.0 { total / count } else { 1.0 };
        let [down, up] = Branch::down_and_up(column, value).map(|branch| {
            let RunningMean { total, count } = self.by_branch[branch.index()];
            let pseudocost = if count > 0.0 { total / count } else { usual };
            (pseudocost * branch.distance()).max(LEAST_LOSS * usual)
        });
        down * up
    }
}
