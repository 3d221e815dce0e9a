//! The naive method, which has no update.

use super::super::lists::{Entry, Lists};
use super::{Exchange, Factors, Lu, Singular, Wear};

#[derive(Default)]
pub struct Afresh {
    lu: Lu,
    is_stale: bool,
}

impl Factors for Afresh {
    fn factor(&mut self, columns: &Lists, height: usize, basic: &[usize]) -> Result<(), Singular> {
        self.is_stale = false;
        self.lu.factor(columns, height, basic)
    }

    fn solve(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        self.lu.solve(vector, tiny);
    }

    fn solve_transposed(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        self.lu.solve_transposed(vector, tiny);
    }

    fn replace(&mut self, _: Exchange, _: &[Entry]) {
        self.is_stale = true;
    }

    fn wear(&self) -> Wear {
        if self.is_stale { Wear::Broken } else { Wear::Slight }
    }
}
