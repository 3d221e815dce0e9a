//! A basis's places, and the intervals in which they require both sides to lie.

use super::super::dictionary::{Float, Optimum, zero};
use super::super::given::{Basis, Goal, Interval, Place, Problem};
use super::number::{exactly, within};
use super::reading::Reading;
use super::side::Side;
use super::system::largest;

pub struct Vertex<'a, T: Float> {
    pub problem: &'a Problem<'a, T>,
    pub places: Vec<Place>,
}

impl<'a, T: Float> Vertex<'a, T> {
    pub fn new(problem: &'a Problem<'a, T>, basis: &dyn Basis<T>) -> Self {
        let variables = 0..problem.width() + problem.height();
        Self { problem, places: variables.map(|variable| basis.place(variable)).collect() }
    }

    pub fn bounds(&self, variable: usize) -> Interval<T> {
        match variable.checked_sub(self.problem.width()) {
            Some(i) => self.problem.ranges[i],
            None => self.problem.bounds[variable],
        }
    }

    pub fn cost(&self, variable: usize) -> T {
        self.problem.costs.get(variable).copied().unwrap_or_else(zero)
    }

    /// Where a variable's number on one side has to lie if this vertex is optimal.
    pub fn interval(&self, side: Side, variable: usize) -> Interval<T> {
        let bounds = self.bounds(variable);
        let even = -self.cost(variable);
        let infinity = T::from(f64::INFINITY);
        match (side, self.places[variable]) {
            (Side::Primal, Place::Basic) => bounds,
            (Side::Primal, Place::Low) => exactly(bounds.low),
            (Side::Primal, Place::High) => exactly(bounds.high),
            (Side::Primal, Place::Zero) => exactly(within(bounds, zero())),
            (Side::Dual, Place::Basic) => exactly(even),
            (Side::Dual, _) if bounds.low >= bounds.high => {
                Interval { low: -infinity, high: infinity }
            }
            (Side::Dual, Place::Low) => Interval { low: -infinity, high: even },
            (Side::Dual, Place::High) => Interval { low: even, high: infinity },
            (Side::Dual, Place::Zero) => exactly(even),
        }
    }

    /// The point, or the duals.
    pub fn read(&self, basis: &mut dyn Basis<T>, side: Side) -> Option<Reading<T>> {
        Reading::new(self, basis, side, |variable| self.interval(side, variable))
    }

    /// The same problem with this vertex as its origin, and its reduced costs as costs. On each
    /// side the worst violation is scaled to one.
    pub fn magnified(&self, point: &Reading<T>, duals: &Reading<T>) -> Goal {
        let unit = |reading: &Reading<T>| match largest(reading.violations.iter().map(|v| v.excess))
        {
            worst if worst > 0.0 => worst,
            _ => 1.0,
        };
        let (length, price) = (unit(point), unit(duals));
        let mut goal = Goal::default();
        for (variable, Interval { low, high }) in self.problem.intervals().enumerate() {
            let shift = |end: T| point.distance(variable, end) / length;
            goal.bounds.push(Interval { low: shift(low), high: shift(high) });
            goal.costs.push(-duals.distance(variable, -self.cost(variable)) / price);
        }
        goal
    }

    /// What the two readings say once they are moved into their intervals.
    pub fn optimum(&self, point: &Reading<T>, duals: &Reading<T>) -> Optimum<T> {
        let inputs = |reading: &Reading<T>| {
            let value = |v: usize| within(self.interval(reading.side, v), reading.values[v]);
            reading.side.inputs(self.problem).map(value).collect()
        };
        Optimum { value: point.objective, x: inputs(point), y: inputs(duals) }
    }
}
