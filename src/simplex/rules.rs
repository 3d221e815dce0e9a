//! The pivot rules that only a caller's choice brings in.

use super::super::dictionary::{Float, Rule, hash};
use super::super::problem::Side;
use super::tableau::DenseEngine;

impl<T: Float> DenseEngine<T> {
    pub(super) fn set_rule(&mut self, rule: Rule) {
        self.rule = rule;
        self.price =
            if rule == Rule::SteepestEdge { Self::steepest_edge } else { Self::best_by_rule };
    }

    fn best_by_rule(&self, side: Side) -> Option<usize> {
        self.infeasible_lines(side).into_iter().max_by_key(|&k| {
            let infeasibility = self.lines(side)[k].infeasibility().abs();
            let score = match self.rule {
                Rule::BestImprovement => infeasibility * self.step_length(side, k),
                Rule::Random => hash(self.rank(side, k), self.pivots) as f64,
                _ => infeasibility,
            };
            (score.to_bits(), !self.rank(side, k))
        })
    }

    fn step_length(&self, side: Side, k: usize) -> f64 {
        let test = self.breakpoints(side, k, Rule::Bland);
        test.ties.first().map_or(f64::INFINITY, |point| point.step)
    }
}
