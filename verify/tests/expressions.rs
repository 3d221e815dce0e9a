//! Expressions and shorthands: what compiles, and what it means.

use crate::{assert_close, assert_panics, for_seeds};
use cp_simplex::model::{Expr, Model, Var, dot};
use rand::prelude::*;

/// Asserts the row that `expr ≤ limit` becomes, as the LP text shows it.
#[track_caller]
fn assert_row(expected: &str, sides: impl FnOnce(Var) -> (Expr, f64)) {
    let mut model = Model::new();
    let (expr, limit) = sides(model.var(..));
    model.at_most(expr, limit);
    let text = model.to_string();
    assert_eq!(text.lines().find_map(|line| line.strip_prefix(" c0: ")), Some(expected));
}

#[test]
fn operators_constants_and_repeated_variables() {
    let mut model = Model::new();
    let x = model.var(..);
    let y = model.var(3.0..=3.0);
    let mut total = 1.0 + x + x * 2.0 - (y - x) / 2.0;
    total -= -&total + (4.0 - y);
    model.constrain(&total + y - y, ..=12.0);
    model.maximize(x + 10.0);
    let solution = model.solve().unwrap();
    assert_eq!([solution.value, solution[x], solution[&y]], [12.0, 2.0, 3.0]);
    assert_eq!([solution.eval(total), solution.eval(7.0), solution.eval(7)], [12.0, 7.0, 7.0]);
}

#[test]
#[allow(clippy::op_ref)] // the references are what is tested
fn every_integer_type_is_a_number_by_value_and_by_reference() {
    macro_rules! check {
        ($($number:expr),*) => {$(
            assert_row("+ 7.0 x0 <= -3.0", |x| ($number * x + &$number * &x + x + $number, 0.0));
            assert_row("- 4.0 x0 <= 3.0", |x| (&$number - x - $number * (x + 1) - &$number, 0.0));
        )*};
    }
    check!(3, 3_i8, 3_i16, 3_i32, 3_i64, 3_i128, 3_isize);
    check!(3_u8, 3_u16, 3_u32, 3_u64, 3_u128, 3_usize, 3.0);
}

#[test]
fn an_expression_grows_in_place() {
    assert_row("+ 6.0 x0 <= 3.0", |x| {
        let mut expr = Expr::new();
        expr += 2 * x;
        expr -= 1;
        expr *= 2_u64;
        expr *= &3;
        expr *= 0.5;
        (expr, 0.0)
    });
}

#[test]
fn an_integer_that_f64_might_round_panics() {
    const LARGEST: i64 = 1 << 53;
    assert_row("- 9007199254740992.0 x0 <= 0.0", |x| (-LARGEST * x, 0.0));
    let x = Model::new().var(..);
    assert_panics("the integer 9007199254740993 is beyond 2^53", || (LARGEST + 1) * x);
    assert_panics("the integer -9007199254740993 is beyond 2^53", || x + (-LARGEST - 1));
    assert_panics("18446744073709551615 is beyond 2^53", || dot([u64::MAX], [x]));
    assert_panics("is beyond 2^53", || Model::new().at_most(0, i128::MIN));
}

#[test]
fn fractions_cancel_and_whole_numbers_stay_exact() {
    assert_row("+ 0.0 one <= 1.0", |x| (0.1 * x + 0.2 * x - 0.3 * x, 1.0));
    assert_row("+ 0.0 one <= 1.0", |x| ((0..1000).map(|_| 0.001 * x).sum::<Expr>() - x, 1.0));
    assert_row("+ 0.0 one <= 1.0", |x| (x / 3.0 + x / 7.0 - 10 * x / 21.0, 1.0));
    assert_row("+ 1.0 x0 <= 4.0", |x| (x + 0.1, 4.1));
    assert_row("+ 1.0 x0 <= 0.0", |x| (x + 1.1 + 2.2, 3.3));
    assert_row("+ 1.0 x0 <= 0.0", |x| (9e15 * x + x - 9e15 * x, 0.0));
    assert_row("+ 3.0 x0 <= 0.0", |x| (9e15 * x + 9e15 * x + 3 * x - 18e15 * x, 0.0));
    assert_row("+ 1.0 x0 <= -1.0", |x| (x + 9e15, 9e15 - 1.0));
}

#[test]
fn a_small_number_that_was_typed_survives() {
    assert_row("+ 1e-12 x0 <= -1e-12", |x| (1e-12 * x, -1e-12));
    assert_row("+ 1e-12 x0 <= -1e-12", |x| (x + 1e-12 * x - x + 7 + 1e-12, 7.0));
    assert_row("+ 1.0 x0 <= -1e-12", |x| (x + 0.3 + 1e-12, 0.3));
}

#[test]
fn sums_of_cents_are_the_nearest_floats() {
    for_seeds(2000, |rng| {
        let cents: Vec<i32> = (0..8).map(|_| rng.random_range(-100_000..100_000)).collect();
        let amount = |cents: i32| f64::from(cents) / 100.0;
        let expected = format!("+ 1.0 x0 <= {:?}", amount(-cents.iter().sum::<i32>()));
        assert_row(&expected, |x| (x + cents.iter().map(|&c| amount(c)).sum::<Expr>(), 0.0));
    });
}

#[test]
fn either_side_of_a_relation_may_be_a_number() {
    let mut model = Model::new();
    let [x, y, z] = [(); 3].map(|_| model.var(..));
    let ceiling = model.at_most(2 * x, 8_usize);
    let floor = model.at_least(y + 1, x);
    let mirrored = model.equal(10_i64, z + y);
    model.maximize(3 * x + z);
    let solution = model.solve().unwrap();
    assert_eq!([x, y, z].map(|var| solution[var]), [4.0, 3.0, 7.0]);
    // Each dual is the gain as the right side rises by one.
    assert_eq!([ceiling, floor, mirrored].map(|row| solution.dual(row)), [1.0, -1.0, -1.0]);
}

#[test]
fn dot_takes_any_sequences_of_one_length() {
    let mut model = Model::new();
    let x = model.vars(2, 1.0..=2.0);
    let costs = vec![3_u32, 4];
    model.maximize(dot(&costs, &x) + dot([0.5, -10.0], x.iter().map(|x| x + 1)));
    assert_eq!(model.solve().unwrap().value, 6.0 + 4.0 + 1.5 - 20.0);
    assert_panics("differ in length", || dot([1], &x));
    assert_panics("differ in length", || dot([1, 2, 3], &x));
}

#[test]
fn absolute_errors_are_least_at_the_median_and_their_maximum_at_the_midrange() {
    for_seeds(100, |rng| {
        let mut targets = [(); 7].map(|_| rng.random_range(-50..50));
        let mut model = Model::new();
        let x = model.var(..);
        let errors = targets.map(|target| model.above_abs(x - target));
        let worst = model.above_all(errors);
        targets.sort_unstable();
        model.minimize(errors.iter().sum::<Expr>());
        assert_close(model.solve().unwrap()[x], f64::from(targets[3]));
        model.minimize(worst);
        assert_close(model.solve().unwrap().value, f64::from(targets[6] - targets[0]) / 2.0);
    });
}
