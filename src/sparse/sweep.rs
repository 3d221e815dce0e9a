//! Solves with a triangular matrix, in time that follows the nonzeros it meets.

use super::lists::{Entry, Lists, add_to};
use std::mem;

/// The ranks in a word of `Pending`, and the words in a block.
const WORD: usize = 64;
const BLOCK: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    Rising,
    Falling,
}

impl Order {
    /// The number visited at this step, of those below `count`.
    #[inline(always)]
    fn at(self, step: usize, count: usize) -> usize {
        if self == Self::Rising { step } else { count - 1 - step }
    }
}

/// Room for a solve. It is all zero between solves.
#[derive(Default)]
pub struct Sweep {
    values: Vec<f64>,
    /// A bit for each rank whose value may be nonzero.
    words: Vec<u64>,
    /// Whether each block of words may have a bit set.
    blocks: Vec<bool>,
}

impl Sweep {
    /// Replaces `vector` by the solution, less the entries that are no larger than `tiny`.
    ///
    /// `lines[rank]` holds the entries of that column which come later in `order`, and
    /// `inverse_pivot(rank)` is one over its diagonal entry.
    #[inline(always)]
    pub fn solve(
        &mut self,
        vector: &mut Vec<Entry>,
        lines: &Lists,
        order: Order,
        inverse_pivot: impl Fn(usize) -> f64,
        tiny: f64,
    ) {
        let size = lines.count();
        self.values.resize(size, 0.0);
        self.blocks.resize(size / (WORD * BLOCK) + 1, false);
        self.words.resize(self.blocks.len() * BLOCK, 0);
        let (values, words, blocks) = (&mut self.values[..], &mut self.words[..], &mut self.blocks[..]);
        let mut settle = |values: &mut [f64], rank: usize, vector: &mut Vec<Entry>| {
            let value = mem::take(&mut values[rank]) * inverse_pivot(rank);
            if value.abs() > tiny { vector.push((rank, value)); Some(value) } else { None }
        };
        let mut work = vector.len() * super::knob(0, 4.0) as usize;
        let budget = (size as f64 * super::knob(1, 1.0)) as usize;
        let mut rest = 0..size;
        if work > budget {
            add_to(values, vector, 1.0);
            vector.clear();
        } else {
            for (rank, value) in vector.drain(..) {
                values[rank] += value;
                words[rank / WORD] |= 1 << (rank % WORD);
                blocks[rank / (WORD * BLOCK)] = true;
            }
            rest = 0..0;
            'sparse: for step in 0..blocks.len() {
                let block = order.at(step, blocks.len());
                if !blocks[block] { continue; }
                for step in 0..BLOCK {
                    let word = block * BLOCK + order.at(step, BLOCK);
                    while words[word] != 0 {
                        let bit = if order == Order::Rising { words[word].trailing_zeros() } else { 63 - words[word].leading_zeros() };
                        let rank = word * WORD + bit as usize;
                        if work > budget {
                            rest = if order == Order::Rising { rank..size } else { 0..rank + 1 };
                            words.fill(0);
                            blocks.fill(false);
                            break 'sparse;
                        }
                        words[word] ^= 1 << bit;
                        if let Some(value) = settle(values, rank, vector) {
                            let line = &lines[rank];
                            work += line.len();
                            for &(rank, entry) in line {
                                values[rank] -= value * entry;
                                words[rank / WORD] |= 1 << (rank % WORD);
                                blocks[rank / (WORD * BLOCK)] = true;
                            }
                        }
                    }
                }
                blocks[block] = false;
            }
        }
        for step in 0..rest.len() {
            let rank = rest.start + order.at(step, rest.len());
            if values[rank] != 0.0 {
                if let Some(value) = settle(values, rank, vector) {
                    add_to(values, &lines[rank], -value);
                }
            }
        }
    }
}
