//! Exact answers: every certificate must hold with no tolerance.

use crate::model::Case;
use crate::oracles::vertices::enumerate;
use crate::problems::Lp;
use crate::{assert_panics, for_seeds};
use cp_simplex::exact::{BigInt, Ratio, maximize, solve};
use cp_simplex::model::{Model, NoSolution};
use rand::prelude::*;

/// Proves the answer to a random problem, each of whose numbers is changed at random.
fn prove_changed(rng: &mut StdRng, change: impl Fn(i64, &mut StdRng) -> Ratio) {
    let lp = Lp::random(rng, 7).map(|number| change(number, rng));
    lp.prove(&maximize(&lp.a, &lp.b, &lp.c));
}

#[test]
fn tiny_problems_match_vertex_enumeration() {
    for_seeds(300, |rng| {
        let lp = Lp::random(rng, 4);
        assert_eq!(lp.truth(), enumerate(&lp));
    });
}

#[test]
fn fractions_as_data() {
    let fraction = |v, rng: &mut StdRng| Ratio::new(v, rng.random_range(1..30));
    for_seeds(500, |rng| prove_changed(rng, fraction));
}

#[test]
fn differences_that_floats_cannot_see_make_their_basis_wrong_or_singular() {
    let unseen = |v, rng: &mut StdRng| {
        Ratio::from(v % 2) + Ratio::new(rng.random_range(-1..=1), 10i128.pow(30))
    };
    for_seeds(1500, |rng| prove_changed(rng, unseen));
}

#[test]
fn entries_beyond_the_range_of_floats() {
    let vast = |v, rng: &mut StdRng| {
        Ratio::from(BigInt::from(v) * BigInt::from(10).pow(120 * rng.random_range(0..4)))
    };
    for_seeds(60, |rng| prove_changed(rng, vast));
}

#[test]
fn the_ends_of_i128_do_not_overflow() {
    let best = maximize(&[[1], [i128::MIN]], &[i128::MAX, i128::MIN], &[i128::MAX]).unwrap();
    assert_eq!(best.value, BigInt::from(i128::MAX).pow(2).into());
}

#[test]
fn a_wrong_shape_panics() {
    assert_panics("row 1 has 2 columns, but c has 1", || {
        maximize(&[vec![1], vec![1, 2]], &[1, 1], &[1])
    });
    assert_panics("a has 1 rows, but b has 2", || maximize(&[[1]], &[1, 1], &[1]));
}

#[test]
fn a_model_with_any_bounds_gives_exact_values_and_duals() {
    for_seeds(2000, |rng| {
        let case = Case::random(rng, 7);
        case.check_exactly(solve(&case.model));
    });
}

#[test]
fn a_models_number_is_read_as_its_shortest_decimal() {
    let read = |number: f64| {
        let mut model = Model::new();
        let x = model.var(..=number);
        model.maximize(x);
        solve(&model).unwrap().value
    };
    assert_eq!(read(0.1), Ratio::new(1, 10));
    assert_eq!(read(-123456.789012345), Ratio::new(-123456789012345_i64, 10_i64.pow(9)));
    assert_eq!(read(1e-12), Ratio::new(1, 10_i64.pow(12)));
    assert_eq!(read(1.0 / 3.0), Ratio::new(3333333333333333_i64, 10_i64.pow(16)));
    assert_eq!(read(2f64.powi(100)), Ratio::from(1_i128 << 100));
}

#[test]
fn a_models_optimum_may_pass_the_precision_of_floats() {
    let mut model = Model::new();
    let large = (1_i64 << 53) - 1;
    let x = model.var(..);
    let cap = model.at_most(3 * x, large);
    model.maximize(large * x + 1);
    let solution = solve(&model).unwrap();
    assert_eq!(solution.value, Ratio::new(i128::from(large).pow(2) + 3, 3));
    assert_eq!([&solution[&x], &solution.dual(cap)], [&Ratio::new(large, 3); 2]);
}

#[test]
fn an_empty_range_is_infeasible_and_an_integer_variable_panics() {
    let mut model = Model::new();
    model.var(1.0..1.0);
    assert_eq!(solve(&model).err(), Some(NoSolution::Infeasible));
    model.binary();
    assert_panics("exact: variable 1 is an integer", || solve(&model));
}
