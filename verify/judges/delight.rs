// verification-helper: PROBLEM https://codeforces.com/gym/101190
//! NEERC 2016, D, "Delight for a Cat": sleep or eat each hour, with enough of both in any k hours.
//! Each row sums an interval, so a vertex is whole.

use cp_simplex::model::{Expr, Model};
use proconio::input;

fn main() {
    input!(n: usize, k: usize, least_sleep: f64, least_eating: f64, sleep: [i64; n], eat: [i64; n]);
    let mut model = Model::new();
    let asleep = model.vars(n, 0.0..=1.0);
    for hours in asleep.windows(k) {
        model.constrain(hours.iter().sum::<Expr>(), least_sleep..=k as f64 - least_eating);
    }
    model.maximize((0..n).map(|t| sleep[t] * asleep[t] + eat[t] * (1 - asleep[t])).sum::<Expr>());
    let solution = model.solve().unwrap();
    let plan: String = asleep.iter().map(|x| if solution[x] > 0.5 { 'S' } else { 'E' }).collect();
    println!("{:.0}\n{plan}", solution.value);
}
