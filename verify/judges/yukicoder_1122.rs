// verification-helper: PROBLEM https://yukicoder.me/problems/no/1122
//! An integer program in five variables, with limits up to 1e15.
//! The format is inferred from accepted solutions.
//!
//! Some integer optimum lies within n·Δ of the exact relaxation's in each coordinate (Cook, Gerards,
//! Schrijver and Tardos), where Δ = 3 is the largest subdeterminant. So it searches that box.

use cp_simplex::exact;
use proconio::input;

const RADIUS: i64 = 5 * 3;

fn main() {
    input!(b: [i64; 5]);
    let a: Vec<Vec<_>> =
        (0..5).map(|i| (0..5).map(|j| i64::from((j + 5 - i) % 5 < 3)).collect()).collect();
    let relaxed = exact::maximize(&a, &b, &[1; 5]).unwrap();
    let near = |j: usize| {
        let centre = relaxed.x[j].floor().to_i128().unwrap() as i64;
        (centre - RADIUS).max(0)..=centre + RADIUS
    };
    let [first, second, third, fourth] = [0, 1, 2, 3].map(near);
    let mut best = 0;
    for (p, q) in first.flat_map(|p| second.clone().map(move |q| (p, q))) {
        for (r, s) in third.clone().flat_map(|r| fourth.clone().map(move |s| (r, s))) {
            let last = (b[2] - r - s).min(b[3] - s - p).min(b[4] - p - q);
            if last >= 0 && p + q + r <= b[0] && q + r + s <= b[1] {
                best = best.max(p + q + r + s + last);
            }
        }
    }
    println!("{best}");
}
