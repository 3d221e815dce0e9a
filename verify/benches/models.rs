//! Seeded models with bounds, equalities or integers.

use cp_simplex::model::{Expr, Model, Var};
use rand::prelude::*;

const TOWNS: usize = 30;

/// 40 items, and five capacities.
pub fn knapsack(rng: &mut StdRng) -> Model {
    let mut model = Model::new();
    let items = model.binaries(40);
    for _ in 0..5 {
        model.at_most(weighted(rng, &items, 1000), 10_000);
    }
    model.maximize(weighted(rng, &items, 1000));
    model
}

/// 200 sets with costs, and 100 elements that are each in ten of them.
pub fn set_cover(rng: &mut StdRng) -> Model {
    let mut model = Model::new();
    let sets = model.binaries(200);
    for _ in 0..100 {
        model.at_least(sets.sample(rng, 10).sum::<Expr>(), 1);
    }
    model.minimize(weighted(rng, &sets, 10));
    model
}

/// 60 vertices and 300 edges.
pub fn vertex_cover(rng: &mut StdRng) -> Model {
    let mut model = Model::new();
    let vertices = model.binaries(60);
    for _ in 0..300 {
        model.at_least(vertices.sample(rng, 2).sum::<Expr>(), 1);
    }
    model.minimize(vertices.iter().sum::<Expr>());
    model
}

fn weighted(rng: &mut StdRng, vars: &[Var], heaviest: i32) -> Expr {
    vars.iter().map(|x| rng.random_range(1..=heaviest) * x).sum()
}

/// The shape of the judge program: 100 roads, 100 recorded routes, and 200 objectives.
pub fn road_times(rng: &mut StdRng) -> (Model, Vec<Expr>) {
    let mut model = Model::new();
    let mut roads = vec![];
    for k in 0..100 {
        // The first roads form a ring, so every town can be reached.
        let stride = if k < TOWNS { 1 } else { rng.random_range(2..TOWNS) };
        let length = rng.random_range(1..=1000);
        let time = model.var(f64::from(length)..=f64::from(2 * length)).into();
        let route = Route { length, time, true_time: rng.random_range(length..=2 * length) };
        roads.push(Road { from: k % TOWNS, to: (k + stride) % TOWNS, route });
    }
    for _ in 0..100 {
        let record = random_route(rng, &roads);
        model.equal(record.time, record.true_time);
    }
    let queries = (0..100).map(|_| random_route(rng, &roads).time);
    (model, queries.flat_map(|time| [-&time, time]).collect())
}

struct Road {
    from: usize,
    to: usize,
    route: Route,
}

#[derive(Clone, Default)]
struct Route {
    length: i32,
    time: Expr,
    true_time: i32,
}

/// The shortest route between two random towns, by Bellman–Ford.
fn random_route(rng: &mut StdRng, roads: &[Road]) -> Route {
    let mut best = vec![Route { length: i32::MAX / 2, ..Route::default() }; TOWNS];
    best[rng.random_range(0..TOWNS)].length = 0;
    for Road { from, to, route } in roads.iter().cycle().take(TOWNS * roads.len()) {
        let start = &best[*from];
        let length = start.length + route.length;
        if length < best[*to].length {
            let true_time = start.true_time + route.true_time;
            best[*to] = Route { length, time: &start.time + &route.time, true_time };
        }
    }
    best.swap_remove(rng.random_range(0..TOWNS))
}
