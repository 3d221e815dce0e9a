//! Finds what must be whole in a model besides its integer variables.

use super::super::dictionary::data_error;
use super::super::model::{Granularity, count_in_steps};
use super::super::problem::{Interval, Row, nonzeros};
use super::inequality::{span, terms_of};
use super::program::Program;

/// Finer steps than this are not worth counting.
const FINEST_STEP: f64 = 1e-3;
/// With larger numbers, a count of steps might be too large to be exact.
const LARGEST_COUNTED: f64 = 1e9;

/// Rounds the limits of rows whose sums move in steps, and widens the others by their rounding.
pub fn normalize_rows(program: &mut Program) {
    for (row, range) in program.problem.rows.iter_mut().zip(&mut program.problem.ranges) {
        if let Some(step) = count_in_steps(row, &program.is_integer) {
            *range = step.steps_within(*range);
        } else {
            range.low -= data_error(range.low);
            range.high += data_error(range.high);
        }
    }
}

/// If the continuous variables move in steps, each that has a cost becomes an integer count of steps.
pub fn mark_implied_integers(program: &mut Program) {
    let has_cost = |j: usize| !program.is_integer[j] && program.problem.costs[j] != 0.0;
    let is_implied: Vec<bool> = (0..program.problem.width()).map(has_cost).collect();
    if !is_implied.contains(&true) {
        return;
    }
    let step = match continuous_step(program) {
        Some(step) if step.times(1.0) >= FINEST_STEP => step,
        _ => return,
    };
    let problem = &mut program.problem;
    for row in &mut problem.rows {
        let mut terms = terms_of(row);
        for (j, a) in &mut terms {
            if is_implied[*j] {
                *a = step.times(*a);
            }
        }
        *row = Row::sparse(&terms);
    }
    for j in (0..is_implied.len()).filter(|&j| is_implied[j]) {
        problem.bounds[j] = step.steps_within(problem.bounds[j]);
        problem.costs[j] = step.times(problem.costs[j]);
        program.directions[j] = Row::Sparse(vec![(j, step.times(1.0))]);
        program.is_integer[j] = true;
    }
}

/// With the integers fixed, each continuous variable is a multiple of this at every vertex.
///
/// It is known if each row has only one continuous variable or the difference of two, as with a
/// makespan, starting times or deviations. Such a matrix is totally unimodular, so a vertex is a
/// whole sum of the other numbers.
fn continuous_step(program: &Program) -> Option<Granularity> {
    let Program { problem, is_integer, .. } = program;
    let mut steps = vec![];
    for j in (0..problem.width()).filter(|&j| !is_integer[j]) {
        steps.push(step_in_row(1.0, &Row::sparse(&[(j, 1.0)]), problem.bounds[j])?);
    }
    for (row, &range) in problem.rows.iter().zip(&problem.ranges) {
        let mut continuous = terms_of(row);
        continuous.retain(|&(j, _)| !is_integer[j]);
        match continuous[..] {
            [] => {}
            [(_, a)] => steps.push(step_in_row(a.abs(), row, range)?),
            [(_, a), (_, b)] if a == -b => steps.push(step_in_row(a.abs(), row, range)?),
            _ => return None,
        }
    }
    Granularity::of(&steps)
}

/// Where the row binds, it makes a variable with this entry a multiple of the step.
fn step_in_row(entry: f64, row: &Row, range: Interval) -> Option<f64> {
    let mut numbers = vec![range.low, range.high];
    numbers.retain(|end| end.is_finite());
    row.for_each(|_, a| numbers.push(a));
    let step = Granularity::of(&numbers)?;
    numbers
        .iter()
        .all(|number| number.abs() <= LARGEST_COUNTED * entry)
        .then(|| 1.0 / step.steps(entry))
}

/// The objectives of any two points differ by a multiple of this.
pub fn objective_step(program: &Program) -> Option<f64> {
    let problem = &program.problem;
    let mut terms = nonzeros(0, &problem.costs);
    terms.retain(|&(j, _)| span(problem.bounds[j]) != 0.0);
    let step = count_in_steps(&mut Row::Sparse(terms), &program.is_integer)?;
    Some(step.times(1.0))
}
