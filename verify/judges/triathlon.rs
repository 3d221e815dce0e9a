// verification-helper: PROBLEM http://poj.org/problem?id=1755
//! NEERC 2000, "Triathlon": can the three legs be given lengths with which an athlete wins alone?
//!
//! The lengths can be scaled, so "positive" and "strictly faster" both become "by at least 1".

use cp_simplex::dictionary::{self, NoOptimum};
use proconio::input;

fn main() {
    input!(n: usize, speeds: [[f64; 3]; n]);
    for (i, own) in speeds.iter().enumerate() {
        let mut a = vec![[-1.0, 0.0, 0.0], [0.0, -1.0, 0.0], [0.0, 0.0, -1.0]];
        for rival in speeds[..i].iter().chain(&speeds[i + 1..]) {
            a.push([0, 1, 2].map(|leg| 1.0 / own[leg] - 1.0 / rival[leg]));
        }
        match dictionary::maximize(&a, &vec![-1.0; a.len()], &[0.0; 3]) {
            Ok(_) => println!("Yes"),
            Err(NoOptimum::Infeasible { .. }) => println!("No"),
            Err(other) => panic!("{other}"),
        }
    }
}
