//! Small cases with known answers, each of a kind that solvers get wrong.

use cp_simplex::branch::{NoBest, Search};
use cp_simplex::model::{Expr, Model, Var};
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
