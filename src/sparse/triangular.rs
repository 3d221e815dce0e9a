//! Solves with a triangular matrix, in time that follows the nonzeros it meets.

use super::lists::{Entry, Lists, add_to};
use std::mem;

/// Keeping track of an entry costs about as much as looking at this many ranks.
const TRACKING_COST: usize = 8;

/// The order in which a solve visits the ranks.
#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    Rising,
    Falling,
}

impl Order {
    /// Past either end, the result is too large to be an index.
    fn next(self, index: usize) -> usize {
        index.wrapping_add(if self == Self::Rising { 1 } else { usize::MAX })
    }

    /// The position of the set bit that comes first.
    fn first_bit(self, word: u64) -> u32 {
        if self == Self::Rising { word.trailing_zeros() } else { 63 - word.leading_zeros() }
    }
}

/// Room for a solve. It is all zero between solves.
#[derive(Default)]
pub struct TriangularSolver {
    values: Vec<f64>,
    words: Vec<u64>,
    groups: Vec<u64>,
    /// The entries that solves have met.
    pub work: usize,
}

impl TriangularSolver {
    /// Replaces `vector` by the solution, in `order` and less the entries no larger than `tiny`.
    ///
    /// `lines[rank]` holds the entries of that column which come later in `order`, and
    /// `inverse_pivots[rank]` is one over its diagonal entry. If there are none, the diagonal is ones.
    pub fn solve(
        &mut self,
        vector: &mut Vec<Entry>,
        lines: &Lists,
        order: Order,
        inverse_pivots: &[f64],
        tiny: f64,
    ) {
        let size = lines.count();
        self.values.resize(size, 0.0);
        self.words.resize(size / 64 + 1, 0);
        self.groups.resize(size / (64 * 64) + 1, 0);
        add_to(&mut self.values, vector, 1.0);
        let mut pending = PendingRanks { words: &mut self.words, groups: &mut self.groups };
        let work = vector.len();
        // Otherwise `substitute_pending` leaves all to `substitute_in_order`.
        if TRACKING_COST * work < size {
            for &(rank, _) in vector.iter() {
                pending.insert(rank);
            }
        }
        vector.clear();
        let mut pass = Substitution {
            lines,
            order,
            inverse_pivots,
            tiny,
            values: &mut self.values,
            rank: if order == Order::Rising { 0 } else { size.wrapping_sub(1) },
            solution: vector,
            work,
        };
        pass.substitute_pending(pending);
        pass.substitute_in_order();
        self.work += pass.work;
    }
}

/// A solve under way.
struct Substitution<'a> {
    lines: &'a Lists,
    order: Order,
    inverse_pivots: &'a [f64],
    tiny: f64,
    /// The right-hand side, less the columns of the solution so far.
    values: &'a mut [f64],
    /// The ranks before this one are done. At the end it is out of range.
    rank: usize,
    solution: &'a mut Vec<Entry>,
    work: usize,
}

impl Substitution<'_> {
    /// Visits only the ranks that entries reach, until that has cost as much as looking at all would.
    fn substitute_pending(&mut self, mut pending: PendingRanks) {
        while TRACKING_COST * self.work < self.values.len() {
            self.rank = pending.pop(self.rank, self.order).unwrap_or(self.values.len());
            if self.rank == self.values.len() {
                return;
            }
            self.substitute(|later| pending.insert(later));
        }
        pending.words.fill(0);
        pending.groups.fill(0);
    }

    /// Plain substitution, which looks at each rank that is left.
    fn substitute_in_order(&mut self) {
        while self.rank < self.values.len() {
            // Bits are quicker to compare than floats.
            if self.values[self.rank].to_bits() != 0 {
                self.substitute(|_| {});
            }
            self.rank = self.order.next(self.rank);
        }
    }

    /// Solves for the present rank, and tells `reach` each later one that this changes.
    fn substitute(&mut self, mut reach: impl FnMut(usize)) {
        let rank = self.rank;
        let value =
            mem::take(&mut self.values[rank]) * self.inverse_pivots.get(rank).unwrap_or(&1.0);
        if value.abs() > self.tiny {
            let line = &self.lines[rank];
            for &(later, entry) in line {
                self.values[later] -= value * entry;
                reach(later);
            }
            self.work += 1 + line.len();
            self.solution.push((rank, value));
        }
    }
}

/// A bit for each rank, and a bit for each of those words that is not zero.
struct PendingRanks<'a> {
    words: &'a mut [u64],
    groups: &'a mut [u64],
}

impl PendingRanks<'_> {
    fn insert(&mut self, rank: usize) {
        let word = rank / 64;
        self.words[word] |= 1 << (rank % 64);
        self.groups[word / 64] |= 1 << (word % 64);
    }

    /// Takes out the first rank in this order, which is not before `from`.
    fn pop(&mut self, from: usize, order: Order) -> Option<usize> {
        let mut group = from / (64 * 64);
        while *self.groups.get(group)? == 0 {
            group = order.next(group);
        }
        let word = 64 * group + order.first_bit(self.groups[group]) as usize;
        let bit = order.first_bit(self.words[word]) as usize;
        self.words[word] ^= 1 << bit;
        if self.words[word] == 0 {
            self.groups[group] ^= 1 << (word % 64);
        }
        Some(64 * word + bit)
    }
}
