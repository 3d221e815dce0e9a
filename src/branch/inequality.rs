//! Inequalities, and sums of them in plain floats that hold in spite of the rounding.
//!
//! Any weights give a true inequality. So bounds and cuts made this way are safe however far the
//! engine that suggested the weights has drifted (Neumaier and Shcherbina, "Safe bounds in linear
//! and mixed-integer linear programming").

use super::super::problem::{
    Interval, LeastActivity, Row, least_activity, least_end, nonzeros, sum_error,
};

/// The row's sum is at most the limit.
#[derive(Clone)]
pub struct Inequality {
    pub row: Row<'static>,
    pub limit: f64,
}

impl Inequality {
    /// `sign × row ≤ limit`.
    pub fn new(sign: f64, row: &Row, limit: f64) -> Self {
        let mut terms = terms_of(row);
        for (_, a) in &mut terms {
            *a *= sign;
        }
        Self { row: Row::Sparse(terms), limit }
    }

    /// One for each finite end of the range.
    pub fn sides(row: &Row, range: Interval) -> Vec<Self> {
        let mut sides = vec![Self::new(1.0, row, range.high), Self::new(-1.0, row, -range.low)];
        sides.retain(|side| side.limit < f64::INFINITY);
        sides
    }

    /// No less than the most by which the sum can fall short of the limit.
    pub fn max_slack(&self, bounds: &[Interval]) -> f64 {
        match least_activity(1.0, &self.row, self.limit, bounds) {
            LeastActivity { slack, infinite_terms: 0 } => slack,
            _ => f64::INFINITY,
        }
    }

    /// No less than the most by which the sum can exceed the limit.
    pub fn max_violation(&self, bounds: &[Interval]) -> f64 {
        Self::new(-1.0, &self.row, -self.limit).max_slack(bounds)
    }
}

/// The nonzeros as a new list. A loop over it compiles faster than one over [`Row::terms`].
pub fn terms_of(row: &Row) -> Vec<(usize, f64)> {
    match row {
        Row::Dense(first, entries) => nonzeros(*first, entries),
        Row::Sparse(terms) => terms.clone(),
    }
}

pub fn span(bounds: Interval) -> f64 {
    bounds.high - bounds.low
}

/// A weighted sum of inequalities. With each number goes the total size of its terms.
pub struct Aggregation {
    coefficients: Vec<f64>,
    sizes: Vec<f64>,
    limit: f64,
    limit_size: f64,
    rows: usize,
}

impl Aggregation {
    pub fn new(variables: usize) -> Self {
        let zeros = vec![0.0; variables];
        Self { coefficients: zeros.clone(), sizes: zeros, limit: 0.0, limit_size: 0.0, rows: 0 }
    }

    /// Adds the true statement `weight × row ≤ weight × limit`.
    pub fn add(&mut self, weight: f64, row: &Row, limit: f64) {
        row.for_each(|j, a| self.add_term(j, weight * a));
        self.add_to_limit(weight * limit);
        self.rows += 1;
    }

    pub fn add_term(&mut self, variable: usize, coefficient: f64) {
        self.coefficients[variable] += coefficient;
        self.sizes[variable] += coefficient.abs();
    }

    pub fn add_to_limit(&mut self, term: f64) {
        self.limit += term;
        self.limit_size += term.abs();
    }

    /// The sum, weakened by its errors so that it holds within `bounds`. Its limit is infinite if a
    /// free variable makes that impossible.
    pub fn finish(mut self, bounds: &[Interval]) -> Inequality {
        let sizes = nonzeros(0, &self.sizes);
        let mut terms = Vec::with_capacity(sizes.len());
        for &(j, size) in &sizes {
            let (sum, error) = (self.coefficients[j], sum_error(self.rows) * size);
            let Interval { low, high } = bounds[j];
            // Shifting the coefficient by its error gives that error a known sign, so that only
            // one bound has to pay for it. The bound nearer to zero is cheaper.
            let (a, end) =
                if low.abs() <= high.abs() { (sum - error, low) } else { (sum + error, high) };
            self.add_to_limit(2.0 * error * end.abs());
            let least = a * least_end(a, bounds[j]);
            if sum.abs() <= error && least.is_finite() {
                self.add_to_limit(-least);
            } else if a != 0.0 {
                terms.push((j, a));
            }
        }
        let limit = self.limit + sum_error(self.rows + 2 * sizes.len()) * self.limit_size;
        let limit = if limit.is_nan() { f64::INFINITY } else { limit };
        Inequality { row: Row::Sparse(terms), limit }
    }
}
