//! The dense solver in plain floats. It pivots to a verdict, which the module `check` then checks.

use super::super::check;
use super::super::dictionary::{Answer, Float, NoOptimum, Rule, rank};
use super::super::problem::{BasisStatus, BoundsAndCosts, Interval, Problem, Status};
use super::scaling::{column_units, row_unit};
use super::start::first_variables;
use super::tableau::{Position, Tableau};
use super::tolerances::Tolerances;
use super::variable::Variable;
use super::waiting::objections;
use super::walk::Walk;

/// No rule but a cycling one needs this many steps for each variable.
const STEPS_A_VARIABLE: usize = 200;

/// Variables are numbered as in [`Problem`]. What goes in and out is in the caller's units.
#[derive(Clone)]
pub struct DenseEngine<T = f64> {
    pub(super) tableau: Tableau<T>,
    within: Tolerances,
    pub(super) rule: Rule,
    pub(super) seed: Option<u64>,
}

impl<T: Float> DenseEngine<T> {
    /// Nothing is loaded until it has adopted a goal.
    pub fn new(problem: &Problem<T>) -> Self {
        let column = |(j, unit)| Variable::new(j, unit, BasisStatus::Zero);
        Self {
            tableau: Tableau::new(column_units(problem).enumerate().map(column).collect(), 0),
            within: Tolerances::default(),
            rule: Rule::SteepestEdge,
            seed: Some(0),
        }
    }

    /// Solves the problem from the last basis, and checks the answer. If an earlier solve has left
    /// a basis from which that fails, it starts once more from the beginning.
    pub fn solve_again(&mut self, problem: &Problem<T>) -> Answer<T> {
        let is_warm = self.tableau.has_columns();
        let answer = check::solve(problem, self);
        if is_warm && matches!(answer, Err(NoOptimum::Uncertain(_))) {
            self.tableau = Tableau { swaps: self.pivots(), ..Self::new(problem).tableau };
            return check::solve(problem, self);
        }
        answer
    }

    pub(super) fn run(&mut self, problem: &Problem<T>, goal: &BoundsAndCosts) -> Status {
        self.set_bounds_and_costs(problem, goal);
        self.resume(problem, STEPS_A_VARIABLE * (goal.bounds.len() + 1))
    }

    /// Takes on the problem's new rows and the goal's bounds and costs, and keeps the basis.
    pub fn set_bounds_and_costs(&mut self, problem: &Problem<T>, goal: &BoundsAndCosts) {
        let tableau = &mut self.tableau;
        for id in tableau.originals.len()..goal.bounds.len() {
            let unit = row_unit(&problem.rows[id - problem.width()]);
            tableau.originals.push(Variable::new(id, unit, BasisStatus::Basic));
        }
        tableau.positions.resize(goal.bounds.len(), Position::Waiting);

        let mut needed = vec![];
        for id in 0..goal.bounds.len() {
            let variable = tableau.variable_mut(id);
            variable.rank = rank(self.seed, id);
            variable.set_bounds(goal.bounds[id]);
            variable.cost = goal.costs[id] * variable.unit;
            if variable.place != BasisStatus::Basic {
                variable.rest_at(variable.place);
                variable.gain = variable.cost;
            }
            // A waiting column counts as zero, and a waiting row adds nothing to the objective.
            let must_load =
                if id < problem.width() { variable.value != 0.0 } else { variable.cost != 0.0 };
            if must_load {
                needed.push(id);
            }
        }

        self.within = Tolerances::new(tableau.variables());
        if !tableau.has_columns() {
            needed.extend(first_variables(problem, tableau, self.within));
        }
        tableau.load(problem, needed);
        tableau.recompute();
    }

    /// Pivots to a verdict on the whole problem, unless that takes more than `most_steps`.
    pub fn resume(&mut self, problem: &Problem<T>, mut most_steps: usize) -> Status {
        loop {
            let end = Walk::new(&mut self.tableau, self.within, self.rule, &mut most_steps).solve();
            let needed = objections(problem, &self.tableau, self.within, end);
            if needed.is_empty() {
                return end;
            }
            self.tableau.load(problem, needed);
        }
    }

    pub fn pivots(&self) -> usize {
        self.tableau.swaps
    }
}

// What branch and bound needs between checks.
impl<T: Float> DenseEngine<T> {
    /// Changes one column's bounds, and keeps the basis.
    pub fn set_bounds(&mut self, problem: &Problem<T>, column: usize, bounds: Interval) {
        if bounds.excess(0.0) != 0.0 {
            self.tableau.load(problem, vec![column]);
        }
        self.tableau.variable_mut(column).set_bounds(bounds);
        match self.tableau.positions[column] {
            Position::Column(j) => self.tableau.move_to(j, self.tableau.nonbasic[j].place),
            Position::Waiting => self.tableau.originals[column].rest_at(BasisStatus::Zero),
            Position::Row(_) => {}
        }
    }

    /// The value of a column, or of a loaded row.
    pub fn value(&self, id: usize) -> f64 {
        let variable = self.tableau.variable(id);
        variable.value * variable.unit
    }

    /// What the objective gains as a row, or a loaded column, rises by one.
    pub fn reduced_cost(&self, id: usize) -> f64 {
        let variable = self.tableau.variable(id);
        variable.gain / variable.unit
    }

    pub fn objective(&self) -> f64 {
        let variables = self.tableau.basic.iter().chain(&self.tableau.nonbasic);
        variables.map(|variable| variable.cost * variable.value).sum()
    }

    /// How fast a variable changes as the `nonbasic` one rises, if both are loaded.
    pub fn rate(&self, id: usize, nonbasic: usize) -> f64 {
        self.tableau.rate(id, nonbasic)
    }
}
