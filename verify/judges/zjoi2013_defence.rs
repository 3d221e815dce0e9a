// verification-helper: PROBLEM https://www.luogu.com.cn/problem/P3337
//! Build towers so that each stretch has enough, at the least cost: one row a stretch, one column a
//! cell. Each row is an interval, so a vertex is whole.
//!
//! The matrix takes 80 MB of the judge's 125. The solver borrows it, and loads only the rows that matter.
//!
//! It reads without `proconio`, whose stand-in would not fit Luogu beside `simplex`.

use cp_simplex::simplex;
use std::io::{Read, stdin};

fn main() {
    let mut text = String::new();
    stdin().read_to_string(&mut text).unwrap();
    let mut words = text.split_whitespace();
    let mut next = || words.next().unwrap().parse::<usize>().unwrap();
    let (n, m) = (next(), next());
    let costs: Vec<_> = (0..n).map(|_| next() as f64).collect();
    let stretches = (0..m).map(|_| (next(), next(), next() as f64));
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
