//! Mixed-integer rounding. For integers `t ≥ 0` and continuous `s ≥ 0`, with `f` the fraction of `b`:
//!
//! ```text
//! Σ a t + Σ c s ≤ b    gives
//! Σ max(⌊a⌋, ⌈a⌉ − (⌈a⌉ − a) / (1 − f)) t + Σ min(c, 0) / (1 − f) s ≤ ⌊b⌋
//! ```
//!
//! Any inequality takes that form once each variable is measured from its nearer bound. What is
//! left to choose is a number to divide by first.

use super::super::problem::{Interval, Row, sum_error};
use super::inequality::{Inequality, terms_of};
use super::numbers::fast_floor;

/// The limit must be this far from an integer, or rounding errors would grow. For a limit smaller
/// than one, as a big-M row gives, the distance up to an integer need only be this share of it.
const LEAST_FRACTION: f64 = 0.01;
/// A divided limit beyond this size keeps too little of its fraction.
const LARGEST_LIMIT: f64 = 1e9;
/// The divisors are the coefficients of integers off their bounds, with their halves and quarters.
const MOST_DIVISORS: usize = 3 * 8;
/// A smaller distance is none.
pub const LEAST_DISTANCE: f64 = 1e-6;

/// The point to be cut off, with one entry for each variable.
pub struct FractionalPoint {
    pub values: Vec<f64>,
    pub bounds: Vec<Interval>,
    pub is_integer: Vec<bool>,
}

/// A term `coefficient × t`, where `t = direction × (variable − start)` is never negative.
#[derive(Clone, Copy)]
struct ShiftedTerm {
    variable: usize,
    is_integer: bool,
    coefficient: f64,
    start: f64,
    direction: f64,
    /// The value of `t` at the point.
    distance: f64,
}

impl ShiftedTerm {
    /// The term `a × variable`, measured from the bound that is nearer to the point.
    fn new(point: &FractionalPoint, variable: usize, a: f64) -> Self {
        let value = point.values[variable];
        let Interval { low, high } = point.bounds[variable];
        let (start, direction) =
            if value - low <= high - value { (low, 1.0) } else { (high, -1.0) };
        let distance = direction * (value - start);
        let is_integer = point.is_integer[variable];
        Self { variable, is_integer, coefficient: direction * a, start, direction, distance }
    }

    /// What measuring from `start` takes off the limit.
    fn constant(&self) -> f64 {
        self.direction * self.coefficient * self.start
    }

    /// Its coefficient in the cut, rounded downwards. `shortfall` is `1 − f`.
    fn rounded(&self, divisor: f64, shortfall: f64) -> f64 {
        let a = self.coefficient / divisor;
        let ceiling = if self.is_integer { -fast_floor(-a) } else { 0.0 };
        let drop = (ceiling - a).max(0.0) / shortfall;
        let sloped = ceiling - drop - sum_error(0) * (ceiling.abs() + drop);
        if self.is_integer { sloped.max(fast_floor(a)) } else { sloped }
    }
}

/// The deepest cut found, unless the point satisfies them all. The inequality must still hold if its
/// coefficients are rounded once more.
pub fn rounding_cut(base: &Inequality, point: &FractionalPoint) -> Option<Inequality> {
    let mut terms = vec![];
    let mut divisors = vec![];
    for (j, a) in terms_of(&base.row) {
        let term = ShiftedTerm::new(point, j, a);
        if term.is_integer && term.distance > LEAST_DISTANCE && divisors.len() < MOST_DIVISORS {
            divisors.extend_from_slice(&[a.abs(), a.abs() / 2.0, a.abs() / 4.0]);
        }
        terms.push(term);
    }
    let limit = shift_limit(base.limit, &terms, -1.0);
    let mut deepest = LEAST_DISTANCE;
    let mut best = None;
    for divisor in divisors {
        let depth = efficacy(&terms, limit, divisor);
        if depth > deepest {
            deepest = depth;
            best = Some(divisor);
        }
    }
    Some(round_terms(terms, limit, best?))
}

/// The distance from the point to the cut that this divisor gives. Zero if that cut is not safe.
fn efficacy(terms: &[ShiftedTerm], shifted_limit: f64, divisor: f64) -> f64 {
    let b = shifted_limit / divisor;
    let shortfall = b.ceil() - b;
    let is_clear =
        shortfall > LEAST_FRACTION * b.abs().min(1.0) && shortfall < 1.0 - LEAST_FRACTION;
    if !is_clear || b.abs() > LARGEST_LIMIT {
        return 0.0;
    }
    let mut excess = -b.floor();
    let mut squares = LEAST_DISTANCE;
    for term in terms {
        let a = term.rounded(divisor, shortfall);
        excess += a * term.distance;
        squares += a * a;
    }
    excess / squares.sqrt()
}

fn round_terms(mut terms: Vec<ShiftedTerm>, shifted_limit: f64, divisor: f64) -> Inequality {
    let b = shifted_limit / divisor;
    let mut row = vec![];
    for term in &mut terms {
        term.coefficient = term.rounded(divisor, b.ceil() - b);
        if term.coefficient != 0.0 {
            row.push((term.variable, term.direction * term.coefficient));
        }
    }
    Inequality { row: Row::Sparse(row), limit: shift_limit(b.floor(), &terms, 1.0) }
}

/// No less than the limit plus `sign` times the terms' constants.
fn shift_limit(limit: f64, terms: &[ShiftedTerm], sign: f64) -> f64 {
    let error = sum_error(terms.len());
    let constants = terms.iter().map(|term| sign * term.constant() + error * term.constant().abs());
    limit + error * limit.abs() + constants.sum::<f64>()
}
