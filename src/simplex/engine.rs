//! The dense solver in plain floats. It pivots to a status, which the module `check` then tests.
//!
//! What goes in and out is in the caller's units.

use super::super::check;
use super::super::dictionary::{Answer, Float, NoOptimum, size, zero};
use super::super::problem::{
    BasisStatus, BoundsAndCosts, Engine, Interval, Problem, Side, Status, larger, row_unit,
    scaling_units, typical_size,
};
use super::lazy::FEW_LINES;
use super::matrix::Matrix;
use super::steps::{FAR_BOUND, PIVOT_TOLERANCE};
use super::tableau::{DenseEngine, Line, Variable, add_to_values};

/// No rule but a cycling one needs this many steps for each variable.
const STEPS_A_VARIABLE: usize = 200;
/// Taking a shift back may call for more steps, and they for a shift. After this often, it is
/// noise.
const MOST_SHIFTS: usize = 12;
/// In typical values, for each column and a hundred more, since a vertex may add up as many limits.
/// That is beyond most optima, and yet not so far that rounding there exceeds the tolerance.
const ARTIFICIAL_BOUND: f64 = 10.0;
/// A smaller entry, in units of `T::EPSILON`, is most likely rounding, which would spread.
const DROP_TOLERANCE: f64 = 50.0;

impl<T: Float> DenseEngine<T> {
    /// Nothing is loaded until it has bounds and costs.
    pub fn new(problem: &Problem<T>) -> Self {
        let n = problem.width();
        let variable = |(id, unit)| Variable {
            unit,
            bounds: Interval::point(0.0),
            cost: 0.0,
            status: if id < n { BasisStatus::Zero } else { BasisStatus::Basic },
            is_loaded: false,
            index: 0,
        };
        Self {
            variables: (0..).zip(scaling_units(&problem.rows, n)).map(variable).collect(),
            rows: vec![],
            columns: vec![],
            matrix: Matrix::new(DROP_TOLERANCE * T::EPSILON),
            typical: [1.0; 2],
            is_shifted: false,
            rule: Self::steepest_edge,
            seed: Some(0),
            pivots: 0,
        }
    }

    /// Solves the problem from the last basis, and checks the answer. If an earlier solve has left
    /// a basis from which that fails, it starts once more from the beginning.
    pub fn solve_again(&mut self, problem: &Problem<T>) -> Answer<T> {
        self.add_rows(problem);
        let is_warm = self.pivots > 0;
        let answer = check::solve(problem, self);
        if is_warm && matches!(answer, Err(NoOptimum::Uncertain(_))) {
            let Self { rule, seed, pivots, .. } = *self;
            *self = Self { rule, seed, ..Self::new(problem) };
            let answer = check::solve(problem, self);
            self.pivots += pivots;
            return answer;
        }
        answer
    }

    /// Takes on the rows that the problem has gained.
    pub fn add_rows(&mut self, problem: &Problem<T>) {
        for row in &problem.rows[self.variables.len() - problem.width()..] {
            self.variables.push(Variable {
                unit: row_unit(row),
                bounds: Interval::FREE,
                cost: 0.0,
                status: BasisStatus::Basic,
                is_loaded: false,
                index: 0,
            });
        }
    }

    /// It keeps the basis.
    pub fn set_bounds_and_costs(&mut self, problem: &Problem<T>, data: &BoundsAndCosts) {
        for (id, x) in self.variables.iter_mut().enumerate() {
            x.bounds = data.bounds[id].in_units(x.unit);
            x.cost = data.costs[id] * x.unit;
        }
        self.measure_data();
        self.load(problem, &self.needed_at_start(problem));
    }

    /// The typical size is at most the worst infeasibility at zero, or the tolerance might hide
    /// that.
    fn measure_data(&mut self) {
        let mut numbers = [vec![], vec![]];
        let mut worst = [0.0; 2];
        for &Variable { bounds, cost, .. } in &self.variables {
            numbers[0].extend([bounds.low, bounds.high]);
            numbers[1].push(cost);
            worst[0] = larger(worst[0], bounds.excess(0.0).abs());
            if bounds.room(0.0, cost) > 0.0 {
                worst[1] = larger(worst[1], cost.abs());
            }
        }
        for side in 0..2 {
            let most = if worst[side] > 0.0 { worst[side] } else { f64::MAX };
            self.typical[side] = typical_size(&numbers[side]).min(most);
        }
    }

    /// Pivots to a status of the whole problem, unless that takes more than `steps_left`.
    pub fn resume(&mut self, problem: &Problem<T>, mut steps_left: usize) -> Status {
        let mut shifts = 0;
        loop {
            let status = self.take_steps(&mut steps_left);
            let needed = self.needed(problem, status);
            if needed.is_empty() && !self.is_shifted {
                return status;
            }
            self.load(problem, &needed);
            if needed.is_empty() {
                shifts += 1;
                // Infeasibility does not depend on the costs, which are all that the dual method
                // shifts. A run that has stopped has no steps left.
                if shifts == MOST_SHIFTS
                    || matches!(status, Status::Infeasible(_) | Status::Stopped)
                {
                    return status;
                }
            }
        }
    }

    /// Solves the problem within tighter bounds. The dual method can then start from the bounds
    /// alone, and flips any number of columns in one step.
    fn start_within_bounds(&mut self, problem: &Problem<T>, data: &BoundsAndCosts, steps: usize) {
        let (m, n) = (problem.height(), problem.width());
        let singletons = self.bound_by_singleton_rows(problem);
        let (_, unbounded) = self.improving_columns();
        // A wide problem keeps the primal method, which leaves most of its columns lazy.
        if !unbounded.is_empty() && m > FEW_LINES + n * 2 / 3 {
            let far = ARTIFICIAL_BOUND * (100 + n) as f64 * self.typical[0];
            for &j in &unbounded {
                let bounds = &mut self.variables[self.columns[j].id].bounds;
                *bounds = Interval { low: bounds.nearest(-far), high: bounds.nearest(far) };
            }
        } else if singletons.is_empty() {
            return;
        }
        self.recompute();
        self.resume(problem, steps);
        self.set_bounds_and_costs(problem, data);
        // A column at the bound that a row gave it enters the basis, in place of the tightest such
        // row.
        self.load(problem, &singletons.concat());
        for &[id, j] in singletons.iter().rev() {
            let (sum, x) = (self.variables[id], self.variables[j]);
            if sum.is_basic() && x.status == BasisStatus::Upper {
                self.pivot(sum.index, x.index, x.status);
            }
        }
    }

    /// Makes each row `a x[j] ≤ b` an upper bound, if it is tighter than the last. It gives the
    /// variables of those rows, each with its `j`.
    fn bound_by_singleton_rows(&mut self, problem: &Problem<T>) -> Vec<[usize; 2]> {
        let mut singletons = vec![];
        for (id, row) in (problem.width()..).zip(&problem.rows) {
            if row.stored() == 1 {
                row.for_each(|j, entry| {
                    let sum = self.variables[id];
                    let x = &mut self.variables[j];
                    let rate = entry.to_f64() * x.unit / sum.unit;
                    let limit = sum.bounds.high / rate;
                    let most = x.bounds.high.min(FAR_BOUND * self.typical[0]);
                    // Scaling makes a positive entry at least one, unless it is too tiny for a
                    // pivot.
                    if rate >= 1.0 && x.value() <= limit && limit < most {
                        x.bounds.high = limit;
                        singletons.push([id, j]);
                    }
                });
            }
        }
        singletons
    }
}

impl<T: Float> Engine<T> for DenseEngine<T> {
    fn optimize(&mut self, problem: &Problem<T>, data: &BoundsAndCosts) -> Status {
        self.set_bounds_and_costs(problem, data);
        let most_steps = STEPS_A_VARIABLE * (data.costs.len() + 1);
        if self.pivots == 0 {
            self.start_within_bounds(problem, data, most_steps);
        }
        self.resume(problem, most_steps)
    }

    fn basis_status(&self, variable: usize) -> BasisStatus {
        self.variables[variable].status
    }

    fn exchange(
        &mut self,
        problem: &Problem<T>,
        entering: usize,
        leaving: usize,
        status: BasisStatus,
    ) -> bool {
        self.load(problem, &[entering, leaving]);
        let (i, j) = (self.variables[leaving].index, self.variables[entering].index);
        if entering == leaving {
            self.variables[leaving].status = status;
        } else if size(self.matrix.get(i, j)) > self.matrix.drop_tolerance {
            self.pivot(i, j, status);
        } else {
            return false;
        }
        true
    }

    /// Gaussian elimination: each basic column in turn takes its largest pivot among the active rows.
    /// From here on no entry is dropped, in case that was the trouble.
    fn refactor(&mut self, problem: &Problem<T>) {
        let old = self.variables.clone();
        let mut loaded = vec![];
        for Line { id, .. } in self.columns.drain(..).chain(self.rows.drain(..)) {
            loaded.push(id);
            let x = &mut self.variables[id];
            x.is_loaded = false;
            if id >= problem.width() {
                x.status = BasisStatus::Basic;
            } else if x.is_basic() {
                x.status = BasisStatus::Zero;
            }
        }
        self.matrix = Matrix::new(0.0);
        self.load(problem, &loaded);
        for j in 0..self.columns.len() {
            if old[self.columns[j].id].is_basic() {
                let mut pivots = self.matrix.entries(Side::Dual, j);
                pivots.retain(|&(i, a)| {
                    !old[self.rows[i].id].is_basic() && size(a) > PIVOT_TOLERANCE * T::EPSILON
                });
                if let Some(&(i, _)) = pivots.iter().max_by_key(|&&(_, a)| size(a).to_bits()) {
                    self.pivot(i, j, old[self.rows[i].id].status);
                }
            }
        }
    }

    /// The basis matrix's inverse is where the basic columns' rows cross the active rows' columns.
    fn correction(&mut self, side: Side, residuals: &[T], width: usize) -> Vec<T> {
        // Reduced costs scale inversely to values.
        let unit = |id: usize| {
            let unit = self.variables[id].unit;
            T::from(side.choose(unit, 1.0 / unit))
        };
        let sums = self.combine(side, |id| residuals[id] / unit(id));
        let mut step = vec![zero(); residuals.len()];
        for (&Line { id, .. }, sum) in self.lines(side).iter().zip(sums) {
            if side.choose(id < width, id >= width) {
                step[id] = side.choose(-sum, sum) * unit(id);
            }
        }
        step
    }
}

// What callers read and change between solves.
impl<T: Float> DenseEngine<T> {
    pub fn pivots(&self) -> usize {
        self.pivots
    }

    /// Changes the bounds of `x[column]`, and keeps the basis.
    pub fn set_bounds(&mut self, problem: &Problem<T>, column: usize, bounds: Interval) {
        if !self.variables[column].is_loaded && bounds.excess(0.0) != 0.0 {
            self.load(problem, &[column]);
        }
        let before = self.variables[column];
        self.variables[column].bounds = bounds.in_units(before.unit);
        let (after, line) = (self.variables[column], before.index);
        if after.is_basic() {
            self.rows[line].bounds = after.bounds;
        } else if after.is_loaded {
            self.columns[line] = self.line(column, self.columns[line].value);
            let step = after.value() - before.value();
            if step != 0.0 {
                add_to_values(&mut self.rows, &self.matrix.entries(Side::Dual, line), step);
            }
        }
    }

    /// What the objective gains as a row, or a loaded column, rises by one.
    pub fn reduced_cost(&self, id: usize) -> f64 {
        let variable = &self.variables[id];
        let is_column = variable.is_loaded && !variable.is_basic();
        if is_column { self.columns[variable.index].value / variable.unit } else { 0.0 }
    }

    pub fn objective(&self) -> f64 {
        let basic = self.rows.iter().map(|row| self.variables[row.id].cost * row.value);
        let nonbasic = self.columns.iter().map(|column| &self.variables[column.id]);
        basic.chain(nonbasic.map(|variable| variable.cost * variable.value())).sum()
    }

    /// How fast a variable changes as the `nonbasic` one rises, if both are loaded.
    pub fn rate(&self, id: usize, nonbasic: usize) -> f64 {
        let (follower, mover) = (&self.variables[id], &self.variables[nonbasic]);
        if follower.is_loaded && mover.is_loaded && follower.is_basic() && !mover.is_basic() {
            return self.matrix.get(follower.index, mover.index).to_f64() * follower.unit
                / mover.unit;
        }
        if id == nonbasic { 1.0 } else { 0.0 }
    }
}
