//! Looks for a better point by a short search of a small part of the program (Berthold, "RENS", and
//! Danna, Rothberg and Le Pape, "Exploring relaxation induced neighborhoods").

use super::super::problem::{Interval, intersection};
use super::explore::explore;
use super::numbers::is_fractional;
use super::program::is_fixed;
use super::workspace::Workspace;

/// The most nodes of one such search.
const NODES: usize = 100;
/// With a larger share of the integers left free, it would be as hard as the whole.
const MOST_FREE: f64 = 0.6;

/// Searches the ways of rounding `x`.
pub fn search_roundings(space: &mut Workspace, x: &[f64]) {
    search_within(space, x.iter().map(|&x| roundings(x)).collect());
}

/// Searches the points that lie between the incumbent and the roundings of `x`.
pub fn search_between(space: &mut Workspace, x: &[f64]) {
    let mut hull: Vec<Interval> = x.iter().map(|&x| roundings(x)).collect();
    for (range, column) in hull.iter_mut().zip(&space.program.columns) {
        if let (Some(best), Some(source)) = (space.quest.incumbent.best(), column.source) {
            let known = best.x[source] - space.program.origin[source];
            *range = Interval { low: range.low.min(known), high: range.high.max(known) };
        }
    }
    search_within(space, hull);
}

fn roundings(value: f64) -> Interval {
    let near = if is_fractional(value) { value } else { value.round() };
    Interval { low: near.floor(), high: near.ceil() }
}

fn search_within(space: &mut Workspace, ranges: Vec<Interval>) {
    let mut part = space.program.clone();
    for j in space.program.integers() {
        part.bounds[j] = intersection(part.bounds[j], ranges[j]);
    }
    let free = part.integers().filter(|&j| !is_fixed(part.bounds[j])).count();
    if part.has_empty_interval() || free as f64 > MOST_FREE * part.integers().count() as f64 {
        return;
    }
    let quest = &mut *space.quest;
    let limits = quest.budget.limits;
    quest.budget.limits.nodes = limits.nodes.min(quest.budget.nodes + NODES);
    quest.budget.limits.memory /= 4;
    quest.is_nested = true;
    explore(part, quest);
    quest.is_nested = false;
    quest.budget.limits = limits;
    space.update_cutoff();
}
