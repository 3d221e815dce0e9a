//! Chooses between the two methods, and shows the basis to the check in the caller's units.

use super::super::given::{Basis, End, Goal, Interval, Place, Problem};
use super::factors::{Factors, Lu};
use super::lists::{larger_than, to_dense};
use super::matrix::Matrix;
use super::pricing::Pricing;
use super::ratio::RatioTest;
use super::tableau::Tableau;
use super::vertex::Vertex;
use super::walk::Walk;
use super::{dual, primal};

/// Each method may shift the goal a little. A round restores it, and lets the other one clean up.
const ROUNDS: usize = 10;

/// The revised method in plain floats. It neither checks nor refines its answers.
pub struct Engine {
    pub(super) walk: Walk,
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
        let mut engine = Self::new(problem);
        engine.walk.vertex.places = places.to_vec();
        engine.walk.vertex.factor();
        Self { is_cold: false, ..engine }
    }

    pub(super) fn with_factors(problem: &Problem, factors: Box<dyn Factors>) -> Self {
        let vertex = Vertex::new(Tableau::new(Matrix::new(problem), factors));
        let pricing = Pricing::new(vertex.places.len());
        Self { walk: Walk { vertex, pricing, ratio_test: RatioTest::default() }, is_cold: true }
    }
}

/// Prepares the first basis for the dual method, unless only the primal one can start from it.
fn choose_start(walk: &mut Walk, goal: &Goal) {
    let vertex = &walk.vertex;
    let flips_suffice = vertex.variables().all(|k| vertex.gain(k) == 0.0 || vertex.can_flip(k));
    if !flips_suffice {
        if vertex.is_feasible() {
            return;
        }
        seek_dual_feasibility(walk, goal);
    }
    walk.vertex.flip_to_gains();
}

/// The dual method's first phase. With each near bound moved to 0 and each other to 1 or -1, the
/// objective is the sum of the gains that no flip can remove, and the dual method lowers it.
fn seek_dual_feasibility(walk: &mut Walk, goal: &Goal) {
    let mut boxed = goal.clone();
    for (variable, &unit) in walk.vertex.tableau.matrix.units.iter().enumerate() {
        let shrink = |end: f64| if end.is_finite() { 0.0 } else { unit.copysign(end) };
        let Interval { low, high } = walk.vertex.near_bounds(variable);
        boxed.bounds[variable] = Interval { low: shrink(low), high: shrink(high) };
    }
    walk.vertex.aim(&boxed);
    dual::run(walk);
    for place in walk.vertex.places.iter_mut().filter(|place| **place != Place::Basic) {
        *place = Place::Zero;
    }
    walk.vertex.aim(goal);
}

impl Basis<f64> for Engine {
    fn optimize(&mut self, _: &Problem, goal: &Goal) -> End {
        let walk = &mut self.walk;
        walk.vertex.aim(goal);
        let was_cold = std::mem::take(&mut self.is_cold);
        if was_cold && walk.pricing.rule.is_none() {
            choose_start(walk, goal);
        }
        for _ in 0..ROUNDS {
            let end = if !walk.vertex.is_feasible() {
                dual::run(walk)
            } else if !walk.vertex.is_dual_feasible() {
                primal::run(walk)
            } else {
                return End::Optimal;
            };
            walk.vertex.aim(goal);
            match end {
                End::Optimal => {}
                End::Unbounded(_) if !walk.vertex.is_feasible() => {}
                _ => return end,
            }
        }
        End::Stopped
    }

    fn place(&self, variable: usize) -> Place {
        self.walk.vertex.places[variable]
    }

    fn set_place(&mut self, _: &Problem, variable: usize, place: Place) {
        self.walk.vertex.places[variable] = place;
    }

    fn exchange(&mut self, _: &Problem, entering: usize, leaving: usize, place: Place) -> bool {
        let vertex = &mut self.walk.vertex;
        let before = vertex.places.clone();
        vertex.places[entering] = Place::Basic;
        vertex.places[leaving] = place;
        let is_invertible = vertex.factor();
        if !is_invertible {
            vertex.places = before;
            vertex.factor();
        }
        is_invertible
    }

    fn refresh(&mut self, _: &Problem) {
        self.walk.vertex.tableau.shuffle();
        self.walk.vertex.factor();
    }

    // Outside `optimize` the factors are fresh. In those, a basic row's variable is a singleton, so
    // that row's sum reaches no column, and its weight is exactly zero.

    fn solve(&mut self, sums: &[f64]) -> Vec<f64> {
        let Tableau { matrix, factors, .. } = &mut self.walk.vertex.tableau;
        let (column_units, row_units) = matrix.units.split_at(matrix.width);
        let mut x = larger_than(0.0, sums.iter().zip(row_units).map(|(sum, unit)| sum / unit));
        factors.solve(&mut x, 0.0);
        let x = to_dense(&x, matrix.units.len());
        x.iter().zip(column_units).map(|(x, unit)| x * unit).collect()
    }

    fn solve_transposed(&mut self, sums: &[f64]) -> Vec<f64> {
        let Vertex { tableau: Tableau { matrix, factors, .. }, places, .. } = &mut self.walk.vertex;
        let (column_units, row_units) = matrix.units.split_at(matrix.width);
        let mut y = larger_than(0.0, sums.iter().zip(column_units).map(|(sum, unit)| sum * unit));
        y.retain(|&(j, _)| places[j] == Place::Basic);
        factors.solve_transposed(&mut y, 0.0);
        to_dense(&y, matrix.height).iter().zip(row_units).map(|(y, unit)| y / unit).collect()
    }
}
