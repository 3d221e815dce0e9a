//! Gaussian elimination on a basis. Most pivots are alone in their row or column, and need no
//! arithmetic. What they leave is the *nucleus*.

use super::super::lists::Lists;
use super::Singular;
use super::nucleus::Nucleus;

/// An entry of the basis matrix. Its column is a position in the list of basic variables.
#[derive(Clone, Copy)]
pub struct Cell {
    pub row: usize,
    pub column: usize,
    pub value: f64,
}

#[derive(Default)]
pub struct Elimination {
    /// In the order in which they were taken.
    pub pivots: Vec<Cell>,
    /// Each entry, as it stood when its row or its column got a pivot.
    pub cells: Vec<Cell>,
    /// Roughly the number of entries handled.
    pub work: usize,
    rows: Lines,
    columns: Lines,
    nucleus: Nucleus,
}

/// The rows, or the columns, of the basis matrix. A line is *open* until it gets a pivot.
#[derive(Default)]
struct Lines {
    entries: Lists,
    open: Vec<bool>,
}

impl Elimination {
    pub fn run(&mut self, matrix: &Lists, height: usize, basic: &[usize]) -> Result<(), Singular> {
        let Self { pivots, cells, rows, columns, nucleus, .. } = self;
        columns.entries.reset(0..0);
        for &variable in basic {
            columns.entries.add_list(matrix[variable].iter().copied());
        }
        rows.entries.transpose(&columns.entries, 0..basic.len(), height);
        columns.open = vec![true; basic.len()];
        rows.open = vec![true; height];

        pivots.clear();
        take_singletons(columns, rows, |column, row, value| {
            pivots.push(Cell { row, column, value })
        });
        take_singletons(rows, columns, |row, column, value| {
            pivots.push(Cell { row, column, value })
        });

        cells.clear();
        let mut rest = vec![];
        for column in 0..basic.len() {
            for &(row, value) in &columns.entries[column] {
                let part =
                    if columns.open[column] && rows.open[row] { &mut rest } else { &mut *cells };
                part.push(Cell { row, column, value });
            }
        }
        self.work = 2 * height + cells.len();
        if !rest.is_empty() {
            nucleus.load(&rest, height.max(basic.len()));
            while let Some(pivot) = nucleus.choose_pivot() {
                self.work += nucleus.eliminate(pivot, cells);
                rows.open[pivot.row] = false;
                columns.open[pivot.column] = false;
                pivots.push(pivot);
            }
        }

        let variables: Vec<_> = columns.still_open().map(|column| basic[column]).collect();
        let rows: Vec<_> = rows.still_open().collect();
        if variables.is_empty() && rows.is_empty() {
            Ok(())
        } else {
            Err(Singular { variables, rows })
        }
    }
}

impl Lines {
    fn still_open(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.open.len()).filter(move |&line| self.open[line])
    }
}

/// Pivots on lines that meet only one open crossing line, for as long as there are any. Reports each
/// line, its crossing line and their entry to `take`.
fn take_singletons(
    lines: &mut Lines,
    crossing: &mut Lines,
    mut take: impl FnMut(usize, usize, f64),
) {
    let mut counts = vec![0; lines.open.len()];
    for other in crossing.still_open() {
        for &(line, _) in &crossing.entries[other] {
            counts[line] += 1;
        }
    }
    let mut singletons: Vec<_> = lines.still_open().filter(|&line| counts[line] == 1).collect();
    while let Some(line) = singletons.pop() {
        let entry = lines.entries[line].iter().find(|&&(other, _)| crossing.open[other]);
        if let Some(&(other, value)) = entry {
            take(line, other, value);
            lines.open[line] = false;
            crossing.open[other] = false;
            for &(neighbour, _) in &crossing.entries[other] {
                counts[neighbour] -= 1;
                if counts[neighbour] == 1 && lines.open[neighbour] {
                    singletons.push(neighbour);
                }
            }
        }
    }
}
