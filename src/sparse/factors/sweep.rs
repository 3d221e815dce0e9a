//! Solves with a triangular matrix, in time that follows the nonzeros it meets.

use super::super::lists::{Entry, Lists, add_to};
use std::mem;

/// The bits in a word of `Pending`, and the words in a block.
const WORD: usize = 64;
const BLOCK: usize = 16;
/// A vector with an entry at one rank in this many is treated as dense from the start.
const DENSE: usize = 4;

/// The order in which a solve visits the ranks.
#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    Rising,
    Falling,
}

/// Room for a solve. It is all zero between solves.
#[derive(Default)]
pub struct Sweep {
    values: Vec<f64>,
    pending: Pending,
}

impl Sweep {
    /// Replaces `vector` by the solution, in `order` and less the entries no larger than `tiny`.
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
        // This maps a rank to the step that visits it, and back.
        let mirror = |k: usize| if order == Order::Rising { k } else { size - 1 - k };
        self.values.resize(size, 0.0);
        let values = &mut self.values[..];
        add_to(values, vector, 1.0);

        // Track which ranks are reached, until that has cost as much as looking at them all.
        let mut work = DENSE * vector.len();
        let mut rest = 0..size;
        if work < size {
            let mut pending = self.pending.start(size);
            for (rank, _) in vector.drain(..) {
                pending.insert(mirror(rank));
            }
            while work < size {
                let step = match pending.pop() {
                    Some(step) => step,
                    None => return,
                };
                let rank = mirror(step);
                let value = mem::take(&mut values[rank]) * inverse_pivot(rank);
                if value.abs() > tiny {
                    vector.push((rank, value));
                    for &(later, entry) in &lines[rank] {
                        values[later] -= value * entry;
                        pending.insert(mirror(later));
                    }
                    work += lines[rank].len();
                }
                rest.start = step + 1;
            }
            self.pending.clear();
        } else {
            vector.clear();
        }

        for rank in rest.map(mirror) {
            let value = mem::take(&mut values[rank]) * inverse_pivot(rank);
            if value.abs() > tiny {
                vector.push((rank, value));
                add_to(values, &lines[rank], -value);
            }
        }
    }
}

/// A set of steps, one bit each, with a flag for each block of words that may hold any.
#[derive(Default)]
struct Pending {
    words: Vec<u64>,
    blocks: Vec<bool>,
}

/// Empties the set in rising order. What is inserted meanwhile must come later.
struct Queue<'a> {
    words: &'a mut [u64],
    blocks: &'a mut [bool],
    cursor: usize,
}

impl Pending {
    fn start(&mut self, size: usize) -> Queue<'_> {
        self.blocks.resize(size / (WORD * BLOCK) + 1, false);
        self.words.resize(self.blocks.len() * BLOCK, 0);
        Queue { words: &mut self.words, blocks: &mut self.blocks, cursor: 0 }
    }

    fn clear(&mut self) {
        self.words.fill(0);
        self.blocks.fill(false);
    }
}

impl Queue<'_> {
    #[inline(always)]
    fn insert(&mut self, step: usize) {
        self.words[step / WORD] |= 1 << (step % WORD);
        self.blocks[step / (WORD * BLOCK)] = true;
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<usize> {
        while self.words[self.cursor] == 0 {
            self.cursor += 1;
            if self.cursor % BLOCK == 0 {
                let next = self.cursor / BLOCK;
                self.blocks[next - 1] = false;
                self.cursor += BLOCK * self.blocks[next..].iter().position(|&flag| flag)?;
            }
        }
        let word = &mut self.words[self.cursor];
        let bit = word.trailing_zeros() as usize;
        *word &= *word - 1;
        Some(self.cursor * WORD + bit)
    }
}
