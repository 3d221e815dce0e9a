//! Assignments and transports, and problems that are their duals.

use super::harness::{assert_prints, assert_prints_about, for_sizes, join, numbers};
use crate::oracles::assignment::hungarian;
use crate::oracles::graphs::{Edge, UNLIMITED, min_cost};
use crate::problems::draw;
use crate::programs::example;
use rand::prelude::*;
use std::f64::consts::PI;

#[test]
fn assignment() {
    for_sizes(1, 500, |rng, n| {
        let size = [3, 1_000_000_000][rng.random_range(0..2)];
        let costs: Vec<_> = (0..n).map(|_| draw(rng, n, -size..=size)).collect();
        let input = format!("{n} {}", join(costs.concat()));
        let mut columns: Vec<i64> = numbers(&example("assignment", &input));
        let claimed = columns.remove(0);
        let total = costs.iter().zip(&columns).map(|(row, &j)| row[j as usize]).sum();
        assert_eq!([claimed, total], [hungarian(&costs); 2]);
        columns.sort_unstable();
        assert!(columns.into_iter().eq(0..n as i64));
    });
}

#[test]
fn enlarge_circles() {
    // The dual is half the cheapest cover of the points by cycles. The oracle takes integers.
    const UNIT: f64 = 1e-10;
    for_sizes(2, 200, |rng, n| {
        let points: Vec<_> = (0..n).map(|_| draw(rng, 2, -100..=100)).collect();
        let distance = |i: usize, j: usize| {
            let [dx, dy] = [0, 1].map(|axis| (points[i][axis] - points[j][axis]) as f64);
            if i == j { UNLIMITED } else { (dx.hypot(dy) / UNIT) as i64 }
        };
        let costs: Vec<Vec<_>> = (0..n).map(|i| (0..n).map(|j| distance(i, j)).collect()).collect();
        let input = format!("{n} {}", join(points.concat()));
        assert_prints_about("enlarge_circles", &input, hungarian(&costs) as f64 * UNIT * PI);
    });
}

#[test]
fn abc224_h() {
    // The dual is a transport of the greatest worth, which a hub closes into a circulation.
    for_sizes(1, 100, |rng, n| {
        let costs = draw(rng, 2 * n, 1..=10);
        let needs = draw(rng, n * n, 0..=100);
        let hub = 2 * n;
        let pair = |k: usize| Edge { upper: 10, cost: -needs[k], ..Edge::new(k / n, n + k % n) };
        let mut edges: Vec<_> = (0..n * n).map(pair).collect();
        edges.extend((0..n).map(|left| Edge { upper: costs[left], ..Edge::new(hub, left) }));
        edges.extend((n..hub).map(|right| Edge { upper: costs[right], ..Edge::new(right, hub) }));
        let most = -min_cost(&vec![0; hub + 1], &edges).unwrap();
        assert_prints("abc224_h", &format!("{n} {n} {} {}", join(costs), join(needs)), most);
    });
}
