//! The few counts of a problem that tell which method suits it. Each takes one pass.

use super::super::dictionary::MAX_CELLS;
use super::super::problem::{Interval, Problem, Row};
use super::interval::{contains, is_boxed, is_point};
use super::reach::Reach;

/// A dictionary this small pivots faster than any factors, however few its nonzeros.
const SMALL_CELLS: usize = 10_000;
/// A larger one leads while it has at most this many cells for each nonzero.
const CELLS_PER_NONZERO: usize = 10;
/// Past this many columns a row, the basis is so small that its factors are the cheaper way.
const WIDE: usize = 8;
/// As a second try, a dictionary may have this many cells however few the nonzeros: 128 MiB.
const SPARE_CELLS: usize = 1 << 24;
/// The dual is taken if it has fewer rows by this factor.
const TALL: f64 = 6.0;
/// The share of the dual's rows of two entries that is expected to outlast presolve.
const TWO_ENTRY_SHARE: f64 = 0.25;
/// Presolve pays for itself if this share of the rows is plain at first sight.
const PLAIN_SHARE: f64 = 0.05;

pub fn fits_dense(problem: &Problem) -> bool {
    cells(problem.height(), problem.width()) <= SPARE_CELLS
}

/// A dense pivot costs the loaded cells, and a sparse one at worst some multiple of the nonzeros.
/// Of a tall problem, about as many rows are loaded as there are columns.
pub fn suits_dense(problem: &Problem) -> bool {
    let (height, width) = (problem.height(), problem.width());
    let loaded = cells(height.min(width), width);
    let is_full = loaded <= CELLS_PER_NONZERO * nonzeros(problem);
    let is_faster = loaded <= SMALL_CELLS || (is_full && !is_wide(problem));
    is_faster && cells(height, width) <= MAX_CELLS
}

/// Each column is a row of the dual. Unless it has two bounds, presolve removes that row if the
/// column has one entry, and often if it has two. So a fit to many points, each with an error of
/// its own, has a very short dual.
pub fn suits_dual(problem: &Problem) -> bool {
    let share_of_a_row = |(length, &bounds): (usize, &Interval)| match length {
        _ if is_boxed(bounds) => 1.0,
        0 | 1 => 0.0,
        2 => TWO_ENTRY_SHARE,
        _ => 1.0,
    };
    let columns = column_lengths(problem).into_iter().zip(&problem.bounds);
    let dual_height: f64 = columns.map(share_of_a_row).sum();
    let height = problem.rows.iter().filter(|row| row.stored() > 1).count();
    TALL * dual_height < height as f64
}

/// Whether enough rows are *plain*: they only bound a column, always hold, or define a column.
pub fn suits_presolve(problem: &Problem) -> bool {
    let lengths = column_lengths(problem);
    let is_plain = |&(row, &range): &(&Row, &Interval)| {
        let mut reach = Reach::default();
        let mut length = 0;
        let mut has_slack = false;
        for (j, entry) in row.terms() {
            let bounds = problem.bounds[j];
            reach.add(entry, bounds);
            length += 1;
            has_slack |= lengths[j] == 1 && !is_boxed(bounds);
        }
        let defines = is_point(range) && (length == 2 || has_slack);
        length == 1 || contains(range, reach.interval()) || defines
    };
    let plain = problem.rows.iter().zip(&problem.ranges).filter(is_plain).count();
    plain as f64 > PLAIN_SHARE * problem.height() as f64
}

pub fn is_wide(problem: &Problem) -> bool {
    problem.width() > WIDE * problem.height()
}

pub fn nonzeros(problem: &Problem) -> usize {
    problem.rows.iter().map(Row::stored).sum()
}

fn column_lengths(problem: &Problem) -> Vec<usize> {
    let mut lengths = vec![0; problem.width()];
    for row in &problem.rows {
        row.for_each(|j, entry| lengths[j] += usize::from(entry != 0.0));
    }
    lengths
}

/// With room for the lines that the dense solver adds.
fn cells(height: usize, width: usize) -> usize {
    (height + 2).saturating_mul(width + 2)
}
