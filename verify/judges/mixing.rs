//! ICPC Yokohama 2024, J, "Mixing Solutions": mix s units whose solute is known only within ranges,
//! so that it misses the target by the least at worst. The answer is a fraction in lowest terms.

use cp_simplex::exact::{self, Ratio};
use cp_simplex::model::{Expr, Model, dot};
use proconio::input;

/// Concentrations are given in this many parts.
const PARTS: u32 = 10_000;

fn main() {
    input!(n: usize, total: i64, target: i64, bottles: [(f64, i64, i64); n]);
    let mut model = Model::new();
    let amounts: Vec<_> = bottles.iter().map(|&(stock, _, _)| model.var(0.0..=stock)).collect();
    model.equal(amounts.iter().sum::<Expr>(), total);
    let least = dot(bottles.iter().map(|&(_, low, _)| low), &amounts);
    let most = dot(bottles.iter().map(|&(_, _, high)| high), &amounts);
    let error = model.above_all([target * total - least, most - target * total]);
    model.minimize(error);
    let answer = exact::solve(&model).unwrap().value / Ratio::from(PARTS);
    println!("{} {}", answer.numerator(), answer.denominator());
}
