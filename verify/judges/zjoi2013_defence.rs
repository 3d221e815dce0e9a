// verification-helper: PROBLEM https://www.luogu.com.cn/problem/P3337
//! Build towers so that each stretch has enough, at the least cost.
//!
//! This solves the dual, which weighs the stretches so that no cell carries more than its cost. Zero
//! is feasible there, and with intervals every entry of the dictionary stays whole.
//!
//! Only `dictionary` fits this judge's 50,000 bytes. It needs 16 KB for each stretch that no other
//! implies, so an input built to have none implied would pass the judge's 125 MB.

use cp_simplex::dictionary::{self, Rule, Shuffle};
use proconio::input;
use std::cmp::Reverse;

fn main() {
    input!(n: usize, m: usize, costs: [f64; n], mut stretches: [(usize, usize, u32); m]);
    // A stretch is implied by one inside it that needs as many towers.
    stretches.sort_by_key(|&(left, right, need)| (Reverse(need), right - left));
    let mut kept: Vec<(usize, usize)> = vec![];
    let mut needs = vec![];
    for (left, right, need) in stretches {
        if !kept.iter().any(|&(first, last)| left <= first && last <= right) {
            kept.push((left, right));
            needs.push(f64::from(need));
        }
    }
    let row =
        |cell| kept.iter().map(move |&(first, last)| f64::from(first <= cell && cell <= last));
    let a: Vec<Vec<_>> = (1..=n).map(|cell| row(cell).collect()).collect();
    let best = dictionary::maximize_with(&a, &costs, &needs, Rule::Dantzig, Shuffle::Seed(0));
    println!("{}", best.unwrap().value);
}
