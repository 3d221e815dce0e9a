// verification-helper: PROBLEM https://uoj.ac/problem/179
// verification-helper: ERROR 1e-6
//! A linear program as given. The limits (n, m ≤ 20) are inferred from accepted solutions.
//! The extra tests are known to defeat `long double`, so this works in exact ratios.

use cp_simplex::{dictionary::NoOptimum, exact};
use proconio::input;

fn main() {
    input!(n: usize, m: usize, print_x: u8, c: [i64; n], rows: [([i64; n], i64); m]);
    let (a, b): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    match exact::maximize(&a, &b, &c) {
        Ok(best) => {
            println!("{:.15}", best.value);
            if print_x == 1 {
                let x: Vec<_> = best.x.iter().map(|x| format!("{x:.15}")).collect();
                println!("{}", x.join(" "));
            }
        }
        Err(NoOptimum::Infeasible { .. }) => println!("Infeasible"),
        Err(_) => println!("Unbounded"),
    }
}
