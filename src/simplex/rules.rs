//! The pivot rules that only a caller's choice brings in. They break ties in the shuffled order.

use super::super::dictionary::{Float, Rule, hash, rank};
use super::super::problem::Side;
use super::super::ratio_test::RatioTest;
use super::tableau::DenseEngine;

impl<T: Float> DenseEngine<T> {
    pub(super) fn set_rule(&mut self, rule: Rule) {
        self.rule = match rule {
            // The default order is that of the tableau, which needs no ranks.
            Rule::SteepestEdge if self.seed == Some(0) => Self::steepest_edge,
            Rule::SteepestEdge => |engine, side| {
                let weights = &engine.matrix.weights;
                engine.best_line(side, &|k, size| size * size / (1.0 + weights[k].abs()))
            },
            Rule::Bland => Self::bland,
            Rule::Dantzig => |engine, side| engine.best_line(side, &|_, size| size),
            Rule::BestImprovement => {
                |engine, side| engine.best_line(side, &|k, size| size * engine.step_length(side, k))
            }
            Rule::Random => |engine, side| {
                engine.best_line(side, &|k, _| hash(engine.rank(side, k), engine.pivots) as f64)
            },
        };
    }

    /// The infeasible line with the highest score, which may depend on its index and on the size of
    /// its infeasibility. A tie goes to the first variable, here and in the ratio test.
    fn best_line(
        &self,
        side: Side,
        score: &dyn Fn(usize, f64) -> f64,
    ) -> Option<(usize, RatioTest)> {
        let k = self.infeasible_lines(side).into_iter().max_by_key(|&k| {
            let size = self.lines(side)[k].infeasibility().abs();
            (score(k, size).to_bits(), !self.rank(side, k))
        })?;
        let mut test = self.breakpoints(side, k);
        // Of equal pivots, the step takes the last.
        test.ties.sort_by_key(|point| !self.rank(side.other(), point.index));
        Some((k, test))
    }

    /// The step passes no breakpoint, and the first variable ends it, however small its pivot is.
    fn bland(&self, side: Side) -> Option<(usize, RatioTest)> {
        let (k, RatioTest { passed, ties }) = self.best_line(side, &|_, _| 0.0)?;
        let mut points = [passed, ties].concat();
        let tolerance = self.tolerance(side.other());
        let steps = points.iter().map(|point| point.step + tolerance / point.rate.abs());
        let longest_step = steps.fold(f64::INFINITY, f64::min);
        points.retain(|point| point.step <= longest_step);
        points.sort_by_key(|point| self.rank(side.other(), point.index));
        points.truncate(1);
        Some((k, RatioTest { passed: vec![], ties: points }))
    }

    fn step_length(&self, side: Side, k: usize) -> f64 {
        self.breakpoints(side, k).ties.first().map_or(f64::INFINITY, |point| point.step)
    }

    fn rank(&self, side: Side, k: usize) -> u64 {
        rank(self.seed, self.lines(side)[k].id)
    }
}
