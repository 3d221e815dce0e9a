//! Finds inequalities that the root's optimum violates and no integer point does.
//!
//! Each is the mixed-integer rounding of a sum along a short path of rows (Marchand and Wolsey,
//! "Aggregation and mixed integer rounding to solve MIPs"). A row is read as the equation
//! `terms − variable = 0`, with its variable numbered after the columns, so any weights give a true
//! equation.

use super::super::problem::{Row, nonzeros};
use super::inequality::{Aggregation, Inequality, terms_of};
use super::limits::Limits;
use super::program::Program;
use super::rounding::{FractionalPoint, LEAST_DISTANCE, rounding_cut};

/// A path starts from a row that has at most this slack.
const MOST_SLACK: f64 = 0.1;
/// The most rows in a path.
const LONGEST_PATH: usize = 6;
/// The point must lie this far beyond a cut.
const LEAST_EFFICACY: f64 = 1e-4;

/// One round of cuts against `x`.
pub fn separate_cuts(program: &Program, x: &[f64], limits: &Limits) -> Vec<Inequality> {
    let separator = Separator::new(program, x);
    let mut cuts = vec![];
    for i in 0..program.problem.height() {
        if separator.slack(x.len() + i) <= MOST_SLACK && !limits.is_out_of_time() {
            separator.add_path_cuts(i, &mut cuts);
        }
    }
    cuts
}

/// A row, with its entry in some column.
#[derive(Clone, Copy)]
struct ColumnEntry {
    row: usize,
    a: f64,
    /// Whether the row is like `x ≤ 30 y`, with one continuous column and one integer.
    is_variable_bound: bool,
}

struct Separator<'a> {
    rows: &'a [Row<'a>],
    /// The columns, then the rows' variables.
    point: FractionalPoint,
    /// For each continuous column, its entries in the program's rows.
    entries: Vec<Vec<ColumnEntry>>,
}

impl<'a> Separator<'a> {
    fn new(program: &'a Program, x: &[f64]) -> Self {
        let mut point = FractionalPoint {
            values: x.to_vec(),
            bounds: program.problem.bounds.clone(),
            is_integer: program.is_integer.clone(),
        };
        for (row, &range) in program.problem.rows.iter().zip(&program.problem.ranges) {
            let has_whole_ends = range.low == range.low.floor() && range.high == range.high.floor();
            point.values.push(row.dot(x));
            point.bounds.push(range);
            point.is_integer.push(has_whole_ends && program.is_integral(row));
        }
        let is_integer = &program.is_integer;
        let mut entries = vec![vec![]; x.len()];
        for (i, row) in program.problem.rows.iter().enumerate() {
            let terms = terms_of(row);
            let is_variable_bound =
                matches!(terms[..], [(j, _), (k, _)] if is_integer[j] != is_integer[k]);
            for (j, a) in terms {
                if !is_integer[j] {
                    entries[j].push(ColumnEntry { row: i, a, is_variable_bound });
                }
            }
        }
        Self { rows: &program.problem.rows, point, entries }
    }

    /// Adds rows to the first, each to cancel a continuous column, until their sum gives a cut.
    fn add_path_cuts(&self, first_row: usize, cuts: &mut Vec<Inequality>) {
        let mut path = vec![(first_row, 1.0)];
        let mut sum = vec![0.0; self.entries.len()];
        self.rows[first_row].add_to(&mut sum, 1.0);
        loop {
            let terms = nonzeros(0, &sum);
            let mut weights = path.clone();
            for &(j, a) in &terms {
                if let Some(entry) = self.variable_bound(j) {
                    weights.push((entry.row, -a / entry.a));
                }
            }
            let found = cuts.len();
            for &sign in &[1.0, -1.0] {
                cuts.extend(self.cut_from(&weights, sign));
            }
            match self.next_in_path(&path, &terms) {
                Some((j, entry)) if cuts.len() == found && path.len() < LONGEST_PATH => {
                    let weight = -sum[j] / entry.a;
                    path.push((entry.row, weight));
                    self.rows[entry.row].add_to(&mut sum, weight);
                    sum[j] = 0.0;
                }
                _ => return,
            }
        }
    }

    /// The continuous column farthest from its bounds, with the shortest tight row that can cancel it.
    fn next_in_path(
        &self,
        path: &[(usize, f64)],
        terms: &[(usize, f64)],
    ) -> Option<(usize, ColumnEntry)> {
        let mut farthest = LEAST_DISTANCE;
        let mut next = None;
        for &(j, _) in terms {
            let distance =
                self.variable_bound(j).map_or(self.slack(j), |entry| self.distance(entry));
            if distance <= farthest {
                continue;
            }
            let mut shortest = usize::MAX;
            for &entry in &self.entries[j] {
                let length = self.rows[entry.row].stored();
                let is_unused = path.iter().all(|&(row, _)| row != entry.row);
                if length < shortest && is_unused && self.distance(entry) <= LEAST_DISTANCE {
                    shortest = length;
                    farthest = distance;
                    next = Some((j, entry));
                }
            }
        }
        next
    }

    /// The tightest variable bound of a continuous column, unless its own bounds are tighter.
    fn variable_bound(&self, column: usize) -> Option<ColumnEntry> {
        let mut least = self.slack(column) + LEAST_DISTANCE;
        let mut tightest = None;
        for &entry in &self.entries[column] {
            if entry.is_variable_bound && self.distance(entry) < least {
                least = self.distance(entry);
                tightest = Some(entry);
            }
        }
        tightest
    }

    /// How far a variable is from its nearer bound.
    fn slack(&self, variable: usize) -> f64 {
        let (value, bounds) = (self.point.values[variable], self.point.bounds[variable]);
        (value - bounds.low).min(bounds.high - value)
    }

    /// How far the entry's column has to move to make its row tight.
    fn distance(&self, entry: ColumnEntry) -> f64 {
        self.slack(self.entries.len() + entry.row) / entry.a.abs()
    }

    /// The cut from rounding `sign` times a sum of rows, in terms of the columns alone.
    fn cut_from(&self, weights: &[(usize, f64)], sign: f64) -> Option<Inequality> {
        let (n, bounds) = (self.entries.len(), &self.point.bounds);
        let mut sum = Aggregation::new(bounds.len());
        for &(i, weight) in weights {
            sum.add(sign * weight, &self.rows[i], 0.0);
            sum.add_term(n + i, -sign * weight);
        }
        let cut = rounding_cut(&sum.finish(bounds), &self.point)?;
        let mut in_columns = Aggregation::new(n);
        in_columns.add_to_limit(cut.limit);
        for (variable, a) in terms_of(&cut.row) {
            match variable.checked_sub(n) {
                Some(i) => in_columns.add(a, &self.rows[i], 0.0),
                None => in_columns.add_term(variable, a),
            }
        }
        let cut = in_columns.finish(bounds);
        let excess = cut.row.dot(&self.point.values) - cut.limit;
        (cut.row.stored() > 0 && excess > LEAST_EFFICACY * cut.row.norm()).then_some(cut)
    }
}
