//! The entries of the tableau, stored so that the cost of a pivot follows the nonzeros.
//!
//! A row is a list until it fills up, and then a vector. A vector gains new columns only when it
//! next changes.

use super::super::dictionary::{Float, MAX_CELLS, size, square, zero};
use super::super::problem::{LANES, Row, Side, VECTOR_DENSITY, on_best_cpu};
use std::mem;

#[derive(Clone)]
pub struct Matrix<T: Float> {
    /// The lists are in no order.
    pub rows: Vec<Row<'static, T>>,
    /// The squared norms of the rows, or of the columns, which steepest-edge pricing divides by.
    pub weights: Vec<f64>,
    /// Which of the two they are. The rows are the primal side.
    weighed: Side,
    /// An entry up to this size counts as zero.
    pub drop_tolerance: f64,
    /// For each 64 rows, a word a column. A list's bit is set wherever it has an entry, and a
    /// vector's in every column that it spans.
    masks: Vec<Vec<u64>>,
    /// A product's terms, written out with their zeros. Between products it holds only zeros.
    scattered: Vec<T>,
}

impl<T: Float> Matrix<T> {
    pub fn new(drop_tolerance: f64) -> Self {
        Self {
            rows: vec![],
            weights: vec![],
            weighed: Side::Primal,
            drop_tolerance,
            masks: vec![],
            scattered: vec![],
        }
    }

    /// Adds rows and columns of zeros, up to this size.
    pub fn grow(&mut self, height: usize, width: usize) {
        assert!(
            height.saturating_mul(width) <= MAX_CELLS,
            "simplex: the tableau exceeds the limit of 2^28 cells; use sparse::solve"
        );
        let width = (width + LANES - 1) / LANES * LANES;
        self.rows.resize(height, Row::Sparse(vec![]));
        self.weights.resize(height.max(width), 0.0);
        self.scattered.resize(width, zero());
        self.masks.resize((height + 63) / 64, vec![]);
        for mask in &mut self.masks {
            mask.resize(width, 0);
        }
    }

    /// Makes the weights those of this side.
    pub fn weigh(&mut self, side: Side) {
        if mem::replace(&mut self.weighed, side) != side {
            self.weights.fill(0.0);
            for (i, row) in self.rows.iter().enumerate() {
                let weights = &mut self.weights;
                row.for_each(|j, a| weights[side.choose(i, j)] += square(a));
            }
        }
    }

    pub fn get(&self, i: usize, j: usize) -> T {
        match &self.rows[i] {
            Row::Dense(_, cells) => cells.get(j).copied().unwrap_or(zero()),
            // The newest entries are the likeliest to be asked for.
            Row::Sparse(list) => list.iter().rfind(|&&(k, _)| k == j).map_or(zero(), |&(_, a)| a),
        }
    }

    /// The nonzeros of row `k`, or on the dual side of column `k`.
    pub fn entries(&self, side: Side, k: usize) -> Vec<(usize, T)> {
        let mut entries = Vec::with_capacity(64);
        let mut keep = |at: usize, entry: T| {
            if size(entry) > self.drop_tolerance {
                entries.push((at, entry));
            }
        };
        if side == Side::Primal {
            self.rows[k].for_each(keep);
            return entries;
        }
        for (block, mask) in self.masks.iter().enumerate() {
            let mut word = mask[k];
            while word != 0 {
                let i = 64 * block + word.trailing_zeros() as usize;
                keep(i, self.get(i, k));
                word &= word - 1;
            }
        }
        entries
    }

    /// Solves row `i` for the variable of column `j`, and substitutes that everywhere. `row` and
    /// `column` are their nonzeros.
    ///
    /// ```text
    /// [ A    u ]        [ A   0 ]   [ u ]
    /// [ vᵀ   d ]   →    [ 0   0 ] + [ 1 ] [ −vᵀ/d   1/d ]
    /// ```
    pub fn pivot(&mut self, i: usize, j: usize, row: &mut [(usize, T)], column: &mut [(usize, T)]) {
        let pivot = self.get(i, j);
        // Subtracting the row from itself leaves exact zeros.
        self.add_product(&[(i, T::from(-1.0))], row, None);
        for (k, entry) in row.iter_mut() {
            *entry = if *k == j { T::from(1.0) } else { -*entry } / pivot;
        }
        for (k, entry) in column.iter_mut() {
            if *k == i {
                *entry = T::from(1.0);
            } else if self.weighed == Side::Primal {
                // The sum below clears this entry, and does not count it.
                self.weights[*k] -= square(*entry);
            }
        }
        self.weights[self.weighed.choose(i, j)] = 0.0;
        self.add_product(column, row, Some(j));
    }

    /// Adds the product of a column, the `factors`, and a row, the `terms`. Old entries in the
    /// `cleared` column, which must have a term, count as zeros.
    pub fn add_product(
        &mut self,
        factors: &[(usize, T)],
        terms: &[(usize, T)],
        cleared: Option<usize>,
    ) {
        for &(j, term) in terms {
            self.scattered[j] = term;
        }
        if terms.len() > LANES.max(self.scattered.len() / VECTOR_DENSITY) {
            on_best_cpu::<T>(
                #[inline(always)]
                || self.add_blockwise(factors, cleared),
            );
        } else {
            for &(i, factor) in factors {
                self.add_termwise(i, factor, terms, cleared);
            }
        }
        for &(j, _) in terms {
            self.scattered[j] = zero();
        }
    }

    fn add_termwise(&mut self, i: usize, factor: T, terms: &[(usize, T)], cleared: Option<usize>) {
        // Locals stay in registers, where fields would be read again after each store.
        let Self { weighed, drop_tolerance, .. } = *self;
        let scattered = &self.scattered[..];
        let weights = &mut self.weights[..];
        let mask = &mut self.masks[i / 64][..];
        let bit = row_bit(i);
        let mut row_growth = 0.0;
        let mut add = |j: usize, entry: &mut T| {
            let old = if Some(j) == cleared { zero() } else { *entry };
            *entry = old + factor * scattered[j];
            let growth = square(*entry) - square(old);
            match weighed {
                Side::Primal => row_growth += growth,
                Side::Dual => weights[j] += growth,
            }
        };
        match &mut self.rows[i] {
            Row::Sparse(list) if list.len() * VECTOR_DENSITY <= scattered.len() => {
                reserve_or_panic(list, terms.len());
                for &(j, _) in terms {
                    if mask[j] & bit == 0 {
                        mask[j] |= bit;
                        list.push((j, zero()));
                    }
                }
                for k in (0..list.len()).rev() {
                    let (j, entry) = &mut list[k];
                    add(*j, entry);
                    if size(*entry) <= drop_tolerance {
                        mask[list.swap_remove(k).0] &= !bit;
                    }
                }
            }
            row => {
                let cells = make_dense(row, mask, bit);
                for &(j, _) in terms {
                    add(j, &mut cells[j]);
                }
            }
        }
        weights[i] += row_growth;
    }

    #[inline(always)]
    fn add_blockwise(&mut self, factors: &[(usize, T)], cleared: Option<usize>) {
        let terms = &self.scattered[..];
        for &(i, factor) in factors {
            let cells = make_dense(&mut self.rows[i], &mut self.masks[i / 64], row_bit(i));
            if let Some(j) = cleared {
                cells[j] = zero();
            }
            if self.weighed == Side::Primal {
                self.weights[i] = add_blocks(cells, factor, terms);
                continue;
            }
            for ((cell, &term), weight) in cells.iter_mut().zip(terms).zip(&mut self.weights) {
                let old = *cell;
                *cell = old + factor * term;
                *weight += square(*cell) - square(old);
            }
        }
    }
}

/// Adds `factor × terms` to a row, and gives its new weight. A dense solve spends its time here.
#[inline(always)]
fn add_blocks<T: Float>(cells: &mut [T], factor: T, terms: &[T]) -> f64 {
    let mut squares = [0.0; LANES];
    for (cells, terms) in cells.chunks_exact_mut(LANES).zip(terms.chunks_exact(LANES)) {
        // A block is read in full before it is written, or the compiler would not use vectors.
        let mut sums = [zero(); LANES];
        for lane in 0..LANES {
            sums[lane] = cells[lane] + factor * terms[lane];
            squares[lane] += square(sums[lane]);
        }
        cells.copy_from_slice(&sums);
    }
    squares.iter().sum()
}

/// Makes the row a vector that spans every column, and sets its `bit` in each word of the `mask`.
#[inline(always)]
fn make_dense<'a, T: Float>(
    row: &'a mut Row<'static, T>,
    mask: &mut [u64],
    bit: u64,
) -> &'a mut [T] {
    let width = mask.len();
    if !matches!(row, Row::Dense(_, cells) if cells.len() == width) {
        let mut cells = vec![];
        reserve_or_panic(&mut cells, width);
        cells.resize(width, zero());
        row.add_to(&mut cells, T::from(1.0));
        *row = Row::Dense(0, cells.into());
        for word in mask {
            *word |= bit;
        }
    }
    match row {
        Row::Dense(_, cells) => cells.to_mut(),
        Row::Sparse(_) => unreachable!(),
    }
}

/// A judge may refuse memory long before `MAX_CELLS`, and a plain allocation would then abort.
fn reserve_or_panic<E>(vector: &mut Vec<E>, additional: usize) {
    vector.try_reserve(additional).expect("simplex: no memory for the tableau; use sparse::solve");
}

fn row_bit(i: usize) -> u64 {
    1 << (i % 64)
}
