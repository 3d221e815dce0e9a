//! The plan of a search: presolve, take the root's steps, and then branch.

use super::super::problem::Interval;
use super::cuts::separate_cuts;
use super::incumbent::Incumbent;
use super::inequality::span;
use super::lattice::in_reduced_basis;
use super::limits::Limits;
use super::program::Program;
use super::tree::{AfterStep, Ending, Tree};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::ControlFlow::{Break, Continue};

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
    match Tree::strengthened(program, incumbent, limits) {
        Break(ending) => ending,
        Continue(tree) => tree.search(),
    }
}

impl<'s, 'a> Tree<'s, 'a> {
    /// Any step may end the search, so a root that is already whole costs one solve.
    fn strengthened(
        program: Program,
        incumbent: &'s mut Incumbent<'a>,
        limits: &'s mut Limits,
    ) -> AfterStep<Self> {
        let mut tree = Self::new(program, incumbent, limits)?;
        if !tree.is_linear() {
            return tree.solve_root();
        }
        tree = tree.search_by_propagation()?;
        tree.relaxation.warm_up(tree.limits);
        tree = tree.solve_root()?;
        tree = tree.recentre()?;
        if tree.incumbent.value.is_none() {
            tree.dive();
        }
        tree.reduce_lattice()?.add_cuts()
    }

    /// Solves a 0/1 program that has no objective as one solves a sudoku: guess, propagate, and go back
    /// on a contradiction. The relaxation of such a program is slow, and prunes little more.
    fn search_by_propagation(mut self) -> AfterStep<Self> {
        // The columns that were guessed to be at their upper bounds, each with the trail's length before.
        let mut guesses: Vec<(usize, usize)> = vec![];
        for _ in 0..affordable_guesses(&self.program) {
            let domain = &mut self.domain;
            let (column, value) = if domain.propagate().is_err() {
                let (column, trail_length) = match guesses.pop() {
                    Some(guess) => guess,
                    None => return Break(Ending::Exhausted),
                };
                domain.backtrack(trail_length);
                (column, domain.bounds[column].low)
            } else {
                let x: Vec<f64> = domain.bounds.iter().map(|bounds| bounds.low).collect();
                let column = match most_needed_column(&self.program, &domain.bounds, &x) {
                    Some(column) => column,
                    None => {
                        self.offer_rounded(&x);
                        break;
                    }
                };
                guesses.push((column, domain.trail.len()));
                (column, domain.bounds[column].high)
            };
            let fixed = domain.restrict(column, Interval::point(value));
            if fixed.is_err() || self.limits.is_out_of_time() {
                break;
            }
        }
        // With no objective, any point is the best.
        if self.incumbent.value.is_some() { Break(Ending::Exhausted) } else { Continue(self) }
    }

    /// Moves the origin to the optimum, if an integer is far out there.
    fn recentre(self) -> AfterStep<Self> {
        let x = self.relaxation.point();
        if self.program.integers().all(|j| x[j].abs() <= FAR_FROM_ORIGIN) {
            return Continue(self);
        }
        Self::new(self.program.centred_on(&x), self.incumbent, self.limits)?.solve_root()
    }

    /// Looks for a point near the optimum, by fixing one integer after another and propagating.
    /// Those in the most rows come first, since they leave the others the least choice.
    fn dive(&mut self) {
        let x = self.relaxation.point();
        let with_locks = |j| (self.domain.lock_count(j), Reverse(j));
        let mut columns: BinaryHeap<_> = self.program.integers().map(with_locks).collect();
        while let Some((_, Reverse(j))) = columns.pop() {
            let value = Interval::point(self.domain.round(j, x[j]));
            let fixed = self.domain.restrict(j, value).and_then(|()| self.domain.propagate());
            if fixed.is_err() || self.limits.is_out_of_time() {
                return;
            }
        }
        self.offer_rounded(&x);
    }

    fn reduce_lattice(self) -> AfterStep<Self> {
        match in_reduced_basis(&self.program, &self.relaxation, self.limits) {
            Some(program) => Self::new(program, self.incumbent, self.limits)?.solve_root(),
            None => Continue(self),
        }
    }

    /// Adds rounds of cuts for as long as they lower the bound.
    fn add_cuts(mut self) -> AfterStep<Self> {
        let first_bound = self.root_bound;
        for _ in 0..MOST_CUT_ROUNDS {
            let last_bound = self.root_bound;
            let cuts = separate_cuts(&self.program, &self.relaxation.point(), self.limits);
            if cuts.is_empty() {
                break;
            }
            self.relaxation.add_cuts(cuts);
            self = self.solve_root()?;
            if last_bound - self.root_bound <= TAILING_OFF * (first_bound - self.root_bound) {
                break;
            }
        }
        self.relaxation.remove_slack_cuts(self.program.problem.height());
        Continue(self)
    }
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
    let mut fewest = usize::MAX;
    let mut column = None;
    for (row, range) in program.problem.rows.iter().zip(&program.problem.ranges) {
        let excess = range.excess(row.dot(x));
        if excess == 0.0 {
            continue;
        }
        let mut repairs = 0;
        let mut last = None;
        row.for_each(|j, a| {
            if a * excess < 0.0 && span(bounds[j]) > 0.0 {
                repairs += 1;
                last = Some(j);
            }
        });
        if repairs < fewest {
            fewest = repairs;
            column = last;
        }
    }
    column
}
