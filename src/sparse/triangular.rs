//! Solves with a triangular matrix, in time that follows the nonzeros it meets.

use super::lists::{Entry, Lists, add_to};
use std::mem;

/// Keeping track of an entry costs about as much as looking at this many ranks.
const TRACKING_COST: usize = 5;

/// The order in which a solve visits the ranks, one a *step*.
#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    Rising,
    Falling,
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
        // This maps a rank to the step that visits it, and back.
        let mirror = move |k: usize| if order == Order::Rising { k } else { size - 1 - k };
        let inverse_pivot = |rank: usize| *inverse_pivots.get(rank).unwrap_or(&1.0);
        let (values, mut pending) = self.room_for(size);
        add_to(values, vector, 1.0);
        let mut work = vector.len();
        if TRACKING_COST * work < size {
            vector.iter().for_each(|&(rank, _)| pending.insert(mirror(rank)));
        }
        vector.clear();

        // Only pending steps are taken, until that has cost as much as looking at all would.
        let mut step = 0;
        while TRACKING_COST * work < size {
            step = match pending.pop(step) {
                Some(step) => step,
                None => {
                    self.work += work;
                    return;
                }
            };
            let rank = mirror(step);
            let value = mem::take(&mut values[rank]) * inverse_pivot(rank);
            if value.abs() > tiny {
                vector.push((rank, value));
                for &(later, entry) in &lines[rank] {
                    values[later] -= value * entry;
                    pending.insert(mirror(later));
                }
                work += 1 + lines[rank].len();
            }
        }
        pending.words.fill(0);
        pending.groups.fill(0);
        let ranks = (step..size).map(mirror);
        self.work += work + substitute_in_order(ranks, values, lines, inverse_pivot, tiny, vector);
    }

    fn room_for(&mut self, size: usize) -> (&mut [f64], PendingSteps<'_>) {
        self.values.resize(size, 0.0);
        self.words.resize(size / 64 + 1, 0);
        self.groups.resize(size / (64 * 64) + 1, 0);
        (&mut self.values, PendingSteps { words: &mut self.words, groups: &mut self.groups })
    }
}

/// Plain substitution, which looks at each of these ranks and adds their entries to the solution.
/// Returns the number of entries met.
fn substitute_in_order(
    ranks: impl Iterator<Item = usize>,
    values: &mut [f64],
    lines: &Lists,
    inverse_pivot: impl Fn(usize) -> f64,
    tiny: f64,
    solution: &mut Vec<Entry>,
) -> usize {
    let mut work = 0;
    for rank in ranks {
        if values[rank] != 0.0 {
            let value = mem::take(&mut values[rank]) * inverse_pivot(rank);
            if value.abs() > tiny {
                solution.push((rank, value));
                add_to(values, &lines[rank], -value);
                work += 1 + lines[rank].len();
            }
        }
    }
    work
}

/// A bit for each step, and a bit for each of those words that is not zero.
struct PendingSteps<'a> {
    words: &'a mut [u64],
    groups: &'a mut [u64],
}

impl PendingSteps<'_> {
    #[inline(always)]
    fn insert(&mut self, step: usize) {
        let word = step / 64;
        self.words[word] |= 1 << (step % 64);
        self.groups[word / 64] |= 1 << (word % 64);
    }

    /// Takes out the first step, which is not before `from`.
    #[inline(always)]
    fn pop(&mut self, from: usize) -> Option<usize> {
        let group = (from / (64 * 64)..self.groups.len()).find(|&group| self.groups[group] != 0)?;
        let word = 64 * group + self.groups[group].trailing_zeros() as usize;
        let bit = self.words[word].trailing_zeros() as usize;
        self.words[word] ^= 1 << bit;
        self.groups[group] ^= u64::from(self.words[word] == 0) << (word % 64);
        Some(64 * word + bit)
    }
}
