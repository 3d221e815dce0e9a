//! Finds inequalities that the root's optimum violates and no integer point does.
//!
//! Each is the mixed-integer rounding of a sum of rows: a row of the tableau, which gives Gomory's
//! cut, or a short path of the program's rows (Marchand and Wolsey, "Aggregation and mixed integer
//! rounding to solve MIPs"). A row is read as the equation `terms − variable = 0`, with its variable
//! numbered after the columns, so any weights give a true equation.

use super::super::problem::{Problem, Row, nonzeros};
use super::inequality::{Aggregation, Inequality};
use super::limits::Limits;
use super::numbers::fractionality;
use super::program::Program;
use super::relaxation::Relaxation;
use super::rounding::{FractionalPoint, LEAST_DISTANCE, LEAST_FRACTION, rounding_cut};

const MOST_CUTS_A_ROUND: usize = 100;
/// A dense cut fills the tableau, so a Gomory cut may have only this many terms...
const GOMORY_TERMS: usize = 20;
/// ...and one more for each this many columns.
const COLUMNS_A_GOMORY_TERM: usize = 10;
/// A path starts from a row that has at most this slack.
const MOST_SLACK: f64 = 0.1;
/// The most rows in a path.
const LONGEST_PATH: usize = 6;
/// The point must lie this far beyond a cut.
const LEAST_EFFICACY: f64 = 1e-4;
/// Of two cuts whose angle has a larger cosine, only the more efficacious is taken.
const MOST_PARALLELISM: f64 = 0.9;

/// One round of cuts against `x`, the relaxation's optimum.
pub fn separate_cuts(
    program: &Program,
    relaxation: &Relaxation,
    x: &[f64],
    limits: &Limits,
) -> Vec<Inequality> {
    let separator = Separator::new(program, &relaxation.problem, x);
    let most_terms = GOMORY_TERMS + x.len() / COLUMNS_A_GOMORY_TERM;
    let fractional: Vec<usize> =
        program.integers().filter(|&j| fractionality(x[j]) > LEAST_FRACTION).collect();
    let fractions: Vec<f64> = fractional.iter().map(|&j| fractionality(x[j])).collect();
    let mut cuts = vec![];
    for k in descending_order(&fractions).into_iter().take(MOST_CUTS_A_ROUND) {
        let weights = nonzeros(0, &relaxation.tableau_weights(fractional[k]));
        cuts.extend(separator.round(&weights, 1.0).filter(|cut| cut.row.stored() <= most_terms));
    }
    for i in 0..program.problem.height() {
        if separator.slack(x.len() + i) <= MOST_SLACK && !limits.is_late() {
            cuts.extend(separator.path_cuts(i));
        }
    }
    select_cuts(&cuts, x)
}

/// The most efficacious cuts, of which no two are nearly parallel.
fn select_cuts(cuts: &[Inequality], x: &[f64]) -> Vec<Inequality> {
    let norms: Vec<f64> = cuts.iter().map(|cut| cut.row.norm()).collect();
    let efficacy = |(cut, norm): (&Inequality, &f64)| (cut.row.dot(x) - cut.limit) / norm;
    let efficacies: Vec<f64> = cuts.iter().zip(&norms).map(efficacy).collect();
    let mut chosen: Vec<usize> = vec![];
    for k in descending_order(&efficacies) {
        if efficacies[k] < LEAST_EFFICACY || chosen.len() == MOST_CUTS_A_ROUND {
            break;
        }
        let mut normal = vec![0.0; x.len()];
        cuts[k].row.add_to(&mut normal, 1.0 / norms[k]);
        if chosen.iter().all(|&l| cuts[l].row.dot(&normal) <= MOST_PARALLELISM * norms[l]) {
            chosen.push(k);
        }
    }
    chosen.into_iter().map(|k| cuts[k].clone()).collect()
}

/// The indices of the scores, from the highest to the lowest.
fn descending_order(scores: &[f64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..scores.len()).collect();
    order.sort_by(|&p, &q| scores[q].total_cmp(&scores[p]));
    order
}

/// A row, with its entry in some column.
#[derive(Clone, Copy)]
struct ColumnEntry {
    row: usize,
    a: f64,
}

struct Separator<'a> {
    /// The program's rows, and then the earlier cuts.
    rows: &'a [Row<'a>],
    /// The columns, then the rows' variables.
    point: FractionalPoint,
    /// For each continuous column, its entries in the program's rows.
    entries: Vec<Vec<ColumnEntry>>,
}

impl<'a> Separator<'a> {
    fn new(program: &Program, relaxed: &'a Problem<'a>, x: &[f64]) -> Self {
        let mut point = FractionalPoint {
            values: x.to_vec(),
            bounds: program.problem.bounds.clone(),
            is_integer: program.is_integer.clone(),
        };
        for (row, &range) in relaxed.rows.iter().zip(&relaxed.ranges) {
            let has_whole_ends = range.low == range.low.floor() && range.high == range.high.floor();
            point.values.push(row.dot(x));
            point.bounds.push(range);
            point.is_integer.push(has_whole_ends && program.is_integral(row));
        }
        let mut entries = vec![vec![]; x.len()];
        for (i, row) in program.problem.rows.iter().enumerate() {
            for (j, a) in row.terms().filter(|&(j, _)| !program.is_integer[j]) {
                entries[j].push(ColumnEntry { row: i, a });
            }
        }
        Self { rows: &relaxed.rows, point, entries }
    }

    /// Adds rows to the first, each to cancel a continuous column, until their sum gives a cut.
    fn path_cuts(&self, first_row: usize) -> Vec<Inequality> {
        let mut path = vec![(first_row, 1.0)];
        let mut sum = vec![0.0; self.entries.len()];
        self.rows[first_row].add_to(&mut sum, 1.0);
        loop {
            let terms = nonzeros(0, &sum);
            let mut weights = path.clone();
            for &(j, a) in &terms {
                weights.extend(self.variable_bound(j).map(|entry| (entry.row, -a / entry.a)));
            }
            let cuts: Vec<_> =
                [1.0, -1.0].iter().filter_map(|&sign| self.round(&weights, sign)).collect();
            match self.next_in_path(&path, &terms) {
                Some((j, entry)) if cuts.is_empty() && path.len() < LONGEST_PATH => {
                    let weight = -sum[j] / entry.a;
                    path.push((entry.row, weight));
                    self.rows[entry.row].add_to(&mut sum, weight);
                    sum[j] = 0.0;
                }
                _ => return cuts,
            }
        }
    }

    /// The continuous column farthest from its bounds, with the shortest tight row that can cancel it.
    fn next_in_path(
        &self,
        path: &[(usize, f64)],
        terms: &[(usize, f64)],
    ) -> Option<(usize, ColumnEntry)> {
        let (mut farthest, mut next) = (LEAST_DISTANCE, None);
        for &(j, _) in terms.iter().filter(|&&(j, _)| !self.point.is_integer[j]) {
            let distance =
                self.variable_bound(j).map_or(self.slack(j), |entry| self.distance(entry));
            if distance > farthest {
                let tight =
                    self.entries[j].iter().filter(|&&entry| self.distance(entry) <= LEAST_DISTANCE);
                let unused = tight.filter(|entry| path.iter().all(|&(row, _)| row != entry.row));
                if let Some(&entry) = unused.min_by_key(|entry| self.rows[entry.row].stored()) {
                    (farthest, next) = (distance, Some((j, entry)));
                }
            }
        }
        next
    }

    /// The tightest row like `x ≤ 30 y` for a continuous column, unless its own bounds are tighter.
    fn variable_bound(&self, column: usize) -> Option<ColumnEntry> {
        let is_variable_bound = |entry: &ColumnEntry| {
            let mut others = self.rows[entry.row].terms().filter(|&(j, _)| j != column);
            matches!((others.next(), others.next()), (Some((j, _)), None) if self.point.is_integer[j])
        };
        let candidates = self.entries[column].iter().copied().filter(is_variable_bound);
        let tightest = candidates.min_by(|&p, &q| self.distance(p).total_cmp(&self.distance(q)))?;
        (self.distance(tightest) <= self.slack(column) + LEAST_DISTANCE).then_some(tightest)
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
    fn round(&self, weights: &[(usize, f64)], sign: f64) -> Option<Inequality> {
        let (n, bounds) = (self.entries.len(), &self.point.bounds);
        let mut sum = Aggregation::new(bounds.len());
        for &(i, weight) in weights {
            sum.add(sign * weight, &self.rows[i], 0.0);
            sum.add_term(n + i, -sign * weight);
        }
        let cut = rounding_cut(&sum.finish(bounds), &self.point)?;
        let mut in_columns = Aggregation::new(n);
        in_columns.add_to_limit(cut.limit);
        for (variable, a) in cut.row.terms() {
            match variable.checked_sub(n) {
                Some(i) => in_columns.add(a, &self.rows[i], 0.0),
                None => in_columns.add_term(variable, a),
            }
        }
        Some(in_columns.finish(bounds)).filter(|cut| cut.limit.is_finite() && cut.row.stored() > 0)
    }
}
