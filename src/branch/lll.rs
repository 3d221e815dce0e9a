//! Finds a basis of short vectors for a lattice, by the method of Lenstra, Lenstra and Lovász.

use super::limits::Limits;
use super::numbers::{accurate_dot, is_whole};

/// Two vectors are swapped if that shrinks the first one's squared height to this share.
const LOVASZ_FACTOR: f64 = 0.9;
/// Rounding could make the swaps cycle, so there are at most this many steps for each pair.
const STEPS_A_PAIR: usize = 100;
/// The widths are let apart by this factor at a time, which keeps the numbers in between small.
const STAGE_FACTOR: f64 = 100.0;

#[derive(Clone)]
pub struct LatticeBasis {
    /// Each starts with its multiples of the first basis, and may go on with any linear forms in them.
    pub vectors: Vec<Vec<f64>>,
    /// For each vector, how its multiple in a point follows from those of the first basis.
    pub coordinates: Vec<Vec<f64>>,
}

impl LatticeBasis {
    pub fn identity(size: usize) -> Self {
        let unit_vector = |k: usize| (0..size).map(|l| f64::from(k == l)).collect();
        let vectors: Vec<Vec<f64>> = (0..size).map(unit_vector).collect();
        Self { coordinates: vectors.clone(), vectors }
    }

    /// Whether it is the first basis, but for order and signs.
    pub fn is_trivial(&self) -> bool {
        self.coordinates.iter().all(|coordinate| inner_product(coordinate, coordinate) == 1.0)
    }

    /// Reduces it in the norm that divides each entry by its width, as far as floats stay exact.
    pub fn reduced(mut self, widths: &[f64], limits: &Limits) -> Self {
        let mut spread = 1.0;
        let mut stage_widths = vec![];
        while stage_widths != widths {
            spread *= STAGE_FACTOR;
            stage_widths = widths.iter().map(|width| width.clamp(1.0 / spread, spread)).collect();
            let mut next = self.clone();
            next.reduce(&stage_widths, limits);
            if !next.is_exact() {
                break;
            }
            self = next;
        }
        self
    }

    /// Whether the coordinates are still the inverse of the vectors, so that no point is lost.
    fn is_exact(&self) -> bool {
        let size = self.vectors.len();
        let are_whole = |entries: &[f64]| entries[..size].iter().all(|&entry| is_whole(entry));
        let product = |k: usize, l: usize| accurate_dot(&self.coordinates[k], &self.vectors[l]);
        (0..size).all(|k| {
            let is_inverse = (0..size).all(|l| product(k, l).value::<f64>() == f64::from(k == l));
            is_inverse && are_whole(&self.vectors[k]) && are_whole(&self.coordinates[k])
        })
    }

    fn reduce(&mut self, widths: &[f64], limits: &Limits) {
        let scaled = |vector: &[f64]| -> Vec<f64> {
            vector.iter().zip(widths).map(|(entry, width)| entry / width).collect()
        };
        // For each vector so far, the part that is orthogonal to those before it, and its square.
        let mut heights: Vec<(Vec<f64>, f64)> = vec![];
        for _ in 0..STEPS_A_PAIR * self.vectors.len().pow(2) {
            let k = heights.len();
            if k == self.vectors.len() || limits.is_late() {
                return;
            }
            let mut vector = scaled(&self.vectors[k]);
            for (l, (height, square)) in heights.iter().enumerate().rev() {
                let multiple = (inner_product(&vector, height) / square).round();
                if multiple != 0.0 {
                    self.subtract(k, l, multiple);
                    vector = scaled(&self.vectors[k]);
                }
            }
            let mut projection = 0.0;
            for (height, square) in &heights {
                projection = inner_product(&vector, height) / square;
                add_multiple(&mut vector, -projection, height);
            }
            let square = inner_product(&vector, &vector);
            match heights.last() {
                Some((_, previous))
                    if square < (LOVASZ_FACTOR - projection * projection) * previous =>
                {
                    self.vectors.swap(k - 1, k);
                    self.coordinates.swap(k - 1, k);
                    heights.pop();
                }
                _ => heights.push((vector, square)),
            }
        }
    }

    /// Takes a multiple of vector `l` from the later vector `k`. A point then needs more of vector `l`.
    fn subtract(&mut self, k: usize, l: usize, multiple: f64) {
        let (earlier, later) = self.vectors.split_at_mut(k);
        add_multiple(&mut later[0], -multiple, &earlier[l]);
        let (earlier, later) = self.coordinates.split_at_mut(k);
        add_multiple(&mut earlier[l], multiple, &later[0]);
    }
}

fn inner_product(p: &[f64], q: &[f64]) -> f64 {
    p.iter().zip(q).map(|(p, q)| p * q).sum()
}

fn add_multiple(sums: &mut [f64], multiple: f64, terms: &[f64]) {
    for (sum, term) in sums.iter_mut().zip(terms) {
        *sum += multiple * term;
    }
}
