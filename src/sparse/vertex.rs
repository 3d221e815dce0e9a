//! Where each variable stands, with its value and its reduced cost, in scaled units.

use super::super::problem::{
    BasisStatus, BoundsAndCosts, Interval, engine_cost, larger, typical_size,
};
use std::ops::Range;

/// A bound beyond this, in the caller's units, usually stands for none. A variable goes there only
/// when it must, since so large a value would drown the others.
const HUGE_BOUND: f64 = 1e10;
/// An infeasibility is ignored up to this share of the typical bound or cost.
const TOLERATED_SHARE: f64 = 1e-8;
/// It is also ignored up to this share of the largest value, whose rounding reaches the others.
const ROUNDING_SHARE: f64 = 1e-15;

/// The primal or the dual side of a vertex. The vertex is optimal when both are feasible.
///
/// On the dual side the values are reduced costs, and the bounds are the signs that an optimum
/// allows them. A variable that cannot enter the basis has no bounds there.
#[derive(Default)]
pub struct SideValues {
    pub values: Vec<f64>,
    pub bounds: Vec<Interval>,
    pub tolerance: f64,
    typical: f64,
}

impl SideValues {
    fn new(count: usize) -> Self {
        Self { values: vec![0.0; count], bounds: vec![Interval::FREE; count], ..Self::default() }
    }

    /// Follows the largest value in play. When the check magnifies a small error, that value is the
    /// error, and most of the data are huge beside it.
    pub fn adapt_tolerance(&mut self, largest: f64) {
        let unit = if largest > 0.0 { self.typical.min(largest) } else { self.typical };
        self.tolerance = (TOLERATED_SHARE * unit).max(ROUNDING_SHARE * largest);
    }

    /// How far a value can move in this direction. It is negative past the bound.
    pub fn room(&self, variable: usize, direction: f64) -> f64 {
        self.bounds[variable].room(self.values[variable], direction)
    }

    /// How far a value lies outside its bounds, or zero if that is within the tolerance.
    pub fn infeasibility(&self, variable: usize) -> f64 {
        let (Interval { low, high }, value) = (self.bounds[variable], self.values[variable]);
        let distance = larger(low - value, value - high);
        if distance > self.tolerance { distance } else { 0.0 }
    }

    pub fn is_feasible(&self) -> bool {
        (0..self.values.len()).all(|variable| self.infeasibility(variable) == 0.0)
    }
}

/// Each list has one item a variable.
pub struct Vertex {
    /// A value in the caller's units is the scaled value times the variable's unit.
    pub units: Vec<f64>,
    pub costs: Vec<f64>,
    pub statuses: Vec<BasisStatus>,
    pub primal: SideValues,
    pub dual: SideValues,
}

impl Vertex {
    pub fn new(units: Vec<f64>, statuses: Vec<BasisStatus>) -> Self {
        let count = units.len();
        Self {
            units,
            costs: vec![0.0; count],
            statuses,
            primal: SideValues::new(count),
            dual: SideValues::new(count),
        }
    }

    pub fn variables(&self) -> Range<usize> {
        0..self.statuses.len()
    }

    pub fn is_basic(&self, variable: usize) -> bool {
        self.statuses[variable] == BasisStatus::Basic
    }

    pub fn may_enter(&self, variable: usize) -> bool {
        let Interval { low, high } = self.dual.bounds[variable];
        (low == 0.0) | (high == 0.0)
    }

    /// This undoes all shifts and perturbations. It does not recompute the values.
    pub fn set_bounds_and_costs(&mut self, data: &BoundsAndCosts) {
        let mut ends = vec![];
        for (variable, &unit) in self.units.iter().enumerate() {
            self.primal.bounds[variable] = data.bounds[variable].in_units(unit);
            self.costs[variable] = engine_cost(data.costs[variable] * unit);
            let Interval { low, high } = self.moderate_bounds(variable);
            ends.extend([low, high]);
        }
        self.primal.typical = typical_size(&ends);
        self.dual.typical = typical_size(&self.costs);
    }

    /// A variable's bounds, without those that are huge.
    pub fn moderate_bounds(&self, variable: usize) -> Interval {
        let Interval { low, high } = self.primal.bounds[variable];
        let unit = self.units[variable];
        Interval {
            low: if low * unit < -HUGE_BOUND { f64::NEG_INFINITY } else { low },
            high: if high * unit > HUGE_BOUND { f64::INFINITY } else { high },
        }
    }

    /// Whether a variable has a moderate bound in the direction in which it improves the objective.
    pub fn can_flip(&self, variable: usize) -> bool {
        self.moderate_bounds(variable).room(0.0, self.dual.values[variable]).is_finite()
    }

    /// Whether flips alone can make the dual side feasible.
    pub fn flips_suffice(&self) -> bool {
        self.variables().all(|v| self.dual.infeasibility(v) == 0.0 || self.can_flip(v))
    }

    /// It does not recompute the basic values.
    pub fn set_status(&mut self, variable: usize, status: BasisStatus) {
        let bounds = self.primal.bounds[variable];
        self.statuses[variable] = status;
        if status == BasisStatus::Basic {
            self.dual.bounds[variable] = Interval::FREE;
        } else {
            self.primal.values[variable] = bounds.value_at(status);
            self.dual.bounds[variable] = bounds.optimal_reduced_costs(status);
        }
    }

    /// Puts a variable at its bound in this direction, and tells how far it has moved.
    pub fn move_to_bound(&mut self, variable: usize, direction: f64) -> f64 {
        let before = self.primal.values[variable];
        self.set_status(variable, BasisStatus::towards(direction));
        self.primal.values[variable] - before
    }

    pub fn shift_cost(&mut self, variable: usize, change: f64) {
        self.costs[variable] += change;
        self.dual.values[variable] += change;
    }
}
