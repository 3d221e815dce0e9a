// verification-helper: PROBLEM https://codeforces.com/contest/713/problem/C
//! Change an array as little as possible in total, so that it strictly increases:
//! minimise Σ |x[i] − a[i]| subject to x[i] ≥ x[i − 1] + 1.
//!
//! This states the dual, which has the same optimum. The problem itself needs a row for each pair of
//! neighbours and more for the absolute values, and its tableau exceeds the judge's time and memory.
//! The dual has one price for each pair of neighbours, and each absolute value is one ranged row.

use cp_simplex::model::{Expr, Model};
use proconio::input;

fn main() {
    input!(n: usize, a: [i64; n]);
    let mut model = Model::new();
    // Price i lies between a[i − 1] and a[i]. It is zero at both ends, and moves by at most 1 a step.
    let prices: Vec<_> = (0..=n).map(|i| model.var(0.0..=i.min(n - i) as f64)).collect();
    for pair in prices.windows(2) {
        model.constrain(pair[1] - pair[0], -1.0..=1.0);
    }
    model.maximize((1..n).map(|i| (a[i - 1] + 1 - a[i]) * prices[i]).sum::<Expr>());
    println!("{:.0}", model.solve().unwrap().value);
}
