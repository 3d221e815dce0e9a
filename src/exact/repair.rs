//! The general path: the simplex method on integers, from as much of a guessed basis as is regular.

use super::super::dictionary::Rule;
use super::guess::Guess;
use super::table::Elimination;
use super::{Answer, BigInt, NoOptimum, Optimum, Ratio, Table};
use std::mem;
use std::ops::Range;

/// Solves the table: dual steps reach a feasible point, and primal steps the optimum.
pub fn repair(table: Table, guess: &Guess) -> Answer {
    let (m, n) = (table.height(), table.width());
    let mut dictionary = WholeDictionary::new(table);
    dictionary.set_bounds_and_costs(guess);

    // Dual steps need costs that are not positive. If the true ones fail that, they use −1 for all.
    if dictionary.rows[m][..n].iter().any(|cost| cost.signum() > 0) {
        dictionary.rows.push(vec![-&dictionary.scale; n + 1]);
    }
    if let Some(row) = dictionary.dual_steps() {
        return Err(NoOptimum::Infeasible { y: dictionary.along_row(row) });
    }
    dictionary.rows.truncate(m + 1);

    let unblocked_column = dictionary.primal_steps();
    let x = dictionary.along_column(n);
    if let Some(column) = unblocked_column {
        return Err(NoOptimum::Unbounded { x, ray: dictionary.along_column(column) });
    }
    let value = Ratio::new(dictionary.rows[m][n].clone(), dictionary.scale.clone());
    Ok(Optimum { value, x, y: dictionary.along_row(m) })
}

/// `scale × basic[i] = rows[i] · (nonbasic, 1)`. The objectives follow, and the last one leads.
struct WholeDictionary {
    rows: Vec<Vec<BigInt>>,
    scale: BigInt,
    // The variables are x, then the slacks.
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
}

impl WholeDictionary {
    fn new(table: Table) -> Self {
        let (m, n) = (table.height(), table.width());
        let mut rows = table.rows;
        for row in &mut rows[..m] {
            negate(&mut row[..n]);
        }
        Self { rows, scale: 1.into(), basic: (n..n + m).collect(), nonbasic: (0..n).collect() }
    }

    /// Swaps each guessed column with a guessed row that is still free, if any has a pivot.
    fn set_bounds_and_costs(&mut self, guess: &Guess) {
        let n = self.nonbasic.len();
        for &column in &guess.basic_columns {
            let usable = |&i: &usize| self.basic[i] >= n && !self.rows[i][column].is_zero();
            if let Some(row) = guess.tight_rows.iter().copied().find(usable) {
                self.swap(row, column);
            }
        }
    }

    fn swap(&mut self, row: usize, column: usize) {
        let mut solved = mem::take(&mut self.rows[row]);
        let pivot = mem::replace(&mut solved[column], -&self.scale);
        if pivot.signum() > 0 {
            negate(&mut solved);
        }
        let scale = pivot.abs();
        let step = Elimination { pivot_row: &solved, pivot: &scale, previous_pivot: &self.scale };
        for other in self.rows.iter_mut().filter(|other| !other.is_empty()) {
            let factor = -mem::take(&mut other[column]);
            step.apply(other, &factor);
        }
        self.rows[row] = solved;
        self.scale = scale;
        mem::swap(&mut self.basic[row], &mut self.nonbasic[column]);
    }

    /// Steps until no cost is positive, or returns a column that no row blocks.
    fn primal_steps(&mut self) -> Option<usize> {
        let (m, n) = (self.basic.len(), self.nonbasic.len());
        let mut rule = Rule::Dantzig;
        loop {
            let column = choose(rule, &self.nonbasic, |j| self.rows[m][j].clone())?;
            let value = |i: usize| self.rows[i][n].clone();
            let rate = |i: usize| -&self.rows[i][column];
            let leaving = match first_to_block(&self.basic, value, rate) {
                Some(leaving) => leaving,
                None => return Some(column),
            };
            rule = leaving.next_rule();
            self.swap(leaving.position, column);
        }
    }

    /// Steps until no constant is negative, or returns a row that no column can raise.
    fn dual_steps(&mut self) -> Option<usize> {
        let objective = self.rows.len() - 1;
        let n = self.nonbasic.len();
        let mut rule = Rule::Dantzig;
        loop {
            let row = choose(rule, &self.basic, |i| -&self.rows[i][n])?;
            let loss = |j: usize| -&self.rows[objective][j];
            let rate = |j: usize| self.rows[row][j].clone();
            let entering = match first_to_block(&self.nonbasic, loss, rate) {
                Some(entering) => entering,
                None => return Some(row),
            };
            rule = entering.next_rule();
            self.swap(row, entering.position);
        }
    }

    /// How x moves as the column's variable rises. The constants' column gives x itself.
    fn along_column(&self, column: usize) -> Vec<Ratio> {
        let rates = self.basic.iter().zip(self.rows.iter().map(|row| row[column].clone()));
        self.gather(0..self.nonbasic.len(), rates, self.nonbasic.get(column))
    }

    /// The weights of the constraints that add up to this row. The objective's row gives the duals.
    fn along_row(&self, row: usize) -> Vec<Ratio> {
        let slacks = self.nonbasic.len()..self.nonbasic.len() + self.basic.len();
        let weights = self.nonbasic.iter().zip(self.rows[row].iter().map(|entry| -entry));
        self.gather(slacks, weights, self.basic.get(row))
    }

    /// The wanted variables: each has its entry over the scale, `own` is 1, and the rest are 0.
    fn gather<'a>(
        &self,
        wanted: Range<usize>,
        entries: impl Iterator<Item = (&'a usize, BigInt)>,
        own: Option<&'a usize>,
    ) -> Vec<Ratio> {
        let mut values = vec![Ratio::default(); wanted.len()];
        for (variable, entry) in entries.chain(own.map(|own| (own, self.scale.clone()))) {
            if wanted.contains(variable) {
                values[variable - wanted.start] = Ratio::new(entry, self.scale.clone());
            }
        }
        values
    }
}

/// The rule's choice among the positions whose gain is positive.
fn choose(rule: Rule, variables: &[usize], gain: impl Fn(usize) -> BigInt) -> Option<usize> {
    let improving = (0..variables.len()).filter(|&k| gain(k).signum() > 0);
    match rule {
        Rule::Bland => improving.min_by_key(|&k| variables[k]),
        _ => improving.max_by_key(|&k| gain(k)),
    }
}

/// A value that falls towards zero during a step.
struct Blocker {
    position: usize,
    value: BigInt,
    rate: BigInt,
}

impl Blocker {
    /// Bland's rule follows each step that gains nothing, so the steps cannot cycle.
    fn next_rule(&self) -> Rule {
        if self.value.is_zero() { Rule::Bland } else { Rule::Dantzig }
    }
}

/// The ratio test. A tie goes to the smallest variable.
fn first_to_block(
    variables: &[usize],
    value: impl Fn(usize) -> BigInt,
    rate: impl Fn(usize) -> BigInt,
) -> Option<Blocker> {
    let all = (0..variables.len()).map(|k| Blocker { position: k, value: value(k), rate: rate(k) });
    all.filter(|blocker| blocker.rate.signum() > 0).min_by(|p, q| {
        let by_ratio = (&p.value * &q.rate).cmp(&(&q.value * &p.rate));
        by_ratio.then(variables[p.position].cmp(&variables[q.position]))
    })
}

fn negate(entries: &mut [BigInt]) {
    for entry in entries {
        *entry = -mem::take(entry);
    }
}
