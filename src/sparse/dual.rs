//! The dual method: keeps the reduced costs optimal, and pivots until the values are within bounds.

use super::super::given::End;
use super::breakpoints::Breakpoints;
use super::factors::{Exchange, TINY};
use super::lists::{Entry, add_to, larger};
use super::method::Method;
use super::ranking::Ranking;
use super::vertex::{Freedom, Vertex};

/// Rounding can make an updated weight too small, or negative.
const LEAST_WEIGHT: f64 = 1e-4;
/// A cost is perturbed by this many tolerances, plus this share of itself.
const SHIFT_TOLERANCES: f64 = 100.0;
const SHIFT_SHARE: f64 = 1e-6;
/// A flip's effect on a basic value is dropped below this share of the tolerance.
const NEGLIGIBLE: f64 = 1e-6;

pub struct Dual<'a> {
    vertex: &'a mut Vertex,
    /// For each basic variable, the squared length of its row of B⁻¹.
    weights: &'a mut [f64],
    /// The steepest edge has the largest squared violation for its weight.
    ranking: Ranking,
    breakpoints: Breakpoints,
    vector: Vec<Entry>,
    /// One a variable. All zero between pivots.
    overlaps: Vec<f64>,
}

impl<'a> Dual<'a> {
    pub fn new(vertex: &'a mut Vertex, weights: &'a mut [f64]) -> Self {
        for variable in vertex.variables() {
            deter(vertex, variable);
        }
        let count = weights.len();
        Self {
            vertex,
            weights,
            ranking: Ranking::new(count),
            breakpoints: Breakpoints::default(),
            vector: vec![],
            overlaps: vec![0.0; count],
        }
    }

    #[inline(always)]
    fn rank(&mut self, variable: usize) {
        let violation = self.vertex.violation(variable);
        self.ranking.set(variable, violation * violation / self.weights[variable]);
    }

    /// Sends the variables that the ratio test passed to their other bounds.
    fn flip_passed(&mut self) {
        let vertex = &mut *self.vertex;
        self.vector.clear();
        for (variable, direction) in self.breakpoints.passed() {
            let (bound, place) = vertex.bound_towards(variable, direction);
            let step = bound - vertex.values[variable];
            vertex.put(variable, place);
            let column = &vertex.tableau.matrix.columns[variable];
            self.vector.extend(column.iter().map(|&(i, entry)| (i, entry * step)));
        }
        if self.vector.is_empty() {
            return;
        }
        vertex.tableau.factors.solve(&mut self.vector, NEGLIGIBLE * vertex.value_tolerance.size);
        add_to(&mut vertex.values, &self.vector, -1.0);
        for k in 0..self.vector.len() {
            let (variable, _) = self.vector[k];
            self.rank(variable);
        }
    }

    /// Forrest and Goldfarb's update. Each row of B⁻¹ loses a multiple of the leaving one, so its new
    /// length follows from their dot product, its *overlap*.
    fn update_weights(&mut self, Exchange { entering, pivot, .. }: Exchange) {
        let tableau = &mut self.vertex.tableau;
        let length: f64 = tableau.inverse_row.iter().map(|&(_, entry)| entry * entry).sum();
        self.vector.clone_from(&tableau.inverse_row);
        tableau.factors.solve(&mut self.vector, TINY);
        add_to(&mut self.overlaps, &self.vector, 1.0);
        let inverse = 1.0 / pivot;
        for &(variable, entry) in &tableau.column {
            let multiple = entry * inverse;
            let change = multiple * (multiple * length - 2.0 * self.overlaps[variable]);
            self.weights[variable] = larger(LEAST_WEIGHT, self.weights[variable] + change);
        }
        self.weights[entering] = larger(LEAST_WEIGHT, length * inverse * inverse);
        for &(variable, _) in &self.vector {
            self.overlaps[variable] = 0.0;
        }
    }
}

impl Method for Dual<'_> {
    fn vertex(&mut self) -> &mut Vertex {
        self.vertex
    }

    /// Makes the reduced costs optimal: by a flip to a near bound, or else by shifting the cost.
    fn start(&mut self) {
        let vertex = &mut *self.vertex;
        vertex.flip_to_gains();
        for variable in vertex.variables() {
            if vertex.gain(variable) > 0.0 {
                vertex.shift_cost(variable, -vertex.reduced_costs[variable]);
                deter(vertex, variable);
            }
        }
        vertex.list_columns();
        for variable in self.vertex.variables() {
            self.rank(variable);
        }
    }

    fn step(&mut self) -> Result<(), End> {
        let leaving = self.ranking.best().ok_or(End::Optimal)?;
        let excess = self.vertex.bounds[leaving].excess(self.vertex.values[leaving]);
        self.vertex.find_row(leaving);
        let entering =
            self.breakpoints.choose(self.vertex, excess).ok_or(End::Infeasible(leaving))?;
        self.vertex.tableau.find_column(entering);
        let exchange = self.vertex.tableau.propose(entering, leaving).ok_or(End::Stopped)?;

        let reduced_cost = self.vertex.reduced_costs[entering];
        // A reduced cost of the wrong sign would lose ground, and could cycle.
        if reduced_cost * exchange.pivot * excess > 0.0 {
            self.vertex.shift_cost(entering, -reduced_cost);
        }
        self.update_weights(exchange);
        self.flip_passed();
        self.vertex.pivot(exchange, excess);
        // After a step of about zero, the leaving variable could come straight back.
        if reduced_cost.abs() <= self.vertex.cost_tolerance.size {
            deter(self.vertex, leaving);
        }
        for k in 0..self.vertex.tableau.column.len() {
            let (variable, _) = self.vertex.tableau.column[k];
            self.rank(variable);
        }
        self.rank(entering);
        Ok(())
    }
}

/// Makes it dearer for a variable to leave its bound, by a small random amount. That breaks its
/// ties in the ratio test.
fn deter(vertex: &mut Vertex, variable: usize) {
    let Freedom { rise, fall } = vertex.freedoms[variable];
    if rise != fall {
        let share = SHIFT_SHARE * vertex.costs[variable].abs();
        let amount =
            (SHIFT_TOLERANCES * vertex.cost_tolerance.size + share) * vertex.jitter(variable);
        vertex.shift_cost(variable, if rise { -amount } else { amount });
    }
}
