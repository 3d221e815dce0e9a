//! Writes a model in CPLEX LP format.
//!
//! Not every reader takes a constant or an empty sum, so those use a variable `one`, fixed at 1.

use super::super::problem::{Interval, Row};
use super::statement::Model;
use std::fmt;

/// Readers limit the length of a line.
const TERMS_A_LINE: usize = 8;

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        // Readers want whole bounds on an integer, and their tolerances would hide a strict end.
        match self.prepare_lp_file {
            Some(prepare) => write_model(&prepare(self.clone()), f),
            None => write_model(self, f),
        }
    }
}

fn write_model(model: &Model, f: &mut fmt::Formatter) -> fmt::Result {
    let problem = model.problem();
    let sense = if model.sign() > 0.0 { "Maximize" } else { "Minimize" };
    let costs = problem.costs.iter().map(|cost| model.sign() * cost).enumerate();
    let objective = sum_text(costs.filter(|&(_, cost)| cost != 0.0), model.constant());
    let mut rows = String::new();
    for (i, row) in problem.rows.iter().enumerate() {
        rows += &row_text(i, row, problem.ranges[i].uncrossed());
    }

    // Readers refuse crossed bounds and a model with no rows. A row on `one` replaces both.
    let crossed = problem.intervals().map(Interval::uncrossed).any(Interval::holds_nothing);
    if crossed || rows.is_empty() {
        rows += &format!(" feasible: 0 one >= {}\n", u8::from(crossed));
    }
    write!(f, "{}\n objective:{}\nSubject To\n{}Bounds\n", sense, objective, rows)?;

    let mut integers = String::new();
    for (j, bounds) in problem.bounds.iter().copied().map(Interval::uncrossed).enumerate() {
        if bounds.holds_nothing() || bounds == Interval::FREE {
            writeln!(f, " x{} free", j)?;
        } else if bounds.high.is_infinite() {
            writeln!(f, " x{} >= {:?}", j, bounds.low)?;
        } else {
            writeln!(f, " {:?} <= x{} <= {:?}", bounds.low, j, bounds.high)?;
        }
        if model.integrality()[j] {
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

/// A constraint takes one line for each finite end, and an equality one in all.
fn row_text(i: usize, row: &Row, Interval { low, high }: Interval) -> String {
    let terms = sum_text(row.terms(), 0.0);
    let line =
        |suffix, relation, limit| format!(" c{}{}:{} {} {:?}\n", i, suffix, terms, relation, limit);
    match (low.is_finite(), high.is_finite()) {
        (true, true) if low == high => line("", "=", low),
        (true, true) => line("_low", ">=", low) + &line("_high", "<=", high),
        (true, false) => line("", ">=", low),
        (false, true) => line("", "<=", high),
        (false, false) => String::new(),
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
