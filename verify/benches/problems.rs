//! Seeded problems.

use cp_simplex::model::{Expr, Model};
use rand::prelude::*;

type Row = Vec<(usize, f64)>;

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
        let x: Vec<_> = self.c.iter().map(|_| model.var(0.0..)).collect();
        let sum = |row: &[f64]| {
            row.iter().zip(&x).filter(|p| *p.0 != 0.0).map(|(&a, x)| a * x).sum::<Expr>()
        };
        self.a
            .iter()
            .zip(&self.b)
            .for_each(|(row, &limit)| _ = model.constrain(sum(row), ..=limit));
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
    let a = (0..m)
        .map(|_| (0..n).map(|_| rng.random::<f64>() - rng.random::<f64>()).collect())
        .collect();
    Lp { a, b: vec![1.0; m], c: (0..n).map(|_| rng.random()).collect() }
}

/// Integers within ±100, feasible and bounded by construction, with the origin outside.
pub fn integers(n: usize) -> Lp {
    let mut rng = seeded(n);
    let mut line = |low: i32, high: i32| {
        (0..n).map(|_| f64::from(rng.random_range(low..=high))).collect::<Vec<_>>()
    };
    let a: Vec<_> = (0..n).map(|_| line(-100, 100)).collect();
    let (x, y, mut b, mut c) = (line(0, 9), line(0, 9), line(0, 200), line(-200, 0));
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

/// Sends 1000 units across a path with shortcuts. A conservation law is two rows, and a capacity one.
pub fn flow(nodes: usize, edges: usize) -> Lp {
    let mut rng = seeded(nodes);
    let ends = |e: usize| {
        if e + 1 < nodes {
            (e, e + 1)
        } else {
            (rng.random_range(0..nodes), rng.random_range(0..nodes))
        }
    };
    let ends: Vec<_> = (0..edges).map(ends).collect();
    let (mut a, mut b): (Vec<Vec<f64>>, Vec<f64>) = (vec![], vec![]);
    for (sign, v) in [1.0, -1.0].into_iter().flat_map(|sign| (0..nodes).map(move |v| (sign, v))) {
        let outflow =
            |&(from, to): &(usize, usize)| sign * (f64::from(from == v) - f64::from(to == v));
        a.push(ends.iter().map(outflow).collect());
        b.push(1000.0 * outflow(&(0, nodes - 1)));
    }
    a.extend((0..edges).map(|e| (0..edges).map(|j| f64::from(j == e)).collect()));
    b.extend(
        (0..edges).map(|e| if e + 1 < nodes { 1000.0 } else { rng.random_range(1..=200).into() }),
    );
    Lp { a, b, c: (0..edges).map(|_| -f64::from(rng.random_range(1..=1000))).collect() }
}

/// Ohyanagi and Ohuchi's problem: a unit diagonal and, on average, two more entries a column within 10 of it.
fn band(n: usize, seed: usize) -> (Vec<Row>, Vec<f64>, Vec<f64>) {
    let mut rng = seeded(seed);
    let mut row = |i: usize| {
        let entry = |j| {
            if j == i {
                Some((j, 1.0))
            } else {
                rng.random_bool(0.1).then(|| (j, rng.random_range(1.0..2.0)))
            }
        };
        (i.saturating_sub(10)..n.min(i + 11)).filter_map(entry).collect()
    };
    let rows = (0..n).map(&mut row).collect();
    let (b, c) = (0..n).map(|_| (rng.random_range(1.0..2.0), rng.random_range(1.0..2.0))).unzip();
    (rows, b, c)
}

pub fn band_model(n: usize, seed: usize) -> Model {
    let ((rows, b, c), mut model) = (band(n, seed), Model::new());
    let x: Vec<_> = (0..n).map(|_| model.var(0.0..)).collect();
    for (row, limit) in rows.iter().zip(b) {
        model.constrain(row.iter().map(|&(j, a)| a * x[j]).sum::<Expr>(), ..=limit);
    }
    model.maximize(x.iter().zip(c).map(|(x, c)| c * x).sum::<Expr>());
    model
}

pub fn band_lp(n: usize) -> Lp {
    let ((rows, b, c), mut a) = (band(n, 1), vec![vec![0.0; n]; n]);
    rows.iter().enumerate().for_each(|(i, row)| row.iter().for_each(|&(j, v)| a[i][j] = v));
    Lp { a, b, c }
}
