//! The primal method: keeps the values within bounds, and pivots until no variable gains.

use super::super::given::{End, Place};
use super::factors::TINY;
use super::lists::dot;
use super::pricing::Pricing;
use super::vertex::Vertex;
use super::walk::Walk;

pub fn run(walk: &mut Walk) -> End {
    walk.pricing.measured = walk.vertex.places.iter().map(|&place| place != Place::Basic).collect();
    walk.pricing.weights.fill(1.0);
    let end = walk.run(start, step);
    walk.pricing.weights.fill(1.0);
    end
}

fn start(Walk { vertex, pricing, .. }: &mut Walk) {
    vertex.list_columns();
    for variable in vertex.variables() {
        pricing.rank(variable, vertex.gain(variable));
    }
}

fn step(Walk { vertex, pricing, ratio_test }: &mut Walk) -> Result<(), End> {
    let best = match &mut pricing.rule {
        Some(rule) => rule(&pricing.ranking),
        None => pricing.ranking.best(),
    };
    let entering = best.ok_or(End::Optimal)?;
    let direction = vertex.reduced_costs[entering].signum();
    vertex.tableau.find_column(entering);

    let tolerance = vertex.value_tolerance.size;
    let room = |variable, rate| vertex.room(variable, rate);
    let impassable = |_, _| 1.0;
    ratio_test.collect(&vertex.tableau.column, -direction, tolerance, room, impassable);
    let own_room = room(entering, direction);
    let point = match ratio_test.choose() {
        Some(point) if point.step < own_room => point,
        None if own_room.is_infinite() => return Err(End::Unbounded(entering)),
        _ => {
            vertex.advance(entering, direction * own_room);
            vertex.put_towards(entering, direction);
            pricing.rank(entering, 0.0);
            return Ok(());
        }
    };
    let leaving = point.variable;

    pricing.edge.clear();
    if pricing.rule.is_none() {
        let Pricing { edge, measured, .. } = pricing;
        edge.extend(vertex.tableau.column.iter().filter(|&&(variable, _)| measured[variable]));
    }
    let weight = pricing.squared_length() + if pricing.measured[entering] { 1.0 } else { 0.0 };
    vertex.tableau.factors.solve_transposed(&mut pricing.edge, TINY);
    vertex.find_row(leaving);
    let exchange = vertex.propose(entering, leaving)?;
    if pricing.rule.is_none() {
        let overlap = |k, image: &[f64]| dot(&vertex.tableau.matrix.columns[k], image);
        pricing.update(&vertex.tableau.row, exchange.pivot, weight, leaving, overlap);
    }

    if point.step == 0.0 {
        shift_bounds(vertex, leaving);
    }
    vertex.pivot(exchange, point.rate);
    // After a step of about zero, the entering variable could block the next one.
    if point.step * point.rate.abs() <= tolerance {
        widen_bounds(vertex, entering);
    }
    for &(variable, _) in &vertex.tableau.row {
        pricing.rank(variable, vertex.gain(variable));
    }
    pricing.rank(leaving, vertex.gain(leaving));
    Ok(())
}

/// A step backwards would lose ground, so a variable that is past its bound takes its bounds along.
fn shift_bounds(vertex: &mut Vertex, variable: usize) {
    let bounds = &mut vertex.bounds[variable];
    let excess = bounds.excess(vertex.values[variable]);
    bounds.low += excess;
    bounds.high += excess;
}

/// Moves a basic variable's bounds out by a small random amount. That breaks its ties in the ratio
/// test.
fn widen_bounds(vertex: &mut Vertex, variable: usize) {
    let margin = vertex.value_tolerance.margin() * vertex.jitter(variable);
    vertex.bounds[variable].low -= margin;
    vertex.bounds[variable].high += margin;
}
