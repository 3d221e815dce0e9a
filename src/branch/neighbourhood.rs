//! Looks for a better point by a short search of the part where the relaxation and the incumbent
//! agree (Danna, Rothberg and Le Pape, "Exploring relaxation induced neighborhoods to improve MIP
//! solutions").

use super::super::given::Interval;
use super::explore::explore;
use super::numbers::is_fractional;
use super::program::{intersection, is_fixed};
use super::workspace::Workspace;

/// The most nodes of one such search.
const NODES: usize = 100;
/// With a larger share of the integers left free, it would be as hard as the whole.
const MOST_FREE: f64 = 0.6;

pub fn search_near(space: &mut Workspace, x: &[f64], inc: bool) {
    let mut part = space.program.clone();
    let incumbent = space.quest.incumbent.best().filter(|_| inc);
    for j in space.program.integers() {
        let nearest = x[j].round();
        let (low, high) =
            if is_fractional(x[j]) { (x[j].floor(), x[j].ceil()) } else { (nearest, nearest) };
        let known = match (incumbent, part.columns[j].source) {
            (Some(best), Some(source)) => best.x[source] - part.origin[source],
            _ => nearest,
        };
        let hull = Interval { low: low.min(known), high: high.max(known) };
        part.bounds[j] = intersection(part.bounds[j], hull);
    }
    let free = part.integers().filter(|&j| !is_fixed(part.bounds[j])).count();
    if part.has_empty_interval() || free as f64 > MOST_FREE * part.integers().count() as f64 {
        return;
    }
    let quest = &mut *space.quest;
    let limits = quest.budget.limits;
    quest.budget.limits.nodes = limits.nodes.min(quest.budget.nodes + NODES);
    quest.is_nested = true;
    explore(part, quest);
    quest.is_nested = false;
    quest.budget.limits = limits;
    space.update_cutoff();
}
