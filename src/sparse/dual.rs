//! The dual method: keeps the reduced costs optimal, and pivots until the values are within bounds.

use super::super::problem::Status;
use super::factors::{Exchange, TINY};
use super::lists::{add_to, squared_length};
use super::ratio::Breakpoint;
use super::vertex::{Freedom, Vertex};
use super::walk::{Halt, Walk};

/// A cost is perturbed by this share of itself, besides the tolerance's margin.
const SHIFT_SHARE: f64 = 1e-6;
/// A flip's effect on a basic value is dropped below this share of the tolerance.
const NEGLIGIBLE: f64 = 1e-6;
/// A row whose pivot is k times smaller than this is priced as if its edge were k times longer.
const SOUND_PIVOT: f64 = 1e-4;
/// A row whose weight proves too small by this factor is ranked again.
const STALE: f64 = 4.0;
/// An image is worth its solve while it has at most this many entries for each of the tableau's.
const IMAGE_ENTRIES: usize = 2;
/// Images may overrun that by this many entries a row, since their sizes vary widely.
const MOST_OVERRUN: usize = 30;

pub fn run(walk: &mut Walk) -> Status {
    for variable in walk.vertex.variables() {
        deter(&mut walk.vertex, variable);
    }
    walk.run(start, step)
}

/// Makes the reduced costs optimal: by a flip to a near bound, or else by shifting the cost.
fn start(walk: &mut Walk) {
    walk.flip_to_gains();
    let Walk { vertex, tableau, pricing, .. } = walk;
    tableau.list_columns(&vertex.freedoms);
    for variable in vertex.variables() {
        if vertex.gain(variable) > 0.0 {
            vertex.shift_cost(variable, -vertex.reduced_costs[variable]);
            deter(vertex, variable);
        }
        pricing.rank(variable, vertex.violation(variable));
    }
}

fn step(walk: &mut Walk) -> Result<(), Halt> {
    let leaving = walk.pricing.ranking.best().ok_or(Halt::Ended(Status::Optimal))?;
    let excess = walk.vertex.bounds[leaving].excess(walk.vertex.values[leaving]);
    walk.tableau.find_row(leaving, &walk.vertex.freedoms);
    let point = choose_entering(walk, excess).ok_or(Halt::Ended(Status::Infeasible(leaving)))?;
    let entering = point.variable;

    // A small pivot leads towards a singular basis, so other rows go first.
    let weight = squared_length(&walk.tableau.inverse_row);
    let small_pivot_penalty = (SOUND_PIVOT / point.rate).powi(2).max(1.0);
    let fair_weight = weight * small_pivot_penalty;
    let was_overrated = walk.pricing.weights[leaving] < fair_weight / STALE;
    if was_overrated {
        walk.pricing.weights[leaving] = fair_weight;
        walk.pricing.rank(leaving, excess);
        return Ok(());
    }

    // The factors are updated from their last solve, so the column has to follow the image.
    find_image(walk);
    walk.tableau.find_column(entering);
    let exchange = walk.propose(entering, leaving)?;
    let overlap = |variable: usize, image: &[f64]| image[variable];
    walk.pricing.update(&walk.tableau.column, exchange.pivot, weight, entering, overlap);
    pivot_forwards(walk, exchange, point.step, excess);
    flip_passed(walk);
    Ok(())
}

fn choose_entering(walk: &mut Walk, excess: f64) -> Option<Breakpoint> {
    let Walk { vertex, tableau, ratio_test, .. } = walk;
    let cost_room = |variable: usize, rate: f64| {
        let slack = -vertex.reduced_costs[variable] * 1.0_f64.copysign(rate);
        if vertex.freedoms[variable].allows(rate) { slack } else { f64::INFINITY }
    };
    let relief = |variable, rate: f64| (rate / excess).abs() * vertex.room(variable, rate);
    let tolerance = vertex.cost_tolerance.size;
    ratio_test.collect(&tableau.row, excess.signum(), tolerance, cost_room, relief);
    ratio_test.choose()
}

/// Solves for the image of the leaving row's edge. Once images have proved to cost far more than
/// the latest row and column, it stays empty, so that edges count as perpendicular.
fn find_image(Walk { tableau, pricing, .. }: &mut Walk) {
    pricing.image.clear();
    if pricing.overrun <= MOST_OVERRUN * tableau.matrix.height {
        pricing.image.extend(&tableau.inverse_row);
        tableau.factors.solve(&mut pricing.image, TINY);
        let worth = IMAGE_ENTRIES * tableau.entries();
        pricing.overrun = (pricing.overrun + pricing.image.len()).saturating_sub(worth);
    }
}

/// Pivots by a dual step that is not negative, and ranks the values that have moved.
fn pivot_forwards(walk: &mut Walk, exchange: Exchange, step: f64, excess: f64) {
    let Exchange { entering, leaving, .. } = exchange;
    // A reduced cost of the wrong sign would lose ground.
    let reduced_cost = walk.vertex.reduced_costs[entering];
    if step == 0.0 {
        walk.vertex.shift_cost(entering, -reduced_cost);
    }
    walk.pivot(exchange, excess);
    let Walk { vertex, tableau, pricing, .. } = walk;
    // After a step of about zero, the leaving variable could come straight back.
    if reduced_cost.abs() <= vertex.cost_tolerance.size {
        deter(vertex, leaving);
    }
    for &(variable, _) in &tableau.column {
        pricing.rank(variable, vertex.violation(variable));
    }
    pricing.rank(entering, vertex.violation(entering));
}

/// Sends the variables that the ratio test passed to their other bounds.
fn flip_passed(Walk { vertex, tableau, pricing, ratio_test, .. }: &mut Walk) {
    if ratio_test.points.is_empty() {
        return;
    }
    let mut changes = vec![];
    for point in &ratio_test.points {
        let step = vertex.put_towards(point.variable, point.rate);
        let column = &tableau.matrix.columns[point.variable];
        changes.extend(column.iter().map(|&(row, entry)| (row, entry * step)));
    }
    tableau.factors.solve(&mut changes, NEGLIGIBLE * vertex.value_tolerance.size);
    add_to(&mut vertex.values, &changes, -1.0);
    for (variable, _) in changes {
        pricing.rank(variable, vertex.violation(variable));
    }
}

/// Makes it dearer for a variable to leave its bound, by a small random amount. That breaks its
/// ties in the ratio test.
fn deter(vertex: &mut Vertex, variable: usize) {
    let Freedom { rise, fall } = vertex.freedoms[variable];
    if rise != fall {
        let size = vertex.cost_tolerance.margin() + SHIFT_SHARE * vertex.costs[variable].abs();
        let amount = size * vertex.jitter(variable);
        vertex.shift_cost(variable, if rise { -amount } else { amount });
    }
}
