//! Chooses the variable that starts a swap: the entering one, or on the dual side the leaving one.

use super::super::dictionary::{Float, Rule, hash};
use super::scaling::Tolerances;
use super::tableau::{Tableau, Variable};
use std::cmp::Reverse;

/// The rule's choice among the columns that improve the objective.
pub fn entering<T: Float>(tableau: &Tableau<T>, rule: Rule, within: Tolerances) -> Option<usize> {
    let improving = tableau.nonbasic.iter().enumerate().filter(|(_, v)| within.improves(v));
    best(improving.map(|(j, v)| (j, v, score(tableau, rule, j, v, v.gain))))
}

/// The rule's choice among the rows that are outside their bounds.
pub fn leaving<T: Float>(tableau: &Tableau<T>, rule: Rule, within: Tolerances) -> Option<usize> {
    let rows = tableau.basic.iter().enumerate();
    let violated = rows.filter(|(_, v)| within.is_violated(v.bounds, v.value));
    best(violated.map(|(i, v)| (i, v, score(tableau, rule, i, v, v.bounds.excess(v.value)))))
}

/// `fault` is the variable's gain or excess, and `line` its column or row.
fn score<T: Float>(
    tableau: &Tableau<T>,
    rule: Rule,
    line: usize,
    variable: &Variable,
    fault: f64,
) -> f64 {
    match rule {
        Rule::Bland => 0.0,
        Rule::Dantzig => fault.abs(),
        Rule::Random => hash(variable.rank, tableau.swaps) as f64,
        _ => fault * fault / (1.0 + tableau.matrix.lengths()[line].abs()),
    }
}

/// The line with the highest score. A tie goes to the first variable in shuffled order.
pub fn best<'a>(candidates: impl Iterator<Item = (usize, &'a Variable, f64)>) -> Option<usize> {
    let keyed = candidates.map(|(line, variable, score)| ((score, Reverse(variable.rank)), line));
    keyed.reduce(|p, q| if q > p { q } else { p }).map(|(_, line)| line)
}
