// verification-helper: PROBLEM https://uoj.ac/problem/179
// verification-helper: ERROR 1e-6
//! A linear program as given, in plain `f64`.
//! The limits (n, m ≤ 20) are inferred from accepted solutions.

use cp_simplex::simplex::{self, NoOptimum};
use proconio::input;

fn main() {
    input!(n: usize, m: usize, print_x: u8, c: [f64; n], rows: [([f64; n], f64); m]);
    let (a, b): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    match simplex::maximize(&a, &b, &c) {
        Err(NoOptimum::Infeasible { .. }) => println!("Infeasible"),
        Err(NoOptimum::Unbounded { .. }) => println!("Unbounded"),
        answer => {
            let best = answer.unwrap();
            println!("{}", best.value);
            if print_x == 1 {
                println!("{}", best.x.iter().map(f64::to_string).collect::<Vec<_>>().join(" "));
            }
        }
    }
}
