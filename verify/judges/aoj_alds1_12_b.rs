// verification-helper: PROBLEM https://onlinejudge.u-aizu.ac.jp/problems/ALDS1_12_B
//! Shortest paths: the distances are the largest d with d[0] = 0 and d[v] − d[u] ≤ length.

use cp_simplex::simplex;
use proconio::input;

fn main() {
    input!(n: usize, lists: [(usize, [(usize, f64)]); n]);
    let (mut a, mut b) = (vec![vec![0.0; n]], vec![0.0]);
    a[0][0] = 1.0;
    for (u, edges) in lists {
        for (v, length) in edges {
            a.push((0..n).map(|j| f64::from(j == v) - f64::from(j == u)).collect());
            b.push(length);
        }
    }
    for (v, distance) in simplex::maximize(&a, &b, &vec![1.0; n]).unwrap().x.iter().enumerate() {
        println!("{v} {distance:.0}");
    }
}
