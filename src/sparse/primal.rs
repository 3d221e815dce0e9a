//! The primal method: keeps the values within bounds, and pivots until no variable gains.

use super::super::given::{End, Interval, Place};
use super::breakpoints::LEAST_PIVOT;
use super::factors::{Exchange, TINY};
use super::lists::{Entry, add_to, dot, larger};
use super::method::Method;
use super::ranking::Ranking;
use super::vertex::Vertex;

/// Rounding can make an updated weight too small, or negative.
const LEAST_WEIGHT: f64 = 1e-4;
/// A perturbation moves a bound by this many tolerances.
const SHIFT_TOLERANCES: f64 = 100.0;

/// How the entering variable is chosen.
#[derive(Clone, Copy, PartialEq)]
pub enum Rule {
    SteepestEdge,
    /// The largest gain, among this many variables at a time.
    LargestGain(usize),
}

/// A basic variable that reaches a bound as the entering one moves.
#[derive(Clone, Copy)]
struct Blocker {
    variable: usize,
    /// How fast it rises, and how far the entering variable can move before it blocks.
    rate: f64,
    step: f64,
}

pub struct Primal<'a> {
    vertex: &'a mut Vertex,
    rule: Rule,
    /// An edge's length is measured in the variables that were nonbasic at the start.
    measured: Vec<bool>,
    /// For each nonbasic variable, the squared length of its edge.
    weights: Vec<f64>,
    /// The steepest edge has the largest squared gain for its weight.
    ranking: Ranking,
    /// Where the next block of variables starts.
    cursor: usize,
    vector: Vec<Entry>,
    /// One a row. All zero between pivots.
    prices: Vec<f64>,
}

impl<'a> Primal<'a> {
    pub fn new(vertex: &'a mut Vertex, rule: Rule) -> Self {
        let count = vertex.places.len();
        Self {
            rule,
            measured: vertex.places.iter().map(|&place| place != Place::Basic).collect(),
            weights: vec![1.0; count],
            ranking: Ranking::new(count),
            cursor: 0,
            vector: vec![],
            prices: vec![0.0; vertex.tableau.matrix.height],
            vertex,
        }
    }

    #[inline(always)]
    fn rank(&mut self, variable: usize) {
        let gain = self.vertex.gain(variable);
        self.ranking.set(variable, gain * gain / self.weights[variable]);
    }

    fn choose_entering(&mut self) -> Option<usize> {
        let best = self.ranking.best()?;
        let count = self.weights.len();
        let block = match self.rule {
            Rule::LargestGain(block) if block < count => block,
            _ => return Some(best),
        };
        loop {
            let variables = (self.cursor..self.cursor + block).map(|k| k % count);
            let best = variables.max_by_key(|&variable| self.ranking.score(variable).to_bits())?;
            self.cursor = (self.cursor + block) % count;
            if self.ranking.score(best) > 0.0 {
                return Some(best);
            }
        }
    }

    /// Harris's ratio test: the largest pivot among the variables that block first, within the
    /// tolerance. There is none if the entering variable can cross all its `room`.
    fn choose_leaving(&self, direction: f64, room: f64) -> Option<Blocker> {
        let vertex = &*self.vertex;
        let moving = vertex.tableau.column.iter().filter(|&&(_, entry)| entry.abs() > LEAST_PIVOT);
        let blockers = moving.map(|&(variable, entry)| {
            let rate = -entry * direction;
            Blocker { variable, rate, step: vertex.room(variable, rate) / rate.abs() }
        });
        let slack = vertex.value_tolerance.size;
        let limits = blockers.clone().map(|blocker| blocker.step + slack / blocker.rate.abs());
        let latest = limits.fold(f64::INFINITY, f64::min).max(0.0);
        if room <= latest {
            return None;
        }
        let ties = blockers.filter(|blocker| blocker.step <= latest);
        ties.max_by_key(|blocker| blocker.rate.abs().to_bits())
    }

    /// Sends the entering variable to its other bound.
    fn flip(&mut self, entering: usize, direction: f64) -> Result<(), End> {
        let room = self.vertex.room(entering, direction);
        if room.is_infinite() {
            return Err(End::Unbounded(entering));
        }
        let (_, place) = self.vertex.bound_towards(entering, direction);
        self.vertex.advance(entering, direction * room);
        self.vertex.put(entering, place);
        self.rank(entering);
        Ok(())
    }

    /// A step backwards could cycle, so a variable that is past its bound takes the bound along.
    fn stretch_bounds(&mut self, variable: usize) {
        let value = self.vertex.values[variable];
        let Interval { low, high } = self.vertex.bounds[variable];
        self.vertex.bounds[variable] = if low == high {
            Interval { low: value, high: value }
        } else {
            Interval { low: low.min(value), high: high.max(value) }
        };
    }

    /// Moves a basic variable's bounds out by a small random amount. That breaks its ties in the
    /// ratio test.
    fn widen_bounds(&mut self, variable: usize) {
        let vertex = &mut *self.vertex;
        let margin = SHIFT_TOLERANCES * vertex.value_tolerance.size * vertex.jitter(variable);
        let Interval { low, high } = vertex.bounds[variable];
        vertex.bounds[variable] = Interval { low: low - margin, high: high + margin };
    }

    /// Forrest and Goldfarb's update. Each edge loses a multiple of the entering one, so its new length
    /// follows from their dot product, its *overlap*.
    fn update_weights(&mut self, Exchange { entering, leaving, pivot }: Exchange) {
        let tableau = &mut self.vertex.tableau;
        let measured = &self.measured;
        self.vector.clear();
        self.vector.extend(tableau.column.iter().filter(|&&(variable, _)| measured[variable]));
        let own = f64::from(u8::from(measured[entering]));
        let length = own + self.vector.iter().map(|&(_, entry)| entry * entry).sum::<f64>();
        tableau.factors.solve_transposed(&mut self.vector, TINY);
        add_to(&mut self.prices, &self.vector, 1.0);
        for &(variable, entry) in tableau.row.iter() {
            let multiple = entry / pivot;
            let overlap = dot(&tableau.matrix.columns[variable], &self.prices);
            let change = multiple * (multiple * length - 2.0 * overlap);
            self.weights[variable] = larger(LEAST_WEIGHT, self.weights[variable] + change);
        }
        self.weights[leaving] = larger(LEAST_WEIGHT, length / (pivot * pivot));
        for &(row, _) in &self.vector {
            self.prices[row] = 0.0;
        }
    }
}

impl Method for Primal<'_> {
    fn vertex(&mut self) -> &mut Vertex {
        self.vertex
    }

    fn start(&mut self) {
        self.vertex.list_columns();
        for variable in self.vertex.variables() {
            self.rank(variable);
        }
    }

    fn step(&mut self) -> Result<(), End> {
        let entering = self.choose_entering().ok_or(End::Optimal)?;
        let direction = self.vertex.reduced_costs[entering].signum();
        self.vertex.tableau.find_column(entering);
        let blocker = match self.choose_leaving(direction, self.vertex.room(entering, direction)) {
            Some(blocker) => blocker,
            None => return self.flip(entering, direction),
        };
        let leaving = blocker.variable;
        self.vertex.find_row(leaving);
        let exchange = self.vertex.tableau.propose(entering, leaving).ok_or(End::Stopped)?;

        if blocker.step < 0.0 {
            self.stretch_bounds(leaving);
        }
        if self.rule == Rule::SteepestEdge {
            self.update_weights(exchange);
        }
        self.vertex.pivot(exchange, blocker.rate);
        // After a step of about zero, the entering variable could block the next one.
        if blocker.step * blocker.rate.abs() <= self.vertex.value_tolerance.size {
            self.widen_bounds(entering);
        }
        for k in 0..self.vertex.tableau.row.len() {
            let (variable, _) = self.vertex.tableau.row[k];
            self.rank(variable);
        }
        self.rank(leaving);
        Ok(())
    }
}
