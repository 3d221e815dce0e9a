//! One variable's number on one side, while refinement closes in on it.

use super::super::dictionary::AccurateSum;
use super::super::dictionary::{Float, size, zero};
use super::super::problem::Interval;

/// A change is small beside a distance if it is this share of it, in units of `T::EPSILON`.
const SMALL: f64 = 5e4;
/// The error that remains is taken to be at most this many times the last change.
const CAUTION: f64 = 16.0;
/// The sums' own rounding reaches a number as the solver's does, but is this much smaller.
const FINER: f64 = 1e-25;
/// Where many corrections meet, that rounding may reach this share of the resolution.
const PILED_UP: f64 = 1e-6;

pub struct Number<T> {
    pub variable: usize,
    pub is_held: bool,
    /// Where it should lie. For a held variable this is a single number.
    pub interval: Interval<T>,
    pub sum: AccurateSum,
    /// What the last round added to an input.
    pub step: T,
    /// The total size of the terms that the last round added.
    pub change: f64,
    /// The same for all the rounds after the first.
    pub corrections: f64,
}

impl<T: Float> Number<T> {
    pub fn new(variable: usize, is_held: bool, interval: Interval<T>) -> Self {
        let sum = AccurateSum::default();
        Self { variable, is_held, interval, sum, step: zero(), change: 0.0, corrections: 0.0 }
    }

    /// An estimate of its error. What only corrections made, far below `resolution`, may be noise.
    pub fn error(&self, resolution: f64) -> f64 {
        let noise = (PILED_UP * resolution).min(CAUTION * self.corrections);
        CAUTION * self.change + FINER * self.corrections + noise
    }

    /// The nearest number that it may equal exactly: an end of its interval, or zero.
    pub fn mark(&self) -> T {
        let inside = within(self.interval, self.sum.value());
        let nearer = |p: T, q: T| if size(q - inside) < size(p - inside) { q } else { p };
        nearer(nearer(within(self.interval, zero()), self.interval.low), self.interval.high)
    }

    /// How far it lies above its mark.
    pub fn offset(&self) -> T {
        self.sum.minus(self.mark())
    }

    /// Whether the last round closed a held number's gap, or hardly moved another towards its mark.
    pub fn is_clear(&self) -> bool {
        let share = SMALL * T::EPSILON;
        let distance = size(self.offset());
        if self.is_held { distance <= share * self.change } else { self.change < share * distance }
    }

    pub fn is_known_within(&self, margin: f64) -> bool {
        // Any other offset only has to be finite.
        let allowed = if self.is_held { margin } else { f64::MAX };
        self.change <= margin && size(self.offset()) <= allowed
    }
}

/// The nearest number in the interval. Adding zero turns −0.0 into 0.0.
pub fn within<T: Float>(Interval { low, high }: Interval<T>, value: T) -> T {
    let raised = if value < low { low } else { value };
    zero::<T>() + if raised > high { high } else { raised }
}

pub fn exactly<T: Float>(value: T) -> Interval<T> {
    Interval { low: value, high: value }
}
