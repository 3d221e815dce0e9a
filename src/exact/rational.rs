//! The problem in exact numbers.

use super::super::dictionary::MAX_CELLS;
use super::dual::{Scalar, VariableBounds};
use super::integer::BigInt;
use super::ratio::{Ratio, clear_denominators};

impl Scalar for Ratio {
    fn sign(&self) -> i32 {
        self.numerator().signum()
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }
}

pub struct RationalProblem {
    /// The nonzeros of each row, scaled to integers by its multiplier.
    pub rows: Vec<Vec<(usize, BigInt)>>,
    multipliers: Vec<Ratio>,
    // One item for each variable: the columns, and then the sums of `rows`.
    pub bounds: Vec<VariableBounds<Ratio>>,
    pub costs: Vec<Ratio>,
}

impl RationalProblem {
    /// A problem with these columns, to which `m` rows will be added.
    pub fn new(costs: Vec<Ratio>, bounds: Vec<VariableBounds<Ratio>>, m: usize) -> Self {
        let n = costs.len();
        let fits = (m + 2).saturating_mul(n + 2) <= MAX_CELLS;
        assert!(fits, "exact: {} rows of {} columns exceed the limit of 2^28 cells", m, n);
        Self { rows: vec![], multipliers: vec![], bounds, costs }
    }

    /// The terms are in order of column.
    pub fn add_row(
        &mut self,
        terms: impl Iterator<Item = (usize, Ratio)>,
        range: VariableBounds<Ratio>,
    ) {
        let (columns, entries): (Vec<_>, Vec<_>) = terms.filter(|(_, a)| a.sign() != 0).unzip();
        let (entries, multiplier) = clear_denominators(&entries);
        let multiplier = Ratio::from(multiplier);
        let mut range = range.map_ends(|end| end * &multiplier);
        range.unit = entries.iter().map(BigInt::abs).fold(1.into(), BigInt::max).into();
        self.rows.push(columns.into_iter().zip(entries).collect());
        self.bounds.push(range);
        self.costs.push(Ratio::default());
        self.multipliers.push(multiplier);
    }

    pub fn width(&self) -> usize {
        self.costs.len() - self.rows.len()
    }

    /// The objective at these values of the variables.
    pub fn objective(&self, values: &[Ratio]) -> Ratio {
        let (numerators, denominator) = clear_denominators(&values[..self.width()]);
        let (costs, cost_denominator) = clear_denominators(&self.costs[..self.width()]);
        let total: BigInt = costs.iter().zip(numerators).map(|(cost, x)| cost * x).sum();
        Ratio::new(total, denominator * cost_denominator)
    }

    /// The duals of the rows as they were given, from the reduced costs of the variables.
    pub fn duals(&self, reduced_costs: &[Ratio]) -> Vec<Ratio> {
        let scaled_duals = reduced_costs[self.width()..].iter();
        scaled_duals.zip(&self.multipliers).map(|(dual, multiplier)| dual * multiplier).collect()
    }
}
