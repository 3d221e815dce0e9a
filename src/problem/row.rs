//! One row of the problem, kept dense or sparse as suits it.

use super::super::dictionary::{Float, size, zero};
use super::{LANES, on_best_cpu};
use std::borrow::Cow;

#[derive(Clone, Debug)]
pub struct Row<'a, T: Clone = f64> {
    entries: Entries<'a, T>,
    largest: f64,
}

#[derive(Clone, Debug)]
enum Entries<'a, T: Clone> {
    /// The entries from this column on. Some may be zero.
    Span(usize, Cow<'a, [T]>),
    /// Nonzeros with their columns, in order.
    Listed(Vec<(usize, T)>),
}

impl<'a, T: Float> Row<'a, T> {
    /// Borrows the caller's row, unless so few entries are nonzero that a list of them is faster.
    pub fn dense(entries: &'a [T]) -> Self {
        let few = entries.len() / LANES;
        let terms = first_nonzeros(entries, few);
        if terms.len() <= few {
            return Self::listed(terms);
        }
        let (first, _) = terms[0];
        let end = entries.len() - blank_length(entries.rchunks_exact(LANES));
        Self::span(first, Cow::Borrowed(&entries[first..end]))
    }

    /// Keeps terms, sorted by column, in the form that takes less memory.
    pub fn sparse(terms: &[(usize, T)]) -> Self {
        let first = terms.first().map_or(0, |&(j, _)| j);
        let length = terms.last().map_or(0, |&(j, _)| j + 1 - first);
        if length >= 2 * terms.len() {
            return Self::listed(terms.to_vec());
        }
        let mut span = vec![zero(); length];
        for &(j, entry) in terms {
            span[j - first] = entry;
        }
        Self::span(first, Cow::Owned(span))
    }

    fn span(first: usize, span: Cow<'a, [T]>) -> Self {
        let largest = on_best_cpu::<T, _>(
            #[inline(always)]
            |_| largest_size(span.iter().copied()),
        );
        Self { entries: Entries::Span(first, span), largest }
    }

    fn listed(terms: Vec<(usize, T)>) -> Self {
        let largest = largest_size(terms.iter().map(|&(_, entry)| entry));
        Self { entries: Entries::Listed(terms), largest }
    }

    /// The largest size of an entry. It is NaN if an entry is.
    pub fn largest(&self) -> f64 {
        self.largest
    }

    /// The number of entries kept: the nonzeros, and in a span the zeros between them.
    pub fn stored(&self) -> usize {
        match &self.entries {
            Entries::Span(_, span) => span.len(),
            Entries::Listed(terms) => terms.len(),
        }
    }

    /// The nonzero entries with their columns, in order.
    pub fn terms(&self) -> impl Iterator<Item = (usize, T)> + '_ {
        let term = move |k: usize| match &self.entries {
            Entries::Span(first, span) => (first + k, span[k]),
            Entries::Listed(terms) => terms[k],
        };
        (0..self.stored()).map(term).filter(|&(_, entry)| entry != zero())
    }

    /// Visits the entries that are kept, zeros included. It is faster than [`terms`](Self::terms).
    #[inline(always)]
    pub fn for_each(&self, mut visit: impl FnMut(usize, T)) {
        match &self.entries {
            Entries::Span(first, span) => {
                (*first..).zip(span.iter()).for_each(|(j, &entry)| visit(j, entry))
            }
            Entries::Listed(terms) => terms.iter().for_each(|&(j, entry)| visit(j, entry)),
        }
    }

    #[inline(always)]
    pub fn entry(&self, column: usize) -> T {
        let entry = match &self.entries {
            Entries::Span(first, span) => column.checked_sub(*first).and_then(|k| span.get(k)),
            Entries::Listed(terms) => {
                terms.binary_search_by_key(&column, |&(j, _)| j).ok().map(|k| &terms[k].1)
            }
        };
        entry.copied().unwrap_or(zero())
    }

    /// The row's sum at the point `x`, in plain `f64`.
    pub fn dot(&self, x: &[f64]) -> f64 {
        match &self.entries {
            Entries::Span(first, span) => dense_dot(span, &x[*first..][..span.len()]),
            Entries::Listed(terms) => terms.iter().map(|&(j, entry)| entry.to_f64() * x[j]).sum(),
        }
    }

    /// Adds `weight` times the row to `sums`, in plain `f64`.
    pub fn add_to(&self, sums: &mut [f64], weight: f64) {
        if weight != 0.0 {
            self.for_each(|j, entry| sums[j] += weight * entry.to_f64());
        }
    }
}

/// Whether all are zero. It does not stop early, so that it takes a vector at a time.
#[inline(always)]
pub fn is_blank<T: Float>(entries: &[T]) -> bool {
    entries.iter().fold(true, |all, &entry| all & (entry == zero()))
}

/// The nonzeros with their columns. It stops early once it has more than `few`.
fn first_nonzeros<T: Float>(entries: &[T], few: usize) -> Vec<(usize, T)> {
    let mut terms = vec![];
    let mut column = 0;
    while column < entries.len() && terms.len() <= few {
        column += blank_length(entries[column..].chunks_exact(LANES));
        let chunk = (column..).zip(entries[column..].iter().copied()).take(LANES);
        terms.extend(chunk.filter(|&(_, entry)| entry != zero()));
        column += LANES;
    }
    terms
}

/// The number of entries in the blank chunks that come first.
fn blank_length<'a, T: Float + 'a>(chunks: impl Iterator<Item = &'a [T]>) -> usize {
    LANES * chunks.take_while(|chunk| is_blank(chunk)).count()
}

/// Sizes compare as their bits do, with NaN on top.
#[inline(always)]
fn largest_size<T: Float>(entries: impl Iterator<Item = T>) -> f64 {
    let bits = entries.map(|entry| size(entry).to_bits() as i64).fold(0, i64::max);
    f64::from_bits(bits as u64)
}

fn dense_dot<T: Float>(entries: &[T], x: &[f64]) -> f64 {
    let whole = entries.len() / LANES * LANES;
    let mut sums = [0.0; LANES];
    for (entries, x) in entries.chunks_exact(LANES).zip(x.chunks_exact(LANES)) {
        for lane in 0..LANES {
            sums[lane] += entries[lane].to_f64() * x[lane];
        }
    }
    let rest = entries[whole..].iter().zip(&x[whole..]).map(|(entry, x)| entry.to_f64() * x);
    rest.chain(sums).sum()
}
