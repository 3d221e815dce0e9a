//! Gaussian elimination on a basis. Most pivots are alone in their column, and need no arithmetic.
//! What they leave is the *nucleus*, where Markowitz's rule prefers the pivot with the least fill.

use super::lists::{Cell, Grid, Lists, cancelling_difference, indices_where, largest};
use super::ranking::Ranking;
use std::mem;

/// A pivot is at least this share of its column's largest entry, which limits the growth of errors.
const PIVOT_THRESHOLD: f64 = 0.1;
/// Choosing a pivot costs about as much as handling this many entries.
const CHOICE_WORK: usize = 8;

/// A cell's column is a position in the list of basic variables.
pub struct Elimination {
    /// In the order in which they were taken. A singular matrix has too few.
    pub pivots: Vec<Cell>,
    /// Each entry, as it stood when its row or its column got a pivot.
    pub cells: Vec<Cell>,
    /// Roughly the number of entries handled.
    pub work: usize,
}

impl Elimination {
    pub fn new(columns: &Lists, height: usize, basic: &[usize]) -> Self {
        let rows = columns.part_transposed(height, basic);
        let mut pivots = vec![];
        let mut cells = vec![];

        // A row is open until it gets a pivot. Only entries in open rows are counted.
        let mut is_open = vec![true; height];
        let mut counts: Vec<usize> =
            basic.iter().map(|&variable| columns[variable].len()).collect();
        let mut singletons = indices_where(basic.len(), |k| counts[k] == 1);
        while let Some(column) = singletons.pop() {
            if let Some(&(row, value)) = columns[basic[column]].iter().find(|&&(i, _)| is_open[i]) {
                pivots.push(Cell { row, column, value });
                is_open[row] = false;
                for &(column, value) in &rows[row] {
                    cells.push(Cell { row, column, value });
                    counts[column] -= 1;
                    if counts[column] == 1 {
                        singletons.push(column);
                    }
                }
            }
        }

        let mut work = height + cells.len();
        let mut rest = vec![];
        for row in 0..height {
            if is_open[row] {
                for &(column, value) in &rows[row] {
                    rest.push(Cell { row, column, value });
                }
            }
        }
        if !rest.is_empty() {
            let mut nucleus = Nucleus::new(height.max(basic.len()), &rest);
            while let Some(pivot) = nucleus.choose_pivot() {
                work += nucleus.eliminate(pivot, &mut cells);
                pivots.push(pivot);
            }
        }
        Self { pivots, cells, work }
    }
}

struct Nucleus {
    /// Only the pattern: the values are in `columns`. Eliminated columns stay listed, since a search
    /// for each in a dense row would take quadratic time. `row_lengths` does not count them.
    rows: Lists,
    row_lengths: Vec<usize>,
    columns: Lists,
    short_rows: Ranking,
    short_columns: Ranking,
    /// The pivot column, as a dense vector. An update zeroes the entries of the rows that it meets.
    pivot_column: Vec<f64>,
}

impl Nucleus {
    /// Starts from these entries, whose rows and columns are below `size`.
    fn new(size: usize, cells: &[Cell]) -> Self {
        let Grid { rows, columns } = Grid::new(size, cells);
        let mut row_lengths = vec![0; size];
        let (mut short_rows, mut short_columns) = (Ranking::new(size), Ranking::new(size));
        for line in 0..size {
            row_lengths[line] = rows[line].len();
            short_rows.set(line, shortness(row_lengths[line]));
            short_columns.set(line, shortness(columns[line].len()));
        }
        Self {
            rows,
            row_lengths,
            columns,
            short_rows,
            short_columns,
            pivot_column: vec![0.0; size],
        }
    }

    /// The best pivot of the shortest column and the shortest row.
    fn choose_pivot(&mut self) -> Option<Cell> {
        let mut best = loop {
            let column = self.short_columns.best()?;
            match self.stable_pivot(column) {
                Some(cell) => break cell,
                None => self.short_columns.set(column, 0.0),
            }
        };
        let row = self.short_rows.best()?;
        for &(column, _) in &self.rows[row] {
            let best_count = self.markowitz_count(best.row, best.column);
            if !self.columns[column].is_empty() && self.markowitz_count(row, column) < best_count {
                let is_better = |cell: &Cell| self.markowitz_count(cell.row, column) < best_count;
                best = self.stable_pivot(column).filter(is_better).unwrap_or(best);
            }
        }
        Some(best)
    }

    /// Of a column's entries that are large enough to pivot on, the one in the shortest row.
    fn stable_pivot(&self, column: usize) -> Option<Cell> {
        let least = PIVOT_THRESHOLD * largest(&self.columns[column]);
        let mut best = None;
        let mut shortest = usize::MAX;
        for &(row, value) in &self.columns[column] {
            if value.abs() > least && self.row_lengths[row] < shortest {
                best = Some(Cell { row, column, value });
                shortest = self.row_lengths[row];
            }
        }
        best
    }

    /// The most entries that a pivot here could create.
    fn markowitz_count(&self, row: usize, column: usize) -> usize {
        (self.row_lengths[row] - 1) * (self.columns[column].len() - 1)
    }

    /// Moves the pivot's row and column to `cells`, and updates the rest. Returns its work.
    fn eliminate(&mut self, pivot: Cell, cells: &mut Vec<Cell>) -> usize {
        let Self { rows, row_lengths, columns, short_rows, short_columns, pivot_column } = self;
        short_columns.set(pivot.column, 0.0);
        short_rows.set(pivot.row, 0.0);
        columns.remove(pivot.column, pivot.row);
        let below = columns.take(pivot.column);
        for &(row, value) in &below {
            row_lengths[row] -= 1;
            pivot_column[row] = value;
            cells.push(Cell { row, column: pivot.column, value });
        }

        let mut work = CHOICE_WORK + below.len();
        for k in 0..rows[pivot.row].len() {
            let (column, _) = rows[pivot.row][k];
            let value = columns.remove(column, pivot.row);
            if value != 0.0 {
                // This column loses a multiple of the pivot's. Rows that it lacks are fill-in.
                let multiple = value / pivot.value;
                for (row, entry) in columns.list_mut(column) {
                    *entry = cancelling_difference(
                        *entry,
                        multiple * mem::take(&mut pivot_column[*row]),
                    );
                }
                for &(row, entry) in &below {
                    let is_fill = mem::replace(&mut pivot_column[row], entry) != 0.0;
                    if is_fill {
                        columns.push(column, (row, -multiple * entry));
                        rows.push(row, (column, 0.0));
                        row_lengths[row] += 1;
                    }
                }
                cells.push(Cell { row: pivot.row, column, value });
                work += 2 + columns[column].len() / 8;
            }
            short_columns.set(column, shortness(columns[column].len()));
        }
        for &(row, _) in &below {
            pivot_column[row] = 0.0;
            short_rows.set(row, shortness(row_lengths[row]));
        }
        work
    }
}

/// A shorter line scores more, but an empty one nothing.
fn shortness(length: usize) -> f64 {
    if length > 0 { 1.0 / length as f64 } else { 0.0 }
}
