//! The way out of a violation: a pivot, a proof that there is none, or the finding that it is only
//! rounding in the data.
//!
//! A variable that violates one side is held on the other. Moving it there by one unit, and no other
//! held variable, gives an *edge*. For a reduced cost of the wrong sign this is the dictionary's
//! column, and a ray if nothing blocks it. For a value outside its bounds it is the dictionary's
//! row, and Farkas's proof of infeasibility if nothing blocks it.

use super::super::dictionary::{Float, size, zero};
use super::super::given::{Basis, Interval, Place};
use super::number::exactly;
use super::reading::{Reading, Violation};
use super::side::Side;
use super::system::RESOLUTION;
use super::vertex::Vertex;

/// Rounding never accounts for this share of the numbers that make up a violation.
const LARGEST_EXCUSE: f64 = 1e-7;

pub struct Edge<'a, T: Float> {
    vertex: &'a Vertex<'a, T>,
    violation: Violation<T>,
    pub rates: Reading<T>,
}

pub enum Finding {
    /// Rounding in the data can account for the violation.
    Excused,
    /// This variable is the first to meet an end.
    Blocker(usize),
    Proof,
}

impl<'a, T: Float> Edge<'a, T> {
    /// `side` is the one that moves.
    pub fn new(
        vertex: &'a Vertex<'a, T>,
        basis: &mut dyn Basis<T>,
        side: Side,
        violation: Violation<T>,
    ) -> Option<Self> {
        let rate = |v: usize| if v == violation.variable { violation.excess.signum() } else { 0.0 };
        let rates = Reading::new(vertex, basis, side, |v| exactly(T::from(rate(v))))?;
        Some(Self { vertex, violation, rates })
    }

    /// Moves `from` along the edge, and weighs the violation against the data behind it.
    pub fn follow(&self, violated: &Reading<T>, from: &Reading<T>) -> Option<Finding> {
        // The violation is what the held numbers of its side lack to add up to zero, each times its rate.
        let mut lack = 0.0;
        let mut terms = 0.0;
        let mut doubt = 0.0;
        for (v, &rate) in self.rates.values.iter().enumerate().filter(|&(_, &rate)| rate != zero())
        {
            let level =
                if v == self.violation.variable { self.violation.end } else { violated.values[v] };
            lack -= (rate * level).to_f64();
            terms += size(rate * level);
            doubt += size(rate) * violated.doubts[v] + RESOLUTION * size(rate * level);
        }
        let excess = self.violation.excess.abs();
        if excess <= doubt.min(violated.leeway()) && !self.rates.is_shaky {
            return Some(Finding::Excused);
        }
        match self.blocker(from) {
            Some(blocker) => Some(Finding::Blocker(blocker)),
            None if self.rates.is_shaky => None,
            None if lack > LARGEST_EXCUSE * terms => Some(Finding::Proof),
            None if doubt < excess && excess < terms => Some(Finding::Proof),
            None => (excess <= LARGEST_EXCUSE * terms.max(1.0)).then_some(Finding::Excused),
        }
    }

    /// Moves along the edge as far as `blocker`. It fails if the solver cannot see the pivot.
    pub fn pivot(&self, basis: &mut dyn Basis<T>, blocker: usize) -> bool {
        let (entering, leaving) = match self.rates.side {
            Side::Primal => (self.violation.variable, blocker),
            Side::Dual => (blocker, self.violation.variable),
        };
        let place = if self.rates.values[leaving] > zero() { Place::High } else { Place::Low };
        if entering == leaving {
            basis.set_place(self.vertex.problem, leaving, place);
            return true;
        }
        basis.exchange(self.vertex.problem, entering, leaving, place)
    }

    /// The ratio test. A tie goes to the largest rate.
    fn blocker(&self, from: &Reading<T>) -> Option<usize> {
        let ratio = |(variable, rate): (usize, &T)| {
            let rate = rate.to_f64();
            let Interval { low, high } = match from.side {
                Side::Primal => self.vertex.bounds(variable),
                Side::Dual if variable == self.violation.variable => return None,
                Side::Dual => self.vertex.interval(Side::Dual, variable),
            };
            let end = if rate > 0.0 { high } else { low };
            let step = (from.distance(variable, end) / rate).max(0.0);
            (rate != 0.0 && size(end).is_finite()).then_some((step, -rate.abs(), variable))
        };
        let ratios = self.rates.values.iter().enumerate().filter_map(ratio);
        ratios.reduce(|p, q| if q < p { q } else { p }).map(|(_, _, variable)| variable)
    }
}
