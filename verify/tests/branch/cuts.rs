//! No cut removes an integer point. Cuts are private, so their files are compiled here once more.

#[allow(dead_code, unused_imports, clippy::duplicate_mod)]
#[path = "../../../src"]
mod library {
    pub mod check;
    pub mod dictionary;
    pub mod problem;
    pub mod ratio_test;
    pub mod simplex;
    pub mod branch {
        pub mod cuts;
        pub mod inequality;
        pub mod limits;
        pub mod numbers;
        pub mod program;
        pub mod relaxation;
        pub mod rounding;
    }
}

use self::library::branch::cuts::separate_cuts;
use self::library::branch::limits::Limits;
use self::library::branch::numbers::SplitSum;
use self::library::branch::program::Program;
use self::library::branch::relaxation::{NodeStatus, Relaxation};
use self::library::problem::{Interval, Problem, Row};
use super::grid;
use crate::for_seeds;
use rand::prelude::*;

/// The exact sum of the row at `x`, less the limit.
fn excess(row: &Row, x: &[f64], limit: f64) -> f64 {
    let products: Vec<_> = row.terms().map(|(j, a)| (a, x[j])).collect();
    SplitSum::new(-limit).plus(&products).rounded
}

/// Columns take the values `low..low + count`, and the last `continuous` those between them too.
fn random_program(rng: &mut StdRng, n: usize, low: f64, count: usize, size: i64) -> Program {
    let continuous = rng.random_range(0..=2);
    let mut problem = Problem::default();
    for _ in 0..n {
        problem.costs.push(f64::from(rng.random_range(-3..=9)));
        problem.bounds.push(Interval { low, high: low + count as f64 - 1.0 });
    }
    let point: Vec<f64> = (0..n).map(|_| low + rng.random_range(0..count) as f64).collect();
    for _ in 0..rng.random_range(1..=5) {
        let density = rng.random_range(0.3..1.0);
        let mut terms = vec![];
        for j in 0..n {
            let a = rng.random_range(-3..=9) * size + rng.random_range(0..size.min(5));
            let big_m = if size == 1 && rng.random_bool(0.1) { -1_000_000 } else { 1 };
            if a != 0 && rng.random_bool(density) {
                terms.push((j, (big_m * a) as f64));
            }
        }
        let row = Row::sparse(&terms);
        let high = excess(&row, &point, 0.0);
        let low = if rng.random_bool(0.2) { high } else { f64::NEG_INFINITY };
        problem.rows.push(row);
        problem.ranges.push(Interval { low, high });
    }
    Program::new(problem, (0..n).map(|j| j + continuous < n).collect())
}

fn allows(problem: &Problem, x: &[f64]) -> bool {
    let mut rows = problem.rows.iter().zip(&problem.ranges);
    rows.all(|(row, range)| range.excess(excess(row, x, 0.0)) == 0.0)
}

#[test]
fn cuts_keep_every_integer_point() {
    let limits = Limits::new();
    let mut checked = 0;
    for_seeds(2000, |rng| {
        let (n, count) = *[(9, 2), (6, 3), (4, 5)].choose(rng).unwrap();
        let shapes = [(0.0, 1), (-1.0, 1), (1e6, 1), (1e4, 1000), (0.0, 1 << 20), (0.0, 1 << 42)];
        let (low, size) = *shapes.choose(rng).unwrap();
        let program = random_program(rng, n, low, count, size);
        let points: Vec<_> = grid(n, low, count).filter(|x| allows(&program.problem, x)).collect();
        let mut relaxation = Relaxation::new(program.problem.clone());
        // Later rounds build on the cuts of earlier ones.
        for _ in 0..4 {
            let status = relaxation.solve(&program.problem.bounds, f64::NEG_INFINITY, &limits);
            let NodeStatus::Optimal(optimum) = status else { break };
            let cuts = separate_cuts(&program, &optimum.x, &limits);
            for cut in &cuts {
                assert!(points.iter().all(|x| excess(&cut.row, x, cut.limit) <= 0.0));
            }
            checked += cuts.len();
            relaxation.add_cuts(cuts);
        }
    });
    assert!(checked > 2000, "only {checked} cuts were made");
}
