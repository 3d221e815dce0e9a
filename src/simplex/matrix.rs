//! The dictionary's entries, cut into strips of columns, and the lengths of its rows or columns.

use super::super::dictionary::{Float, MAX_CELLS, add_or_cancel, zero};
use super::super::given::{Cpu, LANES, Side, on_best_cpu};
use super::strip::{Block, Entry, Factors, Strip, blocks_of};
use std::mem;

/// A row's dot product is summed in this many parts, which fill one vector.
const PARTS: usize = 4;

impl Side {
    /// The primal method chooses among columns, and the dual method among rows.
    fn line(self, row: usize, column: usize) -> usize {
        if self == Self::Primal { column } else { row }
    }
}

#[derive(Clone)]
pub struct Matrix<T> {
    height: usize,
    width: usize,
    strips: Vec<Strip<T>>,
    /// Swaps cross the strips to and fro, so that each starts on what the last one left in the cache.
    backwards: bool,
    /// The side whose lines `lengths` is about.
    measured: Side,
    /// The squared length of each column, or of each row, which steepest-edge pricing divides by.
    pub lengths: Vec<f64>,
    // Working space for a swap, one a row.
    spread: Vec<T>,
    row_dots: Vec<[f64; PARTS]>,
}

impl<T: Float> Matrix<T> {
    pub fn new() -> Self {
        Self {
            height: 0,
            width: 0,
            strips: vec![],
            backwards: false,
            measured: Side::Primal,
            lengths: vec![],
            spread: vec![],
            row_dots: vec![],
        }
    }

    /// Adds rows and columns of zeros, up to this size.
    pub fn grow(&mut self, height: usize, width: usize) {
        assert!(
            height.saturating_mul(width) <= MAX_CELLS,
            "simplex: {} rows of {} columns pass the dense limit of 2^28 cells; use sparse::solve",
            height,
            width
        );
        self.strips.resize((width + LANES - 1) / LANES, Strip::new());
        for strip in &mut self.strips {
            strip.grow(height);
        }
        self.spread.resize(height, zero());
        self.row_dots.resize(height, [0.0; PARTS]);
        self.lengths.resize(height.max(self.strips.len() * LANES), 0.0);
        self.height = height;
        self.width = width;
    }

    /// Whether most blocks have never held a nonzero.
    pub fn is_sparse(&self) -> bool {
        let blocks: usize = self.strips.iter().map(|strip| strip.blocks().len()).sum();
        2 * blocks < self.height * self.strips.len()
    }

    pub fn get(&self, row: usize, column: usize) -> T {
        self.strips[column / LANES].block(row).map_or(zero(), |block| block.lanes[column % LANES])
    }

    #[inline(always)]
    pub fn add(&mut self, row: usize, column: usize, term: T) {
        if term == zero() {
            return;
        }
        let entry = &mut self.strips[column / LANES].block_mut(row).lanes[column % LANES];
        let old = *entry;
        *entry = add_or_cancel(old, term);
        self.lengths[self.measured.line(row, column)] += square(*entry) - square(old);
    }

    /// Lists a row's nonzeros, in order.
    pub fn read_row(&self, row: usize, entries: &mut Vec<Entry<T>>) {
        entries.clear();
        for (k, strip) in self.strips.iter().enumerate() {
            if let Some(block) = strip.block(row) {
                for (index, &value) in (k * LANES..).zip(&block.lanes) {
                    if value != zero() {
                        entries.push(Entry { index, value });
                    }
                }
            }
        }
    }

    pub fn read_column(&self, column: usize, entries: &mut Vec<Entry<T>>) {
        entries.clear();
        for (index, block) in self.strips[column / LANES].blocks() {
            let value = block.lanes[column % LANES];
            if value != zero() {
                entries.push(Entry { index, value });
            }
        }
    }

    /// The sum of some rows, each times its weight.
    pub fn combine_rows(&self, weights: &[Entry<T>]) -> Vec<T> {
        let mut sums = Vec::with_capacity(self.strips.len() * LANES);
        on_best_cpu::<T, _>(
            #[inline(always)]
            |_| {
                for strip in &self.strips {
                    let mut sum = Block::zeros();
                    for weight in weights {
                        if let Some(&block) = strip.block(weight.index) {
                            sum.add_multiple(weight.value, block);
                        }
                    }
                    sums.extend_from_slice(&sum.lanes);
                }
            },
        );
        sums.truncate(self.width);
        sums
    }

    /// The sum of some columns, each times its weight. The weights are in order.
    pub fn combine_columns(&self, weights: &[Entry<T>]) -> Vec<T> {
        let mut sums = vec![zero(); self.height];
        for (k, weights) in blocks_of(weights) {
            for (row, block) in self.strips[k].blocks() {
                let terms = block.lanes.iter().zip(&weights.lanes);
                let sum = terms.fold(zero(), |sum: T, (&entry, &weight)| sum + entry * weight);
                sums[row] = add_or_cancel(sums[row], sum);
            }
        }
        sums
    }

    /// Starts to keep the lengths of the lines that `side` chooses among.
    pub fn measure(&mut self, side: Side) {
        if mem::replace(&mut self.measured, side) == side {
            return;
        }
        self.lengths.fill(0.0);
        for (k, strip) in self.strips.iter().enumerate() {
            for (row, block) in strip.blocks() {
                for (column, &entry) in (k * LANES..).zip(&block.lanes) {
                    self.lengths[side.line(row, column)] += square(entry);
                }
            }
        }
    }

    /// Solves row `i` for the variable of column `j`, and substitutes it everywhere:
    ///
    /// ```text
    /// [ A    u ]        [ A   0 ]   [ u ]
    /// [ vᵀ   d ]   →    [ 0   0 ] + [ 1 ] [ −vᵀ/d   1/d ]
    /// ```
    ///
    /// `row` and `column` come as the nonzeros of those lines, and leave as the product's factors.
    pub fn swap(&mut self, i: usize, j: usize, row: &mut [Entry<T>], column: &mut [Entry<T>]) {
        let pivot = self.get(i, j);
        self.clear_cross(i, j, row, column);
        let one = T::from(1.0);
        for factor in column.iter_mut().filter(|factor| factor.index == i) {
            factor.value = one;
        }
        for term in row.iter_mut() {
            term.value = if term.index == j { one / pivot } else { -term.value / pivot };
        }
        self.backwards = !self.backwards;
        if self.backwards {
            row.reverse();
        }
        let mut spread = mem::take(&mut self.spread);
        let factors = Factors::new(column, &mut spread);
        on_best_cpu::<T, _>(
            #[inline(always)]
            |cpu| match self.measured {
                Side::Dual => self.add_measuring_rows(cpu, column, factors, row),
                Side::Primal => self.add_measuring_columns(cpu, column, factors, row),
            },
        );
        self.spread = spread;
    }

    /// Zeroes row `i` and column `j`, whose nonzeros are given.
    fn clear_cross(&mut self, i: usize, j: usize, row: &[Entry<T>], column: &[Entry<T>]) {
        self.strips[j / LANES].clear_lane(j % LANES);
        for term in row {
            *self.strips[term.index / LANES].block_mut(i) = Block::zeros();
        }
        let (cleared, crossing) =
            if self.measured == Side::Primal { (j, row) } else { (i, column) };
        for entry in crossing {
            self.lengths[entry.index] -= square(entry.value);
        }
        self.lengths[cleared] = 0.0;
    }

    /// Adds `column[i] × row[j]` to each entry, and updates the columns' lengths on the way.
    #[inline(always)]
    fn add_measuring_columns(
        &mut self,
        cpu: Cpu,
        column: &[Entry<T>],
        factors: Factors<T>,
        row: &[Entry<T>],
    ) {
        let column_length = squared_length(column);
        for (k, terms) in blocks_of(row) {
            let mut dots = [0.0; LANES];
            self.strips[k].add_product(cpu, factors, terms, |_, factor, old| {
                for (dot, entry) in dots.iter_mut().zip(&old.lanes) {
                    *dot = cpu.mul_add(entry.to_f64(), factor.to_f64(), *dot);
                }
            });
            let lengths = &mut self.lengths[k * LANES..][..LANES];
            for lane in 0..LANES {
                lengths[lane] += growth(terms.lanes[lane], dots[lane], column_length);
            }
        }
    }

    /// The same, with the rows' lengths.
    #[inline(always)]
    fn add_measuring_rows(
        &mut self,
        cpu: Cpu,
        column: &[Entry<T>],
        factors: Factors<T>,
        row: &[Entry<T>],
    ) {
        let row_dots = &mut self.row_dots[..];
        for factor in column {
            row_dots[factor.index] = [0.0; PARTS];
        }
        for (k, terms) in blocks_of(row) {
            self.strips[k].add_product(cpu, factors, terms, |i, _, old| {
                let mut dots = row_dots[i];
                for (lane, (entry, term)) in old.lanes.iter().zip(&terms.lanes).enumerate() {
                    dots[lane % PARTS] =
                        cpu.mul_add(entry.to_f64(), term.to_f64(), dots[lane % PARTS]);
                }
                row_dots[i] = dots;
            });
        }
        let row_length = squared_length(row);
        for factor in column {
            let dot = row_dots[factor.index].iter().sum();
            self.lengths[factor.index] += growth(factor.value, dot, row_length);
        }
    }
}

/// When a line u gains f v, its squared length gains 2 f (u·v) + f² (v·v).
fn growth<T: Float>(factor: T, dot: f64, length: f64) -> f64 {
    2.0 * factor.to_f64() * dot + square(factor) * length
}

fn squared_length<T: Float>(line: &[Entry<T>]) -> f64 {
    line.iter().map(|entry| square(entry.value)).sum()
}

fn square<T: Float>(value: T) -> f64 {
    value.to_f64() * value.to_f64()
}
