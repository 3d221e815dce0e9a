//! A dictionary whose variables have bounds: `basic = matrix · nonbasic`.
//!
//! A row's variable is its sum and not its slack, and a nonbasic variable stands at a bound that
//! need not be zero. So there is no column of constants: each variable carries its own value.

use super::super::dictionary::{Float, add_or_cancel, zero};
use super::super::problem::BasisStatus;
use super::line::{Line, nonzeros};
use super::matrix::Matrix;
use super::variable::{AUXILIARY_ID, Variable};
use std::mem;

#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    Row(usize),
    Column(usize),
    /// Not loaded. A waiting column is zero, and a waiting row is ignored.
    Waiting,
}

#[derive(Clone)]
pub struct Tableau<T> {
    pub matrix: Matrix<T>,
    pub basic: Vec<Variable>,
    pub nonbasic: Vec<Variable>,
    /// By id. A waiting variable lives here. Loading copies it, and only its unit then stays valid.
    pub originals: Vec<Variable>,
    /// By id.
    pub positions: Vec<Position>,
    /// What `read_row` and `read_column` found.
    pub pivot_row: Line<T>,
    pub pivot_column: Line<T>,
    pub swaps: usize,
}

impl<T: Float> Tableau<T> {
    /// A tableau in which all of these variables wait.
    pub fn new(originals: Vec<Variable>, swaps: usize) -> Self {
        let mut matrix = Matrix::new();
        matrix.grow(0, 1);
        Self {
            matrix,
            basic: vec![],
            nonbasic: vec![Variable::new(AUXILIARY_ID, 1.0, BasisStatus::Lower)],
            positions: vec![Position::Waiting; originals.len()],
            originals,
            pivot_row: Line::new(),
            pivot_column: Line::new(),
            swaps,
        }
    }

    /// Whether any column is loaded, beside the auxiliary one.
    pub fn has_columns(&self) -> bool {
        self.nonbasic.len() > 1
    }

    pub fn variable(&self, id: usize) -> &Variable {
        match self.positions[id] {
            Position::Row(row) => &self.basic[row],
            Position::Column(column) => &self.nonbasic[column],
            Position::Waiting => &self.originals[id],
        }
    }

    pub fn variable_mut(&mut self, id: usize) -> &mut Variable {
        match self.positions[id] {
            Position::Row(row) => &mut self.basic[row],
            Position::Column(column) => &mut self.nonbasic[column],
            Position::Waiting => &mut self.originals[id],
        }
    }

    /// All of the problem's variables, by id.
    pub fn variables(&self) -> impl Iterator<Item = &Variable> + Clone {
        (0..self.positions.len()).map(move |id| self.variable(id))
    }

    /// The values of the problem's `n` columns, in the caller's units.
    pub fn point(&self, n: usize) -> Vec<f64> {
        self.variables().take(n).map(|column| column.value * column.unit).collect()
    }

    /// How fast a variable changes as the `nonbasic` one rises, in the caller's units.
    pub fn rate(&self, id: usize, nonbasic: usize) -> f64 {
        let rate = match (self.positions[id], self.positions[nonbasic]) {
            (Position::Row(row), Position::Column(column)) => self.matrix.get(row, column).to_f64(),
            _ if id == nonbasic => 1.0,
            _ => 0.0,
        };
        rate * self.originals[id].unit / self.originals[nonbasic].unit
    }

    pub fn read_row(&mut self, row: usize) {
        self.matrix.read_row(row, &mut self.pivot_row);
    }

    pub fn read_column(&mut self, column: usize) {
        self.matrix.read_column(column, &mut self.pivot_column);
    }

    /// Puts a nonbasic variable at `place`, or as near as its bounds allow. The basic ones follow.
    pub fn move_to(&mut self, column: usize, place: BasisStatus) {
        let before = self.nonbasic[column].value;
        self.nonbasic[column].rest_at(place);
        self.read_column(column);
        self.follow_column(self.nonbasic[column].value - before);
    }

    /// Moves the basic variables as that of the column last read changes.
    fn follow_column(&mut self, change: f64) {
        for rate in self.pivot_column.entries() {
            let variable = &mut self.basic[rate.index];
            variable.value = add_or_cancel(variable.value, rate.value.to_f64() * change);
        }
    }

    /// Moves the column's variable until the row's reaches `place`, and exchanges the two.
    pub fn swap(&mut self, row: usize, column: usize, place: BasisStatus) {
        self.read_row(row);
        self.read_column(column);
        self.swap_as_read(row, column, place);
    }

    /// The same, once `pivot_row` and `pivot_column` hold that row and column.
    pub fn swap_as_read(&mut self, row: usize, column: usize, place: BasisStatus) {
        let mut entering = self.nonbasic[column];
        let mut leaving = self.basic[row];
        leaving.rest_at(place);
        let distance = leaving.value - self.basic[row].value;
        let pivot = self.matrix.get(row, column).to_f64();
        let change = distance / pivot;
        self.follow_column(change);
        entering.value = add_or_cancel(entering.value, change);
        entering.place = BasisStatus::Basic;

        // The objective is one more row to substitute the entering variable into.
        let price = mem::replace(&mut entering.gain, 0.0) / pivot;
        for term in self.pivot_row.entries() {
            let variable = &mut self.nonbasic[term.index];
            variable.gain = add_or_cancel(variable.gain, -price * term.value.to_f64());
        }
        leaving.gain = price;

        self.basic[row] = entering;
        self.nonbasic[column] = leaving;
        self.matrix.swap(row, column, &mut self.pivot_row, &mut self.pivot_column);
        if entering.id != AUXILIARY_ID {
            self.positions[entering.id] = Position::Row(row);
        }
        if leaving.id != AUXILIARY_ID {
            self.positions[leaving.id] = Position::Column(column);
        }
        self.swaps += 1;
    }

    /// Computes every value afresh from the places, and every gain from the costs.
    pub fn recompute(&mut self) {
        for variable in &mut self.nonbasic {
            variable.rest_at(variable.place);
        }
        let values = self.row_sums(|variable| T::from(variable.value));
        for (variable, value) in self.basic.iter_mut().zip(values) {
            variable.value = value.to_f64();
        }
        self.price(|variable| variable.cost);
    }

    /// Computes every gain afresh from these costs.
    pub fn price(&mut self, cost: fn(&Variable) -> f64) {
        let sums = self.column_sums(|variable| T::from(cost(variable)));
        for (variable, sum) in self.nonbasic.iter_mut().zip(sums) {
            variable.gain = add_or_cancel(cost(variable), sum.to_f64());
        }
    }

    /// Each row's sum, with the columns weighted by their variables.
    pub fn row_sums(&self, weight: impl Fn(&Variable) -> T) -> Vec<T> {
        let mut sums = vec![zero(); self.matrix.height];
        self.matrix.add_columns(&nonzeros(self.nonbasic.iter().map(weight)), &mut sums);
        sums
    }

    /// Each column's sum, with the rows weighted by their variables.
    pub fn column_sums(&self, weight: impl Fn(&Variable) -> T) -> Vec<T> {
        let mut sums = vec![zero(); self.matrix.padded_width()];
        self.matrix.add_rows(&nonzeros(self.basic.iter().map(weight)), &mut sums);
        sums
    }
}
