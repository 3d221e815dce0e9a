//! How wrong a value or a gain may be before the method acts on it.

use super::super::problem::larger;
use super::variable::Variable;

/// A value or a gain may be wrong by this share of the typical one.
const SLACK: f64 = 1e-9;
/// A value may also be wrong by this share of itself.
const OWN_SLACK: f64 = 1e-12;
/// A bound this many times the typical one stands for "none": going there would drown the others.
const HUGE: f64 = 1e7;

#[derive(Clone, Copy, Default)]
pub struct Tolerances {
    pub typical_value: f64,
    pub typical_gain: f64,
}

impl Tolerances {
    /// Typical is never more than the worst fault of the point zero, so that this cannot be missed.
    pub fn new<'a>(variables: impl Iterator<Item = &'a Variable> + Clone) -> Self {
        let ends = variables.clone().flat_map(|v| [v.bounds.low, v.bounds.high]);
        let excesses = variables.clone().map(|v| v.bounds.excess(0.0));
        let costs = variables.clone().map(|v| v.cost);
        let gains = variables.filter(|v| v.bounds.room(0.0, v.cost) > 0.0).map(|v| v.cost);
        Self { typical_value: typical(ends, excesses), typical_gain: typical(costs, gains) }
    }

    pub fn value(self) -> f64 {
        SLACK * self.typical_value
    }

    pub fn gain(self) -> f64 {
        SLACK * self.typical_gain
    }

    pub fn is_violated(self, variable: &Variable) -> bool {
        let outside =
            larger(variable.bounds.low - variable.value, variable.value - variable.bounds.high);
        outside > self.value() + OWN_SLACK * variable.value.abs()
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

/// The lower quartile of the sizes that are neither zero nor infinite, or the worst fault if less.
fn typical(numbers: impl Iterator<Item = f64>, faults: impl Iterator<Item = f64>) -> f64 {
    let mut sizes: Vec<f64> = numbers.map(f64::abs).filter(|size| size.is_normal()).collect();
    if sizes.is_empty() {
        return 1.0;
    }
    let quarter = sizes.len() / 4;
    let (_, &mut quartile, _) = sizes.select_nth_unstable_by(quarter, f64::total_cmp);
    let worst = faults.map(f64::abs).fold(0.0, larger);
    if worst > 0.0 { quartile.min(worst) } else { quartile }
}
