//! The dense solver in plain floats. It pivots to a status, which the module `check` then tests.
//!
//! What goes in and out is in the caller's units.

use super::super::check;
use super::super::dictionary::{Answer, Float, NoOptimum, Rule, size, zero};
use super::super::problem::{
    BasisStatus, BoundsAndCosts, Engine, Interval, Problem, Side, Status, larger, row_unit,
    scaling_units, typical_size,
};
use super::lazy::{is_tall, is_wide};
use super::matrix::Matrix;
use super::steps::FAR_BOUND;
use super::tableau::{DenseEngine, Variable, add_to_values};

/// No rule but a cycling one needs this many steps for each variable.
const STEPS_A_VARIABLE: usize = 200;
/// Taking a shift back may call for more steps, and they for a shift. After this often, it is noise.
const MOST_SHIFTS: usize = 12;
/// A basis that needs a smaller pivot, in units of `T::EPSILON`, is taken to be singular.
const SINGULAR: f64 = 5e4;

impl<T: Float> DenseEngine<T> {
    /// Nothing is loaded until it has bounds and costs.
    pub fn new(problem: &Problem<T>) -> Self {
        let units = scaling_units(&problem.rows, problem.width());
        let mut variables: Vec<_> = units.into_iter().map(lazy_row).collect();
        variables[..problem.width()].iter_mut().for_each(|x| x.status = BasisStatus::Zero);
        Self {
            variables,
            rows: vec![],
            columns: vec![],
            matrix: Matrix::new(),
            typical: [1.0; 2],
            is_shifted: false,
            rule: Rule::SteepestEdge,
            price: Self::steepest_edge,
            seed: Some(0),
            pivots: 0,
        }
    }

    /// Solves the problem from the last basis, and checks the answer. If an earlier solve has left
    /// a basis from which that fails, it starts once more from the beginning.
    pub fn solve_again(&mut self, problem: &Problem<T>) -> Answer<T> {
        let is_warm = self.pivots > 0;
        let answer = check::solve(problem, self);
        if is_warm && matches!(answer, Err(NoOptimum::Uncertain(_))) {
            let Self { rule, price, seed, pivots, .. } = *self;
            *self = Self { rule, price, seed, pivots, ..Self::new(problem) };
            return check::solve(problem, self);
        }
        answer
    }

    /// Also takes on the problem's new rows. It keeps the basis.
    pub fn set_bounds_and_costs(&mut self, problem: &Problem<T>, data: &BoundsAndCosts) {
        for row in &problem.rows[self.variables.len() - problem.width()..] {
            self.variables.push(lazy_row(row_unit(row)));
        }
        let is_wide = is_wide(problem);
        let mut needed = vec![];
        for (id, variable) in self.variables.iter_mut().enumerate() {
            variable.bounds = data.bounds[id].in_units(variable.unit);
            variable.cost = data.costs[id] * variable.unit;
            let flips = variable.cost != 0.0 && variable.room(variable.cost).is_normal();
            let is_needed = match variable.is_basic() {
                true => is_wide || variable.cost != 0.0,
                false => !is_wide || variable.value() != 0.0 || flips,
            };
            if is_needed {
                needed.push(id);
            }
        }
        self.measure_data();
        self.load(problem, &needed);
    }

    /// Typical is never more than the worst infeasibility of the point zero, so that is not missed.
    fn measure_data(&mut self) {
        let (mut numbers, mut worst) = ([vec![], vec![]], [0.0; 2]);
        for &Variable { bounds, cost, .. } in &self.variables {
            numbers[0].extend([bounds.low, bounds.high]);
            numbers[1].push(cost);
            worst[0] = larger(worst[0], bounds.excess(0.0).abs());
            worst[1] =
                larger(worst[1], if bounds.room(0.0, cost) > 0.0 { cost.abs() } else { 0.0 });
        }
        for side in 0..2 {
            let most = if worst[side] > 0.0 { worst[side] } else { f64::MAX };
            self.typical[side] = typical_size(&numbers[side]).min(most);
        }
    }

    /// Pivots to a status of the whole problem, unless that takes more than `steps_left`.
    ///
    /// The dual method needs no row to start, if each improving column has a bound to go to. A tall
    /// problem gets artificial bounds for that. Any other starts with all its rows.
    pub fn resume(&mut self, problem: &Problem<T>, mut steps_left: usize) -> Status {
        let mut true_bounds = vec![];
        if self.rows.is_empty() {
            for j in self.infeasible_lines(Side::Dual) {
                if !self.can_flip(j) {
                    true_bounds.push(self.bound_artificially(self.columns[j].id));
                }
            }
            if !true_bounds.is_empty() && !is_tall(problem) {
                true_bounds.drain(..).for_each(|(id, bounds)| self.variables[id].bounds = bounds);
                self.load(problem, &(problem.width()..self.variables.len()).collect::<Vec<_>>());
            }
        }
        let mut shifts = 0;
        loop {
            let status = self.take_steps(&mut steps_left);
            let needed = self.needed(problem, status);
            match status {
                _ if !needed.is_empty() => self.load(problem, &needed),
                // Far along the ray, the lazy rows that block it are violated.
                Status::Unbounded(id) if self.rows.len() < problem.height() && shifts < 2 => {
                    true_bounds.push(self.bound_artificially(id));
                    self.recompute();
                }
                _ if !self.is_shifted && true_bounds.is_empty() => return status,
                _ => {
                    // Infeasibility does not depend on the costs, which the dual method shifts.
                    let holds = matches!(status, Status::Infeasible(_)) && true_bounds.is_empty();
                    for (id, bounds) in true_bounds.drain(..).rev() {
                        self.variables[id].bounds = bounds;
                    }
                    self.recompute();
                    shifts += 1;
                    if holds || shifts == MOST_SHIFTS {
                        return status;
                    }
                }
            }
        }
    }

    /// It gives the variable with its true bounds.
    fn bound_artificially(&mut self, id: usize) -> (usize, Interval) {
        let variable = &mut self.variables[id];
        let (bounds, value, far) = (variable.bounds, variable.value(), FAR_BOUND * self.typical[0]);
        variable.bounds =
            Interval { low: bounds.nearest(value - far), high: bounds.nearest(value + far) };
        (id, bounds)
    }
}

fn lazy_row(unit: f64) -> Variable {
    Variable { unit, bounds: Interval::FREE, cost: 0.0, status: BasisStatus::Basic, line: None }
}

impl<T: Float> Engine<T> for DenseEngine<T> {
    fn optimize(&mut self, problem: &Problem<T>, data: &BoundsAndCosts) -> Status {
        self.set_bounds_and_costs(problem, data);
        self.resume(problem, STEPS_A_VARIABLE * (data.costs.len() + 1))
    }

    fn basis_status(&self, variable: usize) -> BasisStatus {
        self.variables[variable].status
    }

    fn set_basis_status(&mut self, problem: &Problem<T>, variable: usize, status: BasisStatus) {
        self.variables[variable].status = status;
        self.load(problem, &[variable]);
    }

    fn exchange(
        &mut self,
        problem: &Problem<T>,
        entering: usize,
        leaving: usize,
        status: BasisStatus,
    ) -> bool {
        self.load(problem, &[entering, leaving]);
        let [i, j] = [leaving, entering].map(|id| self.variables[id].line.unwrap());
        let is_pivot = size(self.matrix.get(i, j)) > self.matrix.drop_tolerance;
        if is_pivot {
            self.pivot(i, j, status);
        }
        is_pivot
    }

    /// Gaussian elimination: each basic column in turn takes its largest pivot among the active rows.
    /// From here on no entry is dropped, in case that was the trouble.
    fn refactor(&mut self, problem: &Problem<T>) {
        let old = self.variables.clone();
        let loaded: Vec<_> =
            self.columns.drain(..).chain(self.rows.drain(..)).map(|line| line.id).collect();
        for &id in &loaded {
            let variable = &mut self.variables[id];
            variable.line = None;
            if id >= problem.width() {
                variable.status = BasisStatus::Basic;
            } else if variable.is_basic() {
                variable.status = BasisStatus::Zero;
            }
        }
        self.matrix = Matrix::new();
        self.matrix.drop_tolerance = 0.0;
        self.load(problem, &loaded);
        for j in 0..self.columns.len() {
            if old[self.columns[j].id].is_basic() {
                let mut pivots = self.matrix.line(Side::Dual, j);
                pivots.retain(|&(i, a)| {
                    !old[self.rows[i].id].is_basic() && size(a) > SINGULAR * T::EPSILON
                });
                if let Some(&(i, _)) = pivots.iter().max_by_key(|&&(_, a)| size(a).to_bits()) {
                    self.pivot(i, j, old[self.rows[i].id].status);
                }
            }
        }
        self.recompute();
    }

    // The inverse of the basis matrix is where the basic columns' rows cross the active rows' columns.

    fn solve(&mut self, sums: &[T]) -> Vec<T> {
        let (columns, rows) = self.variables.split_at(self.variables.len() - sums.len());
        let mut values = self.matrix.zeros();
        for (row, &sum) in rows.iter().zip(sums).filter(|(row, _)| !row.is_basic()) {
            values[row.line.unwrap()] = sum / T::from(row.unit);
        }
        let value = |x: &Variable| match x.line {
            Some(i) if x.is_basic() => self.matrix.rows[i].dot(&values) * T::from(x.unit),
            _ => zero(),
        };
        columns.iter().map(value).collect()
    }

    fn solve_transposed(&mut self, sums: &[T]) -> Vec<T> {
        let (columns, rows) = self.variables.split_at(sums.len());
        let mut totals = self.matrix.zeros();
        for (x, &sum) in columns.iter().zip(sums).filter(|(x, _)| x.is_basic()) {
            self.matrix.rows[x.line.unwrap()].add_to(&mut totals, sum * T::from(x.unit));
        }
        let weight = |row: &Variable| match row.line {
            Some(j) if !row.is_basic() => totals[j] / T::from(row.unit),
            _ => zero(),
        };
        rows.iter().map(weight).collect()
    }
}

// What branch and bound needs between checks.
impl<T: Float> DenseEngine<T> {
    pub fn pivots(&self) -> usize {
        self.pivots
    }

    /// Changes one column's bounds, and keeps the basis.
    pub fn set_bounds(&mut self, problem: &Problem<T>, column: usize, bounds: Interval) {
        if self.variables[column].line.is_none() && bounds.excess(0.0) != 0.0 {
            self.load(problem, &[column]);
        }
        let variable = &mut self.variables[column];
        let before = variable.value();
        variable.bounds = bounds.in_units(variable.unit);
        let step = variable.value() - before;
        match variable.line {
            Some(i) if variable.is_basic() => self.rows[i].bounds = variable.bounds,
            Some(j) => {
                self.columns[j] = self.line(column, self.columns[j].value);
                if step != 0.0 {
                    add_to_values(&mut self.rows, &self.matrix.line(Side::Dual, j), step);
                }
            }
            None => {}
        }
    }

    pub fn objective(&self) -> f64 {
        let basic = self.rows.iter().map(|row| self.variables[row.id].cost * row.value);
        let nonbasic = self.columns.iter().map(|column| &self.variables[column.id]);
        basic.chain(nonbasic.map(|variable| variable.cost * variable.value())).sum()
    }

    /// How fast a variable changes as the `nonbasic` one rises, if both are loaded.
    pub fn rate(&self, id: usize, nonbasic: usize) -> f64 {
        let (follower, mover) = (&self.variables[id], &self.variables[nonbasic]);
        match (follower.line, mover.line) {
            (Some(i), Some(j)) if follower.is_basic() && !mover.is_basic() => {
                self.matrix.get(i, j).to_f64() * follower.unit / mover.unit
            }
            _ if id == nonbasic => 1.0,
            _ => 0.0,
        }
    }
}
