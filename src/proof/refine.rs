//! Iterative refinement: solve roughly, find what is left over accurately, and solve for that.

use super::super::dictionary::{Float, size};
use super::super::given::Basis;
use super::side::Block;
use super::sum::Sum;

/// Refinement ends when its steps are this small a share of the values.
pub const RESOLUTION: f64 = 1e-39;
/// The error that remains is taken to be at most this many times the last step.
const CAUTION: f64 = 16.0;
/// The sums' own rounding reaches a value as the solver's does, but is this much smaller.
const FINER: f64 = 1e-25;
/// This is enough for a basis that gains one digit a round.
const MOST_ROUNDS: usize = 50;

/// A number, and a bound on how far rounding in the check may have moved it.
#[derive(Clone, Copy, Default)]
pub struct Estimate {
    pub sum: Sum,
    pub error: f64,
}

impl Estimate {
    pub fn size(&self) -> f64 {
        self.sum.value::<f64>().abs()
    }

    /// Adds `factor` times another estimate.
    #[inline(always)]
    pub fn add_multiple<T: Float>(&mut self, factor: T, other: &Self) {
        for &part in other.sum.parts().iter().filter(|&&part| part != 0.0) {
            self.sum.add_product(factor, T::from(part));
        }
        self.error += size(factor) * other.error;
    }
}

/// The inputs that bring the held outputs to their `targets`, or `None` if the steps do not shrink.
///
/// `start` has the value of each held input, and zero for the others.
pub fn refine<T: Float>(
    held: &Block<T>,
    basis: &mut dyn Basis<T>,
    start: &[T],
    targets: &[T],
) -> Option<Vec<Estimate>> {
    let mut inputs: Vec<Estimate> =
        start.iter().map(|&value| Estimate { sum: Sum::new(value), error: 0.0 }).collect();
    let mut gaps: Vec<Sum> = targets.iter().map(|&target| Sum::new(target)).collect();
    let mut corrected = vec![0.0; inputs.len()];
    let mut steps = start.to_vec();
    for round in 0..MOST_ROUNDS {
        let rough_gaps = narrow(held, &mut gaps, &steps)?;
        steps = held.solve(basis, &rough_gaps);
        for ((input, &step), corrected) in inputs.iter_mut().zip(&steps).zip(&mut corrected) {
            input.sum.add(step);
            input.sum.tidy();
            if round > 0 {
                *corrected += size(step);
            }
            input.error = CAUTION * size(step) + FINER * *corrected;
        }
        if have_settled(&inputs, &steps) && explain(held, &inputs, &rough_gaps) {
            return Some(inputs);
        }
    }
    None
}

/// Takes the effect of the steps off the gaps, and rounds those. It fails on an overflow.
fn narrow<T: Float>(held: &Block<T>, gaps: &mut [Sum], steps: &[T]) -> Option<Vec<T>> {
    if steps.iter().any(|&step| size(step) != 0.0) {
        held.gather(
            gaps,
            #[inline(always)]
            |gap, k, entry| gap.add_product(-entry, steps[k]),
        );
    }
    gaps.iter_mut().for_each(Sum::tidy);
    gaps.iter().map(|gap| Some(gap.value()).filter(|&gap| size(gap).is_finite())).collect()
}

/// Whether each input has all its digits, or else keeps shrinking with its steps, as a zero does.
fn have_settled<T: Float>(inputs: &[Estimate], steps: &[T]) -> bool {
    let scale = inputs.iter().map(Estimate::size).fold(0.0, f64::max).min(1.0);
    inputs.iter().zip(steps).all(|(input, &step)| {
        let vanishes = input.size() <= input.error;
        size(step) <= RESOLUTION * if vanishes { scale } else { input.size() }
    })
}

/// Whether the errors account for the gaps. A solver can overlook a small gap beside large ones.
fn explain<T: Float>(held: &Block<T>, inputs: &[Estimate], gaps: &[T]) -> bool {
    let allowed = |input: &Estimate| input.error + RESOLUTION * input.size();
    let allowances = held.weigh(&inputs.iter().map(allowed).collect::<Vec<f64>>(), size);
    gaps.iter().zip(allowances).all(|(&gap, allowance)| size(gap) <= allowance)
}
