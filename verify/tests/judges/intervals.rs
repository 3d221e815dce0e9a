//! Problems on intervals of a line, against the flows that they are in disguise.

use super::harness::{assert_prints, for_sizes, join};
use crate::oracles::graphs::{Edge, min_cost};
use crate::problems::draw;
use crate::programs::example;
use crate::sparse::least_change_to_sort;
use rand::prelude::*;

/// Edges that each cross some of `n` cells. They are long or short, as the seed decides.
fn spans(rng: &mut StdRng, n: usize, count: usize) -> Vec<Edge> {
    let longest = if rng.random() { n } else { 20 };
    let span = |_| {
        let from = rng.random_range(0..n);
        Edge::new(from, 1 + rng.random_range(from..n.min(from + longest)))
    };
    (0..count).map(span).collect()
}

/// The supplies whose running total is `levels`.
fn steps(levels: &[i64]) -> Vec<i64> {
    [&[0], levels, &[0]].concat().windows(2).map(|pair| pair[1] - pair[0]).collect()
}

/// The layout that both of Luogu's problems have.
fn input(cells: &[i64], spans: &[Edge]) -> String {
    let lines = join(spans.iter().map(|e| format!("{} {} {}", e.from + 1, e.to, e.cost)));
    format!("{} {} {} {lines}", cells.len(), spans.len(), join(cells))
}

#[test]
fn srm694_div0_easy() {
    // A step carries flow across its cells, and the shared value carries it back.
    for_sizes(1, 200, |rng, n| {
        let count = if n == 200 { 200 } else { rng.random_range(0..15) };
        // Steps that end at only ten places leave most cases feasible.
        let block = n.div_ceil(10);
        let mut edges = spans(rng, n / block, count);
        for edge in &mut edges {
            edge.from *= block;
            edge.to *= block;
            edge.lower = rng.random_range(1..4);
            edge.upper = rng.random_range(4..10_000);
        }
        let lines = join([
            join(edges.iter().map(|edge| edge.from)),
            join(edges.iter().map(|edge| edge.to - 1)),
            join(edges.iter().map(|edge| edge.lower)),
            join(edges.iter().map(|edge| edge.upper)),
        ]);
        edges.push(Edge { cost: -1, ..Edge::new(n, 0) });
        let most = min_cost(&vec![0; n + 1], &edges).map_or(-1, |cost| -cost);
        assert_prints("srm694_div0_easy", &format!("{n} {count} {lines}"), most);
    });
}

#[test]
fn noi2008_volunteers() {
    for_sizes(1, 1000, |rng, n| {
        let demands = draw(rng, n, 0..=(1 << 31) - 1);
        let mut edges = spans(rng, n, 10 * n - 1);
        edges.push(Edge::new(0, n));
        for edge in &mut edges {
            edge.cost = rng.random_range(1..1 << 31);
        }
        let input = input(&demands, &edges);
        edges.extend((0..n).map(|day| Edge::new(day + 1, day)));
        assert_prints("noi2008_volunteers", &input, min_cost(&steps(&demands), &edges).unwrap());
    });
}

#[test]
fn zjoi2013_defence() {
    // The dual packs stretches under the costs, which is a flow along the line.
    const MOST: i64 = 10_000;
    for_sizes(1, 1000, |rng, n| {
        let costs = draw(rng, n, 1..=MOST);
        let mut edges = spans(rng, n, 10 * n);
        for edge in &mut edges {
            edge.cost = rng.random_range(1..=MOST);
        }
        let input = input(&costs, &edges);
        edges.extend((0..n).map(|i| Edge::new(i, i + 1)));
        // The flow across each cell is fixed, so a toll on every cell makes no gain negative.
        for edge in &mut edges {
            edge.cost = MOST * (edge.to - edge.from) as i64 - edge.cost;
        }
        let tolls = i128::from(MOST * costs.iter().sum::<i64>());
        let least = tolls - min_cost(&steps(&costs), &edges).unwrap();
        assert_prints("zjoi2013_defence", &input, least);
    });
}

#[test]
fn delight() {
    // An hour of sleep carries flow across the windows that hold it, and their sums carry it back.
    for_sizes(1, 1000, |rng, n| {
        let k = rng.random_range(1..=n.min(200));
        let least_sleep = rng.random_range(0..=k);
        let most_sleep = rng.random_range(least_sleep..=k);
        let [sleep, eat] = [(); 2].map(|_| draw(rng, n, 0..=1_000_000_000));
        let limits = format!("{n} {k} {least_sleep} {}", k - most_sleep);
        let printed = example("delight", &format!("{limits} {} {}", join(&sleep), join(&eat)));
        let (claimed, plan) = printed.trim().split_once('\n').unwrap();
        assert_eq!(plan.len(), n);
        let windows = n - k + 1;
        let mut slept = (0..windows).map(|t| plan[t..t + k].matches('S').count());
        assert!(slept.all(|hours| (least_sleep..=most_sleep).contains(&hours)));
        let gain = |(t, act)| if act == 'S' { sleep[t] } else { eat[t] };
        assert_eq!(claimed, plan.char_indices().map(gain).sum::<i64>().to_string());

        let hour = |t: usize| {
            let across = Edge::new((t + 1).saturating_sub(k), windows.min(t + 1));
            Edge { upper: 1, cost: eat[t] - sleep[t], ..across }
        };
        let (lower, upper) = (least_sleep as i64, most_sleep as i64);
        let window = |t: usize| Edge { lower, upper, ..Edge::new(t + 1, t) };
        let edges: Vec<_> = (0..n).map(hour).chain((0..windows).map(window)).collect();
        let loss = min_cost(&vec![0; windows + 1], &edges).unwrap();
        assert_eq!(claimed, (i128::from(eat.iter().sum::<i64>()) - loss).to_string());
    });
}

#[test]
fn cf_713c() {
    // A sequence strictly increases exactly if, less its indices, it never falls.
    for_sizes(1, 3000, |rng, n| {
        let top = [10, 1_000_000_000][rng.random_range(0..2)];
        let values = draw(rng, n, 1..=top);
        let lowered: Vec<_> = values.iter().zip(0..).map(|(value, i)| value - i).collect();
        assert_prints("cf_713c", &format!("{n} {}", join(&values)), least_change_to_sort(&lowered));
    });
}
