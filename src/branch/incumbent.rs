//! The best point so far. A point gets here only by a check against the model as it was given.

use super::super::dictionary::{ExactSum, NoOptimum, Optimum, data_error};
use super::super::model::Model;
use super::super::problem::{Interval, Problem, is_whole};
use super::concave::{Curve, use_chords};
use super::limits::Limits;
use super::normalize::objective_step;
use super::numbers::accurate_dot;
use super::program::{Program, retain_marked};
use super::relaxation::Relaxation;

/// Unless the objective moves in steps, a gain below this share of it is not searched for.
const LEAST_GAIN: f64 = 1e-10;
/// Rounded data may make a step of the objective shorter by this share.
const STEP_ERROR: f64 = 1e-3;

/// Objectives are those of a maximisation, without the model's constant.
pub struct Incumbent<'a> {
    pub curves: &'a [Curve<'a>],
    /// Empty until there is a point.
    pub x: Vec<f64>,
    value: Option<ExactSum>,
    model: &'a Model,
    is_integer: &'a [bool],
    costs: &'a [f64],
    gap: f64,
    /// The objectives of any two points differ by a multiple of this.
    step: Option<f64>,
    /// The variables' bounds, rounded to whole numbers for the integers.
    bounds: Vec<Interval>,
    /// For each row, whether it has a continuous variable.
    is_mixed: Vec<bool>,
    /// The mixed rows, which give the continuous variables their values. It is made when needed.
    completion: Option<Relaxation>,
}

/// An offer is decided if the best point with its integers was found, or shown not to exist.
#[derive(PartialEq)]
pub enum Offered {
    Decided,
    Undecided,
}

impl<'a> Incumbent<'a> {
    /// The program must still have a column for each variable of the model.
    pub fn new(
        model: &'a Model,
        is_integer: &'a [bool],
        costs: &'a [f64],
        curves: &'a [Curve<'a>],
        gap: f64,
        program: &Program,
    ) -> Self {
        let rows = model.problem().rows.iter();
        let is_mixed = rows.map(|row| row.terms().any(|(j, _)| !is_integer[j])).collect();
        let step = objective_step(program).filter(|_| curves.is_empty());
        let bounds = program.problem.bounds.clone();
        let (x, value, completion) = (vec![], None, None);
        Self { curves, x, value, model, is_integer, costs, gap, step, bounds, is_mixed, completion }
    }

    pub fn value(&self) -> Option<f64> {
        self.value.as_ref().map(ExactSum::value)
    }

    /// The linear part of the objective at a program's origin.
    pub(crate) fn value_at(&self, origin: &[ExactSum]) -> ExactSum {
        let mut value = ExactSum::default();
        for (&cost, coordinate) in self.costs.iter().zip(origin) {
            add_multiple_of_sum(&mut value, cost, coordinate);
        }
        value
    }

    /// The least objective, measured from a program's origin, that is still worth a search.
    pub(crate) fn cutoff(&self, origin: &[ExactSum]) -> f64 {
        let mut cutoff = match &self.value {
            Some(value) => value.clone(),
            None => return f64::NEG_INFINITY,
        };
        add_multiple_of_sum(&mut cutoff, -1.0, &self.value_at(origin));
        cutoff.add_product(self.skipped_gain(), 1.0);
        if let Some(step) = self.step {
            let distance = |j: usize| (self.x[j] - origin[j].value::<f64>()).abs();
            let error: f64 =
                (0..origin.len()).map(|j| data_error(self.costs[j]) * distance(j)).sum();
            cutoff.add_product((step - STEP_ERROR * step - error).max(0.0), 1.0);
        }
        let rounded: f64 = cutoff.value();
        (rounded - f64::EPSILON * rounded.abs()).min(f64::MAX)
    }

    /// The most by which a point that the search leaves out may beat the incumbent.
    fn skipped_gain(&self) -> f64 {
        if let Some(step) = self.step {
            return ((self.gap / step).floor() * step).min(f64::MAX);
        }
        let value = self.value().unwrap_or(0.0);
        let stated = value + self.model.sign() * self.model.constant();
        let costs = self.costs.iter().map(|cost| cost.abs()).filter(|&cost| cost > 0.0);
        let smallest_cost = costs.fold(1.0, f64::min);
        (self.gap + LEAST_GAIN * value.abs().min(stated.abs()).max(smallest_cost)).min(f64::MAX)
    }

    /// A bound on every point, given the incumbent's value and a bound on what is left unsearched.
    pub fn final_bound(&self, value: f64, unsearched: f64) -> f64 {
        let in_steps =
            |step: f64| value + step * ((unsearched - value) / step + STEP_ERROR).floor();
        self.step.map_or(unsearched, in_steps).max(value + self.skipped_gain())
    }

    /// Keeps the best point that has the integers of `x`, if there is one and it beats the
    /// incumbent. Concave costs count as their chords over `bounds` in finding it.
    pub fn offer(&mut self, mut x: Vec<f64>, bounds: &[Interval], limits: &Limits) -> Offered {
        if (0..x.len()).any(|j| self.is_integer[j] && !is_whole(x[j])) {
            return Offered::Undecided;
        }
        let is_outside = |j: usize| self.is_integer[j] && self.bounds[j].excess(x[j]) != 0.0;
        let is_violated = |i: usize| !self.is_mixed[i] && !self.row_holds(i, &x);
        if (0..x.len()).any(is_outside) || (0..self.is_mixed.len()).any(is_violated) {
            return Offered::Decided;
        }
        let mut value = accurate_dot(self.costs, &x);
        if self.is_integer.contains(&false) {
            let optimum = match self.completion(&x, bounds).checked_answer(limits) {
                Some(Ok(optimum)) => optimum,
                Some(Err(NoOptimum::Infeasible { .. })) => return Offered::Decided,
                _ => return Offered::Undecided,
            };
            value = self.completed_value(&optimum);
            x = optimum.x;
        }
        for curve in self.curves {
            value.add_product((curve.cost)(x[curve.column]), -1.0);
        }
        let mut gain = value.clone();
        add_multiple_of_sum(&mut gain, -1.0, &self.value.clone().unwrap_or_default());
        if self.value.is_none() || gain.value::<f64>() > 0.0 {
            (self.x, self.value) = (x, Some(value));
        }
        Offered::Decided
    }

    /// Whether a row of integers holds: exactly, but for the rounding that its fractions carry.
    fn row_holds(&self, i: usize, x: &[f64]) -> bool {
        let problem = self.model.problem();
        let mut sum = ExactSum::default();
        let mut rounding = 0.0;
        for (j, a) in problem.rows[i].terms().filter(|&(j, _)| x[j] != 0.0) {
            sum.add_product(a, x[j]);
            rounding += data_error(a) * x[j].abs();
        }
        let is_inside = |outward: f64, closed: f64, open: Option<f64>| {
            let limit = open.unwrap_or(closed);
            let mut difference = sum.clone();
            difference.add_product(limit, -1.0);
            let excess = outward * difference.value::<f64>();
            let allowed = rounding + data_error(limit);
            let is_met = if open.is_some() { excess < -allowed } else { excess <= allowed };
            is_met || limit.is_infinite()
        };
        let (range, open) = (problem.ranges[i], self.model.open_ends(i));
        is_inside(-1.0, range.low, open.low) && is_inside(1.0, range.high, open.high)
    }

    /// The mixed rows, with the integers fixed as in `x`.
    fn completion(&mut self, x: &[f64], bounds: &[Interval]) -> &mut Relaxation {
        let mut completion = self.completion.take().unwrap_or_else(|| {
            let mut problem =
                Problem { costs: self.costs.to_vec(), ..self.model.problem().clone() };
            retain_marked(&mut problem.rows, &self.is_mixed);
            retain_marked(&mut problem.ranges, &self.is_mixed);
            Relaxation::new(problem)
        });
        if !self.curves.is_empty() {
            use_chords(self.curves, bounds, self.costs, &mut completion);
        }
        for j in (0..x.len()).filter(|&j| self.is_integer[j]) {
            completion.set_bounds(j, Interval::point(x[j]));
        }
        self.completion.insert(completion)
    }

    /// The linear objective at the completion's vertex. Its `x` is rounded, which large costs that
    /// cancel would magnify. Its value is not, since the check computes that with more digits.
    fn completed_value(&self, optimum: &Optimum<f64>) -> ExactSum {
        let mut value = accurate_dot(self.costs, &optimum.x);
        let is_rounded = (0..self.costs.len()).any(|j| !self.is_integer[j] && self.costs[j] != 0.0);
        if let Some(completion) = self.completion.as_ref().filter(|_| is_rounded) {
            let at_rounded_point = accurate_dot(&completion.problem.costs, &optimum.x);
            value.add_product(optimum.value, 1.0);
            add_multiple_of_sum(&mut value, -1.0, &at_rounded_point);
        }
        value
    }
}

fn add_multiple_of_sum(total: &mut ExactSum, factor: f64, sum: &ExactSum) {
    for &part in sum.parts.iter().filter(|&&part| part != 0.0) {
        total.add_product(factor, part);
    }
}
