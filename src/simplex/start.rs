//! Chooses the rows and columns that a solve begins with. The others wait.

use super::super::dictionary::{Float, size};
use super::super::problem::{Interval, Problem, Row};
use super::tableau::Tableau;
use super::tolerances::Tolerances;

/// Letting fewer lines than this wait saves less than looking after them costs.
const FEW: usize = 32;

/// The ids of the first variables, for a tableau that has made no swap.
pub fn first_variables<T: Float>(
    problem: &Problem<T>,
    tableau: &Tableau<T>,
    within: Tolerances,
) -> Vec<usize> {
    let n = problem.width();
    let can_bind = |&id: &usize| tableau.variable(id).bounds != Interval::FREE;
    let rows: Vec<usize> = (n..n + problem.height()).filter(can_bind).collect();
    let m = rows.len();
    let improving = tableau.variables().filter(|variable| within.improves(variable));
    // When all can flip, the bounds alone give an optimum, from which the dual method starts.
    let all_can_flip = improving.clone().all(|column| within.can_flip(column));
    let is_wide = n > 2 * m + FEW;
    let is_tall = m > n.max(FEW);
    let is_very_tall = m > 2 * n + FEW;
    if is_wide {
        let mut ids: Vec<usize> =
            rows.iter().filter_map(|id| best_column(problem, &problem.rows[id - n])).collect();
        ids.extend(rows);
        if all_can_flip {
            ids.extend(improving.map(|column| column.id));
        }
        ids
    } else if is_tall && all_can_flip {
        (0..n).collect()
    } else if is_very_tall {
        (0..n).chain(tightest_rows(problem, &rows)).collect()
    } else {
        (0..n).chain(rows).collect()
    }
}

/// The column that gains most for what it adds to the row.
fn best_column<T: Float>(problem: &Problem<T>, row: &Row<T>) -> Option<usize> {
    let worths = row.terms().map(|(j, entry)| (problem.costs[j].to_f64() / size(entry), j));
    worths.reduce(|p, q| if q > p { q } else { p }).map(|(_, j)| j)
}

/// For each column, the row that first stops it if it improves alone.
fn tightest_rows<T: Float>(problem: &Problem<T>, rows: &[usize]) -> Vec<usize> {
    let n = problem.width();
    let mut steps = vec![f64::INFINITY; n];
    let mut tightest = vec![None; n];
    for &id in rows {
        let range = problem.ranges[id - n].rounded();
        problem.rows[id - n].for_each(|j, entry| {
            let direction = entry.to_f64() * problem.costs[j].to_f64();
            let room = range.room(0.0, direction);
            if size(entry) > 0.0 && room < steps[j] * size(entry) {
                steps[j] = room / size(entry);
                tightest[j] = Some(id);
            }
        });
    }
    tightest.into_iter().flatten().collect()
}
