//! Branch and bound: takes the best open node, and plunges from it through one child after another.

use super::super::problem::{Interval, intersection};
use super::choice::{History, Move};
use super::concave;
use super::numbers::{EXACT, distance_to_whole};
use super::open::{Node, OpenNodes};
use super::program::{Empty, is_fixed, span};
use super::relaxation::{NoVertex, Vertex};
use super::workspace::Workspace;

/// A plunge ends after a node for each column and this many more, since it might never close.
const PLUNGE_NODES: usize = 20;
/// The most nodes that are split with no vertex to go by. Each has cost a failed check.
const BLIND_SPLITS: usize = 1000;

pub struct Tree {
    open: OpenNodes,
    history: History,
    /// The highest bound of a node that could be neither closed nor split.
    unsettled: f64,
    blind_splits: usize,
}

/// What became of a node.
enum Fate {
    Closed,
    Unsettled,
    /// Into two children, of which the first is searched first.
    Split([Node; 2]),
}

impl Tree {
    /// A tree whose root has this bound.
    pub fn new(width: usize, bound: f64) -> Self {
        let mut open = OpenNodes::default();
        open.push(Node { changes: vec![], bound, last_move: None });
        Self { open, history: History::new(width), unsettled: f64::NEG_INFINITY, blind_splits: 0 }
    }

    /// No point that the search has yet to see has a larger objective.
    pub fn bound(&self) -> f64 {
        self.open.best_bound().max(self.unsettled)
    }

    pub fn has_open_nodes(&self, space: &Workspace) -> bool {
        self.open.best_bound() > f64::NEG_INFINITY && self.open.best_bound() >= space.cutoff
    }

    pub fn must_stop(&self, space: &Workspace) -> bool {
        space.quest.budget.is_spent() || self.open.bytes() > space.quest.budget.limits.memory
    }

    /// Searches depth first for a while, from the best open node.
    pub fn plunge(&mut self, space: &mut Workspace) {
        self.open.drop_below(space.cutoff);
        let memory = space.quest.budget.limits.memory;
        let is_crowded = self.open.bytes() > memory / 2;
        let mut next = if is_crowded { self.open.pop_newest() } else { self.open.pop_best() };
        let outside_plunge = self.open.len();
        let mut nodes_left = space.program.width() + PLUNGE_NODES;
        while let Some((mut node, bookmark)) = next.take() {
            if let Some(bookmark) = bookmark {
                space.relaxation.lp.return_to(bookmark);
            }
            match self.examine(space, &mut node) {
                Fate::Closed => {}
                Fate::Unsettled if space.quest.budget.is_late() => self.open.push(node),
                Fate::Unsettled => self.unsettled = self.unsettled.max(node.bound),
                Fate::Split([first, second]) => {
                    self.open.push(second);
                    self.open.bookmark_newest(&space.relaxation.lp, memory / 2);
                    self.open.push(first);
                }
            }
            nodes_left -= 1;
            if self.open.len() > outside_plunge && nodes_left > 0 && !self.must_stop(space) {
                next = self.open.pop_newest();
            }
        }
    }

    fn examine(&mut self, space: &mut Workspace, node: &mut Node) -> Fate {
        if node.bound < space.cutoff {
            return Fate::Closed;
        }
        let mut bounds = match enter(space, node) {
            Ok(bounds) => bounds,
            Err(Empty) => return Fate::Closed,
        };
        space.quest.budget.nodes += 1;
        let vertex = space.relax(&bounds);
        if let Some(step) = node.last_move {
            let reached = vertex.as_ref().map_or(space.cutoff, |vertex| vertex.bound);
            if (node.bound - reached).is_finite() {
                self.history.record(step, node.bound - reached);
            }
        }
        let vertex = match vertex {
            Ok(vertex) => vertex,
            Err(NoVertex::Closed) => return Fate::Closed,
            Err(_) if self.blind_splits == BLIND_SPLITS => return Fate::Unsettled,
            Err(_) => {
                self.blind_splits += 1;
                return split_blindly(space, node, &bounds);
            }
        };
        node.bound = node.bound.min(vertex.bound);
        let mut candidates = space.fractional_columns(&vertex.x);
        if candidates.is_empty() {
            return examine_whole(space, node, &bounds, &vertex);
        }
        space.try_rounding(&vertex.x, &bounds);
        if vertex.bound < space.cutoff || space.narrow_around(&vertex, &mut bounds).is_err() {
            return Fate::Closed;
        }
        // The columns that the search has added are there to be branched on.
        let is_added = |j: &usize| space.program.columns[*j].source.is_none();
        if candidates.iter().any(is_added) {
            candidates.retain(is_added);
        }
        let j = self.history.choose(space, &vertex.x, &candidates);
        let [down, up] = Move::both(j, vertex.x[j]);
        Fate::Split([up, down].map(|step| Node {
            last_move: Some(step),
            ..child(space, node, &bounds, j, step.part(bounds[j]))
        }))
    }
}

/// The node's bounds, narrowed by all that is known now.
fn enter(space: &mut Workspace, node: &Node) -> Result<Vec<Interval>, Empty> {
    let mut bounds = space.program.bounds.clone();
    for &(j, change) in &node.changes {
        bounds[j] = intersection(bounds[j], change);
        if bounds[j].is_empty() {
            return Err(Empty);
        }
    }
    let branched = node.changes.last().map(|&(j, _)| j);
    space.narrow(&mut bounds, branched.into_iter().collect())?;
    Ok(bounds)
}

/// Examines a node whose vertex seems whole. Mostly its point then closes it. If not, the cause is
/// a concave cost, or a fraction too small to see: 1e-12 opens a big-M row.
fn examine_whole(space: &mut Workspace, node: &Node, bounds: &[Interval], seen: &Vertex) -> Fate {
    let offered = space.offer(&seen.x, bounds);
    if seen.bound < space.cutoff {
        return Fate::Closed;
    }
    let x = match space.relax_checked(bounds) {
        Ok(vertex) => vertex.x,
        Err(NoVertex::Closed) => return Fate::Closed,
        Err(_) => seen.x.clone(),
    };
    let free = space.program.integers().filter(|&j| !is_fixed(bounds[j]));
    let is_worth_a_branch = |j: usize| !space.program.columns[j].is_derived;
    // A distance is never negative, so its bits sort as it does.
    let least_whole =
        free.max_by_key(|&j| (is_worth_a_branch(j), distance_to_whole(x[j]).to_bits()));
    match concave::loosest(space.quest.curves, bounds, &x).or(least_whole) {
        Some(j) => split_at(space, node, bounds, j, x[j]),
        // With all integers fixed, the point that was offered is the node's best.
        None if offered.is_ok() => Fate::Closed,
        None => Fate::Unsettled,
    }
}

/// Halves the shortest range of an integer. A relaxation that fails its check has mostly huge and
/// tiny coefficients side by side, and the rows can be checked without it once the integers are
/// fixed.
fn split_blindly(space: &mut Workspace, node: &Node, bounds: &[Interval]) -> Fate {
    let is_given = |&j: &usize| space.program.columns[j].source.is_some();
    let free = space.program.integers().filter(is_given).filter(|&j| !is_fixed(bounds[j]));
    match free.min_by(|&p, &q| span(bounds[p]).total_cmp(&span(bounds[q]))) {
        Some(j) => split_at(space, node, bounds, j, (bounds[j].low + bounds[j].high) / 2.0),
        None => {
            let x: Vec<f64> = bounds.iter().map(|bounds| bounds.nearest(0.0)).collect();
            let offered = space.offer(&x, bounds);
            let is_settled = offered.is_ok() && space.quest.is_linear();
            if is_settled { Fate::Closed } else { Fate::Unsettled }
        }
    }
}

fn split_at(space: &Workspace, node: &Node, bounds: &[Interval], j: usize, value: f64) -> Fate {
    let Interval { low, high } = bounds[j];
    let (below, above) = if !space.program.columns[j].integer {
        (value, value)
    } else if value.abs() < EXACT {
        let below = value.floor().min(high - 1.0).max(low);
        (below, below + 1.0)
    } else {
        return Fate::Unsettled;
    };
    let parts = [Interval { low, high: below }, Interval { low: above, high }];
    Fate::Split(parts.map(|part| child(space, node, bounds, j, part)))
}

/// The part of a node with these bounds in which `column` lies within `part`.
fn child(
    space: &Workspace,
    parent: &Node,
    bounds: &[Interval],
    column: usize,
    part: Interval,
) -> Node {
    let is_changed = |&j: &usize| bounds[j] != space.program.bounds[j] && j != column;
    let mut changes: Vec<_> =
        (0..bounds.len()).filter(is_changed).map(|j| (j, bounds[j])).collect();
    changes.push((column, part));
    changes.shrink_to_fit();
    Node { changes, bound: parent.bound, last_move: None }
}
