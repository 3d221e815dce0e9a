//! Alternates the two methods, with ever more care, until a verdict passes the check.

use super::super::model::{Model, NoSolution, Solution};
use super::problem::cone;
use super::state::{BASIC, End, FALL, State, random};

const TIGHT: f64 = 4.0 * f64::EPSILON; // an answer with this error is returned at once
const LOOSE: f64 = 1e-9; // an answer with more is never returned
const PERTURBATION: f64 = 2e-6; // costs move by about this share, to break ties
const HUGE: f64 = 1e14; // a larger bound usually means none, so it waits until it matters

/// The tolerance of each attempt, and the roundings of the data that count as zero. Tolerance 0 is careful mode.
const ATTEMPTS: [(f64, f64); 6] =
    [(1e-7, 4.0), (1e-10, 1e-5), (0.0, 4.0), (0.0, 1e-5), (0.0, 100.0), (0.0, 1e-10)];

impl State<'_> {
    /// Solves the problem, which was made from `model`.
    pub fn solve(&mut self, model: &Model) -> Result<Solution, NoSolution> {
        if model.has_empty_range() {
            return Err(NoSolution::Infeasible);
        }
        let problem = self.problem;
        let near = |end: f64, outward: f64| {
            if end * outward > HUGE { outward * f64::INFINITY } else { end }
        };
        let mut bounds: Vec<_> =
            problem.bounds.iter().map(|&(low, high)| (near(low, -1.0), near(high, 1.0))).collect();
        let (mut least, mut best, mut enough) = (LOOSE, Err(NoSolution::Uncertain), TIGHT);
        for (attempt, &(tolerance, noise)) in ATTEMPTS.iter().enumerate() {
            (self.tolerance, self.careful) = (tolerance, Some(noise).filter(|_| tolerance == 0.0));
            self.due |= attempt > 0;
            let end = self.run(&bounds, attempt == 0);
            self.factor();
            let (error, verdict) = self.confirm(end, noise);
            if error < least {
                (least, best) = (error, verdict);
            }
            if least <= enough {
                break;
            }
            if error == 1.0 && attempt > 0 {
                bounds.clone_from(&problem.bounds);
            }
            enough *= 8.0;
        }
        let ((x, y), (across, down)) = (best?, problem.unit.split_at(problem.n));
        let x = x.iter().zip(across).map(|(x, unit)| x * unit).collect();
        Ok(model.solution(
            x,
            y.iter().zip(down).map(|(y, unit)| y * problem.cost_unit / unit).collect(),
        ))
    }

    fn reset(&mut self, bounds: &[(f64, f64)]) {
        self.cost.clone_from(&self.problem.cost);
        self.bounds.copy_from_slice(bounds);
        for j in 0..bounds.len() {
            if self.status[j] != BASIC {
                self.park(j, self.z[j]);
            }
        }
        self.find_reduced_costs();
    }

    /// Each method may shift the data. A round restores them, and lets the other method clean up.
    fn run(&mut self, bounds: &[(f64, f64)], first: bool) -> End {
        let (total, lead) = (bounds.len(), first && self.block.is_none());
        self.reset(bounds);
        if lead && (0..total).any(|j| self.attractive(j) && self.range(j).is_infinite()) {
            // With every bound moved to 0 or ±1, the optimum is a basis with the least dual infeasibility.
            self.reset(&cone(bounds, 1.0));
            self.perturb();
            self.dual();
            self.reset(bounds);
        }
        for round in 0..10 {
            self.find_values();
            let infeasible = self.basic.iter().any(|&j| self.excess(j).abs() > self.tolerance);
            let end = if infeasible || lead && round == 0 {
                if first && round == 0 {
                    self.perturb();
                }
                self.dual()
            } else if (0..total).any(|j| self.attractive(j)) {
                self.primal()
            } else {
                return End::Optimal;
            };
            if end != End::Optimal {
                return end;
            }
            self.reset(bounds);
        }
        End::Stalled
    }

    /// Makes ties in the dual ratio test unlikely, by making each variable a little dearer to move from its bound.
    fn perturb(&mut self) {
        for (j, (low, high)) in cone(&self.bounds[..self.problem.n], 1.0).into_iter().enumerate() {
            let side = if self.status[j] == FALL { -1.0 } else { 1.0 };
            let sign = if low == high { side } else { low + high };
            self.cost[j] += sign * PERTURBATION * (1.0 + self.cost[j].abs()) * random(j);
        }
    }
}
