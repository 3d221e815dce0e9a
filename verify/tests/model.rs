//! Models, solved by both solvers and compared with a translation into standard form.

mod case;

pub use self::case::Case;
use self::case::{Row, random_entries, random_range};
use crate::problems::weighted;
use crate::{assert_panics, for_seeds};
use cp_simplex::model::{Expr, Model, NoSolution, Solution, Solver};
use cp_simplex::sparse;
use rand::prelude::*;

const INF: f64 = f64::INFINITY;
const SOLVERS: [Solve; 2] = [Model::solve, sparse::solve];

type Solve = fn(&Model) -> Result<Solution, NoSolution>;

#[test]
fn any_bounds_give_the_true_optimum_and_duals() {
    for_seeds(2000, |rng| {
        let case = Case::random(rng, 7);
        for solve in SOLVERS {
            case.check(solve(&case.model));
        }
    });
}

#[test]
fn a_solver_follows_changes_after_any_outcome() {
    for_seeds(500, |rng| {
        let mut case = Case::random(rng, 5);
        let mut solver = Solver::new(case.model.clone());
        for _ in 0..8 {
            change_at_random(rng, &mut case, &mut solver);
            case.check(solver.solve());
        }
    });
}

/// Makes the same change to the solver and to the data that it is checked against.
fn change_at_random(rng: &mut StdRng, case: &mut Case, solver: &mut Solver) {
    let n = case.vars.len();
    let entries = random_entries(rng, n);
    let range = random_range(rng);
    let expr = weighted(&entries, &case.vars);
    match rng.random_range(0..4) {
        0 => {
            let constraint = solver.constrain(expr, range.clone());
            case.rows.push(Row { entries, range, constraint });
        }
        1 if n > 0 => {
            let j = rng.random_range(0..n);
            solver.set_bounds(case.vars[j], range.clone());
            case.bounds[j] = range;
        }
        2 => {
            solver.maximize(expr);
            case.costs = entries;
            case.sign = 1.0;
        }
        _ => {
            solver.minimize(expr);
            case.costs = entries;
            case.sign = -1.0;
        }
    }
}

#[test]
fn a_constant_that_meets_its_limit_but_for_rounding() {
    for solve in SOLVERS {
        let mut model = Model::new();
        let x = model.var(0.0..);
        model.constrain(x + 0.1 + 0.2, 0.3..=0.3);
        assert_eq!(solve(&model).unwrap()[x], 0.0);
        model.constrain(x, ..0.0);
        assert_eq!(solve(&model).err(), Some(NoSolution::Infeasible));
    }
}

#[test]
fn terms_that_cancel_but_for_rounding_bound_nothing() {
    let mut model = Model::new();
    let x = model.var(0.0..);
    model.at_most(0.1 * x + 0.2 * x - 0.3 * x, 1);
    model.maximize(x);
    for solve in SOLVERS {
        assert_eq!(solve(&model).err(), Some(NoSolution::Unbounded));
    }
}

#[test]
fn an_empty_range_is_infeasible() {
    for range in [1.0..0.0, 1.0..1.0, INF..INF, -INF..-INF] {
        let mut bounded = Model::new();
        bounded.var(range.clone());
        let mut constrained = Model::new();
        let x = constrained.var(..);
        let mut solver = Solver::new(constrained.clone());
        constrained.constrain(x, range.clone());
        for solve in SOLVERS {
            assert_eq!(solve(&bounded).err(), Some(NoSolution::Infeasible));
            assert_eq!(solve(&constrained).err(), Some(NoSolution::Infeasible));
        }
        assert!(solver.solve().is_ok());
        solver.constrain(x, range);
        assert_eq!(solver.solve().err(), Some(NoSolution::Infeasible));
    }
}

#[test]
fn a_huge_bound_costs_no_precision() {
    for huge in [1e9, 1e18, f64::MAX] {
        let mut model = Model::new();
        let x = model.var(-huge..=huge);
        let y = model.var(-huge..);
        let z = model.var(..=huge);
        model.constrain(x + y, 0.3..=huge);
        model.equal(x - y, 0.1);
        model.constrain(z - x, -huge..=0.5);
        model.minimize(3 * x - z);
        for solve in SOLVERS {
            let solution = solve(&model).unwrap();
            for (var, expected) in [(x, 0.2), (y, 0.1), (z, 0.7)] {
                assert!((solution[var] - expected).abs() < 1e-15, "{solution:?} within {huge}");
            }
        }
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
            model.equal(weighted(&row, &x), limit);
        }
        assert!(SOLVERS.iter().all(|solve| (solve(&model).unwrap()[x[1]] - at[1]).abs() < 3.0));
    });
}

#[test]
fn bad_input_panics_with_its_place() {
    let mut model = Model::new();
    let x = model.var(0.0..);
    let stranger = Model::new().var(0.0..);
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
    let x = model.vars(20_000, 1.0..);
    for x in &x {
        model.equal(x, 2);
    }
    model.maximize(x.iter().sum::<Expr>());
    assert_panics("use sparse::solve", || model.solve());
    assert_eq!(sparse::solve(&model).unwrap().value, 40_000.0);
}
