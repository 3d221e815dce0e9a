//! The dictionary's entries, and the one loop in which a solve spends its time.
//!
//! The columns are cut into strips, each a cache line wide. A strip keeps a block for each row that
//! has had a nonzero there. So a dense matrix is read as a stream of aligned vectors, while the cost
//! of a sparse one, in time and in memory touched, follows its nonzeros.

use super::super::dictionary::{Float, MAX_CELLS, add_or_cancel, zero};
use super::super::given::{Cpu, on_best_cpu};

/// The columns in a strip.
const LANES: usize = 8;
/// The slot of a strip's first block, which is all zeros and stands for every missing one.
const ABSENT: u32 = 0;

/// A nonzero of a row or a column, with its place there.
#[derive(Clone, Copy)]
pub struct Entry<T> {
    pub index: usize,
    pub value: T,
}

/// The primal method chooses among columns, and the dual method among rows.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Primal,
    Dual,
}

#[derive(Clone)]
pub struct Matrix<T> {
    height: usize,
    width: usize,
    strips: Vec<Strip<T>>,
    /// The side whose `lengths` are up to date.
    measured: Option<Side>,
    /// The squared length of each column, or of each row.
    lengths: Vec<f64>,
    /// Working space: what each row adds to its length in a swap, in lanes.
    growths: Vec<Block<f64>>,
}

#[derive(Clone)]
struct Strip<T> {
    blocks: Vec<Block<T>>,
    /// The row of each block.
    rows: Vec<u32>,
    /// Where each row's block is.
    slots: Vec<u32>,
}

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Block<T> {
    lanes: [T; LANES],
}

impl<T: Float> Block<T> {
    fn zeros() -> Self {
        Self { lanes: [zero(); LANES] }
    }
}

impl<T: Float> Strip<T> {
    fn block(&self, row: usize) -> &Block<T> {
        &self.blocks[self.slots[row] as usize]
    }

    #[inline(always)]
    fn block_mut(&mut self, row: usize) -> &mut Block<T> {
        if self.slots[row] == ABSENT {
            self.create_block(row);
        }
        &mut self.blocks[self.slots[row] as usize]
    }

    #[cold]
    fn create_block(&mut self, row: usize) {
        self.slots[row] = self.blocks.len() as u32;
        self.blocks.push(Block::zeros());
        self.rows.push(row as u32);
    }

    fn column(&self, lane: usize) -> impl Iterator<Item = Entry<T>> + '_ {
        let blocks = self.rows.iter().zip(&self.blocks).skip(1);
        blocks.map(move |(&row, block)| Entry { index: row as usize, value: block.lanes[lane] })
    }
}

impl<T: Float> Matrix<T> {
    pub fn new() -> Self {
        let (lengths, growths) = (vec![], vec![]);
        Self { height: 0, width: 0, strips: vec![], measured: None, lengths, growths }
    }

    /// Adds rows and columns of zeros, with room for all their blocks, so that no swap allocates.
    pub fn grow(&mut self, height: usize, width: usize) {
        assert!(
            height.saturating_mul(width) <= MAX_CELLS,
            "simplex: {} rows of {} columns pass the dense limit of 2^28 cells; use sparse::solve",
            height,
            width
        );
        let empty = Strip { blocks: vec![Block::zeros()], rows: vec![0], slots: vec![] };
        self.strips.resize((width + LANES - 1) / LANES, empty);
        for strip in &mut self.strips {
            let missing = height + 1 - strip.blocks.len();
            strip.blocks.reserve(missing);
            strip.rows.reserve(missing);
            strip.slots.resize(height, ABSENT);
        }
        self.height = height;
        self.width = width;
        self.measured = None;
    }

    pub fn set(&mut self, row: usize, column: usize, value: T) {
        let entry = &mut self.strips[column / LANES].block_mut(row).lanes[column % LANES];
        let growth = square(value) - square(*entry);
        *entry = value;
        match self.measured {
            Some(Side::Primal) => self.lengths[column] += growth,
            Some(Side::Dual) => self.lengths[row] += growth,
            None => {}
        }
    }

    pub fn get(&self, row: usize, column: usize) -> T {
        self.strips[column / LANES].block(row).lanes[column % LANES]
    }

    pub fn read_row(&self, row: usize, entries: &mut Vec<Entry<T>>) {
        entries.clear();
        for (k, strip) in self.strips.iter().enumerate() {
            if strip.slots[row] != ABSENT {
                let numbered = (k * LANES..).zip(&strip.block(row).lanes);
                let all = numbered.map(|(index, &value)| Entry { index, value });
                entries.extend(all.filter(|entry| entry.value != zero()));
            }
        }
    }

    pub fn read_column(&self, column: usize, entries: &mut Vec<Entry<T>>) {
        let all = self.strips[column / LANES].column(column % LANES);
        entries.clear();
        entries.extend(all.filter(|entry| entry.value != zero()));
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
                        sum = add_multiple(sum, weight.value, *strip.block(weight.index));
                    }
                    sums.extend_from_slice(&sum.lanes);
                }
            },
        );
        sums.truncate(self.width);
        sums
    }

    /// The sum of some columns, each times its weight.
    pub fn combine_columns(&self, weights: &[Entry<T>]) -> Vec<T> {
        let mut sums = vec![zero(); self.height];
        for weight in weights {
            for entry in self.strips[weight.index / LANES].column(weight.index % LANES) {
                sums[entry.index] = add_or_cancel(sums[entry.index], weight.value * entry.value);
            }
        }
        sums
    }

    pub fn add_rows_to(&mut self, row: usize, weights: &[Entry<T>]) {
        if weights.is_empty() {
            return;
        }
        for (column, sum) in self.combine_rows(weights).into_iter().enumerate() {
            if sum != zero() {
                self.set(row, column, add_or_cancel(self.get(row, column), sum));
            }
        }
    }

    pub fn add_columns_to(&mut self, column: usize, weights: &[Entry<T>]) {
        if weights.is_empty() {
            return;
        }
        for (row, sum) in self.combine_columns(weights).into_iter().enumerate() {
            if sum != zero() {
                self.set(row, column, add_or_cancel(self.get(row, column), sum));
            }
        }
    }

    /// Starts to keep the squared lengths of the lines that `side` chooses among.
    pub fn measure(&mut self, side: Side) {
        if self.measured == Some(side) {
            return;
        }
        let mut of_columns = vec![0.0; self.strips.len() * LANES];
        let mut of_rows = vec![0.0; self.height];
        for (strip, lengths) in self.strips.iter().zip(of_columns.chunks_exact_mut(LANES)) {
            for (&row, block) in strip.rows.iter().zip(&strip.blocks).skip(1) {
                let squares = block.lanes.map(square);
                of_rows[row as usize] += squares.iter().sum::<f64>();
                for (length, square) in lengths.iter_mut().zip(&squares) {
                    *length += square;
                }
            }
        }
        self.lengths = if side == Side::Primal { of_columns } else { of_rows };
        self.growths.reserve(self.height);
        self.measured = Some(side);
    }

    pub fn lengths(&self) -> &[f64] {
        &self.lengths
    }

    /// Adds `column[i] × row[j]` to each entry `(i, j)`. The row's entries are in order.
    pub fn add_product(&mut self, column: &[Entry<T>], row: &[Entry<T>]) {
        on_best_cpu::<T, _>(
            #[inline(always)]
            |cpu| match self.measured {
                Some(Side::Dual) => self.add_measuring_rows(cpu, column, row),
                _ => self.add_measuring_columns(cpu, column, row),
            },
        )
    }

    // When a line u gains f v, its squared length gains 2 f (u·v) + f² (v·v).
    #[inline(always)]
    fn add_measuring_columns(&mut self, cpu: Cpu, column: &[Entry<T>], row: &[Entry<T>]) {
        let column_length = squared_length(column);
        for (k, terms) in blocks_of(row) {
            let strip = &mut self.strips[k];
            let mut dots = [0.0; LANES];
            for factor in column {
                let block = strip.block_mut(factor.index);
                for (dot, entry) in dots.iter_mut().zip(&block.lanes) {
                    *dot = cpu.mul_add(entry.to_f64(), factor.value.to_f64(), *dot);
                }
                *block = add_multiple(*block, factor.value, terms);
            }
            if self.measured.is_some() {
                let lengths = &mut self.lengths[k * LANES..][..LANES];
                for lane in 0..LANES {
                    lengths[lane] += growth(terms.lanes[lane], dots[lane], column_length);
                }
            }
        }
    }

    #[inline(always)]
    fn add_measuring_rows(&mut self, cpu: Cpu, column: &[Entry<T>], row: &[Entry<T>]) {
        self.growths.clear();
        self.growths.resize(column.len(), Block::zeros());
        for (k, terms) in blocks_of(row) {
            let strip = &mut self.strips[k];
            for (factor, dots) in column.iter().zip(&mut self.growths) {
                let block = strip.block_mut(factor.index);
                let old = *block;
                *block = add_multiple(old, factor.value, terms);
                for lane in 0..LANES {
                    let (entry, term) = (old.lanes[lane].to_f64(), terms.lanes[lane].to_f64());
                    dots.lanes[lane] = cpu.mul_add(entry, term, dots.lanes[lane]);
                }
            }
        }
        let row_length = squared_length(row);
        for (factor, dots) in column.iter().zip(&self.growths) {
            self.lengths[factor.index] += growth(factor.value, dots.lanes.iter().sum(), row_length);
        }
    }
}

/// The nonzero blocks of a row, each with its strip.
#[inline(always)]
fn blocks_of<T: Float>(row: &[Entry<T>]) -> impl Iterator<Item = (usize, Block<T>)> + '_ {
    let mut entries = row.iter().peekable();
    std::iter::from_fn(move || {
        let strip = entries.peek()?.index / LANES;
        let mut block = Block::zeros();
        while let Some(entry) = entries.next_if(|entry| entry.index / LANES == strip) {
            block.lanes[entry.index % LANES] = entry.value;
        }
        Some((strip, block))
    })
}

#[inline(always)]
fn add_multiple<T: Float>(mut sum: Block<T>, factor: T, terms: Block<T>) -> Block<T> {
    for (entry, &term) in sum.lanes.iter_mut().zip(&terms.lanes) {
        *entry = add_or_cancel(*entry, factor * term);
    }
    sum
}

fn growth<T: Float>(factor: T, dot: f64, length: f64) -> f64 {
    2.0 * factor.to_f64() * dot + square(factor) * length
}

fn squared_length<T: Float>(line: &[Entry<T>]) -> f64 {
    line.iter().map(|entry| square(entry.value)).sum()
}

fn square<T: Float>(value: T) -> f64 {
    value.to_f64() * value.to_f64()
}
