//! The nodes that wait to be solved, and the order in which they are taken.
//!
//! A *plunge* starts from the node with the best bound, and searches depth first below it.

use super::super::problem::Interval;
use super::pseudocosts::Branch;
use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::mem::size_of;

pub struct Node {
    /// The parent's bounds, where they differ from the root's.
    pub inherited: Vec<(usize, Interval)>,
    /// The column that was split, with the part that this node has. The root has none.
    pub part: Option<(usize, Interval)>,
    /// What to credit with the node's loss, if the split was at a fractional value.
    pub branch: Option<Branch>,
    /// No point of the node has a larger objective.
    pub bound: f64,
    pub depth: usize,
}

impl Node {
    /// A growing list of nodes may have room for twice as many.
    fn bytes(&self) -> usize {
        2 * size_of::<Self>() + self.inherited.capacity() * size_of::<(usize, Interval)>()
    }
}

// Among equal bounds the shallowest node comes first, so that none waits behind an endless path.
impl Ord for Node {
    fn cmp(&self, other: &Self) -> Ordering {
        self.bound.total_cmp(&other.bound).then(other.depth.cmp(&self.depth))
    }
}

impl PartialOrd for Node {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other) == Ordering::Equal
    }
}

impl Eq for Node {}

pub struct OpenNodes {
    plunge: Vec<Node>,
    others: BinaryHeap<Node>,
    pub bytes: usize,
}

impl OpenNodes {
    pub fn root() -> Self {
        let root =
            Node { inherited: vec![], part: None, branch: None, bound: f64::INFINITY, depth: 0 };
        Self { bytes: root.bytes(), plunge: vec![root], others: BinaryHeap::new() }
    }

    pub fn push(&mut self, node: Node) {
        self.bytes += node.bytes();
        self.plunge.push(node);
    }

    /// The newest node of the plunge, or else the first of a new one.
    pub fn pop(&mut self) -> Option<Node> {
        let node = self.plunge.pop().or_else(|| self.others.pop())?;
        self.bytes -= node.bytes();
        Some(node)
    }

    pub fn is_plunging(&self) -> bool {
        !self.plunge.is_empty()
    }

    pub fn end_plunge(&mut self) {
        self.others.extend(self.plunge.drain(..));
    }

    pub fn best_bound(&self) -> f64 {
        let nodes = self.plunge.iter().chain(self.others.peek());
        nodes.map(|node| node.bound).fold(f64::NEG_INFINITY, f64::max)
    }
}
