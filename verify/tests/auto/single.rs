//! Large dense models, whose basis `auto` guesses in single precision if the CPU allows.

use super::{INF, Planted};
use crate::private::library::check;
use crate::private::library::problem::{Engine, Status};
use crate::private::library::simplex::{DenseEngine, guess_in_single};
use crate::problems::Verdict;
use crate::{assert_close, for_seeds};
use cp_simplex::auto;
use cp_simplex::model::dot;
use rand::prelude::*;

/// It has bounds, equalities and free variables, and is degenerate on both sides.
fn dense(rng: &mut StdRng) -> Planted {
    let (height, width) = *[(61, 60), (45, 130), (150, 50)].choose(rng).unwrap();
    Planted::with_lengths(rng, height, width, width / 2..=width)
}

/// `a x ≤ b` and `x ≥ 0`, with positive limits and costs. Its optimum is not known.
fn packing(
    rng: &mut StdRng,
    size: usize,
    mut entry: impl FnMut(&mut StdRng, usize, usize) -> f64,
) -> Planted {
    let mut row = |i| (0..size).map(|j| (j, entry(rng, i, j))).filter(|&(_, a)| a != 0.0).collect();
    Planted {
        rows: (0..size).map(&mut row).collect(),
        ranges: (0..size).map(|i| (-INF, (size + i) as f64)).collect(),
        bounds: vec![(0.0, INF); size],
        costs: (0..size).map(|j| (2 * size - j) as f64).collect(),
        value: f64::NAN,
    }
}

fn cpu_allows_a_guess() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

#[test]
fn the_planted_optimum_is_reached_with_a_guess_and_without() {
    for_seeds(40, |rng| {
        let planted = dense(rng);
        planted.assert_solved();
        let problem = planted.problem();
        let guess = guess_in_single(&problem);
        assert_eq!(guess.is_some(), cpu_allows_a_guess());
        for mut engine in guess.into_iter().chain([DenseEngine::new(&problem)]) {
            assert_close(check::solve(&problem, &mut engine).unwrap().value, planted.value);
        }
    });
}

// A wrong guess costs only time, so no answer would show it.
#[test]
fn a_guess_leaves_few_pivots() {
    let (mut after_guess, mut from_scratch) = (0, 0);
    for_seeds(20, |rng| {
        let problem = match rng.random() {
            true => dense(rng).problem(),
            false => packing(rng, 90, |rng, _, _| rng.random_range(-1.0..2.0)).problem(),
        };
        let pivots = |mut engine: DenseEngine| {
            let before = engine.pivots();
            assert_eq!(engine.optimize(&problem, &problem.bounds_and_costs()), Status::Optimal);
            engine.pivots() - before
        };
        after_guess += guess_in_single(&problem).map_or(0, pivots);
        from_scratch += pivots(DenseEngine::new(&problem));
    });
    assert!(10 * after_guess < from_scratch, "{after_guess} pivots against {from_scratch}");
}

#[test]
fn a_guess_changes_no_verdict() {
    for_seeds(20, |rng| {
        let planted = dense(rng);
        let (mut model, vars, _) = planted.state();
        let mut open = model.clone();
        model.at_least(dot(&planted.costs, &vars), planted.value + 1.0);
        assert_eq!(Verdict::of(&auto::solve(&model)), Verdict::Infeasible);
        let ray = open.var(0.0..);
        open.maximize(dot(&planted.costs, &vars) + ray);
        assert_eq!(Verdict::of(&auto::solve(&open)), Verdict::Unbounded);
    });
}

#[test]
fn numbers_beyond_single_precision_change_no_answer() {
    for_seeds(10, |rng| {
        let mut problem = packing(rng, 50, |rng, _, _| rng.random_range(0.0..1.0));
        let value = problem.state().0.solve().unwrap().value;
        let unit = *[1e-60, 1e60].choose(rng).unwrap();
        for cost in &mut problem.costs {
            *cost *= unit;
        }
        assert_close(auto::solve(&problem.state().0).unwrap().value / unit, value);

        // In `f32`, these entries are all one.
        let close = packing(rng, 50, |rng, _, _| 1e9 + f64::from(rng.random_range(0..9)));
        let model = close.state().0;
        let exact = cp_simplex::exact::solve(&model).unwrap().value.to_f64();
        assert_close(1e9 * auto::solve(&model).unwrap().value, 1e9 * exact);
    });
}

// The sums of sliding windows make a network matrix, most of whose tableau is zero.
#[test]
fn a_guess_is_given_up_where_the_tableau_is_sparse() {
    let rng = &mut StdRng::seed_from_u64(0);
    let (height, length) = (600, 400);
    let windows = Planted {
        rows: (0..height).map(|i| (i..i + length).map(|j| (j, 1.0)).collect()).collect(),
        ranges: vec![(200.0, 201.0); height],
        bounds: vec![(0.0, 1.0); height + length],
        costs: (0..height + length).map(|_| rng.random_range(-1.0..1.0)).collect(),
        value: f64::NAN,
    };
    assert!(guess_in_single(&windows.problem()).is_none());
}
