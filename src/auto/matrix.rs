//! A sparse matrix that can be read by row or by column while it changes.

use std::iter::successors;

/// Ends a chain of cells.
const END: u32 = u32::MAX;
/// A sum that falls below this share of a term is what rounding left of zero.
const CANCELLED: f64 = 1e-12;

/// Each row and each column is a chain of cells. A removed entry stays in its chains as a zero.
pub struct Matrix {
    cells: Vec<Cell>,
    rows: Vec<Chain>,
    columns: Vec<Chain>,
}

struct Cell {
    value: f64,
    row: u32,
    column: u32,
    next_in_row: u32,
    next_in_column: u32,
}

#[derive(Clone)]
struct Chain {
    first: u32,
    nonzeros: u32,
}

/// A nonzero of the matrix.
#[derive(Clone, Copy)]
pub struct Entry {
    pub row: usize,
    pub column: usize,
    pub value: f64,
    cell: usize,
}

impl Matrix {
    pub fn new(height: usize, width: usize, capacity: usize) -> Self {
        let empty = Chain { first: END, nonzeros: 0 };
        let cells = Vec::with_capacity(capacity);
        Self { cells, rows: vec![empty.clone(); height], columns: vec![empty; width] }
    }

    pub fn row_len(&self, row: usize) -> usize {
        self.rows[row].nonzeros as usize
    }

    pub fn column_len(&self, column: usize) -> usize {
        self.columns[column].nonzeros as usize
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = Entry> + '_ {
        self.follow(self.rows[row].first, |cell| cell.next_in_row)
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = Entry> + '_ {
        self.follow(self.columns[column].first, |cell| cell.next_in_column)
    }

    fn follow<'a>(
        &'a self,
        first: u32,
        next: impl Fn(&Cell) -> u32 + 'a,
    ) -> impl Iterator<Item = Entry> + 'a {
        let visit = move |index: u32| Some((index as usize, self.cells.get(index as usize)?));
        let chain = successors(visit(first), move |&(_, cell)| visit(next(cell)));
        chain.filter(|(_, cell)| cell.value != 0.0).map(|(index, cell)| Entry {
            row: cell.row as usize,
            column: cell.column as usize,
            value: cell.value,
            cell: index,
        })
    }

    /// Puts a nonzero where the matrix has none.
    pub fn insert(&mut self, row: usize, column: usize, value: f64) {
        let index = self.cells.len() as u32;
        let next_in_row = self.rows[row].prepend(index);
        let next_in_column = self.columns[column].prepend(index);
        let (row, column) = (row as u32, column as u32);
        self.cells.push(Cell { value, row, column, next_in_row, next_in_column });
    }

    /// Removes a row's entries, and returns them.
    pub fn take_row(&mut self, row: usize) -> Vec<Entry> {
        let entries: Vec<Entry> = self.row(row).collect();
        entries.iter().for_each(|&entry| self.set(entry, 0.0));
        self.rows[row].first = END;
        entries
    }

    /// Removes a column's entries, and returns them.
    pub fn take_column(&mut self, column: usize) -> Vec<Entry> {
        let entries: Vec<Entry> = self.column(column).collect();
        entries.iter().for_each(|&entry| self.set(entry, 0.0));
        self.columns[column].first = END;
        entries
    }

    fn set(&mut self, entry: Entry, value: f64) {
        self.cells[entry.cell].value = value;
        if value == 0.0 {
            self.rows[entry.row].nonzeros -= 1;
            self.columns[entry.column].nonzeros -= 1;
        }
    }

    pub fn add(&mut self, row: usize, column: usize, term: f64) {
        let found = if self.row_len(row) < self.column_len(column) {
            self.row(row).find(|entry| entry.column == column)
        } else {
            self.column(column).find(|entry| entry.row == row)
        };
        match found {
            Some(entry) => self.set(entry, add_or_cancel(entry.value, term)),
            None if term != 0.0 => self.insert(row, column, term),
            None => {}
        }
    }
}

impl Chain {
    /// Puts a cell first, and returns the one that follows it.
    fn prepend(&mut self, cell: u32) -> u32 {
        self.nonzeros += 1;
        std::mem::replace(&mut self.first, cell)
    }
}

pub fn add_or_cancel(value: f64, term: f64) -> f64 {
    let sum = value + term;
    if sum.abs() < CANCELLED * term.abs() { 0.0 } else { sum }
}
