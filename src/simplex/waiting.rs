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
        let rows = match end {
            End::Optimal => self.needed_rows(None),
            End::Unbounded(id) => self.needed_rows(Some(&self.ray(id))),
            _ => vec![],
        };
        if !rows.is_empty() {
            return most_urgent(rows, LEAST_BATCH + rank / 5);
        }
        let batch = LEAST_BATCH + rank;
        let mut columns = match end {
            End::Optimal => most_urgent(self.improving_columns(), batch),
            End::Infeasible(id) => most_urgent(self.helpful_columns(id), batch),
            _ => vec![],
        };
        // One row's helpers seldom help the next, so a sample of all columns comes along.
        if matches!(end, End::Infeasible(_)) && !columns.is_empty() {
            let draw =
                |j: usize| hash(self.engine.pivots() as u64, j) as usize % self.problem.width();
            columns.extend(self.columns().filter(|&j| draw(j) < batch));
        }
        columns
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
            let end = if speed > 0.0 { bounds.high } else { bounds.low };
            if within.is_violated(bounds, sum) {
                needs.push(Need { id, urgency: bounds.excess(sum).abs() });
            } else if speed != 0.0 && end.is_finite() {
                let step = (end - sum) / speed;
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
        let gains = self.gains();
        let improves =
            |&j: &usize| self.can_move(j, gains[j]) && gains[j].abs() > self.engine.within.gain();
        self.columns().filter(improves).map(|id| Need { id, urgency: gains[id].abs() }).collect()
    }

    /// The columns that can move this basic variable towards its bounds, the cheapest first.
    fn helpful_columns(&self, variable: usize) -> Vec<Need> {
        let excess = self.engine.tableau.find(variable).map_or(0.0, |v| v.bounds.excess(v.value));
        let (rates, gains) = (self.rates(variable), self.gains());
        let relief = |j: usize| -excess.signum() * rates[j];
        let helpful = self.columns().filter(|&j| self.can_move(j, relief(j)));
        helpful.map(|id| Need { id, urgency: gains[id] / relief(id) }).collect()
    }

    /// Whether a column at zero can move in the direction of this sign.
    fn can_move(&self, column: usize, direction: f64) -> bool {
        let bounds = self.engine.goal.bounds[column];
        (direction > 0.0 && bounds.high > 0.0) || (direction < 0.0 && bounds.low < 0.0)
    }

    /// How fast a basic variable changes with each waiting column: directly if it is a row's, and
    /// through the nonbasic rows, whose variables must make up for the column's entries.
    pub fn rates(&self, variable: usize) -> Vec<f64> {
        self.add_rows(|id| if id == variable { 1.0 } else { -self.engine.rate(variable, id) })
    }

    /// The gain that each waiting column would have in the tableau.
    fn gains(&self) -> Vec<f64> {
        let Engine { goal, scaling, .. } = self.engine;
        let price = |id: usize| goal.costs[id] / scaling.units[id] - self.engine.reduced_cost(id);
        self.add_rows(price).iter().zip(&goal.costs).map(|(sum, cost)| sum + cost).collect()
    }

    /// Adds up the rows, with weights in the caller's units. The sums are in the columns' own.
    fn add_rows(&self, weight: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut sums = vec![0.0; self.problem.width()];
        if self.columns().next().is_some() {
            for (id, row) in (self.problem.width()..).zip(&self.problem.rows) {
                if weight(id) != 0.0 {
                    row.add_to(&mut sums, weight(id));
                }
            }
        }
        sums.iter().zip(&self.engine.scaling.units).map(|(sum, unit)| sum * unit).collect()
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
