//! Writes rows and columns of the problem into the tableau, in terms of its current basis.

use super::super::dictionary::{Float, zero};
use super::super::problem::{BasisStatus, Problem, Row};
use super::line::{Entry, nonzeros};
use super::tableau::{Position, Tableau};
use super::variable::Variable;

/// A problem that needs one in this many of its columns solves faster with all of them in sight.
const MANY_IS_ONE_IN: usize = 5;

impl<T: Float> Tableau<T> {
    /// Loads those of these variables that wait: a column becomes nonbasic, and a row basic.
    ///
    /// If a column among them is not at zero, or a row has a cost, `recompute` has to follow.
    pub fn load(&mut self, problem: &Problem<T>, mut ids: Vec<usize>) {
        let n = problem.width();
        ids.retain(|&id| self.positions[id] == Position::Waiting);
        if ids.is_empty() {
            return;
        }
        ids.sort_unstable();
        ids.dedup();
        let (mut columns, rows): (Vec<usize>, Vec<usize>) = ids.iter().partition(|&&id| id < n);
        let needs_many = MANY_IS_ONE_IN * (self.nonbasic.len() + columns.len()) > n;
        if needs_many && !columns.is_empty() {
            columns = (0..n).filter(|&j| self.positions[j] == Position::Waiting).collect();
        }
        self.matrix.grow(self.basic.len() + rows.len(), self.nonbasic.len() + columns.len());
        if !columns.is_empty() {
            self.load_columns(problem, &columns);
        }
        let point = self.point(n);
        for id in rows {
            let given = &problem.rows[id - n];
            self.write_row(given, self.originals[id].unit);
            let value = given.dot(&point) / self.originals[id].unit;
            self.positions[id] = Position::Row(self.basic.len());
            self.basic.push(Variable {
                place: BasisStatus::Basic,
                value,
                gain: 0.0,
                ..self.originals[id]
            });
        }
    }

    /// A row's sum is its terms in nonbasic variables, plus multiples of its basic ones' rows.
    fn write_row(&mut self, given: &Row<T>, unit: f64) {
        let mut entries = vec![zero(); self.matrix.padded_width()];
        let mut multiples = vec![];
        let shrink = 1.0 / unit;
        given.for_each(|j, entry| {
            let value = entry * T::from(self.originals[j].unit * shrink);
            match self.positions[j] {
                Position::Column(column) => entries[column] = value,
                Position::Row(index) if value != zero() => multiples.push(Entry { index, value }),
                _ => {}
            }
        });
        self.matrix.add_rows(&multiples, &mut entries);
        self.matrix.write_row(self.basic.len(), &entries);
    }

    /// Gathers the columns' entries in one pass, since the problem is kept by rows.
    fn load_columns(&mut self, problem: &Problem<T>, ids: &[usize]) {
        let first = self.nonbasic.len();
        for &id in ids {
            self.positions[id] = Position::Column(self.nonbasic.len());
            self.nonbasic.push(Variable { gain: self.originals[id].cost, ..self.originals[id] });
        }
        let mut gathered = vec![vec![]; ids.len()];
        let rows = (problem.width()..).zip(&problem.rows);
        for (id, given) in rows.filter(|&(id, _)| self.positions[id] != Position::Waiting) {
            given.for_each(|j, entry| match self.positions[j] {
                Position::Column(column) if column >= first && entry != zero() => {
                    let scale = self.originals[j].unit / self.originals[id].unit;
                    gathered[column - first].push((self.positions[id], entry * T::from(scale)));
                }
                _ => {}
            });
        }
        for (column, terms) in (first..).zip(gathered).filter(|(_, terms)| !terms.is_empty()) {
            self.fill_column(column, terms);
        }
    }

    /// A column moves the basic rows by its own entries. A nonbasic row must not move, so the
    /// column also gets minus its entry there, times that row's column.
    fn fill_column(&mut self, column: usize, terms: Vec<(Position, T)>) {
        let mut entries = vec![zero(); self.matrix.height];
        let mut multiples = vec![];
        for (position, value) in terms {
            match position {
                Position::Row(row) => entries[row] = value,
                Position::Column(index) => multiples.push(Entry { index, value: -value }),
                Position::Waiting => {}
            }
        }
        self.matrix.add_columns(&multiples, &mut entries);
        let entries = nonzeros(entries);
        self.matrix.write_column(column, &entries);
        let gains = entries.iter().map(|entry| self.basic[entry.index].cost * entry.value.to_f64());
        self.nonbasic[column].gain += gains.sum::<f64>();
    }
}
