//! Sparse vectors, and matrices made of them.

use super::super::problem::{Problem, larger};
use std::ops::Index;

/// A difference this far below its terms is only rounding.
const CANCELLED: f64 = 1e-14;

/// An index with its value. A sparse vector is a list of entries in any order.
pub type Entry = (usize, f64);

pub fn add_to(sums: &mut [f64], entries: &[Entry], weight: f64) {
    for &(i, a) in entries {
        sums[i] += weight * a;
    }
}

/// The entries whose size is above `tiny`.
pub fn to_sparse(tiny: f64, values: &[f64]) -> Vec<Entry> {
    let mut entries = vec![];
    for (index, &value) in values.iter().enumerate() {
        if value.abs() > tiny {
            entries.push((index, value));
        }
    }
    entries
}

/// The indices below `count` that pass the test.
pub fn indices_where(count: usize, passes: impl Fn(usize) -> bool) -> Vec<usize> {
    let mut indices = vec![];
    for index in 0..count {
        if passes(index) {
            indices.push(index);
        }
    }
    indices
}

pub fn squared_norm(entries: &[Entry]) -> f64 {
    entries.iter().fold(0.0, |sum, &(_, entry)| sum + entry * entry)
}

/// The size of the largest entry.
pub fn largest(entries: &[Entry]) -> f64 {
    entries.iter().fold(0.0, |top, &(_, entry)| larger(entry.abs(), top))
}

/// `p - q`, or zero if that is only rounding.
pub fn cancelling_difference(p: f64, q: f64) -> f64 {
    if (p - q).abs() < CANCELLED * q.abs() { 0.0 } else { p - q }
}

/// The number of nonzeros in each column.
pub fn column_lengths(problem: &Problem) -> Vec<usize> {
    let mut lengths = vec![0; problem.width()];
    for row in &problem.rows {
        row.for_each(|j, entry| lengths[j] += usize::from(entry != 0.0));
    }
    lengths
}

pub fn renumber(entries: &mut [Entry], numbers: &[usize]) {
    for (index, _) in entries {
        *index = numbers[*index];
    }
}

pub fn to_dense(entries: &[Entry], length: usize) -> Vec<f64> {
    let mut values = vec![0.0; length];
    add_to(&mut values, entries, 1.0);
    values
}

/// Many growable lists in one allocation: the rows, or the columns, of a matrix.
#[derive(Default)]
pub struct Lists {
    spans: Vec<Span>,
    entries: Vec<Entry>,
}

/// A list fills `start..end`, and has room up to `limit`.
struct Span {
    start: usize,
    end: usize,
    limit: usize,
}

impl Lists {
    /// The problem's rows.
    pub fn rows_of(problem: &Problem) -> Self {
        let mut rows = Self::default();
        let mut terms = vec![];
        for row in &problem.rows {
            terms.clear();
            row.for_each(|j, entry| {
                if entry != 0.0 {
                    terms.push((j, entry));
                }
            });
            rows.add_list(&terms);
        }
        rows
    }

    /// Empty lists that have room for so many entries.
    fn with_room(lengths: &[usize]) -> Self {
        let mut spans = vec![];
        let mut start = 0;
        for length in lengths {
            spans.push(Span { start, end: start, limit: start + length });
            start += length;
        }
        Self { spans, entries: vec![(0, 0.0); start] }
    }

    /// The transpose, which has `count` lists.
    pub fn transposed(&self, count: usize) -> Self {
        self.part_transposed(count, &indices_where(self.count(), |_| true))
    }

    /// The same for only the `chosen` lists, of which `chosen[k]` gets the index `k`.
    pub fn part_transposed(&self, count: usize, chosen: &[usize]) -> Self {
        let mut lengths = vec![0; count];
        for &list in chosen {
            for &(index, _) in &self[list] {
                lengths[index] += 1;
            }
        }
        let mut transpose = Self::with_room(&lengths);
        for (index, &list) in chosen.iter().enumerate() {
            transpose.push_across(index, &self[list]);
        }
        transpose
    }

    pub fn count(&self) -> usize {
        self.spans.len()
    }

    /// The entries of all lists, and the room between them.
    pub fn stored(&self) -> usize {
        self.entries.len()
    }

    pub fn add_list(&mut self, entries: &[Entry]) {
        let start = self.entries.len();
        self.entries.extend(entries);
        let end = self.entries.len();
        self.spans.push(Span { start, end, limit: end });
    }

    pub fn list_mut(&mut self, list: usize) -> &mut [Entry] {
        let Span { start, end, .. } = self.spans[list];
        &mut self.entries[start..end]
    }

    #[inline(always)]
    pub fn push(&mut self, list: usize, entry: Entry) {
        if self.spans[list].end == self.spans[list].limit {
            self.grow(list);
        }
        let span = &mut self.spans[list];
        self.entries[span.end] = entry;
        span.end += 1;
    }

    /// Adds a column to a matrix that is kept by rows, or a row to one kept by columns.
    pub fn push_across(&mut self, index: usize, entries: &[Entry]) {
        for &(list, value) in entries {
            self.push(list, (index, value));
        }
    }

    /// Moves a full list to the end of the allocation, with more room.
    #[cold]
    fn grow(&mut self, list: usize) {
        let start = self.entries.len();
        for k in self.spans[list].start..self.spans[list].end {
            self.entries.push(self.entries[k]);
        }
        let end = self.entries.len();
        let limit = end + (end - start) + 4;
        self.entries.resize(limit, (0, 0.0));
        self.spans[list] = Span { start, end, limit };
    }

    /// Empties a list, and returns its entries.
    pub fn take(&mut self, list: usize) -> Vec<Entry> {
        let entries = self[list].to_vec();
        self.spans[list].end = self.spans[list].start;
        entries
    }

    /// Takes `index` out of a list and returns its value, which is 0 if it was not there.
    pub fn remove(&mut self, list: usize, index: usize) -> f64 {
        let entries = self.list_mut(list);
        let position = match entries.iter().position(|&(other, _)| other == index) {
            Some(position) => position,
            None => return 0.0,
        };
        let (_, value) = entries[position];
        entries[position] = entries[entries.len() - 1];
        self.spans[list].end -= 1;
        value
    }
}

impl Index<usize> for Lists {
    type Output = [Entry];

    fn index(&self, list: usize) -> &[Entry] {
        let Span { start, end, .. } = self.spans[list];
        &self.entries[start..end]
    }
}

#[derive(Clone, Copy)]
pub struct Cell {
    pub row: usize,
    pub column: usize,
    pub value: f64,
}

/// A square matrix, kept both by rows and by columns.
#[derive(Default)]
pub struct Grid {
    pub rows: Lists,
    pub columns: Lists,
}

impl Grid {
    pub fn new(size: usize, cells: &[Cell]) -> Self {
        let (mut row_lengths, mut column_lengths) = (vec![0; size], vec![0; size]);
        for cell in cells {
            row_lengths[cell.row] += 1;
            column_lengths[cell.column] += 1;
        }
        let mut grid = Self {
            rows: Lists::with_room(&row_lengths),
            columns: Lists::with_room(&column_lengths),
        };
        for &cell in cells {
            grid.put(cell);
        }
        grid
    }

    /// Adds a last row and a last column.
    pub fn append(&mut self, row: &[Entry], column: &[Entry]) {
        let last = self.rows.count();
        self.rows.add_list(row);
        self.columns.push_across(last, row);
        self.columns.add_list(column);
        self.rows.push_across(last, column);
    }

    pub fn put(&mut self, Cell { row, column, value }: Cell) {
        self.rows.push(row, (column, value));
        self.columns.push(column, (row, value));
    }

    /// Removes an entry. Its value is zero if there was none.
    pub fn remove_cell(&mut self, row: usize, column: usize) -> Cell {
        self.rows.remove(row, column);
        Cell { row, column, value: self.columns.remove(column, row) }
    }
}
