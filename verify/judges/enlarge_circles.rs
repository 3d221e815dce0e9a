// verification-helper: PROBLEM https://atcoder.jp/contests/jag2018summer-day3/tasks/jag2018summer_day3_h
// verification-helper: ERROR 1e-6
//! Circles that may not overlap: two radii add up to at most the distance between their centres.

use cp_simplex::simplex;
use proconio::input;
use std::f64::consts::TAU;

fn main() {
    input!(n: usize, points: [(f64, f64); n]);
    let (mut a, mut b) = (vec![], vec![]);
    for (i, p) in points.iter().enumerate() {
        for (j, q) in points[..i].iter().enumerate() {
            a.push((0..n).map(|k| f64::from(k == i || k == j)).collect::<Vec<_>>());
            b.push(f64::hypot(p.0 - q.0, p.1 - q.1));
        }
    }
    println!("{:.9}", simplex::maximize(&a, &b, &vec![TAU; n]).unwrap().value);
}
