//! Big-M rows, decimal limits, large offsets and large coefficients, against brute force in `i128`.

use super::worked::optimum;
use crate::problems::draw;
use crate::{assert_close, for_seeds};
use cp_simplex::branch::{NoBest, Search};
use cp_simplex::model::{Expr, Model, Var, dot};
use rand::prelude::*;
use std::ops::Bound;

#[derive(Clone, Copy, Debug)]
enum Relation {
    AtMost,
    Below,
    Equal,
}

#[derive(Debug)]
struct Row {
    a: Vec<i64>,
    relation: Relation,
    limit: i64,
}

/// Maximise `costs · x` over the integers `lows[j]..lows[j] + count`.
#[derive(Debug)]
struct Case {
    lows: Vec<i64>,
    count: i64,
    rows: Vec<Row>,
    costs: Vec<i64>,
}

fn sum(a: &[i64], x: &[i64]) -> i128 {
    a.iter().zip(x).map(|(&a, &x)| i128::from(a) * i128::from(x)).sum()
}

impl Case {
    /// Each row passes close to a point of the box, where one unit decides.
    fn random(
        rng: &mut StdRng,
        lows: Vec<i64>,
        count: i64,
        coefficient: impl Fn(&mut StdRng) -> i64,
    ) -> Self {
        let n = lows.len();
        let point: Vec<i64> = lows.iter().map(|low| low + rng.random_range(0..count)).collect();
        let mut rows = vec![];
        for _ in 0..rng.random_range(1..=4) {
            let a: Vec<i64> = (0..n).map(|_| coefficient(rng)).collect();
            let limit = sum(&a, &point) as i64 + [-1, 0, 0, 0, 1, 3].choose(rng).unwrap();
            let relations = [Relation::AtMost, Relation::AtMost, Relation::Below, Relation::Equal];
            rows.push(Row { a, relation: *relations.choose(rng).unwrap(), limit });
        }
        Self { lows, count, rows, costs: (0..n).map(|_| coefficient(rng)).collect() }
    }

    fn allows(&self, x: &[i64]) -> bool {
        self.rows.iter().all(|row| match row.relation {
            Relation::AtMost => sum(&row.a, x) <= row.limit.into(),
            Relation::Below => sum(&row.a, x) < row.limit.into(),
            Relation::Equal => sum(&row.a, x) == row.limit.into(),
        })
    }

    fn brute_force(&self) -> Option<i128> {
        let points = (0..self.count.pow(self.lows.len() as u32)).map(|code| -> Vec<i64> {
            let digit = |j: u32| code / self.count.pow(j) % self.count;
            (0..).zip(&self.lows).map(|(j, low)| low + digit(j)).collect()
        });
        points.filter(|x| self.allows(x)).map(|x| sum(&self.costs, &x)).max()
    }

    /// States every coefficient and limit in this unit, which rounds them if it is a decimal.
    #[track_caller]
    fn check(&self, unit: f64) {
        let mut model = Model::new();
        let bounds = self.lows.iter().map(|&low| low as f64..(low + self.count) as f64);
        let x: Vec<Var> = bounds.map(|bounds| model.integer(bounds)).collect();
        let in_units = |a: &[i64]| dot(a.iter().map(|&a| a as f64 * unit), &x);
        for row in &self.rows {
            let limit = row.limit as f64 * unit;
            let range = match row.relation {
                Relation::AtMost => (Bound::Unbounded, Bound::Included(limit)),
                Relation::Below => (Bound::Unbounded, Bound::Excluded(limit)),
                Relation::Equal => (Bound::Included(limit), Bound::Included(limit)),
            };
            model.constrain(in_units(&row.a), range);
        }
        model.maximize(in_units(&self.costs));
        let found = Search::new(&model).solve().map(|best| {
            let point: Vec<i64> = x.iter().map(|&x| best.integer(x)).collect();
            assert!(best.proven && self.allows(&point), "{self:?}");
            assert_close(best.value, sum(&self.costs, &point) as f64 * unit);
            assert!(unit != 1.0 || best.integer_value() == sum(&self.costs, &point));
            sum(&self.costs, &point)
        });
        assert_eq!(found, self.brute_force().ok_or(NoBest::Infeasible), "{self:?}");
    }
}

fn power_of_ten(rng: &mut StdRng, most: u32) -> i64 {
    10_i64.pow(rng.random_range(3..=most))
}

#[test]
fn big_m_rows() {
    for_seeds(1000, |rng| {
        let big = power_of_ten(rng, 15);
        let coefficient = |rng: &mut StdRng| match rng.random_range(0..10) {
            0 => big,
            1 => -big,
            _ => rng.random_range(-9..=9),
        };
        Case::random(rng, vec![0; 8], 2, coefficient).check(1.0);
    });
}

#[test]
fn decimal_coefficients_and_limits() {
    for_seeds(1000, |rng| {
        let lows = draw(rng, 4, -50..=50);
        let unit = *[0.1, 0.01, 0.07, 1.0 / 3.0, 1e-5].choose(rng).unwrap();
        Case::random(rng, lows, 5, |rng| rng.random_range(-30..=30)).check(unit);
    });
}

#[test]
fn large_offsets() {
    for_seeds(1000, |rng| {
        let far = power_of_ten(rng, 14);
        let lows = draw(rng, 4, -far..=far);
        Case::random(rng, lows, 6, |rng| rng.random_range(-9..=9)).check(1.0);
    });
}

#[test]
fn large_and_nearly_equal_coefficients() {
    for_seeds(600, |rng| {
        let large = power_of_ten(rng, 14);
        let spread = *[3, 1000, large].choose(rng).unwrap();
        let coefficient =
            |rng: &mut StdRng| rng.random_range(-2..=3) * large + rng.random_range(0..=spread);
        Case::random(rng, vec![0; 10], 2, coefficient).check(1.0);
    });
}

#[test]
fn whole_numbers_of_every_size() {
    for_seeds(2000, |rng| {
        let (n, count) = *[(9, 2), (6, 3), (4, 6), (2, 45)].choose(rng).unwrap();
        // A row's sum stays below 2^53, and the objective need not.
        let far_bits = [6, rng.random_range(6..=48)][rng.random_range(0..2)];
        let far = (1 << far_bits) - 64;
        let lows = draw(rng, n, -far..=far);
        let coefficient = |rng: &mut StdRng| {
            let most = 1 << [2, 49 - far_bits][rng.random_range(0..2)].min(49 - far_bits);
            rng.random_range(-most..=most)
        };
        let mut case = Case::random(rng, lows, count, coefficient);
        let most_cost = 1 << rng.random_range(0..=48);
        case.costs = draw(rng, n, -most_cost..=most_cost);
        case.check(1.0);
    });
}

/// A huge cost forbids an item. Every row can be covered without those.
#[test]
fn forbidding_costs() {
    for_seeds(500, |rng| {
        let huge = *[1e18, 1e150, 1e300, f64::MAX / 2.0, f64::MAX].choose(rng).unwrap();
        let is_forbidden: Vec<bool> = (0..9).map(|j| j >= 3 && rng.random_bool(0.5)).collect();
        let costs: Vec<f64> = is_forbidden
            .iter()
            .map(|&no| if no { huge } else { rng.random_range(1..=99).into() })
            .collect();
        let mut model = Model::new();
        let x = model.binaries(9);
        let mut rows = vec![];
        for _ in 0..rng.random_range(1..=4) {
            let a = draw(rng, 9, 0..=20);
            let allowed: i64 = (0..9).filter(|&j| !is_forbidden[j]).map(|j| a[j]).sum();
            let need = rng.random_range(0..=allowed);
            model.at_least(dot(&a, &x), need);
            rows.push((a, need));
        }
        model.minimize(dot(&costs, &x));
        let items = |set: usize| (0..9).filter(move |j| set >> j & 1 == 1);
        let covers = |&set: &usize| {
            rows.iter().all(|(a, need)| items(set).map(|j| a[j]).sum::<i64>() >= *need)
        };
        let totals = (0..1 << 9).filter(covers).map(|set| items(set).map(|j| costs[j]).sum());
        assert_eq!(optimum(&model).ok(), totals.reduce(f64::min));
    });
}

/// Jobs on one machine, with the order of each pair chosen by a big-M row. Smith's rule, shortest
/// time for its weight first, gives the least weighted sum of the starts.
#[test]
fn big_m_rows_on_continuous_variables() {
    for_seeds(200, |rng| {
        let n = rng.random_range(2..=4);
        let big = power_of_ten(rng, 15);
        let (times, weights) = (draw(rng, n, 1..=20), draw(rng, n, 1..=9));
        let mut model = Model::new();
        let starts = model.vars(n, 0.0..);
        for (p, q) in (0..n).flat_map(|p| (0..p).map(move |q| (p, q))) {
            let first = model.binary();
            model.at_most(starts[p] + times[p], starts[q] + big * (1 - Expr::from(first)));
            model.at_most(starts[q] + times[q], starts[p] + big * first);
        }
        model.minimize(dot(&weights, &starts));
        let delay = |(p, q): (usize, usize)| (times[p] * weights[q]).min(times[q] * weights[p]);
        let least: i64 = (0..n).flat_map(|p| (0..p).map(move |q| (p, q))).map(delay).sum();
        let best = Search::new(&model).solve().unwrap();
        assert!(best.proven);
        assert_close(best.value, least as f64);
    });
}
