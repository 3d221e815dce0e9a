//! Finds every variable's number on one side of a basis, and compares it with its interval.

use super::super::dictionary::data_error;
use super::super::dictionary::{Float, hash, size, zero};
use super::super::problem::{Engine, Interval, Side};
use super::number::{Number, exactly};
use super::system::System;
use super::vertex::Vertex;

/// A plain sum decides nothing if it is nearer to an end than this share of its possible terms.
const CLOSE: f64 = 1e-9;
/// The share of the objective, or of one, by which a number may be moved to meet its mark.
const LEEWAY: f64 = 2e-10;
/// If doubts can move the inputs by this share, the basis may be singular as it was meant.
const SHAKY: f64 = 1e-3;
/// One random perturbation may cancel by chance where it matters. Two seldom do.
const PROBES: u64 = 2;

/// One side's numbers, by variable. One that only error or doubt parts from its mark (see
/// `Number::mark`) is reported as that mark.
pub struct Reading<T> {
    pub side: Side,
    /// Each number, rounded and moved into its interval.
    pub values: Vec<T>,
    /// What that took off. For a violation it is the excess.
    pub rests: Vec<T>,
    /// The variables that lie outside their intervals.
    pub violations: Vec<usize>,
    /// The doubt of each variable's mark, and of an output's terms. Empty if nothing was violated.
    pub doubts: Vec<f64>,
    /// Whether the doubts move the inputs by more than `SHAKY`.
    pub is_shaky: bool,
}

impl<T: Float> Reading<T> {
    /// It is `None` if the basis is too near to singular, or a number too large, to tell.
    pub fn new(
        vertex: &Vertex<T>,
        basis: &mut dyn Engine<T>,
        side: Side,
        interval: impl Fn(usize) -> Interval<T>,
    ) -> Option<Self> {
        let mut system = System::new(vertex, side, &interval);
        system.start(basis);
        system.refine(basis)?;
        let (values, close) = plain_outputs(&system, interval);
        if !close.is_empty() {
            system.track(close);
            system.refine(basis)?;
        }

        let rests = vec![zero(); values.len()];
        let mut reading =
            Self { side, values, rests, violations: vec![], doubts: vec![], is_shaky: false };
        reading.compare(&system, std::iter::repeat(0.0));
        if !reading.violations.is_empty() {
            reading.allow_for_doubts(basis, &mut system);
        }
        let objective = system.numbers().find(|number| number.variable == vertex.objective);
        (objective.map_or(0.0, |number| number.error(0.0)) <= reading.leeway()).then_some(reading)
    }

    pub fn number(&self, variable: usize) -> T {
        self.values[variable] + self.rests[variable]
    }

    /// How far a variable has to rise to reach `end`.
    pub fn distance(&self, variable: usize, end: T) -> f64 {
        (end - self.values[variable] - self.rests[variable]).to_f64()
    }

    /// The most that any number may be moved to meet its mark.
    pub fn leeway(&self) -> f64 {
        LEEWAY * size(self.number(self.values.len() - 1)).max(1.0)
    }

    pub fn excuse(&mut self, variable: usize) {
        self.rests[variable] = zero();
        self.violations.retain(|&other| other != variable);
    }

    /// Takes the system's numbers, each of which may be moved by its allowance to meet its mark.
    fn compare(&mut self, system: &System<T>, allowances: impl Iterator<Item = f64>) {
        let resolution = system.resolution();
        self.violations.clear();
        for (number, allowance) in system.numbers().zip(allowances) {
            let Number { variable, interval: Interval { low, high }, sum, .. } = *number;
            let (mark, offset) = (number.mark(), number.offset());
            let is_at_mark = number.is_held || size(offset) <= number.error(resolution) + allowance;
            let is_outside = if offset < zero() { mark <= low } else { mark >= high };
            (self.values[variable], self.rests[variable]) = if is_at_mark {
                (mark, zero())
            } else if is_outside {
                self.violations.push(variable);
                (mark, offset)
            } else {
                (sum.value(), sum.minus(sum.value()))
            };
        }
    }

    /// Finds how far the doubts of the data can move each number, and compares again.
    ///
    /// It follows random perturbations of the data, so it may fall short but does not exaggerate.
    fn allow_for_doubts(&mut self, basis: &mut dyn Engine<T>, system: &mut System<T>) {
        let mut doubts = vec![0.0; self.values.len()];
        for number in system.numbers() {
            doubts[number.variable] = data_error(number.mark());
        }
        system.for_each_entry(|input, entry, output| {
            doubts[output.variable] += data_error(entry) * size::<f64>(input.sum.value());
        });
        let mut reach: Vec<f64> = system.numbers().map(|number| doubts[number.variable]).collect();
        for seed in 1..=PROBES {
            let perturb = |&Number { variable, is_held, .. }: &Number<T>| {
                let share = hash(seed, variable) as i64 as f64 / i64::MAX as f64;
                Number::new(variable, is_held, exactly(T::from(share * doubts[variable])))
            };
            let inputs = system.inputs.iter().map(perturb).collect();
            let outputs = system.outputs.iter().map(perturb).collect();
            let mut probe = System { inputs, outputs, ..*system };
            probe.start(basis);
            for (reach, effect) in reach.iter_mut().zip(probe.numbers()) {
                *reach += size::<f64>(effect.sum.value());
            }
        }
        let limit = SHAKY * system.largest_input();
        self.is_shaky = reach[..system.inputs.len()].iter().any(|&reach| reach > limit);
        self.doubts = doubts;
        let leeway = if self.is_shaky { 0.0 } else { self.leeway() };
        self.compare(system, reach.iter().map(|reach| reach.min(leeway)));
    }
}

/// Plain floats suffice for the outputs that are not tracked, unless they come close to an end.
/// This gives them by variable, and lists the close ones.
fn plain_outputs<T: Float>(
    system: &System<T>,
    interval: impl Fn(usize) -> Interval<T>,
) -> (Vec<T>, Vec<Number<T>>) {
    let System { vertex, side, .. } = *system;
    let mut values = vec![zero(); vertex.objective + 1];
    let mut close = vec![];
    let plain_sum = plain_sums(system);
    let (_, outputs) = vertex.inputs_and_outputs(side);
    for variable in outputs.filter(|&v| !vertex.always_tracks(side, v)) {
        let (sum, margin) = plain_sum(variable);
        let Interval { low, high } = interval(variable).rounded();
        values[variable] = T::from(sum);
        if !(low + margin < sum && sum < high - margin) {
            close.push(Number::new(variable, vertex.holds(side, variable), interval(variable)));
        }
    }
    (values, close)
}

/// Gives any output in plain floats, with a margin for its rounding.
fn plain_sums<'a, T: Float>(system: &System<'a, T>) -> impl Fn(usize) -> (f64, f64) + 'a {
    let System { vertex, side, .. } = *system;
    // For each column, its value on the primal side and its sum on the dual.
    let mut columns = vec![0.0; vertex.problem.width()];
    let mut terms = 0.0;
    for input in &system.inputs {
        let value: f64 = input.sum.value();
        if side == Side::Primal {
            columns[input.variable] = value;
            terms += value.abs();
        } else {
            let row = vertex.row(input.variable);
            row.add_to(&mut columns, -value);
            terms += value.abs() * row.largest();
        }
    }
    move |v| match side {
        Side::Primal => (vertex.row(v).dot(&columns), CLOSE * terms * vertex.row(v).largest()),
        Side::Dual => (columns[v], CLOSE * terms),
    }
}
