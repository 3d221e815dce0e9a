//! Solves a model with the dense core.

use super::super::simplex::{MAX_CELLS, NoOptimum, Simplex};
use super::{Constraint, Expr, Model, NoSolution, Solution};
use std::ops::RangeBounds;

impl Model {
    /// Solves the model with the dense [`Simplex`], which checks the answer.
    ///
    /// # Panics
    /// At once, if the model needs more than [`MAX_CELLS`]. A range or an equality takes two rows, a
    /// finite upper bound one, and a variable that may have either sign two columns.
    pub fn solve(&self) -> Result<Solution, NoSolution> {
        solve(self, &mut None)
    }
}

/// A model that is solved again and again, each time from the last basis.
///
/// ```
/// use cp_simplex::model::{Model, Solver};
///
/// let mut model = Model::new();
/// let (x, y) = (model.var(0.0..), model.var(1.0..));
/// model.constrain(x + y, ..=4.0);
/// let mut solver = Solver::new(model);
/// solver.maximize(x);
/// assert_eq!(solver.solve().unwrap().value, 3.0);
/// solver.constrain(y - x, 0.0..);
/// assert_eq!(solver.solve().unwrap().value, 2.0);
/// ```
#[derive(Clone)]
pub struct Solver {
    model: Model,
    state: Option<(Form, Simplex<'static>)>,
}

impl Solver {
    /// Takes over the model. Its variables and constraints stay valid.
    pub fn new(model: Model) -> Self {
        Self { model, state: None }
    }

    /// As [`Model::constrain`].
    pub fn constrain(&mut self, expr: impl Into<Expr>, range: impl RangeBounds<f64>) -> Constraint {
        self.model.constrain(expr, range)
    }

    /// As [`Model::maximize`].
    pub fn maximize(&mut self, expr: impl Into<Expr>) {
        self.model.maximize(expr)
    }

    /// As [`Model::minimize`].
    pub fn minimize(&mut self, expr: impl Into<Expr>) {
        self.model.minimize(expr)
    }

    /// As [`Model::solve`], but from the last basis, whatever its outcome was.
    pub fn solve(&mut self) -> Result<Solution, NoSolution> {
        if let (Some((form, lp)), false) = (&mut self.state, self.model.has_empty_range()) {
            let (a, b) = form.new_rows(&self.model);
            a.iter().zip(b).for_each(|(row, limit)| lp.add_row(row, limit));
            lp.set_objective(&form.objective(&self.model.cost, self.model.sign()));
        }
        solve(&self.model, &mut self.state)
    }
}

fn solve(
    model: &Model,
    state: &mut Option<(Form, Simplex<'static>)>,
) -> Result<Solution, NoSolution> {
    if model.has_empty_range() {
        return Err(NoSolution::Infeasible);
    }
    let start = |shifted| {
        let mut form = Form::new(model, shifted);
        let ((a, b), c) = (form.new_rows(model), form.objective(&model.cost, model.sign()));
        (form, Simplex::from_rows(a.into_iter().map(Into::into).collect(), &b, &c))
    };
    loop {
        let (form, lp) = state.get_or_insert_with(|| start(true));
        let shifted = form.parts.iter().any(|part| part.shift != 0.0);
        match lp.solve() {
            Ok(best) => {
                let mut duals = vec![0.0; model.rows.len()];
                for (&(i, sign, _), y) in
                    form.sides.iter().zip(best.y).filter(|p| p.0.0 < model.rows.len())
                {
                    duals[i] += model.sign() * sign * y;
                }
                return Ok(model.solution(form.point(&best.x), duals));
            }
            Err(NoOptimum::Unbounded { .. }) => return Err(NoSolution::Unbounded),
            Err(NoOptimum::Infeasible { y }) if !shifted || form.proves(&y) => {
                return Err(NoSolution::Infeasible);
            }
            Err(_) if !shifted => return Err(NoSolution::Uncertain),
            // Rounding in the shift may be the cause.
            Err(_) => *state = None,
        }
        *state = Some(start(false));
    }
}

/// A model as a x ≤ b, x ≥ 0.
#[derive(Clone)]
pub struct Form {
    parts: Vec<Part>,
    /// For each row: its constraint, its sign, and its limit widened by what shifting may have rounded.
    sides: Vec<(usize, f64, f64)>,
    pending: Vec<(usize, f64, f64)>, // bounds: variable, sign, limit
    columns: usize,
    done: usize,
}

/// A variable is shift + x[plus] − x[minus]. Shifts never cross zero, so a huge bound costs no precision.
#[derive(Clone)]
struct Part {
    shift: f64,
    plus: Option<usize>,
    minus: Option<usize>,
}

impl Form {
    pub fn new(model: &Model, shifted: bool) -> Self {
        let mut form = Self { parts: vec![], sides: vec![], pending: vec![], columns: 0, done: 0 };
        for (j, &(low, high)) in model.bounds.iter().enumerate() {
            let shift =
                Some(0f64.clamp(low, high)).filter(|v| shifted && v.abs() < 1e30).unwrap_or(0.0);
            let mut column = |sign: f64, end: f64| {
                let moves = sign * end > sign * shift;
                form.pending.extend((end.is_finite() && end != shift).then_some((
                    j,
                    sign,
                    sign * end,
                )));
                form.columns += usize::from(moves);
                moves.then(|| form.columns - 1)
            };
            let (plus, minus) = (column(1.0, high), column(-1.0, low));
            form.parts.push(Part { shift, plus, minus });
        }
        form
    }

    /// The rows that earlier calls have not returned.
    pub fn new_rows(&mut self, model: &Model) -> (Vec<Vec<f64>>, Vec<f64>) {
        let ends = |i: usize| [(i, 1.0, model.ranges[i].1), (i, -1.0, -model.ranges[i].0)];
        let sides: Vec<_> = (self.done..model.rows.len())
            .flat_map(ends)
            .filter(|side| side.2.is_finite())
            .collect();
        let (m, n) = (self.sides.len() + sides.len() + self.pending.len(), self.columns);
        let fits = (m + 2).saturating_mul(n + 2) <= MAX_CELLS;
        assert!(
            fits,
            "model: {} rows of {} columns pass the dense limit of 2^28 cells; use sparse::solve",
            m, n
        );
        let (mut a, mut b, bounds) = (vec![], vec![], self.pending.split_off(0));
        for (k, &(index, sign, limit)) in sides.iter().chain(&bounds).enumerate() {
            let own = [(index, 1.0)];
            let (row, terms) = if k < sides.len() {
                (index, &model.rows[index][..])
            } else {
                (usize::MAX, &own[..])
            };
            let moved = terms.iter().map(|&(j, a)| sign * a * self.parts[j].shift);
            let (rest, size) =
                moved.fold((limit, 0.0), |(rest, size), v| (rest - v, size + v.abs()));
            self.sides.push((row, sign, rest + 1e-9 * size));
            a.push(self.row(terms.iter().copied(), sign));
            b.push(rest);
        }
        self.done = model.rows.len();
        (a, b)
    }

    pub fn row(&self, terms: impl IntoIterator<Item = (usize, f64)>, sign: f64) -> Vec<f64> {
        let mut row = vec![0.0; self.columns];
        for (j, a) in terms {
            self.parts[j].plus.iter().for_each(|&k| row[k] = sign * a);
            self.parts[j].minus.iter().for_each(|&k| row[k] = -sign * a);
        }
        row
    }

    pub fn objective(&self, cost: &[f64], sign: f64) -> Vec<f64> {
        self.row(cost.iter().copied().enumerate(), sign)
    }

    pub fn point(&self, x: &[f64]) -> Vec<f64> {
        let get = |column: Option<usize>| column.map_or(0.0, |k| x[k]);
        self.parts.iter().map(|part| part.shift + (get(part.plus) - get(part.minus))).collect()
    }

    /// Whether a Farkas vector still holds with the limits widened.
    fn proves(&self, farkas: &[f64]) -> bool {
        self.sides.iter().zip(farkas).map(|(side, y)| side.2 * y).sum::<f64>() < 0.0
    }
}
