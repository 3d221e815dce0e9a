//! Iterative refinement, which tells small values from zeros.
//!
//! A value counts as zero, or as on its bound, when its last correction is about as large as the
//! difference, or when `noise` roundings of the data could explain it. Solves with random signs estimate that.

use super::state::{BASIC, State, random};
use super::storage::{Entry, Vector, dot};

const ROUNDS: usize = 2;
const LEAK: f64 = 1e-9; // of the largest rounding error: what a solve can spread into true zeros
const UNSETTLED: f64 = 100.0; // times its last correction: a smaller value has no digit right

/// A sum in twice the working precision, with the total size of its terms. The core has its twin, but the
/// sparse paste does not carry the core.
#[derive(Clone, Copy, Default)]
pub struct Sum {
    high: f64,
    low: f64,
    pub size: f64,
}

impl Sum {
    pub fn add(&mut self, p: f64, q: f64) {
        let (term, high) = (p * q, self.high + p * q);
        let back = high - self.high;
        self.low += (self.high - (high - back)) + (term - back) + p.mul_add(q, -term);
        (self.high, self.size) = (high, self.size + term.abs());
    }

    pub fn value(&self) -> f64 {
        self.high + self.low
    }

    /// The value for its size: at most 1, which NaN also gives.
    pub fn share(&self) -> f64 {
        (self.value().abs() / self.size.clamp(f64::MIN_POSITIVE, f64::MAX)).min(1.0)
    }

    /// `cost − column·y`.
    pub fn reduced(cost: f64, column: &[Entry], y: &[f64]) -> Self {
        let mut sum = Self { high: cost, low: 0.0, size: cost.abs() };
        column.iter().filter(|entry| y[entry.0] != 0.0).for_each(|&(i, a)| sum.add(-a, y[i]));
        sum
    }
}

/// The size below which any value counts as zero. Attempts with little `noise` have none, so they can
/// still solve problems whose values truly span that range.
fn leak(errors: &[f64], noise: f64) -> f64 {
    errors.iter().fold(0.0, |top, error| error.abs().max(top)) * LEAK * noise.floor()
}

impl State<'_> {
    /// The rows of `[A I] z`, or of `A z` if `z` is that short.
    pub fn row_sums(&self, z: &[f64]) -> Vec<Sum> {
        let mut sums = vec![Sum::default(); self.basic.len()];
        for (column, &value) in self.problem.columns.iter().zip(z).filter(|p| *p.1 != 0.0) {
            column.iter().for_each(|&(i, a)| sums[i].add(a, value));
        }
        sums
    }

    /// The correction that cancels these residuals. A `probe` above 0 seeds rounding errors in their place.
    fn respond(&mut self, transposed: bool, sums: &[Sum], probe: usize) -> Vec<f64> {
        let rounding = |i: usize| (random(2 * i + probe) - 1.5) * 4.0 * f64::EPSILON * sums[i].size;
        let mut v = Vector::dense(
            (0..sums.len())
                .map(|i| if probe > 0 { rounding(i) } else { sums[i].value() })
                .collect(),
        );
        if transposed {
            self.factors.btran(&mut v)
        } else {
            self.factors.ftran(&mut v, false)
        }
        v.value
    }

    /// Sets the basic entries of a point or a ray so that `[A I] z = 0`. Without `noise` it does not refine.
    pub fn refine_point(&mut self, z: &mut [f64], ray: bool, noise: Option<f64>) {
        self.basic.iter().for_each(|&j| z[j] = 0.0);
        let (mut sums, mut change) = (vec![], vec![]);
        for _ in 0..=noise.map_or(0, |_| ROUNDS) {
            sums = self.row_sums(z);
            change = self.respond(false, &sums, 0);
            self.basic.iter().zip(&change).for_each(|(&j, change)| z[j] -= change);
        }
        let noise = if let Some(noise) = noise { noise } else { return };
        let [p, q] = [1, 2].map(|probe| self.respond(false, &sums, probe));
        let floor = leak(&p, noise);
        for (slot, &j) in self.basic.iter().enumerate() {
            let doubt =
                floor + UNSETTLED * change[slot].abs() + noise * (p[slot].abs() + q[slot].abs());
            let (low, high) = if ray { (0.0, 0.0) } else { self.bounds[j] };
            z[j] =
                *[0.0, low, high].iter().find(|&end| (z[j] - end).abs() <= doubt).unwrap_or(&z[j]);
        }
    }

    /// The reduced costs for these costs.
    pub fn refine_costs(&mut self, cost: &[f64], noise: f64) -> Vec<f64> {
        let (problem, mut y) = (self.problem, self.duals(|_, j| cost[j]));
        let (mut sums, mut change) = (vec![], vec![]);
        for _ in 0..ROUNDS {
            y.iter_mut().zip(&change).for_each(|(y, change)| *y += change);
            sums = self
                .basic
                .iter()
                .map(|&j| Sum::reduced(cost[j], &problem.columns[j], &y))
                .collect();
            change = self.respond(true, &sums, 0);
        }
        let [p, q] = [1, 2].map(|probe| self.respond(true, &sums, probe));
        let (mut reduced, floor) = (vec![0.0; cost.len()], leak(&p, noise));
        for (j, column) in problem.columns.iter().enumerate().filter(|p| self.status[p.0] != BASIC)
        {
            let (sum, change) = (Sum::reduced(cost[j], column, &y), dot(column, &change));
            let rounding =
                dot(column, &p).abs() + dot(column, &q).abs() + 0.25 * f64::EPSILON * sum.size;
            if (sum.value() - change).abs() > floor + change.abs() * 1e-3 + noise * rounding {
                reduced[j] = sum.value() - change;
            }
        }
        reduced
    }

    /// How every variable moves when nonbasic `j` moves by `sign`.
    pub fn ray(&mut self, j: usize, sign: f64, noise: f64) -> Vec<f64> {
        let mut ray = vec![0.0; self.z.len()];
        ray[j] = sign;
        self.refine_point(&mut ray, true, Some(noise));
        ray
    }

    /// The reduced costs when only basic `j` has a cost, `sign`.
    pub fn farkas(&mut self, j: usize, sign: f64, noise: f64) -> Vec<f64> {
        let mut cost = vec![0.0; self.z.len()];
        cost[j] = sign;
        self.refine_costs(&cost, noise)
    }
}
