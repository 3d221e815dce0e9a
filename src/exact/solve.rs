//! Solves a model exactly.

use super::super::model::{Constraint, Expr, Handles, Model, NoSolution, Var};
use super::super::problem::{Interval, Problem};
use super::dual::{DualVerdict, VariableBounds};
use super::guess::{find_feasible, guess_and_prove};
use super::ratio::Ratio;
use super::rational::RationalProblem;
use std::ops::Index;

/// As `Model::solve`, but the value, the point and the duals are exact. It is never `Uncertain`.
///
/// A model holds `f64`. A whole number is read as it stands, and any other as the shortest decimal
/// that rounds to it, which is what `{}` prints. So 0.1 is 1/10, and every decimal of up to 15 digits
/// means what it says.
///
/// No rounding is forgiven or undone. `x / 3.0` has the coefficient 0.3333333333333333, a product
/// past 2^53 has lost its last digits, and an excluded end lies one float inside. So clear
/// denominators yourself and write `..=`, or give [`maximize`](super::maximize) fractions.
///
/// # Panics
/// If the model has an integer variable, or is too large for [`maximize`](super::maximize).
///
/// # Complexity
/// That of [`maximize`](super::maximize), with one row a constraint and one column a variable,
/// whatever their bounds.
///
/// ```
/// use cp_simplex::{exact, model::Model};
///
/// let mut model = Model::new();
/// let x = model.var(..);
/// let floor = model.at_least(3 * x, 0.1);
/// model.minimize(x + 1);
/// let solution = exact::solve(&model).unwrap();
/// assert_eq!(solution.value.to_string(), "31/30");
/// assert_eq!(format!("{} {}", solution[x], solution.dual(floor)), "1/30 1/3");
/// ```
#[track_caller]
pub fn solve(model: &Model) -> Result<Solution, NoSolution> {
    model.assert_continuous("exact");
    let problem = model.problem();
    if problem.intervals().any(Interval::holds_nothing) {
        return Err(NoSolution::Infeasible);
    }
    let problem = read_problem(problem);
    let (values, reduced_costs) = match guess_and_prove(&problem, &problem.costs) {
        DualVerdict::Optimal { values, reduced_costs } => (values, reduced_costs),
        DualVerdict::Ray(_) if matches!(find_feasible(&problem), DualVerdict::Optimal { .. }) => {
            return Err(NoSolution::Unbounded);
        }
        _ => return Err(NoSolution::Infeasible),
    };
    // The problem is a maximisation, so its value and duals take the model's sign.
    let signed = |number: Ratio| if model.sign() < 0.0 { -number } else { number };
    Ok(Solution {
        value: signed(problem.objective(&values)) + read_number(model.constant()),
        values,
        duals: problem.duals(&reduced_costs).into_iter().map(signed).collect(),
        reduced_costs: reduced_costs.into_iter().map(signed).collect(),
        handles: model.handles(),
    })
}

/// An exact optimum, with the methods of a model's own solution. `solution[x]` is the value of a
/// variable.
///
/// # Panics
/// Its methods panic on a variable or constraint that the model did not have when it was solved.
#[derive(Clone, Debug)]
pub struct Solution {
    /// The optimal value of the objective, with its constant.
    pub value: Ratio,
    duals: Vec<Ratio>,
    // These two start with the columns.
    values: Vec<Ratio>,
    reduced_costs: Vec<Ratio>,
    handles: Handles,
}

impl Solution {
    /// The value of any expression at this point. Its numbers are read as [`solve`] reads them.
    pub fn eval(&self, expr: impl Into<Expr>) -> Ratio {
        let (terms, constant) = expr.into().resolve(&self.handles, format_args!("the expression"));
        let sum: Ratio = terms.iter().map(|&(j, a)| read_number(a) * &self.values[j]).sum();
        sum + read_number(constant.value())
    }

    /// How fast the optimum changes as the constraint's binding end rises.
    pub fn dual(&self, constraint: Constraint) -> Ratio {
        self.duals[self.handles.row(constraint)].clone()
    }

    /// The variable's cost less the duals times its column.
    pub fn reduced_cost(&self, var: Var) -> Ratio {
        self.reduced_costs[self.handles.column(var)].clone()
    }
}

impl Index<Var> for Solution {
    type Output = Ratio;
    fn index(&self, var: Var) -> &Ratio {
        &self.values[self.handles.column(var)]
    }
}

impl Index<&Var> for Solution {
    type Output = Ratio;
    fn index(&self, var: &Var) -> &Ratio {
        &self[*var]
    }
}

fn read_problem(problem: &Problem) -> RationalProblem {
    let end = |end: f64| end.is_finite().then(|| read_number(end));
    let interval = |&Interval { low, high }| VariableBounds::new(end(low), end(high));
    let costs = problem.costs.iter().copied().map(read_number).collect();
    let bounds = problem.bounds.iter().map(interval).collect();
    let mut rational = RationalProblem::new(costs, bounds, problem.height());
    for (row, range) in problem.rows.iter().zip(&problem.ranges) {
        rational.add_row(row.terms().map(|(j, a)| (j, read_number(a))), interval(range));
    }
    rational
}

/// A finite number: exactly if it is whole, and otherwise as its shortest decimal.
fn read_number(number: f64) -> Ratio {
    if number.fract() == 0.0 && number.abs() < i64::MAX as f64 {
        return Ratio::from(number as i64);
    }
    // `{}` would end a large whole number with zeros.
    let text = if number.fract() == 0.0 { format!("{:.0}", number) } else { number.to_string() };
    text.parse().expect("a model's numbers are finite")
}
