//! Chooses the variable that starts a swap: the entering one, or on the dual side the leaving one.

use super::super::dictionary::{Float, Rule, hash, size};
use super::line::Line;
use super::tableau::Tableau;
use super::tolerances::Tolerances;
use super::variable::Variable;

/// The rule's choice among the columns that improve the objective.
pub fn entering<T: Float>(tableau: &Tableau<T>, rule: Rule, within: Tolerances) -> Option<usize> {
    let merit = |column: usize, variable: &Variable| match rule {
        Rule::BestImprovement => variable.gain.abs() * longest_move(tableau, column),
        _ => score(tableau, rule, column, variable, variable.gain),
    };
    let improving = tableau.nonbasic.iter().enumerate().filter(|(_, v)| within.improves(v));
    best(improving.map(|(column, v)| (column, v, merit(column, v))))
}

/// The rule's choice among the rows that are outside their bounds.
pub fn leaving<T: Float>(tableau: &Tableau<T>, rule: Rule, within: Tolerances) -> Option<usize> {
    let rows = tableau.basic.iter().enumerate();
    let violated = rows.filter(|(_, v)| within.is_violated(v));
    best(violated.map(|(row, v)| (row, v, score(tableau, rule, row, v, v.excess()))))
}

/// `line` is a column and `fault` its gain, or a row and its excess.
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
        Rule::SteepestEdge | Rule::BestImprovement => {
            fault * fault / (1.0 + tableau.matrix.lengths[line].abs())
        }
    }
}

/// How far a column's variable can improve before it or a basic variable meets a bound.
fn longest_move<T: Float>(tableau: &Tableau<T>, column: usize) -> f64 {
    let entering = tableau.nonbasic[column];
    let steps = tableau.basic.iter().enumerate().map(|(row, variable)| {
        let rate = tableau.matrix.get(row, column).to_f64();
        if rate == 0.0 { f64::INFINITY } else { variable.room(rate * entering.gain) / rate.abs() }
    });
    steps.fold(entering.room(entering.gain), f64::min)
}

/// The line with the highest score. A tie goes to the first variable in shuffled order.
pub fn best<'a>(candidates: impl Iterator<Item = (usize, &'a Variable, f64)>) -> Option<usize> {
    let mut chosen = None;
    let (mut top_score, mut top_rank) = (f64::NEG_INFINITY, u64::MAX);
    for (line, variable, score) in candidates {
        if score < top_score || (score == top_score && variable.rank > top_rank) {
            continue;
        }
        (chosen, top_score, top_rank) = (Some(line), score, variable.rank);
    }
    chosen
}

/// The index of the line's largest entry, among those whose variable is `allowed`.
pub fn largest_pivot<T: Float>(
    line: &Line<T>,
    variables: &[Variable],
    allowed: impl Fn(&Variable) -> bool,
) -> Option<usize> {
    let entries = line.entries().iter().filter(|entry| allowed(&variables[entry.index]));
    best(entries.map(|entry| (entry.index, &variables[entry.index], size(entry.value))))
}
