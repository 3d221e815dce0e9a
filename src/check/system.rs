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

use super::super::dictionary::{Float, LinearSystem, Terms, max_norm, size, zero};
use super::super::problem::{BasisStatus, Engine, Interval, Problem, Row, Side};

/// A plain sum decides nothing if it is nearer to an end than this share of its possible terms.
const TOO_CLOSE: f64 = 1e-10;

/// A variable's value on one side.
#[derive(Clone, Copy)]
pub struct Refined<T> {
    pub value: T,
    /// Its interval as seen from the value. The signs of these differences are certain.
    pub offsets: Interval,
}

impl<T> Refined<T> {
    /// How far it lies above its interval, or below it if negative.
    pub fn infeasibility(&self) -> f64 {
        self.offsets.excess(0.0)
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
    /// Every variable's value, when the known ones have their `targets`. It is `None` if the basis
    /// is too near to singular, or a value too large.
    pub fn refine<'e>(
        self,
        engine: &'e mut dyn Engine<T>,
        targets: &dyn Fn(usize) -> T,
        intervals: &dyn Fn(usize) -> Interval<T>,
    ) -> Option<(Vec<Refined<T>>, LinearSystem<'e, T>)> {
        let is_known =
            |v: usize| (self.statuses[v] == BasisStatus::Basic) == (self.side == Side::Dual);
        let mut known: Vec<_> =
            (0..self.statuses.len()).map(|v| is_known(v).then(|| targets(v))).collect();
        // One more variable stands for the constant 1.
        known.push(Some(T::from(1.0)));
        let equations = self.functions(&known, &is_known);
        let solve_modular = engine.modular_solver();
        let (side, width) = (self.side, self.problem.width());
        let solve = move |residuals: &[T]| engine.correction(side, residuals, width);
        let mut solved = LinearSystem::new(equations, known.clone(), Box::new(solve))?;
        solved.solve_modular = solve_modular;
        Some((self.compare(&mut solved, &known, intervals)?, solved))
    }

    /// The outputs may be many, so plain floats serve wherever a value is far from an end.
    fn compare(
        &self,
        solved: &mut LinearSystem<T>,
        known: &[Option<T>],
        intervals: &dyn Fn(usize) -> Interval<T>,
    ) -> Option<Vec<Refined<T>>> {
        let one = self.statuses.len();
        let mut values = vec![zero(); one];
        for v in (0..one).filter(|&v| self.is_input(v)) {
            values[v] = known[v].or_else(|| solved.evaluate(&[(v, T::from(1.0))]))?;
        }
        let output_error = self.add_up_outputs(&mut values);
        let is_close = |v: usize, end: T| {
            let error = if self.is_input(v) { TOO_CLOSE * size(end) } else { output_error };
            let is_far = size(end).is_infinite() || size(values[v] - end) >= error;
            known[v].is_none() && !is_far
        };
        let is_wanted = |v| is_close(v, intervals(v).low) || is_close(v, intervals(v).high);
        let functions = self.functions(known, &is_wanted);
        let mut refined = vec![];
        for (v, f) in functions[..one].iter().enumerate() {
            let mut value = known[v].unwrap_or(values[v]);
            let mut offset = |end: T| {
                if !is_close(v, end) {
                    return Some((end - value).to_f64());
                }
                let itself = [(v, T::from(1.0))];
                let terms = if self.is_input(v) { &itself } else { &f[..] };
                let excess = solved.evaluate(&[terms, &[(one, -end)]].concat())?;
                value = end + excess;
                Some(-excess.to_f64())
            };
            let offsets =
                Interval { low: offset(intervals(v).low)?, high: offset(intervals(v).high)? };
            refined.push(Refined { value, offsets });
        }
        Some(refined)
    }

    fn is_input(&self, variable: usize) -> bool {
        (variable < self.problem.width()) == (self.side == Side::Primal)
    }

    /// Each row with its variable, and last the objective.
    fn rows(&self) -> impl Iterator<Item = (usize, &Row<'_, T>)> {
        (self.problem.width()..).zip(self.problem.rows.iter().chain([self.costs]))
    }

    /// For each output that is wanted, its terms in the inputs that are not known to be zero.
    fn functions(&self, known: &[Option<T>], is_wanted: &dyn Fn(usize) -> bool) -> Vec<Terms<T>> {
        let is_wanted: Vec<_> = (0..self.statuses.len()).map(is_wanted).collect();
        let mut functions = vec![vec![]; known.len()];
        let mut add = |output: usize, input: usize, entry: T| {
            if is_wanted[output] && known[input] != Some(zero()) && entry != zero() {
                functions[output].push((input, entry));
            }
        };
        for (i, row) in self.rows() {
            match self.side {
                Side::Primal if is_wanted[i] => row.for_each(|j, entry| add(i, j, entry)),
                Side::Dual if known[i] != Some(zero()) => {
                    row.for_each(|j, entry| add(j, i, -entry))
                }
                _ => {}
            }
        }
        functions
    }

    /// Finds the outputs in plain floats, and gives a bound on their errors.
    fn add_up_outputs(&self, values: &mut [T]) -> f64 {
        let inputs: f64 = values.iter().map(|&value| size(value)).sum();
        for (i, row) in self.rows() {
            match self.side {
                Side::Primal => values[i] = row.dot(values),
                Side::Dual => row.add_to(values, -values[i]),
            }
        }
        TOO_CLOSE * inputs * max_norm(self.problem.rows.iter().map(Row::norm)) + f64::MIN_POSITIVE
    }
}
