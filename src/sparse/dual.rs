//! The dual method: keeps the reduced costs optimal, and pivots until the values are within bounds.

use super::super::given::{End, Place};
use super::breakpoints::Breakpoints;
use super::factors::{Exchange, TINY};
use super::lists::{Entry, add_to};
use super::ranking::Ranking;
use super::vertex::Vertex;
use super::{knob, larger};

/// Rounding can make an updated weight too small, or negative.
const LEAST_WEIGHT: f64 = 1e-4;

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

    /// Starts from fresh values.
    pub fn run(&mut self, most_steps: usize) -> End {
        self.start();
        if knob(10, 1.0) > 0.0 { self.perturb(); }
        let mut stalled = 0;
        for _ in 0..most_steps {
            let leaving = match self.ranking.best() {
                Some(leaving) => leaving,
                None => return End::Optimal,
            };
            match self.step(leaving) {
                Ok(step) => {
                    stalled = if step > 0.0 { 0 } else { stalled + 1 };
                    if stalled > knob(11, 100.0) as usize + self.weights.len() / 100 { self.perturb(); stalled = 0; }
                    if !self.vertex.maintain() { continue; }
                }
                Err(end) if self.vertex.age == 0 => return end,
                Err(_) => {}
            }
            self.vertex.refresh();
            self.start();
        }
        End::Stopped
    }

    /// Makes the reduced costs optimal: by a flip to a near bound, or else by shifting the cost.
    fn start(&mut self) {
        let vertex = &mut *self.vertex;
        vertex.flip_to_gains();
        for variable in vertex.variables() {
            if vertex.gain(variable) > 0.0 {
                let margin = vertex.cost_tolerance.size * vertex.jitter(variable);
                vertex.shift_cost(variable, 0.0);
                vertex.deter(variable, margin);
            }
        }
        vertex.list_columns();
        for variable in self.vertex.variables() {
            self.rank(variable);
        }
    }

    /// Makes ties in the ratio test unlikely.
    fn perturb(&mut self) {
        let vertex = &mut *self.vertex;
        for variable in vertex.variables() {
            if !vertex.freedoms[variable].any() { continue; }
            let size = knob(12, 100.0) * vertex.cost_tolerance.size + knob(13, 1e-6) * vertex.costs[variable].abs();
            vertex.deter(variable, size * vertex.jitter(variable));
        }
    }

    #[inline(always)]
    fn rank(&mut self, variable: usize) {
        let violation = self.vertex.violation(variable);
        self.ranking.set(variable, violation * violation / self.weights[variable]);
    }

    fn step(&mut self, leaving: usize) -> Result<f64, End> {
        let excess = self.vertex.bounds[leaving].excess(self.vertex.values[leaving]);
        self.vertex.find_row(leaving);
        let entering = self.breakpoints.choose(self.vertex, excess).ok_or(End::Infeasible(leaving))?;
        self.vertex.tableau.find_column(entering);
        let exchange = self.vertex.tableau.propose(entering, leaving).ok_or(End::Stopped)?;
        // A reduced cost of the wrong sign would lose ground, and could cycle.
        let progress = -self.vertex.reduced_costs[entering] * exchange.pivot * excess;
        if progress < 0.0 {
            self.vertex.shift_cost(entering, 0.0);
        }
        self.update_weights(exchange);
        self.flip_passed();
        self.vertex.pivot(exchange, excess);
        for k in 0..self.vertex.tableau.column.len() {
            let (variable, _) = self.vertex.tableau.column[k];
            self.rank(variable);
        }
        self.rank(entering);
        Ok(progress)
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
        vertex.tableau.factors.solve(&mut self.vector, 1e-6 * vertex.value_tolerance.size);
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

impl Vertex {
    pub fn flip_to_gains(&mut self) {
        let mut flipped = false;
        for variable in self.variables() {
            if self.gain(variable) > 0.0 {
                let near = self.near_bounds(variable);
                let (bound, place) = if self.reduced_costs[variable] > 0.0 { (near.high, Place::High) } else { (near.low, Place::Low) };
                if bound.is_finite() {
                    self.put(variable, place);
                    flipped = true;
                }
            }
        }
        if flipped { self.find_values(); }
    }

    fn shift_cost(&mut self, variable: usize, reduced_cost: f64) {
        self.costs[variable] += reduced_cost - self.reduced_costs[variable];
        self.reduced_costs[variable] = reduced_cost;
    }

    /// Makes it dearer for a variable to leave its bound.
    fn deter(&mut self, variable: usize, amount: f64) {
        let change = match self.places[variable] {
            Place::Low => -amount,
            Place::High => amount,
            _ => return,
        };
        self.shift_cost(variable, self.reduced_costs[variable] + change);
    }
}
