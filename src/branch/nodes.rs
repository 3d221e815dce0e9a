//! The nodes that wait to be solved, and the order in which they are taken.
//!
//! A *plunge* starts from the node with the best bound, and searches depth first below it.

use super::super::problem::Interval;
use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::iter::successors;
use std::mem::{size_of, size_of_val};
use std::rc::Rc;

/// One side of a split.
#[derive(Clone, Copy)]
pub struct Branch {
    pub column: usize,
    /// The values that it leaves to the column.
    pub range: Interval,
    /// How far that raises the column from the parent's optimum. It is negative if it lowers it.
    pub rise: f64,
}

/// The bounds that one node has tightened. The nodes below it share them.
pub struct Changes {
    bounds: Box<[(usize, Interval)]>,
    parent: Option<Rc<Changes>>,
}

impl Changes {
    /// With room for two children in a list that grows by doubling.
    fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&*self.bounds) + 4 * size_of::<Node>()
    }
}

/// The root has no parent and no branch.
pub struct Node {
    pub parent: Option<Rc<Changes>>,
    pub branch: Option<Branch>,
    /// No point of the node has a larger objective.
    pub bound: f64,
    pub depth: usize,
}

impl Node {
    /// The bounds that its ancestors have tightened.
    pub fn inherited(&self) -> impl Iterator<Item = &(usize, Interval)> {
        let ancestors = successors(self.parent.as_deref(), |changes| changes.parent.as_deref());
        ancestors.flat_map(|changes| changes.bounds.iter())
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
    pub plunge: Vec<Node>,
    others: BinaryHeap<Node>,
    pub bytes: usize,
}

impl OpenNodes {
    pub fn root() -> Self {
        let root = Node { parent: None, branch: None, bound: f64::INFINITY, depth: 0 };
        Self { plunge: vec![root], others: BinaryHeap::new(), bytes: 0 }
    }

    /// Adds the children of a node that has tightened these bounds. The last is taken first.
    pub fn split(&mut self, node: &Node, bounds: Box<[(usize, Interval)]>, branches: &[Branch]) {
        let changes = Rc::new(Changes { bounds, parent: node.parent.clone() });
        self.bytes += changes.bytes();
        for &branch in branches {
            self.plunge.push(Node {
                parent: Some(changes.clone()),
                branch: Some(branch),
                bound: node.bound,
                depth: node.depth + 1,
            });
        }
    }

    /// The newest node of the plunge, or else the first of a new one.
    pub fn pop(&mut self) -> Option<Node> {
        self.plunge.pop().or_else(|| self.others.pop())
    }

    /// Frees the changes that no other node needs.
    pub fn close(&mut self, node: Node) {
        let mut parent = node.parent;
        while let Some(Ok(changes)) = parent.map(Rc::try_unwrap) {
            self.bytes -= changes.bytes();
            parent = changes.parent;
        }
    }

    pub fn end_plunge(&mut self) {
        for node in self.plunge.drain(..) {
            self.others.push(node);
        }
    }

    pub fn best_bound(&self) -> f64 {
        let nodes = self.plunge.iter().chain(self.others.peek());
        nodes.map(|node| node.bound).fold(f64::NEG_INFINITY, f64::max)
    }
}

// Left to itself, a long line of ancestors would be dropped by recursion, and overflow the stack.
impl Drop for OpenNodes {
    fn drop(&mut self) {
        while let Some(node) = self.pop() {
            self.close(node);
        }
    }
}
