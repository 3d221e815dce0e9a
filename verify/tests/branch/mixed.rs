//! Programs with integers and continuous variables, against one exact LP for each integer point.

use super::grid;
use super::worked::optimum;
use crate::problems::draw;
use crate::{assert_close, for_seeds};
use cp_simplex::branch::{NoBest, Search};
use cp_simplex::exact;
use cp_simplex::model::{Expr, Model, NoSolution, Var, dot};
use rand::prelude::*;

/// The first variables take the integers −1..=2, and the others any value within their bounds.
const INTEGERS: usize = 3;

#[derive(Debug)]
struct Mixed {
    continuous_bounds: Vec<(f64, f64)>,
    /// The coefficients, the lower limit and the upper one.
    rows: Vec<(Vec<i64>, f64, f64)>,
    costs: Vec<i64>,
}

impl Mixed {
    /// Each row passes within `margin` of one point, so that most programs are feasible.
    fn around_a_point(rng: &mut StdRng, rows: Vec<Vec<i64>>, costs: Vec<i64>, margin: i64) -> Self {
        let point = draw(rng, costs.len(), -1..=2);
        let mut range = |centre: i64, margin: i64| {
            let low = (centre - rng.random_range(0..=margin)) as f64;
            let high = (centre + rng.random_range(0..=margin)) as f64;
            *[(low, high), (low, f64::INFINITY), (f64::NEG_INFINITY, high)].choose(rng).unwrap()
        };
        let continuous_bounds = point[INTEGERS..].iter().map(|&x| range(x, 20)).collect();
        let with_range = |a: Vec<i64>| {
            let (low, high) = range(a.iter().zip(&point).map(|(a, x)| a * x).sum(), margin);
            (a, low, high)
        };
        Self { continuous_bounds, rows: rows.into_iter().map(with_range).collect(), costs }
    }

    fn model(&self, mut integer: impl FnMut(&mut Model, usize) -> Var) -> Model {
        let mut model = Model::new();
        let mut x: Vec<Var> = (0..INTEGERS).map(|j| integer(&mut model, j)).collect();
        x.extend(self.continuous_bounds.iter().map(|&(low, high)| model.var(low..=high)));
        for (a, low, high) in &self.rows {
            model.constrain(dot(a, &x), *low..=*high);
        }
        model.maximize(dot(&self.costs, &x));
        model
    }

    /// Infinite if the program is unbounded.
    fn brute_force(&self) -> Option<f64> {
        let best_at = |point: Vec<f64>| match exact::solve(
            &self.model(|model, j| model.var(point[j]..=point[j])),
        ) {
            Ok(solution) => Some(solution.value.to_f64()),
            Err(none) => (none == NoSolution::Unbounded).then_some(f64::INFINITY),
        };
        grid(INTEGERS, -1.0, 4).filter_map(best_at).reduce(f64::max)
    }

    #[track_caller]
    fn check(&self) {
        let found = Search::new(&self.model(|model, _| model.integer(-1.0..=2.0))).solve();
        match self.brute_force() {
            None => assert_eq!(found.err(), Some(NoBest::Infeasible), "{self:?}"),
            Some(f64::INFINITY) => assert_eq!(found.err(), Some(NoBest::Unbounded), "{self:?}"),
            Some(most) => {
                let best = found.unwrap();
                assert!(best.proven && best.bound >= most, "{best:?} misses {most} in {self:?}");
                assert_close(best.value, most);
            }
        }
    }
}

/// The objective is nearly the first row, whose limit is small, so its huge terms cancel.
#[test]
fn large_costs_that_cancel() {
    for_seeds(150, |rng| {
        let (n, m) = (INTEGERS + rng.random_range(1..=3), rng.random_range(2..=5));
        let unit = 10_i64.pow(rng.random_range(5..=11));
        let mut entry = || rng.random_range(-9..=9) * unit + rng.random_range(0..=2);
        let rows: Vec<Vec<i64>> = (0..m).map(|_| (0..n).map(|_| entry()).collect()).collect();
        let costs = rows[0].iter().map(|a| a + rng.random_range(-1..=1)).collect();
        let mut mixed = Mixed::around_a_point(rng, rows, costs, 50 * unit);
        (mixed.rows[0].1, mixed.rows[0].2) = (f64::NEG_INFINITY, rng.random_range(-20..=20).into());
        mixed.check();
    });
}

#[test]
fn coefficients_of_very_different_sizes() {
    for_seeds(150, |rng| {
        let (n, m) = (INTEGERS + rng.random_range(1..=3), rng.random_range(1..=5));
        let mut entry =
            || rng.random_range(-9..=9) * [0, 1, 1, 1000, 1_000_000_007].choose(rng).unwrap();
        let mut rows: Vec<Vec<i64>> = (0..=m).map(|_| (0..n).map(|_| entry()).collect()).collect();
        let costs = rows.pop().unwrap();
        Mixed::around_a_point(rng, rows, costs, 10).check();
    });
}

/// Where the continuous variables form differences they move in steps, and elsewhere they must not
/// be taken to.
#[test]
fn sums_and_differences_of_continuous_variables() {
    for_seeds(150, |rng| {
        let mut rows = vec![];
        for _ in 0..rng.random_range(2..=6) {
            let unit = rng.random_range(1..=3);
            let mut row = draw(rng, INTEGERS, -9..=9);
            row.extend([unit, *[0, 0, -unit, -unit, unit].choose(rng).unwrap(), 0]);
            row[INTEGERS..].shuffle(rng);
            rows.push(row);
        }
        let costs = draw(rng, INTEGERS + 3, -3..=3);
        Mixed::around_a_point(rng, rows, costs, 4).check();
    });
}

#[test]
fn a_value_is_not_recomputed_from_the_rounded_point() {
    let mut model = Model::new();
    let (x, y) = (model.integer(5.0..=9.0), model.var(..));
    model.at_most(700_000_001 * y, 900_000_000 * x + 1);
    model.maximize(700_000_001 * y - 900_000_001 * x);
    assert_close(optimum(&model).unwrap(), -4.0);
}

/// The loads of three machines, if each job goes to one of them.
fn loads(model: &mut Model, times: &[f64]) -> Vec<Expr> {
    let machines: Vec<Vec<Var>> = (0..3).map(|_| model.binaries(times.len())).collect();
    for job in 0..times.len() {
        model.equal(machines.iter().map(|machine| machine[job]).sum::<Expr>(), 1);
    }
    machines.iter().map(|machine| dot(times, machine)).collect()
}

/// Three machines can share these jobs equally but for one unit, which the relaxation does not see.
#[test]
fn a_makespan_is_known_to_move_in_steps() {
    for_seeds(10, |rng| {
        let unit = *[1.0, 0.1].choose(rng).unwrap();
        let mut times = vec![];
        for load in [700, 700, 701] {
            let jobs = draw(rng, 9, 30..=75);
            times.push((load - jobs.iter().sum::<i64>()) as f64 * unit);
            times.extend(jobs.iter().map(|&time| time as f64 * unit));
        }
        let mut model = Model::new();
        let (latest, earliest) = (model.var(..), model.var(..));
        for load in loads(&mut model, &times) {
            model.at_most(load.clone(), latest);
            model.at_least(load, earliest);
        }
        for (objective, least) in [(Expr::from(latest), 701.0), (latest - earliest, 1.0)] {
            model.minimize(objective);
            let best = Search::new(&model).node_limit(20_000).solve().unwrap();
            assert!(best.proven);
            assert_close(best.value, least * unit);
        }
    });
}
