//! Steepest-edge pricing: the best variable has the largest fault for the length of its edge.
//!
//! In the dual method a *fault* is a basic variable's violation, and its edge is its row of B⁻¹. In
//! the primal method a fault is a nonbasic variable's gain, and its edge is its column.

use super::super::problem::larger;
use super::lists::{Entry, add_to};
use super::ranking::Ranking;

/// Rounding can make an updated weight too small, or negative.
const LEAST_WEIGHT: f64 = 1e-4;

/// Another way for the primal method to choose. Under it, all weights stay 1.
pub type Rule = Box<dyn FnMut(&Ranking) -> Option<usize>>;

pub struct Pricing {
    pub ranking: Ranking,
    pub rule: Option<Rule>,
    /// The squared length of each variable's edge.
    pub weights: Vec<f64>,
    /// The primal method measures lengths in these variables, which were nonbasic at its start.
    pub measured: Vec<bool>,
    /// The image of the pivot's edge under a solve.
    pub image: Vec<Entry>,
    /// The entries by which the images have outgrown the dual method's rows and columns.
    pub overrun: usize,
    /// All zero between updates.
    dense_image: Vec<f64>,
}

impl Pricing {
    pub fn new(count: usize) -> Self {
        Self {
            ranking: Ranking::new(count),
            rule: None,
            weights: vec![1.0; count],
            measured: vec![],
            image: vec![],
            overrun: 0,
            dense_image: vec![0.0; count],
        }
    }

    #[inline(always)]
    pub fn rank(&mut self, variable: usize, fault: f64) {
        self.ranking.set(variable, fault * fault / self.weights[variable]);
    }

    /// The primal method's entering variable.
    pub fn choose(&mut self) -> Option<usize> {
        match &mut self.rule {
            Some(rule) => rule(&self.ranking),
            None => self.ranking.best(),
        }
    }

    /// Forrest and Goldfarb's update. The edge of each variable in `line` loses a multiple of the
    /// pivot's edge, which has this `weight` and passes to `heir`. So its new length follows from
    /// the dot product of the two, which `overlap` reads off the image.
    #[inline(always)]
    pub fn update(
        &mut self,
        line: &[Entry],
        pivot: f64,
        weight: f64,
        heir: usize,
        overlap: impl Fn(usize, &[f64]) -> f64,
    ) {
        add_to(&mut self.dense_image, &self.image, 1.0);
        let inverse = 1.0 / pivot;
        for &(variable, entry) in line {
            let multiple = entry * inverse;
            let change =
                multiple * (multiple * weight - 2.0 * overlap(variable, &self.dense_image));
            self.weights[variable] = larger(self.weights[variable] + change, LEAST_WEIGHT);
        }
        self.weights[heir] = larger(weight * inverse * inverse, LEAST_WEIGHT);
        for &(index, _) in &self.image {
            self.dense_image[index] = 0.0;
        }
    }
}
