//! Solves a model with the dense solver.

use super::super::simplex::Engine;
use super::{Constraint, Expr, Model, NoSolution, Solution, Var};
use std::ops::RangeBounds;

impl Model {
    /// Solves the model with the dense solver of the module `simplex`, and checks the answer.
    ///
    /// Bounds, ranges and equalities cost no extra row or column.
    ///
    /// # Panics
    /// If a variable is an integer, or if the rows and columns that the solve has to load pass
    /// [`MAX_CELLS`](super::super::simplex::MAX_CELLS).
    ///
    /// # Complexity
    /// O(loaded rows × loaded columns) memory, and at most that time a pivot.
    #[track_caller]
    pub fn solve(&self) -> Result<Solution, NoSolution> {
        self.assert_continuous("model");
        self.interpret(Engine::new(&self.problem).answer(&self.problem))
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
    /// It starts with the first solve, whose objective tells it what to load.
    engine: Option<Engine>,
}

impl Solver {
    /// Takes over the model. Its variables and constraints stay valid.
    pub fn new(model: Model) -> Self {
        Self { model, engine: None }
    }

    /// As [`Model::constrain`].
    pub fn constrain(&mut self, expr: impl Into<Expr>, range: impl RangeBounds<f64>) -> Constraint {
        self.model.constrain(expr, range)
    }

    /// As [`Model::at_most`].
    pub fn at_most(&mut self, left: impl Into<Expr>, right: impl Into<Expr>) -> Constraint {
        self.model.at_most(left, right)
    }

    /// As [`Model::at_least`].
    pub fn at_least(&mut self, left: impl Into<Expr>, right: impl Into<Expr>) -> Constraint {
        self.model.at_least(left, right)
    }

    /// As [`Model::equal`].
    pub fn equal(&mut self, left: impl Into<Expr>, right: impl Into<Expr>) -> Constraint {
        self.model.equal(left, right)
    }

    /// Replaces a variable's bounds, which are given as to [`Model::var`].
    ///
    /// ```
    /// use cp_simplex::model::{Model, Solver};
    ///
    /// let mut model = Model::new();
    /// let x = model.var(0.0..=1.0);
    /// model.maximize(x);
    /// let mut solver = Solver::new(model);
    /// assert_eq!(solver.solve().unwrap().value, 1.0);
    /// solver.set_bounds(x, ..=7.0);
    /// assert_eq!(solver.solve().unwrap().value, 7.0);
    /// ```
    pub fn set_bounds(&mut self, var: Var, bounds: impl RangeBounds<f64>) {
        self.model.set_bounds(var, bounds)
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
    #[track_caller]
    pub fn solve(&mut self) -> Result<Solution, NoSolution> {
        self.model.assert_continuous("model");
        let problem = &self.model.problem;
        let engine = self.engine.get_or_insert_with(|| Engine::new(problem));
        self.model.interpret(engine.answer(problem))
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
        let fits = (m + 2).saturating_mul(n + 2) <= (1 << 28);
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
}
