//! A sparse square matrix, kept both by rows and by columns.

use super::super::lists::{Entry, Lists};

#[derive(Clone, Copy)]
pub struct Cell {
    pub row: usize,
    pub column: usize,
    pub value: f64,
}

#[derive(Default)]
pub struct Grid {
    pub rows: Lists,
    pub columns: Lists,
}

impl Grid {
    pub fn refill(&mut self, size: usize, cells: &[Cell]) {
        self.rows.refill(size, || cells.iter().map(|cell| (cell.row, (cell.column, cell.value))));
        self.columns
            .refill(size, || cells.iter().map(|cell| (cell.column, (cell.row, cell.value))));
    }

    /// Adds a last row and a last column.
    pub fn append(&mut self, row: &[Entry], column: &[Entry]) {
        let last = self.rows.count();
        self.rows.add_list(row);
        self.columns.push_across(last, row);
        self.columns.add_list(column);
        self.rows.push_across(last, column);
    }
}
