//! Concave costs, against vertex enumeration and brute force.

use super::{dot, grid, satisfies};
use crate::oracles::vertices::vertices;
use crate::problems::{Lp, draw, weighted};
use crate::{assert_panics, for_seeds};
use cp_simplex::branch::{NoBest, Search};
use cp_simplex::exact::Ratio;
use cp_simplex::model::Model;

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
