// verification-helper: PROBLEM https://atcoder.jp/contests/jag2018summer-day3/tasks/jag2018summer_day3_h
// verification-helper: ERROR 1e-6
//! Circles that may not overlap: two radii add up to at most the distance between their centres.

use cp_simplex::dictionary;
use proconio::input;
use std::f64::consts::TAU;

fn main() {
    input!(n: usize, centres: [[f64; 2]; n]);
    let distance = |i: usize, j: usize| {
        f64::hypot(centres[i][0] - centres[j][0], centres[i][1] - centres[j][1])
    };
    let nearest = |i| (0..n).filter(|&j| j != i).map(|j| distance(i, j)).fold(f64::MAX, f64::min);
    let reach: Vec<_> = (0..n).map(nearest).collect();
    let mut a = vec![];
    let mut b = vec![];
    for i in 0..n {
        // No circle passes the nearest centre, so most pairs cannot meet and need no row.
        for j in (0..i).filter(|&j| distance(i, j) <= reach[i] + reach[j]) {
            a.push((0..n).map(|k| f64::from(k == i || k == j)).collect::<Vec<_>>());
            b.push(distance(i, j));
        }
    }
    println!("{:.9}", dictionary::maximize(&a, &b, &vec![TAU; n]).unwrap().value);
}
