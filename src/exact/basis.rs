//! The values and the reduced costs of a basis, by Bareiss's fraction-free elimination.
//!
//! The basis matrix is the active rows by the basic columns. After `j` steps of the elimination,
//! each remaining entry is a minor of order `j + 1`, so every division here is exact.

use super::super::problem::BasisStatus;
use super::dual::BasisAlgebra;
use super::integer::BigInt;
use super::ratio::{Ratio, clear_denominators, fractions};
use super::rational::RationalProblem;

pub struct ExactBasis<'a> {
    problem: &'a RationalProblem,
    /// The LU factors: each row keeps its multiples of the pivot rows left of the diagonal.
    rows: Vec<EliminatedRow>,
    columns: Vec<usize>,
    /// One, and then the pivots. These are the leading minors, so the last is the determinant.
    minors: Vec<BigInt>,
}

struct EliminatedRow {
    index: usize,
    entries: Vec<BigInt>,
    /// The steps that it has been through. A step that would only rescale it is put off.
    steps: usize,
}

impl<'a> ExactBasis<'a> {
    /// Factors the basis. If it is singular, some columns give way to rows in `statuses`.
    pub fn new(problem: &'a RationalProblem, statuses: &mut [BasisStatus]) -> Self {
        let n = problem.width();
        let columns: Vec<_> = (0..n).filter(|&j| statuses[j] == BasisStatus::Basic).collect();
        let active = (0..problem.rows.len()).filter(|i| statuses[n + i] != BasisStatus::Basic);
        let rows = active.map(|i| EliminatedRow::new(problem, i, &columns)).collect();
        let mut basis = Self { problem, rows, columns, minors: vec![1.into()] };
        let mut j = 0;
        while j < basis.columns.len() {
            match (j..basis.rows.len()).find(|&i| !basis.rows[i].entries[j].is_zero()) {
                Some(i) => {
                    basis.rows.swap(i, j);
                    basis.eliminate(j);
                    j += 1;
                }
                None => statuses[basis.remove_column(j)] = BasisStatus::Lower,
            }
        }
        for dependent in basis.rows.drain(j..) {
            statuses[n + dependent.index] = BasisStatus::Basic;
        }
        basis
    }

    fn eliminate(&mut self, j: usize) {
        let (done, below) = self.rows.split_at_mut(j + 1);
        done[j].catch_up(j, &self.minors);
        let pivot_row = &done[j].entries;
        for row in below.iter_mut().filter(|row| !row.entries[j].is_zero()) {
            row.catch_up(j, &self.minors);
            let factor = row.entries[j].clone();
            for (entry, term) in row.entries.iter_mut().zip(pivot_row).skip(j + 1) {
                *entry = (&*entry * &pivot_row[j] - &factor * term) / &self.minors[j];
            }
            row.steps += 1;
        }
        self.minors.push(pivot_row[j].clone());
    }

    fn remove_column(&mut self, j: usize) -> usize {
        for row in &mut self.rows {
            row.entries.remove(j);
        }
        self.columns.remove(j)
    }

    /// Moves so much cost from a row's terms to its sum, which leaves the objective as it was.
    fn price_row(&self, i: usize, price: BigInt, costs: &mut [BigInt]) {
        if !price.is_zero() {
            for (j, entry) in &self.problem.rows[i] {
                costs[*j] -= entry * &price;
            }
            costs[self.problem.width() + i] += price;
        }
    }

    /// Solves with the factors `lu`, or with their transpose. The result is times the determinant.
    fn substitute(
        &'a self,
        mut sums: Vec<BigInt>,
        lu: impl Fn(usize, usize) -> &'a BigInt,
    ) -> Vec<BigInt> {
        let size = sums.len();
        for j in 0..size {
            for i in j + 1..size {
                sums[i] = (&sums[i] * lu(j, j) - lu(i, j) * &sums[j]) / &self.minors[j];
            }
        }
        for i in (0..size).rev() {
            let known: BigInt = (i + 1..size).map(|j| lu(i, j) * &sums[j]).sum();
            sums[i] = (&sums[i] * self.determinant() - known) / lu(i, i);
        }
        sums
    }

    fn determinant(&self) -> &BigInt {
        &self.minors[self.columns.len()]
    }
}

impl BasisAlgebra<Ratio> for ExactBasis<'_> {
    fn all_values(&mut self, nonbasic: &[Ratio]) -> Vec<Ratio> {
        let n = self.problem.width();
        let (mut x, denominator) = clear_denominators(nonbasic);
        let row_sum = |i: usize, x: &[BigInt]| -> BigInt {
            self.problem.rows[i].iter().map(|(j, entry)| entry * &x[*j]).sum()
        };
        // The basic columns make up what the nonbasic ones leave of each active row's sum.
        let sums = self.rows.iter().map(|row| &x[n + row.index] - row_sum(row.index, &x)).collect();
        let basic = self.substitute(sums, |i, j| &self.rows[i].entries[j]);
        x = x.iter().map(|value| value * self.determinant()).collect();
        for (&j, value) in self.columns.iter().zip(basic) {
            x[j] = value;
        }
        for i in 0..self.problem.rows.len() {
            x[n + i] = row_sum(i, &x);
        }
        fractions(x, denominator * self.determinant())
    }

    fn reduce_costs(&self, costs: &[Ratio]) -> Vec<Ratio> {
        let n = self.problem.width();
        let (mut costs, denominator) = clear_denominators(costs);
        // First the columns take over the rows' costs. Then the duals cancel those of basic columns.
        for i in 0..self.problem.rows.len() {
            self.price_row(i, -&costs[n + i], &mut costs);
        }
        let sums = self.columns.iter().map(|&j| costs[j].clone()).collect();
        let duals = self.substitute(sums, |i, j| &self.rows[j].entries[i]);
        costs = costs.iter().map(|cost| cost * self.determinant()).collect();
        for (row, dual) in self.rows.iter().zip(duals) {
            self.price_row(row.index, dual, &mut costs);
        }
        fractions(costs, denominator * self.determinant())
    }

    fn change_basis(&mut self, statuses: &mut [BasisStatus], _: usize, _: usize) {
        *self = Self::new(self.problem, statuses);
    }

    fn pricing_weight(&self, _: usize) -> Ratio {
        1.into()
    }
}

impl EliminatedRow {
    fn new(problem: &RationalProblem, index: usize, columns: &[usize]) -> Self {
        let mut entries = vec![BigInt::default(); columns.len()];
        for (j, entry) in &problem.rows[index] {
            if let Ok(position) = columns.binary_search(j) {
                entries[position] = entry.clone();
            }
        }
        Self { index, entries, steps: 0 }
    }

    /// Rescales the row for the steps before `j` that were put off.
    fn catch_up(&mut self, j: usize, minors: &[BigInt]) {
        if minors[j] != minors[self.steps] {
            for entry in &mut self.entries[j..] {
                *entry = &*entry * &minors[j] / &minors[self.steps];
            }
        }
        self.steps = j;
    }
}
