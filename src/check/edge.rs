//! The way out of a violation: a pivot, a proof that there is none, or the finding that it is only
//! rounding in the data.
//!
//! A variable that violates one side is held on the other. Moving it there by one unit, and no other
//! held variable, gives an *edge*. For a reduced cost of the wrong sign this is the dictionary's
//! column, and a ray if nothing blocks it. For a value outside its bounds it is the dictionary's
//! row, and Farkas's proof of infeasibility if nothing blocks it.

use super::super::dictionary::{Float, size, zero};
use super::super::problem::{BasisStatus, Engine, Interval, Side};
use super::number::exactly;
use super::reading::Reading;
use super::system::RESOLUTION;
use super::vertex::Vertex;

/// Bounds that contradict each other by this share do so however far away the point may lie.
const PLAIN_CONTRADICTION: f64 = 1e-7;

pub enum Finding<T> {
    /// Rounding in the data can account for the violation.
    Excused,
    /// The basis has changed, or the variable has gone to its own other bound.
    Pivoted,
    /// All the blockers have gone to their other bounds, which does not overshoot the variable's.
    Flipped,
    /// Nothing blocks the edge, and these are the rates of all variables.
    Proof(Vec<T>),
}

/// A variable that the edge moves towards an end. Of those with the same step, the fastest is least.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Candidate {
    step: f64,
    slowness: f64,
    variable: usize,
}

/// Moves the side `from` along the edge of a variable that is outside its interval in `violated`.
///
/// It is `None` if the edge proves nothing, or the solver cannot see its pivot.
pub fn follow<T: Float>(
    vertex: &Vertex<T>,
    basis: &mut dyn Engine<T>,
    variable: usize,
    violated: &Reading<T>,
    from: &Reading<T>,
) -> Option<Finding<T>> {
    let is_row = from.side == Side::Dual;
    let rest = violated.rests[variable];
    let sign = rest.to_f64().signum();
    let unit = |v: usize| exactly(T::from(if v == variable { sign } else { 0.0 }));
    let edge = Reading::new(vertex, basis, from.side, unit)?;
    let rates: Vec<T> = (0..=vertex.objective).map(|v| edge.number(v)).collect();

    let excess = size(rest);
    let Balance { lack, gross, doubt } = balance(&rates, violated);
    let is_doubtful = excess <= doubt;
    if is_doubtful && excess <= violated.leeway() && !edge.is_shaky {
        return Some(Finding::Excused);
    }

    let blockers = blockers(vertex, variable, from, &rates);
    let first = match blockers.iter().reduce(|p, q| if q < p { q } else { p }) {
        Some(blocker) => blocker.variable,
        None if edge.is_shaky => return None,
        None if is_row && lack > PLAIN_CONTRADICTION * gross => {
            return Some(Finding::Proof(rates));
        }
        None if is_doubtful => return Some(Finding::Excused),
        // An excess beyond its terms comes from rates that were too small to tell from zero.
        None => return (excess <= 2.0 * gross).then_some(Finding::Proof(rates)),
    };

    let place = |v: usize| if rates[v] > zero() { BasisStatus::Upper } else { BasisStatus::Lower };
    let relief = |blocker: &Candidate| {
        let Interval { low, high } = vertex.bounds(blocker.variable);
        size(rates[blocker.variable] * (high - low))
    };
    if is_row && blockers.iter().map(relief).sum::<f64>() <= excess {
        for blocker in blockers {
            basis.set_basis_status(vertex.problem, blocker.variable, place(blocker.variable));
        }
        return Some(Finding::Flipped);
    }
    if first == variable {
        basis.set_basis_status(vertex.problem, variable, place(variable));
        return Some(Finding::Pivoted);
    }
    let (entering, leaving) = if is_row { (first, variable) } else { (variable, first) };
    basis.exchange(vertex.problem, entering, leaving, place(leaving)).then_some(Finding::Pivoted)
}

/// The violated side's numbers, each times its rate. The true ones add up to zero.
#[derive(Default)]
struct Balance {
    /// What the sum is short of zero, which is the excess found anew.
    lack: f64,
    /// The total size of its terms.
    gross: f64,
    /// How much of the lack may be rounding, in the data or in the check.
    doubt: f64,
}

fn balance<T: Float>(rates: &[T], violated: &Reading<T>) -> Balance {
    let mut balance = Balance::default();
    for (variable, &rate) in rates.iter().enumerate() {
        let term = (rate * violated.values[variable]).to_f64();
        balance.lack -= term;
        balance.gross += term.abs();
        balance.doubt += size(rate) * violated.doubts[variable] + RESOLUTION * term.abs();
    }
    balance
}

/// The candidates of the ratio test.
fn blockers<T: Float>(
    vertex: &Vertex<T>,
    moved: usize,
    from: &Reading<T>,
    rates: &[T],
) -> Vec<Candidate> {
    let blocker = |variable: usize| {
        let rate = rates[variable].to_f64();
        let Interval { low, high } = match from.side {
            _ if rate == 0.0 => return None,
            Side::Primal => vertex.bounds(variable),
            Side::Dual if variable == moved => return None,
            Side::Dual => vertex.interval(Side::Dual, variable),
        };
        let end = if rate > 0.0 { high } else { low };
        let step = (from.distance(variable, end) / rate).max(0.0);
        size(end).is_finite().then_some(Candidate { step, slowness: -rate.abs(), variable })
    };
    (0..rates.len()).filter_map(blocker).collect()
}
