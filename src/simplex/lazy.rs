//! Decides which rows and columns to load.
//!
//! Many rows of a tall problem never bind, and most columns of a wide one never leave zero. They
//! stay out of the tableau until they contradict the result on the rest.

use super::super::dictionary::{Float, zero};
use super::super::problem::{Problem, Row, Side, Status};
use super::steps::PivotLoop;
use super::tableau::Line;
use std::collections::BinaryHeap;

/// So few rows or columns are not worth leaving out.
const FEW_LINES: usize = 24;

pub fn is_tall<T: Float>(problem: &Problem<T>) -> bool {
    problem.height() > FEW_LINES.max(problem.width() * 2 / 3)
}

/// There are no more basic columns than rows, so most entries of a long row are idle.
pub fn is_wide<T: Float>(problem: &Problem<T>) -> bool {
    let entries: usize = problem.rows.iter().map(Row::stored).sum();
    !is_tall(problem) && problem.height() > FEW_LINES && entries > FEW_LINES * problem.height()
}

/// Loads rows that contradict the status, and tells if there were any.
pub fn load_needed_rows<T: Float>(
    pivoting: &mut PivotLoop<T>,
    problem: &Problem<T>,
    status: Status,
) -> bool {
    let tableau = &pivoting.tableau;
    if tableau.rows.len() == problem.height() {
        return false;
    }
    let mut x: Vec<T> = (0..problem.width()).map(|j| T::from(tableau.value(j))).collect();
    let mut lines = match status {
        Status::Optimal | Status::Unbounded(_) => violated_rows(pivoting, problem, &x),
        _ => return false,
    };
    if let (Status::Unbounded(id), true) = (status, lines.is_empty()) {
        // A row that blocks the ray is violated far along it.
        let distance = pivoting.far_bound() * tableau.variables[id].unit;
        let step = distance.copysign(tableau.reduced_cost(id));
        for (j, value) in x.iter_mut().enumerate() {
            *value = *value + T::from(step * tableau.rate(j, id));
        }
        lines = violated_rows(pivoting, problem, &x);
    }
    pivoting.tableau.load_rows(problem, &lines);
    !lines.is_empty()
}

/// The lazy rows that this point violates most.
fn violated_rows<T: Float>(pivoting: &PivotLoop<T>, problem: &Problem<T>, x: &[T]) -> Vec<usize> {
    let tableau = &pivoting.tableau;
    let mut violated = vec![];
    for (id, row) in (problem.width()..).zip(&problem.rows) {
        let variable = &tableau.variables[id];
        if variable.line.is_none() {
            let line = tableau.line(id, row.dot(x).to_f64() / variable.unit);
            if pivoting.is_infeasible(Side::Primal, &line) {
                violated.push(priority(line));
            }
        }
    }
    highest(violated, FEW_LINES + tableau.columns.len() / 7)
}

/// Loads columns that may overturn the status, and tells if there were any.
pub fn load_needed_columns<T: Float>(
    pivoting: &mut PivotLoop<T>,
    problem: &Problem<T>,
    status: Status,
) -> bool {
    let tableau = &pivoting.tableau;
    let may_be_overturned = matches!(status, Status::Optimal | Status::Infeasible(_));
    if tableau.columns.len() == problem.width() || !may_be_overturned {
        return false;
    }
    let mut prices = vec![zero::<T>(); problem.width()];
    for (id, row) in (problem.width()..).zip(&problem.rows) {
        let variable = &tableau.variables[id];
        row.add_to(&mut prices, T::from(tableau.reduced_cost(id) - variable.cost / variable.unit));
    }
    let mut candidates = vec![];
    for (id, (price, variable)) in prices.iter().zip(&tableau.variables).enumerate() {
        if variable.line.is_none() {
            let line = tableau.line(id, variable.cost - price.to_f64() * variable.unit);
            if status != Status::Optimal || pivoting.is_infeasible(Side::Dual, &line) {
                candidates.push(priority(line));
            }
        }
    }
    let ids = highest(candidates, FEW_LINES + (problem.height() + tableau.columns.len()) / 4);
    pivoting.tableau.load_columns(problem, &ids);
    !ids.is_empty()
}

/// A key that grows with how far the line is outside its bounds, or near to that, and its variable.
fn priority(line: Line) -> (u64, usize) {
    let excess = (line.value - line.bounds.high).max(line.bounds.low - line.value);
    (if excess < 0.0 { !excess.to_bits() } else { excess.to_bits() | 1 << 63 }, line.variable)
}

/// At most `count` variables, with the highest keys.
fn highest(priorities: Vec<(u64, usize)>, count: usize) -> Vec<usize> {
    let mut heap = BinaryHeap::from(priorities);
    (0..count).map_while(|_| heap.pop()).map(|(_, id)| id).collect()
}
