//! The rules that shrink a problem. See Andersen and Andersen, "Presolving in linear programming".

use super::super::given::{Interval, Place, Problem};
use super::matrix::Entry;
use super::reach::{Reach, intersection, scaled};
use super::reduced::Reduced;

/// Another pass follows only if the last one left at most this share of the rows and columns.
const PROGRESS: f64 = 0.95;
/// A sum that misses a limit by this share of it is taken to meet it.
const ROUNDING: f64 = 1e-12;
/// A pivot below this share of its row's largest entry would spoil the scale of the other rows.
const SMALLEST_PIVOT: f64 = 0.01;

pub fn presolve(problem: &Problem) -> Reduced {
    let mut reduced = Reduced::new(problem);
    let mut lines = problem.height() + problem.width();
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
        let left = reduced.remaining_rows().len() + reduced.remaining_columns().len();
        if left as f64 >= PROGRESS * lines as f64 {
            return reduced;
        }
        lines = left;
    }
}

/// The place of a column that is fixed, or that its cost and all its rows push the same way.
fn best_place(reduced: &Reduced, column: usize) -> Option<Place> {
    let bounds = reduced.bounds(column);
    if is_point(bounds) {
        return Some(Place::Low);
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
    if may_fall { Some(Place::Low) } else { may_rise.then_some(Place::High) }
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
        Some(_) if at_most(range.high, reach.low) => reduced.force_row(row, Place::High),
        Some(_) if at_most(reach.high, range.low) => reduced.force_row(row, Place::Low),
        Some(_) => {}
    }
}

/// Solves one of a column's rows for it, if that removes a row or a column and adds few entries.
///
/// `reaches` has the rows that no swap of this pass has changed, and only those are used.
fn substitute(reduced: &mut Reduced, column: usize, reaches: &mut [Option<Reach>]) {
    let matrix = reduced.matrix();
    let length = matrix.column_len(column);
    let suits = |entry: &Entry| {
        let row_length = matrix.row_len(entry.row);
        let adds_few = (length - 1) * (row_length - 1) <= length + row_length;
        let is_equality = is_point(reduced.range(entry.row));
        adds_few && (is_equality || length == 1) && reaches[entry.row].is_some()
    };
    let pivot = match matrix.column(column).filter(suits).min_by_key(|e| matrix.row_len(e.row)) {
        Some(pivot) => pivot,
        None => return,
    };
    let is_equality = is_point(reduced.range(pivot.row));
    let is_free = is_implied_free(reduced, column, reaches);
    let is_slack = is_equality && length == 1;
    let is_doubleton = is_equality && matrix.row_len(pivot.row) == 2;
    let dwarfs = |entry: Entry| SMALLEST_PIVOT * entry.value.abs() > pivot.value.abs();
    if !(is_free || is_slack || is_doubleton) || (length > 1 && matrix.row(pivot.row).any(dwarfs)) {
        return;
    }
    for entry in matrix.column(column) {
        reaches[entry.row] = None;
    }
    reduced.swap(pivot);
    if is_equality {
        reduced.fix_column(column, Place::Low);
    }
    if is_free {
        reduced.drop_row(pivot.row);
    } else if is_doubleton {
        reduce_row(reduced, pivot.row);
    }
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

fn is_point(interval: Interval) -> bool {
    interval.low == interval.high
}

fn contains(outer: Interval, inner: Interval) -> bool {
    at_most(outer.low, inner.low) && at_most(inner.high, outer.high)
}

fn at_most(p: f64, q: f64) -> bool {
    p <= q || p - q < ROUNDING * p.abs()
}
