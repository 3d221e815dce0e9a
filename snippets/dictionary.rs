// cp-simplex 0.1.0 (CC0-1.0)
// dictionary::maximize(&a, &b, &c) maximises c.x with a x <= b, x >= 0, and checks the answer.
// It gives Ok(Optimum { value, x, y }), or Err(NoOptimum::{Infeasible, Unbounded, Uncertain}).
// A swap costs O(rows * columns), and swaps usually number a few times the shorter side.
#[rustfmt::skip]
#[allow(unused, clippy::all)]
pub mod dictionary {
use std::{error, fmt, mem, ops::{Add, Div, Mul, Neg, Sub}};

// 1. The method

pub const MAX_CELLS: usize = 1 << 28;

const CANCELLATION: f64 = 5e4;

const AUXILIARY: usize = 0;

#[derive(Clone, Debug)]
pub struct Dictionary<T = f64> {
	m: usize,
	n: usize,
	// basic[i] = rows[i] . (nonbasic, 1). Row m is the objective, and m + 1 the auxiliary one.
	rows: Vec<Vec<T>>,
	// Variable 0 is auxiliary, 1..=n are x, and the slacks follow.
	basic: Vec<usize>,
	nonbasic: Vec<usize>,
	weights: Vec<f64>,
	has_ray: bool,
	seed: Option<u64>,
	swaps: usize,
}

impl<T: Float> Dictionary<T> {
	pub fn new(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) -> Self {
		assert_standard_form(a, b, c);
		Self::from_fn((b.len(), c.len()), |i, j| first_entry(a, b, c, i, j), None)
	}

	fn from_fn((m, n): (usize, usize), data: impl Entries<T>, seed: Option<u64>) -> Self {
		let (mut rows, weights) = (vec![vec![zero(); n + 2]; m + 2], vec![1.0; n + 2]);
		(0..=m).for_each(|i| rows[i].iter_mut().zip(0..).for_each(|(it, j)| *it = data(i, j)));
		(0..m).for_each(|i| rows[i][n] = T::from(1.0));
		rows[m + 1][n] = T::from(-1.0);
		let (basic, nonbasic) = ((n + 1..=n + m).collect(), (1..=n).chain([AUXILIARY]).collect());
		Self { m, n, rows, basic, nonbasic, weights, has_ray: false, seed, swaps: 0 }
	}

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

	pub fn step(&mut self, rule: Rule) -> Step {
		match self.prepare_auxiliary().map_or_else(|| self.choose_pivot(rule), Ok) {
			Ok((row, column)) => self.swap(row, column),
			Err(verdict) => return verdict,
		}
		Step::Swapped
	}

	fn prepare_auxiliary(&mut self) -> Option<(usize, usize)> {
		let column = self.nonbasic.iter().position(|&variable| variable == AUXILIARY)?;
		let row = self.best(&self.basic, |i| Some(-self.constant(i)).filter(|&it| it > zero()))?;
		(0..self.m).for_each(|i| self.rows[i][column] = T::from(1.0));
		Some((row, column))
	}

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

	fn leaving(&self, column: usize, rule: Rule) -> Option<usize> {
		let falls = |i: usize| self.rows[i][column] < zero() && size(self.constant(i)).is_finite();
		let pivot = |i: usize| if rule == Rule::Bland { 0.0 } else { size(self.rows[i][column]) };
		self.best(&self.basic, |i| falls(i).then(|| (-self.ratio(i, column), pivot(i))))
	}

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

	fn ratio(&self, row: usize, column: usize) -> T {
		self.constant(row) / -self.rows[row][column]
	}

	pub fn rows(&self) -> &[Vec<T>] {
		&self.rows
	}

	pub fn variables(&self) -> (&[usize], &[usize]) {
		(&self.basic, &self.nonbasic)
	}
	fn solve(mut self, form: Form, rule: Rule, threshold: f64, data: impl Entries<T>) -> Answer<T> {
		let Self { m, n, .. } = self;
		self.step(rule);
		let mut rounds = (0..m + n + 20).map(|_| self.round(rule, threshold, data));
		let end = rounds.find(|&step| step != Some(Step::Swapped)).flatten();
		let primal = |j| self.solution(Form::Primal, j)[1..=n].to_vec();
		let dual = |i| self.solution(Form::Dual, i)[n + 1..=n + m].to_vec();
		let (x, y) = form.orient(primal(n + 1), dual(m));
		// Adding zero turns -0.0 into 0.0.
		let value = form.orient(self.constant(m), -self.constant(m)).0 + zero();
		Err(match (end, form) {
			(Some(Step::Optimal), _) => return Ok(Optimum { value, x, y }),
			(Some(Step::Unbounded(j)), Form::Primal) => NoOptimum::Unbounded { x, ray: primal(j) },
			(Some(Step::Unbounded(j)), _) => NoOptimum::Infeasible { y: primal(j) },
			(Some(Step::Infeasible(i)), Form::Primal) => NoOptimum::Infeasible { y: dual(i) },
			_ => NoOptimum::Uncertain(Optimum { value, x, y }),
		})
	}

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

	fn perturb(&mut self, i: usize) {
		let draw = T::from(INFINITESIMAL * hash(!self.swaps as u64, i) as f64);
		self.rows[i][self.n + 1] = if self.constant(i) > zero() { self.constant(i) } else { draw };
	}

	fn is_small(&self, i: usize, j: usize, share: f64) -> bool {
		let dwarfs = |k: usize, l: usize| share * size(self.rows[k][l]) > size(self.rows[i][j]);
		(0..=self.n).any(|l| dwarfs(i, l)) && (0..self.m).any(|k| dwarfs(k, j))
	}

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

	fn blocker(&self, form: Form, k: usize) -> Option<usize> {
		let (basic, nonbasic) = form.orient(&self.basic, &self.nonbasic);
		let falls = |i| self.entry(form, i, k) < zero() && basic[i] != AUXILIARY;
		let room = |i| size(self.entry(form, i, nonbasic.len())) + INFINITESIMAL;
		self.best(basic, |i| falls(i).then(|| size(self.entry(form, i, k)) / room(i)))
	}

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

	fn labels(&self, form: Form) -> (Vec<usize>, Vec<usize>) {
		let next = self.n + self.m + 1;
		form.orient([&*self.basic, &[next]].concat(), [&*self.nonbasic, &[next + 1]].concat())
	}

	fn solution(&self, form: Form, k: usize) -> Vec<T> {
		let (basic, nonbasic) = self.labels(form);
		let mut values = vec![zero(); self.m + self.n + 3];
		values[nonbasic[k]] = T::from(1.0);
		(0..basic.len()).for_each(|i| values[basic[i]] = self.entry(form, i, k));
		values.into_iter().map(|value| if value > zero() { value } else { zero() }).collect()
	}
}

fn first_entry<T: Float>(a: &[impl AsRef<[T]>], b: &[T], c: &[T], i: usize, j: usize) -> T {
	let constraint = || if j < c.len() { -a[i].as_ref()[j] } else { b[i] };
	if i < a.len() { constraint() } else { *c.get(j).unwrap_or(&zero()) }
}

trait Entries<T>: Fn(usize, usize) -> T + Copy {
}
impl<T, F: Fn(usize, usize) -> T + Copy> Entries<T> for F {
}

// 2. The care for rounding: a verdict rests only on recomputed numbers.

const SMALL_PIVOT: f64 = 1e-7;
const INFINITESIMAL: f64 = 1e-120;
const REFINEMENT_ROUNDS: usize = 60;
const REFINED_SHARE: f64 = 1e-26;
const EQUATION_SLACK: f64 = 1e-11;
const NOISE_MARGIN: f64 = 1e3;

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
		if self == Form::Primal { matrix(i, j) } else { -matrix(j, i) }
	}
}

type DataTerm<T> = (usize, T, usize);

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

fn square<T: Float>(value: T) -> f64 {
	value.to_f64() * value.to_f64()
}

#[derive(Clone, Copy, Default)]
struct AccurateSum {
	parts: [f64; 3],
}

impl AccurateSum {
	#[inline(always)]
	fn add_product<T: Float>(&mut self, datum: T, factor: f64) {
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

	fn value<T: Float>(self) -> T {
		T::from(self.parts[0]) + T::from(self.parts[1]) + T::from(self.parts[2])
	}
}

fn split<T: Float>(value: T) -> [f64; 2] {
	let high = value.to_f64();
	[high, (value - T::from(high)).to_f64()]
}

fn two_sum(p: f64, q: f64) -> (f64, f64) {
	let (sum, back) = (p + q, (p + q) - p);
	(sum, (p - (sum - back)) + (q - back))
}

const ROUNDINGS: f64 = 8.0;
const COARSEST_PLACE: f64 = 2.4e-10;
const LARGEST_SHARE: f64 = 1e-8;

fn data_error<T: Float>(datum: T) -> f64 {
	let [high, low] = split(datum);
	let is_whole = [high, low].iter().all(|&part| part == part as i64 as f64 || part.abs() > 1e18);
	let is_exact = is_whole && T::EPSILON * size(datum) <= 2.0 || high.is_infinite();
	let most = if is_exact { 0.0 } else { LARGEST_SHARE * size(datum) };
	let last_place = size(high - f64::from_bits(high.to_bits() & high.to_bits().wrapping_sub(1)));
	let inherited = if last_place <= COARSEST_PLACE && low == 0.0 { last_place } else { 0.0 };
	let share = if last_place < most && low == 0.0 { f64::EPSILON } else { T::EPSILON };
	(ROUNDINGS * (share * size(datum)).max(inherited / 2.0)).min(most)
}

fn is_rounding_residue(value: f64) -> bool {
	let significant_bits = 53 - value.to_bits().trailing_zeros().min(52);
	value.abs() < 1e-9 && significant_bits <= 9
}

fn assert_costs<T: Float>(c: &[T]) {
	for (j, cost) in c.iter().map(|cost| cost.to_f64()).enumerate() {
		assert!(cost.is_finite(), "simplex: c is {} in column {}", cost, j);
	}
}

fn assert_row<T: Float>(i: usize, row: &[T], limit: T, n: usize) {
	assert!(row.len() == n, "simplex: row {} has {} columns, but c has {}", i, row.len(), n);
	assert!(limit.to_f64() >= f64::MIN, "simplex: b is {} in row {}", limit.to_f64(), i);
	for (j, entry) in row.iter().map(|entry| entry.to_f64()).enumerate() {
		assert!(entry.is_finite(), "simplex: a is {} in row {}, column {}", entry, i, j);
	}
}

fn rank(seed: Option<u64>, variable: usize) -> u64 {
	seed.map_or(variable as u64, |seed| hash(seed, variable))
}

fn hash(seed: u64, key: usize) -> u64 {
	(0..3).fold(seed, |h, _| (h ^ (h >> 29) ^ key as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

fn zero<T: Float>() -> T {
	T::from(0.0)
}

fn size<T: Float>(value: T) -> f64 {
	value.to_f64().abs()
}

pub trait Float: Copy + PartialOrd + From<f64> + Neg<Output = Self> + 'static
where
	Self: Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>, {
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
	Infeasible { y: Vec<T> },
	Unbounded { x: Vec<T>, ray: Vec<T> },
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

impl<T: fmt::Debug> error::Error for NoOptimum<T> {
}

type Answer<T> = Result<Optimum<T>, NoOptimum<T>>;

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
	fn seed(self) -> Option<u64> {
		use std::{collections::hash_map::RandomState, hash::BuildHasher, hash::Hasher};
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
