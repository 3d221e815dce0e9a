//! Random models, and the conditions that a solution must meet.

use crate::assert_close;
use crate::problems::{Lp, Verdict, draw, weighted};
use cp_simplex::exact::{self, Ratio};
use cp_simplex::model::{Constraint, Model, NoSolution, Solution, Var};
use rand::prelude::*;
use std::ops::RangeInclusive;

const INF: f64 = f64::INFINITY;

/// A model with every kind of bound, beside the whole numbers that it was made from.
pub struct Case {
    pub model: Model,
    pub(super) vars: Vec<Var>,
    pub(super) bounds: Vec<Range>,
    pub(super) rows: Vec<Row>,
    pub(super) costs: Vec<f64>,
    /// 1 for a maximisation, and −1 for a minimisation.
    pub(super) sign: f64,
}

pub(super) struct Row {
    pub entries: Vec<f64>,
    pub range: Range,
    pub constraint: Constraint,
}

type Range = RangeInclusive<f64>;

pub(super) fn random_entries(rng: &mut StdRng, n: usize) -> Vec<f64> {
    draw(rng, n, -4..=4).into_iter().map(|entry| entry as f64).collect()
}

pub(super) fn random_range(rng: &mut StdRng) -> Range {
    let low = f64::from(rng.random_range(-5..=3));
    let high = low + f64::from(rng.random_range(1..9));
    match rng.random_range(0..6) {
        0 | 1 => low..=high,
        2 => low..=INF,
        3 => -INF..=high,
        4 => -INF..=INF,
        _ => low..=low,
    }
}

impl Case {
    /// Up to `most` variables, and as many constraints.
    pub fn random(rng: &mut StdRng, most: usize) -> Self {
        let n = rng.random_range(0..=most);
        let mut model = Model::new();
        let bounds: Vec<_> = (0..n).map(|_| random_range(rng)).collect();
        let vars: Vec<_> = bounds.iter().map(|bounds| model.var(bounds.clone())).collect();
        let mut rows = vec![];
        for _ in 0..rng.random_range(0..=most) {
            let entries = random_entries(rng, n);
            let range = random_range(rng);
            let shifted = range.start() + 2.0..=range.end() + 2.0;
            let constraint = model.constrain(weighted(&entries, &vars) + 2.0, shifted);
            rows.push(Row { entries, range, constraint });
        }
        let costs = random_entries(rng, n);
        let sign = if rng.random() {
            model.maximize(weighted(&costs, &vars));
            1.0
        } else {
            model.minimize(weighted(&costs, &vars));
            -1.0
        };
        Self { model, vars, bounds, rows, costs, sign }
    }

    /// Asserts the verdict, and the Karush–Kuhn–Tucker conditions with the documented signs.
    pub fn check(&self, solved: Result<Solution, NoSolution>) {
        Verdict::of(&solved).assert_is(self.truth());
        let Ok(solution) = solved else { return };
        let assert_complementary = |value: f64, range: &Range, rate: f64| {
            assert!(range.start() - 1e-9 <= value && value <= range.end() + 1e-9);
            if rate.abs() > 1e-9 {
                assert_close(value, self.binding_end(range, rate));
            }
        };
        for row in &self.rows {
            let sum = solution.eval(weighted(&row.entries, &self.vars));
            assert_complementary(sum, &row.range, solution.dual(row.constraint));
        }
        for (j, &x) in self.vars.iter().enumerate() {
            let price = |row: &Row| row.entries[j] * solution.dual(row.constraint);
            let reduced_cost = self.costs[j] - self.rows.iter().map(price).sum::<f64>();
            assert_close(solution.reduced_cost(x), reduced_cost);
            assert_complementary(solution[x], &self.bounds[j], solution.reduced_cost(x));
        }
    }

    /// As [`check`](Self::check), with no tolerance.
    pub fn check_exactly(&self, solved: Result<exact::Solution, NoSolution>) {
        let solution = match solved {
            Ok(solution) => solution,
            Err(reason) => return Verdict::of(&Err(reason)).assert_is(self.truth()),
        };
        let whole = |number: f64| Ratio::from(number as i64);
        let assert_complementary = |value: &Ratio, range: &Range, rate: Ratio| {
            assert!((whole(*range.start())..=whole(*range.end())).contains(value));
            if rate != Ratio::default() {
                assert_eq!(*value, whole(self.binding_end(range, rate.to_f64())));
            }
        };
        for row in &self.rows {
            let sum = solution.eval(weighted(&row.entries, &self.vars));
            assert_complementary(&sum, &row.range, solution.dual(row.constraint));
        }
        for (j, &x) in self.vars.iter().enumerate() {
            let price = |row: &Row| whole(row.entries[j]) * solution.dual(row.constraint);
            let reduced_cost = whole(self.costs[j]) - self.rows.iter().map(price).sum::<Ratio>();
            assert_eq!(solution.reduced_cost(x), reduced_cost);
            assert_complementary(&solution[x], &self.bounds[j], reduced_cost);
        }
        assert_eq!(solution.value, solution.eval(weighted(&self.costs, &self.vars)));
    }

    /// The end that a nonzero dual or reduced cost presses against.
    fn binding_end(&self, range: &Range, rate: f64) -> f64 {
        if rate * self.sign > 0.0 { *range.end() } else { *range.start() }
    }

    /// Restates every variable as a difference of two, and every bound as a row.
    fn truth(&self) -> Verdict {
        let n = self.vars.len();
        let split = |entries: &[f64], sign: f64| {
            entries.iter().flat_map(|a| [sign * a, -sign * a]).map(|a| a as i64).collect()
        };
        let unit = |j: usize| (0..n).map(|k| f64::from(j == k)).collect();
        let rows = self.rows.iter().map(|row| (row.entries.clone(), &row.range));
        let mut lp = Lp { a: vec![], b: vec![], c: split(&self.costs, self.sign) };
        for (entries, range) in rows.chain((0..n).map(unit).zip(&self.bounds)) {
            for (sign, end) in [(1.0, range.end()), (-1.0, range.start())] {
                if end.is_finite() {
                    lp.a.push(split(&entries, sign));
                    lp.b.push((sign * end) as i64);
                }
            }
        }
        match lp.truth() {
            Verdict::Optimal(value) => Verdict::Optimal(self.sign * value),
            other => other,
        }
    }
}
