//! The plan of a search: presolve, take the root's steps, and then branch.

use super::super::problem::Interval;
use super::cuts::separate_cuts;
use super::inequality::span;
use super::lattice::{in_reduced_basis, recentred};
use super::program::Program;
use super::tree::{Ending, Tree};
use std::ops::ControlFlow::{self, Break, Continue};

/// Any of them may end the search, so a root that is already whole costs one solve.
const ROOT_STEPS: [fn(&mut Tree) -> ControlFlow<Ending>; 5] =
    [search_by_propagation, solve_relaxation, recentre, reduce_basis, add_cuts];

/// Search by propagation may read this many terms for each cell that the root's pivots would update.
const PROPAGATION_EFFORT: f64 = 0.05;
const MOST_CUT_ROUNDS: usize = 30;
/// A round of cuts is idle if it lowers the bound by less than this share of what all rounds have.
const IDLE_SHARE: f64 = 0.01;
/// A smaller change in the bound, as a share of it, is only rounding.
const BOUND_NOISE: f64 = 1e-9;
/// The rounds end after this many idle ones in a row.
const MOST_IDLE_ROUNDS: usize = 2;
/// Between rounds, slack cuts are removed only if they are this share of the rows.
const SLACK_SHARE: f64 = 0.3;

pub fn search_program(tree: &mut Tree, program: Program) -> Ending {
    match strengthen_root(tree, program) {
        Break(ending) => ending,
        Continue(()) => tree.search(),
    }
}

fn strengthen_root(tree: &mut Tree, program: Program) -> ControlFlow<Ending> {
    if tree.limits.is_spent() {
        return Break(Ending::Stopped);
    }
    tree.limits.nodes += 1;
    tree.load(program)?;
    if tree.is_linear() {
        ROOT_STEPS.iter().try_for_each(|step| step(tree))
    } else {
        tree.solve_root()
    }
}

/// Solves a 0/1 program that has no objective as one solves a sudoku: guess, propagate, and go back
/// on a contradiction. The relaxation of such a program is slow, and prunes little more.
fn search_by_propagation(tree: &mut Tree) -> ControlFlow<Ending> {
    let problem = &tree.program.problem;
    let (m, n) = (problem.height(), problem.width());
    let is_plain = |j: usize| problem.costs[j] == 0.0 && span(problem.bounds[j]) <= 1.0;
    if tree.program.integers().filter(|&j| is_plain(j)).count() < n {
        return Continue(());
    }
    let terms = n + problem.rows.iter().map(|row| row.stored()).sum::<usize>();
    let guesses = PROPAGATION_EFFORT * (m * n) as f64 * m.min(n) as f64 / terms as f64;
    // For each guess that a column is at its upper bound, the length of the trail before it.
    let mut untried: Vec<(usize, usize)> = vec![];
    for _ in 0..guesses as usize {
        let domain = &mut tree.domain;
        let (column, value) = if domain.propagate().is_ok() {
            let x: Vec<f64> = domain.bounds.iter().map(|bounds| bounds.low).collect();
            match most_needed_column(&tree.program, &domain.bounds, &x) {
                Some(column) => {
                    untried.push((column, domain.trail_length()));
                    (column, domain.bounds[column].high)
                }
                None => {
                    tree.try_rounding(&x);
                    break;
                }
            }
        } else if let Some((column, trail_length)) = untried.pop() {
            domain.backtrack(trail_length);
            (column, domain.bounds[column].low)
        } else {
            return Break(Ending::Exhausted);
        };
        if domain.restrict(column, Interval::point(value)).is_err() || tree.limits.is_late() {
            break;
        }
    }
    Continue(())
}

/// A column to raise, in the row that `x` violates and the fewest columns can mend.
fn most_needed_column(program: &Program, bounds: &[Interval], x: &[f64]) -> Option<usize> {
    let (mut fewest, mut column) = (usize::MAX, None);
    for (row, range) in program.problem.rows.iter().zip(&program.problem.ranges) {
        let excess = range.excess(row.dot(x));
        let menders = || row.terms().filter(|&(j, a)| a * excess < 0.0 && span(bounds[j]) > 0.0);
        if excess != 0.0 && menders().count() < fewest {
            fewest = menders().count();
            column = menders().last().map(|(j, _)| j);
        }
    }
    column
}

fn solve_relaxation(tree: &mut Tree) -> ControlFlow<Ending> {
    tree.solve_root()
}

fn recentre(tree: &mut Tree) -> ControlFlow<Ending> {
    if let Some(program) = recentred(&tree.program, &tree.relaxation.point()) {
        tree.load(program)?;
        tree.solve_root()?;
    }
    Continue(())
}

fn reduce_basis(tree: &mut Tree) -> ControlFlow<Ending> {
    if let Some(program) = in_reduced_basis(&tree.program, &tree.relaxation, &tree.limits) {
        tree.load(program)?;
        tree.solve_root()?;
    }
    Continue(())
}

/// Adds rounds of cuts for as long as they lower the bound.
fn add_cuts(tree: &mut Tree) -> ControlFlow<Ending> {
    let (first_bound, first_cut) = (tree.root_bound(), tree.program.problem.height());
    let mut idle_rounds = 0;
    for _ in 0..MOST_CUT_ROUNDS {
        let last_bound = tree.root_bound();
        let cuts = match &tree.root {
            Some(root) => separate_cuts(&tree.program, &tree.relaxation, &root.x, &tree.limits),
            None => break,
        };
        if cuts.is_empty() {
            break;
        }
        tree.relaxation.remove_slack_cuts(first_cut, SLACK_SHARE);
        tree.relaxation.add_cuts(cuts);
        tree.solve_root()?;
        let bound = tree.root_bound();
        let least_gain = IDLE_SHARE * (first_bound - bound) + BOUND_NOISE * bound.abs();
        idle_rounds = if last_bound - bound > least_gain { 0 } else { idle_rounds + 1 };
        if idle_rounds == MOST_IDLE_ROUNDS {
            break;
        }
    }
    tree.relaxation.remove_slack_cuts(first_cut, 0.0);
    Continue(())
}
