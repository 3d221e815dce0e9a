// verification-helper: PROBLEM https://www.luogu.com.cn/problem/P3980
//! Hire shifts of volunteers to cover each day, at the least cost: one row a day, one column a shift.
//! Each column is an interval, so a vertex is whole.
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
    let demands: Vec<_> = (0..n).map(|_| next() as f64).collect();
    let shifts: Vec<_> = (0..m).map(|_| (next(), next(), next() as u32)).collect();
    // A minimum over ≥ rows is a maximum over ≤ rows, with every number negated.
    let row = |day| {
        let covers = shifts.iter().map(|&(first, last, _)| (first..=last).contains(&day));
        covers.map(|covers| -f64::from(covers)).collect()
    };
    let a: Vec<Vec<_>> = (1..=n).map(row).collect();
    let b: Vec<_> = demands.iter().map(|demand| -demand).collect();
    let c: Vec<_> = shifts.iter().map(|&(_, _, cost)| -f64::from(cost)).collect();
    let hired = simplex::maximize(&a, &b, &c).unwrap().x;
    // The total can exceed 2^53, so it is summed in integers.
    let paid = hired.iter().zip(shifts).map(|(x, (_, _, cost))| x.round() as u128 * cost as u128);
    println!("{}", paid.sum::<u128>());
}
