//! The dual problem, which has a row for each column.
//!
//! Each finite end of a variable's interval has a *multiplier*, which is a column of the dual. A row
//! of the dual says that the multipliers add up to a column's cost. A variable is nonbasic at an
//! end exactly when that end's multiplier is basic.
//!
//! A *slack* column has one entry and at most one bound. It gets no row, since that would only bound
//! the multipliers of its own row.

use super::super::problem::{BasisStatus, Engine, Interval, Problem, Row, larger};
use super::super::sparse::{Entry, Lists, column_lengths};

/// The dual is faster if more than this share of the columns are error terms.
const ERROR_TERM_SHARE: f64 = 0.6;
/// It must also have less than this share of the primal's rows.
const DUAL_HEIGHT_SHARE: f64 = 0.8;

pub struct DualProblem<'a> {
    pub problem: Problem<'static>,
    primal: &'a Problem<'a>,
    is_slack: Vec<bool>,
    /// The variable and the end that each multiplier belongs to.
    owners: Vec<(usize, BasisStatus)>,
    /// Each multiplier's entries, by primal column.
    columns: Lists,
}

impl<'a> DualProblem<'a> {
    /// `None` unless this is a fit to many points, each with *error terms*: columns with one or two
    /// entries and at most one bound. The problem itself then needs a pivot for each point, while
    /// its dual passes many in one long step.
    pub fn if_faster(primal: &'a Problem<'a>) -> Option<Self> {
        let mut is_slack = vec![];
        let mut error_terms = 0;
        let mut dual_height = 0;
        for (j, &length) in column_lengths(primal).iter().enumerate() {
            let Interval { low, high } = primal.bounds[j];
            let is_error_term =
                matches!(length, 1 | 2) && (low.is_infinite() || high.is_infinite());
            is_slack.push(is_error_term && length == 1);
            error_terms += usize::from(is_error_term);
            dual_height += usize::from(!is_slack[j]);
        }
        let is_faster = error_terms as f64 > ERROR_TERM_SHARE * primal.width() as f64
            && (dual_height as f64) < DUAL_HEIGHT_SHARE * primal.height() as f64;
        is_faster.then(|| Self::new(primal, is_slack))
    }

    /// `is_slack` marks the slack columns.
    pub fn new(primal: &'a Problem<'a>, is_slack: Vec<bool>) -> Self {
        let mut dual = Self {
            problem: Problem::default(),
            primal,
            is_slack,
            owners: vec![],
            columns: Lists::default(),
        };
        let width = primal.width();
        for j in 0..width {
            if !dual.is_slack[j] {
                dual.add_multipliers(j, primal.bounds[j], &[(j, 1.0)]);
            }
        }
        let rows = Lists::rows_of(primal);
        for i in 0..rows.count() {
            dual.add_multipliers(width + i, primal.ranges[i], &rows[i]);
        }
        let dual_rows = dual.columns.transposed(width);
        for j in 0..width {
            if !dual.is_slack[j] {
                dual.problem.rows.push(Row::sparse(&dual_rows[j]));
                dual.problem.ranges.push(Interval::point(primal.costs[j]));
            }
        }
        dual
    }

    /// Adds the multipliers of a variable that is the sum of these terms. An equality needs only one.
    fn add_multipliers(&mut self, variable: usize, interval: Interval, terms: &[Entry]) {
        let (prices, slack_sum) = self.read_slacks(terms);
        for &(end, limit) in
            &[(BasisStatus::Lower, interval.low), (BasisStatus::Upper, interval.high)]
        {
            let is_repeated = end == BasisStatus::Upper && interval.low == interval.high;
            if limit.is_finite() && !is_repeated {
                let signs = interval.optimal_reduced_costs(end);
                let low = signs.nearest(prices.low);
                let high = larger(low, signs.nearest(prices.high));
                self.problem.bounds.push(Interval { low, high });
                self.problem.costs.push(slack_sum - limit);
                self.owners.push((variable, end));
                self.columns.add_list(terms);
            }
        }
    }

    /// A row's dual values, or *prices*, at which none of its slacks improves without limit, and
    /// what those slacks add to the row while they are nonbasic.
    fn read_slacks(&self, terms: &[Entry]) -> (Interval, f64) {
        let mut prices = Interval::FREE;
        let mut sum = 0.0;
        for &(j, entry) in terms {
            if self.is_slack[j] {
                let bounds = self.primal.bounds[j];
                let price = self.primal.costs[j] / entry;
                if bounds.room(0.0, entry).is_infinite() {
                    prices.low = prices.low.max(price);
                }
                if bounds.room(0.0, -entry).is_infinite() {
                    prices.high = prices.high.min(price);
                }
                sum += entry * bounds.value_at(sole_bound(bounds));
            }
        }
        (prices, sum)
    }

    /// The primal basis that complements this engine's basis of the dual.
    pub fn complement(&self, engine: &dyn Engine<f64>) -> Vec<BasisStatus> {
        let mut statuses = vec![BasisStatus::Basic; self.primal.width() + self.primal.height()];
        let mut dual_row = self.owners.len();
        for (j, &bounds) in self.primal.bounds.iter().enumerate() {
            if self.is_slack[j] {
                statuses[j] = sole_bound(bounds);
                continue;
            }
            // A basic row has the dual value zero, and that is the value of its primal column.
            if engine.basis_status(dual_row) == BasisStatus::Basic {
                statuses[j] = BasisStatus::Zero;
            }
            dual_row += 1;
        }
        for (multiplier, &(variable, end)) in self.owners.iter().enumerate() {
            let status = engine.basis_status(multiplier);
            let price = self.problem.bounds[multiplier].value_at(status);
            if status == BasisStatus::Basic {
                statuses[variable] = end;
            } else if let Some(slack) = self.slack_with_price(multiplier, variable, price) {
                statuses[variable] = end;
                statuses[slack] = BasisStatus::Basic;
            }
        }
        statuses
    }

    /// The slack whose limit holds a nonbasic multiplier of this variable at `price`. In an
    /// inequality, the multiplier's own sign holds it at zero.
    fn slack_with_price(&self, multiplier: usize, variable: usize, price: f64) -> Option<usize> {
        let Problem { ranges, costs, .. } = self.primal;
        let range = ranges[variable.checked_sub(costs.len())?];
        let mut terms = self.columns[multiplier].iter().copied();
        let (slack, _) = terms.find(|&(j, entry)| self.is_slack[j] && costs[j] / entry == price)?;
        (price != 0.0 || range.low == range.high).then_some(slack)
    }
}

/// The status of a nonbasic slack.
fn sole_bound(bounds: Interval) -> BasisStatus {
    if bounds.low.is_finite() { BasisStatus::Lower } else { BasisStatus::Upper }
}
