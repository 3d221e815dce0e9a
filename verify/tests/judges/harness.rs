//! Writes a program's input, and reads what it prints.

use crate::for_seeds;
use crate::programs::example;
use rand::rngs::StdRng;
use std::fmt::Display;
use std::str::FromStr;

/// Twenty small sizes from `least`, then the problem's largest twice.
pub fn for_sizes(least: usize, most: usize, mut test: impl FnMut(&mut StdRng, usize)) {
    let mut sizes = (0..20).map(|k| least + k % 5).chain([most; 2]);
    for_seeds(22, |rng| test(rng, sizes.next().unwrap()));
}

pub fn join<T: Display>(values: impl IntoIterator<Item = T>) -> String {
    values.into_iter().map(|value| format!("{value} ")).collect()
}

pub fn numbers<T: FromStr>(text: &str) -> Vec<T> {
    let parse = |word: &str| word.parse().unwrap_or_else(|_| panic!("{word} is no number"));
    text.split_whitespace().map(parse).collect()
}

#[track_caller]
pub fn assert_prints(name: &str, input: &str, expected: impl Display) {
    assert_eq!(example(name, input).trim(), expected.to_string());
}

/// Asserts that the program prints one number, which is near the expected one.
#[track_caller]
pub fn assert_prints_about(name: &str, input: &str, expected: f64) {
    assert_near(example(name, input).trim().parse().unwrap(), expected);
}

/// Ten times stricter than the judges are.
#[track_caller]
pub fn assert_near(got: f64, expected: f64) {
    let allowed = 1e-7 * expected.abs().max(1.0);
    assert!((got - expected).abs() <= allowed, "got {got}, expected {expected}");
}
