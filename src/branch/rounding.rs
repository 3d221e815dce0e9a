//! Mixed-integer rounding. For integers `t ≥ 0` and continuous `s ≥ 0`, with `f` the fraction of `b`:
//!
//! ```text
//! Σ a t + Σ c s ≤ b    gives
//! Σ max(⌊a⌋, ⌈a⌉ − (⌈a⌉ − a) / (1 − f)) t + Σ min(c, 0) / (1 − f) s ≤ ⌊b⌋
//! ```
//!
//! Any inequality takes that form once each variable is measured from one of its bounds. What is
//! left to choose is those bounds, and a number to divide by first.

use super::super::problem::{Interval, Row, least_end, sum_error};
use super::inequality::{Inequality, span};
use super::numbers::fast_floor;

/// The limit must be this far from an integer, or rounding errors would grow. For a limit smaller
/// than one, as a big-M row gives, the distance up to an integer need only be this share of it.
const LEAST_FRACTION: f64 = 0.01;
/// A divided limit beyond this size keeps too little of its fraction.
const LARGEST_LIMIT: f64 = 1e9;
const MOST_DIVISORS: usize = 8;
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
    /// The term `a × variable`, measured in this direction from the bound behind it.
    fn new(point: &FractionalPoint, variable: usize, a: f64, direction: f64) -> Self {
        let start = least_end(direction, point.bounds[variable]);
        let distance = direction * (point.values[variable] - start);
        let is_integer = point.is_integer[variable];
        Self { variable, is_integer, coefficient: direction * a, start, direction, distance }
    }

    fn complemented(self, point: &FractionalPoint) -> Self {
        Self::new(point, self.variable, self.direction * self.coefficient, -self.direction)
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
    let from_nearer_bound = |(j, a): (usize, f64)| {
        let (value, Interval { low, high }) = (point.values[j], point.bounds[j]);
        ShiftedTerm::new(point, j, a, if value - low <= high - value { 1.0 } else { -1.0 })
    };
    let mut terms: Vec<_> = base.row.terms().map(from_nearer_bound).collect();
    let is_inside = |&k: &usize| terms[k].is_integer && terms[k].distance > LEAST_DISTANCE;
    let inside: Vec<usize> = (0..terms.len()).filter(is_inside).collect();
    let mut divisors: Vec<f64> = vec![];
    for size in inside.iter().map(|&k| terms[k].coefficient.abs()) {
        let is_new = divisors.iter().all(|divisor| (divisor - size).abs() > LEAST_DISTANCE * size);
        if is_new && size > LEAST_DISTANCE && divisors.len() < MOST_DIVISORS {
            divisors.push(size);
        }
    }
    let (_, divisor) = best_divisor(&terms, base.limit, &divisors)?;
    let halvings = [1.0, 0.5, 0.25, 0.125].map(|share| share * divisor);
    let (mut best_efficacy, divisor) = best_divisor(&terms, base.limit, &halvings)?;
    for &k in inside.iter().take(2 * MOST_DIVISORS) {
        let term = terms[k];
        if span(point.bounds[term.variable]).is_finite() {
            terms[k] = term.complemented(point);
            match best_divisor(&terms, base.limit, &[divisor]) {
                Some((efficacy, _)) if efficacy > best_efficacy => best_efficacy = efficacy,
                _ => terms[k] = term,
            }
        }
    }
    (best_efficacy > LEAST_DISTANCE).then(|| round_terms(terms, base.limit, divisor))
}

/// The best cut's *efficacy*, or distance from the point, and its divisor. `None` if no cut is safe.
fn best_divisor(terms: &[ShiftedTerm], limit: f64, divisors: &[f64]) -> Option<(f64, f64)> {
    let limit = shift_limit(limit, terms, -1.0);
    let cuts = divisors.iter().filter_map(|&divisor| {
        let b = limit / divisor;
        let shortfall = b.ceil() - b;
        let is_clear =
            shortfall > LEAST_FRACTION * b.abs().min(1.0) && shortfall < 1.0 - LEAST_FRACTION;
        if !is_clear || b.abs() > LARGEST_LIMIT {
            return None;
        }
        let (mut excess, mut squares) = (-b.floor(), LEAST_DISTANCE);
        for term in terms {
            let a = term.rounded(divisor, shortfall);
            excess += a * term.distance;
            squares += a * a;
        }
        Some((excess / squares.sqrt(), divisor))
    });
    cuts.reduce(|p, q| if q > p { q } else { p })
}

fn round_terms(mut terms: Vec<ShiftedTerm>, limit: f64, divisor: f64) -> Inequality {
    let b = shift_limit(limit, &terms, -1.0) / divisor;
    for term in &mut terms {
        term.coefficient = term.rounded(divisor, b.ceil() - b);
    }
    let limit = shift_limit(b.floor(), &terms, 1.0);
    terms.retain(|term| term.coefficient != 0.0);
    let row = terms.iter().map(|term| (term.variable, term.direction * term.coefficient));
    Inequality { row: Row::Sparse(row.collect()), limit }
}

/// No less than the limit plus `sign` times the terms' constants.
fn shift_limit(limit: f64, terms: &[ShiftedTerm], sign: f64) -> f64 {
    let error = sum_error(terms.len());
    let constants = terms.iter().map(|term| sign * term.constant() + error * term.constant().abs());
    limit + error * limit.abs() + constants.sum::<f64>()
}
