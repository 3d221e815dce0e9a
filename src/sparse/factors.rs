//! What the pivots need from the basis matrix B, however it is kept.

use super::lists::{Entry, Lists};

/// An entry of the tableau that is no larger is taken for rounding, and dropped.
pub const ZERO_TOLERANCE: f64 = 1e-14;

/// B has one row for each row of the problem, and one column for each basic variable. A vector is
/// indexed by row or by variable accordingly. Entries given with the same index add up.
pub trait Factors {
    /// Starts from the columns of the basic variables. After an error, nothing can be solved.
    fn factor(&mut self, columns: &Lists, height: usize, basic: &[usize]) -> Result<(), Singular>;

    /// Multiplies by B⁻¹, and drops the entries that are no larger than `tiny`.
    fn solve(&mut self, vector: &mut Vec<Entry>, tiny: f64);

    /// The same with B⁻ᵀ.
    fn solve_transposed(&mut self, vector: &mut Vec<Entry>, tiny: f64);

    /// Exchanges two columns. The last `solve` was of the entering column, and gave `column`. The
    /// last `solve_transposed` was of the leaving variable's unit vector.
    fn replace(&mut self, exchange: Exchange, column: &[Entry]);

    /// Whether the exchanges have lengthened the solves by as much as a factorisation would cost.
    fn is_slow(&self) -> bool;

    /// Whether the last exchange left a zero pivot, so that nothing can be solved before `factor`.
    fn is_singular(&self) -> bool;

    /// The number of singletons that bump reductions have moved.
    fn singleton_moves(&self) -> usize {
        0
    }
}

#[derive(Clone, Copy)]
pub struct Exchange {
    pub entering: usize,
    pub leaving: usize,
    /// The entry of the tableau where the two meet.
    pub pivot: f64,
}

/// The variables and the rows that got no pivot. Without the former, and with the variables of the
/// latter, B is square and invertible.
#[derive(Debug)]
pub struct Singular {
    pub variables: Vec<usize>,
    pub rows: Vec<usize>,
}
