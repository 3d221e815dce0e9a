//! Writes a model in CPLEX LP format.

use super::Model;
use std::fmt;

// Not every reader takes a constant or an empty sum, so those use a variable `one` that is fixed at 1.
impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let costs: Vec<_> =
            self.cost.iter().copied().enumerate().filter(|term| term.1 != 0.0).collect();
        let mut lines = vec![if self.maximizing { "Maximize" } else { "Minimize" }.to_string()];
        lines.extend([format!(" objective:{}", sum(&costs, self.constant)), "Subject To".into()]);
        for (i, (row, &(low, high))) in self.rows.iter().zip(&self.ranges).enumerate() {
            let mut sides = if low == high {
                vec![("", "=", low)]
            } else {
                vec![("_low", ">=", low), ("_high", "<=", high)]
            };
            sides.retain(|side| side.2.is_finite());
            for &(end, relation, limit) in &sides {
                let end = if sides.len() == 1 { "" } else { end };
                lines.push(format!(" c{}{}:{} {} {:?}", i, end, sum(row, 0.0), relation, limit));
            }
        }
        if lines.len() == 3 || self.has_empty_range() {
            lines.push(format!(" feasible: 0 one >= {}", u8::from(self.has_empty_range())));
        }
        let one = lines.iter().any(|line| line.contains(" one"));
        lines.push("Bounds".into());
        for (j, &(low, high)) in self.bounds.iter().enumerate() {
            lines.push(match (low.is_finite(), high.is_finite()) {
                (false, false) => format!(" x{} free", j),
                (true, false) => format!(" x{} >= {:?}", j, low),
                _ => format!(" {:?} <= x{} <= {:?}", low, j, high),
            });
        }
        writeln!(f, "{}{}\nEnd", lines.join("\n"), if one { "\n one = 1" } else { "" })
    }
}

/// Eight terms a line, because readers limit its length.
fn sum(terms: &[(usize, f64)], constant: f64) -> String {
    let term = |a: f64| format!(" {} {:?}", if a < 0.0 { '-' } else { '+' }, a.abs());
    let line = |part: &[(usize, f64)]| {
        part.iter().map(|&(j, a)| term(a) + " x" + &j.to_string()).collect()
    };
    let text = terms.chunks(8).map(line).collect::<Vec<String>>().join("\n ");
    if constant != 0.0 || terms.is_empty() { text + &term(constant) + " one" } else { text }
}
