// verification-helper: PROBLEM https://open.kattis.com/problems/cheeseifyouplease
//! Cheese blends: one variable a blend, and one row a stock.

use cp_simplex::simplex;
use proconio::input;

fn main() {
    input!(n: usize, m: usize, stock: [f64; n], blends: [([f64; n], f64); m]);
    let a: Vec<Vec<_>> =
        (0..n).map(|i| blends.iter().map(|blend| blend.0[i] / 100.0).collect()).collect();
    let profit: Vec<_> = blends.iter().map(|blend| blend.1).collect();
    println!("{:.2}", simplex::maximize(&a, &stock, &profit).unwrap().value);
}
