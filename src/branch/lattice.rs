//! Finds directions in which the feasible region is thin, and makes them integers to branch on.
//!
//! No split of `x` or `y` ever settles `2x − 2y + z = 1` with `z = 0`, but one split of `x − y` does.
//! Such sums come from a reduced basis of the integer lattice, in a norm that makes a step long if
//! it soon leaves a row's range (Aardal, Hurkens and Lenstra, "Solving a system of linear
//! Diophantine equations with lower and upper bounds on the variables"). Any whole sum of integers
//! is an integer, so rounding here can cost time, but no point.

use super::super::given::Interval;
use super::budget::Budget;
use super::lp::Lp;
use super::numbers::is_whole;
use super::program::{Column, Linear, Program, Terms, is_fixed, span};

/// An integer with a longer range than this takes too long to try value by value.
const WIDE: f64 = 30.0;
/// Longer ranges count as this long.
const WIDEST: f64 = 100.0;
/// An equation's range counts as this long.
const THINNEST: f64 = 1e-4;
/// Reducing a basis takes about the fourth power of this.
const MOST_COLUMNS: usize = 64;
/// Two vectors are swapped if that shrinks the first one's squared height to this share.
const SHRINK: f64 = 0.9;
/// A direction with a larger coefficient is too fine for the relaxation.
const LARGEST_COEFFICIENT: f64 = 1e7;
/// From this size on, a float keeps too little of a fraction, so the origin is moved.
const FAR: f64 = 1e5;

pub fn reformulate(program: &mut Program, budget: &Budget) {
    centre(program, budget);
    let columns = chosen_columns(program);
    let mut basis = Basis::new(program, &columns);
    basis.reduce(budget);
    for direction in basis.coordinates {
        let terms = columns.iter().copied().zip(direction);
        let mut terms: Terms = terms.filter(|&(_, a)| a != 0.0).collect();
        if terms.len() > 1 && terms.iter().all(|&(_, a)| a.abs() <= LARGEST_COEFFICIENT) {
            terms.push((program.width(), -1.0));
            program.rows.push(Linear { terms, range: Interval::ZERO, is_cut: false });
            program.columns.push(Column { cost: 0.0, integer: true, source: None });
            program.bounds.push(Interval::FREE);
        }
    }
}

/// Moves the origin of the integers that are far from zero at the relaxation's optimum.
fn centre(program: &mut Program, budget: &Budget) {
    let may_be_far = |j: usize| program.bounds[j].low < -FAR || program.bounds[j].high > FAR;
    if !program.integers().any(may_be_far) {
        return;
    }
    let mut lp = Lp::new(program.relaxed());
    lp.run(f64::NEG_INFINITY, budget);
    let x = lp.point();
    let mut centre = vec![0.0; x.len()];
    for j in program.integers().filter(|&j| x[j].abs() > FAR && is_whole(x[j].round())) {
        centre[j] = x[j].round();
    }
    program.shift(&centre);
}

/// The wide integers and, if there is room, the others of equations with unequal coefficients.
fn chosen_columns(program: &Program) -> Vec<usize> {
    let wide: Vec<usize> = program.integers().filter(|&j| span(program.bounds[j]) > WIDE).collect();
    let mut all = wide.clone();
    for row in program.rows.iter().filter(|row| is_fixed(row.range)) {
        if program.is_integral(&row.terms)
            && row.terms.iter().any(|&(j, a)| a.abs() > 1.0 || span(program.bounds[j]) > 1.0)
        {
            all.extend(row.terms.iter().map(|&(j, _)| j));
        }
    }
    all.sort_unstable();
    all.dedup();
    vec![all, wide].into_iter().find(|columns| columns.len() <= MOST_COLUMNS).unwrap_or_default()
}

/// A basis of the integer steps in the chosen columns.
struct Basis {
    /// For each step, how far it moves each of those columns and each of their rows.
    vectors: Vec<Vec<f64>>,
    /// What a unit of each such move adds to a squared length.
    weights: Vec<f64>,
    /// For each step, the sum of columns that counts how often it is taken.
    coordinates: Vec<Vec<f64>>,
}

impl Basis {
    fn new(program: &Program, columns: &[usize]) -> Self {
        let unit = |k: usize| (0..columns.len()).map(|l| f64::from(u8::from(k == l))).collect();
        let coordinates: Vec<Vec<f64>> = (0..columns.len()).map(unit).collect();
        let mut vectors = coordinates.clone();
        let mut widths: Vec<f64> = columns.iter().map(|&j| span(program.bounds[j])).collect();
        for row in &program.rows {
            let mut entries = vec![0.0; columns.len()];
            // The other columns give the chosen ones more room.
            let mut width = span(row.range);
            for &(j, a) in &row.terms {
                match columns.binary_search(&j) {
                    Ok(k) => entries[k] = a,
                    Err(_) => width += a.abs() * span(program.bounds[j]),
                }
            }
            if entries.iter().any(|&entry| entry != 0.0) {
                widths.push(width);
                for (vector, entry) in vectors.iter_mut().zip(entries) {
                    vector.push(entry);
                }
            }
        }
        let weights = widths.iter().map(|width| width.clamp(THINNEST, WIDEST).powi(-2)).collect();
        Self { vectors, weights, coordinates }
    }

    /// The method of Lenstra, Lenstra and Lovász.
    fn reduce(&mut self, budget: &Budget) {
        // The part of each vector that is orthogonal to those before it, and its squared length.
        let mut heights: Vec<(Vec<f64>, f64)> = vec![];
        // Rounding could make the swaps go round in a circle.
        for _ in 0..50 * self.vectors.len().pow(2) {
            let k = heights.len();
            if k == self.vectors.len() || budget.is_late() {
                return;
            }
            let mut height = self.vectors[k].clone();
            let mut lean = 0.0;
            for (l, (earlier, length)) in heights.iter().enumerate().rev() {
                let multiple = (self.dot(&self.vectors[k], earlier) / length).round();
                if multiple != 0.0 {
                    self.subtract(k, l, multiple);
                }
            }
            height.clone_from(&self.vectors[k]);
            for (earlier, length) in &heights {
                lean = self.dot(&height, earlier) / length;
                add_multiple(&mut height, -lean, earlier);
            }
            let length = self.dot(&height, &height);
            match heights.last() {
                Some(&(_, previous)) if length + lean * lean * previous < SHRINK * previous => {
                    self.vectors.swap(k - 1, k);
                    self.coordinates.swap(k - 1, k);
                    heights.pop();
                }
                _ => heights.push((height, length)),
            }
        }
    }

    /// Takes a multiple of step `l` from step `k`. The same point then needs more of step `l`.
    fn subtract(&mut self, k: usize, l: usize, multiple: f64) {
        let (earlier, later) = self.vectors.split_at_mut(k);
        add_multiple(&mut later[0], -multiple, &earlier[l]);
        let (earlier, later) = self.coordinates.split_at_mut(k);
        add_multiple(&mut earlier[l], multiple, &later[0]);
    }

    fn dot(&self, p: &[f64], q: &[f64]) -> f64 {
        p.iter().zip(q).zip(&self.weights).map(|((p, q), weight)| p * q * weight).sum()
    }
}

fn add_multiple(sums: &mut [f64], multiple: f64, terms: &[f64]) {
    for (sum, term) in sums.iter_mut().zip(terms) {
        *sum += multiple * term;
    }
}
