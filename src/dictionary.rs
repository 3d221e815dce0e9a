//! The simplex method in one short file: maximise `c·x` subject to `a x ≤ b`, `x ≥ 0`.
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
//! non-negative. One loop does the rest: take a column that improves the objective, and swap it
//! with the row that reaches zero first. If no row does, the problem is unbounded. If no column
//! improves, it is solved, or infeasible when the auxiliary variable is still above zero.
//!
//! The answer's certificate is then checked against the input in plain floats, so it is right for
//! data within about 1e-10 of yours, entry by entry. If the check fails, the result is
//! [`NoOptimum::Uncertain`]: take the module `simplex`, which has the same interface, repairs
//! rounding errors and is faster on large problems. Take it too if so small a change matters, as
//! one unit does among integers from 1e10.

use std::cmp::Reverse;
use std::collections::hash_map::RandomState;
use std::hash::{BuildHasher, Hasher};
use std::ops::{Add, Div, Mul, Neg, Range, Sub};
use std::{error, fmt, mem};

/// The most cells, `(rows + 2) × (columns + 2)`, that a dictionary may have: 2 GiB of `f64`.
pub const MAX_CELLS: usize = 1 << 28;

// Both tolerances are shares of a sum's terms, in units of T::EPSILON.
const CANCELLED: f64 = 5e4; // an entry that falls this low is zero
const ALLOWED: f64 = 5e5; // a certificate may be off by this much

const AUXILIARY: usize = 0;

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
    let is_forgiven = |limit: T| limit < zero() && is_rounding_residue(limit.to_f64());
    let b: Vec<T> =
        b.iter().map(|&limit| if is_forgiven(limit) { zero() } else { limit }).collect();
    let mut dictionary = Dictionary::new(a, &b, c);
    dictionary.seed = shuffle.seed();
    let end = dictionary.run(rule);

    let x = dictionary.point();
    let y = dictionary.duals();
    let value = dot(c, &x).value;
    match end {
        Step::Optimal if proves_optimal(a, &b, c, &x, &y) => return Ok(Optimum { value, x, y }),
        Step::Infeasible(_) if proves_infeasible(a, &b, c.len(), &y) => {
            return Err(NoOptimum::Infeasible { y });
        }
        Step::Unbounded(column) => {
            let ray = dictionary.ray(column);
            if proves_unbounded(a, &b, c, &x, &ray) {
                return Err(NoOptimum::Unbounded { x, ray });
            }
        }
        _ => {}
    }
    Err(NoOptimum::Uncertain(Optimum { value, x, y }))
}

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
    seed: Option<u64>,
    swaps: usize,
}

impl<T: Float> Dictionary<T> {
    /// The dictionary whose basic variables are the slacks. It panics as [`maximize`] does.
    pub fn new(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) -> Self {
        let (m, n) = (a.len(), c.len());
        assert!(m == b.len(), "simplex: a has {} rows, but b has {}", m, b.len());
        let fits = (m + 2).saturating_mul(n + 2) <= MAX_CELLS;
        assert!(fits, "simplex: {} rows of {} columns pass the limit of 2^28 cells", m, n);
        assert_costs(c);
        let mut rows: Vec<Vec<T>> = Vec::with_capacity(m + 2);
        for (i, row) in a.iter().map(AsRef::as_ref).enumerate() {
            assert_row(i, row, b[i], n);
            rows.push(row.iter().map(|&entry| -entry).chain([T::from(1.0), b[i]]).collect());
        }
        rows.push([c, &[zero(), zero()]].concat());
        rows.push([vec![zero(); n], vec![T::from(-1.0), zero()]].concat());
        let basic = (n + 1..=n + m).collect();
        let nonbasic = (1..=n).chain([AUXILIARY]).collect();
        Self { rows, basic, nonbasic, seed: None, swaps: 0 }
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

    /// Exchanges the basic variable of `row` with the nonbasic variable of `column`.
    ///
    /// # Panics
    /// If that entry is zero, or lies outside the variables' rows and columns.
    ///
    /// # Complexity
    /// O(rows × columns).
    pub fn swap(&mut self, row: usize, column: usize) {
        let inside = row < self.basic.len() && column < self.nonbasic.len();
        let valid = inside && self.rows[row][column] != zero();
        assert!(valid, "simplex: no pivot at row {}, column {}", row, column);
        // Solve the row for the entering variable, then substitute it into every other row.
        let mut solved = mem::take(&mut self.rows[row]);
        let pivot = mem::replace(&mut solved[column], T::from(-1.0));
        for entry in &mut solved {
            *entry = -*entry / pivot;
        }
        for other in &mut self.rows {
            if !other.is_empty() && other[column] != zero() {
                let factor = mem::replace(&mut other[column], zero());
                for (entry, &term) in other.iter_mut().zip(&solved) {
                    *entry = add_or_cancel(*entry, factor * term);
                }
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
        if let Some((row, column)) =
            self.auxiliary_exit().or_else(|| self.prepare_auxiliary_entry())
        {
            self.swap(row, column);
            return Step::Swapped;
        }
        let column = match self.entering(rule) {
            Some(column) => column,
            None => return self.auxiliary_row().map_or(Step::Optimal, Step::Infeasible),
        };
        match self.leaving(column, rule) {
            Some(row) => self.swap(row, column),
            None => return Step::Unbounded(column),
        }
        Step::Swapped
    }

    // Steps to a verdict. Bland's rule cannot cycle, so it takes over when the objective stalls.
    fn run(&mut self, rule: Rule) -> Step {
        let m = self.basic.len();
        let patience = m + self.nonbasic.len();
        let mut record = None;
        let mut stalled = 0;
        loop {
            let step = self.step(if stalled > patience { Rule::Bland } else { rule });
            let objective = Some((self.constant(m + 1), self.constant(m)));
            if objective > record {
                record = objective;
                stalled = 0;
            }
            stalled += 1;
            // Only rounding keeps Bland's rule from ending.
            if step != Step::Swapped || stalled > 100 * patience {
                return step;
            }
        }
    }

    // With ones in its column, the auxiliary variable lifts every constant by entering at the lowest.
    fn prepare_auxiliary_entry(&mut self) -> Option<(usize, usize)> {
        let m = self.basic.len();
        let column = self.nonbasic.iter().position(|&variable| variable == AUXILIARY)?;
        let negative = (0..m).filter(|&i| self.constant(i) < zero());
        let row = self.best(negative, &self.basic, |i| size(self.constant(i)))?;
        for row in &mut self.rows[..m] {
            row[column] = T::from(1.0);
        }
        self.rows[m][column] = zero();
        self.rows[m + 1].fill(zero());
        self.rows[m + 1][column] = T::from(-1.0);
        Some((row, column))
    }

    // Once the auxiliary variable is zero, any column may replace it.
    fn auxiliary_exit(&self) -> Option<(usize, usize)> {
        let row = self.auxiliary_row().filter(|&row| self.constant(row) <= zero())?;
        let usable = (0..self.nonbasic.len()).filter(|&j| self.rows[row][j] != zero());
        Some((row, self.best(usable, &self.nonbasic, |j| size(self.rows[row][j]))?))
    }

    // The rule's choice among the columns that improve the objective.
    fn entering(&self, rule: Rule) -> Option<usize> {
        let gains = self.leading_objective();
        let improves = |&j: &usize| gains[j] > zero() && self.nonbasic[j] != AUXILIARY;
        let lengths = if rule == Rule::SteepestEdge { self.squared_lengths() } else { vec![] };
        self.best((0..self.nonbasic.len()).filter(improves), &self.nonbasic, |j| match rule {
            Rule::SteepestEdge => size(gains[j]) / lengths[j].sqrt(),
            Rule::Bland => 0.0,
            Rule::Dantzig => size(gains[j]),
            Rule::BestImprovement => match self.leaving(j, rule) {
                Some(row) => size(gains[j] * self.ratio(row, j)),
                None => f64::INFINITY,
            },
            Rule::Random => hash(hash(self.seed.unwrap_or(0), self.swaps), j) as f64,
        })
    }

    // The row that reaches zero first. Except under Bland's rule, a tie goes to the largest pivot.
    fn leaving(&self, column: usize, rule: Rule) -> Option<usize> {
        let falls =
            |&i: &usize| self.rows[i][column] < zero() && size(self.constant(i)).is_finite();
        let falling: Vec<usize> = (0..self.basic.len()).filter(falls).collect();
        let ratios = falling.iter().map(|&i| self.ratio(i, column));
        let least = ratios.reduce(|p, q| if q < p { q } else { p })?;
        let first = falling.into_iter().filter(|&i| self.ratio(i, column) == least);
        let pivot_size = |i: usize| size(self.rows[i][column]);
        self.best(first, &self.basic, |i| if rule == Rule::Bland { 0.0 } else { pivot_size(i) })
    }

    // The candidate with the highest score. A tie goes to the first variable in shuffled order.
    fn best(
        &self,
        candidates: impl Iterator<Item = usize>,
        variables: &[usize],
        score: impl Fn(usize) -> f64,
    ) -> Option<usize> {
        let key = |k: usize| (score(k), Reverse(rank(self.seed, variables[k])));
        let keyed = candidates.map(|k| (key(k), k));
        keyed.reduce(|p, q| if q > p { q } else { p }).map(|(_, k)| k)
    }

    // For each column, the squared distance that the point moves when its variable rises by one.
    fn squared_lengths(&self) -> Vec<f64> {
        let mut lengths = vec![1.0; self.nonbasic.len()];
        for row in &self.rows[..self.basic.len()] {
            for (length, &entry) in lengths.iter_mut().zip(row) {
                *length += entry.to_f64() * entry.to_f64();
            }
        }
        lengths
    }

    // The auxiliary objective outranks the true one, but has no say once its variable is nonbasic.
    fn leading_objective(&self) -> &[T] {
        let m = self.basic.len();
        if self.auxiliary_row().is_some() { &self.rows[m + 1] } else { &self.rows[m] }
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

    fn point(&self) -> Vec<T> {
        let constants = (0..self.basic.len()).map(|i| self.constant(i));
        gather(1..self.nonbasic.len(), self.basic.iter().zip(constants))
    }

    // How x moves as the column's variable rises.
    fn ray(&self, column: usize) -> Vec<T> {
        let rates = self.basic.iter().zip(self.rows.iter().map(|row| row[column]));
        gather(1..self.nonbasic.len(), rates.chain([(&self.nonbasic[column], T::from(1.0))]))
    }

    // A row's dual value is what the objective loses as its slack rises.
    fn duals(&self) -> Vec<T> {
        let slacks = self.nonbasic.len()..self.nonbasic.len() + self.basic.len();
        let losses = self.leading_objective().iter().map(|&gain| -gain);
        gather(slacks, self.nonbasic.iter().zip(losses))
    }
}

// The values of the wanted variables, with zero for any that is missing or negative.
fn gather<'a, T: Float>(
    wanted: Range<usize>,
    values: impl Iterator<Item = (&'a usize, T)>,
) -> Vec<T> {
    let mut gathered = vec![zero(); wanted.len()];
    for (variable, value) in values {
        if wanted.contains(variable) && value > zero() {
            gathered[variable - wanted.start] = value;
        }
    }
    gathered
}

// a x ≤ b, y a ≥ c and y·b ≤ c·x.
fn proves_optimal<T: Float>(a: &[impl AsRef<[T]>], b: &[T], c: &[T], x: &[T], y: &[T]) -> bool {
    satisfies(a, b, x) && covers(a, c, y) && dot(b, y).low <= dot(c, x).high
}

// y a ≥ 0 and y·b < 0.
fn proves_infeasible<T: Float>(a: &[impl AsRef<[T]>], b: &[T], n: usize, y: &[T]) -> bool {
    covers(a, &vec![zero(); n], y) && dot(b, y).high < zero()
}

// a x ≤ b, a ray ≤ 0 and c·ray > 0.
fn proves_unbounded<T: Float>(a: &[impl AsRef<[T]>], b: &[T], c: &[T], x: &[T], ray: &[T]) -> bool {
    let stays_inside = |i: usize| size(b[i]).is_infinite() || dot(a[i].as_ref(), ray).low <= zero();
    satisfies(a, b, x) && (0..a.len()).all(stays_inside) && dot(c, ray).low > zero()
}

fn satisfies<T: Float>(a: &[impl AsRef<[T]>], b: &[T], x: &[T]) -> bool {
    a.iter().zip(b).all(|(row, &limit)| dot(row.as_ref(), x).low <= limit)
}

fn covers<T: Float>(a: &[impl AsRef<[T]>], c: &[T], y: &[T]) -> bool {
    let column = |j: usize| a.iter().map(|row| row.as_ref()[j]).collect::<Vec<T>>();
    (0..c.len()).all(|j| dot(&column(j), y).high >= c[j])
}

// A computed value, and the range that its rounding errors leave open.
struct Estimate<T> {
    value: T,
    low: T,
    high: T,
}

fn dot<T: Float>(weights: &[T], values: &[T]) -> Estimate<T> {
    let mut value: T = zero();
    let mut error: T = zero();
    for (&weight, &factor) in weights.iter().zip(values).filter(|&(_, &factor)| factor != zero()) {
        value = value + weight * factor;
        error = error + T::from(ALLOWED * T::EPSILON * size(weight * factor));
    }
    Estimate { value, low: value - error, high: value + error }
}

// Most of a rounding error would otherwise pass for an entry, and might be chosen as a pivot.
#[inline(always)]
pub(crate) fn add_or_cancel<T: Float>(p: T, q: T) -> T {
    if size(p + q) < CANCELLED * T::EPSILON * size(p) { zero() } else { p + q }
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
