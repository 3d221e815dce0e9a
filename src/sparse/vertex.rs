//! Where each variable stands, with its value and its reduced cost, in scaled units.

use super::super::dictionary::hash;
use super::super::problem::{BasisStatus, BoundsAndCosts, Interval, larger};
use super::tolerance::Tolerance;

/// A bound past this, in the caller's units, usually stands for none. A variable goes there only
/// when it must, since so large a value would drown the others.
pub const FAR: f64 = 1e10;

/// The ways in which a nonbasic variable can move. A basic or a fixed one has none.
#[derive(Clone, Copy, Default)]
pub struct Freedom {
    pub rise: bool,
    pub fall: bool,
}

impl Freedom {
    pub fn any(self) -> bool {
        self.rise | self.fall
    }

    /// Whether it can move by a step with the sign of `direction`.
    pub fn allows(self, direction: f64) -> bool {
        (self.rise & (direction > 0.0)) | (self.fall & (direction < 0.0))
    }
}

/// Each list has one item a variable.
#[derive(Default)]
pub struct Vertex {
    /// A value in the caller's units is the scaled value times the variable's unit.
    pub units: Vec<f64>,
    // A method may shift bounds and costs, and `set_goal` restores them.
    pub bounds: Vec<Interval>,
    pub costs: Vec<f64>,
    pub places: Vec<BasisStatus>,
    pub freedoms: Vec<Freedom>,
    pub values: Vec<f64>,
    pub reduced_costs: Vec<f64>,
    pub value_tolerance: Tolerance,
    pub cost_tolerance: Tolerance,
    pub pivots: usize,
}

impl Vertex {
    pub fn new(units: Vec<f64>, places: Vec<BasisStatus>) -> Self {
        let count = units.len();
        Self {
            units,
            bounds: vec![Interval::FREE; count],
            costs: vec![0.0; count],
            places,
            freedoms: vec![Freedom::default(); count],
            values: vec![0.0; count],
            reduced_costs: vec![0.0; count],
            ..Self::default()
        }
    }

    pub fn variables(&self) -> std::ops::Range<usize> {
        0..self.places.len()
    }

    /// Takes the goal's bounds and costs, which undoes all shifts. The values do not follow.
    pub fn set_goal(&mut self, goal: &BoundsAndCosts) {
        for (variable, &unit) in self.units.iter().enumerate() {
            let Interval { low, high } = goal.bounds[variable];
            self.bounds[variable] = Interval { low: low / unit, high: high / unit };
            self.costs[variable] = goal.costs[variable] * unit;
        }
        let ends = self.variables().map(|variable| self.near_bounds(variable));
        self.value_tolerance = Tolerance::new(ends.flat_map(|Interval { low, high }| [low, high]));
        self.cost_tolerance = Tolerance::new(self.costs.iter().copied());
    }

    /// A variable's bounds, without those that are far out.
    pub fn near_bounds(&self, variable: usize) -> Interval {
        let Interval { low, high } = self.bounds[variable];
        let unit = self.units[variable];
        Interval {
            low: if low * unit < -FAR { f64::NEG_INFINITY } else { low },
            high: if high * unit > FAR { f64::INFINITY } else { high },
        }
    }

    /// Puts a variable at `place`, or if its bounds have no such place, at the one nearest zero.
    /// The basic values do not follow.
    pub fn put(&mut self, variable: usize, place: BasisStatus) {
        let Interval { low, high } = self.bounds[variable];
        let (place, value) = match place {
            BasisStatus::Basic => (place, self.values[variable]),
            BasisStatus::Lower if low.is_finite() => (place, low),
            BasisStatus::Upper if high.is_finite() => (place, high),
            _ if low >= 0.0 => (BasisStatus::Lower, low),
            _ if high <= 0.0 => (BasisStatus::Upper, high),
            _ => (BasisStatus::Zero, 0.0),
        };
        let moves = place != BasisStatus::Basic;
        self.places[variable] = place;
        self.values[variable] = value;
        self.freedoms[variable] =
            Freedom { rise: moves & (value < high), fall: moves & (value > low) };
    }

    /// Puts a variable at its bound in this direction, and tells how far it has moved.
    pub fn put_towards(&mut self, variable: usize, direction: f64) -> f64 {
        let before = self.values[variable];
        self.put(variable, if direction > 0.0 { BasisStatus::Upper } else { BasisStatus::Lower });
        self.values[variable] - before
    }

    /// How far a variable can move in this direction. It is negative past the bound.
    pub fn room(&self, variable: usize, direction: f64) -> f64 {
        self.bounds[variable].room(self.values[variable], direction)
    }

    /// How far a variable lies outside its bounds, or zero if that is within the tolerance.
    pub fn violation(&self, variable: usize) -> f64 {
        let (Interval { low, high }, value) = (self.bounds[variable], self.values[variable]);
        self.value_tolerance.ignore_small(larger(low - value, value - high))
    }

    /// How fast moving a variable would improve the objective, or zero if within the tolerance.
    pub fn gain(&self, variable: usize) -> f64 {
        let cost = self.reduced_costs[variable];
        let gain = if self.freedoms[variable].allows(cost) { cost.abs() } else { 0.0 };
        self.cost_tolerance.ignore_small(gain)
    }

    pub fn is_feasible(&self) -> bool {
        self.variables().all(|variable| self.violation(variable) == 0.0)
    }

    pub fn is_dual_feasible(&self) -> bool {
        self.variables().all(|variable| self.gain(variable) == 0.0)
    }

    /// A number in [1, 2) that looks random, and changes with each pivot.
    pub fn jitter(&self, variable: usize) -> f64 {
        1.0 + hash(self.pivots as u64, variable) as f64 / u64::MAX as f64
    }

    pub fn shift_cost(&mut self, variable: usize, change: f64) {
        self.costs[variable] += change;
        self.reduced_costs[variable] += change;
    }

    /// Whether a variable has a near bound in the direction in which it gains.
    pub fn can_flip(&self, variable: usize) -> bool {
        let Interval { low, high } = self.near_bounds(variable);
        (if self.reduced_costs[variable] > 0.0 { high } else { low }).is_finite()
    }
}
