//! The fast path: proves a guessed basis optimal by eliminating only its square part.

use super::guess::Guess;
use super::table::Elimination;
use super::{BigInt, Optimum, Ratio, Table};

/// The table's optimum, if the guessed basis gives it.
pub fn confirm(table: &Table, guess: &Guess) -> Option<Optimum<Ratio>> {
    let (m, n) = (table.height(), table.width());
    let entry = |i: usize, j: usize| &table.rows[i][j];
    let square = Square::eliminate(table, guess)?;
    let scale = &square.determinant;

    // Both x and y are whole, because they are multiplied by `scale`.
    let mut x = vec![BigInt::default(); n];
    let values = square.substitute(|i, j| &square.rows[i][j]);
    for (value, &j) in values.into_iter().zip(&guess.basic_columns) {
        x[j] = value;
    }
    let mut y = vec![BigInt::default(); m];
    let weights = square.substitute(|i, j| &square.rows[j][i]);
    for (weight, origin) in weights.into_iter().zip(&square.origins) {
        y[origin.row] = if origin.negated { -weight } else { weight };
    }

    let row_sum = |i| guess.basic_columns.iter().map(|&j| entry(i, j) * &x[j]).sum::<BigInt>();
    let column_sum = |j| guess.tight_rows.iter().map(|&i| entry(i, j) * &y[i]).sum::<BigInt>();
    let both_feasible = x.iter().chain(&y).all(|value| value.signum() >= 0)
        && (0..m).all(|i| row_sum(i) <= entry(i, n) * scale)
        && (0..n).all(|j| column_sum(j) >= entry(m, j) * scale);
    let primal_value = row_sum(m);
    let dual_value = column_sum(n);
    let proven = both_feasible && primal_value == dual_value;
    let ratio = |value: &BigInt| Ratio::new(value.clone(), scale.clone());
    let ratios = |values: &[BigInt]| values.iter().map(ratio).collect();
    proven.then(|| Optimum { value: ratio(&primal_value), x: ratios(&x), y: ratios(&y) })
}

/// The tight rows by the basic columns, bordered by their limits and costs, after elimination.
struct Square {
    /// The upper triangle solves for x. The lower one keeps the factors, which solve for y.
    rows: Vec<Vec<BigInt>>,
    origins: Vec<Origin>,
    /// The last pivot, which is positive.
    determinant: BigInt,
}

/// The row of the table that a row of the square began as.
struct Origin {
    row: usize,
    negated: bool,
}

impl Square {
    /// `None` if the guess is not square, or is singular.
    fn eliminate(table: &Table, guess: &Guess) -> Option<Self> {
        let size = guess.basic_columns.len();
        if guess.tight_rows.len() != size {
            return None;
        }
        let columns = [&guess.basic_columns[..], &[table.width()]].concat();
        let part = |&i: &usize| columns.iter().map(|&j| table.rows[i][j].clone()).collect();
        let mut square = Self {
            rows: guess.tight_rows.iter().chain(&[table.height()]).map(part).collect(),
            origins: guess.tight_rows.iter().map(|&row| Origin { row, negated: false }).collect(),
            determinant: 1.into(),
        };
        for j in 0..size {
            let i = (j..size).find(|&i| !square.rows[i][j].is_zero())?;
            square.rows.swap(i, j);
            square.origins.swap(i, j);
            square.pivot_on_diagonal(j);
        }
        Some(square)
    }

    fn pivot_on_diagonal(&mut self, j: usize) {
        // With positive pivots, those of a network are all 1, and most rows need no change.
        if self.rows[j][j].signum() < 0 {
            self.rows[j] = self.rows[j].iter().map(|entry| -entry).collect();
            self.origins[j].negated = true;
        }
        let (done, below) = self.rows.split_at_mut(j + 1);
        let pivot = &done[j][j];
        let pivot_row = &done[j][j + 1..];
        let step = Elimination { pivot_row, pivot, previous_pivot: &self.determinant };
        for row in below {
            let (factors, rest) = row.split_at_mut(j + 1);
            step.apply(rest, &factors[j]);
        }
        self.determinant = pivot.clone();
    }

    /// Solves the triangle whose right-hand side is its last column, times the determinant.
    fn substitute<'a>(&self, triangle: impl Fn(usize, usize) -> &'a BigInt) -> Vec<BigInt> {
        let size = self.origins.len();
        let mut values = vec![BigInt::default(); size];
        for i in (0..size).rev() {
            let known: BigInt = (i + 1..size).map(|j| triangle(i, j) * &values[j]).sum();
            values[i] = (triangle(i, size) * &self.determinant - known) / triangle(i, i);
        }
        values
    }
}
