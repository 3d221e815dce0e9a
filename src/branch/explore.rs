//! The plan of a search: simplify, strengthen the root, then grow a tree. When a better incumbent
//! fixes many columns, the tree starts again on the smaller program.

use super::dive::dive;
use super::neighbourhood::search_near;
use super::presolve::presolve;
use super::program::{Empty, Program, is_fixed};
use super::puzzle::solve_puzzle;
use super::relaxation::{NoVertex, Vertex};
use super::tree::Tree;
use super::workspace::{Quest, Workspace};
use super::{cuts, lattice};

/// The tree starts again once this share of the integers is fixed at the root.
const RESTART_SHARE: f64 = 0.25;
const LATE: usize = 3;
const SLACK_SHARE: f64 = 0.3;
const DIVE: usize = 1;
/// A tree with more nodes than this has done too much to throw away.
const RESTART_NODES: usize = 2000;
/// A neighbourhood is searched after this many nodes, and again each time they have doubled.
const FIRST_NEIGHBOURHOOD: usize = 50;

/// Each bound is on the objective of the points that were left unsearched.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Exhausted,
    /// The relaxation is unbounded.
    Unbounded,
    Stopped {
        bound: f64,
    },
    Uncertain {
        bound: f64,
    },
}

impl From<Empty> for Ending {
    fn from(_: Empty) -> Self {
        Self::Exhausted
    }
}

pub fn explore(mut program: Program, quest: &mut Quest) -> Ending {
    if quest.budget.is_spent() {
        return Ending::Stopped { bound: f64::INFINITY };
    }
    let mut known = f64::INFINITY;
    if quest.curves.is_empty() {
        if presolve(&mut program).is_err() {
            return Ending::Exhausted;
        }
        if !quest.is_nested {
            lattice::reformulate(&mut program, &quest.budget);
        }
    }
    loop {
        match attempt(program, quest, &mut known) {
            Ok(smaller) => program = smaller,
            Err(ending) => return ending,
        }
    }
}

/// Searches a program to its end, or returns a smaller one to go on with. `known` is the best bound
/// so far, on the model's objective.
fn attempt(mut program: Program, quest: &mut Quest, known: &mut f64) -> Result<Program, Ending> {
    let is_linear = quest.curves.is_empty();
    if is_linear {
        presolve(&mut program)?;
    }
    let offset = quest.incumbent.linear_value(&program.origin);
    let mut space = Workspace::new(program, quest);
    if space.quest.budget.is_spent() {
        return Err(Ending::Stopped { bound: *known });
    }
    if is_linear && space.quest.incumbent.best().is_none() {
        solve_puzzle(&mut space);
    }
    space.quest.budget.nodes += 1;
    let mut root = relax_root(&mut space, *known)?;
    if is_linear {
        if *known == f64::INFINITY && (DIVE>1 || !space.quest.is_nested && DIVE>0 || space.quest.incumbent.best().is_none()) {
            dive(&mut space, &root.x);
            root = relax_root(&mut space, *known)?;
        }
        *known = known.min(root.bound + offset);
        let mut rounds = cuts::Rounds::new(&root);
        while rounds.add_cuts(&mut space, &root) {
            root = relax_root(&mut space, *known)?;
            *known = known.min(root.bound + offset);
            if cuts::drop_slack_cuts(&mut space, SLACK_SHARE) {
                root = relax_root(&mut space, *known)?;
            }
        }
        if cuts::drop_slack_cuts(&mut space, 0.0) {
            root = relax_root(&mut space, *known)?;
        }
        if LATE & 1 > 0 && !space.quest.is_nested {
            dive(&mut space, &root.x);
        }
        if LATE & 2 > 0 && !space.quest.is_nested {
            search_near(&mut space, &root.x, false);
        }
    }
    space.ceilings.push(root.ceiling);

    let mut tree = Tree::new(space.program.width(), root.bound);
    let start = space.quest.budget.nodes;
    let mut next_neighbourhood = FIRST_NEIGHBOURHOOD;
    let mut cutoff = f64::NEG_INFINITY;
    while tree.has_open_nodes(&space) {
        *known = known.min(tree.bound() + offset);
        if tree.must_stop(&space) {
            return Err(Ending::Stopped { bound: *known });
        }
        let nodes = space.quest.budget.nodes - start;
        if space.cutoff > cutoff {
            cutoff = space.cutoff;
            space.narrow_root()?;
            if is_linear && nodes < RESTART_NODES && has_shrunk(&space.program) {
                return Ok(space.program);
            }
        }
        if is_linear && nodes >= next_neighbourhood && !space.quest.is_nested {
            let x = if next_neighbourhood == FIRST_NEIGHBOURHOOD {
                root.x.clone()
            } else {
                space.relaxation.lp.point()
            };
            search_near(&mut space, &x, true);
            next_neighbourhood = 2 * (space.quest.budget.nodes - start);
        } else {
            tree.plunge(&mut space);
        }
    }
    let is_settled = tree.bound() == f64::NEG_INFINITY || tree.bound() < space.cutoff;
    Err(if is_settled { Ending::Exhausted } else { Ending::Uncertain { bound: *known } })
}

/// Solves the root, tries its point, and narrows its bounds.
fn relax_root(space: &mut Workspace, bound: f64) -> Result<Vertex, Ending> {
    space.narrow_root()?;
    let mut bounds = space.program.bounds.clone();
    let vertex = space.relax(&bounds).map_err(|failure| match failure {
        NoVertex::Closed => Ending::Exhausted,
        NoVertex::Unbounded => Ending::Unbounded,
        NoVertex::Unsettled if space.quest.budget.is_late() => Ending::Stopped { bound },
        NoVertex::Unsettled => Ending::Uncertain { bound },
    })?;
    space.try_rounding(&vertex.x, &bounds);
    space.narrow_around(&vertex, &mut bounds)?;
    space.program.bounds = bounds;
    Ok(vertex)
}

fn has_shrunk(program: &Program) -> bool {
    let fixed = program.integers().filter(|&j| is_fixed(program.bounds[j])).count();
    fixed as f64 > RESTART_SHARE * program.integers().count() as f64
}
