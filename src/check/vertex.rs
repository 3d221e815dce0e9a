//! The point and the duals of a basis, seen as two sides of the same kind of linear system.
//!
//! Each side gives every variable a number. Its *inputs* fix its *outputs* through the matrix. The
//! basis *holds* some of each at known numbers, and the others follow from them.
//!
//! | Side | Inputs | Outputs | Held |
//! |---|---|---|---|
//! | Primal | columns, `x` | rows, `a x` | nonbasic variables, at a bound |
//! | Dual | rows, `y` | columns, `−yᵀa` | basic variables, at zero |
//!
//! The objective counts as one more row, which is free and basic. Its number is the value on the
//! primal side. On the dual side it is held at −1, so that all other numbers are reduced costs.

use super::super::dictionary::{Float, zero};
use super::super::problem::{BasisStatus, Engine, Interval, Problem, Row, Side};
use super::number::{exactly, within};
use std::ops::Range;

pub struct Vertex<'a, T: Float> {
    pub problem: &'a Problem<'a, T>,
    /// The objective's variable, which is the last.
    pub objective: usize,
    costs: Row<'a, T>,
    places: Vec<BasisStatus>,
}

impl<'a, T: Float> Vertex<'a, T> {
    pub fn new(problem: &'a Problem<'a, T>, basis: &dyn Engine<T>) -> Self {
        let objective = problem.width() + problem.height();
        let places =
            (0..objective).map(|v| basis.basis_status(v)).chain([BasisStatus::Basic]).collect();
        Self { problem, objective, costs: Row::dense(&problem.costs), places }
    }

    pub fn row(&self, variable: usize) -> &Row<'a, T> {
        self.problem.rows.get(variable - self.problem.width()).unwrap_or(&self.costs)
    }

    pub fn inputs_and_outputs(&self, side: Side) -> (Range<usize>, Range<usize>) {
        let columns = 0..self.problem.width();
        let rows = columns.end..self.places.len();
        if side == Side::Primal { (columns, rows) } else { (rows, columns) }
    }

    pub fn holds(&self, side: Side, variable: usize) -> bool {
        (self.places[variable] == BasisStatus::Basic) == (side == Side::Dual)
    }

    /// Whether this output is needed in full precision, wherever it lies.
    pub fn always_tracks(&self, side: Side, output: usize) -> bool {
        self.holds(side, output) || output == self.objective
    }

    pub fn bounds(&self, variable: usize) -> Interval<T> {
        match variable.checked_sub(self.problem.width()) {
            Some(i) => self.problem.ranges.get(i).copied().unwrap_or_else(free),
            None => self.problem.bounds[variable],
        }
    }

    /// Where a variable's number on one side has to lie if this vertex is optimal.
    #[inline(always)]
    pub fn interval(&self, side: Side, variable: usize) -> Interval<T> {
        let bounds = self.bounds(variable);
        match (side, self.places[variable]) {
            (Side::Primal, BasisStatus::Basic) => bounds,
            (Side::Primal, BasisStatus::Lower) => exactly(bounds.low),
            (Side::Primal, BasisStatus::Upper) => exactly(bounds.high),
            (Side::Primal, BasisStatus::Zero) => exactly(within(bounds, zero())),
            // The rest is the dual side. A fixed variable's reduced cost may have either sign.
            _ if variable == self.objective => exactly(T::from(-1.0)),
            (_, BasisStatus::Basic) => exactly(zero()),
            _ if bounds.low >= bounds.high => free(),
            (_, BasisStatus::Lower) => Interval { high: zero(), ..free() },
            (_, BasisStatus::Upper) => Interval { low: zero(), ..free() },
            (_, BasisStatus::Zero) => exactly(zero()),
        }
    }
}

fn free<T: Float>() -> Interval<T> {
    Interval { low: T::from(f64::NEG_INFINITY), high: T::from(f64::INFINITY) }
}
