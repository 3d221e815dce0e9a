//! The primal method, with Dantzig's rule on one block of variables at a time.

use super::state::{BASIC, End, State};
use super::storage::dot;

impl State<'_> {
    /// Pivots until no variable can lower the cost.
    pub fn primal(&mut self) -> End {
        let mut cursor = 0;
        for bland in self.turns() {
            if self.due {
                self.factor();
                self.find_values();
            }
            let j = match self.price(bland, &mut cursor) {
                Some(j) => j,
                None => return End::Optimal,
            };
            let sign = -self.reduced[j].signum();
            self.find_column(j);
            let leaving = self.choose_leaving(sign, bland).filter(|found| found.1 < self.range(j));
            let step = leaving.map_or(self.range(j), |found| found.1.max(0.0));
            if step.is_infinite() {
                if self.fresh {
                    return End::Unbounded(j, sign);
                }
                self.due = true;
                continue;
            }
            self.z[j] += sign * step;
            self.advance(sign * step);
            if let Some((slot, ratio)) = leaving {
                // A variable that was already past its bound takes the bound along.
                let k = self.basic[slot];
                if ratio < 0.0 {
                    self.bounds[k] =
                        (self.bounds[k].0.min(self.z[k]), self.bounds[k].1.max(self.z[k]));
                }
                self.pivot(slot, j, self.z[k]);
            } else {
                self.park(j, self.z[j]);
            }
        }
        End::Stalled
    }

    /// Partial pricing: the best variable of the first block, from `cursor` on, that has an attractive one.
    fn price(&mut self, bland: bool, cursor: &mut usize) -> Option<usize> {
        let total = self.z.len();
        if bland || self.careful.is_some() {
            self.find_reduced_costs();
            let attractive = (0..total).filter(|&j| self.attractive(j));
            return attractive
                .min_by_key(|&j| if bland { 0 } else { !self.reduced[j].abs().to_bits() });
        }
        let (y, mut best, mut top) = (self.duals(|state, j| state.cost[j]), None, 0.0);
        for (seen, j) in (*cursor..total).chain(0..*cursor).enumerate() {
            if seen >= self.block.unwrap_or(10_000) && best.is_some() {
                *cursor = j;
                break;
            } else if self.status[j] != BASIC {
                self.reduced[j] = self.cost[j] - dot(&self.problem.columns[j], &y);
                if self.attractive(j) & (self.reduced[j].abs() > top) {
                    (best, top) = (Some(j), self.reduced[j].abs());
                }
            }
        }
        best
    }

    /// Harris's ratio test: the largest pivot among the slots that block first. Gives the slot and the step.
    fn choose_leaving(&self, sign: f64, bland: bool) -> Option<(usize, f64)> {
        let blocking = self.column.iter().filter(|entry| entry.1.abs() > self.least_pivot()).map(
            |(slot, a)| {
                let ((low, high), z) = (self.bounds[self.basic[slot]], self.z[self.basic[slot]]);
                (slot, if sign * a > 0.0 { z - low } else { high - z } / a.abs(), a.abs())
            },
        );
        let limit =
            blocking.clone().map(|p| p.1 + self.tolerance / p.2).fold(f64::MAX, f64::min).max(0.0);
        let first = blocking.filter(|p| p.1 <= limit);
        first
            .max_by_key(|p| if bland { !(self.basic[p.0] as u64) } else { p.2.to_bits() })
            .map(|p| (p.0, p.1))
    }
}
