//! The search's own copy of the model, which it may tighten, shrink and add to.
//!
//! A program always holds every point of the model that beats the incumbent. It may hold a little
//! more, since a point is accepted only after a check against the model itself.

use super::super::dictionary::{AccurateSum, data_error};
use super::super::problem::{Interval, Problem, Row};
use super::numbers::is_whole;

/// Pairs of a column and its coefficient.
pub type Terms = Vec<(usize, f64)>;

/// Maximise the columns' costs, with each column within its bounds and each row within its range.
#[derive(Clone)]
pub struct Program {
    pub columns: Vec<Column>,
    pub bounds: Vec<Interval>,
    pub rows: Vec<Linear>,
    /// For each variable of the model, its value where every column is zero.
    pub origin: Vec<f64>,
}

#[derive(Clone, Copy)]
pub struct Column {
    pub cost: f64,
    pub integer: bool,
    /// An integer that is whole once the added columns are, and so is not worth a branch.
    pub is_derived: bool,
    /// The variable of the model that it stands for. A column that the search added has none.
    pub source: Option<usize>,
}

#[derive(Clone)]
pub struct Linear {
    /// Sorted by column, with no zeros.
    pub terms: Terms,
    pub range: Interval,
    /// A cut only strengthens the relaxation, so it may be dropped.
    pub is_cut: bool,
}

/// The terms add up to at most the limit.
#[derive(Clone)]
pub struct Inequality {
    pub terms: Terms,
    pub limit: f64,
}

/// No point is left.
pub struct Empty;

impl Program {
    pub fn width(&self) -> usize {
        self.columns.len()
    }

    pub fn integers(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.width()).filter(move |&j| self.columns[j].integer)
    }

    pub fn has_empty_interval(&self) -> bool {
        let ranges = self.rows.iter().map(|row| &row.range);
        self.bounds.iter().chain(ranges).any(|interval| interval.is_empty())
    }

    pub fn objective(&self) -> Terms {
        let costs = self.columns.iter().map(|column| column.cost).enumerate();
        costs.filter(|&(_, cost)| cost != 0.0).collect()
    }

    /// Whether the sum of these terms can only be an integer.
    pub fn is_integral(&self, terms: &[(usize, f64)]) -> bool {
        terms.iter().all(|&(j, a)| self.columns[j].integer && is_whole(a))
    }

    /// For each column, the rows that hold it, cuts aside.
    pub fn rows_by_column(&self) -> Vec<Vec<usize>> {
        let mut rows = vec![vec![]; self.width()];
        for (i, row) in self.rows.iter().enumerate().filter(|(_, row)| !row.is_cut) {
            for &(j, _) in &row.terms {
                rows[j].push(i);
            }
        }
        rows
    }

    /// The linear program that is left when integers may be fractions.
    pub fn relaxed(&self) -> Problem<'static> {
        Problem {
            rows: self.rows.iter().map(|row| Row::sparse(&row.terms)).collect(),
            ranges: self.rows.iter().map(|row| row.range).collect(),
            bounds: self.bounds.clone(),
            costs: self.columns.iter().map(|column| column.cost).collect(),
        }
    }

    /// The model's point for these values of the columns.
    pub fn restore(&self, x: &[f64]) -> Vec<f64> {
        let mut point = self.origin.clone();
        for (column, value) in self.columns.iter().zip(x) {
            if let Some(source) = column.source {
                point[source] += value;
            }
        }
        point
    }

    /// Moves the origin to `centre`, which is whole in the integer columns.
    pub fn shift(&mut self, centre: &[f64]) {
        self.origin = self.restore(centre);
        for (j, bounds) in self.bounds.iter_mut().enumerate() {
            *bounds = Interval { low: bounds.low - centre[j], high: bounds.high - centre[j] };
        }
        for row in &mut self.rows {
            let moved = || row.terms.iter().map(|&(j, a)| (a, centre[j]));
            let low = -remainder(-row.range.low, moved().map(|(a, x)| (-a, x)));
            let high = remainder(row.range.high, moved());
            row.range = Interval { low, high };
        }
    }

    /// Removes the columns that have only one value left.
    pub fn drop_fixed_columns(&mut self) {
        let value = |bounds: &Interval| if is_fixed(*bounds) { bounds.low } else { 0.0 };
        let centre: Vec<f64> = self.bounds.iter().map(value).collect();
        self.shift(&centre);
        let kept: Vec<usize> = (0..self.width()).filter(|&j| !is_fixed(self.bounds[j])).collect();
        let mut renumbered = vec![None; self.width()];
        for (new, &old) in kept.iter().enumerate() {
            renumbered[old] = Some(new);
        }
        for row in &mut self.rows {
            row.terms = row.terms.iter().filter_map(|&(j, a)| Some((renumbered[j]?, a))).collect();
        }
        self.columns = kept.iter().map(|&j| self.columns[j]).collect();
        self.bounds = kept.iter().map(|&j| self.bounds[j]).collect();
    }
}

/// An upper limit less some products. Rounding, here or in the factors, can only make it larger.
pub fn remainder(limit: f64, products: impl Iterator<Item = (f64, f64)>) -> f64 {
    if limit.is_infinite() {
        return limit;
    }
    let mut rest = AccurateSum::new(limit);
    let mut allowance = 0.0;
    for (a, x) in products.filter(|&(_, x)| x != 0.0) {
        rest.add_product(-a, x);
        allowance += data_error(a) * x.abs() + data_error(x) * a.abs();
    }
    let rounded: f64 = rest.value();
    if allowance > 0.0 || rest.minus(rounded) > 0.0 {
        allowance += rounded.abs() * f64::EPSILON;
    }
    rounded + allowance
}

pub fn is_fixed(bounds: Interval) -> bool {
    bounds.low == bounds.high
}

pub fn span(bounds: Interval) -> f64 {
    bounds.high - bounds.low
}

/// The bound at which a term with this coefficient is least.
pub fn least_end(a: f64, bounds: Interval) -> f64 {
    if a > 0.0 { bounds.low } else { bounds.high }
}

pub fn dot(terms: &[(usize, f64)], x: &[f64]) -> f64 {
    terms.iter().map(|&(j, a)| a * x[j]).sum()
}
