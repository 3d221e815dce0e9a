//! The ways to keep a basis, compiled from their source since they are not public.

use crate::oracles::vertices::solve_equations;
use crate::problems::ratios;
use crate::{assert_close, for_seeds};
use private::basis::Factors;
use private::basis::others::Basis;
use private::storage::{Entry, Vector};
use rand::prelude::*;

#[allow(dead_code)]
#[path = "../../src/sparse"]
mod private {
    pub mod basis;
    pub mod storage;
}

const KINDS: [Basis; 5] =
    [Basis::ImprovedReid, Basis::Reid, Basis::EtaFile, Basis::Inverse, Basis::Afresh];

type Matrix = Vec<Vec<i64>>; // by column

fn entries(column: &[i64]) -> Vec<Entry> {
    column.iter().map(|&v| v as f64).enumerate().filter(|entry| entry.1 != 0.0).collect()
}

fn factor(factors: &mut dyn Factors, matrix: &Matrix) -> Vec<(usize, usize)> {
    let columns: Vec<_> = matrix.iter().map(|column| entries(column)).collect();
    factors.factor(&columns.iter().map(Vec::as_slice).collect::<Vec<_>>())
}

fn vector(column: &[i64], density: f64) -> Vector {
    let mut v = Vector { density, ..Vector::new(column.len(), 1e-13) };
    v.add(&entries(column), 1.0);
    v
}

// Some entries are a thousand times larger, so that updates must exchange rows.
fn sparse_column(rng: &mut StdRng, m: usize, share: f64) -> Vec<i64> {
    (0..m)
        .map(|_| {
            if rng.random_bool(share) { [1, -1, 2, -3, 5, 1000][rng.random_range(0..6)] } else { 0 }
        })
        .collect()
}

fn unit(m: usize, k: usize) -> Vec<i64> {
    (0..m).map(|i| i64::from(i == k)).collect()
}

fn eliminate(matrix: &Matrix, right: &[i64], transposed: bool) -> Option<Vec<f64>> {
    let row = |i: usize| {
        (0..right.len()).map(move |j| if transposed { matrix[i][j] } else { matrix[j][i] })
    };
    let rows =
        (0..right.len()).map(|i| ratios(&row(i).chain([right[i]]).collect::<Vec<_>>())).collect();
    Some(solve_equations(rows)?.iter().map(|v| v.to_f64()).collect())
}

fn assert_solves(factors: &mut dyn Factors, matrix: &Matrix, rng: &mut StdRng) {
    for transposed in [false, true] {
        let right = sparse_column(rng, matrix.len(), 0.3);
        let (mut v, expected) = (
            vector(&right, rng.random_range(0.0..0.3)),
            eliminate(matrix, &right, transposed).unwrap(),
        );
        if transposed {
            factors.btran(&mut v)
        } else {
            factors.ftran(&mut v, false)
        }
        let size = expected.iter().fold(1.0, |size, v| v.abs().max(size));
        v.value
            .iter()
            .zip(expected)
            .for_each(|(got, expected)| assert_close(got / size / 100.0, expected / size / 100.0));
        assert!(
            (0..matrix.len())
                .all(|i| v.index.iter().filter(|&&k| k == i).count()
                    == usize::from(v.value[i] != 0.0))
        );
    }
}

#[test]
fn after_any_updates_solves_agree_with_dense_elimination() {
    for kind in KINDS {
        for_seeds(25, |rng| {
            let (m, mut factors) = (rng.random_range(1..=11), kind.factors());
            let mut matrix: Matrix = (0..m).map(|k| unit(m, k)).collect();
            assert!(factor(&mut *factors, &matrix).is_empty());
            for _ in 0..40 {
                let column = sparse_column(rng, m, 0.3);
                let mut solved = vector(&column, 0.0);
                factors.ftran(&mut solved, true);
                let largest = solved.iter().fold(0.0, |top, entry| entry.1.abs().max(top));
                if let Some((slot, _)) =
                    solved.iter().filter(|entry| entry.1.abs() > 1e-3 * largest).choose(rng)
                {
                    matrix[slot] = column;
                    if factors.update(slot, &solved).is_none() || rng.random_bool(0.05) {
                        assert!(factor(&mut *factors, &matrix).is_empty());
                    }
                    assert_solves(&mut *factors, &matrix, rng);
                }
            }
        });
    }
}

#[test]
fn a_singular_basis_is_mended_with_unit_columns() {
    for_seeds(300, |rng| {
        let (m, mut factors) = (rng.random_range(1..=9), KINDS.choose(rng).unwrap().factors());
        let mut matrix: Matrix =
            (0..m).map(|_| sparse_column(rng, m, 0.35).iter().map(|v| v % 10).collect()).collect();
        let missing = factor(&mut *factors, &matrix);
        assert_eq!(missing.is_empty(), eliminate(&matrix, &vec![0; m], false).is_some());
        missing.into_iter().for_each(|(slot, row)| matrix[slot] = unit(m, row));
        assert!(factor(&mut *factors, &matrix).is_empty());
        assert_solves(&mut *factors, &matrix, rng);
    });
}

#[test]
fn the_rank_one_update_of_the_worked_example() {
    // B⁻¹ = [[1, 2, 3], [−2, 3, 1], [4, −3, −2]], so B = [[3, 5, 7], [0, 14, 7], [6, −11, −7]] / 21.
    let columns = [[3, 0, 6], [5, 14, -11], [7, 7, -7]]
        .map(|column| entries(&column).into_iter().map(|(i, v)| (i, v / 21.0)).collect::<Vec<_>>());
    let mut factors = Basis::Inverse.factors();
    assert!(factors.factor(&[&columns[0], &columns[1], &columns[2]]).is_empty());
    factors.update(2, &vector(&[-4, 2, 2], 0.0)).unwrap();
    for (k, expected) in
        [[9.0, -4.0, -1.0], [-6.0, 6.0, 3.0], [2.0, -1.5, -1.0]].into_iter().enumerate()
    {
        let mut row = vector(&unit(3, k), 0.0);
        factors.btran(&mut row);
        row.value.into_iter().zip(expected).for_each(|(got, expected)| assert_close(got, expected));
    }
}

#[test]
fn the_improved_reduction_never_moves_more_singletons_and_sometimes_fewer() {
    let mut fewer = 0;
    for_seeds(3000, |rng| {
        let (m, share) = (rng.random_range(2..=30), rng.random_range(0.02..0.3));
        let upper: Matrix = (0..m)
            .map(|k| [sparse_column(rng, k, share), vec![7], vec![0; m - 1 - k]].concat())
            .collect();
        let (slot, mut spike) = (rng.random_range(0..m), sparse_column(rng, m, share));
        spike[slot] += i64::from(rng.random_bool(0.5));
        let [improved, original] = [Basis::ImprovedReid, Basis::Reid].map(|kind| {
            let (mut factors, mut solved) = (kind.factors(), vector(&spike, 0.0));
            factor(&mut *factors, &upper);
            factors.ftran(&mut solved, true);
            (solved.value[slot] != 0.0)
                .then(|| factors.update(slot, &solved).map(|_| factors.counts().1))
        });
        assert!(improved <= original, "{improved:?} against {original:?}");
        fewer += usize::from(improved < original);
    });
    assert!(fewer > 100, "only {fewer}");
}
