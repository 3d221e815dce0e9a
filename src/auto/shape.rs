//! The few figures of a problem that tell which method suits it.

use super::super::given::{Problem, Row};

/// The dense solver leads while its dictionary has at most this many cells for each nonzero.
const CELLS_PER_NONZERO: usize = 10;
/// A dictionary may have this many cells however few the nonzeros: 128 MiB.
const SPARE_CELLS: usize = 1 << 24;
/// The dual is taken if it has fewer rows by this factor.
const TALL: usize = 2;

/// Whether the whole dictionary would fit in the memory that a judge gives.
pub fn fits_dense(problem: &Problem) -> bool {
    cells(problem) <= SPARE_CELLS
}

pub fn suits_dense(problem: &Problem) -> bool {
    let nonzeros: usize = problem.rows.iter().map(Row::stored).sum();
    fits_dense(problem) && cells(problem) <= CELLS_PER_NONZERO * nonzeros
}

/// A column with one entry is only a bound in the dual, so it does not count as a row there.
pub fn suits_dual(problem: &Problem) -> bool {
    let mut lengths = vec![0; problem.width()];
    for (j, _) in problem.rows.iter().flat_map(Row::terms) {
        lengths[j] += 1;
    }
    let dual_height = lengths.iter().filter(|&&length| length > 1).count();
    let height = problem.rows.iter().filter(|row| row.stored() > 1).count();
    TALL * dual_height < height
}

fn cells(problem: &Problem) -> usize {
    (problem.height() + 2).saturating_mul(problem.width() + 2)
}
