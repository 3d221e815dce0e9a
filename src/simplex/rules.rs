//! The pivot rules that only a caller's choice brings in.

use super::super::dictionary::{Float, Rule, hash};
use super::super::problem::Side;
use super::tableau::DenseEngine;

impl<T: Float> DenseEngine<T> {
    pub(super) fn set_rule(&mut self, rule: Rule) {
        self.follows_bland = rule == Rule::Bland;
        self.price = match rule {
            Rule::SteepestEdge => Self::steepest_edge,
            Rule::Bland => |engine, side| engine.best_line(side, &|_, _| 0.0),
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
    /// its infeasibility. A tie goes to the first variable.
    fn best_line(&self, side: Side, score: &dyn Fn(usize, f64) -> f64) -> Option<usize> {
        self.infeasible_lines(side).into_iter().max_by_key(|&k| {
            let size = self.lines(side)[k].infeasibility().abs();
            (score(k, size).to_bits(), !self.rank(side, k))
        })
    }

    fn step_length(&self, side: Side, k: usize) -> f64 {
        self.breakpoints(side, k).ties.first().map_or(f64::INFINITY, |point| point.step)
    }
}
