//! The basis that `auto` guesses, before the final solve can repair it.
//!
//! A wrong guess costs only time, so no answer would show it. These tests therefore call the
//! private files, and prove each guess optimal in exact ratios.

use super::{INF, Planted, Range, assert_complementary};
use crate::for_seeds;
use crate::oracles::vertices::solve_equations;
use crate::private::library::auto::dual::DualProblem;
use crate::private::library::auto::implied::with_implied_bounds;
use crate::private::library::auto::presolve::eliminate_free_columns;
use crate::private::library::problem::{
    BasisStatus, BoundsAndCosts, Engine, Interval, Problem, Row, Status,
};
use crate::private::library::simplex::DenseEngine;
use crate::private::library::sparse::steps::SparseEngine;
use cp_simplex::exact::Ratio;
use rand::prelude::*;
use std::borrow::Cow;

impl Planted {
    fn small(rng: &mut StdRng) -> Self {
        let (height, width) = (rng.random_range(1..=10), rng.random_range(1..=10));
        Self::new(rng, height, width)
    }

    pub(super) fn problem(&self) -> Problem<'static> {
        let interval = |&(low, high): &Range| Interval { low, high };
        Problem {
            rows: self.rows.iter().map(|terms| Row::sparse(terms)).collect(),
            ranges: self.ranges.iter().map(interval).collect(),
            bounds: self.bounds.iter().map(interval).collect(),
            costs: self.costs.clone(),
        }
    }
}

fn optimal_basis(problem: &Problem, data: &BoundsAndCosts) -> Vec<BasisStatus> {
    let mut engine = DenseEngine::new(problem);
    assert!(engine.optimize(problem, data) == Status::Optimal);
    (0..data.costs.len()).map(|variable| engine.basis_status(variable)).collect()
}

/// Each nonbasic variable is one equation in the columns. Their solution must be feasible, and the
/// weights with which they add up to the costs must have the signs of an optimum.
fn assert_optimal(problem: &Problem, statuses: &[BasisStatus]) {
    let n = problem.width();
    let intervals: Vec<Interval> = problem.intervals().collect();
    let entry = |variable: usize, j: usize| match variable.checked_sub(n) {
        Some(i) => problem.rows[i].terms().find(|term| term.0 == j).map_or(0.0, |term| term.1),
        None => f64::from(variable == j),
    };
    let value = |variable: usize| intervals[variable].value_at(statuses[variable]);
    let nonbasic: Vec<usize> =
        (0..statuses.len()).filter(|&v| statuses[v] != BasisStatus::Basic).collect();
    assert_eq!(nonbasic.len(), n);

    let x = solve(nonbasic.iter().map(|&v| ((0..n).map(|j| entry(v, j)).collect(), value(v))));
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
fn an_optimal_basis_of_the_dual_complements_one_of_the_problem() {
    let mut tested = 0;
    for_seeds(3000, |rng| {
        let mut planted = Planted::small(rng);
        // A slack lets one row be missed. It costs no less than the planted dual, so nothing is unbounded.
        let row = planted.rows.choose_mut(rng).unwrap();
        let (bounds, cost) = *[((-1.0, INF), -8.0), ((-INF, 2.0), 8.0)].choose(rng).unwrap();
        row.push((planted.costs.len(), *[-2.0, 1.0].choose(rng).unwrap()));
        planted.bounds.push(bounds);
        planted.costs.push(cost);

        let problem = planted.problem();
        let is_slack = |j: usize| {
            let length = planted.rows.iter().flatten().filter(|term| term.0 == j).count();
            length == 1 && (planted.bounds[j].1 - planted.bounds[j].0).is_infinite()
        };
        let dual = DualProblem::new(&problem, (0..problem.width()).map(is_slack).collect());
        // A fixed multiplier's status does not tell which slack is basic.
        if dual.problem.bounds.iter().all(|bounds| bounds.low < bounds.high) {
            tested += 1;
            let mut engine = DenseEngine::new(&dual.problem);
            assert!(
                engine.optimize(&dual.problem, &dual.problem.bounds_and_costs()) == Status::Optimal
            );
            assert_optimal(&problem, &dual.complement(&engine));
        }
    });
    assert!(tested > 500, "only {tested} problems were tested");
}

#[test]
fn a_basis_that_is_optimal_within_implied_bounds_is_so_without_them() {
    let mut boxed = 0;
    for_seeds(2000, |rng| {
        let problem = Planted::small(rng).problem();
        let data = with_implied_bounds(&problem);
        boxed += usize::from(data.bounds != problem.bounds_and_costs().bounds);
        assert_optimal(&problem, &optimal_basis(&problem, &data));
    });
    assert!(boxed > 500, "only {boxed} problems had an implied bound");
}

#[test]
fn an_optimal_basis_after_presolve_gives_one_of_the_problem() {
    let mut several = 0;
    for_seeds(6000, |rng| {
        let problem = Planted::small(rng).problem();
        let mut reduced = Cow::Borrowed(&problem);
        let pivots = eliminate_free_columns(&mut reduced);
        several += usize::from(pivots.len() > 1);
        let mut engine = SparseEngine::new(&reduced);
        assert!(engine.optimize(&reduced, &reduced.bounds_and_costs()) == Status::Optimal);
        let mut statuses = engine.tableau.vertex.statuses;
        for pivot in pivots {
            assert_eq!(reduced.rows[pivot.row].stored(), 0);
            statuses.swap(pivot.column, problem.width() + pivot.row);
        }
        assert_optimal(&problem, &statuses);
    });
    assert!(several > 300, "only {several} problems lost several columns");
}

/// In a path of flows, either arc at a node keeps the other from being negative, but one bound must stay.
#[test]
fn presolve_keeps_the_bounds_that_make_a_column_free() {
    let planted = Planted {
        rows: (0..7).map(|j| vec![(j, 1.0), (j + 1, -1.0)]).collect(),
        ranges: vec![(0.0, 0.0); 7],
        bounds: vec![(0.0, INF); 8],
        costs: vec![-1.0; 8],
        value: 0.0,
    };
    let problem = planted.problem();
    let mut reduced = Cow::Borrowed(&problem);
    assert_eq!(eliminate_free_columns(&mut reduced).len(), 7);
    assert_eq!(reduced.costs.iter().filter(|&&cost| cost != 0.0).collect::<Vec<_>>(), [&-8.0]);
    planted.assert_solved();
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
    let high = with_implied_bounds(&planted.problem()).bounds[0].high;
    assert!((15.0..16.0).contains(&high), "the implied bound is {high}");
}

/// A column for each edge of a graph is short, as an error term is, but makes the dual taller.
#[test]
fn a_fit_suits_the_dual_and_a_matching_does_not() {
    let problem = |rows: Vec<Vec<(usize, f64)>>, width| {
        let ranges = vec![(1.0, INF); rows.len()];
        Planted {
            rows,
            ranges,
            bounds: vec![(0.0, INF); width],
            costs: vec![-1.0; width],
            value: 0.0,
        }
        .problem()
    };
    let points = (1..=100).map(|i| vec![(0, i as f64), (i, 1.0)]);
    assert!(DualProblem::if_faster(&problem(points.collect(), 101)).is_some());
    let left = (0..10).map(|i| (0..10).map(|j| (10 * i + j, 1.0)).collect());
    let right = (0..10).map(|j| (0..10).map(|i| (10 * i + j, 1.0)).collect());
    assert!(DualProblem::if_faster(&problem(left.chain(right).collect(), 100)).is_none());
}
