//! Lets floats search for the optimal basis on a dense dictionary, and goes on from it in fractions.

use super::super::dictionary::hash;
use super::super::problem::BasisStatus;
use super::basis::ExactBasis;
use super::dual::{BasisAlgebra, DualSimplex, DualVerdict, Scalar, VariableBounds};
use super::ratio::Ratio;
use super::rational::RationalProblem;
use std::mem;

/// The first run changes the costs by about this share, so that ties do not stall it.
const GUESS_PERTURBATION: f64 = 1e-7;
/// A difference this small beside its terms is a rounding error, which must not pass for a pivot.
const CANCELLED_SHARE: f64 = 1e-9;
/// Rounding may make a phase cycle, so it stops after this many steps for each variable.
const GUESS_STEPS: usize = 10;

/// The exact verdict for these costs, which is never `Stopped`.
pub fn guess_and_prove(problem: &RationalProblem, costs: &[Ratio]) -> DualVerdict<Ratio> {
    let DualSimplex { mut statuses, infeasible, .. } = search_in_floats(problem, costs);
    let basis = ExactBasis::new(problem, &mut statuses);
    DualSimplex::new(basis, statuses, infeasible).run_phases(&problem.bounds, costs, usize::MAX)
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
    let mut method = DualSimplex::new(FloatBasis::of_rows(problem), statuses, None);
    for costs in [perturbed_costs(&costs, &bounds), costs] {
        // Starting from zero sheds the errors that the updates have left.
        method.basis.values = vec![0.0; n + m];
        method.run_phases(&bounds, &costs, GUESS_STEPS * (m + n));
    }
    method
}

/// Each cost moves to favour a bound that exists, so a bounded problem stays bounded.
fn perturbed_costs(costs: &[f64], bounds: &[VariableBounds<f64>]) -> Vec<f64> {
    let smallest = costs.iter().map(|cost| cost.abs()).filter(|&size| size > 0.0).reduce(f64::min);
    let perturbed = |v: usize| {
        let side = [-1, 1].iter().copied().find(|&side| bounds[v].end(side).is_some()).unwrap_or(0);
        let draw = 1.0 + hash(0, v) as f64 / u64::MAX as f64;
        let size = costs[v].abs() + smallest.unwrap_or(1.0) / bounds[v].unit;
        costs[v] + f64::from(side) * GUESS_PERTURBATION * draw * size
    };
    (0..costs.len()).map(perturbed).collect()
}

impl Scalar for f64 {
    fn direction(&self) -> i32 {
        i32::from(*self > 0.0) - i32::from(*self < 0.0)
    }

    fn less(&self, other: &f64) -> f64 {
        if (self - other).abs() < CANCELLED_SHARE * self.abs() { 0.0 } else { self - other }
    }
}

struct FloatBasis {
    nonbasic: Vec<usize>,
    // One a variable. A basic one is its row times `nonbasic`, and the others' rows are empty.
    rows: Vec<Vec<f64>>,
    norms: Vec<f64>,
    /// The last point. Few nonbasic variables move in a step, so it is updated.
    values: Vec<f64>,
}

impl FloatBasis {
    /// The basis in which every row's variable is basic.
    fn of_rows(problem: &RationalProblem) -> Self {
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
        let mut falls = vec![];
        for (j, &v) in self.nonbasic.iter().enumerate() {
            if self.values[v] != nonbasic[v] {
                falls.push((j, self.values[v] - nonbasic[v]));
                self.values[v] = nonbasic[v];
            }
        }
        for (value, row) in self.values.iter_mut().zip(&self.rows) {
            if !row.is_empty() {
                *value = falls.iter().fold(*value, |rest, &(j, fall)| rest.less(&(row[j] * fall)));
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
        let mut solved = mem::take(&mut self.rows[leaving]);
        let pivot = mem::replace(&mut solved[j], -1.0);
        for entry in &mut solved {
            *entry /= -pivot;
        }
        for (row, norm) in self.rows.iter_mut().zip(&mut self.norms) {
            if !row.is_empty() && row[j] != 0.0 {
                let factor = mem::take(&mut row[j]);
                add_cancelling(row, &solved, factor);
                *norm = edge_norm(row);
            }
        }
        self.norms[entering] = edge_norm(&solved);
        self.rows[entering] = solved;
        self.nonbasic[j] = leaving;
    }

    fn pricing_weight(&self, variable: usize) -> f64 {
        self.norms[variable]
    }
}

fn add_cancelling(sums: &mut [f64], row: &[f64], factor: f64) {
    for (sum, entry) in sums.iter_mut().zip(row) {
        *sum = sum.less(&(-factor * entry));
    }
}

/// The weight of steepest-edge pricing. It is the 1-norm, since squares would overflow sooner.
fn edge_norm(row: &[f64]) -> f64 {
    row.iter().fold(1.0, |sum, entry| sum + entry.abs())
}
