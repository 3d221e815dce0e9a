// verification-helper: PROBLEM https://www.luogu.com.cn/problem/P3337
//! Build towers so that each stretch has enough. The matrix is an interval matrix, so a vertex is integral.

use cp_simplex::model::{Expr, Model};
use proconio::{input, marker::Usize1};

fn main() {
    input!(n: usize, m: usize, costs: [f64; n], stretches: [(Usize1, usize, f64); m]);
    let mut model = Model::new();
    let towers: Vec<_> = costs.iter().map(|_| model.var(0.0..)).collect();
    for (left, right, least) in stretches {
        model.constrain(towers[left..right].iter().sum::<Expr>(), least..);
    }
    model.minimize(towers.iter().zip(costs).map(|(x, cost)| cost * x).sum::<Expr>());
    println!("{:.0}", model.solve().unwrap().value);
}
