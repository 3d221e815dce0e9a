//! No cut removes an integer point. Cuts are private, so their files are compiled here once more.

#[allow(dead_code, unused_imports, clippy::duplicate_mod)]
#[path = "../../../src"]
mod library {
    pub mod check;
    pub mod dictionary;
    pub mod problem;
    pub mod simplex;
    pub mod branch {
        pub mod budget;
        pub mod combination;
        pub mod lp;
        pub mod numbers;
        pub mod program;
        pub mod propagate;
        pub mod cuts {
            pub mod cover;
            pub mod polish;
            pub mod rounding;
            pub mod separator;
        }
    }
}

use self::library::branch::budget::{Budget, Limits};
use self::library::branch::cuts::separator::Separator;
use self::library::branch::lp::Lp;
use self::library::branch::program::{Column, Linear, Program};
use self::library::dictionary::AccurateSum;
use self::library::problem::{Interval, Status};
use super::grid;
use crate::for_seeds;
use rand::prelude::*;

/// The exact sum of the terms at `x`, less the limit.
fn excess(terms: &[(usize, f64)], x: &[f64], limit: f64) -> f64 {
    let mut sum = AccurateSum::new(-limit);
    for &(j, a) in terms {
        sum.add_product(a, x[j]);
    }
    sum.value()
}

/// Columns take the values `low..low + count`, and the last `continuous` those between them too.
fn random_program(rng: &mut StdRng, n: usize, low: f64, count: usize, size: i64) -> Program {
    let continuous = rng.random_range(0..=2);
    let mut program = Program { columns: vec![], bounds: vec![], rows: vec![], origin: vec![] };
    for j in 0..n {
        let cost = f64::from(rng.random_range(-3..=9));
        program.columns.push(Column {
            cost,
            integer: j + continuous < n,
            is_derived: false,
            source: None,
        });
        program.bounds.push(Interval { low, high: low + count as f64 - 1.0 });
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
        let high = excess(&terms, &point, 0.0);
        let low = if rng.random_bool(0.2) { high } else { f64::NEG_INFINITY };
        program.rows.push(Linear { terms, range: Interval { low, high }, is_cut: false });
    }
    program
}

fn allows(program: &Program, x: &[f64]) -> bool {
    program.rows.iter().all(|row| row.range.excess(excess(&row.terms, x, 0.0)) == 0.0)
}

#[test]
fn cuts_keep_every_integer_point() {
    let budget = Budget::new(Limits::NONE);
    let mut checked = 0;
    for_seeds(1000, |rng| {
        let (n, count) = *[(9, 2), (6, 3), (4, 5)].choose(rng).unwrap();
        let shapes = [(0.0, 1), (-1.0, 1), (1e6, 1), (1e4, 1000), (0.0, 1 << 20), (0.0, 1 << 42)];
        let (low, size) = *shapes.choose(rng).unwrap();
        let mut program = random_program(rng, n, low, count, size);
        let points: Vec<_> = grid(n, low, count).filter(|x| allows(&program, x)).collect();
        // Later rounds build on the cuts of earlier ones.
        for _ in 0..4 {
            let mut lp = Lp::new(program.relaxed());
            if lp.run(f64::NEG_INFINITY, &budget) != Some(Status::Optimal) {
                break;
            }
            for mut cut in Separator::new(&program, &lp.point()).cuts(&lp, &budget) {
                assert!(points.iter().all(|x| excess(&cut.terms, x, cut.limit) <= 0.0));
                checked += 1;
                cut.terms.sort_by_key(|&(j, _)| j);
                let range = Interval { high: cut.limit, ..Interval::FREE };
                program.rows.push(Linear { terms: cut.terms, range, is_cut: true });
            }
        }
    });
    assert!(checked > 5000, "only {checked} cuts were made");
}
