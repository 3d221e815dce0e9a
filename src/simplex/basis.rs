//! What the check asks of the dense solver. The inverse of the kernel needs no factorisation here:
//! it is the part of the tableau where the basic columns' rows cross the pinned rows' columns.

use super::super::dictionary::{Float, size, zero};
use super::super::given::{Basis, End, Goal, Place, Problem};
use super::engine::Engine;
use super::pricing::best;
use super::tableau::{AUXILIARY, Position, Tableau, nonzeros};

/// No rule but a cycling one needs this many steps for each variable.
const STEPS_A_VARIABLE: usize = 200;

impl<T: Float> Basis<T> for Engine<T> {
    fn optimize(&mut self, problem: &Problem<T>, goal: &Goal) -> End {
        self.adopt(problem, goal);
        self.resume(problem, STEPS_A_VARIABLE * (goal.bounds.len() + 1))
    }

    fn place(&self, variable: usize) -> Place {
        match self.tableau.find(variable) {
            Some(loaded) => loaded.place,
            None if variable >= self.scaling.width => Place::Basic,
            None => self.fresh(variable).place,
        }
    }

    fn set_place(&mut self, problem: &Problem<T>, variable: usize, place: Place) {
        self.load(problem, vec![variable]);
        if let Position::Column(column) = self.tableau.positions[variable] {
            self.tableau.nonbasic[column].place = place;
        }
    }

    fn exchange(
        &mut self,
        problem: &Problem<T>,
        entering: usize,
        leaving: usize,
        place: Place,
    ) -> bool {
        self.load(problem, vec![entering, leaving]);
        let tableau = &mut self.tableau;
        match (tableau.positions[leaving], tableau.positions[entering]) {
            (Position::Row(row), Position::Column(column))
                if tableau.matrix.get(row, column) != zero() =>
            {
                tableau.read_row(row);
                tableau.read_column(column);
                tableau.swap(row, column, place);
                tableau.nonbasic[column].place = place;
                true
            }
            _ => false,
        }
    }

    fn refresh(&mut self, problem: &Problem<T>) {
        let places: Vec<Place> = (0..self.goal.bounds.len()).map(|id| self.place(id)).collect();
        let loaded = (0..places.len()).filter(|&id| self.tableau.find(id).is_some());
        let loaded = loaded.collect();
        self.tableau = Tableau { swaps: self.tableau.swaps, ..Tableau::new(places.len()) };
        self.load(problem, loaded);
        for j in (0..problem.width()).filter(|&j| places[j] == Place::Basic) {
            if let Position::Column(column) = self.tableau.positions[j] {
                enter_at_a_pinned_row(&mut self.tableau, column, &places);
            }
        }
        for variable in self.tableau.nonbasic.iter_mut().filter(|v| v.id != AUXILIARY) {
            variable.place = places[variable.id];
        }
        self.tableau.evaluate();
        self.tableau.price(|variable| variable.cost);
    }

    fn solve(&mut self, sums: &[T]) -> Vec<T> {
        let (n, units) = (self.scaling.width, &self.scaling.units);
        let weights = nonzeros(self.tableau.nonbasic.iter().map(|variable| {
            let pinned = (n..units.len()).contains(&variable.id);
            if pinned { sums[variable.id - n] / T::from(units[variable.id]) } else { zero() }
        }));
        let mut x = vec![zero(); n];
        let values = self.tableau.matrix.combine_columns(&weights);
        for (variable, value) in self.tableau.basic.iter().zip(values) {
            if variable.id < n {
                x[variable.id] = value * T::from(units[variable.id]);
            }
        }
        x
    }

    fn solve_transposed(&mut self, sums: &[T]) -> Vec<T> {
        let (n, units) = (self.scaling.width, &self.scaling.units);
        let weights = nonzeros(self.tableau.basic.iter().map(|variable| {
            if variable.id < n { sums[variable.id] * T::from(units[variable.id]) } else { zero() }
        }));
        let mut y = vec![zero(); units.len() - n];
        let values = self.tableau.matrix.combine_rows(&weights);
        for (variable, value) in self.tableau.nonbasic.iter().zip(values) {
            if (n..units.len()).contains(&variable.id) {
                y[variable.id - n] = value / T::from(units[variable.id]);
            }
        }
        y
    }
}

/// One step of Gaussian elimination: swaps the column with the largest pivot among the rows that
/// are to be pinned. With no such pivot the basis is singular, and the column stays out.
fn enter_at_a_pinned_row<T: Float>(tableau: &mut Tableau<T>, column: usize, places: &[Place]) {
    tableau.read_column(column);
    let pivots = tableau.column.iter().map(|e| (e.index, &tableau.basic[e.index], size(e.value)));
    if let Some(row) = best(pivots.filter(|&(_, variable, _)| places[variable.id] != Place::Basic))
    {
        tableau.read_row(row);
        tableau.swap(row, column, Place::Zero);
    }
}
