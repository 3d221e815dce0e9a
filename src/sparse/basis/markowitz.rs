//! Sparse LU decomposition: singletons first, then Markowitz's rule with threshold pivoting.

use super::super::storage::{Bits, Entry, Lists};
use super::lu::{Lu, Pivot, cancel};
use std::mem;

const THRESHOLD: f64 = 0.1; // a pivot is at least this share of its column's largest entry
const SEARCHED: usize = 4; // rows and columns that compete for a pivot
const OPEN: usize = usize::MAX; // the rank of a line with no pivot yet

/// Doubly linked lists of the lines with each count. Slots are 0..m, rows m..2m, and list heads follow.
struct Buckets(Vec<(usize, usize)>, usize);

impl Buckets {
    fn unlink(&mut self, line: usize) {
        let (before, after) = mem::replace(&mut self.0[line], (line, line));
        (self.0[before].1, self.0[after].0) = (after, before);
    }

    fn file(&mut self, line: usize, count: usize) {
        self.unlink(line);
        let (head, after) = (self.1 + count, self.0[self.1 + count].1);
        (self.0[line], self.0[head].1, self.0[after].0) = ((head, after), line, line);
    }

    /// The acceptable pivot with the least fill, among the first few of the shortest lines.
    fn search(&self, columns: &Lists, rows: &Lists) -> Option<Pivot> {
        let (m, mut best, mut least, mut seen) = (self.1 / 2, None, usize::MAX, 0);
        for count in 1..=m {
            let mut line = self.0[self.1 + count].1;
            while line < self.1 {
                let own = [(line, 0.0)];
                for &(slot, _) in if line < m { &own[..] } else { &rows[line - m] } {
                    let column = &columns[slot];
                    if (column.len() - 1) * (count - 1) >= least {
                        continue;
                    }
                    let floor =
                        THRESHOLD * column.iter().fold(0.0, |top, entry| entry.1.abs().max(top));
                    for &(row, value) in
                        column.iter().filter(|entry| line < m || entry.0 == line - m)
                    {
                        let fill = (column.len() - 1) * (rows[row].len() - 1);
                        if fill < least && value.abs() > floor {
                            (best, least) = (Some(Pivot { row, slot, value }), fill);
                        }
                    }
                }
                seen += usize::from(best.is_some());
                if seen >= SEARCHED || least <= (count - 1) * (count - 1) {
                    return best;
                }
                line = self.0[line].1;
            }
        }
        best
    }
}

fn open(ranks: &[usize]) -> impl Iterator<Item = usize> + '_ {
    (0..ranks.len()).filter(move |&k| ranks[k] == OPEN)
}

impl Lu {
    pub fn decompose(&mut self, basis: &[&[Entry]]) -> Vec<(usize, usize)> {
        let m = basis.len();
        (self.row_rank, self.slot_rank, self.added) = (vec![OPEN; m], vec![OPEN; m], 0);
        (self.scratch, self.flags, self.pending) = (vec![0.0; m], vec![0; m], Bits::new(m));
        self.order.clear();
        self.lower.clear();
        self.updates.clear();
        self.rows.transpose(basis.iter().copied(), m, 2);
        // Column singletons need no arithmetic. Depth first keeps neighbours close, and so bumps short.
        let mut left: Vec<_> = basis.iter().map(|column| column.len()).collect();
        self.work = m + left.iter().sum::<usize>();
        let mut stack: Vec<_> = (0..m).filter(|&slot| left[slot] == 1).collect();
        while let Some(slot) = stack.pop() {
            if let Some(&(row, value)) =
                basis[slot].iter().find(|entry| self.row_rank[entry.0] == OPEN)
            {
                self.row_rank[row] = 0;
                self.order.push(Pivot { row, slot, value });
                for &(other, _) in &self.rows[row] {
                    left[other] -= 1;
                    stack.extend((left[other] == 1).then_some(other));
                }
            }
        }
        let [mut columns, mut rows] = <[Lists; 2]>::default();
        columns.reset(left.iter().map(|&count| 2 * count));
        rows.reset(
            (0..m).map(|row| if self.row_rank[row] == OPEN { 2 * self.rows[row].len() } else { 0 }),
        );
        for row in open(&self.row_rank) {
            for &(slot, value) in &self.rows[row] {
                columns.push(slot, (row, value));
                rows.push(row, (slot, 0.0));
            }
            self.rows.truncate(row, 0);
        }

        self.eliminate(&mut columns, &mut rows);
        for (k, pivot) in self.order.iter().enumerate() {
            (self.row_rank[pivot.row], self.slot_rank[pivot.slot]) = (k, k);
            self.rows.remove(pivot.row, pivot.slot);
        }
        self.columns.transpose(self.rows.iter(), m, 2);
        open(&self.slot_rank).zip(open(&self.row_rank)).collect()
    }

    /// Gaussian elimination on what the singletons left. `rows` holds only the pattern.
    fn eliminate(&mut self, columns: &mut Lists, rows: &mut Lists) {
        let m = self.flags.len();
        let mut buckets = Buckets((0..=3 * m).map(|line| (line, line)).collect(), 2 * m);
        let lines = columns.iter().chain(rows.iter()).enumerate().filter(|p| !p.1.is_empty());
        lines.for_each(|(line, entries)| buckets.file(line, entries.len()));
        let (mut slots, mut met) = (vec![], vec![0; m]);
        while let Some(pivot) = buckets.search(columns, rows) {
            let start = self.lower.entries.len();
            for &(row, value) in &columns[pivot.slot] {
                rows.remove(row, pivot.slot);
                if row != pivot.row && value != 0.0 {
                    self.scratch[row] = value / pivot.value;
                    self.lower.entries.push((row, value / pivot.value));
                }
            }
            let multipliers = &self.lower.entries[start..];
            slots.splice(.., rows[pivot.row].iter().map(|entry| entry.0));
            for &slot in &slots {
                let factor = columns.remove(slot, pivot.row);
                if factor != 0.0 {
                    self.rows.push(pivot.row, (slot, factor));
                    self.work += 1 + (columns[slot].len() + multipliers.len()) / 8;
                    for (row, value) in columns.get_mut(slot) {
                        (*value, met[*row]) =
                            (cancel(*value, factor * self.scratch[*row]), self.work);
                    }
                    for &(row, multiplier) in
                        multipliers.iter().filter(|entry| met[entry.0] != self.work)
                    {
                        columns.push(slot, (row, -factor * multiplier));
                        rows.push(row, (slot, 0.0));
                    }
                }
                buckets.file(slot, columns[slot].len());
            }
            for &(row, _) in &columns[pivot.slot] {
                self.scratch[row] = 0.0;
                buckets.file(m + row, rows[row].len());
            }
            buckets.unlink(pivot.slot);
            buckets.unlink(m + pivot.row);
            self.lower.close(pivot.row);
            self.order.push(pivot);
        }
    }
}
