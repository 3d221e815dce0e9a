// verification-helper: PROBLEM https://www.luogu.com.cn/problem/P3980
//! Hire shifts of volunteers to cover each day. Each shift is an interval, so a vertex is whole.

use cp_simplex::simplex;
use proconio::{input, marker::Usize1};

fn main() {
    input!(n: usize, m: usize, demands: [f64; n], shifts: [(Usize1, usize, f64); m]);
    // Negating every number turns "at least" into "at most", and the least cost into a maximum.
    let mut a = vec![vec![0.0; m]; n];
    for (j, &(first, end, _)) in shifts.iter().enumerate() {
        for day in &mut a[first..end] {
            day[j] = -1.0;
        }
    }
    let b: Vec<_> = demands.iter().map(|demand| -demand).collect();
    let c: Vec<_> = shifts.iter().map(|(_, _, cost)| -cost).collect();
    let hired = simplex::maximize(&a, &b, &c).unwrap().x;
    // The total can pass 2^53, so it is summed in integers.
    let wages = hired.iter().zip(c).map(|(count, gain)| count.round() as i128 * -gain as i128);
    println!("{}", wages.sum::<i128>());
}
