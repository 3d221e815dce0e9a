//! The problem as the caller gave it, which every solver reads and every answer is checked against.
//!
//! Maximise `costs · x`, with each `x[j]` within its bounds and each row's sum within its range.
//!
//! Columns and rows are treated alike, as *variables*. With `n` columns, variable `j < n` is `x[j]`,
//! and variable `n + i` is the sum of row `i`.

#[path = "problem/activity.rs"]
mod activity;
#[path = "problem/interval.rs"]
mod interval;
#[path = "problem/row.rs"]
mod row;
#[path = "problem/scaling.rs"]
mod scaling;

pub use self::activity::{
    EXACT_BELOW, LeastActivity, is_whole, least_activity, least_end, sum_error,
};
pub use self::interval::{BasisStatus, Interval, intersection, larger};
pub use self::row::{LANES, Row, VECTOR_DENSITY, add_multiple, dense_dot, multiply, nonzeros};
pub use self::scaling::{power_of_two, row_unit, scaling_units, typical_size};
use super::dictionary::Float;
pub(crate) use super::dictionary::{on_best_cpu, sparse_dot};

#[derive(Clone, Debug, Default)]
pub struct Problem<'a, T: Clone = f64> {
    // One a row.
    pub rows: Vec<Row<'a, T>>,
    pub ranges: Vec<Interval<T>>,
    // One a column.
    pub bounds: Vec<Interval<T>>,
    pub costs: Vec<T>,
}

impl<T: Float> Problem<'_, T> {
    pub fn width(&self) -> usize {
        self.bounds.len()
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// The interval of each variable: the bounds, then the ranges.
    pub fn intervals(&self) -> impl Iterator<Item = Interval<T>> + '_ {
        self.bounds.iter().chain(&self.ranges).copied()
    }

    /// The problem's own, rounded to `f64`.
    pub fn bounds_and_costs(&self) -> BoundsAndCosts {
        self.data_with(&self.intervals().collect::<Vec<_>>())
    }

    /// The same with other bounds.
    pub fn data_with(&self, bounds: &[Interval<T>]) -> BoundsAndCosts {
        let mut costs: Vec<_> = self.costs.iter().map(|&cost| engine_cost(cost.to_f64())).collect();
        costs.resize(bounds.len(), 0.0);
        BoundsAndCosts { bounds: bounds.iter().map(|ends| ends.rounded()).collect(), costs }
    }
}

/// A cost as an engine takes it, so that no sum overflows. The check has the true one.
pub fn engine_cost(cost: f64) -> f64 {
    cost.clamp(-1e150, 1e150)
}

/// What an engine is asked to optimise over a problem's rows. Every variable has both.
#[derive(Clone)]
pub struct BoundsAndCosts {
    pub bounds: Vec<Interval>,
    pub costs: Vec<f64>,
}

/// The primal side has the values of the variables, and the dual side has their reduced costs.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Primal,
    Dual,
}

impl Side {
    /// The one of the two that belongs to this side.
    pub fn choose<E>(self, primal: E, dual: E) -> E {
        if self == Self::Primal { primal } else { dual }
    }

    pub fn other(self) -> Self {
        self.choose(Self::Dual, Self::Primal)
    }
}

/// How a run of pivots in plain floats ended. It is not yet checked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Status {
    Optimal,
    /// This basic variable is outside its bounds, and no nonbasic one can bring it back.
    Infeasible(usize),
    /// Moving this nonbasic variable improves the objective, and nothing stops it.
    Unbounded(usize),
    /// It ran out of pivots.
    Stopped,
}

/// A simplex method in plain floats, with what the check needs to refine its basis and pivot on it.
///
/// A row is *active* if its variable is nonbasic. There are as many active rows as basic columns,
/// and their entries form the basis matrix. All numbers are in the caller's units. A correction
/// must not drop small ones, since it is given residuals.
pub trait Engine<T: Float> {
    /// Pivots from the present basis towards the optimum for these bounds and costs.
    fn optimize(&mut self, problem: &Problem<T>, data: &BoundsAndCosts) -> Status;

    fn basis_status(&self, variable: usize) -> BasisStatus;

    /// Makes `entering` basic and gives `leaving` this status, unless their pivot seems to be zero.
    /// If they are one variable, it only moves to another bound.
    fn exchange(
        &mut self,
        problem: &Problem<T>,
        entering: usize,
        leaving: usize,
        status: BasisStatus,
    ) -> bool;

    /// Inverts the basis matrix afresh, to shed the errors that pivots have left. If it proves
    /// singular, some columns give way to rows.
    fn refactor(&mut self, problem: &Problem<T>);

    /// Roughly the step that cancels these residuals, both with one number a variable. On the primal
    /// side the basic columns move, and cancel the residuals of the active rows' sums. On the dual
    /// side the active rows' weights `y` move, and cancel those of `−yᵀa` in the basic columns.
    fn correction(&mut self, side: Side, residuals: &[T], width: usize) -> Vec<T>;
}
