//! Shrinks the bump that a new column makes in U, by moving singletons out of it.
//!
//! The bump runs from the new column's rank `s` to the last rank `t` where that column, the spike, has
//! an entry. Row `s` has lost its pivot. Moves are only recorded here, so each costs O(1) and not O(t − s).

use super::lu::{Lu, Pivot};

const GONE: u8 = 1; // moved out of the bump
const SPIKE: u8 = 2; // this row has an entry in the spike
const BLOCKED: u8 = 4; // a row that stays has an entry in this column
const PLACED: u8 = 8; // it goes before the bump, or in it

struct Bump<'a> {
    lu: &'a mut Lu,
    s: usize,
    t: usize,
    spike: usize,
    entries: usize, // of the spike, inside the bump
    front: Vec<Pivot>,
}

impl Lu {
    /// Ohyanagi and Ohuchi's figure 4, or with `original` their figure 2.
    ///
    /// Gives the pivots that go before the bump, in it (less row `s` and the spike) and after it, and the spike.
    pub fn reduce(&mut self, slot: usize) -> ([Vec<Pivot>; 3], usize) {
        let (s, improved) = (self.slot_rank[slot], !self.original);
        let mut bump = Bump { lu: self, s, t: s, spike: slot, entries: 0, front: vec![] };
        bump.take_spike(slot);
        let (end, mut k, mut stay, mut witness) = (bump.t, s + 1, vec![], None);
        bump.front.reserve(end - s);
        bump.block(s);
        while bump.t > s {
            // Column t is no singleton while the last row with an entry in it stays.
            if improved && !matches!(witness, Some((t, row)) if t == bump.t && !bump.has(row, GONE))
            {
                let ranks = bump.lu.columns[bump.lu.order[bump.t].slot]
                    .iter()
                    .map(|entry| bump.lu.row_rank[entry.0]);
                witness = ranks.filter(|&k| bump.inside(k)).max().map(|row| (bump.t, row));
            }
            if improved && witness.is_none() {
                bump.move_to_front(bump.t);
            } else if improved && bump.entries == 1 {
                bump.exchange();
            } else if k > bump.t {
                break;
            } else {
                if bump.has(k, BLOCKED) {
                    bump.block(k);
                    stay.push(k);
                } else {
                    bump.move_to_front(k);
                }
                k += 1;
            }
        }
        // Row singletons go to the back.
        for &k in stay.iter().rev() {
            let ahead = |&(slot, _): &(usize, f64)| bump.inside(bump.lu.slot_rank[slot]);
            if k < bump.t
                && !bump.has(k, SPIKE)
                && !bump.lu.rows[bump.lu.order[k].row].iter().any(ahead)
            {
                bump.lu.flags[k] |= GONE;
                bump.lu.moves += 1;
            }
        }
        while bump.t > s && bump.entries == 1 {
            bump.exchange();
        }
        stay.retain(|&k| bump.inside(k));
        let Bump { front, spike, .. } = bump;
        stay.iter().for_each(|&k| self.flags[k] |= PLACED);
        let back = (s + 1..end + 1)
            .filter(|&k| self.flags[k] & PLACED == 0)
            .map(|k| self.order[k])
            .collect();
        self.flags[s..=end].fill(0);
        self.moves += front.len();
        ([front, stay.iter().map(|&k| self.order[k]).collect(), back], spike)
    }
}

impl Bump<'_> {
    fn has(&self, k: usize, flag: u8) -> bool {
        self.lu.flags[k] & flag != 0
    }

    fn inside(&self, k: usize) -> bool {
        self.s <= k && k <= self.t && !self.has(k, GONE)
    }

    fn take_spike(&mut self, slot: usize) {
        (self.spike, self.entries, self.t) = (slot, 0, self.s);
        for &(row, _) in &self.lu.columns[slot] {
            let k = self.lu.row_rank[row];
            if k >= self.s && !self.has(k, GONE) {
                self.lu.flags[k] |= SPIKE;
                (self.entries, self.t) = (self.entries + 1, self.t.max(k));
            }
        }
    }

    fn block(&mut self, k: usize) {
        for &(slot, _) in &self.lu.rows[self.lu.order[k].row] {
            let k = self.lu.slot_rank[slot];
            self.lu.flags[k] |= if k <= self.t { BLOCKED } else { 0 };
        }
    }

    #[inline(always)]
    fn move_to_front(&mut self, k: usize) {
        self.front.push(self.lu.order[k]);
        self.entries -= usize::from(self.has(k, SPIKE));
        self.lu.flags[k] = GONE | PLACED;
        while self.t > self.s && !self.has(self.t, SPIKE) {
            self.t -= 1;
        }
    }

    /// The spike's one entry becomes row t's pivot and moves to the front. Column t is the new spike.
    fn exchange(&mut self) {
        let Pivot { row, slot, value } = self.lu.order[self.t];
        self.lu.put(row, slot, value);
        self.front.push(self.lu.take(row, self.spike));
        self.lu.flags[self.t] = GONE | PLACED;
        self.take_spike(slot);
    }
}
