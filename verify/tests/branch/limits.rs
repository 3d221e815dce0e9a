//! A search that is stopped early says so, and brackets the optimum.

use crate::for_seeds;
use crate::problems::draw;
use cp_simplex::branch::{Best, NoBest, Search};
use cp_simplex::model::{Model, dot};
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
