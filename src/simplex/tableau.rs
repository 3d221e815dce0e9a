//! A dictionary whose variables have bounds: `basic = matrix · nonbasic`, in scaled units.
//!
//! It need not hold every variable. A *lazy* row is basic and has no cost, and a lazy column is
//! nonbasic at zero. Either can be loaded at any time.

use super::super::dictionary::{Float, zero};
use super::super::problem::{BasisStatus, Interval, Problem, Row, Side, nonzeros};
use super::matrix::{Matrix, NO_COLUMN, Nonzeros};

#[derive(Clone, Copy)]
pub struct Variable {
    /// The bounds and the cost are in this unit.
    pub unit: f64,
    pub bounds: Interval,
    pub cost: f64,
    pub status: BasisStatus,
    /// Its row if it is basic, and otherwise its column. A lazy variable has neither.
    pub line: Option<usize>,
}

impl Variable {
    pub fn lazy(unit: f64, status: BasisStatus) -> Self {
        Self { unit, bounds: Interval::FREE, cost: 0.0, status, line: None }
    }

    pub fn is_basic(&self) -> bool {
        self.status == BasisStatus::Basic
    }

    pub fn nonbasic_value(&self) -> f64 {
        self.bounds.value_at(self.status)
    }

    /// How far a nonbasic variable can move in the direction of this sign.
    pub fn room(&self, direction: f64) -> f64 {
        self.bounds.room(self.nonbasic_value(), direction)
    }

    /// Bounds in the caller's units, in this variable's.
    pub fn scaled(&self, Interval { low, high }: Interval) -> Interval {
        Interval { low: low / self.unit, high: high / self.unit }
    }

    /// If it stood at a bound that is now infinite, it leaves that.
    pub fn set_bounds(&mut self, bounds: Interval) {
        self.bounds = bounds;
        if !self.is_basic() && self.nonbasic_value().is_infinite() {
            self.status = BasisStatus::Zero;
        }
    }
}

/// A row or a column. The basis is optimal when the value of each lies within its bounds.
///
/// A column is a row of the dual dictionary. So its value is its variable's reduced cost, and its
/// bounds are the signs that this may have at an optimum.
#[derive(Clone, Copy)]
pub struct Line {
    pub variable: usize,
    pub value: f64,
    pub bounds: Interval,
}

impl Line {
    pub fn infeasibility(&self) -> f64 {
        self.bounds.excess(self.value)
    }
}

#[derive(Clone)]
pub struct Tableau<T> {
    pub variables: Vec<Variable>,
    pub rows: Vec<Line>,
    pub columns: Vec<Line>,
    pub matrix: Matrix<T>,
}

impl<T: Float> Tableau<T> {
    /// None of the variables may be loaded.
    pub fn new(variables: Vec<Variable>) -> Self {
        Self { variables, rows: vec![], columns: vec![], matrix: Matrix::new() }
    }

    /// The rows have the primal values, and the columns the dual ones.
    pub fn lines(&self, side: Side) -> &[Line] {
        if side == Side::Primal { &self.rows } else { &self.columns }
    }

    /// The value of a column or of a loaded row, in the caller's units.
    pub fn value(&self, id: usize) -> f64 {
        let variable = &self.variables[id];
        match variable.line {
            Some(i) if variable.is_basic() => self.rows[i].value * variable.unit,
            _ => variable.nonbasic_value() * variable.unit,
        }
    }

    /// The reduced cost of a row or of a loaded column, in the caller's units.
    pub fn reduced_cost(&self, id: usize) -> f64 {
        let variable = &self.variables[id];
        match variable.line {
            Some(j) if !variable.is_basic() => self.columns[j].value / variable.unit,
            _ => 0.0,
        }
    }

    /// How fast a variable changes as the `nonbasic` one rises, if both are loaded.
    pub fn rate(&self, id: usize, nonbasic: usize) -> f64 {
        let (follower, mover) = (&self.variables[id], &self.variables[nonbasic]);
        match (follower.line, mover.line) {
            (Some(i), Some(j)) if follower.is_basic() && !mover.is_basic() => {
                self.matrix.get(i, j).to_f64() * follower.unit / mover.unit
            }
            _ if id == nonbasic => 1.0,
            _ => 0.0,
        }
    }

    /// A variable's line, with this value.
    pub fn line(&self, id: usize, value: f64) -> Line {
        let Variable { bounds, status, .. } = self.variables[id];
        let is_row = status == BasisStatus::Basic;
        let bounds = if is_row { bounds } else { bounds.optimal_reduced_costs(status) };
        Line { variable: id, value, bounds }
    }

    /// Computes all values and reduced costs afresh, from the bounds, the costs and the matrix.
    pub fn recompute(&mut self) {
        let mut values = vec![zero(); self.matrix.padded_width()];
        let mut reduced_costs = values.clone();
        for (j, column) in self.columns.iter().enumerate() {
            values[j] = T::from(self.variables[column.variable].nonbasic_value());
            reduced_costs[j] = T::from(self.variables[column.variable].cost);
        }
        for (i, entries) in self.matrix.rows.iter().enumerate() {
            let id = self.rows[i].variable;
            self.rows[i] = self.line(id, entries.dot(&values).to_f64());
            entries.add_to(&mut reduced_costs, T::from(self.variables[id].cost));
        }
        for j in 0..self.columns.len() {
            self.columns[j] = self.line(self.columns[j].variable, reduced_costs[j].to_f64());
        }
    }

    /// Changes the status or the bounds of a column's variable. The rows' values follow.
    pub fn move_nonbasic(&mut self, j: usize, moved: Variable) {
        let Line { variable: id, value: reduced_cost, .. } = self.columns[j];
        let step = moved.nonbasic_value() - self.variables[id].nonbasic_value();
        self.variables[id] = moved;
        self.columns[j] = self.line(id, reduced_cost);
        if step != 0.0 {
            add_to_values(&mut self.rows, &self.matrix.column(j), step);
        }
    }

    /// Moves a column's variable to its bound in the direction of this sign.
    pub fn flip(&mut self, j: usize, direction: f64) {
        let status = BasisStatus::towards(direction);
        self.move_nonbasic(j, Variable { status, ..self.variables[self.columns[j].variable] });
    }

    /// Exchanges the variables of a row and a column, which come with their nonzeros. The one that
    /// leaves the basis gets this status.
    pub fn pivot(
        &mut self,
        (i, row): (usize, Nonzeros<T>),
        (j, column): (usize, Nonzeros<T>),
        status: BasisStatus,
    ) {
        let (leaving, entering) = (self.rows[i], self.columns[j]);
        let pivot = self.matrix.get(i, j).to_f64();
        let primal_step = (leaving.bounds.value_at(status) - leaving.value) / pivot;
        let dual_step = entering.value / pivot;
        add_to_values(&mut self.rows, &column, primal_step);
        add_to_values(&mut self.columns, &row, -dual_step);
        self.matrix.pivot(i, j, row, column);

        let value = self.variables[entering.variable].nonbasic_value() + primal_step;
        self.place(entering.variable, BasisStatus::Basic, i);
        self.place(leaving.variable, status, j);
        self.rows[i] = self.line(entering.variable, value);
        self.columns[j] = self.line(leaving.variable, dual_step);
    }

    fn place(&mut self, id: usize, status: BasisStatus, line: usize) {
        self.variables[id].status = status;
        self.variables[id].line = Some(line);
    }

    /// Loads those of these variables that are lazy, and computes all values afresh.
    pub fn load(&mut self, problem: &Problem<T>, ids: &[usize]) {
        let (mut rows, mut columns) = (vec![], vec![]);
        for &id in ids.iter().filter(|&&id| self.variables[id].line.is_none()) {
            if id < problem.width() { &mut columns } else { &mut rows }.push(id);
        }
        self.load_columns(problem, &columns);
        self.load_rows(problem, &rows);
        self.recompute();
    }

    /// Loads lazy rows, with their values.
    pub fn load_rows(&mut self, problem: &Problem<T>, ids: &[usize]) {
        self.matrix.grow(self.rows.len() + ids.len(), self.columns.len());
        for &id in ids {
            let i = self.rows.len();
            let row = &problem.rows[id - problem.width()];
            let (value, terms) = self.substitute(row, self.variables[id].unit);
            self.matrix.add_product(&[(i, T::from(1.0))], &terms, NO_COLUMN);
            self.variables[id].line = Some(i);
            self.rows.push(self.line(id, value));
        }
    }

    /// A row's value, and its terms once each basic variable is replaced by its own row.
    fn substitute(&self, row: &Row<T>, unit: f64) -> (f64, Nonzeros<T>) {
        let (mut value, mut terms, mut sums) = (0.0, vec![], vec![]);
        for (id, entry) in row.terms() {
            let variable = &self.variables[id];
            let weight = entry * T::from(variable.unit / unit);
            value += entry.to_f64() * self.value(id);
            match variable.line {
                Some(i) if variable.is_basic() => {
                    sums.resize(self.matrix.padded_width(), zero());
                    self.matrix.rows[i].add_to(&mut sums, weight);
                }
                Some(j) => terms.push((j, weight)),
                None => {}
            }
        }
        if !sums.is_empty() {
            terms.iter().for_each(|&(j, term)| sums[j] = sums[j] + term);
            terms = nonzeros(0, &sums);
        }
        (value / unit, terms)
    }

    /// Loads lazy columns, with their reduced costs. A basic row gains its terms in them. An active
    /// row must keep its value, so its column makes up for them.
    pub fn load_columns(&mut self, problem: &Problem<T>, ids: &[usize]) {
        if ids.is_empty() {
            return;
        }
        let mut new_columns = vec![NO_COLUMN; problem.width()];
        for &id in ids {
            new_columns[id] = self.columns.len();
            self.variables[id].line = Some(self.columns.len());
            self.columns.push(self.line(id, self.variables[id].cost));
        }
        self.matrix.grow(self.rows.len(), self.columns.len());
        let mut terms = vec![];
        for (row, sum) in problem.rows.iter().zip(&self.variables[problem.width()..]) {
            let (factors, scale, price) = match sum.line {
                Some(i) if sum.is_basic() => (vec![(i, T::from(1.0))], 1.0, sum.cost),
                Some(j) => (self.matrix.column(j), -1.0, self.columns[j].value - sum.cost),
                None => continue,
            };
            terms.clear();
            row.for_each(|id, entry| {
                if new_columns[id] != NO_COLUMN && entry != zero() {
                    let term = entry * T::from(scale * self.variables[id].unit / sum.unit);
                    terms.push((new_columns[id], term));
                }
            });
            add_to_values(&mut self.columns, &terms, price);
            self.matrix.add_product(&factors, &terms, NO_COLUMN);
        }
    }
}

fn add_to_values<T: Float>(lines: &mut [Line], rates: &[(usize, T)], step: f64) {
    for &(k, rate) in rates {
        lines[k].value += rate.to_f64() * step;
    }
}
