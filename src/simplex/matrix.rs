//! The entries of the tableau, stored so that the cost of a pivot follows the nonzeros.
//!
//! A row is a list until it fills up, and then a vector that spans every column.

use super::super::dictionary::{Float, MAX_CELLS, size, zero};
use super::super::problem::{
    Cpu, LANES, Side, dense_dot, nonzeros, on_best_cpu, set_bits, sparse_dot, sum_of_lanes,
};
use std::mem;

/// A row is kept as a vector once one column in this many has an entry.
const VECTOR_DENSITY: usize = 12;
/// A row is added a block at a time, zeros and all, once one column in this many has an entry.
const BLOCK_DENSITY: usize = 6;
/// A smaller entry, in units of `T::EPSILON`, is most likely rounding, which would spread.
const DROP_TOLERANCE: f64 = 50.0;
/// This many rows share one update of the columns' weights, since writes limit the speed.
const ROWS_AT_ONCE: usize = 4;

pub const NO_COLUMN: usize = usize::MAX;

/// The nonzeros of a row or a column, each with its index.
pub type Nonzeros<T> = Vec<(usize, T)>;

#[derive(Clone)]
pub enum Entries<T> {
    Dense(Vec<T>),
    /// In no order.
    Sparse(Nonzeros<T>),
}

impl<T: Float> Entries<T> {
    pub fn dot(&self, values: &[T]) -> T {
        match self {
            Self::Dense(cells) => dense_dot(cells, values),
            Self::Sparse(list) => sparse_dot(list, values),
        }
    }

    pub fn add_to(&self, sums: &mut [T], weight: T) {
        let add = |sum: &mut T, entry: T| *sum = *sum + weight * entry;
        match self {
            _ if weight == zero() => {}
            Self::Dense(cells) => sums.iter_mut().zip(cells).for_each(|(sum, &a)| add(sum, a)),
            Self::Sparse(list) => list.iter().for_each(|&(j, a)| add(&mut sums[j], a)),
        }
    }

    /// Makes it a vector of this width.
    fn make_dense(&mut self, width: usize) -> &mut Vec<T> {
        if !matches!(self, Self::Dense(cells) if cells.len() == width) {
            let mut cells = vec![];
            reserve_or_panic(&mut cells, width);
            cells.resize(width, zero());
            self.add_to(&mut cells, T::from(1.0));
            *self = Self::Dense(cells);
        }
        match self {
            Self::Dense(cells) => cells,
            Self::Sparse(_) => unreachable!(),
        }
    }
}

#[derive(Clone)]
pub struct Matrix<T> {
    pub rows: Vec<Entries<T>>,
    /// The squared norms of one side's lines, which steepest-edge pricing divides by.
    pub weights: Vec<f64>,
    /// That side: the rows are the primal one, and the columns the dual.
    weighed: Side,
    /// An entry up to this size counts as zero.
    pub drop_tolerance: f64,
    /// For each 64 rows, a word a column. A row's bit is set wherever it has an entry, and for a
    /// vector perhaps elsewhere.
    masks: Vec<Vec<u64>>,
    /// A product's terms, written out with their zeros. Between products it holds only zeros.
    scattered: Vec<T>,
}

impl<T: Float> Matrix<T> {
    pub fn new() -> Self {
        Self {
            rows: vec![],
            weights: vec![],
            weighed: Side::Primal,
            drop_tolerance: DROP_TOLERANCE * T::EPSILON,
            masks: vec![],
            scattered: vec![],
        }
    }

    /// The number of columns, with some of zeros at the end to make whole blocks.
    pub fn padded_width(&self) -> usize {
        self.scattered.len()
    }

    /// Adds rows and columns of zeros, up to this size.
    pub fn grow(&mut self, height: usize, width: usize) {
        assert!(
            height.saturating_mul(width) <= MAX_CELLS,
            "simplex: {} rows of {} columns exceed the limit of 2^28 cells; use sparse::solve",
            height,
            width
        );
        let width = (width + LANES - 1) / LANES * LANES;
        self.rows.resize(height, Entries::Sparse(vec![]));
        self.weights.resize(height.max(width), 0.0);
        self.scattered.resize(width, zero());
        self.masks.resize((height + 63) / 64, vec![]);
        for mask in &mut self.masks {
            mask.resize(width, 0);
        }
        for row in self.rows.iter_mut().filter(|row| matches!(row, Entries::Dense(_))) {
            row.make_dense(width);
        }
    }

    /// Makes the weights those of this side.
    pub fn weigh(&mut self, side: Side) {
        if mem::replace(&mut self.weighed, side) == side {
            return;
        }
        self.weights.fill(0.0);
        for i in 0..self.rows.len() {
            for (j, entry) in self.row(i) {
                self.weights[if side == Side::Primal { i } else { j }] += square(entry);
            }
        }
    }

    pub fn get(&self, i: usize, j: usize) -> T {
        match &self.rows[i] {
            Entries::Dense(cells) => cells[j],
            Entries::Sparse(list) => {
                list.iter().find(|&&(k, _)| k == j).map_or(zero(), |&(_, a)| a)
            }
        }
    }

    pub fn row(&self, i: usize) -> Nonzeros<T> {
        match &self.rows[i] {
            Entries::Dense(cells) => self.drop_small(nonzeros(0, cells)),
            Entries::Sparse(list) => list.clone(),
        }
    }

    pub fn column(&self, j: usize) -> Nonzeros<T> {
        let mut column = Vec::with_capacity(self.rows.len());
        for (k, mask) in self.masks.iter().enumerate().filter(|(_, mask)| mask[j] != 0) {
            column.extend(set_bits(mask[j], 64 * k).map(|i| (i, self.get(i, j))));
        }
        self.drop_small(column)
    }

    fn drop_small(&self, mut entries: Nonzeros<T>) -> Nonzeros<T> {
        entries.retain(|&(_, entry)| size(entry) > self.drop_tolerance);
        entries
    }

    /// Solves row `i` for the variable of column `j`, and substitutes that everywhere. `row` and
    /// `column` are their nonzeros.
    ///
    /// ```text
    /// [ A    u ]        [ A   0 ]   [ u ]
    /// [ vᵀ   d ]   →    [ 0   0 ] + [ 1 ] [ −vᵀ/d   1/d ]
    /// ```
    pub fn pivot(&mut self, i: usize, j: usize, mut row: Nonzeros<T>, mut column: Nonzeros<T>) {
        let (pivot, one) = (self.get(i, j), T::from(1.0));
        self.clear_row(i);
        let (cleared, crossing) =
            if self.weighed == Side::Primal { (i, &column) } else { (j, &row) };
        for &(k, entry) in crossing {
            self.weights[k] -= square(entry);
        }
        self.weights[cleared] = 0.0;
        for (k, entry) in &mut row {
            *entry = if *k == j { one } else { -*entry } / pivot;
        }
        for (_, entry) in column.iter_mut().filter(|(k, _)| *k == i) {
            *entry = one;
        }
        self.add_product(&column, &row, j);
    }

    fn clear_row(&mut self, i: usize) {
        let (mask, others) = (&mut self.masks[i / 64], !row_bit(i));
        match mem::replace(&mut self.rows[i], Entries::Sparse(vec![])) {
            Entries::Dense(_) => mask.iter_mut().for_each(|word| *word &= others),
            Entries::Sparse(list) => list.iter().for_each(|&(j, _)| mask[j] &= others),
        }
    }

    /// Adds the product of a column, the `factors`, and a row, the `terms`. Old entries in the
    /// column `cleared` count as zeros.
    pub fn add_product(&mut self, factors: &[(usize, T)], terms: &[(usize, T)], cleared: usize) {
        for &(j, term) in terms {
            self.scattered[j] = term;
        }
        if terms.len() * BLOCK_DENSITY > self.padded_width() {
            on_best_cpu::<T, _>(
                #[inline(always)]
                |cpu| self.add_blockwise(cpu, factors, cleared),
            );
        } else {
            self.make_room(factors, terms);
            for &(i, factor) in factors {
                self.add_termwise(i, factor, terms, cleared);
            }
        }
        for &(j, _) in terms {
            self.scattered[j] = zero();
        }
    }

    /// Gives the factors' rows an entry for each term. The masks show what 64 rows lack at once.
    fn make_room(&mut self, factors: &[(usize, T)], terms: &[(usize, T)]) {
        let width = self.padded_width();
        let (mut changed, mut lists) = (0, 0);
        for (k, &(i, _)) in factors.iter().enumerate() {
            changed |= row_bit(i);
            match &mut self.rows[i] {
                Entries::Sparse(list) if list.len().max(terms.len()) * VECTOR_DENSITY <= width => {
                    reserve_or_panic(list, terms.len());
                    lists |= row_bit(i);
                }
                row => _ = row.make_dense(width),
            }
            if factors.get(k + 1).map_or(true, |&(next, _)| next / 64 != i / 64) {
                self.fill_in(i / 64, mem::take(&mut changed), mem::take(&mut lists), terms);
            }
        }
    }

    /// Marks the terms for the `changed` rows of one mask, and adds zeros to the `lists` among them.
    fn fill_in(&mut self, k: usize, changed: u64, lists: u64, terms: &[(usize, T)]) {
        let mask = &mut self.masks[k][..];
        for &(j, _) in terms {
            let missing = lists & !mask[j];
            mask[j] |= changed;
            if missing != 0 {
                for i in set_bits(missing, 64 * k) {
                    if let Entries::Sparse(list) = &mut self.rows[i] {
                        list.push((j, zero()));
                    }
                }
            }
        }
    }

    fn add_termwise(&mut self, i: usize, factor: T, terms: &[(usize, T)], cleared: usize) {
        let (scattered, weights) = (&self.scattered[..], &mut self.weights[..]);
        let (mask, bit) = (&mut self.masks[i / 64][..], row_bit(i));
        let (weighed, drop_tolerance) = (self.weighed, self.drop_tolerance);
        let mut growth = 0.0;
        // It tells whether the entry has cancelled.
        let mut add = |j: usize, entry: &mut T, term: T| {
            let old = if j == cleared { zero() } else { *entry };
            *entry = old + factor * term;
            let change = square(*entry) - square(old);
            growth += change;
            if weighed == Side::Dual {
                weights[j] += change;
            }
            size(*entry) <= drop_tolerance
        };
        match &mut self.rows[i] {
            Entries::Sparse(list) => {
                for k in (0..list.len()).rev() {
                    let (j, entry) = &mut list[k];
                    if add(*j, entry, scattered[*j]) {
                        mask[*j] &= !bit;
                        list.swap_remove(k);
                    }
                }
            }
            Entries::Dense(cells) => {
                for &(j, term) in terms {
                    let has_cancelled = add(j, &mut cells[j], term);
                    mask[j] &= !(bit * u64::from(has_cancelled));
                }
            }
        }
        if weighed == Side::Primal {
            weights[i] += growth;
        }
    }

    #[inline(always)]
    fn add_blockwise(&mut self, cpu: Cpu, factors: &[(usize, T)], cleared: usize) {
        let terms = &self.scattered[..];
        let mut changed = vec![0; self.masks.len()];
        let mut taken = vec![];
        for group in factors.chunks(ROWS_AT_ONCE) {
            for &(i, factor) in group {
                changed[i / 64] |= row_bit(i);
                let cells = self.rows[i].make_dense(terms.len());
                if cleared != NO_COLUMN {
                    cells[cleared] = zero();
                }
                match self.weighed {
                    Side::Primal => self.weights[i] = add_weighing_row(cpu, cells, factor, terms),
                    Side::Dual => taken.push((factor, mem::take(cells))),
                }
            }
            if self.weighed == Side::Dual {
                add_weighing_columns(cpu, &mut taken, terms, &mut self.weights);
                for (&(i, _), (_, cells)) in group.iter().zip(taken.drain(..)) {
                    self.rows[i] = Entries::Dense(cells);
                }
            }
        }
        for (mask, bits) in self.masks.iter_mut().zip(changed).filter(|&(_, bits)| bits != 0) {
            for (word, &term) in mask.iter_mut().zip(terms) {
                *word |= if term == zero() { 0 } else { bits };
            }
        }
    }
}

// A dense solve spends its time in the next two loops. Each block is read in full before it is
// written, or the compiler would not use vector instructions.

/// Adds `factor × terms` to a row, and gives its new weight.
#[inline(always)]
fn add_weighing_row<T: Float>(cpu: Cpu, cells: &mut [T], factor: T, terms: &[T]) -> f64 {
    let mut squares = [0.0; LANES];
    for (cells, terms) in cells.chunks_exact_mut(LANES).zip(terms.chunks_exact(LANES)) {
        let mut sums = [zero(); LANES];
        for lane in 0..LANES {
            sums[lane] = cpu.mul_add(factor, terms[lane], cells[lane]);
            squares[lane] = cpu.mul_add(sums[lane].to_f64(), sums[lane].to_f64(), squares[lane]);
        }
        cells.copy_from_slice(&sums);
    }
    sum_of_lanes(squares)
}

/// Adds `factor × terms` to each row. An entry's square grows by `factor × term × (old + new)`.
#[inline(always)]
fn add_weighing_columns<T: Float>(
    cpu: Cpu,
    rows: &mut [(T, Vec<T>)],
    terms: &[T],
    weights: &mut [f64],
) {
    let blocks = terms.chunks_exact(LANES).zip(weights.chunks_exact_mut(LANES));
    for (k, (block, weights)) in blocks.enumerate() {
        let (mut terms, mut growth) = ([zero(); LANES], [0.0; LANES]);
        terms.copy_from_slice(block);
        for &mut (factor, ref mut cells) in rows.iter_mut() {
            let cells = &mut cells[k * LANES..(k + 1) * LANES];
            let mut sums = [zero(); LANES];
            for lane in 0..LANES {
                sums[lane] = cpu.mul_add(factor, terms[lane], cells[lane]);
                let old_and_new = (cells[lane] + sums[lane]).to_f64();
                growth[lane] = cpu.mul_add(factor.to_f64(), old_and_new, growth[lane]);
            }
            cells.copy_from_slice(&sums);
        }
        for lane in 0..LANES {
            weights[lane] = cpu.mul_add(growth[lane], terms[lane].to_f64(), weights[lane]);
        }
    }
}

/// A judge may refuse memory long before `MAX_CELLS`, and a plain allocation would then abort.
fn reserve_or_panic<E>(vector: &mut Vec<E>, additional: usize) {
    let is_reserved = vector.try_reserve(additional).is_ok();
    assert!(is_reserved, "simplex: no memory for the dense tableau; use sparse::solve");
}

fn row_bit(i: usize) -> u64 {
    1 << (i % 64)
}

fn square<T: Float>(entry: T) -> f64 {
    entry.to_f64() * entry.to_f64()
}
