//! Restates wide integers in coordinates that follow the shape of the feasible region.
//!
//! No split of `x` or `y` ever settles `2x − 2y + z = 1` with `z = 0`, but one split of `x − y`
//! does. Such coordinates belong to a reduced basis of the integer lattice, in a norm that makes a
//! vector long if it soon leaves a row's range (Aardal, Hurkens and Lenstra, "Solving a system of
//! linear Diophantine equations with lower and upper bounds on the variables").

use super::super::problem::{Interval, Row, nonzeros};
use super::domain::LARGEST_DERIVED_BOUND;
use super::inequality::{Inequality, span};
use super::limits::Limits;
use super::lll::LatticeBasis;
use super::numbers::{EXACT_BELOW, Granularity, accurate_dot, is_whole};
use super::program::Program;
use super::relaxation::Relaxation;

/// An integer with a longer range than this takes too long to try value by value.
const WIDE_RANGE: f64 = 30.0;
/// Longer ranges count as this long.
const WIDEST: f64 = 1e12;
/// The objective keeps a row, or a column with a reduced cost, about this near to its best value.
const WIDEST_AT_A_COST: f64 = 100.0;
/// An equation's range counts as this long.
const THINNEST: f64 = 1e-2;
/// Reducing a basis takes about the fourth power of this.
const MOST_LATTICE_COLUMNS: usize = 64;
/// A reduced cost below this share of the cost is only rounding.
const CANCELLED_COST: f64 = 1e-9;
/// An equation with a larger term would call for vectors that dwarf the range of a narrow integer.
const LARGEST_TERM: f64 = 1e6;
/// From this size on, a float keeps too little of a fraction, so the origin is moved.
const FAR_FROM_ORIGIN: f64 = 1e5;

/// The program with its origin moved to `x` in the integers that are far out there, if any are.
pub fn recentred(program: &Program, x: &[f64]) -> Option<Program> {
    let mut centre = vec![0.0; x.len()];
    for j in program.integers().filter(|&j| x[j].abs() > FAR_FROM_ORIGIN && is_whole(x[j].round()))
    {
        centre[j] = x[j].round();
    }
    centre.iter().any(|&x| x != 0.0).then(|| {
        let mut moved = program.clone();
        moved.move_origin(&centre);
        moved
    })
}

/// The program in a reduced basis, unless its own will do.
pub fn in_reduced_basis(
    program: &Program,
    relaxation: &Relaxation,
    limits: &Limits,
) -> Option<Program> {
    let columns = lattice_columns(program);
    let basis = reduced_basis(program, &columns, &relaxation.duals(), limits);
    if basis.is_trivial() {
        return None;
    }
    let mut restated = change_basis(program, &columns, &basis)?;
    // The vectors may be very long, so the origin goes to the relaxation's optimum.
    let x = relaxation.point();
    let old_values: Vec<f64> = columns.iter().map(|&j| x[j]).collect();
    let mut centre = vec![0.0; x.len()];
    for (&j, coordinate) in columns.iter().zip(&basis.coordinates) {
        centre[j] = accurate_dot(coordinate, &old_values).value::<f64>().round();
    }
    restated.move_origin(&centre);
    Some(restated)
}

/// The wide integers and, if there is room, the others of equations that do more than count.
fn lattice_columns(program: &Program) -> Vec<usize> {
    let problem = &program.problem;
    let is_wide = |j: usize| span(problem.bounds[j]) > WIDE_RANGE;
    let mut is_in_equation = vec![false; problem.width()];
    for (row, _) in
        problem.rows.iter().zip(&problem.ranges).filter(|(_, &range)| span(range) == 0.0)
    {
        let terms = row.terms().map(|(j, a)| a.abs() * span(problem.bounds[j]).min(WIDE_RANGE));
        let largest = terms.fold(0.0, f64::max);
        if program.is_integral(row) && largest > 1.0 && largest <= LARGEST_TERM {
            row.terms().for_each(|(j, _)| is_in_equation[j] = true);
        }
    }
    let mut columns: Vec<usize> =
        program.integers().filter(|&j| is_wide(j) || is_in_equation[j]).collect();
    if columns.len() > MOST_LATTICE_COLUMNS {
        columns.retain(|&j| is_wide(j));
    }
    if columns.len() > MOST_LATTICE_COLUMNS { vec![] } else { columns }
}

/// Each vector tells how far it moves the `columns`, and then the rows that hold them.
fn reduced_basis(
    program: &Program,
    columns: &[usize],
    duals: &[f64],
    limits: &Limits,
) -> LatticeBasis {
    let problem = &program.problem;
    let mut reduced_costs = problem.costs.clone();
    for (row, dual) in problem.rows.iter().zip(duals) {
        row.add_to(&mut reduced_costs, -dual);
    }
    let mut widths = vec![];
    // An equation must still be thin beside a column that may go much farther than it counts for.
    let mut thinnest = THINNEST;
    for &j in columns {
        let is_costly = reduced_costs[j].abs() > CANCELLED_COST * problem.costs[j].abs();
        let range = span(problem.bounds[j]).min(WIDEST);
        let width = if is_costly { range.min(WIDEST_AT_A_COST) } else { range };
        widths.push(width.max(1.0));
        thinnest = thinnest.min(THINNEST * width / range);
    }
    let mut basis = LatticeBasis::identity(columns.len());
    for (row, &range) in problem.rows.iter().zip(&problem.ranges) {
        let (entries, others) = split_row(row, columns);
        if entries.iter().any(|&entry| entry != 0.0) {
            // The other columns give these more room.
            let room: f64 = others.iter().map(|&(j, a)| a.abs() * span(problem.bounds[j])).sum();
            widths.push((span(range) + room).clamp(thinnest, WIDEST_AT_A_COST));
            for (vector, entry) in basis.vectors.iter_mut().zip(entries) {
                vector.push(entry);
            }
        }
    }
    basis.reduced(&widths, limits)
}

/// Puts the multiples of the basis vectors in the place of the `columns`, whose bounds become rows.
/// `None` if a coefficient would be too large to be exact.
fn change_basis(program: &Program, columns: &[usize], basis: &LatticeBasis) -> Option<Program> {
    let mut restated = program.clone();
    let problem = &mut restated.problem;
    let mut old_bounds = vec![];
    for &j in columns {
        old_bounds.push(problem.bounds[j]);
        if problem.bounds[j] != Interval::FREE {
            problem.rows.push(Row::sparse(&[(j, 1.0)]));
            problem.ranges.push(problem.bounds[j]);
        }
    }
    for row in &mut problem.rows {
        *row = restate_row(row, columns, basis)?;
    }
    let objective = restate_row(&Row::dense(&problem.costs), columns, basis)?;
    problem.costs.fill(0.0);
    objective.add_to(&mut problem.costs, 1.0);
    for (k, &j) in columns.iter().enumerate() {
        let coordinate = Row::dense(&basis.coordinates[k]);
        let farthest = |sign: f64| {
            let most = Inequality::new(-sign, &coordinate, 0.0).most_slack(&old_bounds).floor();
            sign * if most.abs() <= LARGEST_DERIVED_BOUND { most } else { f64::INFINITY }
        };
        problem.bounds[j] = Interval { low: farthest(-1.0), high: farthest(1.0) };
        let mut direction = vec![0.0; program.origin.len()];
        for (&old, &multiple) in columns.iter().zip(&basis.vectors[k]) {
            program.directions[old].add_to(&mut direction, multiple);
        }
        restated.directions[j] = Row::Sparse(nonzeros(0, &direction));
    }
    Some(restated)
}

/// Decimals are added up as whole numbers of steps, so that what should cancel does.
fn restate_row(row: &Row, columns: &[usize], basis: &LatticeBasis) -> Option<Row<'static>> {
    let (mut entries, mut terms) = split_row(row, columns);
    let mut unit = Granularity::ONE;
    if let Some(step) = Granularity::of(&entries) {
        entries.iter_mut().for_each(|entry| *entry = step.steps(*entry));
        unit = step;
    }
    for (&j, vector) in columns.iter().zip(&basis.vectors) {
        let entry = unit.times(accurate_dot(&entries, vector).value());
        if entry.abs() >= EXACT_BELOW {
            return None;
        }
        if entry != 0.0 {
            terms.insert(terms.partition_point(|&(other, _)| other < j), (j, entry));
        }
    }
    Some(Row::sparse(&terms))
}

/// The coefficient of each of the `columns`, and the terms of all others.
fn split_row(row: &Row, columns: &[usize]) -> (Vec<f64>, Vec<(usize, f64)>) {
    let mut entries = vec![0.0; columns.len()];
    let mut others = vec![];
    for (j, a) in row.terms() {
        match columns.binary_search(&j) {
            Ok(k) => entries[k] = a,
            Err(_) => others.push((j, a)),
        }
    }
    (entries, others)
}
