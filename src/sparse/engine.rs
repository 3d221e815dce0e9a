//! Chooses between the two methods, and shows the basis to the check in the caller's units.

use super::super::given::{Basis, End, Goal, Interval, Place, Problem};
use super::dual::Dual;
use super::factors::{Factors, Lu};
use super::lists::larger_than;
use super::matrix::Matrix;
use super::method;
use super::primal::{Primal, Rule};
use super::tableau::Tableau;
use super::vertex::Vertex;

/// Each method may shift the goal a little. A round restores it, and lets the other one clean up.
const ROUNDS: usize = 10;

/// The revised method in plain floats. It neither checks nor refines its answers.
pub struct Engine {
    pub(super) vertex: Vertex,
    pub(super) rule: Rule,
    /// The dual method's weights, which outlive its runs.
    weights: Vec<f64>,
    /// Whether the basis is still the first one, which says nothing about the optimum.
    is_cold: bool,
}

impl Engine {
    /// Starts with all columns nonbasic.
    pub fn new(problem: &Problem) -> Self {
        Self::with_factors(problem, Box::<Lu>::default())
    }

    /// Starts from one place for each variable. The basic ones may be dependent, too few or too
    /// many, and a place at an infinite bound means the one nearest zero.
    pub fn with_places(problem: &Problem, places: &[Place]) -> Self {
        let count = problem.width() + problem.height();
        assert!(places.len() == count, "sparse: {} places for {} variables", places.len(), count);
        Self::start(problem, Box::<Lu>::default(), places.to_vec())
    }

    pub(super) fn with_factors(problem: &Problem, factors: Box<dyn Factors>) -> Self {
        let mut places = vec![Place::Zero; problem.width()];
        places.resize(problem.width() + problem.height(), Place::Basic);
        Self { is_cold: true, ..Self::start(problem, factors, places) }
    }

    fn start(problem: &Problem, factors: Box<dyn Factors>, places: Vec<Place>) -> Self {
        let weights = vec![1.0; places.len()];
        let vertex = Vertex::new(Tableau::new(Matrix::new(problem), factors), places);
        Self { vertex, rule: Rule::SteepestEdge, weights, is_cold: false }
    }

    #[allow(dead_code)]
    pub fn pivots(&self) -> usize {
        self.vertex.pivots
    }

    fn run_dual(&mut self) -> End {
        method::run(&mut Dual::new(&mut self.vertex, &mut self.weights))
    }

    fn run_primal(&mut self) -> End {
        self.weights.fill(1.0);
        method::run(&mut Primal::new(&mut self.vertex, self.rule))
    }

    /// Undoes all shifts of bounds and costs.
    fn restore(&mut self, goal: &Goal) {
        self.vertex.aim(goal);
        self.vertex.refresh();
    }

    /// Prepares the first basis for the dual method, unless only the primal one can start from it.
    fn open(&mut self, goal: &Goal) {
        let vertex = &self.vertex;
        let is_settled = |variable| vertex.gain(variable) == 0.0 || vertex.flip(variable).is_some();
        if vertex.variables().all(is_settled) {
            self.vertex.flip_to_gains();
        } else if !vertex.is_feasible() {
            self.seek_dual_feasibility(goal);
        }
    }

    /// The dual method's first phase. With each finite bound moved to 0 and each other to 1 or -1,
    /// the objective is the sum of the gains that no flip can remove, and the dual method lowers it.
    fn seek_dual_feasibility(&mut self, goal: &Goal) {
        let mut boxed = goal.clone();
        for (variable, bounds) in boxed.bounds.iter_mut().enumerate() {
            let unit = self.vertex.tableau.matrix.units[variable];
            let shrink = |end: f64| if end.is_finite() { 0.0 } else { unit.copysign(end) };
            let Interval { low, high } = self.vertex.near_bounds(variable);
            *bounds = Interval { low: shrink(low), high: shrink(high) };
        }
        self.restore(&boxed);
        self.run_dual();
        for place in self.vertex.places.iter_mut().filter(|place| **place != Place::Basic) {
            *place = Place::Zero;
        }
        self.restore(goal);
        self.vertex.flip_to_gains();
    }
}

impl Basis<f64> for Engine {
    fn optimize(&mut self, _: &Problem, goal: &Goal) -> End {
        self.restore(goal);
        if std::mem::take(&mut self.is_cold) && self.rule == Rule::SteepestEdge {
            self.open(goal);
        }
        for _ in 0..ROUNDS {
            let end = if !self.vertex.is_feasible() {
                self.run_dual()
            } else if !self.vertex.is_dual_feasible() {
                self.run_primal()
            } else {
                return End::Optimal;
            };
            self.restore(goal);
            match end {
                End::Optimal => {}
                End::Unbounded(_) if !self.vertex.is_feasible() => {}
                _ => return end,
            }
        }
        End::Stopped
    }

    fn place(&self, variable: usize) -> Place {
        self.vertex.places[variable]
    }

    fn set_place(&mut self, _: &Problem, variable: usize, place: Place) {
        self.vertex.places[variable] = place;
    }

    fn exchange(&mut self, _: &Problem, entering: usize, leaving: usize, place: Place) -> bool {
        let before = self.vertex.places.clone();
        self.vertex.places[entering] = Place::Basic;
        self.vertex.places[leaving] = place;
        let is_invertible = self.vertex.factor();
        if !is_invertible {
            self.vertex.places = before;
            self.vertex.factor();
        }
        self.vertex.pivots += usize::from(is_invertible);
        is_invertible
    }

    fn refresh(&mut self, _: &Problem) {
        self.vertex.tableau.shuffle();
        self.vertex.factor();
    }

    fn solve(&mut self, sums: &[f64]) -> Vec<f64> {
        let Vertex { tableau: Tableau { matrix, factors, .. }, places, .. } = &mut self.vertex;
        let scaled = |(&sum, variable): (&f64, usize)| match places[variable] {
            Place::Basic => 0.0,
            _ => sum / matrix.units[variable],
        };
        let mut vector = larger_than(0.0, sums.iter().zip(matrix.width..).map(scaled));
        factors.solve(&mut vector, 0.0);
        let mut x = vec![0.0; matrix.width];
        for (j, value) in vector.into_iter().filter(|&(j, _)| j < matrix.width) {
            x[j] = value * matrix.units[j];
        }
        x
    }

    fn solve_transposed(&mut self, sums: &[f64]) -> Vec<f64> {
        let Vertex { tableau: Tableau { matrix, factors, .. }, places, .. } = &mut self.vertex;
        let scaled = |(j, &sum): (usize, &f64)| match places[j] {
            Place::Basic => sum * matrix.units[j],
            _ => 0.0,
        };
        let mut vector = larger_than(0.0, sums.iter().enumerate().map(scaled));
        factors.solve_transposed(&mut vector, 0.0);
        let mut y = vec![0.0; matrix.height];
        for (i, weight) in vector {
            if places[matrix.width + i] != Place::Basic {
                y[i] = weight / matrix.units[matrix.width + i];
            }
        }
        y
    }
}
