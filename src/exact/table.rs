//! The problem in integers, and the one operation that is done on its rows.

use super::super::dictionary::MAX_CELLS;
use super::{Answer, BigInt, NoOptimum, Optimum, Ratio};

/// `[[a, b], [c, 0]]`, with each row multiplied by the least factor that makes it whole.
pub struct Table {
    pub rows: Vec<Vec<BigInt>>,
}

/// What a table's rows were multiplied by.
pub struct Multipliers {
    rows: Vec<Ratio>,
    objective: Ratio,
}

impl Table {
    pub fn new(
        rows: impl ExactSizeIterator<Item = (Vec<Ratio>, Ratio)>,
        costs: Vec<Ratio>,
    ) -> (Self, Multipliers) {
        let (m, n) = (rows.len(), costs.len());
        let fits = (m + 2).saturating_mul(n + 2) <= MAX_CELLS;
        assert!(fits, "exact: {} rows of {} columns pass the limit of 2^28 cells", m, n);
        let mut table = Self { rows: vec![] };
        let rows = rows.map(|(row, limit)| table.push(row, limit)).collect();
        let objective = table.push(costs, Ratio::default());
        (table, Multipliers { rows, objective })
    }

    /// The number of constraints, which is also the index of the objective's row.
    pub fn height(&self) -> usize {
        self.rows.len() - 1
    }

    /// The number of variables, which is also the index of the limits' column.
    pub fn width(&self) -> usize {
        self.rows[0].len() - 1
    }

    /// Adds a row, and returns the factor that made it whole.
    fn push(&mut self, mut row: Vec<Ratio>, limit: Ratio) -> Ratio {
        row.push(limit);
        let mut factor = BigInt::from(1);
        for entry in row.iter().filter(|entry| !entry.is_whole()) {
            factor *= entry.denominator() / entry.denominator().gcd(&factor);
        }
        let whole = |entry: &Ratio| &factor / entry.denominator() * entry.numerator();
        self.rows.push(row.iter().map(whole).collect());
        factor.into()
    }
}

impl Multipliers {
    /// Turns an answer to the table into one to the problem that it was made from.
    pub fn undo(&self, mut answer: Answer) -> Answer {
        if let Ok(Optimum { y, .. }) | Err(NoOptimum::Infeasible { y }) = &mut answer {
            for (weight, factor) in y.iter_mut().zip(&self.rows) {
                // Reducing a long fraction again is slow.
                if *factor != self.objective {
                    *weight *= factor / &self.objective;
                }
            }
        }
        answer.map(|best| Optimum { value: best.value / &self.objective, ..best })
    }
}

/// A step of Bareiss's elimination, which keeps every entry whole.
pub struct Elimination<'a> {
    pub pivot_row: &'a [BigInt],
    pub pivot: &'a BigInt,
    pub previous_pivot: &'a BigInt,
}

impl Elimination<'_> {
    /// `row = (row × pivot − factor × pivot_row) / previous_pivot`. The results are minors of the
    /// input, so the division is exact.
    pub fn apply(&self, row: &mut [BigInt], factor: &BigInt) {
        let rescales = self.pivot != self.previous_pivot;
        if factor.is_zero() && !rescales {
            return;
        }
        for (entry, term) in row.iter_mut().zip(self.pivot_row) {
            let changes = !term.is_zero() || (rescales && !entry.is_zero());
            if changes {
                *entry = (&*entry * self.pivot - factor * term) / self.previous_pivot;
            }
        }
    }
}
