//! Makes a program smaller and its relaxation tighter, and keeps all of its integer points.

use super::super::model::count_in_steps;
use super::super::problem::{Interval, Row, least_end};
use super::domain::{Contradiction, Domain};
use super::inequality::{Inequality, terms_of};
use super::program::{Program, range_minus};
use std::mem;

pub fn presolve(program: &mut Program) -> Result<(), Contradiction> {
    let mut domain = Domain::new(program);
    domain.propagate()?;
    program.problem.bounds = domain.bounds;
    program.remove_fixed_columns();
    let ranges = mem::take(&mut program.problem.ranges);
    for (row, range) in mem::take(&mut program.problem.rows).into_iter().zip(ranges) {
        if let Some((row, range)) = reduce_row(program, row, range)? {
            program.problem.rows.push(row);
            program.problem.ranges.push(range);
        }
    }
    Ok(())
}

/// The row in its tightest form, unless it is redundant.
fn reduce_row(
    program: &Program,
    mut row: Row<'static>,
    mut range: Interval,
) -> Result<Option<(Row<'static>, Interval)>, Contradiction> {
    // `4x + 6y ≤ 9` becomes `2x + 3y ≤ 4`.
    if program.is_integral(&row) {
        if let Some(step) = count_in_steps(&mut row, &program.is_integer) {
            range = step.steps_within(range);
        }
    }
    if range.holds_nothing() {
        return Err(Contradiction);
    }
    let mut sides = Inequality::sides(&row, range);
    sides.retain(|side| side.max_violation(&program.problem.bounds) > 0.0);
    let tightened = match &sides[..] {
        [] => return Ok(None),
        [side] => tighten_coefficients(program, side),
        _ => None,
    };
    Ok(tightened.or(Some((row, range))))
}

/// If one step of an integer from its worst value already satisfies a row, a coefficient just large
/// enough for that does as well. With `x ≤ 30` and a 0/1 `y`, `x ≤ 1e9 y` becomes `x ≤ 30 y`.
fn tighten_coefficients(program: &Program, side: &Inequality) -> Option<(Row<'static>, Interval)> {
    let bounds = &program.problem.bounds;
    let enough = side.max_violation(bounds);
    let mut terms = terms_of(&side.row);
    // Each coefficient gives up a part, and the limit gives up that part at the worst value.
    let mut given_up = vec![];
    for (j, a) in &mut terms {
        if program.is_integer[*j] && a.abs() > enough {
            let (tighter, worst) = (enough.copysign(*a), least_end(-*a, bounds[*j]));
            given_up.push((*a, worst));
            given_up.push((-tighter, worst));
            *a = tighter;
        }
    }
    let range = Interval { high: side.limit, ..Interval::FREE };
    (!given_up.is_empty()).then(|| (Row::sparse(&terms), range_minus(range, &given_up)))
}
