// verification-helper: PROBLEM https://www.luogu.com.cn/problem/P3980
//! Hire shifts of volunteers to cover each day, at the least cost: one row a day, one column a shift.
//! Each column is an interval, so a vertex is whole.

use cp_simplex::simplex;
use proconio::input;

fn main() {
    input!(n: usize, m: usize, demands: [f64; n], shifts: [(usize, usize, u32); m]);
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
