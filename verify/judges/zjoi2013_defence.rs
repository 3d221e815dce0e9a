// verification-helper: PROBLEM https://www.luogu.com.cn/problem/P3337
//! Build towers so that each stretch has enough. Each stretch is an interval, so a vertex is whole.

use cp_simplex::simplex;
use proconio::{input, marker::Usize1};

fn main() {
    input!(n: usize, m: usize, costs: [f64; n], stretches: [(Usize1, usize, f64); m]);
    // Negating every number turns "at least" into "at most", and the least cost into a maximum.
    let mut a = vec![vec![0.0; n]; m];
    let mut b = vec![];
    for (row, (first, end, least)) in a.iter_mut().zip(stretches) {
        row[first..end].fill(-1.0);
        b.push(-least);
    }
    let c: Vec<_> = costs.iter().map(|cost| -cost).collect();
    println!("{}", -simplex::maximize(&a, &b, &c).unwrap().value.round() as i64);
}
