//! The primal method: keeps the values within bounds, and pivots until no variable gains.

use super::super::given::{End, Interval, Place};
use super::breakpoints::LEAST_PIVOT;
use super::factors::{Exchange, TINY};
use super::lists::{Entry, add_to, dot};
use super::ranking::Ranking;
use super::vertex::Vertex;
use super::{knob, larger};

/// How the entering variable is chosen.
#[derive(Clone, Copy, PartialEq)]
pub enum Rule {
    SteepestEdge,
    /// The largest gain, among this many variables at a time.
    LargestGain(usize),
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

    /// Starts from fresh values.
    pub fn run(&mut self, most_steps: usize) -> End {
        self.start();
        if knob(20, 0.0) > 0.0 { self.perturb(); }
        let mut stalled = 0;
        for _ in 0..most_steps {
            let entering = match self.choose_entering() {
                Some(entering) => entering,
                None => return End::Optimal,
            };
            match self.step(entering) {
                Ok(step) => {
                    stalled = if step > 0.0 { 0 } else { stalled + 1 };
                    if stalled > knob(21, 100.0) as usize + self.weights.len() / 100 { self.perturb(); stalled = 0; }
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

    fn start(&mut self) {
        self.vertex.list_columns();
        for variable in self.vertex.variables() {
            self.rank(variable);
        }
    }

    /// Makes ties in the ratio test unlikely, by widening the bounds of the basic variables.
    fn perturb(&mut self) {
        let vertex = &mut *self.vertex;
        for variable in vertex.variables() {
            if vertex.places[variable] == Place::Basic {
                let margin = knob(22, 100.0) * vertex.value_tolerance.size * vertex.jitter(variable);
                let Interval { low, high } = vertex.bounds[variable];
                if low < high || knob(23, 0.0) > 0.0 {
                vertex.bounds[variable] = Interval { low: low - margin, high: high + margin };
                }
            }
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

    fn step(&mut self, entering: usize) -> Result<f64, End> {
        let direction = self.vertex.reduced_costs[entering].signum();
        self.vertex.tableau.find_column(entering);
        let room = self.vertex.room(entering, direction);
        let (leaving, rate, step) = match self.choose_leaving(direction, room) {
            Some(found) => found,
            None if room.is_finite() => {
                let (_, place) = self.vertex.bound_towards(entering, direction);
                self.vertex.advance(entering, direction * room);
                self.vertex.put(entering, place);
                self.rank(entering);
                return Ok(room);
            }
            None => return Err(End::Unbounded(entering)),
        };
        self.vertex.find_row(leaving);
        let exchange = self.vertex.tableau.propose(entering, leaving).ok_or(End::Stopped)?;
        // A variable that is already past its bound takes the bound along.
        if step < 0.0 {
            let value = self.vertex.values[leaving];
            let Interval { low, high } = self.vertex.bounds[leaving];
            self.vertex.bounds[leaving] = if low == high { Interval { low: value, high: value } } else { Interval { low: low.min(value), high: high.max(value) } };
        }
        if self.rule == Rule::SteepestEdge {
            self.update_weights(exchange);
        }
        self.vertex.pivot(exchange, rate);
        for k in 0..self.vertex.tableau.row.len() {
            let (variable, _) = self.vertex.tableau.row[k];
            self.rank(variable);
        }
        self.rank(leaving);
        Ok(step)
    }

    /// Harris's ratio test: the largest pivot among the variables that block first, within the tolerance.
    fn choose_leaving(&self, direction: f64, room: f64) -> Option<(usize, f64, f64)> {
        let vertex = &*self.vertex;
        let moving = vertex.tableau.column.iter().filter(|&&(_, entry)| entry.abs() > LEAST_PIVOT);
        let blockers = moving.map(|&(variable, entry)| {
            let rate = -entry * direction;
            (variable, rate, vertex.room(variable, rate) / rate.abs())
        });
        let slack = vertex.value_tolerance.size;
        let latest = blockers.clone().map(|(_, rate, step)| step + slack / rate.abs()).fold(f64::INFINITY, f64::min).max(0.0);
        if room <= latest {
            return None;
        }
        blockers.filter(|&(_, _, step)| step <= latest).max_by_key(|&(_, rate, _)| rate.abs().to_bits())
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
        for &(variable, entry) in &tableau.row {
            let multiple = entry / pivot;
            let overlap = dot(&tableau.matrix.columns[variable], &self.prices);
            let change = multiple * (multiple * length - 2.0 * overlap);
            self.weights[variable] = larger(1e-4, self.weights[variable] + change);
        }
        self.weights[leaving] = larger(1e-4, length / (pivot * pivot));
        for &(row, _) in &self.vector {
            self.prices[row] = 0.0;
        }
    }
}
