//! The plan of a search: simplify, strengthen the root, then grow a tree. When a better incumbent
//! fixes many columns, it starts again on the smaller program.

use super::cuts::{self, Rounds};
use super::dive::dive;
use super::lattice::reformulate;
use super::neighbourhood::{search_between, search_roundings};
use super::presolve::presolve;
use super::program::{Empty, Program, is_fixed};
use super::puzzle::solve_puzzle;
use super::relaxation::{NoVertex, Vertex};
use super::tree::Tree;
use super::workspace::{Quest, Workspace};

/// The search starts again once this share of the integers is fixed at the root.
const RESTART_SHARE: f64 = 0.25;
/// A tree with more nodes than this has done too much to throw away.
const RESTART_NODES: usize = 2000;
/// A neighbourhood is searched after this many nodes, and again each time they have doubled.
const FIRST_NEIGHBOURHOOD: usize = 50;
/// Between rounds, slack cuts are dropped only if they are this share of the rows.
const SLACK_SHARE: f64 = 0.3;

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    /// No point beats the incumbent.
    Exhausted,
    /// The relaxation is unbounded.
    Unbounded,
    /// A limit was reached.
    Stopped,
    /// A relaxation failed its check.
    Uncertain,
}

impl From<Empty> for Ending {
    fn from(_: Empty) -> Self {
        Self::Exhausted
    }
}

/// Searches the program. The quest is left with the best point and the best bound.
pub fn explore(mut program: Program, quest: &mut Quest) -> Ending {
    if quest.is_linear() && !quest.is_nested && !quest.budget.is_spent() {
        if presolve(&mut program).is_err() {
            return Ending::Exhausted;
        }
        reformulate(&mut program, &quest.budget);
    }
    loop {
        match attempt(program, quest) {
            Ok(smaller) => program = smaller,
            Err(ending) => return ending,
        }
    }
}

/// Searches a program to its end, or returns a smaller one to go on with.
fn attempt(mut program: Program, quest: &mut Quest) -> Result<Program, Ending> {
    if quest.budget.is_spent() {
        return Err(Ending::Stopped);
    }
    if quest.is_linear() {
        presolve(&mut program)?;
    }
    let mut space = Workspace::new(program, quest);
    space.quest.budget.nodes += 1;
    let root =
        if space.quest.is_linear() { strengthen(&mut space) } else { relax_root(&mut space) };
    let bound = match root {
        Ok(_) if has_shrunk(&space) => return Ok(space.program),
        Ok(root) => {
            space.ceilings.push(root.ceiling);
            root.bound
        }
        // The tree may get round a relaxation that fails its check.
        Err(Ending::Uncertain) => f64::INFINITY,
        Err(ending) => return Err(ending),
    };
    grow(&mut space, bound)?;
    Ok(space.program)
}

/// Grows a tree from a root with this bound. It returns `Ok` only to have the search start again.
fn grow(space: &mut Workspace, bound: f64) -> Result<(), Ending> {
    let mut tree = Tree::new(space.program.width(), bound);
    let start = space.quest.budget.nodes;
    let mut next_neighbourhood = FIRST_NEIGHBOURHOOD;
    let mut last_cutoff = f64::NEG_INFINITY;
    while tree.has_open_nodes(space) {
        space.note_bound(tree.bound());
        if tree.must_stop(space) {
            return Err(Ending::Stopped);
        }
        let nodes = space.quest.budget.nodes - start;
        if space.cutoff > last_cutoff {
            last_cutoff = space.cutoff;
            space.narrow_root()?;
            if nodes < RESTART_NODES && has_shrunk(space) {
                return Ok(());
            }
        }
        if nodes >= next_neighbourhood && space.quest.is_linear() && !space.quest.is_nested {
            search_between(space, &space.relaxation.lp.point());
            next_neighbourhood = 2 * (space.quest.budget.nodes - start);
        } else {
            tree.plunge(space);
        }
    }
    let is_settled = tree.bound() == f64::NEG_INFINITY || tree.bound() < space.cutoff;
    Err(if is_settled { Ending::Exhausted } else { Ending::Uncertain })
}

/// Solves the root, looks for points, and adds cuts.
fn strengthen(space: &mut Workspace) -> Result<Vertex, Ending> {
    if space.quest.incumbent.best().is_none() {
        solve_puzzle(space);
    }
    let is_first_root = space.quest.bound == f64::INFINITY;
    let mut root = relax_root(space)?;
    if is_first_root {
        dive(space, &root.x);
        root = relax_root(space)?;
    }
    let mut rounds = Rounds::new(&root);
    while !has_shrunk(space) && rounds.add_cuts(space, &root) {
        root = relax_root(space)?;
        if cuts::drop_slack_cuts(space, SLACK_SHARE) {
            root = relax_root(space)?;
        }
    }
    if cuts::drop_slack_cuts(space, 0.0) && !has_shrunk(space) {
        root = relax_root(space)?;
    }
    if has_shrunk(space) || space.quest.is_nested {
        return Ok(root);
    }
    dive(space, &root.x);
    search_roundings(space, &root.x);
    relax_root(space)
}

/// Solves the root, tries its point, and narrows its bounds.
fn relax_root(space: &mut Workspace) -> Result<Vertex, Ending> {
    space.narrow_root()?;
    let mut bounds = space.program.bounds.clone();
    let vertex = space.relax(&bounds).map_err(|failure| match failure {
        NoVertex::Closed => Ending::Exhausted,
        NoVertex::Unbounded => Ending::Unbounded,
        NoVertex::Unsettled if space.quest.budget.is_late() => Ending::Stopped,
        NoVertex::Unsettled => Ending::Uncertain,
    })?;
    space.note_bound(vertex.bound);
    space.try_rounding(&vertex.x, &bounds);
    space.narrow_around(&vertex, &mut bounds)?;
    space.program.bounds = bounds;
    Ok(vertex)
}

/// Whether enough integers are fixed at the root to start again.
fn has_shrunk(space: &Workspace) -> bool {
    let program = &space.program;
    let fixed = program.integers().filter(|&j| is_fixed(program.bounds[j])).count();
    space.quest.is_linear() && fixed as f64 > RESTART_SHARE * program.integers().count() as f64
}
