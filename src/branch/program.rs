//! The search's own copy of the model, which it may tighten, shrink and restate.
//!
//! A program holds every point of the model that beats the incumbent. It may hold a little more,
//! since a point is accepted only after a check against the model itself.

use super::super::dictionary::data_error;
use super::super::problem::{Interval, Problem, Row, is_whole};
use super::inequality::{span, terms_of};
use super::numbers::SplitSum;

#[derive(Clone)]
pub struct Program {
    pub problem: Problem<'static>,
    // One a column.
    pub is_integer: Vec<bool>,
    /// How the model's variables move as the column rises by one.
    pub directions: Vec<Row<'static>>,
    /// The model's point where every column is zero.
    pub origin: Vec<SplitSum>,
}

impl Program {
    pub fn new(problem: Problem<'static>, is_integer: Vec<bool>) -> Self {
        let directions = (0..problem.width()).map(|j| Row::Sparse(vec![(j, 1.0)])).collect();
        let origin = vec![SplitSum::new(0.0); problem.width()];
        Self { problem, is_integer, directions, origin }
    }

    pub fn integers(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.is_integer.len()).filter(move |&j| self.is_integer[j])
    }

    /// Whether the row's sum can only be an integer.
    pub fn is_integral(&self, row: &Row) -> bool {
        terms_of(row).iter().all(|&(j, a)| self.is_integer[j] && is_whole(a))
    }

    /// The model's point for these values of the columns.
    pub fn model_point(&self, x: &[f64]) -> Vec<SplitSum> {
        let mut point = self.origin.clone();
        for (direction, &value) in self.directions.iter().zip(x) {
            if value != 0.0 {
                direction.for_each(|j, rate| point[j] = point[j].plus(&[(rate, value)]));
            }
        }
        point
    }

    /// Moves the origin of the integers to the whole numbers nearest to `x`.
    pub fn centred_on(mut self, x: &[f64]) -> Self {
        let mut centre = vec![0.0; x.len()];
        for j in self.integers().filter(|&j| is_whole(x[j].round())) {
            centre[j] = x[j].round();
        }
        self.move_origin(&centre);
        self
    }

    fn move_origin(&mut self, centre: &[f64]) {
        self.origin = self.model_point(centre);
        for (bounds, &x) in self.problem.bounds.iter_mut().zip(centre) {
            *bounds = range_minus(*bounds, &[(1.0, x)]);
        }
        for (row, range) in self.problem.rows.iter().zip(&mut self.problem.ranges) {
            let mut products = vec![];
            row.for_each(|j, a| products.push((a, centre[j])));
            *range = range_minus(*range, &products);
        }
    }

    pub fn remove_fixed_columns(&mut self) {
        let mut is_kept = vec![];
        let mut centre = vec![];
        let mut new_columns = vec![];
        let mut width = 0;
        for &bounds in &self.problem.bounds {
            let is_fixed = span(bounds) == 0.0;
            is_kept.push(!is_fixed);
            centre.push(if is_fixed { bounds.low } else { 0.0 });
            new_columns.push(width);
            width += usize::from(!is_fixed);
        }
        if width == is_kept.len() {
            return;
        }
        self.move_origin(&centre);
        for row in &mut self.problem.rows {
            let mut terms = vec![];
            for (j, a) in terms_of(row) {
                if is_kept[j] {
                    terms.push((new_columns[j], a));
                }
            }
            *row = Row::sparse(&terms);
        }
        retain_marked(&mut self.problem.bounds, &is_kept);
        retain_marked(&mut self.problem.costs, &is_kept);
        retain_marked(&mut self.is_integer, &is_kept);
        retain_marked(&mut self.directions, &is_kept);
    }
}

pub fn retain_marked<T>(items: &mut Vec<T>, is_kept: &[bool]) {
    let mut marks = is_kept.iter();
    items.retain(|_| marks.next() == Some(&true));
}

/// A range minus some products. Rounding, here or in the factors, can only make it wider.
pub fn range_minus(range: Interval, products: &[(f64, f64)]) -> Interval {
    let sum = SplitSum::of(products);
    let data_errors = |&(a, x): &(f64, f64)| data_error(a) * x.abs() + data_error(x) * a.abs();
    let allowance: f64 = products.iter().map(data_errors).sum();
    let moved = |end: f64, outward: f64| {
        let SplitSum { rounded, remainder } = SplitSum::new(end).plus(&sum.times(-1.0));
        let is_exact = allowance == 0.0 && remainder == 0.0;
        let error = if is_exact { 0.0 } else { allowance + f64::EPSILON * rounded.abs() };
        if rounded.is_finite() { rounded + outward * error } else { outward * f64::INFINITY }
    };
    Interval { low: moved(range.low, -1.0), high: moved(range.high, 1.0) }
}
