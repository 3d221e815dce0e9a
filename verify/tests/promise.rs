//! The promise on the crate's front page: whole numbers are exact, and fractions may be rounded.

use crate::for_seeds;
use crate::problems::{Lp, Verdict, draw, weighted};
use Verdict::{Infeasible, Optimal};
use cp_simplex::model::{Expr, Model};
use cp_simplex::{dictionary, simplex, sparse};
use rand::prelude::*;

fn lp<T: Clone, const N: usize>(rows: &[([T; N], T)], c: [T; N]) -> Lp<T> {
    let (a, b) = rows.iter().map(|(row, limit)| (row.to_vec(), limit.clone())).unzip();
    Lp { a, b, c: c.to_vec() }
}

#[track_caller]
fn expect_of_model(model: &Model, truth: Verdict) {
    Verdict::of(&model.solve()).assert_is(truth);
    Verdict::of(&sparse::solve(model)).assert_is(truth);
}

#[track_caller]
fn expect(lp: &Lp<f64>, truth: Verdict) {
    lp.solve().assert_is(truth);
    expect_of_model(&lp.model().0, truth);
}

/// The answer in exact fractions is the truth.
#[track_caller]
fn expect_exact(lp: &Lp) {
    expect(&lp.floats(), lp.truth());
}

#[test]
fn a_cycle_of_huge_differences_that_is_one_unit_short() {
    for_seeds(200, |rng| {
        let n = rng.random_range(2..8);
        let heights = draw(rng, n, 0..=1_000_000_000_000_000);
        let next = |v: usize| (v + 1) % n;
        let row = |v: usize| (0..n).map(|k| i64::from(k == v) - i64::from(k == next(v))).collect();
        let b = (0..n).map(|v| heights[v] - heights[next(v)]).collect();
        let mut cycle = Lp { a: (0..n).map(row).collect(), b, c: vec![-1; n] };
        let lowest = heights.iter().min().unwrap();
        let total: i64 = heights.iter().map(|height| height - lowest).sum();
        expect(&cycle.floats(), Optimal(-total as f64));
        cycle.b[0] -= 1;
        expect(&cycle.floats(), Infeasible);
    });
}

#[test]
fn ones_beside_billions() {
    // x ≤ z and y ≤ 1e9 (x − z) leave y = 0, and so z = 0.
    let rows =
        [([0., 0., 1.], 1.), ([0., -1., 1.], 0.), ([-1e9, 1., 1e9], 0.), ([1., 0., -1.], 0.)];
    expect(&lp(&rows, [0., 0., 1.]), Optimal(0.0));
    for_seeds(300, |rng| {
        let (m, n) = (rng.random_range(1..6), rng.random_range(1..6));
        let big = 1_000_000_000;
        let mut pick = |count: usize, from: &[i64]| -> Vec<i64> {
            (0..count).map(|_| *from.choose(rng).unwrap()).collect()
        };
        let a = (0..m).map(|_| pick(n, &[0, 0, 0, 1, -1, 1, -1, big, -big])).collect();
        expect_exact(&Lp { a, b: pick(m, &[0, 0, 1, big]), c: pick(n, &[-1, 0, 1]) });
    });
}

#[test]
fn rows_that_differ_in_their_ninth_digit() {
    for_seeds(300, |rng| {
        let (m, n) = (rng.random_range(2..5), rng.random_range(2..5));
        let base = draw(rng, n, 1..=1_000_000_000);
        let mut near =
            |sign: i64| base.iter().map(|p| sign * p + rng.random_range(-4..=4)).collect();
        let a = (0..m).map(|i| near([1, -1][i % 2])).collect();
        let (mut lp, _) = Lp::planted(rng, a);
        lp.b[0] -= rng.random_range(0..=1);
        expect_exact(&lp);
    });
}

#[test]
fn points_very_near_one_plane() {
    for_seeds(200, |rng| {
        let normal = draw(rng, 2, 1..=10_000);
        let mut point = |height: i64| {
            let (x, y) = (rng.random_range(-30..=30), rng.random_range(-30..=30));
            [x, y, height - normal[0] * x - normal[1] * y]
        };
        let mut points: Vec<[i64; 3]> = (0..8).map(|k| point(1 + k % 3)).collect();
        let (u, v) = (point(0), point(0));
        // Is there a plane through the origin that has them all strictly on one side?
        let separation = |points: &[[i64; 3]]| {
            let a = points.iter().map(|point| [point.map(|p| -p), *point].concat()).collect();
            Lp { a, b: vec![-1; points.len()], c: vec![0; 6] }.floats()
        };
        expect(&separation(&points), Optimal(0.0));
        points.extend([u, v, [0, 1, 2].map(|k| -u[k] - v[k])]);
        expect(&separation(&points), Infeasible);
    });
}

#[test]
fn a_small_difference_in_a_huge_box() {
    let mut model = Model::new();
    let (x, y) = (model.var(-1e12..=1e12), model.var(-1e12..=1e12));
    model.constrain(y - x, ..=0.001);
    model.maximize(y - x);
    expect_of_model(&model, Optimal(0.001));
    model.constrain(0.3 * y - 0.3 * x, 0.0004..);
    expect_of_model(&model, Infeasible);
}

#[test]
fn many_capacities_that_fall_one_unit_short() {
    for largest in [10, 100_000_000_000] {
        let rng = &mut StdRng::seed_from_u64(0);
        let capacities = draw(rng, 1000, 1..=largest);
        let total = capacities.iter().sum::<i64>() as f64;
        let mut model = Model::new();
        let x: Vec<_> = capacities.iter().map(|&most| model.var(0.0..=most as f64)).collect();
        let sum = || x.iter().map(|&x| 1.0 * x).sum::<Expr>();
        model.minimize(sum());
        model.constrain(sum(), total..);
        expect_of_model(&model, Optimal(total));
        model.constrain(sum(), total + 1.0..);
        expect_of_model(&model, Infeasible);
    }
}

#[test]
fn a_residue_leaves_room_for_zero() {
    let between_touching_circles = f64::hypot(0.8, 0.6) - 0.9 - 0.1;
    for residue in [3.3 - (1.1 + 2.2), between_touching_circles] {
        assert!(residue < 0.0);
        let [given, meant] =
            [residue, 0.].map(|room| lp(&[([1., 0.], room), ([1., 1.], 2.5)], [2., 1.]));
        expect_of_model(&given.model().0, Optimal(2.5));
        let Lp { a, b, c } = &given;
        for answer in [simplex::maximize(a, b, c), dictionary::maximize(a, b, c)] {
            meant.certify(&answer).assert_is(Optimal(2.5));
        }
    }
}

#[test]
fn a_typed_epsilon_is_a_strict_inequality() {
    for factor in [1.0, 0.1, 3.0 / 7.0] {
        let mut lp = lp(&[([factor, -factor], -1e-12), ([-factor, factor], 0.)], [-1., -1.]);
        expect(&lp, Infeasible);
        lp.certify(&dictionary::maximize(&lp.a, &lp.b, &lp.c)).assert_is(Infeasible);
        lp.b[1] = 1.0;
        expect(&lp, Optimal(0.0));
    }
}

#[test]
fn a_tiny_power_of_two_is_kept_where_it_can_be() {
    let tiny = 0.5f64.powi(40);
    expect(&lp(&[([tiny], 3.0 * tiny)], [1.]), Optimal(3.0));
}

#[test]
fn terms_that_cancel_bound_nothing() {
    let mut model = Model::new();
    let x = model.var(0.0..);
    model.constrain(0.1 * x + 0.2 * x - 0.3 * x, ..=1.0);
    model.maximize(x);
    expect_of_model(&model, Verdict::Unbounded);
}

#[test]
fn a_markov_chain_with_its_redundant_equality() {
    for_seeds(200, |rng| {
        // A walk on an undirected graph visits each vertex in proportion to its weight.
        let n = rng.random_range(2..8);
        let halves: Vec<_> = (0..n).map(|_| draw(rng, n, 1..=500)).collect();
        let weight = |u: usize, v: usize| (halves[u][v] + halves[v][u]) as f64;
        let totals: Vec<f64> = (0..n).map(|u| (0..n).map(|v| weight(u, v)).sum()).collect();
        let mut lp =
            Lp { a: vec![vec![1.0; n], vec![-1.0; n]], b: vec![1.0, -1.0], c: vec![0.0; n] };
        lp.c[0] = 1.0;
        let mut model = Model::new();
        let x = model.vars(n, 0.0..);
        model.constrain(weighted(&lp.a[0], &x), 1.0..=1.0);
        model.maximize(x[0]);
        for v in 0..n {
            let row: Vec<_> =
                (0..n).map(|u| weight(u, v) / totals[u] - f64::from(u == v)).collect();
            model.constrain(weighted(&row, &x), 0.0..=0.0);
            lp.a.extend([row.iter().map(|entry| -entry).collect(), row]);
            lp.b.extend([0.0; 2]);
        }
        let truth = Optimal(totals[0] / totals.iter().sum::<f64>());
        expect(&lp, truth);
        expect_of_model(&model, truth);
    });
}

#[test]
fn amounts_in_cents_that_balance_as_decimals() {
    for_seeds(200, |rng| {
        let largest = 10i64.pow(rng.random_range(1..12));
        let cents = draw(rng, 5, 1..=largest);
        let total = cents.iter().sum::<i64>();
        for (missing, truth) in [(0, Optimal(total as f64 / 100.0)), (1, Infeasible)] {
            let row = |k: usize| (0..5).map(|j| -f64::from(j == k)).collect();
            let a = (0..5).map(row).chain([vec![1.0; 5]]).collect();
            let limits = cents.iter().map(|&part| -part).chain([total - missing]);
            let b = limits.map(|limit| limit as f64 / 100.0).collect();
            expect(&Lp { a, b, c: vec![1.0; 5] }, truth);
        }
    });
}
