//! Small cases with known answers, each of a kind that solvers get wrong.

use crate::assert_panics;
use cp_simplex::branch::{NoBest, Search};
use cp_simplex::model::{Expr, Model, Var, dot};
use std::ops::Bound;

#[track_caller]
pub fn optimum(model: &Model) -> Result<f64, NoBest> {
    let best = Search::new(model).solve()?;
    assert!(best.proven);
    Ok(best.value)
}

/// The least and the greatest integer from −100 to 100 that a constraint allows.
fn extremes(constrain: impl Fn(&mut Model, Var)) -> [f64; 2] {
    [-1.0, 1.0].map(|sign| {
        let mut model = Model::new();
        let x = model.integer(-100.0..=100.0);
        constrain(&mut model, x);
        model.maximize(sign * x);
        sign * optimum(&model).unwrap()
    })
}

#[test]
fn decimal_limits_lose_no_unit() {
    assert_eq!(extremes(|model, x| _ = model.at_most(x + 0.1, 4.1)), [-100.0, 4.0]);
    assert_eq!(extremes(|model, x| _ = model.at_least(x, 0.07 * 100.0)), [7.0, 100.0]);
    assert_eq!(extremes(|model, x| _ = model.equal(0.1 * x, 0.3)), [3.0, 3.0]);
    assert_eq!(extremes(|model, x| _ = model.at_most(x, 4.0 - 1e-6)), [-100.0, 3.0]);
    let mut model = Model::new();
    let x = model.integer(0.0..=0.3 / 0.1);
    model.maximize(x);
    assert_eq!(optimum(&model), Ok(3.0));
}

#[test]
fn an_excluded_end_is_strict() {
    assert_eq!(extremes(|model, x| _ = model.constrain(0.5 * x, ..2.0)), [-100.0, 3.0]);
    assert_eq!(extremes(|model, x| _ = model.constrain(0.1 * x, ..0.1 + 0.2)), [-100.0, 2.0]);
    let above = (Bound::Excluded(0.0), Bound::Unbounded);
    assert_eq!(extremes(|model, x| _ = model.constrain(2f64.sqrt() * x, above)), [1.0, 100.0]);
}

#[test]
fn a_nearly_zero_switch_does_not_open_a_big_row() {
    for big in [1e6, 1e9, 1e12, 1e15, 1e18] {
        let mut model = Model::new();
        let (open, amount, bought) = (model.binary(), model.var(0.0..), model.var(0.0..));
        model.at_most(amount, big * open);
        model.at_least(amount + bought, 1);
        model.minimize(100 * open + amount + 500 * bought);
        let best = Search::new(&model).solve().unwrap();
        assert_eq!((best.value, best[open], best.proven), (101.0, 1.0, true));
    }
}

#[test]
fn two_equations_near_1e13() {
    let (a, b) = (118_679_050_709_i64, 103_199_174_542_i64);
    for (miss, expected) in [(0, Ok((3 * a + b) as f64)), (1, Err(NoBest::Infeasible))] {
        let mut model = Model::new();
        let (x, y) = (model.integer(0.0..), model.integer(0.0..));
        model.equal(26 * x + 67 * y, 26 * a + 67 * b + miss);
        model.equal(66 * x + 21 * y, 66 * a + 21 * b);
        model.minimize(3 * x + y);
        assert_eq!(optimum(&model), expected);
    }
}

#[test]
fn one_unit_of_an_objective_of_2e14() {
    let mut model = Model::new();
    let (x, y) = (model.integer(0.0..), model.integer(0.0..));
    model.at_least(3 * x + 5 * y, 1e15 + 1.0);
    model.minimize(x + y);
    assert_eq!(optimum(&model), Ok(2e14 + 1.0));
}

#[test]
fn an_objective_past_2_to_the_53_is_exact_with_its_constant() {
    let mut model = Model::new();
    let x = model.integer(0.0..=3_002_399_751_580_331.0);
    model.maximize(3 * x);
    assert_eq!(Search::new(&model).solve().unwrap().integer_value(), (1 << 53) + 1);
    model.minimize(2 - 3 * x);
    let best = Search::new(&model).solve().unwrap();
    assert_eq!((best.value, best.integer_value()), (1.0 - 2f64.powi(53), 1 - (1 << 53)));
}

#[test]
fn a_fraction_is_not_given_as_an_integer() {
    let mut model = Model::new();
    let (x, y) = (model.integer(0.0..=3.0), model.var(0.5..=0.5));
    model.maximize(0.5 * x);
    let best = Search::new(&model).solve().unwrap();
    assert_panics("the value 0.5 is not an exact integer", || best.integer(y));
    assert_panics("the objective 1.5 is not an exact integer", || best.integer_value());
    model.maximize(x + 2 * y);
    let best = Search::new(&model).solve().unwrap();
    assert_panics("the objective is not a sum of integers", || best.integer_value());
}

#[test]
fn the_largest_cost_is_paid_only_if_it_must_be() {
    for (need, expected) in [(10, Ok(20.0)), (30, Ok(f64::MAX)), (50, Err(NoBest::Uncertain))] {
        let mut model = Model::new();
        let x = model.binaries(3);
        model.at_least(dot([16, 20, 16], &x), need);
        model.minimize(dot([f64::MAX, 20.0, f64::MAX], &x));
        assert_eq!(optimum(&model), expected);
    }
}

#[test]
fn bounds_that_cross_only_by_rounding_meet() {
    let mut model = Model::new();
    let (x, y) = (model.integer(0.0..), model.var(0.1 + 0.2..=0.3));
    model.at_most(x, 10 * y);
    model.maximize(x);
    assert_eq!(optimum(&model), Ok(3.0));
}

/// A reduced basis for the small equation would be stretched out of all proportion by the others.
#[test]
fn huge_rows_beside_a_small_equation() {
    let mut model = Model::new();
    let x = model.integers(4, 0.0..=5.0);
    let first: [i64; 4] = [4506, 13_976_357_022, 144, 434_384_132_999_483];
    let second: [i64; 4] =
        [286_665_012_432_891, 329_560_345_823_592, 252_528_040_420_749, -166_076_187_948_979];
    model.at_most(dot(first, &x), 1_303_166_375_378_144_i64);
    model.at_least(dot(second, &x), 1_517_184_884_561_858_i64);
    model.equal(dot([7, 3, 0, -3], &x), 30);
    model.maximize(dot([-7, -7, 2, 7], &x));
    let best = Search::new(&model).node_limit(100).solve().unwrap();
    assert_eq!((best.value, best.proven), (-32.0, true));
}

/// Re-solving leads the engine to a singular basis, whose basic column is in no active row.
#[test]
fn a_singular_basis_prunes_no_node() {
    let big = 69_359_047_516_i64;
    let mut model = Model::new();
    let x = model.integers(6, 0.0..=2.0);
    let first = [8, 1_034_887_454, -big - 1, 63_120, -663, -big - 1];
    model.at_most(dot(first, &x), -67_289_147_678_i64);
    model.constrain(dot([-2, 7, -2, 0, -4, 9], &x), -1.0..=0.0);
    model.at_most(dot([-big, big, big + 4, big, 1 - big, -big - 4], &x), big + 7);
    model.at_most(dot([big, 3, -big - 3, -big, -3, -1], &x), -big - 4);
    let huge = 2_852_668_265_326_693_i64;
    let costs = [329_033, 42_563_886_095_567, -huge, 2_596_062_479, -27_268_527, -huge - 1];
    model.maximize(dot(costs, &x));
    assert_eq!(optimum(&model), Ok(-2_852_663_127_409_757.0));
}

#[test]
fn an_unbounded_relaxation_needs_an_integer_point() {
    for (sum, expected) in [(2, NoBest::Unbounded), (1, NoBest::Infeasible)] {
        let mut model = Model::new();
        let (x, y) = (model.integer(0.0..), model.integer(0.0..));
        model.equal(2 * x - 2 * y, sum);
        model.maximize(x);
        assert_eq!(optimum(&model), Err(expected));
    }
}

#[test]
fn a_whole_root_is_the_only_node() {
    let n = 30;
    let mut model = Model::new();
    let rooks = model.binaries(n * n);
    for k in 0..n {
        model.at_most(rooks[k * n..][..n].iter().sum::<Expr>(), 1);
        model.at_most(rooks[k..].iter().step_by(n).sum::<Expr>(), 1);
    }
    model.maximize(rooks.iter().sum::<Expr>());
    let best = Search::new(&model).node_limit(1).solve().unwrap();
    assert_eq!((best.value, best.proven, best.nodes), (n as f64, true, 1));
}

#[test]
fn queens_fit_on_every_board_but_two() {
    for n in 1..=12_usize {
        let mut model = Model::new();
        let cells = model.binaries(n * n);
        let line = |holds: &dyn Fn(usize, usize) -> bool| -> Expr {
            (0..n * n).filter(|&k| holds(k / n, k % n)).map(|k| cells[k]).sum()
        };
        for k in 0..2 * n {
            model.equal(line(&|row, _| row == k % n), 1);
            model.at_most(line(&|_, column| column == k), 1);
            model.at_most(line(&|row, column| row + column == k), 1);
            model.at_most(line(&|row, column| row + n - column == k), 1);
        }
        let expected = if n == 2 || n == 3 { Err(NoBest::Infeasible) } else { Ok(0.0) };
        assert_eq!(optimum(&model), expected);
    }
}
