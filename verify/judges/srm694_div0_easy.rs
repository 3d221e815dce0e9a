// verification-helper: PROBLEM https://community.topcoder.com/tc?module=ProblemDetail&rd=16766&pm=14319
//! Step k adds between X[k] and Y[k] to cells L[k]..=R[k], and all cells must end equal and largest.
//!
//! Each lower limit is a negative `b`, so the auxiliary variable has to find a feasible point.
//!
//! The task and its limits (N, Q ≤ 200) are inferred from accepted solutions. The judge calls a
//! method, so the input layout is this project's own.

use cp_simplex::dictionary::{self, NoOptimum};
use proconio::input;

fn main() {
    input!(n: usize, q: usize, left: [usize; q], right: [usize; q]);
    input!(least: [f64; q], most: [f64; q]);
    let covers = |k: usize, cell: usize| f64::from((left[k]..=right[k]).contains(&cell));
    let mut a: Vec<Vec<f64>> = vec![];
    let mut b = vec![];
    for (sign, limits) in [(1.0, most), (-1.0, least)] {
        for cell in 1..n {
            a.push((0..q).map(|k| sign * (covers(k, cell) - covers(k, cell - 1))).collect());
            b.push(0.0);
        }
        for (step, limit) in limits.into_iter().enumerate() {
            a.push((0..q).map(|k| sign * f64::from(k == step)).collect());
            b.push(sign * limit);
        }
    }
    let c: Vec<_> = (0..q).map(|k| covers(k, 0)).collect();
    match dictionary::maximize(&a, &b, &c) {
        Err(NoOptimum::Infeasible { .. }) => println!("-1"),
        answer => println!("{}", answer.unwrap().value),
    }
}
