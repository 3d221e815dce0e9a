//! The Bartels–Golub update: replaces a column of U and eliminates the bump that is left.

use super::lu::{Lu, Pivot, cancel};
use std::mem;

const GROWTH: f64 = 100.0; // a larger multiplier makes the two rows change places

impl Lu {
    pub fn put(&mut self, row: usize, slot: usize, value: f64) {
        self.rows.push(row, (slot, value));
        self.columns.push(slot, (row, value));
    }

    pub fn take(&mut self, row: usize, slot: usize) -> Pivot {
        self.rows.remove(row, slot);
        Pivot { row, slot, value: self.columns.remove(slot, row) }
    }

    /// Puts the spike in `slot`. False if U is then singular.
    pub fn replace(&mut self, slot: usize) -> bool {
        for &(row, _) in &self.columns[slot] {
            self.rows.remove(row, slot);
        }
        self.columns.truncate(slot, 0);
        (0..self.spike.len()).for_each(|k| self.put(self.spike[k].0, slot, self.spike[k].1));
        self.added += self.spike.len();
        let s = self.slot_rank[slot];
        let (([front, mut inside, back], spike), row) = (self.reduce(slot), self.order[s].row);
        let last = if inside.is_empty() {
            self.take(row, spike)
        } else {
            self.sweep(row, &mut inside, spike)
        };
        let mut k = s;
        for part in [&front[..], &inside, &[last], &back] {
            for pivot in part {
                (self.order[k], self.row_rank[pivot.row], self.slot_rank[pivot.slot]) =
                    (*pivot, k, k);
                k += 1;
            }
        }
        last.value != 0.0
    }

    /// With the spike last, the bump is upper Hessenberg. One row travels down it, in `scratch`, and is returned.
    fn sweep(&mut self, mut row: usize, inside: &mut [Pivot], spike: usize) -> Pivot {
        let mut slots = vec![];
        self.lift(row, &mut slots);
        for pivot in inside {
            let value = mem::take(&mut self.scratch[pivot.slot]);
            if value.abs() > GROWTH * pivot.value.abs() {
                let (other, below) = (pivot.row, pivot.value);
                self.updates.close(row);
                self.settle(row, &mut slots);
                *pivot = Pivot { row, value, ..*pivot };
                row = other;
                self.lift(row, &mut slots);
                self.subtract_row(pivot.row, below / value, &mut slots);
            } else if value != 0.0 {
                self.subtract_row(pivot.row, value / pivot.value, &mut slots);
            }
        }
        self.updates.close(row);
        let value = mem::take(&mut self.scratch[spike]);
        self.settle(row, &mut slots);
        Pivot { row, slot: spike, value }
    }

    fn lift(&mut self, row: usize, slots: &mut Vec<usize>) {
        for &(slot, value) in &self.rows[row] {
            self.columns.remove(slot, row);
            self.scratch[slot] = value;
            slots.push(slot);
        }
        self.rows.truncate(row, 0);
    }

    fn subtract_row(&mut self, row: usize, multiplier: f64, slots: &mut Vec<usize>) {
        self.updates.entries.push((row, multiplier));
        for &(slot, value) in &self.rows[row] {
            self.scratch[slot] = cancel(self.scratch[slot], multiplier * value);
        }
        slots.extend(self.rows[row].iter().map(|entry| entry.0));
    }

    fn settle(&mut self, row: usize, slots: &mut Vec<usize>) {
        for slot in slots.drain(..) {
            let value = mem::take(&mut self.scratch[slot]);
            if value != 0.0 {
                self.put(row, slot, value);
                self.added += 1;
            }
        }
    }
}
