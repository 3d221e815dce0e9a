//! The dual method, with steepest-edge pricing and bound flipping.

use super::state::{End, FALL, RISE, State, TINY, random};
use super::storage::Vector;
use std::mem;

const AGREEMENT: f64 = 1e-7; // if a pivot's row and column disagree by more, factor again
const OFFERS: u32 = 1000; // pricing stops after this many violated rows

/// A variable whose reduced cost reaches zero at the step `ratio`, and passes the tolerance at `reach`.
/// Flipping it would make up for `span` of the leaving variable's excess.
#[derive(Clone, Copy)]
struct Breakpoint {
    j: usize,
    pivot: f64,
    ratio: f64,
    reach: f64,
    span: f64,
}

impl State<'_> {
    /// Pivots until the basic values are within their bounds.
    pub fn dual(&mut self) -> End {
        let [mut edge, mut flips] = [0; 2].map(|_| Vector::new(self.basic.len(), TINY));
        self.restart_dual();
        for bland in self.turns() {
            if self.due {
                self.restart_dual();
            }
            let slot = match self.choose_row(bland) {
                Some(slot) => slot,
                None => return End::Optimal,
            };
            let (leaving, excess) = (self.basic[slot], self.excess(self.basic[slot]));
            self.find_row(slot);
            let points = self.choose_column(excess, bland);
            let (&Breakpoint { j, pivot, ratio, .. }, flipped) = match points.split_last() {
                Some(found) => found,
                None if self.fresh => return End::Infeasible(leaving),
                None => {
                    self.due = true;
                    continue;
                }
            };
            self.find_column(j);
            let other = self.column.value[slot];
            self.due = (other - pivot).abs() > AGREEMENT * pivot.abs();
            if self.due && !self.fresh {
                continue;
            } else if other * pivot <= 0.0 {
                break;
            }
            // A reduced cost of the wrong sign would lose ground, and could cycle.
            points
                .iter()
                .filter(|point| point.ratio == 0.0)
                .for_each(|point| self.shift_cost(point.j, 0.0));
            let step = ratio * excess.signum();
            for &(k, a) in &self.row {
                self.reduced[k] -= step * a;
            }
            (self.reduced[j], self.reduced[leaving]) = (0.0, -step);
            self.update_weights(slot, &mut edge);
            if !flipped.is_empty() {
                flips.clear();
                for point in flipped {
                    flips.add(&self.problem.columns[point.j], self.flip(point.j));
                }
                self.factors.ftran(&mut flips, false);
                mem::swap(&mut self.column, &mut flips);
                self.advance(1.0);
                mem::swap(&mut self.column, &mut flips);
            }
            let bound = if excess > 0.0 { self.bounds[leaving].1 } else { self.bounds[leaving].0 };
            let step = (self.z[leaving] - bound) / other;
            self.z[j] += step;
            self.advance(step);
            self.pivot(slot, j, bound);
        }
        End::Stalled
    }

    /// Sends a variable to its other bound, and returns how far it went.
    fn flip(&mut self, j: usize) -> f64 {
        let (old, (low, high)) = (self.z[j], self.bounds[j]);
        self.park(j, if old == low { high } else { low });
        self.z[j] - old
    }

    fn shift_cost(&mut self, j: usize, reduced: f64) {
        self.cost[j] += reduced - mem::replace(&mut self.reduced[j], reduced);
    }

    /// Fresh values that are dual feasible: by a flip where there are two bounds, or else by a shift.
    fn restart_dual(&mut self) {
        self.find_reduced_costs();
        for j in 0..self.z.len() {
            if self.attractive(j) && self.range(j).is_finite() {
                self.flip(j);
            } else if self.attractive(j) {
                let margin =
                    if self.status[j] == RISE | FALL { 0.0 } else { self.tolerance * random(j) };
                self.shift_cost(j, -self.reduced[j].signum() * margin);
            }
        }
        self.find_values();
    }

    /// The slot furthest outside its bounds, for the length of its edge.
    fn choose_row(&mut self, bland: bool) -> Option<usize> {
        let (words, mut best, mut top, mut offers) = (self.suspects.0.len(), None, 0.0, 0);
        let start = self.pivots * 61 % words;
        for w in (start..words).chain(0..start) {
            let mut rest = self.suspects.0[w];
            while rest != 0 && (offers < OFFERS || bland) {
                let slot = 64 * w + rest.trailing_zeros() as usize;
                let (j, excess) = (self.basic[slot], self.excess(self.basic[slot]));
                let violated = excess.abs() > self.tolerance;
                self.suspects.0[w] ^= u64::from(!violated) << (slot % 64);
                let (gain, weight) = if bland {
                    (1.0, 1.0 + j as f64)
                } else {
                    (excess * excess, self.weights[slot])
                };
                if violated & (gain > top * weight) {
                    (best, top) = (Some(slot), gain / weight);
                }
                (rest, offers) = (rest & (rest - 1), offers + u32::from(violated));
            }
        }
        best
    }

    /// The ratio test. The last point enters, and those before it flip.
    fn choose_column(&self, excess: f64, bland: bool) -> Vec<Breakpoint> {
        let (mut points, mut limit, mut slope, floor) =
            (vec![], f64::MAX, excess.abs(), self.least_pivot());
        for &(j, pivot) in &self.row {
            let ratio = self.reduced[j] / (pivot * excess.signum());
            let blocks = self.status[j] & if pivot * excess > 0.0 { RISE } else { FALL } != 0;
            if blocks & (ratio <= limit) & (pivot.abs() > floor) {
                let span = if bland { slope } else { pivot.abs() * self.range(j) };
                let reach = (ratio + self.tolerance / pivot.abs()).max(0.0);
                limit = if span >= slope { limit.min(reach) } else { limit };
                points.push(Breakpoint { j, pivot, ratio: ratio.max(0.0), reach, span });
            }
        }
        points.retain(|point| point.ratio <= limit);
        points.sort_unstable_by_key(|point| point.ratio.to_bits());
        let (mut passed, mut largest) = (0, 0.0);
        while passed + 1 < points.len() && slope > points[passed].span {
            (slope, largest) =
                (slope - points[passed].span, points[passed].pivot.abs().max(largest));
            passed += 1;
        }
        // Harris: the largest pivot within the tolerance. If it is poor, an earlier one is better.
        let limit = points[passed..].iter().fold(limit, |limit, point| point.reach.min(limit));
        let near = points.drain(passed..).filter(|point| point.ratio <= limit);
        let best =
            near.max_by_key(
                |point| if bland { !(point.j as u64) } else { point.pivot.abs().to_bits() },
            );
        points.extend(best);
        while matches!(points.last(), Some(point) if point.pivot.abs() < 0.1 * largest.min(10.0)) {
            points.pop();
        }
        points
    }

    /// Forrest and Goldfarb's update of the squared lengths of the inverse's rows.
    fn update_weights(&mut self, slot: usize, edge: &mut Vector) {
        let (pivot, mut length) = (self.column.value[slot], 0.0);
        edge.clear().index.extend(&self.inverse_row.index);
        for (i, y) in self.inverse_row.iter() {
            (edge.value[i], length) = (y / pivot, length + y * y);
        }
        self.factors.ftran(edge, false);
        length /= pivot * pivot;
        for (i, a) in self.column.iter() {
            self.weights[i] = (self.weights[i] + a * (a * length - 2.0 * edge.value[i])).max(1e-4);
        }
        self.weights[slot] = length.clamp(1e-4, 1e30);
    }
}
