//! The primal method: keeps the values within bounds, and pivots until no variable gains.

use super::super::problem::{BasisStatus, Status};
use super::factors::{Exchange, TINY};
use super::lists::{dot, squared_length};
use super::pricing::Pricing;
use super::ratio::Breakpoint;
use super::vertex::Vertex;
use super::walk::{Halt, Walk};

pub fn run(walk: &mut Walk) -> Status {
    walk.pricing.measured =
        walk.vertex.places.iter().map(|&place| place != BasisStatus::Basic).collect();
    walk.pricing.weights.fill(1.0);
    let end = walk.run(start, step);
    walk.pricing.weights.fill(1.0);
    end
}

fn start(Walk { vertex, tableau, pricing, .. }: &mut Walk) {
    tableau.list_columns(&vertex.freedoms);
    for variable in vertex.variables() {
        pricing.rank(variable, vertex.gain(variable));
    }
}

fn step(walk: &mut Walk) -> Result<(), Halt> {
    let entering = walk.pricing.choose().ok_or(Halt::Ended(Status::Optimal))?;
    let direction = walk.vertex.reduced_costs[entering].signum();
    walk.tableau.find_column(entering);
    let own_room = walk.vertex.room(entering, direction);
    match choose_leaving(walk, direction) {
        Some(point) if point.step < own_room => {
            // The factors are updated from their last solve, so the row has to follow the image.
            let is_weighted = walk.pricing.rule.is_none();
            let weight = is_weighted.then(|| find_image(walk, entering));
            walk.tableau.find_row(point.variable, &walk.vertex.freedoms);
            let exchange = walk.propose(entering, point.variable)?;
            if let Some(weight) = weight {
                update_weights(walk, exchange, weight);
            }
            pivot_forwards(walk, exchange, point);
        }
        None if own_room.is_infinite() => return Err(Halt::Ended(Status::Unbounded(entering))),
        _ => {
            walk.advance(entering, direction * own_room);
            walk.vertex.put_towards(entering, direction);
            walk.pricing.rank(entering, 0.0);
        }
    }
    Ok(())
}

fn choose_leaving(walk: &mut Walk, direction: f64) -> Option<Breakpoint> {
    let Walk { vertex, tableau, ratio_test, .. } = walk;
    let room = |variable, rate| vertex.room(variable, rate);
    let impassable = |_, _| 1.0;
    ratio_test.collect(&tableau.column, -direction, vertex.value_tolerance.size, room, impassable);
    ratio_test.choose()
}

/// Solves for the image of the entering variable's edge, and returns the edge's squared length.
fn find_image(Walk { tableau, pricing, .. }: &mut Walk, entering: usize) -> f64 {
    let Pricing { image, measured, .. } = pricing;
    image.clear();
    image.extend(tableau.column.iter().filter(|&&(variable, _)| measured[variable]));
    let weight = squared_length(image) + if measured[entering] { 1.0 } else { 0.0 };
    tableau.factors.solve_transposed(image, TINY);
    weight
}

fn update_weights(Walk { tableau, pricing, .. }: &mut Walk, exchange: Exchange, weight: f64) {
    let overlap = |variable, image: &[f64]| dot(&tableau.matrix.columns[variable], image);
    pricing.update(&tableau.row, exchange.pivot, weight, exchange.leaving, overlap);
}

/// Pivots by a step that is not negative, and ranks the reduced costs that have changed.
fn pivot_forwards(walk: &mut Walk, exchange: Exchange, point: Breakpoint) {
    let Exchange { entering, leaving, .. } = exchange;
    if point.step == 0.0 {
        shift_bounds(&mut walk.vertex, leaving);
    }
    walk.pivot(exchange, point.rate);
    let Walk { vertex, tableau, pricing, .. } = walk;
    // After a step of about zero, the entering variable could block the next one.
    if point.step * point.rate.abs() <= vertex.value_tolerance.size {
        widen_bounds(vertex, entering);
    }
    for &(variable, _) in &tableau.row {
        pricing.rank(variable, vertex.gain(variable));
    }
    pricing.rank(leaving, vertex.gain(leaving));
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
