// verification-helper: PROBLEM https://atcoder.jp/contests/abc224/tasks/abc224_h
//! Cameras on both sides of a bipartite graph, so that each pair has enough. A vertex is integral.

use cp_simplex::model::{Expr, Model};
use proconio::input;

fn main() {
    input!(l: usize, r: usize, costs: [f64; l + r], needs: [[f64; r]; l]);
    let mut model = Model::new();
    let cameras: Vec<_> = costs.iter().map(|_| model.var(0.0..)).collect();
    for (i, row) in needs.iter().enumerate() {
        for (j, &need) in row.iter().enumerate() {
            model.constrain(cameras[i] + cameras[l + j], need..);
        }
    }
    model.minimize(cameras.iter().zip(costs).map(|(x, cost)| cost * x).sum::<Expr>());
    println!("{:.0}", model.solve().unwrap().value);
}
