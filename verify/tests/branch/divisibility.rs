//! Programs that no number of splits on single variables would settle, against number theory.

use super::worked::optimum;
use crate::for_seeds;
use crate::problems::draw;
use cp_simplex::branch::NoBest;
use cp_simplex::model::{Model, dot};
use rand::prelude::*;

fn gcd(p: i64, q: i64) -> i64 {
    if q == 0 { p.abs() } else { gcd(q, p % q) }
}

#[test]
fn the_least_positive_combination_is_the_gcd() {
    for_seeds(200, |rng| {
        let factor = rng.random_range(1..=30);
        let count = rng.random_range(2..=5);
        let a: Vec<i64> = draw(rng, count, 1..=100_000).iter().map(|a| a * factor).collect();
        let mut model = Model::new();
        let x = model.integers(count, ..);
        let sum = model.var(1.0..);
        model.equal(dot(&a, &x), sum);
        model.minimize(sum);
        assert_eq!(optimum(&model), Ok(a.into_iter().fold(0, gcd) as f64));
    });
}

#[test]
fn the_least_combination_above_a_limit_is_a_multiple_of_the_gcd() {
    for_seeds(300, |rng| {
        let (factor, count) = (rng.random_range(1..=6), rng.random_range(2..=4));
        let largest = 10_i64.pow(rng.random_range(6..=13));
        let a: Vec<i64> = draw(rng, count, 1..=largest).iter().map(|a| a * factor).collect();
        let limit = *[1, rng.random_range(1..=largest)].choose(rng).unwrap();
        let mut model = Model::new();
        let x = model.integers(count, ..);
        model.at_least(dot(&a, &x), limit);
        model.minimize(dot(&a, &x));
        let step = a.into_iter().fold(0, gcd);
        assert_eq!(optimum(&model), Ok(((limit + step - 1) / step * step) as f64));
    });
}

#[test]
fn a_remainder_is_forced() {
    for_seeds(200, |rng| {
        let modulus = rng.random_range(2..=50);
        let total = rng.random_range(0..1_000_000_000_000_i64);
        let mut model = Model::new();
        let (x, y, z) = (model.integer(0.0..), model.integer(0.0..), model.integer(0.0..));
        model.equal(modulus * x - modulus * y + z, total);
        model.minimize(z);
        assert_eq!(optimum(&model), Ok((total % modulus) as f64));
    });
}

#[test]
fn remainders_determine_a_number() {
    for_seeds(100, |rng| {
        let count = rng.random_range(2..=7);
        let primes = [7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 401, 601, 787_i64];
        let moduli: Vec<i64> = primes.sample(rng, count).copied().collect();
        let secret = rng.random_range(0..moduli.iter().product::<i64>());
        let mut model = Model::new();
        let x = model.integer(0.0..);
        for modulus in moduli {
            let quotient = model.integer(0.0..);
            model.equal(x, modulus * quotient + secret % modulus);
        }
        model.minimize(x);
        assert_eq!(optimum(&model), Ok(secret as f64));
    });
}

#[test]
fn an_odd_cycle_of_parities_is_infeasible() {
    for n in [3, 5, 9, 15] {
        let mut model = Model::new();
        let (x, halves) = (model.integers(n, ..), model.integers(n, ..));
        for k in 0..n {
            model.equal(x[k] + x[(k + 1) % n], 2 * halves[k] + 1);
        }
        assert_eq!(optimum(&model), Err(NoBest::Infeasible));
    }
}

#[test]
fn an_endless_strip_between_the_integers_is_empty() {
    let mut model = Model::new();
    let (x, y, gap) = (model.integer(0.0..), model.integer(0.0..), model.var(0.3..=0.7));
    model.equal(x - y, gap);
    model.minimize(x + y);
    assert_eq!(optimum(&model), Err(NoBest::Infeasible));
}

/// A best payment has fewer small coins than the largest one's value, so a short table settles it.
fn fewest_coins(values: &[i64], total: i64) -> Option<i64> {
    let largest = *values.iter().max().unwrap();
    let paid_ahead = (total / largest - largest).max(0);
    let rest = (total - paid_ahead * largest) as usize;
    let mut fewest = vec![Some(paid_ahead)];
    for sum in 1..=rest {
        let before = values.iter().filter_map(|&value| fewest[sum.checked_sub(value as usize)?]);
        fewest.push(before.min().map(|count| count + 1));
    }
    fewest[rest]
}

#[test]
fn coins_match_dynamic_programming() {
    for_seeds(200, |rng| {
        let count = rng.random_range(2..=6);
        let values = draw(rng, count, 20..=200);
        let digits = rng.random_range(3..=15);
        let total = rng.random_range(0..10_i64.pow(digits));
        let mut model = Model::new();
        let x = model.integers(count, 0.0..);
        model.equal(dot(&values, &x), total);
        model.minimize(dot(vec![1; count], &x));
        let expected = fewest_coins(&values, total).map(|count| count as f64);
        assert_eq!(optimum(&model), expected.ok_or(NoBest::Infeasible));
    });
}
