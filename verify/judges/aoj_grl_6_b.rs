// verification-helper: PROBLEM https://onlinejudge.u-aizu.ac.jp/problems/GRL_6_B
//! Minimum-cost flow: each conservation law is two rows, and each capacity one.

use cp_simplex::dictionary::{self, NoOptimum};
use proconio::input;

fn main() {
    input!(n: usize, m: usize, amount: f64, edges: [(usize, usize, f64, f64); m]);
    // Rows v and n + v hold a vertex's net outflow from above and from below.
    let mut a = vec![vec![0.0; m]; 2 * n + m];
    let mut b = vec![0.0; 2 * n + m];
    for (first, sign) in [(0, 1.0), (n, -1.0)] {
        for (e, &(from, to, _, _)) in edges.iter().enumerate() {
            a[first + from][e] += sign;
            a[first + to][e] -= sign;
        }
        b[first] += sign * amount;
        b[first + n - 1] -= sign * amount;
    }
    let mut c = vec![0.0; m];
    for (e, &(_, _, capacity, cost)) in edges.iter().enumerate() {
        a[2 * n + e][e] = 1.0;
        b[2 * n + e] = capacity;
        c[e] = -cost;
    }
    match dictionary::maximize(&a, &b, &c) {
        Err(NoOptimum::Infeasible { .. }) => println!("-1"),
        answer => println!("{}", -answer.unwrap().value as i64),
    }
}
