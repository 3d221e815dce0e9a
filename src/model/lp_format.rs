//! Writes a model in CPLEX LP format.
//!
//! Not every reader takes a constant or an empty sum, so those use a variable `one`, fixed at 1.

use super::super::dictionary::data_error;
use super::super::problem::Interval;
use super::statement::Model;
use std::fmt;

/// Readers limit the length of a line.
const TERMS_A_LINE: usize = 8;

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let problem = self.problem();
        let sense = if self.sign() > 0.0 { "Maximize" } else { "Minimize" };
        let costs = problem.costs.iter().map(|cost| self.sign() * cost).enumerate();
        let objective = sum_text(costs.filter(|&(_, cost)| cost != 0.0), self.constant());
        let mut rows: String = (0..problem.height()).map(|i| row_text(self, i)).collect();
        let bounds: Vec<_> = (0..problem.width()).map(|j| written_bounds(self, j)).collect();

        // Readers refuse crossed bounds and a model with no rows. A row on `one` replaces both.
        let crossed = bounds.iter().chain(&problem.ranges).any(|interval| interval.is_empty());
        if crossed || rows.is_empty() {
            rows += &format!(" feasible: 0 one >= {}\n", u8::from(crossed));
        }
        write!(f, "{}\n objective:{}\nSubject To\n{}Bounds\n", sense, objective, rows)?;

        let mut integers = String::new();
        for (j, &interval) in bounds.iter().enumerate() {
            if interval.is_empty() || interval == Interval::FREE {
                writeln!(f, " x{} free", j)?;
            } else if interval.high.is_infinite() {
                writeln!(f, " x{} >= {:?}", j, interval.low)?;
            } else {
                writeln!(f, " {:?} <= x{} <= {:?}", interval.low, j, interval.high)?;
            }
            if self.is_integer(j) {
                integers += &format!(" x{}\n", j);
            }
        }
        if objective.contains("one") || rows.contains("one") {
            writeln!(f, " one = 1")?;
        }
        if !integers.is_empty() {
            write!(f, "General\n{}", integers)?;
        }
        writeln!(f, "End")
    }
}

/// A constraint takes one line for each finite end, and an equality one in all.
fn row_text(model: &Model, i: usize) -> String {
    let terms = sum_text(model.problem().rows[i].terms(), 0.0);
    let line =
        |suffix, relation, limit| format!(" c{}{}:{} {} {:?}\n", i, suffix, terms, relation, limit);
    let Interval { low, high } = model.problem().ranges[i];
    match (low.is_finite(), high.is_finite()) {
        (true, true) if low == high => line("", "=", low),
        (true, true) => line("_low", ">=", low) + &line("_high", "<=", high),
        (true, false) => line("", ">=", low),
        (false, true) => line("", "<=", high),
        (false, false) => String::new(),
    }
}

/// Readers want whole bounds on an integer variable.
fn written_bounds(model: &Model, j: usize) -> Interval {
    let given = model.problem().bounds[j];
    if !model.is_integer(j) {
        return given;
    }
    // 0.3 / 0.1 is 3, here as in `branch`.
    let snap =
        |end: f64| if (end - end.round()).abs() <= data_error(end) { end.round() } else { end };
    let open = model.open_bounds(j);
    Interval {
        low: open.low.map_or(snap(given.low).ceil(), |end| snap(end).floor() + 1.0),
        high: open.high.map_or(snap(given.high).floor(), |end| snap(end).ceil() - 1.0),
    }
}

fn sum_text(terms: impl Iterator<Item = (usize, f64)>, constant: f64) -> String {
    let signed = |a: f64| format!(" {} {:?}", if a < 0.0 { '-' } else { '+' }, a.abs());
    let mut text = String::new();
    for (k, (j, a)) in terms.enumerate() {
        if k > 0 && k % TERMS_A_LINE == 0 {
            text += "\n ";
        }
        text += &format!("{} x{}", signed(a), j);
    }
    if constant != 0.0 || text.is_empty() {
        text += &format!("{} one", signed(constant));
    }
    text
}
