//! Writes rows and columns of the problem into the tableau, in terms of its current basis.

use super::super::dictionary::{Float, zero};
use super::super::given::{Place, Problem, Row};
use super::strip::Entry;
use super::tableau::{Position, Tableau};
use super::variable::Variable;

/// A problem that needs one in this many of its columns solves faster with all of them in sight.
const ALL_COLUMNS: usize = 5;

impl<T: Float> Tableau<T> {
    /// Loads those of these variables that wait: a column becomes nonbasic, and a row basic.
    pub fn load(&mut self, problem: &Problem<T>, mut ids: Vec<usize>) {
        let n = problem.width();
        ids.retain(|&id| self.positions[id] == Position::Waiting);
        if ids.is_empty() {
            return;
        }
        ids.sort_unstable();
        ids.dedup();
        let (mut columns, rows): (Vec<usize>, Vec<usize>) = ids.iter().partition(|&&id| id < n);
        if !columns.is_empty() && ALL_COLUMNS * (self.nonbasic.len() + columns.len()) > n {
            columns = (0..n).filter(|&j| self.positions[j] == Position::Waiting).collect();
        }
        self.matrix.grow(self.basic.len() + rows.len(), self.nonbasic.len() + columns.len());
        if !columns.is_empty() {
            self.load_columns(problem, &columns);
        }
        for id in rows {
            self.load_row(id, &problem.rows[id - n]);
        }
        self.recompute();
    }

    /// A row's sum is its terms in nonbasic variables, plus multiples of its basic ones' rows.
    fn load_row(&mut self, id: usize, given: &Row<T>) {
        let row = self.basic.len();
        let shrink = 1.0 / self.originals[id].unit;
        let mut basic_terms = vec![];
        given.for_each(|j, entry| {
            let value = entry * T::from(self.originals[j].unit * shrink);
            match self.positions[j] {
                Position::Row(index) if value != zero() => basic_terms.push(Entry { index, value }),
                Position::Column(column) => self.matrix.add(row, column, value),
                _ => {}
            }
        });
        if !basic_terms.is_empty() {
            for (column, term) in self.matrix.combine_rows(&basic_terms).into_iter().enumerate() {
                self.matrix.add(row, column, term);
            }
        }
        self.positions[id] = Position::Row(row);
        self.basic.push(Variable { place: Place::Basic, gain: 0.0, ..self.originals[id] });
    }

    /// A column moves the basic rows by its own entries. A nonbasic row must not move, so the
    /// column also gets minus its entry there, times that row's column.
    fn load_columns(&mut self, problem: &Problem<T>, ids: &[usize]) {
        let first = self.nonbasic.len();
        for &id in ids {
            self.positions[id] = Position::Column(self.nonbasic.len());
            self.nonbasic.push(self.originals[id]);
        }
        let mut offsets = vec![vec![]; ids.len()];
        for (id, given) in (problem.width()..).zip(&problem.rows) {
            let position = self.positions[id];
            if position == Position::Waiting {
                continue;
            }
            given.for_each(|j, entry| match self.positions[j] {
                Position::Column(column) if column >= first && entry != zero() => {
                    let entry = entry * T::from(self.originals[j].unit / self.originals[id].unit);
                    if let Position::Row(row) = position {
                        self.matrix.add(row, column, entry);
                    } else if let Position::Column(index) = position {
                        offsets[column - first].push(Entry { index, value: -entry });
                    }
                }
                _ => {}
            });
        }
        for (column, mut offsets) in (first..).zip(offsets).filter(|(_, list)| !list.is_empty()) {
            offsets.sort_unstable_by_key(|offset| offset.index);
            for (row, term) in self.matrix.combine_columns(&offsets).into_iter().enumerate() {
                self.matrix.add(row, column, term);
            }
        }
    }
}
