//! A dense tableau whose entries receive several pivots in one pass.
//!
//! One pivot alone loads and stores each entry for a single multiplication. Here an entry stays in
//! a register while it receives all the pivots that are pending.

use super::super::problem::{Side, on_best_cpu};

/// So many pivots make one pass. More would slow the reading of a line.
const BLOCK_PIVOTS: usize = 12;

/// `f32` or `f64`.
pub trait Precision: Copy + Into<f64> {
    fn of(value: f64) -> Self;

    /// Adds `p × q`. It is slow unless it is inlined into `on_best_cpu`, on a CPU with FMA.
    fn accumulate(&mut self, p: Self, q: Self);
}

impl Precision for f32 {
    fn of(value: f64) -> f32 {
        value as f32
    }

    #[inline(always)]
    fn accumulate(&mut self, p: f32, q: f32) {
        *self = p.mul_add(q, *self);
    }
}

impl Precision for f64 {
    fn of(value: f64) -> f64 {
        value
    }

    #[inline(always)]
    fn accumulate(&mut self, p: f64, q: f64) {
        *self = p.mul_add(q, *self);
    }
}

/// Its entries are those of the strips, plus the pending products.
pub struct BlockedMatrix<F, const N: usize> {
    /// A strip holds `N` columns, which should fill four vectors, row after row.
    /// The rows are an even number.
    strips: Vec<Vec<[F; N]>>,
    height: usize,
    /// Each is a row and a column, whose product is to be added.
    pending: Vec<[Vec<F>; 2]>,
}

impl<F: Precision, const N: usize> BlockedMatrix<F, N> {
    /// A matrix of zeros, which may be a little larger than this.
    pub fn new(height: usize, width: usize) -> Self {
        let height = height + height % 2;
        let strip = vec![[F::of(0.0); N]; height];
        Self { strips: vec![strip; (width + N - 1) / N], height, pending: vec![] }
    }

    /// For use before the first pivot.
    pub fn set(&mut self, i: usize, j: usize, entry: F) {
        self.strips[j / N][i][j % N] = entry;
    }

    /// Row `k`, or on the dual side column `k`.
    pub fn line(&self, side: Side, k: usize) -> Vec<F> {
        let mut line: Vec<F> = match side {
            Side::Primal => self.strips.iter().map(|strip| strip[k]).collect::<Vec<_>>().concat(),
            Side::Dual => self.strips[k / N].iter().map(|segment| segment[k % N]).collect(),
        };
        for product in &self.pending {
            add_scaled(&mut line, product[side.other() as usize][k], &product[side as usize]);
        }
        line
    }

    /// Pivots as the dense solver's matrix does, given row `i` and column `j`.
    pub fn pivot(&mut self, i: usize, j: usize, row: &[F], column: &[F]) {
        let zero = F::of(0.0);
        for strip in &mut self.strips {
            strip[i] = [zero; N];
        }
        for segment in &mut self.strips[j / N] {
            segment[j % N] = zero;
        }
        for [row, column] in &mut self.pending {
            row[j] = zero;
            column[i] = zero;
        }
        let inverse = 1.0 / row[j].into();
        let mut terms: Vec<F> = row.iter().map(|&entry| F::of(-entry.into() * inverse)).collect();
        let mut factors = column.to_vec();
        terms[j] = F::of(inverse);
        factors[i] = F::of(1.0);
        self.pending.push([terms, factors]);
        if self.pending.len() == BLOCK_PIVOTS {
            on_best_cpu::<f64>(
                #[inline(always)]
                || self.add_pending(),
            );
        }
    }

    /// A solve spends its time here. Two rows at a time share each load of a term.
    #[inline(always)]
    fn add_pending(&mut self) {
        let mut factors = vec![[F::of(0.0); BLOCK_PIVOTS]; self.height];
        for (p, [_, column]) in self.pending.iter().enumerate() {
            for (factors, &entry) in factors.iter_mut().zip(column) {
                factors[p] = entry;
            }
        }
        let mut terms = [[F::of(0.0); N]; BLOCK_PIVOTS];
        for (s, strip) in self.strips.iter_mut().enumerate() {
            for (terms, [row, _]) in terms.iter_mut().zip(&self.pending) {
                terms.copy_from_slice(&row[s * N..][..N]);
            }
            for (pair, factors) in strip.chunks_exact_mut(2).zip(factors.chunks_exact(2)) {
                let mut sums = [pair[0], pair[1]];
                for (p, terms) in terms.iter().enumerate() {
                    add_scaled_inline(&mut sums[0], factors[0][p], terms);
                    add_scaled_inline(&mut sums[1], factors[1][p], terms);
                }
                pair.copy_from_slice(&sums);
            }
        }
        self.pending.clear();
    }
}

pub fn add_scaled<F: Precision>(sums: &mut [F], factor: F, terms: &[F]) {
    on_best_cpu::<f64>(
        #[inline(always)]
        || add_scaled_inline(sums, factor, terms),
    );
}

#[inline(always)]
fn add_scaled_inline<F: Precision>(sums: &mut [F], factor: F, terms: &[F]) {
    for k in 0..sums.len().min(terms.len()) {
        sums[k].accumulate(factor, terms[k]);
    }
}
