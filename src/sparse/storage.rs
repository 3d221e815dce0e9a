//! The three containers of the sparse solver.

use std::ops::Index;

pub type Entry = (usize, f64);

/// Many growable lists in one allocation: the rows, or the columns, of a matrix.
#[derive(Default)]
pub struct Lists {
    spans: Vec<[usize; 3]>, // start, end, and the end of its room
    entries: Vec<Entry>,
}

impl Lists {
    /// Starts again with empty lists that have this much room.
    pub fn reset(&mut self, rooms: impl Iterator<Item = usize>) {
        let mut end = 0;
        self.spans.clear();
        self.spans.extend(rooms.map(|room| {
            end += room;
            [end - room, end - room, end]
        }));
        self.entries.resize(end, (0, 0.0));
    }

    /// Becomes the transpose of `lists`, whose indices are below `width`, with `spare` room in each list.
    pub fn transpose<'a>(
        &mut self,
        lists: impl Iterator<Item = &'a [Entry]> + Clone,
        width: usize,
        spare: usize,
    ) {
        let mut rooms = vec![spare; width];
        lists.clone().flatten().for_each(|entry| rooms[entry.0] += 1);
        self.reset(rooms.into_iter());
        lists
            .enumerate()
            .for_each(|(i, list)| list.iter().for_each(|&(j, a)| self.push(j, (i, a))));
    }

    pub fn iter(&self) -> impl Iterator<Item = &[Entry]> + Clone {
        self.spans.iter().map(move |span| &self.entries[span[0]..span[1]])
    }

    pub fn get_mut(&mut self, i: usize) -> &mut [Entry] {
        &mut self.entries[self.spans[i][0]..self.spans[i][1]]
    }

    #[inline(always)]
    pub fn push(&mut self, i: usize, entry: Entry) {
        let [start, end, room] = self.spans[i];
        if end == room {
            let at = self.entries.len();
            self.entries.extend_from_within(start..end);
            self.entries.resize(at + 2 * (end - start) + 4, entry);
            self.spans[i] = [at, at + end - start, self.entries.len()];
        }
        self.entries[self.spans[i][1]] = entry;
        self.spans[i][1] += 1;
    }

    /// Takes `index` out of list `i` and returns its value, which is 0 if it was not there.
    pub fn remove(&mut self, i: usize, index: usize) -> f64 {
        self[i].iter().position(|entry| entry.0 == index).map_or(0.0, |k| {
            let (at, value) = (self.spans[i][0] + k, self[i][k].1);
            self.spans[i][1] -= 1;
            self.entries[at] = self.entries[self.spans[i][1]];
            value
        })
    }

    pub fn truncate(&mut self, i: usize, length: usize) {
        self.spans[i][1] = self.spans[i][0] + length;
    }
}

impl Index<usize> for Lists {
    type Output = [Entry];
    fn index(&self, i: usize) -> &[Entry] {
        &self.entries[self.spans[i][0]..self.spans[i][1]]
    }
}

/// A dense vector that lists where it may be nonzero.
#[derive(Default)]
pub struct Vector {
    pub value: Vec<f64>,
    pub index: Vec<usize>,
    /// Solves drop results that are no larger.
    pub tiny: f64,
    /// The share of nonzeros in recent results, from which a solve picks its method.
    pub density: f64,
}

impl Vector {
    pub fn new(length: usize, tiny: f64) -> Self {
        Self { value: vec![0.0; length], tiny, ..Self::default() }
    }

    pub fn dense(value: Vec<f64>) -> Self {
        Self { index: (0..value.len()).collect(), value, tiny: 0.0, density: 1.0 }
    }

    pub fn clear(&mut self) -> &mut Self {
        for i in self.index.drain(..) {
            self.value[i] = 0.0;
        }
        self
    }

    pub fn add(&mut self, entries: &[Entry], factor: f64) -> &mut Self {
        for &(i, a) in entries {
            self.index.push(i);
            self.value[i] += factor * a;
        }
        self
    }

    pub fn iter(&self) -> impl Iterator<Item = Entry> + Clone + '_ {
        self.index.iter().map(move |&i| (i, self.value[i]))
    }
}

/// A set of small numbers.
#[derive(Default)]
pub struct Bits(pub Vec<u64>);

impl Bits {
    pub fn new(length: usize) -> Self {
        Self(vec![0; length / 64 + 1])
    }

    pub fn insert(&mut self, k: usize) {
        self.0[k / 64] |= 1 << (k % 64);
    }

    pub fn fill(&mut self, length: usize) {
        self.0.fill(!0);
        self.0[length / 64] = (1 << (length % 64)) - 1;
    }

    /// Empties the set in order. `visit` may insert numbers that come later in that order.
    #[inline(always)]
    pub fn drain(&mut self, down: bool, mut visit: impl FnMut(&mut Self, usize)) {
        for step in 0..self.0.len() {
            let w = if down { self.0.len() - 1 - step } else { step };
            while self.0[w] != 0 {
                let bit =
                    if down { 63 - self.0[w].leading_zeros() } else { self.0[w].trailing_zeros() };
                self.0[w] ^= 1 << bit;
                visit(self, 64 * w + bit as usize);
            }
        }
    }
}

pub fn dot(entries: &[Entry], x: &[f64]) -> f64 {
    entries.iter().fold(0.0, |sum, &(i, a)| sum + a * x[i])
}
