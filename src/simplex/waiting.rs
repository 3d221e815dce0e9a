//! Tests a verdict against the rows and columns that are not in the tableau.
//!
//! Most rows of a tall problem never bind, and most columns of a wide one never leave zero. They
//! wait outside, and are loaded only when they contradict the verdict on the rest.

use super::super::dictionary::{Float, hash};
use super::super::problem::{Problem, Status};
use super::tableau::{Position, Tableau};
use super::tolerances::Tolerances;
use super::variable::Variable;

/// A round loads this many variables, if that many object, and more in a large problem.
const LEAST_BATCH: usize = 16;
/// Rows that are violated together are often alike, so a kernel's worth comes in this many rounds.
const ROW_ROUNDS: usize = 5;
/// A round adds at least one column for this many loaded ones, which keeps the rounds few.
const COLUMN_GROWTH: usize = 8;

/// A waiting variable, and how much it is needed.
struct Need {
    id: usize,
    urgency: f64,
}

/// The variables to load next. If there are none, `end` holds for the whole problem.
pub fn objections<T: Float>(
    problem: &Problem<T>,
    tableau: &Tableau<T>,
    within: Tolerances,
    end: Status,
) -> Vec<usize> {
    let waits = |variable: &&Variable| tableau.positions[variable.id] == Position::Waiting;
    let (columns, rows) = tableau.originals.split_at(problem.width());
    let mut columns = columns.iter().filter(waits).peekable();
    // A basis has at most this many basic columns, and as many binding rows.
    let kernel_size = problem.width().min(problem.height());

    if let Status::Optimal | Status::Unbounded(_) = end {
        let needs = rows.iter().filter(waits).filter_map(row_test(problem, tableau, within, end));
        let needed = most_urgent(needs, kernel_size / ROW_ROUNDS);
        if !needed.is_empty() {
            return needed;
        }
    }
    match end {
        Status::Optimal if columns.peek().is_some() => {
            let needs = columns.filter_map(column_test(problem, tableau, within));
            most_urgent(needs, kernel_size.max(tableau.nonbasic.len() / COLUMN_GROWTH))
        }
        // The columns that mend one row seldom mend the next, so a random sample does better.
        Status::Infeasible(_) => {
            let draws = columns.map(|v| Need { id: v.id, urgency: hash(1, v.id) as f64 });
            most_urgent(draws, tableau.nonbasic.len())
        }
        _ => vec![],
    }
}

/// A row is needed if the point violates it, and less so if it blocks the ray. Of those, the ones
/// that the ray meets head-on come first: the nearest ones would turn it only a little each round.
fn row_test<'a, T: Float>(
    problem: &'a Problem<T>,
    tableau: &Tableau<T>,
    within: Tolerances,
    end: Status,
) -> impl Fn(&Variable) -> Option<Need> + 'a {
    let n = problem.width();
    let point = tableau.point(n);
    let mut ray = None;
    if let Status::Unbounded(id) = end {
        let sign = tableau.variable(id).gain.signum();
        ray = Some((0..n).map(|j| sign * tableau.rate(j, id)).collect::<Vec<f64>>());
    }
    move |&row| {
        let sum_at = |x: &Vec<f64>| problem.rows[row.id - n].dot(x) / row.unit;
        let row = Variable { value: sum_at(&point), ..row };
        if within.is_violated(&row) {
            return Some(Need { id: row.id, urgency: row.excess().abs() });
        }
        let speed = sum_at(ray.as_ref()?);
        let blocks = speed != 0.0 && row.room(speed).is_finite();
        blocks.then_some(Need { id: row.id, urgency: -1.0 / speed.abs() })
    }
}

/// A column is needed if it would improve the objective at the rows' present prices.
fn column_test<T: Float>(
    problem: &Problem<T>,
    tableau: &Tableau<T>,
    within: Tolerances,
) -> impl Fn(&Variable) -> Option<Need> {
    let mut worths = vec![0.0; problem.width()];
    for (row, given) in tableau.variables().skip(problem.width()).zip(&problem.rows) {
        given.add_to(&mut worths, (row.cost - row.gain) / row.unit);
    }
    move |&column| {
        let gain = column.cost + worths[column.id] * column.unit;
        within
            .improves(&Variable { gain, ..column })
            .then_some(Need { id: column.id, urgency: gain.abs() })
    }
}

fn most_urgent(needs: impl Iterator<Item = Need>, extra: usize) -> Vec<usize> {
    let mut needs: Vec<Need> = needs.collect();
    let batch = LEAST_BATCH + extra;
    if needs.len() > batch {
        needs.select_nth_unstable_by(batch, |p, q| q.urgency.total_cmp(&p.urgency));
    }
    needs.iter().take(batch).map(|need| need.id).collect()
}
