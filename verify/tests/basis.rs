//! The ways to keep a basis, which are not public.

use crate::oracles::vertices::solve_equations;
use crate::private::library::check;
use crate::private::library::problem::{Interval, Problem, Row};
use crate::private::library::sparse::crash::crash_basis;
use crate::private::library::sparse::factors::{Exchange, Factors, Singular, ZERO_TOLERANCE};
use crate::private::library::sparse::inverses::{EtaFile, Inverse};
use crate::private::library::sparse::lists::{Entry, Lists, to_dense, to_sparse};
use crate::private::library::sparse::lu::Lu;
use crate::private::library::sparse::ranking::Ranking;
use crate::private::library::sparse::reid::{Reduction, Reid};
use crate::private::library::sparse::steps::SparseEngine;
use crate::problems::{draw, ratios};
use crate::sparse::least_change_to_sort;
use crate::{assert_close, for_seeds};
use rand::prelude::*;
use std::cell::Cell;
use std::rc::Rc;

fn every_kind() -> [Box<dyn Factors>; 5] {
    [
        Box::<Lu>::default(),
        Box::new(Reid::new(Reduction::Improved)),
        Box::new(Reid::new(Reduction::Original)),
        Box::<EtaFile>::default(),
        Box::<Inverse>::default(),
    ]
}

/// One column a variable, and the variables that form B.
struct Matrix {
    columns: Vec<Vec<i64>>,
    basic: Vec<usize>,
}

impl Matrix {
    /// The identity, followed by other columns.
    fn new(height: usize, others: impl Iterator<Item = Vec<i64>>) -> Self {
        let unit = |k| (0..height).map(|i| i64::from(i == k)).collect();
        Self {
            columns: (0..height).map(unit).chain(others).collect(),
            basic: (0..height).collect(),
        }
    }

    fn height(&self) -> usize {
        self.columns[0].len()
    }

    fn factor(&self, factors: &mut dyn Factors) -> Result<(), Singular> {
        let mut lists = Lists::default();
        for column in &self.columns {
            lists.add_list(&entries(column));
        }
        factors.factor(&lists, self.height(), &self.basic)
    }

    fn solved_column(&self, factors: &mut dyn Factors, entering: usize) -> Vec<Entry> {
        let mut column = entries(&self.columns[entering]);
        factors.solve(&mut column, ZERO_TOLERANCE);
        column
    }

    fn exchange(&mut self, factors: &mut dyn Factors, exchange: Exchange, column: &[Entry]) {
        factors.solve_transposed(&mut vec![(exchange.leaving, 1.0)], ZERO_TOLERANCE);
        factors.replace(exchange, column);
        self.basic.retain(|&variable| variable != exchange.leaving);
        self.basic.push(exchange.entering);
    }

    fn basic_columns(&self) -> Vec<Vec<i64>> {
        self.basic.iter().map(|&variable| self.columns[variable].clone()).collect()
    }

    fn basic_rows(&self) -> Vec<Vec<i64>> {
        let row = |i: usize| self.basic.iter().map(|&variable| self.columns[variable][i]).collect();
        (0..self.height()).map(row).collect()
    }

    fn assert_solved_by(&self, factors: &mut dyn Factors, rng: &mut StdRng) {
        let right = sparse_column(rng, self.height(), 0.3);

        let mut x = entries(&right);
        factors.solve(&mut x, 0.0);
        assert!(x.iter().all(|(variable, _)| self.basic.contains(variable)));
        let x = to_dense(&x, self.columns.len());
        let x: Vec<f64> = self.basic.iter().map(|&variable| x[variable]).collect();
        assert_near(&x, &eliminate(&self.basic_rows(), &right).unwrap());

        let mut y = entries(&right).iter().map(|&(k, value)| (self.basic[k], value)).collect();
        factors.solve_transposed(&mut y, 0.0);
        let expected = eliminate(&self.basic_columns(), &right).unwrap();
        assert_near(&to_dense(&y, self.height()), &expected);
    }
}

fn entries(column: &[i64]) -> Vec<Entry> {
    to_sparse(0.0, &column.iter().map(|&value| value as f64).collect::<Vec<_>>())
}

/// Some entries are a thousand times larger, so that Reid's update must exchange rows.
fn sparse_column(rng: &mut StdRng, height: usize, share: f64) -> Vec<i64> {
    let values = [1, -1, 2, -3, 5, 1000];
    let mut entry = |_| if rng.random_bool(share) { *values.choose(rng).unwrap() } else { 0 };
    (0..height).map(&mut entry).collect()
}

/// Solves the equations in exact fractions.
fn eliminate(rows: &[Vec<i64>], right: &[i64]) -> Option<Vec<f64>> {
    let equations = rows.iter().zip(right).map(|(row, &sum)| ratios(&[row, &[sum][..]].concat()));
    Some(solve_equations(equations.collect())?.iter().map(|value| value.to_f64()).collect())
}

/// Within 1e-7 of the largest expected value.
fn assert_near(got: &[f64], expected: &[f64]) {
    let unit = 100.0 * expected.iter().fold(1.0, |size, value| value.abs().max(size));
    for (got, expected) in got.iter().zip(expected) {
        assert_close(got / unit, expected / unit);
    }
}

#[test]
fn after_any_updates_solves_agree_with_dense_elimination() {
    for mut factors in every_kind() {
        let factors = &mut *factors;
        for_seeds(25, |rng| {
            let height = rng.random_range(1..=11);
            let mut matrix = Matrix::new(height, (0..40).map(|_| sparse_column(rng, height, 0.3)));
            matrix.factor(factors).unwrap();
            for entering in height..height + 40 {
                let column = matrix.solved_column(factors, entering);
                let largest = column.iter().fold(0.0, |top, &(_, entry)| entry.abs().max(top));
                let sound = column.iter().filter(|&&(_, entry)| entry.abs() > 1e-3 * largest);
                if let Some(&(leaving, pivot)) = sound.choose(rng) {
                    matrix.exchange(factors, Exchange { entering, leaving, pivot }, &column);
                    if factors.is_singular() || rng.random_bool(0.05) {
                        matrix.factor(factors).unwrap();
                    }
                    matrix.assert_solved_by(factors, rng);
                }
            }
        });
    }
}

#[test]
fn a_chain_that_spans_many_blocks_of_ranks_is_solved() {
    // Column k is e(k) - e(k + 1), so the solution for e(from) - e(to) is 1 on from..to.
    let height = 5000;
    let mut columns = Lists::default();
    for k in 0..height {
        columns.add_list(&[(k, 1.0), (k + 1, -1.0)][..2.min(height - k)]);
    }
    let mut lu = Lu::default();
    lu.factor(&columns, height, &(0..height).collect::<Vec<_>>()).unwrap();
    for (from, to) in [(3, 4), (1000, 1100), (0, 4999), (4000, 4097), (63, 2049)] {
        let mut x = vec![(from, 1.0), (to, -1.0)];
        lu.solve(&mut x, 0.0);
        x.sort_by_key(|&(variable, _)| variable);
        assert_eq!(x, (from..to).map(|k| (k, 1.0)).collect::<Vec<_>>());
    }
}

#[test]
fn factors_wear_out_before_their_updates_take_much_memory() {
    // Column k is e(k) - e(k + 1). Each exchange cuts the last link off that chain, and appends all
    // the others to L, where the solves of later exchanges hardly meet them.
    let height = 2000;
    let mut columns = Lists::default();
    for k in 0..height {
        columns.add_list(&[(k, 1.0), (k + 1, -1.0)][..2.min(height - k)]);
    }
    for k in 0..height {
        columns.add_list(&[(k, 1.0)]);
    }
    let mut lu = Lu::default();
    lu.factor(&columns, height, &(0..height).collect::<Vec<_>>()).unwrap();
    let mut appended = 0;
    for leaving in (0..height - 1).rev() {
        let mut row = vec![(leaving, 1.0)];
        lu.solve_transposed(&mut row, 0.0);
        let mut column = vec![(leaving, 1.0)];
        lu.solve(&mut column, 0.0);
        lu.replace(Exchange { entering: height + leaving, leaving, pivot: 1.0 }, &column);
        appended += row.len();
        if lu.is_slow() {
            break;
        }
    }
    assert!(appended < 100 * height, "{appended} entries");
}

/// Counts the entries of the vectors that its solves give.
struct CountingLu {
    lu: Lu,
    entries: Rc<Cell<usize>>,
}

impl Factors for CountingLu {
    fn factor(&mut self, columns: &Lists, height: usize, basic: &[usize]) -> Result<(), Singular> {
        self.lu.factor(columns, height, basic)
    }

    fn solve(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        self.lu.solve(vector, tiny);
        self.entries.set(self.entries.get() + vector.len());
    }

    fn solve_transposed(&mut self, vector: &mut Vec<Entry>, tiny: f64) {
        self.lu.solve_transposed(vector, tiny);
        self.entries.set(self.entries.get() + vector.len());
    }

    fn replace(&mut self, exchange: Exchange, column: &[Entry]) {
        self.lu.replace(exchange, column);
    }

    fn is_slow(&self) -> bool {
        self.lu.is_slow()
    }

    fn is_singular(&self) -> bool {
        false
    }
}

/// The values are the first columns, and their distances from the points the others.
fn isotonic_fit(points: &[i64]) -> Problem<'static> {
    let n = points.len();
    let at_least = |low: i64| Interval::between(low as f64, f64::INFINITY);
    let mut problem = Problem { bounds: vec![at_least(0); 2 * n], ..Problem::default() };
    problem.costs = [vec![0.0; n], vec![-1.0; n]].concat();
    for j in 1..n {
        problem.rows.push(Row::sparse(&[(j - 1, -1.0), (j, 1.0)]));
        problem.ranges.push(at_least(0));
    }
    for (j, &point) in points.iter().enumerate() {
        for sign in [1, -1] {
            problem.rows.push(Row::sparse(&[(j, sign as f64), (n + j, 1.0)]));
            problem.ranges.push(at_least(sign * point));
        }
    }
    problem
}

#[test]
fn an_isotonic_fit_leaves_its_poor_crash_basis_early() {
    for_seeds(3, |rng| {
        let points = draw(rng, 3000, 0..=1_000_000_000);
        let problem = isotonic_fit(&points);
        assert!(crash_basis(&problem).is_some());
        let entries = Rc::new(Cell::new(0));
        let factors = Box::new(CountingLu { lu: Lu::default(), entries: entries.clone() });
        let best =
            check::solve(&problem, &mut SparseEngine::with_factors(&problem, factors)).unwrap();
        assert_eq!(-best.value, least_change_to_sort(&points) as f64);
        assert!(entries.get() < 600 * points.len(), "{} entries", entries.get());
    });
}

#[test]
fn a_basis_of_any_rank_or_size_is_mended_with_unit_columns() {
    for_seeds(300, |rng| {
        let mut factors = every_kind().into_iter().choose(rng).unwrap();
        let height = rng.random_range(1..=9);
        let count = height + rng.random_range(0..=2) - 1;
        let mut column = |_| sparse_column(rng, height, 0.35).iter().map(|a| a % 10).collect();
        let mut matrix = Matrix::new(height, (0..count).map(&mut column));
        matrix.basic = (height..height + count).collect();
        let is_invertible =
            count == height && eliminate(&matrix.basic_rows(), &vec![0; height]).is_some();
        let result = matrix.factor(&mut *factors);
        assert_eq!(result.is_ok(), is_invertible);
        if let Err(Singular { variables, rows }) = result {
            matrix.basic.retain(|variable| !variables.contains(variable));
            matrix.basic.extend(rows);
            matrix.factor(&mut *factors).unwrap();
        }
        matrix.assert_solved_by(&mut *factors, rng);
    });
}

#[test]
fn the_rank_one_update_of_the_worked_example() {
    // The inverse is [[1, 2, 3], [-2, 3, 1], [4, -3, -2]]. The last column is never read.
    let mut columns = Lists::default();
    for column in [[3, 0, 6], [5, 14, -11], [7, 7, -7], [0, 0, 0]] {
        columns.add_list(&to_sparse(0.0, &column.map(|entry| f64::from(entry) / 21.0)));
    }
    let mut inverse = Inverse::default();
    inverse.factor(&columns, 3, &[0, 1, 2]).unwrap();
    inverse.replace(Exchange { entering: 3, leaving: 2, pivot: 2.0 }, &entries(&[-4, 2, 2]));
    let rows = [(0, [9.0, -4.0, -1.0]), (1, [-6.0, 6.0, 3.0]), (3, [2.0, -1.5, -1.0])];
    for (variable, expected) in rows {
        let mut row = vec![(variable, 1.0)];
        inverse.solve_transposed(&mut row, 0.0);
        for (got, expected) in to_dense(&row, 3).into_iter().zip(expected) {
            assert_close(got, expected);
        }
    }
}

#[test]
fn the_improved_reduction_never_moves_more_singletons_and_sometimes_fewer() {
    let mut fewer = 0;
    for_seeds(3000, |rng| {
        let height = rng.random_range(2..=30);
        let share = rng.random_range(0.02..0.3);
        let mut columns: Vec<_> = (0..height)
            .map(|k| [sparse_column(rng, k, share), vec![7], vec![0; height - 1 - k]].concat())
            .collect();
        let position = rng.random_range(0..height);
        let mut spike = sparse_column(rng, height, share);
        spike[position] += i64::from(rng.random_bool(0.5));
        columns.push(spike);

        let (entering, leaving) = (2 * height, height + position);
        let [improved, original] = [Reduction::Improved, Reduction::Original].map(|reduction| {
            let mut reid = Reid::new(reduction);
            let mut matrix = Matrix::new(height, columns.iter().cloned());
            matrix.basic = (height..entering).collect();
            matrix.factor(&mut reid).unwrap();
            let column = matrix.solved_column(&mut reid, entering);
            if let Some(&(_, pivot)) = column.iter().find(|&&(variable, _)| variable == leaving) {
                matrix.exchange(&mut reid, Exchange { entering, leaving, pivot }, &column);
            }
            reid.singleton_moves()
        });
        assert!(improved <= original, "{improved} against {original}");
        fewer += usize::from(improved < original);
    });
    assert!(fewer > 100, "only {fewer}");
}

#[test]
fn a_ranking_finds_the_highest_score_after_any_changes() {
    for_seeds(200, |rng| {
        let count = *[1, 15, 16, 17, 300, 5000].choose(rng).unwrap();
        let mut ranking = Ranking::new(count);
        let mut scores = vec![0.0; count];
        for _ in 0..50 {
            for _ in 0..rng.random_range(0..4) {
                let item = rng.random_range(0..count);
                scores[item] = *[0.0, 1.0, 2.0, 3.5, f64::INFINITY, f64::NAN].choose(rng).unwrap();
                ranking.set(item, scores[item]);
            }
            let top = scores.iter().copied().fold(0.0, f64::max);
            let best = ranking.best();
            assert_eq!(best.map(|item| scores[item]), (top > 0.0).then_some(top));
            if let Some(item) = best {
                scores[item] = 0.0;
                ranking.set(item, 0.0);
            }
        }
    });
}
