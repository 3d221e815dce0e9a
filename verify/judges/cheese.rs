// verification-helper: PROBLEM https://open.kattis.com/problems/cheeseifyouplease
//! Cheese blends: one variable a blend, and one row a stock.

use cp_simplex::simplex;
use proconio::input;

fn main() {
    input!(n: usize, m: usize, stock: [f64; n], blends: [([f64; n], f64); m]);
    let (recipes, profits): (Vec<_>, Vec<_>) = blends.into_iter().unzip();
    let used = |i: usize| recipes.iter().map(|percentages| percentages[i] / 100.0).collect();
    let a: Vec<Vec<f64>> = (0..n).map(used).collect();
    println!("{:.2}", simplex::maximize(&a, &stock, &profits).unwrap().value);
}
