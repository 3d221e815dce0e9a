//! Flows and their duals, against Dinic's method and successive shortest paths.

use super::harness::{assert_near, assert_prints, for_sizes, join, numbers};
use crate::oracles::graphs::{Edge, max_flow, min_cost};
use crate::oracles::searches::least_of_convex;
use crate::problems::draw;
use crate::programs::example;
use rand::prelude::*;

const BILLION: i64 = 1_000_000_000;

fn network(rng: &mut StdRng, n: usize, capacity: i64, cost: i64) -> Vec<Edge> {
    let edge = |_| Edge {
        from: rng.random_range(0..n),
        to: rng.random_range(0..n),
        lower: 0,
        upper: rng.random_range(0..=capacity),
        cost: rng.random_range(0..=cost),
    };
    (0..n * n.min(10)).map(edge).collect()
}

#[test]
fn aoj_grl_6_a() {
    for_sizes(2, 100, |rng, n| {
        let edges = network(rng, n, 10_000, 0);
        let lines = join(edges.iter().map(|e| format!("{} {} {}", e.from, e.to, e.upper)));
        assert_prints("aoj_grl_6_a", &format!("{n} {} {lines}", edges.len()), max_flow(n, &edges));
    });
}

#[test]
fn aoj_grl_6_b() {
    for_sizes(2, 100, |rng, n| {
        let edges = network(rng, n, 1000, 1000);
        let amount = rng.random_range(0..=1000);
        let supply = [vec![amount], vec![0; n - 2], vec![-amount]].concat();
        let line = |e: &Edge| format!("{} {} {} {}", e.from, e.to, e.upper, e.cost);
        let input = format!("{n} {} {amount} {}", edges.len(), join(edges.iter().map(line)));
        assert_prints("aoj_grl_6_b", &input, min_cost(&supply, &edges).unwrap_or(-1));
    });
}

#[test]
fn min_cost_b_flow() {
    for_sizes(1, 100, |rng, n| {
        let mut edges = network(rng, n, BILLION, 2 * BILLION);
        let mut supply = vec![0; n];
        for edge in &mut edges {
            edge.lower = rng.random_range(-BILLION..=edge.upper);
            edge.cost -= BILLION;
            // Halved flows may break their bounds, so some small cases are infeasible.
            let flow = rng.random_range(edge.lower..=edge.upper) / if n < 4 { 2 } else { 1 };
            supply[edge.from] += flow;
            supply[edge.to] -= flow;
        }
        let line = |e: &Edge| format!("{} {} {} {} {}", e.from, e.to, e.lower, e.upper, e.cost);
        let lines = join(edges.iter().map(line));
        let input = format!("{n} {} {} {lines}", edges.len(), join(&supply));
        let Some(least) = min_cost(&supply, &edges) else {
            return assert_prints("min_cost_b_flow", &input, "infeasible");
        };
        let printed = example("min_cost_b_flow", &input);
        let (cost, rest) = printed.split_once('\n').unwrap();
        assert_eq!(cost, least.to_string());
        let rest = numbers(rest);
        let (potentials, flows) = rest.split_at(n);
        assert_optimal_flow(supply, &edges, potentials, flows);
    });
}

/// The judge's own conditions.
fn assert_optimal_flow(mut supply: Vec<i64>, edges: &[Edge], potentials: &[i64], flows: &[i64]) {
    assert_eq!(flows.len(), edges.len());
    assert!(potentials.iter().all(|potential| potential.abs() <= 10_i64.pow(15)));
    for (edge, &flow) in edges.iter().zip(flows) {
        let reduced_cost = edge.cost + potentials[edge.from] - potentials[edge.to];
        assert!((edge.lower..=edge.upper).contains(&flow));
        assert!(flow == edge.lower || reduced_cost <= 0);
        assert!(flow == edge.upper || reduced_cost >= 0);
        supply[edge.from] -= flow;
        supply[edge.to] += flow;
    }
    assert!(supply.iter().all(|&rest| rest == 0));
}

#[test]
fn cf_1615h() {
    // The dual sends single units along the pairs, from high scores to low ones.
    for_sizes(2, 1000, |rng, n| {
        let most = [5, BILLION][rng.random_range(0..2)];
        let scores = draw(rng, n, 1..=most);
        let reach = [3, n][rng.random_range(0..2)];
        let pair = |_| {
            let from = rng.random_range(0..n);
            Edge::new(from, (from + rng.random_range(1..n.min(reach))) % n)
        };
        let mut edges: Vec<_> = (0..n).map(pair).collect();
        let lines = join(edges.iter().map(|e| format!("{} {}", e.from + 1, e.to + 1)));
        let input = format!("{n} {n} {} {lines}", join(&scores));
        let changed: Vec<i64> = numbers(&example("cf_1615h", &input));
        assert_eq!(changed.len(), n);
        assert!(edges.iter().all(|edge| changed[edge.from] <= changed[edge.to]));

        let hub = n;
        for (v, &score) in scores.iter().enumerate() {
            edges.push(Edge { upper: 1, cost: -score, ..Edge::new(hub, v) });
            edges.push(Edge { upper: 1, cost: score, ..Edge::new(v, hub) });
        }
        let distance: i64 = scores.iter().zip(changed).map(|(old, new)| (old - new).abs()).sum();
        assert_eq!(i128::from(distance), -min_cost(&vec![0; n + 1], &edges).unwrap());
    });
}

#[test]
fn cf_1307g() {
    // The budget is shared among some number of disjoint paths, which are a minimum-cost flow.
    for_sizes(2, 50, |rng, n| {
        let longest = [10, 1000, 1_000_000][rng.random_range(0..3)];
        let mut edges = vec![];
        for (from, to) in (0..n * n).map(|k| (k / n, k % n)) {
            if to == from + 1 || (to != from && (n == 50 || rng.random())) {
                let cost = rng.random_range(1..=longest);
                edges.push(Edge { upper: 1, cost, ..Edge::new(from, to) });
            }
        }
        let budgets = [draw(rng, 20, 0..=30), draw(rng, 200, 0..=100_000)].concat();
        let lines = join(edges.iter().map(|e| format!("{} {} {}", e.from + 1, e.to + 1, e.cost)));
        let input = format!("{n} {} {lines} {} {}", edges.len(), budgets.len(), join(&budgets));
        let printed: Vec<f64> = numbers(&example("cf_1307g", &input));
        assert_eq!(printed.len(), budgets.len());

        let cheapest =
            |paths: i64| min_cost(&[vec![paths], vec![0; n - 2], vec![-paths]].concat(), &edges);
        let totals: Vec<_> = (1..).map_while(cheapest).collect();
        for (got, budget) in printed.into_iter().zip(budgets) {
            let mean =
                |(&total, paths): (&i128, i32)| (total as f64 + budget as f64) / paths as f64;
            assert_near(got, totals.iter().zip(1..).map(mean).fold(f64::MAX, f64::min));
        }
    });
}

#[test]
fn abc393_g() {
    for_sizes(2, 10, |rng, n| {
        let given = draw(rng, n * n, 0..=10);
        let q = rng.random_range(1..=BILLION);
        let most = if n < 10 && rng.random_bool(0.2) { 1 } else { 3 * q * (n * n) as i64 };
        let p = rng.random_range(1..=most);
        let budget = p as f64 / q as f64;
        let input = format!("{n} {p} {q} {}", join(&given));
        let mut cells: Vec<f64> = numbers(&example("abc393_g", &input));
        let claimed = cells.remove(0);
        assert_eq!(cells.len(), n * n);

        let neighbours: Vec<_> = (0..n * n)
            .flat_map(|p| (0..p).map(move |q| (p, q)))
            .filter(|&(p, q)| (p / n).abs_diff(q / n) + (p % n).abs_diff(q % n) == 1)
            .collect();
        let change: f64 =
            cells.iter().zip(&given).map(|(new, &old)| (new - old as f64).abs()).sum();
        assert!(change <= budget + 1e-9);
        assert_near(neighbours.iter().map(|&(p, q)| (cells[p] - cells[q]).abs()).sum(), claimed);
        // No cell has more than four neighbours, so at a higher price none changes.
        let bound = |price: f64| least_with_price(&given, &neighbours, price) - price * budget;
        assert_near(claimed, -least_of_convex(0.0, 4.0, |price| -bound(price)));
    });
}

/// The least sum of the neighbours' differences and `price` times the change: a cut at each height.
fn least_with_price(given: &[i64], neighbours: &[(usize, usize)], price: f64) -> f64 {
    const UNIT: f64 = 1e-13;
    let (source, sink) = (0, given.len() + 1);
    let edge =
        |from, to, weight: f64| Edge { upper: (weight / UNIT) as i64, ..Edge::new(from, to) };
    let cut = |height: i64| {
        let mut edges = vec![];
        for (v, &cell) in (1..).zip(given) {
            edges.push(if cell > height { edge(source, v, price) } else { edge(v, sink, price) });
        }
        for &(p, q) in neighbours {
            edges.extend([edge(p + 1, q + 1, 1.0), edge(q + 1, p + 1, 1.0)]);
        }
        max_flow(sink + 1, &edges) as f64 * UNIT
    };
    (0..10).map(cut).sum()
}
