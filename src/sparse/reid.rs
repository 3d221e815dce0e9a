//! Reid's form of the Bartels-Golub update. The entering column takes the leaving one's place in U,
//! permutations shrink the bump that it makes, and row operations eliminate the rest.
//!
//! The new column is the *spike*. The *bump* runs from its rank to the last rank at which it has an
//! entry. The first row of the bump has lost its pivot.
//!
//! Rows and columns keep the numbers that the last factorisation gave them.

use super::factors::{Exchange, Factors, Singular};
use super::lists::{
    Cell, Entry, Grid, Lists, add_to, cancelling_difference, renumber, to_dense, to_sparse,
};
use super::lu::Lu;
use std::mem;

/// A larger multiplier makes the two rows change places, which limits the growth of errors.
const MOST_MULTIPLIER: f64 = 100.0;

#[derive(Default)]
pub struct Reid {
    reduction: Reduction,
    /// It keeps L and the numbering. Its U has moved to `upper`.
    lu: Lu,
    operations: Vec<RowOperation>,
    upper: PermutedUpper,
    /// The entering column, after L⁻¹ and the operations.
    spike: Vec<Entry>,
    /// The operations that solves have met.
    update_work: usize,
    is_singular: bool,
    moves: usize,
}

/// Row `target` loses `multiplier` times row `source`.
struct RowOperation {
    target: usize,
    source: usize,
    multiplier: f64,
}

impl Reid {
    pub fn new(reduction: Reduction) -> Self {
        Self { reduction, ..Self::default() }
    }

    /// With the spike last, the bump is upper Hessenberg. The row without a pivot travels down it,
    /// and loses its entry in each pivot's column. Returns the row that arrives.
    fn eliminate(&mut self, mut row: usize, inside: &mut [Cell]) -> usize {
        for pivot in inside {
            let mut cell = self.upper.entries.remove_cell(row, pivot.column);
            if cell.value.abs() > MOST_MULTIPLIER * pivot.value.abs() {
                mem::swap(pivot, &mut cell);
                row = cell.row;
            }
            if cell.value != 0.0 {
                let multiplier = cell.value / pivot.value;
                self.subtract(RowOperation { target: row, source: pivot.row, multiplier });
            }
        }
        row
    }

    fn subtract(&mut self, operation: RowOperation) {
        let RowOperation { target, source, multiplier } = operation;
        let entries = self.upper.entries.rows[source].to_vec();
        for (column, entry) in entries {
            let old = self.upper.entries.remove_cell(target, column);
            let value = cancelling_difference(old.value, multiplier * entry);
            if value != 0.0 {
                self.upper.entries.put(Cell { value, ..old });
            }
        }
        self.operations.push(operation);
    }
}

impl Factors for Reid {
    fn factor(&mut self, columns: &Lists, height: usize, basic: &[usize]) -> Result<(), Singular> {
        self.lu.factor(columns, height, basic)?;
        let pivot = |(k, inverse): (usize, &f64)| Cell { row: k, column: k, value: 1.0 / inverse };
        self.upper = PermutedUpper {
            entries: mem::take(&mut self.lu.upper),
            pivots: self.lu.inverse_pivots.iter().enumerate().map(pivot).collect(),
            row_ranks: (0..height).collect(),
            column_ranks: (0..height).collect(),
        };
        self.operations.clear();
        self.update_work = 0;
        self.is_singular = false;
        Ok(())
    }

    fn solve(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        self.lu.solve_lower(vector, tiny);
        let mut values = to_dense(vector, self.upper.pivots.len());
        for &RowOperation { target, source, multiplier } in &self.operations {
            values[target] = cancelling_difference(values[target], multiplier * values[source]);
        }
        // The transposed solves meet as many.
        self.update_work += 2 * self.operations.len();
        self.spike = to_sparse(tiny, &values);
        vector.clear();
        for pivot in self.upper.pivots.iter().rev() {
            if values[pivot.row].abs() > tiny * pivot.value.abs() {
                let value = values[pivot.row] / pivot.value;
                vector.push((pivot.column, value));
                add_to(&mut values, &self.upper.entries.columns[pivot.column], -value);
            }
        }
        renumber(vector, &self.lu.ranked_variables);
    }

    fn solve_transposed(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        renumber(vector, &self.lu.variable_ranks);
        let mut sums = to_dense(vector, self.upper.pivots.len());
        let mut values = vec![0.0; sums.len()];
        for pivot in &self.upper.pivots {
            if sums[pivot.column] != 0.0 {
                values[pivot.row] = sums[pivot.column] / pivot.value;
                add_to(&mut sums, &self.upper.entries.rows[pivot.row], -values[pivot.row]);
            }
        }
        for &RowOperation { target, source, multiplier } in self.operations.iter().rev() {
            values[source] = cancelling_difference(values[source], multiplier * values[target]);
        }
        *vector = to_sparse(tiny, &values);
        self.lu.solve_lower_transposed(vector, tiny);
    }

    fn replace(&mut self, Exchange { entering, leaving, .. }: Exchange, _: &[Entry]) {
        let column = self.lu.variable_ranks[leaving];
        self.lu.variable_ranks[entering] = column;
        self.lu.ranked_variables[column] = entering;
        while let Some(&(row, _)) = self.upper.entries.columns[column].first() {
            self.upper.entries.remove_cell(row, column);
        }
        for &(row, value) in &self.spike {
            self.upper.entries.put(Cell { row, column, value });
        }

        let first = self.upper.column_ranks[column];
        let ReducedBump { front, mut inside, back, spike, moves } =
            reduce_bump(&mut self.upper, column, self.reduction);
        let row = self.eliminate(self.upper.pivots[first].row, &mut inside);
        let last = self.upper.entries.remove_cell(row, spike);
        for (rank, pivot) in (first..).zip([front, inside, vec![last], back].concat()) {
            self.upper.pivots[rank] = pivot;
            self.upper.row_ranks[pivot.row] = rank;
            self.upper.column_ranks[pivot.column] = rank;
        }
        self.is_singular = last.value == 0.0;
        self.moves += moves;
    }

    fn is_slow(&self) -> bool {
        self.lu.is_slow_after(self.update_work)
    }

    fn is_singular(&self) -> bool {
        self.is_singular
    }

    fn singleton_moves(&self) -> usize {
        self.moves
    }
}

/// A matrix that is upper triangular when its rows and columns are taken in the order of its pivots.
#[derive(Default)]
struct PermutedUpper {
    /// All but the pivots.
    entries: Grid,
    /// A pivot's position here is the *rank* of its row and of its column.
    pivots: Vec<Cell>,
    row_ranks: Vec<usize>,
    column_ranks: Vec<usize>,
}

/// How the bump is shrunk. These are figure 2 and figure 4 of Ohyanagi and Ohuchi.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Reduction {
    #[default]
    Original,
    /// It also looks at the end of the bump, where one move can cut off many ranks.
    Improved,
}

/// The pivots of the bump's ranks but the first, in their new order.
struct ReducedBump {
    front: Vec<Cell>,
    inside: Vec<Cell>,
    back: Vec<Cell>,
    /// The column that now has no pivot.
    spike: usize,
    moves: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum BumpMove {
    Stay,
    ToFront,
    ToBack,
}

struct Bump<'a> {
    upper: &'a mut PermutedUpper,
    first: usize,
    last: usize,
    spike: usize,
    /// The spike's entries inside the bump.
    spike_entries: usize,
    /// One a rank, from `first` on.
    moves: Vec<BumpMove>,
    front: Vec<Cell>,
}

/// Shrinks the bump, by moving singletons out of it.
fn reduce_bump(upper: &mut PermutedUpper, spike: usize, reduction: Reduction) -> ReducedBump {
    let first = upper.column_ranks[spike];
    let ranks = upper.entries.columns[spike].iter().map(|&(row, _)| upper.row_ranks[row]);
    let last = ranks.fold(first, usize::max);
    let moves = vec![BumpMove::Stay; last - first + 1];
    let mut bump = Bump { upper, first, last, spike, spike_entries: 0, moves, front: vec![] };
    bump.trim_to_spike();
    bump.move_column_singletons(reduction);
    bump.move_row_singletons();
    while bump.last > first && bump.spike_entries == 1 {
        bump.change_spike();
    }

    let (mut inside, mut back) = (vec![], vec![]);
    for rank in (first + 1..=last).filter(|rank| bump.moves[rank - first] != BumpMove::ToFront) {
        let part = if bump.contains(rank) { &mut inside } else { &mut back };
        part.push(bump.upper.pivots[rank]);
    }
    let moves = bump.moves.iter().filter(|&&made| made != BumpMove::Stay).count();
    ReducedBump { front: bump.front, inside, back, spike: bump.spike, moves }
}

impl Bump<'_> {
    fn contains(&self, rank: usize) -> bool {
        (self.first..=self.last).contains(&rank) && self.moves[rank - self.first] == BumpMove::Stay
    }

    /// Ends the bump at the spike's last entry.
    fn trim_to_spike(&mut self) {
        let ranks =
            self.upper.entries.columns[self.spike].iter().map(|&(i, _)| self.upper.row_ranks[i]);
        let inside: Vec<usize> = ranks.filter(|&rank| self.contains(rank)).collect();
        self.spike_entries = inside.len();
        self.last = inside.into_iter().fold(self.first, usize::max);
    }

    fn is_column_singleton(&self, rank: usize) -> bool {
        let column = &self.upper.entries.columns[self.upper.pivots[rank].column];
        !column.iter().any(|&(row, _)| self.contains(self.upper.row_ranks[row]))
    }

    fn is_row_singleton(&self, rank: usize) -> bool {
        let row = &self.upper.entries.rows[self.upper.pivots[rank].row];
        !row.iter().any(|&(j, _)| j == self.spike || self.contains(self.upper.column_ranks[j]))
    }

    fn move_column_singletons(&mut self, reduction: Reduction) {
        let is_improved = reduction == Reduction::Improved;
        let mut next = self.first + 1;
        while self.last > self.first {
            if is_improved && self.is_column_singleton(self.last) {
                self.move_to_front(self.last);
            } else if is_improved && self.spike_entries == 1 {
                self.change_spike();
            } else if next <= self.last {
                if self.is_column_singleton(next) {
                    self.move_to_front(next);
                }
                next += 1;
            } else {
                return;
            }
        }
    }

    fn move_row_singletons(&mut self) {
        for rank in (self.first + 1..self.last).rev() {
            if self.contains(rank) && self.is_row_singleton(rank) {
                self.moves[rank - self.first] = BumpMove::ToBack;
            }
        }
    }

    fn move_to_front(&mut self, rank: usize) {
        let pivot = self.upper.pivots[rank];
        self.front.push(pivot);
        self.moves[rank - self.first] = BumpMove::ToFront;
        if self.upper.entries.rows[pivot.row].iter().any(|&(column, _)| column == self.spike) {
            self.trim_to_spike();
        }
    }

    /// The spike's only entry becomes the last row's pivot, and moves to the front. The column that
    /// had that pivot is the new spike.
    fn change_spike(&mut self) {
        let pivot = self.upper.pivots[self.last];
        self.upper.entries.put(pivot);
        self.front.push(self.upper.entries.remove_cell(pivot.row, self.spike));
        self.moves[self.last - self.first] = BumpMove::ToFront;
        self.spike = pivot.column;
        self.trim_to_spike();
    }
}
