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
//! recomputed from the input, to about 40 digits. It keeps the promise on the crate's front page:
//! the answer is right for the data as given, or it is [`NoOptimum::Uncertain`]. Expect that when a
//! basis loses more than about 15 digits, or when a tie occurs among values that span 37 digits.
//! One case escapes: an optimum may violate a row, or its duals a column, by 1e-40 of the terms.
//!
//! The file has three parts: the method, the care for rounding, and the numbers and results.

use std::{error, fmt, mem, ops::Add, ops::Div, ops::Mul, ops::Neg, ops::Sub};

// 1. The method

/// The most cells, `(rows + 2) × (columns + 2)`, that a dictionary may have: 2 GiB of `f64`.
pub const MAX_CELLS: usize = 1 << 28;

/// An entry that cancels to this share of itself, in units of `T::EPSILON`, is zero.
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
    m: usize,
    n: usize,
    // basic[i] = rows[i] · (nonbasic, 1). Row m is the objective, and m + 1 the auxiliary one.
    rows: Vec<Vec<T>>,
    // Variable 0 is auxiliary, 1..=n are x, and the slacks follow.
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
    /// For each column, the squared distance that x moves when the column's variable rises by one.
    weights: Vec<f64>,
    /// Whether an unbounded edge turned up before a feasible point did.
    has_ray: bool,
    seed: Option<u64>,
    swaps: usize,
}

impl<T: Float> Dictionary<T> {
    /// The dictionary whose basic variables are the slacks. It panics as [`maximize`] does.
    pub fn new(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) -> Self {
        assert_standard_form(a, b, c);
        Self::from_fn((b.len(), c.len()), |i, j| first_entry(a, b, c, i, j), None)
    }

    /// The data are `[−a b; cᵀ 0]`, to which this adds the auxiliary column and row.
    fn from_fn((m, n): (usize, usize), data: impl Entries<T>, seed: Option<u64>) -> Self {
        let (mut rows, weights) = (vec![vec![zero(); n + 2]; m + 2], vec![1.0; n + 2]);
        (0..=m).for_each(|i| rows[i].iter_mut().zip(0..).for_each(|(it, j)| *it = data(i, j)));
        (0..m).for_each(|i| rows[i][n] = T::from(1.0));
        rows[m + 1][n] = T::from(-1.0);
        let (basic, nonbasic) = ((n + 1..=n + m).collect(), (1..=n).chain([AUXILIARY]).collect());
        Self { m, n, rows, basic, nonbasic, weights, has_ray: false, seed, swaps: 0 }
    }

    /// Exchanges the basic variable of `row` with the nonbasic variable of `column`.
    ///
    /// An entry that all but cancels becomes zero, so that no rounding error is left as a pivot.
    ///
    /// # Panics
    /// If that entry is zero, or lies outside the variables' rows and columns.
    ///
    /// # Complexity
    /// O(rows + columns), plus the row's nonzeros times the column's.
    pub fn swap(&mut self, row: usize, column: usize) {
        let valid = row < self.m && column <= self.n && self.rows[row][column] != zero();
        assert!(valid, "simplex: no pivot at row {}, column {}", row, column);
        let Self { m, n, rows, basic, nonbasic, weights, .. } = self;
        // Solve the row for the entering variable.
        let mut solved = mem::take(&mut rows[row]);
        let pivot = mem::replace(&mut solved[column], T::from(-1.0));
        let nonzeros: Vec<_> = (0..solved.len()).filter(|&j| solved[j] != zero()).collect();
        let is_x = |variable: &usize| if variable <= n { 1.0 } else { 0.0 };
        let (leaves, enters) = (is_x(&basic[row]), is_x(&nonbasic[column]));
        for &j in &nonzeros {
            weights[j] += enters * square(solved[j] / pivot) - leaves * square(solved[j]);
            solved[j] = -solved[j] / pivot;
        }
        weights[column] = leaves + enters * square(solved[column]);
        // Substitute it into the other rows.
        let others = rows.iter_mut().enumerate().filter(|&(i, _)| i != row);
        for (i, other) in others.filter(|(_, other)| other[column] != zero()) {
            let factor = mem::replace(&mut other[column], zero());
            let moves_x = i < *m && basic[i] <= *n;
            let add = |entry: &mut T, term: T, weight: &mut f64| {
                let (old, new) = (*entry, *entry + factor * term);
                let has_cancelled = size(new) < CANCELLATION * T::EPSILON * size(old);
                *entry = if has_cancelled { zero() } else { new };
                if moves_x {
                    *weight += square(new) - square(old);
                }
            };
            // On a dense row, the vectorised loop is faster.
            if 3 * nonzeros.len() < solved.len() {
                nonzeros.iter().for_each(|&j| add(&mut other[j], solved[j], &mut weights[j]));
            } else {
                let columns = other.iter_mut().zip(&solved).zip(weights.iter_mut());
                columns.for_each(|((entry, &term), weight)| add(entry, term, weight));
            }
        }
        rows[row] = solved;
        mem::swap(&mut basic[row], &mut nonbasic[column]);
        self.swaps += 1;
    }

    /// Makes one swap by `rule`, or reports the verdict.
    ///
    /// If a constant is negative, the swap brings in the auxiliary variable. While that is basic,
    /// swaps of your own must keep the constants non-negative.
    pub fn step(&mut self, rule: Rule) -> Step {
        match self.prepare_auxiliary().map_or_else(|| self.choose_pivot(rule), Ok) {
            Ok((row, column)) => self.swap(row, column),
            Err(verdict) => return verdict,
        }
        Step::Swapped
    }

    /// With ones in its column, the auxiliary variable lifts every constant by entering at the
    /// lowest. This gives that pivot, if a constant is negative.
    fn prepare_auxiliary(&mut self) -> Option<(usize, usize)> {
        let column = self.nonbasic.iter().position(|&variable| variable == AUXILIARY)?;
        let row = self.best(&self.basic, |i| Some(-self.constant(i)).filter(|&it| it > zero()))?;
        (0..self.m).for_each(|i| self.rows[i][column] = T::from(1.0));
        Some((row, column))
    }

    /// The next pivot's row and column, or else the verdict. An auxiliary variable that has reached
    /// zero may leave for any column. One that no column lowers proves infeasibility.
    fn choose_pivot(&mut self, rule: Rule) -> Result<(usize, usize), Step> {
        if let Some(row) = self.auxiliary_row() {
            if self.constant(row) <= zero() {
                let pivot_size = |j| Some(size(self.rows[row][j])).filter(|&it| it > 0.0);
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

    /// The rule's choice among the columns whose pair of gains is lexicographically positive. Once
    /// a ray is known only feasibility is in question, so the objective is muted until that is won.
    fn entering(&self, rule: Rule) -> Option<usize> {
        let (m, is_muted) = (self.m, self.has_ray && self.auxiliary_row().is_some());
        let (first, second) = (&self.rows[m + 1], &self.rows[if is_muted { m + 1 } else { m }]);
        let gain = |j: usize, step| (first[j].to_f64() * step, second[j].to_f64() * step);
        let longest_step = |j| self.leaving(j, rule).map_or(f64::MAX, |i| size(self.ratio(i, j)));
        let score = |j| match rule {
            Rule::SteepestEdge => gain(j, 1.0 / size(self.weights[j]).sqrt()),
            Rule::Bland => (0.0, 0.0),
            Rule::Dantzig => gain(j, 1.0),
            Rule::BestImprovement => gain(j, longest_step(j)),
            Rule::Random => (hash(hash(self.seed.unwrap_or(0), self.swaps), j) as f64, 0.0),
        };
        self.best(&self.nonbasic, |j| (gain(j, 1.0) > (0.0, 0.0)).then(|| score(j)))
    }

    /// The row that reaches zero first. Except under Bland's rule, a tie goes to the largest pivot.
    fn leaving(&self, column: usize, rule: Rule) -> Option<usize> {
        let falls = |i: usize| self.rows[i][column] < zero() && size(self.constant(i)).is_finite();
        let pivot = |i: usize| if rule == Rule::Bland { 0.0 } else { size(self.rows[i][column]) };
        self.best(&self.basic, |i| falls(i).then(|| (-self.ratio(i, column), pivot(i))))
    }

    /// The position among these variables that has the highest key, if any has one. A tie goes to
    /// the first variable, as shuffled.
    fn best<S: PartialOrd>(&self, of: &[usize], key: impl Fn(usize) -> Option<S>) -> Option<usize> {
        let rank = |k: usize| rank(self.seed, of[k]);
        let beats =
            |p: &(S, usize), q: &(S, usize)| p.0 > q.0 || p.0 == q.0 && rank(p.1) < rank(q.1);
        let keyed = (0..of.len()).filter_map(|k| Some((key(k)?, k)));
        keyed.fold(None, |p, q| p.filter(|p| beats(p, &q)).or(Some(q))).map(|(_, k)| k)
    }

    fn auxiliary_row(&self) -> Option<usize> {
        self.basic.iter().position(|&variable| variable == AUXILIARY)
    }

    fn constant(&self, row: usize) -> T {
        self.rows[row][self.n + 1]
    }

    /// How far the column's variable can rise before the row reaches zero.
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

/// An entry of `[−a b; cᵀ 0]`. Any row or column past `a`'s is the last.
fn first_entry<T: Float>(a: &[impl AsRef<[T]>], b: &[T], c: &[T], i: usize, j: usize) -> T {
    let constraint = || if j < c.len() { -a[i].as_ref()[j] } else { b[i] };
    if i < a.len() { constraint() } else { *c.get(j).unwrap_or(&zero()) }
}

/// A matrix, given as a function of the row and the column.
trait Entries<T>: Fn(usize, usize) -> T + Copy {}
impl<T, F: Fn(usize, usize) -> T + Copy> Entries<T> for F {}

// 2. The care for rounding: a verdict rests only on recomputed numbers.

/// A pivot this small beside both its row and its column may be a rounding error.
const SMALL_PIVOT: f64 = 1e-7;
/// Random multiples of this, up to 1e19 times, break ties at zero and vanish beside other numbers.
const INFINITESIMAL: f64 = 1e-120;
/// This is enough for a basis that gains half a digit a round.
const REFINEMENT_ROUNDS: usize = 60;
/// Refinement resolves a value to this share of its corrections, which are about 1e-14 of it.
const REFINED_SHARE: f64 = 1e-26;
/// Once noise is set to zero, an equation may be off by this share of its terms.
const EQUATION_SLACK: f64 = 1e-11;
/// Noise may hide a true value, unless the values that it comes from are this many times larger.
const NOISE_MARGIN: f64 = 1e3;

/// Maximises `c·x` subject to `a x ≤ b`, `x ≥ 0`, and checks the answer.
///
/// A negative `b` that is only a residue of rounding, as `0.3 - (0.1 + 0.2)` is, counts as zero.
///
/// # Constraints
/// `a` has `b.len()` rows of `c.len()` entries; either count may be zero. Every number is finite,
/// except that a `b` of +∞ switches its row off: it becomes 0 ≤ 0. The dictionary has at most
/// [`MAX_CELLS`].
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
    let (zeros, is_off) = (vec![zero(); c.len()], |i: usize| size(b[i]).is_infinite());
    let is_zero = |i| is_off(i) || b[i] < zero() && is_rounding_residue(b[i].to_f64());
    let a: Vec<_> = (0..a.len()).map(|i| if is_off(i) { &zeros } else { a[i].as_ref() }).collect();
    let b: Vec<_> = (0..a.len()).map(|i| if is_zero(i) { zero() } else { b[i] }).collect();
    // Without a positive cost, the dual problem starts feasible.
    let form = if c.iter().any(|&cost| cost > zero()) { Form::Primal } else { Form::Dual };
    let data = |i, j| form.read(|i, j| first_entry(&a, &b, c, i, j), i, j);
    let start = || Dictionary::from_fn(form.orient(b.len(), c.len()), data, shuffle.seed());
    match start().solve(form, rule, SMALL_PIVOT, data) {
        // A swap on a rounding error leaves a singular basis. Then trust no pivot.
        Err(NoOptimum::Uncertain(_)) => start().solve(form, rule, f64::INFINITY, data),
        answer => answer,
    }
}

/// The dual problem's dictionary is the negated transpose of the primal one's.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Primal,
    Dual,
}

impl Form {
    /// Exchanges the two in the dual form.
    fn orient<U>(self, p: U, q: U) -> (U, U) {
        if self == Form::Primal { (p, q) } else { (q, p) }
    }

    /// An entry of the matrix in this form.
    fn read<T: Float>(self, matrix: impl Entries<T>, i: usize, j: usize) -> T {
        if self == Form::Primal { matrix(i, j) } else { -matrix(j, i) }
    }
}

/// `(v, entry, u)`: in the first dictionary, variable `v` has the term `entry × u`.
type DataTerm<T> = (usize, T, usize);

impl<T: Float> Dictionary<T> {
    /// Answers the caller's problem, of which this is the first dictionary in the given form.
    ///
    /// The first step brings in the auxiliary variable if it is needed. Rounds follow until one
    /// gives a verdict. Here and below, `None` means that the digits have run out.
    fn solve(mut self, form: Form, rule: Rule, threshold: f64, data: impl Entries<T>) -> Answer<T> {
        let Self { m, n, .. } = self;
        self.step(rule);
        let mut rounds = (0..m + n + 20).map(|_| self.round(rule, threshold, data));
        let end = rounds.find(|&step| step != Some(Step::Swapped)).flatten();
        let primal = |j| self.solution(Form::Primal, j)[1..=n].to_vec();
        let dual = |i| self.solution(Form::Dual, i)[n + 1..=n + m].to_vec();
        let (x, y) = form.orient(primal(n + 1), dual(m));
        // Adding zero turns −0.0 into 0.0.
        let value = form.orient(self.constant(m), -self.constant(m)).0 + zero();
        Err(match (end, form) {
            (Some(Step::Optimal), _) => return Ok(Optimum { value, x, y }),
            (Some(Step::Unbounded(j)), Form::Primal) => NoOptimum::Unbounded { x, ray: primal(j) },
            (Some(Step::Unbounded(j)), _) => NoOptimum::Infeasible { y: primal(j) },
            (Some(Step::Infeasible(i)), Form::Primal) => NoOptimum::Infeasible { y: dual(i) },
            _ => NoOptimum::Uncertain(Optimum { value, x, y }),
        })
    }

    /// Takes plain steps to their end, forces the auxiliary variable out, and takes a refined step.
    ///
    /// A degenerate pivot is chosen again after a perturbation, and a small one after its column
    /// is refined, which may fail without harm. The auxiliary objective is its variable's row,
    /// negated. Bland's rule, which cannot cycle, takes over from a rule that does not end.
    fn round(&mut self, rule: Rule, threshold: f64, data: impl Entries<T>) -> Option<Step> {
        let (m, patience, mut refined) = (self.m, 50 * (self.m + self.n + 1), None);
        let mut rules = (0..20 * patience).map(|k| if k < patience { rule } else { Rule::Bland });
        while let Some((i, j)) = rules.next().and_then(|rule| self.choose_pivot(rule).ok()) {
            if self.constant(i) <= zero() && self.basic[i] != AUXILIARY {
                (0..m).for_each(|i| self.perturb(i));
            } else if self.is_small(i, j, threshold) && refined != Some((self.swaps, j)) {
                refined = Some((self.swaps, j));
                self.refine(Form::Primal, j, data);
                self.rows[m + 1][j] = self.auxiliary_row().map_or(zero(), |i| -self.rows[i][j]);
            } else {
                self.swap(i, j);
            }
        }
        if let Some(i) = self.auxiliary_row() {
            self.rows[i][self.n + 1] = zero();
            self.step(rule);
        }
        if self.auxiliary_row().is_none() { self.refined_step(data) } else { None }
    }

    /// Raises a constant that is not positive to a random infinitesimal. Refinement takes it back.
    fn perturb(&mut self, i: usize) {
        let draw = T::from(INFINITESIMAL * hash(!self.swaps as u64, i) as f64);
        self.rows[i][self.n + 1] = if self.constant(i) > zero() { self.constant(i) } else { draw };
    }

    /// Whether the entry is below this share of another in its row, and of another in its column.
    fn is_small(&self, i: usize, j: usize, share: f64) -> bool {
        let dwarfs = |k: usize, l: usize| share * size(self.rows[k][l]) > size(self.rows[i][j]);
        (0..=self.n).any(|l| dwarfs(i, l)) && (0..self.m).any(|k| dwarfs(k, j))
    }

    /// A step of the dual simplex method if a constant is negative, or else of the primal one, on
    /// refined numbers. One form's objective row is the other's column of constants. A column that
    /// nothing blocks comes first: it is a ray, which in the dual form proves infeasibility.
    ///
    /// An entry of the ray that cancelled may be a tiny one that blocks it. Only the entry's row
    /// may show such tiny values, so that is refined too.
    fn refined_step(&mut self, data: impl Entries<T>) -> Option<Step> {
        for (form, other) in [(Form::Dual, Form::Primal), (Form::Primal, Form::Dual)] {
            let (objective, _) = form.orient(self.m, self.n + 1);
            self.refine(other, objective, data)?;
            let gain = |j| self.entry(form, objective, j);
            let score = |j| (gain(j) > zero()).then(|| (self.blocker(form, j).is_none(), gain(j)));
            if let Some(k) = self.best(form.orient(&self.basic, &self.nonbasic).1, score) {
                let cancelled = self.refine(form, k, data)?;
                if let Some((i, j)) = self.blocker(form, k).map(|i| form.orient(i, k)) {
                    self.swap(i, j);
                    return Some(Step::Swapped);
                }
                let is_sure = cancelled.into_iter().all(|i| self.refine(other, i, data).is_some());
                let is_ray = is_sure && self.blocker(form, k).is_none();
                let (verdict, _) = form.orient(Step::Unbounded(k), Step::Infeasible(k));
                return (is_ray && self.entry(form, objective, k) > zero()).then_some(verdict);
            }
        }
        Some(Step::Optimal)
    }

    /// The ratio test in either form. It takes a constant of the wrong sign by its size.
    fn blocker(&self, form: Form, k: usize) -> Option<usize> {
        let (basic, nonbasic) = form.orient(&self.basic, &self.nonbasic);
        let falls = |i| self.entry(form, i, k) < zero() && basic[i] != AUXILIARY;
        let room = |i| size(self.entry(form, i, nonbasic.len())) + INFINITESIMAL;
        self.best(basic, |i| falls(i).then(|| size(self.entry(form, i, k)) / room(i)))
    }

    /// Recomputes column `k` from the data, and sets to zero each entry that is only *noise*:
    /// rounding, in the data or in the sums. An entry has its own, and the nonbasic variables'.
    ///
    /// It gives the rows where such a zero may hide a true value. A copy of one nonbasic variable,
    /// as the second row of an equality is, hides none. It fails if their noise is near a nonzero
    /// input. The constants of rounded data are exempt, since they have no more digits to give.
    fn refine(&mut self, form: Form, k: usize, data: impl Entries<T>) -> Option<Vec<usize>> {
        let (basic, nonbasic) = self.labels(form);
        let terms = self.terms(form, k, data);
        let (mut values, mut noise) = self.converge(form, k, &terms)?;
        terms.iter().for_each(|&(v, a, u)| noise[v] += data_error(a) * size(values[u]));
        let noisy: Vec<_> = (0..nonbasic.len()).filter(|&j| noise[nonbasic[j]] > 0.0).collect();
        let (mut cancelled, mut hidden) = (vec![], 0.0);
        for (i, &v) in basic.iter().enumerate() {
            let effects = noisy.iter().map(|&j| noise[nonbasic[j]] * size(self.entry(form, i, j)));
            let total = 2.0 * (noise[v] + effects.clone().sum::<f64>());
            if size(values[v]) <= total {
                values[v] = zero();
                let is_copy = effects.filter(|&effect| effect > 0.0).count() == 1;
                cancelled.extend((total > 0.0 && !is_copy).then_some(i));
                hidden = if is_copy { hidden } else { total.max(hidden) };
            }
            let (i, j) = form.orient(i, k);
            self.rows[i][j] = form.orient(values[v], -values[v]).0;
        }
        let is_faint = |value| value != zero() && size(value) < NOISE_MARGIN * hidden;
        let is_clear = !terms.iter().any(|&(_, _, u)| is_faint(values[u]));
        let is_exempt = || k + 1 == nonbasic.len() && terms.iter().any(|it| data_error(it.1) > 0.0);
        (equations_hold(&terms, &values) && (is_clear || is_exempt())).then_some(cancelled)
    }

    /// The first dictionary's terms, in the *inputs* that need not be zero in column `k`.
    ///
    /// Its inputs are the auxiliary variable, `x` and 1; in the dual form they are the slacks and
    /// the objective. Each has itself as its one term. The data lack the auxiliary column.
    fn terms(&self, form: Form, k: usize, data: impl Entries<T>) -> Vec<DataTerm<T>> {
        let ((basic, nonbasic), m, n) = (self.labels(form), self.m, self.n);
        let is_input = |v: &usize| (n + 1..=n + m + 1).contains(v) == (form == Form::Dual);
        let inputs: Vec<_> = basic.into_iter().chain([nonbasic[k]]).filter(is_input).collect();
        let first = |i, x| if x > 0 { data(i, x - 1) } else { T::from((i < m) as u8 as f64) };
        let entry = |v, u| form.read(|slack, x| first(slack - n - 1, x), v, u);
        let outputs = (1..=n + m + 2).filter(|v| !is_input(v));
        let terms = outputs.flat_map(|v| inputs.iter().map(move |&u| (v, entry(v, u), u)));
        let own_terms = inputs.iter().map(|&u| (u, T::from(1.0), u));
        own_terms.chain(terms.filter(|it| it.1 != zero())).collect()
    }

    /// Iterative refinement: each variable's value in column `k`, and the noise in its own sum.
    ///
    /// Accurate sums show how far each nonbasic variable is off; column `k`'s starts 1 short. The
    /// dictionary tells how the basic ones follow when that is corrected. The first round thus
    /// gives the column as it stands. If that is exact, as on a network, there is no noise.
    fn converge(&self, form: Form, k: usize, terms: &[DataTerm<T>]) -> Option<(Vec<T>, Vec<f64>)> {
        let (basic, nonbasic) = self.labels(form);
        let mut sums = vec![AccurateSum::default(); self.m + self.n + 3];
        let mut noise = vec![0.0; sums.len()];
        sums[nonbasic[k]].parts[0] = -1.0;
        for round in 0..REFINEMENT_ROUNDS {
            let mut step: Vec<_> = sums.iter().map(|sum| -sum.value::<f64>()).collect();
            let is_off = |&j: &usize| size(step[nonbasic[j]]) > noise[nonbasic[j]];
            let off: Vec<_> = (0..nonbasic.len()).filter(is_off).collect();
            if off.is_empty() {
                nonbasic.iter().for_each(|&v| sums[v].parts = [0.0; 3]);
                sums[nonbasic[k]].parts[0] = 1.0;
                return Some((sums.iter().map(|sum| sum.value()).collect(), noise));
            }
            for (i, &v) in basic.iter().enumerate() {
                let effect = |&j| self.entry(form, i, j).to_f64() * step[nonbasic[j]];
                step[v] = off.iter().map(effect).sum();
            }
            let share = if round == 0 { 0.0 } else { REFINED_SHARE };
            for &(v, a, u) in terms.iter().filter(|&&(_, _, u)| step[u] != 0.0) {
                sums[v].add_product(a, step[u]);
                noise[v] += share * size(a) * size(step[u]) + f64::EPSILON * size(sums[v].parts[2]);
            }
        }
        None
    }

    fn entry(&self, form: Form, i: usize, j: usize) -> T {
        form.read(|i: usize, j: usize| self.rows[i][j], i, j)
    }

    /// A form's basic and nonbasic variables. The objective and the constant 1 count as two more.
    fn labels(&self, form: Form) -> (Vec<usize>, Vec<usize>) {
        let next = self.n + self.m + 1;
        form.orient([&*self.basic, &[next]].concat(), [&*self.nonbasic, &[next + 1]].concat())
    }

    /// Each variable's value in column `k`, where a negative one counts as zero.
    fn solution(&self, form: Form, k: usize) -> Vec<T> {
        let (basic, nonbasic) = self.labels(form);
        let mut values = vec![zero(); self.m + self.n + 3];
        values[nonbasic[k]] = T::from(1.0);
        (0..basic.len()).for_each(|i| values[basic[i]] = self.entry(form, i, k));
        values.into_iter().map(|value| if value > zero() { value } else { zero() }).collect()
    }
}

/// Near a singular basis the noise swallows true values, and then the equations fail.
fn equations_hold<T: Float>(terms: &[DataTerm<T>], values: &[T]) -> bool {
    let mut errors: Vec<_> = values.iter().map(|&value| (-value, 0.0)).collect();
    for &(v, a, u) in terms {
        errors[v] = (errors[v].0 + a * values[u], errors[v].1 + size(a * values[u]));
    }
    errors.iter().all(|&(error, scale)| size(error) <= EQUATION_SLACK * scale)
}

// 3. Input checks, numbers and results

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
    /// Dekker's method finds a product's error from the products of its factors' halves, which are
    /// exact. `mul_add` would too, but is slow unless the program is compiled for it.
    #[inline(always)]
    pub(crate) fn add_product<T: Float>(&mut self, datum: T, factor: f64) {
        for &piece in &split(datum)[..if T::EPSILON < f64::EPSILON { 2 } else { 1 }] {
            let top = |bits: u64| f64::from_bits(bits >> 27 << 27);
            let (p, q) = (top(piece.to_bits()), top(factor.to_bits().wrapping_add(1 << 26)));
            let (r, s, product) = (piece - p, factor - q, piece * factor);
            let (high, carry) = two_sum(self.parts[0], product);
            let (rest, lost) = two_sum(carry, p * q - product + p * s + r * q + r * s);
            let (middle, also_lost) = two_sum(self.parts[1], rest);
            self.parts = [high, middle, self.parts[2] + (lost + also_lost)];
        }
    }

    pub(crate) fn value<T: Float>(self) -> T {
        T::from(self.parts[0]) + T::from(self.parts[1]) + T::from(self.parts[2])
    }
}

/// The nearest `f64`, and what it leaves out.
pub(crate) fn split<T: Float>(value: T) -> [f64; 2] {
    let high = value.to_f64();
    [high, (value - T::from(high)).to_f64()]
}

/// The rounded sum and its exact error.
pub(crate) fn two_sum(p: f64, q: f64) -> (f64, f64) {
    let (sum, back) = (p + q, (p + q) - p);
    (sum, (p - (sum - back)) + (q - back))
}

/// A number may have been rounded this many times, each by its last place.
const ROUNDINGS: f64 = 8.0;
/// A coarser last place than this marks an exact fraction such as 0.375, and not a difference.
const COARSEST_PLACE: f64 = 2.4e-10;
/// A difference is taken to have kept at least eight digits.
const LARGEST_SHARE: f64 = 1e-8;

/// The rounding that a datum may carry. A whole number has none, unless its type skips some there.
///
/// `0.998 - 1.0` inherits the error of 0.998, and its trailing zero bits show how much has
/// cancelled. A wider type's number that fills just one `f64` was rounded as one.
pub(crate) fn data_error<T: Float>(datum: T) -> f64 {
    let [high, low] = split(datum);
    let is_whole = [high, low].iter().all(|&part| part == part as i64 as f64 || part.abs() > 1e18);
    let is_exact = is_whole && T::EPSILON * size(datum) <= 2.0 || high.is_infinite();
    let most = if is_exact { 0.0 } else { LARGEST_SHARE * size(datum) };
    let last_place = size(high - f64::from_bits(high.to_bits() & high.to_bits().wrapping_sub(1)));
    let inherited = if last_place <= COARSEST_PLACE && low == 0.0 { last_place } else { 0.0 };
    let share = if last_place < most && low == 0.0 { f64::EPSILON } else { T::EPSILON };
    (ROUNDINGS * (share * size(datum)).max(inherited / 2.0)).min(most)
}

/// What 0.3 - (0.1 + 0.2) leaves is tiny, and a subtraction of nearly equal numbers keeps only a
/// few bits. A typed 1e-12 is tiny too, but fills all 53.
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

/// A variable's place in the shuffled order.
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
    /// A bound on the relative error of one operation. Some tolerances are multiples of it.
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
    /// No point satisfies every row, which outranks `Unbounded`. The weights `y` add the rows up to
    /// a contradiction: `y ≥ 0`, `yᵀa ≥ 0` and `y·b < 0`.
    Infeasible { y: Vec<T> },
    /// The objective grows without limit from the feasible point `x`: `ray ≥ 0`, `a ray ≤ 0` and
    /// `c·ray > 0`.
    Unbounded { x: Vec<T>, ray: Vec<T> },
    /// No answer passed the check; this is the last point reached. Turn to the module `exact`.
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
    /// The largest gain for the distance that `x` moves. The default, and the fastest.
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
        use std::{collections::hash_map::RandomState, hash::BuildHasher, hash::Hasher};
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
