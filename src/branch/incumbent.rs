//! The best point so far. A point gets here only by a check against the model.

use super::super::dictionary::{NoOptimum, data_error};
use super::super::model::Model;
use super::super::problem::{Interval, Row, is_whole};
use super::concave::Concave;
use super::inequality::terms_of;
use super::limits::Limits;
use super::normalize::objective_step;
use super::numbers::{SplitSum, accurate_dot};
use super::program::Program;
use super::relaxation::Relaxation;

/// Unless the objective moves in steps, a gain below this share of it is not searched for.
const LEAST_GAIN: f64 = 1e-10;
/// Rounded data may make a step of the objective shorter by this share.
const STEP_ERROR: f64 = 1e-3;
/// No objective overflows at a point that is scaled by this.
const SHRINK: f64 = 1e-30;

/// Objectives are those of a maximisation, without the model's constant.
pub struct Incumbent<'a> {
    pub curves: Option<&'a dyn Concave>,
    /// Empty until there is a point.
    pub x: Vec<f64>,
    pub value: Option<SplitSum>,
    model: &'a Model,
    gap: f64,
    /// The objectives of any two points differ by a multiple of this.
    step: Option<f64>,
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
        curves: Option<&'a dyn Concave>,
        gap: f64,
        program: &Program,
    ) -> Self {
        let is_mixed = |row: &Row| terms_of(row).iter().any(|&(j, _)| !model.integrality()[j]);
        Self {
            curves,
            x: vec![],
            value: None,
            model,
            gap,
            step: objective_step(program).filter(|_| curves.is_none()),
            is_mixed: model.problem().rows.iter().map(is_mixed).collect(),
            completion: None,
        }
    }

    fn costs(&self) -> &'a [f64] {
        &self.model.problem().costs
    }

    /// Whether the objective has only integer variables.
    pub fn has_integer_objective(&self) -> bool {
        let mut columns = self.costs().iter().zip(self.model.integrality());
        self.curves.is_none() && columns.all(|(&cost, &is_integer)| is_integer || cost == 0.0)
    }

    /// The linear part of the objective at a program's origin.
    pub fn value_at(&self, origin: &[SplitSum]) -> SplitSum {
        let mut products = vec![];
        for (x, &cost) in origin.iter().zip(self.costs()) {
            products.extend_from_slice(&x.times(cost));
        }
        SplitSum::of(&products)
    }

    /// The least objective, measured from a program's origin, that is still worth a search.
    pub fn cutoff(&self, origin: &[SplitSum]) -> f64 {
        let value = match self.value {
            Some(value) => value,
            None => return f64::NEG_INFINITY,
        };
        let mut gain = self.skipped_gain(value.rounded);
        if let Some(step) = self.step {
            let distance = |j: usize| (self.x[j] - origin[j].rounded).abs();
            let errors = (0..origin.len()).map(|j| data_error(self.costs()[j]) * distance(j));
            gain += (step - STEP_ERROR * step - errors.sum::<f64>()).max(0.0);
        }
        let reached = value.plus(&self.value_at(origin).times(-1.0)).rounded;
        // The NaN of an overflow becomes no cutoff.
        (reached - 2.0 * f64::EPSILON * reached.abs() + gain).max(f64::NEG_INFINITY)
    }

    /// The most by which a point that the search leaves out may beat the incumbent.
    fn skipped_gain(&self, value: f64) -> f64 {
        if let Some(step) = self.step {
            return (self.gap / step).floor() * step;
        }
        let stated = value + self.model.sign() * self.model.constant();
        let costs = self.costs().iter().map(|cost| cost.abs()).filter(|&cost| cost > 0.0);
        let smallest_cost = costs.fold(1.0, f64::min);
        self.gap + LEAST_GAIN * value.abs().min(stated.abs()).max(smallest_cost)
    }

    /// The most by which any point beats the incumbent's value, given a bound on what is unsearched.
    pub fn most_gain(&self, value: f64, unsearched: f64) -> f64 {
        let gain = unsearched - value;
        let in_steps = |step: f64| step * (gain / step + STEP_ERROR).floor();
        self.step.map_or(gain, in_steps).max(self.skipped_gain(value))
    }

    /// Keeps the best point that has the integers of `x`, if there is one and it beats the
    /// incumbent. Concave costs count as their chords over `bounds` in finding it.
    pub fn offer(&mut self, mut x: Vec<f64>, bounds: &[Interval], limits: &Limits) -> Offered {
        let integers = || (0..x.len()).filter(|&j| self.model.integrality()[j]);
        if !integers().all(|j| is_whole(x[j])) {
            return Offered::Undecided;
        }
        let is_outside = |j: usize| self.model.problem().bounds[j].excess(x[j]) != 0.0;
        let is_violated = |i: usize| !self.is_mixed[i] && !self.row_holds(i, &x);
        if integers().any(is_outside) || (0..self.is_mixed.len()).any(is_violated) {
            return Offered::Decided;
        }
        let mut checked_value = None;
        if self.model.integrality().contains(&false) {
            let optimum = match self.completion(&x, bounds).checked_answer(limits) {
                Some(Ok(optimum)) => optimum,
                Some(Err(NoOptimum::Infeasible { .. })) => return Offered::Decided,
                _ => return Offered::Undecided,
            };
            if !self.has_integer_objective() {
                checked_value = Some(optimum.value);
            }
            x = optimum.x;
        }
        let mut value = match (self.curves, checked_value) {
            (Some(curves), _) => curves.subtract_costs(accurate_dot(self.costs(), &x), &x),
            // Costs that cancel would magnify the rounding of `x`. The check had more digits.
            (None, Some(value)) => SplitSum::new(value),
            (None, None) => accurate_dot(self.costs(), &x),
        };
        if !value.rounded.is_finite() {
            // A loss that overflows, as two costs of `f64::MAX` do, is worse than any other value.
            value.rounded = dot_without_overflow(self.costs(), &x);
            if value.rounded != f64::NEG_INFINITY {
                return Offered::Undecided;
            }
        }
        if self.value.map_or(true, |best| value > best) {
            self.x = x;
            self.value = Some(value);
        }
        Offered::Decided
    }

    /// Whether a row of integers holds: exactly, but for the rounding that its fractions carry.
    fn row_holds(&self, i: usize, x: &[f64]) -> bool {
        let problem = self.model.problem();
        let mut products = vec![];
        let mut rounding = 0.0;
        for (j, a) in terms_of(&problem.rows[i]) {
            products.push((a, x[j]));
            rounding += data_error(a) * x[j].abs();
        }
        let sum = SplitSum::of(&products);
        let is_inside = |outward: f64, closed: f64, open: Option<f64>| {
            let limit = open.unwrap_or(closed);
            let excess = outward * (sum.rounded - limit + sum.remainder);
            let allowed = rounding + data_error(limit);
            let is_met = if open.is_some() { excess < -allowed } else { excess <= allowed };
            is_met || limit.is_infinite()
        };
        let (range, open) = (problem.ranges[i], self.model.open_ends(i));
        is_inside(-1.0, range.low, open.low) && is_inside(1.0, range.high, open.high)
    }

    /// The mixed rows, with the integers fixed as in `x`.
    fn completion(&mut self, x: &[f64], bounds: &[Interval]) -> &mut Relaxation {
        let Self { model, is_mixed, completion, .. } = self;
        let completion =
            completion.get_or_insert_with(|| Relaxation::with_rows(model.problem(), is_mixed));
        if let Some(curves) = self.curves {
            curves.use_chords(bounds, &model.problem().costs, completion);
        }
        for j in (0..x.len()).filter(|&j| model.integrality()[j]) {
            completion.set_bounds(j, Interval::point(x[j]));
        }
        completion
    }
}

/// It is infinite only if the whole sum overflows, whatever its terms do.
fn dot_without_overflow(costs: &[f64], x: &[f64]) -> f64 {
    x.iter().zip(costs).map(|(x, cost)| x * SHRINK * cost).sum::<f64>() / SHRINK
}
