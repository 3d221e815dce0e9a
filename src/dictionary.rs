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
//! Call `maximize(&a, &b, &c)`. A swap costs O(rows × columns), and swaps usually number a few
//! times the shorter side. The answer is right, or `Uncertain`. Whole numbers below 2^53 are exact,
//! and others may carry a program's rounding, so 0.1 + 0.2 ≤ 0.3 holds.
//!
//! For a notebook simplex, delete `maximize`, `maximize_with`, and parts 2 and 3.

use std::collections::hash_map::RandomState;
use std::hash::{BuildHasher, Hasher};
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::{error, fmt, mem};

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Optimum<T = f64> {
    pub value: T,
    pub x: Vec<T>,
    /// The duals: `y ≥ 0`, `yᵀa ≥ c` and `y·b = value`.
    pub y: Vec<T>,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum NoOptimum<T = f64> {
    /// `y ≥ 0`, `yᵀa ≥ 0` and `y·b < 0`.
    Infeasible { y: Vec<T> },
    /// `x` is feasible, `ray ≥ 0`, `a ray ≤ 0` and `c·ray > 0`.
    Unbounded { x: Vec<T>, ray: Vec<T> },
    /// No answer passed the check; this is the last point reached.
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

/// Solves the problem, and checks the answer. A `b` of +∞ switches its row off.
///
/// # Panics
/// If the lengths disagree or pass `MAX_CELLS`, or any other number is not finite.
pub fn maximize<T: Float>(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) -> Answer<T> {
    maximize_with(a, b, c, Rule::SteepestEdge, Shuffle::Seed(0))
}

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
    let zeros = vec![zero(); c.len()];
    let rows = a.iter().map(AsRef::as_ref).collect();
    let mut problem = StandardForm { a: rows, is_dual: false, b: b.to_vec(), c: c.to_vec() };
    for i in (0..b.len()).filter(|&i| size(b[i]).is_infinite()) {
        problem.a[i] = &zeros;
        problem.b[i] = zero();
    }
    problem.solve(rule, shuffle)
}

// Part 1. The method

/// The limit on `(rows + 2) × (columns + 2)`.
pub const MAX_CELLS: usize = 1 << 28;

pub(crate) const AUXILIARY: usize = 0;

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Rule {
    /// The largest gain for the distance that `x` moves.
    SteepestEdge,
    /// The first variable, both entering and leaving. Slow, but it never cycles.
    Bland,
    /// The largest reduced cost.
    Dantzig,
    /// The largest gain from the whole step.
    BestImprovement,
    Random,
}

/// The order in which the pivot rules see the variables.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Shuffle {
    /// Drawn from this seed. Any shuffle also turns perturbation on.
    Seed(u64),
    /// Another on every run, against hacks.
    Random,
    Off,
}

impl Shuffle {
    pub(crate) fn seed(self) -> Option<u64> {
        match self {
            Self::Seed(seed) => Some(seed),
            Self::Random => Some(random_seed()),
            Self::Off => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Step {
    Swapped,
    Optimal,
    /// The auxiliary variable, basic in this row, cannot reach zero.
    Infeasible(usize),
    /// No row stops this improving column.
    Unbounded(usize),
}

/// The bare method. Each row gives a basic variable in terms of the nonbasic ones:
///
/// ```text
/// [ −a    1   b ]  the slacks, in terms of x, an auxiliary variable and 1
/// [  cᵀ   0   0 ]  the objective
/// [  0   −1   0 ]  the auxiliary variable costs −∞, so this row is compared first
/// ```
///
/// Variable 0 is the auxiliary one, `1..=n` are `x`, and the slacks follow. For a million tiny
/// problems, skip the check: call `new`, `run` and `value`.
///
/// ```
/// use cp_simplex::dictionary::{Dictionary, Rule, Step};
///
/// let mut dictionary = Dictionary::new(&[[2.0]], &[3.0], &[4.0]);
/// assert_eq!(dictionary.run(Rule::Dantzig), Step::Optimal);
/// assert_eq!((dictionary.value(), dictionary.point()), (6.0, vec![1.5]));
/// ```
#[derive(Clone, Debug)]
pub struct Dictionary<T = f64> {
    m: usize,
    n: usize,
    rows: Vec<Vec<T>>,
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
    /// For each column, the squared distance that `x` moves when its variable rises by one.
    weights: Vec<f64>,
    /// Set by a ray that comes before a feasible point.
    feasibility_only: bool,
    /// An entry below this share of its column's largest is no pivot.
    pivot_tolerance: f64,
    seed: Option<u64>,
    swaps: u64,
}

impl<T: Float> Dictionary<T> {
    pub fn new(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) -> Self {
        assert_standard_form(a, b, c);
        Self::from_entries(|i, j| a[i].as_ref()[j], b, c, Shuffle::Off)
    }

    fn from_entries(a: impl Fn(usize, usize) -> T, b: &[T], c: &[T], shuffle: Shuffle) -> Self {
        let (m, n) = (b.len(), c.len());
        let mut rows = vec![vec![zero(); n + 2]; m + 2];
        for (i, row) in rows[..m].iter_mut().enumerate() {
            for (j, entry) in row[..n].iter_mut().enumerate() {
                *entry = -a(i, j);
            }
            row[n] = T::from(1.0);
            row[n + 1] = b[i];
        }
        rows[m][..n].copy_from_slice(c);
        rows[m + 1][n] = T::from(-1.0);
        Self {
            m,
            n,
            rows,
            basic: (n + 1..=n + m).collect(),
            nonbasic: (1..=n).chain([AUXILIARY]).collect(),
            weights: vec![1.0; n + 2],
            feasibility_only: false,
            pivot_tolerance: 0.0,
            seed: shuffle.seed(),
            swaps: 0,
        }
    }

    /// Solves `row` for the variable of `column`, and substitutes that everywhere:
    ///
    /// ```text
    /// [ A    u ]     [ A − u vᵀ/d   u/d ]
    /// [ vᵀ   d ]  →  [    −vᵀ/d     1/d ]
    /// ```
    /// It panics if the pivot `d` is zero, or not in a variable's row and column.
    pub fn swap(&mut self, row: usize, column: usize) {
        let is_pivot = row < self.m && column <= self.n && self.rows[row][column] != zero();
        assert!(is_pivot, "simplex: no pivot at row {}, column {}", row, column);
        let pivot = self.rows[row][column];
        let mut solved: Vec<T> = self.rows[row].iter().map(|&entry| -entry / pivot).collect();
        solved[column] = T::from(1.0) / pivot;
        on_best_cpu::<T>(
            #[inline(always)]
            || self.substitute(column, &solved),
        );
        if !self.is_slack(self.nonbasic[column]) {
            for (weight, &entry) in self.weights.iter_mut().zip(&solved) {
                *weight += square(entry);
            }
        }
        self.rows[row] = solved;
        mem::swap(&mut self.basic[row], &mut self.nonbasic[column]);
        self.swaps += 1;
    }

    #[inline(always)]
    fn substitute(&mut self, column: usize, solved: &[T]) {
        let nonzeros: Vec<_> = (0..solved.len()).filter(|&j| solved[j] != zero()).collect();
        self.weights[column] = 0.0;
        for i in 0..self.m + 2 {
            let factor = self.rows[i][column];
            if factor == zero() {
                continue;
            }
            let is_x = i < self.m && !self.is_slack(self.basic[i]);
            let add = |entry: &mut T, term: T, weight: &mut f64| {
                let old = *entry;
                *entry = sum_or_zero(old, factor * term);
                if is_x {
                    *weight += square(*entry) - square(old);
                }
            };
            let row = &mut self.rows[i];
            row[column] = zero();
            if 4 * nonzeros.len() < solved.len() {
                for &j in &nonzeros {
                    add(&mut row[j], solved[j], &mut self.weights[j]);
                }
            } else {
                for ((entry, &term), weight) in row.iter_mut().zip(solved).zip(&mut self.weights) {
                    add(entry, term, weight);
                }
            }
        }
    }

    /// One swap by `rule`, or the verdict.
    pub fn step(&mut self, rule: Rule) -> Step {
        self.enter_auxiliary().unwrap_or_else(|| self.improve(rule))
    }

    /// Swaps to a verdict. If `rule` is slow, Bland's follows, and at last it gives up.
    pub fn run(&mut self, rule: Rule) -> Step {
        self.enter_auxiliary();
        let variables = self.m + self.n + 1;
        for count in 0..1000 * variables {
            let step = self.improve(if count < 50 * variables { rule } else { Rule::Bland });
            if step != Step::Swapped {
                return step;
            }
        }
        Step::Swapped
    }

    /// If a constant is negative, the auxiliary variable enters at the lowest, and so lifts all.
    fn enter_auxiliary(&mut self) -> Option<Step> {
        let column = self.nonbasic.iter().position(|&variable| variable == AUXILIARY)?;
        let negative = (0..self.m).filter(|&i| self.constant(i) < zero());
        let row = arg_max(negative, |i| (-self.constant(i), !rank(self.seed, self.basic[i])))?;
        for entries in &mut self.rows[..self.m] {
            entries[column] = T::from(1.0);
        }
        self.swap(row, column);
        Some(Step::Swapped)
    }

    fn improve(&mut self, rule: Rule) -> Step {
        let auxiliary_row = self.basic.iter().position(|&variable| variable == AUXILIARY);
        if let Some(row) = auxiliary_row {
            // At zero, the auxiliary variable can leave for any column.
            if let Some(column) = self.largest_pivot(row).filter(|_| self.constant(row) <= zero()) {
                self.swap(row, column);
                return Step::Swapped;
            }
            if self.rows[row].iter().all(|&entry| entry >= zero()) {
                return Step::Infeasible(row);
            }
        }
        self.feasibility_only &= auxiliary_row.is_some();
        let column = match self.entering(rule) {
            Some(column) => column,
            None => return Step::Optimal,
        };
        match self.leaving(column, rule) {
            Some(row) if self.constant(row) <= zero() && self.seed.is_some() => self.perturb(),
            Some(row) => self.swap(row, column),
            None if auxiliary_row.is_some() && !self.feasibility_only => {
                self.feasibility_only = true;
                return self.improve(rule);
            }
            None => return Step::Unbounded(column),
        }
        Step::Swapped
    }

    /// Against stalling, each constant up to zero gets a random, tiny value.
    fn perturb(&mut self) {
        for i in 0..self.m {
            if self.constant(i) <= zero() {
                self.rows[i][self.n + 1] = T::from(1e-290 * (2.0 + draw(self.swaps, i)));
            }
        }
    }

    /// A column improves if its pair of gains is lexicographically positive.
    fn entering(&self, rule: Rule) -> Option<usize> {
        let gains = |j: usize, rise: f64| {
            let objective = if self.feasibility_only { zero() } else { self.rows[self.m][j] };
            (self.rows[self.m + 1][j].to_f64() * rise, objective.to_f64() * rise)
        };
        let score = |j: usize| match rule {
            Rule::SteepestEdge => gains(j, 1.0 / self.weights[j].abs().sqrt()),
            Rule::Bland => (0.0, 0.0),
            Rule::Dantzig => gains(j, 1.0),
            Rule::BestImprovement => match self.leaving(j, rule) {
                Some(i) => gains(j, self.ratio(i, j).to_f64()),
                None => gains(j, f64::MAX),
            },
            Rule::Random => (hash(self.swaps ^ self.seed.unwrap_or(0), j) as f64, 0.0),
        };
        let improving = (0..=self.n).filter(|&j| gains(j, 1.0) > (0.0, 0.0));
        arg_max(improving, |j| (score(j), !rank(self.seed, self.nonbasic[j])))
    }

    fn leaving(&self, column: usize, rule: Rule) -> Option<usize> {
        let falls: Vec<f64> = self.rows[..self.m].iter().map(|row| -row[column].to_f64()).collect();
        let tolerance = self.pivot_tolerance * max_norm(falls.iter().copied());
        let blocking =
            (0..self.m).filter(|&i| falls[i] > tolerance && size(self.constant(i)).is_finite());
        arg_max(blocking, |i| {
            let pivot = if rule == Rule::Bland { 0.0 } else { falls[i] };
            (-self.ratio(i, column), pivot, !rank(self.seed, self.basic[i]))
        })
    }

    fn ratio(&self, row: usize, column: usize) -> T {
        self.constant(row) / -self.rows[row][column]
    }

    fn largest_pivot(&self, row: usize) -> Option<usize> {
        arg_max(0..=self.n, |j| size(self.rows[row][j])).filter(|&j| self.rows[row][j] != zero())
    }

    fn is_slack(&self, variable: usize) -> bool {
        variable > self.n
    }

    fn constant(&self, row: usize) -> T {
        self.rows[row][self.n + 1]
    }

    pub fn value(&self) -> T {
        self.constant(self.m)
    }

    pub fn point(&self) -> Vec<T> {
        let mut values = vec![zero(); self.n + self.m + 1];
        for i in 0..self.m {
            values[self.basic[i]] = self.constant(i);
        }
        values[1..=self.n].to_vec()
    }

    pub fn rows(&self) -> &[Vec<T>] {
        &self.rows
    }

    pub fn variables(&self) -> (&[usize], &[usize]) {
        (&self.basic, &self.nonbasic)
    }
}

/// A sum that loses 70% of its digits is zero, lest rounding become a pivot.
fn sum_or_zero<T: Float>(entry: T, term: T) -> T {
    let sum = entry + term;
    if size(sum) < T::EPSILON.powf(0.7) * size(entry) { zero() } else { sum }
}

pub(crate) fn max_norm<T: Float>(values: impl Iterator<Item = T>) -> f64 {
    values.fold(0.0, |largest, value| size(value).max(largest))
}

fn arg_max<K: PartialOrd>(
    indices: impl Iterator<Item = usize>,
    key: impl Fn(usize) -> K,
) -> Option<usize> {
    let keyed = indices.map(|index| (key(index), index));
    keyed.reduce(|best, next| if next > best { next } else { best }).map(|(_, index)| index)
}

pub trait Float: Copy + PartialOrd + From<f64> + Neg<Output = Self> + 'static
where
    Self: Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>,
{
    /// A bound on the relative error of one operation.
    const EPSILON: f64;
    /// `false` turns AVX2 off.
    const TUNED: bool = true;
    fn to_f64(self) -> f64;
}

impl Float for f64 {
    const EPSILON: f64 = f64::EPSILON;
    fn to_f64(self) -> f64 {
        self
    }
}

pub(crate) fn zero<T: Float>() -> T {
    T::from(0.0)
}

pub(crate) fn size<T: Float>(value: T) -> f64 {
    value.to_f64().abs()
}

pub(crate) fn square<T: Float>(value: T) -> f64 {
    size(value).powi(2)
}

pub(crate) fn rank(seed: Option<u64>, variable: usize) -> u64 {
    seed.map_or(variable as u64, |seed| hash(seed, variable))
}

pub(crate) fn hash(seed: u64, key: usize) -> u64 {
    (0..3).fold(seed, |h, _| (h ^ (h >> 29) ^ key as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

/// A pseudorandom number between −1 and 1.
pub(crate) fn draw(seed: u64, key: usize) -> f64 {
    hash(!seed, key) as i64 as f64 / i64::MAX as f64
}

fn random_seed() -> u64 {
    RandomState::new().build_hasher().finish()
}

/// Code that is inlined into `work` gets AVX2, without compiler flags.
pub(crate) fn on_best_cpu<T: Float>(work: impl FnOnce()) {
    #[cfg(target_arch = "x86_64")]
    if T::TUNED && is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
        #[target_feature(enable = "avx2,fma")]
        unsafe fn enter(work: impl FnOnce()) {
            work()
        }
        // SAFETY: the CPU has just reported both features.
        return unsafe { enter(work) };
    }
    work()
}

fn assert_standard_form<T: Float>(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) {
    let (m, n) = (a.len(), c.len());
    assert!(m == b.len(), "simplex: a has {} rows, but b has {}", m, b.len());
    let fits = (m + 2).saturating_mul(n + 2) <= MAX_CELLS;
    assert!(fits, "simplex: {} rows of {} columns pass the limit of 2^28 cells", m, n);
    assert_costs(c);
    for i in 0..m {
        assert_row(i, a[i].as_ref(), b[i], n);
    }
}

pub(crate) fn assert_costs<T: Float>(c: &[T]) {
    for (j, &cost) in c.iter().enumerate() {
        assert!(size(cost).is_finite(), "simplex: c is {} in column {}", cost.to_f64(), j);
    }
}

pub(crate) fn assert_row<T: Float>(i: usize, row: &[T], limit: T, n: usize) {
    assert!(row.len() == n, "simplex: row {} has {} columns, but c has {}", i, row.len(), n);
    assert!(limit.to_f64() >= f64::MIN, "simplex: b is {} in row {}", limit.to_f64(), i);
    for (j, &a) in row.iter().enumerate() {
        assert!(size(a).is_finite(), "simplex: a is {} in row {}, column {}", a.to_f64(), i, j);
    }
}

// Part 2. The check
//
// It builds a verdict's proof from the problem and a basis, or refuses with `None`. Each proof is
// a feasible point of the problem or of its dual.

#[derive(Clone)]
pub(crate) struct StandardForm<'a, T> {
    pub(crate) a: Vec<&'a [T]>,
    pub(crate) is_dual: bool,
    pub(crate) b: Vec<T>,
    pub(crate) c: Vec<T>,
}

impl<T: Float> StandardForm<'_, T> {
    fn entry(&self, i: usize, j: usize) -> T {
        if self.is_dual { -self.a[j][i] } else { self.a[i][j] }
    }

    fn objective(&self) -> Terms<T> {
        self.c.iter().copied().enumerate().collect()
    }

    /// Maximise `−b·y` subject to `−aᵀy ≤ −c`, `y ≥ 0`.
    fn dual(&self) -> Self {
        Self {
            a: self.a.clone(),
            is_dual: !self.is_dual,
            b: self.c.iter().map(|&cost| -cost).collect(),
            c: self.b.iter().map(|&limit| -limit).collect(),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Label {
    X(usize),
    Slack(usize),
}

pub(crate) enum Verdict {
    Optimal,
    /// This variable must stay negative.
    Infeasible(Label),
    Unbounded(Label),
}

/// The tight rows, whose slacks are nonbasic, and as many basic columns.
pub(crate) struct InvertedBasis<T> {
    pub(crate) rows: Vec<usize>,
    pub(crate) columns: Vec<usize>,
    /// Roughly the inverse of `a` where they cross.
    pub(crate) inverse: Vec<Terms<T>>,
}

impl<T: Float> InvertedBasis<T> {
    pub(crate) fn check(&self, problem: &StandardForm<T>, verdict: Verdict) -> Option<Answer<T>> {
        Some(match verdict {
            // Feasible points that are complementary are both optimal.
            Verdict::Optimal => {
                let (x, mut system) = self.feasible_point(problem, None)?;
                let (y, _) = self.dual().feasible_point(&problem.dual(), None)?;
                let value = system.optimal_value(&problem.objective())?;
                Ok(Optimum { value, x, y })
            }
            Verdict::Unbounded(entering) => {
                let ray = self.ray(problem, entering)?;
                let (x, _) = self.feasible_point(problem, None)?;
                Err(NoOptimum::Unbounded { x, ray })
            }
            // By Farkas's lemma, the proof is a ray of the dual.
            Verdict::Infeasible(negative) => {
                let complement = match negative {
                    Label::X(j) => Label::Slack(j),
                    Label::Slack(i) => Label::X(i),
                };
                Err(NoOptimum::Infeasible { y: self.dual().ray(&problem.dual(), complement)? })
            }
        })
    }

    /// `ray ≥ 0`, `a ray ≤ 0` and `c·ray > 0`.
    fn ray(&self, problem: &StandardForm<T>, entering: Label) -> Option<Vec<T>> {
        let (ray, mut system) = self.feasible_point(problem, Some(entering))?;
        let gain = system.evaluate(&problem.objective())?;
        system.confirm_neglected()?;
        is_clear_gain(gain.to_f64(), &problem.c, &ray).then_some(ray)
    }

    /// `x ≥ 0` and `a x ≤ t b`. Nonbasic variables are 0, and `t` is 1; or else the `entering` one
    /// is 1, and `t` is 0. The system's variables are `x`, the slacks and `t`.
    fn feasible_point(
        &self,
        problem: &StandardForm<T>,
        entering: Option<Label>,
    ) -> Option<(Vec<T>, LinearSystem<'_, T>)> {
        let (m, n) = (problem.b.len(), problem.c.len());
        let t = n + m;
        let mut known = vec![Some(zero()); t + 1];
        let unit = match entering {
            Some(Label::X(j)) => j,
            Some(Label::Slack(i)) => n + i,
            None => t,
        };
        known[unit] = Some(T::from(1.0));
        for &j in &self.columns {
            known[j] = None;
        }
        let used: Vec<_> = (0..n).filter(|&j| known[j] != Some(zero())).collect();
        let slack = |i: usize| -> Terms<T> {
            let terms = used.iter().map(|&j| (j, -problem.entry(i, j)));
            terms.chain([(t, problem.b[i])]).filter(|&(_, a)| a != zero()).collect()
        };
        let equations = self.rows.iter().map(|&i| (n + i, slack(i))).collect();
        let solve = move |residuals: &[T]| {
            let residuals: Vec<T> = self.rows.iter().map(|&i| residuals[n + i]).collect();
            let mut step = vec![zero(); t + 1];
            for (&j, row) in self.columns.iter().zip(&self.inverse) {
                step[j] = sparse_dot(row, &residuals);
            }
            step
        };
        let mut system = LinearSystem::new(equations, known, Box::new(solve), solve_modulo_prime)?;
        let mut x = vec![zero(); t + 1];
        for &j in used.iter().chain(&[t]) {
            x[j] = system.evaluate(&[(j, T::from(1.0))]).filter(|&x| x >= zero())?;
        }
        for f in (0..m).filter(|i| !self.rows.contains(i)).map(slack) {
            let is_far = sparse_dot(&f, &x).to_f64() > 1e-6 * absolute_dot(&f, &x) + 1e-290;
            require(is_far || system.evaluate(&f)? >= zero())?;
        }
        Some((x[..n].to_vec(), system))
    }

    fn dual(&self) -> Self {
        let mut inverse = vec![vec![]; self.rows.len()];
        for (j, terms) in self.inverse.iter().enumerate() {
            for &(i, entry) in terms {
                inverse[i].push((j, -entry));
            }
        }
        Self { rows: self.columns.clone(), columns: self.rows.clone(), inverse }
    }
}

pub(crate) type Terms<T> = Vec<(usize, T)>;

pub(crate) fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

pub(crate) fn sparse_dot<T: Float>(terms: &[(usize, T)], x: &[T]) -> T {
    terms.iter().fold(zero(), |sum, &(j, a)| sum + a * x[j])
}

// 2a. Signs that are certain

const MOST_ROUNDS: usize = 30;
/// One probe in about this many underestimates an error by this factor.
const PROBE_MARGIN: f64 = 1e9;
/// A value's estimated error must be this far below its last digit.
const GUARD: f64 = 1e4;

/// Gives roughly the step that cancels the residuals.
type RoughSolver<'a, T> = Box<dyn FnMut(&[T]) -> Vec<T> + 'a>;

/// The terms add up to zero. The last is `-variable`, which is known.
struct Equation<T> {
    variable: usize,
    terms: Terms<T>,
    /// The largest factor of an unknown.
    scale: f64,
    /// The terms' sum before the latest step.
    residual: ExactSum,
}

/// Iterative refinement solves it to as many digits as needed.
pub(crate) struct LinearSystem<'a, T> {
    equations: Vec<Equation<T>>,
    known: Vec<Option<T>>,
    solve: RoughSolver<'a, T>,
    /// The solution so far is the steps' exact sum, which `point` rounds.
    steps: Vec<Vec<T>>,
    point: Vec<T>,
    /// Every residual at `point` is below this share of its equation's scale.
    residual_bound: f64,
    /// The solution for random residuals of full scale. It shows how they are magnified.
    probe: Vec<T>,
    solve_modular: ModularSolver,
    modular_solution: Option<Vec<u64>>,
    largest_value: f64,
    /// Beside a rounded factor, no unknown counts for less.
    least_size: f64,
    rounding_samples: Vec<Vec<T>>,
    neglected: Vec<Terms<T>>,
}

impl<'a, T: Float> LinearSystem<'a, T> {
    /// Each of the `sums` is a known variable, with terms that add up to it.
    pub(crate) fn new(
        sums: Vec<(usize, Terms<T>)>,
        known: Vec<Option<T>>,
        solve: RoughSolver<'a, T>,
        solve_modular: ModularSolver,
    ) -> Option<Self> {
        let mut equations = vec![];
        let mut random = vec![zero(); known.len()];
        let seed = random_seed();
        for (variable, mut terms) in sums {
            let scale =
                max_norm(terms.iter().filter(|&&(j, _)| known[j].is_none()).map(|&(_, a)| a));
            require(scale > 0.0)?;
            random[variable] = T::from(scale * draw(seed, variable));
            terms.push((variable, T::from(-1.0)));
            equations.push(Equation { variable, terms, scale, residual: ExactSum::default() });
        }
        let start = known.iter().map(|value| value.unwrap_or(zero())).collect();
        let mut system = Self {
            equations,
            known,
            solve,
            steps: vec![],
            point: vec![],
            residual_bound: 0.0,
            probe: vec![],
            solve_modular,
            modular_solution: None,
            largest_value: 0.0,
            least_size: 0.0,
            rounding_samples: vec![],
            neglected: vec![],
        };
        // A false inverse cannot cancel random residuals. An exact solution needs no probe.
        let has_probe = system.solve_from(random).is_some();
        system.probe = mem::take(&mut system.point);
        system.solve_from(start)?;
        system.refine()?;
        require(has_probe || system.residual_bound == 0.0)?;
        system.sample_rounding();
        Some(system)
    }

    fn solve_from(&mut self, start: Vec<T>) -> Option<()> {
        let mut goal: f64 = 0.0;
        for equation in &mut self.equations {
            equation.residual = ExactSum::default();
            goal = goal.max(absolute_dot(&equation.terms, &start) / equation.scale / PROBE_MARGIN);
        }
        self.point = start.clone();
        self.steps = vec![start];
        self.refine()?;
        while self.residual_bound > goal {
            self.refine()?;
        }
        Some(())
    }

    /// Steps against the exact residuals, and bounds what is left of them.
    fn refine(&mut self) -> Option<()> {
        require(self.steps.len() < MOST_ROUNDS)?;
        let mut residuals = vec![zero(); self.known.len()];
        for equation in &mut self.equations {
            equation.residual.add_dot(&equation.terms, self.steps.last()?);
            residuals[equation.variable] = equation.residual.rounded();
        }
        let step = (self.solve)(&residuals);
        self.residual_bound = 0.0;
        for Equation { variable, terms, scale, residual } in &self.equations {
            let left = size(residuals[*variable] + sparse_dot(terms, &step));
            let total = size(residuals[*variable]) + absolute_dot(terms, &step);
            let bound = left
                + nonvanishing_product(total, terms.len() as f64 * T::EPSILON)
                + residual.underflow;
            require(bound.is_finite())?;
            self.residual_bound = self.residual_bound.max(nonvanishing_product(bound, 1.0 / scale));
        }
        for (x, &change) in self.point.iter_mut().zip(&step) {
            *x = *x + change;
        }
        self.steps.push(step);
        Some(())
    }

    /// `f` at the true solution, or zero if the data's rounding explains it.
    pub(crate) fn evaluate(&mut self, f: &[(usize, T)]) -> Option<T> {
        let magnification =
            size(sparse_dot(f, &self.probe)) + T::EPSILON * absolute_dot(f, &self.probe);
        let rounding = self.rounding_error(f);
        loop {
            let mut sum = ExactSum::default();
            for step in &self.steps {
                sum.add_dot(f, step);
            }
            let value: T = sum.rounded();
            let size = size(value);
            require(size.is_finite())?;
            let error = nonvanishing_product(self.residual_bound, magnification) + sum.underflow;
            if rounding > 0.0 && size + PROBE_MARGIN * error <= rounding {
                return self.neglect(f, size);
            }
            if GUARD * error <= T::EPSILON * size {
                return Some(value);
            }
            let may_be_zero = rounding == 0.0 && size <= GUARD * error;
            if may_be_zero && self.is_zero(f)? {
                return Some(zero());
            }
            self.refine()?;
        }
    }
}

/// An error bound must not underflow to zero.
fn nonvanishing_product(p: f64, q: f64) -> f64 {
    (p * q).max(p.min(q).min(1e-320))
}

fn absolute_dot<T: Float>(f: &[(usize, T)], x: &[T]) -> f64 {
    f.iter().map(|&(j, a)| size(a * x[j])).sum()
}

/// A sum without rounding. Each part holds what the one before it has rounded off.
#[derive(Default)]
pub(crate) struct ExactSum {
    parts: Vec<f64>,
    /// The most that tiny products have lost.
    underflow: f64,
}

impl ExactSum {
    fn add(&mut self, mut term: f64) {
        for part in &mut self.parts {
            (*part, term) = two_sum(*part, term);
        }
        if term.abs() > 0.0 {
            self.parts.push(term);
        }
    }

    pub(crate) fn add_product<T: Float>(&mut self, p: T, q: T) {
        for p in split(p) {
            for q in split(q) {
                if p != 0.0 && q != 0.0 {
                    let (product, error) = two_product(p, q);
                    self.add(product);
                    self.add(error);
                    self.underflow += if product.abs() < 1e-290 { 2e-323 } else { 0.0 };
                }
            }
        }
    }

    fn add_dot<T: Float>(&mut self, f: &[(usize, T)], x: &[T]) {
        for &(j, a) in f {
            self.add_product(a, x[j]);
        }
    }

    /// The parts may cancel, so they are first swept to the front.
    pub(crate) fn rounded<T: Float>(&mut self) -> T {
        let parts = &mut self.parts;
        for _ in 0..parts.len() {
            for k in (1..parts.len()).rev() {
                (parts[k - 1], parts[k]) = two_sum(parts[k - 1], parts[k]);
            }
        }
        parts.iter().fold(zero(), |sum: T, &part| sum + T::from(part))
    }
}

// 2b. Zeros that are certain
//
// No number of digits tells zero from a tiny value. Modulo a prime, a fraction passes for zero only
// about once in 1e9 times, and floats are fractions.

/// Each run draws its own, so no input can be built against it.
pub(crate) fn prime() -> u64 {
    thread_local!(static PRIME: u64 = {
        let least = (1 << 27) + (random_seed() >> 37);
        // Miller–Rabin for 4k+3; exact here.
        let passes = |n, base| [1, n - 1].contains(&modular_power(base, n / 2, n));
        (least..).map(|k| 4 * k + 3).find(|&n| (2..8).all(|base| passes(n, base))).unwrap()
    });
    PRIME.with(|&prime| prime)
}

pub(crate) fn modular_power(base: u64, exponent: u64, modulus: u64) -> u64 {
    if exponent == 0 || base == 1 {
        return 1;
    }
    let even_part = modular_power(base * base % modulus, exponent / 2, modulus);
    if exponent % 2 == 1 { even_part * base % modulus } else { even_part }
}

pub(crate) fn modular_dot(f: &[(usize, u64)], x: &[u64]) -> u64 {
    f.iter().fold(0, |sum, &(j, a)| (sum + a * x[j]) % prime())
}

fn residue<T: Float>(number: T) -> u64 {
    let p = prime() as i64;
    let mut sum = 0;
    for &part in split(number).iter().filter(|&&part| part != 0.0) {
        let (odd, exponent) = decompose(part);
        let power = modular_power(2, exponent.rem_euclid(p - 1) as u64, prime());
        sum += part.signum() as i64 * (odd % p) * power as i64 % p;
    }
    sum.rem_euclid(p) as u64
}

impl<T: Float> LinearSystem<'_, T> {
    fn is_zero(&mut self, f: &[(usize, T)]) -> Option<bool> {
        if self.modular_solution.is_none() {
            let equations = self.equations.iter().map(|it| self.residues(&it.terms)).collect();
            self.modular_solution = (self.solve_modular)(equations, self.known.len());
        }
        Some(modular_dot(&self.residues(f), self.modular_solution.as_ref()?) == 0)
    }

    /// The known terms become multiples of a last variable, which is 1.
    fn residues(&self, f: &[(usize, T)]) -> Terms<u64> {
        let term = |&(j, a): &(usize, T)| match self.known[j] {
            Some(value) => (self.known.len(), residue(a) * residue(value) % prime()),
            None => (j, residue(a)),
        };
        f.iter().map(term).collect()
    }
}

pub(crate) type ModularSolver = fn(Vec<Terms<u64>>, usize) -> Option<Vec<u64>>;

/// Gaussian elimination. Each row gives one unknown in terms of later ones.
pub(crate) fn solve_modulo_prime(equations: Vec<Terms<u64>>, one: usize) -> Option<Vec<u64>> {
    let mut rows: Vec<(usize, Terms<u64>)> = vec![];
    for equation in &equations {
        let mut sums = vec![0u128; one + 1];
        for &(j, a) in equation {
            sums[j] += u128::from(a);
        }
        for (j, row) in &rows {
            let factor = remainder(mem::take(&mut sums[*j]));
            for &(k, a) in if factor == 0 { &[] } else { &row[..] } {
                sums[k] += u128::from(factor * a);
            }
        }
        let f: Terms<u64> =
            sums.into_iter().map(remainder).enumerate().filter(|&(_, a)| a != 0).collect();
        let (&(j, pivot), others) = f.split_first()?;
        require(j != one)?;
        // By Fermat's little theorem, this is −1 / pivot.
        let scale = prime() - modular_power(pivot, prime() - 2, prime());
        rows.push((j, others.iter().map(|&(k, a)| (k, a * scale % prime())).collect()));
    }
    let mut x = vec![1; one + 1];
    for (j, row) in rows.iter().rev() {
        x[*j] = modular_dot(row, &x);
    }
    Some(x)
}

pub(crate) fn remainder(sum: u128) -> u64 {
    if sum == 0 { 0 } else { (sum % u128::from(prime())) as u64 }
}

/// A float's size is an odd number times a power of two: `(odd, exponent)`.
fn decompose(float: f64) -> (i64, i64) {
    let bits = float.abs().to_bits() as i64;
    let biased_exponent = (bits >> 52).max(1);
    let mantissa = bits - ((biased_exponent - 1) << 52);
    let zeros = i64::from(mantissa.trailing_zeros().min(52));
    (mantissa >> zeros, biased_exponent - 1075 + zeros)
}

// 2c. The data's rounding
//
// A value is zero if the data's likely rounding explains it. An answer that turns on it is refused.

/// The most that a datum may be off: eight units in its last place, or none if it is whole and
/// fits its type. Trailing zero bits may show a difference: `0.998 - 1.0` has 0.998's last place.
pub(crate) fn data_error<T: Float>(datum: T) -> f64 {
    let [high, low] = split(datum);
    let (odd, last_place) = decompose(if low == 0.0 { high } else { low });
    let is_exact = last_place >= 0 && T::EPSILON * size(datum) <= 2.0;
    if is_exact || odd == 0 || high.is_infinite() {
        return 0.0;
    }
    // Operands are taken to be below 2^21. The last place is 1 / odd of the datum.
    let inherited = if last_place <= 21 - 53 { 0.5 / odd as f64 } else { 0.0 };
    let share = if low == 0.0 { f64::EPSILON.max(inherited) } else { T::EPSILON };
    size(datum) * (8.0 * share).min(1e-8)
}

/// Any whole number is likely exact, as is a fraction with few runs of bits, such as 1 − 2^-35.
fn likely_error<T: Float>(datum: T) -> f64 {
    let [high, low] = split(datum);
    let (odd, last_place) = decompose(high);
    let runs = (odd ^ (odd >> 1)).count_ones();
    let is_exact = low == 0.0 && (last_place >= 0 || odd < 1 << 49 && runs <= 8);
    if is_exact { 0.0 } else { data_error(datum) }
}

/// As a last resort, a limit is raised as far as rounding may have lowered it.
pub(crate) fn relaxed_limit<T: Float>(limit: T, largest_entry: f64) -> T {
    let (odd, last_place) = decompose(limit.to_f64());
    // What `0.3 - (0.1 + 0.2)` leaves of zero is tiny for its row, and has few bits.
    let unit = if largest_entry > 0.0 { largest_entry.min(1.0) } else { 1.0 };
    if limit < zero() && size(limit) < 1e-9 * unit && odd < 1 << 9 {
        return zero();
    }
    // A number such as 2^62 or 1e18 was typed, not rounded.
    let is_typed = last_place >= 0 && (odd == 1 || format!("{:e}", size(limit)).len() < 10);
    let raised = limit + T::from(data_error(limit));
    if is_typed || size(raised).is_infinite() { limit } else { raised }
}

/// Whether the gain `costs·ray` is positive beyond doubt. Beside a rounded number, even a whole one
/// may have been rounded, as the chance 1 − 1e-20 is.
pub(crate) fn is_clear_gain<T: Float>(gain: f64, costs: &[T], ray: &[T]) -> bool {
    let mut error = 0.0;
    let mut total = 0.0;
    for (&cost, &rate) in costs.iter().zip(ray) {
        error += data_error(cost) * size(rate);
        total += size(cost * rate);
    }
    gain > if error > 0.0 { error + T::EPSILON * total } else { 0.0 }
}

impl<T: Float> LinearSystem<'_, T> {
    fn sample_rounding(&mut self) {
        self.largest_value = max_norm(self.point.iter().copied());
        let unknowns = self.steps[1].iter().copied();
        self.least_size = 1e-15 * max_norm(unknowns).min(1.0);
        let errors: Vec<_> = self.equations.iter().map(|it| self.own_error(&it.terms)).collect();
        if errors.iter().any(|&error| error > 0.0) {
            self.rounding_samples =
                (0..3).map(|seed| self.effect_of(|i| errors[i] * draw(seed, i))).collect();
        }
    }

    /// Roughly how the solution moves if the equations have these errors.
    fn effect_of(&mut self, error: impl Fn(usize) -> f64) -> Vec<T> {
        let mut residuals = vec![zero(); self.known.len()];
        for (i, equation) in self.equations.iter().enumerate() {
            residuals[equation.variable] = T::from(error(i));
        }
        (self.solve)(&residuals)
    }

    fn own_error(&self, f: &[(usize, T)]) -> f64 {
        let error = |&(j, a): &(usize, T)| match self.known[j] {
            Some(value) if value == zero() => 0.0,
            Some(value) => likely_error(a) * size(value) + size(a) * likely_error(value),
            None => likely_error(a) * size(self.point[j]).max(self.least_size),
        };
        f.iter().map(error).sum()
    }

    fn rounding_error(&self, f: &[(usize, T)]) -> f64 {
        let effects = self.rounding_samples.iter().map(|effect| size(sparse_dot(f, effect)));
        self.own_error(f) + effects.sum::<f64>()
    }

    /// If rounding reaches the point's first nine digits, the basis is too near to singular.
    fn neglect(&mut self, f: &[(usize, T)], size: f64) -> Option<T> {
        self.neglected.push(f.to_vec());
        let most = 1e-9 * max_norm(f.iter().map(|&(_, a)| a)) * self.largest_value;
        (size <= most).then_some(zero())
    }

    /// The objective's value, if rounding leaves it six digits.
    pub(crate) fn optimal_value(&mut self, objective: &[(usize, T)]) -> Option<T> {
        let value = self.evaluate(objective)?;
        (self.rounding_error(objective) <= 1e-6 * size(value).max(1.0)).then_some(value)
    }

    /// A neglected value may be true, and block a ray.
    pub(crate) fn confirm_neglected(&mut self) -> Option<()> {
        let count = if self.neglected.is_empty() { 0 } else { self.equations.len() };
        let mut effects = vec![];
        for i in (0..count).step_by(count / 100 + 1) {
            let total = absolute_dot(&self.equations[i].terms, &self.point);
            effects.push(self.effect_of(|k| if k == i { total } else { 0.0 }));
        }
        for f in &self.neglected {
            require(!is_series(effects.iter().map(|effect| size(sparse_dot(f, effect)))))?;
        }
        Some(())
    }
}

/// A chain of equations adds 1, r, r^2, ... to a value. If such terms come at every scale, the
/// neglected value may be the next.
fn is_series(terms: impl Iterator<Item = f64> + Clone) -> bool {
    let largest = max_norm(terms.clone());
    let has_term = |low| terms.clone().any(|term| (low..1e3 * low).contains(&(term / largest)));
    has_term(1e-6) && has_term(1e-9) && has_term(1e-12)
}

// Part 3. The retry

/// If its sides differ by this factor, the form with fewer rows is solved.
const LONG_SHAPE: usize = 100;
const MOST_REFUSALS: usize = 8;

impl<T: Float> StandardForm<'_, T> {
    fn solve(&self, rule: Rule, shuffle: Shuffle) -> Answer<T> {
        let answer = self.solve_either_form(rule, shuffle);
        if matches!(answer, Ok(_) | Err(NoOptimum::Unbounded { .. })) {
            return answer;
        }
        let mut relaxed = self.clone();
        for (limit, row) in relaxed.b.iter_mut().zip(&self.a) {
            *limit = relaxed_limit(*limit, max_norm(row.iter().copied()));
        }
        if relaxed.b == self.b { answer } else { relaxed.solve_either_form(rule, shuffle) }
    }

    /// Without a positive cost, the dual starts feasible. A tall form may take a swap a row.
    fn solve_either_form(&self, rule: Rule, shuffle: Shuffle) -> Answer<T> {
        let solve = |form: &Self| match form.solve_in::<T>(rule, shuffle) {
            Err(NoOptimum::Uncertain(_)) => form.solve_in::<Wide>(rule, shuffle),
            answer => answer,
        };
        let (m, n) = (self.b.len(), self.c.len());
        let is_dual_feasible = self.c.iter().all(|&cost| cost <= zero());
        if m > LONG_SHAPE * n || is_dual_feasible && n <= LONG_SHAPE * m {
            match solve(&self.dual()) {
                Ok(Optimum { value, x, y }) => {
                    return Ok(Optimum { value: zero::<T>() - value, x: y, y: x });
                }
                Err(NoOptimum::Unbounded { ray: y, .. }) => {
                    return Err(NoOptimum::Infeasible { y });
                }
                Err(_) => {}
            }
        }
        solve(self)
    }

    fn solve_in<U: Float>(&self, rule: Rule, shuffle: Shuffle) -> Answer<T> {
        let a = |i, j| convert(self.entry(i, j));
        let b: Vec<U> = self.b.iter().copied().map(convert).collect();
        let c: Vec<U> = self.c.iter().copied().map(convert).collect();
        let mut dictionary = Dictionary::from_entries(a, &b, &c, shuffle);
        dictionary.pivot_tolerance = if U::EPSILON < f64::EPSILON { 0.0 } else { 1e-9 };
        for _ in 0..MOST_REFUSALS {
            let step = dictionary.run(rule);
            let verdict = dictionary.verdict(step);
            if let Some(answer) = verdict.and_then(|it| dictionary.basis().check(self, it)) {
                return answer;
            }
            // The method goes on without the error that may have misled it.
            match step {
                Step::Infeasible(_) => dictionary.perturb(),
                Step::Unbounded(column) => dictionary.clear_small_gains(column),
                _ => {
                    let nonbasic = dictionary.nonbasic;
                    dictionary = Dictionary::from_entries(a, &b, &c, shuffle);
                    dictionary.reinvert(&nonbasic);
                }
            }
        }
        let value = convert(dictionary.value());
        let x = dictionary.point().into_iter().map(convert).collect();
        Err(NoOptimum::Uncertain(Optimum { value, x, y: vec![zero(); b.len()] }))
    }
}

impl<T: Float> Dictionary<T> {
    /// Swaps a stuck auxiliary variable out. Its replacement is negative for good.
    fn verdict(&mut self, step: Step) -> Option<Verdict> {
        match step {
            Step::Infeasible(row) => {
                self.swap(row, self.largest_pivot(row)?);
                self.label(self.basic[row]).map(Verdict::Infeasible)
            }
            Step::Unbounded(column) => self.label(self.nonbasic[column]).map(Verdict::Unbounded),
            _ => Some(Verdict::Optimal),
        }
    }

    fn label(&self, variable: usize) -> Option<Label> {
        match variable {
            AUXILIARY => None,
            _ if self.is_slack(variable) => Some(Label::Slack(variable - self.n - 1)),
            _ => Some(Label::X(variable - 1)),
        }
    }

    /// The inverse is where the rows of `x` cross the columns of slacks, negated.
    fn basis<U: Float>(&self) -> InvertedBasis<U> {
        let mut basis = InvertedBasis { rows: vec![], columns: vec![], inverse: vec![] };
        let mut slack_columns = vec![];
        for (column, &variable) in self.nonbasic.iter().enumerate() {
            if let Some(Label::Slack(i)) = self.label(variable) {
                basis.rows.push(i);
                slack_columns.push(column);
            }
        }
        for (row, &variable) in self.rows.iter().zip(&self.basic) {
            if let Some(Label::X(j)) = self.label(variable) {
                basis.columns.push(j);
                let terms = slack_columns.iter().map(|&k| convert(-row[k])).enumerate();
                basis.inverse.push(terms.filter(|&(_, a)| a != zero()).collect());
            }
        }
        basis
    }

    fn clear_small_gains(&mut self, column: usize) {
        let error = 1e3 * size(self.rows[self.m][column]);
        for gain in self.rows[self.m].iter_mut().filter(|gain| size(**gain) <= error) {
            *gain = zero();
        }
    }

    fn reinvert(&mut self, nonbasic: &[usize]) {
        for j in (0..self.n).filter(|j| !nonbasic.contains(&(j + 1))) {
            let rows = (0..self.m)
                .filter(|&i| self.rows[i][j] != zero() && nonbasic.contains(&self.basic[i]));
            if let Some(i) = arg_max(rows, |i| size(self.rows[i][j])) {
                self.swap(i, j);
            }
        }
    }
}

fn split<T: Float>(value: T) -> [f64; 2] {
    let high = value.to_f64();
    [high, if T::EPSILON < f64::EPSILON { (value - T::from(high)).to_f64() } else { 0.0 }]
}

fn convert<T: Float, U: Float>(value: T) -> U {
    let [high, low] = split(value);
    U::from(high) + U::from(low)
}

/// A double-double: the unrounded sum of two `f64`, with 31 digits.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub struct Wide {
    pub(crate) high: f64,
    pub(crate) low: f64,
}

impl Wide {
    /// `large + small`, or `plain` if that is not finite.
    #[inline]
    pub(crate) fn join(plain: f64, large: f64, small: f64) -> Self {
        let high = large + small;
        if high.is_finite() { Self { high, low: small - (high - large) } } else { plain.into() }
    }
}

#[inline]
pub(crate) fn two_sum(p: f64, q: f64) -> (f64, f64) {
    let sum = p + q;
    let q_share = sum - p;
    (sum, (p - (sum - q_share)) + (q - q_share))
}

/// The rounded product and its error, by Dekker's method, without FMA.
#[inline]
fn two_product(p: f64, q: f64) -> (f64, f64) {
    let top_half = |bits: u64| f64::from_bits(bits >> 27 << 27);
    let p_top = top_half(p.to_bits());
    let q_top = top_half(q.to_bits().wrapping_add(1 << 26));
    let (p_rest, q_rest) = (p - p_top, q - q_top);
    let product = p * q;
    (product, p_top * q_top - product + p_top * q_rest + p_rest * q_top + p_rest * q_rest)
}

impl Float for Wide {
    const EPSILON: f64 = 16.0 * f64::EPSILON * f64::EPSILON;
    fn to_f64(self) -> f64 {
        self.high
    }
}

impl From<f64> for Wide {
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl Neg for Wide {
    type Output = Self;
    fn neg(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }
}

impl Add for Wide {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let (high, carry) = two_sum(self.high, other.high);
        let (low, rest) = two_sum(self.low, other.low);
        let rough = Self::join(high, high, carry + low);
        Self::join(high, rough.high, rough.low + rest)
    }
}

impl Sub for Wide {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        let (high, error) = two_product(self.high, other.high);
        Self::join(high, high, error + (self.high * other.low + self.low * other.high))
    }
}

impl Div for Wide {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        let high = self.high / other.high;
        let remainder = self - other * Self::from(high);
        Self::join(high, high, remainder.high / other.high)
    }
}
