//! Iterative refinement: solve roughly, find what is left over accurately, and solve for that.

use super::super::dictionary::{Float, size, zero};
use super::super::given::{Basis, Problem, on_best_cpu};
use super::number::{Number, exactly};
use super::side::Side;

/// Refinement ends at the latest when its changes are this share of one, or of the largest input.
pub const RESOLUTION: f64 = 1e-39;
/// This is enough for a basis that gains one digit a round.
const MOST_ROUNDS: usize = 60;

/// The numbers of one side that are followed accurately. Inputs that are not among them are zero.
pub struct System<'a, T: Float> {
    problem: &'a Problem<'a, T>,
    side: Side,
    /// The inputs come first.
    pub numbers: Vec<Number<T>>,
    pub inputs: usize,
    /// What the inputs are worth at their costs. On the dual side it is zero.
    pub objective: Number<T>,
}

impl<'a, T: Float> System<'a, T> {
    /// Gives the held inputs their values, and solves once for the others.
    pub fn new(
        problem: &'a Problem<'a, T>,
        basis: &mut dyn Basis<T>,
        side: Side,
        numbers: Vec<Number<T>>,
    ) -> Self {
        let inputs = numbers.partition_point(|n| side.inputs(problem).contains(&n.variable));
        let level = |input: &Number<T>| if input.is_held { input.interval.low } else { zero() };
        let levels: Vec<T> = numbers[..inputs].iter().map(level).collect();
        let objective = Number::new(usize::MAX, false, exactly(zero()));
        let mut system = Self { problem, side, numbers, inputs, objective };
        system.advance(&levels);
        system.advance(&system.solve(basis));
        system
    }

    /// Most vertices are clear after one round. A number at or near its mark takes all the digits.
    pub fn refine(mut self, basis: &mut dyn Basis<T>) -> Option<Self> {
        for _ in 0..MOST_ROUNDS {
            self.advance(&self.solve(basis));
            for number in self.numbers.iter_mut().chain([&mut self.objective]) {
                number.corrections += number.change;
            }
            let inputs = self.numbers[..self.inputs].iter().map(|input| input.sum.value());
            let margin = RESOLUTION * largest::<f64>(inputs).min(1.0);
            let has_value = self.objective.change == 0.0 || self.objective.is_clear();
            if has_value && self.numbers.iter().all(Number::is_clear)
                || self.numbers.iter().all(|number| number.is_known_within(margin))
            {
                return Some(self);
            }
        }
        None
    }

    /// Roughly the steps of the inputs that bring the held outputs to their values.
    fn solve(&self, basis: &mut dyn Basis<T>) -> Vec<T> {
        let (inputs, outputs) = self.numbers.split_at(self.inputs);
        let held = outputs.iter().filter(|output| output.is_held);
        let gap = |output: &Number<T>| -output.sum.plus(-output.interval.low).value::<T>();
        let largest = largest(held.clone().map(gap));
        if !largest.is_normal() {
            return vec![zero(); inputs.len()];
        }
        // A solver may drop tiny numbers, so it is given the gaps scaled to about one.
        let unit = T::from(largest.log2().floor().min(1000.0).exp2());
        let range = self.side.outputs(self.problem);
        let mut gaps = vec![zero(); range.len()];
        for output in held {
            gaps[output.variable - range.start] = gap(output) / unit;
        }
        let (steps, factor) = match self.side {
            Side::Primal => (basis.solve(&gaps), unit),
            Side::Dual => (basis.solve_transposed(&gaps), -unit),
        };
        let first = self.side.inputs(self.problem).start;
        inputs.iter().map(|input| factor * steps[input.variable - first]).collect()
    }

    /// Adds the steps to the inputs, and their effects to the outputs.
    fn advance(&mut self, steps: &[T]) {
        for number in self.numbers.iter_mut().chain([&mut self.objective]) {
            number.sum.tidy();
            number.change = 0.0;
        }
        if steps.iter().any(|&step| step != zero()) {
            for (input, &step) in self.numbers.iter_mut().zip(steps) {
                input.add_product(T::from(1.0), step);
                if let Some(&cost) = self.problem.costs.get(input.variable) {
                    self.objective.add_product(cost, step);
                }
            }
            on_best_cpu::<T, _>(
                #[inline(always)]
                |_| self.for_each_entry(|k, output, entry| output.add_product(entry, steps[k])),
            );
        }
    }

    /// Visits the position of an input, an output, and the entry that leads from one to the other.
    #[inline(always)]
    pub fn for_each_entry(&mut self, mut visit: impl FnMut(usize, &mut Number<T>, T)) {
        let (side, width) = (self.side, self.problem.width());
        let variables: Vec<usize> = self.numbers.iter().map(|number| number.variable).collect();
        let (rows, columns): (Vec<usize>, Vec<usize>) =
            (0..variables.len()).partition(|&k| variables[k] >= width);
        let mut positions = vec![None; width];
        for &k in &columns {
            positions[variables[k]] = Some(k as u32);
        }
        for i in rows {
            let row = &self.problem.rows[variables[i] - width];
            let mut meet = |k: usize, entry: T| match side {
                _ if entry == zero() => {}
                Side::Primal => visit(k, &mut self.numbers[i], entry),
                Side::Dual => visit(i, &mut self.numbers[k], -entry),
            };
            // Walk whichever list is shorter.
            if columns.len() < row.stored() {
                columns.iter().for_each(|&k| meet(k, row.entry(variables[k])));
            } else {
                row.for_each(|j, entry| positions[j].map_or((), |k| meet(k as usize, entry)));
            }
        }
    }
}

pub fn largest<T: Float>(values: impl Iterator<Item = T>) -> f64 {
    values.map(size).fold(0.0, f64::max)
}
