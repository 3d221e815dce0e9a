//! The primal and the dual method, on the loaded part of the tableau.
//!
//! They are one method with its sides exchanged. A step takes an infeasible line of one side, and
//! keeps the other side feasible: the dual method takes a row, and the primal one a column. If the
//! other side is not feasible at the start, it is shifted until it is, which takes the place of a
//! first phase. The same shift breaks ties.

use super::super::dictionary::{Float, draw, size};
use super::super::problem::{BasisStatus, Side, Status};
use super::super::ratio_test::{Breakpoint, RatioTest, ratio_test};
use super::tableau::{DenseEngine, Line};

/// A value or a reduced cost may be infeasible by this share of the typical one.
const FEASIBILITY: f64 = 1e-10;
/// A smaller entry, in units of `T::EPSILON`, may be rounding, and is no pivot.
pub const PIVOT_TOLERANCE: f64 = 1e8;
/// A perturbation's share of the typical value: far above the tolerance, and far below the data.
const PERTURBATION: f64 = 1e-6;
/// A bound this many times the typical one stands for "none": going there would drown the others.
pub const FAR_BOUND: f64 = 1e6;
/// After this many degenerate steps in a row, the values are perturbed.
const LONGEST_STALL: usize = 10;

impl<T: Float> DenseEngine<T> {
    pub(super) fn tolerance(&self, side: Side) -> f64 {
        FEASIBILITY * self.typical[side as usize]
    }

    /// On the dual side, these are the columns that improve the objective.
    pub(super) fn infeasible_lines(&self, side: Side) -> Vec<usize> {
        let lines = self.lines(side);
        (0..lines.len()).filter(|&k| lines[k].violation() > self.tolerance(side)).collect()
    }

    /// How far an improving column can move.
    fn own_room(&self, j: usize) -> f64 {
        self.variables[self.columns[j].id].room(self.columns[j].value)
    }

    /// The improving columns that have a bound to flip to, and those that have none.
    pub(super) fn improving_columns(&self) -> (Vec<usize>, Vec<usize>) {
        let can_flip = |&j: &usize| self.own_room(j) <= FAR_BOUND * self.typical[0];
        self.infeasible_lines(Side::Dual).into_iter().partition(can_flip)
    }

    /// Chooses the side whose lines the steps take, and makes the other one feasible. The dual
    /// method fixes the primal side. It flips many columns in one step, and so suits bounded ones.
    pub(super) fn side_to_fix(&mut self) -> Side {
        let (bounded, unbounded) = self.improving_columns();
        if bounded.len() < unbounded.len() && self.infeasible_lines(Side::Primal).is_empty() {
            return Side::Dual;
        }
        for j in bounded {
            self.flip(j, self.columns[j].value);
        }
        if !unbounded.is_empty() {
            self.shift(Side::Dual);
        }
        Side::Primal
    }

    /// Steps to a status. If degenerate steps go on, a perturbation keeps them from cycling.
    pub(super) fn take_steps(&mut self, steps_left: &mut usize) -> Status {
        let side = self.side_to_fix();
        self.matrix.weigh(side);
        let mut degenerate_steps = 0;
        while *steps_left > 0 {
            *steps_left -= 1;
            let (k, test) = match (self.rule)(self, side) {
                Some(choice) => choice,
                None => return Status::Optimal,
            };
            let id = self.lines(side)[k].id;
            match self.step(side, k, test) {
                Some(room) if room > self.tolerance(side.other()) => degenerate_steps = 0,
                Some(_) => degenerate_steps += 1,
                None => return side.choose(Status::Infeasible(id), Status::Unbounded(id)),
            }
            if degenerate_steps == LONGEST_STALL {
                degenerate_steps = 0;
                self.shift(side.other());
            }
        }
        Status::Stopped
    }

    /// Reflects each value of this side into its bounds, and moves it inwards by a random amount.
    pub(super) fn shift(&mut self, side: Side) {
        let typical = self.typical[side as usize];
        let seed = self.pivots as u64;
        for line in self.lines_mut(side) {
            let Line { id, value, bounds } = *line;
            let length = PERTURBATION * (1.0 + draw(seed, id).abs()) * (typical + value.abs());
            let perturbation =
                if value - bounds.low < bounds.high - value { length } else { -length };
            line.value = bounds.nearest(value - 2.0 * line.infeasibility() + perturbation);
        }
        self.is_shifted = true;
    }

    /// The line that is most infeasible for its norm.
    pub(super) fn steepest_edge(&self, side: Side) -> Option<(usize, RatioTest)> {
        let mut chosen = None;
        let mut best_score = 0.0;
        for (k, (line, weight)) in self.lines(side).iter().zip(&self.matrix.weights).enumerate() {
            let gap = line.violation();
            let weight = 1.0 + weight.abs();
            if gap > self.tolerance(side) && gap * gap > best_score * weight {
                chosen = Some(k);
                best_score = gap * gap / weight;
            }
        }
        chosen.map(|k| (k, self.breakpoints(side, k)))
    }

    /// Makes line `k` feasible, by flips and a pivot. It gives the room that the line which blocks
    /// the step had, or `None` if nothing does.
    fn step(&mut self, side: Side, k: usize, test: RatioTest) -> Option<f64> {
        let infeasibility = self.lines(side)[k].infeasibility();
        for point in test.passed {
            self.flip(point.index, point.rate);
        }
        let blocking = test.ties.iter().max_by_key(|point| point.rate.abs().to_bits());
        if side == Side::Dual && self.own_room(k) <= blocking.map_or(f64::MAX, |point| point.step) {
            self.flip(k, infeasibility);
            return Some(f64::MAX);
        }
        let Breakpoint { index, rate, step } = *blocking?;
        // A line that is a little outside its bounds must not pull the step backwards.
        let line = &mut self.lines_mut(side.other())[index];
        line.value = line.bounds.nearest(line.value);
        match side {
            Side::Primal => self.pivot(k, index, BasisStatus::towards(infeasibility)),
            Side::Dual => self.pivot(index, k, BasisStatus::towards(rate)),
        }
        Some(step * rate.abs())
    }

    /// The ratio test for a step from line `k`. Only columns can flip.
    pub(super) fn breakpoints(&self, side: Side, k: usize) -> RatioTest {
        let others = self.lines(side.other());
        let infeasibility = self.lines(side)[k].infeasibility();
        // The sign turns an entry into the rate at which the value of its other line changes.
        let sign = side.choose(-1.0, 1.0) * infeasibility.signum();
        let slope = infeasibility.abs() - self.tolerance(side);
        // Rounding grows with the line's norm, but a vast norm may be exact, as in a chain of
        // doublings.
        let norm = self.matrix.weights[k].abs().sqrt();
        let least = PIVOT_TOLERANCE * T::EPSILON * (norm / 10.0).clamp(1.0, 1e3);
        let pivots = self.matrix.entries(side, k).into_iter().filter(|&(_, a)| size(a) > least);
        ratio_test(
            pivots.map(|(index, a)| (index, sign * a.to_f64())),
            self.tolerance(side.other()),
            |index, rate| others[index].bounds.room(others[index].value, rate),
            |index, rate| match side {
                Side::Primal => rate.abs() * self.variables[others[index].id].room(rate) / slope,
                Side::Dual => 1.0,
            },
        )
    }
}
