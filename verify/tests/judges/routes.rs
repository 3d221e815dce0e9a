//! Problems on shortest routes.

use super::harness::{assert_near, assert_prints, for_sizes, join, numbers};
use crate::oracles::graphs::{Edge, distances};
use crate::programs::example;
use cp_simplex::model::{Expr, Model, Var};
use cp_simplex::sparse;
use rand::prelude::*;

#[test]
fn aoj_alds1_12_b() {
    for_sizes(1, 100, |rng, n| {
        let edge = |k| Edge { cost: rng.random_range(0..=100_000), ..Edge::new(k / n, k % n) };
        let edges: Vec<_> = (0..n * n).map(edge).collect();
        let list = |out: &[Edge]| {
            let targets = join(out.iter().map(|edge| format!("{} {}", edge.to, edge.cost)));
            format!("{} {n} {targets}", out[0].from)
        };
        let input = format!("{n} {}", join(edges.chunks(n).map(list)));
        let lines = distances(n, &edges).into_iter().enumerate().map(|(v, d)| format!("{v} {d}"));
        assert_prints("aoj_alds1_12_b", &input, lines.collect::<Vec<_>>().join("\n"));
    });
}

#[test]
fn road_times() {
    // The program re-solves from each basis. Here every objective is solved afresh by `sparse`.
    for_sizes(2, 30, |rng, n| {
        let count = if n == 30 { 100 } else { n };
        let mut model = Model::new();
        let map = Map::random(rng, n, &mut model);
        let records: Vec<_> = (0..count).map(|_| map.random_route(rng)).collect();
        let queries: Vec<_> = (0..count).map(|_| map.random_route(rng)).collect();
        for record in &records {
            model.equal(&record.time, record.true_time);
        }
        let input = format!(
            "{n} {} {count} {} {count} {}",
            join(map.lengths.concat()),
            join(records.iter().map(|route| format!("{} {}", route.ends, route.true_time))),
            join(queries.iter().map(|route| &route.ends)),
        );
        let printed = example("road_times", &input);
        assert_eq!(printed.lines().count(), count);
        for (line, query) in printed.lines().zip(queries) {
            let answers = numbers(line.strip_prefix(&query.ends).unwrap());
            model.minimize(&query.time);
            assert_near(answers[0], sparse::solve(&model).unwrap().value);
            model.maximize(&query.time);
            assert_near(answers[1], sparse::solve(&model).unwrap().value);
        }
    });
}

/// Roads run both ways along a tree, so routes are unique. The rest are too long to be on any.
struct Map {
    lengths: Vec<Vec<i32>>,
    /// For each city but the root, which is city 0. A parent has a smaller number than its child.
    links: Vec<Link>,
}

struct Link {
    parent: usize,
    up: Road,
    down: Road,
}

struct Road {
    time: Var,
    true_time: i32,
}

struct Route {
    ends: String,
    time: Expr,
    true_time: i32,
}

impl Map {
    fn random(rng: &mut StdRng, n: usize, model: &mut Model) -> Self {
        let mut lengths = vec![vec![-1; n]; n];
        let mut links = vec![];
        for city in 1..n {
            let parent = rng.random_range(city.saturating_sub(4)..city);
            let mut road = |from: usize, to: usize| {
                let length = rng.random_range(1..=30);
                lengths[from][to] = length;
                let time = model.var(f64::from(length)..=f64::from(2 * length));
                Road { time, true_time: rng.random_range(length..=2 * length) }
            };
            links.push(Link { parent, up: road(city, parent), down: road(parent, city) });
        }
        for (city, row) in lengths.iter_mut().enumerate() {
            row[city] = 0;
        }
        // With the tree's 58, these make the most roads that the problem allows.
        let missing = lengths.iter_mut().flatten().filter(|length| **length < 0);
        for length in missing.step_by(19).take(42) {
            *length = 1000;
        }
        Self { lengths, links }
    }

    fn random_route(&self, rng: &mut StdRng) -> Route {
        let mut from = rng.random_range(0..self.lengths.len());
        let mut to = rng.random_range(0..self.lengths.len());
        let mut route = Route { ends: format!("{from} {to}"), time: Expr::new(), true_time: 0 };
        while from != to {
            let link = &self.links[from.max(to) - 1];
            let (end, road) = if from > to { (&mut from, &link.up) } else { (&mut to, &link.down) };
            *end = link.parent;
            route.time += road.time;
            route.true_time += road.true_time;
        }
        route
    }
}
