//! Lets floats search for the optimal basis. A wrong guess costs time, and never the answer.

use super::super::dictionary::{Dictionary, Rule, Step};
use super::ratio::{power_or_one, quotient_f64};
use super::{BigInt, Table};

/// A larger limit is cut down to this, so that the floats do not overflow.
const LARGEST_LIMIT: f64 = 1e100;
/// Bare steps may cycle. Exact ones take over after this many for each variable.
const STEPS_A_VARIABLE: usize = 10;

/// The basis on which floats ended.
pub struct Guess {
    pub tight_rows: Vec<usize>,
    pub basic_columns: Vec<usize>,
    pub seems_optimal: bool,
}

pub fn guess_basis(table: &Table) -> Guess {
    let (m, n) = (table.height(), table.width());
    let mut dictionary = rounded(table);
    let mut steps = (0..STEPS_A_VARIABLE * (m + n)).map(|_| dictionary.step(Rule::SteepestEdge));
    let verdict = steps.find(|&step| step != Step::Swapped);
    // Variable 0 is the auxiliary one, 1..=n are the columns, and the slacks follow.
    let (basic, nonbasic) = dictionary.variables();
    Guess {
        tight_rows: nonbasic.iter().filter_map(|v| v.checked_sub(n + 1)).collect(),
        basic_columns: basic.iter().filter(|v| (1..=n).contains(v)).map(|v| v - 1).collect(),
        seems_optimal: verdict == Some(Step::Optimal),
    }
}

fn rounded(table: &Table) -> Dictionary {
    let (m, n) = (table.height(), table.width());
    let rows: Vec<_> = table.rows.iter().map(|row| floats(row)).collect();
    let a: Vec<_> = rows[..m].iter().map(|row| &row[..n]).collect();
    let b: Vec<_> = rows[..m].iter().map(|row| row[n]).collect();
    Dictionary::new(&a, &b, &rows[m][..n])
}

/// A row and its limit, divided by the power of two that brings its largest entry between 1 and 2.
fn floats(row: &[BigInt]) -> Vec<f64> {
    let longest = row[..row.len() - 1].iter().map(BigInt::bits).max().unwrap_or(0);
    let unit = power_or_one(2, longest - 1);
    let float = |entry| quotient_f64(entry, &unit).clamp(-LARGEST_LIMIT, LARGEST_LIMIT);
    row.iter().map(float).collect()
}
