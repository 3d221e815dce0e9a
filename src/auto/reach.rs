//! How low and how high a row's sum can go while its columns keep their bounds.

use super::super::given::Interval;
use super::matrix::Entry;
use super::reduced::Reduced;

#[derive(Clone, Copy, Default)]
pub struct Reach {
    low: Extreme,
    high: Extreme,
}

/// A sum that counts its infinite terms apart, so that a term can be taken out again.
#[derive(Clone, Copy, Default)]
struct Extreme {
    finite: f64,
    infinite: i32,
}

impl Reach {
    pub fn new(reduced: &Reduced, row: usize) -> Self {
        let mut reach = Self::default();
        for entry in reduced.matrix().row(row) {
            reach.count(reduced, entry, 1);
        }
        reach
    }

    /// The reach of the row's other terms.
    pub fn without(mut self, reduced: &Reduced, entry: Entry) -> Self {
        self.count(reduced, entry, -1);
        self
    }

    pub fn interval(self) -> Interval {
        let low = if self.low.infinite > 0 { f64::NEG_INFINITY } else { self.low.finite };
        let high = if self.high.infinite > 0 { f64::INFINITY } else { self.high.finite };
        Interval { low, high }
    }

    fn count(&mut self, reduced: &Reduced, entry: Entry, times: i32) {
        let term = scaled(reduced.bounds(entry.column), entry.value);
        self.low.count(term.low, times);
        self.high.count(term.high, times);
    }
}

impl Extreme {
    fn count(&mut self, term: f64, times: i32) {
        if term.is_finite() {
            self.finite += f64::from(times) * term;
        } else {
            self.infinite += times;
        }
    }
}

/// The values of `factor × v` for `v` in the interval.
pub fn scaled(interval: Interval, factor: f64) -> Interval {
    let (p, q) = (factor * interval.low, factor * interval.high);
    if factor > 0.0 { Interval { low: p, high: q } } else { Interval { low: q, high: p } }
}
