// verification-helper: PROBLEM https://onlinejudge.u-aizu.ac.jp/problems/GRL_6_B
//! Minimum-cost flow: each conservation law is two rows, and each capacity one.

use cp_simplex::simplex::{self, NoOptimum};
use proconio::input;

fn main() {
    input!(n: usize, m: usize, amount: f64, edges: [(usize, usize, f64, f64); m]);
    let (mut a, mut b) = (vec![vec![0.0; m]; 2 * n + m], vec![0.0; 2 * n + m]);
    for (e, &(from, to, capacity, _)) in edges.iter().enumerate() {
        for (row, entry) in
            [(from, 1.0), (to, -1.0), (n + from, -1.0), (n + to, 1.0), (2 * n + e, 1.0)]
        {
            a[row][e] += entry;
        }
        b[2 * n + e] = capacity;
    }
    (b[0], b[n - 1], b[n], b[2 * n - 1]) = (amount, -amount, -amount, amount);
    let c: Vec<_> = edges.iter().map(|edge| -edge.3).collect();
    match simplex::maximize(&a, &b, &c) {
        Err(NoOptimum::Infeasible { .. }) => println!("-1"),
        answer => println!("{}", -answer.unwrap().value.round() as i64),
    }
}
