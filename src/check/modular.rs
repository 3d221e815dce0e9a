//! Solves equations modulo the check's prime, in time that follows their nonzeros and fill-in.
//!
//! It is `dictionary`'s elimination, which scans every unknown for each equation, with a queue in
//! place of the scan and with an order that keeps fill-in small.

use super::super::dictionary::{Terms, modular_dot, modular_power, prime, remainder};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem;

/// The variable numbered `one` is the constant 1.
///
/// Short equations come first, and each is solved for its least used unknown.
pub fn solve_sparse_modulo_prime(mut equations: Vec<Terms<u64>>, one: usize) -> Option<Vec<u64>> {
    let mut expected_uses = vec![0; one + 1];
    for &(j, _) in equations.iter().flatten() {
        expected_uses[j] += 1;
    }
    equations.sort_by_key(Vec::len);
    let mut echelon = Echelon { rows: vec![], row_of: vec![None; one + 1], sums: vec![0; one + 1] };
    for equation in &equations {
        for &(j, _) in equation {
            expected_uses[j] -= 1;
        }
        let f = echelon.reduce(equation);
        let &(j, pivot) =
            f.iter().filter(|&&(j, _)| j != one).min_by_key(|&&(j, _)| expected_uses[j])?;
        // By Fermat's little theorem, this is −1 / pivot.
        let scale = prime() - modular_power(pivot, prime() - 2, prime());
        let others = f.iter().filter(|&&(k, _)| k != j);
        for &(k, _) in others.clone() {
            expected_uses[k] = usize::saturating_add(expected_uses[k], expected_uses[j]);
        }
        echelon.row_of[j] = Some(Reverse(echelon.rows.len()));
        echelon.rows.push((j, others.map(|&(k, a)| (k, a * scale % prime())).collect()));
    }
    let mut x = vec![1; one + 1];
    for (j, f) in echelon.rows.iter().rev() {
        x[*j] = modular_dot(f, &x);
    }
    Some(x)
}

struct Echelon {
    /// Each row gives one unknown in terms of those that no earlier row gives.
    rows: Vec<(usize, Terms<u64>)>,
    /// In a heap of these, the earliest row comes first, and unknowns without a row come last.
    row_of: Vec<Option<Reverse<usize>>>,
    /// The factors of the equation being reduced. Between calls, all are zero.
    sums: Vec<u128>,
}

impl Echelon {
    /// Substitutes the rows into an equation, the earliest first.
    fn reduce(&mut self, equation: &[(usize, u64)]) -> Terms<u64> {
        let mut pending = BinaryHeap::new();
        let mut reduced = vec![];
        let mut multiple = 1;
        let mut terms = equation;
        loop {
            for &(j, a) in mem::take(&mut terms) {
                if self.sums[j] == 0 {
                    pending.push((self.row_of[j], j));
                }
                self.sums[j] += u128::from(multiple * a);
            }
            let (row, j) = match pending.pop() {
                Some(next) => next,
                None => return reduced,
            };
            multiple = remainder(mem::take(&mut self.sums[j]));
            match row {
                _ if multiple == 0 => {}
                Some(Reverse(row)) => terms = &self.rows[row].1,
                None => reduced.push((j, multiple)),
            }
        }
    }
}
