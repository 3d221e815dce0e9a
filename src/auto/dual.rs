//! The dual problem, which has a row for each column.
//!
//! Each finite end of a variable's interval has a *multiplier*, which is a column of the dual. A row
//! of the dual says that the multipliers add up to a column's cost. A variable is nonbasic at an
//! end exactly when that end's multiplier is basic.
//!
//! A *slack* column has one entry and at most one bound. It gets no row, since that would only bound
//! the multipliers of its own row.

use super::super::problem::{BasisStatus, Interval, Problem, Row, larger};

/// The dual is faster if more than this share of the columns are error terms.
const ERROR_TERM_SHARE: f64 = 0.6;
/// It must also have less than this share of the primal's rows.
const DUAL_HEIGHT_SHARE: f64 = 0.8;

/// Whether this is a fit to many points, each with *error terms*: columns of one or two entries. The
/// problem itself then needs a pivot for each point, while its dual passes many in one long step.
pub fn suits_dual(problem: &Problem) -> bool {
    let lengths = unboxed_lengths(problem);
    let error_terms = lengths.iter().filter(|length| matches!(length, Some(1 | 2))).count();
    let dual_height = lengths.iter().filter(|&&length| length != Some(1)).count();
    error_terms as f64 > ERROR_TERM_SHARE * problem.width() as f64
        && (dual_height as f64) < DUAL_HEIGHT_SHARE * problem.height() as f64
}

/// The number of entries of each column, unless it has two bounds.
fn unboxed_lengths(problem: &Problem) -> Vec<Option<usize>> {
    let mut lengths = vec![0; problem.width()];
    for row in &problem.rows {
        row.for_each(|j, entry| lengths[j] += usize::from(entry != 0.0));
    }
    let is_unboxed = |bounds: &Interval| bounds.low.is_infinite() || bounds.high.is_infinite();
    problem
        .bounds
        .iter()
        .zip(lengths)
        .map(|(bounds, length)| is_unboxed(bounds).then_some(length))
        .collect()
}

pub struct DualProblem<'a> {
    pub problem: Problem<'static>,
    primal: &'a Problem<'a>,
    is_slack: Vec<bool>,
    /// The variable and the end that each multiplier belongs to.
    owners: Vec<(usize, BasisStatus)>,
    /// For each primal column, its entries by multiplier.
    terms: Vec<Vec<(usize, f64)>>,
}

impl<'a> DualProblem<'a> {
    pub fn new(primal: &'a Problem<'a>) -> Self {
        let is_slack = unboxed_lengths(primal).iter().map(|&length| length == Some(1)).collect();
        let terms = vec![vec![]; primal.width()];
        let mut dual =
            Self { problem: Problem::default(), primal, is_slack, owners: vec![], terms };
        for (j, &bounds) in primal.bounds.iter().enumerate() {
            if !dual.is_slack[j] {
                dual.add_multipliers(j, bounds, &Row::Sparse(vec![(j, 1.0)]));
            }
        }
        for (i, row) in primal.rows.iter().enumerate() {
            dual.add_multipliers(primal.width() + i, primal.ranges[i], row);
        }
        for (j, &cost) in primal.costs.iter().enumerate() {
            if !dual.is_slack[j] {
                dual.problem.rows.push(Row::sparse(&dual.terms[j]));
                dual.problem.ranges.push(Interval::point(cost));
            }
        }
        dual
    }

    /// Adds the multipliers of a variable that is this row's sum. An equality needs only one.
    fn add_multipliers(&mut self, variable: usize, interval: Interval, row: &Row) {
        let (prices, slack_sum) = (self.bounded_prices(row), self.slack_sum(row));
        let ends = [(BasisStatus::Lower, interval.low), (BasisStatus::Upper, interval.high)];
        let distinct_ends = if interval.low == interval.high { &ends[..1] } else { &ends };
        for &(end, limit) in distinct_ends {
            if limit.is_finite() {
                let signs = interval.optimal_reduced_costs(end);
                let (low, high) = (signs.nearest(prices.low), signs.nearest(prices.high));
                row.terms().for_each(|(j, entry)| self.terms[j].push((self.owners.len(), entry)));
                self.problem.bounds.push(Interval { low, high: larger(low, high) });
                self.problem.costs.push(slack_sum - limit);
                self.owners.push((variable, end));
            }
        }
    }

    fn slack_terms<'r>(&'r self, row: &'r Row) -> impl Iterator<Item = (usize, f64)> + 'r {
        row.terms().filter(move |&(j, _)| self.is_slack[j])
    }

    /// What the row's slacks add to it while they are nonbasic.
    fn slack_sum(&self, row: &Row) -> f64 {
        self.slack_terms(row).fold(0.0, |sum, (j, entry)| {
            let bounds = self.primal.bounds[j];
            sum + entry * bounds.value_at(sole_bound(bounds))
        })
    }

    /// The row's dual values, or *prices*, at which none of its slacks improves without limit.
    fn bounded_prices(&self, row: &Row) -> Interval {
        let mut prices = Interval::FREE;
        for (j, entry) in self.slack_terms(row) {
            let (bounds, price) = (self.primal.bounds[j], self.primal.costs[j] / entry);
            if bounds.room(0.0, entry).is_infinite() {
                prices.low = prices.low.max(price);
            }
            if bounds.room(0.0, -entry).is_infinite() {
                prices.high = prices.high.min(price);
            }
        }
        prices
    }

    /// The primal basis that complements a basis of the dual.
    pub fn complement(&self, dual_status: impl Fn(usize) -> BasisStatus) -> Vec<BasisStatus> {
        let mut statuses = vec![BasisStatus::Basic; self.primal.width() + self.primal.height()];
        let mut dual_row = self.owners.len();
        for (j, &bounds) in self.primal.bounds.iter().enumerate() {
            if self.is_slack[j] {
                statuses[j] = sole_bound(bounds);
                continue;
            }
            // A basic row has the dual value zero, and that is the value of its primal column.
            if dual_status(dual_row) == BasisStatus::Basic {
                statuses[j] = BasisStatus::Zero;
            }
            dual_row += 1;
        }
        for (multiplier, &(variable, end)) in self.owners.iter().enumerate() {
            let status = dual_status(multiplier);
            let price = self.problem.bounds[multiplier].value_at(status);
            if status == BasisStatus::Basic {
                statuses[variable] = end;
            } else if let Some(slack) = self.slack_with_price(variable, price) {
                statuses[variable] = end;
                statuses[slack] = BasisStatus::Basic;
            }
        }
        statuses
    }

    /// The slack whose limit holds a nonbasic multiplier of this variable at `price`. In an
    /// inequality, the multiplier's own sign holds it at zero.
    fn slack_with_price(&self, variable: usize, price: f64) -> Option<usize> {
        let Problem { rows, ranges, costs, .. } = self.primal;
        let i = variable.checked_sub(costs.len())?;
        let mut slacks = self.slack_terms(&rows[i]);
        let (slack, _) = slacks.find(|&(j, entry)| costs[j] / entry == price)?;
        (price != 0.0 || ranges[i].low == ranges[i].high).then_some(slack)
    }
}

/// The status of a nonbasic slack.
fn sole_bound(bounds: Interval) -> BasisStatus {
    if bounds.low.is_finite() { BasisStatus::Lower } else { BasisStatus::Upper }
}
