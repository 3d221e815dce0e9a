// verification-helper: PROBLEM https://atcoder.jp/contests/abc224/tasks/abc224_h
//! Cameras on both sides of a bipartite graph, so that each pair has enough. A vertex is whole.

use cp_simplex::model::{Model, dot};
use proconio::input;

fn main() {
    input!(l: usize, r: usize, costs: [u32; l + r], needs: [[u32; r]; l]);
    let mut model = Model::new();
    let cameras = model.vars(l + r, 0.0..);
    for (i, row) in needs.iter().enumerate() {
        for (j, need) in row.iter().enumerate() {
            model.at_least(cameras[i] + cameras[l + j], need);
        }
    }
    model.minimize(dot(costs, cameras));
    println!("{:.0}", model.solve().unwrap().value);
}
