//! The problem as a sparse dictionary that shrinks, and logs each step.
//!
//! A dropped row's variable is basic from then on, and a fixed column's is nonbasic. A swap only
//! changes which variable a row or a column stands for, so it leaves nothing to undo.

use super::super::problem::{BasisStatus, Interval, Problem, Row};
use super::log::{Log, Removal, Term, Vertex};
use super::matrix::{Entry, Matrix, add_or_cancel};
use super::reach::Reach;
use std::mem;

pub struct Reduced {
    matrix: Matrix,
    rows: Vec<Line>,
    columns: Vec<Line>,
    costs: Vec<f64>,
    log: Log,
}

/// A row or a column.
#[derive(Clone, Copy)]
struct Line {
    /// Its number in the whole problem.
    variable: usize,
    bounds: Interval,
    remains: bool,
}

impl Reduced {
    pub fn new(problem: &Problem) -> Self {
        let capacity = problem.rows.iter().map(Row::stored).sum();
        let mut matrix = Matrix::new(problem.height(), problem.width(), capacity);
        for (i, row) in problem.rows.iter().enumerate() {
            row.terms().for_each(|(j, value)| matrix.insert(i, j, value));
        }
        let line = |(variable, bounds)| Line { variable, bounds, remains: true };
        let mut columns: Vec<Line> = problem.intervals().enumerate().map(line).collect();
        let log = Log::new(columns.len());
        let rows = columns.split_off(problem.width());
        Self { matrix, rows, columns, costs: problem.costs.clone(), log }
    }

    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    pub fn remaining_rows(&self) -> Vec<usize> {
        (0..self.rows.len()).filter(|&i| self.rows[i].remains).collect()
    }

    pub fn remaining_columns(&self) -> Vec<usize> {
        (0..self.columns.len()).filter(|&j| self.columns[j].remains).collect()
    }

    pub fn range(&self, row: usize) -> Interval {
        self.rows[row].bounds
    }

    pub fn bounds(&self, column: usize) -> Interval {
        self.columns[column].bounds
    }

    pub fn cost(&self, column: usize) -> f64 {
        self.costs[column]
    }

    pub fn reach(&self, row: usize) -> Reach {
        let mut reach = Reach::default();
        for entry in self.matrix.row(row) {
            reach.add(entry.value, self.bounds(entry.column));
        }
        reach
    }

    pub fn drop_row(&mut self, row: usize) {
        self.rows[row].remains = false;
        self.matrix.take_row(row);
    }

    /// Keeps a column at a nonbasic place, and takes its terms off the rows' ranges.
    pub fn fix_column(&mut self, column: usize, place: BasisStatus) {
        let Line { variable, bounds, .. } = self.columns[column];
        let value = match place {
            BasisStatus::Lower => bounds.low,
            BasisStatus::Upper => bounds.high,
            _ => 0.0,
        };
        self.columns[column].remains = false;
        let mut terms = Vec::with_capacity(self.matrix.column_len(column));
        for entry in self.matrix.take_column(column) {
            let row = &mut self.rows[entry.row];
            row.bounds.low = add_or_cancel(row.bounds.low, -entry.value * value);
            row.bounds.high = add_or_cancel(row.bounds.high, -entry.value * value);
            terms.push(Term { variable: row.variable, rate: entry.value });
        }
        self.log.push(Removal::Fixed { variable, place, cost: self.costs[column], terms });
    }

    /// Turns the row whose only entry this is into bounds on its column.
    pub fn absorb_row(&mut self, entry: Entry) {
        let row = self.rows[entry.row];
        let column = &mut self.columns[entry.column];
        let before = column.bounds;
        let (p, q) = (row.bounds.low / entry.value, row.bounds.high / entry.value);
        // If the bounds would cross, they meet. Whether that is rounding is for the check to say.
        let after = Interval { low: before.nearest(p.min(q)), high: before.nearest(p.max(q)) };
        column.bounds = after;
        let term = Term { variable: column.variable, rate: entry.value };
        self.log.push(Removal::Absorbed { row: row.variable, term, before, after });
        self.drop_row(entry.row);
    }

    /// Drops a row that holds only at its `end`, and fixes each column at the bound it needs.
    pub fn force_row(&mut self, row: usize, end: BasisStatus) {
        let entries: Vec<Entry> = self.matrix.row(row).collect();
        let term = |entry: &Entry| Term {
            variable: self.columns[entry.column].variable,
            rate: entry.value,
        };
        let terms = entries.iter().map(term).collect();
        self.log.push(Removal::Forced { row: self.rows[row].variable, end, terms });
        self.drop_row(row);
        for entry in entries {
            let rises = (end == BasisStatus::Lower) == (entry.value > 0.0);
            self.fix_column(
                entry.column,
                if rises { BasisStatus::Upper } else { BasisStatus::Lower },
            );
        }
    }

    /// Solves the pivot's row for its column's variable, and substitutes that everywhere else.
    pub fn swap(&mut self, pivot: Entry) {
        let solved = self.matrix.take_row(pivot.row);
        let others = self.matrix.take_column(pivot.column);
        let cost = mem::replace(&mut self.costs[pivot.column], 0.0);
        for term in solved {
            let value = if term.column == pivot.column { -1.0 } else { term.value };
            let rate = -value / pivot.value;
            self.matrix.insert(pivot.row, term.column, rate);
            for other in &others {
                self.matrix.add(other.row, term.column, other.value * rate);
            }
            self.costs[term.column] = add_or_cancel(self.costs[term.column], cost * rate);
        }
        mem::swap(&mut self.rows[pivot.row], &mut self.columns[pivot.column]);
    }

    /// What remains, with its rows and columns numbered afresh.
    pub fn problem(&self) -> Problem<'static> {
        let mut problem = Problem::default();
        let mut numbers = vec![0; self.columns.len()];
        for column in self.remaining_columns() {
            numbers[column] = problem.width();
            problem.bounds.push(self.bounds(column));
            problem.costs.push(self.cost(column));
        }
        let mut terms = Vec::new();
        for row in self.remaining_rows() {
            terms.clear();
            terms.extend(self.matrix.row(row).map(|entry| (numbers[entry.column], entry.value)));
            terms.sort_unstable_by_key(|&(column, _)| column);
            problem.rows.push(Row::sparse(&terms));
            problem.ranges.push(self.range(row));
        }
        problem
    }

    /// The basis of the whole problem that matches a vertex of [`problem`](Self::problem).
    pub fn restore(self, vertex: &Vertex) -> Vec<BasisStatus> {
        let remaining = self.columns.iter().chain(&self.rows).filter(|line| line.remains);
        self.log.undo(remaining.map(|line| line.variable), vertex)
    }
}
