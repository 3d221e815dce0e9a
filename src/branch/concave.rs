//! Concave costs. Over a node's range a chord lies below its curve, so chords give a linear bound,
//! and splitting the range at a point makes that bound exact there.
//!
//! A program with concave costs is not presolved, so its columns are the model's variables.

use super::super::dictionary::NoOptimum;
use super::super::model::Var;
use super::super::problem::{Interval, intersection};
use super::NoBest;
use super::budget::Budget;
use super::lp::Lp;
use super::numbers::Grid;
use super::program::{Program, span};

// Both are shares of the size of a curve's values at the ends of a range.
const TOUCHING: f64 = 1e-13; // a curve this near to its chord is not split
const NOT_CONCAVE: f64 = 1e-6; // a curve this far below its chord is the caller's error

/// A reach that falls this short of an integer may have been rounded, as a share of its size.
const REACH_ERROR: f64 = 1e-9;

pub struct Curve<'a> {
    pub column: usize,
    pub var: Var,
    pub cost: Box<dyn Fn(f64) -> f64 + 'a>,
}

/// The line `intercept + slope × t`.
struct Chord {
    intercept: f64,
    slope: f64,
}

impl Curve<'_> {
    fn chord(&self, range: Interval) -> Chord {
        // The middle is where a cost that is not concave shows most.
        self.height_above_chord(range, range.low + span(range) / 2.0);
        let left = (self.cost)(range.low);
        let rise = (self.cost)(range.high) - left;
        let slope = if span(range) > 0.0 { rise / span(range) } else { 0.0 };
        Chord { intercept: left - slope * range.low, slope }
    }

    /// Zero if it is only rounding.
    fn height_above_chord(&self, range: Interval, t: f64) -> f64 {
        let (left, right) = ((self.cost)(range.low), (self.cost)(range.high));
        let share = if span(range) > 0.0 { (t - range.low) / span(range) } else { 0.0 };
        let height = (self.cost)(t) - (left + share * (right - left));
        let size = left.abs() + right.abs();
        assert!(
            height.is_finite() && height >= -NOT_CONCAVE * (1.0 + size),
            "branch: the cost of variable {} is not finite and concave from {} to {}",
            self.column,
            range.low,
            range.high
        );
        if height > TOUCHING * size { height } else { 0.0 }
    }
}

/// Gives `lp` the objective `costs` less the chords over `bounds`, and returns its constant.
pub fn linearize(curves: &[Curve], bounds: &[Interval], costs: Vec<f64>, lp: &mut Lp) -> f64 {
    let mut constant = 0.0;
    lp.problem.costs = costs;
    for curve in curves {
        let chord = curve.chord(bounds[curve.column]);
        lp.problem.costs[curve.column] -= chord.slope;
        lp.set_bounds(curve.column, bounds[curve.column]);
        constant -= chord.intercept;
    }
    lp.update();
    constant
}

/// The column whose chord is farthest from its curve at `x`, unless they all touch.
pub fn loosest(curves: &[Curve], bounds: &[Interval], x: &[f64]) -> Option<usize> {
    let heights = curves.iter().map(|curve| {
        let range = bounds[curve.column];
        (curve.height_above_chord(range, range.nearest(x[curve.column])), curve.column)
    });
    let (height, column) = heights.reduce(|p, q| if q > p { q } else { p })?;
    (height > 0.0).then_some(column)
}

/// A chord needs both ends, so this finds how far the rows let each curve's variable go.
pub fn find_ranges(curves: &[Curve], program: &mut Program, budget: &Budget) -> Result<(), NoBest> {
    if curves.is_empty() {
        return Ok(());
    }
    let mut lp = Lp::new(program.relaxed());
    for curve in curves {
        let j = curve.column;
        let low = -reach(&mut lp, curve, -1.0, budget)?;
        let high = reach(&mut lp, curve, 1.0, budget)?;
        let mut range = Interval { low: low.min(high) + 0.0, high };
        if program.columns[j].integer {
            let error = REACH_ERROR * low.abs().max(high.abs()).max(1.0);
            range = Grid::INTEGERS.steps_within(Interval { low: low - error, high: high + error });
        }
        program.bounds[j] = intersection(program.bounds[j], range);
    }
    if program.has_empty_interval() { Err(NoBest::Infeasible) } else { Ok(()) }
}

/// The largest value of `sign` times the curve's variable.
fn reach(lp: &mut Lp, curve: &Curve, sign: f64, budget: &Budget) -> Result<f64, NoBest> {
    lp.problem.costs.fill(0.0);
    lp.problem.costs[curve.column] = sign;
    lp.update();
    match lp.solve(budget) {
        Some(Ok(best)) => Ok(sign * lp.problem.bounds[curve.column].nearest(best.x[curve.column])),
        Some(Err(NoOptimum::Infeasible { .. })) => Err(NoBest::Infeasible),
        Some(Err(NoOptimum::Unbounded { .. })) => Err(NoBest::UnboundedRange(curve.var)),
        Some(Err(_)) => Err(NoBest::Uncertain),
        None => Err(NoBest::Stopped { bound: f64::NEG_INFINITY }),
    }
}
