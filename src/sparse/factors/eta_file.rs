//! The product form: B⁻¹ is the inverse of the last factorisation, times one matrix for each pivot.

use super::super::lists::{Entry, Lists, add_to, dot, larger_than, to_dense};
use super::{Exchange, Factors, Lu, Singular, Wear};

#[derive(Default)]
pub struct EtaFile {
    lu: Lu,
    /// Each exchange, and the solved column that it brought in.
    etas: Vec<(Exchange, Vec<Entry>)>,
    variables: usize,
    /// The entries of the etas that solves have met.
    waste: usize,
}

impl Factors for EtaFile {
    fn factor(&mut self, columns: &Lists, height: usize, basic: &[usize]) -> Result<(), Singular> {
        self.etas.clear();
        self.variables = columns.count();
        self.waste = 0;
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
        *vector = larger_than(tiny, values);
    }

    fn solve_transposed(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        let mut values = to_dense(vector, self.variables);
        for (exchange, column) in self.etas.iter().rev() {
            let own = std::mem::take(&mut values[exchange.entering]);
            values[exchange.leaving] = (own - dot(column, &values)) / exchange.pivot;
            self.waste += column.len();
        }
        *vector = larger_than(0.0, values);
        self.lu.solve_transposed(vector, tiny);
    }

    fn replace(&mut self, exchange: Exchange, column: &[Entry]) {
        self.etas.push((exchange, column.to_vec()));
    }

    fn wear(&self) -> Wear {
        self.lu.wear_after(self.waste)
    }
}
