//! Finds the variable with the highest score, while a pivot changes only a few scores.

use super::lists::larger;
use std::mem;

const FAN: usize = 16;

/// A tree in which node `k` holds the largest score of the nodes `FAN * k..FAN * (k + 1)`. The root
/// is node 1, and the leaves are the variables.
pub struct Ranking {
    nodes: Vec<f64>,
    first_leaf: usize,
}

impl Ranking {
    /// All scores start at zero.
    pub fn new(count: usize) -> Self {
        let mut first_leaf = FAN;
        while first_leaf < count {
            first_leaf *= FAN;
        }
        Self { nodes: vec![0.0; first_leaf + count + FAN], first_leaf }
    }

    pub fn score(&self, variable: usize) -> f64 {
        self.nodes[self.first_leaf + variable]
    }

    #[inline(always)]
    pub fn set(&mut self, variable: usize, score: f64) {
        let mut node = self.first_leaf + variable;
        // This also turns NaN into zero.
        let mut new = larger(0.0, score);
        loop {
            let old = mem::replace(&mut self.nodes[node], new);
            node /= FAN;
            let top = self.nodes[node];
            if node == 0 || !((new > top) | ((old == top) & (new < old))) {
                return;
            }
            if new < top {
                new = self.children(node).iter().copied().fold(0.0, larger);
            }
        }
    }

    /// The first variable with the highest score, if that is positive.
    pub fn best(&self) -> Option<usize> {
        let top = self.nodes[1];
        if top == 0.0 {
            return None;
        }
        let mut node = 1;
        while node < self.first_leaf {
            node = FAN * node + self.children(node).iter().position(|&score| score == top)?;
        }
        Some(node - self.first_leaf)
    }

    fn children(&self, node: usize) -> &[f64] {
        &self.nodes[FAN * node..][..FAN]
    }
}
