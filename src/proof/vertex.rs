//! A basis's places, and the intervals in which they require both sides to lie.

use super::super::dictionary::{Float, is_rounding_residue, zero};
use super::super::given::{Basis, Interval, Place, Problem};
use super::reading::{Question, Reading};
use super::side::Side;

pub struct Vertex<'a, T: Float> {
    pub problem: &'a Problem<'a, T>,
    pub places: Vec<Place>,
    /// Set once a bound that is a residue of rounding has stood in the way of every point.
    pub residues_are_zero: bool,
}

impl<T: Float> Vertex<'_, T> {
    pub fn follow(&mut self, basis: &dyn Basis<T>) {
        let variables = 0..self.problem.width() + self.problem.height();
        self.places = variables.map(|variable| basis.place(variable)).collect();
    }

    pub fn bounds(&self, variable: usize) -> Interval<T> {
        let Interval { low, high } = match variable.checked_sub(self.problem.width()) {
            Some(i) => self.problem.ranges[i],
            None => self.problem.bounds[variable],
        };
        let is_zero = |end: T| self.residues_are_zero && is_rounding_residue(end.to_f64());
        let meant = |end: T| if is_zero(end) { zero() } else { end };
        Interval { low: meant(low), high: meant(high) }
    }

    pub fn cost(&self, variable: usize) -> T {
        self.problem.costs.get(variable).copied().unwrap_or_else(zero)
    }

    /// Where a variable's number on one side has to lie if this vertex is optimal.
    pub fn interval(&self, side: Side, variable: usize) -> Interval<T> {
        let Interval { low, high } = self.bounds(variable);
        let even = -self.cost(variable);
        let infinity = T::from(f64::INFINITY);
        let (low, high) = match (side, self.places[variable]) {
            (Side::Primal, Place::Basic) => (low, high),
            (Side::Primal, Place::Low) => (low, low),
            (Side::Primal, Place::High) => (high, high),
            (Side::Primal, Place::Zero) => (zero(), zero()),
            (Side::Dual, Place::Basic) => (even, even),
            (Side::Dual, _) if low >= high => (-infinity, infinity),
            (Side::Dual, Place::Low) => (-infinity, even),
            (Side::Dual, Place::High) => (even, infinity),
            (Side::Dual, Place::Zero) => (even, even),
        };
        Interval { low, high }
    }

    pub fn ask<'b>(
        &'b self,
        side: Side,
        interval: &'b dyn Fn(usize) -> Interval<T>,
    ) -> Question<'b, T> {
        Question { problem: self.problem, places: &self.places, side, interval }
    }

    /// The point, or the duals.
    pub fn read(&self, basis: &mut dyn Basis<T>, side: Side) -> Option<Reading<T>> {
        self.ask(side, &|variable| self.interval(side, variable)).read(basis)
    }
}
