//! Exact answers: every certificate must hold with no tolerance.

use crate::model::Case;
use crate::oracles::vertices::enumerate;
use crate::problems::{Lp, Verdict, draw};
use crate::{assert_panics, for_seeds};
use cp_simplex::exact::{BigInt, Ratio, maximize, solve};
use cp_simplex::model::{Model, NoSolution, dot};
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
fn degenerate_problems_end_when_floats_are_of_no_help() {
    let vast = Ratio::from(BigInt::from(10).pow(310));
    for_seeds(10, |rng| {
        let a = (0..50).map(|_| draw(rng, 25, -1..=1)).collect();
        let lp = Lp { a, b: draw(rng, 50, -1..=0), c: vec![0; 25] };
        let exact = lp.map(Ratio::from);
        let b: Vec<_> = exact.b.iter().map(|limit| limit * &vast).collect();
        let lp = Lp { b, ..exact };
        lp.prove(&maximize(&lp.a, &lp.b, &lp.c));
    });
}

#[test]
fn many_columns_on_a_convex_curve_go_through_samples() {
    // The least second moment on 0..n for two units of weight, whose first moment may be out of reach.
    for_seeds(8, |rng| {
        let n = 4000;
        let moment = rng.random_range(n..5 * n / 2);
        let a = vec![vec![1; n as usize], (0..n).map(|t: i64| -t).collect()];
        let lp =
            Lp { a, b: vec![2, -moment], c: (0..n).map(|t| -t * t).collect() }.map(Ratio::from);
        let answer = maximize(&lp.a, &lp.b, &lp.c);
        lp.prove(&answer);
        let (low, high) = (moment / 2, (moment + 1) / 2);
        let expected = (high < n).then(|| Ratio::from(-low * low - high * high));
        assert_eq!(answer.ok().map(|best| best.value), expected);
    });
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
fn bounded_variables_cost_no_rows() {
    // A row for each bound would exceed the limit on cells.
    const ITEMS: usize = 20_000;
    for_seeds(1, |rng| {
        let [weights, worths] = [(); 2].map(|_| draw(rng, ITEMS, 1..=1000));
        let mut room = 100 * ITEMS as i64 + 1;
        let mut model = Model::new();
        let shares = model.vars(ITEMS, 0.0..=1.0);
        model.at_most(dot(&weights, &shares), room);
        model.maximize(dot(&worths, &shares));

        let mut items: Vec<_> = worths.into_iter().zip(weights).collect();
        items.sort_by(|p, q| (q.0 * p.1).cmp(&(p.0 * q.1)));
        let mut greedy = Ratio::default();
        for (worth, weight) in items {
            greedy += Ratio::new(worth * weight.min(room), weight);
            room -= weight.min(room);
        }
        assert_eq!(solve(&model).unwrap().value, greedy);
    });
}

#[test]
fn bounded_models_whose_differences_floats_cannot_see() {
    const LARGE: i64 = 1_000_000_000_000_000;
    for_seeds(500, |rng| {
        let (m, n) = (rng.random_range(1..4), rng.random_range(1..9));
        let mut near = |count, sizes| -> Vec<i64> {
            let pairs = draw(rng, count, sizes).into_iter().zip(draw(rng, count, -2..=2));
            pairs.map(|(size, offset)| size * LARGE + offset).collect()
        };
        let rows: Vec<_> = (0..m).map(|_| near(n, 0..=1)).collect();
        let (lows, costs) = (near(m, 0..=3), near(n, -1..=1));
        let gaps = draw(rng, m, 0..=2);

        // The same problem with a row for each bound, whose answer comes with a certificate.
        let a = (0..n).map(|j| (0..n).map(|k| i64::from(j == k)).collect()).collect();
        let mut lp = Lp { a, b: vec![1; n], c: costs };
        let mut model = Model::new();
        let x = model.vars(n, 0.0..=1.0);
        for ((row, low), gap) in rows.into_iter().zip(lows).zip(gaps) {
            model.constrain(dot(&row, &x), low as f64..=(low + gap) as f64);
            lp.a.extend([row.iter().map(|entry| -entry).collect(), row]);
            lp.b.extend([-low, low + gap]);
        }
        model.maximize(dot(&lp.c, &x));
        let answer = maximize(&lp.a, &lp.b, &lp.c);
        let expected = match lp.map(Ratio::from).prove(&answer) {
            Verdict::Infeasible => Err(NoSolution::Infeasible),
            _ => Ok(answer.unwrap().value),
        };
        assert_eq!(solve(&model).map(|solution| solution.value), expected);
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
