//! The simplex method in one file: maximise `c·x` subject to `a x ≤ b`, `x ≥ 0`.
//!
//! ```
//! use cp_simplex::dictionary;
//!
//! // max x + y with 2x + y ≤ 6 and x + 2y ≤ 6
//! let best = dictionary::maximize(&[[2.0, 1.0], [1.0, 2.0]], &[6.0, 6.0], &[1.0, 1.0]).unwrap();
//! assert_eq!((best.value, best.x), (4.0, vec![2.0, 2.0]));
//! ```
//!
//! A [`Dictionary`] writes each basic variable, and the objective, in terms of the nonbasic ones:
//!
//! ```text
//! [ −a    1   b ]    one row a slack; the columns are x, an auxiliary variable and the constant
//! [  cᵀ   0   0 ]    the objective
//! [  0   −1   0 ]    the auxiliary variable costs −∞, so this row is compared first
//! ```
//!
//! The only operation is the *swap*, which solves one row for one column's variable and substitutes
//! the result everywhere else. With the pivot `d` in the corner:
//!
//! ```text
//! [ A    u ]        [ A − u vᵀ/d   u/d ]
//! [ vᵀ   d ]   →    [    −vᵀ/d     1/d ]
//! ```
//!
//! Swapping the auxiliary variable into the row with the most negative `b` makes every constant
//! non-negative. One loop does the rest: take a column whose pair (auxiliary row, objective row) is
//! lexicographically positive, and swap it with the row that reaches zero first. If no row does,
//! the problem is unbounded. If no column qualifies, it is solved. If the auxiliary variable cannot
//! reach zero, it is infeasible, and that outranks unbounded.
//!
//! Rounding may mislead that loop, so [`maximize`] takes its verdict only from numbers that it has
//! recomputed from the input, to 40 digits. It keeps [the crate's promise](super#the-promise): the
//! answer is right for the data as given, or it is [`NoOptimum::Uncertain`]. Expect that when a
//! basis loses more than about 15 digits, or a tie lies among values more than 1e37 apart.

use std::collections::hash_map::RandomState;
use std::hash::{BuildHasher, Hasher};
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::{error, fmt, mem};

// ---- The method ----

/// The most cells, `(rows + 2) × (columns + 2)`, that a dictionary may have: 2 GiB of `f64`.
pub const MAX_CELLS: usize = 1 << 28;

// An entry that cancels to this share of itself, in units of T::EPSILON, is zero.
const CANCELLATION: f64 = 5e4;

pub(crate) const AUXILIARY: usize = 0;

/// The bare method, as a book shows it: no guard against cycling and no check.
///
/// Variable 0 is the auxiliary one, `1..=n` are `x`, and the slacks follow. The module `textbook`
/// prints a dictionary.
///
/// ```
/// use cp_simplex::dictionary::{Dictionary, Rule, Step};
///
/// let mut dictionary = Dictionary::new(&[[2.0]], &[3.0], &[4.0]);
/// while dictionary.step(Rule::Bland) == Step::Swapped {}
/// assert_eq!(dictionary.rows()[1].last(), Some(&6.0));
/// ```
#[derive(Clone, Debug)]
pub struct Dictionary<T = f64> {
    // basic[i] = rows[i] · (nonbasic, 1). The objective follows, then the auxiliary objective.
    rows: Vec<Vec<T>>,
    // Variable 0 is auxiliary, 1..=n are x, and the slacks follow.
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
    // Each column's squared edge length: 1, plus its squares in the basic variables' rows.
    weights: Vec<f64>,
    // Whether an unbounded edge turned up before a feasible point did.
    has_ray: bool,
    seed: Option<u64>,
    swaps: usize,
}

impl<T: Float> Dictionary<T> {
    /// The dictionary whose basic variables are the slacks. It panics as [`maximize`] does.
    pub fn new(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) -> Self {
        assert_standard_form(a, b, c);
        Self::from_fn(b.len(), c.len(), |i, j| first_entry(a, b, c, i, j), None)
    }

    // Row `m` of the data is the objective, and column `n` holds the constants.
    fn from_fn(m: usize, n: usize, data: impl Fn(usize, usize) -> T, seed: Option<u64>) -> Self {
        let mut rows = vec![vec![zero(); n + 2]; m + 2];
        let mut weights = vec![1.0; n + 2];
        for i in 0..m {
            rows[i][..n].iter_mut().enumerate().for_each(|(j, entry)| *entry = data(i, j));
            rows[i][n..].copy_from_slice(&[T::from(1.0), data(i, n)]);
            weights.iter_mut().zip(&rows[i]).for_each(|(weight, &entry)| *weight += square(entry));
        }
        (0..n).for_each(|j| rows[m][j] = data(m, j));
        rows[m + 1][n] = T::from(-1.0);
        let (basic, nonbasic) = ((n + 1..=n + m).collect(), (1..=n).chain([AUXILIARY]).collect());
        Self { rows, basic, nonbasic, weights, has_ray: false, seed, swaps: 0 }
    }

    /// Exchanges the basic variable of `row` with the nonbasic variable of `column`.
    ///
    /// # Panics
    /// If that entry is zero, or lies outside the variables' rows and columns.
    ///
    /// # Complexity
    /// O(rows + columns), plus the row's nonzeros times the column's.
    pub fn swap(&mut self, row: usize, column: usize) {
        let inside = row < self.basic.len() && column < self.nonbasic.len();
        let valid = inside && self.rows[row][column] != zero();
        assert!(valid, "simplex: no pivot at row {}, column {}", row, column);
        // Solve the row for the entering variable.
        let (mut solved, weights) = (mem::take(&mut self.rows[row]), &mut self.weights[..]);
        let pivot = mem::replace(&mut solved[column], T::from(-1.0));
        let nonzeros: Vec<usize> = (0..solved.len()).filter(|&j| solved[j] != zero()).collect();
        for &j in &nonzeros {
            weights[j] += square(solved[j] / pivot) - square(solved[j]);
            solved[j] = -solved[j] / pivot;
        }
        weights[column] = 1.0 + square(solved[column]);
        // Substitute it into every other row that holds that variable.
        let others = self.rows.iter_mut().enumerate().filter(|&(i, _)| i != row);
        for (i, other) in others.filter(|(_, other)| other[column] != zero()) {
            let factor = mem::replace(&mut other[column], zero());
            let counts = if i < self.basic.len() { 1.0 } else { 0.0 };
            let add = |entry: &mut T, term: T, weight: &mut f64| {
                let (old, new) = (*entry, *entry + factor * term);
                let has_cancelled = square(new) < square(CANCELLATION * T::EPSILON) * square(old);
                *entry = if has_cancelled { zero() } else { new };
                *weight += counts * (square(new) - square(old));
            };
            // Unless the nonzeros are few, a vectorised loop over all columns is faster.
            if 3 * nonzeros.len() < solved.len() {
                nonzeros.iter().for_each(|&j| add(&mut other[j], solved[j], &mut weights[j]));
            } else {
                let columns = other.iter_mut().zip(&solved).zip(&mut *weights);
                columns.for_each(|((entry, &term), weight)| add(entry, term, weight));
            }
        }
        self.rows[row] = solved;
        mem::swap(&mut self.basic[row], &mut self.nonbasic[column]);
        self.swaps += 1;
    }

    /// Makes one swap by `rule`, or reports the verdict.
    ///
    /// If a constant is negative, the swap brings in the auxiliary variable. While that is basic,
    /// swaps of your own must keep the constants non-negative.
    pub fn step(&mut self, rule: Rule) -> Step {
        match self.prepare_auxiliary(|_| 1.0).map_or_else(|| self.choose_pivot(rule), Ok) {
            Ok((row, column)) => self.swap(row, column),
            Err(verdict) => return verdict,
        }
        Step::Swapped
    }

    // If a constant is negative, fills the auxiliary column, and gives the pivot that lifts them all.
    fn prepare_auxiliary(&mut self, lift: fn(T) -> f64) -> Option<(usize, usize)> {
        let column = self.nonbasic.iter().position(|&variable| variable == AUXILIARY)?;
        let row =
            self.best(&self.basic, |i| Some(-self.constant(i)).filter(|&gap| gap > zero()))?;
        (0..self.basic.len()).for_each(|i| self.rows[i][column] = T::from(lift(self.constant(i))));
        Some((row, column))
    }

    // The next pivot's row and column, or else the verdict.
    fn choose_pivot(&mut self, rule: Rule) -> Result<(usize, usize), Step> {
        if let Some(row) = self.auxiliary_row() {
            if self.constant(row) <= zero() {
                // At zero, the auxiliary variable may leave for any column.
                let pivot_size = |j: usize| Some(size(self.rows[row][j])).filter(|&it| it > 0.0);
                return Ok((row, self.best(&self.nonbasic, pivot_size).ok_or(Step::Optimal)?));
            } else if self.rows[row].iter().all(|&entry| entry >= zero()) {
                return Err(Step::Infeasible(row));
            }
        }
        let column = self.entering(rule).ok_or(Step::Optimal)?;
        let row = self.leaving(column, rule);
        if row.is_none() && self.auxiliary_row().is_some() && !self.has_ray {
            self.has_ray = true;
            return self.choose_pivot(rule);
        }
        Ok((row.ok_or(Step::Unbounded(column))?, column))
    }

    // The rule's choice among the columns whose pair of gains is lexicographically positive.
    fn entering(&self, rule: Rule) -> Option<usize> {
        let m = self.basic.len();
        // Given a ray, only feasibility is still in question, so the objective has no say till then.
        let second = if self.has_ray && self.auxiliary_row().is_some() { m + 1 } else { m };
        let (first, second) = (&self.rows[m + 1], &self.rows[second]);
        let gain = |j: usize, step: f64| (first[j].to_f64() * step, second[j].to_f64() * step);
        let longest_step = |j| self.leaving(j, rule).map_or(f64::MAX, |i| size(self.ratio(i, j)));
        let score = |j: usize| match rule {
            Rule::SteepestEdge => gain(j, 1.0 / self.weights[j].max(1.0).sqrt()),
            Rule::Bland => (0.0, 0.0),
            Rule::Dantzig => gain(j, 1.0),
            Rule::BestImprovement => gain(j, longest_step(j)),
            Rule::Random => (hash(hash(self.seed.unwrap_or(0), self.swaps), j) as f64, 0.0),
        };
        self.best(&self.nonbasic, |j| (gain(j, 1.0) > (0.0, 0.0)).then(|| score(j)))
    }

    // The row that reaches zero first. Except under Bland's rule, a tie goes to the largest pivot.
    fn leaving(&self, column: usize, rule: Rule) -> Option<usize> {
        let falls = |i: usize| self.rows[i][column] < zero() && size(self.constant(i)).is_finite();
        let pivot = |i: usize| if rule == Rule::Bland { 0.0 } else { size(self.rows[i][column]) };
        self.best(&self.basic, |i| falls(i).then(|| (-self.ratio(i, column), pivot(i))))
    }

    // The position with the highest score, if any has one. A tie goes to the lowest rank.
    fn best<S: PartialOrd>(
        &self,
        at: &[usize],
        score: impl Fn(usize) -> Option<S>,
    ) -> Option<usize> {
        let keys = (0..at.len()).map(|k| Some((score(k)?, !rank(self.seed, at[k]), k)));
        keys.fold(None, |best, key| if key > best { key } else { best }).map(|(_, _, k)| k)
    }

    fn auxiliary_row(&self) -> Option<usize> {
        self.basic.iter().position(|&variable| variable == AUXILIARY)
    }

    fn constant(&self, row: usize) -> T {
        self.rows[row][self.nonbasic.len()]
    }

    // How far the column's variable can rise before the row reaches zero.
    fn ratio(&self, row: usize, column: usize) -> T {
        self.constant(row) / -self.rows[row][column]
    }

    /// The matrix: a row for each basic variable, the objective, then the auxiliary objective. A
    /// row has an entry for each nonbasic variable, then its constant.
    pub fn rows(&self) -> &[Vec<T>] {
        &self.rows
    }

    /// The variable of each row and of each column: `(basic, nonbasic)`.
    pub fn variables(&self) -> (&[usize], &[usize]) {
        (&self.basic, &self.nonbasic)
    }
}

fn first_entry<T: Float>(a: &[impl AsRef<[T]>], b: &[T], c: &[T], i: usize, j: usize) -> T {
    match a.get(i) {
        Some(row) => row.as_ref().get(j).map_or(b[i], |&entry| -entry),
        None => c.get(j).map_or(zero(), |&cost| cost),
    }
}

// ---- The care for rounding ----

// A pivot this small beside both its row and its column is taken for a rounding error.
const SMALLEST_PIVOT: f64 = 1e-9;
// Its multiples break ties between zeros, and vanish beside any other number.
const INFINITESIMAL: f64 = 1e-120;
// Plain steps that have not found the verdict in this many runs will not.
const PLAIN_RUNS: usize = 5;
// This is enough for a basis that gains half a digit a round.
const REFINEMENT_ROUNDS: usize = 60;
// Refinement resolves a value to this share of its corrections, which are about 1e-14 of it.
const REFINED_SHARE: f64 = 1e-26;
// Once noise is set to zero, an equation may be off by this share of its terms.
const EQUATION_SLACK: f64 = 1e-11;
// Noise may hide a true value, unless all the others are this many times larger.
const NOISE_MARGIN: f64 = 1e3;

/// Maximises `c·x` subject to `a x ≤ b`, `x ≥ 0`, and checks the answer.
///
/// A negative `b` that is only a residue of rounding, as `0.3 - (0.1 + 0.2)` is, counts as zero.
///
/// # Constraints
/// `a` has `b.len()` rows of `c.len()` entries; either count may be zero. Every number is finite,
/// except that a `b` of +∞ switches its row off. The dictionary has at most [`MAX_CELLS`].
///
/// # Panics
/// If a constraint is broken. The message names the row and column.
///
/// # Complexity
/// O(rows × columns) memory and time a swap. Swaps usually number a few times the shorter side.
pub fn maximize<T: Float>(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) -> Answer<T> {
    maximize_with(a, b, c, Rule::SteepestEdge, Shuffle::Seed(0))
}

/// As [`maximize`], with a choice of the pivot rule and of the order that breaks ties.
///
/// ```
/// use cp_simplex::dictionary::{Rule, Shuffle, maximize_with};
///
/// let best = maximize_with(&[[2.0]], &[3.0], &[4.0], Rule::Bland, Shuffle::Off).unwrap();
/// assert_eq!(best.value, 6.0);
/// ```
pub fn maximize_with<T: Float>(
    a: &[impl AsRef<[T]>],
    b: &[T],
    c: &[T],
    rule: Rule,
    shuffle: Shuffle,
) -> Answer<T> {
    assert_standard_form(a, b, c);
    // A row that is switched off becomes 0 ≤ 0.
    let zeros = vec![zero(); c.len()];
    let rows = a.iter().zip(b).map(|(row, &limit)| match limit.to_f64() {
        value if value.is_infinite() => (&zeros[..], zero()),
        value if value < 0.0 && is_rounding_residue(value) => (row.as_ref(), zero()),
        _ => (row.as_ref(), limit),
    });
    let (a, b): (Vec<&[T]>, Vec<T>) = rows.unzip();
    // If no cost is positive, the dual problem is feasible from the start, which saves most swaps.
    let form = if c.iter().any(|&cost| cost > zero()) { Form::Primal } else { Form::Dual };
    let (m, n) = form.orient(b.len(), c.len());
    let data = |i, j| form.read(|i, j| first_entry(&a, &b, c, i, j), i, j);
    let start = || Dictionary::from_fn(m, n, data, shuffle.seed());
    match start().solve(form, rule, PLAIN_RUNS, data) {
        // A plain swap on a rounding error leaves a singular basis, which no refinement can mend.
        Err(NoOptimum::Uncertain(_)) => start().solve(form, rule, 0, data),
        answer => answer,
    }
}

// The dual dictionary is the negated transpose, so its columns are the primal one's rows.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Primal,
    Dual,
}

impl Form {
    fn orient<U>(self, p: U, q: U) -> (U, U) {
        if self == Form::Primal { (p, q) } else { (q, p) }
    }

    fn read<T: Float>(self, matrix: impl Entries<T>, i: usize, j: usize) -> T {
        let (i, j) = self.orient(i, j);
        T::from(self.orient(1.0, -1.0).0) * matrix(i, j)
    }
}

trait Entries<T>: Fn(usize, usize) -> T + Copy {}
impl<T, F: Fn(usize, usize) -> T + Copy> Entries<T> for F {}

// (v, entry, u): the equation of variable v has the term entry × u.
type DataTerm<T> = (usize, T, usize);

impl<T: Float> Dictionary<T> {
    fn solve(mut self, form: Form, rule: Rule, runs: usize, data: impl Entries<T>) -> Answer<T> {
        let (m, n) = (self.basic.len(), self.nonbasic.len() - 1);
        let mut steps = (0..5 * (m + n + 5)).map(|count| {
            if count < runs {
                self.run(rule);
            }
            self.refined_step(data)
        });
        let end = steps.find(|&step| step != Some(Step::Swapped)).flatten();
        let primal = |column| self.solution(Form::Primal, column)[1..=n].to_vec();
        let dual = |row| self.solution(Form::Dual, row)[n + 1..=n + m].to_vec();
        let (x, y) = form.orient(primal(n + 1), dual(m));
        // Adding zero turns −0.0 into 0.0.
        let value = form.orient(self.constant(m), -self.constant(m)).0 + zero();
        Err(match (end, form) {
            (Some(Step::Optimal), _) => return Ok(Optimum { value, x, y }),
            (Some(Step::Unbounded(j)), Form::Primal) => NoOptimum::Unbounded { x, ray: primal(j) },
            (Some(Step::Unbounded(j)), Form::Dual) => NoOptimum::Infeasible { y: primal(j) },
            (Some(Step::Infeasible(i)), Form::Primal) => NoOptimum::Infeasible { y: dual(i) },
            _ => NoOptimum::Uncertain(Optimum { value, x, y }),
        })
    }

    // Takes plain steps until they end, and leaves the auxiliary variable nonbasic.
    fn run(&mut self, rule: Rule) {
        let variables = self.basic.len() + self.nonbasic.len();
        // Rows that need no lift are left alone, and so stay sparse.
        if let Some((i, j)) = self.prepare_auxiliary(|constant| f64::from(constant < zero())) {
            self.swap(i, j);
        }
        for count in 0..200 * variables {
            match self.choose_pivot(if count < 20 * variables { rule } else { Rule::Bland }) {
                Ok((i, j)) if self.is_rounding_error(i, j) => self.rows[i][j] = zero(),
                Ok((i, _)) if self.constant(i) <= zero() && self.basic[i] != AUXILIARY => {
                    self.perturb()
                }
                Ok((i, j)) => self.swap(i, j),
                Err(_) => break,
            }
        }
        if let Some(i) = self.auxiliary_row() {
            self.rows[i][self.nonbasic.len()] = zero();
            self.step(rule);
        }
    }

    fn is_rounding_error(&self, i: usize, j: usize) -> bool {
        let limit = square(self.rows[i][j]) / square(SMALLEST_PIVOT);
        self.weights[j] > limit && (0..self.nonbasic.len()).any(|k| square(self.rows[i][k]) > limit)
    }

    fn perturb(&mut self) {
        let last = self.nonbasic.len();
        for i in (0..self.basic.len()) {
            if self.rows[i][last] <= zero() {
                self.rows[i][last] = T::from(INFINITESIMAL * hash(!self.swaps as u64, i) as f64);
            }
        }
    }

    // A step that first recomputes all that it reads. It is `None` if the digits run out.
    fn refined_step(&mut self, data: impl Entries<T>) -> Option<Step> {
        for (form, other) in [(Form::Dual, Form::Primal), (Form::Primal, Form::Dual)] {
            let (basic, nonbasic) = form.orient(self.basic.clone(), self.nonbasic.clone());
            self.refine(other, basic.len(), data)?;
            let gain = |j| self.entry(form, basic.len(), j);
            let score = |j| (gain(j) > zero()).then(|| (self.blocker(form, j).is_none(), gain(j)));
            if let Some(k) = self.best(&nonbasic, score) {
                let is_clear = self.refine(form, k, data)?;
                if let Some((row, column)) = self.blocker(form, k).map(|i| form.orient(i, k)) {
                    self.swap(row, column);
                    return Some(Step::Swapped);
                }
                let verdict = form.orient(Step::Unbounded(k), Step::Infeasible(k)).0;
                return (is_clear && self.entry(form, basic.len(), k) > zero()).then_some(verdict);
            }
        }
        Some(Step::Optimal)
    }

    fn blocker(&self, form: Form, k: usize) -> Option<usize> {
        let (basic, nonbasic) = form.orient(&self.basic, &self.nonbasic);
        let falls = |i: usize| self.entry(form, i, k) < zero() && basic[i] != AUXILIARY;
        let room = |i| size(self.entry(form, i, nonbasic.len())) + INFINITESIMAL;
        self.best(basic, |i| falls(i).then(|| size(self.entry(form, i, k)) / room(i)))
    }

    // Recomputes column `k` of this form from the data, and tells whether its zeros are clearly so.
    fn refine(&mut self, form: Form, k: usize, data: impl Entries<T>) -> Option<bool> {
        let (basic, nonbasic) = self.labels(form);
        let terms = self.terms(form, k, data);
        let (mut values, mut noise) = self.converge(form, k, &terms)?;
        terms.iter().for_each(|&(v, entry, u)| noise[v] += data_error(entry) * size(values[u]));
        let noisy: Vec<usize> = (0..nonbasic.len()).filter(|&j| noise[nonbasic[j]] > 0.0).collect();
        let mut hidden = 0.0;
        for (i, &v) in basic.iter().enumerate() {
            let effects = noisy.iter().map(|&j| noise[nonbasic[j]] * size(self.entry(form, i, j)));
            let total = 2.0 * (noise[v] + effects.clone().sum::<f64>());
            if size(values[v]) <= total {
                values[v] = zero();
                let is_copy = effects.filter(|&effect| effect > 0.0).count() == 1;
                hidden = if is_copy { hidden } else { total.max(hidden) };
            }
            let (row, column) = form.orient(i, k);
            self.rows[row][column] = form.orient(values[v], -values[v]).0;
        }
        let is_faint = |value: T| value != zero() && size(value) < NOISE_MARGIN * hidden;
        let is_clear = !terms.iter().any(|&(_, _, u)| is_faint(values[u]));
        let is_rounded = || terms.iter().any(|&(_, entry, _)| data_error(entry) > 0.0);
        (equations_hold(&terms, &values) && (is_clear || is_rounded())).then_some(is_clear)
    }

    fn terms(&self, form: Form, k: usize, data: impl Entries<T>) -> Vec<DataTerm<T>> {
        let (basic, nonbasic) = self.labels(form);
        let (m, n) = (self.basic.len(), self.nonbasic.len() - 1);
        let is_input = |v: &usize| (n + 1..=n + m + 1).contains(v) == (form == Form::Dual);
        let moving = basic.into_iter().chain([nonbasic[k]]).filter(|&v| v != AUXILIARY);
        let inputs: Vec<usize> = moving.filter(is_input).collect();
        let entry = |v, u| form.read(|slack, x| data(slack - n - 1, x - 1), v, u);
        let mut terms: Vec<_> = inputs.iter().map(|&u| (u, T::from(1.0), u)).collect();
        for v in (1..=n + m + 2).filter(|v| !is_input(v)) {
            terms.extend(inputs.iter().map(|&u| (v, entry(v, u), u)).filter(|it| it.1 != zero()));
        }
        terms
    }

    fn converge(&self, form: Form, k: usize, terms: &[DataTerm<T>]) -> Option<(Vec<T>, Vec<f64>)> {
        let (basic, nonbasic) = self.labels(form);
        let mut sums = vec![AccurateSum::default(); basic.len() + nonbasic.len()];
        let mut noise = vec![0.0; sums.len()];
        sums[nonbasic[k]].add_product(-1.0, 1.0);
        for round in 0..REFINEMENT_ROUNDS {
            let mut steps: Vec<f64> = sums.iter().map(|sum| -sum.value::<f64>()).collect();
            steps
                .iter_mut()
                .zip(&noise)
                .filter(|(step, &noise)| step.abs() <= noise)
                .for_each(|(step, _)| *step = 0.0);
            let open: Vec<usize> =
                (0..nonbasic.len()).filter(|&j| steps[nonbasic[j]] != 0.0).collect();
            if open.is_empty() {
                let mut values: Vec<T> = sums.iter().map(|sum| sum.value()).collect();
                nonbasic.iter().for_each(|&v| values[v] = T::from(f64::from(v == nonbasic[k])));
                return Some((values, noise));
            }
            for (i, &v) in basic.iter().enumerate() {
                steps[v] = open
                    .iter()
                    .map(|&j| self.entry(form, i, j).to_f64() * steps[nonbasic[j]])
                    .sum();
            }
            let share = if round == 0 { 0.0 } else { REFINED_SHARE };
            for &(v, entry, u) in terms {
                sums[v].add_product(entry, steps[u]);
                noise[v] +=
                    share * size(entry) * steps[u].abs() + f64::EPSILON * size(sums[v].parts[2]);
            }
        }
        None
    }

    fn entry(&self, form: Form, i: usize, j: usize) -> T {
        form.read(|i, j| self.rows[i][j], i, j)
    }

    // The basic and nonbasic variables of a form. The objective and the constant 1 count as two more.
    fn labels(&self, form: Form) -> (Vec<usize>, Vec<usize>) {
        let (basic, nonbasic) = self.variables();
        let objective = basic.len() + nonbasic.len();
        form.orient([basic, &[objective]].concat(), [nonbasic, &[objective + 1]].concat())
    }

    // Each variable's value when only that of column `k` is 1. A negative one is given as zero.
    fn solution(&self, form: Form, k: usize) -> Vec<T> {
        let (basic, nonbasic) = self.labels(form);
        let mut values = vec![zero(); basic.len() + nonbasic.len()];
        values[nonbasic[k]] = T::from(1.0);
        let positive = (0..basic.len()).filter(|&i| self.entry(form, i, k) > zero());
        positive.for_each(|i| values[basic[i]] = self.entry(form, i, k));
        values
    }
}

fn equations_hold<T: Float>(terms: &[DataTerm<T>], values: &[T]) -> bool {
    let mut errors: Vec<(T, f64)> = values.iter().map(|&value| (-value, 0.0)).collect();
    for &(v, entry, u) in terms {
        errors[v] = (errors[v].0 + entry * values[u], errors[v].1 + size(entry * values[u]));
    }
    errors.iter().all(|&(error, scale)| size(error) <= EQUATION_SLACK * scale)
}

fn assert_standard_form<T: Float>(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) {
    let (m, n) = (a.len(), c.len());
    assert!(m == b.len(), "simplex: a has {} rows, but b has {}", m, b.len());
    let fits = (m + 2).saturating_mul(n + 2) <= MAX_CELLS;
    assert!(fits, "simplex: {} rows of {} columns pass the limit of 2^28 cells", m, n);
    assert_costs(c);
    (0..m).for_each(|i| assert_row(i, a[i].as_ref(), b[i], n));
}

pub(crate) fn square<T: Float>(value: T) -> f64 {
    value.to_f64() * value.to_f64()
}

/// A sum of products with about 47 digits. Each part collects what the one before it rounds off.
#[derive(Clone, Copy, Default)]
pub(crate) struct AccurateSum {
    pub(crate) parts: [f64; 3],
}

impl AccurateSum {
    #[inline(always)]
    pub(crate) fn add_product<T: Float>(&mut self, datum: T, factor: f64) {
        let count = if T::EPSILON < f64::EPSILON { 2 } else { 1 };
        for &piece in &split(datum)[..count] {
            let product = piece * factor;
            let [high, middle, low] = self.parts;
            let (high, carry) = two_sum(high, product);
            let (rest, lost) = two_sum(carry, piece.mul_add(factor, -product));
            let (middle, also_lost) = two_sum(middle, rest);
            self.parts = [high, middle, low + (lost + also_lost)];
        }
    }

    pub(crate) fn value<T: Float>(self) -> T {
        let [high, middle, low] = self.parts;
        T::from(high) + T::from(middle) + T::from(low)
    }
}

/// The nearest `f64`, and what it leaves out.
pub(crate) fn split<T: Float>(value: T) -> [f64; 2] {
    let high = value.to_f64();
    [high, (value - T::from(high)).to_f64()]
}

/// The rounded sum and its exact error.
#[inline(always)]
pub(crate) fn two_sum(p: f64, q: f64) -> (f64, f64) {
    let sum = p + q;
    let back = sum - p;
    (sum, (p - (sum - back)) + (q - back))
}

/// A number may have been rounded this many times, each by its last place.
const ROUNDINGS: f64 = 8.0;
/// A coarser last place than this marks an exact fraction such as 0.375, and not a difference.
const COARSEST_PLACE: f64 = 2.4e-10;
/// A difference is taken to have kept at least eight digits.
const LARGEST_SHARE: f64 = 1e-8;

/// The rounding that a datum may carry. A whole number has none, unless its type skips some there.
pub(crate) fn data_error<T: Float>(datum: T) -> f64 {
    let [high, low] = split(datum);
    let is_whole = high == high.trunc() && low == low.trunc();
    if high.is_infinite() || is_whole && T::EPSILON * size(datum) <= 2.0 {
        return 0.0;
    }
    // 0.998 - 1.0 has the error of 0.998. Its trailing zero bits show how much has cancelled.
    let last_place = last_place(high.abs());
    let most = LARGEST_SHARE * size(datum);
    let inherited = if last_place <= COARSEST_PLACE && low == 0.0 { last_place } else { 0.0 };
    // A wider type's number that fills just one `f64` was rounded as one.
    let share = if last_place < most && low == 0.0 { f64::EPSILON } else { T::EPSILON };
    (ROUNDINGS * (share * size(datum)).max(inherited / 2.0)).min(most)
}

/// The worth of the lowest bit that is set.
fn last_place(positive: f64) -> f64 {
    let bits = positive.to_bits();
    positive - f64::from_bits(bits & (bits - 1))
}

// What 0.3 - (0.1 + 0.2) leaves is tiny, and a subtraction of nearly equal numbers keeps only a
// few bits. A typed 1e-12 is tiny too, but fills all 53.
pub(crate) fn is_rounding_residue(value: f64) -> bool {
    let significant_bits = 53 - value.to_bits().trailing_zeros().min(52);
    value.abs() < 1e-9 && significant_bits <= 9
}

pub(crate) fn assert_costs<T: Float>(c: &[T]) {
    for (j, cost) in c.iter().map(|cost| cost.to_f64()).enumerate() {
        assert!(cost.is_finite(), "simplex: c is {} in column {}", cost, j);
    }
}

pub(crate) fn assert_row<T: Float>(i: usize, row: &[T], limit: T, n: usize) {
    assert!(row.len() == n, "simplex: row {} has {} columns, but c has {}", i, row.len(), n);
    assert!(limit.to_f64() >= f64::MIN, "simplex: b is {} in row {}", limit.to_f64(), i);
    for (j, entry) in row.iter().map(|entry| entry.to_f64()).enumerate() {
        assert!(entry.is_finite(), "simplex: a is {} in row {}, column {}", entry, i, j);
    }
}

// A variable's place in the shuffled order.
pub(crate) fn rank(seed: Option<u64>, variable: usize) -> u64 {
    seed.map_or(variable as u64, |seed| hash(seed, variable))
}

pub(crate) fn hash(seed: u64, key: usize) -> u64 {
    (0..3).fold(seed, |h, _| (h ^ (h >> 29) ^ key as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

pub(crate) fn zero<T: Float>() -> T {
    T::from(0.0)
}

pub(crate) fn size<T: Float>(value: T) -> f64 {
    value.to_f64().abs()
}

/// A floating-point number that the solver can use: `f64`, or the module `wide`'s.
pub trait Float: Copy + PartialOrd + From<f64> + Neg<Output = Self> + 'static
where
    Self: Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>,
{
    /// A bound on the relative error of one operation. Every tolerance is a multiple of it.
    const EPSILON: f64;
    /// Whether to use AVX2 and FMA on a CPU that has them. `false` forces the portable path.
    const TUNED: bool = true;
    /// The nearest `f64`.
    fn to_f64(self) -> f64;
    /// `self * factor + term`, with one rounding if the type can.
    fn mul_add(self, factor: Self, term: Self) -> Self;
}

impl Float for f64 {
    const EPSILON: f64 = f64::EPSILON;
    fn to_f64(self) -> f64 {
        self
    }
    fn mul_add(self, factor: f64, term: f64) -> f64 {
        f64::mul_add(self, factor, term)
    }
}

/// An optimal point, with the dual values that prove it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Optimum<T = f64> {
    /// The maximum, `c·x`.
    pub value: T,
    /// One value a column. None is negative or −0.0.
    pub x: Vec<T>,
    /// One dual value a row: `y ≥ 0`, `yᵀa ≥ c` and `y·b = value`.
    pub y: Vec<T>,
}

/// Why there is no optimum, with the proof.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum NoOptimum<T = f64> {
    /// No point satisfies every row. This outranks `Unbounded`.
    Infeasible {
        /// Weights that add the rows up to a contradiction: `y ≥ 0`, `yᵀa ≥ 0` and `y·b < 0`.
        y: Vec<T>,
    },
    /// The objective grows without limit.
    Unbounded {
        /// A feasible point.
        x: Vec<T>,
        /// A direction that gains for ever: `ray ≥ 0`, `a ray ≤ 0` and `c·ray > 0`.
        ray: Vec<T>,
    },
    /// No answer passed the check; this is the last point reached. From `dictionary`, turn to
    /// `simplex`, and from there to `exact`.
    Uncertain(Optimum<T>),
}

impl<T> fmt::Display for NoOptimum<T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Infeasible { .. } => "the problem is infeasible",
            Self::Unbounded { .. } => "the problem is unbounded",
            Self::Uncertain(_) => "no answer passed the check",
        })
    }
}

impl<T: fmt::Debug> error::Error for NoOptimum<T> {}

pub(crate) type Answer<T> = Result<Optimum<T>, NoOptimum<T>>;

/// How the entering variable is chosen among those that improve the objective.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Rule {
    /// The largest gain for the distance moved. The default, and the fastest.
    SteepestEdge,
    /// The smallest variable, both entering and leaving. Slow, but it never cycles.
    Bland,
    /// The largest reduced cost.
    Dantzig,
    /// The largest gain from the whole step.
    BestImprovement,
    /// Any, by a seeded draw.
    Random,
}

/// The order in which the pivot rules see variables and rows.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Shuffle {
    /// An order drawn from this seed, so a run repeats. The default is `Seed(0)`.
    Seed(u64),
    /// Another order on every run, for rounds where others may attack a solution.
    Random,
    /// The caller's order.
    Off,
}

impl Shuffle {
    pub(crate) fn seed(self) -> Option<u64> {
        match self {
            Self::Seed(seed) => Some(seed),
            Self::Random => Some(RandomState::new().build_hasher().finish()),
            Self::Off => None,
        }
    }
}

/// What [`Dictionary::step`] did or found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Step {
    /// It made one swap.
    Swapped,
    /// No column improves the objective.
    Optimal,
    /// The auxiliary variable, basic in this row, cannot reach zero.
    Infeasible(usize),
    /// This column improves the objective, and no row stops it.
    Unbounded(usize),
}
