//! The ratio test, which both sides share: what stops a step first.

use super::super::dictionary::{Float, Rule};
use super::super::given::larger;
use super::pricing::best;
use super::strip::Entry;
use super::variable::Variable;

/// An entry below this share of its line's largest, in units of `T::EPSILON`, may be only noise.
const NOISE: f64 = 5e4;

/// A basic variable that nears a bound, or on the dual side a gain that nears zero.
#[derive(Clone, Copy)]
pub struct Blocker {
    /// Its row or column.
    pub line: usize,
    /// How far it has to go. It may be a little below zero.
    pub room: f64,
    /// How fast it goes, above zero.
    pub rate: f64,
}

impl Blocker {
    /// The length of step that uses up its room.
    pub fn ratio(&self) -> f64 {
        self.room / self.rate
    }
}

/// The size up to which an entry of this line is no pivot.
pub fn noise<T: Float>(line: &[Entry<T>]) -> f64 {
    let largest = line.iter().map(|entry| entry.value.to_f64().abs()).fold(0.0, larger);
    NOISE * T::EPSILON * largest
}

/// The longest step that takes no blocker more than `tolerance` too far.
pub fn longest_step<'a>(blockers: impl Iterator<Item = &'a Blocker>, tolerance: f64) -> f64 {
    let steps = blockers.map(|blocker| (larger(blocker.room, 0.0) + tolerance) / blocker.rate);
    steps.fold(f64::INFINITY, |p, q| if q < p { q } else { p })
}

/// Harris's choice: the largest pivot among the blockers that come first, within the tolerance.
/// Bland's rule takes the first variable among them.
pub fn first(
    blockers: &[Blocker],
    variables: &[Variable],
    rule: Rule,
    tolerance: f64,
) -> Option<Blocker> {
    let step = Some(longest_step(blockers.iter(), tolerance)).filter(|step| step.is_finite())?;
    let reached = blockers.iter().enumerate().filter(|(_, blocker)| blocker.ratio() <= step);
    let score = |blocker: &Blocker| if rule == Rule::Bland { 0.0 } else { blocker.rate };
    let chosen = best(reached.map(|(k, blocker)| (k, &variables[blocker.line], score(blocker))))?;
    Some(blockers[chosen])
}
