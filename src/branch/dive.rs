//! Looks for a point quickly: rounds one integer, solves again, and never goes back more than that.

use super::super::problem::{Interval, Status};
use super::choice::Move;
use super::workspace::Workspace;

/// Dives from the root's vertex `x`, and leaves the relaxation as it was.
pub fn dive(space: &mut Workspace, x: &[f64]) {
    let root = space.relaxation.lp.bookmark();
    let mut bounds = space.program.bounds.clone();
    let mut x = x.to_vec();
    // Integers that nothing bounds could keep a dive going for ever.
    for _ in 0..=bounds.len() {
        space.try_rounding(&x, &bounds);
        let fraction = |&j: &usize| x[j] - x[j].floor();
        let candidates = space.fractional_columns(&x).into_iter();
        let j = match candidates.max_by(|p, q| fraction(p).total_cmp(&fraction(q))) {
            Some(j) => j,
            None => break,
        };
        // Raising a variable mostly settles others, where lowering it only lets them take its
        // place.
        let [down, up] = Move::both(j, x[j]);
        match descend(space, &bounds, up).or_else(|| descend(space, &bounds, down)) {
            Some(narrowed) => bounds = narrowed,
            None => break,
        }
        x = space.relaxation.lp.point();
    }
    space.relaxation.lp.return_to(root);
}

/// Solves the child that the move leads to, and returns its bounds unless it seems closed.
fn descend(space: &mut Workspace, bounds: &[Interval], step: Move) -> Option<Vec<Interval>> {
    let mut bounds = bounds.to_vec();
    bounds[step.column] = step.part(bounds[step.column]);
    if space.quest.budget.is_spent() || space.narrow(&mut bounds, vec![step.column]).is_err() {
        return None;
    }
    space.quest.budget.nodes += 1;
    space.relaxation.move_to(&space.program, &bounds);
    let lp = &mut space.relaxation.lp;
    let is_open = lp.run(space.cutoff, &space.quest.budget)? == Status::Optimal
        && lp.engine.objective() >= space.cutoff;
    is_open.then_some(bounds)
}
