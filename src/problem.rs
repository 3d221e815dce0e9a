//! The problem as the caller gave it, which every solver reads and every answer is checked against.
//!
//! Maximise `costs · x`, with each `x[j]` within its bounds and each row's sum within its range.
//!
//! Columns and rows are treated alike, as *variables*. With `n` columns, variable `j < n` is `x[j]`,
//! and variable `n + i` is the sum of row `i`.

#[path = "problem/cpu.rs"]
mod cpu;
#[path = "problem/row.rs"]
mod row;

pub use self::cpu::{Cpu, LANES, on_best_cpu};
pub use self::row::{Row, is_blank};
use super::dictionary::Float;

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

    /// The problem's own bounds and costs, rounded to `f64`.
    pub fn bounds_and_costs(&self) -> BoundsAndCosts {
        let mut costs: Vec<f64> = self.costs.iter().map(|cost| cost.to_f64()).collect();
        costs.resize(self.width() + self.height(), 0.0);
        BoundsAndCosts { bounds: self.intervals().map(Interval::rounded).collect(), costs }
    }
}

/// A closed interval. An infinite end is no bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval<T = f64> {
    pub low: T,
    pub high: T,
}

impl<T: Float> Interval<T> {
    pub fn rounded(self) -> Interval {
        Interval { low: self.low.to_f64(), high: self.high.to_f64() }
    }
}

impl Interval {
    pub const ZERO: Self = Self { low: 0.0, high: 0.0 };
    pub const FREE: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    /// Whether no finite number lies inside.
    pub fn is_empty(self) -> bool {
        self.low.max(f64::MIN) > self.high.min(f64::MAX)
    }

    pub fn nearest(self, value: f64) -> f64 {
        value.max(self.low).min(self.high)
    }

    /// How far `value` can move in the direction of this sign before it leaves the interval.
    pub fn room(self, value: f64, direction: f64) -> f64 {
        // Directions come in no pattern, so a branch on the sign would often be mispredicted.
        let sign = 1f64.copysign(direction);
        larger(sign * (self.high - value), sign * (self.low - value))
    }

    /// How far `value` lies above the interval, or below it if negative.
    pub fn excess(self, value: f64) -> f64 {
        value - self.nearest(value)
    }
}

pub fn intersection(p: Interval, q: Interval) -> Interval {
    Interval { low: p.low.max(q.low), high: p.high.min(q.high) }
}

/// As `f64::max`, but one instruction, since it does not look for NaN.
pub fn larger(p: f64, q: f64) -> f64 {
    if p > q { p } else { q }
}

/// Bounds and costs for every variable, which a solver is asked to maximise over a problem's rows.
#[derive(Clone, Debug, Default)]
pub struct BoundsAndCosts {
    pub bounds: Vec<Interval>,
    pub costs: Vec<f64>,
}

/// Where a variable stands in a basis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BasisStatus {
    Basic,
    Lower,
    Upper,
    /// Nonbasic at zero, which lies between its bounds.
    Zero,
}

/// The problem's point and bounds, or its duals and reduced costs.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Primal,
    Dual,
}

/// How a run of pivots in plain floats ended. It is a claim, and not yet checked.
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

/// A solver's current basis: what the check needs to refine its values and to pivot on.
///
/// A row is *pinned* if its variable is nonbasic. There are as many pinned rows as basic columns,
/// and their entries form the square, invertible *kernel*. All numbers are in the caller's units.
pub trait Engine<T: Float> {
    /// Pivots from this basis towards the optimum of `goal`.
    fn optimize(&mut self, problem: &Problem<T>, goal: &BoundsAndCosts) -> Status;

    fn basis_status(&self, variable: usize) -> BasisStatus;

    /// Moves a nonbasic variable to another nonbasic place.
    fn set_basis_status(&mut self, problem: &Problem<T>, variable: usize, place: BasisStatus);

    /// Makes `entering` basic and puts `leaving` at `place`, unless their pivot seems to be zero.
    fn exchange(
        &mut self,
        problem: &Problem<T>,
        entering: usize,
        leaving: usize,
        place: BasisStatus,
    ) -> bool;

    /// Recomputes the basis from the problem, to shed the errors that pivots have left. If it
    /// proves singular, some columns give way to rows.
    fn refactor(&mut self, problem: &Problem<T>);

    /// Roughly the `x`, zero outside the basic columns, that gives each pinned row `i` the sum
    /// `sums[i]`. The other sums are ignored.
    fn solve(&mut self, sums: &[T]) -> Vec<T>;

    /// Roughly the row weights `y`, zero outside the pinned rows, with which each basic column `j`
    /// adds up to `sums[j]`. The other sums are ignored.
    fn solve_transposed(&mut self, sums: &[T]) -> Vec<T>;
}
