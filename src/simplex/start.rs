//! Chooses the rows and columns that a solve begins with. The others wait.

use super::super::dictionary::{Float, size};
use super::super::given::Problem;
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
    let (m, n) = (problem.height(), problem.width());
    let improving = tableau.variables().filter(|variable| within.improves(variable));
    // When all can flip, the bounds alone give an optimum, from which the dual method starts.
    let all_can_flip = improving.clone().all(|column| within.can_flip(column));
    if n > 2 * m + FEW {
        let mut ids: Vec<usize> = (n..n + m).chain(best_columns(problem)).collect();
        if all_can_flip {
            ids.extend(improving.map(|column| column.id));
        }
        ids
    } else if m > n.max(FEW) && all_can_flip {
        (0..n).collect()
    } else if m > 2 * n + FEW {
        (0..n).chain(tightest_rows(problem)).collect()
    } else {
        (0..n + m).collect()
    }
}

/// For each row, the column that gains most for what it adds to the row.
fn best_columns<'a, T: Float>(problem: &'a Problem<T>) -> impl Iterator<Item = usize> + 'a {
    problem.rows.iter().filter_map(move |row| {
        let worths = row.terms().map(|(j, entry)| (problem.costs[j].to_f64() / size(entry), j));
        worths.reduce(|p, q| if q > p { q } else { p }).map(|(_, j)| j)
    })
}

/// For each column, the row that first stops it if it improves alone.
fn tightest_rows<T: Float>(problem: &Problem<T>) -> Vec<usize> {
    let n = problem.width();
    let mut steps = vec![f64::INFINITY; n];
    let mut tightest = vec![None; n];
    for (i, row) in problem.rows.iter().enumerate() {
        let range = problem.ranges[i].rounded();
        row.for_each(|j, entry| {
            let room = range.room(0.0, entry.to_f64() * problem.costs[j].to_f64());
            if room < steps[j] * size(entry) && size(entry) > 0.0 {
                steps[j] = room / size(entry);
                tightest[j] = Some(n + i);
            }
        });
    }
    tightest.into_iter().flatten().collect()
}
