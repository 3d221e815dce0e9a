//! The basis that `auto` guesses, before the final solve can repair it.
//!
//! A wrong guess costs only time, so no answer would show it. These tests therefore call the
//! private files, and prove each guess optimal in exact ratios.

use super::{INF, Planted, Range, assert_complementary};
use crate::for_seeds;
use crate::oracles::vertices::solve_equations;
use crate::private::library::auto::dual::Dual;
use crate::private::library::auto::implied::boxed_goal;
use crate::private::library::auto::log::Vertex;
use crate::private::library::auto::presolve::presolve;
use crate::private::library::auto::shape::suits_dual;
use crate::private::library::problem::{BasisStatus, Engine, Interval, Problem, Row, Status};
use crate::private::library::simplex::DenseEngine;
use cp_simplex::exact::Ratio;
use rand::prelude::*;

impl Planted {
    fn small(rng: &mut StdRng) -> Self {
        let (height, width) = (rng.random_range(1..=10), rng.random_range(1..=10));
        Self::new(rng, height, width)
    }

    fn problem(&self) -> Problem<'static> {
        let interval = |&(low, high): &Range| Interval { low, high };
        Problem {
            rows: self.rows.iter().map(|terms| Row::sparse(terms)).collect(),
            ranges: self.ranges.iter().map(interval).collect(),
            bounds: self.bounds.iter().map(interval).collect(),
            costs: self.costs.clone(),
        }
    }
}

fn presolved_basis(problem: &Problem) -> Vec<BasisStatus> {
    let reduced = presolve(problem);
    let rest = reduced.problem();
    let mut engine = DenseEngine::new(&rest);
    assert_eq!(engine.optimize(&rest, &rest.bounds_and_costs()), Status::Optimal);
    reduced.restore(&Vertex::new(&rest, &mut engine))
}

/// Each nonbasic variable is one equation in the columns. Their solution must be feasible, and the
/// weights with which they add up to the costs must have the signs of an optimum.
fn assert_optimal(problem: &Problem, places: &[BasisStatus]) {
    let n = problem.width();
    let intervals: Vec<Interval> = problem.intervals().collect();
    let entry = |variable: usize, j: usize| match variable.checked_sub(n) {
        Some(i) => problem.rows[i].entry(j),
        None => f64::from(variable == j),
    };
    let level = |variable: usize| match places[variable] {
        BasisStatus::Lower => intervals[variable].low,
        BasisStatus::Upper => intervals[variable].high,
        _ => 0.0,
    };
    let nonbasic: Vec<usize> =
        (0..places.len()).filter(|&v| places[v] != BasisStatus::Basic).collect();
    assert_eq!(nonbasic.len(), n);

    let x = solve(nonbasic.iter().map(|&v| ((0..n).map(|j| entry(v, j)).collect(), level(v))));
    let column = |j: usize| nonbasic.iter().map(|&v| entry(v, j)).collect();
    let weights = solve((0..n).map(|j| (column(j), problem.costs[j])));
    for (variable, Interval { low, high }) in problem.intervals().enumerate() {
        let value = (0..n).map(|j| entry(variable, j) * x[j]).sum();
        let weight = nonbasic.binary_search(&variable).map_or(0.0, |k| weights[k]);
        assert_complementary(value, (low, high), weight);
    }
}

/// Solves equations whose entries and right-hand sides are whole numbers.
fn solve(equations: impl Iterator<Item = (Vec<f64>, f64)>) -> Vec<f64> {
    let exactly = |(entries, sum): (Vec<f64>, f64)| {
        entries.into_iter().chain([sum]).map(|number| Ratio::from(number as i64)).collect()
    };
    let solution = solve_equations(equations.map(exactly).collect()).expect("a singular basis");
    solution.iter().map(Ratio::to_f64).collect()
}

#[test]
fn presolve_restores_an_optimal_basis() {
    for_seeds(5000, |rng| {
        let problem = Planted::small(rng).problem();
        assert_optimal(&problem, &presolved_basis(&problem));
    });
}

#[test]
fn an_optimal_basis_of_the_dual_complements_one_of_the_problem() {
    for_seeds(2000, |rng| {
        let problem = Planted::small(rng).problem();
        let dual = Dual::new(&problem);
        assert_optimal(&problem, &dual.complement(&problem, &presolved_basis(&dual.problem)));
    });
}

#[test]
fn a_basis_that_is_optimal_within_implied_bounds_is_so_without_them() {
    let mut boxed = 0;
    for_seeds(2000, |rng| {
        let problem = Planted::small(rng).problem();
        let goal = boxed_goal(&problem);
        boxed += usize::from(goal.bounds != problem.bounds_and_costs().bounds);
        let mut engine = DenseEngine::new(&problem);
        assert_eq!(engine.optimize(&problem, &goal), Status::Optimal);
        assert_optimal(&problem, &Vertex::new(&problem, &mut engine).places);
    });
    assert!(boxed > 500, "only {boxed} problems had an implied bound");
}

#[test]
fn a_far_bound_does_not_hide_a_near_one_in_its_row() {
    let planted = Planted {
        rows: vec![vec![(0, 1.0), (1, 1.0)]],
        ranges: vec![(-INF, 10.0)],
        bounds: vec![(-1e18, INF), (-5.0, INF)],
        costs: vec![1.0, 0.0],
        value: 15.0,
    };
    let high = boxed_goal(&planted.problem()).bounds[0].high;
    assert!((15.0..16.0).contains(&high), "the implied bound is {high}");
}

/// Three rows and three columns that no rule can shrink.
fn core() -> Planted {
    let rows = [[1.0, 2.0, 2.0], [2.0, 1.0, 2.0], [2.0, 2.0, 1.0]];
    Planted {
        rows: rows.iter().map(|row| row.iter().copied().enumerate().collect()).collect(),
        ranges: vec![(-INF, 20.0); 3],
        bounds: vec![(0.0, 9.0); 3],
        costs: vec![10.0, 12.0, 12.0],
        value: 136.0,
    }
}

/// Adds columns, as bounds and cost, and rows to the core. Presolve must leave this height and
/// width, and restore an optimal basis.
#[track_caller]
fn assert_leaves(size: (usize, usize), columns: &[(Range, f64)], rows: &[(&[f64], Range)]) {
    let mut planted = core();
    for &(bounds, cost) in columns {
        planted.bounds.push(bounds);
        planted.costs.push(cost);
    }
    for &(entries, range) in rows {
        planted.rows.push(entries.iter().copied().enumerate().collect());
        planted.ranges.push(range);
    }
    let problem = planted.problem();
    let rest = presolve(&problem).problem();
    assert_eq!((rest.height(), rest.width()), size);
    assert_optimal(&problem, &presolved_basis(&problem));
}

#[test]
fn the_core_stays_whole() {
    assert_leaves((3, 3), &[], &[]);
}

#[test]
fn a_row_that_always_holds_or_has_one_entry_goes() {
    assert_leaves((3, 3), &[], &[(&[1.0, 1.0, -1.0], (-9.0, 18.0))]);
    assert_leaves((3, 3), &[], &[(&[0.0, -2.0], (-6.0, INF))]);
}

#[test]
fn a_column_that_is_fixed_or_pushed_one_way_goes() {
    let row: &[f64] = &[1.0, 1.0, 1.0, 1.0];
    assert_leaves((4, 3), &[((2.0, 2.0), 5.0)], &[(row, (-INF, 12.0))]);
    assert_leaves((4, 3), &[((2.0, 4.0), -5.0)], &[(row, (-INF, 12.0))]);
}

#[test]
fn a_row_that_leaves_no_room_goes_with_its_columns() {
    let columns = [((0.0, 5.0), 1.0), ((0.0, 5.0), 7.0), ((0.0, 5.0), 2.0)];
    assert_leaves((3, 3), &columns, &[(&[0.0, 0.0, 0.0, 1.0, 2.0, 3.0], (-INF, 0.0))]);
}

#[test]
fn a_slack_column_becomes_its_rows_range() {
    assert_leaves((4, 3), &[((0.0, 3.0), 1.0)], &[(&[1.0, 1.0, 1.0, 1.0], (11.0, 11.0))]);
}

#[test]
fn a_column_that_its_rows_keep_in_bounds_is_substituted() {
    assert_leaves((3, 3), &[((0.0, INF), -1.0)], &[(&[1.0, 1.0, 1.0, -1.0], (0.0, 0.0))]);
}

#[test]
fn an_equality_of_two_columns_merges_them() {
    let link: &[f64] = &[1.0, 0.0, 0.0, -2.0];
    let cap: &[f64] = &[0.0, 1.0, 1.0, 1.0];
    assert_leaves((4, 3), &[((1.0, 2.0), 1.0)], &[(link, (0.0, 0.0)), (cap, (-INF, 9.0))]);
}

#[test]
fn the_dual_loses_the_row_of_an_absolute_value_unless_its_bound_matters() {
    for (least, height) in [(0.0, 3), (1.0, 4)] {
        let mut planted = core();
        planted.bounds.push((least, INF));
        planted.costs.push(-1.0);
        // The new column is at least |x0 - x1 - 2|.
        planted.rows.push(vec![(0, 1.0), (1, -1.0), (3, 1.0)]);
        planted.rows.push(vec![(0, 1.0), (1, -1.0), (3, -1.0)]);
        planted.ranges.extend([(2.0, INF), (-INF, 2.0)]);
        let problem = planted.problem();
        let dual = Dual::new(&problem);
        assert_eq!(presolve(&dual.problem).problem().height(), height);
        assert_optimal(&problem, &dual.complement(&problem, &presolved_basis(&dual.problem)));
    }
}

/// One row of many bounded columns has a dual with as many rows, which presolve cannot remove.
#[test]
fn a_knapsack_is_not_replaced_by_its_dual() {
    let knapsack = Planted {
        rows: vec![(0..1000).map(|j| (j, 1.0)).collect()],
        ranges: vec![(-INF, 10.0)],
        bounds: vec![(0.0, 1.0); 1000],
        costs: vec![1.0; 1000],
        value: 10.0,
    };
    assert!(!suits_dual(&knapsack.problem()));
}
