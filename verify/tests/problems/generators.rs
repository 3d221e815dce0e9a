//! Seeded problems in integers.

use super::Lp;
use rand::prelude::*;
use std::ops::RangeInclusive;

pub fn draw(rng: &mut StdRng, count: usize, range: RangeInclusive<i64>) -> Vec<i64> {
    (0..count).map(|_| rng.random_range(range.clone())).collect()
}

/// Ways in which a problem troubles floats.
#[derive(Clone, Copy)]
enum Trouble {
    NearlyParallelRows,
    MixedUnits,
    LongProducts,
    Equalities,
}

const TROUBLES: [Trouble; 4] =
    [Trouble::NearlyParallelRows, Trouble::MixedUnits, Trouble::LongProducts, Trouble::Equalities];

impl Lp {
    /// Any shape up to `most × most`. All three verdicts are common, and so are ties.
    pub fn random(rng: &mut StdRng, most: usize) -> Self {
        let m = rng.random_range(0..=most);
        let n = rng.random_range(0..=most);
        let size = [1, 3, 100][rng.random_range(0..3)];
        let a = (0..m).map(|_| draw(rng, n, -size..=size)).collect();
        Self { a, b: draw(rng, m, -size / 2..=size), c: draw(rng, n, -size..=size) }
    }

    /// A degenerate problem on `a`, and its optimum, which complementary slackness gives.
    pub fn planted(rng: &mut StdRng, a: Vec<Vec<i64>>) -> (Self, i64) {
        let (m, n) = (a.len(), a[0].len());
        let mut often_zero = |count| -> Vec<i64> {
            draw(rng, count, -9..=9).into_iter().map(|value| value.max(0)).collect()
        };
        let x = often_zero(n);
        let y = often_zero(m);
        let slack = often_zero(m);
        let surplus = often_zero(n);
        let row_sum = |i: usize| (0..n).map(|j| a[i][j] * x[j]).sum::<i64>();
        let column_sum = |j: usize| (0..m).map(|i| a[i][j] * y[i]).sum::<i64>();
        let b = (0..m).map(|i| row_sum(i) + slack[i] * i64::from(y[i] == 0)).collect();
        let c: Vec<_> = (0..n).map(|j| column_sum(j) - surplus[j] * i64::from(x[j] == 0)).collect();
        let value = c.iter().zip(&x).map(|(c, x)| c * x).sum();
        (Self { a, b, c }, value)
    }

    /// A problem with one of the [`TROUBLES`].
    pub fn awkward(rng: &mut StdRng) -> Self {
        let m = rng.random_range(2..=14);
        let n = rng.random_range(2..=14);
        let trouble = TROUBLES[rng.random_range(0..TROUBLES.len())];
        let base = draw(rng, n, 1..=1_000_000);
        let exponents = draw(rng, m + n, 0..=4);
        let unit = |k: usize| 10_i64.pow(exponents[k] as u32);
        let mut entry = |i: usize, j: usize| match trouble {
            Trouble::NearlyParallelRows => [1, -1][i % 2] * base[j] + rng.random_range(-1..=1),
            Trouble::MixedUnits => rng.random_range(-9..=9) * unit(i) * unit(m + j),
            Trouble::LongProducts => {
                [1, -1, 100, -100, 99].get(rng.random_range(0..20)).copied().unwrap_or(0)
            }
            Trouble::Equalities => rng.random_range(-100..=100),
        };
        let a = (0..m).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
        if let Trouble::LongProducts = trouble {
            return Self { a, b: draw(rng, m, -1..=5), c: draw(rng, n, -9..=2) };
        }
        let (mut lp, _) = Self::planted(rng, a);
        if let Trouble::Equalities = trouble {
            for i in (0..m).step_by(3) {
                lp.a.push(lp.a[i].iter().map(|entry| -entry).collect());
                lp.b.push(-lp.b[i]);
            }
        }
        lp
    }
}
