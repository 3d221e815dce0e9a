//! A dictionary whose variables have bounds: `basic = matrix · nonbasic`, in scaled units.
//!
//! It need not hold every variable. A *lazy* row is basic and has no cost, and a lazy column is
//! nonbasic at zero. Either can be loaded at any time.

use super::super::dictionary::{Float, zero};
use super::super::problem::{BasisStatus, Interval, LANES, Problem, Side, larger, multiply};
use super::super::ratio_test::RatioTest;
use super::matrix::Matrix;

#[derive(Clone, Copy)]
pub struct Variable {
    /// The bounds and the cost are in this unit.
    pub unit: f64,
    pub bounds: Interval,
    pub cost: f64,
    pub status: BasisStatus,
    pub is_loaded: bool,
    /// If it is loaded: its row if it is basic, and otherwise its column.
    pub index: usize,
}

impl Variable {
    pub fn is_basic(&self) -> bool {
        self.status == BasisStatus::Basic
    }

    /// Its value, if it is nonbasic.
    pub fn value(&self) -> f64 {
        self.bounds.value_at(self.status)
    }

    /// How far a nonbasic variable can move in the direction of this sign.
    pub fn room(&self, direction: f64) -> f64 {
        self.bounds.room(self.value(), direction)
    }
}

/// A row or a column. The basis is optimal when the value of each lies within its bounds.
///
/// A column is a row of the dual dictionary. So its value is its variable's reduced cost, and its
/// bounds are the signs that this may have at an optimum.
#[derive(Clone, Copy)]
pub struct Line {
    pub id: usize,
    pub value: f64,
    pub bounds: Interval,
}

impl Line {
    pub fn infeasibility(&self) -> f64 {
        self.bounds.excess(self.value)
    }

    /// How far the value lies outside its bounds. Inside, it is minus the distance to the nearer.
    pub fn violation(&self) -> f64 {
        larger(self.value - self.bounds.high, self.bounds.low - self.value)
    }
}

/// The tableau, with all that decides the next step on it.
#[derive(Clone)]
pub struct DenseEngine<T: Float = f64> {
    /// Numbered as in [`Problem`].
    pub(super) variables: Vec<Variable>,
    pub(super) rows: Vec<Line>,
    pub(super) columns: Vec<Line>,
    pub(super) matrix: Matrix<T>,
    /// The size of an ordinary value on each side.
    pub(super) typical: [f64; 2],
    /// Whether some values or reduced costs are not the true ones.
    pub(super) is_shifted: bool,
    /// Chooses an infeasible line of one side, and gives it with the ratio test of its step.
    pub(super) rule: fn(&Self, Side) -> Option<(usize, RatioTest)>,
    /// For the order in which a rule of the caller's choice breaks ties.
    pub(super) seed: Option<u64>,
    pub(super) pivots: usize,
}

impl<T: Float> DenseEngine<T> {
    /// The rows have the primal values, and the columns the dual ones.
    pub(super) fn lines(&self, side: Side) -> &[Line] {
        side.choose(&self.rows, &self.columns)
    }

    pub(super) fn lines_mut(&mut self, side: Side) -> &mut Vec<Line> {
        side.choose(&mut self.rows, &mut self.columns)
    }

    /// A variable's line, with this value.
    pub(super) fn line(&self, id: usize, value: f64) -> Line {
        let x = self.variables[id];
        let bounds = if x.is_basic() { x.bounds } else { x.bounds.optimal_reduced_costs(x.status) };
        Line { id, value, bounds }
    }

    /// The value of some `x[j]`, or of a loaded row, in the caller's units.
    pub fn value(&self, id: usize) -> f64 {
        let x = &self.variables[id];
        x.unit * if x.is_basic() { self.rows[x.index].value } else { x.value() }
    }

    /// For each line of this side, the sum of its entries, each times the `factor` of the variable
    /// on the line that crosses there.
    pub(super) fn combine(&self, side: Side, factor: impl Fn(usize) -> T) -> Vec<T> {
        let factors: Vec<T> = self.lines(side.other()).iter().map(|line| factor(line.id)).collect();
        // A row may be padded to a whole block.
        multiply(&self.matrix.rows, side, &factors, self.columns.len() + LANES)
    }

    /// Computes all values and reduced costs afresh, from the bounds, the costs and the matrix.
    pub(super) fn recompute(&mut self) {
        for side in [Side::Primal, Side::Dual] {
            let given =
                |id: usize| side.choose(self.variables[id].value(), self.variables[id].cost);
            let sums = self.combine(side, |id| T::from(given(id)));
            // A reduced cost also has its own variable's cost in it.
            let lines = self.lines(side).iter().zip(sums).map(|(&Line { id, .. }, sum)| {
                self.line(id, sum.to_f64() + side.choose(0.0, given(id)))
            });
            *self.lines_mut(side) = lines.collect();
        }
        self.is_shifted = false;
    }

    /// Moves a column's variable to its bound in the direction of this sign. The rows follow.
    pub(super) fn flip(&mut self, j: usize, direction: f64) {
        let Line { id, value, .. } = self.columns[j];
        let step = self.variables[id].room(direction).copysign(direction);
        self.variables[id].status = BasisStatus::towards(direction);
        self.columns[j] = self.line(id, value);
        add_to_values(&mut self.rows, &self.matrix.entries(Side::Dual, j), step);
    }

    /// Exchanges the variables of a row and a column. The one that leaves the basis gets this
    /// status.
    pub(super) fn pivot(&mut self, i: usize, j: usize, status: BasisStatus) {
        let (leaving, entering) = (self.rows[i], self.columns[j]);
        let mut row = self.matrix.entries(Side::Primal, i);
        let mut column = self.matrix.entries(Side::Dual, j);
        let pivot = self.matrix.get(i, j).to_f64();
        let primal_step = (leaving.bounds.value_at(status) - leaving.value) / pivot;
        let dual_step = entering.value / pivot;
        add_to_values(&mut self.rows, &column, primal_step);
        add_to_values(&mut self.columns, &row, -dual_step);
        // Going to and fro, each pivot starts on the rows that the last one left in the cache.
        if self.pivots % 2 == 0 {
            column.reverse();
        }
        self.matrix.pivot(i, j, &mut row, &mut column);

        let value = self.variables[entering.id].value() + primal_step;
        self.rows[i] = self.place(entering.id, BasisStatus::Basic, i, value);
        self.columns[j] = self.place(leaving.id, status, j, dual_step);
        self.pivots += 1;
    }

    pub(super) fn place(
        &mut self,
        id: usize,
        status: BasisStatus,
        index: usize,
        value: f64,
    ) -> Line {
        self.variables[id] = Variable { status, is_loaded: true, index, ..self.variables[id] };
        self.line(id, value)
    }

    /// Loads those of these variables that are lazy, and computes all values afresh.
    pub(super) fn load(&mut self, problem: &Problem<T>, ids: &[usize]) {
        let (old_height, old_width) = (self.rows.len(), self.columns.len());
        for &id in ids {
            let x = self.variables[id];
            if !x.is_loaded {
                let side = if x.is_basic() { Side::Primal } else { Side::Dual };
                let line = self.place(id, x.status, self.lines(side).len(), 0.0);
                self.lines_mut(side).push(line);
            }
        }
        self.matrix.grow(self.rows.len(), self.columns.len());
        self.add_entries(problem, old_height, old_width);
        self.recompute();
    }

    /// Adds the problem's entries that lie in a new row or a new column.
    ///
    /// An active row must keep its value, so its column makes up for new terms. In a new row, each
    /// basic variable is replaced by its own row, once that is complete.
    fn add_entries(&mut self, problem: &Problem<T>, old_height: usize, old_width: usize) {
        let mut substitutions = vec![vec![]; old_height];
        let mut terms = vec![];
        for (row, sum) in problem.rows.iter().zip(&self.variables[problem.width()..]) {
            let is_new = sum.is_basic() && sum.index >= old_height;
            let missing_columns = if is_new { 0 } else { old_width }..self.columns.len();
            if !sum.is_loaded || missing_columns.is_empty() {
                continue;
            }
            let (factors, scale) = match sum.status {
                BasisStatus::Basic => (vec![(sum.index, T::from(1.0))], 1.0 / sum.unit),
                _ => (self.matrix.entries(Side::Dual, sum.index), -1.0 / sum.unit),
            };
            terms.clear();
            row.for_each(|j, entry| {
                let x = &self.variables[j];
                let term = entry * T::from(x.unit * scale);
                if !x.is_loaded || entry == zero() {
                    return;
                }
                if !x.is_basic() && missing_columns.contains(&x.index) {
                    terms.push((x.index, term));
                } else if is_new {
                    substitutions[x.index].push((sum.index, term));
                }
            });
            self.matrix.add_product(&factors, &terms, None);
        }
        for (k, factors) in substitutions.iter().enumerate().filter(|(_, all)| !all.is_empty()) {
            self.matrix.add_product(factors, &self.matrix.entries(Side::Primal, k), None);
        }
    }
}

pub fn add_to_values<T: Float>(lines: &mut [Line], rates: &[(usize, T)], step: f64) {
    for &(k, rate) in rates {
        lines[k].value += rate.to_f64() * step;
    }
}
