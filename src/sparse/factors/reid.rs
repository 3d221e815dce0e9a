//! Reid's form of the Bartels-Golub update. The entering column takes the leaving one's place in U,
//! permutations shrink the bump that it makes, and row operations eliminate the rest.
//!
//! Rows and columns keep the numbers that the last factorisation gave them.

use super::super::lists::{Entry, Lists, larger_than, to_dense};
use super::bump::{Reduced, Reduction, reduce};
use super::grid::Cell;
use super::lu::renumber;
use super::nucleus::difference;
use super::permuted::Permuted;
use super::{Exchange, Factors, Lu, Singular, Wear};
use std::mem;

/// A larger multiplier makes the two rows change places, which limits the growth of errors.
const MOST_MULTIPLIER: f64 = 100.0;

pub struct Reid {
    reduction: Reduction,
    /// It keeps L and the numbering. Its U has moved to `upper`.
    lu: Lu,
    operations: Vec<Operation>,
    upper: Permuted,
    /// The entering column, after L⁻¹ and the operations.
    spike: Vec<Entry>,
    /// The operations that solves have met.
    waste: usize,
    is_singular: bool,
    moves: usize,
}

/// Row `target` loses `multiplier` times row `source`.
struct Operation {
    target: usize,
    source: usize,
    multiplier: f64,
}

impl Reid {
    pub fn new(reduction: Reduction) -> Self {
        Self {
            reduction,
            lu: Lu::default(),
            operations: vec![],
            upper: Permuted::default(),
            spike: vec![],
            waste: 0,
            is_singular: false,
            moves: 0,
        }
    }

    /// With the spike last, the bump is upper Hessenberg. The row without a pivot travels down it,
    /// and loses its entry in each pivot's column. Returns the row that arrives.
    fn eliminate(&mut self, mut row: usize, inside: &mut [Cell]) -> usize {
        for pivot in inside {
            let mut cell = self.upper.take(row, pivot.column);
            if cell.value.abs() > MOST_MULTIPLIER * pivot.value.abs() {
                mem::swap(pivot, &mut cell);
                row = cell.row;
            }
            if cell.value != 0.0 {
                let multiplier = cell.value / pivot.value;
                self.subtract(Operation { target: row, source: pivot.row, multiplier });
            }
        }
        row
    }

    fn subtract(&mut self, operation: Operation) {
        let Operation { target, source, multiplier } = operation;
        let entries = self.upper.rows[source].to_vec();
        for (column, entry) in entries {
            let old = self.upper.take(target, column);
            let value = difference(old.value, multiplier * entry);
            if value != 0.0 {
                self.upper.put(Cell { value, ..old });
            }
        }
        self.operations.push(operation);
    }
}

impl Factors for Reid {
    fn factor(&mut self, columns: &Lists, height: usize, basic: &[usize]) -> Result<(), Singular> {
        self.lu.factor(columns, height, basic)?;
        let upper = mem::take(&mut self.lu.upper);
        let pivot = |(k, inverse): (usize, &f64)| Cell { row: k, column: k, value: 1.0 / inverse };
        self.upper = Permuted {
            rows: upper.rows,
            columns: upper.columns,
            pivots: self.lu.inverse_pivots.iter().enumerate().map(pivot).collect(),
            row_ranks: (0..height).collect(),
            column_ranks: (0..height).collect(),
        };
        self.operations.clear();
        self.waste = 0;
        self.is_singular = false;
        Ok(())
    }

    fn solve(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        self.lu.solve_lower(vector, tiny);
        let mut values = to_dense(vector, self.upper.pivots.len());
        for &Operation { target, source, multiplier } in &self.operations {
            values[target] = difference(values[target], multiplier * values[source]);
        }
        self.waste += self.operations.len();
        self.spike = larger_than(tiny, values.iter().copied());
        *vector = self.upper.solve(values, tiny);
        renumber(vector, &self.lu.ranked_variables);
    }

    fn solve_transposed(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        renumber(vector, &self.lu.variable_ranks);
        let mut values = self.upper.solve_transposed(to_dense(vector, self.upper.pivots.len()));
        for &Operation { target, source, multiplier } in self.operations.iter().rev() {
            values[source] = difference(values[source], multiplier * values[target]);
        }
        *vector = larger_than(tiny, values);
        self.lu.solve_lower_transposed(vector, tiny);
    }

    fn replace(&mut self, Exchange { entering, leaving, .. }: Exchange, _: &[Entry]) {
        let column = self.lu.variable_ranks[leaving];
        self.lu.variable_ranks[entering] = column;
        self.lu.ranked_variables[column] = entering;
        while let Some(&(row, _)) = self.upper.columns[column].first() {
            self.upper.take(row, column);
        }
        for &(row, value) in &self.spike {
            self.upper.put(Cell { row, column, value });
        }

        let first = self.upper.column_ranks[column];
        let Reduced { front, mut inside, back, spike, moves } =
            reduce(&mut self.upper, column, self.reduction);
        let row = self.eliminate(self.upper.pivots[first].row, &mut inside);
        let last = self.upper.take(row, spike);
        self.upper.reorder(first, &[front, inside, vec![last], back].concat());
        self.is_singular = last.value == 0.0;
        self.moves += moves;
    }

    fn wear(&self) -> Wear {
        if self.is_singular { Wear::Broken } else { self.lu.wear_after(self.waste) }
    }

    fn singleton_moves(&self) -> usize {
        self.moves
    }
}
