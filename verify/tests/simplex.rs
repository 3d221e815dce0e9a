//! Properties and edges of the core.

use crate::oracles::vertices::enumerate;
use crate::problems::{Lp, Verdict, draw};
use crate::{assert_panics, for_seeds};
use cp_simplex::simplex::{Dictionary, Rule, Shuffle, Simplex, Step, dual, maximize};
use portable::Portable;
use rand::prelude::*;

#[path = "../benches/portable.rs"]
mod portable;

pub const RULES: [Rule; 5] =
    [Rule::SteepestEdge, Rule::Bland, Rule::Dantzig, Rule::BestImprovement, Rule::Random];
const INF: f64 = f64::INFINITY;

// Tall, wide and dense shapes, whose rows or columns wait, or whose strips are full.
fn large(rng: &mut StdRng) -> (Lp, i64) {
    let (m, n) = [(150, 8), (8, 150), (75, 70)][rng.random_range(0..3)];
    let a = (0..m).map(|_| draw(rng, n, -20..=20)).collect();
    Lp::planted(rng, a)
}

#[test]
fn tiny_problems_match_vertex_enumeration() {
    for_seeds(400, |rng| {
        let lp = Lp::random(rng, 4);
        lp.floats().solve().assert_is(enumerate(&lp));
    });
}

#[test]
fn every_rule_and_shuffle_proves_the_same_verdict() {
    for_seeds(500, |rng| {
        let lp = Lp::random(rng, 12);
        let (truth, lp) = (lp.truth(), lp.floats());
        for rule in RULES {
            for shuffle in [Shuffle::Off, Shuffle::Seed(rng.random())] {
                lp.certify(&Simplex::new(&lp.a, &lp.b, &lp.c).rule(rule).shuffle(shuffle).solve())
                    .assert_is(truth);
            }
        }
    });
}

#[test]
fn large_shapes_reach_the_planted_optimum_on_both_code_paths() {
    for_seeds(30, |rng| {
        let (lp, value) = large(rng);
        let (lp, plain, rule) =
            (lp.floats(), lp.floats().map(Portable), *RULES.choose(rng).unwrap());
        lp.certify(&Simplex::new(&lp.a, &lp.b, &lp.c).rule(rule).solve())
            .assert_is(Verdict::Optimal(value as f64));
        lp.certify(&maximize(&plain.a, &plain.b, &plain.c))
            .assert_is(Verdict::Optimal(value as f64));
    });
}

#[test]
fn bare_steps_reach_the_true_verdict() {
    for_seeds(500, |rng| {
        let lp = Lp::random(rng, 6);
        let Lp { a, b, c } = lp.floats();
        let mut dictionary = Dictionary::new(&a, &b, &c);
        // Any rules may be mixed, so long as Bland's finishes.
        let mut steps = (0..).map(|k| {
            dictionary.step(if k < 5 { *RULES.choose(rng).unwrap() } else { Rule::Bland })
        });
        let verdict = match steps.find(|&step| step != Step::Swapped).unwrap() {
            Step::Infeasible(_) => Verdict::Infeasible,
            Step::Unbounded(_) => Verdict::Unbounded,
            _ => Verdict::Optimal(dictionary.rows()[b.len()][c.len() + 1]),
        };
        verdict.assert_is(lp.truth());
    });
}

// Chasing the objective there lets the auxiliary variable drift within the tolerance, which can cycle.
#[test]
fn no_step_follows_the_objective_once_infeasibility_is_certain() {
    let mut dictionary = Dictionary::new(&[[0.0], [1.0]], &[-1.0, 5.0], &[1.0]);
    assert_eq!(
        [0; 2].map(|_| dictionary.step(Rule::Dantzig)),
        [Step::Swapped, Step::Infeasible(0)]
    );
}

#[test]
fn a_tiny_power_of_two_is_a_limit_like_any_other() {
    let tiny = 2f64.powi(-30);
    assert_eq!(cp_simplex::dictionary::maximize(&[[tiny]], &[tiny], &[1.0]).unwrap().value, 1.0);
    assert_eq!(maximize(&[[tiny]], &[tiny], &[1.0]).unwrap().value, 1.0);
}

#[test]
fn the_dual_has_the_opposite_value() {
    for_seeds(500, |rng| {
        let mut lp = Lp::random(rng, 10).floats();
        lp.b.iter_mut().filter(|_| rng.random_bool(0.1)).for_each(|b| *b = INF);
        let (a, b, c) = dual(&lp.a, &lp.b, &lp.c);
        match (lp.solve(), Lp { a, b, c }.solve()) {
            (Verdict::Optimal(value), other) => other.assert_is(Verdict::Optimal(-value)),
            (Verdict::Unbounded, other) => assert_eq!(other, Verdict::Infeasible),
            (Verdict::Infeasible, other) => assert!(!matches!(other, Verdict::Optimal(_))),
        }
    });
}

#[test]
fn a_warm_solve_equals_a_cold_one_after_any_outcome() {
    for_seeds(600, |rng| {
        let start = if rng.random_bool(0.1) { large(rng).0 } else { Lp::random(rng, 8) }.floats();
        let (mut now, n) = (start.clone(), start.c.len());
        let mut warm = Simplex::new(&start.a, &start.b, &start.c).rule(*RULES.choose(rng).unwrap());
        for _ in 0..8 {
            let line: Vec<_> = draw(rng, n, -5..=5).into_iter().map(|v| v as f64).collect();
            if rng.random() {
                warm.set_objective(&line);
                now.c = line;
            } else {
                now.b.push([-2.0, 0.0, 3.0, 20.0, 1e18, INF][rng.random_range(0..6)]);
                warm.add_row(&line, now.b[now.a.len()]);
                now.a.push(line);
            }
            if rng.random_bool(0.7) {
                now.certify(&warm.solve()).assert_is(now.solve());
            }
        }
    });
}

#[test]
fn an_unchanged_problem_needs_no_more_pivots() {
    for_seeds(6, |rng| {
        let lp = large(rng).0.floats();
        let mut warm = Simplex::new(&lp.a, &lp.b, &lp.c);
        let (value, pivots) = (warm.solve().unwrap().value, warm.pivots());
        warm.set_objective(&lp.c);
        warm.add_row(&lp.c, value + 1.0);
        crate::assert_close(warm.solve().unwrap().value, value);
        assert_eq!(warm.pivots(), pivots);
    });
}

#[test]
fn a_seed_repeats_and_a_random_shuffle_varies() {
    // Any of the thirty columns is optimal alone.
    let pick = |shuffle| {
        Simplex::new(&[[1.0; 30]], &[1.0], &[1.0; 30]).shuffle(shuffle).solve().unwrap().x
    };
    assert_eq!(pick(Shuffle::Seed(0)), maximize(&[[1.0; 30]], &[1.0], &[1.0; 30]).unwrap().x);
    assert_eq!(pick(Shuffle::Off)[0], 1.0);
    assert!((0..20).any(|_| pick(Shuffle::Random) != pick(Shuffle::Random)));
}

#[test]
fn empty_zero_duplicate_and_unlimited_rows() {
    let solve = |a: &[&[f64]], b: &[f64], c: &[f64]| {
        Lp { a: a.iter().map(|row| row.to_vec()).collect(), b: b.to_vec(), c: c.to_vec() }.solve()
    };
    assert_eq!(solve(&[], &[], &[]), Verdict::Optimal(0.0));
    assert_eq!(solve(&[], &[], &[-1.0, 0.0]), Verdict::Optimal(0.0));
    assert_eq!(solve(&[], &[], &[-1.0, 1.0]), Verdict::Unbounded);
    assert_eq!(solve(&[&[], &[]], &[1.0, 0.0], &[]), Verdict::Optimal(0.0));
    assert_eq!(solve(&[&[], &[]], &[1.0, -1.0], &[]), Verdict::Infeasible);
    assert_eq!(
        solve(&[&[0.0, 0.0], &[2.0, 0.0], &[2.0, 0.0]], &[0.0, 3.0, 3.0], &[2.0, 0.0]),
        Verdict::Optimal(3.0)
    );
    assert_eq!(solve(&[&[1.0], &[1.0]], &[INF, 2.0], &[1.0]), Verdict::Optimal(2.0));
    assert_eq!(solve(&[&[1.0], &[-1.0]], &[INF, -2.0], &[1.0]), Verdict::Unbounded);
}

#[test]
fn bad_input_panics_with_its_place() {
    let (fine, two) = (vec![1.0, 1.0], [1.0, 1.0]);
    for (row, limit, message) in [
        (vec![1.0], 1.0, "row 1 has 1 columns, but c has 2"),
        (vec![f64::NAN, 1.0], 1.0, "a is NaN in row 1, column 0"),
        (vec![1.0, -INF], INF, "a is -inf in row 1, column 1"),
        (fine.clone(), -INF, "b is -inf in row 1"),
        (fine.clone(), f64::NAN, "b is NaN in row 1"),
    ] {
        let (a, b) = ([&fine, &row], [1.0, limit]);
        assert_panics(message, || maximize(&a, &b, &two));
        assert_panics(message, || dual(&a, &b, &two));
        assert_panics(message, || Dictionary::new(&a, &b, &two));
        assert_panics(message, || Simplex::new(&a[..1], &b[..1], &two).add_row(&row, limit));
    }
    assert_panics("a has 1 rows, but b has 2", || maximize(&[two], &two, &two));
    assert_panics("c is inf in column 1", || maximize(&[two], &[1.0], &[1.0, INF]));
    assert_panics("c has 1 entries, not 2", || {
        Simplex::new(&[two], &[1.0], &two).set_objective(&[1.0])
    });
    assert_panics("no pivot at row 0, column 1", || {
        Dictionary::new(&[[1.0, 0.0]], &[1.0], &two).swap(0, 1)
    });
    // Only all its rows together show that this is unbounded.
    let (row, b, c) = (vec![0.0; 21_000], vec![0.0; 13_000], vec![1.0; 21_000]);
    assert_panics("2^28 cells; use sparse::solve", || maximize(&vec![&row; b.len()], &b, &c));
}

#[test]
fn a_cut_costs_fewer_pivots_than_a_new_start() {
    for_seeds(6, |rng| {
        let mut lp = large(rng).0.floats();
        let start = lp.clone();
        let mut warm = Simplex::new(&start.a, &start.b, &start.c);
        let (x, before) = (warm.solve().unwrap().x, warm.pivots());
        lp.a.push(vec![1.0; x.len()]);
        lp.b.push(x.iter().sum::<f64>() - 0.5);
        warm.add_row(&vec![1.0; x.len()], lp.b[start.b.len()]);
        let mut cold = Simplex::new(&lp.a, &lp.b, &lp.c);
        lp.certify(&warm.solve()).assert_is(lp.certify(&cold.solve()));
        assert!(warm.pivots() - before < cold.pivots());
    });
}
