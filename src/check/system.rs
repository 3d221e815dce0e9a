//! One side of a vertex, as equations on the caller's data.
//!
//! On the primal side the *inputs* are the columns' values, and the rows' sums follow from them as
//! *outputs*. On the dual side the inputs are the rows' weights `y`, and the outputs are the
//! reduced costs `c − yᵀa`. The basis makes some of each known, and each known output is an equation.

use super::super::dictionary::{Float, LinearSystem, ModularSolver, Terms, max_norm, size, zero};
use super::super::problem::{BasisStatus, Engine, Interval, Problem, Row, Side};

/// A plain sum decides nothing if it is nearer to an end than this share of its possible terms.
const TOO_CLOSE: f64 = 1e-10;

/// A variable's value on one side.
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

pub struct System<'a, T: Float> {
    problem: &'a Problem<'a, T>,
    pub side: Side,
    /// Each variable's value, if that is known. One more variable multiplies the constants.
    known: Vec<Option<T>>,
    /// Where each variable must lie.
    intervals: Vec<Interval<T>>,
}

impl<'a, T: Float> System<'a, T> {
    /// One side of the engine's present vertex.
    pub fn new(
        problem: &'a Problem<T>,
        engine: &dyn Engine<T>,
        bounds: &[Interval<T>],
        side: Side,
    ) -> Self {
        let free = Interval::between(f64::NEG_INFINITY, f64::INFINITY);
        let variable = |(v, &ends): (usize, &Interval<T>)| match (side, engine.basis_status(v)) {
            (Side::Primal, BasisStatus::Basic) => (None, ends),
            (Side::Primal, status) => (Some(ends.value_at(status)), ends),
            (Side::Dual, BasisStatus::Basic) => (Some(zero()), free),
            (Side::Dual, status) => (None, ends.optimal_reduced_costs(status)),
        };
        let (mut known, intervals): (Vec<_>, _) = bounds.iter().enumerate().map(variable).unzip();
        known.push(Some(T::from(1.0)));
        Self { problem, side, known, intervals }
    }

    /// Makes this the system of an *edge*: the rates at which all values change as one known
    /// variable moves. Rates have no bounds, but their signs must be certain.
    pub fn turn_into_edge(&mut self, variable: usize, direction: f64) {
        for value in self.known.iter_mut().flatten() {
            *value = zero();
        }
        self.known[variable] = Some(T::from(direction));
        self.intervals.fill(Interval::point(zero()));
    }

    /// Every variable's value. It is `None` if the basis is too near to singular, or a value too large.
    pub(super) fn refine<'e>(
        &self,
        engine: &'e mut dyn Engine<T>,
        solve_modular: ModularSolver,
    ) -> Option<(Vec<Refined<T>>, LinearSystem<'e, T>)> {
        let equations = self.functions(|v| self.known[v].is_some() && !self.is_input(v));
        let (side, width) = (self.side, self.problem.width());
        let solve = Box::new(move |residuals: &[T]| engine.correction(side, residuals, width));
        let mut solved = LinearSystem::new(equations, self.known.clone(), solve, solve_modular)?;
        Some((self.compare(&mut solved)?, solved))
    }

    /// The outputs may be many, so plain floats serve wherever a value is far from an end.
    fn compare(&self, solved: &mut LinearSystem<T>) -> Option<Vec<Refined<T>>> {
        let constant = self.intervals.len();
        let mut values = vec![zero(); constant];
        for v in (0..constant).filter(|&v| self.is_input(v)) {
            values[v] = self.known[v].or_else(|| solved.evaluate(&[(v, T::from(1.0))]))?;
        }
        let output_error = self.add_up_outputs(&mut values, self.known[constant]?);
        let mut refined = Vec::with_capacity(constant);
        for (v, ends) in self.intervals.iter().enumerate() {
            let value = self.known[v].unwrap_or(values[v]);
            let offsets = Interval { low: ends.low - value, high: ends.high - value }.rounded();
            refined.push(Refined { value, offsets });
        }
        let is_close = |v: usize, end: T| {
            let error = if self.is_input(v) { TOO_CLOSE * size(end) } else { output_error };
            let is_far = size(end).is_infinite() || size(values[v] - end) >= error;
            self.known[v].is_none() && !is_far
        };
        let is_wanted =
            |v| is_close(v, self.intervals[v].low) || is_close(v, self.intervals[v].high);
        for (v, f) in self.functions(is_wanted) {
            let Interval { low, high } = self.intervals[v];
            let Refined { value, offsets } = &mut refined[v];
            for (end, offset) in [(low, &mut offsets.low), (high, &mut offsets.high)] {
                if is_close(v, end) {
                    let excess = solved.evaluate(&[&f[..], &[(constant, -end)]].concat())?;
                    *value = end + excess;
                    *offset = -excess.to_f64();
                }
            }
        }
        Some(refined)
    }

    /// Finds the outputs in plain floats, and bounds their errors.
    fn add_up_outputs(&self, values: &mut [T], constant: T) -> f64 {
        let Problem { rows, costs, .. } = self.problem;
        let input_norm: f64 = values.iter().map(|&value| size(value)).sum();
        Row::Dense(0, costs.into()).add_to(values, self.side.choose(zero(), constant));
        for (i, row) in (costs.len()..).zip(rows) {
            match self.side {
                Side::Primal => values[i] = row.dot(values),
                Side::Dual => row.add_to(values, -values[i]),
            }
        }
        TOO_CLOSE * input_norm * max_norm(rows.iter().map(Row::norm)) + f64::MIN_POSITIVE
    }

    fn is_input(&self, variable: usize) -> bool {
        (variable < self.problem.width()) == (self.side == Side::Primal)
    }

    /// Each wanted variable that is not a known input, in terms of the inputs that need not be zero.
    fn functions(&self, is_wanted: impl Fn(usize) -> bool) -> Vec<(usize, Terms<T>)> {
        let constant = self.intervals.len();
        let mut functions = vec![];
        let mut places = vec![None; constant];
        for v in (0..constant).filter(|&v| is_wanted(v)) {
            places[v] = Some(functions.len());
            functions.push((
                v,
                match self.side {
                    _ if self.is_input(v) => vec![(v, T::from(1.0))],
                    Side::Primal => vec![],
                    Side::Dual => vec![(constant, self.problem.costs[v])],
                },
            ));
        }
        if functions.is_empty() {
            return functions;
        }
        let mut add = |output: usize, input: usize, entry: T| {
            if let Some(place) = places[output] {
                if self.known[input] != Some(zero()) && entry != zero() {
                    functions[place].1.push((input, entry));
                }
            }
        };
        for (i, row) in (self.problem.width()..).zip(&self.problem.rows) {
            if self.side == Side::Primal && places[i].is_some() {
                row.for_each(|j, entry| add(i, j, entry));
            } else if self.side == Side::Dual && self.known[i] != Some(zero()) {
                row.for_each(|j, entry| add(j, i, -entry));
            }
        }
        functions
    }
}
