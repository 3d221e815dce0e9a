//! One row of the problem, kept dense or sparse as suits it.

use super::super::dictionary::{Float, size, zero};
use super::{LANES, on_best_cpu};
use std::borrow::Cow;

#[derive(Clone, Debug)]
pub struct Row<'a, T: Clone = f64> {
    values: Cow<'a, [T]>,
    columns: Columns,
    largest: f64,
}

/// The columns that a row's values belong to.
#[derive(Clone, Debug)]
enum Columns {
    /// This one and those after it. Values may be zero.
    From(usize),
    Listed(Vec<u32>),
}

impl<'a, T: Float> Row<'a, T> {
    /// Borrows the caller's row, unless so few entries are nonzero that a list of them is faster.
    pub fn dense(entries: &'a [T]) -> Self {
        let is_blank =
            |chunk: &&[T]| chunk.iter().fold(true, |all, &entry| all & (entry == zero()));
        let first = LANES * entries.chunks_exact(LANES).take_while(is_blank).count();
        let trailing = LANES * entries[first..].rchunks_exact(LANES).take_while(is_blank).count();
        let entries = &entries[first..entries.len() - trailing];
        let (nonzeros, largest) = survey(entries);
        if nonzeros * LANES > entries.len() {
            return Self { values: Cow::Borrowed(entries), columns: Columns::From(first), largest };
        }
        let mut terms = Vec::with_capacity(nonzeros);
        for (k, chunk) in entries.chunks(LANES).enumerate() {
            if !is_blank(&chunk) {
                let numbered = (first + k * LANES..).zip(chunk.iter().copied());
                terms.extend(numbered.filter(|&(_, entry)| entry != zero()));
            }
        }
        Self::sparse(&terms)
    }

    /// Keeps terms, sorted by column, in the form that takes less memory.
    pub fn sparse(terms: &[(usize, T)]) -> Self {
        let first = terms.first().map_or(0, |&(j, _)| j);
        let span = terms.last().map_or(0, |&(j, _)| j + 1 - first);
        let (values, columns) = if 2 * span <= 3 * terms.len() {
            let mut values = vec![zero(); span];
            for &(j, entry) in terms {
                values[j - first] = entry;
            }
            (values, Columns::From(first))
        } else {
            let columns = terms.iter().map(|&(j, _)| j as u32).collect();
            (terms.iter().map(|&(_, entry)| entry).collect(), Columns::Listed(columns))
        };
        let (_, largest) = survey(&values);
        Self { values: Cow::Owned(values), columns, largest }
    }

    pub fn into_owned<'b>(self) -> Row<'b, T> {
        let values = Cow::Owned(self.values.into_owned());
        Row { values, columns: self.columns, largest: self.largest }
    }

    /// The largest size of an entry. It is NaN if an entry is.
    pub fn largest(&self) -> f64 {
        self.largest
    }

    /// The number of entries kept: the nonzeros, and in a dense row the zeros between them.
    pub fn stored(&self) -> usize {
        self.values.len()
    }

    /// The nonzero entries with their columns, in order.
    pub fn terms(&self) -> impl Iterator<Item = (usize, T)> + '_ {
        let column = move |k: usize| match &self.columns {
            Columns::From(first) => first + k,
            Columns::Listed(columns) => columns[k] as usize,
        };
        let nonzeros = self.values.iter().enumerate().filter(|&(_, &entry)| entry != zero());
        nonzeros.map(move |(k, &entry)| (column(k), entry))
    }

    /// Visits the entries that are kept, zeros included. It is faster than [`terms`](Self::terms).
    #[inline(always)]
    pub fn for_each(&self, mut visit: impl FnMut(usize, T)) {
        match &self.columns {
            Columns::From(first) => {
                for (j, &entry) in (*first..).zip(self.values.iter()) {
                    visit(j, entry);
                }
            }
            Columns::Listed(columns) => {
                for (&j, &entry) in columns.iter().zip(self.values.iter()) {
                    visit(j as usize, entry);
                }
            }
        }
    }

    pub fn entry(&self, column: usize) -> T {
        let position = match &self.columns {
            Columns::From(first) => column.checked_sub(*first),
            Columns::Listed(columns) => columns.binary_search(&(column as u32)).ok(),
        };
        position.and_then(|k| self.values.get(k)).map_or(zero(), |&entry| entry)
    }

    /// The row's sum at the point `x`, in plain `f64`.
    pub fn dot(&self, x: &[f64]) -> f64 {
        match &self.columns {
            Columns::From(first) => dense_dot(&self.values, &x[*first..][..self.values.len()]),
            Columns::Listed(columns) => {
                let terms = columns.iter().zip(self.values.iter());
                terms.map(|(&j, entry)| entry.to_f64() * x[j as usize]).sum()
            }
        }
    }

    /// Adds `weight` times the row to `sums`, in plain `f64`.
    pub fn add_to(&self, sums: &mut [f64], weight: f64) {
        if weight != 0.0 {
            self.for_each(|j, entry| sums[j] += weight * entry.to_f64());
        }
    }
}

/// The number of nonzeros, and the largest size. Sizes compare as their bits do, with NaN on top.
fn survey<T: Float>(entries: &[T]) -> (usize, f64) {
    on_best_cpu::<T, _>(
        #[inline(always)]
        |_| {
            let mut nonzeros = 0;
            let mut largest = 0;
            for &entry in entries {
                let bits = size(entry).to_bits() as i64;
                nonzeros += usize::from(bits != 0);
                largest = largest.max(bits);
            }
            (nonzeros, f64::from_bits(largest as u64))
        },
    )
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
