//! The nodes that wait to be solved, and the order in which they are taken.

use super::super::problem::Interval;
use super::choice::Move;
use super::lp::{Bookmark, Lp};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::mem::size_of;

/// Once in this many turns the oldest node is taken, so that none waits for ever.
const OLDEST_TURN: usize = 32;
/// What a node takes besides its changes, with the slack of the two maps.
const NODE_BYTES: usize = 256;

pub struct Node {
    /// The bounds that differ from the root's, with the column that was branched on last.
    pub changes: Vec<(usize, Interval)>,
    /// No point of the node has a larger objective.
    pub bound: f64,
    /// The branch that made it. The root has none.
    pub last_move: Option<Move>,
}

impl Node {
    fn bytes(&self) -> usize {
        NODE_BYTES + self.changes.capacity() * size_of::<(usize, Interval)>()
    }

    /// An integer that sorts as the bound does.
    fn rank(&self) -> i64 {
        let bits = self.bound.to_bits() as i64;
        if bits < 0 { bits ^ i64::MAX } else { bits }
    }
}

#[derive(Default)]
pub struct OpenNodes {
    /// By serial number, which counts up.
    nodes: BTreeMap<usize, Node>,
    /// The rank and serial number of each node, with the highest bound first.
    by_bound: BTreeSet<Reverse<(i64, usize)>>,
    /// For some of the newest nodes, the dictionary of the parent.
    bookmarks: BTreeMap<usize, Bookmark>,
    pushes: usize,
    turns: usize,
    bytes: usize,
}

impl OpenNodes {
    pub fn push(&mut self, node: Node) {
        self.pushes += 1;
        self.bytes += node.bytes();
        self.by_bound.insert(Reverse((node.rank(), self.pushes)));
        self.nodes.insert(self.pushes, node);
    }

    /// Keeps the dictionary for the newest node. The oldest bookmarks make way, so that they and
    /// the nodes stay within `memory`.
    pub fn bookmark_newest(&mut self, lp: &Lp, memory: usize) {
        let most = memory.saturating_sub(self.bytes) / lp.bookmark_bytes();
        while let Some(&oldest) = self.bookmarks.keys().next() {
            if self.bookmarks.len() < most {
                break;
            }
            self.bookmarks.remove(&oldest);
        }
        if most > 0 {
            self.bookmarks.insert(self.pushes, lp.bookmark());
        }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn best_bound(&self) -> f64 {
        self.best().map_or(f64::NEG_INFINITY, |serial| self.nodes[&serial].bound)
    }

    /// The node with the highest bound, or now and then the oldest.
    pub fn pop_best(&mut self) -> Option<(Node, Option<Bookmark>)> {
        self.turns = (self.turns + 1) % OLDEST_TURN;
        let serial = if self.turns == 0 { *self.nodes.keys().next()? } else { self.best()? };
        self.remove(serial)
    }

    /// Taking nodes this way searches depth first, which needs little memory.
    pub fn pop_newest(&mut self) -> Option<(Node, Option<Bookmark>)> {
        self.remove(*self.nodes.keys().next_back()?)
    }

    pub fn drop_below(&mut self, cutoff: f64) {
        while let Some(&Reverse((_, serial))) = self.by_bound.iter().next_back() {
            if self.nodes[&serial].bound >= cutoff {
                break;
            }
            self.remove(serial);
        }
    }

    fn best(&self) -> Option<usize> {
        self.by_bound.iter().next().map(|&Reverse((_, serial))| serial)
    }

    fn remove(&mut self, serial: usize) -> Option<(Node, Option<Bookmark>)> {
        let node = self.nodes.remove(&serial)?;
        self.by_bound.remove(&Reverse((node.rank(), serial)));
        self.bytes -= node.bytes();
        Some((node, self.bookmarks.remove(&serial)))
    }
}
