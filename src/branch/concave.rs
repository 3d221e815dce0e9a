//! Concave costs. Over a node's range a chord lies below its curve, so chords give a linear bound,
//! and splitting the range at a point makes that bound exact there.
//!
//! A program with concave costs is not presolved, so its columns are the model's variables.

use super::super::dictionary::NoOptimum;
use super::super::model::{Granularity, Var};
use super::super::problem::{Interval, intersection};
use super::answer::NoBest;
use super::inequality::span;
use super::limits::Limits;
use super::numbers::SplitSum;
use super::program::Program;
use super::relaxation::Relaxation;

/// A curve this near to its chord, as a share of its values at the ends, is not split.
const TOUCHING: f64 = 1e-13;
/// A curve that is below its chord by this share is the caller's error.
const NOT_CONCAVE: f64 = 1e-6;

pub struct Curve<'a> {
    pub column: usize,
    pub var: Var,
    pub cost: Box<dyn Fn(f64) -> f64 + 'a>,
}

/// What the search needs of concave costs. It is a trait so that only `Search::concave` names
/// [`Chords`], and a bundle that does not call that leaves them out.
pub trait Concave {
    fn into_curves<'a>(self: Box<Self>) -> Vec<Curve<'a>>
    where
        Self: 'a;

    /// A chord needs both ends, so this finds how far the rows let each curve's variable go.
    fn bound_ranges(&self, program: &mut Program, limits: &Limits) -> Result<(), NoBest>;

    /// Gives the relaxation the objective `costs` less the chords over `bounds`.
    fn use_chords(&self, bounds: &[Interval], costs: &[f64], relaxation: &mut Relaxation);

    /// The column whose chord is farthest from its curve at `x`, unless they all touch.
    fn loosest_chord(&self, bounds: &[Interval], x: &[f64]) -> Option<usize>;

    /// `value` less the costs at `x`.
    fn subtract_costs(&self, value: SplitSum, x: &[f64]) -> SplitSum;
}

/// Bounds each curve by its chord.
pub struct Chords<'a>(pub Vec<Curve<'a>>);

impl Curve<'_> {
    fn chord_slope(&self, range: Interval) -> f64 {
        let rise = (self.cost)(range.high) - (self.cost)(range.low);
        if span(range) > 0.0 { rise / span(range) } else { 0.0 }
    }

    /// Zero if it is only rounding. Panics if the curve is below the chord.
    fn height_above_chord(&self, range: Interval, t: f64) -> f64 {
        let (left, right) = ((self.cost)(range.low), (self.cost)(range.high));
        let height = (self.cost)(t) - (left + self.chord_slope(range) * (t - range.low));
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

    /// The variable's last feasible value in the direction of this sign.
    fn extreme(
        &self,
        sign: f64,
        relaxation: &mut Relaxation,
        limits: &Limits,
    ) -> Result<f64, NoBest> {
        let mut costs = vec![0.0; relaxation.problem.width()];
        costs[self.column] = sign;
        relaxation.replace_objective(costs, 0.0);
        match relaxation.checked_answer(limits) {
            Some(Ok(optimum)) => Ok(optimum.x[self.column] + 0.0),
            Some(Err(NoOptimum::Infeasible { .. })) => Err(NoBest::Infeasible),
            Some(Err(NoOptimum::Unbounded { .. })) => Err(NoBest::UnboundedRange(self.var)),
            Some(Err(_)) => Err(NoBest::Uncertain),
            None => Err(NoBest::Stopped { bound: f64::NEG_INFINITY }),
        }
    }
}

impl Concave for Chords<'_> {
    fn into_curves<'a>(self: Box<Self>) -> Vec<Curve<'a>>
    where
        Self: 'a,
    {
        self.0
    }

    fn bound_ranges(&self, program: &mut Program, limits: &Limits) -> Result<(), NoBest> {
        let mut relaxation = Relaxation::new(program.problem.clone());
        for curve in &self.0 {
            let bounds = &mut program.problem.bounds[curve.column];
            let low = bounds.nearest(curve.extreme(-1.0, &mut relaxation, limits)?);
            let high = bounds.nearest(curve.extreme(1.0, &mut relaxation, limits)?);
            let mut range = Interval { low: low.min(high), high };
            if program.is_integer[curve.column] {
                range = Granularity::ONE.steps_within(range);
            }
            *bounds = intersection(*bounds, range);
            if bounds.holds_nothing() {
                return Err(NoBest::Infeasible);
            }
        }
        Ok(())
    }

    fn use_chords(&self, bounds: &[Interval], costs: &[f64], relaxation: &mut Relaxation) {
        let mut costs = costs.to_vec();
        let mut constant = 0.0;
        for curve in &self.0 {
            let range = bounds[curve.column];
            // Only for its panic: a cost that is not concave shows most in the middle.
            curve.height_above_chord(range, range.low + span(range) / 2.0);
            let slope = curve.chord_slope(range);
            costs[curve.column] -= slope;
            constant -= (curve.cost)(range.low) - slope * range.low;
            relaxation.set_bounds(curve.column, range);
        }
        relaxation.replace_objective(costs, constant);
    }

    fn loosest_chord(&self, bounds: &[Interval], x: &[f64]) -> Option<usize> {
        let heights = self.0.iter().map(|curve| {
            let range = bounds[curve.column];
            (curve.height_above_chord(range, range.nearest(x[curve.column])), curve.column)
        });
        let (height, column) = heights.reduce(|p, q| if q > p { q } else { p })?;
        (height > 0.0).then_some(column)
    }

    fn subtract_costs(&self, value: SplitSum, x: &[f64]) -> SplitSum {
        let products = self.0.iter().map(|curve| ((curve.cost)(x[curve.column]), -1.0));
        value.plus(&products.collect::<Vec<_>>())
    }
}
