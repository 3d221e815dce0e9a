//! The current basis with its values and reduced costs, in scaled units. Both methods move it.

use super::super::dictionary::hash;
use super::super::given::{End, Goal, Interval, Place};
use super::factors::{Exchange, Singular, Wear};
use super::lists::{add_to, dot, larger, larger_than, to_dense};
use super::tableau::Tableau;
use super::tolerance::Tolerance;

/// A bound past this, in the caller's units, usually stands for none. A variable goes there only
/// when it must, since so large a value would drown the others.
const FAR: f64 = 1e10;
/// Updated values drift, so a factorisation recomputes them if they are this many steps old. That
/// visits all variables, so a large problem waits one more step for each so many of them.
const OLD_AGE: usize = 100;
const VARIABLES_PER_STEP: usize = 50;
/// Factors that stay fast still last only one update a row, and this many more.
const SPARE_UPDATES: usize = 100;

/// The ways in which a nonbasic variable can move. A basic or a fixed one has none.
#[derive(Clone, Copy, Default)]
pub struct Freedom {
    pub rise: bool,
    pub fall: bool,
}

impl Freedom {
    pub fn any(self) -> bool {
        self.rise | self.fall
    }

    /// Whether it can move by a step with the sign of `direction`.
    pub fn allows(self, direction: f64) -> bool {
        (self.rise & (direction > 0.0)) | (self.fall & (direction < 0.0))
    }
}

pub struct Vertex {
    pub tableau: Tableau,
    // One a variable. A method may shift bounds and costs, and `aim` restores them.
    pub bounds: Vec<Interval>,
    pub costs: Vec<f64>,
    pub places: Vec<Place>,
    pub freedoms: Vec<Freedom>,
    pub values: Vec<f64>,
    pub reduced_costs: Vec<f64>,
    pub value_tolerance: Tolerance,
    pub cost_tolerance: Tolerance,
    pub pivots: usize,
    /// The steps since the values were computed afresh.
    pub age: usize,
    /// If set, the pivots between factorisations.
    pub period: Option<usize>,
}

impl Vertex {
    /// All columns start nonbasic.
    pub fn new(tableau: Tableau) -> Self {
        let count = tableau.matrix.units.len();
        let mut places = vec![Place::Zero; tableau.matrix.width];
        places.resize(count, Place::Basic);
        let mut vertex = Self {
            tableau,
            bounds: vec![Interval::FREE; count],
            costs: vec![0.0; count],
            places,
            freedoms: vec![Freedom::default(); count],
            values: vec![0.0; count],
            reduced_costs: vec![0.0; count],
            value_tolerance: Tolerance::default(),
            cost_tolerance: Tolerance::default(),
            pivots: 0,
            age: 0,
            period: None,
        };
        vertex.factor();
        vertex
    }

    pub fn variables(&self) -> std::ops::Range<usize> {
        0..self.places.len()
    }

    /// Takes the goal's bounds and costs, which undoes all shifts, and refreshes.
    pub fn aim(&mut self, goal: &Goal) {
        for (variable, &unit) in self.tableau.matrix.units.iter().enumerate() {
            let Interval { low, high } = goal.bounds[variable];
            self.bounds[variable] = Interval { low: low / unit, high: high / unit };
            self.costs[variable] = goal.costs[variable] * unit;
        }
        let ends = self.variables().map(|variable| self.near_bounds(variable));
        self.value_tolerance = Tolerance::new(ends.flat_map(|Interval { low, high }| [low, high]));
        self.cost_tolerance = Tolerance::new(self.costs.iter().copied());
        self.refresh();
    }

    /// A variable's bounds, without those that are far out.
    pub fn near_bounds(&self, variable: usize) -> Interval {
        let Interval { low, high } = self.bounds[variable];
        let unit = self.tableau.matrix.units[variable];
        Interval {
            low: if low * unit < -FAR { f64::NEG_INFINITY } else { low },
            high: if high * unit > FAR { f64::INFINITY } else { high },
        }
    }

    /// Puts a variable at `place`, or if its bounds have no such place, at the one nearest zero.
    /// The basic values do not follow.
    pub fn put(&mut self, variable: usize, place: Place) {
        let Interval { low, high } = self.bounds[variable];
        let (place, value) = match place {
            Place::Basic => (place, self.values[variable]),
            Place::Low if low.is_finite() => (place, low),
            Place::High if high.is_finite() => (place, high),
            _ if low >= 0.0 => (Place::Low, low),
            _ if high <= 0.0 => (Place::High, high),
            _ => (Place::Zero, 0.0),
        };
        let moves = place != Place::Basic;
        self.places[variable] = place;
        self.values[variable] = value;
        self.freedoms[variable] =
            Freedom { rise: moves & (value < high), fall: moves & (value > low) };
    }

    /// Puts a variable at its bound in this direction, and tells how far it has moved.
    pub fn put_towards(&mut self, variable: usize, direction: f64) -> f64 {
        let before = self.values[variable];
        self.put(variable, if direction > 0.0 { Place::High } else { Place::Low });
        self.values[variable] - before
    }

    /// How far a variable can move in this direction. It is negative past the bound.
    pub fn room(&self, variable: usize, direction: f64) -> f64 {
        let (Interval { low, high }, value) = (self.bounds[variable], self.values[variable]);
        if direction > 0.0 { high - value } else { value - low }
    }

    /// How far a variable lies outside its bounds, or zero if that is within the tolerance.
    pub fn violation(&self, variable: usize) -> f64 {
        let (Interval { low, high }, value) = (self.bounds[variable], self.values[variable]);
        self.value_tolerance.ignore_small(larger(low - value, value - high))
    }

    /// How fast moving a variable would improve the objective, or zero if within the tolerance.
    pub fn gain(&self, variable: usize) -> f64 {
        let cost = self.reduced_costs[variable];
        let gain = if self.freedoms[variable].allows(cost) { cost.abs() } else { 0.0 };
        self.cost_tolerance.ignore_small(gain)
    }

    pub fn is_feasible(&self) -> bool {
        self.variables().all(|variable| self.violation(variable) == 0.0)
    }

    pub fn is_dual_feasible(&self) -> bool {
        self.variables().all(|variable| self.gain(variable) == 0.0)
    }

    /// A number in [1, 2) that looks random, and changes with each pivot.
    pub fn jitter(&self, variable: usize) -> f64 {
        1.0 + hash(self.pivots as u64, variable) as f64 / u64::MAX as f64
    }

    /// Factors the basis. If it is singular, rows take the place of some columns, and the result
    /// is false.
    pub fn factor(&mut self) -> bool {
        let mut intact = true;
        loop {
            let basic: Vec<_> =
                self.variables().filter(|&k| self.places[k] == Place::Basic).collect();
            let Singular { variables, rows } = match self.tableau.factor(basic) {
                Ok(()) => return intact,
                Err(singular) => singular,
            };
            intact = false;
            for variable in variables {
                self.put(variable, Place::Zero);
            }
            for row in rows {
                self.put(self.tableau.matrix.width + row, Place::Basic);
            }
        }
    }

    /// Factors the basis if that is due. Returns whether a refresh is needed.
    pub fn factor_if_due(&mut self) -> bool {
        let wear = self.tableau.factors.wear();
        let updates = self.tableau.updates;
        let is_due = match self.period {
            Some(period) => updates >= period,
            None => wear == Wear::Slow || updates > SPARE_UPDATES + self.tableau.matrix.height,
        };
        let is_old = self.age >= OLD_AGE + self.places.len() / VARIABLES_PER_STEP;
        wear == Wear::Broken || is_due && (!self.factor() || is_old)
    }

    /// Computes all values and reduced costs from fresh factors.
    pub fn refresh(&mut self) {
        if self.tableau.updates > 0 {
            self.factor();
        }
        for variable in self.variables() {
            self.put(variable, self.places[variable]);
        }
        self.find_reduced_costs();
        self.find_values();
        self.age = 0;
    }

    pub fn shift_cost(&mut self, variable: usize, change: f64) {
        self.costs[variable] += change;
        self.reduced_costs[variable] += change;
    }

    /// Whether a variable has a near bound in the direction in which it gains.
    pub fn can_flip(&self, variable: usize) -> bool {
        let Interval { low, high } = self.near_bounds(variable);
        (if self.reduced_costs[variable] > 0.0 { high } else { low }).is_finite()
    }

    /// Moves each variable that gains to its bound on that side, if it is near.
    pub fn flip_to_gains(&mut self) {
        let mut has_moved = false;
        for variable in self.variables() {
            if self.gain(variable) > 0.0 && self.can_flip(variable) {
                self.put_towards(variable, self.reduced_costs[variable]);
                has_moved = true;
            }
        }
        if has_moved {
            self.find_values();
        }
    }

    pub fn list_columns(&mut self) {
        let freedoms = &self.freedoms;
        self.tableau.list_columns(|j| freedoms[j].any());
    }

    fn find_values(&mut self) {
        let Tableau { matrix, factors, .. } = &mut self.tableau;
        let mut sums = vec![0.0; matrix.height];
        for (variable, value) in self.values.iter_mut().enumerate() {
            if self.places[variable] == Place::Basic {
                *value = 0.0;
            } else if *value != 0.0 {
                add_to(&mut sums, &matrix.columns[variable], -*value);
            }
        }
        let mut basic_values = larger_than(0.0, sums);
        factors.solve(&mut basic_values, 0.0);
        add_to(&mut self.values, &basic_values, 1.0);
        let sizes = self.values.iter().zip(&self.bounds);
        let sizes = sizes.map(|(&value, bounds)| larger(value.abs(), bounds.nearest(value).abs()));
        self.value_tolerance.adapt(sizes.fold(0.0, larger));
    }

    fn find_reduced_costs(&mut self) {
        let Tableau { matrix, factors, .. } = &mut self.tableau;
        let mut duals = larger_than(0.0, self.costs.iter().copied());
        let places = &self.places;
        duals.retain(|&(variable, _)| places[variable] == Place::Basic);
        factors.solve_transposed(&mut duals, 0.0);
        let mut largest = duals.iter().map(|&(_, dual)| dual.abs()).fold(0.0, larger);
        let duals = to_dense(&duals, matrix.height);
        for (variable, reduced_cost) in self.reduced_costs.iter_mut().enumerate() {
            *reduced_cost = match self.places[variable] {
                Place::Basic => 0.0,
                _ => self.costs[variable] - dot(&matrix.columns[variable], &duals),
            };
            if self.freedoms[variable].allows(*reduced_cost) {
                largest = larger(largest, reduced_cost.abs());
            }
        }
        self.cost_tolerance.adapt(largest);
    }

    pub fn find_row(&mut self, leaving: usize) {
        let freedoms = &self.freedoms[..];
        self.tableau.find_row(leaving, |variable| freedoms[variable].any());
    }

    /// The exchange of two variables whose column and row were found last. If its pivot is in doubt,
    /// the entering variable is held where it is until the next refresh.
    pub fn propose(&mut self, entering: usize, leaving: usize) -> Result<Exchange, End> {
        if let Some(pivot) = self.tableau.agreed_pivot(entering, leaving) {
            return Ok(Exchange { entering, leaving, pivot });
        }
        self.freedoms[entering] = Freedom::default();
        Err(End::Stopped)
    }

    /// Moves the entering variable by `step`, and the basic ones with it.
    pub fn advance(&mut self, entering: usize, step: f64) {
        self.values[entering] += step;
        add_to(&mut self.values, &self.tableau.column, -step);
        self.age += 1;
    }

    /// Brings the leaving variable to its bound in this direction, and makes the exchange.
    pub fn pivot(&mut self, exchange: Exchange, direction: f64) {
        let Exchange { entering, leaving, pivot } = exchange;
        let leaving_step = self.room(leaving, direction) * direction.signum();
        self.advance(entering, -leaving_step / pivot);
        let dual_step = self.reduced_costs[entering] / pivot;
        add_to(&mut self.reduced_costs, &self.tableau.row, -dual_step);
        self.reduced_costs[entering] = 0.0;
        self.reduced_costs[leaving] = -dual_step;
        self.put(entering, Place::Basic);
        self.put_towards(leaving, direction);
        self.tableau.exchange(exchange);
        self.pivots += 1;
    }
}
