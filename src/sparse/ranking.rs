//! Finds the item with the highest score, while only a few scores change at a time.

use super::super::problem::larger;

const FAN_OUT: usize = 16;

/// A tournament tree. The root is node 0, the children of node `k` are the `FAN_OUT` nodes after
/// `FAN_OUT * k`, and the leaves are the items.
///
/// An inner node is only an upper bound on its children. It is lowered when a search finds it too
/// high, since most scores change again before they matter.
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

    /// A NaN counts as zero.
    #[inline]
    pub fn set(&mut self, item: usize, score: f64) {
        let mut node = self.first_leaf + item;
        self.nodes[node] = larger(score, 0.0);
        while self.nodes[parent(node)] < score {
            node = parent(node);
            self.nodes[node] = score;
        }
    }

    /// An item with the highest score, if that is positive.
    pub fn best(&mut self) -> Option<usize> {
        let mut node = 0;
        while self.nodes[0] > 0.0 {
            if node >= self.first_leaf {
                return Some(node - self.first_leaf);
            }
            let children = &self.nodes[FAN_OUT * node + 1..][..FAN_OUT];
            let top = children.iter().fold(0.0, |top, &score| larger(top, score));
            if top < self.nodes[node] {
                // The bound was too high, so a sibling may now lead.
                self.nodes[node] = top;
                node = parent(node);
            } else {
                node = FAN_OUT * node + 1 + children.iter().position(|&score| score == top)?;
            }
        }
        None
    }
}

/// The root is its own parent.
fn parent(node: usize) -> usize {
    node.saturating_sub(1) / FAN_OUT
}
