//! How low and how high a row's sum can go while its columns keep their bounds.

use super::super::problem::Interval;
use super::interval::{difference, scaled};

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
    /// Adds the term `entry × x`, for an `x` within these bounds.
    pub fn add(&mut self, entry: f64, bounds: Interval) {
        self.count(scaled(bounds, entry), 1);
    }

    pub fn interval(self) -> Interval {
        let low = if self.low.infinite > 0 { f64::NEG_INFINITY } else { self.low.finite };
        let high = if self.high.infinite > 0 { f64::INFINITY } else { self.high.finite };
        Interval { low, high }
    }

    /// For a term that was added, the values of `x` with which the sum can lie in `range`.
    pub fn allowed(mut self, entry: f64, bounds: Interval, range: Interval) -> Interval {
        self.count(scaled(bounds, entry), -1);
        scaled(difference(range, self.interval()), 1.0 / entry)
    }

    fn count(&mut self, term: Interval, times: i32) {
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
