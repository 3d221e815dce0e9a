//! The model: variables, constraints and an objective, kept as a problem that solvers read.

use super::super::dictionary::{Answer, NoOptimum, Optimum};
use super::super::problem::{Interval, Problem, Row};
use super::expr::Expr;
use super::granularity::{Granularity, count_in_steps};
use super::handle::{Constraint, Handles, Var};
use super::range::{OpenEnds, split_range};
use super::solution::{NoSolution, Solution};
use super::total::Total;
use std::ops::RangeBounds;

/// This share of a row's norm is more than another solver's tolerance for a nearly whole value.
const STRICT_MARGIN: f64 = 1e-4;

/// A linear program, perhaps with integer variables.
///
/// `Display` writes it in CPLEX LP format, with variables `x0, x1, …` and constraints `c0, c1, …` in order
/// of creation. A row of integer variables is written in whole numbers where it can be, so `0.5 * (x + y)`
/// in `..2.5` becomes `x + y <= 4`. The format has no strict rows: if the ratios of the coefficients have no
/// common denominator up to a million, an excluded end moves inside by 1e-4 of their norm.
///
/// # Panics
/// Its methods panic on a NaN, an infinite coefficient or constant, or a variable of another model.
#[derive(Clone, Debug, Default)]
pub struct Model {
    handles: Handles,
    /// The model as a maximisation: a minimised objective is negated, and its constant left out.
    problem: Problem<'static>,
    constant: f64,
    maximizing: bool,
    // One a variable.
    integer: Vec<bool>,
    open_bounds: Vec<OpenEnds>,
    // One a constraint.
    open_ends: Vec<OpenEnds>,
    /// [`for_lp_file`](Self::for_lp_file), once there is an integer. A bundle without one thus leaves it out.
    pub(super) prepare_lp_file: Option<fn(Self) -> Self>,
}

impl Model {
    /// A model with no variables, which minimises 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a variable: `0.0..` is non-negative, `..` is free and `2.0..=2.0` is fixed.
    pub fn var(&mut self, bounds: impl RangeBounds<f64>) -> Var {
        let (closed, open) =
            split_range(bounds, Total::default(), "variable", self.problem.width());
        self.problem.bounds.push(closed);
        self.problem.costs.push(0.0);
        self.open_bounds.push(open);
        self.integer.push(false);
        self.handles.new_var()
    }

    /// Adds a variable that takes only whole values.
    ///
    /// Solve such a model with `branch::Search`. The LP solvers panic on it, but take its
    /// [`relaxation`](Self::relaxation).
    pub fn integer(&mut self, bounds: impl RangeBounds<f64>) -> Var {
        let var = self.var(bounds);
        self.make_integer(var);
        var
    }

    pub(crate) fn make_integer(&mut self, var: Var) {
        let j = self.index(var);
        self.integer[j] = true;
        self.prepare_lp_file = Some(Self::for_lp_file);
    }

    pub(super) fn set_bounds(&mut self, var: Var, bounds: impl RangeBounds<f64>) {
        let j = self.index(var);
        let (closed, open) = split_range(bounds, Total::default(), "variable", j);
        self.problem.bounds[j] = closed;
        self.open_bounds[j] = open;
    }

    /// Requires `expr` to lie in `range`: `..=b` is ≤, `b..` is ≥ and `b..=b` is =.
    ///
    /// The expression's constant is taken off each end by the rule of [`Expr`], so `x + 0.1` in `..=4.1`
    /// means x ≤ 4.
    pub fn constrain(&mut self, expr: impl Into<Expr>, range: impl RangeBounds<f64>) -> Constraint {
        let i = self.problem.height();
        let (row, constant) = expr.into().resolve(&self.handles, format_args!("constraint {}", i));
        let (closed, open) = split_range(range, constant, "constraint", i);
        self.problem.rows.push(Row::sparse(&row));
        self.problem.ranges.push(closed);
        self.open_ends.push(open);
        self.handles.new_constraint()
    }

    /// Makes the objective the largest value of `expr`.
    pub fn maximize(&mut self, expr: impl Into<Expr>) {
        self.maximizing = true;
        self.set_objective(expr.into());
    }

    /// Makes the objective the smallest value of `expr`.
    pub fn minimize(&mut self, expr: impl Into<Expr>) {
        self.maximizing = false;
        self.set_objective(expr.into());
    }

    fn set_objective(&mut self, expr: Expr) {
        let (terms, constant) = expr.resolve(&self.handles, format_args!("the objective"));
        self.problem.costs.fill(0.0);
        for (j, cost) in terms {
            self.problem.costs[j] = self.sign() * cost;
        }
        self.constant = constant.value();
    }

    /// A copy in which every variable is continuous. This model's variables and constraints are valid in it.
    ///
    /// ```
    /// let mut model = cp_simplex::model::Model::new();
    /// let x = model.integer(0.0..);
    /// model.at_most(2 * x, 7);
    /// model.maximize(x);
    /// assert_eq!(model.relaxation().solve().unwrap()[x], 3.5);
    /// ```
    pub fn relaxation(&self) -> Self {
        let integer = vec![false; self.problem.width()];
        Self { integer, prepare_lp_file: None, ..self.clone() }
    }
}

// What the solvers read. A variable is a column `j`, and a constraint is a row `i`.
impl Model {
    pub(crate) fn problem(&self) -> &Problem<'static> {
        &self.problem
    }

    pub(crate) fn index(&self, var: Var) -> usize {
        self.handles.column(var)
    }

    pub(crate) fn handles(&self) -> Handles {
        self.handles.clone()
    }

    /// For each variable, whether it is an integer.
    pub(crate) fn integrality(&self) -> &[bool] {
        &self.integer
    }

    pub(crate) fn open_ends(&self, i: usize) -> OpenEnds {
        self.open_ends[i]
    }

    pub(crate) fn constant(&self) -> f64 {
        self.constant
    }

    /// The factor that turns the objective into one to maximise.
    pub(crate) fn sign(&self) -> f64 {
        if self.maximizing { 1.0 } else { -1.0 }
    }

    /// The same model with whole bounds on its integers. Each row whose sum moves in steps counts
    /// them, between whole and included ends.
    pub(crate) fn with_whole_limits(mut self) -> Self {
        for (j, bounds) in self.problem.bounds.iter_mut().enumerate() {
            *bounds = bounds.uncrossed();
            if self.integer[j] {
                *bounds = Granularity::ONE.steps_allowed(*bounds, self.open_bounds[j]);
            }
        }
        for (i, range) in self.problem.ranges.iter_mut().enumerate() {
            *range = range.uncrossed();
            if let Some(step) = count_in_steps(&mut self.problem.rows[i], &self.integer) {
                *range = step.steps_allowed(*range, self.open_ends[i]);
                self.open_ends[i] = OpenEnds { low: None, high: None };
            }
        }
        self
    }

    /// The same model for a solver with tolerances. A row of integers that has no steps is divided
    /// by its smallest entry. If that gives it none either, an excluded end moves well inside.
    fn for_lp_file(self) -> Self {
        let mut model = self.with_whole_limits();
        let Self { problem, integer, open_ends, .. } = &mut model;
        for (i, row) in problem.rows.iter_mut().enumerate() {
            let is_mixed = row.terms().any(|(j, _)| !integer[j]);
            if is_mixed || count_in_steps(row, integer).is_some() {
                continue;
            }
            let unit = row.terms().map(|(_, a)| a.abs()).fold(f64::MAX, f64::min);
            *row = Row::Sparse(row.terms().map(|(j, a)| (j, a / unit)).collect());
            let closed = problem.ranges[i].in_units(unit);
            let low = open_ends[i].low.map(|end| end / unit);
            let high = open_ends[i].high.map(|end| end / unit);
            let margin = STRICT_MARGIN * row.norm();
            problem.ranges[i] = match count_in_steps(row, integer) {
                Some(step) => step.steps_allowed(closed, OpenEnds { low, high }),
                None => Interval {
                    low: low.map_or(closed.low, |end| end + margin),
                    high: high.map_or(closed.high, |end| end - margin),
                },
            };
        }
        model
    }

    /// Keeps an LP solver from dropping a requirement in silence.
    #[track_caller]
    pub(crate) fn assert_continuous(&self, solver: &str) {
        if let Some(j) = self.integer.iter().position(|&integer| integer) {
            panic!(
                "{}: variable {} is an integer; use branch::Search, or solve model.relaxation()",
                solver, j
            );
        }
    }

    /// Restates a checked answer to [`problem`](Self::problem) in the model's own terms.
    pub(crate) fn interpret(&self, answer: Answer<f64>) -> Result<Solution, NoSolution> {
        match answer {
            Ok(Optimum { value, x, y }) => Ok(self.solution(value, x, y)),
            Err(NoOptimum::Infeasible { .. }) => Err(NoSolution::Infeasible),
            Err(NoOptimum::Unbounded { .. }) => Err(NoSolution::Unbounded),
            Err(NoOptimum::Uncertain(_)) => Err(NoSolution::Uncertain),
        }
    }

    /// The model's view of a point `x` of [`problem`](Self::problem), with its value and duals there.
    pub(crate) fn solution(&self, value: f64, x: Vec<f64>, y: Vec<f64>) -> Solution {
        let mut reduced_costs = self.problem.costs.clone();
        for (row, &dual) in self.problem.rows.iter().zip(&y) {
            row.add_to(&mut reduced_costs, -dual);
        }
        // Adding 0.0 turns −0.0 into 0.0.
        let signed = |number: f64| self.sign() * number + 0.0;
        Solution {
            value: signed(value) + self.constant,
            x,
            duals: y.into_iter().map(signed).collect(),
            reduced_costs: reduced_costs.into_iter().map(signed).collect(),
            handles: self.handles.clone(),
        }
    }
}
