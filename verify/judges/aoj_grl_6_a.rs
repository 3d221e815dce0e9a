// verification-helper: PROBLEM https://onlinejudge.u-aizu.ac.jp/problems/GRL_6_A
//! Maximum flow: one variable an edge, and the net outflow of the source as the objective.

use cp_simplex::dictionary;
use proconio::input;

fn main() {
    input!(n: usize, m: usize, edges: [(usize, usize, f64); m]);
    let outflow = |v: usize, sign: f64| -> Vec<f64> {
        let net = |from, to| f64::from(from == v) - f64::from(to == v);
        edges.iter().map(|&(from, to, _)| sign * net(from, to)).collect()
    };
    let mut a: Vec<_> = (1..n - 1).flat_map(|v| [outflow(v, 1.0), outflow(v, -1.0)]).collect();
    let mut b = vec![0.0; a.len()];
    for (e, &(_, _, capacity)) in edges.iter().enumerate() {
        a.push((0..m).map(|j| f64::from(j == e)).collect());
        b.push(capacity);
    }
    println!("{:.0}", dictionary::maximize(&a, &b, &outflow(0, 1.0)).unwrap().value);
}
