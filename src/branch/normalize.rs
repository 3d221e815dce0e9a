//! Reads a model as its author meant it, and states it as a program.
//!
//! For an integer `x`, the limit `0.3 / 0.1` allows 3 although it is a little less, and the range
//! `..4.0` does not allow 4.

use super::super::dictionary::data_error;
use super::super::model::{Model, OpenEnds};
use super::super::problem::Interval;
use super::numbers::{Grid, is_whole};
use super::program::{Column, Linear, Program, Terms, is_fixed};

pub fn normalize(model: &Model, integer: &[bool]) -> Program {
    let problem = model.problem();
    let mut program =
        Program { columns: vec![], bounds: vec![], rows: vec![], origin: vec![0.0; integer.len()] };
    for (j, &bounds) in problem.bounds.iter().enumerate() {
        let whole = steps_within(Grid::INTEGERS, bounds, model.open_bounds(j));
        program.bounds.push(if integer[j] { whole } else { bounds });
        program.columns.push(Column {
            cost: problem.costs[j],
            integer: integer[j],
            is_derived: false,
            source: Some(j),
        });
    }
    for (i, row) in problem.rows.iter().enumerate() {
        let mut terms: Terms = row.terms().collect();
        let range = match grid_of(&program, &terms) {
            Some(grid) => {
                for (_, a) in &mut terms {
                    *a = grid.steps(*a);
                }
                steps_within(grid, problem.ranges[i], model.open_ends(i))
            }
            None => widen(problem.ranges[i]),
        };
        program.rows.push(Linear { terms, range, is_cut: false });
    }
    mark_implied_integers(&mut program);
    program
}

/// The grid that the sum of these terms stays on, if there is one.
pub fn grid_of(program: &Program, terms: &[(usize, f64)]) -> Option<Grid> {
    let integers_only = terms.iter().all(|&(j, _)| program.columns[j].integer);
    if integers_only { Grid::of(terms.iter().map(|&(_, a)| a)) } else { None }
}

fn steps_within(grid: Grid, range: Interval, open: OpenEnds) -> Interval {
    let closed = grid.steps_within(range);
    Interval {
        low: open.low.map_or(closed.low, |end| -grid.steps_below(-end)),
        high: open.high.map_or(closed.high, |end| grid.steps_below(end)),
    }
}

/// Adds to each end the rounding that it may carry.
fn widen(Interval { low, high }: Interval) -> Interval {
    let margin = |end: f64| if end.is_finite() { data_error(end) } else { 0.0 };
    Interval { low: low - margin(low), high: high + margin(high) }
}

/// An equation that gives a variable as a whole sum of integers makes it an integer too.
fn mark_implied_integers(program: &mut Program) {
    for row in program.rows.iter().filter(|row| is_fixed(row.range) && is_whole(row.range.low)) {
        let columns = &program.columns;
        let mut others = row.terms.iter().filter(|&&(j, a)| !columns[j].integer || !is_whole(a));
        if let (Some(&(j, a)), None) = (others.next(), others.next()) {
            if a.abs() == 1.0 {
                program.columns[j].integer = true;
                program.bounds[j] = Grid::INTEGERS.steps_within(program.bounds[j]);
            }
        }
    }
}
