//! Kinds of input that are known to break solvers. Each goes to the core, a model and the sparse solver.

use crate::for_seeds;
use crate::oracles::graphs::max_flow;
use crate::problems::{Lp, Verdict, draw};
use cp_simplex::sparse;
use rand::prelude::*;

// `unit` is the size of the value, so that a tiny optimum is compared in earnest.
#[track_caller]
fn expect(lp: &Lp<f64>, unit: f64, truth: Verdict) {
    let model = lp.model().0;
    for verdict in [lp.solve(), Verdict::of(&model.solve()), Verdict::of(&sparse::solve(&model))] {
        if let Verdict::Optimal(value) = verdict {
            Verdict::Optimal(value / unit)
        } else {
            verdict
        }
        .assert_is(truth);
    }
}

#[test]
fn awkward_integers() {
    for_seeds(3000, |rng| {
        let lp = Lp::awkward(rng);
        expect(&lp.floats(), 1.0, lp.truth());
    });
}

#[test]
fn an_equality_whose_sides_differ_by_rounding() {
    for_seeds(200, |rng| {
        let (p, q) = (f64::from(rng.random_range(1..100)), f64::from(rng.random_range(1..100)));
        let (sum, whole) = (p / 10.0 + q / 10.0, (p + q) / 10.0);
        for b in [vec![sum, -whole], vec![whole, -sum]] {
            let lp = Lp { a: vec![vec![1.0, 1.0], vec![-1.0, -1.0]], b, c: vec![2.0, 1.0] };
            expect(&lp, 1.0, Verdict::Optimal(2.0 * whole));
        }
    });
}

#[test]
fn a_small_true_gap_is_still_infeasible() {
    for gap in [1e-6, 1e-9, 1e-12] {
        expect(
            &Lp { a: vec![vec![1.0], vec![-1.0]], b: vec![1.0, -1.0 - gap], c: vec![1.0] },
            1.0,
            Verdict::Infeasible,
        );
    }
}

#[test]
fn a_tiny_negative_limit_that_is_no_residue_is_infeasible() {
    for limit in [-1e-17, -3e-25] {
        expect(
            &Lp { a: vec![vec![1.0]; 2], b: vec![limit, 5.0], c: vec![1.0] },
            1.0,
            Verdict::Infeasible,
        );
    }
    let residue = 0.3 - (0.1 + 0.2);
    assert_eq!(
        cp_simplex::simplex::maximize(&[[1.0]; 2], &[residue, 5.0], &[1.0]).unwrap().value,
        0.0
    );
}

#[test]
fn a_huge_limit_beside_small_data() {
    for_seeds(500, |rng| {
        let lp = Lp::random(rng, 8);
        let (truth, n) = (lp.truth(), lp.c.len());
        for huge in [1e18, f64::MAX].into_iter().filter(|_| truth != Verdict::Unbounded) {
            let mut lp = lp.floats();
            lp.a.extend((0..n).map(|j| (0..n).map(|k| f64::from(j == k)).collect()));
            lp.b.extend(vec![huge; n]);
            expect(&lp, 1.0, truth);
        }
    });
}

#[test]
fn a_huge_limit_that_binds() {
    for huge in [1e18, 1e100] {
        let lp =
            Lp { a: vec![vec![1.0, 0.0], vec![-1.0, 2.0]], b: vec![huge, 1.0], c: vec![1.0, 1.0] };
        expect(&lp, huge, Verdict::Optimal(1.5));
    }
}

#[test]
fn a_value_past_the_range_of_f64_is_uncertain() {
    let answer = cp_simplex::simplex::maximize(&[[1.0, 1.0]], &[f64::MAX], &[2.0, 1.0]);
    let Err(cp_simplex::simplex::NoOptimum::Uncertain(last)) = answer else { panic!("{answer:?}") };
    assert!(last.x.iter().chain(&last.y).all(|v| v.is_sign_positive()));
}

#[test]
fn a_step_past_the_range_of_f64_is_no_ray() {
    for (entry, limit) in [(0.5, f64::MAX), (1e-10, 1e300)] {
        let answer = cp_simplex::simplex::maximize(&[[entry]], &[limit], &[1.0]);
        assert!(matches!(answer, Err(cp_simplex::simplex::NoOptimum::Uncertain(_))), "{answer:?}");
    }
}

#[test]
fn a_chain_of_thirty_thousandfold_steps() {
    for_seeds(20, |rng| {
        let mut order: Vec<_> = (0..30).collect();
        order.shuffle(rng);
        // With sign 1 each variable is at most 1000 times the last, and with −1 at least.
        for sign in [1.0, -1.0] {
            let entry =
                |i: usize, k: usize| sign * (f64::from(k == i) - 1000.0 * f64::from(k + 1 == i));
            let a = (0..30).map(|i| order.iter().map(|&k| entry(i, k)).collect()).collect();
            let b = (0..30).map(|i| sign * f64::from(i == 0)).collect();
            let c = order.iter().map(|&k| sign * f64::from(k == 29)).collect();
            expect(&Lp { a, b, c }, 1e87, Verdict::Optimal(sign));
        }
    });
}

#[test]
fn the_dual_of_a_maximum_flow() {
    for_seeds(20, |rng| {
        let (n, m) = (30, 200);
        let edge =
            |_| (rng.random_range(0..n), rng.random_range(0..n), 0, rng.random_range(1..=9), 0);
        let edges: Vec<_> = (0..m).map(edge).collect();
        // A level for each vertex and a cut mark for each edge. The source stands 1 above the sink.
        let mut lp =
            Lp { a: vec![vec![0.0; n + m]; m + 1], b: vec![0.0; m + 1], c: vec![0.0; n + m] };
        for (e, &(from, to, _, capacity, _)) in edges.iter().enumerate() {
            lp.a[e][from] += 1.0;
            lp.a[e][to] -= 1.0;
            (lp.a[e][n + e], lp.c[n + e]) = (-1.0, -capacity as f64);
        }
        (lp.a[m][0], lp.a[m][n - 1], lp.b[m]) = (-1.0, 1.0, -1.0);
        expect(&lp, 1.0, Verdict::Optimal(-max_flow(n, &edges) as f64));
    });
}

#[test]
fn a_feasible_set_of_one_point() {
    for_seeds(300, |rng| {
        let n = rng.random_range(1..8);
        let (x, c) = (draw(rng, n, 1..=9), draw(rng, n, -9..=9));
        let at = |row: &[i64]| row.iter().zip(&x).map(|(a, x)| a * x).sum::<i64>();
        // A regular matrix and the negated sum of its rows leave no direction to move in.
        let mut a: Vec<_> =
            (0..n).map(|i| [draw(rng, i, -3..=3), vec![3], vec![0; n - 1 - i]].concat()).collect();
        a.push((0..n).map(|j| -a.iter().map(|row| row[j]).sum::<i64>()).collect());
        let (b, value) = (a.iter().map(|row| at(row)).collect(), at(&c));
        expect(&Lp { a, b, c }.floats(), 1.0, Verdict::Optimal(value as f64));
    });
}

#[test]
fn infeasible_outranks_an_improving_ray() {
    for_seeds(300, |rng| {
        let mut lp = Lp::random(rng, 8);
        let row = draw(rng, lp.c.len(), -5..=5);
        lp.a.extend([row.iter().map(|v| -v).collect(), row]);
        lp.b.extend([-4, 3]);
        lp.a.iter_mut().for_each(|row| row.insert(0, 0));
        lp.c.insert(0, 1000);
        expect(&lp.floats(), 1.0, Verdict::Infeasible);
    });
}

#[test]
fn all_data_scaled_far_up_or_down() {
    for_seeds(1000, |rng| {
        let lp = Lp::random(rng, 12);
        for factor in [1e-9, 1e9] {
            expect(&lp.map(|v| v as f64 * factor), factor, lp.truth());
        }
    });
}
