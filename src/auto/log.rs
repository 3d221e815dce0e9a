//! Undoes presolve's steps, last first, to turn an optimal basis of what remained into one of the
//! whole problem.
//!
//! A removed row is basic unless it is what holds a column back. The column's reduced cost tells,
//! so reduced costs are restored along with the places. Values are never needed.

use super::super::problem::{BasisStatus, Engine, Interval, Problem};

/// The place and the reduced cost of each variable. A row's reduced cost is its dual value.
pub struct Vertex {
    pub places: Vec<BasisStatus>,
    reduced_costs: Vec<f64>,
}

/// An entry of a row or a column, with the variable that it ties that line to.
#[derive(Clone, Copy)]
pub struct Term {
    pub variable: usize,
    pub rate: f64,
}

pub enum Removal {
    /// A column with this cost and these terms was kept at `place`.
    Fixed { variable: usize, place: BasisStatus, cost: f64, terms: Vec<Term> },
    /// A row of one term changed the bounds of that term's variable.
    Absorbed { row: usize, term: Term, before: Interval, after: Interval },
    /// A row could hold only at this end, which fixed all its columns.
    Forced { row: usize, end: BasisStatus, terms: Vec<Term> },
}

pub struct Log {
    variables: usize,
    steps: Vec<Removal>,
}

impl Log {
    pub fn new(variables: usize) -> Self {
        Self { variables, steps: Vec::new() }
    }

    pub fn push(&mut self, step: Removal) {
        self.steps.push(step);
    }

    /// The places of all variables, given the vertex of the `remaining` ones.
    pub fn undo(self, remaining: impl Iterator<Item = usize>, part: &Vertex) -> Vec<BasisStatus> {
        let places = vec![BasisStatus::Basic; self.variables];
        let mut whole = Vertex { places, reduced_costs: vec![0.0; self.variables] };
        for (k, variable) in remaining.enumerate() {
            whole.places[variable] = part.places[k];
            whole.reduced_costs[variable] = part.reduced_costs[k];
        }
        for step in self.steps.into_iter().rev() {
            match step {
                Removal::Fixed { variable, place, cost, terms } => {
                    let price = |term: &Term| term.rate * whole.reduced_costs[term.variable];
                    let total: f64 = terms.iter().map(price).sum();
                    whole.places[variable] = place;
                    whole.reduced_costs[variable] = cost - total;
                }
                Removal::Absorbed { row, term, before, after } => {
                    whole.restore_absorbed(row, term, before, after);
                }
                Removal::Forced { row, end, terms } => whole.restore_forced(row, end, &terms),
            }
        }
        whole.places
    }
}

impl Vertex {
    pub fn new(problem: &Problem, basis: &mut dyn Engine<f64>) -> Self {
        let duals = basis.solve_transposed(&problem.costs);
        let mut reduced_costs = problem.costs.clone();
        for (row, &dual) in problem.rows.iter().zip(&duals) {
            if dual != 0.0 {
                row.add_to(&mut reduced_costs, -dual);
            }
        }
        reduced_costs.extend(duals);
        let places =
            (0..reduced_costs.len()).map(|variable| basis.basis_status(variable)).collect();
        Self { places, reduced_costs }
    }

    /// If the column rests on a bound that the row gave it, the row takes its place.
    fn restore_absorbed(&mut self, row: usize, term: Term, before: Interval, after: Interval) {
        let column = term.variable;
        // Where both bounds meet, the one that binds is the one that the cost pushes against.
        if after.low == after.high && self.places[column] != BasisStatus::Basic {
            let rises = self.reduced_costs[column] > 0.0;
            self.places[column] = if rises { BasisStatus::Upper } else { BasisStatus::Lower };
        }
        let row_is_high = match self.places[column] {
            BasisStatus::Lower if after.low != before.low => term.rate < 0.0,
            BasisStatus::Upper if after.high != before.high => term.rate > 0.0,
            _ => return,
        };
        self.pin(
            row,
            if row_is_high { BasisStatus::Upper } else { BasisStatus::Lower },
            term,
            &[term],
        );
    }

    /// If some columns would rather leave their bounds, the keenest one becomes basic. The dual
    /// value that this gives the row holds the others back.
    fn restore_forced(&mut self, row: usize, end: BasisStatus, terms: &[Term]) {
        let sign = if end == BasisStatus::Upper { 1.0 } else { -1.0 };
        let urge = |term: &Term| sign * self.reduced_costs[term.variable] / term.rate;
        let keen = terms.iter().filter(|term| urge(term) > 0.0);
        if let Some(&entering) = keen.max_by(|p, q| urge(p).total_cmp(&urge(q))) {
            self.pin(row, end, entering, terms);
        }
    }

    /// Makes one of a basic row's terms basic, and puts the row at `end`.
    fn pin(&mut self, row: usize, end: BasisStatus, entering: Term, terms: &[Term]) {
        let dual = self.reduced_costs[entering.variable] / entering.rate;
        for term in terms {
            self.reduced_costs[term.variable] -= dual * term.rate;
        }
        self.reduced_costs[row] = dual;
        self.places[row] = end;
        self.places[entering.variable] = BasisStatus::Basic;
    }
}
