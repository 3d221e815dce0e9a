//! Writes rows and columns of the problem into the tableau, in terms of its current basis.

use super::super::dictionary::{Float, add_or_cancel, rank, zero};
use super::super::given::{Place, Problem};
use super::engine::Engine;
use super::matrix::Entry;
use super::tableau::{Position, Variable};

impl<T: Float> Engine<T> {
    /// Loads those of these variables that wait.
    pub(super) fn load(&mut self, problem: &Problem<T>, ids: &[usize]) {
        let waiting = ids.iter().filter(|&&id| self.tableau.positions[id] == Position::Waiting);
        let (columns, rows): (Vec<usize>, Vec<usize>) =
            waiting.partition(|&&id| id < problem.width());
        let height = self.tableau.basic.len() + rows.len();
        let width = self.tableau.nonbasic.len() + columns.len();
        self.tableau.matrix.grow(height, width);
        if !columns.is_empty() {
            self.load_columns(problem, &columns);
        }
        for id in rows {
            self.load_row(problem, id);
        }
    }

    /// A row's sum is its terms in nonbasic variables, plus the rows of its basic ones.
    fn load_row(&mut self, problem: &Problem<T>, id: usize) {
        let row = self.tableau.basic.len();
        let (tableau, units) = (&mut self.tableau, &self.scaling.units);
        let mut sources = vec![];
        let mut value = 0.0;
        let shrink = 1.0 / units[id];
        problem.rows[id - problem.width()].for_each(|j, entry| {
            let entry = entry * T::from(units[j] * shrink);
            match tableau.positions[j] {
                _ if entry == zero() => {}
                Position::Waiting => {}
                Position::Row(index) => {
                    sources.push(Entry { index, value: entry });
                    value = add_or_cancel(value, entry.to_f64() * tableau.basic[index].value);
                }
                Position::Column(index) => {
                    tableau.matrix.set(row, index, entry);
                    value += entry.to_f64() * tableau.nonbasic[index].value;
                }
            }
        });
        tableau.matrix.add_rows_to(row, &sources);
        tableau.positions[id] = Position::Row(row);
        let variable = Variable { place: Place::Basic, value, gain: 0.0, ..self.fresh(id) };
        self.tableau.basic.push(variable);
    }

    /// A column moves the basic rows by its own entries. The pinned rows must not move, so their
    /// columns make up for its entries there.
    fn load_columns(&mut self, problem: &Problem<T>, ids: &[usize]) {
        let first = self.tableau.nonbasic.len();
        for &id in ids {
            self.tableau.positions[id] = Position::Column(self.tableau.nonbasic.len());
            self.tableau.nonbasic.push(self.fresh(id));
        }
        let (tableau, units) = (&mut self.tableau, &self.scaling.units);
        let mut sources = vec![vec![]; ids.len()];
        for (id, given) in (problem.width()..).zip(&problem.rows) {
            let position = tableau.positions[id];
            if position == Position::Waiting {
                continue;
            }
            given.for_each(|j, entry| match tableau.positions[j] {
                Position::Column(column) if column >= first && entry != zero() => {
                    let entry = entry * T::from(units[j] / units[id]);
                    match position {
                        Position::Row(row) => tableau.matrix.set(row, column, entry),
                        Position::Column(index) => {
                            sources[column - first].push(Entry { index, value: -entry })
                        }
                        Position::Waiting => {}
                    }
                }
                _ => {}
            });
        }
        for (column, sources) in (first..).zip(&sources) {
            tableau.matrix.add_columns_to(column, sources);
        }
        tableau.price(|variable| variable.cost);
    }

    fn fresh(&self, id: usize) -> Variable {
        Variable::new(id, rank(self.seed, id), self.goal.bounds[id], self.goal.costs[id])
    }
}
