//! Lets floats search for the optimal basis on a dense dictionary, and goes on from it in fractions.

use super::super::dictionary::hash;
use super::super::problem::BasisStatus;
use super::basis::ExactBasis;
use super::dual::{BasisAlgebra, DualSimplex, DualVerdict, Scalar, VariableBounds};
use super::ratio::Ratio;
use super::rational::RationalProblem;
use std::mem;

/// The first run changes the costs by about this fraction, so that ties do not stall it.
const GUESS_PERTURBATION: f64 = 1e-7;
/// A difference this small beside its terms is a rounding error, which must not pass for a pivot.
const GUESS_TOLERANCE: f64 = 1e-9;
/// Rounding may make a phase cycle, so it stops after this many steps for each variable. The first
/// run has as many for each row, which is enough for most problems.
const GUESS_STEPS: usize = 10;
/// Each sample of the columns is this many times the last.
const SAMPLE_GROWTH: usize = 8;

/// The exact verdict for these costs.
pub fn guess_and_prove(problem: &RationalProblem, costs: &[Ratio]) -> DualVerdict<Ratio> {
    let DualSimplex { mut statuses, first_to_leave, .. } = search_in_floats(problem, costs);
    let basis = ExactBasis::new(problem, &mut statuses);
    let mut solver = DualSimplex::new(basis, statuses, first_to_leave);
    solver.run_phases(&problem.bounds, costs, usize::MAX).expect("exact steps cannot cycle")
}

/// As [`guess_and_prove`] with no objective, so any feasible point is optimal.
pub fn find_feasible(problem: &RationalProblem) -> DualVerdict<Ratio> {
    guess_and_prove(problem, &vec![Ratio::default(); problem.costs.len()])
}

fn search_in_floats(problem: &RationalProblem, costs: &[Ratio]) -> DualSimplex<f64, FloatBasis> {
    let (m, n) = (problem.rows.len(), problem.width());
    let bounds: Vec<_> = problem.bounds.iter().map(|ends| ends.map_ends(Ratio::to_f64)).collect();
    let costs: Vec<_> = costs.iter().map(Ratio::to_f64).collect();
    let statuses = [vec![BasisStatus::Lower; n], vec![BasisStatus::Basic; m]].concat();
    let mut solver = DualSimplex::new(FloatBasis::slack_basis(problem), statuses, None);
    let mut run = |bounds: &[VariableBounds<f64>], costs: &[f64], steps: usize| {
        // Starting from zero sheds the errors that the updates have left.
        solver.basis.values = vec![0.0; n + m];
        solver.run_phases(bounds, costs, steps)
    };
    let perturbed = perturbed_costs(&costs, &bounds);
    let most_steps = GUESS_STEPS * (m + n);
    if run(&bounds, &perturbed, GUESS_STEPS * m).is_none() {
        // The dual method may be taking the columns one by one. Few columns improve on the optimum
        // of a random sample, so growing samples skip most of them.
        let mut one_in = n / (m + 1);
        while one_in > 1 {
            run(&sample_columns(&bounds, n, one_in), &perturbed, most_steps);
            one_in /= SAMPLE_GROWTH;
        }
        run(&bounds, &perturbed, most_steps);
    }
    run(&bounds, &costs, most_steps);
    solver
}

/// Fixes all of the `n` columns but about one in so many. A larger sample holds each smaller one.
fn sample_columns(
    bounds: &[VariableBounds<f64>],
    n: usize,
    one_in: usize,
) -> Vec<VariableBounds<f64>> {
    let mut sample = bounds.to_vec();
    for j in (0..n).filter(|&j| hash(1, j) > u64::MAX / one_in as u64) {
        sample[j] = bounds[j].fixed();
    }
    sample
}

/// Each cost moves to favour a bound that exists, so a bounded problem stays bounded.
fn perturbed_costs(costs: &[f64], bounds: &[VariableBounds<f64>]) -> Vec<f64> {
    let smallest = costs.iter().map(|cost| cost.abs()).filter(|&size| size > 0.0).reduce(f64::min);
    let perturbed = |v: usize| {
        let side = [-1, 1].iter().copied().find(|&side| bounds[v].end(side).is_some()).unwrap_or(0);
        let random = 1.0 + hash(0, v) as f64 / u64::MAX as f64;
        let size = costs[v].abs() + smallest.unwrap_or(1.0) / bounds[v].unit;
        costs[v] + f64::from(side) * GUESS_PERTURBATION * random * size
    };
    (0..costs.len()).map(perturbed).collect()
}

impl Scalar for f64 {
    fn sign(&self) -> i32 {
        i32::from(*self > 0.0) - i32::from(*self < 0.0)
    }

    fn minus(&self, other: &f64) -> f64 {
        if (self - other).abs() < GUESS_TOLERANCE * self.abs() { 0.0 } else { self - other }
    }
}

struct FloatBasis {
    nonbasic: Vec<usize>,
    /// The dictionary: a basic variable equals its row times `nonbasic`. The other rows are empty.
    rows: Vec<Vec<f64>>,
    norms: Vec<f64>,
    /// The last point. Few nonbasic variables move in a step, so it is updated.
    values: Vec<f64>,
}

impl FloatBasis {
    fn slack_basis(problem: &RationalProblem) -> Self {
        let n = problem.width();
        let mut rows = vec![vec![]; n];
        for terms in &problem.rows {
            let mut row = vec![0.0; n];
            for (j, entry) in terms {
                row[*j] = Ratio::from(entry.clone()).to_f64();
            }
            rows.push(row);
        }
        let norms = rows.iter().map(|row| edge_norm(row)).collect();
        Self { nonbasic: (0..n).collect(), rows, norms, values: vec![] }
    }
}

impl BasisAlgebra<f64> for FloatBasis {
    fn all_values(&mut self, nonbasic: &[f64]) -> Vec<f64> {
        let mut changes = vec![];
        for (j, &v) in self.nonbasic.iter().enumerate() {
            if self.values[v] != nonbasic[v] {
                changes.push((j, nonbasic[v] - self.values[v]));
                self.values[v] = nonbasic[v];
            }
        }
        for (value, row) in self.values.iter_mut().zip(&self.rows) {
            if !row.is_empty() {
                for &(j, change) in &changes {
                    *value = value.minus(&(-change * row[j]));
                }
            }
        }
        self.values.clone()
    }

    fn reduce_costs(&self, costs: &[f64]) -> Vec<f64> {
        let mut by_column: Vec<_> = self.nonbasic.iter().map(|&v| costs[v]).collect();
        for (row, &cost) in self.rows.iter().zip(costs).filter(|&(_, &cost)| cost != 0.0) {
            add_cancelling(&mut by_column, row, cost);
        }
        let mut reduced = vec![0.0; costs.len()];
        for (&v, cost) in self.nonbasic.iter().zip(by_column) {
            reduced[v] = cost;
        }
        reduced
    }

    fn change_basis(&mut self, _: &mut [BasisStatus], entering: usize, leaving: usize) {
        let j = self.nonbasic.iter().position(|&v| v == entering).expect("it was nonbasic");
        let mut pivot_row = mem::take(&mut self.rows[leaving]);
        let pivot = mem::replace(&mut pivot_row[j], -1.0);
        for entry in &mut pivot_row {
            *entry /= -pivot;
        }
        for (row, norm) in self.rows.iter_mut().zip(&mut self.norms) {
            if !row.is_empty() && row[j] != 0.0 {
                let factor = mem::take(&mut row[j]);
                add_cancelling(row, &pivot_row, factor);
                *norm = edge_norm(row);
            }
        }
        self.norms[entering] = edge_norm(&pivot_row);
        self.rows[entering] = pivot_row;
        self.nonbasic[j] = leaving;
    }

    fn pricing_weight(&self, variable: usize) -> f64 {
        self.norms[variable]
    }
}

/// `sums += factor × row`, with zero where only a rounding error is left.
fn add_cancelling(sums: &mut [f64], row: &[f64], factor: f64) {
    for (sum, entry) in sums.iter_mut().zip(row) {
        *sum = sum.minus(&(-factor * entry));
    }
}

/// The weight of steepest-edge pricing. It is the 1-norm, since squares would overflow sooner.
fn edge_norm(row: &[f64]) -> f64 {
    row.iter().fold(1.0, |sum, entry| sum + entry.abs())
}
