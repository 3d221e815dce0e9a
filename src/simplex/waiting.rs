//! Decides which rows and columns the tableau needs.
//!
//! Most rows of a tall problem never bind, and most columns of a wide one never leave zero. They
//! wait outside, and are loaded only when they contradict the verdict on the rest.

use super::super::dictionary::{Float, size};
use super::super::given::{End, Interval, Problem};
use super::engine::Engine;
use super::knob;
use super::tableau::Position;

/// A waiting variable, and how much it is needed.
#[derive(Clone, Copy)]
struct Need {
    id: usize,
    urgency: f64,
}

impl<T: Float> Engine<T> {
    /// The variables to begin with.
    pub(super) fn first_variables(&self, problem: &Problem<T>) -> Vec<usize> {
        let (m, n) = (problem.height(), problem.width());
        let runs_away = |j: usize| {
            let room = room_from_zero(self.goal.bounds[j], self.goal.costs[j]);
            self.goal.costs[j] != 0.0 && !self.within.is_moderate(room)
        };
        let starts_dual = !(0..n).any(runs_away);
        let f = knob("FAC", 2.0);
        if n as f64 > f * m as f64 + 32.0 {
            let mut ids = self.best_column_of_each_row(problem);
            ids.extend((0..n).filter(|&j| self.must_load(j)));
            ids.extend(
                (0..n).filter(|&j| starts_dual && self.attraction(j, self.goal.costs[j]) > 0.0),
            );
            ids.sort_unstable();
            ids.dedup();
            ids.extend(n..n + m);
            ids
        } else if starts_dual && m > 32 && m as f64 > knob("DLAZY", 1.0) * n as f64 {
            (0..n).collect()
        } else if m as f64 > f * n as f64 + 32.0 {
            (0..n).chain(self.tightest_row_of_each_column(problem)).collect()
        } else {
            (0..n + m).collect()
        }
    }

    /// A waiting column counts as zero, which its bounds must allow.
    pub(super) fn must_load(&self, column: usize) -> bool {
        self.goal.bounds[column].excess(0.0) != 0.0
    }

    /// For each column, the row that first stops it if it improves alone.
    fn tightest_row_of_each_column(&self, problem: &Problem<T>) -> Vec<usize> {
        let n = problem.width();
        let mut tightest = vec![(f64::INFINITY, None); n];
        for (id, row) in (n..).zip(&problem.rows) {
            let unit = self.scaling.units[id];
            row.for_each(|j, entry| {
                let direction = entry.to_f64() * 1f64.copysign(self.goal.costs[j]);
                let room = room_from_zero(self.goal.bounds[id], direction) * unit;
                let (step, _) = tightest[j];
                if room < step * size(entry) && direction != 0.0 {
                    tightest[j] = (room / size(entry), Some(id));
                }
            });
        }
        let mut ids: Vec<usize> = tightest.iter().filter_map(|&(_, id)| id).collect();
        ids.sort_unstable();
        ids.dedup();
        ids
    }

    /// For each row, the column that gains most for what it adds to the row.
    fn best_column_of_each_row(&self, problem: &Problem<T>) -> Vec<usize> {
        let gains: Vec<f64> = (0..problem.width())
            .map(|j| self.attraction(j, self.goal.costs[j]) / self.scaling.units[j])
            .collect();
        let best = problem.rows.iter().filter_map(|row| {
            let worth = row.terms().map(|(j, entry)| (gains[j] / size(entry), j));
            worth.reduce(|p, q| if q > p { q } else { p }).map(|(_, j)| j)
        });
        best.collect()
    }

    /// The best that a column at zero can gain by a unit move, either way.
    fn attraction(&self, column: usize, gain: f64) -> f64 {
        let bounds = self.goal.bounds[column];
        let rising = if bounds.high > 0.0 { gain } else { f64::NEG_INFINITY };
        let falling = if bounds.low < 0.0 { -gain } else { f64::NEG_INFINITY };
        rising.max(falling)
    }

    /// The waiting variables that contradict `end` most. With none, it holds for the whole problem.
    pub(super) fn objections(&self, problem: &Problem<T>, end: End) -> Vec<usize> {
        let mut needs = match end {
            End::Optimal | End::Unbounded(_) => self.violated_rows(problem),
            End::Infeasible(id) => self.helpful_columns(problem, id),
            End::Stopped => vec![],
        };
        match end {
            End::Optimal if needs.is_empty() => needs = self.improving_columns(problem),
            End::Unbounded(id) if needs.is_empty() || knob("BOTH", 1.0) > 0.0 => {
                let more = self.blocking_rows(problem, id);
                needs.retain(|need| more.iter().all(|other| other.id != need.id));
                needs.extend(more)
            }
            _ => {}
        }
        let rows = needs.first().map_or(false, |need| need.id >= problem.width());
        let share = if rows { knob("RB", 0.33) } else { knob("CB", 1.0) };
        let batch = 16 + (problem.width().min(problem.height()) as f64 * share) as usize;
        if needs.len() > batch {
            needs.select_nth_unstable_by(batch, |p, q| q.urgency.total_cmp(&p.urgency));
            needs.truncate(batch);
        }
        needs.iter().map(|need| need.id).collect()
    }

    fn violated_rows(&self, problem: &Problem<T>) -> Vec<Need> {
        let x: Vec<f64> = (0..problem.width()).map(|j| self.value(j)).collect();
        let mut needs = vec![];
        for id in self.waiting(problem.width()..self.goal.bounds.len()) {
            let sum = self.row_sum(problem, id, &x);
            let bounds = self.goal.bounds[id];
            if self.within.is_violated(bounds, sum) {
                needs.push(Need { id, urgency: bounds.excess(sum).abs() });
            }
        }
        needs
    }

    /// The rows that stop the ray along which this nonbasic variable improves, the nearest first.
    fn blocking_rows(&self, problem: &Problem<T>, variable: usize) -> Vec<Need> {
        let x: Vec<f64> = (0..problem.width()).map(|j| self.value(j)).collect();
        let sign = self.reduced_cost(variable).signum();
        let ray: Vec<f64> = (0..problem.width()).map(|j| sign * self.rate(j, variable)).collect();
        let mut needs = vec![];
        for id in self.waiting(problem.width()..self.goal.bounds.len()) {
            let speed = self.row_sum(problem, id, &ray);
            let bounds = self.goal.bounds[id];
            let end = if speed > 0.0 { bounds.high } else { bounds.low };
            if speed != 0.0 && end.is_finite() {
                let step = (end - self.row_sum(problem, id, &x)) / speed;
                needs.push(Need { id, urgency: -step });
            }
        }
        needs
    }

    fn improving_columns(&self, problem: &Problem<T>) -> Vec<Need> {
        let gains = self.waiting_gains(problem);
        let needs = gains.map(|(id, gain)| Need { id, urgency: self.attraction(id, gain) });
        needs.filter(|need| need.urgency > self.within.gain()).collect()
    }

    /// The columns that can move this basic variable towards its bounds, the cheapest first.
    fn helpful_columns(&self, problem: &Problem<T>, variable: usize) -> Vec<Need> {
        let excess = self.tableau.find(variable).map_or(0.0, |v| v.bounds.excess(v.value));
        let rates = self.waiting_rates(problem, variable);
        let mut needs = vec![];
        for (id, gain) in self.waiting_gains(problem) {
            let relief = -excess.signum() * rates[id];
            if self.attraction(id, relief) > 0.0 {
                needs.push(Need { id, urgency: gain / relief });
            }
        }
        needs
    }

    /// How fast a basic variable changes with each waiting column. That acts through the pinned
    /// rows, and directly if the variable is a row's.
    pub(super) fn waiting_rates(&self, problem: &Problem<T>, variable: usize) -> Vec<f64> {
        self.column_sums(problem, |id| if id == variable { 1.0 } else { -self.rate(variable, id) })
    }

    /// Each waiting column, with the gain that it would have in the tableau.
    fn waiting_gains(&self, problem: &Problem<T>) -> impl Iterator<Item = (usize, f64)> + '_ {
        let weight =
            |id: usize| self.goal.costs[id] / self.scaling.units[id] - self.reduced_cost(id);
        let sums = self.column_sums(problem, weight);
        self.waiting(0..problem.width()).map(move |j| (j, self.goal.costs[j] + sums[j]))
    }

    /// In the tableau's units, for a point in the caller's.
    fn row_sum(&self, problem: &Problem<T>, id: usize, x: &[f64]) -> f64 {
        problem.rows[id - problem.width()].dot(x) / self.scaling.units[id]
    }

    /// The rows added up with weights in the caller's units, for each unit of a tableau's column.
    fn column_sums(&self, problem: &Problem<T>, weight: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut sums = vec![0.0; problem.width()];
        if self.waiting(0..problem.width()).next().is_some() {
            for (id, row) in (problem.width()..).zip(&problem.rows) {
                if weight(id) != 0.0 {
                    row.add_to(&mut sums, weight(id));
                }
            }
        }
        sums.iter().zip(&self.scaling.units).map(|(sum, unit)| sum * unit).collect()
    }

    fn waiting(&self, ids: std::ops::Range<usize>) -> impl Iterator<Item = usize> + '_ {
        ids.filter(move |&id| self.tableau.positions[id] == Position::Waiting)
    }
}

/// How far zero is from the bound in the direction of this sign.
fn room_from_zero(bounds: Interval, direction: f64) -> f64 {
    if direction > 0.0 { bounds.high } else { -bounds.low }
}
