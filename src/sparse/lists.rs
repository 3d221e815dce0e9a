//! Sparse vectors, and matrices made of them.

use super::super::problem::Problem;
use std::ops::Index;

/// An index with its value. A sparse vector is a list of entries in any order.
pub type Entry = (usize, f64);

pub fn add_to(sums: &mut [f64], entries: &[Entry], weight: f64) {
    for &(i, a) in entries {
        sums[i] += weight * a;
    }
}

/// The entries whose size is above `tiny`.
pub fn to_sparse(tiny: f64, values: impl IntoIterator<Item = f64>) -> Vec<Entry> {
    values.into_iter().enumerate().filter(|&(_, value)| value.abs() > tiny).collect()
}

pub fn squared_norm(entries: &[Entry]) -> f64 {
    entries.iter().map(|&(_, entry)| entry * entry).sum()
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
#[derive(Clone, Copy, Default)]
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
            terms.extend(row.terms());
            rows.add_list(&terms);
        }
        rows
    }

    /// Starts again with empty lists that have room for so many entries.
    fn reset(&mut self, lengths: &[usize]) {
        self.spans.clear();
        let mut start = 0;
        for length in lengths {
            self.spans.push(Span { start, end: start, limit: start + length });
            start += length;
        }
        self.entries.resize(start, (0, 0.0));
    }

    /// Transposes the `chosen` lists of `source` into `count` lists. `chosen[k]` gets the index `k`.
    pub fn set_to_transpose(&mut self, count: usize, source: &Self, chosen: &[usize]) {
        let mut lengths = vec![0; count];
        for &list in chosen {
            source[list].iter().for_each(|&(index, _)| lengths[index] += 1);
        }
        self.reset(&lengths);
        for (index, &list) in chosen.iter().enumerate() {
            self.push_across(index, &source[list]);
        }
    }

    pub fn transposed(&self, count: usize) -> Self {
        let mut transpose = Self::default();
        transpose.set_to_transpose(count, self, &(0..self.count()).collect::<Vec<_>>());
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
        let old = self.spans[list];
        let start = self.entries.len();
        self.entries.extend_from_within(old.start..old.end);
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

    #[inline(always)]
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
    pub fn refill(&mut self, size: usize, cells: &[Cell]) {
        let (mut row_lengths, mut column_lengths) = (vec![0; size], vec![0; size]);
        for cell in cells {
            row_lengths[cell.row] += 1;
            column_lengths[cell.column] += 1;
        }
        self.rows.reset(&row_lengths);
        self.columns.reset(&column_lengths);
        cells.iter().for_each(|&cell| self.put(cell));
    }

    /// Adds a last row and a last column.
    pub fn append(&mut self, row: &[Entry], column: &[Entry]) {
        let last = self.rows.count();
        self.rows.add_list(row);
        self.columns.push_across(last, row);
        self.columns.add_list(column);
        self.rows.push_across(last, column);
    }

    #[inline(always)]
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
