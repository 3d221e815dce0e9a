//! Finds every variable's number on one side of a basis, and compares it with its interval.

use super::super::dictionary::{Float, hash, size, zero};
use super::super::given::{Basis, Interval};
use super::doubt::doubt;
use super::number::{Number, exactly};
use super::side::Side;
use super::system::{System, largest};
use super::vertex::Vertex;

/// A plain sum decides nothing if it is nearer to an end than this share of its possible terms.
const CLOSE: f64 = 1e-9;
/// The share of the objective, or of one, by which a number may be moved to meet its mark.
const LEEWAY: f64 = 2e-10;
/// If doubts can move the inputs by this share, the basis may be singular as it was meant.
const SHAKY: f64 = 1e-3;
/// One random perturbation may cancel by chance where it matters. Two seldom do.
const PROBES: u64 = 2;

/// A number that only error or doubt parts from its mark is reported as that mark.
pub struct Reading<T> {
    pub side: Side,
    pub values: Vec<T>,
    /// What rounding took off each value that was followed accurately.
    rests: Vec<f64>,
    pub objective: T,
    pub violations: Vec<Violation<T>>,
    /// The doubt of each variable's mark and, for an output, its terms. Violations call for it.
    pub doubts: Vec<f64>,
    pub is_shaky: bool,
}

#[derive(Clone, Copy)]
pub struct Violation<T> {
    pub variable: usize,
    pub end: T,
    /// How far it lies above that end of its interval, or below it if negative.
    pub excess: f64,
}

impl<T: Float> Reading<T> {
    /// It is `None` if the basis is too near to singular, or a number too large, to tell.
    pub fn new(
        vertex: &Vertex<T>,
        basis: &mut dyn Basis<T>,
        side: Side,
        interval: impl Fn(usize) -> Interval<T>,
    ) -> Option<Self> {
        let problem = vertex.problem;
        let is_held = |&v: &usize| side.holds(vertex.places[v]);
        let number = |v: usize| Number::new(v, is_held(&v), interval(v));
        let inputs = side.inputs(problem).filter(|v| !is_held(v) || interval(*v).low != zero());
        let held_outputs = side.outputs(problem).filter(is_held);
        let mut numbers: Vec<_> = inputs.chain(held_outputs).map(number).collect();
        let mut system = System::new(problem, basis, side, numbers.clone()).refine(basis)?;

        let count = vertex.places.len();
        let mut reading = Self {
            side,
            values: vec![zero(); count],
            rests: vec![0.0; count],
            objective: zero(),
            violations: vec![],
            doubts: vec![0.0; count],
            is_shaky: false,
        };
        for input in &system.numbers[..system.inputs] {
            reading.values[input.variable] = input.sum.value();
        }
        reading.sum_plainly(vertex, |variable, sum, margin| {
            let Interval { low, high } = interval(variable);
            if !(low.to_f64() + margin < sum && sum < high.to_f64() - margin) {
                numbers.push(number(variable));
            }
        });
        if numbers.len() > system.numbers.len() {
            system = System::new(problem, basis, side, numbers).refine(basis)?;
        }
        reading.compare(vertex, &system, &vec![0.0; system.numbers.len()]);
        if !(system.objective.error() <= reading.leeway() && reading.leeway().is_finite()) {
            return None;
        }
        if !reading.violations.is_empty() {
            let reach = reading.probe(vertex, basis, &mut system);
            reading.is_shaky = largest(reach[..system.inputs].iter().copied())
                > SHAKY * largest(reading.values[side.inputs(problem)].iter().copied());
            if !reading.is_shaky {
                reading.compare(vertex, &system, &reach);
            }
        }
        Some(reading)
    }

    /// How far a variable has to rise to reach `end`.
    pub fn distance(&self, variable: usize, end: T) -> f64 {
        (end - self.values[variable]).to_f64() - self.rests[variable]
    }

    /// The most that any number may be moved to meet its mark.
    pub fn leeway(&self) -> f64 {
        LEEWAY * size(self.objective).max(1.0)
    }

    pub fn excuse(&mut self, Violation { variable, end, .. }: Violation<T>) {
        self.values[variable] = end;
        self.rests[variable] = 0.0;
        self.violations.retain(|violation| violation.variable != variable);
    }

    /// Sums the outputs that are not held in plain floats. Reports each with a margin of error.
    fn sum_plainly(&mut self, vertex: &Vertex<T>, mut report: impl FnMut(usize, f64, f64)) {
        let (side, problem) = (self.side, vertex.problem);
        let inputs: Vec<f64> =
            self.values[side.inputs(problem)].iter().map(|v| v.to_f64()).collect();
        let outputs = side.outputs(problem).filter(|&v| !side.holds(vertex.places[v]));
        let mut record = |variable: usize, sum: f64, terms: f64| {
            self.values[variable] = T::from(sum);
            report(variable, sum, CLOSE * terms);
        };
        if side == Side::Primal {
            let total: f64 = inputs.iter().map(|x| x.abs()).sum();
            for variable in outputs {
                let row = &problem.rows[variable - problem.width()];
                record(variable, row.dot(&inputs), row.largest() * total);
            }
        } else {
            let mut sums = vec![0.0; problem.width()];
            let mut terms = 0.0;
            for (row, &y) in problem.rows.iter().zip(&inputs).filter(|&(_, &y)| y != 0.0) {
                row.add_to(&mut sums, -y);
                terms += row.largest() * y.abs();
            }
            outputs.for_each(|variable| record(variable, sums[variable], terms));
        }
    }

    /// Takes the system's numbers, each of which the doubts of the data may move by its `reach`.
    fn compare(&mut self, vertex: &Vertex<T>, system: &System<T>, reach: &[f64]) {
        let mut objective = system.objective;
        self.violations.clear();
        for (number, reach) in system.numbers.iter().zip(reach) {
            let Number { variable, interval, sum, .. } = *number;
            let (end, excess) = (number.mark(), number.offset());
            if number.is_held || excess.abs() <= number.error() + reach.min(self.leeway()) {
                self.values[variable] = end;
                self.rests[variable] = 0.0;
                objective.add_product(vertex.cost(variable), T::from(-excess));
                continue;
            }
            self.values[variable] = sum.value();
            self.rests[variable] = sum.minus(self.values[variable]);
            if excess < 0.0 && end <= interval.low || excess > 0.0 && end >= interval.high {
                self.violations.push(Violation { variable, end, excess });
            }
        }
        let is_zero = objective.offset().abs() <= objective.error();
        self.objective = if is_zero { zero() } else { objective.sum.value() };
    }

    /// How far the doubts of the data can move each of the system's numbers.
    ///
    /// It follows random perturbations of the data, so it may fall short but does not exaggerate.
    fn probe(
        &mut self,
        vertex: &Vertex<T>,
        basis: &mut dyn Basis<T>,
        system: &mut System<T>,
    ) -> Vec<f64> {
        for number in &system.numbers {
            self.doubts[number.variable] = doubt(number.mark());
        }
        let sizes: Vec<f64> =
            system.numbers.iter().map(|n| size(self.values[n.variable])).collect();
        system.for_each_entry(|k, output, entry| {
            self.doubts[output.variable] += doubt(entry) * sizes[k]
        });
        let mut reach: Vec<f64> = system.numbers.iter().map(|n| self.doubts[n.variable]).collect();
        for seed in 1..=PROBES {
            let perturb = |&Number { variable, is_held, .. }: &Number<T>| {
                let share = hash(seed, variable) as i64 as f64 / i64::MAX as f64;
                Number::new(variable, is_held, exactly(T::from(share * self.doubts[variable])))
            };
            let numbers = system.numbers.iter().map(perturb).collect();
            let effects = System::new(vertex.problem, basis, self.side, numbers).numbers;
            for (reach, effect) in reach.iter_mut().zip(effects) {
                *reach += effect.sum.value::<f64>().abs();
            }
        }
        reach
    }
}
