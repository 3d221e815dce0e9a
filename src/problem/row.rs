//! One row of a problem or of a tableau, kept dense or sparse as suits it.

use super::super::dictionary::{Float, sparse_dot, square, zero};
use super::Side;
use std::borrow::Cow;

/// Loops work on this many numbers at a time, which fill two vectors and so keep the CPU busy.
pub const LANES: usize = 8;
/// A row is faster as a vector than as a list once one entry in this many is nonzero.
pub const VECTOR_DENSITY: usize = 10;

#[derive(Clone, Debug)]
pub enum Row<'a, T: Clone = f64> {
    /// The entries from this column on. Some may be zero.
    Dense(usize, Cow<'a, [T]>),
    /// Nonzeros with their columns. In a problem they are in order, but for `auto`'s presolved one.
    Sparse(Vec<(usize, T)>),
}

impl<'a, T: Float> Row<'a, T> {
    /// Borrows the caller's row from its first nonzero to its last, unless those are so few that a
    /// list of them is faster.
    pub fn dense(entries: &'a [T]) -> Self {
        let mut terms = vec![];
        for (k, block) in entries.chunks(4 * LANES).enumerate() {
            // This does not stop early, so that it takes a vector at a time.
            if block.iter().fold(false, |any, &entry| any | (entry != zero())) {
                terms.extend(nonzeros(4 * LANES * k, block));
            }
            if terms.len() * VECTOR_DENSITY > entries.len() {
                let first = terms[0].0;
                let last = entries.iter().rposition(|&entry| entry != zero()).unwrap_or(first);
                return Self::Dense(first, entries[first..=last].into());
            }
        }
        Self::Sparse(terms)
    }

    /// Keeps terms, sorted by column, in the form that takes less memory.
    pub fn sparse(terms: &[(usize, T)]) -> Self {
        let first = terms.first().map_or(0, |&(j, _)| j);
        let length = terms.last().map_or(0, |&(j, _)| j + 1 - first);
        if length >= 2 * terms.len() {
            return Self::Sparse(terms.to_vec());
        }
        let mut span = vec![zero(); length];
        for &(j, entry) in terms {
            span[j - first] = entry;
        }
        Self::Dense(first, span.into())
    }

    /// The number of entries kept, of which some may be zero.
    pub fn stored(&self) -> usize {
        match self {
            Self::Dense(_, span) => span.len(),
            Self::Sparse(terms) => terms.len(),
        }
    }

    /// The nonzero entries with their columns.
    pub fn terms(&self) -> impl Iterator<Item = (usize, T)> + '_ {
        let (first, span, list): (_, &[T], &[_]) = match self {
            Self::Dense(first, span) => (*first, span, &[]),
            Self::Sparse(terms) => (0, &[], terms),
        };
        let dense = (first..).zip(span.iter().copied()).filter(|&(_, entry)| entry != zero());
        dense.chain(list.iter().copied())
    }

    /// Visits the entries that are kept, zeros included. It is faster than [`terms`](Self::terms).
    #[inline(always)]
    pub fn for_each(&self, mut visit: impl FnMut(usize, T)) {
        match self {
            Self::Dense(first, span) => {
                for (k, &entry) in span.iter().enumerate() {
                    visit(first + k, entry);
                }
            }
            Self::Sparse(terms) => {
                for &(j, entry) in terms {
                    visit(j, entry);
                }
            }
        }
    }

    /// The Euclidean norm, or more if its squares underflow. It is not finite if an entry is not.
    pub fn norm(&self) -> f64 {
        let squares = match self {
            Self::Dense(_, span) => dense_dot(span, span).to_f64(),
            Self::Sparse(terms) => terms.iter().map(|&(_, a)| square(a)).sum(),
        };
        (squares + self.stored() as f64 * f64::MIN_POSITIVE).sqrt()
    }

    /// The row's sum at the point `x`, in plain floats.
    pub fn dot(&self, x: &[T]) -> T {
        match self {
            Self::Dense(first, span) => dense_dot(span, &x[*first..]),
            Self::Sparse(terms) => sparse_dot(terms, x),
        }
    }

    /// Adds `weight` times the row to `sums`, in plain floats.
    pub fn add_to(&self, sums: &mut [T], weight: T) {
        if weight != zero() {
            self.for_each(|j, entry| sums[j] = sums[j] + weight * entry);
        }
    }
}

/// The rows times `factors`, one sum a row. On the dual side it is `factors` times the rows, one
/// sum for each of `width` columns.
pub fn multiply<T: Float>(rows: &[Row<T>], side: Side, factors: &[T], width: usize) -> Vec<T> {
    if side == Side::Primal {
        return rows.iter().map(|row| row.dot(factors)).collect();
    }
    let mut sums = vec![zero(); width];
    for (row, &factor) in rows.iter().zip(factors) {
        row.add_to(&mut sums, factor);
    }
    sums
}

/// The nonzeros of `entries`, which start at column `first`.
pub fn nonzeros<T: Float>(first: usize, entries: &[T]) -> Vec<(usize, T)> {
    (first..).zip(entries.iter().copied()).filter(|&(_, entry)| entry != zero()).collect()
}

pub fn add_multiple(sums: &mut [f64], multiple: f64, terms: &[f64]) {
    for (sum, term) in sums.iter_mut().zip(terms) {
        *sum += multiple * term;
    }
}

/// It ends with the shorter. Four sums take turns, so that no addition waits for the one before.
pub fn dense_dot<T: Float>(p: &[T], q: &[T]) -> T {
    let mut sums = [zero::<T>(); 4];
    for (&a, &b) in p.iter().zip(q) {
        sums = [sums[1], sums[2], sums[3], sums[0] + a * b];
    }
    sums[0] + sums[1] + sums[2] + sums[3]
}
