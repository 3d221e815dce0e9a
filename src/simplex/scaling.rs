//! Units in which the entries are near one, and the tolerances that suit a goal in those units.

use super::super::dictionary::{Float, size};
use super::super::given::{Goal, Interval, Problem};
use super::tableau::Variable;

/// A value or a gain may be wrong by this share of the typical one.
const SLACK: f64 = 1e-9;
/// A value may also be wrong by this share of itself.
const OWN_SLACK: f64 = 1e-12;
/// A bound this many times the typical one stands for "none": going there would drown the others.
const HUGE: f64 = 1e7;

/// A power of two for each variable: its value in the tableau, times this, is the caller's.
#[derive(Clone)]
pub struct Scaling {
    pub units: Vec<f64>,
    /// The number of columns, whose units come first.
    pub width: usize,
}

impl Scaling {
    /// Brings the largest entry of each row, and then of each column, into [1, 2).
    pub fn new<T: Float>(problem: &Problem<T>) -> Self {
        let mut largest = vec![0.0; problem.width()];
        for row in &problem.rows {
            let shrink = 1.0 / power_of_two(row.largest());
            row.for_each(|j, entry| largest[j] = larger(largest[j], size(entry) * shrink));
        }
        let units = largest.iter().map(|&largest| 1.0 / power_of_two(largest)).collect();
        let mut scaling = Self { units, width: problem.width() };
        scaling.add_new_rows(problem);
        scaling
    }

    pub fn add_new_rows<T: Float>(&mut self, problem: &Problem<T>) {
        let known = self.units.len() - problem.width();
        self.units.extend(problem.rows[known..].iter().map(|row| power_of_two(row.largest())));
    }

    pub fn bounds(&self, id: usize, bounds: Interval) -> Interval {
        Interval { low: bounds.low / self.units[id], high: bounds.high / self.units[id] }
    }

    pub fn goal(&self, goal: &Goal) -> Goal {
        Goal {
            bounds: (0..self.units.len()).map(|id| self.bounds(id, goal.bounds[id])).collect(),
            costs: goal.costs.iter().zip(&self.units).map(|(cost, unit)| cost * unit).collect(),
        }
    }
}

/// The sizes of a typical value and a typical gain, and what follows from them.
#[derive(Clone, Copy)]
pub struct Tolerances {
    pub typical_value: f64,
    pub typical_gain: f64,
}

impl Tolerances {
    /// Typical is never more than the worst fault of the point zero, so that this cannot be missed.
    pub fn new(goal: &Goal) -> Self {
        let mut worst_excess = 0.0;
        let mut worst_gain = 0.0;
        for (bounds, &cost) in goal.bounds.iter().zip(&goal.costs) {
            worst_excess = larger(worst_excess, bounds.excess(0.0).abs());
            if bounds.room(0.0, cost) > 0.0 {
                worst_gain = larger(worst_gain, cost.abs());
            }
        }
        let ends = goal.bounds.iter().flat_map(|bounds| [bounds.low, bounds.high]);
        Self {
            typical_value: typical(ends, worst_excess),
            typical_gain: typical(goal.costs.iter().copied(), worst_gain),
        }
    }

    pub fn value(self) -> f64 {
        SLACK * self.typical_value
    }

    pub fn gain(self) -> f64 {
        SLACK * self.typical_gain
    }

    pub fn is_violated(self, bounds: Interval, value: f64) -> bool {
        larger(bounds.low - value, value - bounds.high) > self.value() + OWN_SLACK * value.abs()
    }

    /// Whether moving this nonbasic variable would improve the objective.
    pub fn improves(self, variable: &Variable) -> bool {
        let rises = (variable.gain > self.gain()) & (variable.value < variable.bounds.high);
        let falls = (variable.gain < -self.gain()) & (variable.value > variable.bounds.low);
        rises | falls
    }

    /// Whether it has a moderate bound in the direction that it would improve in.
    pub fn can_flip(self, variable: &Variable) -> bool {
        variable.room(variable.gain) < HUGE * self.typical_value
    }
}

/// The lower quartile of the sizes that are neither zero nor infinite, or `worst` if that is less.
fn typical(numbers: impl Iterator<Item = f64>, worst: f64) -> f64 {
    let mut sizes: Vec<f64> = numbers.map(f64::abs).filter(|size| size.is_normal()).collect();
    if sizes.is_empty() {
        return 1.0;
    }
    let quarter = sizes.len() / 4;
    let (_, &mut quartile, _) = sizes.select_nth_unstable_by(quarter, f64::total_cmp);
    if worst > 0.0 { quartile.min(worst) } else { quartile }
}

/// The power of two at or just below `size`, kept far from overflow.
fn power_of_two(size: f64) -> f64 {
    const EXPONENT_BITS: u64 = 0x7ff << 52;
    if size == 0.0 {
        return 1.0;
    }
    f64::from_bits(size.clamp(1e-150, 1e150).to_bits() & EXPONENT_BITS)
}

/// As `f64::max`, but one instruction, since it does not look for NaN.
pub fn larger(p: f64, q: f64) -> f64 {
    if p > q { p } else { q }
}
