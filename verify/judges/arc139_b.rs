// verification-helper: PROBLEM https://atcoder.jp/contests/arc139/tasks/arc139_b
//! ARC 139 B, "Make N": reach N by steps of 1, A and B, each at its own cost.
//!
//! The least cost goes up to 1e18, where a float would round it.

use cp_simplex::branch::Search;
use cp_simplex::model::{Model, dot};
use proconio::input;

fn main() {
    input!(cases: usize);
    for _ in 0..cases {
        input!(n: u64, a: u64, b: u64, costs: [u64; 3]);
        let mut model = Model::new();
        let steps = model.integers(3, 0.0..);
        model.equal(dot([1, a, b], &steps), n);
        model.minimize(dot(costs, &steps));
        println!("{}", Search::new(&model).solve().unwrap().integer_value());
    }
}
