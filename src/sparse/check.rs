//! Tests a verdict against the problem's own numbers. Each error is a share of the terms it comes from.

use super::super::model::NoSolution;
use super::problem::cone;
use super::refine::Sum;
use super::state::{End, State};

const MARGIN: f64 = 200.0 * f64::EPSILON; // a proof of no optimum must win by this share of its terms

/// The structural values and the duals, or why there are none.
type Verdict = Result<(Vec<f64>, Vec<f64>), NoSolution>;

impl State<'_> {
    /// Builds the proof for `end` from refined values, and gives its error.
    pub fn confirm(&mut self, end: End, noise: f64) -> (f64, Verdict) {
        let (problem, n) = (self.problem, self.problem.n);
        if let End::Infeasible(j) = end {
            let sign = self.excess(j).signum();
            let mut y = self.farkas(j, sign, noise).split_off(n);
            if j >= n {
                y[j - n] = -sign;
            }
            return (self.contradiction_error(&self.admissible(y)), Err(NoSolution::Infeasible));
        }
        let mut x = self.z.clone();
        self.refine_point(&mut x, false, Some(noise));
        x.truncate(n);
        x.iter_mut().zip(&problem.bounds).for_each(|(v, &(low, high))| *v = v.clamp(low, high));
        if let End::Unbounded(j, sign) = end {
            let cone = cone(&problem.bounds, f64::INFINITY);
            let ray: Vec<_> = self
                .ray(j, sign, noise)
                .iter()
                .zip(&cone[..n])
                .map(|(v, p)| v.clamp(p.0, p.1))
                .collect();
            let mut gain = Sum::default();
            ray.iter().zip(&problem.cost).for_each(|(&v, &c)| gain.add(v, -c));
            let error =
                self.row_error(&x, &problem.bounds[n..]).max(self.row_error(&ray, &cone[n..]));
            return (error.max(wins(gain)), Err(NoSolution::Unbounded));
        }
        let reduced = self.refine_costs(&problem.cost, noise).split_off(n);
        let y = self.admissible(reduced);
        // Complementary slackness: only tight rows have duals.
        let tight = |bounds, y: f64| {
            if y == 0.0 { bounds } else { (cheapest(bounds, -y), cheapest(bounds, -y)) }
        };
        let ranges: Vec<_> =
            problem.bounds[n..].iter().zip(&y).map(|(&bounds, &y)| tight(bounds, y)).collect();
        let (mut error, mut gap) = (self.row_error(&x, &ranges), Sum::default());
        for (j, column) in problem.columns.iter().take(n).enumerate() {
            let d = Sum::reduced(problem.cost[j], column, &y);
            if x[j] == cheapest(problem.bounds[j], d.value()) {
                gap.add(x[j], -d.value());
            } else {
                error = error.max(d.share());
            }
            gap.add(x[j], problem.cost[j]);
            gap.size += d.size * x[j].abs();
        }
        ranges.iter().zip(&y).filter(|p| *p.1 != 0.0).for_each(|(range, &y)| gap.add(range.0, y));
        (if gap.size < 1e300 { error.max(gap.share()) } else { 1.0 }, Ok((x, y)))
    }

    /// The duals, from the logical variables' reduced costs, less any that lean on a missing bound.
    fn admissible(&self, reduced: Vec<f64>) -> Vec<f64> {
        let bounds = &self.problem.bounds[self.problem.n..];
        reduced
            .iter()
            .zip(bounds)
            .map(|(&d, &bounds)| if cheapest(bounds, d).is_finite() { -d } else { 0.0 })
            .collect()
    }

    fn row_error(&self, x: &[f64], ranges: &[(f64, f64)]) -> f64 {
        let errors = self.row_sums(x).into_iter().zip(ranges).map(|(mut sum, &(low, high))| {
            sum.add(1.0, (-sum.value()).clamp(low, high));
            sum.share()
        });
        errors.fold(0.0, f64::max)
    }

    /// The rows weighted by −y sum to 0, yet no point within the bounds takes that sum so low.
    fn contradiction_error(&self, y: &[f64]) -> f64 {
        let (mut error, mut least) = (0.0, Sum::default());
        for (column, &bounds) in self.problem.columns.iter().zip(&self.problem.bounds) {
            let d = Sum::reduced(0.0, column, y);
            let end = cheapest(bounds, d.value());
            if end.is_finite() && d.share() > MARGIN {
                least.add(d.value(), end);
            } else {
                error = d.share().max(error);
            }
        }
        error.max(wins(least))
    }
}

/// The bound at which a variable with this reduced cost costs least.
fn cheapest((low, high): (f64, f64), reduced: f64) -> f64 {
    if reduced > 0.0 { low } else { high }
}

fn wins(sum: Sum) -> f64 {
    if sum.value() > MARGIN * sum.size { 0.0 } else { 1.0 }
}
