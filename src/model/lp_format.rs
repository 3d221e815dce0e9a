//! Writes a model in CPLEX LP format.
//!
//! Not every reader takes a constant or an empty sum, so those use a variable `one` that is fixed at 1.

use super::{Model, is_empty};
use std::fmt;

/// Readers limit the length of a line.
const TERMS_A_LINE: usize = 8;
/// An integer variable's bound this close to a whole number is that number, as 0.3 / 0.1 is 3.
const NEARLY_WHOLE: f64 = 1e-13;

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let columns = 0..self.var_count();
        let costs = columns.clone().map(|j| (j, self.cost(j))).filter(|&(_, cost)| cost != 0.0);
        let sense = if self.sign() > 0.0 { "Maximize" } else { "Minimize" };
        let objective = sum(costs, self.constant());
        let mut rows: String = (0..self.constraint_count()).map(|i| row(self, i)).collect();

        // Readers refuse crossed bounds and a model with no rows. A row on `one` stands in for both.
        let infeasible =
            self.has_empty_range() || columns.clone().any(|j| is_empty(bounds(self, j)));
        if infeasible || rows.is_empty() {
            rows += &format!(" feasible: 0 one >= {}\n", u8::from(infeasible));
        }
        write!(f, "{}\n objective:{}\nSubject To\n{}Bounds\n", sense, objective, rows)?;

        let mut integers = String::new();
        for j in columns {
            let (low, high) = bounds(self, j);
            if is_empty((low, high)) || (low.is_infinite() && high.is_infinite()) {
                writeln!(f, " x{} free", j)?;
            } else if high.is_infinite() {
                writeln!(f, " x{} >= {:?}", j, low)?;
            } else {
                writeln!(f, " {:?} <= x{} <= {:?}", low, j, high)?;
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
fn row(model: &Model, i: usize) -> String {
    let terms = sum(model.terms(i), 0.0);
    let line =
        |end, relation, limit| format!(" c{}{}:{} {} {:?}\n", i, end, terms, relation, limit);
    let (low, high) = model.range(i);
    match (low.is_finite(), high.is_finite()) {
        (true, true) if low == high => line("", "=", low),
        (true, true) => line("_low", ">=", low) + &line("_high", "<=", high),
        (true, false) => line("", ">=", low),
        (false, true) => line("", "<=", high),
        (false, false) => String::new(),
    }
}

/// Readers want whole bounds on an integer variable.
fn bounds(model: &Model, j: usize) -> (f64, f64) {
    let (low, high) = model.bounds(j);
    if !model.is_integer(j) {
        return (low, high);
    }
    let snap = |end: f64| if (end - end.round()).abs() < NEARLY_WHOLE { end.round() } else { end };
    let open = model.open_bounds(j);
    let low = open.low.map_or(snap(low).ceil(), |end| snap(end).floor() + 1.0);
    let high = open.high.map_or(snap(high).floor(), |end| snap(end).ceil() - 1.0);
    (low, high)
}

fn sum(terms: impl Iterator<Item = (usize, f64)>, constant: f64) -> String {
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
