//! The explicit inverse B⁻¹, with a rank-one update.

use super::super::lists::{Entry, Lists, dot, larger_than, to_dense};
use super::{Exchange, Factors, Lu, Singular, Wear};
use std::mem;

#[derive(Default)]
pub struct Inverse {
    /// One a variable. Those of the nonbasic variables are empty.
    rows: Vec<Vec<f64>>,
    height: usize,
}

impl Factors for Inverse {
    fn factor(&mut self, columns: &Lists, height: usize, basic: &[usize]) -> Result<(), Singular> {
        let mut lu = Lu::default();
        lu.factor(columns, height, basic)?;
        self.height = height;
        self.rows = vec![vec![]; columns.count()];
        for &variable in basic {
            let mut row = vec![(variable, 1.0)];
            lu.solve_transposed(&mut row, 0.0);
            self.rows[variable] = to_dense(&row, height);
        }
        Ok(())
    }

    fn solve(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        let value = |row: &Vec<f64>| if row.is_empty() { 0.0 } else { dot(vector, row) };
        *vector = larger_than(tiny, self.rows.iter().map(value));
    }

    fn solve_transposed(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        let mut sums = vec![0.0; self.height];
        for &(variable, weight) in vector.iter() {
            add_row(&mut sums, &self.rows[variable], weight);
        }
        *vector = larger_than(tiny, sums);
    }

    fn replace(&mut self, Exchange { entering, leaving, pivot }: Exchange, column: &[Entry]) {
        let row: Vec<f64> = mem::take(&mut self.rows[leaving]).iter().map(|a| a / pivot).collect();
        for &(variable, entry) in column {
            add_row(&mut self.rows[variable], &row, -entry);
        }
        self.rows[entering] = row;
    }

    fn wear(&self) -> Wear {
        Wear::Slight
    }
}

fn add_row(sums: &mut [f64], row: &[f64], weight: f64) {
    for (sum, entry) in sums.iter_mut().zip(row) {
        *sum += weight * entry;
    }
}
