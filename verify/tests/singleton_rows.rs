//! Standard form with many rows of one entry, as bounds on the variables give.

use crate::for_seeds;
use crate::problems::{Lp, Verdict, draw};
use cp_simplex::simplex::Simplex;
use rand::prelude::*;

impl Lp {
    fn add_singleton(&mut self, column: usize, entry: i64, limit: i64) {
        let mut row = vec![0; self.c.len()];
        row[column] = entry;
        self.a.push(row);
        self.b.push(limit);
    }
}

/// A column may get no bound, several, or an upper one that equals or crosses a lower one.
fn with_singletons(rng: &mut StdRng) -> Lp {
    let (m, n) = (rng.random_range(0..8), rng.random_range(10..40));
    let a = (0..m).map(|_| draw(rng, n, -3..=3)).collect();
    let mut lp = Lp { a, b: draw(rng, m, -5..=20), c: draw(rng, n, -3..=5) };
    let share_of_lower_bounds = *[0.0, 0.05, 0.3].choose(rng).unwrap();
    for _ in 0..rng.random_range(35..80) {
        let (column, entry) = (rng.random_range(0..n), rng.random_range(1..=7));
        if rng.random_bool(share_of_lower_bounds) {
            lp.add_singleton(column, -entry, rng.random_range(-2..=1));
        } else {
            lp.add_singleton(column, entry, rng.random_range(0..=9));
        }
    }
    lp
}

#[test]
fn every_verdict_is_the_exact_one() {
    let mut verdicts = vec![];
    for_seeds(300, |rng| {
        let lp = with_singletons(rng);
        let truth = lp.truth();
        lp.floats().solve().assert_is(truth);
        verdicts.push(truth);
    });
    assert!(verdicts.contains(&Verdict::Infeasible) && verdicts.contains(&Verdict::Unbounded));
    assert!(verdicts.iter().any(|verdict| matches!(verdict, Verdict::Optimal(_))));
}

#[test]
fn a_second_objective_starts_from_the_true_rows() {
    for_seeds(100, |rng| {
        let mut lp = with_singletons(rng);
        let first = lp.floats();
        let mut solver = Simplex::new(&first.a, &first.b, &first.c);
        first.certify(&solver.solve());
        lp.c = draw(rng, lp.c.len(), -5..=3);
        let second = lp.floats();
        solver.set_objective(&second.c);
        second.certify(&solver.solve()).assert_is(lp.truth());
    });
}

// The best n/2 of the items 1, 2, …, n go in whole.
#[test]
fn a_knapsack_takes_its_best_items() {
    let n = 200;
    let mut lp = Lp { a: vec![vec![1; n]], b: vec![n as i64 / 2], c: (1..=n as i64).collect() };
    (0..n).for_each(|item| lp.add_singleton(item, 3, 3));
    lp.floats().solve().assert_is(Verdict::Optimal((n / 2 + 1..=n).sum::<usize>() as f64));
}

// Only the last item needs a step. Each whole one takes a pivot with its own row, and no more.
#[test]
fn items_that_do_not_fit_take_no_pivot() {
    let n = 400;
    let mut lp = Lp { a: vec![vec![2; n]], b: vec![21], c: (1..=n as i64).collect() };
    for item in 0..n {
        lp.add_singleton(item, 1, 1);
    }
    let lp = lp.floats();
    let mut solver = Simplex::new(&lp.a, &lp.b, &lp.c);
    assert_eq!(solver.solve().unwrap().value, 3955.0 + 390.0 / 2.0);
    assert_eq!(solver.pivots(), 11);
}
