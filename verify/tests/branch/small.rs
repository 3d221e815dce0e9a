//! Programs with small numbers, against brute force.

use super::{dot, grid, satisfies};
use crate::problems::{Lp, Verdict, weighted};
use crate::{assert_close, for_seeds};
use cp_simplex::branch::{NoBest, Search};
use cp_simplex::model::{Model, Var};
use rand::prelude::*;

// The first `whole` variables can take the integers −2..=3, and the others are non-negative.
fn boxed(lp: &Lp<f64>, whole: usize) -> (Model, Vec<Var>) {
    let mut model = Model::new();
    let x: Vec<_> = (0..lp.c.len())
        .map(|j| if j < whole { model.var(-2.5..4.0) } else { model.var(0.0..) })
        .collect();
    lp.a.iter().zip(&lp.b).for_each(|(row, &b)| _ = model.constrain(weighted(row, &x), ..=b));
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
