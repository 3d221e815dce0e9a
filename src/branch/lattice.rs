//! Restates wide integers in coordinates that follow the shape of the feasible region.
//!
//! No split of `x` or `y` ever settles `2x − 2y + z = 1` with `z = 0`, but one split of `x − y`
//! does. Such coordinates belong to a reduced basis of the integer steps, in a norm that makes a
//! step long if it soon leaves a row's range (Aardal, Hurkens and Lenstra, "Solving a system of
//! linear Diophantine equations with lower and upper bounds on the variables").

use super::super::problem::Interval;
use super::budget::Budget;
use super::lp::Lp;
use super::numbers::{exact_dot, is_whole};
use super::program::{Column, Linear, Program, Terms, is_fixed, span};
use super::propagate::{LARGEST_BOUND, Side};
use super::reduction::{Lattice, identity};

/// An integer with a longer range than this takes too long to try value by value.
const WIDE: f64 = 30.0;
/// Longer ranges count as this long.
const WIDEST: f64 = 1e12;
/// The objective keeps a row, or a column with a reduced cost, about this near to its best value.
const WIDEST_AT_A_COST: f64 = 100.0;
/// An equation's range counts as this long.
const THINNEST: f64 = 1e-2;
/// Reducing a basis takes about the fourth power of this.
const MOST_COLUMNS: usize = 64;
/// A reduced cost below this share of the cost is only rounding.
const CANCELLED: f64 = 1e-9;
/// An equation with a larger term would call for steps that dwarf the range of a narrow integer.
const LONGEST_REACH: f64 = 1e6;
/// From this size on, a float keeps too little of a fraction, so the origin is moved.
const FAR: f64 = 1e5;

pub fn reformulate(program: &mut Program, budget: &Budget) {
    let columns = chosen_columns(program);
    let may_be_far = |j: usize| program.bounds[j].low < -FAR || program.bounds[j].high > FAR;
    if columns.is_empty() && !program.integers().any(may_be_far) {
        return;
    }
    let lp = recentre(program, budget);
    let lattice = short_steps(program, &columns, &lp, budget);
    substitute(program, &columns, &lattice);
    if program.width() > lp.problem.width() {
        recentre(program, budget);
    }
}

/// States the rows in the new coordinates. The old columns keep their bounds and costs, and an
/// equation ties each of them to the new ones.
fn substitute(program: &mut Program, columns: &[usize], lattice: &Lattice) {
    // For each step, the column that counts it, and with which sign.
    let mut counters = vec![];
    for coordinate in &lattice.coordinates {
        let mut terms: Terms = columns.iter().copied().zip(coordinate.iter().copied()).collect();
        terms.retain(|&(_, a)| a != 0.0);
        counters.push(if terms.len() == 1 { terms[0] } else { (add_column(program, &terms), 1.0) });
    }
    let restate = |terms: &[(usize, f64)]| -> Option<Terms> {
        let (entries, mut restated) = split(terms, columns);
        for (step, &(j, sign)) in lattice.vectors.iter().zip(&counters) {
            restated.push((j, sign * exact_dot(&entries, step)?));
        }
        restated.retain(|&(_, a)| a != 0.0);
        restated.sort_unstable_by_key(|&(j, _)| j);
        Some(restated)
    };
    for row in &mut program.rows {
        if let Some(terms) = restate(&row.terms) {
            row.terms = terms;
        }
    }
    let is_counter = |j: usize| counters.iter().any(|&(counter, _)| counter == j);
    for &j in columns.iter().filter(|&&j| !is_counter(j)) {
        let mut terms = restate(&[(j, 1.0)]).expect("branch: a lattice step is not whole");
        terms.insert(terms.partition_point(|&(other, _)| other < j), (j, -1.0));
        program.columns[j].is_derived = true;
        program.rows.push(Linear { terms, range: Interval::ZERO, is_cut: false });
    }
}

/// Adds an integer with the bounds that this sum has.
fn add_column(program: &mut Program, terms: &[(usize, f64)]) -> usize {
    let reach = |sign: f64| {
        let most = Side { terms, sign: -sign, limit: 0.0 }.room(&program.bounds).floor();
        sign * if most.abs() <= LARGEST_BOUND { most } else { f64::INFINITY }
    };
    let bounds = Interval { low: reach(-1.0), high: reach(1.0) };
    program.bounds.push(bounds);
    program.columns.push(Column { cost: 0.0, integer: true, is_derived: false, source: None });
    program.width() - 1
}

/// The coefficient of each of the `columns`, and the terms of all others.
fn split(terms: &[(usize, f64)], columns: &[usize]) -> (Vec<f64>, Terms) {
    let mut entries = vec![0.0; columns.len()];
    let mut others = vec![];
    for &(j, a) in terms {
        match columns.binary_search(&j) {
            Ok(k) => entries[k] = a,
            Err(_) => others.push((j, a)),
        }
    }
    (entries, others)
}

/// Moves the origin of the integers that are far from zero at the relaxation's optimum, and of
/// the added ones, whose steps may be very long. Returns the solved relaxation.
fn recentre(program: &mut Program, budget: &Budget) -> Lp {
    let mut lp = Lp::new(program.relaxed());
    lp.run(f64::NEG_INFINITY, budget);
    let x = lp.point();
    let mut centre = vec![0.0; x.len()];
    let is_far = |j: usize| x[j].abs() > FAR || program.columns[j].source.is_none();
    for j in program.integers().filter(|&j| is_far(j) && is_whole(x[j].round())) {
        centre[j] = x[j].round();
    }
    program.shift(&centre);
    lp
}

/// The wide integers and, if there is room, the others of equations that do more than count.
fn chosen_columns(program: &Program) -> Vec<usize> {
    let wide: Vec<usize> = program.integers().filter(|&j| span(program.bounds[j]) > WIDE).collect();
    let mut all = wide.clone();
    for row in program.rows.iter().filter(|row| is_fixed(row.range)) {
        let reaches = row.terms.iter().map(|&(j, a)| a.abs() * span(program.bounds[j]).min(WIDE));
        let reach = reaches.fold(0.0, f64::max);
        if program.is_integral(&row.terms) && reach > 1.0 && reach <= LONGEST_REACH {
            all.extend(row.terms.iter().map(|&(j, _)| j));
        }
    }
    all.sort_unstable();
    all.dedup();
    vec![all, wide].into_iter().find(|columns| columns.len() <= MOST_COLUMNS).unwrap_or_default()
}

/// A reduced basis. Each vector tells how far a step moves the columns, and then their rows.
fn short_steps(program: &Program, columns: &[usize], lp: &Lp, budget: &Budget) -> Lattice {
    let mut reduced_costs = lp.problem.costs.clone();
    for (i, y) in lp.duals() {
        lp.problem.rows[i].add_to(&mut reduced_costs, -y);
    }
    let is_costly = |j: usize| reduced_costs[j].abs() > CANCELLED * lp.problem.costs[j].abs();
    let widest = |j: usize| if is_costly(j) { WIDEST_AT_A_COST } else { WIDEST };
    let mut vectors = identity(columns.len());
    let mut widths: Vec<f64> =
        columns.iter().map(|&j| span(program.bounds[j]).min(widest(j))).collect();
    // An equation must still be thin beside a column that has to go much farther than it counts
    // for.
    let shares = columns.iter().map(|&j| widest(j) / span(program.bounds[j]).min(WIDEST));
    let thinnest = THINNEST * shares.fold(1.0, f64::min);
    for row in &program.rows {
        let (entries, others) = split(&row.terms, columns);
        if others.len() < row.terms.len() {
            // The other columns give the chosen ones more room.
            let room: f64 = others.iter().map(|&(j, a)| a.abs() * span(program.bounds[j])).sum();
            widths.push((span(row.range) + room).min(WIDEST_AT_A_COST));
            for (vector, entry) in vectors.iter_mut().zip(entries) {
                vector.push(entry);
            }
        }
    }
    let weights = widths.iter().map(|width| width.max(thinnest).powi(-2));
    Lattice::reduced(vectors, &weights.collect::<Vec<_>>(), budget)
}
