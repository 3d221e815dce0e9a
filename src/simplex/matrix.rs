//! The dictionary's entries, read and written a row or a column at a time.

use super::super::dictionary::{Float, MAX_CELLS, add_or_cancel, zero};
use super::super::problem::{LANES, Side, is_blank, on_best_cpu};
use super::line::{Entry, Line, square};
use super::strips::{Block, Strips};
use super::swap::Scratch;

#[derive(Clone)]
pub struct Matrix<T> {
    pub height: usize,
    pub strips: Strips<T>,
    /// The side whose lines `lengths` is about: columns for the primal, and rows for the dual.
    pub measured: Option<Side>,
    /// The squared length of each such line, which steepest-edge pricing divides by.
    pub lengths: Vec<f64>,
    pub scratch: Scratch<T>,
}

impl<T: Float> Matrix<T> {
    pub fn new() -> Self {
        let scratch = Scratch::new(0);
        Self { height: 0, strips: Strips::new(), measured: None, lengths: vec![], scratch }
    }

    /// Adds rows and columns of zeros, up to this size.
    pub fn grow(&mut self, height: usize, width: usize) {
        assert!(
            height.saturating_mul(width) <= MAX_CELLS,
            "simplex: {} rows of {} columns pass the dense limit of 2^28 cells; use sparse::solve",
            height,
            width
        );
        self.strips.grow(height, (width + LANES - 1) / LANES);
        self.height = height;
        self.lengths.resize(height.max(self.padded_width()), 0.0);
        self.scratch = Scratch::new(height);
    }

    /// The number of columns, rounded up to whole strips. A row that is passed in has this length.
    pub fn padded_width(&self) -> usize {
        self.strips.count() * LANES
    }

    pub fn get(&self, row: usize, column: usize) -> T {
        self.strips.block(row, column / LANES).map_or(zero(), |block| block.lanes[column % LANES])
    }

    pub fn read_row(&self, row: usize, line: &mut Line<T>) {
        let block = |k: usize| Some((k * LANES..).zip(self.strips.nonzero_block(row, k)?.lanes));
        line.fill(self.padded_width(), (0..self.strips.count()).filter_map(block).flatten());
    }

    pub fn read_column(&self, column: usize, line: &mut Line<T>) {
        let blocks = self.strips.blocks(column / LANES);
        line.fill(self.height, blocks.map(|(row, block)| (row, block.lanes[column % LANES])));
        // A swap that goes down the rows in order finds more of them in the cache.
        line.sort();
    }

    /// Writes a row that was all zeros.
    pub fn write_row(&mut self, row: usize, entries: &[T]) {
        for (k, entries) in entries.chunks_exact(LANES).enumerate() {
            if !is_blank(entries) {
                self.strips.block_mut(row, k).lanes.copy_from_slice(entries);
                add_squares(&mut self.lengths, self.measured, row, k, entries);
            }
        }
    }

    /// Replaces a column.
    pub fn write_column(&mut self, column: usize, entries: &[Entry<T>]) {
        self.strips.clear_column(column);
        for entry in entries {
            self.strips.block_mut(entry.index, column / LANES).lanes[column % LANES] = entry.value;
        }
        self.measured = None;
    }

    /// Adds some rows, each times its weight, to `sums`.
    pub fn add_rows(&self, weights: &[Entry<T>], sums: &mut [T]) {
        if weights.is_empty() {
            return;
        }
        on_best_cpu::<T, _>(
            #[inline(always)]
            |_| {
                for (k, sums) in sums.chunks_exact_mut(LANES).enumerate() {
                    let mut sum = Block::zeros();
                    sum.lanes.copy_from_slice(sums);
                    for weight in weights {
                        if let Some(&block) = self.strips.block(weight.index, k) {
                            sum.add_multiple(weight.value, block);
                        }
                    }
                    sums.copy_from_slice(&sum.lanes);
                }
            },
        );
    }

    /// Adds some columns, each times its weight, to `sums`.
    pub fn add_columns(&self, weights: &[Entry<T>], sums: &mut [T]) {
        for weight in weights {
            for (row, block) in self.strips.blocks(weight.index / LANES) {
                let entry = block.lanes[weight.index % LANES];
                sums[row] = add_or_cancel(sums[row], weight.value * entry);
            }
        }
    }

    /// Starts to keep the lengths of the lines that `side` chooses among.
    pub fn measure(&mut self, side: Side) {
        if self.measured == Some(side) {
            return;
        }
        self.measured = Some(side);
        self.lengths.fill(0.0);
        for k in 0..self.strips.count() {
            for (row, block) in self.strips.blocks(k) {
                add_squares(&mut self.lengths, self.measured, row, k, &block.lanes);
            }
        }
    }
}

/// Counts a row's entries in strip `k` towards the lengths.
fn add_squares<T: Float>(
    lengths: &mut [f64],
    side: Option<Side>,
    row: usize,
    k: usize,
    entries: &[T],
) {
    let squares = entries.iter().map(|&entry| square(entry));
    if side == Some(Side::Dual) {
        lengths[row] += squares.sum::<f64>();
    } else {
        for (length, square) in lengths[k * LANES..].iter_mut().zip(squares) {
            *length += square;
        }
    }
}
