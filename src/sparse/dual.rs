//! The dual method: keeps the reduced costs optimal, and pivots until the values are within bounds.

use super::super::given::End;
use super::factors::TINY;
use super::lists::add_to;
use super::vertex::{Freedom, Vertex};
use super::walk::Walk;

/// A cost is perturbed by this share of itself, besides the tolerance's margin.
const SHIFT_SHARE: f64 = 1e-6;
/// A flip's effect on a basic value is dropped below this share of the tolerance.
const NEGLIGIBLE: f64 = 1e-6;
/// A row whose pivot is k times smaller than this is priced as if its edge were k times longer.
const SOUND_PIVOT: f64 = 1e-4;
/// A row whose weight proves too small by this factor is ranked again.
const STALE: f64 = 4.0;

pub fn run(walk: &mut Walk) -> End {
    for variable in walk.vertex.variables() {
        deter(&mut walk.vertex, variable);
    }
    walk.run(start, step)
}

/// Makes the reduced costs optimal: by a flip to a near bound, or else by shifting the cost.
fn start(Walk { vertex, pricing, .. }: &mut Walk) {
    vertex.flip_to_gains();
    vertex.list_columns();
    for variable in vertex.variables() {
        if vertex.gain(variable) > 0.0 {
            vertex.shift_cost(variable, -vertex.reduced_costs[variable]);
            deter(vertex, variable);
        }
        pricing.rank(variable, vertex.violation(variable));
    }
}

fn step(walk: &mut Walk) -> Result<(), End> {
    let Walk { vertex, pricing, ratio_test } = walk;
    let leaving = pricing.ranking.best().ok_or(End::Optimal)?;
    let excess = vertex.bounds[leaving].excess(vertex.values[leaving]);
    vertex.find_row(leaving);

    let room = |variable: usize, rate: f64| {
        let slack = -vertex.reduced_costs[variable] * 1.0_f64.copysign(rate);
        if vertex.freedoms[variable].allows(rate) { slack } else { f64::INFINITY }
    };
    let relief = |variable, rate: f64| (rate / excess).abs() * vertex.room(variable, rate);
    let tolerance = vertex.cost_tolerance.size;
    ratio_test.collect(&vertex.tableau.row, excess.signum(), tolerance, room, relief);
    let point = ratio_test.choose().ok_or(End::Infeasible(leaving))?;
    let entering = point.variable;

    pricing.edge.clone_from(&vertex.tableau.inverse_row);
    let weight = pricing.squared_length();
    // A small pivot leads towards a singular basis, so other rows go first.
    let fair_weight = weight * (SOUND_PIVOT / point.rate).powi(2).max(1.0);
    if pricing.weights[leaving] < fair_weight / STALE {
        pricing.weights[leaving] = fair_weight;
        pricing.rank(leaving, excess);
        return Ok(());
    }
    vertex.tableau.factors.solve(&mut pricing.edge, TINY);
    vertex.tableau.find_column(entering);
    let exchange = vertex.propose(entering, leaving)?;
    pricing.update(&vertex.tableau.column, exchange.pivot, weight, entering, |k, image| image[k]);

    // A reduced cost of the wrong sign would lose ground.
    let reduced_cost = vertex.reduced_costs[entering];
    if point.step == 0.0 {
        vertex.shift_cost(entering, -reduced_cost);
    }
    vertex.pivot(exchange, excess);
    // After a step of about zero, the leaving variable could come straight back.
    if reduced_cost.abs() <= tolerance {
        deter(vertex, leaving);
    }
    for &(variable, _) in &vertex.tableau.column {
        pricing.rank(variable, vertex.violation(variable));
    }
    pricing.rank(entering, vertex.violation(entering));
    if !ratio_test.points.is_empty() {
        flip_passed(walk);
    }
    Ok(())
}

/// Sends the variables that the ratio test passed to their other bounds.
fn flip_passed(Walk { vertex, pricing, ratio_test }: &mut Walk) {
    let mut changes = vec![];
    for point in &ratio_test.points {
        let step = vertex.put_towards(point.variable, point.rate);
        let column = &vertex.tableau.matrix.columns[point.variable];
        changes.extend(column.iter().map(|&(row, entry)| (row, entry * step)));
    }
    vertex.tableau.factors.solve(&mut changes, NEGLIGIBLE * vertex.value_tolerance.size);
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
