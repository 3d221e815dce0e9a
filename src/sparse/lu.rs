//! The factors B = L U, with Forrest and Tomlin's update.
//!
//! Rows and variables are renumbered by the *rank* of their pivot, its place in the pivot order,
//! which makes both factors triangular.
//!
//! An exchange retires the leaving variable's rank, and gives a new last rank to the entering
//! variable and to a combination of rows that is zero in all the other columns. So it only appends
//! a row to L and a column to U.

use super::elimination::Elimination;
use super::factors::{Exchange, Factors, Singular};
use super::lists::{Entry, Grid, Lists, indices_where, renumber};
use super::triangular::{Order, TriangularSolver};
use std::mem;

/// The rank of a row or a column that has no pivot.
const UNRANKED: usize = usize::MAX;
/// An entry costs about this many times more in a factorisation than in a solve.
const FACTORING_COST: usize = 40;

#[derive(Default)]
pub struct Lu {
    /// Neither holds its diagonal. That of L is all ones.
    lower: Grid,
    pub upper: Grid,
    /// One over U's diagonal. It is zero at a retired rank, so that solves ignore that rank.
    pub inverse_pivots: Vec<f64>,
    row_ranks: Vec<usize>,
    pub variable_ranks: Vec<usize>,
    ranked_rows: Vec<usize>,
    pub ranked_variables: Vec<usize>,
    /// The last solve of each kind, half done. For an exchange they are L⁻¹ times the entering
    /// column, and U⁻ᵀ times the leaving unit vector.
    spike: Vec<Entry>,
    combination: Vec<Entry>,
    /// The entries that the last factorisation handled.
    factor_work: usize,
    /// The entries that it left in the factors.
    fresh_entries: usize,
    triangular: TriangularSolver,
}

impl Lu {
    /// Whether a factorisation costs less than this many more entries in the solves.
    pub fn is_slow_after(&self, update_work: usize) -> bool {
        update_work > FACTORING_COST * self.factor_work
    }

    /// The entries of L and U, with the diagonal.
    fn stored(&self) -> usize {
        self.lower.rows.stored() + self.upper.columns.stored() + self.inverse_pivots.len()
    }

    pub fn solve_lower(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        renumber(vector, &self.row_ranks);
        self.triangular.solve(vector, &self.lower.columns, Order::Rising, &[], tiny);
    }

    pub fn solve_lower_transposed(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        self.triangular.solve(vector, &self.lower.rows, Order::Falling, &[], tiny);
        vector.retain(|&(rank, _)| rank < self.ranked_rows.len());
        renumber(vector, &self.ranked_rows);
    }
}

impl Factors for Lu {
    fn factor(&mut self, columns: &Lists, height: usize, basic: &[usize]) -> Result<(), Singular> {
        let Elimination { pivots, cells, work } = Elimination::new(columns, height, basic);
        *self = Self {
            row_ranks: vec![UNRANKED; height],
            variable_ranks: vec![UNRANKED; columns.count()],
            factor_work: work,
            ..Self::default()
        };
        for (rank, pivot) in pivots.iter().enumerate() {
            self.row_ranks[pivot.row] = rank;
            self.variable_ranks[basic[pivot.column]] = rank;
            self.ranked_rows.push(pivot.row);
            self.ranked_variables.push(basic[pivot.column]);
            self.inverse_pivots.push(1.0 / pivot.value);
        }
        if pivots.len() < height.max(basic.len()) {
            let mut variables = basic.to_vec();
            variables.retain(|&variable| self.variable_ranks[variable] == UNRANKED);
            let rows = indices_where(height, |row| self.row_ranks[row] == UNRANKED);
            return Err(Singular { variables, rows });
        }

        let (mut below, mut above) = (vec![], vec![]);
        for mut cell in cells {
            cell.row = self.row_ranks[cell.row];
            cell.column = self.variable_ranks[basic[cell.column]];
            if cell.row > cell.column {
                cell.value *= self.inverse_pivots[cell.column];
                below.push(cell);
            } else if cell.row < cell.column {
                above.push(cell);
            }
        }
        self.lower = Grid::new(height, &below);
        self.upper = Grid::new(height, &above);
        self.fresh_entries = self.stored();
        Ok(())
    }

    fn solve(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        self.solve_lower(vector, tiny);
        self.spike.clone_from(vector);
        self.triangular.solve(
            vector,
            &self.upper.columns,
            Order::Falling,
            &self.inverse_pivots,
            tiny,
        );
        renumber(vector, &self.ranked_variables);
    }

    fn solve_transposed(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        renumber(vector, &self.variable_ranks);
        self.triangular.solve(vector, &self.upper.rows, Order::Rising, &self.inverse_pivots, tiny);
        self.combination.clone_from(vector);
        self.solve_lower_transposed(vector, tiny);
    }

    fn replace(&mut self, Exchange { entering, leaving, pivot }: Exchange, _: &[Entry]) {
        let retired = self.variable_ranks[leaving];
        let inverse_pivot = mem::take(&mut self.inverse_pivots[retired]);
        // The new row holds the retired one once. L's entries are subtracted, hence the sign.
        for (_, weight) in &mut self.combination {
            *weight /= -inverse_pivot;
        }
        let inverses = &self.inverse_pivots;
        self.spike.retain(|&(rank, _)| inverses[rank] != 0.0);
        self.lower.append(&self.combination, &[]);
        self.upper.append(&[], &self.spike);
        self.variable_ranks[entering] = self.ranked_variables.len();
        self.ranked_variables.push(entering);
        self.inverse_pivots.push(inverse_pivot / pivot);
    }

    fn is_slow(&self) -> bool {
        // The solves are taken to meet old and appended entries alike. Each appended entry came from a
        // solve, so this also keeps their memory within a multiple of the factorisation's.
        let appended = self.stored() - self.fresh_entries;
        let share = appended as f64 / self.stored() as f64;
        self.is_slow_after((share * self.triangular.work as f64) as usize)
    }

    fn is_singular(&self) -> bool {
        false
    }
}
