//! The LU factors, and solving with them.

use super::super::storage::{Bits, Entry, Lists, Vector, dot};
use super::Factors;
use std::mem;

const CANCELLED: f64 = 1e-14; // a difference this far below its terms is zero
const DENSE: f64 = 0.15; // past this share of nonzeros, tracking them costs more than it saves

#[derive(Clone, Copy)]
pub struct Pivot {
    pub row: usize,
    pub slot: usize,
    pub value: f64,
}

type Eta<'a> = (usize, &'a [Entry]);

/// Elementary matrices, each a row index with a list of multipliers.
#[derive(Default)]
pub struct Etas {
    heads: Vec<(usize, usize, usize)>,
    pub entries: Vec<Entry>,
}

impl Etas {
    /// Makes an eta of the entries pushed since the last one.
    pub fn close(&mut self, row: usize) {
        let start = self.heads.last().map_or(0, |head| head.2);
        if start < self.entries.len() {
            self.heads.push((row, start, self.entries.len()));
        }
    }

    pub fn clear(&mut self) {
        self.heads.clear();
        self.entries.clear();
    }

    fn iter(&self) -> impl DoubleEndedIterator<Item = Eta<'_>> {
        self.heads.iter().map(move |&(row, start, end)| (row, &self.entries[start..end]))
    }
}

/// `updates × lower × B = U`, where U is triangular when its rows and columns are taken in `order`.
#[derive(Default)]
pub struct Lu {
    /// Whether updates use Reid's original bump reduction in place of the improved one.
    pub original: bool,
    pub lower: Etas,
    pub updates: Etas, // each subtracts other rows from its own
    pub order: Vec<Pivot>,
    pub row_rank: Vec<usize>,
    pub slot_rank: Vec<usize>,
    pub rows: Lists, // U without its pivots, stored both ways
    pub columns: Lists,
    pub spike: Vec<Entry>,
    pub scratch: Vec<f64>, // all zero between calls, as `pending` and `flags` are
    pub pending: Bits,
    pub flags: Vec<u8>,
    pub work: usize,
    pub added: usize,
    pub moves: usize,
}

/// `p − q`, or zero if that is only rounding.
pub fn cancel(p: f64, q: f64) -> f64 {
    if (p - q).abs() < CANCELLED * q.abs() { 0.0 } else { p - q }
}

/// x −= factor × entries. If `rank` is not empty, the rank of each place touched goes into `pending`.
#[inline(always)]
fn subtract(x: &mut [f64], entries: &[Entry], factor: f64, pending: &mut Bits, rank: &[usize]) {
    if rank.is_empty() {
        return entries.iter().for_each(|&(i, a)| x[i] -= factor * a);
    }
    for &(i, a) in entries {
        x[i] -= factor * a;
        pending.insert(rank[i]);
    }
}

/// Applies etas that spread one entry over others, and then etas that gather others into one.
fn apply<'a, I: Iterator<Item = Eta<'a>>>(
    x: &mut [f64],
    spread: I,
    gather: I,
    pending: &mut Bits,
    rank: &[usize],
) {
    for (row, entries) in spread {
        let value = x[row];
        if value != 0.0 {
            subtract(x, entries, value, pending, rank);
        }
    }
    for (row, entries) in gather {
        x[row] = cancel(x[row], dot(entries, x));
        if !rank.is_empty() && x[row] != 0.0 {
            pending.insert(rank[row]);
        }
    }
}

/// Marks where `v` is nonzero, and returns the ranks for `subtract`.
fn begin<'a>(v: &mut Vector, pending: &mut Bits, rank: &'a [usize]) -> &'a [usize] {
    if v.density > DENSE {
        v.index.clear();
        pending.fill(rank.len());
        return &[];
    }
    v.index.drain(..).for_each(|i| pending.insert(rank[i]));
    rank
}

fn finish(v: &mut Vector, result: &mut Vec<f64>) {
    mem::swap(&mut v.value, result);
    v.density = 0.9 * v.density + 0.1 * v.index.len() as f64 / result.len() as f64;
}

impl Factors for Lu {
    fn factor(&mut self, columns: &[&[Entry]]) -> Vec<(usize, usize)> {
        self.decompose(columns)
    }

    fn ftran(&mut self, v: &mut Vector, entering: bool) {
        let Self { pending, order, columns, spike, scratch, .. } = self;
        let rank = begin(v, pending, &self.row_rank);
        let (x, index, tiny) = (&mut v.value[..], &mut v.index, v.tiny);
        apply(x, self.lower.iter(), self.updates.iter(), pending, rank);
        if entering {
            spike.clear();
            Bits(pending.0.clone()).drain(false, |_, k| {
                spike.extend(
                    Some((order[k].row, x[order[k].row])).filter(|entry| entry.1.abs() > tiny),
                );
            });
        }
        pending.drain(true, |pending, k| {
            let (pivot, value) = (order[k], mem::take(&mut x[order[k].row]));
            if value.abs() > tiny {
                scratch[pivot.slot] = value / pivot.value;
                index.push(pivot.slot);
                subtract(x, &columns[pivot.slot], value / pivot.value, pending, rank);
            }
        });
        finish(v, scratch);
    }

    fn btran(&mut self, v: &mut Vector) {
        let Self { pending, order, rows, scratch, .. } = self;
        let rank = begin(v, pending, &self.slot_rank);
        let (x, y, index, tiny) = (&mut v.value[..], &mut scratch[..], &mut v.index, v.tiny);
        pending.drain(false, |pending, k| {
            let (pivot, value) = (order[k], mem::take(&mut x[order[k].slot]));
            if value.abs() > tiny {
                y[pivot.row] = value / pivot.value;
                index.push(pivot.row);
                subtract(x, &rows[pivot.row], value / pivot.value, pending, rank);
            }
        });
        let rank = begin(v, pending, &self.row_rank);
        apply(y, self.updates.iter().rev(), self.lower.iter().rev(), pending, rank);
        pending.drain(false, |_, k| {
            let row = order[k].row;
            if y[row].abs() > tiny { v.index.push(row) } else { y[row] = 0.0 }
        });
        finish(v, scratch);
    }

    fn update(&mut self, slot: usize, _: &Vector) -> Option<usize> {
        self.replace(slot).then_some(self.added + self.updates.entries.len())
    }

    fn counts(&self) -> (usize, usize) {
        (self.work, self.moves)
    }
}
