// verification-helper: PROBLEM https://onlinejudge.u-aizu.ac.jp/problems/GRL_6_B
//! Minimum-cost flow: one variable an edge, one row a vertex and one a capacity.
//!
//! The amount is not demanded, but paid for at more than any path costs. So sending nothing is
//! feasible, no auxiliary variable enters, and every entry of the dictionary stays whole.

use cp_simplex::dictionary;
use proconio::input;

fn main() {
    input!(n: usize, m: usize, amount: f64, edges: [(usize, usize, f64, f64); m]);
    let reward = 1.0 + edges.iter().map(|&(_, _, _, cost)| cost).sum::<f64>();
    // No vertex but the source sends more than it gets. The last column is what the sink keeps.
    let mut a = vec![vec![0.0; m + 1]; n + m];
    let mut b = vec![0.0; n + m];
    let mut c = vec![reward; m + 1];
    b[0] = amount;
    a[n - 1][m] = 1.0;
    for (e, &(from, to, capacity, cost)) in edges.iter().enumerate() {
        a[from][e] += 1.0;
        a[to][e] -= 1.0;
        a[n + e][e] = 1.0;
        b[n + e] = capacity;
        c[e] = -cost;
    }
    let best = dictionary::maximize(&a, &b, &c).unwrap();
    if best.x[m] == amount {
        println!("{}", reward * amount - best.value);
    } else {
        println!("-1");
    }
}
