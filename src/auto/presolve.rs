//! Eliminates *implied free* columns: those that an equation keeps within their bounds.
//!
//! Such a column may as well be basic. Solving the equation for it, and substituting that into the
//! other rows and the costs, empties the column and the equation. Both keep their numbers.

use super::super::problem::{Problem, Row, intersection};
use super::super::sparse::{
    Cell, Entry, Lists, add_to, cancelling_difference, column_lengths, largest,
};
use super::implied::implied_intervals;
use std::borrow::Cow;
use std::mem;

/// A pass skips the rows that its own pivots change, and the next pass takes those.
const PRESOLVE_PASSES: usize = 3;
/// A pass is worth its time if it empties more than one row in this many.
const ROWS_PER_PIVOT: usize = 25;
/// A pivot's row or its column has at most this many entries, which limits the fill-in.
const SHORT_LINE: usize = 3;
/// A pivot below this share of its row's largest entry would spoil the scale of the other rows.
const LEAST_PIVOT_SHARE: f64 = 0.1;

/// Returns a pivot for each eliminated column, in its equation. Afterwards the rows' terms are in no
/// order, so only the sparse engine may take the problem.
pub fn eliminate_free_columns(problem: &mut Cow<Problem>) -> Vec<Cell> {
    let mut all_pivots = vec![];
    for _ in 0..PRESOLVE_PASSES {
        let rows = Lists::rows_of(problem);
        let pivots = choose_pivots(problem, &rows);
        if pivots.len() <= rows.count() / ROWS_PER_PIVOT {
            break;
        }
        substitute(problem.to_mut(), &rows, &pivots);
        all_pivots.extend(&pivots);
    }
    all_pivots
}

/// No pivot's column has an entry in another pivot's row. So each row keeps the bounds that make its
/// column free, and the substitutions can be made in any order.
fn choose_pivots(problem: &Problem, rows: &Lists) -> Vec<Cell> {
    let lengths = column_lengths(problem);
    let mut pivots = vec![];
    let mut has_pivot = vec![false; lengths.len()];
    let mut is_in_pivot_row = vec![false; lengths.len()];
    for (row, &range) in problem.ranges.iter().enumerate() {
        let terms = &rows[row];
        if range.low < range.high || terms.iter().any(|&(j, _)| has_pivot[j]) {
            continue;
        }
        let least = LEAST_PIVOT_SHARE * largest(terms);
        let implied = implied_intervals(terms, range, &problem.bounds);
        for (k, &(column, value)) in terms.iter().enumerate() {
            let is_free = intersection(implied[k], problem.bounds[column]) == implied[k];
            let is_short = lengths[column].min(terms.len()) <= SHORT_LINE;
            if is_free && is_short && value.abs() > least && !is_in_pivot_row[column] {
                pivots.push(Cell { row, column, value });
                has_pivot[column] = true;
                for &(j, _) in terms {
                    is_in_pivot_row[j] = true;
                }
                break;
            }
        }
    }
    pivots
}

/// Clears the pivots' columns with multiples of their rows, which also clears those rows. `rows` is a
/// copy of the problem's.
fn substitute(problem: &mut Problem, rows: &Lists, pivots: &[Cell]) {
    let mut pivot_of = vec![None; problem.width()];
    for pivot in pivots {
        pivot_of[pivot.column] = Some(pivot);
        let multiple = problem.costs[pivot.column] / pivot.value;
        subtract_terms(&mut problem.costs, multiple, &rows[pivot.row]);
    }
    let mut sums = vec![0.0; problem.width()];
    let old_ranges = problem.ranges.clone();
    for (i, range) in problem.ranges.iter_mut().enumerate() {
        let mut terms = rows[i].to_vec();
        add_to(&mut sums, &terms, 1.0);
        for &(j, entry) in &rows[i] {
            if let Some(pivot) = pivot_of[j] {
                let multiple = entry / pivot.value;
                subtract_terms(&mut sums, multiple, &rows[pivot.row]);
                terms.extend(&rows[pivot.row]);
                let shift = multiple * old_ranges[pivot.row].low;
                range.low = cancelling_difference(range.low, shift);
                range.high = cancelling_difference(range.high, shift);
            }
        }
        // Of a column that is listed twice, the first term takes the sum.
        terms.retain_mut(|(j, entry)| {
            *entry = mem::take(&mut sums[*j]);
            *entry != 0.0
        });
        problem.rows[i] = Row::Sparse(terms);
    }
}

fn subtract_terms(sums: &mut [f64], multiple: f64, terms: &[Entry]) {
    for &(j, entry) in terms {
        sums[j] = cancelling_difference(sums[j], multiple * entry);
    }
}
