//! Branch and bound.

#[path = "branch/concave.rs"]
mod concave;
#[path = "branch/cuts.rs"]
mod cuts;
#[path = "branch/divisibility.rs"]
mod divisibility;
#[path = "branch/hostile.rs"]
mod hostile;
#[path = "branch/limits.rs"]
mod limits;
#[path = "branch/mixed.rs"]
mod mixed;
#[path = "branch/small.rs"]
mod small;
#[path = "branch/worked.rs"]
mod worked;

use crate::problems::Lp;

// Every point in n dimensions whose coordinates are among the `count` integers from `low`.
fn grid(n: usize, low: f64, count: usize) -> impl Iterator<Item = Vec<f64>> {
    (0..count.pow(n as u32)).map(move |code| {
        (0..n).map(|j| low + (code / count.pow(j as u32) % count) as f64).collect()
    })
}

fn satisfies(lp: &Lp<f64>, point: &[f64]) -> bool {
    lp.a.iter().zip(&lp.b).all(|(row, &b)| dot(row, point) <= b)
}

fn dot(p: &[f64], q: &[f64]) -> f64 {
    p.iter().zip(q).map(|(p, q)| p * q).sum()
}
