//! The bounds of one node, and their propagation: a term may use only the slack that the others
//! leave at their least.

use super::super::problem::{
    Interval, LeastActivity, Row, intersection, is_whole, least_activity, least_end, sum_error,
};
use super::inequality::{Inequality, span};
use super::numbers::{fast_floor, is_fractional};
use super::program::Program;

/// Rows can push bounds along for ever, so propagation ends after this many visits a row.
const VISITS_PER_ROW: usize = 8;
/// A continuous variable's range must shrink by this share to count as changed.
const LEAST_SHRINKAGE: f64 = 0.05;
/// A derived bound beyond this size would cost the relaxation more precision than it is worth.
pub const LARGEST_DERIVED_BOUND: f64 = 1e9;

/// No point lies within the bounds.
pub struct Contradiction;

pub struct Domain {
    pub bounds: Vec<Interval>,
    /// Each column that was restricted, with the bounds that it had before.
    pub trail: Vec<(usize, Interval)>,
    is_integer: Vec<bool>,
    inequalities: Vec<Inequality>,
    /// For each column, the inequalities that lowering it, and raising it, could violate.
    locks: Vec<[Vec<usize>; 2]>,
    /// The inequalities that have lost slack since they were last used.
    queue: Vec<usize>,
    is_queued: Vec<bool>,
}

impl Domain {
    /// The program's bounds, with every row yet to be propagated.
    pub fn new(program: &Program) -> Self {
        let problem = &program.problem;
        let mut inequalities = vec![];
        for (row, &range) in problem.rows.iter().zip(&problem.ranges) {
            inequalities.extend(Inequality::sides(row, range));
        }
        let mut locks = vec![[vec![], vec![]]; problem.width()];
        for (i, inequality) in inequalities.iter().enumerate() {
            inequality.row.for_each(|j, a| locks[j][usize::from(a > 0.0)].push(i));
        }
        Self {
            bounds: problem.bounds.clone(),
            trail: vec![],
            is_integer: program.is_integer.clone(),
            locks,
            queue: (0..inequalities.len()).collect(),
            is_queued: vec![true; inequalities.len()],
            inequalities,
        }
    }

    /// The number of inequalities that the column is in.
    pub fn lock_count(&self, column: usize) -> usize {
        self.locks[column].iter().map(Vec::len).sum()
    }

    /// Whether the column can move one way without violating any row.
    pub fn has_free_direction(&self, column: usize) -> bool {
        self.locks[column].iter().any(Vec::is_empty)
    }

    /// Rounds a fraction in a free direction if there is one, and otherwise to the nearest.
    pub fn round(&self, column: usize, value: f64) -> f64 {
        let [down_locks, _] = &self.locks[column];
        let below = fast_floor(value);
        let rises = if is_fractional(value) && self.has_free_direction(column) {
            !down_locks.is_empty()
        } else {
            value - below >= 0.5
        };
        self.bounds[column].nearest(if rises { below + 1.0 } else { below })
    }

    /// Starts afresh from bounds that need no propagation.
    pub fn reset(&mut self, bounds: &[Interval]) {
        self.backtrack(0);
        self.bounds.copy_from_slice(bounds);
    }

    /// The bounds that were restricted since the last reset.
    pub fn changes(&self) -> Box<[(usize, Interval)]> {
        self.trail.iter().map(|&(j, _)| (j, self.bounds[j])).collect()
    }

    /// Undoes the latest restrictions, until this many are left.
    pub fn backtrack(&mut self, trail_length: usize) {
        for (j, bounds) in self.trail.drain(trail_length..).rev() {
            self.bounds[j] = bounds;
        }
        for i in self.queue.drain(..) {
            self.is_queued[i] = false;
        }
    }

    /// Keeps a column within `range`. The consequences wait for `propagate`.
    pub fn restrict(&mut self, column: usize, range: Interval) -> Result<(), Contradiction> {
        let old = self.bounds[column];
        let new = intersection(old, range);
        if new.holds_nothing() {
            return Err(Contradiction);
        }
        self.trail.push((column, old));
        self.bounds[column] = new;
        let has_moved = [new.high < old.high, new.low > old.low];
        for (locks, _) in self.locks[column].iter().zip(has_moved).filter(|&(_, moved)| moved) {
            for &i in locks {
                if !self.is_queued[i] {
                    self.is_queued[i] = true;
                    self.queue.push(i);
                }
            }
        }
        Ok(())
    }

    /// After a contradiction, backtrack before going on.
    pub fn propagate(&mut self) -> Result<(), Contradiction> {
        let mut visits = 0;
        let most_visits = VISITS_PER_ROW * self.inequalities.len();
        // Each visit may add to the queue.
        while visits < self.queue.len() && visits < most_visits {
            let i = self.queue[visits];
            visits += 1;
            self.is_queued[i] = false;
            let Inequality { row, limit } = &self.inequalities[i];
            for (j, range) in self.implied_bounds(row, *limit)? {
                self.restrict(j, range)?;
            }
        }
        self.queue.drain(..visits);
        Ok(())
    }

    /// Reduced-cost fixing. The `proof` says that `objective + row ≤ limit`, so a point that reaches
    /// the cutoff has `row ≤ limit − cutoff`. It also propagates.
    pub fn impose_cutoff(&mut self, proof: &Inequality, cutoff: f64) -> Result<(), Contradiction> {
        let rounding = f64::EPSILON * (proof.limit.abs() + cutoff.abs());
        for (j, range) in self.implied_bounds(&proof.row, proof.limit - cutoff + rounding)? {
            self.restrict(j, range)?;
        }
        self.propagate()
    }

    /// The bounds that follow from `row ≤ limit`, where they are tighter than the present ones.
    fn implied_bounds(
        &self,
        row: &Row,
        limit: f64,
    ) -> Result<Vec<(usize, Interval)>, Contradiction> {
        let LeastActivity { slack, infinite_terms } = least_activity(1.0, row, limit, &self.bounds);
        if infinite_terms == 0 && slack < 0.0 {
            return Err(Contradiction);
        }
        let mut implied = vec![];
        row.for_each(|j, a| {
            let bounds = self.bounds[j];
            let start = match infinite_terms {
                0 if a.abs() * span(bounds) > slack => least_end(a, bounds),
                1 if a != 0.0 && least_end(a, bounds).is_infinite() => 0.0,
                _ => return,
            };
            // Times the sign of its coefficient, the variable is at most this.
            let most = farthest_value(a.signum() * start, slack, a.abs());
            let most = if self.is_integer[j] { fast_floor(most) } else { most };
            let shrinkage = a.signum() * least_end(-a, bounds) - most;
            let scale = span(bounds).min(1.0 + most.abs());
            let needed = if self.is_integer[j] { 0.0 } else { LEAST_SHRINKAGE * scale };
            if shrinkage > needed && most.abs() <= LARGEST_DERIVED_BOUND {
                let Interval { low, high } = bounds;
                let (low, high) = if a > 0.0 { (low, most) } else { (-most, high) };
                implied.push((j, Interval { low, high }));
            }
        });
        Ok(implied)
    }
}

/// No less than `start + slack / rate`.
fn farthest_value(start: f64, slack: f64, rate: f64) -> f64 {
    let step = slack / rate;
    let is_exact = is_whole(start) && is_whole(step) && is_whole(rate) && step * rate == slack;
    let size = if is_exact || slack == 0.0 { 0.0 } else { start.abs() + step.abs() };
    start + step + sum_error(0) * size
}
