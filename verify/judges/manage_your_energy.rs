//! Google Code Jam 2013, round 1A, "Manage your Energy": spend a store that refills, for the most gain.
//!
//! The energy flows along a line, so a vertex is whole. The gain can pass 2^53, where an `f64` skips
//! whole numbers, so it is added up from the point.

use cp_simplex::model::{Model, dot};
use cp_simplex::sparse;
use proconio::input;

fn main() {
    input!(cases: usize);
    for case in 1..=cases {
        input!(capacity: f64, refill: f64, n: usize, values: [i64; n]);
        let mut model = Model::new();
        let held = model.vars(n, 0.0..=capacity);
        let spent = model.vars(n, 0.0..);
        for i in 0..n {
            model.at_most(spent[i], held[i]);
        }
        for i in 1..n {
            model.at_most(held[i], held[i - 1] - spent[i - 1] + refill);
        }
        model.maximize(dot(&values, &spent));
        let solution = sparse::solve(&model).unwrap();
        let gain: i64 = (0..n).map(|i| values[i] * solution[spent[i]].round() as i64).sum();
        println!("Case #{case}: {gain}");
    }
}
