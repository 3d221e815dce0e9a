//! Mixed-integer rounding. For integers `t ≥ 0` and continuous `s ≥ 0`, with `f` the fraction of
//! `b`:
//!
//! ```text
//! Σ a t + Σ c s ≤ b    gives
//! Σ max(⌊a⌋, ⌈a⌉ − (⌈a⌉ − a) / (1 − f)) t + Σ min(c, 0) / (1 − f) s ≤ ⌊b⌋
//! ```
//!
//! Any inequality takes that form once each variable is measured from one of its bounds. What is
//! left to choose is those bounds, and a number to divide by first.

use super::super::super::problem::Interval;
use super::super::numbers::{floor, sum_error};
use super::super::program::{Inequality, span};

/// The limit must be this far from an integer, or rounding errors would grow. A big-M row gives a
/// tiny limit, and for that it is a share of its size.
const LEAST_FRACTION: f64 = 0.01;
/// A divided limit beyond this size keeps too little of its fraction.
const LARGEST_LIMIT: f64 = 1e9;
const MOST_DIVISORS: usize = 8;
/// A smaller distance is none.
const TINY: f64 = 1e-6;

#[derive(Clone, Copy)]
pub struct Variable {
    pub bounds: Interval,
    /// At the vertex that is to be cut off.
    pub value: f64,
    pub integer: bool,
}

/// A term `coefficient × t`, where `t = direction × (variable − start)` is never negative.
#[derive(Clone, Copy)]
struct Term {
    id: usize,
    variable: Variable,
    start: f64,
    direction: f64,
    coefficient: f64,
}

impl Term {
    fn distance(&self) -> f64 {
        self.direction * (self.variable.value - self.start)
    }

    /// The same term, measured from the other bound.
    fn flipped(self) -> Self {
        let Interval { low, high } = self.variable.bounds;
        let start = if self.direction > 0.0 { high } else { low };
        Self { start, direction: -self.direction, coefficient: -self.coefficient, ..self }
    }

    /// The coefficient times the start, in the variable's own direction.
    fn constant(&self) -> f64 {
        self.direction * self.coefficient * self.start
    }

    /// Its coefficient in the cut, rounded downwards. `shortfall` is `1 − f`.
    fn rounded(&self, divisor: f64, shortfall: f64) -> f64 {
        let a = self.coefficient / divisor;
        let ceiling = if self.variable.integer { -floor(-a) } else { 0.0 };
        let drop = (ceiling - a).max(0.0) / shortfall;
        let sloped = ceiling - drop - sum_error(0) * (ceiling.abs() + drop);
        if self.variable.integer { sloped.max(floor(a)) } else { sloped }
    }
}

/// The deepest cut found, unless the vertex satisfies them all. The inequality must still hold if
/// its coefficients are rounded once more.
pub fn rounding_cut(base: &Inequality, variables: &[Variable]) -> Option<Inequality> {
    let mut terms = vec![];
    for &(id, coefficient) in &base.terms {
        let variable = variables[id];
        let Interval { low, high } = variable.bounds;
        let term = Term { id, variable, start: low, direction: 1.0, coefficient };
        let is_nearer_low = variable.value - low <= high - variable.value;
        terms.push(if is_nearer_low { term } else { term.flipped() });
    }
    let is_inside = |term: &Term| term.variable.integer && term.distance() > TINY;
    let inside: Vec<usize> = (0..terms.len()).filter(|&k| is_inside(&terms[k])).collect();
    let mut divisors: Vec<f64> = vec![];
    for size in inside.iter().map(|&k| terms[k].coefficient.abs()) {
        let is_new = divisors.iter().all(|divisor| (divisor - size).abs() > TINY * size);
        if is_new && size > TINY && divisors.len() < MOST_DIVISORS {
            divisors.push(size);
        }
    }
    let (_, divisor) = deepest(&terms, base.limit, &divisors)?;
    let halvings = [1.0, 0.5, 0.25, 0.125].map(|share| share * divisor);
    let (mut record, divisor) = deepest(&terms, base.limit, &halvings)?;
    for &k in inside.iter().take(2 * MOST_DIVISORS) {
        if span(terms[k].variable.bounds).is_finite() {
            terms[k] = terms[k].flipped();
            let reached = depth(&terms, base.limit, divisor);
            if reached > record {
                record = reached;
            } else {
                terms[k] = terms[k].flipped();
            }
        }
    }
    (record > TINY).then(|| cut(&terms, base.limit, divisor))
}

/// The greatest depth and the divisor that gives it, unless no cut is safe.
fn deepest(terms: &[Term], limit: f64, divisors: &[f64]) -> Option<(f64, f64)> {
    let depths = divisors.iter().map(|&divisor| (depth(terms, limit, divisor), divisor));
    depths.reduce(|p, q| if q > p { q } else { p }).filter(|&(depth, _)| depth > f64::NEG_INFINITY)
}

/// No less than `limit` with the terms' constants taken off.
fn net_limit(limit: f64, constants: impl ExactSizeIterator<Item = f64>) -> f64 {
    let share = sum_error(constants.len());
    let net = constants.map(|constant| share * constant.abs() - constant).sum::<f64>();
    limit + share * limit.abs() + net
}

/// How far the vertex lies beyond the cut. It is −∞ if that cut would not be safe.
fn depth(terms: &[Term], limit: f64, divisor: f64) -> f64 {
    let b = net_limit(limit, terms.iter().map(Term::constant)) / divisor;
    let shortfall = b.ceil() - b;
    let is_clear =
        shortfall > LEAST_FRACTION * b.abs().min(1.0) && shortfall < 1.0 - LEAST_FRACTION;
    if !is_clear || b.abs() > LARGEST_LIMIT {
        return f64::NEG_INFINITY;
    }
    let mut excess = -b.floor();
    let mut squares = TINY;
    for term in terms {
        let a = term.rounded(divisor, shortfall);
        excess += a * term.distance();
        squares += a * a;
    }
    excess / squares.sqrt()
}

fn cut(terms: &[Term], limit: f64, divisor: f64) -> Inequality {
    let b = net_limit(limit, terms.iter().map(Term::constant)) / divisor;
    let round = |term: &Term| Term { coefficient: term.rounded(divisor, b.ceil() - b), ..*term };
    let rounded: Vec<Term> = terms.iter().map(round).collect();
    Inequality {
        terms: rounded.iter().map(|term| (term.id, term.direction * term.coefficient)).collect(),
        limit: net_limit(b.floor(), rounded.iter().map(|term| -term.constant())),
    }
}
