//! The dictionary's storage, and the loop in which a solve spends its time.
//!
//! A *strip* is eight columns. It keeps a *block*, one cache line wide, for each row that has had a
//! nonzero in it. So a dense strip is read as a stream of aligned vectors, and a sparse one touches
//! little memory.

use super::super::dictionary::{Float, add_or_cancel, zero};
use super::super::problem::{Cpu, LANES, is_blank};
use super::line::Entry;

/// The slot of a block that is not stored. It lies past the end of every strip.
const ABSENT: u32 = u32::MAX;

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

/// A column, as a list of its nonzeros or in full.
#[derive(Clone, Copy)]
pub enum Factors<'a, T> {
    Few(&'a [Entry<T>]),
    All(&'a [T]),
}

#[derive(Clone)]
struct Strip<T> {
    blocks: Vec<Block<T>>,
    /// The row of each block.
    rows: Vec<u32>,
    /// This many rows, from the first on, are known to have their blocks in order.
    sorted: usize,
}

#[derive(Clone)]
pub struct Strips<T> {
    strips: Vec<Strip<T>>,
    /// Row by row, where the row's block is in each strip.
    slots: Vec<u32>,
}

impl<T: Float> Strips<T> {
    pub fn new() -> Self {
        Self { strips: vec![], slots: vec![] }
    }

    pub fn count(&self) -> usize {
        self.strips.len()
    }

    /// Adds rows and strips of zeros, with room for all their blocks, so that no swap allocates.
    pub fn grow(&mut self, height: usize, count: usize) {
        if count > self.count() {
            self.strips.resize(count, Strip { blocks: vec![], rows: vec![], sorted: 0 });
            self.slots = vec![ABSENT; height * count];
            for (k, strip) in self.strips.iter().enumerate() {
                for (slot, &row) in (0..).zip(&strip.rows) {
                    self.slots[row as usize * count + k] = slot;
                }
            }
        }
        self.slots.resize(height * count, ABSENT);
        let room = height + height / 2;
        for strip in self.strips.iter_mut().filter(|strip| strip.blocks.capacity() < height) {
            // `reserve` would copy the unused room too, and so make the system provide its pages.
            let mut blocks = Vec::with_capacity(room);
            blocks.append(&mut strip.blocks);
            strip.blocks = blocks;
            strip.rows.reserve(room - strip.rows.len());
        }
    }

    /// Whether most blocks have never held a nonzero.
    pub fn is_sparse(&self) -> bool {
        let blocks: usize = self.strips.iter().map(|strip| strip.blocks.len()).sum();
        2 * blocks < self.slots.len()
    }

    #[inline(always)]
    pub fn block(&self, row: usize, k: usize) -> Option<&Block<T>> {
        self.strips[k].blocks.get(self.slots[row * self.count() + k] as usize)
    }

    #[inline(always)]
    pub fn nonzero_block(&self, row: usize, k: usize) -> Option<Block<T>> {
        self.block(row, k).filter(|block| !is_blank(&block.lanes)).copied()
    }

    #[inline(always)]
    pub fn block_mut(&mut self, row: usize, k: usize) -> &mut Block<T> {
        let slot = &mut self.slots[row * self.strips.len() + k];
        let strip = &mut self.strips[k];
        if *slot == ABSENT {
            *slot = strip.append(row);
        }
        &mut strip.blocks[*slot as usize]
    }

    /// Each block of strip `k` with its row, in no set order.
    #[inline(always)]
    pub fn blocks(&self, k: usize) -> impl Iterator<Item = (usize, &Block<T>)> {
        let strip = &self.strips[k];
        strip.rows.iter().map(|&row| row as usize).zip(&strip.blocks)
    }

    pub fn clear_column(&mut self, column: usize) {
        for block in &mut self.strips[column / LANES].blocks {
            block.lanes[column % LANES] = zero();
        }
    }

    /// Adds each row's factor times `terms` to its block in strip `k`. First `observe` sees the row,
    /// its factor and its block.
    #[inline(always)]
    pub fn add_product(
        &mut self,
        cpu: Cpu,
        k: usize,
        factors: Factors<T>,
        terms: Block<T>,
        mut observe: impl FnMut(usize, T, Block<T>),
    ) {
        match factors {
            // The first loop is short, so the CPU can wait for many cache misses at once.
            Factors::Few(factors) => {
                for factor in factors {
                    observe(factor.index, factor.value, *self.block_mut(factor.index, k));
                }
                for factor in factors {
                    self.block_mut(factor.index, k).add_multiple(factor.value, terms);
                }
            }
            // With nothing to look up, and no zeros worth keeping, this runs three times as fast.
            Factors::All(factors) => {
                self.sort(k, factors.len());
                let blocks = self.strips[k].blocks.iter_mut();
                for (row, (block, &factor)) in blocks.zip(factors).enumerate() {
                    observe(row, factor, *block);
                    for (entry, &term) in block.lanes.iter_mut().zip(&terms.lanes) {
                        *entry = cpu.mul_add(factor, term, *entry);
                    }
                }
            }
        }
    }

    /// Gives every row a block in strip `k`, and puts the blocks in the order of their rows.
    fn sort(&mut self, k: usize, height: usize) {
        let count = self.count();
        for row in self.strips[k].sorted..height {
            self.block_mut(row, k);
            let strip = &mut self.strips[k];
            let slot = self.slots[row * count + k] as usize;
            let displaced_row = strip.rows[row] as usize;
            self.slots.swap(row * count + k, displaced_row * count + k);
            strip.blocks.swap(slot, row);
            strip.rows.swap(slot, row);
        }
        self.strips[k].sorted = height;
    }
}

impl<T: Float> Strip<T> {
    /// Stores a block of zeros for this row, and gives its slot.
    #[cold]
    fn append(&mut self, row: usize) -> u32 {
        self.blocks.push(Block::zeros());
        self.rows.push(row as u32);
        self.rows.len() as u32 - 1
    }
}
