//! Narrows bounds by the rows: a term may use only the room that the others leave at their least.

use super::super::problem::Interval;
use super::numbers::{EXACT, gcd, is_whole, sum_error};
use super::program::{Empty, Linear, Program, is_fixed, least_end, span};
use std::collections::VecDeque;

/// Rows can push bounds along for ever, so a run ends after this many visits to an average row.
const VISITS: usize = 8;
/// A continuous variable's range must shrink by this share to count as changed.
const PROGRESS: f64 = 0.05;
/// A derived bound beyond this size would cost the relaxation more precision than it is worth.
pub const LARGEST_BOUND: f64 = 1e9;

pub struct Propagator {
    rows_by_column: Vec<Vec<usize>>,
    queue: VecDeque<usize>,
    is_queued: Vec<bool>,
}

impl Propagator {
    pub fn new(program: &Program) -> Self {
        Self {
            rows_by_column: program.rows_by_column(),
            queue: VecDeque::new(),
            is_queued: vec![false; program.rows.len()],
        }
    }

    /// Draws the consequences of new bounds on the `changed` columns.
    pub fn run(
        &mut self,
        program: &Program,
        bounds: &mut [Interval],
        mut changed: Vec<usize>,
    ) -> Result<(), Empty> {
        for i in self.queue.drain(..) {
            self.is_queued[i] = false;
        }
        for _ in 0..VISITS * (self.is_queued.len() + 1) {
            for j in changed.drain(..) {
                self.wake_rows_of(j);
            }
            let i = match self.queue.pop_front() {
                Some(i) => i,
                None => break,
            };
            self.is_queued[i] = false;
            let row = &program.rows[i];
            for side in sides(row) {
                side.narrow(program, bounds, &mut changed)?;
            }
            if is_fixed(row.range) && !is_divisible(program, row, bounds) {
                return Err(Empty);
            }
        }
        Ok(())
    }

    fn wake_rows_of(&mut self, column: usize) {
        for &i in &self.rows_by_column[column] {
            if !self.is_queued[i] {
                self.is_queued[i] = true;
                self.queue.push_back(i);
            }
        }
    }
}

/// The inequality `sign × terms ≤ limit`.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub terms: &'a [(usize, f64)],
    pub sign: f64,
    pub limit: f64,
}

/// One for each finite end of the row's range.
pub fn sides(row: &Linear) -> impl Iterator<Item = Side<'_>> {
    let upper = Side { terms: &row.terms, sign: 1.0, limit: row.range.high };
    let lower = Side { terms: &row.terms, sign: -1.0, limit: -row.range.low };
    IntoIterator::into_iter([upper, lower]).filter(|side| side.limit < f64::INFINITY)
}

impl<'a> Side<'a> {
    pub fn signed_terms(self) -> impl Iterator<Item = (usize, f64)> + 'a {
        self.terms.iter().map(move |&(j, a)| (j, self.sign * a))
    }

    /// No less than what is left of the limit when every term is at its least.
    pub fn room(self, bounds: &[Interval]) -> f64 {
        match self.finite_room(bounds) {
            (room, 0) => room,
            _ => f64::INFINITY,
        }
    }

    /// The room if the terms that have no least value are left out, and their number.
    fn finite_room(self, bounds: &[Interval]) -> (f64, usize) {
        let mut room = self.limit;
        let mut size = self.limit.abs();
        let mut is_exact = is_whole(self.limit);
        let mut endless = 0;
        for (j, a) in self.signed_terms() {
            let end = least_end(a, bounds[j]);
            if end.is_infinite() {
                endless += 1;
            } else if end != 0.0 {
                room -= a * end;
                size += (a * end).abs();
                is_exact = is_exact && is_whole(a) && is_whole(end);
            }
        }
        let error = if is_exact && size < EXACT { 0.0 } else { sum_error(self.terms.len()) * size };
        (if size.is_finite() { room + error } else { f64::INFINITY }, endless)
    }

    /// Narrows the bounds, and adds the columns whose bounds moved to `changed`.
    pub fn narrow(
        self,
        program: &Program,
        bounds: &mut [Interval],
        changed: &mut Vec<usize>,
    ) -> Result<(), Empty> {
        let (room, endless) = self.finite_room(bounds);
        if endless == 0 && room < 0.0 {
            return Err(Empty);
        }
        for (j, a) in self.signed_terms() {
            let end = least_end(a, bounds[j]);
            let start = match endless {
                0 if a.abs() * span(bounds[j]) > room => end,
                1 if end.is_infinite() => 0.0,
                _ => continue,
            };
            // Times the sign of its coefficient, the variable is at most this.
            let mut most = reach(a.signum() * start, room, a.abs());
            let gain = a.signum() * least_end(-a, bounds[j]) - most;
            if program.columns[j].integer {
                most = most.floor();
            } else if gain < PROGRESS * span(bounds[j]).min(1.0 + most.abs()) {
                continue;
            }
            if gain > 0.0 && most.abs() <= LARGEST_BOUND {
                if a > 0.0 {
                    bounds[j].high = most;
                } else {
                    bounds[j].low = -most;
                }
                changed.push(j);
            }
        }
        Ok(())
    }
}

/// No less than `start + room / rate`.
fn reach(start: f64, room: f64, rate: f64) -> f64 {
    let step = room / rate;
    let is_exact = is_whole(start) && is_whole(step) && step * rate == room && is_whole(rate);
    let error = if is_exact || room == 0.0 { 0.0 } else { start.abs() + step.abs() };
    start + step + sum_error(0) * error
}

/// False if an equation's free terms are all multiples of a number, and what they must make is not.
fn is_divisible(program: &Program, equation: &Linear, bounds: &[Interval]) -> bool {
    let mut divisor = 0.0;
    let mut rest = equation.range.low;
    for &(j, a) in &equation.terms {
        if is_fixed(bounds[j]) {
            rest -= a * bounds[j].low;
        } else {
            divisor = gcd(a, divisor);
        }
        let is_exact = is_whole(a) && is_whole(rest) && rest.abs() < EXACT / 2.0;
        if divisor == 1.0 || !is_exact || !program.columns[j].integer {
            return true;
        }
    }
    divisor == 0.0 || equation.range.low.abs() >= EXACT / 2.0 || rest % divisor == 0.0
}
