// verification-helper: PROBLEM https://www.luogu.com.cn/problem/P3980
//! Hire shifts of volunteers to cover each day, at the least cost.
//!
//! This solves the dual, which prices the days so that no shift is worth more than it costs. Zero is
//! feasible there, and with intervals every entry of the dictionary stays whole.
//!
//! Only `dictionary` fits this judge's 50,000 bytes. It needs 16 KB for each shift that no other
//! outdoes: 160 MB on an input built to have none outdone.

use cp_simplex::dictionary::{self, Rule, Shuffle};
use proconio::input;
use std::cmp::Reverse;

fn main() {
    input!(n: usize, m: usize, demands: [f64; n], mut shifts: [(usize, usize, u32); m]);
    // A shift is outdone by one that covers its days and costs no more.
    shifts.sort_by_key(|&(start, end, cost)| (cost, Reverse(end - start)));
    let mut kept = vec![];
    let mut costs = vec![];
    for (start, end, cost) in shifts {
        if !kept.iter().any(|&(first, last)| first <= start && end <= last) {
            kept.push((start, end));
            costs.push(f64::from(cost));
        }
    }
    let row = |&(first, last)| (1..=n).map(|day| f64::from(first <= day && day <= last)).collect();
    let a: Vec<Vec<_>> = kept.iter().map(row).collect();
    let best = dictionary::maximize_with(&a, &costs, &demands, Rule::Dantzig, Shuffle::Seed(0));
    // The total can pass 2^53, so it is summed in integers.
    let prices = best.unwrap().x;
    let worth = prices.iter().zip(demands).map(|(&price, demand)| price as i128 * demand as i128);
    println!("{}", worth.sum::<i128>());
}
