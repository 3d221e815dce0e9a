//! The nodes that wait to be solved, and the order in which they are taken.
//!
//! A *plunge* starts from the node with the best bound, and searches depth first below it.

use super::super::problem::Interval;
use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::mem::{size_of, size_of_val};

/// One side of a split.
#[derive(Clone, Copy)]
pub struct Branch {
    pub column: usize,
    /// The values that it leaves to the column.
    pub range: Interval,
    /// How far that raises the column from the parent's optimum. It is negative if it lowers it.
    pub rise: f64,
}

pub struct Node {
    /// The parent's bounds, where they differ from the root's.
    pub inherited: Box<[(usize, Interval)]>,
    /// The root has none.
    pub branch: Option<Branch>,
    /// No point of the node has a larger objective.
    pub bound: f64,
    pub depth: usize,
}

impl Node {
    /// A growing list of nodes may have room for twice as many.
    fn bytes(&self) -> usize {
        2 * size_of::<Self>() + size_of_val(&*self.inherited)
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
        let root = Node { inherited: Box::default(), branch: None, bound: f64::INFINITY, depth: 0 };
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
