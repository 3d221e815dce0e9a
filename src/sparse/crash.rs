//! The first basis: all the rows, or a triangular *crash basis* where the rows form long chains.
//!
//! Pivots build a chain such as x[j + 1] − x[j] = 1 link by link, and each visits all the links so
//! far, which takes quadratic time. Substitution builds it in one pass.

use super::super::problem::{BasisStatus, Interval, Problem, Row, sparse_dot};
use super::lists::{Cell, Lists, add_to, column_lengths, indices_where};
use super::ranking::Ranking;

/// The crash basis is used only if pivots, which choose better, would visit each nonzero more often.
const VISITS_PER_NONZERO: usize = 100;
/// A chain is cut where it would magnify errors by more than this, as x[j + 1] = 2 x[j] soon does.
const MOST_MAGNIFICATION: f64 = 1e9;
/// A column can take only one row, so a longer one than this has no first claim on its rows.
const LONGEST_CLAIM: usize = 10;

/// Every row is basic.
pub fn slack_basis(problem: &Problem) -> Vec<BasisStatus> {
    let mut statuses = vec![BasisStatus::Zero; problem.width()];
    statuses.resize(problem.width() + problem.height(), BasisStatus::Basic);
    statuses
}

/// It is `None` unless the chains are long.
pub fn crash_basis(problem: &Problem) -> Option<Vec<BasisStatus>> {
    let most_visits = VISITS_PER_NONZERO * problem.rows.iter().map(Row::stored).sum::<usize>();
    let longest_chain = problem.width().min(problem.height());
    // Building a chain of n links, with two entries each, visits about n² entries.
    if longest_chain.saturating_pow(2) <= most_visits {
        return None;
    }
    let mut statuses = slack_basis(problem);
    let mut crash = Crash::new(problem);
    let links = crash.find_links();
    let visits = crash.substitute(&links, &mut statuses);
    (visits > most_visits).then_some(statuses)
}

/// One step of a chain.
struct Link {
    pivot: Cell,
    /// The direction in which the objective pushes the pivot's column.
    direction: f64,
}

/// Closes the rows one by one, each if possible with a column that is in no other open row.
struct Crash<'a> {
    problem: &'a Problem<'a>,
    rows: Lists,
    columns: Lists,
    /// A closed row scores zero. Of the others, the best is the one to close without a pivot.
    open_rows: Ranking,
    /// Each column's entries in open rows.
    counts: Vec<usize>,
    /// The columns whose count has come to one, in that order.
    singletons: Vec<usize>,
    /// For each row, how many infinite bounds a column must have to take it.
    claims: Vec<usize>,
    reduced_costs: Vec<f64>,
}

impl<'a> Crash<'a> {
    fn new(problem: &'a Problem<'a>) -> Self {
        let Problem { ranges, bounds, costs, .. } = problem;
        let rows = Lists::rows_of(problem);
        let columns = rows.transposed(costs.len());
        let mut open_rows = Ranking::new(ranges.len());
        for (i, range) in ranges.iter().enumerate() {
            // Inequalities that hold at zero go first and equations last. Among equals, long rows do.
            let priority = match range {
                _ if range.low == range.high => 0,
                _ if range.excess(0.0) != 0.0 => 1,
                _ => 2,
            };
            open_rows.set(i, (priority * costs.len() + rows[i].len() + 1) as f64);
        }
        let mut claims = vec![0; ranges.len()];
        let counts = column_lengths(problem);
        for j in 0..costs.len() {
            if counts[j] <= LONGEST_CLAIM {
                for &(i, _) in &columns[j] {
                    claims[i] = infinite_ends(bounds[j]).max(claims[i]);
                }
            }
        }
        Self {
            singletons: indices_where(counts.len(), |j| counts[j] == 1),
            claims,
            reduced_costs: costs.clone(),
            problem,
            rows,
            columns,
            open_rows,
            counts,
        }
    }

    /// No link's column has an entry in the row of a later one.
    fn find_links(&mut self) -> Vec<Link> {
        let mut links = vec![];
        let mut tried = 0;
        loop {
            while let Some(&column) = self.singletons.get(tried) {
                tried += 1;
                if let Some(link) = self.link_of(column) {
                    let Cell { row, value, .. } = link.pivot;
                    let dual = self.reduced_costs[column] / value;
                    add_to(&mut self.reduced_costs, &self.rows[row], -dual);
                    self.close(row);
                    links.push(link);
                }
            }
            match self.open_rows.best() {
                Some(row) => self.close(row),
                None => return links,
            }
        }
    }

    /// The row must block the column, or its dual would get the wrong sign. Columns with fewer bounds
    /// have first claim, since they are more often basic at the optimum.
    fn link_of(&self, column: usize) -> Option<Link> {
        let &(row, value) =
            self.columns[column].iter().find(|&&(i, _)| self.open_rows.score(i) > 0.0)?;
        let direction = if self.reduced_costs[column] > 0.0 { 1.0 } else { -1.0 };
        let blocks = self.problem.ranges[row].room(0.0, direction * value).is_finite();
        let bounds = self.problem.bounds[column];
        let may_enter = bounds.low < bounds.high && infinite_ends(bounds) >= self.claims[row];
        (blocks && may_enter).then_some(Link { pivot: Cell { row, column, value }, direction })
    }

    fn close(&mut self, row: usize) {
        self.open_rows.set(row, 0.0);
        for &(j, _) in &self.rows[row] {
            self.counts[j] -= 1;
            if self.counts[j] == 1 {
                self.singletons.push(j);
            }
        }
    }

    /// Moves each link's column, last first, to its own bound if its row has room for that. If not,
    /// the column becomes basic. Returns the total entries of the chains that lead to basic columns.
    fn substitute(&self, links: &[Link], statuses: &mut [BasisStatus]) -> usize {
        let problem = self.problem;
        let mut x: Vec<f64> = problem.bounds.iter().map(|bounds| bounds.nearest(0.0)).collect();
        let mut errors = vec![0.0; x.len()];
        let mut chain_entries = vec![0; x.len()];
        let mut visits = 0;
        for &Link { pivot, direction } in links.iter().rev() {
            let Cell { row, column, value } = pivot;
            let (terms, range) = (&self.rows[row], problem.ranges[row]);
            let sum = sparse_dot(terms, &x);
            let own_step = direction * problem.bounds[column].room(x[column], direction);
            let sum_at_bound = sum + value * own_step;
            let error = 1.0 - sparse_dot(terms, &errors) / value;
            if range.low < sum_at_bound && sum_at_bound < range.high {
                x[column] += own_step;
            } else if error.abs() < MOST_MAGNIFICATION {
                let end = BasisStatus::towards(direction * value);
                x[column] += (range.value_at(end) - sum) / value;
                statuses[column] = BasisStatus::Basic;
                statuses[x.len() + row] = end;
                errors[column] = error;
                chain_entries[column] =
                    terms.len() + terms.iter().fold(0, |most, &(j, _)| chain_entries[j].max(most));
                visits += chain_entries[column];
            }
        }
        visits
    }
}

fn infinite_ends(bounds: Interval) -> usize {
    usize::from(bounds.low.is_infinite()) + usize::from(bounds.high.is_infinite())
}
