//! Chooses the integer to branch on: the one whose two children both lose most.
//!
//! The loss is estimated from what earlier branches on that column lost (Achterberg, Koch and
//! Martin, "Branching rules revisited"), and from the penalties that the tableau shows.

use super::nodes::Branch;
use super::numbers::{NEARLY_WHOLE, fast_floor, highest};
use super::relaxation::Relaxation;

/// A smaller loss, as a share of the usual one, counts as this much, so that the other child still
/// has a say in a product.
const LEAST_LOSS: f64 = 1e-4;
/// Only so many columns get penalties, since each costs a row of the tableau.
const CANDIDATES: usize = 32;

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

    /// Of the fractional columns, the best to branch on. A child that loses `gap` is pruned, so no
    /// penalty counts for more.
    pub fn choose(&self, columns: &[usize], x: &[f64], relaxation: &Relaxation, gap: f64) -> usize {
        let no_penalties = [0.0; 2];
        let candidates = highest(columns, &|j| self.score(j, x[j], no_penalties, gap), CANDIDATES);
        let penalties = relaxation.estimated_penalties(&candidates);
        highest(&candidates, &|j| self.score(j, x[j], penalties[j], gap), 1)[0]
    }

    /// The product of the two children's estimated losses.
    fn score(&self, column: usize, value: f64, penalties: [f64; 2], gap: f64) -> f64 {
        let RunningMean { total, count } = self.overall;
        let usual = if total > 0.0 { total / count } else { 1.0 };
        let fraction = value - fast_floor(value);
        let mut product = 1.0;
        for (side, &distance) in [fraction, 1.0 - fraction].iter().enumerate() {
            let RunningMean { total, count } = self.by_column[column][side];
            let pseudocost = if count > 0.0 { total / count } else { usual };
            let penalty = (penalties[side] * distance).min(gap);
            product *= (pseudocost * distance).max(LEAST_LOSS * usual) + penalty;
        }
        product
    }
}
