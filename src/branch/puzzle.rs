//! Looks for a point of a 0/1 program as one solves a sudoku, with no relaxation: take the unmet
//! row that has the fewest ways to be met, try one of them, and go back on a contradiction.

use super::super::problem::Interval;
use super::program::{Program, dot, is_fixed, span};
use super::workspace::Workspace;

/// It gives up after reading this many terms for each cell that the root's pivots would update.
const EFFORT: f64 = 0.05;

/// The value that a column is to be tried at.
#[derive(Clone, Copy)]
struct Guess {
    column: usize,
    value: f64,
}

pub fn solve_puzzle(space: &mut Workspace) {
    let program = &space.program;
    let (m, n) = (program.rows.len(), program.width());
    if !(0..n).all(|j| program.columns[j].integer && span(program.bounds[j]) <= 1.0) {
        return;
    }
    let terms = n + program.rows.iter().map(|row| row.terms.len()).sum::<usize>();
    let tries = EFFORT * (m * n * m.min(n)) as f64 / terms as f64;
    let mut bounds = program.bounds.clone();
    // The guesses whose opposites are yet to be tried, and for each fixed column how many came
    // first.
    let mut pending: Vec<Guess> = vec![];
    let mut depths = vec![0; n];
    let mut is_consistent = true;
    for _ in 0..tries as usize {
        let guess = if is_consistent {
            let x: Vec<f64> = bounds.iter().map(|bounds| bounds.low).collect();
            let column = match most_needed(&space.program, &bounds, &x) {
                Some(column) => column,
                None => return space.try_rounding(&x, &bounds),
            };
            pending.push(Guess { column, value: bounds[column].low });
            Guess { column, value: bounds[column].high }
        } else {
            for j in (0..n).filter(|&j| depths[j] >= pending.len()) {
                bounds[j] = space.program.bounds[j];
            }
            match pending.pop() {
                Some(opposite) => opposite,
                None => return,
            }
        };
        for j in (0..n).filter(|&j| !is_fixed(bounds[j])) {
            depths[j] = pending.len();
        }
        bounds[guess.column] = Interval { low: guess.value, high: guess.value };
        is_consistent = space.narrow(&mut bounds, vec![guess.column]).is_ok();
        if space.quest.budget.is_late() {
            return;
        }
    }
}

/// The best column to raise, in the row that `x` breaks and the fewest columns can mend.
fn most_needed(program: &Program, bounds: &[Interval], x: &[f64]) -> Option<usize> {
    let menders = program.rows.iter().filter_map(|row| {
        let excess = row.range.excess(dot(&row.terms, x));
        let mends = move |&&(j, a): &&(usize, f64)| a * excess < 0.0 && !is_fixed(bounds[j]);
        (excess != 0.0).then(|| row.terms.iter().filter(mends).map(|&(j, _)| j))
    });
    let fewest = menders.min_by_key(|columns| columns.clone().count())?;
    fewest.max_by(|&p, &q| program.columns[p].cost.total_cmp(&program.columns[q].cost))
}
