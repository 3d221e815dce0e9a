//! The revised method under every option. Its defaults are also tested with the models and the hard inputs.

use crate::model::Case;
use crate::problems::{Lp, Verdict};
use crate::{assert_panics, for_seeds};
use cp_simplex::sparse::{Basis, Pricing, Revised};
use rand::prelude::*;

const BASES: [Basis; 6] = [
    Basis::ForrestTomlin,
    Basis::ImprovedReid,
    Basis::Reid,
    Basis::EtaFile,
    Basis::Inverse,
    Basis::Afresh,
];
const PRICINGS: [Pricing; 3] = [Pricing::DualSteepestEdge, Pricing::Dantzig, Pricing::Partial(3)];

fn every_option() -> impl Iterator<Item = Revised> {
    BASES
        .into_iter()
        .flat_map(|basis| PRICINGS.map(|pricing| Revised::new().basis(basis).pricing(pricing)))
}

#[test]
fn every_option_gives_the_true_optimum_and_duals() {
    for_seeds(200, |rng| {
        let case = Case::random(rng, 8);
        every_option().for_each(|mut revised| case.check(revised.solve(&case.model)));
    });
}

#[test]
fn every_option_reaches_a_planted_optimum_with_or_without_refactoring() {
    for_seeds(6, |rng| {
        let mut entry = |_| if rng.random_bool(0.05) { rng.random_range(-9..=9) } else { 0 };
        let a = (0..90).map(|_| (0..120).map(&mut entry).collect()).collect();
        let (lp, value) = Lp::planted(rng, a);
        let (model, interval) = (lp.floats().model().0, [3, usize::MAX][rng.random_range(0..2)]);
        for revised in every_option() {
            Verdict::of(&revised.refactor_every(interval).solve(&model))
                .assert_is(Verdict::Optimal(value as f64));
        }
    });
}

#[test]
fn no_option_cycles_on_chvatals_example() {
    let a = vec![vec![0.5, -5.5, -2.5, 9.0], vec![0.5, -1.5, -0.5, 1.0], vec![1.0, 0.0, 0.0, 0.0]];
    let model = Lp { a, b: vec![0.0, 0.0, 1.0], c: vec![10.0, -57.0, -9.0, -24.0] }.model().0;
    every_option().for_each(|mut revised| assert_eq!(revised.solve(&model).unwrap().value, 1.0));
}

#[test]
fn an_empty_block_panics() {
    assert_panics("at least one variable a block", || Revised::new().pricing(Pricing::Partial(0)));
}
