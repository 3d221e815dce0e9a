//! The way out of a violation: a pivot, a proof that there is none, or the finding that it is only
//! rounding in the data.
//!
//! A variable that violates one side is held on the other. Moving it there by one unit, and no other
//! held variable, gives an *edge*. For a reduced cost of the wrong sign this is the dictionary's
//! column, and a ray if nothing blocks it. For a value outside its bounds it is the dictionary's
//! row, and Farkas's proof of infeasibility if nothing blocks it.

use super::super::dictionary::{Float, is_rounding_residue, size, zero};
use super::super::given::{Basis, Interval, Place};
use super::doubt::utmost_doubt;
use super::reading::{Reading, Violation};
use super::refine::{Estimate, RESOLUTION};
use super::side::Side;
use super::vertex::Vertex;

/// If doubts can move an edge by this share of its length, the basis may be singular as meant.
const SHAKY: f64 = 1e-3;
/// A violation past this share of the numbers that make it up, or of one, is never excused.
const LARGEST_EXCUSE: f64 = 1e-7;

pub struct Edge<'a, T: Float> {
    vertex: &'a Vertex<'a, T>,
    /// The side that moves.
    side: Side,
    violation: Violation,
    pub rates: Vec<T>,
    is_shaky: bool,
}

/// What a violation amounts to when nothing blocks its edge.
pub enum Finding {
    Proof,
    /// A bound that takes part in it is a residue of rounding.
    Residue,
    /// Rounding in the data can account for it.
    Excused,
    Unclear,
}

impl<'a, T: Float> Edge<'a, T> {
    pub fn new(
        vertex: &'a Vertex<'a, T>,
        basis: &mut dyn Basis<T>,
        side: Side,
        violation: Violation,
    ) -> Option<Self> {
        let unit = |variable: usize| {
            let rate = if variable == violation.variable { violation.excess.signum() } else { 0.0 };
            Interval { low: T::from(rate), high: T::from(rate) }
        };
        let question = vertex.ask(side, &unit);
        let reading = question.read(basis)?;
        let length: f64 = reading.estimates.iter().map(Estimate::size).sum();
        let is_shaky = question.reach(basis, &reading, &[]).iter().sum::<f64>() > SHAKY * length;
        Some(Self { vertex, side, violation, rates: reading.values, is_shaky })
    }

    /// The ratio test: the variable that first meets an end as `from` moves along the edge. A tie
    /// goes to the largest rate.
    pub fn blocker(&self, from: &Reading<T>) -> Option<usize> {
        let ratio = |variable: usize| {
            let rate = self.rates[variable].to_f64();
            let end = self.end_ahead(variable)?;
            Some(((from.distance(variable, end) / rate).max(0.0), -rate.abs(), variable))
        };
        let ratios = (0..self.rates.len()).filter_map(ratio);
        ratios.reduce(|p, q| if q < p { q } else { p }).map(|(_, _, variable)| variable)
    }

    pub fn is_blocked(&self) -> bool {
        (0..self.rates.len()).any(|variable| self.end_ahead(variable).is_some())
    }

    /// Moves along the edge as far as `blocker`. It fails if the solver cannot see the pivot.
    pub fn pivot(&self, basis: &mut dyn Basis<T>, blocker: usize) -> bool {
        let (entering, leaving) = match self.side {
            Side::Primal => (self.violation.variable, blocker),
            Side::Dual => (blocker, self.violation.variable),
        };
        let place = if self.rates[leaving] > zero() { Place::High } else { Place::Low };
        if entering == leaving {
            basis.set_place(self.vertex.problem, leaving, place);
            return true;
        }
        basis.exchange(self.vertex.problem, entering, leaving, place)
    }

    /// Weighs the violation, which `violated` shows, against the doubts of the data behind it.
    ///
    /// The violation is the sum of the held numbers of that side, each times its rate.
    pub fn weigh(&self, violated: &Reading<T>) -> Finding {
        let side = self.side.other();
        let involved = |&variable: &usize| self.rates[variable] != zero();
        let outputs: Vec<usize> = side.outputs(self.vertex.problem).filter(involved).collect();
        let sizes: Vec<f64> = violated.estimates.iter().map(Estimate::size).collect();
        let interval = |variable: usize| self.vertex.interval(side, variable);
        let question = self.vertex.ask(side, &interval);
        let of_entries = question.block(&violated.inputs, &outputs).weigh(&sizes, utmost_doubt);

        let mut doubt = 0.0;
        let mut terms = 0.0;
        let mut has_residue = false;
        for (&variable, of_entries) in outputs.iter().zip(of_entries) {
            doubt += size(self.rates[variable]) * of_entries;
        }
        for variable in (0..self.rates.len()).filter(involved) {
            let Interval { low, high } = interval(variable);
            let level = if self.violation.excess > 0.0 { high } else { low };
            doubt += size(self.rates[variable]) * utmost_doubt(level);
            terms += size(self.rates[variable] * level);
            has_residue |= level != zero() && is_rounding_residue(level.to_f64());
        }

        let excess = self.violation.excess.abs();
        // Its terms bound a true violation from above, and the check's resolution from below.
        let is_real = RESOLUTION * terms + doubt < excess && excess < 2.0 * terms;
        if is_real {
            if self.is_shaky { Finding::Unclear } else { Finding::Proof }
        } else if has_residue && side == Side::Primal {
            Finding::Residue
        } else if excess <= LARGEST_EXCUSE * terms.max(1.0) && !self.is_shaky {
            Finding::Excused
        } else {
            Finding::Unclear
        }
    }

    /// The finite end, if any, towards which the edge moves a variable.
    fn end_ahead(&self, variable: usize) -> Option<T> {
        let rate = self.rates[variable];
        let Interval { low, high } = match self.side {
            _ if rate == zero() => return None,
            Side::Primal => self.vertex.bounds(variable),
            Side::Dual if variable == self.violation.variable => return None,
            Side::Dual => self.vertex.interval(Side::Dual, variable),
        };
        Some(if rate > zero() { high } else { low }).filter(|&end| size(end).is_finite())
    }
}
