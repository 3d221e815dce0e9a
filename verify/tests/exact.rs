//! Exact answers: every certificate must hold with no tolerance.

use crate::oracles::vertices::enumerate;
use crate::problems::{Lp, Verdict};
use crate::{assert_panics, for_seeds};
use cp_simplex::exact::{BigInt, Ratio, maximize};
use rand::prelude::*;
use std::cell::RefCell;

fn prove(lp: &Lp<Ratio>) -> Verdict {
    lp.prove(&maximize(&lp.a, &lp.b, &lp.c))
}

// A random problem with each entry changed at random.
fn changed(rng: &mut StdRng, change: impl Fn(i64, &mut StdRng) -> Ratio) -> Lp<Ratio> {
    let (lp, rng) = (Lp::random(rng, 7), RefCell::new(rng));
    lp.map(|v| change(v, &mut rng.borrow_mut()))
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
    for_seeds(500, |rng| _ = prove(&changed(rng, |v, rng| Ratio::new(v, rng.random_range(1..30)))));
}

#[test]
fn differences_that_floats_cannot_see_make_their_basis_wrong_or_singular() {
    let unseen = |v, rng: &mut StdRng| {
        Ratio::from(v % 2) + Ratio::new(rng.random_range(-1..=1), 10i128.pow(30))
    };
    for_seeds(1500, |rng| _ = prove(&changed(rng, unseen)));
}

#[test]
fn entries_beyond_the_range_of_floats() {
    let vast = |v, rng: &mut StdRng| {
        Ratio::from(BigInt::from(v) * BigInt::from(10).pow(120 * rng.random_range(0..4)))
    };
    for_seeds(60, |rng| _ = prove(&changed(rng, vast)));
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
