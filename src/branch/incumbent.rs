//! The best point so far. A point gets here only by a check against the model as it was given.

use super::super::dictionary::{AccurateSum, data_error};
use super::super::dictionary::{Answer, NoOptimum};
use super::super::model::Model;
use super::super::problem::{Interval, Problem};
use super::budget::Budget;
use super::concave::{self, Curve};
use super::lp::Lp;
use super::normalize::grid_of;
use super::numbers::{EXACT, is_whole};
use super::program::{Program, is_fixed};

/// Unless the objective moves in steps, a gain below this share of it is not searched for.
const LEAST_GAIN: f64 = 1e-9;
/// The error of an objective that is not whole, as a share of the total size of its terms.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

pub struct Point {
    pub x: Vec<f64>,
    /// The objective as a maximisation, without the model's constant.
    pub value: f64,
}

/// It could not be decided whether a point is feasible.
pub struct Undecided;

pub struct Incumbent<'a> {
    model: &'a Model,
    integer: &'a [bool],
    curves: &'a [Curve<'a>],
    costs: Vec<f64>,
    gap: f64,
    /// The objectives of any two points differ by a multiple of this.
    step: Option<f64>,
    /// The rows that hold only integers.
    integer_rows: Vec<usize>,
    /// The other rows, which give the continuous variables their values. It is made when needed.
    completion: Option<Lp>,
    best: Option<Point>,
}

impl<'a> Incumbent<'a> {
    /// The program is the model as `normalize` states it.
    pub fn new(
        model: &'a Model,
        integer: &'a [bool],
        program: &Program,
        curves: &'a [Curve<'a>],
        gap: f64,
    ) -> Self {
        let mut free_terms = program.objective();
        free_terms.retain(|&(j, _)| !is_fixed(program.bounds[j]));
        let grid = if curves.is_empty() { grid_of(program, &free_terms) } else { None };
        let step = grid.map(|grid| grid.step());
        let costs = program.columns.iter().map(|column| column.cost).collect();
        let rows = &model.problem().rows;
        let integer_rows =
            (0..rows.len()).filter(|&i| rows[i].terms().all(|(j, _)| integer[j])).collect();
        Self {
            model,
            integer,
            curves,
            costs,
            gap,
            step,
            integer_rows,
            completion: None,
            best: None,
        }
    }

    pub fn best(&self) -> Option<&Point> {
        self.best.as_ref()
    }

    /// The objective at `x`, less its linear part at `origin`.
    pub fn value_from(&self, origin: &[f64], x: &[f64]) -> f64 {
        let mut sum = AccurateSum::new(0.0);
        for (j, &cost) in self.costs.iter().enumerate() {
            sum.add_product(cost, x[j]);
            sum.add_product(-cost, origin[j]);
        }
        let concave_cost: f64 = self.curves.iter().map(|curve| (curve.cost)(x[curve.column])).sum();
        sum.value::<f64>() - concave_cost
    }

    /// The linear part of the objective.
    pub fn linear_value(&self, x: &[f64]) -> f64 {
        let mut sum = AccurateSum::new(0.0);
        for (&cost, &x) in self.costs.iter().zip(x) {
            sum.add_product(cost, x);
        }
        sum.value()
    }

    /// The least objective, measured from `origin`, that is still worth a search.
    pub fn cutoff(&self, origin: &[f64]) -> f64 {
        let best = match &self.best {
            Some(best) => best,
            None => return f64::NEG_INFINITY,
        };
        let value = self.value_from(origin, &best.x);
        let terms = (0..origin.len()).map(|j| self.costs[j] * (best.x[j] - origin[j]));
        let size: f64 = terms.map(f64::abs).sum();
        let margin = match self.step {
            Some(step) if is_whole(step) && is_whole(value) && size < EXACT => {
                self.skipped() + step
            }
            Some(step) => (self.skipped() + step - ROUNDING * (size + step)).max(0.0),
            None => self.skipped() + ROUNDING * size,
        };
        (value + margin).min(f64::MAX)
    }

    /// The most by which a point that the search leaves out may beat the incumbent.
    fn skipped(&self) -> f64 {
        match (self.step, &self.best) {
            (Some(step), _) => (self.gap / step).floor() * step,
            (None, None) => self.gap,
            (None, Some(best)) => {
                let stated = best.value + self.model.sign() * self.model.constant();
                let costs = self.costs.iter().map(|cost| cost.abs()).filter(|&cost| cost > 0.0);
                let smallest_cost = costs.fold(1.0, f64::min);
                self.gap + LEAST_GAIN * best.value.abs().min(stated.abs()).max(smallest_cost)
            }
        }
    }

    /// A bound on every point of the model, given one on the part that was left unsearched.
    pub fn final_bound(&self, left: f64) -> f64 {
        match (&self.best, self.step) {
            (None, _) => left,
            (Some(best), None) => left.max(best.value + self.skipped()),
            (Some(best), Some(step)) => {
                let steps = (left - best.value) / step;
                let whole_steps = (steps + LEAST_GAIN * steps.max(1.0)).floor();
                best.value + (whole_steps * step).max(self.skipped())
            }
        }
    }

    /// Keeps the best point that has the integers of `x`, if there is one and it beats the
    /// incumbent. Concave costs count as their chords over `bounds` in finding it.
    pub fn offer(
        &mut self,
        mut x: Vec<f64>,
        bounds: &[Interval],
        budget: &Budget,
    ) -> Result<(), Undecided> {
        if (0..x.len()).any(|j| self.integer[j] && !is_whole(x[j])) {
            return Err(Undecided);
        }
        if !self.integer_rows.iter().all(|&i| self.holds(i, &x)) {
            return Ok(());
        }
        if self.integer.contains(&false) {
            x = match self.complete(&x, bounds, budget) {
                Some(Ok(optimum)) => optimum.x,
                Some(Err(NoOptimum::Infeasible { .. })) => return Ok(()),
                _ => return Err(Undecided),
            };
        }
        // Measured from the incumbent, a small gain is not lost in a large objective.
        let beats = |best: &Point| self.value_from(&best.x, &x) > self.value_from(&best.x, &best.x);
        if self.best.iter().all(beats) {
            self.best = Some(Point { value: self.value_from(&vec![0.0; x.len()], &x), x });
        }
        Ok(())
    }

    /// Whether a row of integers holds: exactly, but for the rounding that its fractions carry.
    fn holds(&self, i: usize, x: &[f64]) -> bool {
        let problem = self.model.problem();
        let mut sum = AccurateSum::new(0.0);
        let mut rounding = 0.0;
        for (j, a) in problem.rows[i].terms().filter(|&(j, _)| x[j] != 0.0) {
            sum.add_product(a, x[j]);
            rounding += data_error(a) * x[j].abs();
        }
        let is_inside = |outward: f64, closed: f64, open: Option<f64>| {
            let limit = open.unwrap_or(closed);
            let excess = outward * sum.minus(limit);
            let allowed = rounding + data_error(limit);
            let is_met = if open.is_some() { excess < -allowed } else { excess <= allowed };
            is_met || limit.is_infinite()
        };
        let (range, open) = (problem.ranges[i], self.model.open_ends(i));
        is_inside(-1.0, range.low, open.low) && is_inside(1.0, range.high, open.high)
    }

    /// Solves for the continuous variables, with the integers fixed as in `x`.
    fn complete(&mut self, x: &[f64], bounds: &[Interval], budget: &Budget) -> Option<Answer<f64>> {
        let mut lp = self.completion.take().unwrap_or_else(|| Lp::new(self.mixed_rows(x)));
        if !self.curves.is_empty() {
            concave::linearize(self.curves, bounds, self.costs.clone(), &mut lp);
        }
        for j in (0..x.len()).filter(|&j| self.integer[j]) {
            lp.set_bounds(j, Interval { low: x[j], high: x[j] });
        }
        self.completion.insert(lp).solve(budget)
    }

    /// The model without its rows of integers, and with the integers fixed as in `x`.
    fn mixed_rows(&self, x: &[f64]) -> Problem<'static> {
        let given = self.model.problem();
        let mut problem = Problem { costs: self.costs.clone(), ..Problem::default() };
        for (j, &bounds) in given.bounds.iter().enumerate() {
            let fixed = Interval { low: x[j], high: x[j] };
            problem.bounds.push(if self.integer[j] { fixed } else { bounds });
        }
        for i in (0..given.height()).filter(|i| self.integer_rows.binary_search(i).is_err()) {
            problem.rows.push(given.rows[i].clone());
            problem.ranges.push(given.ranges[i]);
        }
        problem
    }
}
