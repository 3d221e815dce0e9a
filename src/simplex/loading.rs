//! Writes rows and columns of the problem into the tableau, in terms of its current basis.

use super::super::dictionary::{Float, add_or_cancel, zero};
use super::super::given::{Place, Problem};
use super::strip::Entry;
use super::tableau::{Position, Tableau, Variable};

pub struct Loader<'a, T: Float> {
    pub tableau: &'a mut Tableau<T>,
    pub problem: &'a Problem<'a, T>,
    pub units: &'a [f64],
}

impl<T: Float> Loader<'_, T> {
    /// Loads waiting variables: a column becomes nonbasic, and a row basic.
    pub fn load(&mut self, variables: Vec<Variable>) {
        let (columns, rows): (Vec<Variable>, Vec<Variable>) =
            variables.into_iter().partition(|variable| variable.id < self.problem.width());
        let height = self.tableau.basic.len() + rows.len();
        let width = self.tableau.nonbasic.len() + columns.len();
        self.tableau.matrix.grow(height, width);
        if !columns.is_empty() {
            self.load_columns(columns);
        }
        for variable in rows {
            self.load_row(variable);
        }
    }

    /// A row's sum is its terms in nonbasic variables, plus multiples of its basic ones' rows.
    fn load_row(&mut self, variable: Variable) {
        let (tableau, units) = (&mut *self.tableau, self.units);
        let row = tableau.basic.len();
        let shrink = 1.0 / units[variable.id];
        let mut basic_terms = vec![];
        let mut value = 0.0;
        for (j, entry) in self.problem.rows[variable.id - self.problem.width()].terms() {
            let entry = entry * T::from(units[j] * shrink);
            let x = match tableau.positions[j] {
                Position::Row(index) => {
                    basic_terms.push(Entry { index, value: entry });
                    tableau.basic[index].value
                }
                Position::Column(column) => {
                    tableau.matrix.add(row, column, entry);
                    tableau.nonbasic[column].value
                }
                Position::Waiting => 0.0,
            };
            value = add_or_cancel(value, entry.to_f64() * x);
        }
        if !basic_terms.is_empty() {
            for (column, sum) in tableau.matrix.combine_rows(&basic_terms).into_iter().enumerate() {
                tableau.matrix.add(row, column, sum);
            }
        }
        tableau.positions[variable.id] = Position::Row(row);
        tableau.basic.push(Variable { place: Place::Basic, value, gain: 0.0, ..variable });
    }

    /// A column moves the basic rows by its own entries. A nonbasic row must not move, so the
    /// column also gets minus its entry there, times that row's column.
    fn load_columns(&mut self, variables: Vec<Variable>) {
        let (tableau, units) = (&mut *self.tableau, self.units);
        let first = tableau.nonbasic.len();
        for (column, variable) in (first..).zip(&variables) {
            tableau.positions[variable.id] = Position::Column(column);
        }
        let mut offsets = vec![vec![]; variables.len()];
        tableau.nonbasic.extend(variables);
        for (id, given) in (self.problem.width()..).zip(&self.problem.rows) {
            let position = tableau.positions[id];
            if position == Position::Waiting {
                continue;
            }
            given.for_each(|j, entry| match tableau.positions[j] {
                Position::Column(column) if column >= first && entry != zero() => {
                    let entry = entry * T::from(units[j] / units[id]);
                    if let Position::Row(row) = position {
                        tableau.matrix.add(row, column, entry);
                    } else if let Position::Column(index) = position {
                        offsets[column - first].push(Entry { index, value: -entry });
                    }
                }
                _ => {}
            });
        }
        for (column, mut offsets) in (first..).zip(offsets).filter(|(_, list)| !list.is_empty()) {
            offsets.sort_unstable_by_key(|offset| offset.index);
            for (row, sum) in tableau.matrix.combine_columns(&offsets).into_iter().enumerate() {
                tableau.matrix.add(row, column, sum);
            }
        }
        tableau.price(|variable| variable.cost);
    }
}
