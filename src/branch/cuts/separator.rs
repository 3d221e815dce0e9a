//! Finds sums of rows that are worth rounding: rows of the dictionary, which give Gomory's cuts,
//! and short chains of the program's rows (Marchand and Wolsey, "Aggregation and mixed integer
//! rounding to solve MIPs").
//!
//! Each row is read as the equation `terms − variable = 0`, with its variable numbered after the
//! columns. So any weights give a true equation.

use super::super::super::problem::Interval;
use super::super::budget::Budget;
use super::super::combination::Combination;
use super::super::lp::Lp;
use super::super::numbers::distance_to_whole;
use super::super::program::{Inequality, Program, Terms, dot};
use super::super::propagate::sides;
use super::cover::cover_cut;
use super::polish::polish;
use super::rounding::{Variable, rounding_cut};

const MOST_GOMORY_CUTS: usize = 100;
/// A dense cut fills the dictionary, so a Gomory cut may have only this many terms...
const FREE_TERMS: usize = 20;
/// ...and this share of the columns more.
const DENSITY: f64 = 0.1;
/// A basic value nearer than this to an integer gives a cut that is mostly rounding error.
const LEAST_FRACTION: f64 = 0.01;
/// A chain starts from a row that is at most this far from tight.
const MOST_SLACK: f64 = 0.1;
/// The most rows in a chain.
const LONGEST_CHAIN: usize = 6;
/// A variable this near to a bound is taken to be at it.
const AT_BOUND: f64 = 1e-6;

pub struct Separator<'a> {
    program: &'a Program,
    /// The columns, then the rows' variables.
    variables: Vec<Variable>,
    bounds: Vec<Interval>,
    rows_by_column: Vec<Vec<usize>>,
    /// For each continuous column, the row that ties it most tightly to one integer, as `x ≤ 30 y`.
    ties: Vec<Option<usize>>,
    combination: Combination,
}

impl<'a> Separator<'a> {
    pub fn new(program: &'a Program, x: &[f64]) -> Self {
        let mut variables = vec![];
        for (j, column) in program.columns.iter().enumerate() {
            variables.push(Variable {
                bounds: program.bounds[j],
                value: x[j],
                integer: column.integer,
            });
        }
        for row in &program.rows {
            let ends_are_whole =
                [row.range.low, row.range.high].iter().all(|&end| end == end.floor());
            let integer = ends_are_whole && program.is_integral(&row.terms);
            variables.push(Variable { bounds: row.range, value: dot(&row.terms, x), integer });
        }
        let mut separator = Self {
            program,
            bounds: variables.iter().map(|variable| variable.bounds).collect(),
            combination: Combination::new(variables.len()),
            variables,
            rows_by_column: program.rows_by_column(),
            ties: vec![],
        };
        separator.ties = (0..program.width()).map(|j| separator.tie(j)).collect();
        separator
    }

    pub fn cuts(mut self, lp: &Lp, budget: &Budget) -> Vec<Inequality> {
        let program = self.program;
        let x: Vec<f64> = self.variables.iter().map(|variable| variable.value).collect();
        let most_terms = FREE_TERMS + (DENSITY * program.width() as f64) as usize;
        let mut cuts = vec![];
        let mut fractional: Vec<usize> = program.integers().collect();
        fractional.retain(|&j| distance_to_whole(x[j]) > LEAST_FRACTION);
        fractional.sort_by(|&p, &q| distance_to_whole(x[q]).total_cmp(&distance_to_whole(x[p])));
        for &j in fractional.iter().take(MOST_GOMORY_CUTS) {
            let cut = self.round(&lp.weights(j), 1.0);
            cuts.extend(cut.filter(|cut| cut.terms.len() <= most_terms));
        }
        for (i, row) in program.rows.iter().enumerate().filter(|(_, row)| !row.is_cut) {
            if budget.is_late() {
                break;
            }
            cuts.extend(sides(row).filter_map(|side| cover_cut(program, side, &x)));
            if self.slack(program.width() + i) <= MOST_SLACK {
                cuts.extend(self.follow_chain(i));
            }
        }
        cuts
    }

    /// Adds rows to the first, each to cancel a continuous column, until their sum gives a cut.
    fn follow_chain(&mut self, first: usize) -> Vec<Inequality> {
        let mut chain = vec![(first, 1.0)];
        loop {
            self.add_up(&chain, 1.0);
            let terms: Terms =
                self.combination.terms().filter(|&(j, _)| j < self.program.width()).collect();
            let mut weights = chain.clone();
            for &(j, a) in &terms {
                weights.extend(self.ties[j].map(|i| (i, -a / self.entry(i, j))));
            }
            let cuts: Vec<_> =
                [1.0, -1.0].iter().filter_map(|&sign| self.round(&weights, sign)).collect();
            match self.next_link(&chain, &terms) {
                Some(link) if cuts.is_empty() && chain.len() < LONGEST_CHAIN => chain.push(link),
                _ => return cuts,
            }
        }
    }

    /// A tight row, with its weight, that cancels the continuous column farthest from its bounds.
    fn next_link(&self, chain: &[(usize, f64)], terms: &[(usize, f64)]) -> Option<(usize, f64)> {
        let mut farthest = AT_BOUND;
        let mut link = None;
        for &(j, a) in terms.iter().filter(|&&(j, _)| !self.variables[j].integer) {
            let distance = self.ties[j].map_or(self.slack(j), |i| self.distance_to_row(j, i));
            let is_usable = |&&i: &&usize| {
                self.distance_to_row(j, i) <= AT_BOUND && chain.iter().all(|&(used, _)| used != i)
            };
            let usable = self.rows_by_column[j].iter().filter(is_usable);
            if distance > farthest {
                if let Some(&i) = usable.min_by_key(|&&i| self.program.rows[i].terms.len()) {
                    farthest = distance;
                    link = Some((i, -a / self.entry(i, j)));
                }
            }
        }
        link
    }

    /// The row of two terms that bounds this continuous column at least as tightly as its bounds.
    fn tie(&self, column: usize) -> Option<usize> {
        let has_integer = |&i: &usize| match self.program.rows[i].terms[..] {
            [(p, _), (q, _)] => self.variables[p].integer || self.variables[q].integer,
            _ => false,
        };
        let distance = |&i: &usize| self.distance_to_row(column, i);
        let rows = self.rows_by_column[column].iter().copied().filter(has_integer);
        let nearest = rows.min_by(|p, q| distance(p).total_cmp(&distance(q)))?;
        let is_tighter = distance(&nearest) <= self.slack(column) + AT_BOUND;
        (is_tighter && !self.variables[column].integer).then_some(nearest)
    }

    /// How far a variable is from its nearer bound.
    fn slack(&self, variable: usize) -> f64 {
        let Variable { bounds, value, .. } = self.variables[variable];
        (value - bounds.low).min(bounds.high - value)
    }

    /// How far the column has to move to make the row tight.
    fn distance_to_row(&self, column: usize, row: usize) -> f64 {
        self.slack(self.program.width() + row) / self.entry(row, column).abs()
    }

    fn entry(&self, row: usize, column: usize) -> f64 {
        let terms = &self.program.rows[row].terms;
        let (_, a) = terms[terms.partition_point(|&(j, _)| j < column)];
        a
    }

    fn add_up(&mut self, weights: &[(usize, f64)], sign: f64) {
        self.combination.clear();
        for &(i, weight) in weights {
            self.combination.add(sign * weight, &self.program.rows[i].terms, 0.0);
            self.combination.add(sign * weight, &[(self.program.width() + i, -1.0)], 0.0);
        }
    }

    /// The cut from rounding `sign` times a sum of rows, in terms of the columns alone.
    fn round(&mut self, weights: &[(usize, f64)], sign: f64) -> Option<Inequality> {
        self.add_up(weights, sign);
        let cut = rounding_cut(&self.combination.inequality(&self.bounds), &self.variables)?;
        let n = self.program.width();
        let (columns, rows): (Terms, Terms) = cut.terms.iter().partition(|&&(j, _)| j < n);
        self.combination.clear();
        self.combination.add(1.0, &columns, cut.limit);
        for (variable, a) in rows {
            self.combination.add(a, &self.program.rows[variable - n].terms, 0.0);
        }
        polish(&self.combination.inequality(&self.bounds), self.program)
    }
}
