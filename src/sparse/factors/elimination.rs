//! Gaussian elimination on a basis. Most pivots are alone in their column, and need no arithmetic.
//! What they leave is the *nucleus*.

use super::super::lists::Lists;
use super::grid::Cell;
use super::nucleus::Nucleus;

/// A cell's column is a position in the list of basic variables.
#[derive(Default)]
pub struct Elimination {
    /// In the order in which they were taken. A singular matrix has too few.
    pub pivots: Vec<Cell>,
    /// Each entry, as it stood when its row or its column got a pivot.
    pub cells: Vec<Cell>,
    rows: Lists,
}

impl Elimination {
    /// Returns roughly the number of entries handled.
    pub fn run(&mut self, columns: &Lists, height: usize, basic: &[usize]) -> usize {
        let Self { pivots, cells, rows } = self;
        pivots.clear();
        cells.clear();
        rows.transpose(height, || basic.iter().map(|&variable| &columns[variable]).enumerate());
        let cells_of =
            |row| rows[row].iter().map(move |&(column, value)| Cell { row, column, value });

        // A row is open until it gets a pivot. Only entries in open rows are counted.
        let mut is_open = vec![true; height];
        let mut counts: Vec<usize> =
            basic.iter().map(|&variable| columns[variable].len()).collect();
        let mut singletons: Vec<usize> = (0..basic.len()).filter(|&k| counts[k] == 1).collect();
        while let Some(column) = singletons.pop() {
            if let Some(&(row, value)) = columns[basic[column]].iter().find(|&&(i, _)| is_open[i]) {
                pivots.push(Cell { row, column, value });
                is_open[row] = false;
                for cell in cells_of(row) {
                    cells.push(cell);
                    counts[cell.column] -= 1;
                    if counts[cell.column] == 1 {
                        singletons.push(cell.column);
                    }
                }
            }
        }

        let mut work = height + cells.len();
        let rest: Vec<Cell> = (0..height).filter(|&row| is_open[row]).flat_map(cells_of).collect();
        if !rest.is_empty() {
            let mut nucleus = Nucleus::new(height.max(basic.len()), &rest);
            while let Some(pivot) = nucleus.choose_pivot() {
                work += nucleus.eliminate(pivot, cells);
                pivots.push(pivot);
            }
        }
        work
    }
}
