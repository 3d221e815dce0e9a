//! Eight columns of the dictionary, and the loop in which a solve spends its time.
//!
//! A strip keeps a block, one cache line wide, for each row that has had a nonzero in it. So a dense
//! strip is read as a stream of aligned vectors, and a sparse one touches little memory.

use super::super::dictionary::{Float, add_or_cancel, zero};
use super::super::given::{Cpu, LANES};

/// Columns of about this height are always listed: speed matters less there than clean zeros.
const SHORT: usize = 24;
/// The slot of a row that has no block.
const ABSENT: u32 = u32::MAX;

/// A nonzero of a row or a column, with its place there.
#[derive(Clone, Copy)]
pub struct Entry<T> {
    pub index: usize,
    pub value: T,
}

/// A column, as a list of its nonzeros or in full.
#[derive(Clone, Copy)]
pub enum Factors<'a, T> {
    Few(&'a [Entry<T>]),
    All(&'a [T]),
}

impl<'a, T: Float> Factors<'a, T> {
    /// If most of the column is nonzero, it is written out in `spread`, which has its full height.
    pub fn new(nonzeros: &'a [Entry<T>], spread: &'a mut [T]) -> Self {
        if 2 * nonzeros.len() <= spread.len() + SHORT {
            return Self::Few(nonzeros);
        }
        spread.fill(zero());
        for factor in nonzeros {
            spread[factor.index] = factor.value;
        }
        Self::All(spread)
    }
}

#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Block<T> {
    pub lanes: [T; LANES],
}

impl<T: Float> Block<T> {
    pub fn zeros() -> Self {
        Self { lanes: [zero(); LANES] }
    }

    /// Adds `factor × terms`. An entry that cancels becomes a true zero, and so costs nothing later.
    #[inline(always)]
    pub fn add_multiple(&mut self, factor: T, terms: Self) {
        for (entry, &term) in self.lanes.iter_mut().zip(&terms.lanes) {
            *entry = add_or_cancel(*entry, factor * term);
        }
    }
}

#[derive(Clone)]
pub struct Strip<T> {
    blocks: Vec<Block<T>>,
    /// The row of each block.
    rows: Vec<u32>,
    /// Where each row's block is.
    slots: Vec<u32>,
    /// This many rows, from the first on, are known to have their blocks in order.
    sorted: usize,
}

impl<T: Float> Strip<T> {
    pub fn new() -> Self {
        Self { blocks: vec![], rows: vec![], slots: vec![], sorted: 0 }
    }

    /// Adds rows of zeros, with room for all their blocks, so that no swap allocates.
    pub fn grow(&mut self, height: usize) {
        let missing = height - self.blocks.len();
        self.blocks.reserve(missing);
        self.rows.reserve(missing);
        self.slots.resize(height, ABSENT);
    }

    #[inline(always)]
    pub fn block(&self, row: usize) -> Option<&Block<T>> {
        self.blocks.get(self.slots[row] as usize)
    }

    #[inline(always)]
    pub fn block_mut(&mut self, row: usize) -> &mut Block<T> {
        if self.slots[row] == ABSENT {
            self.create_block(row);
        }
        &mut self.blocks[self.slots[row] as usize]
    }

    /// Each block with its row, in no set order.
    #[inline(always)]
    pub fn blocks(&self) -> impl ExactSizeIterator<Item = (usize, &Block<T>)> {
        self.rows.iter().map(|&row| row as usize).zip(&self.blocks)
    }

    pub fn clear_lane(&mut self, lane: usize) {
        for block in &mut self.blocks {
            block.lanes[lane] = zero();
        }
    }

    /// Adds each row's factor times `terms` to its block. `observe` sees the row, its factor, and the
    /// block as it was.
    #[inline(always)]
    pub fn add_product(
        &mut self,
        cpu: Cpu,
        factors: Factors<T>,
        terms: Block<T>,
        mut observe: impl FnMut(usize, T, Block<T>),
    ) {
        match factors {
            // The first loop is short, so the CPU can wait for many cache misses at once.
            Factors::Few(factors) => {
                for factor in factors {
                    observe(factor.index, factor.value, *self.block_mut(factor.index));
                }
                for factor in factors {
                    self.block_mut(factor.index).add_multiple(factor.value, terms);
                }
            }
            // With nothing to look up, and no zeros worth keeping, this runs three times as fast.
            Factors::All(factors) => {
                self.sort();
                for (row, (block, &factor)) in self.blocks.iter_mut().zip(factors).enumerate() {
                    let old = *block;
                    for (entry, &term) in block.lanes.iter_mut().zip(&terms.lanes) {
                        *entry = cpu.mul_add(factor, term, *entry);
                    }
                    observe(row, factor, old);
                }
            }
        }
    }

    /// Gives every row a block, and puts the blocks in the order of their rows.
    fn sort(&mut self) {
        for row in self.sorted..self.slots.len() {
            self.block_mut(row);
            let slot = self.slots[row] as usize;
            self.slots.swap(row, self.rows[row] as usize);
            self.blocks.swap(slot, row);
            self.rows.swap(slot, row);
        }
        self.sorted = self.slots.len();
    }

    #[cold]
    fn create_block(&mut self, row: usize) {
        self.slots[row] = self.blocks.len() as u32;
        self.blocks.push(Block::zeros());
        self.rows.push(row as u32);
    }
}

/// Gathers a row's nonzeros, which are in order either way, into blocks, each with the number of its strip.
#[inline(always)]
pub fn blocks_of<T: Float>(row: &[Entry<T>]) -> impl Iterator<Item = (usize, Block<T>)> + '_ {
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
