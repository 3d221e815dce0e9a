//! A variable's bounds, and where it stands within them.

use super::super::dictionary::{Float, relaxed_limit, size, zero};

/// A closed interval. An infinite end is no bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval<T = f64> {
    pub low: T,
    pub high: T,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BasisStatus {
    Basic,
    Lower,
    Upper,
    /// Nonbasic, and as near to zero as its bounds allow.
    Zero,
}

impl BasisStatus {
    /// The bound that lies in the direction of this sign.
    pub fn towards(direction: f64) -> Self {
        if direction > 0.0 { Self::Upper } else { Self::Lower }
    }
}

impl<T: Float> Interval<T> {
    pub fn between(low: f64, high: f64) -> Self {
        Self { low: T::from(low), high: T::from(high) }
    }

    pub fn point(value: T) -> Self {
        Self { low: value, high: value }
    }

    pub fn rounded(self) -> Interval {
        Interval { low: self.low.to_f64(), high: self.high.to_f64() }
    }

    /// Widened as far as rounding may have narrowed it. `unit` is the size of its row's entries.
    pub fn relaxed(self, unit: f64) -> Self {
        Self { low: -relaxed_limit(-self.low, unit), high: relaxed_limit(self.high, unit) }
    }

    /// Ends that cross only by rounding, as in `0.1 + 0.2..=0.3`, meet.
    pub fn uncrossed(self) -> Self {
        if self.low <= self.high {
            return self;
        }
        let relaxed = self.relaxed(1.0);
        // Adding zero turns −0.0 into 0.0.
        if relaxed.low > relaxed.high {
            self
        } else {
            Self::point(relaxed.nearest(self.high) + zero())
        }
    }

    pub fn nearest(self, value: T) -> T {
        let raised = if value < self.low { self.low } else { value };
        if raised > self.high { self.high } else { raised }
    }

    /// The value of a nonbasic variable with these bounds. It cannot stand at an infinite one.
    pub fn value_at(self, status: BasisStatus) -> T {
        match status {
            BasisStatus::Lower if size(self.low).is_finite() => self.low,
            BasisStatus::Upper if size(self.high).is_finite() => self.high,
            _ => self.nearest(zero()),
        }
    }

    /// The reduced costs at which no move of this nonbasic variable improves the objective.
    pub fn optimal_reduced_costs(self, status: BasisStatus) -> Self {
        let value = self.value_at(status);
        let low = if value > self.low { 0.0 } else { f64::NEG_INFINITY };
        let high = if value < self.high { 0.0 } else { f64::INFINITY };
        Self::between(low, high)
    }
}

impl Interval {
    pub const FREE: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    pub fn in_units(self, unit: f64) -> Self {
        Self { low: self.low / unit, high: self.high / unit }
    }

    /// Whether no finite number lies inside.
    pub fn holds_nothing(self) -> bool {
        self.low.max(f64::MIN) > self.high.min(f64::MAX)
    }

    /// How far `value` can move in the direction of this sign before it leaves the interval.
    pub fn room(self, value: f64, direction: f64) -> f64 {
        // Directions come in no pattern, so a branch on the sign would often be mispredicted.
        let sign = 1f64.copysign(direction);
        larger(sign * (self.high - value), sign * (self.low - value))
    }

    /// How far `value` lies above the interval, or below it if negative.
    pub fn excess(self, value: f64) -> f64 {
        value - self.nearest(value)
    }
}

pub fn intersection(p: Interval, q: Interval) -> Interval {
    Interval { low: p.low.max(q.low), high: p.high.min(q.high) }
}

/// As `f64::max`, but one instruction, since it does not look for NaN.
pub fn larger(p: f64, q: f64) -> f64 {
    if p > q { p } else { q }
}
