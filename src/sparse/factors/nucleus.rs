//! Eliminates what the singletons leave, by Markowitz's rule: prefer the pivot with the least fill.

use super::super::lists::{Lists, largest};
use super::super::ranking::Ranking;
use super::grid::{Cell, Grid};
use std::mem;

/// A pivot is at least this share of its column's largest entry, which limits the growth of errors.
const THRESHOLD: f64 = 0.1;
/// A difference this far below its terms is only rounding.
const CANCELLED: f64 = 1e-14;
/// Choosing a pivot costs about as much as handling this many entries.
const CHOICE_WORK: usize = 8;

pub struct Nucleus {
    /// Only the pattern: the values are in `columns`.
    rows: Lists,
    columns: Lists,
    short_rows: Ranking,
    short_columns: Ranking,
    /// By row, the pivot column's entry, while that row awaits its update.
    waiting: Vec<f64>,
}

impl Nucleus {
    /// Starts from these entries, whose rows and columns are below `size`.
    pub fn new(size: usize, cells: &[Cell]) -> Self {
        let mut grid = Grid::default();
        grid.refill(size, cells);
        let Grid { rows, columns } = grid;
        let (mut short_rows, mut short_columns) = (Ranking::new(size), Ranking::new(size));
        for line in 0..size {
            set_score(&mut short_rows, &rows, line);
            set_score(&mut short_columns, &columns, line);
        }
        Self { rows, columns, short_rows, short_columns, waiting: vec![0.0; size] }
    }

    /// The best pivot of the shortest column and the shortest row.
    pub fn choose_pivot(&mut self) -> Option<Cell> {
        let mut best = loop {
            let column = self.short_columns.best()?;
            match self.offers(column).min_by_key(|cell| self.fill(cell.row, column)) {
                Some(cell) => break cell,
                None => self.short_columns.set(column, 0.0),
            }
        };
        let row = self.short_rows.best()?;
        for &(column, _) in &self.rows[row] {
            if self.fill(row, column) < self.fill(best.row, best.column) {
                best = self.offers(column).find(|cell| cell.row == row).unwrap_or(best);
            }
        }
        Some(best)
    }

    /// The entries of a column that are large enough to pivot on.
    fn offers(&self, column: usize) -> impl Iterator<Item = Cell> + '_ {
        let entries = &self.columns[column];
        let least = THRESHOLD * largest(entries);
        let cells = entries.iter().map(move |&(row, value)| Cell { row, column, value });
        cells.filter(move |cell| cell.value.abs() > least)
    }

    /// The most entries that a pivot here could create.
    fn fill(&self, row: usize, column: usize) -> usize {
        (self.rows[row].len() - 1) * (self.columns[column].len() - 1)
    }

    /// Moves the pivot's row and column to `cells`, and updates the rest. Returns its work.
    pub fn eliminate(&mut self, pivot: Cell, cells: &mut Vec<Cell>) -> usize {
        let Self { rows, columns, short_rows, short_columns, waiting } = self;
        short_columns.set(pivot.column, 0.0);
        short_rows.set(pivot.row, 0.0);
        columns.remove(pivot.column, pivot.row);
        rows.remove(pivot.row, pivot.column);
        let below = columns[pivot.column].to_vec();
        for &(row, value) in &below {
            rows.remove(row, pivot.column);
            waiting[row] = value;
            cells.push(Cell { row, column: pivot.column, value });
        }

        let mut work = CHOICE_WORK + below.len();
        for k in 0..rows[pivot.row].len() {
            let (column, _) = rows[pivot.row][k];
            let value = columns.remove(column, pivot.row);
            if value != 0.0 {
                // This column loses a multiple of the pivot's. The rows left waiting are new to it.
                let multiple = value / pivot.value;
                for (row, entry) in columns.list_mut(column) {
                    *entry = difference(*entry, multiple * mem::take(&mut waiting[*row]));
                }
                for &(row, entry) in &below {
                    let is_fill = mem::replace(&mut waiting[row], entry) != 0.0;
                    if is_fill {
                        columns.push(column, (row, -multiple * entry));
                        rows.push(row, (column, 0.0));
                    }
                }
                cells.push(Cell { row: pivot.row, column, value });
                work += 2 + columns[column].len() / 8;
            }
            set_score(short_columns, columns, column);
        }
        for (row, _) in below {
            waiting[row] = 0.0;
            set_score(short_rows, rows, row);
        }
        work
    }
}

/// A shorter line scores more, but an empty one nothing.
fn set_score(ranking: &mut Ranking, lines: &Lists, line: usize) {
    let length = lines[line].len() as f64;
    ranking.set(line, if length > 0.0 { 1.0 / length } else { 0.0 });
}

/// `p - q`, or zero if that is only rounding.
pub fn difference(p: f64, q: f64) -> f64 {
    if (p - q).abs() < CANCELLED * q.abs() { 0.0 } else { p - q }
}
