//! A basis, and the one row and one column of its tableau B⁻¹ [A −I] that a pivot needs.
//!
//! When a nonbasic variable rises by 1, each basic variable falls by their entry in the tableau.

use super::super::dictionary::hash;
use super::super::problem::BasisStatus;
use super::factors::{Exchange, Factors, Singular, TINY};
use super::lists::{Entry, Lists, add_to, larger_than, to_dense};
use super::matrix::Matrix;
use super::vertex::Freedom;
use std::mem;

/// If a pivot's row and column disagree on it by a larger share, the factors have lost accuracy.
const AGREEMENT: f64 = 1e-7;
/// The orders of elimination in which a basis must fail, to count as singular.
const ORDERS: usize = 4;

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
    seed: Option<u64>,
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
            seed: None,
            rows: Lists::default(),
            listed: vec![],
            sums: vec![0.0; matrix.width],
            matrix,
        }
    }

    /// A basis can seem singular in one order of elimination only, so this tries a few.
    pub fn factor(&mut self, mut basic: Vec<usize>) -> Result<(), Singular> {
        self.updates = 0;
        let mut tries = 0;
        loop {
            if let Some(seed) = self.seed {
                basic.sort_by_cached_key(|&variable| hash(seed, variable));
            }
            let result = self.factors.factor(&self.matrix.columns, self.matrix.height, &basic);
            tries += 1;
            if result.is_ok() || tries == ORDERS || basic.len() != self.matrix.height {
                return result;
            }
            self.shuffle();
        }
    }

    /// Makes later factorisations take the columns in another order.
    pub fn shuffle(&mut self) {
        self.seed = Some(self.seed.map_or(1, |seed| seed + 1));
    }

    /// Leaves the columns that may not enter out of the work of `find_row`.
    pub fn list_columns(&mut self, freedoms: &[Freedom]) {
        let Self { matrix: Matrix { width, height, columns }, rows, listed, .. } = self;
        *listed = freedoms[..*width].iter().map(|freedom| freedom.any()).collect();
        rows.transpose(*height, || (0..*width).filter(|&j| listed[j]).map(|j| (j, &columns[j])));
    }

    /// The values of the basic variables whose columns add up to `sums`.
    pub fn values(&mut self, sums: impl IntoIterator<Item = f64>) -> Vec<Entry> {
        let mut values = larger_than(0.0, sums);
        self.factors.solve(&mut values, 0.0);
        values
    }

    /// The weights of the rows with which each basic column adds up to its cost.
    pub fn duals(&mut self, costs: impl Iterator<Item = f64>, places: &[BasisStatus]) -> Vec<f64> {
        let mut duals = larger_than(0.0, costs);
        duals.retain(|&(variable, _)| places[variable] == BasisStatus::Basic);
        self.factors.solve_transposed(&mut duals, 0.0);
        to_dense(&duals, self.matrix.height)
    }

    pub fn find_column(&mut self, entering: usize) {
        self.column.clear();
        self.column.extend(&self.matrix.columns[entering]);
        self.factors.solve(&mut self.column, TINY);
    }

    /// Finds the entries of the variables that may enter.
    pub fn find_row(&mut self, leaving: usize, freedoms: &[Freedom]) {
        let Self { inverse_row, rows, row, .. } = self;
        inverse_row.clear();
        inverse_row.push((leaving, 1.0));
        self.factors.solve_transposed(inverse_row, TINY);
        let sums = &mut self.sums[..];
        let width = sums.len();
        let mut work = 0;
        for &(i, weight) in inverse_row.iter() {
            add_to(sums, &rows[i], weight);
            work += rows[i].len();
        }

        // Each entry is written, and then kept or not, since a branch here would be a coin toss.
        row.resize(work.min(width) + inverse_row.len() + 1, (0, 0.0));
        let slots = &mut row[..];
        let mut kept = 0;
        let mut offer = |variable: usize, entry: f64| {
            slots[kept] = (variable, entry);
            kept += usize::from((entry.abs() > TINY) & freedoms[variable].any());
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

    /// The entries of the row and the column, which a pivot's cost follows.
    pub fn entries(&self) -> usize {
        self.row.len() + self.column.len()
    }

    /// The entry where the column and the row that were found last meet. It is `None` if the two
    /// disagree on it: by half, or at all while fresh factors could do better.
    pub fn agreed_pivot(&self, entering: usize, leaving: usize) -> Option<f64> {
        let &(_, pivot) = self.column.iter().find(|&&(variable, _)| variable == leaving)?;
        let &(_, by_row) = self.row.iter().find(|&&(variable, _)| variable == entering)?;
        let allowed = if self.updates == 0 { 0.5 } else { AGREEMENT };
        ((pivot - by_row).abs() <= allowed * pivot.abs()).then_some(pivot)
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
