//! What the check asks of the dense solver. The inverse of the kernel needs no factorisation here:
//! it is the part of the tableau where the basic columns' rows cross the pinned rows' columns.

use super::super::dictionary::{Float, zero};
use super::super::problem::{BasisStatus, BoundsAndCosts, Engine, Problem, Status};
use super::engine::DenseEngine;
use super::pricing::largest_pivot;
use super::tableau::{Position, Tableau};
use super::variable::Variable;

impl<T: Float> Engine<T> for DenseEngine<T> {
    fn optimize(&mut self, problem: &Problem<T>, goal: &BoundsAndCosts) -> Status {
        self.start_from_caps(problem, goal);
        self.run(problem, goal)
    }

    fn basis_status(&self, variable: usize) -> BasisStatus {
        self.tableau.variable(variable).place
    }

    fn set_basis_status(&mut self, problem: &Problem<T>, variable: usize, place: BasisStatus) {
        self.tableau.load(problem, vec![variable]);
        self.tableau.variable_mut(variable).place = place;
    }

    fn exchange(
        &mut self,
        problem: &Problem<T>,
        entering: usize,
        leaving: usize,
        place: BasisStatus,
    ) -> bool {
        let tableau = &mut self.tableau;
        tableau.load(problem, vec![entering, leaving]);
        match (tableau.positions[leaving], tableau.positions[entering]) {
            (Position::Row(row), Position::Column(column))
                if tableau.matrix.get(row, column) != zero() =>
            {
                tableau.swap(row, column, place);
                // The swap went by the last goal's bounds, which need not be the problem's.
                tableau.nonbasic[column].place = place;
                true
            }
            _ => false,
        }
    }

    fn refactor(&mut self, problem: &Problem<T>) {
        let old = &self.tableau;
        let places: Vec<BasisStatus> = old.variables().map(|variable| variable.place).collect();
        let loaded = (0..places.len()).filter(|&id| old.positions[id] != Position::Waiting);
        let mut new = Tableau::new(old.variables().copied().collect(), old.swaps);
        new.load(problem, loaded.collect());
        for j in (0..problem.width()).filter(|&j| places[j] == BasisStatus::Basic) {
            if let Position::Column(column) = new.positions[j] {
                enter_at_a_pinned_row(&mut new, column, &places);
            }
        }
        new.recompute();
        self.tableau = new;
    }

    fn solve(&mut self, sums: &[T]) -> Vec<T> {
        let tableau = &self.tableau;
        let n = tableau.positions.len() - sums.len();
        let pinned_sum = |v: &Variable| match v.id.checked_sub(n).and_then(|i| sums.get(i)) {
            Some(&sum) => sum / T::from(v.unit),
            None => zero(),
        };
        let values = tableau.row_sums(pinned_sum);
        let x = |j: usize| match tableau.positions[j] {
            Position::Row(row) => values[row] * T::from(tableau.basic[row].unit),
            _ => zero(),
        };
        (0..n).map(x).collect()
    }

    fn solve_transposed(&mut self, sums: &[T]) -> Vec<T> {
        let tableau = &self.tableau;
        let column_sum = |v: &Variable| sums.get(v.id).map_or(zero(), |&sum| sum * T::from(v.unit));
        let values = tableau.column_sums(column_sum);
        let y = |position: &Position| match *position {
            Position::Column(column) => values[column] / T::from(tableau.nonbasic[column].unit),
            _ => zero(),
        };
        tableau.positions[sums.len()..].iter().map(y).collect()
    }
}

/// One step of Gaussian elimination: swaps the column with the largest pivot among the rows that
/// are to be pinned. With no such pivot the basis is singular, and the column stays out.
fn enter_at_a_pinned_row<T: Float>(
    tableau: &mut Tableau<T>,
    column: usize,
    places: &[BasisStatus],
) {
    tableau.read_column(column);
    let is_pinned = |variable: &Variable| places[variable.id] != BasisStatus::Basic;
    if let Some(row) = largest_pivot(&tableau.pivot_column, &tableau.basic, is_pinned) {
        tableau.swap(row, column, places[tableau.basic[row].id]);
    }
}
