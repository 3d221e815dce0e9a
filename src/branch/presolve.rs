//! Makes a program smaller and its relaxation tighter, and keeps all of its integer points.

use super::super::problem::Interval;
use super::numbers::Grid;
use super::program::{Empty, Linear, Program, least_end, remainder};
use super::propagate::{Propagator, Side, sides};
use std::mem;

/// Each step can open the way for another, but late rounds find little.
const ROUNDS: usize = 5;

pub fn presolve(program: &mut Program) -> Result<(), Empty> {
    for _ in 0..ROUNDS {
        let size = (program.rows.len(), program.width());
        let mut bounds = program.bounds.clone();
        Propagator::new(program).run(program, &mut bounds, (0..program.width()).collect())?;
        program.bounds = bounds;
        program.drop_fixed_columns();
        for mut row in mem::take(&mut program.rows) {
            divide_by_gcd(program, &mut row);
            if row.range.is_empty() || sides(&row).any(|side| side.room(&program.bounds) < 0.0) {
                return Err(Empty);
            }
            if can_bind(&row, &program.bounds) {
                tighten_coefficients(program, &mut row);
                program.rows.push(row);
            }
        }
        if size == (program.rows.len(), program.width()) {
            break;
        }
    }
    Ok(())
}

/// No less than the most by which the side's sum can pass its limit.
fn overshoot(side: Side, bounds: &[Interval]) -> f64 {
    Side { sign: -side.sign, limit: -side.limit, ..side }.room(bounds)
}

fn can_bind(row: &Linear, bounds: &[Interval]) -> bool {
    sides(row).any(|side| overshoot(side, bounds) > 0.0)
}

/// `4x + 6y ≤ 9` becomes `2x + 3y ≤ 4`.
fn divide_by_gcd(program: &Program, row: &mut Linear) {
    if program.is_integral(&row.terms) {
        if let Some(grid) = Grid::of(row.terms.iter().map(|&(_, a)| a)) {
            for (_, a) in &mut row.terms {
                *a = grid.steps(*a);
            }
            row.range = grid.steps_within(row.range);
        }
    }
}

/// If one step of an integer from its worst value already satisfies a row, a coefficient just large
/// enough for that does as well. With `x ≤ 30` and a 0/1 `y`, `x ≤ 1e9 y` becomes `x ≤ 30 y`.
fn tighten_coefficients(program: &Program, row: &mut Linear) {
    let bounds = &program.bounds;
    let binding: Vec<Side> = sides(row).filter(|&side| overshoot(side, bounds) > 0.0).collect();
    let side = match binding[..] {
        [side] => side,
        _ => return,
    };
    let needed = overshoot(side, bounds);
    let mut terms: Vec<_> = side.signed_terms().collect();
    // Each coefficient gives up a part, and the limit gives up that part at the worst value.
    let mut products = vec![];
    for term in &mut terms {
        let (j, old) = *term;
        if program.columns[j].integer && old.abs() > needed {
            let new = needed.copysign(old);
            let worst = least_end(-old, bounds[j]);
            products.extend([(old, worst), (-new, worst)]);
            *term = (j, new);
        }
    }
    if !products.is_empty() {
        let high = remainder(side.limit, products.into_iter());
        *row = Linear { terms, range: Interval { high, ..Interval::FREE }, is_cut: row.is_cut };
    }
}
