//! Iterative refinement: solve roughly, find what is left over accurately, and solve for that.

use super::super::dictionary::{Float, size, zero};
use super::super::problem::{Engine, Interval, Side, on_best_cpu};
use super::number::Number;
use super::vertex::Vertex;

/// Refinement ends at the latest when its changes are this share of one, or of the largest input.
pub const RESOLUTION: f64 = 1e-39;
/// This is enough for a basis that gains one digit a round.
const MOST_ROUNDS: usize = 60;

/// The numbers of one side that are tracked accurately. Inputs that are not among them are zero.
pub struct System<'a, T: Float> {
    pub vertex: &'a Vertex<'a, T>,
    pub side: Side,
    pub inputs: Vec<Number<T>>,
    pub outputs: Vec<Number<T>>,
}

impl<'a, T: Float> System<'a, T> {
    /// The inputs that may be nonzero and the outputs that are always tracked, all at zero.
    pub fn new(vertex: &'a Vertex<T>, side: Side, interval: impl Fn(usize) -> Interval<T>) -> Self {
        let number = |v: usize| Number::new(v, vertex.holds(side, v), interval(v));
        let may_be_nonzero = |&v: &usize| !vertex.holds(side, v) || interval(v).low != zero();
        let (inputs, outputs) = vertex.inputs_and_outputs(side);
        let inputs = inputs.filter(may_be_nonzero).map(number).collect();
        let outputs = outputs.filter(|&v| vertex.always_tracks(side, v)).map(number).collect();
        Self { vertex, side, inputs, outputs }
    }

    pub fn numbers(&self) -> impl Iterator<Item = &Number<T>> {
        self.inputs.iter().chain(&self.outputs)
    }

    pub fn largest_input(&self) -> f64 {
        largest::<f64>(self.inputs.iter().map(|input| input.sum.value()))
    }

    pub fn resolution(&self) -> f64 {
        RESOLUTION * self.largest_input().min(1.0)
    }

    /// Gives the held inputs their values, and solves once for the others.
    pub fn start(&mut self, basis: &mut dyn Engine<T>) {
        for input in self.inputs.iter_mut().filter(|input| input.is_held) {
            input.step = input.interval.low;
        }
        self.take_steps();
        self.round(basis);
    }

    /// Most vertices are clear after one round. A number at or near its mark takes all the digits.
    /// It is `None` if the rounds do not converge.
    pub fn refine(&mut self, basis: &mut dyn Engine<T>) -> Option<()> {
        for _ in 0..MOST_ROUNDS {
            self.round(basis);
            for number in self.inputs.iter_mut().chain(&mut self.outputs) {
                number.corrections += number.change;
            }
            let resolution = self.resolution();
            if self.numbers().all(Number::is_clear)
                || self.numbers().all(|number| number.is_known_within(resolution))
            {
                return Some(());
            }
        }
        None
    }

    /// Brings further outputs up to date with the inputs, and tracks them from now on.
    pub fn track(&mut self, outputs: Vec<Number<T>>) {
        let tracked = std::mem::replace(&mut self.outputs, outputs);
        self.for_each_entry(|input, entry, output| {
            for &part in input.sum.parts.iter().filter(|&&part| part != 0.0) {
                output.sum.add_product(entry, part);
            }
            output.corrections += size(entry) * input.corrections;
        });
        self.outputs.extend(tracked);
    }

    /// Moves the inputs so that the held outputs come nearer to their values.
    fn round(&mut self, basis: &mut dyn Engine<T>) {
        let (inputs, outputs) = self.vertex.inputs_and_outputs(self.side);
        // The objective is unknown to the solver, and has no gap.
        let mut gaps = vec![zero(); outputs.end.min(self.vertex.objective) - outputs.start];
        let held = || self.outputs.iter().filter(|output| output.is_held);
        // A solver may drop tiny numbers, so a power of two scales the gaps to about one.
        let unit = largest(held().map(Number::offset)).min(1e300).log2().floor().exp2();
        let mut steps = vec![];
        if unit.is_normal() {
            for output in held() {
                gaps[output.variable - outputs.start] = output.offset() / T::from(unit);
            }
            steps = match self.side {
                Side::Primal => basis.solve(&gaps),
                Side::Dual => basis.solve_transposed(&gaps),
            };
        }
        let factor = T::from(if self.side == Side::Primal { -unit } else { unit });
        for input in &mut self.inputs {
            input.step = steps
                .get(input.variable - inputs.start)
                .map_or(zero(), |&s| T::from((factor * s).to_f64()));
        }
        self.take_steps();
    }

    /// Adds the steps to the inputs, and their effects to the outputs.
    fn take_steps(&mut self) {
        for number in self.inputs.iter_mut().chain(&mut self.outputs) {
            number.sum = number.sum.plus(number.step);
            number.sum.tidy();
            number.change = size(number.step);
        }
        if self.inputs.iter().any(|input| input.step != zero()) {
            self.for_each_entry(|input, entry, output| {
                if input.step != zero() {
                    output.sum.add_product(entry, input.step.to_f64());
                    output.change += size(entry) * input.change;
                }
            });
        }
    }

    /// Visits each nonzero entry that leads from an input to an output.
    pub fn for_each_entry(&mut self, mut visit: impl FnMut(&Number<T>, T, &mut Number<T>)) {
        let (vertex, side) = (self.vertex, self.side);
        let (rows, columns) = match side {
            Side::Primal => (&mut self.outputs, &mut self.inputs),
            Side::Dual => (&mut self.inputs, &mut self.outputs),
        };
        // Each column's position in the list, counted from one.
        let mut positions = vec![0u32; vertex.problem.width()];
        for (position, column) in (1..).zip(columns.iter()) {
            positions[column.variable] = position;
        }
        let mut terms = vec![];
        for row in rows {
            let given = vertex.row(row.variable);
            terms.clear();
            // Walk whichever list is shorter.
            if columns.len() < given.stored() {
                terms.extend(columns.iter().map(|column| given.entry(column.variable)).enumerate());
            } else {
                given.for_each(|j, entry| {
                    if positions[j] > 0 {
                        terms.push((positions[j] as usize - 1, entry));
                    }
                });
            }
            on_best_cpu::<T, _>(
                #[inline(always)]
                |_| {
                    for &(k, entry) in terms.iter().filter(|&&(_, entry)| entry != zero()) {
                        let (input, entry, output) = match side {
                            Side::Primal => (&columns[k], entry, &mut *row),
                            Side::Dual => (&*row, -entry, &mut columns[k]),
                        };
                        visit(input, entry, output);
                    }
                },
            );
        }
    }
}

pub fn largest<T: Float>(values: impl Iterator<Item = T>) -> f64 {
    values.map(size).fold(0.0, f64::max)
}
