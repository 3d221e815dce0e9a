//! The ratio test, which both sides share: what stops a step first.

use super::super::dictionary::Rule;
use super::super::problem::larger;
use super::pricing::best;
use super::variable::Variable;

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

    /// The longest step that takes it no more than `tolerance` too far.
    fn reach(&self, tolerance: f64) -> f64 {
        (larger(self.room, 0.0) + tolerance) / self.rate
    }
}

/// Lists the candidates that a step may reach. No step passes a blocker that `is_firm`.
pub fn shortlist(
    list: &mut Vec<Blocker>,
    candidates: impl Iterator<Item = Blocker>,
    tolerance: f64,
    is_firm: impl Fn(&Blocker) -> bool,
) {
    let mut step = f64::INFINITY;
    list.clear();
    for blocker in candidates {
        if blocker.room < step * blocker.rate {
            list.push(blocker);
            if is_firm(&blocker) {
                step = step.min(blocker.reach(tolerance));
            }
        }
    }
    list.retain(|blocker| blocker.ratio() <= step);
}

/// Harris's choice: the largest pivot among the blockers that come first, within the tolerance.
/// Bland's rule takes the first variable among them.
pub fn first(
    blockers: &[Blocker],
    variables: &[Variable],
    rule: Rule,
    tolerance: f64,
) -> Option<Blocker> {
    let step = blockers.iter().map(|b| b.reach(tolerance)).fold(f64::INFINITY, f64::min);
    let reached = blockers.iter().enumerate().filter(|(_, blocker)| blocker.ratio() <= step);
    let score = |blocker: &Blocker| if rule == Rule::Bland { 0.0 } else { blocker.rate };
    let chosen = best(reached.map(|(k, blocker)| (k, &variables[blocker.line], score(blocker))))?;
    Some(blockers[chosen])
}
