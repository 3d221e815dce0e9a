//! The point and the duals of a basis, seen as two linear systems of the same kind.
//!
//! Each side gives every variable a value. Its *inputs* fix its *outputs* through the matrix. The
//! basis makes some of each *known*, and the others follow from them.
//!
//! | Side | Inputs | Outputs | Known |
//! |---|---|---|---|
//! | Primal | columns, `x` | rows, `a x` | nonbasic variables, at a bound |
//! | Dual | rows, `y` | columns, `−yᵀa` | basic variables, at zero |
//!
//! The objective counts as one more row, which is free and basic. On the dual side it is known to
//! be −1, so that all other values are reduced costs.

use super::super::dictionary::{Float, size, zero};
use super::super::problem::{
    BasisStatus, Engine, Interval, Problem, Row, Side, larger, power_of_two,
};
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct System<'a, T: Float> {
    pub problem: &'a Problem<'a, T>,
    pub objective: &'a Row<'a, T>,
    // One a variable, with the objective last.
    pub bounds: &'a [Interval<T>],
    pub statuses: &'a [BasisStatus],
    pub side: Side,
}

impl<T: Float> System<'_, T> {
    pub fn row(&self, variable: usize) -> &Row<'_, T> {
        self.problem.rows.get(variable - self.problem.width()).unwrap_or(self.objective)
    }

    pub fn inputs(&self) -> Range<usize> {
        let n = self.problem.width();
        if self.side == Side::Primal { 0..n } else { n..self.statuses.len() }
    }

    pub fn is_objective(&self, variable: usize) -> bool {
        variable + 1 == self.statuses.len()
    }

    pub fn is_known(&self, variable: usize) -> bool {
        (self.statuses[variable] == BasisStatus::Basic) == (self.side == Side::Dual)
    }

    /// Where a variable's value has to lie if the basis is optimal.
    pub fn interval(&self, variable: usize) -> Interval<T> {
        let bounds = self.bounds[variable];
        match (self.side, self.statuses[variable]) {
            (Side::Primal, BasisStatus::Basic) => bounds,
            (Side::Primal, status) => Interval::point(bounds.value_at(status)),
            _ if self.is_objective(variable) => Interval::point(T::from(-1.0)),
            (Side::Dual, BasisStatus::Basic) => Interval::point(zero()),
            (Side::Dual, status) => bounds.optimal_reduced_costs(status),
        }
    }

    /// The rates at which the value can change for ever, and stay in that interval.
    pub fn unblocked_rates(&self, variable: usize) -> Interval<T> {
        let Interval { low, high } = self.interval(variable).rounded();
        let limit = |end: f64| if end.is_finite() { 0.0 } else { end };
        Interval::between(limit(low), limit(high))
    }

    /// An entry of the matrix is at most its row's norm times its column's, which counts as one.
    pub fn norm(&self, variable: usize) -> f64 {
        if variable < self.problem.width() { 1.0 } else { self.row(variable).norm() }
    }

    /// A bound on any output's terms, in units of its norm, when the inputs have these sizes.
    pub fn input_norm(&self, sizes: &dyn Fn(usize) -> f64) -> f64 {
        let sizes = self.inputs().map(|v| (v, sizes(v))).filter(|&(_, size)| size != 0.0);
        sizes.map(|(v, size)| size * self.norm(v)).sum()
    }

    /// Every variable's value in plain floats, when the known ones have these.
    pub fn estimate(&self, engine: &mut dyn Engine<T>, known: &dyn Fn(usize) -> T) -> Vec<T> {
        let mut values = vec![zero(); self.statuses.len()];
        for variable in self.inputs().filter(|&v| self.is_known(v)) {
            values[variable] = known(variable);
        }
        if values.iter().any(|&value| value != zero()) {
            self.compute_outputs(&mut values);
        }
        for (variable, value) in values.iter_mut().enumerate() {
            if !self.inputs().contains(&variable) {
                *value = if self.is_known(variable) { known(variable) - *value } else { zero() };
            }
        }
        for (variable, step) in self.inputs().zip(self.correction(engine, &mut values)) {
            values[variable] = values[variable] + step;
        }
        self.compute_outputs(&mut values);
        values
    }

    fn compute_outputs(&self, values: &mut [T]) {
        let (columns, rows) = values.split_at_mut(self.problem.width());
        if self.side == Side::Dual {
            columns.fill(zero());
        }
        for (i, value) in rows.iter_mut().enumerate() {
            let row = self.row(columns.len() + i);
            match self.side {
                Side::Primal => *value = row.dot(columns),
                Side::Dual => row.add_to(columns, -*value),
            }
        }
    }

    /// The steps of the inputs that change each known output by about its residual, which is used up.
    pub fn correction(&self, engine: &mut dyn Engine<T>, residuals: &mut [T]) -> Vec<T> {
        let (columns, rows) =
            residuals[..self.statuses.len() - 1].split_at_mut(self.problem.width());
        let sums = if self.side == Side::Primal { rows } else { columns };
        // An engine may drop tiny numbers, so it gets residuals of about one.
        let unit = power_of_two(sums.iter().fold(0.0, |largest, &sum| larger(size(sum), largest)));
        sums.iter_mut().for_each(|sum| *sum = *sum * T::from(1.0 / unit));
        let (mut steps, factor) = match self.side {
            Side::Primal => (engine.solve(sums), unit),
            Side::Dual => (engine.solve_transposed(sums), -unit),
        };
        steps.iter_mut().for_each(|step| *step = *step * T::from(factor));
        steps
    }
}
