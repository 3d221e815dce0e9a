//! The swap on the dictionary's entries, which keeps the lengths of its lines up to date.
//!
//! It solves row `i` for the variable of column `j`, and substitutes that everywhere:
//!
//! ```text
//! [ A    u ]        [ A   0 ]   [ u ]
//! [ vᵀ   d ]   →    [ 0   0 ] + [ 1 ] [ −vᵀ/d   1/d ]
//! ```
//!
//! The product's column holds its *factors*, and its row its *terms*.

use super::super::dictionary::{Float, zero};
use super::super::problem::{Cpu, LANES, Side, on_best_cpu};
use super::line::{Line, square};
use super::matrix::Matrix;
use super::strips::{Block, Factors};
use std::mem;

/// A row's dot product is summed in this many parts, which fill one vector.
const PARTS: usize = 4;
/// Columns of about this height are always listed: speed matters less there than clean zeros.
const SHORT: usize = 24;

/// Working space for a swap.
#[derive(Clone)]
pub struct Scratch<T> {
    /// The blocks of terms that are not all zeros, each with its strip.
    terms: Vec<(usize, Block<T>)>,
    /// The factors with their zeros.
    spread: Vec<T>,
    /// Each row's dot product with the terms. Between swaps these are zeros.
    row_dots: Vec<[f64; PARTS]>,
    /// Swaps cross the strips to and fro, so that each starts on what the last one left in the cache.
    backwards: bool,
}

impl<T: Float> Scratch<T> {
    pub fn new(height: usize) -> Self {
        let row_dots = vec![[0.0; PARTS]; height];
        Self { terms: vec![], spread: vec![zero(); height], row_dots, backwards: false }
    }
}

impl<T: Float> Matrix<T> {
    /// `row` and `column` are row `i` and column `j` as they were read. They are used up.
    pub fn swap(&mut self, i: usize, j: usize, row: &mut Line<T>, column: &mut Line<T>) {
        let pivot = self.get(i, j);
        self.forget_cross(i, j, row, column);
        // The pivot gives way to 1 among the factors, and to −1 in the row that becomes the terms.
        column.set(i, T::from(1.0));
        row.set(j, T::from(-1.0));
        self.strips.clear_column(j);
        self.strips.block_mut(i, j / LANES).lanes[j % LANES] = T::from(-1.0);
        on_best_cpu::<T, _>(
            #[inline(always)]
            |cpu| {
                self.take_terms(i, -pivot);
                if self.measured == Some(Side::Dual) {
                    self.add_measuring_rows(cpu, column, row.squared_length / square(pivot));
                } else {
                    self.add_measuring_columns(cpu, column);
                }
            },
        );
    }

    /// Makes the lengths what they are once row `i` and column `j` are zeros.
    fn forget_cross(&mut self, i: usize, j: usize, row: &Line<T>, column: &Line<T>) {
        let by_rows = self.measured == Some(Side::Dual);
        let (cleared, crossing) = if by_rows { (i, column) } else { (j, row) };
        for entry in crossing.entries() {
            self.lengths[entry.index] -= square(entry.value);
        }
        self.lengths[cleared] = 0.0;
    }

    /// Moves row `i` out of the matrix, and divides it to make the terms.
    #[inline(always)]
    fn take_terms(&mut self, i: usize, divisor: T) {
        let Scratch { terms, backwards, .. } = &mut self.scratch;
        terms.clear();
        for k in 0..self.strips.count() {
            if let Some(mut block) = self.strips.nonzero_block(i, k) {
                *self.strips.block_mut(i, k) = Block::zeros();
                for entry in &mut block.lanes {
                    *entry = *entry / divisor;
                }
                terms.push((k, block));
            }
        }
        *backwards = !*backwards;
        if *backwards {
            terms.reverse();
        }
    }

    /// Adds the product, and updates the columns' lengths on the way.
    #[inline(always)]
    fn add_measuring_columns(&mut self, cpu: Cpu, column: &Line<T>) {
        let factors = factors(column, &mut self.scratch.spread);
        for &(k, terms) in &self.scratch.terms {
            let mut dots = [0.0; LANES];
            self.strips.add_product(cpu, k, factors, terms, |_, factor, old| {
                for (dot, entry) in dots.iter_mut().zip(&old.lanes) {
                    *dot = cpu.mul_add(entry.to_f64(), factor.to_f64(), *dot);
                }
            });
            let lengths = &mut self.lengths[k * LANES..][..LANES];
            for lane in 0..LANES {
                lengths[lane] += growth(terms.lanes[lane], dots[lane], column.squared_length);
            }
        }
    }

    /// The same, with the rows' lengths.
    #[inline(always)]
    fn add_measuring_rows(&mut self, cpu: Cpu, column: &Line<T>, squared_terms: f64) {
        let factors = factors(column, &mut self.scratch.spread);
        let row_dots = &mut self.scratch.row_dots[..];
        for &(k, terms) in &self.scratch.terms {
            self.strips.add_product(cpu, k, factors, terms, |row, _, old| {
                let mut dots = row_dots[row];
                for (lane, (entry, term)) in old.lanes.iter().zip(&terms.lanes).enumerate() {
                    let dot = &mut dots[lane % PARTS];
                    *dot = cpu.mul_add(entry.to_f64(), term.to_f64(), *dot);
                }
                row_dots[row] = dots;
            });
        }
        for factor in column.entries() {
            let dot = mem::take(&mut row_dots[factor.index]).iter().sum();
            self.lengths[factor.index] += growth(factor.value, dot, squared_terms);
        }
    }
}

/// If most of the column is nonzero, it is written out in `spread`, which has its full height.
fn factors<'a, T: Float>(column: &'a Line<T>, spread: &'a mut [T]) -> Factors<'a, T> {
    if 2 * column.entries().len() <= spread.len() + SHORT {
        return Factors::Few(column.entries());
    }
    spread.fill(zero());
    for factor in column.entries() {
        spread[factor.index] = factor.value;
    }
    Factors::All(spread)
}

/// When a line p gains f q, its squared length gains 2 f (p·q) + f² (q·q).
fn growth<T: Float>(f: T, p_dot_q: f64, q_dot_q: f64) -> f64 {
    2.0 * f.to_f64() * p_dot_q + square(f) * q_dot_q
}
