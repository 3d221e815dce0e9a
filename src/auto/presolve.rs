//! The rules that shrink a problem. See Andersen and Andersen, "Presolving in linear programming".

use super::super::problem::{BasisStatus, Interval, Problem, intersection};
use super::interval::{at_most, contains, is_point, scaled};
use super::matrix::{Entry, Matrix};
use super::reach::Reach;
use super::reduced::Reduced;

/// Another pass follows only if the last one left at most this share of the rows and columns.
const PROGRESS: f64 = 0.95;
/// A pivot below this share of its row's largest entry would spoil the scale of the other rows.
const SMALLEST_PIVOT: f64 = 0.01;
/// A swap walks no row or column longer than this, which keeps a pass linear in the nonzeros.
const LONGEST: usize = 64;

pub fn presolve(problem: &Problem) -> Reduced {
    let mut reduced = Reduced::new(problem);
    let mut lines_before = problem.height() + problem.width();
    loop {
        for column in reduced.remaining_columns() {
            if let Some(place) = best_place(&reduced, column) {
                reduced.fix_column(column, place);
            }
        }
        for row in reduced.remaining_rows() {
            reduce_row(&mut reduced, row);
        }
        let mut reaches = vec![None; problem.height()];
        for row in reduced.remaining_rows() {
            reaches[row] = Some(reduced.reach(row));
        }
        for column in reduced.remaining_columns() {
            substitute(&mut reduced, column, &mut reaches);
        }
        let lines_left = reduced.remaining_rows().len() + reduced.remaining_columns().len();
        if lines_left as f64 >= PROGRESS * lines_before as f64 {
            return reduced;
        }
        lines_before = lines_left;
    }
}

/// The place of a column that is fixed, or that its cost and all its rows push the same way.
fn best_place(reduced: &Reduced, column: usize) -> Option<BasisStatus> {
    let bounds = reduced.bounds(column);
    if is_point(bounds) {
        return Some(BasisStatus::Lower);
    }
    let mut may_fall = reduced.cost(column) <= 0.0 && bounds.low.is_finite();
    let mut may_rise = reduced.cost(column) >= 0.0 && bounds.high.is_finite();
    for entry in reduced.matrix().column(column) {
        let room = scaled(reduced.range(entry.row), entry.value.signum());
        may_fall &= room.low.is_infinite();
        may_rise &= room.high.is_infinite();
        if !may_fall && !may_rise {
            break;
        }
    }
    if may_fall { Some(BasisStatus::Lower) } else { may_rise.then_some(BasisStatus::Upper) }
}

/// Removes a row that always holds, that only bounds a column, or that leaves its columns no room.
fn reduce_row(reduced: &mut Reduced, row: usize) {
    let range = reduced.range(row);
    let reach = reduced.reach(row).interval();
    let first = reduced.matrix().row(row).next();
    match first {
        None => reduced.drop_row(row),
        Some(_) if contains(range, reach) => reduced.drop_row(row),
        Some(entry) if reduced.matrix().row_len(row) == 1 => reduced.absorb_row(entry),
        Some(_) if at_most(range.high, reach.low) => reduced.force_row(row, BasisStatus::Upper),
        Some(_) if at_most(reach.high, range.low) => reduced.force_row(row, BasisStatus::Lower),
        Some(_) => {}
    }
}

/// Solves one of a column's rows for it, if that removes a row or a column.
///
/// `reaches` has the rows that no swap of this pass has changed, and only those are used.
fn substitute(reduced: &mut Reduced, column: usize, reaches: &mut [Option<Reach>]) {
    let matrix = reduced.matrix();
    let length = matrix.column_len(column);
    let is_singleton = length == 1;
    let is_usable = |entry: &Entry| {
        reaches[entry.row].is_some() && (is_singleton || is_point(reduced.range(entry.row)))
    };
    let candidates = matrix.column(column).filter(is_usable);
    let pivot = match candidates.min_by_key(|entry| matrix.row_len(entry.row)) {
        Some(pivot) => pivot,
        None => return,
    };
    let is_equality = is_point(reduced.range(pivot.row));
    let is_slack = is_equality && is_singleton;
    // Of two columns that an equality ties together, the shorter one joins the longer.
    let is_doubleton = is_equality
        && matrix.row_len(pivot.row) == 2
        && matrix.row(pivot.row).all(|entry| matrix.column_len(entry.column) >= length);
    let is_free = is_implied_free(reduced, column, reaches);
    let gains = is_slack || is_doubleton || is_free;
    let is_worthwhile = gains && (is_singleton || is_harmless(matrix, pivot));
    if !is_worthwhile {
        return;
    }
    for entry in matrix.column(column) {
        reaches[entry.row] = None;
    }
    reduced.swap(pivot);
    if is_equality {
        reduced.fix_column(column, BasisStatus::Lower);
    }
    if is_free {
        reduced.drop_row(pivot.row);
    } else if is_doubleton {
        reduce_row(reduced, pivot.row);
    }
}

/// Whether a swap on this entry is quick, adds hardly any entries, and keeps the rows' scale.
fn is_harmless(matrix: &Matrix, pivot: Entry) -> bool {
    let height = matrix.column_len(pivot.column);
    let width = matrix.row_len(pivot.row);
    let fill_in = (height - 1).saturating_mul(width - 1);
    if height.max(width) > LONGEST || fill_in > height + width {
        return false;
    }
    // An entry that changes is looked up along its row or its column, whichever is shorter.
    let is_quick = matrix.column(pivot.column).all(|entry| matrix.row_len(entry.row) <= LONGEST)
        || matrix.row(pivot.row).all(|entry| matrix.column_len(entry.column) <= LONGEST);
    let is_dwarfed = |entry: Entry| pivot.value.abs() < SMALLEST_PIVOT * entry.value.abs();
    is_quick && !matrix.row(pivot.row).any(is_dwarfed)
}

/// Whether the column's rows alone keep it within its bounds.
fn is_implied_free(reduced: &Reduced, column: usize, reaches: &[Option<Reach>]) -> bool {
    let bounds = reduced.bounds(column);
    let mut implied = Interval::FREE;
    for entry in reduced.matrix().column(column) {
        if let Some(reach) = reaches[entry.row] {
            let allowed = reach.allowed(entry.value, bounds, reduced.range(entry.row));
            implied = intersection(implied, allowed);
        }
    }
    contains(bounds, implied)
}
