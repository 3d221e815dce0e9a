// cp-simplex 0.1.0 (CC0-1.0)
// dictionary::maximize(&a, &b, &c) maximises c.x with a x <= b, x >= 0, and checks the answer.
// It gives Ok(Optimum { value, x, y }), or Err(NoOptimum::{Infeasible, Unbounded, Uncertain}).
// A swap costs O(rows * columns), and swaps usually number a few times the shorter side.
#[rustfmt::skip]
#[allow(unused, clippy::all)]
pub mod dictionary {
use std::cmp::Reverse;
use std::collections::hash_map::RandomState;
use std::hash::{BuildHasher, Hasher};
use std::ops::{Add, Div, Mul, Neg, Range, Sub};
use std::{error, fmt, mem};

pub const MAX_CELLS: usize = 1 << 28;

// Both tolerances are shares of a sum's terms, in units of T::EPSILON.
const CANCELLED: f64 = 5e4; // an entry that falls this low is zero
const ALLOWED: f64 = 5e5; // a certificate may be off by this much

const AUXILIARY: usize = 0;

pub fn maximize<T: Float>(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) -> Answer<T> {
  maximize_with(a, b, c, Rule::SteepestEdge, Shuffle::Seed(0))
}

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

#[derive(Clone, Debug)]
pub struct Dictionary<T = f64> {
  // basic[i] = rows[i] . (nonbasic, 1). The objective follows, then the auxiliary objective.
  rows: Vec<Vec<T>>,
  // Variable 0 is auxiliary, 1..=n are x, and the slacks follow.
  basic: Vec<usize>,
  nonbasic: Vec<usize>,
  seed: Option<u64>,
  swaps: usize,
}

impl<T: Float> Dictionary<T> {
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

  pub fn rows(&self) -> &[Vec<T>] {
    &self.rows
  }

  pub fn variables(&self) -> (&[usize], &[usize]) {
    (&self.basic, &self.nonbasic)
  }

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

// a x <= b, y a >= c and y.b <= c.x.
fn proves_optimal<T: Float>(a: &[impl AsRef<[T]>], b: &[T], c: &[T], x: &[T], y: &[T]) -> bool {
  satisfies(a, b, x) && covers(a, c, y) && dot(b, y).low <= dot(c, x).high
}

// y a >= 0 and y.b < 0.
fn proves_infeasible<T: Float>(a: &[impl AsRef<[T]>], b: &[T], n: usize, y: &[T]) -> bool {
  covers(a, &vec![zero(); n], y) && dot(b, y).high < zero()
}

// a x <= b, a ray <= 0 and c.ray > 0.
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
pub(super) fn add_or_cancel<T: Float>(p: T, q: T) -> T {
  if size(p + q) < CANCELLED * T::EPSILON * size(p) { zero() } else { p + q }
}

// What 0.3 - (0.1 + 0.2) leaves is tiny, and a subtraction of nearly equal numbers keeps only a
// few bits. A typed 1e-12 is tiny too, but fills all 53.
pub(super) fn is_rounding_residue(value: f64) -> bool {
  let significant_bits = 53 - value.to_bits().trailing_zeros().min(52);
  value.abs() < 1e-9 && significant_bits <= 9
}

pub(super) fn assert_costs<T: Float>(c: &[T]) {
  for (j, cost) in c.iter().map(|cost| cost.to_f64()).enumerate() {
    assert!(cost.is_finite(), "simplex: c is {} in column {}", cost, j);
  }
}

pub(super) fn assert_row<T: Float>(i: usize, row: &[T], limit: T, n: usize) {
  assert!(row.len() == n, "simplex: row {} has {} columns, but c has {}", i, row.len(), n);
  assert!(limit.to_f64() >= f64::MIN, "simplex: b is {} in row {}", limit.to_f64(), i);
  for (j, entry) in row.iter().map(|entry| entry.to_f64()).enumerate() {
    assert!(entry.is_finite(), "simplex: a is {} in row {}, column {}", entry, i, j);
  }
}

// A variable's place in the shuffled order.
pub(super) fn rank(seed: Option<u64>, variable: usize) -> u64 {
  seed.map_or(variable as u64, |seed| hash(seed, variable))
}

pub(super) fn hash(seed: u64, key: usize) -> u64 {
  (0..3).fold(seed, |h, _| (h ^ (h >> 29) ^ key as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

pub(super) fn zero<T: Float>() -> T {
  T::from(0.0)
}

pub(super) fn size<T: Float>(value: T) -> f64 {
  value.to_f64().abs()
}

pub trait Float: Copy + PartialOrd + From<f64> + Neg<Output = Self> + 'static
where
  Self: Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>,
{
  const EPSILON: f64;
  const TUNED: bool = true;
  fn to_f64(self) -> f64;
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

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Optimum<T = f64> {
  pub value: T,
  pub x: Vec<T>,
  pub y: Vec<T>,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum NoOptimum<T = f64> {
  Infeasible {
    y: Vec<T>,
  },
  Unbounded {
    x: Vec<T>,
    ray: Vec<T>,
  },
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

pub(super) type Answer<T> = Result<Optimum<T>, NoOptimum<T>>;

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Rule {
  SteepestEdge,
  Bland,
  Dantzig,
  BestImprovement,
  Random,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Shuffle {
  Seed(u64),
  Random,
  Off,
}

impl Shuffle {
  pub(super) fn seed(self) -> Option<u64> {
    match self {
      Self::Seed(seed) => Some(seed),
      Self::Random => Some(RandomState::new().build_hasher().finish()),
      Self::Off => None,
    }
  }
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Step {
  Swapped,
  Optimal,
  Infeasible(usize),
  Unbounded(usize),
}
}
