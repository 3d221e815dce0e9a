//! The factors B = L U, with Forrest and Tomlin's update.
//!
//! Rows and variables are renumbered by the *rank* of their pivot, which makes both factors
//! triangular. An exchange retires the leaving variable's rank, and gives a new last rank to the
//! entering variable and to a combination of rows that is zero in all the other columns. So it only
//! appends a row to L and a column to U.

use super::super::lists::{Entry, Lists};
use super::elimination::{Cell, Elimination};
use super::sweep::{Order, Sweep};
use super::{Exchange, Factors, Singular, TINY, Wear};
use std::mem;

/// An entry costs about this many times more in a factorisation than in a solve.
const FACTORING_COST: usize = 10;

/// A triangular matrix without its diagonal, kept both ways.
#[derive(Default)]
pub struct Triangle {
    pub rows: Lists,
    pub columns: Lists,
}

#[derive(Default)]
pub struct Lu {
    /// Its diagonal is all ones.
    pub lower: Triangle,
    pub upper: Triangle,
    /// One over U's diagonal. It is zero at a retired rank, so that solves ignore that rank.
    pub inverse_pivots: Vec<f64>,
    pub row_ranks: Vec<usize>,
    pub variable_ranks: Vec<usize>,
    pub ranked_rows: Vec<usize>,
    pub ranked_variables: Vec<usize>,
    /// L⁻¹ times the entering column, and U⁻ᵀ times the leaving unit vector.
    spike: Vec<Entry>,
    combination: Vec<Entry>,
    /// The entries that the last factorisation handled, and the appended ones that solves have met.
    price: usize,
    waste: usize,
    sweep: Sweep,
    elimination: Elimination,
}

impl Lu {
    /// The wear once updates have made the solves meet this many more entries.
    pub fn wear_after(&self, waste: usize) -> Wear {
        if waste > FACTORING_COST * self.price { Wear::Slow } else { Wear::Slight }
    }

    pub fn solve_lower(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        renumber(vector, &self.row_ranks);
        self.sweep.solve(vector, &self.lower.columns, Order::Rising, |_| 1.0, tiny);
    }

    fn solve_upper(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        let inverses = &self.inverse_pivots[..];
        self.sweep.solve(vector, &self.upper.columns, Order::Falling, |k| inverses[k], tiny);
        let appended = vector.iter().take_while(|&&(rank, _)| rank >= self.ranked_rows.len());
        self.waste += appended.map(|&(rank, _)| 2 + self.upper.columns[rank].len()).sum::<usize>();
        renumber(vector, &self.ranked_variables);
    }

    fn solve_upper_transposed(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        renumber(vector, &self.variable_ranks);
        let inverses = &self.inverse_pivots[..];
        self.sweep.solve(vector, &self.upper.rows, Order::Rising, |k| inverses[k], tiny);
    }

    pub fn solve_lower_transposed(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        self.sweep.solve(vector, &self.lower.rows, Order::Falling, |_| 1.0, tiny);
        let appended = vector.partition_point(|&(rank, _)| rank >= self.ranked_rows.len());
        for (rank, _) in vector.drain(..appended) {
            self.waste += 2 * (2 + self.lower.rows[rank].len());
        }
        renumber(vector, &self.ranked_rows);
    }
}

impl Factors for Lu {
    fn factor(&mut self, columns: &Lists, height: usize, basic: &[usize]) -> Result<(), Singular> {
        self.elimination.run(columns, height, basic)?;
        let Elimination { pivots, cells, work, .. } = &self.elimination;
        self.price = *work;
        self.waste = 0;
        self.row_ranks.resize(height, 0);
        self.variable_ranks.resize(columns.count(), 0);
        self.ranked_rows = pivots.iter().map(|pivot| pivot.row).collect();
        self.ranked_variables = pivots.iter().map(|pivot| basic[pivot.column]).collect();
        self.inverse_pivots = pivots.iter().map(|pivot| 1.0 / pivot.value).collect();
        let size = pivots.len();
        let mut column_ranks = vec![0; size];
        for (rank, pivot) in pivots.iter().enumerate() {
            self.row_ranks[pivot.row] = rank;
            self.variable_ranks[basic[pivot.column]] = rank;
            column_ranks[pivot.column] = rank;
        }
        let (mut below, mut above) = (vec![], Vec::with_capacity(cells.len()));
        for cell in cells {
            let (row, column) = (self.row_ranks[cell.row], column_ranks[cell.column]);
            if row > column {
                below.push(Cell { row, column, value: cell.value * self.inverse_pivots[column] });
            } else if row < column {
                above.push(Cell { row, column, value: cell.value });
            }
        }
        self.lower.fill(&below, size);
        self.upper.fill(&above, size);
        Ok(())
    }

    fn solve(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        self.solve_lower(vector, tiny);
        self.solve_upper(vector, tiny);
    }

    fn solve_transposed(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        self.solve_upper_transposed(vector, tiny);
        self.solve_lower_transposed(vector, tiny);
    }

    fn solve_entering(&mut self, column: &mut Vec<Entry>) {
        self.solve_lower(column, TINY);
        self.spike.clone_from(column);
        self.solve_upper(column, TINY);
    }

    fn solve_leaving(&mut self, unit: &mut Vec<Entry>) {
        self.solve_upper_transposed(unit, TINY);
        self.combination.clone_from(unit);
        self.solve_lower_transposed(unit, TINY);
    }

    fn replace(&mut self, Exchange { entering, leaving, pivot }: Exchange, _: &[Entry]) {
        let retired = self.variable_ranks[leaving];
        let inverse_pivot = mem::take(&mut self.inverse_pivots[retired]);
        // The new row holds the retired one once. L's entries are subtracted, hence the sign.
        for (_, weight) in &mut self.combination {
            *weight /= -inverse_pivot;
        }
        let inverses = &self.inverse_pivots;
        self.spike.retain(|&(rank, _)| inverses[rank] != 0.0);
        self.lower.append(&self.combination, &[]);
        self.upper.append(&[], &self.spike);
        self.variable_ranks[entering] = self.ranked_variables.len();
        self.ranked_variables.push(entering);
        self.inverse_pivots.push(inverse_pivot / pivot);
    }

    fn wear(&self) -> Wear {
        self.wear_after(self.waste)
    }
}

impl Triangle {
    fn fill(&mut self, cells: &[Cell], size: usize) {
        let mut row_rooms = vec![0; size];
        let mut column_rooms = vec![0; size];
        for cell in cells {
            row_rooms[cell.row] += 1;
            column_rooms[cell.column] += 1;
        }
        self.rows.reset(row_rooms.into_iter());
        self.columns.reset(column_rooms.into_iter());
        for &Cell { row, column, value } in cells {
            self.rows.push(row, (column, value));
            self.columns.push(column, (row, value));
        }
    }

    /// Adds a last row and a last column.
    fn append(&mut self, row: &[Entry], column: &[Entry]) {
        let rank = self.rows.count();
        self.rows.add_list(row.iter().copied());
        self.columns.push_across(rank, row);
        self.columns.add_list(column.iter().copied());
        self.rows.push_across(rank, column);
    }
}

pub fn renumber(vector: &mut [Entry], numbers: &[usize]) {
    for (index, _) in vector {
        *index = numbers[*index];
    }
}
