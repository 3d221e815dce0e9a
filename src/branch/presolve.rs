//! Makes a program smaller and its relaxation tighter, and keeps all of its integer points.

use super::super::problem::{Interval, Row, least_end};
use super::domain::{Contradiction, Domain};
use super::inequality::Inequality;
use super::numbers::Granularity;
use super::program::{Program, limit_minus};
use std::mem;

/// Each reduction can open the way for another, but late rounds find little.
const PRESOLVE_ROUNDS: usize = 5;

pub fn presolve(program: &mut Program) -> Result<(), Contradiction> {
    for _ in 0..PRESOLVE_ROUNDS {
        let size = (program.problem.height(), program.problem.width());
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
        if size == (program.problem.height(), program.problem.width()) {
            break;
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
        if let Some((whole_row, step)) = in_whole_steps(&row, &program.is_integer) {
            (row, range) = (whole_row, step.steps_within(range));
        }
    }
    if range.is_empty() {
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

/// If the row's sum moves in steps, the row that counts them, and the step.
pub fn in_whole_steps(row: &Row, is_integer: &[bool]) -> Option<(Row<'static>, Granularity)> {
    let entries: Option<Vec<f64>> = row.terms().map(|(j, a)| is_integer[j].then_some(a)).collect();
    let step = Granularity::of(&entries?)?;
    let terms: Vec<_> = row.terms().map(|(j, a)| (j, step.steps(a))).collect();
    Some((Row::sparse(&terms), step))
}

/// If one step of an integer from its worst value already satisfies a row, a coefficient just large
/// enough for that does as well. With `x ≤ 30` and a 0/1 `y`, `x ≤ 1e9 y` becomes `x ≤ 30 y`.
fn tighten_coefficients(program: &Program, side: &Inequality) -> Option<(Row<'static>, Interval)> {
    let bounds = &program.problem.bounds;
    let enough = side.max_violation(bounds);
    let mut terms: Vec<_> = side.row.terms().collect();
    // Each coefficient gives up a part, and the limit gives up that part at the worst value.
    let mut given_up = vec![];
    for (j, a) in &mut terms {
        if program.is_integer[*j] && a.abs() > enough {
            let (tighter, worst) = (enough.copysign(*a), least_end(-*a, bounds[*j]));
            given_up.extend([(*a, worst), (-tighter, worst)]);
            *a = tighter;
        }
    }
    let range = Interval { high: limit_minus(side.limit, &given_up), ..Interval::FREE };
    (!given_up.is_empty()).then(|| (Row::sparse(&terms), range))
}
