//! A row or a column of the dictionary, copied out for one step.

use super::super::dictionary::{Float, zero};

/// An entry below this share of its line's length, in units of `T::EPSILON`, may be only noise.
const NOISE: f64 = 5e4;

/// A nonzero, with its place in the line.
#[derive(Clone, Copy)]
pub struct Entry<T> {
    pub index: usize,
    pub value: T,
}

#[derive(Clone)]
pub struct Line<T> {
    /// The first `count` are the line's. The rest is room.
    buffer: Vec<Entry<T>>,
    count: usize,
    pub squared_length: f64,
}

impl<T: Float> Line<T> {
    pub fn new() -> Self {
        Self { buffer: vec![], count: 0, squared_length: 0.0 }
    }

    /// Becomes the nonzeros among at most `most` values, each given with its index.
    pub fn fill(&mut self, most: usize, values: impl Iterator<Item = (usize, T)>) {
        self.buffer.resize(most, Entry { index: 0, value: zero() });
        let buffer = &mut self.buffer[..];
        // Zeros come in no pattern, so each is written and then overwritten, which takes no branch.
        let mut count = 0;
        let mut squared_length = 0.0;
        values.for_each(|(index, value)| {
            buffer[count] = Entry { index, value };
            count += usize::from(value != zero());
            squared_length += square(value);
        });
        self.count = count;
        self.squared_length = squared_length;
    }

    pub fn entries(&self) -> &[Entry<T>] {
        &self.buffer[..self.count]
    }

    pub fn sort(&mut self) {
        self.buffer[..self.count].sort_unstable_by_key(|entry| entry.index);
    }

    /// Changes one of the nonzeros.
    pub fn set(&mut self, index: usize, value: T) {
        if let Some(entry) = self.buffer[..self.count].iter_mut().find(|entry| entry.index == index)
        {
            self.squared_length += square(value) - square(entry.value);
            entry.value = value;
        }
    }

    /// The entries that are large enough to pivot on, with their indices.
    pub fn pivots(&self) -> impl Iterator<Item = (usize, f64)> + '_ {
        let noise = NOISE * T::EPSILON * self.squared_length.sqrt();
        let entries = self.entries().iter().map(|entry| (entry.index, entry.value.to_f64()));
        entries.filter(move |(_, value)| value.abs() > noise)
    }
}

pub fn nonzeros<T: Float>(values: impl IntoIterator<Item = T>) -> Vec<Entry<T>> {
    let entries = values.into_iter().enumerate().map(|(index, value)| Entry { index, value });
    entries.filter(|entry| entry.value != zero()).collect()
}

pub fn square<T: Float>(value: T) -> f64 {
    value.to_f64() * value.to_f64()
}
