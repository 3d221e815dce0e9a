//! Steepest-edge pricing: the best variable is the most infeasible for the norm of its edge.
//!
//! In the dual method, a basic variable's edge is its row of B⁻¹. In the primal method, a nonbasic
//! variable's edge is its column of the tableau. The update of the norms takes one more solve, of the
//! pivot's own edge. Its result is that edge's *image*.

use super::super::problem::{larger, sparse_dot};
use super::factors::{Exchange, ZERO_TOLERANCE};
use super::lists::{Entry, add_to, squared_norm};
use super::ranking::Ranking;
use super::tableau::SparseTableau;
use super::vertex::SideValues;

/// Rounding can make an updated weight too small, or negative.
const LEAST_WEIGHT: f64 = 1e-4;
/// Errors can also make it grow without end, and an infinite one would hide its variable.
const MOST_WEIGHT: f64 = 1e30;
/// An image is worth its solve while it has at most this many entries for each of the tableau's.
const IMAGE_ENTRIES: usize = 2;
/// Images may overrun that by this many entries a row, since their sizes vary widely.
const MOST_OVERRUN: usize = 30;

/// Another way for the primal method to choose. Under it, all weights stay 1.
pub type EnteringRule = Box<dyn FnMut(&mut Ranking) -> Option<usize>>;

#[derive(Default)]
pub struct Pricer {
    pub ranking: Ranking,
    pub rule: Option<EnteringRule>,
    /// The squared norm of each variable's edge.
    pub weights: Vec<f64>,
    /// The primal method measures norms in these variables, which were nonbasic at its start.
    pub reference: Vec<bool>,
    /// The pivot's edge: its squared norm, and its image.
    pivot_weight: f64,
    image: Vec<Entry>,
    /// The entries by which the images have outgrown the dual method's rows and columns.
    overrun: usize,
    /// All zero between updates.
    dense_image: Vec<f64>,
}

impl Pricer {
    pub fn new(count: usize) -> Self {
        Self {
            ranking: Ranking::new(count),
            weights: vec![1.0; count],
            dense_image: vec![0.0; count],
            ..Self::default()
        }
    }

    #[inline]
    pub fn price(&mut self, variable: usize, side: &SideValues) {
        self.ranking.set(variable, side.infeasibility(variable).powi(2) / self.weights[variable]);
    }

    pub fn price_each(&mut self, entries: &[Entry], side: &SideValues) {
        for &(variable, _) in entries {
            self.price(variable, side);
        }
    }

    pub fn choose_entering(&mut self) -> Option<usize> {
        match &mut self.rule {
            Some(rule) => rule(&mut self.ranking),
            None => self.ranking.best(),
        }
    }

    /// Measures the edge of the row that was found last. Once images have proved to cost far more
    /// than rows and columns, the image stays empty, so that edges count as perpendicular.
    pub fn measure_row(&mut self, tableau: &mut SparseTableau) {
        self.pivot_weight = squared_norm(&tableau.inverse_row);
        self.image.clear();
        if self.overrun <= MOST_OVERRUN * tableau.height {
            self.image.extend(&tableau.inverse_row);
            tableau.factors.solve(&mut self.image, ZERO_TOLERANCE);
            // This step's column is not found yet, so the last one stands in for it.
            let worth = IMAGE_ENTRIES * (tableau.row.len() + tableau.column.len());
            self.overrun = (self.overrun + self.image.len()).saturating_sub(worth);
        }
    }

    /// Measures the edge of the column that was found last.
    pub fn measure_column(&mut self, tableau: &mut SparseTableau, entering: usize) {
        if self.rule.is_none() {
            let reference = &self.reference;
            self.image.clone_from(&tableau.column);
            self.image.retain(|&(variable, _)| reference[variable]);
            let own_share = if reference[entering] { 1.0 } else { 0.0 };
            self.pivot_weight = own_share + squared_norm(&self.image);
            tableau.factors.solve_transposed(&mut self.image, ZERO_TOLERANCE);
        }
    }

    pub fn update_row_weights(&mut self, tableau: &SparseTableau, exchange: Exchange) {
        self.update(&tableau.column, exchange.pivot, exchange.entering, |v, image| image[v]);
    }

    pub fn update_column_weights(&mut self, tableau: &SparseTableau, exchange: Exchange) {
        if self.rule.is_none() {
            self.update(&tableau.row, exchange.pivot, exchange.leaving, |v, image| {
                sparse_dot(&tableau.columns[v], image)
            });
        }
    }

    /// Forrest and Goldfarb's update. The edge of each variable in `line` loses a multiple of the
    /// pivot's edge, which passes to `successor`. So its new norm follows from the dot product of
    /// the two, which `edge_product` reads off the image.
    fn update(
        &mut self,
        line: &[Entry],
        pivot: f64,
        successor: usize,
        edge_product: impl Fn(usize, &[f64]) -> f64,
    ) {
        add_to(&mut self.dense_image, &self.image, 1.0);
        let (weight, inverse) = (self.pivot_weight, 1.0 / pivot);
        for &(variable, entry) in line {
            let multiple = entry * inverse;
            let product = edge_product(variable, &self.dense_image);
            let change = multiple * (multiple * weight - 2.0 * product);
            self.weights[variable] = bounded_weight(self.weights[variable] + change);
        }
        self.weights[successor] = bounded_weight(weight * inverse * inverse);
        for &(index, _) in &self.image {
            self.dense_image[index] = 0.0;
        }
    }
}

fn bounded_weight(weight: f64) -> f64 {
    larger(weight, LEAST_WEIGHT).min(MOST_WEIGHT)
}
