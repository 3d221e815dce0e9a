//! Seeded integer problems, and the checks that any answer to them must pass.

use cp_simplex::exact::{self, Ratio};
use cp_simplex::model::{Expr, Model, NoSolution, Solution, Var};
use cp_simplex::simplex::{Float, NoOptimum, Optimum};
use rand::prelude::*;
use std::ops::RangeInclusive;

pub type Answer<T> = Result<Optimum<T>, NoOptimum<T>>;

#[derive(Clone, Debug)]
pub struct Lp<T = i64> {
    pub a: Vec<Vec<T>>,
    pub b: Vec<T>,
    pub c: Vec<T>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Optimal(f64),
    Infeasible,
    Unbounded,
}

impl Verdict {
    #[track_caller]
    pub fn assert_is(self, expected: Self) {
        match (self, expected) {
            (Self::Optimal(got), Self::Optimal(expected)) => crate::assert_close(got, expected),
            _ => assert_eq!(self, expected),
        }
    }

    pub fn of(solved: &Result<Solution, NoSolution>) -> Self {
        match solved {
            Err(NoSolution::Infeasible) => Self::Infeasible,
            Err(NoSolution::Unbounded) => Self::Unbounded,
            _ => Self::Optimal(solved.as_ref().unwrap().value),
        }
    }
}

pub fn draw(rng: &mut StdRng, count: usize, range: RangeInclusive<i64>) -> Vec<i64> {
    (0..count).map(|_| rng.random_range(range.clone())).collect()
}

pub fn ratios(values: &[i64]) -> Vec<Ratio> {
    values.iter().map(|&v| v.into()).collect()
}

pub fn dot(p: &[Ratio], q: &[Ratio]) -> Ratio {
    p.iter().zip(q).map(|(p, q)| p * q).sum()
}

/// The exact value of a float.
pub fn exactly(v: impl std::fmt::Display) -> Ratio {
    format!("{v:.1074}").trim_end_matches('0').parse().unwrap()
}

pub fn weighted(weights: &[f64], vars: &[Var]) -> Expr {
    weights.iter().zip(vars).map(|(&a, x)| a * x).sum()
}

impl<T: Clone> Lp<T> {
    pub fn map<U>(&self, change: impl Fn(T) -> U) -> Lp<U> {
        let line = |line: &Vec<T>| line.iter().cloned().map(&change).collect();
        Lp { a: self.a.iter().map(line).collect(), b: line(&self.b), c: line(&self.c) }
    }

    pub fn column(&self, j: usize) -> Vec<T> {
        self.a.iter().map(|row| row[j].clone()).collect()
    }
}

impl Lp {
    /// Any shape up to `most × most`. All three verdicts are common, and so are ties.
    pub fn random(rng: &mut StdRng, most: usize) -> Self {
        let (m, n, size) = (
            rng.random_range(0..=most),
            rng.random_range(0..=most),
            [1, 3, 100][rng.random_range(0..3)],
        );
        let a = (0..m).map(|_| draw(rng, n, -size..=size)).collect();
        Self { a, b: draw(rng, m, -size / 2..=size), c: draw(rng, n, -size..=size) }
    }

    /// A degenerate problem on `a` whose optimum, also returned, is known by complementary slackness.
    pub fn planted(rng: &mut StdRng, a: Vec<Vec<i64>>) -> (Self, i64) {
        let mut sometimes =
            |count| draw(rng, count, -9..=9).into_iter().map(|v| v.max(0)).collect::<Vec<_>>();
        let (m, n) = (a.len(), a[0].len());
        let (x, y, slack, surplus) = (sometimes(n), sometimes(m), sometimes(m), sometimes(n));
        let b = (0..m)
            .map(|i| (0..n).map(|j| a[i][j] * x[j]).sum::<i64>() + slack[i] * i64::from(y[i] == 0))
            .collect();
        let cost = |j: usize| {
            (0..m).map(|i| a[i][j] * y[i]).sum::<i64>() - surplus[j] * i64::from(x[j] == 0)
        };
        let c: Vec<_> = (0..n).map(cost).collect();
        let value = c.iter().zip(&x).map(|(c, x)| c * x).sum();
        (Self { a, b, c }, value)
    }

    /// One of the kinds that trouble floats: near-parallel rows, mixed units, long products, equalities.
    pub fn awkward(rng: &mut StdRng) -> Self {
        let (m, n, kind) =
            (rng.random_range(2..=14), rng.random_range(2..=14), rng.random_range(0..4));
        let (base, units) = (draw(rng, n, 1..=1_000_000), draw(rng, m + n, 0..=4));
        let mut entry = |i: usize, j: usize| match kind {
            0 => [1, -1][i % 2] * base[j] + rng.random_range(-1..=1),
            1 => rng.random_range(-9..=9) * 10i64.pow((units[i] + units[m + j]) as u32),
            2 => [1, -1, 100, -100, 99].get(rng.random_range(0..20)).copied().unwrap_or(0),
            _ => rng.random_range(-100..=100),
        };
        let a: Vec<_> = (0..m).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
        if kind == 2 {
            return Self { a, b: draw(rng, m, -1..=5), c: draw(rng, n, -9..=2) };
        }
        let mut lp = Self::planted(rng, a).0;
        for i in (0..m).filter(|i| kind == 3 && i % 3 == 0) {
            lp.a.push(lp.a[i].iter().map(|v| -v).collect());
            lp.b.push(-lp.b[i]);
        }
        lp
    }

    pub fn floats(&self) -> Lp<f64> {
        self.map(|v| v as f64)
    }

    /// The verdict that an exact certificate proves.
    pub fn truth(&self) -> Verdict {
        self.map(Ratio::from).prove(&exact::maximize(&self.a, &self.b, &self.c))
    }
}

impl Lp<Ratio> {
    /// Asserts that the answer's certificate holds exactly.
    pub fn prove(&self, answer: &Answer<Ratio>) -> Verdict {
        let zero = Ratio::default();
        let primal = |x: &[Ratio], b: &[Ratio]| {
            assert!(x.len() == self.c.len() && x.iter().all(|v| *v >= zero));
            assert!(self.a.iter().zip(b).all(|(row, b)| dot(row, x) <= *b));
            dot(&self.c, x)
        };
        let dual = |y: &[Ratio], c: &[Ratio]| {
            assert!(y.len() == self.b.len() && y.iter().all(|v| *v >= zero));
            assert!((0..c.len()).all(|j| dot(&self.column(j), y) >= c[j]));
            dot(&self.b, y)
        };
        match answer {
            Ok(best) => {
                assert!(
                    primal(&best.x, &self.b) == best.value && dual(&best.y, &self.c) == best.value
                );
                Verdict::Optimal(best.value.to_f64())
            }
            Err(NoOptimum::Infeasible { y }) => {
                assert!(dual(y, &vec![zero.clone(); self.c.len()]) < zero);
                Verdict::Infeasible
            }
            Err(NoOptimum::Unbounded { x, ray }) => {
                primal(x, &self.b);
                assert!(primal(ray, &vec![zero.clone(); self.b.len()]) > zero);
                Verdict::Unbounded
            }
            Err(other) => panic!("{other}"),
        }
    }
}

impl Lp<f64> {
    /// Asserts that the answer's certificate holds within the documented tolerance.
    pub fn certify<T: Float>(&self, answer: &Answer<T>) -> Verdict {
        // weights·point, and how far the tolerance lets it stray. Every point must be free of −0.0.
        let sum = |weights: &[f64], point: &[T]| {
            assert!(
                weights.len() == point.len() && point.iter().all(|v| v.to_f64().is_sign_positive())
            );
            let terms = weights
                .iter()
                .zip(point)
                .filter(|p| p.1.to_f64() != 0.0)
                .map(|(a, v)| a * v.to_f64());
            terms.fold((0.0, 0.0), |s, term| (s.0 + term, s.1 + 2e-9 * term.abs()))
        };
        let below = |(value, slack): (f64, f64), limit: f64| {
            assert!(value - slack <= limit, "{value} > {limit}")
        };
        let rows = |x: &[T], ray: bool| {
            let finite = self.a.iter().zip(&self.b).filter(|p| p.1.is_finite());
            finite.for_each(|(row, &b)| below(sum(row, x), if ray { 0.0 } else { b }));
            sum(&self.c, x)
        };
        let columns = |y: &[T], share: f64| {
            let negated = self.map(|v| -v);
            (0..self.c.len()).for_each(|j| below(sum(&negated.column(j), y), share * negated.c[j]));
            sum(&self.b, y)
        };
        match answer {
            Ok(best) => {
                for (value, slack) in [rows(&best.x, false), columns(&best.y, 1.0)] {
                    below(
                        ((value - best.value.to_f64()).abs(), slack + sum(&self.c, &best.x).1),
                        0.0,
                    );
                }
                Verdict::Optimal(best.value.to_f64())
            }
            Err(NoOptimum::Infeasible { y }) => {
                assert!(columns(y, 0.0).0 < 0.0);
                Verdict::Infeasible
            }
            Err(NoOptimum::Unbounded { x, ray }) => {
                rows(x, false);
                assert!(rows(ray, true).0 > 0.0);
                Verdict::Unbounded
            }
            Err(other) => panic!("{other}"),
        }
    }

    pub fn solve(&self) -> Verdict {
        self.certify(&cp_simplex::simplex::maximize(&self.a, &self.b, &self.c))
    }

    pub fn model(&self) -> (Model, Vec<Var>) {
        let mut model = Model::new();
        let x: Vec<_> = self.c.iter().map(|_| model.var(0.0..)).collect();
        for (row, &limit) in self.a.iter().zip(&self.b) {
            model.constrain(weighted(row, &x), ..=limit);
        }
        model.maximize(weighted(&self.c, &x));
        (model, x)
    }
}
