//! A column or a row's sum, with all that the method knows of it.

use super::super::problem::{BasisStatus, Interval};

/// The id of the auxiliary variable, which is fixed at zero while it is not needed.
pub const AUXILIARY_ID: usize = usize::MAX;

#[derive(Clone, Copy)]
pub struct Variable {
    /// Its number in the problem.
    pub id: usize,
    /// Its turn in the shuffled order.
    pub rank: u64,
    /// One of the tableau's units is this many of the caller's. The fields below are in the former.
    pub unit: f64,
    pub bounds: Interval,
    pub cost: f64,
    pub place: BasisStatus,
    pub value: f64,
    /// The reduced cost: what the objective gains as this variable rises by one.
    pub gain: f64,
}

impl Variable {
    pub fn new(id: usize, unit: f64, place: BasisStatus) -> Self {
        Self { id, rank: 0, unit, bounds: Interval::ZERO, cost: 0.0, place, value: 0.0, gain: 0.0 }
    }

    /// Takes bounds in the caller's units. An overflow must not leave them empty.
    pub fn set_bounds(&mut self, Interval { low, high }: Interval) {
        self.bounds =
            Interval { low: f64::MAX.min(low / self.unit), high: f64::MIN.max(high / self.unit) };
    }

    /// Goes to the `wanted` bound if that is finite, and otherwise as near to zero as it can.
    pub fn rest_at(&mut self, wanted: BasisStatus) {
        let Interval { low, high } = self.bounds;
        (self.place, self.value) = match wanted {
            BasisStatus::Lower if low.is_finite() => (BasisStatus::Lower, low),
            BasisStatus::Upper if high.is_finite() => (BasisStatus::Upper, high),
            _ if low >= 0.0 => (BasisStatus::Lower, low),
            _ if high <= 0.0 => (BasisStatus::Upper, high),
            _ => (BasisStatus::Zero, 0.0),
        };
    }

    /// How far it can move in the direction of this sign.
    pub fn room(&self, direction: f64) -> f64 {
        self.bounds.room(self.value, direction)
    }

    pub fn excess(&self) -> f64 {
        self.bounds.excess(self.value)
    }
}

/// The bound that lies in the direction of this sign.
pub fn towards(direction: f64) -> BasisStatus {
    if direction > 0.0 { BasisStatus::Upper } else { BasisStatus::Lower }
}
