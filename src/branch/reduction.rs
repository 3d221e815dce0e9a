//! Finds a basis of short vectors for a lattice, by the method of Lenstra, Lenstra and Lovász.

use super::budget::Budget;
use super::numbers::exact_dot;

/// Two vectors are swapped if that shrinks the first one's squared height to this share.
const SHRINK: f64 = 0.9;
/// Rounding could make the swaps go round in a circle, so there are this many for each pair at
/// most.
const STEPS_A_PAIR: usize = 100;
/// The weights are let apart by this factor at a time, which keeps the numbers in between small.
const STAGE: f64 = 1e4;

#[derive(Clone)]
pub struct Lattice {
    pub vectors: Vec<Vec<f64>>,
    /// For each vector, how its multiple in a point follows from those of the first basis.
    pub coordinates: Vec<Vec<f64>>,
    /// What the square of each entry adds to a squared length.
    weights: Vec<f64>,
}

/// The part of a vector that is orthogonal to those before it.
struct Height {
    vector: Vec<f64>,
    square: f64,
}

impl Lattice {
    /// The vectors begin with the entries of an identity matrix.
    pub fn reduced(vectors: Vec<Vec<f64>>, weights: &[f64], budget: &Budget) -> Self {
        let mut lattice = Self { coordinates: identity(vectors.len()), vectors, weights: vec![] };
        let mut spread = 1.0;
        while lattice.weights != weights {
            spread *= STAGE;
            let mut next = lattice.clone();
            next.weights =
                weights.iter().map(|weight| weight.clamp(1.0 / spread, spread)).collect();
            next.reduce(budget);
            if !next.is_exact() {
                break;
            }
            lattice = next;
        }
        lattice
    }

    /// Whether the coordinates are still the inverse of the vectors, so that no point is lost.
    fn is_exact(&self) -> bool {
        self.vectors.iter().zip(identity(self.vectors.len())).all(|(vector, unit)| {
            let products = self.coordinates.iter().map(|coordinate| exact_dot(coordinate, vector));
            products.eq(unit.into_iter().map(Some))
        })
    }

    fn reduce(&mut self, budget: &Budget) {
        let mut heights: Vec<Height> = vec![];
        for _ in 0..STEPS_A_PAIR * self.vectors.len().pow(2) {
            let k = heights.len();
            if k == self.vectors.len() || budget.is_late() {
                return;
            }
            for (l, earlier) in heights.iter().enumerate().rev() {
                let multiple = self.lean(&self.vectors[k], earlier).round();
                if multiple != 0.0 {
                    self.subtract(k, l, multiple);
                }
            }
            let mut vector = self.vectors[k].clone();
            let mut lean = 0.0;
            for earlier in &heights {
                lean = self.lean(&vector, earlier);
                add_multiple(&mut vector, -lean, &earlier.vector);
            }
            let square = self.dot(&vector, &vector);
            match heights.last() {
                Some(previous) if square < (SHRINK - lean * lean) * previous.square => {
                    self.vectors.swap(k - 1, k);
                    self.coordinates.swap(k - 1, k);
                    heights.pop();
                }
                _ => heights.push(Height { vector, square }),
            }
        }
    }

    /// Takes a multiple of vector `l` from vector `k`. The same point then needs more of vector
    /// `l`.
    fn subtract(&mut self, k: usize, l: usize, multiple: f64) {
        let (earlier, later) = self.vectors.split_at_mut(k);
        add_multiple(&mut later[0], -multiple, &earlier[l]);
        let (earlier, later) = self.coordinates.split_at_mut(k);
        add_multiple(&mut earlier[l], multiple, &later[0]);
    }

    /// How many times `height` the vector goes in that direction.
    fn lean(&self, vector: &[f64], height: &Height) -> f64 {
        self.dot(vector, &height.vector) / height.square
    }

    fn dot(&self, p: &[f64], q: &[f64]) -> f64 {
        p.iter().zip(q).zip(&self.weights).map(|((p, q), weight)| p * q * weight).sum()
    }
}

pub fn identity(size: usize) -> Vec<Vec<f64>> {
    (0..size).map(|k| (0..size).map(|l| f64::from(u8::from(k == l))).collect()).collect()
}

fn add_multiple(sums: &mut [f64], multiple: f64, terms: &[f64]) {
    for (sum, term) in sums.iter_mut().zip(terms) {
        *sum += multiple * term;
    }
}
