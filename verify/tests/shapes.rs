//! The dense solver on models that are large enough for rows or columns to be lazy, or to stay sparse.

use crate::private::library::problem::{Engine, Interval, Problem, Row, Status};
use crate::private::library::simplex::DenseEngine;
use crate::problems::{Verdict, draw};
use crate::{assert_close, for_seeds};
use cp_simplex::model::{Model, Solver, Var, dot};
use cp_simplex::simplex::Simplex;
use cp_simplex::sparse;
use rand::prelude::*;
use std::ops::RangeInclusive;

const INF: f64 = f64::INFINITY;

/// A maximisation that was built around its optimum.
struct Planted {
    a: Vec<Vec<i64>>,
    costs: Vec<i64>,
    bounds: Vec<RangeInclusive<f64>>,
    ranges: Vec<RangeInclusive<f64>>,
    value: i64,
}

impl Planted {
    fn new(rng: &mut StdRng) -> Self {
        let (m, n) = *[(200, 10), (10, 400), (60, 50), (90, 60), (30, 300)].choose(rng).unwrap();
        let density = *[0.05, 0.3, 1.0].choose(rng).unwrap();
        let mut entry = || if rng.random_bool(density) { rng.random_range(-9..=9) } else { 0 };
        let a: Vec<Vec<i64>> = (0..m).map(|_| (0..n).map(|_| entry()).collect()).collect();
        let x = mostly_zero(rng, n);
        let y = mostly_zero(rng, m);
        let reduced_costs = draw(rng, n, -9..=1);
        let cost = |j: usize| reduced_costs[j] + (0..m).map(|i| y[i] * a[i][j]).sum::<i64>();
        let costs: Vec<i64> = (0..n).map(cost).collect();
        let at_x = |row: &[i64]| row.iter().zip(&x).map(|(a, x)| a * x).sum::<i64>();
        let open = *[0.0, 0.5, 1.0].choose(rng).unwrap();
        let bounds = (0..n).map(|j| around(rng, x[j], reduced_costs[j], open)).collect();
        let ranges = (0..m).map(|i| around(rng, at_x(&a[i]), y[i], open)).collect();
        Self { value: at_x(&costs), a, costs, bounds, ranges }
    }

    fn model(&self) -> (Model, Vec<Var>) {
        let mut model = Model::new();
        let vars: Vec<Var> = self.bounds.iter().map(|bounds| model.var(bounds.clone())).collect();
        for (row, range) in self.a.iter().zip(&self.ranges) {
            model.constrain(dot(row, &vars), range.clone());
        }
        model.maximize(dot(&self.costs, &vars));
        (model, vars)
    }
}

fn mostly_zero(rng: &mut StdRng, count: usize) -> Vec<i64> {
    (0..count).map(|_| if rng.random_bool(0.1) { rng.random_range(-5..=5) } else { 0 }).collect()
}

/// An interval that holds `value`, and ends there on the side that `pressure` points to. Any other
/// end is infinite with the probability `open`.
fn around(rng: &mut StdRng, value: i64, pressure: i64, open: f64) -> RangeInclusive<f64> {
    let mut room = |pressed: bool| match pressed {
        true => 0.0,
        false if rng.random_bool(open) => INF,
        false => f64::from(rng.random_range(0..5)),
    };
    value as f64 - room(pressure < 0)..=value as f64 + room(pressure > 0)
}

#[test]
fn every_shape_reaches_its_planted_optimum() {
    for_seeds(300, |rng| {
        let planted = Planted::new(rng);
        assert_close(planted.model().0.solve().unwrap().value, planted.value as f64);
    });
}

#[test]
fn changed_bounds_give_what_the_sparse_solver_finds_afresh() {
    for_seeds(100, |rng| {
        let mut planted = Planted::new(rng);
        let (model, vars) = planted.model();
        let mut solver = Solver::new(model);
        for _ in 0..5 {
            let afresh = Verdict::of(&sparse::solve(&planted.model().0));
            Verdict::of(&solver.solve()).assert_is(afresh);
            let j = rng.random_range(0..vars.len());
            let value = rng.random_range(-3..=3);
            planted.bounds[j] = around(rng, value, 0, 0.5);
            solver.set_bounds(vars[j], planted.bounds[j].clone());
        }
    });
}

// By the rearrangement inequality, the cheapest assignment pairs the largest with the smallest.
#[test]
fn an_assignment_with_product_costs() {
    let n = 60;
    let mut model = Model::new();
    let x: Vec<Vec<Var>> = (0..n).map(|_| model.vars(n, 0.0..)).collect();
    for k in 0..n {
        model.equal(dot(vec![1; n], &x[k]), 1);
        model.equal(dot(vec![1; n], x.iter().map(|row| row[k])), 1);
    }
    let costs = (1..=n).flat_map(|i| (1..=n).map(move |j| i * j));
    model.minimize(dot(costs, x.iter().flatten()));
    assert_eq!(model.solve().unwrap().value, (n * (n + 1) * (n + 2) / 6) as f64);
}

// The items are worth more than the filler, and all fit.
#[test]
fn a_hundred_thousand_bounded_columns_beside_an_unbounded_one() {
    let n = 100_000;
    let mut model = Model::new();
    let items = dot(vec![1; n], model.vars(n, 0.0..=1.0));
    let filler = model.var(0.0..);
    model.at_most(&items + filler, n + 5);
    model.maximize(2 * items + filler);
    assert_eq!(model.solve().unwrap().value, (2 * n + 5) as f64);
}

// Above the tangents of y = x² at 1, 2, …, n, the maximum of 2kx − y is k². While the rows that
// stop it wait, the loaded ones are unbounded, and must not be passed one by one.
#[test]
fn a_ray_skips_most_tangents_of_a_parabola() {
    let tangents = || (1..=4000).map(f64::from);
    let a: Vec<[f64; 2]> = tangents().map(|t| [2.0 * t, -1.0]).collect();
    let b: Vec<f64> = tangents().map(|t| t * t).collect();
    let k = 3999.0;
    let mut lp = Simplex::new(&a, &b, &[2.0 * k, -1.0]);
    assert_eq!(lp.solve().unwrap().value, k * k);
    assert!(lp.pivots() < 200, "{} pivots", lp.pivots());
}

// Two units of weight on 0, 1, …, n − 1, with a given sum, have the least second moment when they
// lie as close as they can. The columns lie on a parabola, and must not enter one by one.
#[test]
fn the_least_variance_takes_few_pivots() {
    let n: i32 = 20_000;
    let line = |entry: fn(f64) -> f64| (0..n).map(|t| entry(f64::from(t))).collect::<Vec<_>>();
    let a = [line(|_| 1.0), line(|_| -1.0), line(|t| t), line(|t| -t)];
    for sum in [1, 777, n, 3 * n / 2 + 1, 2 * n - 3] {
        let b = [2, -2, sum, -sum].map(f64::from);
        let mut lp = Simplex::new(&a, &b, &line(|t| -t * t));
        let least = (sum / 2).pow(2) + (sum - sum / 2).pow(2);
        assert_close(lp.solve().unwrap().value, -f64::from(least));
        assert!(lp.pivots() < 400, "{} pivots for the sum {sum}", lp.pivots());
    }
}

// With x[0] ≤ 1 and x[j] − x[j − 1] ≤ 1, each row binds only once the next one does. The copies
// make the problem tall, so that its rows are lazy.
#[test]
fn a_chain_takes_one_pivot_a_link() {
    let n = 300;
    let link = |j: usize| (0..n).map(move |k| f64::from(k == j) - f64::from(k + 1 == j));
    let last: Vec<f64> = (0..n).map(|j| f64::from(j == n - 1)).collect();
    for copies in [1, 3] {
        let a: Vec<Vec<f64>> = (0..copies * n).map(|i| link(i % n).collect()).collect();
        let b: Vec<f64> = (0..copies * n).map(|i| (1 + i / n) as f64).collect();
        let mut lp = Simplex::new(&a, &b, &last);
        assert_eq!(lp.solve().unwrap().value, n as f64);
        assert!(lp.pivots() < 2 * n, "{} pivots", lp.pivots());
    }
}

/// The point at which the engine stops, before any check, for `a x ≤ b` and `x ≥ 0`.
fn unchecked_optimum(a: &[&[f64]], b: &[f64], c: &[f64]) -> Vec<f64> {
    let problem = Problem {
        rows: a.iter().map(|row| Row::dense(row)).collect(),
        ranges: b.iter().map(|&limit| Interval::between(-INF, limit)).collect(),
        bounds: vec![Interval::between(0.0, INF); c.len()],
        costs: c.to_vec(),
    };
    let mut engine = DenseEngine::new(&problem);
    assert_eq!(engine.optimize(&problem, &problem.bounds_and_costs()), Status::Optimal);
    assert!((0..c.len()).all(|j| !engine.reduced_cost(j).is_nan()));
    (0..c.len()).map(|j| engine.value(j)).collect()
}

#[test]
fn the_engine_avoids_a_column_of_the_largest_cost() {
    for cost in [1e300, f64::MAX] {
        assert_eq!(unchecked_optimum(&[&[-1.0, -1e9]], &[-1e9], &[-cost, -1.0]), [0.0, 1.0]);
        assert_eq!(unchecked_optimum(&[&[1.0, 1e9]], &[1e9], &[cost, 1.0]), [1e9, 0.0]);
    }
}

#[test]
fn the_engine_sees_entries_whose_squares_underflow() {
    for tiny in [1e-170, 1e-300] {
        let [p, q] = [tiny, 2.0 * tiny];
        let costs = [10.0 * tiny, 12.0 * tiny, 12.0 * tiny];
        for x in unchecked_optimum(&[&[p, q, q], &[q, p, q], &[q, q, p]], &[20.0; 3], &costs) {
            assert_close(x * tiny, 4.0);
        }
    }
}
