// verification-helper: PROBLEM https://community.topcoder.com/tc?module=ProblemDetail&rd=16766&pm=14319
//! Step k adds between X[k] and Y[k] to cells L[k]..=R[k], and all cells must end equal and largest.
//!
//! A step is two variables: its first X[k] units, which earn a reward, and the rest. So adding
//! nothing is feasible, no auxiliary variable enters, and every entry of the dictionary stays whole.
//!
//! The task and its limits (N, Q ≤ 200) are inferred from accepted solutions. The judge calls a
//! method, so the input layout is this project's own.

use cp_simplex::dictionary;
use proconio::input;

/// This is a flow, so making room for one more unit lowers the cells by at most 1.
const REWARD: f64 = 2.0;

fn main() {
    input!(n: usize, q: usize, left: [usize; q], right: [usize; q]);
    input!(least: [f64; q], most: [f64; q]);
    let covers = |j: usize, cell: usize| f64::from((left[j % q]..=right[j % q]).contains(&cell));
    let mut a: Vec<Vec<f64>> = vec![];
    let mut b = vec![];
    // Around a circle, cells that are each at most the next are all equal.
    for cell in 0..n {
        a.push((0..2 * q).map(|j| covers(j, cell) - covers(j, (cell + 1) % n)).collect());
        b.push(0.0);
    }
    for k in 0..2 * q {
        a.push((0..2 * q).map(|j| f64::from(j == k)).collect());
        b.push(if k < q { least[k] } else { most[k - q] - least[k - q] });
    }
    let c: Vec<_> = (0..2 * q).map(|j| covers(j, 0) + REWARD * f64::from(j < q)).collect();
    let best = dictionary::maximize(&a, &b, &c).unwrap();
    if best.x[..q] == least {
        println!("{}", best.value - REWARD * least.iter().sum::<f64>());
    } else {
        println!("-1");
    }
}
