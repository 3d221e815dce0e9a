// verification-helper: PROBLEM https://community.topcoder.com/tc?module=ProblemDetail&rd=16766&pm=14319
//! Step k adds between X[k] and Y[k] to cells L[k]..=R[k], and all cells must end equal and largest.
//! The task and its limits (N, Q ≤ 200) are inferred from accepted solutions. The judge calls a method,
//! so the input layout is this project's own.

use cp_simplex::simplex::{self, NoOptimum};
use proconio::input;

fn main() {
    input!(n: usize, q: usize, left: [usize; q], right: [usize; q], least: [f64; q], most: [f64; q]);
    let cell = |i: usize| -> Vec<f64> {
        (0..q).map(|k| f64::from(left[k] <= i && i <= right[k])).collect()
    };
    let mut rows: Vec<(Vec<f64>, f64)> = vec![];
    for sign in [1.0, -1.0] {
        rows.extend((1..n).map(|i| {
            (cell(i).iter().zip(cell(i - 1)).map(|(p, q)| sign * (p - q)).collect(), 0.0)
        }));
        let limit = |k: usize| if sign > 0.0 { most[k] } else { -least[k] };
        rows.extend((0..q).map(|k| ((0..q).map(|j| sign * f64::from(j == k)).collect(), limit(k))));
    }
    let (a, b): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    match simplex::maximize(&a, &b, &cell(0)) {
        Err(NoOptimum::Infeasible { .. }) => println!("-1"),
        answer => println!("{:.0}", answer.unwrap().value),
    }
}
