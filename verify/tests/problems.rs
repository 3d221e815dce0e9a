//! Problems in standard form. The folder draws them at random, and checks the answers to them.

mod certificates;
mod generators;
mod verdict;

pub use self::generators::draw;
pub use self::verdict::Verdict;
use cp_simplex::exact::Ratio;
use cp_simplex::model::{Expr, Model, Var};
use cp_simplex::simplex::{NoOptimum, Optimum};

pub type Answer<T> = Result<Optimum<T>, NoOptimum<T>>;

/// Maximise `c·x` subject to `a x ≤ b`, `x ≥ 0`.
#[derive(Clone, Debug)]
pub struct Lp<T = i64> {
    pub a: Vec<Vec<T>>,
    pub b: Vec<T>,
    pub c: Vec<T>,
}

impl<T: Clone> Lp<T> {
    pub fn map<U>(&self, mut change: impl FnMut(T) -> U) -> Lp<U> {
        let mut line = |line: &Vec<T>| line.iter().cloned().map(&mut change).collect();
        Lp { a: self.a.iter().map(&mut line).collect(), b: line(&self.b), c: line(&self.c) }
    }

    pub fn column(&self, j: usize) -> Vec<T> {
        self.a.iter().map(|row| row[j].clone()).collect()
    }
}

impl Lp {
    pub fn floats(&self) -> Lp<f64> {
        self.map(|number| number as f64)
    }
}

impl Lp<f64> {
    pub fn model(&self) -> (Model, Vec<Var>) {
        let mut model = Model::new();
        let x = model.vars(self.c.len(), 0.0..);
        for (row, &limit) in self.a.iter().zip(&self.b) {
            model.constrain(weighted(row, &x), ..=limit);
        }
        model.maximize(weighted(&self.c, &x));
        (model, x)
    }
}

pub fn weighted(weights: &[f64], vars: &[Var]) -> Expr {
    weights.iter().zip(vars).map(|(a, x)| a * x).sum()
}

pub fn ratios(values: &[i64]) -> Vec<Ratio> {
    values.iter().map(|&value| value.into()).collect()
}

pub fn dot(p: &[Ratio], q: &[Ratio]) -> Ratio {
    p.iter().zip(q).map(|(p, q)| p * q).sum()
}

/// The exact value of a float, whose decimals end within 1074 places.
pub fn exactly(float: impl std::fmt::Display) -> Ratio {
    format!("{float:.1074}").trim_end_matches('0').parse().unwrap()
}
