//! Solves with a triangular matrix, in time that follows the nonzeros it meets.

use super::super::lists::{Entry, Lists, add_to};
use std::mem;

/// The bits in a word.
const WORD: usize = 64;
/// Keeping track of an entry costs about as much as looking at this many ranks.
const TRACKING_COST: usize = 5;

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
        self.values.resize(size, 0.0);
        let values = &mut self.values[..];
        add_to(values, vector, 1.0);
        let mut pass = Pass { lines, order, inverse_pivot, tiny, values, vector };
        let first_untracked = if TRACKING_COST * pass.vector.len() < size {
            self.words.resize(size / WORD + 1, 0);
            self.groups.resize(size / (WORD * WORD) + 1, 0);
            pass.track(Pending { words: &mut self.words, groups: &mut self.groups, cursor: 0 })
        } else {
            pass.vector.clear();
            0
        };
        for step in first_untracked..size {
            let rank = pass.mirror(step);
            if pass.values[rank] != 0.0 {
                pass.substitute(rank, |_| {});
            }
        }
    }
}

/// A solve under way. Each *step* moves one rank from `values` to the solution in `vector`.
struct Pass<'a, P> {
    lines: &'a Lists,
    order: Order,
    inverse_pivot: P,
    tiny: f64,
    values: &'a mut [f64],
    vector: &'a mut Vec<Entry>,
}

impl<P: Fn(usize) -> f64> Pass<'_, P> {
    /// Maps a rank to the step that visits it, and back.
    #[inline(always)]
    fn mirror(&self, k: usize) -> usize {
        if self.order == Order::Rising { k } else { self.values.len() - 1 - k }
    }

    /// Takes only the steps that the vector's entries reach, until that has cost as much as looking
    /// at all ranks would. Returns the first step that is left.
    #[inline(always)]
    fn track(&mut self, mut pending: Pending) -> usize {
        for &(rank, _) in self.vector.iter() {
            pending.insert(self.mirror(rank));
        }
        let mut entries = self.vector.len();
        self.vector.clear();
        while let Some(step) = pending.pop() {
            if TRACKING_COST * entries > self.values.len() {
                pending.words.fill(0);
                pending.groups.fill(0);
                return step;
            }
            entries += 1;
            self.substitute(self.mirror(step), |later| {
                pending.insert(later);
                entries += 1;
            });
        }
        self.values.len()
    }

    /// Solves for one rank, and tells `reach` each later step that this affects.
    #[inline(always)]
    fn substitute(&mut self, rank: usize, mut reach: impl FnMut(usize)) {
        let value = mem::take(&mut self.values[rank]) * (self.inverse_pivot)(rank);
        if value.abs() > self.tiny {
            self.vector.push((rank, value));
            for &(later, entry) in &self.lines[rank] {
                self.values[later] -= value * entry;
                reach(self.mirror(later));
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
