//! The loop and the pivot that the primal and the dual method share.

use super::super::problem::{BasisStatus, Problem, Status};
use super::factors::{Exchange, Factors};
use super::lists::add_to;
use super::matrix::Matrix;
use super::pricing::Pricing;
use super::ratio::RatioTest;
use super::tableau::Tableau;
use super::upkeep::Upkeep;
use super::vertex::{Freedom, Vertex};

/// A run may take this many steps for each variable, and some more. Few need over two a variable.
const STEPS_PER_VARIABLE: usize = 20;
const SPARE_STEPS: usize = 1000;

pub struct Walk {
    pub vertex: Vertex,
    pub tableau: Tableau,
    pub pricing: Pricing,
    pub ratio_test: RatioTest,
    /// The steps since the values were computed afresh.
    pub age: usize,
    /// If set, the pivots between factorisations.
    pub period: Option<usize>,
    /// Runs stop once their pivots' rows and columns have had this many more entries.
    pub allowance: u64,
}

/// Why a step was not taken.
pub enum Halt {
    DoubtfulPivot,
    Ended(Status),
}

/// Makes a pivot or a flip, or only corrects a weight.
type Step = fn(&mut Walk) -> Result<(), Halt>;

impl Walk {
    pub fn new(problem: &Problem, factors: Box<dyn Factors>, places: Vec<BasisStatus>) -> Self {
        let (matrix, units) = Matrix::scaled(problem);
        let mut walk = Self {
            pricing: Pricing::new(units.len()),
            vertex: Vertex::new(units, places),
            tableau: Tableau::new(matrix, factors),
            ratio_test: RatioTest::default(),
            age: 0,
            period: None,
            allowance: u64::MAX,
        };
        walk.factor();
        walk
    }

    /// Steps from a fresh vertex until the method ends. `start` takes note of each fresh vertex.
    pub fn run(&mut self, start: fn(&mut Self), step: Step) -> Status {
        start(self);
        for _ in 0..SPARE_STEPS + STEPS_PER_VARIABLE * self.vertex.places.len() {
            let is_fresh = self.age == 0;
            match step(self) {
                Ok(()) if self.allowance == 0 => break,
                Ok(()) => {
                    if self.factor_if_due() == Upkeep::Done {
                        continue;
                    }
                    self.refresh();
                }
                Err(Halt::Ended(Status::Optimal)) => return Status::Optimal,
                // The errors of earlier steps may be to blame.
                Err(_) if !is_fresh => self.refresh(),
                // The entering variable is now held, so the next step takes another.
                Err(Halt::DoubtfulPivot) => {}
                Err(Halt::Ended(end)) => return end,
            }
            start(self);
        }
        Status::Stopped
    }

    /// The exchange of two variables whose column and row were found last. If its pivot is in doubt,
    /// the entering variable is held where it is until the next refresh.
    pub fn propose(&mut self, entering: usize, leaving: usize) -> Result<Exchange, Halt> {
        if let Some(pivot) = self.tableau.agreed_pivot(entering, leaving) {
            return Ok(Exchange { entering, leaving, pivot });
        }
        self.vertex.freedoms[entering] = Freedom::default();
        Err(Halt::DoubtfulPivot)
    }

    /// Moves the entering variable by `step`, and the basic ones with it.
    pub fn advance(&mut self, entering: usize, step: f64) {
        self.vertex.values[entering] += step;
        add_to(&mut self.vertex.values, &self.tableau.column, -step);
        self.age += 1;
    }

    /// Brings the leaving variable to its bound on the side of this sign, and makes the exchange.
    pub fn pivot(&mut self, exchange: Exchange, side: f64) {
        let Exchange { entering, leaving, pivot } = exchange;
        let leaving_step = self.vertex.room(leaving, side) * side.signum();
        self.advance(entering, -leaving_step / pivot);
        let Self { vertex, tableau, .. } = self;
        let dual_step = vertex.reduced_costs[entering] / pivot;
        add_to(&mut vertex.reduced_costs, &tableau.row, -dual_step);
        vertex.reduced_costs[entering] = 0.0;
        vertex.reduced_costs[leaving] = -dual_step;
        vertex.put(entering, BasisStatus::Basic);
        vertex.put_towards(leaving, side);
        vertex.pivots += 1;
        tableau.exchange(exchange);
        self.allowance = self.allowance.saturating_sub(tableau.entries() as u64);
    }
}
