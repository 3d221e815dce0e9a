//! Google Code Jam 2015, round 2, "Kiddie Pool": mix sources to fill a pool at one temperature.
//!
//! Every source may as well run all the time, at a share of its rate. So the largest total rate
//! whose excess heat cancels gives the least time.

use cp_simplex::model::{Expr, Model, dot};
use proconio::input;

fn main() {
    input!(cases: usize);
    for case in 1..=cases {
        input!(n: usize, volume: f64, target: f64, sources: [(f64, f64); n]);
        let mut model = Model::new();
        let rates: Vec<_> = sources.iter().map(|&(most, _)| model.var(0.0..=most)).collect();
        // Temperatures have four decimals, so these differences are exact.
        let excess = sources.iter().map(|&(_, heat)| ((heat - target) * 1e4).round());
        model.equal(dot(excess, &rates), 0);
        model.maximize(rates.iter().sum::<Expr>());
        match model.solve().unwrap().value {
            rate if rate > 0.0 => println!("Case #{case}: {:.9}", volume / rate),
            _ => println!("Case #{case}: IMPOSSIBLE"),
        }
    }
}
