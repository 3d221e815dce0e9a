//! Finds the item with the highest score, while only a few scores change at a time.

use super::super::problem::larger;
use std::mem;

const FAN_OUT: usize = 16;

/// A tournament tree: node `k` holds the largest score of the `FAN_OUT` nodes after `FAN_OUT * k`.
/// The root is node 0, and the leaves are the items.
#[derive(Default)]
pub struct Ranking {
    nodes: Vec<f64>,
    first_leaf: usize,
}

impl Ranking {
    /// All scores start at zero.
    pub fn new(count: usize) -> Self {
        let first_leaf = count / (FAN_OUT - 1) + 1;
        Self { nodes: vec![0.0; FAN_OUT * first_leaf + 1], first_leaf }
    }

    pub fn score(&self, item: usize) -> f64 {
        self.nodes[self.first_leaf + item]
    }

    #[inline]
    pub fn set(&mut self, item: usize, score: f64) {
        let mut node = self.first_leaf + item;
        // This also turns NaN into zero.
        let mut new = larger(score, 0.0);
        let mut old = mem::replace(&mut self.nodes[node], new);
        while node > 0 {
            node = (node - 1) / FAN_OUT;
            let top = self.nodes[node];
            let has_lost_top = (old == top) & (new < old);
            let changes_top = (new > top) | has_lost_top;
            if !changes_top {
                return;
            }
            if has_lost_top {
                new = self.children(node).iter().copied().fold(0.0, larger);
            }
            old = mem::replace(&mut self.nodes[node], new);
        }
    }

    /// An item with the highest score, if that is positive.
    pub fn best(&self) -> Option<usize> {
        let top = self.nodes[0];
        let mut node = 0;
        while node < self.first_leaf {
            node =
                FAN_OUT * node + 1 + self.children(node).iter().position(|&score| score == top)?;
        }
        (top > 0.0).then_some(node - self.first_leaf)
    }

    fn children(&self, node: usize) -> &[f64] {
        &self.nodes[FAN_OUT * node + 1..][..FAN_OUT]
    }
}
