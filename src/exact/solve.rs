//! Solves a model exactly, by restating it as `a u ≤ b`, `u ≥ 0`.

use super::super::model::{Constraint, Expr, Handles, Model, NoSolution, Var};
use super::super::problem::{Interval, Problem};
use super::{NoOptimum, Ratio, maximize_rows};
use std::ops::Index;

/// As `Model::solve`, but the value, the point and the duals are exact. It is never `Uncertain`.
///
/// A model holds `f64`. A whole number is read as it stands, and any other as the shortest decimal
/// that rounds to it, which is what `{}` prints. So 0.1 is 1/10, and every decimal of up to 15 digits
/// means what it says.
///
/// No rounding is forgiven or undone. `x / 3.0` has the coefficient 0.3333333333333333, a product
/// past 2^53 has lost its last digits, and an excluded end lies a hair inside. So clear denominators
/// yourself and write `..=`, or give [`maximize`](super::maximize) fractions.
///
/// # Panics
/// If the model has an integer variable, or is too large for [`maximize`](super::maximize).
///
/// # Complexity
/// That of [`maximize`](super::maximize), with a row for each finite end of a constraint and for
/// each variable with two bounds, and with two columns for a free variable.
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
    if problem.intervals().any(Interval::is_empty) {
        return Err(NoSolution::Infeasible);
    }
    let form = Form::new(problem);
    let (costs, _) = form.restate(problem.costs.iter().copied().enumerate());
    let rows = form.inequalities.iter().map(|inequality| form.row(inequality));
    let best = match maximize_rows(rows, costs) {
        Ok(best) => best,
        Err(NoOptimum::Infeasible { .. }) => return Err(NoSolution::Infeasible),
        Err(NoOptimum::Unbounded { .. }) => return Err(NoSolution::Unbounded),
        Err(NoOptimum::Uncertain(_)) => return Err(NoSolution::Uncertain),
    };

    // The problem is a maximisation, so its costs and duals take the model's sign.
    let x = form.point(&best.x);
    let costs: Vec<_> = problem.costs.iter().map(|&cost| read(model.sign() * cost)).collect();
    let gain: Ratio = costs.iter().zip(&x).map(|(cost, x)| cost * x).sum();
    let mut duals = vec![Ratio::default(); problem.height()];
    for (inequality, y) in form.inequalities.iter().zip(&best.y) {
        if let Some(i) = inequality.variable.checked_sub(problem.width()) {
            duals[i] += read(model.sign() * inequality.sign) * y;
        }
    }
    let mut reduced_costs = costs;
    for (row, dual) in problem.rows.iter().zip(&duals) {
        for (j, entry) in row.terms() {
            reduced_costs[j] -= read(entry) * dual;
        }
    }
    let value = gain + read(model.constant());
    Ok(Solution { value, x, duals, reduced_costs, handles: model.handles() })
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
    x: Vec<Ratio>,
    duals: Vec<Ratio>,
    reduced_costs: Vec<Ratio>,
    handles: Handles,
}

impl Solution {
    /// The value of any expression at this point. Its numbers are read as [`solve`] reads them.
    pub fn eval(&self, expr: impl Into<Expr>) -> Ratio {
        let (terms, constant) = expr.into().resolve(&self.handles, format_args!("the expression"));
        terms.iter().map(|&(j, a)| read(a) * &self.x[j]).sum::<Ratio>() + read(constant.value())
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
        &self.x[self.handles.column(var)]
    }
}

impl Index<&Var> for Solution {
    type Output = Ratio;
    fn index(&self, var: &Var) -> &Ratio {
        &self[*var]
    }
}

/// A problem in terms of non-negative `u`, with only ≤ rows.
struct Form<'a> {
    problem: &'a Problem<'a>,
    substitutions: Vec<Substitution>,
    width: usize,
    inequalities: Vec<Inequality>,
}

/// A column is `origin + u[up] − u[down]`, starting from a bound if it has one.
struct Substitution {
    origin: Ratio,
    up: Option<usize>,
    down: Option<usize>,
}

/// One end of an interval, as `sign × variable ≤ sign × end`. Variables are columns, then rows.
struct Inequality {
    variable: usize,
    sign: f64,
    end: f64,
}

impl<'a> Form<'a> {
    fn new(problem: &'a Problem<'a>) -> Self {
        let mut form = Self { problem, substitutions: vec![], width: 0, inequalities: vec![] };
        for (j, &Interval { low, high }) in problem.bounds.iter().enumerate() {
            let substitution = if low.is_finite() {
                form.add_if_finite(Inequality { variable: j, sign: 1.0, end: high });
                Substitution { origin: read(low), up: form.add_column(), down: None }
            } else if high.is_finite() {
                Substitution { origin: read(high), up: None, down: form.add_column() }
            } else {
                Substitution { origin: 0.into(), up: form.add_column(), down: form.add_column() }
            };
            form.substitutions.push(substitution);
        }
        for (variable, range) in (problem.width()..).zip(&problem.ranges) {
            form.add_if_finite(Inequality { variable, sign: 1.0, end: range.high });
            form.add_if_finite(Inequality { variable, sign: -1.0, end: range.low });
        }
        form
    }

    fn add_column(&mut self) -> Option<usize> {
        self.width += 1;
        Some(self.width - 1)
    }

    fn add_if_finite(&mut self, inequality: Inequality) {
        if inequality.end.is_finite() {
            self.inequalities.push(inequality);
        }
    }

    /// An inequality as a row over `u`, and its limit.
    fn row(&self, &Inequality { variable, sign, end }: &Inequality) -> (Vec<Ratio>, Ratio) {
        let terms = match variable.checked_sub(self.problem.width()) {
            Some(i) => self.problem.rows[i].terms().collect(),
            None => vec![(variable, 1.0)],
        };
        let (row, constant) = self.restate(terms.into_iter().map(|(j, a)| (j, sign * a)));
        (row, read(sign * end) - constant)
    }

    /// A sum of columns as coefficients of `u`, and a constant.
    fn restate(&self, terms: impl Iterator<Item = (usize, f64)>) -> (Vec<Ratio>, Ratio) {
        let mut row = vec![Ratio::default(); self.width];
        let mut constant = Ratio::default();
        for (j, a) in terms {
            let Substitution { origin, up, down } = &self.substitutions[j];
            let a = read(a);
            constant += &a * origin;
            if let Some(k) = *down {
                row[k] = -&a;
            }
            if let Some(k) = *up {
                row[k] = a;
            }
        }
        (row, constant)
    }

    fn point(&self, u: &[Ratio]) -> Vec<Ratio> {
        let part = |k: Option<usize>| k.map_or_else(Ratio::default, |k| u[k].clone());
        let value = |column: &Substitution| &column.origin + part(column.up) - part(column.down);
        self.substitutions.iter().map(value).collect()
    }
}

/// A finite number: exactly if it is whole, and otherwise as its shortest decimal.
fn read(number: f64) -> Ratio {
    // `{}` would end a large whole number with zeros.
    let text = if number.fract() == 0.0 { format!("{:.0}", number) } else { number.to_string() };
    text.parse().expect("a model's numbers are finite")
}
