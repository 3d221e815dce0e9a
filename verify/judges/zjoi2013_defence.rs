// verification-helper: PROBLEM https://www.luogu.com.cn/problem/P3337
//! Build towers so that each stretch has enough, at the least cost: one row a stretch, one column a
//! cell. Each row is an interval, so a vertex is whole.
//!
//! The matrix takes 80 MB of the judge's 125. The solver borrows it, and loads only the rows that matter.

use cp_simplex::simplex;
use proconio::input;

fn main() {
    input!(n: usize, m: usize, costs: [f64; n], stretches: [(usize, usize, f64); m]);
    // A minimum over ≥ rows is a maximum over ≤ rows, with every number negated.
    let mut a = vec![vec![0.0; n]; m];
    let mut b = vec![];
    for (row, (first, last, need)) in a.iter_mut().zip(stretches) {
        row[first - 1..last].fill(-1.0);
        b.push(-need);
    }
    let c: Vec<_> = costs.iter().map(|cost| -cost).collect();
    println!("{:.0}", simplex::maximize(&a, &b, &c).unwrap().value.abs());
}
