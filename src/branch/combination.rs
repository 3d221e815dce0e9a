//! Adds up weighted inequalities in plain floats, to one that holds in spite of the rounding.
//!
//! Any weights give a true inequality. So bounds and cuts made this way are safe however far the
//! solver that suggested the weights has drifted (Neumaier and Shcherbina, "Safe bounds in linear
//! and mixed-integer linear programming").

use super::super::problem::Interval;
use super::numbers::sum_error;
use super::program::{Inequality, least_end};

/// A sum, and the total size of its terms.
#[derive(Clone, Copy, Default)]
struct Tally {
    sum: f64,
    size: f64,
}

impl Tally {
    fn add(&mut self, term: f64) {
        self.sum += term;
        self.size += term.abs();
    }
}

pub struct Combination {
    coefficients: Vec<Tally>,
    /// The variables that have a term.
    touched: Vec<usize>,
    limit: Tally,
    parts: usize,
}

impl Combination {
    pub fn new(variables: usize) -> Self {
        let coefficients = vec![Tally::default(); variables];
        Self { coefficients, touched: vec![], limit: Tally::default(), parts: 0 }
    }

    pub fn clear(&mut self) {
        for j in self.touched.drain(..) {
            self.coefficients[j] = Tally::default();
        }
        self.limit = Tally::default();
        self.parts = 0;
    }

    /// Adds the true statement `weight × terms ≤ weight × limit`.
    pub fn add(&mut self, weight: f64, terms: &[(usize, f64)], limit: f64) {
        for &(j, a) in terms {
            if self.coefficients[j].size == 0.0 && weight * a != 0.0 {
                self.touched.push(j);
            }
            self.coefficients[j].add(weight * a);
        }
        self.limit.add(weight * limit);
        self.parts += 1;
    }

    /// The coefficients that are more than rounding.
    pub fn terms(&self) -> impl Iterator<Item = (usize, f64)> + '_ {
        let tallies = self.touched.iter().map(move |&j| (j, self.coefficients[j]));
        let error = sum_error(self.parts);
        tallies.filter(move |(_, a)| a.sum.abs() > error * a.size).map(|(j, a)| (j, a.sum))
    }

    /// The sum, weakened by its errors so that it holds within `bounds`. Its limit is infinite if a
    /// free variable makes that impossible.
    pub fn inequality(&self, bounds: &[Interval]) -> Inequality {
        let share = sum_error(self.parts);
        let mut limit = self.limit;
        let mut terms = Vec::with_capacity(self.touched.len());
        for &j in &self.touched {
            let Tally { sum, size } = self.coefficients[j];
            let error = share * size;
            let Interval { low, high } = bounds[j];
            // Shifting the coefficient by its error gives that error a known sign, so that only
            // one bound has to pay for it. The bound nearer to zero is cheaper.
            let (a, end) =
                if low.abs() <= high.abs() { (sum - error, low) } else { (sum + error, high) };
            limit.add(2.0 * error * end.abs());
            let farthest = least_end(a, bounds[j]);
            if sum.abs() <= error && farthest.is_finite() {
                limit.add(-a * farthest);
            } else if a != 0.0 {
                terms.push((j, a));
            }
        }
        let limit = limit.sum + sum_error(self.parts + 2 * self.touched.len()) * limit.size;
        Inequality { terms, limit: if limit.is_nan() { f64::INFINITY } else { limit } }
    }
}
