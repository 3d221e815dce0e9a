//! The dense solver in plain floats. It pivots to a status, which the module `check` then tests.

use super::super::check;
use super::super::dictionary::{Answer, Float, NoOptimum, size, zero};
use super::super::problem::{
    BasisStatus, BoundsAndCosts, Engine, Interval, Problem, Side, Status, larger, row_unit,
    scaling_units, typical_size,
};
use super::lazy::{is_tall, is_wide, load_needed_columns, load_needed_rows};
use super::steps::PivotLoop;
use super::tableau::{Tableau, Variable};

/// No rule but a cycling one needs this many steps for each variable.
const STEPS_A_VARIABLE: usize = 200;
/// Taking a shift back may call for more steps, and they for a shift. After this often, it is noise.
const MOST_SHIFTS: usize = 12;
/// A basis that needs a smaller pivot, in units of `T::EPSILON`, is taken to be singular.
const SINGULAR: f64 = 500.0;

/// Variables are numbered as in [`Problem`]. What goes in and out is in the caller's units.
#[derive(Clone)]
pub struct DenseEngine<T = f64> {
    pub(super) pivoting: PivotLoop<T>,
}

impl<T: Float> DenseEngine<T> {
    /// Nothing is loaded until it has bounds and costs.
    pub fn new(problem: &Problem<T>) -> Self {
        let units = scaling_units(&problem.rows, problem.width());
        let variable = |(id, &unit): (usize, &f64)| {
            let is_column = id < problem.width();
            Variable::lazy(unit, if is_column { BasisStatus::Zero } else { BasisStatus::Basic })
        };
        let tableau = Tableau::new(units.iter().enumerate().map(variable).collect());
        Self { pivoting: PivotLoop::new(tableau) }
    }

    /// Solves the problem from the last basis, and checks the answer. If an earlier solve has left
    /// a basis from which that fails, it starts once more from the beginning.
    pub fn solve_again(&mut self, problem: &Problem<T>) -> Answer<T> {
        let is_warm = self.pivots() > 0;
        let answer = check::solve(problem, self);
        if is_warm && matches!(answer, Err(NoOptimum::Uncertain(_))) {
            self.pivoting.tableau = Self::new(problem).pivoting.tableau;
            return check::solve(problem, self);
        }
        answer
    }

    /// Also takes on the problem's new rows. It keeps the basis.
    pub fn set_bounds_and_costs(&mut self, problem: &Problem<T>, data: &BoundsAndCosts) {
        let variables = &mut self.pivoting.tableau.variables;
        for row in &problem.rows[variables.len() - problem.width()..] {
            variables.push(Variable::lazy(row_unit(row), BasisStatus::Basic));
        }
        for (id, variable) in variables.iter_mut().enumerate() {
            variable.set_bounds(variable.scaled(data.bounds[id]));
            variable.cost = data.costs[id] * variable.unit;
        }
        self.measure_data();
        let is_wide = is_wide(problem);
        let is_needed = |&id: &usize| {
            let variable = &self.pivoting.tableau.variables[id];
            if variable.is_basic() {
                return is_wide || variable.cost != 0.0;
            }
            let flips =
                variable.room(variable.cost) > 0.0 && self.pivoting.can_flip(id, variable.cost);
            !is_wide || variable.nonbasic_value() != 0.0 || flips
        };
        let needed: Vec<usize> = (0..data.costs.len()).filter(is_needed).collect();
        self.pivoting.tableau.load(problem, &needed);
        self.pivoting.is_shifted = false;
    }

    /// Typical is never more than the worst infeasibility of the point zero, so that is not missed.
    fn measure_data(&mut self) {
        let variables = &self.pivoting.tableau.variables;
        let mut ends = Vec::with_capacity(2 * variables.len());
        let mut costs = Vec::with_capacity(variables.len());
        let (mut worst_value, mut worst_cost) = (0.0, 0.0);
        for &Variable { bounds, cost, .. } in variables {
            ends.push(bounds.low);
            ends.push(bounds.high);
            costs.push(cost);
            worst_value = larger(worst_value, bounds.excess(0.0).abs());
            if bounds.room(0.0, cost) > 0.0 {
                worst_cost = larger(worst_cost, cost.abs());
            }
        }
        let at_most =
            |typical: f64, worst: f64| if worst > 0.0 { typical.min(worst) } else { typical };
        self.pivoting.typical_value = at_most(typical_size(&ends), worst_value);
        self.pivoting.typical_cost = at_most(typical_size(&costs), worst_cost);
    }

    /// Pivots to a status of the whole problem, unless that takes more than `most_steps`.
    pub fn resume(&mut self, problem: &Problem<T>, most_steps: usize) -> Status {
        self.pivoting.steps_left = most_steps;
        if self.pivoting.tableau.rows.is_empty() {
            self.start(problem);
        }
        self.run(problem)
    }

    /// The dual method needs no row to start, if each improving column has a bound to go to. A tall
    /// problem gets artificial bounds for that. Any other starts with all its rows.
    fn start(&mut self, problem: &Problem<T>) {
        let pivoting = &mut self.pivoting;
        let mut true_bounds = vec![];
        for column in &pivoting.tableau.columns {
            let id = column.variable;
            if pivoting.is_infeasible(Side::Dual, column) && !pivoting.can_flip(id, column.value) {
                true_bounds.push((id, pivoting.tableau.variables[id].bounds));
            }
        }
        if true_bounds.is_empty() {
            return;
        }
        if !is_tall(problem) {
            let rows: Vec<usize> = (problem.width()..pivoting.tableau.variables.len()).collect();
            return pivoting.tableau.load_rows(problem, &rows);
        }
        let far = pivoting.far_bound();
        for &(id, bounds) in &true_bounds {
            let artificial = Interval { low: bounds.nearest(-far), high: bounds.nearest(far) };
            pivoting.tableau.variables[id].set_bounds(artificial);
        }
        self.run(problem);
        for (id, bounds) in true_bounds {
            self.pivoting.tableau.variables[id].set_bounds(bounds);
        }
        self.pivoting.tableau.recompute();
    }

    /// Steps until the status holds for the lazy rows and columns too, and for the true values.
    fn run(&mut self, problem: &Problem<T>) -> Status {
        let pivoting = &mut self.pivoting;
        let mut shifts = 0;
        loop {
            let status = pivoting.run();
            if load_needed_rows(pivoting, problem, status)
                || load_needed_columns(pivoting, problem, status)
            {
                continue;
            }
            if !pivoting.is_shifted {
                return status;
            }
            pivoting.tableau.recompute();
            pivoting.is_shifted = false;
            shifts += 1;
            // Infeasibility does not depend on the costs, which are all that the dual method shifts.
            if matches!(status, Status::Infeasible(_) | Status::Stopped) || shifts == MOST_SHIFTS {
                return status;
            }
        }
    }

    pub fn pivots(&self) -> usize {
        self.pivoting.pivots
    }
}

impl<T: Float> Engine<T> for DenseEngine<T> {
    fn optimize(&mut self, problem: &Problem<T>, data: &BoundsAndCosts) -> Status {
        self.set_bounds_and_costs(problem, data);
        self.resume(problem, STEPS_A_VARIABLE * (data.costs.len() + 1))
    }

    fn basis_status(&self, variable: usize) -> BasisStatus {
        self.pivoting.tableau.variables[variable].status
    }

    fn set_basis_status(&mut self, problem: &Problem<T>, variable: usize, status: BasisStatus) {
        self.pivoting.tableau.load(problem, &[variable]);
        self.pivoting.tableau.variables[variable].status = status;
    }

    fn exchange(
        &mut self,
        problem: &Problem<T>,
        entering: usize,
        leaving: usize,
        status: BasisStatus,
    ) -> bool {
        let tableau = &mut self.pivoting.tableau;
        tableau.load(problem, &[entering, leaving]);
        match (tableau.variables[leaving].line, tableau.variables[entering].line) {
            (Some(i), Some(j))
                if size(tableau.matrix.get(i, j)) > tableau.matrix.drop_tolerance =>
            {
                tableau.pivot((i, tableau.matrix.row(i)), (j, tableau.matrix.column(j)), status);
                self.pivoting.pivots += 1;
                true
            }
            _ => false,
        }
    }

    /// Gaussian elimination: each basic column in turn takes its largest pivot among the active rows.
    fn refactor(&mut self, problem: &Problem<T>) {
        let old = self.pivoting.tableau.variables.clone();
        let tableau = &mut self.pivoting.tableau;
        *tableau = Tableau::new(old.clone());
        tableau.matrix.drop_tolerance = 0.0;
        let mut loaded = vec![];
        for (id, variable) in tableau.variables.iter_mut().enumerate() {
            if variable.line.take().is_some() {
                loaded.push(id);
            }
            if id >= problem.width() {
                variable.status = BasisStatus::Basic;
            } else if variable.is_basic() {
                variable.status = BasisStatus::Zero;
            }
        }
        tableau.load(problem, &loaded);
        for j in 0..tableau.columns.len() {
            if old[tableau.columns[j].variable].is_basic() {
                let column = tableau.matrix.column(j);
                let old_status = |i: usize| old[tableau.rows[i].variable].status;
                let pivots = column.iter().filter(|&&(i, entry)| {
                    old_status(i) != BasisStatus::Basic && size(entry) > SINGULAR * T::EPSILON
                });
                if let Some(&(i, _)) = pivots.max_by_key(|&&(_, entry)| size(entry).to_bits()) {
                    tableau.pivot((i, tableau.matrix.row(i)), (j, column), old_status(i));
                }
            }
        }
        tableau.recompute();
    }

    // The inverse of the basis matrix is where the basic columns' rows cross the active rows' columns.

    fn solve(&mut self, sums: &[T]) -> Vec<T> {
        let Tableau { variables, rows, columns, matrix } = &self.pivoting.tableau;
        let n = variables.len() - sums.len();
        let mut nonbasic = vec![zero(); matrix.padded_width()];
        for (value, column) in nonbasic.iter_mut().zip(columns) {
            if let Some(i) = column.variable.checked_sub(n) {
                *value = sums[i] / T::from(variables[column.variable].unit);
            }
        }
        let mut x = vec![zero(); n];
        for (row, entries) in rows.iter().zip(&matrix.rows) {
            if let Some(value) = x.get_mut(row.variable) {
                *value = entries.dot(&nonbasic) * T::from(variables[row.variable].unit);
            }
        }
        x
    }

    fn solve_transposed(&mut self, sums: &[T]) -> Vec<T> {
        let Tableau { variables, rows, columns, matrix } = &self.pivoting.tableau;
        let mut totals = vec![zero(); matrix.padded_width()];
        for (row, entries) in rows.iter().zip(&matrix.rows) {
            if let Some(&sum) = sums.get(row.variable) {
                entries.add_to(&mut totals, sum * T::from(variables[row.variable].unit));
            }
        }
        let mut y = vec![zero(); variables.len() - sums.len()];
        for (&total, column) in totals.iter().zip(columns) {
            if let Some(i) = column.variable.checked_sub(sums.len()) {
                y[i] = total / T::from(variables[column.variable].unit);
            }
        }
        y
    }
}

// What branch and bound needs between checks.
impl<T: Float> DenseEngine<T> {
    /// Changes one column's bounds, and keeps the basis.
    pub fn set_bounds(&mut self, problem: &Problem<T>, column: usize, bounds: Interval) {
        let tableau = &mut self.pivoting.tableau;
        if tableau.variables[column].line.is_none() && bounds.excess(0.0) != 0.0 {
            tableau.load(problem, &[column]);
        }
        let mut variable = tableau.variables[column];
        variable.set_bounds(variable.scaled(bounds));
        match variable.line {
            Some(i) if variable.is_basic() => tableau.rows[i].bounds = variable.bounds,
            Some(j) => tableau.move_nonbasic(j, variable),
            None => {}
        }
        tableau.variables[column] = variable;
    }

    /// The value of a column, or of a loaded row.
    pub fn value(&self, id: usize) -> f64 {
        self.pivoting.tableau.value(id)
    }

    /// What the objective gains as a row, or a loaded column, rises by one.
    pub fn reduced_cost(&self, id: usize) -> f64 {
        self.pivoting.tableau.reduced_cost(id)
    }

    pub fn objective(&self) -> f64 {
        let Tableau { variables, rows, columns, .. } = &self.pivoting.tableau;
        let basic = rows.iter().map(|row| variables[row.variable].cost * row.value);
        let nonbasic = columns.iter().map(|column| &variables[column.variable]);
        basic.chain(nonbasic.map(|variable| variable.cost * variable.nonbasic_value())).sum()
    }

    /// How fast a variable changes as the `nonbasic` one rises, if both are loaded.
    pub fn rate(&self, id: usize, nonbasic: usize) -> f64 {
        self.pivoting.tableau.rate(id, nonbasic)
    }
}
