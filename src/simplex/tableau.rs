//! A dictionary whose variables have bounds: `basic = matrix · nonbasic`.
//!
//! A row's variable is its sum and not its slack, and a nonbasic variable stands at a bound that
//! need not be zero. So there is no column of constants: each variable carries its own value.

use super::super::dictionary::{Float, add_or_cancel, zero};
use super::super::given::{Interval, Place};
use super::matrix::Matrix;
use super::strip::Entry;
use std::mem;

/// The id of the auxiliary variable, which is fixed at zero while it is not needed.
pub const AUXILIARY: usize = usize::MAX;

#[derive(Clone, Copy)]
pub struct Variable {
    pub id: usize,
    /// Its turn in the shuffled order.
    pub rank: u64,
    pub bounds: Interval,
    pub cost: f64,
    pub place: Place,
    pub value: f64,
    /// The reduced cost: what the objective gains as this variable rises by one.
    pub gain: f64,
}

impl Variable {
    /// A nonbasic variable, as near to zero as its bounds allow.
    pub fn new(id: usize, rank: u64, bounds: Interval, cost: f64) -> Self {
        let place = settle(Place::Zero, bounds);
        Self { id, rank, bounds, cost, place, value: bounds.nearest(0.0), gain: cost }
    }

    /// How far it can move in the direction of this sign.
    pub fn room(&self, direction: f64) -> f64 {
        self.bounds.room(self.value, direction)
    }

    pub fn excess(&self) -> f64 {
        self.bounds.excess(self.value)
    }

    /// The value that its place stands for.
    fn resting_value(&self) -> f64 {
        match self.place {
            Place::Low => self.bounds.low,
            Place::High => self.bounds.high,
            _ => 0.0,
        }
    }
}

/// The bound that lies in the direction of this sign.
pub fn towards(direction: f64) -> Place {
    if direction > 0.0 { Place::High } else { Place::Low }
}

/// The `wanted` place if these bounds have it, and otherwise their place nearest to zero.
fn settle(wanted: Place, bounds: Interval) -> Place {
    match wanted {
        Place::Low if bounds.low.is_finite() => Place::Low,
        Place::High if bounds.high.is_finite() => Place::High,
        _ if bounds.low >= 0.0 => Place::Low,
        _ if bounds.high <= 0.0 => Place::High,
        _ => Place::Zero,
    }
}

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
    /// By id.
    pub positions: Vec<Position>,
    /// The nonzeros of the row and of the column that were read last.
    pub row: Vec<Entry<T>>,
    pub column: Vec<Entry<T>>,
    pub swaps: usize,
}

impl<T: Float> Tableau<T> {
    /// A tableau in which all of the problem's variables wait.
    pub fn new(variables: usize) -> Self {
        let mut matrix = Matrix::new();
        matrix.grow(0, 1);
        Self {
            matrix,
            basic: vec![],
            nonbasic: vec![Variable::new(AUXILIARY, 0, Interval::ZERO, 0.0)],
            positions: vec![Position::Waiting; variables],
            row: vec![],
            column: vec![],
            swaps: 0,
        }
    }

    pub fn find(&self, id: usize) -> Option<&Variable> {
        match self.positions[id] {
            Position::Row(row) => Some(&self.basic[row]),
            Position::Column(column) => Some(&self.nonbasic[column]),
            Position::Waiting => None,
        }
    }

    pub fn variables_mut(&mut self) -> impl Iterator<Item = &mut Variable> {
        self.basic.iter_mut().chain(&mut self.nonbasic)
    }

    pub fn read_row(&mut self, row: usize) {
        self.matrix.read_row(row, &mut self.row);
    }

    pub fn read_column(&mut self, column: usize) {
        self.matrix.read_column(column, &mut self.column);
    }

    /// Puts a nonbasic variable at `place`, or as near as its bounds allow. The basic ones follow.
    pub fn move_to(&mut self, column: usize, place: Place) {
        let variable = &mut self.nonbasic[column];
        variable.place = settle(place, variable.bounds);
        let target = variable.resting_value();
        let change = target - mem::replace(&mut variable.value, target);
        if change != 0.0 {
            self.read_column(column);
            self.follow_column(change);
        }
    }

    /// Moves the basic variables as that of the column last read changes.
    fn follow_column(&mut self, change: f64) {
        for rate in &self.column {
            let variable = &mut self.basic[rate.index];
            variable.value = add_or_cancel(variable.value, rate.value.to_f64() * change);
        }
    }

    /// Moves the column's variable until the row's reaches `place`, and exchanges the two.
    /// The row and the column must be those that were read last.
    pub fn swap(&mut self, row: usize, column: usize, place: Place) {
        let pivot = self.matrix.get(row, column);
        let mut entering = self.nonbasic[column];
        let mut leaving = self.basic[row];
        leaving.place = settle(place, leaving.bounds);
        let change = (leaving.resting_value() - leaving.value) / pivot.to_f64();
        self.follow_column(change);
        entering.value = add_or_cancel(entering.value, change);
        leaving.value = leaving.resting_value();

        let gain = mem::replace(&mut entering.gain, 0.0);
        entering.place = Place::Basic;
        self.basic[row] = entering;
        self.nonbasic[column] = leaving;
        if entering.id != AUXILIARY {
            self.positions[entering.id] = Position::Row(row);
        }
        if leaving.id != AUXILIARY {
            self.positions[leaving.id] = Position::Column(column);
        }

        self.matrix.swap(row, column, &mut self.row, &mut self.column);
        for term in &self.row {
            let variable = &mut self.nonbasic[term.index];
            variable.gain = add_or_cancel(variable.gain, gain * term.value.to_f64());
        }
        self.swaps += 1;
    }

    /// Computes every value afresh from the places.
    pub fn evaluate(&mut self) {
        for variable in &mut self.nonbasic {
            variable.place = settle(variable.place, variable.bounds);
            variable.value = variable.resting_value();
        }
        let values = nonzeros(self.nonbasic.iter().map(|variable| T::from(variable.value)));
        for (variable, sum) in self.basic.iter_mut().zip(self.matrix.combine_columns(&values)) {
            variable.value = sum.to_f64();
        }
    }

    /// Computes every gain afresh from the costs.
    pub fn price(&mut self, cost: impl Fn(&Variable) -> f64) {
        let costs = nonzeros(self.basic.iter().map(|variable| T::from(cost(variable))));
        for (variable, sum) in self.nonbasic.iter_mut().zip(self.matrix.combine_rows(&costs)) {
            variable.gain = add_or_cancel(T::from(cost(variable)), sum).to_f64();
        }
    }
}

pub fn nonzeros<T: Float>(values: impl Iterator<Item = T>) -> Vec<Entry<T>> {
    let entries = values.enumerate().map(|(index, value)| Entry { index, value });
    entries.filter(|entry| entry.value != zero()).collect()
}
