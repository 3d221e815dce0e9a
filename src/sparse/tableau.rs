//! A basis, and the one row and one column of its tableau B⁻¹ [A −I] that a pivot needs.
//!
//! When a nonbasic variable rises by 1, each basic variable falls by their entry in the tableau.

use super::factors::{Exchange, Factors, Singular, TINY};
use super::lists::{Entry, Lists, add_to};
use super::matrix::Matrix;
use std::mem;

/// If a pivot's row and column disagree on it by a larger share, the factors have lost accuracy.
const AGREEMENT: f64 = 1e-7;

pub struct Tableau {
    pub matrix: Matrix,
    pub factors: Box<dyn Factors>,
    /// The entering variable's entries, by basic variable.
    pub column: Vec<Entry>,
    /// The leaving variable's entries, by nonbasic variable, and its row of B⁻¹.
    pub row: Vec<Entry>,
    pub inverse_row: Vec<Entry>,
    /// The exchanges since the last factorisation.
    pub updates: usize,
    /// The rows of A, cut down to the `listed` columns, which include all that may enter.
    rows: Lists,
    listed: Vec<bool>,
    /// One a column of A. All zero between calls.
    sums: Vec<f64>,
}

impl Tableau {
    pub fn new(matrix: Matrix, factors: Box<dyn Factors>) -> Self {
        Self {
            factors,
            column: vec![],
            row: vec![],
            inverse_row: vec![],
            updates: 0,
            rows: Lists::default(),
            listed: vec![],
            sums: vec![0.0; matrix.width],
            matrix,
        }
    }

    pub fn factor(&mut self, basic: &[usize]) -> Result<(), Singular> {
        self.updates = 0;
        self.factors.factor(&self.matrix.columns, self.matrix.height, basic)
    }

    /// Leaves the columns that may not enter out of the work of `find_row`.
    pub fn list_columns(&mut self, may_enter: impl Fn(usize) -> bool) {
        let Matrix { width, height, columns, .. } = &self.matrix;
        self.listed = (0..*width).map(&may_enter).collect();
        self.rows.transpose(columns, (0..*width).filter(|&j| may_enter(j)), *height);
    }

    pub fn find_column(&mut self, entering: usize) {
        self.column.clear();
        self.column.extend(&self.matrix.columns[entering]);
        self.factors.solve_entering(&mut self.column);
    }

    pub fn find_inverse_row(&mut self, leaving: usize) {
        self.inverse_row.clear();
        self.inverse_row.push((leaving, 1.0));
        self.factors.solve_leaving(&mut self.inverse_row);
    }

    /// Finds the entries of the variables that may enter.
    pub fn find_row(&mut self, leaving: usize, may_enter: impl Fn(usize) -> bool) {
        self.find_inverse_row(leaving);
        let Self { inverse_row, rows, row, .. } = self;
        let sums = &mut self.sums[..];
        let width = sums.len();
        let mut work = 0;
        for &(i, weight) in inverse_row.iter() {
            add_to(sums, &rows[i], weight);
            work += rows[i].len();
        }

        // Each entry is written, and then kept or not, since a branch here would be a coin toss.
        row.resize(work.min(width) + inverse_row.len() + 1, (0, 0.0));
        let places = &mut row[..];
        let mut kept = 0;
        let mut offer = |variable: usize, entry: f64| {
            places[kept] = (variable, entry);
            kept += usize::from((entry.abs() > TINY) & may_enter(variable));
        };
        if 2 * work > width {
            for (j, sum) in sums.iter_mut().enumerate() {
                offer(j, mem::take(sum));
            }
        } else {
            for &(i, _) in inverse_row.iter() {
                for &(j, _) in &rows[i] {
                    offer(j, mem::take(&mut sums[j]));
                }
            }
        }
        for &(i, weight) in inverse_row.iter() {
            offer(width + i, -weight);
        }
        row.truncate(kept);
    }

    /// The exchange of these two variables, whose column and row were found last. It is `None` if
    /// the two disagree on the pivot: in sign, or at all while fresh factors could do better.
    pub fn propose(&self, entering: usize, leaving: usize) -> Option<Exchange> {
        let &(_, pivot) = self.column.iter().find(|&&(variable, _)| variable == leaving)?;
        let &(_, by_row) = self.row.iter().find(|&&(variable, _)| variable == entering)?;
        let allowed = if self.updates == 0 { 0.5 } else { AGREEMENT };
        let agrees = (pivot - by_row).abs() <= allowed * pivot.abs();
        agrees.then_some(Exchange { entering, leaving, pivot })
    }

    pub fn exchange(&mut self, exchange: Exchange) {
        self.factors.replace(exchange, &self.column);
        self.updates += 1;
        let leaving = exchange.leaving;
        if leaving < self.matrix.width && !mem::replace(&mut self.listed[leaving], true) {
            self.rows.push_across(leaving, &self.matrix.columns[leaving]);
        }
    }
}
