//! Solves the loaded part of the problem: picks a side, steps, and keeps ties from stalling it.

use super::super::dictionary::{Float, Rule, hash};
use super::super::problem::{Side, Status};
use super::ratio::Blocker;
use super::tableau::Tableau;
use super::tolerances::Tolerances;
use super::variable::Variable;

/// After this many ties in a row, the values or gains are perturbed.
const PATIENCE: usize = 10;
/// A perturbation's share of what it changes: far above the tolerances, and far below the data.
const NUDGE: f64 = 1e-6;
/// Taking a perturbation back may call for more steps. Only so many runs may perturb again.
const PERTURBED_RUNS: usize = 4;

/// What a step achieved.
pub enum Outcome {
    Moved,
    /// It swapped, but the objective stayed where it was.
    Tied,
    Ended(Status),
}

pub struct Walk<'a, T> {
    pub tableau: &'a mut Tableau<T>,
    pub within: Tolerances,
    /// Working space for the ratio tests.
    pub blockers: Vec<Blocker>,
    steps_left: &'a mut usize,
    rule: Rule,
    /// Whether some values or gains are false at present.
    pub perturbed: bool,
    perturbed_runs: usize,
}

impl<'a, T: Float> Walk<'a, T> {
    pub fn new(
        tableau: &'a mut Tableau<T>,
        within: Tolerances,
        rule: Rule,
        steps_left: &'a mut usize,
    ) -> Self {
        Self {
            tableau,
            within,
            blockers: vec![],
            steps_left,
            rule,
            perturbed: false,
            perturbed_runs: 0,
        }
    }

    pub fn solve(&mut self) -> Status {
        loop {
            let end = match self.choose_side() {
                Some(side) => self.run(side),
                None => match self.find_feasible() {
                    Ok(()) => continue,
                    Err(end) => return end,
                },
            };
            if !self.perturbed {
                return end;
            }
            self.restore();
            // Only these two verdicts do not depend on what was perturbed.
            if let Status::Infeasible(_) | Status::Stopped = end {
                return end;
            }
        }
    }

    /// The side that can start from this basis, if any.
    fn choose_side(&self) -> Option<Side> {
        let improving = self.tableau.nonbasic.iter().filter(|v| self.within.improves(v));
        let flipping = improving.clone().filter(|v| self.within.can_flip(v)).count();
        let unflippable = improving.count() - flipping;
        // False gains are taken back after the run, so a second try could go round in circles.
        let may_falsify_gains = self.perturbed_runs == 0;
        // The dual method flips any number of columns in one step, and the primal only one.
        if unflippable == 0 || (unflippable < flipping && may_falsify_gains) {
            Some(Side::Dual)
        } else if !self.tableau.basic.iter().any(|v| self.within.is_violated(v)) {
            Some(Side::Primal)
        } else if self.tableau.matrix.strips.is_sparse() {
            // The auxiliary column is dense, and would fill the dictionary.
            Some(Side::Dual)
        } else {
            None
        }
    }

    /// Steps to a verdict. Bland's rule cannot cycle, so it takes over if ties go on for long.
    pub fn run(&mut self, side: Side) -> Status {
        if side == Side::Dual {
            self.make_dual_feasible();
        }
        self.tableau.matrix.measure(side);
        let size = self.tableau.basic.len() + self.tableau.nonbasic.len();
        let mut ties = 0;
        while *self.steps_left > 0 {
            *self.steps_left -= 1;
            let rule = if ties > size { Rule::Bland } else { self.rule };
            let outcome = match side {
                Side::Primal => self.primal_step(rule),
                Side::Dual => self.dual_step(rule),
            };
            match outcome {
                Outcome::Moved => ties = 0,
                Outcome::Tied => ties += 1,
                Outcome::Ended(end) => return end,
            }
            if ties == PATIENCE && self.perturbed_runs < PERTURBED_RUNS {
                self.perturbed = true;
                match side {
                    Side::Primal => self.perturb_values(),
                    Side::Dual => self.perturb_gains(),
                }
            }
        }
        Status::Stopped
    }

    /// Goes back to the true values and gains.
    pub fn restore(&mut self) {
        self.tableau.recompute();
        self.perturbed_runs += usize::from(self.perturbed);
        self.perturbed = false;
    }
}

/// A small share of `size`, which differs from one variable to the next.
pub fn nudge(variable: &Variable, size: f64) -> f64 {
    let draw = hash(variable.rank, variable.id) as f64 / u64::MAX as f64;
    NUDGE * (1.0 + draw) * size
}
