//! The plan of a search: presolve, take the root's steps, and then branch.

use super::super::problem::Interval;
use super::cuts::separate_cuts;
use super::incumbent::Incumbent;
use super::inequality::span;
use super::lattice::in_reduced_basis;
use super::limits::Limits;
use super::program::Program;
use super::tree::{Ending, Tree};
use std::ops::ControlFlow::{self, Break, Continue};

/// What a step gives: the tree to go on with, or the end of the search.
type AfterStep<'s, 'a> = ControlFlow<Ending, Tree<'s, 'a>>;

/// Search by propagation may read this many terms for each cell that the root's pivots would update.
const PROPAGATION_EFFORT: f64 = 0.05;
/// From this size on, a float keeps too little of a fraction.
const FAR_FROM_ORIGIN: f64 = 1e5;
const MOST_CUT_ROUNDS: usize = 30;
/// The rounds of cuts end with one that gains less than this share of what all have gained.
const TAILING_OFF: f64 = 0.01;

pub fn search_program(program: Program, incumbent: &mut Incumbent, limits: &mut Limits) -> Ending {
    if limits.are_reached() {
        return Ending::Stopped { bound: f64::INFINITY };
    }
    limits.nodes += 1;
    match strengthen_root(program, incumbent, limits) {
        Break(ending) => ending,
        Continue(tree) => tree.search(),
    }
}

/// Any step may end the search, so a root that is already whole costs one solve.
fn strengthen_root<'s, 'a>(
    program: Program,
    incumbent: &'s mut Incumbent<'a>,
    limits: &'s mut Limits,
) -> AfterStep<'s, 'a> {
    let mut tree = Tree::new(program, incumbent, limits)?;
    if !tree.is_linear() {
        return tree.solve_root();
    }
    tree = search_by_propagation(tree)?;
    tree = tree.solve_root()?;
    tree = recentre(tree)?;
    tree = reduce_lattice(tree)?;
    add_cuts(tree)
}

/// Solves a 0/1 program that has no objective as one solves a sudoku: guess, propagate, and go back
/// on a contradiction. The relaxation of such a program is slow, and prunes little more.
fn search_by_propagation<'s, 'a>(mut tree: Tree<'s, 'a>) -> AfterStep<'s, 'a> {
    // The columns that were guessed to be at their upper bounds, each with the trail's length before.
    let mut guesses: Vec<(usize, usize)> = vec![];
    for _ in 0..affordable_guesses(&tree.program) {
        let domain = &mut tree.domain;
        let (column, value) = if domain.propagate().is_err() {
            let (column, trail_length) = match guesses.pop() {
                Some(guess) => guess,
                None => return Break(Ending::Exhausted),
            };
            domain.backtrack(trail_length);
            (column, domain.bounds[column].low)
        } else {
            let x: Vec<f64> = domain.bounds.iter().map(|bounds| bounds.low).collect();
            let column = match most_needed_column(&tree.program, &domain.bounds, &x) {
                Some(column) => column,
                None => {
                    tree.offer_rounded(&x);
                    break;
                }
            };
            guesses.push((column, domain.trail_length()));
            (column, domain.bounds[column].high)
        };
        if domain.restrict(column, Interval::point(value)).is_err() || tree.limits.is_out_of_time()
        {
            break;
        }
    }
    Continue(tree)
}

/// Zero unless it is a 0/1 program with no objective.
fn affordable_guesses(program: &Program) -> usize {
    let problem = &program.problem;
    let (m, n) = (problem.height(), problem.width());
    let is_binary = |j: usize| program.is_integer[j] && span(problem.bounds[j]) <= 1.0;
    if !(0..n).all(|j| is_binary(j) && problem.costs[j] == 0.0) {
        return 0;
    }
    let terms = n + problem.rows.iter().map(|row| row.stored()).sum::<usize>();
    (PROPAGATION_EFFORT * (m * n) as f64 * m.min(n) as f64 / terms as f64) as usize
}

/// A column to raise, from the violated row that has the fewest columns to repair it.
fn most_needed_column(program: &Program, bounds: &[Interval], x: &[f64]) -> Option<usize> {
    let (mut fewest, mut column) = (usize::MAX, None);
    for (row, range) in program.problem.rows.iter().zip(&program.problem.ranges) {
        let excess = range.excess(row.dot(x));
        let repairs = || row.terms().filter(|&(j, a)| a * excess < 0.0 && span(bounds[j]) > 0.0);
        if excess != 0.0 && repairs().count() < fewest {
            fewest = repairs().count();
            column = repairs().last().map(|(j, _)| j);
        }
    }
    column
}

/// Moves the origin to the optimum, if an integer is far out there.
fn recentre<'s, 'a>(tree: Tree<'s, 'a>) -> AfterStep<'s, 'a> {
    let x = tree.relaxation.point();
    if tree.program.integers().all(|j| x[j].abs() <= FAR_FROM_ORIGIN) {
        return Continue(tree);
    }
    Tree::new(tree.program.centred_on(&x), tree.incumbent, tree.limits)?.solve_root()
}

fn reduce_lattice<'s, 'a>(tree: Tree<'s, 'a>) -> AfterStep<'s, 'a> {
    match in_reduced_basis(&tree.program, &tree.relaxation.duals(), tree.limits) {
        Some(program) => recentre(Tree::new(program, tree.incumbent, tree.limits)?.solve_root()?),
        None => Continue(tree),
    }
}

/// Adds rounds of cuts for as long as they lower the bound.
fn add_cuts<'s, 'a>(mut tree: Tree<'s, 'a>) -> AfterStep<'s, 'a> {
    let first_bound = tree.root_bound;
    for _ in 0..MOST_CUT_ROUNDS {
        let last_bound = tree.root_bound;
        let cuts = separate_cuts(&tree.program, &tree.relaxation.point(), tree.limits);
        if cuts.is_empty() {
            break;
        }
        tree.relaxation.add_cuts(cuts);
        tree = tree.solve_root()?;
        if last_bound - tree.root_bound <= TAILING_OFF * (first_bound - tree.root_bound) {
            break;
        }
    }
    tree.relaxation.remove_slack_cuts(tree.program.problem.height());
    Continue(tree)
}
