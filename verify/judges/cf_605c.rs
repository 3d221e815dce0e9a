// verification-helper: PROBLEM https://codeforces.com/contest/605/problem/C
// verification-helper: ERROR 1e-6
//! The fewest days of work that earn enough experience and enough money: two rows, many columns.

use cp_simplex::model::{Expr, Model, dot};
use proconio::input;

fn main() {
    input!(n: usize, goals: [u32; 2], projects: [[u32; 2]; n]);
    let mut model = Model::new();
    let days = model.vars(n, 0.0..);
    for (k, goal) in goals.iter().enumerate() {
        model.at_least(dot(projects.iter().map(|gains| gains[k]), &days), goal);
    }
    model.minimize(days.iter().sum::<Expr>());
    println!("{:.15}", model.solve().unwrap().value);
}
