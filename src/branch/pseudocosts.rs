//! Chooses the integer to branch on: the one whose two children both lose most.
//!
//! The loss is estimated from what earlier branches on that column lost (Achterberg, Koch and
//! Martin, "Branching rules revisited").

use super::nodes::Branch;
use super::numbers::{NEARLY_WHOLE, fast_floor};

/// A smaller loss, as a share of the usual one, counts as this much, so that the other child still
/// has a say in a product.
const LEAST_LOSS: f64 = 1e-4;

#[derive(Clone, Copy, Default)]
struct RunningMean {
    total: f64,
    count: f64,
}

/// What branches have lost for each unit of distance.
pub struct Pseudocosts {
    /// For each column, downwards and upwards.
    by_column: Vec<[RunningMean; 2]>,
    overall: RunningMean,
}

impl Pseudocosts {
    pub fn new(width: usize) -> Self {
        let overall = RunningMean::default();
        Self { by_column: vec![[overall; 2]; width], overall }
    }

    /// An infinite loss, or one for no distance, says nothing about the next branch.
    pub fn record(&mut self, Branch { column, rise, .. }: Branch, loss: f64) {
        if loss.is_finite() && rise.abs() > NEARLY_WHOLE {
            for mean in [&mut self.by_column[column][usize::from(rise > 0.0)], &mut self.overall] {
                mean.total += loss.max(0.0) / rise.abs();
                mean.count += 1.0;
            }
        }
    }

    /// The higher it is, the better the column to branch on. It is never negative.
    pub fn score(&self, column: usize, value: f64) -> f64 {
        let RunningMean { total, count } = self.overall;
        let usual = if total > 0.0 { total / count } else { 1.0 };
        let loss = |RunningMean { total, count }, distance: f64| {
            let pseudocost = if count > 0.0 { total / count } else { usual };
            (pseudocost * distance).max(LEAST_LOSS * usual)
        };
        let ([down, up], fraction) = (self.by_column[column], value - fast_floor(value));
        loss(down, fraction) * loss(up, 1.0 - fraction)
    }
}
