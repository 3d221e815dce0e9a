//! The point and the duals of a basis, seen as the same kind of linear system.
//!
//! Each side gives every variable a number. Its *inputs* fix its *outputs* through the matrix. The
//! basis *holds* some of each at known numbers, and the others follow from them.
//!
//! | Side | Inputs | Outputs | Held |
//! |---|---|---|---|
//! | Primal | columns, `x` | rows, `a x` | nonbasic variables, at a bound |
//! | Dual | rows, `y` | columns, `−yᵀa` | basic variables, at minus their cost |
//!
//! So a variable's number on the dual side, plus its cost, is its reduced cost.

use super::super::dictionary::{Float, size, zero};
use super::super::given::{Basis, Place, Problem, on_best_cpu};
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Primal,
    Dual,
}

impl Side {
    pub fn other(self) -> Self {
        if self == Self::Primal { Self::Dual } else { Self::Primal }
    }

    pub fn holds(self, place: Place) -> bool {
        (place == Place::Basic) == (self == Self::Dual)
    }

    pub fn inputs<T: Float>(self, problem: &Problem<T>) -> Range<usize> {
        let n = problem.width();
        if self == Self::Primal { 0..n } else { n..n + problem.height() }
    }

    pub fn outputs<T: Float>(self, problem: &Problem<T>) -> Range<usize> {
        self.other().inputs(problem)
    }
}

/// The entries of the matrix that lead from some of a side's inputs to some of its outputs.
///
/// Both lists are of variables, in rising order. All vectors here go by position in these lists.
pub struct Block<'a, T: Float> {
    pub problem: &'a Problem<'a, T>,
    pub side: Side,
    pub inputs: &'a [usize],
    pub outputs: &'a [usize],
}

impl<T: Float> Block<'_, T> {
    /// Calls `visit(total of the output, position of the input, entry)` for each entry.
    #[inline(always)]
    pub fn gather<S>(&self, totals: &mut [S], visit: impl Fn(&mut S, usize, T)) {
        on_best_cpu::<T, _>(
            #[inline(always)]
            |_| match self.side {
                Side::Primal => self.for_each(
                    self.outputs,
                    self.inputs,
                    #[inline(always)]
                    |row, column, entry| visit(&mut totals[row], column, entry),
                ),
                Side::Dual => self.for_each(
                    self.inputs,
                    self.outputs,
                    #[inline(always)]
                    |row, column, entry| visit(&mut totals[column], row, -entry),
                ),
            },
        )
    }

    /// For each output, the sum of `measure(entry)` times the input's weight, in plain floats.
    pub fn weigh(&self, weights: &[f64], measure: impl Fn(T) -> f64) -> Vec<f64> {
        let mut totals = vec![0.0; self.outputs.len()];
        self.gather(&mut totals, |total, k, entry| *total += measure(entry) * weights[k]);
        totals
    }

    /// Roughly the change of the inputs that moves the outputs, which are the held ones, by `gaps`.
    pub fn solve(&self, basis: &mut dyn Basis<T>, gaps: &[T]) -> Vec<T> {
        // A solver may drop tiny numbers, so it is given the gaps scaled to about one.
        let largest = gaps.iter().map(|&gap| size(gap)).fold(0.0, f64::max);
        if largest < f64::MIN_POSITIVE {
            return vec![zero(); self.inputs.len()];
        }
        let unit = T::from(largest.log2().floor().min(1000.0).exp2());
        let (inputs, outputs) = (self.side.inputs(self.problem), self.side.outputs(self.problem));
        let mut sums = vec![zero(); outputs.len()];
        for (&variable, &gap) in self.outputs.iter().zip(gaps) {
            sums[variable - outputs.start] = gap / unit;
        }
        let (changes, factor) = match self.side {
            Side::Primal => (basis.solve(&sums), unit),
            Side::Dual => (basis.solve_transposed(&sums), -unit),
        };
        self.inputs.iter().map(|&variable| factor * changes[variable - inputs.start]).collect()
    }

    #[inline(always)]
    fn for_each(&self, rows: &[usize], columns: &[usize], mut visit: impl FnMut(usize, usize, T)) {
        let mut positions = vec![None; self.problem.width()];
        for (position, &j) in columns.iter().enumerate() {
            positions[j] = Some(position as u32);
        }
        for (i, &variable) in rows.iter().enumerate() {
            let row = &self.problem.rows[variable - self.problem.width()];
            // Walk whichever list is shorter.
            if columns.len() < row.stored() {
                for (position, &j) in columns.iter().enumerate() {
                    visit(i, position, row.entry(j));
                }
            } else {
                row.for_each(
                    #[inline(always)]
                    |j, entry| {
                        if let Some(position) = positions[j] {
                            visit(i, position as usize, entry);
                        }
                    },
                );
            }
        }
    }
}
