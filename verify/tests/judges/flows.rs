//! Flows, against Dinic's method and successive shortest paths.

use super::harness::{assert_prints, for_sizes, join, numbers};
use crate::oracles::graphs::{Edge, max_flow, min_cost};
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
