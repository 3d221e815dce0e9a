//! Lets floats search for the optimal basis. A wrong guess costs time, and never the answer.

use super::super::given::{Basis, End, Interval, Place, Problem, Row};
use super::super::simplex::Engine;
use super::ratio::{power, quotient_f64};
use super::{BigInt, Table};

/// A larger limit is cut down to this, so that the float solver does not overflow.
const LARGEST_LIMIT: f64 = 1e100;

/// The basis on which floats ended.
pub struct Guess {
    pub tight_rows: Vec<usize>,
    pub basic_columns: Vec<usize>,
    pub seems_optimal: bool,
}

pub fn guess_basis(table: &Table) -> Guess {
    let (m, n) = (table.height(), table.width());
    let problem = rounded(table);
    let mut engine = Engine::new(&problem);
    let end = engine.optimize(&problem, &problem.goal());
    Guess {
        tight_rows: (0..m).filter(|&i| engine.place(n + i) != Place::Basic).collect(),
        basic_columns: (0..n).filter(|&j| engine.place(j) == Place::Basic).collect(),
        seems_optimal: end == End::Optimal,
    }
}

fn rounded(table: &Table) -> Problem<'static> {
    let (m, n) = (table.height(), table.width());
    let mut problem = Problem {
        bounds: vec![Interval { low: 0.0, high: f64::INFINITY }; n],
        costs: floats(&table.rows[m])[..n].to_vec(),
        ..Problem::default()
    };
    for row in table.rows[..m].iter().map(|row| floats(row)) {
        problem.rows.push(Row::dense(&row[..n]).into_owned());
        problem.ranges.push(Interval { low: f64::NEG_INFINITY, high: row[n] });
    }
    problem
}

/// A row and its limit, divided by the power of two that brings the entries under 2^53.
fn floats(row: &[BigInt]) -> Vec<f64> {
    let longest = row[..row.len() - 1].iter().map(BigInt::bits).max().unwrap_or(0);
    let unit = power(2, longest - i64::from(f64::MANTISSA_DIGITS));
    let float = |entry| quotient_f64(entry, &unit).clamp(-LARGEST_LIMIT, LARGEST_LIMIT);
    row.iter().map(float).collect()
}
