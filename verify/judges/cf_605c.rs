// verification-helper: PROBLEM https://codeforces.com/contest/605/problem/C
// verification-helper: ERROR 1e-6
//! The fewest days of work that earn enough experience and enough money: two rows, many columns.

use cp_simplex::model::{Expr, Model};
use proconio::input;

fn main() {
    input!(n: usize, goals: [f64; 2], projects: [[f64; 2]; n]);
    let mut model = Model::new();
    let days: Vec<_> = projects.iter().map(|_| model.var(0.0..)).collect();
    for (k, &goal) in goals.iter().enumerate() {
        model.constrain(
            days.iter().zip(&projects).map(|(x, gains)| gains[k] * x).sum::<Expr>(),
            goal..,
        );
    }
    model.minimize(days.iter().sum::<Expr>());
    println!("{:.15}", model.solve().unwrap().value);
}
