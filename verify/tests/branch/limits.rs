//! A search that is stopped early says so, and brackets the optimum.

use crate::for_seeds;
use crate::problems::draw;
use cp_simplex::branch::{Best, NoBest, Search};
use cp_simplex::model::{Expr, Model, dot};
use rand::prelude::*;
use std::time::Duration;

/// Values that follow the weights make it hard.
fn knapsack(rng: &mut StdRng, rows: usize, items: usize) -> Model {
    let mut model = Model::new();
    let x = model.binaries(items);
    let mut values = draw(rng, items, 0..=100);
    for _ in 0..rows {
        let weights = draw(rng, items, 1..=1000);
        model.at_most(dot(&weights, &x), 250 * items);
        for (value, weight) in values.iter_mut().zip(weights) {
            *value += weight;
        }
    }
    model.maximize(dot(&values, &x) + 0.5);
    model
}

#[track_caller]
fn assert_brackets(best: &Best, optimum: f64) {
    assert!(best.value <= optimum && optimum <= best.bound);
}

#[test]
fn a_node_limit_is_kept_exactly() {
    for_seeds(5, |rng| {
        let model = knapsack(rng, 4, 25);
        let full = Search::new(&model).solve().unwrap();
        assert!(full.proven && full.bound == full.value);
        for limit in [1, 2, 5, 20, 70, full.nodes / 2] {
            let early = Search::new(&model).node_limit(limit).solve().unwrap();
            assert_eq!((early.nodes, early.proven), (limit, false));
            assert_brackets(&early, full.value);
        }
    });
}

#[test]
fn a_gap_is_used_and_kept() {
    for_seeds(5, |rng| {
        let model = knapsack(rng, 4, 25);
        let full = Search::new(&model).solve().unwrap();
        let loose = Search::new(&model).gap(300.0).solve().unwrap();
        assert!(loose.proven && loose.nodes < full.nodes);
        assert!(loose.bound - loose.value <= 300.0);
        assert_brackets(&loose, full.value);
    });
}

#[test]
fn little_memory_suffices_depth_first_and_none_stops_the_search() {
    for_seeds(5, |rng| {
        let model = knapsack(rng, 4, 25);
        let full = Search::new(&model).solve().unwrap();
        let cramped = Search::new(&model).memory_limit(80_000).solve().unwrap();
        assert_eq!((cramped.value, cramped.proven), (full.value, true));
        let stopped = Search::new(&model).memory_limit(1000).solve().unwrap();
        assert!(!stopped.proven);
        assert_brackets(&stopped, full.value);
    });
}

#[test]
fn a_time_limit_ends_a_search_that_would_take_years() {
    let model = knapsack(&mut StdRng::seed_from_u64(0), 30, 500);
    let within = |time| Search::new(&model).time_limit(time).solve();
    assert_eq!(within(Duration::ZERO).err(), Some(NoBest::Stopped { bound: f64::INFINITY }));
    // How soon the first point comes depends on the machine.
    let times = (0..16).map(|doublings| Duration::from_millis(1 << doublings));
    let first_answer =
        times.map(within).find(|found| !matches!(found, Err(NoBest::Stopped { .. })));
    let best = first_answer.unwrap().unwrap();
    let relaxed = model.relaxation().solve().unwrap().value;
    assert!(!best.proven && 0.9 * relaxed < best.value);
    assert!(best.value < best.bound && best.bound <= relaxed);
}

/// Most items are fixed deep in the tree, and open nodes must not each keep a copy of that.
#[test]
fn a_large_knapsack_needs_little_memory() {
    for_seeds(2, |rng| {
        let weights = draw(rng, 2000, 1..=100);
        let values: Vec<i64> = weights.iter().map(|w| 10 * w + rng.random_range(0..=300)).collect();
        let capacity = weights.iter().sum::<i64>() as usize / 2;
        let mut most = vec![0; capacity + 1];
        for (&weight, value) in weights.iter().zip(&values) {
            for room in (weight as usize..=capacity).rev() {
                most[room] = most[room].max(most[room - weight as usize] + value);
            }
        }
        let mut model = Model::new();
        let x = model.binaries(weights.len());
        model.at_most(dot(&weights, &x), capacity);
        model.maximize(dot(&values, &x));
        let best = Search::new(&model).memory_limit(1 << 20).solve().unwrap();
        assert_eq!((best.value, best.proven), (most[capacity] as f64, true));
    });
}

/// The optimum lies past 2^53, where the search cannot split, and rounding finds a worse point.
#[test]
fn a_point_that_is_not_proven_needs_a_limit() {
    let mut model = Model::new();
    let (x, far) = (model.integer(0.0..), model.binary());
    model.at_most(3 * x + 1e17 * far, 1e17);
    model.at_most(x, 1e17 * (1 - Expr::from(far)));
    model.maximize(x + 1e16 * far);
    assert_eq!(Search::new(&model).solve().err(), Some(NoBest::Uncertain));
    let best = Search::new(&model).node_limit(1000).solve().unwrap();
    assert!(!best.proven);
    assert_brackets(&best, 1e17 / 3.0);
}

/// Each event happens at its own phase of some period, and a while after the one before it.
#[test]
fn a_periodic_schedule_has_a_point_at_the_root() {
    for_seeds(20, |rng| {
        let mut model = Model::new();
        let phases = model.integers(3, 0.0..);
        let mut last = Expr::new();
        for _ in 0..30 {
            let time = 50 * model.integer(0.0..) + phases.choose(rng).unwrap();
            model.at_least(&time - last, rng.random_range(5..=35));
            last = time;
        }
        model.minimize(last);
        let best = Search::new(&model).node_limit(1).solve().unwrap();
        assert!(best.bound <= best.value && best.value <= 30.0 * (35.0 + 50.0));
    });
}
