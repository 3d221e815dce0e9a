// verification-helper: PROBLEM https://onlinejudge.u-aizu.ac.jp/problems/ALDS1_12_B
//! Shortest paths: the distances are the largest d with d[0] = 0 and d[v] − d[u] ≤ length.

use cp_simplex::dictionary::{self, Rule, Shuffle};
use proconio::input;

fn main() {
    input!(n: usize, lists: [(usize, [(usize, f64)]); n]);
    let mut a = vec![(0..n).map(|j| f64::from(j == 0)).collect::<Vec<_>>()];
    let mut b = vec![0.0];
    for (u, edges) in lists {
        for (v, length) in edges {
            a.push((0..n).map(|j| f64::from(j == v) - f64::from(j == u)).collect());
            b.push(length);
        }
    }
    let c = vec![1.0; n];
    // A swap changes few of the rows, and this rule does not measure the others.
    let best = dictionary::maximize_with(&a, &b, &c, Rule::Dantzig, Shuffle::Seed(0)).unwrap();
    for (v, distance) in best.x.iter().enumerate() {
        println!("{v} {distance:.0}");
    }
}
