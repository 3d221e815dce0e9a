//! Branch and bound, against brute force and vertex enumeration.

use crate::oracles::vertices::vertices;
use crate::problems::{Lp, Verdict, draw, weighted};
use crate::{assert_close, assert_panics, for_seeds};
use cp_simplex::branch::{NoBest, Search};
use cp_simplex::exact::Ratio;
use cp_simplex::model::{Expr, Model, Var};
use rand::prelude::*;
use std::time::Duration;

// Every point in n dimensions whose coordinates are among the `count` integers from `low`.
fn grid(n: usize, low: f64, count: usize) -> impl Iterator<Item = Vec<f64>> {
    (0..count.pow(n as u32)).map(move |code| {
        (0..n).map(|j| low + (code / count.pow(j as u32) % count) as f64).collect()
    })
}

fn satisfies(lp: &Lp<f64>, point: &[f64]) -> bool {
    lp.a.iter().zip(&lp.b).all(|(row, &b)| dot(row, point) <= b)
}

fn dot(p: &[f64], q: &[f64]) -> f64 {
    p.iter().zip(q).map(|(p, q)| p * q).sum()
}

// The first `whole` variables can take the integers −2..=3, and the others are non-negative.
fn boxed(lp: &Lp<f64>, whole: usize) -> (Model, Vec<Var>) {
    let mut model = Model::new();
    let x: Vec<_> = (0..lp.c.len())
        .map(|j| if j < whole { model.var(-2.5..4.0) } else { model.var(0.0..) })
        .collect();
    lp.a.iter().zip(&lp.b).for_each(|(row, &b)| _ = model.constrain(weighted(row, &x), ..=b));
    (model, x)
}

fn knapsack(rng: &mut StdRng) -> (Model, Vec<Var>) {
    let mut model = Model::new();
    let x: Vec<_> = (0..25).map(|_| model.var(0.0..=1.0)).collect();
    let mut weights = || x.iter().map(|x| f64::from(rng.random_range(20..100)) * x).sum::<Expr>();
    (0..3).for_each(|_| _ = model.constrain(weights(), ..=600.0));
    model.maximize(weights() + 0.5);
    (model, x)
}

#[test]
fn integer_programs_match_brute_force() {
    for_seeds(1500, |rng| {
        // Quarters are exact in f64, yet they make rows and costs fractional.
        let unit = [1.0, 0.25][rng.random_range(0..2)];
        let lp = Lp::random(rng, 4).map(|v| v as f64 * unit);
        let (mut model, x) = boxed(&lp, 4);
        model.minimize(weighted(&lp.c, &x) + 0.5);
        let feasible = |point: &Vec<f64>| satisfies(&lp, point);
        let least = grid(x.len(), -2.0, 6)
            .filter(feasible)
            .map(|point| dot(&lp.c, &point) + 0.5)
            .reduce(f64::min);
        let found = Search::new(&model).integer(&x).solve().map(|best| {
            let point: Vec<_> = x.iter().map(|&x| best[x]).collect();
            assert!(best.proven && feasible(&point) && point.iter().all(|v| v.fract() == 0.0));
            assert!(best.bound <= best.value && best.value - best.bound < 1e-5);
            best.value
        });
        assert_eq!(found, least.ok_or(NoBest::Infeasible));
    });
}

#[test]
fn mixed_programs_match_one_lp_for_each_integer_point() {
    for_seeds(500, |rng| {
        let lp = Lp::random(rng, 5).floats();
        let whole = lp.c.len().min(2);
        let (mut model, x) = boxed(&lp, whole);
        model.maximize(weighted(&lp.c, &x));
        let values = grid(whole, -2.0, 6).filter_map(|point| {
            let (a, b) =
                lp.a.iter()
                    .zip(&lp.b)
                    .map(|(row, b)| (row[whole..].to_vec(), b - dot(row, &point)))
                    .unzip();
            match (Lp { a, b, c: lp.c[whole..].to_vec() }).solve() {
                Verdict::Optimal(value) => Some(value + dot(&lp.c, &point)),
                other => (other == Verdict::Unbounded).then_some(f64::INFINITY),
            }
        });
        match (Search::new(&model).integer(&x[..whole]).solve(), values.reduce(f64::max)) {
            (found, None) => assert_eq!(found.err(), Some(NoBest::Infeasible)),
            (found, Some(f64::INFINITY)) => assert_eq!(found.err(), Some(NoBest::Unbounded)),
            (found, Some(most)) => {
                assert_close(found.ok().filter(|best| best.proven).unwrap().value, most)
            }
        }
    });
}

#[test]
fn a_feasible_relaxation_with_no_integer_point() {
    let mut model = Model::new();
    let (x, y) = (model.var(0.0..), model.var(0.0..));
    let mut parity = model.clone();
    parity.constrain(2.0 * x - 2.0 * y, 1.0..=1.0);
    model.constrain(x + y, 1.0..=1.0);
    model.constrain(x - y, 0.0..=0.0);
    for model in [model, parity] {
        assert!(model.solve().is_ok());
        assert_eq!(Search::new(&model).integer([x, y]).solve().err(), Some(NoBest::Infeasible));
    }
}

#[test]
fn a_search_forty_thousand_branches_deep() {
    let mut model = Model::new();
    let (x, y, gap) = (model.var(0.0..=20_000.0), model.var(0.0..=20_000.0), model.var(0.3..=0.7));
    model.constrain(x - y - gap, 0.0..=0.0);
    model.minimize(x + y);
    assert_eq!(Search::new(&model).integer([x, y]).solve().err(), Some(NoBest::Infeasible));
}

#[test]
fn a_nearly_zero_switch_does_not_open_a_big_row() {
    let mut model = Model::new();
    let (open, amount) = (model.var(0.0..=1.0), model.var(1.0..));
    model.constrain(amount - 1e12 * open, ..=0.0);
    model.minimize(100.0 * open + amount);
    let best = Search::new(&model).integer([open]).solve().unwrap();
    assert_eq!((best.value, best[open], best.proven), (101.0, 1.0, true));
}

#[test]
fn a_limit_or_a_gap_brackets_the_optimum() {
    for_seeds(10, |rng| {
        let (model, x) = knapsack(rng);
        let search = || Search::new(&model).integer(&x);
        let full = search().solve().unwrap();
        let (early, loose) =
            (search().node_limit(2).solve().unwrap(), search().gap(20.0).solve().unwrap());
        assert!(full.proven && loose.proven);
        assert!(early.nodes <= 2);
        assert_eq!(early.proven, full.nodes <= 2);
        assert!(loose.bound - loose.value <= 20.0);
        assert!(
            [early, loose].iter().all(|best| best.value <= full.value && full.value <= best.bound)
        );
        assert_eq!(
            search().time_limit(Duration::ZERO).solve().err(),
            Some(NoBest::Stopped { bound: f64::INFINITY })
        );
    });
}

fn curve(kind: i64, t: f64) -> f64 {
    [-(t - 2.0) * (t - 2.0), 5.0 * t.abs().sqrt(), (3.0 * t).min(4.0 - t), (1.0 + t.abs()).ln()]
        [kind as usize]
}

#[test]
fn concave_minima_match_vertex_enumeration() {
    for_seeds(400, |rng| {
        let mut lp = Lp::random(rng, 4);
        lp.a.push(draw(rng, lp.c.len(), 1..=3));
        lp.b.push(12);
        let (floats, kinds) = (lp.floats(), draw(rng, lp.c.len(), 0..=3));
        let (mut model, x) = floats.model();
        model.minimize(weighted(&floats.c, &x));
        let cost = |point: Vec<f64>| {
            dot(&floats.c, &point) + kinds.iter().zip(point).map(|(&k, t)| curve(k, t)).sum::<f64>()
        };
        let search = || {
            x.iter().zip(&kinds).fold(Search::new(&model), |search, (&x, &k)| {
                search.concave(x, move |t| curve(k, t))
            })
        };
        let corners =
            vertices(&lp).into_iter().map(|point| point.iter().map(Ratio::to_f64).collect());
        let whole = grid(x.len(), 0.0, 13).filter(|point| satisfies(&floats, point));
        for (search, least) in [
            (search(), corners.map(cost).reduce(f64::min)),
            (search().integer(&x), whole.map(cost).reduce(f64::min)),
        ] {
            match (search.solve(), least) {
                (Ok(best), Some(least)) => {
                    assert!(
                        best.proven
                            && (best.value - least).abs() < 1e-6
                            && best.bound <= least + 1e-9
                    )
                }
                (found, least) => {
                    assert_eq!((found.err(), least), (Some(NoBest::Infeasible), None))
                }
            }
        }
    });
}

#[test]
fn the_better_of_two_local_optima() {
    // The corners (0, 2) and (8, 4) are local optima, at −45 and −49; (5, 4) between them has −40.
    let mut model = Model::new();
    let (x, y) = (model.var(0.0..=8.0), model.var(0.0..=4.0));
    model.constrain(5.0 * y - 2.0 * x, ..=10.0);
    model.minimize(-10.0 * y);
    let best = Search::new(&model).concave(x, |t| -(t - 5.0) * (t - 5.0)).solve().unwrap();
    assert_eq!((best.value, best[x], best[y], best.proven), (-49.0, 8.0, 4.0, true));
}

#[test]
fn a_concave_cost_needs_a_range_a_minimum_and_concavity() {
    let mut model = Model::new();
    let x = model.var(0.0..);
    assert_eq!(
        Search::new(&model).concave(x, f64::sqrt).solve().err(),
        Some(NoBest::UnboundedRange(x))
    );
    model.constrain(x, ..=4.0);
    assert_panics("not finite and concave from 0 to 4", || {
        Search::new(&model).concave(x, f64::ln).solve()
    });
    assert_panics("not finite and concave", || {
        Search::new(&model).concave(x, |t| (t - 2.0) * (t - 2.0)).solve()
    });
    model.maximize(x);
    assert_panics("the model maximises", || Search::new(&model).concave(x, f64::sqrt));
}
