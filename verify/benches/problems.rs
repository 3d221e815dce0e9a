//! Seeded problems in standard form.

use cp_simplex::model::{Expr, Model, dot};
use rand::prelude::*;

pub struct Lp<T = f64> {
    pub a: Vec<Vec<T>>,
    pub b: Vec<T>,
    pub c: Vec<T>,
}

impl Lp {
    pub fn map<T>(&self, change: impl Fn(f64) -> T) -> Lp<T> {
        let line = |line: &Vec<f64>| line.iter().map(|&v| change(v)).collect();
        Lp { a: self.a.iter().map(line).collect(), b: line(&self.b), c: line(&self.c) }
    }

    pub fn model(&self) -> Model {
        let mut model = Model::new();
        let x = model.vars(self.c.len(), 0.0..);
        let sum = |row: &[f64]| -> Expr {
            row.iter().zip(&x).filter(|&(&a, _)| a != 0.0).map(|(a, x)| a * x).sum()
        };
        for (row, limit) in self.a.iter().zip(&self.b) {
            model.at_most(sum(row), limit);
        }
        model.maximize(sum(&self.c));
        model
    }
}

pub fn seeded(seed: usize) -> StdRng {
    StdRng::seed_from_u64(seed as u64)
}

/// Kuno's benchmark: A = rand − rand, b = 1, c = rand.
pub fn signed(m: usize, n: usize) -> Lp {
    let mut rng = seeded(m);
    let mut entry = || rng.random::<f64>() - rng.random::<f64>();
    let a = (0..m).map(|_| (0..n).map(|_| entry()).collect()).collect();
    Lp { a, b: vec![1.0; m], c: (0..n).map(|_| rng.random()).collect() }
}

/// Integers within ±100, feasible and bounded by construction, with the origin outside.
pub fn integers(n: usize) -> Lp {
    let mut rng = seeded(n);
    let mut line = |low: i32, high: i32| {
        (0..n).map(|_| f64::from(rng.random_range(low..=high))).collect::<Vec<_>>()
    };
    let a: Vec<_> = (0..n).map(|_| line(-100, 100)).collect();
    let x = line(0, 9);
    let y = line(0, 9);
    let mut b = line(0, 200);
    let mut c = line(-200, 0);
    for (i, j) in (0..n * n).map(|k| (k / n, k % n)) {
        b[i] += a[i][j] * x[j];
        c[j] += a[i][j] * y[i];
    }
    Lp { a, b, c }
}

/// Each row reads 2^(i−j+1) x_j for j < i, plus x_i, at most 5^(i+1).
pub fn klee_minty(n: i32) -> Lp {
    let entry = |i: i32, j: i32| if j <= i { 2f64.powi(i - j + i32::from(j < i)) } else { 0.0 };
    let a = (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
    Lp {
        a,
        b: (1..=n).map(|i| 5f64.powi(i)).collect(),
        c: (0..n).rev().map(|i| 2f64.powi(i)).collect(),
    }
}

/// Sends an amount along a path with shortcuts. A conservation law is two rows, and a capacity one.
pub fn flow(nodes: usize, edges: usize) -> Lp {
    const AMOUNT: f64 = 1000.0;
    let mut rng = seeded(nodes);
    let mut ends: Vec<_> = (1..nodes).map(|v| (v - 1, v)).collect();
    ends.resize_with(edges, || (rng.random_range(0..nodes), rng.random_range(0..nodes)));
    let mut lp = Lp { a: vec![], b: vec![], c: vec![] };
    for sign in [1.0, -1.0] {
        for v in 0..nodes {
            let outflow = |(from, to)| sign * (f64::from(from == v) - f64::from(to == v));
            lp.a.push(ends.iter().copied().map(outflow).collect());
            lp.b.push(AMOUNT * outflow((0, nodes - 1)));
        }
    }
    for e in 0..edges {
        let on_the_path = e + 1 < nodes;
        lp.a.push((0..edges).map(|j| f64::from(j == e)).collect());
        lp.b.push(if on_the_path { AMOUNT } else { rng.random_range(1..=200).into() });
    }
    lp.c.extend((0..edges).map(|_| -f64::from(rng.random_range(1..=1000))));
    lp
}

/// Ohyanagi and Ohuchi's problem: a unit diagonal and, on average, two more entries a column within
/// 10 of it.
struct Band {
    rows: Vec<Vec<(usize, f64)>>,
    b: Vec<f64>,
    c: Vec<f64>,
}

impl Band {
    fn new(n: usize, seed: usize) -> Self {
        let mut rng = seeded(seed);
        let mut rows = vec![vec![]; n];
        for (i, row) in rows.iter_mut().enumerate() {
            for j in i.saturating_sub(10)..n.min(i + 11) {
                if j == i {
                    row.push((j, 1.0));
                } else if rng.random_bool(0.1) {
                    row.push((j, rng.random_range(1.0..2.0)));
                }
            }
        }
        let mut number = || rng.random_range(1.0..2.0);
        let (b, c) = (0..n).map(|_| (number(), number())).unzip();
        Self { rows, b, c }
    }
}

pub fn band_model(n: usize, seed: usize) -> Model {
    let Band { rows, b, c } = Band::new(n, seed);
    let mut model = Model::new();
    let x = model.vars(n, 0.0..);
    for (row, limit) in rows.iter().zip(b) {
        model.at_most(row.iter().map(|&(j, a)| a * x[j]).sum::<Expr>(), limit);
    }
    model.maximize(dot(c, x));
    model
}

pub fn band_lp(n: usize) -> Lp {
    let Band { rows, b, c } = Band::new(n, 1);
    let mut a = vec![vec![0.0; n]; n];
    for (i, row) in rows.into_iter().enumerate() {
        for (j, entry) in row {
            a[i][j] = entry;
        }
    }
    Lp { a, b, c }
}
