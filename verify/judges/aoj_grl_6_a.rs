// verification-helper: PROBLEM https://onlinejudge.u-aizu.ac.jp/problems/GRL_6_A
//! Maximum flow: one variable an edge, and the net outflow of the source as the objective.

use cp_simplex::simplex;
use proconio::input;

fn main() {
    input!(n: usize, m: usize, edges: [(usize, usize, f64); m]);
    let outflow = |v: usize, sign: f64| -> Vec<f64> {
        edges
            .iter()
            .map(|&(from, to, _)| sign * (f64::from(from == v) - f64::from(to == v)))
            .collect()
    };
    let mut a: Vec<_> = (1..n - 1).flat_map(|v| [outflow(v, 1.0), outflow(v, -1.0)]).collect();
    let mut b = vec![0.0; a.len()];
    a.extend((0..m).map(|e| (0..m).map(|j| f64::from(j == e)).collect()));
    b.extend(edges.iter().map(|edge| edge.2));
    println!("{:.0}", simplex::maximize(&a, &b, &outflow(0, 1.0)).unwrap().value);
}
