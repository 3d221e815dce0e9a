//! `auto::solve` on each of its routes, against planted optima and their certificates.

#[path = "auto/guess.rs"]
mod guess;
#[path = "auto/single.rs"]
mod single;

use crate::model::Case;
use crate::{assert_close, assert_panics, for_seeds};
use cp_simplex::auto;
use cp_simplex::model::{Constraint, Expr, Model, NoSolution, Var, dot};
use rand::prelude::*;
use std::ops::RangeInclusive;

const INF: f64 = f64::INFINITY;

type Range = (f64, f64);

/// A sparse maximisation, built around a point and duals that prove each other optimal. Many rows
/// are short and many ends are touched.
struct Planted {
    rows: Vec<Vec<(usize, f64)>>,
    ranges: Vec<Range>,
    bounds: Vec<Range>,
    costs: Vec<f64>,
    value: f64,
}

impl Planted {
    fn new(rng: &mut StdRng, height: usize, width: usize) -> Self {
        Self::with_lengths(rng, height, width, 1..=width.min(4))
    }

    fn with_lengths(
        rng: &mut StdRng,
        height: usize,
        width: usize,
        lengths: RangeInclusive<usize>,
    ) -> Self {
        let x: Vec<f64> = (0..width).map(|_| f64::from(rng.random_range(-5..=5))).collect();
        let (bounds, mut costs): (Vec<Range>, Vec<f64>) = x.iter().map(|&x| around(rng, x)).unzip();
        let mut rows = vec![];
        let mut ranges = vec![];
        for _ in 0..height {
            let length = rng.random_range(lengths.clone());
            let mut columns = rand::seq::index::sample(rng, width, length).into_vec();
            columns.sort_unstable();
            let entry = |j| (j, *[-3.0, -2.0, -1.0, 1.0, 1.0, 2.0].choose(rng).unwrap());
            let row: Vec<(usize, f64)> = columns.into_iter().map(entry).collect();
            let (range, dual) = around(rng, row.iter().map(|&(j, entry)| entry * x[j]).sum());
            for &(j, entry) in &row {
                costs[j] += dual * entry;
            }
            rows.push(row);
            ranges.push(range);
        }
        let value = costs.iter().zip(&x).map(|(cost, x)| cost * x).sum();
        Self { rows, ranges, bounds, costs, value }
    }

    fn state(&self) -> (Model, Vec<Var>, Vec<Constraint>) {
        let mut model = Model::new();
        let vars: Vec<Var> = self.bounds.iter().map(|&(low, high)| model.var(low..=high)).collect();
        let mut constraints = vec![];
        for (row, &(low, high)) in self.rows.iter().zip(&self.ranges) {
            let sum: Expr = row.iter().map(|&(j, entry)| entry * vars[j]).sum();
            constraints.push(model.constrain(sum, low..=high));
        }
        model.maximize(dot(&self.costs, &vars));
        (model, vars, constraints)
    }

    /// Asserts the value, and that the point, duals and reduced costs prove it.
    fn assert_solved(&self) {
        let (model, vars, constraints) = self.state();
        let solution = auto::solve(&model).unwrap();
        assert_close(solution.value, self.value);
        let mut reduced_costs = self.costs.clone();
        for ((row, &range), &constraint) in self.rows.iter().zip(&self.ranges).zip(&constraints) {
            let dual = solution.dual(constraint);
            let sum = row.iter().map(|&(j, entry)| entry * solution[vars[j]]).sum();
            assert_complementary(sum, range, dual);
            for &(j, entry) in row {
                reduced_costs[j] -= dual * entry;
            }
        }
        for (j, &var) in vars.iter().enumerate() {
            assert_close(solution.reduced_cost(var), reduced_costs[j]);
            assert_complementary(solution[var], self.bounds[j], reduced_costs[j]);
        }
    }
}

/// A range that holds the value, and a reduced cost that is optimal there.
fn around(rng: &mut StdRng, value: f64) -> (Range, f64) {
    let mut gap = || *[0.0, 0.0, 1.0, 6.0, INF, INF].choose(rng).unwrap();
    let (low, high) = (value - gap(), value + gap());
    let least = if low == value { -4 } else { 0 };
    let most = if high == value { 4 } else { 0 };
    ((low, high), f64::from(rng.random_range(least..=most)))
}

#[track_caller]
fn assert_complementary(value: f64, (low, high): Range, rate: f64) {
    assert!(low - 1e-9 <= value && value <= high + 1e-9, "{value} is outside {low}..={high}");
    if rate.abs() > 1e-9 {
        assert_close(value, if rate > 0.0 { high } else { low });
    }
}

/// A square, a wide or a tall problem, too large and sparse for the dense solver to lead.
fn large(rng: &mut StdRng) -> Planted {
    let (height, width) = *[(400, 400), (300, 900), (4000, 400)].choose(rng).unwrap();
    Planted::new(rng, height, width)
}

#[test]
fn small_models_get_the_true_verdict_and_duals() {
    for_seeds(1000, |rng| {
        let case = Case::random(rng, 4);
        case.check(auto::solve(&case.model));
    });
}

#[test]
fn sparse_models_get_the_planted_optimum_and_duals() {
    for_seeds(30, |rng| large(rng).assert_solved());
}

#[test]
fn huge_bounds_in_place_of_none_change_nothing() {
    for_seeds(30, |rng| {
        let mut planted = large(rng);
        let far = *[1e9, 1e18, 1e100].choose(rng).unwrap();
        for (low, high) in &mut planted.bounds {
            (*low, *high) = (low.max(-far), high.min(far));
        }
        assert_close(auto::solve(&planted.state().0).unwrap().value, planted.value);
    });
}

#[test]
fn asking_for_more_than_the_optimum_is_infeasible() {
    for_seeds(30, |rng| {
        let planted = large(rng);
        let (mut model, vars, _) = planted.state();
        model.at_least(dot(&planted.costs, &vars), planted.value + 1.0);
        assert_eq!(auto::solve(&model).unwrap_err(), NoSolution::Infeasible);
    });
}

#[test]
fn a_ray_is_unbounded_unless_short_rows_contradict_each_other() {
    for_seeds(30, |rng| {
        let planted = large(rng);
        let (mut model, vars, _) = planted.state();
        let (u, v) = (model.var(0.0..), model.var(0.0..));
        model.equal(u - 3 * v, vars[0]);
        model.maximize(dot(&planted.costs, &vars) + u);
        assert_eq!(auto::solve(&model).unwrap_err(), NoSolution::Unbounded);
        model.at_least(2 * vars[1], 1);
        model.at_most(3 * vars[1], 1);
        assert_eq!(auto::solve(&model).unwrap_err(), NoSolution::Infeasible);
    });
}

#[test]
fn an_empty_range_is_infeasible() {
    for_seeds(6, |rng| {
        let (low, high) = *[(1.0, 0.0), (INF, INF), (-INF, -INF)].choose(rng).unwrap();
        let (mut model, ..) = large(rng).state();
        model.var(low..=high);
        assert_eq!(auto::solve(&model).unwrap_err(), NoSolution::Infeasible);
    });
}

/// The constant that is nearest to many numbers in total is their median.
#[test]
fn a_sum_of_absolute_values_is_least_at_the_median() {
    for_seeds(4, |rng| {
        let mut targets: Vec<i32> = (0..1001).map(|_| rng.random_range(-9999..9999)).collect();
        let mut model = Model::new();
        let x = model.var(..);
        let errors = model.vars(targets.len(), 0.0..);
        for (&error, &target) in errors.iter().zip(&targets) {
            model.at_least(error, x - target);
            model.at_least(error, target - x);
        }
        model.minimize(errors.iter().sum::<Expr>());
        let solution = auto::solve(&model).unwrap();
        targets.sort_unstable();
        let median = targets[500];
        assert_close(solution[x], median.into());
        assert_close(solution.value, targets.iter().map(|t| f64::from((t - median).abs())).sum());
    });
}

/// Each target is met by a shared value and two errors, which are slacks of its row.
#[test]
fn a_fit_is_least_at_a_quantile_unless_it_is_infeasible_or_unbounded() {
    for_seeds(4, |rng| {
        let mut targets: Vec<i32> = (0..1001).map(|_| rng.random_range(-9999..9999)).collect();
        let mut model = Model::new();
        let x = model.var(..);
        let mut loss = Expr::new();
        for &target in &targets {
            let (over, under) = (model.var(0.0..), model.var(0.0..));
            model.equal(x - over + under, target);
            loss += 3 * over + under;
        }
        model.minimize(&loss);
        targets.sort_unstable();
        assert_close(auto::solve(&model).unwrap()[x], targets[250].into());
        model.maximize(loss);
        assert_eq!(auto::solve(&model).unwrap_err(), NoSolution::Unbounded);
        model.at_least(2 * x, 1);
        model.at_most(3 * x, 1);
        assert_eq!(auto::solve(&model).unwrap_err(), NoSolution::Infeasible);
    });
}

/// A chain of equalities: each link adds one to the last.
fn chain(links: usize, start: f64) -> (Model, Var) {
    let mut model = Model::new();
    let vars = model.vars(links + 1, ..);
    model.equal(vars[0], start);
    for pair in vars.windows(2) {
        model.equal(pair[1], pair[0] + 1);
    }
    model.minimize(vars[links]);
    (model, vars[links])
}

#[test]
fn one_unit_in_large_integers_is_not_forgiven() {
    let (mut model, last) = chain(1000, 1e15);
    model.at_most(last, 1e15 + 1000.0);
    assert_eq!(auto::solve(&model).unwrap().value, 1e15 + 1000.0);
    model.at_most(last, 1e15 + 999.0);
    assert_eq!(auto::solve(&model).unwrap_err(), NoSolution::Infeasible);
}

#[test]
fn a_residue_of_rounding_is_feasible() {
    let (mut model, last) = chain(1000, 0.0);
    let x = model.var(0.0..);
    model.constrain(x, ..=3.3 - (1.1 + 2.2));
    model.minimize(last - x);
    assert_close(auto::solve(&model).unwrap().value, 1000.0);
}

#[test]
fn a_model_past_the_dense_limit_is_solved() {
    let (model, _) = chain(50_000, 7.0);
    assert_eq!(auto::solve(&model).unwrap().value, 50_007.0);
}

#[test]
fn an_integer_variable_panics() {
    let mut model = Model::new();
    model.integer(0.0..=1.0);
    assert_panics("auto: variable 0 is an integer", || auto::solve(&model));
}
