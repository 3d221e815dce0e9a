//! Models, solved by both solvers and compared with a translation by hand.

use crate::problems::{Lp, Verdict, draw, weighted};
use crate::{assert_close, assert_panics, for_seeds};
use cp_simplex::exact::Ratio;
use cp_simplex::model::{Constraint, Expr, Model, NoSolution, Solution, Solver, Var};
use cp_simplex::{exact, sparse};
use rand::prelude::*;

const INF: f64 = f64::INFINITY;
const SOLVERS: [Solve; 2] = [Model::solve, sparse::solve];

type Solve = fn(&Model) -> Result<Solution, NoSolution>;
type Range = (f64, f64);

/// A model with every kind of bound, beside the data it was made from.
pub struct Case {
    pub model: Model,
    vars: Vec<Var>,
    bounds: Vec<Range>,
    rows: Vec<(Vec<f64>, Range, Constraint)>,
    cost: Vec<f64>,
    sign: f64,
}

fn line(rng: &mut StdRng, n: usize) -> Vec<f64> {
    draw(rng, n, -4..=4).into_iter().map(|v| v as f64).collect()
}

fn range(rng: &mut StdRng) -> Range {
    let low = f64::from(rng.random_range(-5..=3));
    let high = low + f64::from(rng.random_range(1..9));
    [(low, high), (low, high), (low, INF), (-INF, high), (-INF, INF), (low, low)]
        [rng.random_range(0..6)]
}

impl Case {
    pub fn random(rng: &mut StdRng, most: usize) -> Self {
        let (n, mut model) = (rng.random_range(0..=most), Model::new());
        let bounds: Vec<_> = (0..n).map(|_| range(rng)).collect();
        let vars: Vec<_> = bounds.iter().map(|&(low, high)| model.var(low..=high)).collect();
        let mut row = |rng: &mut StdRng| {
            let (row, (low, high)) = (line(rng, n), range(rng));
            (
                row.clone(),
                (low, high),
                model.constrain(weighted(&row, &vars) + 2.0, low + 2.0..=high + 2.0),
            )
        };
        let rows = (0..rng.random_range(0..=most)).map(|_| row(rng)).collect();
        let (cost, sign) = (line(rng, n), if rng.random() { 1.0 } else { -1.0 });
        (if sign > 0.0 { Model::maximize } else { Model::minimize })(
            &mut model,
            weighted(&cost, &vars),
        );
        Self { model, vars, bounds, rows, cost, sign }
    }

    // Every variable as a difference of two, and every bound as a row.
    fn truth(&self) -> Verdict {
        let n = self.vars.len();
        let split = |row: &[f64], sign: f64| {
            row.iter().flat_map(|&a| [sign * a, -sign * a]).map(|a| a as i64).collect()
        };
        let units = (0..n).map(|j| ((0..n).map(|k| f64::from(j == k)).collect(), self.bounds[j]));
        let mut lp = Lp { a: vec![], b: vec![], c: split(&self.cost, self.sign) };
        for (row, (low, high)) in self.rows.iter().map(|row| (row.0.clone(), row.1)).chain(units) {
            for (sign, limit) in [(1.0, high), (-1.0, -low)].into_iter().filter(|side| side.1 < INF)
            {
                lp.a.push(split(&row, sign));
                lp.b.push(limit as i64);
            }
        }
        match lp.truth() {
            Verdict::Optimal(value) => Verdict::Optimal(self.sign * value),
            other => other,
        }
    }

    /// Asserts the verdict, and the Karush–Kuhn–Tucker conditions with the documented signs.
    pub fn check(&self, solved: Result<Solution, NoSolution>) {
        Verdict::of(&solved).assert_is(self.truth());
        let Ok(solution) = solved else { return };
        let complementary = |value: f64, (low, high): Range, rate: f64| {
            assert!(low - 1e-9 <= value && value <= high + 1e-9);
            if rate.abs() > 1e-9 {
                assert_close(value, if rate * self.sign > 0.0 { high } else { low });
            }
        };
        for (row, range, constraint) in &self.rows {
            complementary(
                solution.eval(weighted(row, &self.vars)),
                *range,
                solution.dual(*constraint),
            );
        }
        for (j, &x) in self.vars.iter().enumerate() {
            let priced: f64 = self.rows.iter().map(|row| row.0[j] * solution.dual(row.2)).sum();
            assert_close(solution.reduced_cost(x), self.cost[j] - priced);
            complementary(solution[x], self.bounds[j], solution.reduced_cost(x));
        }
    }

    /// As [`check`](Self::check), with no tolerance.
    pub fn check_exactly(&self, solved: Result<exact::Solution, NoSolution>) {
        let solution = match solved {
            Ok(solution) => solution,
            Err(reason) => return Verdict::of(&Err(reason)).assert_is(self.truth()),
        };
        let whole = |number: f64| Ratio::from(number as i64);
        let complementary = |value: Ratio, (low, high): Range, rate: Ratio| {
            assert!(whole(low) <= value && value <= whole(high));
            match (rate * whole(self.sign)).numerator().signum() {
                1 => assert_eq!(value, whole(high)),
                -1 => assert_eq!(value, whole(low)),
                _ => {}
            }
        };
        for (row, range, constraint) in &self.rows {
            let sum = solution.eval(weighted(row, &self.vars));
            complementary(sum, *range, solution.dual(*constraint));
        }
        for (j, &x) in self.vars.iter().enumerate() {
            let priced = self.rows.iter().map(|row| whole(row.0[j]) * solution.dual(row.2));
            assert_eq!(solution.reduced_cost(x), whole(self.cost[j]) - priced.sum::<Ratio>());
            complementary(solution[x].clone(), self.bounds[j], solution.reduced_cost(x));
        }
        assert_eq!(solution.value, solution.eval(weighted(&self.cost, &self.vars)));
    }
}

#[test]
fn any_bounds_give_the_true_optimum_and_duals() {
    for_seeds(2000, |rng| {
        let case = Case::random(rng, 7);
        SOLVERS.iter().for_each(|solve| case.check(solve(&case.model)));
    });
}

#[test]
fn a_solver_follows_changes_after_any_outcome() {
    for_seeds(500, |rng| {
        let mut case = Case::random(rng, 5);
        let mut solver = Solver::new(case.model.clone());
        for _ in 0..6 {
            let (row, (low, high)) = (line(rng, case.vars.len()), range(rng));
            let expr = weighted(&row, &case.vars);
            match rng.random_range(0..3) {
                0 => case.rows.push((row, (low, high), solver.constrain(expr, low..=high))),
                1 => (case.cost, case.sign, ()) = (row, 1.0, solver.maximize(expr)),
                _ => (case.cost, case.sign, ()) = (row, -1.0, solver.minimize(expr)),
            }
            case.check(solver.solve());
        }
    });
}

#[test]
fn a_constant_that_meets_its_limit_but_for_rounding() {
    let mut model = Model::new();
    let x = model.var(0.0..);
    model.constrain(x + 0.1 + 0.2, 0.3..=0.3);
    assert!(SOLVERS.iter().all(|solve| solve(&model).unwrap()[x] == 0.0));
    model.constrain(x, ..0.0);
    assert!(SOLVERS.iter().all(|solve| solve(&model).err() == Some(NoSolution::Infeasible)));
}

#[test]
fn an_empty_range_is_infeasible() {
    for (low, high) in [(1.0, 0.0), (1.0, 1.0), (INF, INF), (-INF, -INF)] {
        let (mut bounded, mut constrained) = (Model::new(), Model::new());
        bounded.var(low..high);
        let x = constrained.var(..);
        let mut solver = Solver::new(constrained.clone());
        assert!(solver.solve().is_ok());
        solver.constrain(x, low..high);
        constrained.constrain(x, low..high);
        let answers = SOLVERS.iter().flat_map(|solve| [solve(&bounded), solve(&constrained)]);
        assert!(
            answers
                .chain([solver.solve()])
                .all(|answer| answer.err() == Some(NoSolution::Infeasible))
        );
    }
}

#[test]
fn a_huge_bound_costs_no_precision() {
    for (huge, solve) in
        [1e9, 1e18, f64::MAX].into_iter().flat_map(|huge| SOLVERS.map(|solve| (huge, solve)))
    {
        let mut model = Model::new();
        let (x, y, z) = (model.var(-huge..=huge), model.var(-huge..), model.var(..=huge));
        model.constrain(x + y, 0.3..=huge);
        model.constrain(x - y, 0.1..=0.1);
        model.constrain(z - x, -huge..=0.5);
        model.minimize(3.0 * x - z);
        let solution = solve(&model).unwrap();
        assert!(
            [(x, 0.2), (y, 0.1), (z, 0.7)]
                .iter()
                .all(|&(var, v)| (solution[var] - v).abs() < 1e-15)
        );
    }
}

#[test]
fn rounding_in_large_lower_bounds_does_not_make_a_model_infeasible() {
    for_seeds(200, |rng| {
        let mut model = Model::new();
        let lows = [0; 3].map(|_| rng.random_range(1e8..1e9));
        let x = lows.map(|low| model.var(low..));
        // The third row is the sum of the others, with limits that are exact in f64.
        let at = lows.map(f64::ceil);
        for row in [[3.0, 7.0, 0.0], [0.0, 5.0, 11.0], [3.0, 12.0, 11.0]] {
            let limit: f64 = row.iter().zip(at).map(|(a, x)| a * x).sum();
            model.constrain(weighted(&row, &x), limit..=limit);
        }
        assert!(SOLVERS.iter().all(|solve| (solve(&model).unwrap()[x[1]] - at[1]).abs() < 3.0));
    });
}

#[test]
fn bad_input_panics_with_its_place() {
    let mut model = Model::new();
    let (x, stranger) = (model.var(0.0..), Model::new().var(0.0..));
    let solution = model.solve().unwrap();
    assert_panics("variable 0 is not in this model", || model.clone().maximize(stranger));
    assert_panics("variable 0 is not in this model", || solution[stranger]);
    assert_panics("constraint 0 is not in this model", || {
        solution.dual(model.clone().constrain(x, ..))
    });
    assert_panics("a bound of variable 1 is NaN", || model.clone().var(f64::NAN..));
    assert_panics("a bound of constraint 0 is NaN", || model.clone().constrain(x, ..=f64::NAN));
    assert_panics("variable 0 has the coefficient NaN in constraint 0", || {
        model.clone().constrain(f64::NAN * x, ..)
    });
    assert_panics("the constant is inf in the objective", || model.clone().minimize(x + INF));
}

#[test]
fn a_model_past_the_dense_limit_points_to_the_sparse_solver() {
    let mut model = Model::new();
    let total: Expr = (0..200_000).map(|_| model.var(0.0..=1.0)).sum();
    model.maximize(total);
    assert_panics("use sparse::solve", || model.solve());
    assert_eq!(sparse::solve(&model).unwrap().value, 200_000.0);
}
