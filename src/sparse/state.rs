//! The current basis with its primal and dual values, and the operations that both methods share.

use super::basis::Factors;
use super::problem::Problem;
use super::storage::{Bits, Entry, Lists, Vector, dot};
use std::mem;

pub const TINY: f64 = 1e-14; // solves drop smaller values
pub const RISE: u8 = 1;
pub const FALL: u8 = 2;
pub const BASIC: u8 = 4;

/// How a run of pivots ended.
#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Optimal,
    /// This basic variable cannot reach its bounds.
    Infeasible(usize),
    /// Nothing stops this variable from moving this way.
    Unbounded(usize, f64),
    Stalled,
}

pub struct State<'a> {
    pub problem: &'a Problem,
    pub factors: &'a mut dyn Factors,
    /// If set, the primal method leads, and prices this many variables at a time.
    pub block: Option<usize>,
    /// If set, the pivots between factorisations.
    pub interval: Option<usize>,
    // By variable.
    /// The methods may shift costs and bounds, and a later round restores them.
    pub cost: Vec<f64>,
    pub bounds: Vec<(f64, f64)>,
    pub z: Vec<f64>,
    pub reduced: Vec<f64>,
    /// `BASIC`, or the ways that a nonbasic variable can move.
    pub status: Vec<u8>,
    // By slot.
    pub basic: Vec<usize>,
    pub weights: Vec<f64>,
    /// Every slot that may be outside its bounds.
    pub suspects: Bits,
    // Of the pivot.
    pub column: Vector,
    pub inverse_row: Vector,
    /// Its entries among the nonbasic variables.
    pub row: Vec<Entry>,
    pub tolerance: f64,
    /// If set, every pivot works from refined values, in which this many roundings of the data count as zero.
    pub careful: Option<f64>,
    pub pivots: usize,
    /// Whether the values were computed after the last step.
    pub fresh: bool,
    /// Whether the basis must be factored before the next solve.
    pub due: bool,
    updates: usize,
    waste: usize,
    nonbasic_rows: Lists,
    sums: Vector,
}

impl<'a> State<'a> {
    pub fn new(problem: &'a Problem, factors: &'a mut dyn Factors) -> Self {
        let (m, n) = (problem.cost.len() - problem.n, problem.n);
        let mut nonbasic_rows = Lists::default();
        nonbasic_rows.transpose(problem.columns.iter().take(n), m, 0);
        Self {
            problem,
            factors,
            block: None,
            interval: None,
            cost: vec![],
            bounds: problem.bounds.clone(),
            z: vec![0.0; n + m],
            reduced: vec![0.0; n + m],
            status: [vec![0; n], vec![BASIC; m]].concat(),
            basic: (n..n + m).collect(),
            weights: vec![1.0; m],
            suspects: Bits::new(m),
            column: Vector::new(m, TINY),
            inverse_row: Vector::new(m, TINY),
            row: vec![],
            tolerance: 0.0,
            careful: None,
            pivots: 0,
            fresh: false,
            due: true,
            updates: 0,
            waste: 0,
            nonbasic_rows,
            sums: Vector::new(n, 0.0),
        }
    }

    /// One item for each pivot that a run may make: whether Bland's rule has taken over.
    pub fn turns(&self) -> impl Iterator<Item = bool> + 'static {
        let patience = if self.careful.is_some() { 100 } else { 1000 + 20 * self.z.len() };
        (0..10 * patience).map(move |turn| turn >= patience)
    }

    pub fn least_pivot(&self) -> f64 {
        self.tolerance.min(1e-9)
    }

    pub fn range(&self, j: usize) -> f64 {
        self.bounds[j].1 - self.bounds[j].0
    }

    /// Makes `j` nonbasic at the bound nearest to `target`, or at 0 if it has none.
    pub fn park(&mut self, j: usize, target: f64) {
        let (low, high) = self.bounds[j];
        let end = if low == f64::NEG_INFINITY || high - target < target - low { high } else { low };
        self.z[j] = if end.is_finite() { end } else { 0.0 };
        self.status[j] = (u8::from(self.z[j] < high) * RISE) | (u8::from(self.z[j] > low) * FALL);
    }

    /// How far a variable lies above its bounds, or (negative) below.
    pub fn excess(&self, j: usize) -> f64 {
        let ((low, high), z) = (self.bounds[j], self.z[j]);
        z - z.max(low).min(high)
    }

    /// Whether moving this variable would lower the cost.
    pub fn attractive(&self, j: usize) -> bool {
        let d = self.reduced[j];
        (d.abs() > self.tolerance) & (self.status[j] & if d < 0.0 { RISE } else { FALL } != 0)
    }

    /// Factors the basis. Logical variables take the place of any that make it singular.
    pub fn factor(&mut self) {
        let problem = self.problem;
        while mem::take(&mut self.due) {
            let columns: Vec<_> = self.basic.iter().map(|&j| &problem.columns[j]).collect();
            for (slot, row) in self.factors.factor(&columns) {
                self.exchange(slot, problem.n + row, self.z[self.basic[slot]]);
                self.due = true;
            }
            (self.updates, self.waste) = (0, 0);
        }
    }

    /// The duals: `B⁻ᵀ` times the basic costs.
    pub fn duals(&mut self, cost: impl Fn(&Self, usize) -> f64) -> Vec<f64> {
        let mut y = Vector::dense(self.basic.iter().map(|&j| cost(self, j)).collect());
        self.factors.btran(&mut y);
        y.value
    }

    /// Computes the basic values afresh.
    pub fn find_values(&mut self) {
        let mut z = mem::take(&mut self.z);
        self.refine_point(&mut z, false, self.careful);
        self.z = z;
        self.suspects.fill(self.basic.len());
        self.fresh = true;
    }

    /// Computes the reduced costs afresh.
    pub fn find_reduced_costs(&mut self) {
        self.factor();
        if let Some(noise) = self.careful {
            self.reduced = self.refine_costs(&self.cost.clone(), noise);
            return;
        }
        let y = self.duals(|state, j| state.cost[j]);
        for (j, column) in self.problem.columns.iter().enumerate() {
            self.reduced[j] =
                if self.status[j] == BASIC { 0.0 } else { self.cost[j] - dot(column, &y) };
        }
    }

    /// Sets `column` for the entering variable.
    pub fn find_column(&mut self, j: usize) {
        self.column.tiny = if self.careful.is_some() { 0.0 } else { TINY };
        self.factors.ftran(self.column.clear().add(&self.problem.columns[j], 1.0), true);
        if let Some(noise) = self.careful {
            let ray = self.ray(j, 1.0, noise);
            self.column = Vector::dense(self.basic.iter().map(|&k| -ray[k]).collect());
        }
    }

    /// Sets `inverse_row` and `row` for the leaving slot.
    pub fn find_row(&mut self, slot: usize) {
        self.factors.btran(self.inverse_row.clear().add(&[(slot, 1.0)], 1.0));
        if let Some(noise) = self.careful {
            let row = self.farkas(self.basic[slot], -1.0, noise);
            self.row = row.into_iter().enumerate().filter(|p| p.1 != 0.0).collect();
            return;
        }
        let Self { inverse_row, nonbasic_rows, row, sums, status, .. } = self;
        let work: usize = inverse_row.index.iter().map(|&i| nonbasic_rows[i].len()).sum();
        let (n, mut count) = (sums.value.len(), 0);
        // A branch here would be a coin toss.
        row.resize(work.min(n) + inverse_row.index.len() + 1, (0, 0.0));
        let mut keep = |j: usize, a: f64| {
            row[count] = (j, a);
            count += usize::from((a.abs() > TINY) & (status[j] & (RISE | FALL) != 0));
        };
        if 3 * work > n {
            let sums = &mut sums.value[..];
            inverse_row
                .iter()
                .for_each(|(i, y)| nonbasic_rows[i].iter().for_each(|&(j, a)| sums[j] += y * a));
            sums.iter_mut().enumerate().for_each(|(j, sum)| keep(j, mem::take(sum)));
        } else {
            let Vector { index, value, .. } =
                inverse_row.iter().fold(sums, |sums, (i, y)| sums.add(&nonbasic_rows[i], y));
            index.drain(..).for_each(|j| keep(j, mem::take(&mut value[j])));
        }
        inverse_row.iter().for_each(|(i, y)| keep(n + i, y));
        row.truncate(count);
    }

    /// Moves the basic variables as a step of `column`'s variable requires.
    pub fn advance(&mut self, step: f64) {
        for (slot, a) in self.column.iter() {
            self.z[self.basic[slot]] -= step * a;
            self.suspects.insert(slot);
        }
        self.fresh = false;
    }

    /// Makes `j` basic in `slot`, whose variable leaves at `bound`. A factorisation falls due once the
    /// longer solves have cost as much as it would.
    pub fn pivot(&mut self, slot: usize, j: usize, bound: f64) {
        self.exchange(slot, j, bound);
        (self.pivots, self.updates) = (self.pivots + 1, self.updates + 1);
        let added = self.factors.update(slot, &self.column);

        self.waste += added.unwrap_or(0);
        let price = 15 * (self.factors.counts().0 + self.problem.n);
        let worn = self
            .interval
            .map_or(self.waste > price || self.updates >= 2000, |most| self.updates >= most);
        self.due |= worn || added.is_none() || self.careful.is_some();
    }

    fn exchange(&mut self, slot: usize, j: usize, bound: f64) {
        let (problem, leaving) = (self.problem, mem::replace(&mut self.basic[slot], j));
        self.park(leaving, bound);
        self.status[j] = BASIC;
        for &(i, _) in problem.columns[j].iter().filter(|_| j < problem.n) {
            self.nonbasic_rows.remove(i, j);
        }
        for &(i, a) in problem.columns[leaving].iter().filter(|_| leaving < problem.n) {
            self.nonbasic_rows.push(i, (leaving, a));
        }
    }
}

/// A number in [1, 2) that looks random.
pub fn random(k: usize) -> f64 {
    let mixed = (0..3).fold(k as u64 + 1, |h, _| (h ^ h >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    f64::from_bits(mixed >> 12 | 1f64.to_bits())
}
