//! Branch and bound: takes the best open node, and plunges from it through one child after another.

use super::super::given::Interval;
use super::choice::{History, Move};
use super::concave;
use super::numbers::{EXACT, distance_to_whole};
use super::open::{Node, OpenNodes};
use super::program::{Empty, intersection, is_fixed};
use super::relaxation::{NoVertex, Vertex};
use super::workspace::Workspace;

/// A plunge ends once its bound has fallen this share of the way from the best one to the cutoff.
const PLUNGE_SHARE: f64 = 1.0;
/// It also ends after a node for each column and this many more, since it might never close.
const PLUNGE_NODES: usize = 20;

const MARKS: usize = 32;
pub struct Tree {
    open: OpenNodes,
    pub history: History,
    /// The highest bound of a node that could be neither closed nor split.
    unsettled: f64,
}

/// What became of a node.
enum Fate {
    Closed,
    Unsettled,
    /// Into two children, of which the first is the more hopeful.
    Split([Node; 2]),
}

impl Tree {
    /// A tree whose root has this bound.
    pub fn new(width: usize, bound: f64) -> Self {
        let mut open = OpenNodes::default();
        open.push(Node { changes: vec![], bound, last_move: None });
        Self { open, history: History::new(width), unsettled: f64::NEG_INFINITY }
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

    pub fn plunge(&mut self, space: &mut Workspace) {
        self.open.drop_below(space.cutoff);
        let is_crowded = self.open.bytes() > space.quest.budget.limits.memory / 4 * 3;
        let mut next = if is_crowded { self.open.pop_newest() } else { self.open.pop_best() };
        // The nodes of this plunge that are still open. They are the newest.
        let mut own = 0;
        for nodes_left in (0..space.program.width() + PLUNGE_NODES).rev() {
            let (mut node, bookmark) = match next {
                Some(next) => next,
                None => return,
            };
            if let Some(bookmark) = bookmark {
                space.relaxation.lp.return_to(bookmark);
            }
            let fate = self.examine(space, &mut node); let is_split = matches!(fate, Fate::Split(_));
 match fate {
Fate::Closed => {}
                Fate::Unsettled if space.quest.budget.is_late() => self.open.push(node),
                Fate::Unsettled => self.unsettled = self.unsettled.max(node.bound),
                Fate::Split([first, second]) => {
                    self.open.push(second);
                    let lp = &space.relaxation.lp;
                    let most = (MARKS << 20) / lp.bookmark_bytes();
                    if most > 0 {
                        self.open.mark_newest(lp.bookmark(), most);
                    }
                    self.open.push(first);
                    own += 2;
                }
            }
            let best = self.open.best_bound();
            let is_hopeful = best - self.open.newest_bound() <= PLUNGE_SHARE * (best - space.cutoff);
            if own == 0 || nodes_left == 0 || !is_hopeful || self.must_stop(space) {
                let lp = &space.relaxation.lp;
                if is_split && MARKS > 0 { self.open.mark_newest(lp.bookmark(), (MARKS << 20) / lp.bookmark_bytes()); }
                return;
            }
            own -= 1;
            next = self.open.pop_newest();
        }
    }

    fn examine(&mut self, space: &mut Workspace, node: &mut Node) -> Fate {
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
            Err(_) => return Fate::Unsettled,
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
    let least_whole =
        free.max_by(|&p, &q| distance_to_whole(x[p]).total_cmp(&distance_to_whole(x[q])));
    let j = match concave::loosest(space.quest.curves, bounds, &x).or(least_whole) {
        Some(j) if x[j].abs() < EXACT || !space.program.columns[j].integer => j,
        // With all integers fixed, the point that was offered is the node's best.
        None if offered.is_ok() => return Fate::Closed,
        _ => return Fate::Unsettled,
    };
    let Interval { low, high } = bounds[j];
    let (below, above) = if space.program.columns[j].integer {
        let below = x[j].floor().clamp(low, high - 1.0);
        (below, below + 1.0)
    } else {
        (x[j], x[j])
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
