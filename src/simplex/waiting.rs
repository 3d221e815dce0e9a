//! Tests a verdict against the rows and columns that are not in the tableau.
//!
//! Most rows of a tall problem never bind, and most columns of a wide one never leave zero. They
//! wait outside, and are loaded only when they contradict the verdict on the rest.

use super::super::dictionary::{Float, hash};
use super::super::given::{End, Problem};
use super::engine::Engine;
use super::tableau::Position;
use std::ops::Range;

/// A round loads at least this many variables, if that many object.
const LEAST_BATCH: usize = 16;

pub struct Waiting<'a, T: Float> {
    pub engine: &'a Engine<T>,
    pub problem: &'a Problem<'a, T>,
}

/// A waiting variable, and how much it is needed.
struct Need {
    id: usize,
    urgency: f64,
}

impl<T: Float> Waiting<'_, T> {
    /// The variables to load next. If there are none, `end` holds for the whole problem.
    pub fn objections(&self, end: End) -> Vec<usize> {
        // A basis has at most this many basic columns, and as many binding rows.
        let rank = self.problem.width().min(self.problem.height());
        let loaded_columns = self.engine.tableau.nonbasic.len();
        let row_batch = LEAST_BATCH + rank / 5;
        let column_batch = LEAST_BATCH + rank.max(loaded_columns / 8);
        match end {
            End::Optimal => match most_urgent(self.needed_rows(None), row_batch) {
                rows if rows.is_empty() => most_urgent(self.improving_columns(), column_batch),
                rows => rows,
            },
            End::Unbounded(id) => most_urgent(self.needed_rows(Some(&self.ray(id))), row_batch),
            // The columns that mend one row seldom mend the next, so a random sample does better.
            End::Infeasible(_) => {
                let sample = self.columns().map(|id| Need { id, urgency: hash(1, id) as f64 });
                most_urgent(sample.collect(), LEAST_BATCH + loaded_columns)
            }
            End::Stopped => vec![],
        }
    }

    /// The rows that the point violates, the worst first, and then those that block the ray, the
    /// nearest first.
    fn needed_rows(&self, ray: Option<&[f64]>) -> Vec<Need> {
        let Engine { goal, scaling, within, .. } = self.engine;
        let n = self.problem.width();
        let x: Vec<f64> = (0..n).map(|j| self.engine.value(j)).collect();
        let mut needs = vec![];
        for id in self.among(n..goal.bounds.len()) {
            let sum_at = |point: &[f64]| self.problem.rows[id - n].dot(point) / scaling.units[id];
            let (bounds, sum) = (goal.bounds[id], sum_at(&x));
            let speed = ray.map_or(0.0, sum_at);
            let step = bounds.room(sum, speed) / speed.abs();
            if within.is_violated(bounds, sum) {
                needs.push(Need { id, urgency: bounds.excess(sum).abs() });
            } else if step.is_finite() {
                needs.push(Need { id, urgency: -step });
            }
        }
        needs
    }

    /// How the point moves as this nonbasic variable improves.
    fn ray(&self, variable: usize) -> Vec<f64> {
        let sign = self.engine.reduced_cost(variable).signum();
        (0..self.problem.width()).map(|j| sign * self.engine.rate(j, variable)).collect()
    }

    fn improving_columns(&self) -> Vec<Need> {
        let Engine { goal, scaling, within, .. } = self.engine;
        let price = |id: usize| goal.costs[id] / scaling.units[id] - self.engine.reduced_cost(id);
        let sums = self.add_rows(price);
        let mut needs = vec![];
        for id in self.columns() {
            let gain = goal.costs[id] + sums[id] * scaling.units[id];
            if gain.abs() > within.gain() && goal.bounds[id].room(0.0, gain) > 0.0 {
                needs.push(Need { id, urgency: gain.abs() });
            }
        }
        needs
    }

    /// For each waiting column, its entries times their rows' weights, all in the caller's units.
    pub fn add_rows(&self, weight: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut sums = vec![0.0; self.problem.width()];
        if self.columns().next().is_some() {
            for (id, row) in (self.problem.width()..).zip(&self.problem.rows) {
                row.add_to(&mut sums, weight(id));
            }
        }
        sums
    }

    fn columns(&self) -> impl Iterator<Item = usize> + '_ {
        self.among(0..self.problem.width())
    }

    fn among(&self, ids: Range<usize>) -> impl Iterator<Item = usize> + '_ {
        ids.filter(move |&id| self.engine.tableau.positions[id] == Position::Waiting)
    }
}

fn most_urgent(mut needs: Vec<Need>, count: usize) -> Vec<usize> {
    if needs.len() > count {
        needs.select_nth_unstable_by(count, |p, q| q.urgency.total_cmp(&p.urgency));
    }
    needs.iter().take(count).map(|need| need.id).collect()
}
