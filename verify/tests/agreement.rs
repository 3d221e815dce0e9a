//! Every checked solver on the same problem, beside exact fractions or the value that was meant.

use crate::for_seeds;
use crate::problems::Verdict::{self, Infeasible, Optimal};
use crate::problems::{Lp, draw};
use cp_simplex::model::NoSolution;
use cp_simplex::simplex::{self, NoOptimum};
use cp_simplex::{auto, dictionary, sparse};
use rand::prelude::*;

/// Of `dictionary`, `simplex`, `model`, `sparse` and `auto`; `None` where one is uncertain.
pub fn verdicts(lp: &Lp<f64>) -> Vec<Option<Verdict>> {
    let (Lp { a, b, c }, (model, _)) = (lp, lp.model());
    let of_matrix =
        [dictionary::maximize(a, b, c), simplex::maximize(a, b, c)].map(|answer| match answer {
            Ok(best) => Some(Optimal(best.value)),
            Err(NoOptimum::Infeasible { .. }) => Some(Infeasible),
            Err(NoOptimum::Unbounded { .. }) => Some(Verdict::Unbounded),
            Err(_) => None,
        });
    let of_model = [model.solve(), sparse::solve(&model), auto::solve(&model)].map(|solved| {
        (solved.as_ref().err() != Some(&NoSolution::Uncertain)).then(|| Verdict::of(&solved))
    });
    [&of_matrix[..], &of_model].concat()
}

/// Asserts that no solver is wrong, and counts those that answer.
#[track_caller]
pub fn count_right(lp: &Lp<f64>, truth: Verdict) -> usize {
    let answers: Vec<_> = verdicts(lp).into_iter().flatten().collect();
    for answer in &answers {
        answer.assert_is(truth);
    }
    answers.len()
}

#[track_caller]
fn expect(lp: &Lp<f64>, truth: Verdict) {
    assert_eq!(count_right(lp, truth), 5, "{:?}", verdicts(lp));
}

fn lp<const N: usize>(rows: &[([f64; N], f64)], c: [f64; N]) -> Lp<f64> {
    let (a, b) = rows.iter().map(|(row, limit)| (row.to_vec(), *limit)).unzip();
    Lp { a, b, c: c.to_vec() }
}

fn with_equalities(mut lp: Lp<f64>) -> Lp<f64> {
    let negated = lp.map(|number| -number);
    lp.a.extend(negated.a);
    lp.b.extend(negated.b);
    lp
}

/// The cheapest way to move `from` to `to`, where staying in place is free and a move costs one.
fn transport(from: [f64; 2], to: [f64; 2]) -> Lp<f64> {
    let rows = [
        ([1., 1., 0., 0.], from[0]),
        ([0., 0., 1., 1.], from[1]),
        ([1., 0., 1., 0.], to[0]),
        ([0., 1., 0., 1.], to[1]),
    ];
    with_equalities(lp(&rows, [0., -1., -1., 0.]))
}

#[test]
fn whole_numbers_of_every_size_with_rows_one_unit_from_tight() {
    let mut answers = 0;
    for_seeds(1500, |rng| {
        let (m, n) = (rng.random_range(1..=6), rng.random_range(1..=4));
        let entry_bits = rng.random_range(0..=50);
        let x = draw(rng, n, 0..=1 << (50 - entry_bits));
        let entry = |rng: &mut StdRng| {
            let size = 1i64 << rng.random_range(0..=entry_bits);
            rng.random_range(-size..=size)
        };
        let a: Vec<Vec<_>> = (0..m).map(|_| (0..n).map(|_| entry(rng)).collect()).collect();
        let sum = |row: &Vec<i64>| row.iter().zip(&x).map(|(a, x)| a * x).sum::<i64>();
        let b = a.iter().map(|row| sum(row) + rng.random_range(-1..=1)).collect();
        let lp = Lp { a, b, c: (0..n).map(|_| entry(rng)).collect() };
        answers += count_right(&lp.floats(), lp.truth());
    });
    assert!(answers >= 5 * 1490, "{answers} answers");
}

#[test]
fn decimals_get_the_verdict_that_was_meant() {
    let mut answers = 0;
    for_seeds(500, |rng| {
        let whole = Lp::awkward(rng);
        let mut decimals = whole.floats();
        for (row, limit) in decimals.a.iter_mut().zip(&mut decimals.b) {
            let unit = [10.0, 100.0, 7.0].choose(rng).unwrap();
            for number in row.iter_mut().chain([limit]) {
                *number /= unit;
            }
        }
        let truth = whole.truth();
        for verdict in verdicts(&decimals).into_iter().flatten() {
            answers += 1;
            match (verdict, truth) {
                (Optimal(got), Optimal(meant)) => {
                    assert!((got - meant).abs() <= 1e-6 * meant.abs().max(1.0))
                }
                _ => assert_eq!(verdict, truth),
            }
        }
    });
    assert!(answers >= 5 * 400, "{answers} answers");
    let shares = [([-1., 0.], -0.000001), ([0., -1.], -0.299999), ([1., 1.], 0.3)];
    expect(&lp(&shares, [1., 1.]), Optimal(0.3));
}

#[test]
fn one_unit_short_of_a_quadrillion() {
    expect(&lp(&[([-1e6], -1e15 - 1.0), ([1.], 1e9)], [-1.]), Infeasible);
    expect(&lp(&[([-1e6], -1e15), ([1.], 1e9)], [-1.]), Optimal(-1e9));
}

#[test]
fn a_tiny_limit_in_a_tiny_row_is_no_residue() {
    let row = ([-0.5f64.powi(40)], -0.5f64.powi(35));
    expect(&lp(&[row], [-1.]), Optimal(-32.0));
    expect(&lp(&[row, ([1.], 31.)], [-1.]), Infeasible);
}

#[test]
fn flows_that_balance_in_cents_or_beyond_two_to_the_53() {
    expect(&transport([8_123_456.78, 0.07], [0.03, 8_123_456.82]), Optimal(-8_123_456.75));
    expect(&transport([0.000003, 0.999997], [0.5, 0.5]), Optimal(-0.499997));
    let third = 1e18 / 3.0;
    expect(
        &transport([third, third / 7.0], [third / 3.0, third * 17.0 / 21.0]),
        Optimal(-third * 2.0 / 3.0),
    );
}

#[test]
fn a_chance_that_was_rounded_to_one_is_no_contradiction() {
    assert_eq!(verdicts(&transport([1.0, 1e-20], [3e-20, 1.0])), [None; 5]);
}

#[test]
fn differences_of_reciprocals_that_cancel() {
    // 1/12 is the mean of 1/10 and 1/15, so the middle athlete never wins alone.
    for scale in [1.0, 7.0, 613.0] {
        let lead = |rival: f64| 1.0 / (12.0 * scale) - 1.0 / (rival * scale);
        let rows = [([lead(10.), lead(15.)], -1.), ([lead(15.), lead(10.)], -1.)];
        expect(&lp(&rows, [0., 0.]), Infeasible);
    }
}

#[test]
fn huge_numbers_that_stand_for_none_or_forbidden() {
    for huge in [1e18, 1e300, f64::MAX] {
        expect(&with_equalities(lp(&[([1., 1., 1.], 2.)], [-huge, -3., -2.])), Optimal(-4.0));
        expect(&lp(&[([1., 2.], huge), ([1., 1.], 5.)], [1., 3.]), Optimal(15.0));
    }
    let dummies = transport([1e18, 40.0], [1e18, 40.0]);
    expect(&Lp { c: vec![0., 5., 2., 1.], ..dummies }, Optimal(280.0));
}

#[test]
fn entries_and_costs_near_underflow() {
    let rows = [[1., 2., 2.], [2., 1., 2.], [2., 2., 1.]].map(|row| (row.map(|a| a * 1e-300), 20.));
    expect(&lp(&rows, [1e-299, 1.2e-299, 1.2e-299]), Optimal(136.0));
}

#[test]
fn a_chance_of_almost_one_still_bounds_the_wait() {
    for bits in [20, 33, 36, 45] {
        let retry = 1.0 - 0.5f64.powi(bits);
        expect(&lp(&[([1., -retry], 1.), ([-1., 1.], 0.)], [1., 0.]), Optimal(2f64.powi(bits)));
    }
}

/// Each next `x` is nearer to a third, and the last is asked to reach it.
#[test]
fn a_value_far_below_the_last_digit_is_not_zero() {
    let mut answers = 0;
    for n in [8, 20, 40, 80, 200] {
        let mut chain = Lp { a: vec![vec![0.0; n]; n], b: vec![33.0; n], c: vec![1.0; n] };
        for j in 0..n {
            chain.a[j][j.saturating_sub(1)] = -1.0;
            chain.a[j][j] = 100.0;
        }
        chain.a.push([vec![0.0; n - 1], vec![-3.0]].concat());
        chain.b.push(-1.0);
        answers += count_right(&chain, Infeasible);
    }
    assert!(answers >= 15, "{answers} answers");
}

#[test]
fn two_rows_whose_columns_lie_on_a_curve() {
    let column = |power: i32| (0..20_000).map(|t| f64::from(t).powi(power)).collect::<Vec<_>>();
    let c = column(2).iter().map(|square| -square).collect();
    let moments = Lp { a: vec![column(0), column(1)], b: vec![2.0, 24_001.0], c };
    expect(&with_equalities(moments), Optimal(-(12_000.0 * 12_000.0 + 12_001.0 * 12_001.0)));
}
