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

const AUXILIARY: usize = 0;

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
        Self::from_fn(|i, j| a[i].as_ref()[j], b, c, None)
    }

    fn from_fn(a: impl Fn(usize, usize) -> T, b: &[T], c: &[T], seed: Option<u64>) -> Self {
        let (m, n) = (b.len(), c.len());
        let mut rows = vec![];
        let mut weights = vec![1.0; n + 2];
        for (i, &limit) in b.iter().enumerate() {
            let mut row = Vec::with_capacity(n + 2);
            row.extend((0..n).map(|j| -a(i, j)));
            row.extend([T::from(1.0), limit]);
            weights.iter_mut().zip(&row).for_each(|(weight, &entry)| *weight += square(entry));
            rows.push(row);
        }
        rows.push([c, &[zero(), zero()]].concat());
        rows.push([vec![zero(); n], vec![T::from(-1.0), zero()]].concat());
        let basic = (n + 1..=n + m).collect();
        let nonbasic = (1..=n).chain([AUXILIARY]).collect();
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
        let mut solved = mem::take(&mut self.rows[row]);
        let pivot = mem::replace(&mut solved[column], T::from(-1.0));
        let nonzeros: Vec<usize> = (0..solved.len()).filter(|&j| solved[j] != zero()).collect();
        for &j in &nonzeros {
            self.weights[j] += square(solved[j] / pivot) - square(solved[j]);
            solved[j] = -solved[j] / pivot;
        }
        self.weights[column] = 1.0 + square(solved[column]);
        // Substitute it into every other row.
        for (i, other) in self.rows.iter_mut().enumerate() {
            if i == row || other[column] == zero() {
                continue;
            }
            let factor = mem::replace(&mut other[column], zero());
            let is_objective = i >= self.basic.len();
            let substitute = |entry: &mut T, term: T, weight: &mut f64| {
                let (old, new) = (*entry, *entry + factor * term);
                let has_cancelled = square(new) < square(CANCELLATION * T::EPSILON) * square(old);
                *entry = if has_cancelled { zero() } else { new };
                if !is_objective {
                    *weight += square(new) - square(old);
                }
            };
            // Visiting every column is faster for each, because that loop is vectorised.
            let weights = &mut self.weights;
            if 3 * nonzeros.len() < solved.len() {
                nonzeros
                    .iter()
                    .for_each(|&j| substitute(&mut other[j], solved[j], &mut weights[j]));
            } else {
                let columns = other.iter_mut().zip(&solved).zip(weights);
                columns.for_each(|((entry, &term), weight)| substitute(entry, term, weight));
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
    fn prepare_auxiliary(&mut self, entry: fn(T) -> f64) -> Option<(usize, usize)> {
        let column = self.nonbasic.iter().position(|&variable| variable == AUXILIARY)?;
        let row = self.best(&self.basic, |i| self.constant(i) < zero(), |i| -self.constant(i))?;
        for i in 0..self.basic.len() {
            self.rows[i][column] = T::from(entry(self.constant(i)));
        }
        Some((row, column))
    }

    // The next pivot's row and column, or else the verdict.
    fn choose_pivot(&mut self, rule: Rule) -> Result<(usize, usize), Step> {
        if let Some(row) = self.auxiliary_row() {
            if self.constant(row) <= zero() {
                // At zero, the auxiliary variable may leave for any column.
                return Ok((row, self.largest_in_row(row).ok_or(Step::Optimal)?));
            } else if self.rows[row].iter().all(|&entry| entry >= zero()) {
                return Err(Step::Infeasible(row));
            }
        }
        let column = self.entering(rule).ok_or(Step::Optimal)?;
        match self.leaving(column, rule) {
            Some(row) => Ok((row, column)),
            None if self.has_ray || self.auxiliary_row().is_none() => Err(Step::Unbounded(column)),
            None => {
                self.has_ray = true;
                self.choose_pivot(rule)
            }
        }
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
        self.best(&self.nonbasic, |j| gain(j, 1.0) > (0.0, 0.0), score)
    }

    // The row that reaches zero first. Except under Bland's rule, a tie goes to the largest pivot.
    fn leaving(&self, column: usize, rule: Rule) -> Option<usize> {
        let falls = |i: usize| self.rows[i][column] < zero() && size(self.constant(i)).is_finite();
        let pivot = |i: usize| if rule == Rule::Bland { 0.0 } else { size(self.rows[i][column]) };
        self.best(&self.basic, falls, |i| (-self.ratio(i, column), pivot(i)))
    }

    fn largest_in_row(&self, row: usize) -> Option<usize> {
        self.best(&self.nonbasic, |j| self.rows[row][j] != zero(), |j| size(self.rows[row][j]))
    }

    // The eligible position with the highest score. A tie goes to the first variable, as shuffled.
    fn best<S: PartialOrd>(
        &self,
        variables: &[usize],
        is_eligible: impl Fn(usize) -> bool,
        score: impl Fn(usize) -> S,
    ) -> Option<usize> {
        let precedes = |k, l| rank(self.seed, variables[k]) < rank(self.seed, variables[l]);
        let scored = (0..variables.len()).filter(|&k| is_eligible(k)).map(|k| (score(k), k));
        let best =
            scored.reduce(|p, q| if q.0 > p.0 || q.0 == p.0 && precedes(q.1, p.1) { q } else { p });
        best.map(|(_, k)| k)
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

// ---- The care for rounding ----

// A pivot this small beside both its row and its column is taken for a rounding error.
const SMALLEST_PIVOT: f64 = 1e-9;
// This breaks ties between zeros, and vanishes beside any other number.
const INFINITESIMAL: f64 = 1e-100;
// Refinement ends when each residual is this share of its terms.
const REFINED_SHARE: f64 = 1e-40;
// This is enough for a basis that gains one digit a round.
const REFINEMENT_ROUNDS: usize = 50;
// Once noise is set to zero, an equation may be off by this share of its terms.
const EQUATION_SLACK: f64 = 1e-11;
// Noise may hide a true value unless every other is this many times larger.
const NOISE_MARGIN: f64 = 1e3;
// Plain steps that have not helped after this many refined ones will not.
const PLAIN_RUNS: usize = 5;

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
    let cleaned = a.iter().zip(b).map(|(row, &limit)| match limit.to_f64() {
        value if value.is_infinite() => (&zeros[..], zero()),
        value if value < 0.0 && is_rounding_residue(value) => (row.as_ref(), zero()),
        _ => (row.as_ref(), limit),
    });
    let (a, b): (Vec<&[T]>, Vec<T>) = cleaned.unzip();
    if c.iter().any(|&cost| cost > zero()) {
        return solve_standard_form(|i, j| a[i][j], &b, c, rule, shuffle);
    }
    // The dual problem is feasible at its origin, so it needs no auxiliary variable.
    let negated = |values: &[T]| values.iter().map(|&value| -value).collect::<Vec<T>>();
    let primal = |Optimum { value, x, y }| Optimum { value: zero::<T>() - value, x: y, y: x };
    match solve_standard_form(|i, j| -a[j][i], &negated(c), &negated(&b), rule, shuffle) {
        Ok(best) => Ok(primal(best)),
        Err(NoOptimum::Unbounded { ray, .. }) => Err(NoOptimum::Infeasible { y: ray }),
        Err(NoOptimum::Uncertain(last)) => Err(NoOptimum::Uncertain(primal(last))),
        Err(NoOptimum::Infeasible { .. }) => {
            unreachable!("y ≥ 0 cannot make y·b negative if b ≥ 0")
        }
    }
}

fn solve_standard_form<T: Float>(
    a: impl Fn(usize, usize) -> T,
    b: &[T],
    c: &[T],
    rule: Rule,
    shuffle: Shuffle,
) -> Answer<T> {
    let (m, n) = (b.len(), c.len());
    // The first dictionary by variable, without the auxiliary one. See `labels` for the last two.
    let data = |row: usize, column: usize| match (row - (n + 1), column) {
        (i, j) if i < m && (1..=n).contains(&j) => -a(i, j - 1),
        (i, j) if i < m && j > n => b[i],
        (_, j) if (1..=n).contains(&j) => c[j - 1],
        _ => zero(),
    };
    let start = || Dictionary::from_fn(&a, b, c, shuffle.seed());
    let answer = start().solve(rule, PLAIN_RUNS, &data);
    match answer {
        // A plain swap on a rounding error leaves a singular basis, which no refinement can mend.
        Err(NoOptimum::Uncertain(_)) => start().solve(rule, 0, &data),
        _ => answer,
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

    fn read<T: Float>(self, matrix: impl Fn(usize, usize) -> T, i: usize, j: usize) -> T {
        if self == Form::Primal { matrix(i, j) } else { -matrix(j, i) }
    }
}

impl<T: Float> Dictionary<T> {
    fn solve(mut self, rule: Rule, runs: usize, data: &impl Fn(usize, usize) -> T) -> Answer<T> {
        let (m, n) = (self.basic.len(), self.nonbasic.len() - 1);
        let mut steps = (0..5 * (m + n + 5)).map(|count| {
            if count < runs {
                self.run(rule);
            }
            self.refined_step(rule, data)
        });
        let end = steps.find(|&step| step != Some(Step::Swapped)).flatten();
        let primal = |column| self.solution(Form::Primal, column)[1..=n].to_vec();
        let dual = |row| self.solution(Form::Dual, row)[n + 1..=n + m].to_vec();
        // Adding zero turns −0.0 into 0.0.
        let last = Optimum { value: self.constant(m) + zero(), x: primal(n + 1), y: dual(m) };
        match end {
            Some(Step::Optimal) => Ok(last),
            Some(Step::Infeasible(row)) => Err(NoOptimum::Infeasible { y: dual(row) }),
            Some(Step::Unbounded(j)) => Err(NoOptimum::Unbounded { x: last.x, ray: primal(j) }),
            _ => Err(NoOptimum::Uncertain(last)),
        }
    }

    // Takes plain steps until they end, and leaves the auxiliary variable nonbasic.
    fn run(&mut self, rule: Rule) {
        let (m, last) = (self.basic.len(), self.nonbasic.len());
        // Rows that need no lift are left alone, and so stay sparse.
        if let Some((row, column)) = self.prepare_auxiliary(|constant| f64::from(constant < zero()))
        {
            self.swap(row, column);
        }
        let mut record = None;
        let mut stalls = 0;
        // Bland's rule cannot cycle, so it takes over in a long stall. Only rounding makes it fail.
        while let Ok((row, column)) =
            self.choose_pivot(if stalls > m + last { Rule::Bland } else { rule })
        {
            let is_tiny_beside =
                |weight| square(self.rows[row][column]) < square(SMALLEST_PIVOT) * weight;
            let row_weight = || self.rows[row][..last].iter().map(|&entry| square(entry)).sum();
            if is_tiny_beside(self.weights[column]) && is_tiny_beside(row_weight()) {
                self.rows[row][column] = zero();
            } else {
                self.swap(row, column);
            }
            let objective = Some((self.constant(m + 1), self.constant(m)));
            if objective > record {
                (record, stalls) = (objective, 0);
            } else if stalls < 10 * (m + last) {
                stalls += 1;
                for (i, row) in
                    self.rows[..m].iter_mut().enumerate().filter(|(_, row)| row[last] <= zero())
                {
                    row[last] = T::from(INFINITESIMAL * hash(self.swaps as u64, i) as f64);
                }
            } else {
                break;
            }
        }
        if let Some((row, column)) =
            self.auxiliary_row().and_then(|i| Some((i, self.largest_in_row(i)?)))
        {
            self.swap(row, column);
        }
        for (entry, &variable) in self.rows[m + 1].iter_mut().zip(&self.nonbasic) {
            *entry = T::from(if variable == AUXILIARY { -1.0 } else { 0.0 });
        }
    }

    // A step that first recomputes all that it reads. It is `None` if the digits run out.
    fn refined_step(&mut self, rule: Rule, data: &impl Fn(usize, usize) -> T) -> Option<Step> {
        let m = self.basic.len();
        self.refine(Form::Primal, self.nonbasic.len(), data)?;
        // A row that nothing can raise comes first, since it proves infeasibility.
        let raises = |i: usize, j: usize| self.rows[i][j] > zero() && self.nonbasic[j] != AUXILIARY;
        let rise = |i: usize| {
            (0..self.nonbasic.len())
                .filter(|&j| raises(i, j))
                .map(|j| size(self.rows[i][j]))
                .fold(0.0, f64::max)
        };
        let urgency = |i: usize| size(self.constant(i)) / rise(i);
        if let Some(row) = self.best(&self.basic, |i| self.constant(i) < zero(), urgency) {
            return self.refined_dual_step(row, data);
        }
        self.refine(Form::Dual, m, data)?;
        let column = match self.entering(rule) {
            Some(column) => column,
            None => return Some(Step::Optimal),
        };
        let is_clear = self.refine(Form::Primal, column, data)?;
        match self.leaving(column, rule) {
            Some(row) => self.swap(row, column),
            None => {
                return (is_clear && self.rows[m][column] > zero())
                    .then_some(Step::Unbounded(column));
            }
        }
        Some(Step::Swapped)
    }

    // The dual simplex method's step, which raises a negative row at the least cost.
    fn refined_dual_step(&mut self, row: usize, data: &impl Fn(usize, usize) -> T) -> Option<Step> {
        let is_clear = self.refine(Form::Dual, row, data)?;
        let (entries, gains) = (&self.rows[row], &self.rows[self.basic.len()]);
        let rise_for_cost = |j: usize| size(entries[j]) / (size(gains[j]) + INFINITESIMAL);
        match self.best(&self.nonbasic, |j| entries[j] > zero(), rise_for_cost) {
            Some(column) => self.swap(row, column),
            None => {
                return (is_clear && self.constant(row) < zero()).then_some(Step::Infeasible(row));
            }
        }
        Some(Step::Swapped)
    }

    // Recomputes column `k` of this form from the data, and tells whether its zeros are clearly so.
    fn refine(&mut self, form: Form, k: usize, data: &impl Fn(usize, usize) -> T) -> Option<bool> {
        let (basic, nonbasic) = self.labels(form);
        let n = self.nonbasic.len() - 1;
        let is_input =
            |v: &usize| (n + 1..=n + self.basic.len() + 1).contains(v) == (form == Form::Dual);
        let inputs: Vec<usize> =
            basic.iter().chain([&nonbasic[k]]).copied().filter(is_input).collect();
        let mut terms: Vec<_> = inputs.iter().map(|&v| (v, v, T::from(1.0))).collect();
        for output in (0..basic.len() + nonbasic.len()).filter(|v| !is_input(v)) {
            let row = inputs.iter().map(|&input| (output, input, form.read(data, output, input)));
            terms.extend(row.filter(|term| term.2 != zero()));
        }
        let slope = |i, j| form.read(|i, j| self.rows[i][j].to_f64(), i, j);
        let moving: Vec<usize> = (0..basic.len()).filter(|&i| is_input(&basic[i])).collect();

        let mut sums = vec![AccurateSum::default(); basic.len() + nonbasic.len()];
        let mut noise = vec![0.0; sums.len()];
        sums[nonbasic[k]].add_product(-1.0, 1.0);
        for round in 0.. {
            let residual = |j: usize| sums[nonbasic[j]].value::<f64>();
            let open: Vec<(usize, f64)> = (0..nonbasic.len())
                .filter(|&j| !(residual(j).abs() <= noise[nonbasic[j]]))
                .map(|j| (j, -residual(j)))
                .collect();
            if open.is_empty() {
                break;
            }
            if round == REFINEMENT_ROUNDS {
                return None;
            }
            let mut steps = vec![0.0; sums.len()];
            open.iter().for_each(|&(j, step)| steps[nonbasic[j]] = step);
            for &i in &moving {
                steps[basic[i]] = open.iter().map(|&(j, step)| slope(i, j) * step).sum();
            }
            for &(v, input, entry) in &terms {
                sums[v].add_product(entry, steps[input]);
                noise[v] += REFINED_SHARE * size(entry) * steps[input].abs();
            }
        }
        if nonbasic.iter().all(|&v| sums[v].value::<f64>() == 0.0)
            && sums.iter().all(|sum| sum.parts[2] == 0.0)
        {
            noise.fill(0.0);
        }
        sums[nonbasic[k]].add_product(1.0, 1.0);
        let mut values: Vec<T> = sums.iter().map(|sum| sum.value()).collect();

        let mut is_whole = true;
        for &(v, input, entry) in &terms {
            let error = data_error(entry);
            is_whole &= error == 0.0;
            noise[v] += error * size(values[input]);
        }
        let noisy: Vec<usize> =
            (0..nonbasic.len()).filter(|&j| j != k && noise[nonbasic[j]] > 0.0).collect();
        let mut hidden = 0.0f64;
        for (i, &v) in basic.iter().enumerate() {
            noise[v] +=
                noisy.iter().map(|&j| 2.0 * noise[nonbasic[j]] * slope(i, j).abs()).sum::<f64>();
            if size(values[v]) <= noise[v] {
                values[v] = zero();
                if noisy.iter().filter(|&&j| slope(i, j) != 0.0).count() > 1 {
                    hidden = hidden.max(noise[v]);
                }
            }
        }
        nonbasic.iter().for_each(|&v| values[v] = T::from(f64::from(v == nonbasic[k])));
        let is_clear =
            inputs.iter().all(|&v| values[v] == zero() || size(values[v]) > NOISE_MARGIN * hidden);
        let mut errors: Vec<(f64, f64)> =
            values.iter().map(|&value| (-value.to_f64(), 0.0)).collect();
        for &(v, input, entry) in &terms {
            errors[v].0 += (entry * values[input]).to_f64();
            errors[v].1 += EQUATION_SLACK * size(entry * values[input]);
        }
        if is_whole && !is_clear || !errors.iter().all(|&(error, slack)| error.abs() <= slack) {
            return None;
        }
        for (i, &v) in basic.iter().enumerate() {
            let (row, column) = form.orient(i, k);
            self.rows[row][column] = if form == Form::Primal { values[v] } else { -values[v] };
        }
        Some(is_clear)
    }

    // The basic and nonbasic variables of a form. The objective and the constant 1 count as two more.
    fn labels(&self, form: Form) -> (Vec<usize>, Vec<usize>) {
        let count = self.basic.len() + self.nonbasic.len();
        form.orient(
            [&self.basic[..], &[count]].concat(),
            [&self.nonbasic[..], &[count + 1]].concat(),
        )
    }

    // Each variable's value when only that of column `k` is 1. A negative one is given as zero.
    fn solution(&self, form: Form, k: usize) -> Vec<T> {
        let (basic, nonbasic) = self.labels(form);
        let mut values = vec![zero(); basic.len() + nonbasic.len()];
        values[nonbasic[k]] = T::from(1.0);
        for (i, &variable) in basic.iter().enumerate() {
            let value = form.read(|i, j| self.rows[i][j], i, k);
            values[variable] = if value > zero() { value } else { zero() };
        }
        values
    }
}

fn assert_standard_form<T: Float>(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) {
    let (m, n) = (a.len(), c.len());
    assert!(m == b.len(), "simplex: a has {} rows, but b has {}", m, b.len());
    let fits = (m + 2).saturating_mul(n + 2) <= MAX_CELLS;
    assert!(fits, "simplex: {} rows of {} columns pass the limit of 2^28 cells", m, n);
    assert_costs(c);
    (0..m).for_each(|i| assert_row(i, a[i].as_ref(), b[i], n));
}

fn square<T: Float>(value: T) -> f64 {
    value.to_f64() * value.to_f64()
}

// Most of a rounding error would otherwise pass for an entry, and might be chosen as a pivot.
#[inline(always)]
pub(crate) fn add_or_cancel<T: Float>(p: T, q: T) -> T {
    if size(p + q) < CANCELLATION * T::EPSILON * size(p) { zero() } else { p + q }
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
pub trait Float: Copy + PartialOrd + From<f64> + Neg<Output = Self>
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
