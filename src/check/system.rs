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

use super::super::dictionary::{AccurateSum, Float, data_error, size, two_sum, zero};
use super::super::problem::{
    BasisStatus, Engine, Interval, Problem, Row, Side, larger, power_of_two,
};

/// Rounding takes less than this share of an accurate sum's terms.
const RESOLUTION: f64 = 1e-40;
/// A product may lose this much besides, where floats run out of digits.
const UNDERFLOW: f64 = 1e-300;
/// Refinement ends at this share of the noise, which is thus a generous bound on the residual.
const CONVERGED: f64 = 1e-3;
/// This is enough for a basis that gains most of a digit a round.
const MOST_ROUNDS: usize = 60;
/// A plain sum decides nothing if it is nearer to an end than this share of its possible terms.
const TOO_CLOSE: f64 = 1e-10;

/// An accurate sum, with its *noise*: how much of it may be rounding, in the data or here.
#[derive(Clone, Copy, Default)]
pub struct NoisySum {
    sum: AccurateSum,
    pub noise: f64,
}

impl NoisySum {
    #[inline(always)]
    fn add<T: Float>(&mut self, datum: T, factor: f64) {
        if factor != 0.0 && datum != zero() {
            self.sum.add_product(datum, factor);
            self.noise += (data_error(datum) + RESOLUTION * size(datum)) * factor.abs() + UNDERFLOW;
        }
    }

    /// Where its parts cancel each other, this regains their digits.
    fn renormalize(&mut self) {
        let [high, middle, low] = &mut self.sum.parts;
        (*high, *middle) = two_sum(*high, *middle);
        (*middle, *low) = two_sum(*middle, *low);
    }

    /// Only the difference is rounded.
    pub fn minus<T: Float>(mut self, number: T) -> T {
        if size(number).is_infinite() {
            return -number;
        }
        if number != zero() {
            self.sum.add_product(number, -1.0);
        }
        self.sum.value()
    }
}

#[derive(Clone, Copy)]
pub struct System<'a, T: Float> {
    pub problem: &'a Problem<'a, T>,
    pub costs: &'a Row<'a, T>,
    /// One a variable, with the objective last.
    pub statuses: &'a [BasisStatus],
    pub side: Side,
}

impl<T: Float> System<'_, T> {
    /// Iterative refinement: solve roughly, find the residuals accurately, and solve for those. It
    /// is `None` if the basis is too near to singular, or a value too large, to converge.
    pub fn solve(
        &self,
        engine: &mut dyn Engine<T>,
        targets: &dyn Fn(usize) -> T,
        intervals: &dyn Fn(usize) -> Interval<T>,
    ) -> Option<Vec<NoisySum>> {
        let mut sums = vec![NoisySum::default(); self.statuses.len()];
        let is_known = |&v: &usize| self.is_basic(v) == (self.side == Side::Dual);
        let known: Vec<usize> = (0..sums.len()).filter(is_known).collect();
        for round in 0..MOST_ROUNDS {
            let mut residuals = vec![zero(); sums.len()];
            let mut has_converged = true;
            for &v in &known {
                sums[v].renormalize();
                let residual = -sums[v].minus(targets(v));
                if !(size(residual) - CONVERGED * sums[v].noise <= 0.0) {
                    (residuals[v], has_converged) = (residual, false);
                }
            }
            if has_converged {
                return self.finish(sums, intervals);
            }
            if round > 0 {
                self.correct(engine, &mut residuals);
            }
            self.add_steps(&mut sums, &residuals);
        }
        None
    }

    fn is_basic(&self, variable: usize) -> bool {
        self.statuses[variable] == BasisStatus::Basic
    }

    /// Each row with its variable, and last the objective.
    fn rows(&self) -> impl Iterator<Item = (usize, &Row<'_, T>)> {
        (self.problem.width()..).zip(self.problem.rows.iter().chain([self.costs]))
    }

    /// Adds to the inputs' residuals the steps that make up for those of the outputs.
    fn correct(&self, engine: &mut dyn Engine<T>, residuals: &mut [T]) {
        let (columns, rows) =
            residuals[..self.statuses.len() - 1].split_at_mut(self.problem.width());
        let (inputs, outputs) =
            if self.side == Side::Primal { (columns, rows) } else { (rows, columns) };
        // An engine may drop tiny numbers, so it gets residuals of about one.
        let unit = power_of_two(outputs.iter().fold(0.0, |most, &sum| larger(size(sum), most)));
        outputs.iter_mut().for_each(|sum| *sum = *sum / T::from(unit));
        let (steps, factor) = match self.side {
            Side::Primal => (engine.solve(outputs), unit),
            Side::Dual => (engine.solve_transposed(outputs), -unit),
        };
        for (input, step) in inputs.iter_mut().zip(steps) {
            *input = *input + step * T::from(factor);
        }
    }

    /// Adds the inputs' steps to their sums, and their effects to the outputs. Basic rows wait.
    fn add_steps(&self, sums: &mut [NoisySum], steps: &[T]) {
        for (i, row) in self.rows() {
            let step = steps[i].to_f64();
            if self.side == Side::Dual && step != 0.0 {
                sums[i].add(1.0, step);
                row.for_each(|j, entry| sums[j].add(entry, -step));
            } else if self.side == Side::Primal && !self.is_basic(i) {
                let sum = &mut sums[i];
                row.for_each(|j, entry| sum.add(entry, steps[j].to_f64()));
            }
        }
        if self.side == Side::Primal {
            for j in 0..self.problem.width() {
                sums[j].add(1.0, steps[j].to_f64());
            }
        }
    }

    /// Adds up the basic rows. They may be many, so plain floats serve those far from their ends.
    fn finish(
        &self,
        mut sums: Vec<NoisySum>,
        intervals: &dyn Fn(usize) -> Interval<T>,
    ) -> Option<Vec<NoisySum>> {
        let x: Vec<T> = sums[..self.problem.width()].iter().map(|sum| sum.minus(zero())).collect();
        let margin = TOO_CLOSE * Row::dense(&x).norm();
        for (i, row) in self.rows().filter(|&(i, _)| self.side == Side::Primal && self.is_basic(i))
        {
            let (plain, Interval { low, high }) = (row.dot(&x), intervals(i));
            let mut sum = NoisySum::default();
            if i + 1 < sums.len() && size(plain - low).min(size(plain - high)) > margin * row.norm()
            {
                sum.sum.parts[0] = plain.to_f64();
            } else {
                row.for_each(|j, entry| {
                    sums[j].sum.parts.iter().for_each(|&part| sum.add(entry, part))
                });
            }
            sums[i] = sum;
        }
        sums.iter().all(|sum| sum.minus(0.0).is_finite()).then_some(sums)
    }
}
