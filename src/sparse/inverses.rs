//! Two textbook ways to keep B⁻¹ itself: in product form, and as an explicit matrix.

use super::super::problem::{add_multiple, sparse_dot};
use super::factors::{Exchange, Factors, Singular};
use super::lists::{Entry, Lists, add_to, to_dense, to_sparse};
use super::lu::Lu;
use std::mem;

/// The inverse of the last factorisation, times one eta matrix for each pivot since.
#[derive(Default)]
pub struct EtaFile {
    lu: Lu,
    /// Each exchange, and the solved column that it brought in.
    etas: Vec<(Exchange, Vec<Entry>)>,
    variables: usize,
    /// The entries of the etas that solves have met.
    update_work: usize,
}

impl Factors for EtaFile {
    fn factor(&mut self, columns: &Lists, height: usize, basic: &[usize]) -> Result<(), Singular> {
        self.etas.clear();
        self.variables = columns.count();
        self.update_work = 0;
        self.lu.factor(columns, height, basic)
    }

    fn solve(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        self.lu.solve(vector, tiny);
        let mut values = to_dense(vector, self.variables);
        for (exchange, column) in &self.etas {
            let step = values[exchange.leaving] / exchange.pivot;
            if step != 0.0 {
                add_to(&mut values, column, -step);
                values[exchange.leaving] = 0.0;
                values[exchange.entering] = step;
            }
        }
        *vector = to_sparse(tiny, &values);
    }

    fn solve_transposed(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        let mut values = to_dense(vector, self.variables);
        for (exchange, column) in self.etas.iter().rev() {
            let own = mem::take(&mut values[exchange.entering]);
            values[exchange.leaving] = (own - sparse_dot(column, &values)) / exchange.pivot;
            // The solves with B itself meet about as many entries.
            self.update_work += 2 * column.len();
        }
        *vector = to_sparse(0.0, &values);
        self.lu.solve_transposed(vector, tiny);
    }

    fn replace(&mut self, exchange: Exchange, column: &[Entry]) {
        self.etas.push((exchange, column.to_vec()));
    }

    fn is_slow(&self) -> bool {
        self.lu.is_slow_after(self.update_work)
    }

    fn is_singular(&self) -> bool {
        false
    }
}

/// The explicit inverse, with a rank-one update.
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
        let value = |row: &Vec<f64>| if row.is_empty() { 0.0 } else { sparse_dot(vector, row) };
        let values: Vec<f64> = self.rows.iter().map(value).collect();
        *vector = to_sparse(tiny, &values);
    }

    fn solve_transposed(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        let mut sums = vec![0.0; self.height];
        for &(variable, weight) in vector.iter() {
            add_multiple(&mut sums, weight, &self.rows[variable]);
        }
        *vector = to_sparse(tiny, &sums);
    }

    fn replace(&mut self, Exchange { entering, leaving, pivot }: Exchange, column: &[Entry]) {
        let row: Vec<f64> = mem::take(&mut self.rows[leaving]).iter().map(|a| a / pivot).collect();
        for &(variable, entry) in column {
            add_multiple(&mut self.rows[variable], -entry, &row);
        }
        self.rows[entering] = row;
    }

    fn is_slow(&self) -> bool {
        false
    }

    fn is_singular(&self) -> bool {
        false
    }
}
