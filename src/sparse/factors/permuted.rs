//! A matrix that is upper triangular when its rows and columns are taken in the order of its pivots.

use super::super::lists::{Entry, Lists, add_to};
use super::grid::Cell;
use std::mem;

#[derive(Default)]
pub struct Permuted {
    /// The entries but the pivots, kept both ways.
    pub rows: Lists,
    pub columns: Lists,
    /// A pivot's position here is the *rank* of its row and of its column.
    pub pivots: Vec<Cell>,
    pub row_ranks: Vec<usize>,
    pub column_ranks: Vec<usize>,
}

impl Permuted {
    pub fn put(&mut self, Cell { row, column, value }: Cell) {
        self.rows.push(row, (column, value));
        self.columns.push(column, (row, value));
    }

    /// Removes an entry. Its value is zero if there was none.
    pub fn take(&mut self, row: usize, column: usize) -> Cell {
        self.rows.remove(row, column);
        Cell { row, column, value: self.columns.remove(column, row) }
    }

    /// Gives these pivots the ranks from `first` on.
    pub fn reorder(&mut self, first: usize, pivots: &[Cell]) {
        for (rank, &pivot) in (first..).zip(pivots) {
            self.pivots[rank] = pivot;
            self.row_ranks[pivot.row] = rank;
            self.column_ranks[pivot.column] = rank;
        }
    }

    /// From values by row to the solution by column, less the entries no larger than `tiny`.
    pub fn solve(&self, mut values: Vec<f64>, tiny: f64) -> Vec<Entry> {
        let mut solution = vec![];
        for pivot in self.pivots.iter().rev() {
            let value = mem::take(&mut values[pivot.row]);
            if value.abs() > tiny * pivot.value.abs() {
                solution.push((pivot.column, value / pivot.value));
                add_to(&mut values, &self.columns[pivot.column], -value / pivot.value);
            }
        }
        solution
    }

    /// From values by column to the solution by row.
    pub fn solve_transposed(&self, mut values: Vec<f64>) -> Vec<f64> {
        let mut solution = vec![0.0; values.len()];
        for pivot in &self.pivots {
            if values[pivot.column] != 0.0 {
                solution[pivot.row] = values[pivot.column] / pivot.value;
                add_to(&mut values, &self.rows[pivot.row], -solution[pivot.row]);
            }
        }
        solution
    }
}
