//! The dense solver in plain floats. It pivots to a verdict, which the module `proof` then checks.

use super::super::dictionary::{Answer, Float, NoOptimum, Rule, rank};
use super::super::given::{End, Goal, Interval, Problem};
use super::super::proof;
use super::loading::Loader;
use super::scaling::{Scaling, Tolerances};
use super::start::first_variables;
use super::tableau::{Position, Tableau, Variable};
use super::waiting::Waiting;
use super::walk::Walk;

/// A problem that needs this share of its columns solves faster with all of them in sight.
const MANY: f64 = 0.25;

/// Variables are numbered as in [`Problem`]. What goes in and out is in the caller's units.
#[derive(Clone)]
pub struct Engine<T = f64> {
    pub(super) tableau: Tableau<T>,
    pub(super) scaling: Scaling,
    /// The bounds and costs of all variables, loaded or waiting, in the tableau's units.
    pub(super) goal: Goal,
    pub(super) within: Tolerances,
    pub(super) rule: Rule,
    pub(super) seed: Option<u64>,
}

impl<T: Float> Engine<T> {
    /// Every column is nonbasic, and nothing is solved yet.
    pub fn new(problem: &Problem<T>) -> Self {
        let scaling = Scaling::new(problem);
        let goal = scaling.goal(&problem.goal());
        let mut engine = Self {
            tableau: Tableau::new(goal.bounds.len()),
            within: Tolerances::new(&goal),
            scaling,
            goal,
            rule: Rule::SteepestEdge,
            seed: Some(0),
        };
        let columns = (0..problem.width()).map(|j| engine.fresh(j));
        engine.load(problem, first_variables(problem, columns, engine.within));
        engine
    }

    pub(super) fn shuffle(&mut self, seed: Option<u64>) {
        self.seed = seed;
        for variable in self.tableau.variables_mut() {
            variable.rank = rank(seed, variable.id);
        }
    }

    /// Solves the problem from the last basis, and checks the answer. If an earlier solve has left
    /// a basis from which that fails, it starts once more from the beginning.
    pub fn answer(&mut self, problem: &Problem<T>) -> Answer<T> {
        let earlier_swaps = self.pivots();
        match proof::solve(problem, self) {
            Err(NoOptimum::Uncertain(_)) if earlier_swaps > 0 => {
                let (seed, swaps) = (self.seed, self.pivots());
                *self = Self { rule: self.rule, ..Self::new(problem) };
                self.shuffle(seed);
                self.tableau.swaps = swaps;
                proof::solve(problem, self)
            }
            answer => answer,
        }
    }

    /// Takes on the problem's new rows and the goal's bounds and costs, and keeps the basis.
    pub fn adopt(&mut self, problem: &Problem<T>, goal: &Goal) {
        self.scaling.add_new_rows(problem);
        self.goal = self.scaling.goal(goal);
        self.within = Tolerances::new(&self.goal);
        self.tableau.positions.resize(goal.bounds.len(), Position::Waiting);
        // A waiting column counts as zero, and a waiting row adds nothing to the objective.
        let needed = |&id: &usize| {
            if id < problem.width() {
                goal.bounds[id].excess(0.0) != 0.0
            } else {
                goal.costs[id] != 0.0
            }
        };
        self.load(problem, (0..goal.bounds.len()).filter(needed).collect());
        for variable in self.tableau.variables_mut() {
            if let Some(&bounds) = self.goal.bounds.get(variable.id) {
                variable.bounds = bounds;
                variable.cost = self.goal.costs[variable.id];
            }
        }
        self.tableau.evaluate();
        self.tableau.price(|variable| variable.cost);
    }

    /// Changes one variable's bounds, and keeps the basis.
    pub fn set_bounds(&mut self, problem: &Problem<T>, variable: usize, bounds: Interval) {
        let bounds = self.scaling.bounds(variable, bounds);
        if variable < problem.width() && bounds.excess(0.0) != 0.0 {
            self.load(problem, vec![variable]);
        }
        self.goal.bounds[variable] = bounds;
        match self.tableau.positions[variable] {
            Position::Row(row) => self.tableau.basic[row].bounds = bounds,
            Position::Column(column) => {
                self.tableau.nonbasic[column].bounds = bounds;
                self.tableau.move_to(column, self.tableau.nonbasic[column].place);
            }
            Position::Waiting => {}
        }
    }

    /// Pivots to a verdict on the whole problem, unless that takes more than `most_steps`.
    pub fn resume(&mut self, problem: &Problem<T>, most_steps: usize) -> End {
        let mut steps_left = most_steps;
        loop {
            let mut walk = Walk::new(&mut self.tableau, self.within, self.rule, steps_left);
            let end = walk.solve();
            steps_left = walk.steps_left;
            let objections = Waiting { engine: self, problem }.objections(end);
            if objections.is_empty() {
                return end;
            }
            self.load(problem, objections);
        }
    }

    /// Loads those of these variables that wait.
    pub(super) fn load(&mut self, problem: &Problem<T>, mut ids: Vec<usize>) {
        ids.sort_unstable();
        ids.dedup();
        ids.retain(|&id| self.tableau.positions[id] == Position::Waiting);
        let n = problem.width();
        let new_columns = ids.iter().filter(|&&id| id < n).count();
        if new_columns > 0 && (self.tableau.nonbasic.len() + new_columns) as f64 > MANY * n as f64 {
            ids.retain(|&id| id >= n);
            ids.extend((0..n).filter(|&j| self.tableau.positions[j] == Position::Waiting));
        }
        let variables = ids.iter().map(|&id| self.fresh(id)).collect();
        Loader { tableau: &mut self.tableau, problem, units: &self.scaling.units }.load(variables);
    }

    /// The variable as it would stand if it were nonbasic and nothing had been swapped.
    pub(super) fn fresh(&self, id: usize) -> Variable {
        Variable::new(id, rank(self.seed, id), self.goal.bounds[id], self.goal.costs[id])
    }

    /// The value of a column, or of a loaded row.
    pub fn value(&self, variable: usize) -> f64 {
        self.tableau.find(variable).map_or(0.0, |v| v.value * self.scaling.units[variable])
    }

    /// What the objective gains as the variable rises by one. It is zero unless that is loaded.
    pub fn reduced_cost(&self, variable: usize) -> f64 {
        self.tableau.find(variable).map_or(0.0, |v| v.gain / self.scaling.units[variable])
    }

    pub fn objective(&self) -> f64 {
        let variables = self.tableau.basic.iter().chain(&self.tableau.nonbasic);
        variables.map(|variable| variable.cost * variable.value).sum()
    }

    /// How fast `variable` changes as the `nonbasic` one rises, if both are loaded.
    pub fn rate(&self, variable: usize, nonbasic: usize) -> f64 {
        let units = &self.scaling.units;
        match (self.tableau.positions[variable], self.tableau.positions[nonbasic]) {
            _ if variable == nonbasic => 1.0,
            (Position::Row(row), Position::Column(column)) => {
                self.tableau.matrix.get(row, column).to_f64() * units[variable] / units[nonbasic]
            }
            _ => 0.0,
        }
    }

    pub fn pivots(&self) -> usize {
        self.tableau.swaps
    }
}
