//! Eliminates what the singletons leave, by Markowitz's rule: prefer the pivot with the least fill.

use super::super::lists::{Lists, larger};
use super::elimination::Cell;
use std::mem;

/// A pivot is at least this share of its column's largest entry, which limits the growth of errors.
const THRESHOLD: f64 = 0.1;
/// This many of the shortest lines compete for a pivot.
const SEARCHED: usize = 4;
/// A difference this far below its terms is only rounding.
const CANCELLED: f64 = 1e-14;

#[derive(Default)]
pub struct Nucleus {
    columns: Lists,
    /// Only the pattern: the values are in `columns`.
    rows: Lists,
    short_columns: Buckets,
    short_rows: Buckets,
    /// By row, the pivot column over the pivot, while that row awaits its update.
    multipliers: Vec<f64>,
}

/// A possible pivot, and the most entries that it could create.
#[derive(Clone, Copy)]
struct Offer {
    pivot: Option<Cell>,
    fill: usize,
}

impl Nucleus {
    /// Starts from these entries, whose rows and columns are below `size`.
    pub fn load(&mut self, cells: &[Cell], size: usize) {
        let mut row_rooms = vec![0; size];
        let mut column_rooms = vec![0; size];
        for cell in cells {
            row_rooms[cell.row] += 2;
            column_rooms[cell.column] += 2;
        }
        self.rows.reset(row_rooms.into_iter());
        self.columns.reset(column_rooms.into_iter());
        for &Cell { row, column, value } in cells {
            self.rows.push(row, (column, value));
            self.columns.push(column, (row, value));
        }
        self.short_columns = Buckets::new(&self.columns);
        self.short_rows = Buckets::new(&self.rows);
        self.multipliers.resize(size, 0.0);
    }

    pub fn choose_pivot(&self) -> Option<Cell> {
        let mut best = Offer { pivot: None, fill: usize::MAX };
        let mut searched = 0;
        for length in 1..=self.columns.count() {
            let mut is_enough = |best: &Offer| {
                searched += usize::from(best.pivot.is_some());
                searched >= SEARCHED || best.fill <= (length - 1) * (length - 1)
            };
            for column in self.short_columns.lines(length) {
                self.search(column, |_| true, &mut best);
                if is_enough(&best) {
                    return best.pivot;
                }
            }
            for row in self.short_rows.lines(length) {
                for &(column, _) in &self.rows[row] {
                    if (self.columns[column].len() - 1) * (length - 1) < best.fill {
                        self.search(column, |other| other == row, &mut best);
                    }
                }
                if is_enough(&best) {
                    return best.pivot;
                }
            }
        }
        best.pivot
    }

    /// Improves `best` by the entries of this column in the wanted rows.
    fn search(&self, column: usize, is_wanted: impl Fn(usize) -> bool, best: &mut Offer) {
        let entries = &self.columns[column];
        let largest = entries.iter().map(|&(_, value)| value.abs()).fold(0.0, larger);
        for &(row, value) in entries {
            if is_wanted(row) && value.abs() > THRESHOLD * largest {
                let fill = (entries.len() - 1) * (self.rows[row].len() - 1);
                if fill < best.fill {
                    *best = Offer { pivot: Some(Cell { row, column, value }), fill };
                }
            }
        }
    }

    /// Moves the pivot's row and column to `cells`, and updates the rest. Returns its work.
    pub fn eliminate(&mut self, pivot: Cell, cells: &mut Vec<Cell>) -> usize {
        self.short_columns.unlink(pivot.column);
        self.short_rows.unlink(pivot.row);
        self.columns.remove(pivot.column, pivot.row);
        self.rows.remove(pivot.row, pivot.column);
        let first = cells.len();
        for &(row, value) in &self.columns[pivot.column] {
            self.rows.remove(row, pivot.column);
            self.multipliers[row] = value / pivot.value;
            cells.push(Cell { row, column: pivot.column, value });
        }
        let below = first..cells.len();
        let mut work = 4 + below.len();
        for k in 0..self.rows[pivot.row].len() {
            let (column, _) = self.rows[pivot.row][k];
            let value = self.columns.remove(column, pivot.row);
            if value != 0.0 {
                self.update(column, value / pivot.value, &cells[below.clone()], pivot.value);
                cells.push(Cell { row: pivot.row, column, value });
                work += 2 + self.columns[column].len() / 8;
            }
            self.short_columns.file(column, self.columns[column].len());
        }
        for &Cell { row, .. } in &cells[below] {
            self.multipliers[row] = 0.0;
            self.short_rows.file(row, self.rows[row].len());
        }
        work
    }

    /// Subtracts `factor` times the pivot column from `column`.
    fn update(&mut self, column: usize, factor: f64, pivot_column: &[Cell], pivot: f64) {
        let top = factor * pivot;
        for (row, value) in self.columns.list_mut(column) {
            *value = difference(*value, top * mem::take(&mut self.multipliers[*row]));
        }
        let inverse = 1.0 / pivot;
        for &Cell { row, value, .. } in pivot_column {
            if mem::replace(&mut self.multipliers[row], value * inverse) != 0.0 {
                self.columns.push(column, (row, -factor * value));
                self.rows.push(row, (column, 0.0));
            }
        }
    }
}

/// `p − q`, or zero if that is only rounding.
pub fn difference(p: f64, q: f64) -> f64 {
    if (p - q).abs() < CANCELLED * q.abs() { 0.0 } else { p - q }
}

/// The lines of each length, as a ring of links through a head. The heads are numbered after the lines.
#[derive(Default)]
struct Buckets {
    next: Vec<usize>,
    previous: Vec<usize>,
    first_head: usize,
}

impl Buckets {
    fn new(lines: &Lists) -> Self {
        let alone: Vec<_> = (0..2 * lines.count() + 1).collect();
        let mut buckets = Self { next: alone.clone(), previous: alone, first_head: lines.count() };
        for line in (0..lines.count()).filter(|&line| !lines[line].is_empty()) {
            buckets.file(line, lines[line].len());
        }
        buckets
    }

    fn lines(&self, length: usize) -> impl Iterator<Item = usize> + '_ {
        let head = self.first_head + length;
        let ring = std::iter::successors(Some(self.next[head]), move |&line| Some(self.next[line]));
        ring.take_while(move |&line| line != head)
    }

    fn link(&mut self, before: usize, after: usize) {
        self.next[before] = after;
        self.previous[after] = before;
    }

    fn unlink(&mut self, line: usize) {
        self.link(self.previous[line], self.next[line]);
        self.link(line, line);
    }

    fn file(&mut self, line: usize, length: usize) {
        let head = self.first_head + length;
        self.unlink(line);
        self.link(line, self.next[head]);
        self.link(head, line);
    }
}
