// verification-helper: PROBLEM https://codeforces.com/contest/1615/problem/H
//! Change the scores as little as possible in total, so that given pairs are in order.
//! The rows compare differences, so a vertex is whole.

use cp_simplex::model::{Expr, Model};
use proconio::{input, marker::Usize1};

fn main() {
    input!(n: usize, m: usize, scores: [u32; n], pairs: [(Usize1, Usize1); m]);
    let mut model = Model::new();
    let raises = model.vars(n, 0.0..);
    let cuts = model.vars(n, 0.0..);
    let changed = |i: usize| scores[i] + raises[i] - cuts[i];
    for (u, v) in pairs {
        model.at_most(changed(u), changed(v));
    }
    model.minimize(raises.iter().chain(&cuts).sum::<Expr>());
    let solution = model.solve().unwrap();
    let printed: Vec<_> = (0..n).map(|i| format!("{:.0}", solution.eval(changed(i)))).collect();
    println!("{}", printed.join(" "));
}
