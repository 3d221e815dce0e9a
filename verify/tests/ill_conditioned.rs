//! Small whole numbers that make a basis very ill-conditioned. `Uncertain` is fair only at the end.

use crate::agreement::{count_right, verdicts};
use crate::for_seeds;
use crate::problems::{Lp, Verdict};
use cp_simplex::model::{Expr, Model};
use cp_simplex::{auto, dictionary, simplex, sparse};
use rand::prelude::*;

/// Counts the solvers that answer. All must be right, and the proofs for a matrix must hold.
#[track_caller]
fn count_certified(lp: &Lp) -> usize {
    let floats @ Lp { a, b, c } = &lp.floats();
    for answer in [dictionary::maximize(a, b, c), simplex::maximize(a, b, c)] {
        if !matches!(answer, Err(simplex::NoOptimum::Uncertain(_))) {
            floats.certify(&answer);
        }
    }
    count_right(floats, lp.truth())
}

#[track_caller]
fn expect_answers(lp: &Lp) {
    assert_eq!(count_certified(lp), 5);
}

/// No solver may be wrong about an optimum, and all together give at least so many answers.
#[track_caller]
fn expect_optima(problems: &[Lp], least_answers: usize) {
    let mut answers = 0;
    for lp in problems {
        assert!(matches!(lp.truth(), Verdict::Optimal(_)));
        answers += count_certified(lp);
    }
    assert!(answers >= least_answers, "{answers} answers");
}

/// The expected steps of a walk from state 0 past the last, which goes up with this percentage.
fn walk(states: usize, up: i64) -> Lp {
    let mut lp = Lp { a: vec![], b: vec![], c: vec![0; states] };
    lp.c[0] = 1;
    for state in 0..states {
        let mut row = vec![0; states + 1];
        row[state] += 100;
        row[state + 1] -= up;
        row[state.saturating_sub(1)] -= 100 - up;
        row.pop();
        lp.a.extend([row.iter().map(|entry| -entry).collect(), row]);
        lp.b.extend([-100, 100]);
    }
    lp
}

fn transposed(lp: &Lp) -> Lp {
    let negated = lp.map(|number| -number);
    Lp { a: (0..lp.c.len()).map(|j| negated.column(j)).collect(), b: negated.c, c: negated.b }
}

#[test]
fn a_short_walk_against_a_drift_is_solved() {
    for (states, up) in [(6, 2), (12, 10), (30, 30)] {
        expect_answers(&walk(states, up));
        expect_answers(&transposed(&walk(states, up)));
    }
}

#[test]
fn a_long_walk_against_a_drift_gets_no_false_verdict() {
    let mut problems = vec![];
    for (states, up) in
        [(15, 10), (20, 10), (30, 10), (60, 10), (22, 1), (26, 2), (50, 2), (60, 25)]
    {
        let mut from_the_end = walk(states, up);
        from_the_end.c.reverse();
        for lp in [walk(states, up), from_the_end] {
            problems.extend([transposed(&lp), lp]);
        }
    }
    expect_optima(&problems, 40);
}

/// Rounding can turn such a walk into one that never ends, so only the short ones have a value.
#[test]
fn a_walk_in_decimals_is_right_or_uncertain() {
    for (states, up) in [(6, 10), (12, 10), (17, 10), (20, 15), (30, 10), (50, 13), (60, 30)] {
        let Verdict::Optimal(truth) = walk(states, up).truth() else { panic!("the walk ends") };
        let mut decimals = walk(states, up).map(|number| number as f64 / 100.0);
        decimals.c[0] = 1.0;
        for verdict in verdicts(&decimals) {
            match verdict {
                Some(Verdict::Optimal(steps)) => assert!((steps / truth - 1.0).abs() < 1e-6),
                None => assert!(states > 6),
                Some(other) => panic!("{states} states: {other:?}"),
            }
        }
    }
}

/// Each `x` closes all but a hundredth of the gap to `x0 / 3`, and the last gap bounds `x0`.
#[test]
fn an_edge_that_only_a_tiny_rate_blocks_is_no_ray() {
    let mut problems = vec![];
    for n in [4, 16, 24, 40] {
        let mut lp = Lp { a: vec![], b: vec![], c: vec![0; n + 1] };
        lp.c[0] = 1;
        for j in 1..=n {
            let mut row = vec![0; n + 1];
            (row[j - 1], row[j]) = (-3, 300);
            row[0] = -99;
            lp.a.extend([row.iter().map(|entry| -entry).collect(), row]);
            lp.b.extend([0, 0]);
        }
        lp.a.push([vec![1], vec![0; n - 1], vec![-3]].concat());
        lp.b.push(1);
        problems.extend([transposed(&lp), lp]);
    }
    expect_optima(&problems, 10);
}

#[test]
fn half_planes_whose_slopes_are_neighbouring_fractions() {
    for_seeds(100, |rng| {
        let mut normals = vec![[1, 0], [0, 1]];
        while let [.., [p, q], [r, s @ ..=1_000_000]] = normals[..] {
            let k = rng.random_range(1..=3);
            normals.push([p + k * r, q + k * s]);
        }
        let (x, y) = (rng.random_range(0..10_000_000), rng.random_range(0..10_000_000));
        let mut lp = Lp { a: vec![], b: vec![], c: normals.choose(rng).unwrap().to_vec() };
        for &[p, q] in normals.iter().rev().take(3) {
            for sign in [1, -1] {
                lp.a.push(vec![sign * p, sign * q]);
                lp.b.push(sign * (p * x + q * y) + rng.random_range(0..=1));
            }
        }
        expect_answers(&lp);
    });
}

/// Two ones on a rung force ones on the next, so an error doubles at each rung.
#[test]
fn a_ladder_of_two_hundred_rungs() {
    let mut model = Model::new();
    let rungs: Vec<_> = (0..200).map(|_| model.vars(2, 0.0..=1.0)).collect();
    model.equal(rungs[0][0], 1);
    model.equal(rungs[0][1], 1);
    for pair in rungs.windows(2) {
        for next in &pair[1] {
            model.at_most(pair[0][0] + pair[0][1] - next, 1);
        }
    }
    model.minimize(rungs.iter().flatten().sum::<Expr>());
    for solved in [model.solve(), sparse::solve(&model), auto::solve(&model)] {
        assert_eq!(solved.unwrap().value, 400.0);
    }
}

/// The long row's sum is a small difference of its accurate parts.
#[test]
fn a_chain_of_equalities_under_one_total() {
    let mut model = Model::new();
    let x = model.vars(1000, 0.0..);
    for pair in x.windows(2) {
        model.equal(pair[1] - pair[0], 1);
    }
    model.at_most(x.iter().sum::<Expr>(), 1_000_000);
    model.maximize(x.iter().sum::<Expr>());
    for solved in [model.solve(), sparse::solve(&model)] {
        assert_eq!(solved.unwrap().value, 1e6);
    }
}

#[test]
fn values_that_decay_past_the_smallest_float() {
    let mut model = Model::new();
    let x = model.vars(1200, 0.0..);
    for pair in x.windows(2) {
        model.equal(pair[1] + 1, 2 * pair[0]);
    }
    model.minimize(x.iter().sum::<Expr>());
    // From the last one back, they are 0, 1/2, 3/4 and so on.
    for solved in [model.solve(), sparse::solve(&model)] {
        crate::assert_close(solved.unwrap().value, 1198.0);
    }
}
