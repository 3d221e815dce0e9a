//! Solves with a triangular matrix, in time that follows the nonzeros it meets.

use super::super::lists::{Entry, Lists, add_to};
use std::mem;

/// The bits in a word.
const WORD: usize = 64;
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
    words: Vec<u64>,
    groups: Vec<u64>,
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
            self.words.resize(size / WORD + 1, 0);
            self.groups.resize(size / (WORD * WORD) + 1, 0);
            let mut pending =
                Pending { words: &mut self.words, groups: &mut self.groups, cursor: 0 };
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
            self.words.fill(0);
            self.groups.fill(0);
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

/// A set of steps that is emptied in rising order. What is inserted meanwhile must come later.
struct Pending<'a> {
    /// A bit for each step, and a bit for each of those words that is not zero.
    words: &'a mut [u64],
    groups: &'a mut [u64],
    /// The groups before this one are zero.
    cursor: usize,
}

impl Pending<'_> {
    #[inline(always)]
    fn insert(&mut self, step: usize) {
        let word = step / WORD;
        self.words[word] |= 1 << (step % WORD);
        self.groups[word / WORD] |= 1 << (word % WORD);
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<usize> {
        while *self.groups.get(self.cursor)? == 0 {
            self.cursor += 1;
        }
        let word = self.cursor * WORD + self.groups[self.cursor].trailing_zeros() as usize;
        let bit = self.words[word].trailing_zeros() as usize;
        self.words[word] ^= 1 << bit;
        self.groups[self.cursor] ^= u64::from(self.words[word] == 0) << (word % WORD);
        Some(word * WORD + bit)
    }
}
