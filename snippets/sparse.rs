// cp-simplex 0.1.0 (CC0-1.0)
// let mut m = model::Model::new(); let x = m.var(0.0..); m.constrain(2.0 * x, ..=6.0); m.maximize(x);
// A solution s has s.value, s[x] and s.dual(constraint).
#[allow(dead_code, unused_imports)]
pub mod model {
mod expr {
use super::{Model, Solution, Var};
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};
use std::{fmt, mem};

#[derive(Clone, Debug, Default)]
pub struct Expr {
    terms: Vec<(Var, f64)>,
    constant: f64,
}

impl Expr {
    pub(super) fn resolve(self, model: &Model, place: fmt::Arguments) -> (Vec<(usize, f64)>, f64) {
        let mut row: Vec<_> =
            self.terms.into_iter().map(|(var, a)| (model.index(var), a)).collect();
        row.sort_by_key(|term| term.0);
        row.dedup_by(|next, kept| {
            kept.1 += if next.0 == kept.0 { next.1 } else { 0.0 };
            next.0 == kept.0
        });
        row.retain(|&(j, a)| {
            assert!(a.is_finite(), "model: variable {} has the coefficient {} in {}", j, a, place);
            a != 0.0
        });
        assert!(self.constant.is_finite(), "model: the constant is {} in {}", self.constant, place);
        (row, self.constant)
    }

    pub(super) fn eval(&self, solution: &Solution) -> f64 {
        self.terms.iter().fold(self.constant + 0.0, |sum, &(var, a)| sum + a * solution[var])
    }

    fn plus(mut self, other: Self) -> Self {
        if self.terms.len() < other.terms.len() {
            return other.plus(self);
        }
        self.terms.extend(other.terms);
        Self { constant: self.constant + other.constant, ..self }
    }

    fn map(mut self, change: impl Fn(f64) -> f64) -> Self {
        self.terms.iter_mut().for_each(|term| term.1 = change(term.1));
        Self { constant: change(self.constant), ..self }
    }
}

impl From<f64> for Expr {
    fn from(constant: f64) -> Self {
        Self { terms: vec![], constant }
    }
}

impl From<Var> for Expr {
    fn from(var: Var) -> Self {
        Self { terms: vec![(var, 1.0)], constant: 0.0 }
    }
}

impl<T: Clone + Into<Expr>> From<&T> for Expr {
    fn from(expr: &T) -> Self {
        expr.clone().into()
    }
}

impl<T: Into<Expr>> AddAssign<T> for Expr {
    fn add_assign(&mut self, other: T) {
        *self = mem::take(self) + other;
    }
}

impl<T: Into<Expr>> SubAssign<T> for Expr {
    fn sub_assign(&mut self, other: T) {
        *self += -other.into();
    }
}

impl<T: Into<Expr>> Sum<T> for Expr {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}

macro_rules! operator {
	($name:ident $method:ident $(<$t:ident>)?, |$p:ident: $left:ty, $q:ident: $right:ty| $body:expr) => {
		impl$(<$t: Into<Expr>>)? $name<$right> for $left {
			type Output = Expr;
			fn $method(self, $q: $right) -> Expr {
				let $p = self;
				$body
			}
		}
	};
}

macro_rules! operators {
	($($side:ty),*) => {$(
		operator!(Add add<T>, |p: $side, q: T| Expr::from(p).plus(q.into()));
		operator!(Sub sub<T>, |p: $side, q: T| p + -q.into());
		operator!(Mul mul, |p: $side, q: f64| Expr::from(p).map(|a| a * q));
		operator!(Div div, |p: $side, q: f64| Expr::from(p).map(|a| a / q));
		operator!(Add add, |p: f64, q: $side| q + p);
		operator!(Sub sub, |p: f64, q: $side| -q + p);
		operator!(Mul mul, |p: f64, q: $side| q * p);
		impl Neg for $side {
			type Output = Expr;
			fn neg(self) -> Expr {
				self * -1.0
			}
		}
	)*};
}
operators!(Var, &Var, Expr, &Expr);
}

pub use self::expr::Expr;
use std::ops::{Bound, Index, RangeBounds};
use std::sync::atomic::{AtomicU32, Ordering};
use std::{error, fmt};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Var(Handle);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Constraint(Handle);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Handle(u32, u32);

impl Handle {
    fn push(all: &mut Vec<Self>) -> Self {
        static SERIAL: AtomicU32 = AtomicU32::new(0);
        all.push(Self(all.len() as u32, SERIAL.fetch_add(1, Ordering::Relaxed)));
        all[all.len() - 1]
    }

    fn find(self, all: &[Self], what: &str) -> usize {
        assert!(
            all.get(self.0 as usize) == Some(&self),
            "model: {} {} is not in this model",
            what,
            self.0
        );
        self.0 as usize
    }
}

#[derive(Clone, Debug, Default)]
pub struct Model {
    vars: Vec<Handle>,
    constraints: Vec<Handle>,
    pub(crate) bounds: Vec<(f64, f64)>,
    pub(crate) rows: Vec<Vec<(usize, f64)>>,
    pub(crate) ranges: Vec<(f64, f64)>,
    pub(crate) cost: Vec<f64>,
    pub(crate) constant: f64,
    pub(crate) maximizing: bool,
}

impl Model {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn var(&mut self, bounds: impl RangeBounds<f64>) -> Var {
        self.bounds.push(ends(bounds, 0.0, "variable", self.vars.len()));
        self.cost.push(0.0);
        Var(Handle::push(&mut self.vars))
    }

    pub fn constrain(&mut self, expr: impl Into<Expr>, range: impl RangeBounds<f64>) -> Constraint {
        let i = self.rows.len();
        let (row, constant) = expr.into().resolve(self, format_args!("constraint {}", i));
        self.rows.push(row);
        self.ranges.push(ends(range, constant, "constraint", i));
        Constraint(Handle::push(&mut self.constraints))
    }

    pub fn maximize(&mut self, expr: impl Into<Expr>) {
        self.minimize(expr);
        self.maximizing = true;
    }

    pub fn minimize(&mut self, expr: impl Into<Expr>) {
        let (terms, constant) = expr.into().resolve(self, format_args!("the objective"));
        self.cost.fill(0.0);
        terms.iter().for_each(|&(j, c)| self.cost[j] = c);
        (self.constant, self.maximizing) = (constant, false);
    }

    pub(crate) fn index(&self, var: Var) -> usize {
        var.0.find(&self.vars, "variable")
    }

    pub(crate) fn sign(&self) -> f64 {
        if self.maximizing { 1.0 } else { -1.0 }
    }

    pub(crate) fn has_empty_range(&self) -> bool {
        self.bounds
            .iter()
            .chain(&self.ranges)
            .any(|&(low, high)| low.max(f64::MIN) > high.min(f64::MAX))
    }

    pub(crate) fn solution(&self, mut x: Vec<f64>, mut duals: Vec<f64>) -> Solution {
        x.iter_mut().zip(&self.bounds).for_each(|(v, &(low, high))| *v = v.clamp(low, high) + 0.0);
        let mut reduced = self.cost.clone();
        for (row, y) in self.rows.iter().zip(&mut duals) {
            *y += 0.0;
            row.iter().take_while(|_| *y != 0.0).for_each(|&(j, a)| reduced[j] -= *y * a);
        }
        let value = x.iter().zip(&self.cost).map(|(x, c)| x * c).sum::<f64>() + self.constant + 0.0;
        Solution {
            value,
            x,
            duals,
            reduced,
            vars: self.vars.clone(),
            constraints: self.constraints.clone(),
        }
    }
}

fn ends(range: impl RangeBounds<f64>, constant: f64, what: &str, index: usize) -> (f64, f64) {
    let rest = |v: f64| {
        if (v - constant).abs() < f64::EPSILON * constant.abs() { 0.0 } else { v - constant }
    };
    let end = |bound, outward: f64| match bound {
        Bound::Unbounded => outward * f64::INFINITY,
        Bound::Excluded(&v) => rest(v) - outward * (rest(v).abs() * 1.2e-16).clamp(1e-100, 1e300),
        Bound::Included(&v) => rest(v),
    };
    let (low, high) = (end(range.start_bound(), -1.0), end(range.end_bound(), 1.0));
    assert!(!low.is_nan() && !high.is_nan(), "model: a bound of {} {} is NaN", what, index);
    (low, high)
}

#[derive(Clone, Debug)]
pub struct Solution {
    pub value: f64,
    x: Vec<f64>,
    duals: Vec<f64>,
    reduced: Vec<f64>,
    vars: Vec<Handle>,
    constraints: Vec<Handle>,
}

impl Solution {
    pub fn eval(&self, expr: impl Into<Expr>) -> f64 {
        expr.into().eval(self)
    }

    pub fn dual(&self, constraint: Constraint) -> f64 {
        self.duals[constraint.0.find(&self.constraints, "constraint")]
    }

    pub fn reduced_cost(&self, var: Var) -> f64 {
        self.reduced[var.0.find(&self.vars, "variable")]
    }
}

impl Index<Var> for Solution {
    type Output = f64;
    fn index(&self, var: Var) -> &f64 {
        &self.x[var.0.find(&self.vars, "variable")]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoSolution {
    Infeasible,
    Unbounded,
    Uncertain,
}

impl fmt::Display for NoSolution {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Infeasible => "the model is infeasible",
            Self::Unbounded => "the model is unbounded",
            Self::Uncertain => "no answer passed the check",
        })
    }
}

impl error::Error for NoSolution {}
}

// sparse::solve(&m) solves a model in memory that grows with its nonzeros.
#[allow(dead_code, unused_imports)]
pub mod sparse {
mod basis {
mod bump {
use super::lu::{Lu, Pivot};

const GONE: u8 = 1; // moved out of the bump
const SPIKE: u8 = 2; // this row has an entry in the spike
const BLOCKED: u8 = 4; // a row that stays has an entry in this column
const PLACED: u8 = 8; // it goes before the bump, or in it

struct Bump<'a> {
    lu: &'a mut Lu,
    s: usize,
    t: usize,
    spike: usize,
    entries: usize, // of the spike, inside the bump
    front: Vec<Pivot>,
}

impl Lu {
    pub fn reduce(&mut self, slot: usize) -> ([Vec<Pivot>; 3], usize) {
        let (s, improved) = (self.slot_rank[slot], !self.original);
        let mut bump = Bump { lu: self, s, t: s, spike: slot, entries: 0, front: vec![] };
        bump.take_spike(slot);
        let (end, mut k, mut stay, mut witness) = (bump.t, s + 1, vec![], None);
        bump.front.reserve(end - s);
        bump.block(s);
        while bump.t > s {
            // Column t is no singleton while the last row with an entry in it stays.
            if improved && !matches!(witness, Some((t, row)) if t == bump.t && !bump.has(row, GONE))
            {
                let ranks = bump.lu.columns[bump.lu.order[bump.t].slot]
                    .iter()
                    .map(|entry| bump.lu.row_rank[entry.0]);
                witness = ranks.filter(|&k| bump.inside(k)).max().map(|row| (bump.t, row));
            }
            if improved && witness.is_none() {
                bump.move_to_front(bump.t);
            } else if improved && bump.entries == 1 {
                bump.exchange();
            } else if k > bump.t {
                break;
            } else {
                if bump.has(k, BLOCKED) {
                    bump.block(k);
                    stay.push(k);
                } else {
                    bump.move_to_front(k);
                }
                k += 1;
            }
        }
        // Row singletons go to the back.
        for &k in stay.iter().rev() {
            let ahead = |&(slot, _): &(usize, f64)| bump.inside(bump.lu.slot_rank[slot]);
            if k < bump.t
                && !bump.has(k, SPIKE)
                && !bump.lu.rows[bump.lu.order[k].row].iter().any(ahead)
            {
                bump.lu.flags[k] |= GONE;
                bump.lu.moves += 1;
            }
        }
        while bump.t > s && bump.entries == 1 {
            bump.exchange();
        }
        stay.retain(|&k| bump.inside(k));
        let Bump { front, spike, .. } = bump;
        stay.iter().for_each(|&k| self.flags[k] |= PLACED);
        let back = (s + 1..end + 1)
            .filter(|&k| self.flags[k] & PLACED == 0)
            .map(|k| self.order[k])
            .collect();
        self.flags[s..=end].fill(0);
        self.moves += front.len();
        ([front, stay.iter().map(|&k| self.order[k]).collect(), back], spike)
    }
}

impl Bump<'_> {
    fn has(&self, k: usize, flag: u8) -> bool {
        self.lu.flags[k] & flag != 0
    }

    fn inside(&self, k: usize) -> bool {
        self.s <= k && k <= self.t && !self.has(k, GONE)
    }

    fn take_spike(&mut self, slot: usize) {
        (self.spike, self.entries, self.t) = (slot, 0, self.s);
        for &(row, _) in &self.lu.columns[slot] {
            let k = self.lu.row_rank[row];
            if k >= self.s && !self.has(k, GONE) {
                self.lu.flags[k] |= SPIKE;
                (self.entries, self.t) = (self.entries + 1, self.t.max(k));
            }
        }
    }

    fn block(&mut self, k: usize) {
        for &(slot, _) in &self.lu.rows[self.lu.order[k].row] {
            let k = self.lu.slot_rank[slot];
            self.lu.flags[k] |= if k <= self.t { BLOCKED } else { 0 };
        }
    }

    #[inline(always)]
    fn move_to_front(&mut self, k: usize) {
        self.front.push(self.lu.order[k]);
        self.entries -= usize::from(self.has(k, SPIKE));
        self.lu.flags[k] = GONE | PLACED;
        while self.t > self.s && !self.has(self.t, SPIKE) {
            self.t -= 1;
        }
    }

    fn exchange(&mut self) {
        let Pivot { row, slot, value } = self.lu.order[self.t];
        self.lu.put(row, slot, value);
        self.front.push(self.lu.take(row, self.spike));
        self.lu.flags[self.t] = GONE | PLACED;
        self.take_spike(slot);
    }
}
}
mod lu {
use super::super::storage::{Bits, Entry, Lists, Vector, dot};
use super::Factors;
use std::mem;

const CANCELLED: f64 = 1e-14; // a difference this far below its terms is zero
const DENSE: f64 = 0.15; // past this share of nonzeros, tracking them costs more than it saves

#[derive(Clone, Copy)]
pub struct Pivot {
    pub row: usize,
    pub slot: usize,
    pub value: f64,
}

type Eta<'a> = (usize, &'a [Entry]);

#[derive(Default)]
pub struct Etas {
    heads: Vec<(usize, usize, usize)>,
    pub entries: Vec<Entry>,
}

impl Etas {
    pub fn close(&mut self, row: usize) {
        let start = self.heads.last().map_or(0, |head| head.2);
        if start < self.entries.len() {
            self.heads.push((row, start, self.entries.len()));
        }
    }

    pub fn clear(&mut self) {
        self.heads.clear();
        self.entries.clear();
    }

    fn iter(&self) -> impl DoubleEndedIterator<Item = Eta<'_>> {
        self.heads.iter().map(move |&(row, start, end)| (row, &self.entries[start..end]))
    }
}

#[derive(Default)]
pub struct Lu {
    pub original: bool,
    pub lower: Etas,
    pub updates: Etas, // each subtracts other rows from its own
    pub order: Vec<Pivot>,
    pub row_rank: Vec<usize>,
    pub slot_rank: Vec<usize>,
    pub rows: Lists, // U without its pivots, stored both ways
    pub columns: Lists,
    pub spike: Vec<Entry>,
    pub scratch: Vec<f64>, // all zero between calls, as `pending` and `flags` are
    pub pending: Bits,
    pub flags: Vec<u8>,
    pub work: usize,
    pub added: usize,
    pub moves: usize,
}

pub fn cancel(p: f64, q: f64) -> f64 {
    if (p - q).abs() < CANCELLED * q.abs() { 0.0 } else { p - q }
}

#[inline(always)]
fn subtract(x: &mut [f64], entries: &[Entry], factor: f64, pending: &mut Bits, rank: &[usize]) {
    if rank.is_empty() {
        return entries.iter().for_each(|&(i, a)| x[i] -= factor * a);
    }
    for &(i, a) in entries {
        x[i] -= factor * a;
        pending.insert(rank[i]);
    }
}

fn apply<'a, I: Iterator<Item = Eta<'a>>>(
    x: &mut [f64],
    spread: I,
    gather: I,
    pending: &mut Bits,
    rank: &[usize],
) {
    for (row, entries) in spread {
        let value = x[row];
        if value != 0.0 {
            subtract(x, entries, value, pending, rank);
        }
    }
    for (row, entries) in gather {
        x[row] = cancel(x[row], dot(entries, x));
        if !rank.is_empty() && x[row] != 0.0 {
            pending.insert(rank[row]);
        }
    }
}

fn begin<'a>(v: &mut Vector, pending: &mut Bits, rank: &'a [usize]) -> &'a [usize] {
    if v.density > DENSE {
        v.index.clear();
        pending.fill(rank.len());
        return &[];
    }
    v.index.drain(..).for_each(|i| pending.insert(rank[i]));
    rank
}

fn finish(v: &mut Vector, result: &mut Vec<f64>) {
    mem::swap(&mut v.value, result);
    v.density = 0.9 * v.density + 0.1 * v.index.len() as f64 / result.len() as f64;
}

impl Factors for Lu {
    fn factor(&mut self, columns: &[&[Entry]]) -> Vec<(usize, usize)> {
        self.decompose(columns)
    }

    fn ftran(&mut self, v: &mut Vector, entering: bool) {
        let Self { pending, order, columns, spike, scratch, .. } = self;
        let rank = begin(v, pending, &self.row_rank);
        let (x, index, tiny) = (&mut v.value[..], &mut v.index, v.tiny);
        apply(x, self.lower.iter(), self.updates.iter(), pending, rank);
        if entering {
            spike.clear();
            Bits(pending.0.clone()).drain(false, |_, k| {
                spike.extend(
                    Some((order[k].row, x[order[k].row])).filter(|entry| entry.1.abs() > tiny),
                );
            });
        }
        pending.drain(true, |pending, k| {
            let (pivot, value) = (order[k], mem::take(&mut x[order[k].row]));
            if value.abs() > tiny {
                scratch[pivot.slot] = value / pivot.value;
                index.push(pivot.slot);
                subtract(x, &columns[pivot.slot], value / pivot.value, pending, rank);
            }
        });
        finish(v, scratch);
    }

    fn btran(&mut self, v: &mut Vector) {
        let Self { pending, order, rows, scratch, .. } = self;
        let rank = begin(v, pending, &self.slot_rank);
        let (x, y, index, tiny) = (&mut v.value[..], &mut scratch[..], &mut v.index, v.tiny);
        pending.drain(false, |pending, k| {
            let (pivot, value) = (order[k], mem::take(&mut x[order[k].slot]));
            if value.abs() > tiny {
                y[pivot.row] = value / pivot.value;
                index.push(pivot.row);
                subtract(x, &rows[pivot.row], value / pivot.value, pending, rank);
            }
        });
        let rank = begin(v, pending, &self.row_rank);
        apply(y, self.updates.iter().rev(), self.lower.iter().rev(), pending, rank);
        pending.drain(false, |_, k| {
            let row = order[k].row;
            if y[row].abs() > tiny { v.index.push(row) } else { y[row] = 0.0 }
        });
        finish(v, scratch);
    }

    fn update(&mut self, slot: usize, _: &Vector) -> Option<usize> {
        self.replace(slot).then_some(self.added + self.updates.entries.len())
    }

    fn counts(&self) -> (usize, usize) {
        (self.work, self.moves)
    }
}
}
mod markowitz {
use super::super::storage::{Bits, Entry, Lists};
use super::lu::{Lu, Pivot, cancel};
use std::mem;

const THRESHOLD: f64 = 0.1; // a pivot is at least this share of its column's largest entry
const SEARCHED: usize = 4; // rows and columns that compete for a pivot
const OPEN: usize = usize::MAX; // the rank of a line with no pivot yet

struct Buckets(Vec<(usize, usize)>, usize);

impl Buckets {
    fn unlink(&mut self, line: usize) {
        let (before, after) = mem::replace(&mut self.0[line], (line, line));
        (self.0[before].1, self.0[after].0) = (after, before);
    }

    fn file(&mut self, line: usize, count: usize) {
        self.unlink(line);
        let (head, after) = (self.1 + count, self.0[self.1 + count].1);
        (self.0[line], self.0[head].1, self.0[after].0) = ((head, after), line, line);
    }

    fn search(&self, columns: &Lists, rows: &Lists) -> Option<Pivot> {
        let (m, mut best, mut least, mut seen) = (self.1 / 2, None, usize::MAX, 0);
        for count in 1..=m {
            let mut line = self.0[self.1 + count].1;
            while line < self.1 {
                let own = [(line, 0.0)];
                for &(slot, _) in if line < m { &own[..] } else { &rows[line - m] } {
                    let column = &columns[slot];
                    if (column.len() - 1) * (count - 1) >= least {
                        continue;
                    }
                    let floor =
                        THRESHOLD * column.iter().fold(0.0, |top, entry| entry.1.abs().max(top));
                    for &(row, value) in
                        column.iter().filter(|entry| line < m || entry.0 == line - m)
                    {
                        let fill = (column.len() - 1) * (rows[row].len() - 1);
                        if fill < least && value.abs() > floor {
                            (best, least) = (Some(Pivot { row, slot, value }), fill);
                        }
                    }
                }
                seen += usize::from(best.is_some());
                if seen >= SEARCHED || least <= (count - 1) * (count - 1) {
                    return best;
                }
                line = self.0[line].1;
            }
        }
        best
    }
}

fn open(ranks: &[usize]) -> impl Iterator<Item = usize> + '_ {
    (0..ranks.len()).filter(move |&k| ranks[k] == OPEN)
}

impl Lu {
    pub fn decompose(&mut self, basis: &[&[Entry]]) -> Vec<(usize, usize)> {
        let m = basis.len();
        (self.row_rank, self.slot_rank, self.added) = (vec![OPEN; m], vec![OPEN; m], 0);
        (self.scratch, self.flags, self.pending) = (vec![0.0; m], vec![0; m], Bits::new(m));
        self.order.clear();
        self.lower.clear();
        self.updates.clear();
        self.rows.transpose(basis.iter().copied(), m, 2);
        // Column singletons need no arithmetic. Depth first keeps neighbours close, and so bumps short.
        let mut left: Vec<_> = basis.iter().map(|column| column.len()).collect();
        self.work = m + left.iter().sum::<usize>();
        let mut stack: Vec<_> = (0..m).filter(|&slot| left[slot] == 1).collect();
        while let Some(slot) = stack.pop() {
            if let Some(&(row, value)) =
                basis[slot].iter().find(|entry| self.row_rank[entry.0] == OPEN)
            {
                self.row_rank[row] = 0;
                self.order.push(Pivot { row, slot, value });
                for &(other, _) in &self.rows[row] {
                    left[other] -= 1;
                    stack.extend((left[other] == 1).then_some(other));
                }
            }
        }
        let [mut columns, mut rows] = <[Lists; 2]>::default();
        columns.reset(left.iter().map(|&count| 2 * count));
        rows.reset(
            (0..m).map(|row| if self.row_rank[row] == OPEN { 2 * self.rows[row].len() } else { 0 }),
        );
        for row in open(&self.row_rank) {
            for &(slot, value) in &self.rows[row] {
                columns.push(slot, (row, value));
                rows.push(row, (slot, 0.0));
            }
            self.rows.truncate(row, 0);
        }

        self.eliminate(&mut columns, &mut rows);
        for (k, pivot) in self.order.iter().enumerate() {
            (self.row_rank[pivot.row], self.slot_rank[pivot.slot]) = (k, k);
            self.rows.remove(pivot.row, pivot.slot);
        }
        self.columns.transpose(self.rows.iter(), m, 2);
        open(&self.slot_rank).zip(open(&self.row_rank)).collect()
    }

    fn eliminate(&mut self, columns: &mut Lists, rows: &mut Lists) {
        let m = self.flags.len();
        let mut buckets = Buckets((0..=3 * m).map(|line| (line, line)).collect(), 2 * m);
        let lines = columns.iter().chain(rows.iter()).enumerate().filter(|p| !p.1.is_empty());
        lines.for_each(|(line, entries)| buckets.file(line, entries.len()));
        let (mut slots, mut met) = (vec![], vec![0; m]);
        while let Some(pivot) = buckets.search(columns, rows) {
            let start = self.lower.entries.len();
            for &(row, value) in &columns[pivot.slot] {
                rows.remove(row, pivot.slot);
                if row != pivot.row && value != 0.0 {
                    self.scratch[row] = value / pivot.value;
                    self.lower.entries.push((row, value / pivot.value));
                }
            }
            let multipliers = &self.lower.entries[start..];
            slots.splice(.., rows[pivot.row].iter().map(|entry| entry.0));
            for &slot in &slots {
                let factor = columns.remove(slot, pivot.row);
                if factor != 0.0 {
                    self.rows.push(pivot.row, (slot, factor));
                    self.work += 1 + (columns[slot].len() + multipliers.len()) / 8;
                    for (row, value) in columns.get_mut(slot) {
                        (*value, met[*row]) =
                            (cancel(*value, factor * self.scratch[*row]), self.work);
                    }
                    for &(row, multiplier) in
                        multipliers.iter().filter(|entry| met[entry.0] != self.work)
                    {
                        columns.push(slot, (row, -factor * multiplier));
                        rows.push(row, (slot, 0.0));
                    }
                }
                buckets.file(slot, columns[slot].len());
            }
            for &(row, _) in &columns[pivot.slot] {
                self.scratch[row] = 0.0;
                buckets.file(m + row, rows[row].len());
            }
            buckets.unlink(pivot.slot);
            buckets.unlink(m + pivot.row);
            self.lower.close(pivot.row);
            self.order.push(pivot);
        }
    }
}
}
mod update {
use super::lu::{Lu, Pivot, cancel};
use std::mem;

const GROWTH: f64 = 100.0; // a larger multiplier makes the two rows change places

impl Lu {
    pub fn put(&mut self, row: usize, slot: usize, value: f64) {
        self.rows.push(row, (slot, value));
        self.columns.push(slot, (row, value));
    }

    pub fn take(&mut self, row: usize, slot: usize) -> Pivot {
        self.rows.remove(row, slot);
        Pivot { row, slot, value: self.columns.remove(slot, row) }
    }

    pub fn replace(&mut self, slot: usize) -> bool {
        for &(row, _) in &self.columns[slot] {
            self.rows.remove(row, slot);
        }
        self.columns.truncate(slot, 0);
        (0..self.spike.len()).for_each(|k| self.put(self.spike[k].0, slot, self.spike[k].1));
        self.added += self.spike.len();
        let s = self.slot_rank[slot];
        let (([front, mut inside, back], spike), row) = (self.reduce(slot), self.order[s].row);
        let last = if inside.is_empty() {
            self.take(row, spike)
        } else {
            self.sweep(row, &mut inside, spike)
        };
        let mut k = s;
        for part in [&front[..], &inside, &[last], &back] {
            for pivot in part {
                (self.order[k], self.row_rank[pivot.row], self.slot_rank[pivot.slot]) =
                    (*pivot, k, k);
                k += 1;
            }
        }
        last.value != 0.0
    }

    fn sweep(&mut self, mut row: usize, inside: &mut [Pivot], spike: usize) -> Pivot {
        let mut slots = vec![];
        self.lift(row, &mut slots);
        for pivot in inside {
            let value = mem::take(&mut self.scratch[pivot.slot]);
            if value.abs() > GROWTH * pivot.value.abs() {
                let (other, below) = (pivot.row, pivot.value);
                self.updates.close(row);
                self.settle(row, &mut slots);
                *pivot = Pivot { row, value, ..*pivot };
                row = other;
                self.lift(row, &mut slots);
                self.subtract_row(pivot.row, below / value, &mut slots);
            } else if value != 0.0 {
                self.subtract_row(pivot.row, value / pivot.value, &mut slots);
            }
        }
        self.updates.close(row);
        let value = mem::take(&mut self.scratch[spike]);
        self.settle(row, &mut slots);
        Pivot { row, slot: spike, value }
    }

    fn lift(&mut self, row: usize, slots: &mut Vec<usize>) {
        for &(slot, value) in &self.rows[row] {
            self.columns.remove(slot, row);
            self.scratch[slot] = value;
            slots.push(slot);
        }
        self.rows.truncate(row, 0);
    }

    fn subtract_row(&mut self, row: usize, multiplier: f64, slots: &mut Vec<usize>) {
        self.updates.entries.push((row, multiplier));
        for &(slot, value) in &self.rows[row] {
            self.scratch[slot] = cancel(self.scratch[slot], multiplier * value);
        }
        slots.extend(self.rows[row].iter().map(|entry| entry.0));
    }

    fn settle(&mut self, row: usize, slots: &mut Vec<usize>) {
        for slot in slots.drain(..) {
            let value = mem::take(&mut self.scratch[slot]);
            if value != 0.0 {
                self.put(row, slot, value);
                self.added += 1;
            }
        }
    }
}
}

pub use self::lu::Lu;
use super::storage::{Entry, Vector};

pub trait Factors {
    fn factor(&mut self, columns: &[&[Entry]]) -> Vec<(usize, usize)>;
    fn ftran(&mut self, v: &mut Vector, entering: bool);
    fn btran(&mut self, v: &mut Vector);
    fn update(&mut self, slot: usize, solved: &Vector) -> Option<usize>;
    fn counts(&self) -> (usize, usize);
}
}
mod check {
use super::super::model::NoSolution;
use super::problem::cone;
use super::refine::Sum;
use super::state::{End, State};

const MARGIN: f64 = 200.0 * f64::EPSILON; // a proof of no optimum must win by this share of its terms

type Verdict = Result<(Vec<f64>, Vec<f64>), NoSolution>;

impl State<'_> {
    pub fn confirm(&mut self, end: End, noise: f64) -> (f64, Verdict) {
        let (problem, n) = (self.problem, self.problem.n);
        if let End::Infeasible(j) = end {
            let sign = self.excess(j).signum();
            let mut y = self.farkas(j, sign, noise).split_off(n);
            if j >= n {
                y[j - n] = -sign;
            }
            return (self.contradiction_error(&self.admissible(y)), Err(NoSolution::Infeasible));
        }
        let mut x = self.z.clone();
        self.refine_point(&mut x, false, Some(noise));
        x.truncate(n);
        x.iter_mut().zip(&problem.bounds).for_each(|(v, &(low, high))| *v = v.clamp(low, high));
        if let End::Unbounded(j, sign) = end {
            let cone = cone(&problem.bounds, f64::INFINITY);
            let ray: Vec<_> = self
                .ray(j, sign, noise)
                .iter()
                .zip(&cone[..n])
                .map(|(v, p)| v.clamp(p.0, p.1))
                .collect();
            let mut gain = Sum::default();
            ray.iter().zip(&problem.cost).for_each(|(&v, &c)| gain.add(v, -c));
            let error =
                self.row_error(&x, &problem.bounds[n..]).max(self.row_error(&ray, &cone[n..]));
            return (error.max(wins(gain)), Err(NoSolution::Unbounded));
        }
        let reduced = self.refine_costs(&problem.cost, noise).split_off(n);
        let y = self.admissible(reduced);
        // Complementary slackness: only tight rows have duals.
        let tight = |bounds, y: f64| {
            if y == 0.0 { bounds } else { (cheapest(bounds, -y), cheapest(bounds, -y)) }
        };
        let ranges: Vec<_> =
            problem.bounds[n..].iter().zip(&y).map(|(&bounds, &y)| tight(bounds, y)).collect();
        let (mut error, mut gap) = (self.row_error(&x, &ranges), Sum::default());
        for (j, column) in problem.columns.iter().take(n).enumerate() {
            let d = Sum::reduced(problem.cost[j], column, &y);
            if x[j] == cheapest(problem.bounds[j], d.value()) {
                gap.add(x[j], -d.value());
            } else {
                error = error.max(d.share());
            }
            gap.add(x[j], problem.cost[j]);
            gap.size += d.size * x[j].abs();
        }
        ranges.iter().zip(&y).filter(|p| *p.1 != 0.0).for_each(|(range, &y)| gap.add(range.0, y));
        (if gap.size < 1e300 { error.max(gap.share()) } else { 1.0 }, Ok((x, y)))
    }

    fn admissible(&self, reduced: Vec<f64>) -> Vec<f64> {
        let bounds = &self.problem.bounds[self.problem.n..];
        reduced
            .iter()
            .zip(bounds)
            .map(|(&d, &bounds)| if cheapest(bounds, d).is_finite() { -d } else { 0.0 })
            .collect()
    }

    fn row_error(&self, x: &[f64], ranges: &[(f64, f64)]) -> f64 {
        let errors = self.row_sums(x).into_iter().zip(ranges).map(|(mut sum, &(low, high))| {
            sum.add(1.0, (-sum.value()).clamp(low, high));
            sum.share()
        });
        errors.fold(0.0, f64::max)
    }

    fn contradiction_error(&self, y: &[f64]) -> f64 {
        let (mut error, mut least) = (0.0, Sum::default());
        for (column, &bounds) in self.problem.columns.iter().zip(&self.problem.bounds) {
            let d = Sum::reduced(0.0, column, y);
            let end = cheapest(bounds, d.value());
            if end.is_finite() && d.share() > MARGIN {
                least.add(d.value(), end);
            } else {
                error = d.share().max(error);
            }
        }
        error.max(wins(least))
    }
}

fn cheapest((low, high): (f64, f64), reduced: f64) -> f64 {
    if reduced > 0.0 { low } else { high }
}

fn wins(sum: Sum) -> f64 {
    if sum.value() > MARGIN * sum.size { 0.0 } else { 1.0 }
}
}
mod driver {
use super::super::model::{Model, NoSolution, Solution};
use super::problem::cone;
use super::state::{BASIC, End, FALL, State, random};

const TIGHT: f64 = 4.0 * f64::EPSILON; // an answer with this error is returned at once
const LOOSE: f64 = 1e-9; // an answer with more is never returned
const PERTURBATION: f64 = 2e-6; // costs move by about this share, to break ties
const HUGE: f64 = 1e14; // a larger bound usually means none, so it waits until it matters

const ATTEMPTS: [(f64, f64); 6] =
    [(1e-7, 4.0), (1e-10, 1e-5), (0.0, 4.0), (0.0, 1e-5), (0.0, 100.0), (0.0, 1e-10)];

impl State<'_> {
    pub fn solve(&mut self, model: &Model) -> Result<Solution, NoSolution> {
        if model.has_empty_range() {
            return Err(NoSolution::Infeasible);
        }
        let problem = self.problem;
        let near = |end: f64, outward: f64| {
            if end * outward > HUGE { outward * f64::INFINITY } else { end }
        };
        let mut bounds: Vec<_> =
            problem.bounds.iter().map(|&(low, high)| (near(low, -1.0), near(high, 1.0))).collect();
        let (mut least, mut best, mut enough) = (LOOSE, Err(NoSolution::Uncertain), TIGHT);
        for (attempt, &(tolerance, noise)) in ATTEMPTS.iter().enumerate() {
            (self.tolerance, self.careful) = (tolerance, Some(noise).filter(|_| tolerance == 0.0));
            self.due |= attempt > 0;
            let end = self.run(&bounds, attempt == 0);
            self.factor();
            let (error, verdict) = self.confirm(end, noise);
            if error < least {
                (least, best) = (error, verdict);
            }
            if least <= enough {
                break;
            }
            if error == 1.0 && attempt > 0 {
                bounds.clone_from(&problem.bounds);
            }
            enough *= 8.0;
        }
        let ((x, y), (across, down)) = (best?, problem.unit.split_at(problem.n));
        let x = x.iter().zip(across).map(|(x, unit)| x * unit).collect();
        Ok(model.solution(
            x,
            y.iter().zip(down).map(|(y, unit)| y * problem.cost_unit / unit).collect(),
        ))
    }

    fn reset(&mut self, bounds: &[(f64, f64)]) {
        self.cost.clone_from(&self.problem.cost);
        self.bounds.copy_from_slice(bounds);
        for j in 0..bounds.len() {
            if self.status[j] != BASIC {
                self.park(j, self.z[j]);
            }
        }
        self.find_reduced_costs();
    }

    fn run(&mut self, bounds: &[(f64, f64)], first: bool) -> End {
        let (total, lead) = (bounds.len(), first && self.block.is_none());
        self.reset(bounds);
        if lead && (0..total).any(|j| self.attractive(j) && self.range(j).is_infinite()) {
            // With every bound moved to 0 or ±1, the optimum is a basis with the least dual infeasibility.
            self.reset(&cone(bounds, 1.0));
            self.perturb();
            self.dual();
            self.reset(bounds);
        }
        for round in 0..10 {
            self.find_values();
            let infeasible = self.basic.iter().any(|&j| self.excess(j).abs() > self.tolerance);
            let end = if infeasible || lead && round == 0 {
                if first && round == 0 {
                    self.perturb();
                }
                self.dual()
            } else if (0..total).any(|j| self.attractive(j)) {
                self.primal()
            } else {
                return End::Optimal;
            };
            if end != End::Optimal {
                return end;
            }
            self.reset(bounds);
        }
        End::Stalled
    }

    fn perturb(&mut self) {
        for (j, (low, high)) in cone(&self.bounds[..self.problem.n], 1.0).into_iter().enumerate() {
            let side = if self.status[j] == FALL { -1.0 } else { 1.0 };
            let sign = if low == high { side } else { low + high };
            self.cost[j] += sign * PERTURBATION * (1.0 + self.cost[j].abs()) * random(j);
        }
    }
}
}
mod dual {
use super::state::{End, FALL, RISE, State, TINY, random};
use super::storage::Vector;
use std::mem;

const AGREEMENT: f64 = 1e-7; // if a pivot's row and column disagree by more, factor again
const OFFERS: u32 = 1000; // pricing stops after this many violated rows

#[derive(Clone, Copy)]
struct Breakpoint {
    j: usize,
    pivot: f64,
    ratio: f64,
    reach: f64,
    span: f64,
}

impl State<'_> {
    pub fn dual(&mut self) -> End {
        let [mut edge, mut flips] = [0; 2].map(|_| Vector::new(self.basic.len(), TINY));
        self.restart_dual();
        for bland in self.turns() {
            if self.due {
                self.restart_dual();
            }
            let slot = match self.choose_row(bland) {
                Some(slot) => slot,
                None => return End::Optimal,
            };
            let (leaving, excess) = (self.basic[slot], self.excess(self.basic[slot]));
            self.find_row(slot);
            let points = self.choose_column(excess, bland);
            let (&Breakpoint { j, pivot, ratio, .. }, flipped) = match points.split_last() {
                Some(found) => found,
                None if self.fresh => return End::Infeasible(leaving),
                None => {
                    self.due = true;
                    continue;
                }
            };
            self.find_column(j);
            let other = self.column.value[slot];
            self.due = (other - pivot).abs() > AGREEMENT * pivot.abs();
            if self.due && !self.fresh {
                continue;
            } else if other * pivot <= 0.0 {
                break;
            }
            // A reduced cost of the wrong sign would lose ground, and could cycle.
            points
                .iter()
                .filter(|point| point.ratio == 0.0)
                .for_each(|point| self.shift_cost(point.j, 0.0));
            let step = ratio * excess.signum();
            for &(k, a) in &self.row {
                self.reduced[k] -= step * a;
            }
            (self.reduced[j], self.reduced[leaving]) = (0.0, -step);
            self.update_weights(slot, &mut edge);
            if !flipped.is_empty() {
                flips.clear();
                for point in flipped {
                    flips.add(&self.problem.columns[point.j], self.flip(point.j));
                }
                self.factors.ftran(&mut flips, false);
                mem::swap(&mut self.column, &mut flips);
                self.advance(1.0);
                mem::swap(&mut self.column, &mut flips);
            }
            let bound = if excess > 0.0 { self.bounds[leaving].1 } else { self.bounds[leaving].0 };
            let step = (self.z[leaving] - bound) / other;
            self.z[j] += step;
            self.advance(step);
            self.pivot(slot, j, bound);
        }
        End::Stalled
    }

    fn flip(&mut self, j: usize) -> f64 {
        let (old, (low, high)) = (self.z[j], self.bounds[j]);
        self.park(j, if old == low { high } else { low });
        self.z[j] - old
    }

    fn shift_cost(&mut self, j: usize, reduced: f64) {
        self.cost[j] += reduced - mem::replace(&mut self.reduced[j], reduced);
    }

    fn restart_dual(&mut self) {
        self.find_reduced_costs();
        for j in 0..self.z.len() {
            if self.attractive(j) && self.range(j).is_finite() {
                self.flip(j);
            } else if self.attractive(j) {
                let margin =
                    if self.status[j] == RISE | FALL { 0.0 } else { self.tolerance * random(j) };
                self.shift_cost(j, -self.reduced[j].signum() * margin);
            }
        }
        self.find_values();
    }

    fn choose_row(&mut self, bland: bool) -> Option<usize> {
        let (words, mut best, mut top, mut offers) = (self.suspects.0.len(), None, 0.0, 0);
        let start = self.pivots * 61 % words;
        for w in (start..words).chain(0..start) {
            let mut rest = self.suspects.0[w];
            while rest != 0 && (offers < OFFERS || bland) {
                let slot = 64 * w + rest.trailing_zeros() as usize;
                let (j, excess) = (self.basic[slot], self.excess(self.basic[slot]));
                let violated = excess.abs() > self.tolerance;
                self.suspects.0[w] ^= u64::from(!violated) << (slot % 64);
                let (gain, weight) = if bland {
                    (1.0, 1.0 + j as f64)
                } else {
                    (excess * excess, self.weights[slot])
                };
                if violated & (gain > top * weight) {
                    (best, top) = (Some(slot), gain / weight);
                }
                (rest, offers) = (rest & (rest - 1), offers + u32::from(violated));
            }
        }
        best
    }

    fn choose_column(&self, excess: f64, bland: bool) -> Vec<Breakpoint> {
        let (mut points, mut limit, mut slope, floor) =
            (vec![], f64::MAX, excess.abs(), self.least_pivot());
        for &(j, pivot) in &self.row {
            let ratio = self.reduced[j] / (pivot * excess.signum());
            let blocks = self.status[j] & if pivot * excess > 0.0 { RISE } else { FALL } != 0;
            if blocks & (ratio <= limit) & (pivot.abs() > floor) {
                let span = if bland { slope } else { pivot.abs() * self.range(j) };
                let reach = (ratio + self.tolerance / pivot.abs()).max(0.0);
                limit = if span >= slope { limit.min(reach) } else { limit };
                points.push(Breakpoint { j, pivot, ratio: ratio.max(0.0), reach, span });
            }
        }
        points.retain(|point| point.ratio <= limit);
        points.sort_unstable_by_key(|point| point.ratio.to_bits());
        let (mut passed, mut largest) = (0, 0.0);
        while passed + 1 < points.len() && slope > points[passed].span {
            (slope, largest) =
                (slope - points[passed].span, points[passed].pivot.abs().max(largest));
            passed += 1;
        }
        // Harris: the largest pivot within the tolerance. If it is poor, an earlier one is better.
        let limit = points[passed..].iter().fold(limit, |limit, point| point.reach.min(limit));
        let near = points.drain(passed..).filter(|point| point.ratio <= limit);
        let best =
            near.max_by_key(
                |point| if bland { !(point.j as u64) } else { point.pivot.abs().to_bits() },
            );
        points.extend(best);
        while matches!(points.last(), Some(point) if point.pivot.abs() < 0.1 * largest.min(10.0)) {
            points.pop();
        }
        points
    }

    fn update_weights(&mut self, slot: usize, edge: &mut Vector) {
        let (pivot, mut length) = (self.column.value[slot], 0.0);
        edge.clear().index.extend(&self.inverse_row.index);
        for (i, y) in self.inverse_row.iter() {
            (edge.value[i], length) = (y / pivot, length + y * y);
        }
        self.factors.ftran(edge, false);
        length /= pivot * pivot;
        for (i, a) in self.column.iter() {
            self.weights[i] = (self.weights[i] + a * (a * length - 2.0 * edge.value[i])).max(1e-4);
        }
        self.weights[slot] = length.clamp(1e-4, 1e30);
    }
}
}
mod primal {
use super::state::{BASIC, End, State};
use super::storage::dot;

impl State<'_> {
    pub fn primal(&mut self) -> End {
        let mut cursor = 0;
        for bland in self.turns() {
            if self.due {
                self.factor();
                self.find_values();
            }
            let j = match self.price(bland, &mut cursor) {
                Some(j) => j,
                None => return End::Optimal,
            };
            let sign = -self.reduced[j].signum();
            self.find_column(j);
            let leaving = self.choose_leaving(sign, bland).filter(|found| found.1 < self.range(j));
            let step = leaving.map_or(self.range(j), |found| found.1.max(0.0));
            if step.is_infinite() {
                if self.fresh {
                    return End::Unbounded(j, sign);
                }
                self.due = true;
                continue;
            }
            self.z[j] += sign * step;
            self.advance(sign * step);
            if let Some((slot, ratio)) = leaving {
                // A variable that was already past its bound takes the bound along.
                let k = self.basic[slot];
                if ratio < 0.0 {
                    self.bounds[k] =
                        (self.bounds[k].0.min(self.z[k]), self.bounds[k].1.max(self.z[k]));
                }
                self.pivot(slot, j, self.z[k]);
            } else {
                self.park(j, self.z[j]);
            }
        }
        End::Stalled
    }

    fn price(&mut self, bland: bool, cursor: &mut usize) -> Option<usize> {
        let total = self.z.len();
        if bland || self.careful.is_some() {
            self.find_reduced_costs();
            let attractive = (0..total).filter(|&j| self.attractive(j));
            return attractive
                .min_by_key(|&j| if bland { 0 } else { !self.reduced[j].abs().to_bits() });
        }
        let (y, mut best, mut top) = (self.duals(|state, j| state.cost[j]), None, 0.0);
        for (seen, j) in (*cursor..total).chain(0..*cursor).enumerate() {
            if seen >= self.block.unwrap_or(10_000) && best.is_some() {
                *cursor = j;
                break;
            } else if self.status[j] != BASIC {
                self.reduced[j] = self.cost[j] - dot(&self.problem.columns[j], &y);
                if self.attractive(j) & (self.reduced[j].abs() > top) {
                    (best, top) = (Some(j), self.reduced[j].abs());
                }
            }
        }
        best
    }

    fn choose_leaving(&self, sign: f64, bland: bool) -> Option<(usize, f64)> {
        let blocking = self.column.iter().filter(|entry| entry.1.abs() > self.least_pivot()).map(
            |(slot, a)| {
                let ((low, high), z) = (self.bounds[self.basic[slot]], self.z[self.basic[slot]]);
                (slot, if sign * a > 0.0 { z - low } else { high - z } / a.abs(), a.abs())
            },
        );
        let limit =
            blocking.clone().map(|p| p.1 + self.tolerance / p.2).fold(f64::MAX, f64::min).max(0.0);
        let first = blocking.filter(|p| p.1 <= limit);
        first
            .max_by_key(|p| if bland { !(self.basic[p.0] as u64) } else { p.2.to_bits() })
            .map(|p| (p.0, p.1))
    }
}
}
mod problem {
use super::super::model::Model;
use super::storage::Lists;

pub struct Problem {
    pub n: usize,
    pub columns: Lists,
    pub cost: Vec<f64>,
    pub bounds: Vec<(f64, f64)>,
    pub unit: Vec<f64>,
    pub cost_unit: f64,
}

fn power(size: f64) -> f64 {
    if size > 0.0 {
        f64::from_bits((size.clamp(1e-100, 1e100) * 1.414).to_bits() >> 52 << 52)
    } else {
        1.0
    }
}

pub fn cone(bounds: &[(f64, f64)], size: f64) -> Vec<(f64, f64)> {
    let end = |end: f64| if end.is_finite() { 0.0 } else { size.copysign(end) };
    bounds.iter().map(|&(low, high)| (end(low), end(high))).collect()
}

impl Problem {
    pub fn new(model: &Model) -> Self {
        let (m, n) = (model.rows.len(), model.bounds.len());
        let mut columns = Lists::default();
        columns.transpose(model.rows.iter().map(|row| &row[..]), n + m, 1);

        let mut unit = vec![1.0; n + m];
        let (across, down) = unit.split_at_mut(n);
        let centre = |entries: &[(usize, f64)], other: &[f64], last: bool| {
            let sizes = entries.iter().map(|&(k, a)| a.abs() * other[k]);
            let (low, high) =
                sizes.fold((f64::MAX, 0.0), |(low, high), size| (size.min(low), size.max(high)));
            1.0 / power(if last { high } else { low.sqrt() * high.sqrt() })
        };
        for last in [false, true] {
            down.iter_mut().zip(&model.rows).for_each(|(v, row)| *v = centre(row, across, false));
            across
                .iter_mut()
                .zip(columns.iter())
                .for_each(|(v, column)| *v = centre(column, down, last));
        }
        (0..n).for_each(|j| {
            columns.get_mut(j).iter_mut().for_each(|(i, a)| *a *= across[j] * down[*i])
        });
        (0..m).for_each(|i| columns.push(n + i, (i, 1.0)));
        down.iter_mut().for_each(|v| *v = 1.0 / *v);
        let given = || {
            model
                .bounds
                .iter()
                .copied()
                .chain(model.ranges.iter().map(|&(low, high)| (-high, -low)))
        };
        let ends = given().zip(&unit).flat_map(|((low, high), unit)| [low / unit, high / unit]);
        let shrink =
            power(ends.map(f64::abs).filter(|&end| end < 1e14).fold(0.0, f64::max)).min(1.0);
        unit.iter_mut().for_each(|v| *v *= shrink);
        let scaled = |end: f64, unit: f64| {
            if end.is_finite() { (end / unit).clamp(f64::MIN, f64::MAX) } else { end }
        };
        let bounds = given()
            .zip(&unit)
            .map(|((low, high), &unit)| (scaled(low, unit), scaled(high, unit)))
            .collect();
        let mut cost: Vec<_> = model.cost.iter().zip(&unit).map(|(c, unit)| c * unit).collect();
        let (total, count) =
            cost.iter().filter(|&&c| c != 0.0).fold((0.0, 0.0), |s, c| (s.0 + c.abs(), s.1 + 1.0));
        let cost_unit = -model.sign() * power(total / count);
        cost.iter_mut().for_each(|c| *c /= cost_unit);
        cost.resize(n + m, 0.0);
        Self { n, columns, cost, bounds, unit, cost_unit }
    }
}
}
mod refine {
use super::state::{BASIC, State, random};
use super::storage::{Entry, Vector, dot};

const ROUNDS: usize = 2;
const LEAK: f64 = 1e-9; // of the largest rounding error: what a solve can spread into true zeros
const UNSETTLED: f64 = 100.0; // times its last correction: a smaller value has no digit right

#[derive(Clone, Copy, Default)]
pub struct Sum {
    high: f64,
    low: f64,
    pub size: f64,
}

impl Sum {
    pub fn add(&mut self, p: f64, q: f64) {
        let (term, high) = (p * q, self.high + p * q);
        let back = high - self.high;
        self.low += (self.high - (high - back)) + (term - back) + p.mul_add(q, -term);
        (self.high, self.size) = (high, self.size + term.abs());
    }

    pub fn value(&self) -> f64 {
        self.high + self.low
    }

    pub fn share(&self) -> f64 {
        (self.value().abs() / self.size.clamp(f64::MIN_POSITIVE, f64::MAX)).min(1.0)
    }

    pub fn reduced(cost: f64, column: &[Entry], y: &[f64]) -> Self {
        let mut sum = Self { high: cost, low: 0.0, size: cost.abs() };
        column.iter().filter(|entry| y[entry.0] != 0.0).for_each(|&(i, a)| sum.add(-a, y[i]));
        sum
    }
}

fn leak(errors: &[f64], noise: f64) -> f64 {
    errors.iter().fold(0.0, |top, error| error.abs().max(top)) * LEAK * noise.floor()
}

impl State<'_> {
    pub fn row_sums(&self, z: &[f64]) -> Vec<Sum> {
        let mut sums = vec![Sum::default(); self.basic.len()];
        for (column, &value) in self.problem.columns.iter().zip(z).filter(|p| *p.1 != 0.0) {
            column.iter().for_each(|&(i, a)| sums[i].add(a, value));
        }
        sums
    }

    fn respond(&mut self, transposed: bool, sums: &[Sum], probe: usize) -> Vec<f64> {
        let rounding = |i: usize| (random(2 * i + probe) - 1.5) * 4.0 * f64::EPSILON * sums[i].size;
        let mut v = Vector::dense(
            (0..sums.len())
                .map(|i| if probe > 0 { rounding(i) } else { sums[i].value() })
                .collect(),
        );
        if transposed {
            self.factors.btran(&mut v)
        } else {
            self.factors.ftran(&mut v, false)
        }
        v.value
    }

    pub fn refine_point(&mut self, z: &mut [f64], ray: bool, noise: Option<f64>) {
        self.basic.iter().for_each(|&j| z[j] = 0.0);
        let (mut sums, mut change) = (vec![], vec![]);
        for _ in 0..=noise.map_or(0, |_| ROUNDS) {
            sums = self.row_sums(z);
            change = self.respond(false, &sums, 0);
            self.basic.iter().zip(&change).for_each(|(&j, change)| z[j] -= change);
        }
        let noise = if let Some(noise) = noise { noise } else { return };
        let [p, q] = [1, 2].map(|probe| self.respond(false, &sums, probe));
        let floor = leak(&p, noise);
        for (slot, &j) in self.basic.iter().enumerate() {
            let doubt =
                floor + UNSETTLED * change[slot].abs() + noise * (p[slot].abs() + q[slot].abs());
            let (low, high) = if ray { (0.0, 0.0) } else { self.bounds[j] };
            z[j] =
                *[0.0, low, high].iter().find(|&end| (z[j] - end).abs() <= doubt).unwrap_or(&z[j]);
        }
    }

    pub fn refine_costs(&mut self, cost: &[f64], noise: f64) -> Vec<f64> {
        let (problem, mut y) = (self.problem, self.duals(|_, j| cost[j]));
        let (mut sums, mut change) = (vec![], vec![]);
        for _ in 0..ROUNDS {
            y.iter_mut().zip(&change).for_each(|(y, change)| *y += change);
            sums = self
                .basic
                .iter()
                .map(|&j| Sum::reduced(cost[j], &problem.columns[j], &y))
                .collect();
            change = self.respond(true, &sums, 0);
        }
        let [p, q] = [1, 2].map(|probe| self.respond(true, &sums, probe));
        let (mut reduced, floor) = (vec![0.0; cost.len()], leak(&p, noise));
        for (j, column) in problem.columns.iter().enumerate().filter(|p| self.status[p.0] != BASIC)
        {
            let (sum, change) = (Sum::reduced(cost[j], column, &y), dot(column, &change));
            let rounding =
                dot(column, &p).abs() + dot(column, &q).abs() + 0.25 * f64::EPSILON * sum.size;
            if (sum.value() - change).abs() > floor + change.abs() * 1e-3 + noise * rounding {
                reduced[j] = sum.value() - change;
            }
        }
        reduced
    }

    pub fn ray(&mut self, j: usize, sign: f64, noise: f64) -> Vec<f64> {
        let mut ray = vec![0.0; self.z.len()];
        ray[j] = sign;
        self.refine_point(&mut ray, true, Some(noise));
        ray
    }

    pub fn farkas(&mut self, j: usize, sign: f64, noise: f64) -> Vec<f64> {
        let mut cost = vec![0.0; self.z.len()];
        cost[j] = sign;
        self.refine_costs(&cost, noise)
    }
}
}
mod state {
use super::basis::Factors;
use super::problem::Problem;
use super::storage::{Bits, Entry, Lists, Vector, dot};
use std::mem;

pub const TINY: f64 = 1e-14; // solves drop smaller values
pub const RISE: u8 = 1;
pub const FALL: u8 = 2;
pub const BASIC: u8 = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Optimal,
    Infeasible(usize),
    Unbounded(usize, f64),
    Stalled,
}

pub struct State<'a> {
    pub problem: &'a Problem,
    pub factors: &'a mut dyn Factors,
    pub block: Option<usize>,
    pub interval: Option<usize>,
    // By variable.
    pub cost: Vec<f64>,
    pub bounds: Vec<(f64, f64)>,
    pub z: Vec<f64>,
    pub reduced: Vec<f64>,
    pub status: Vec<u8>,
    // By slot.
    pub basic: Vec<usize>,
    pub weights: Vec<f64>,
    pub suspects: Bits,
    // Of the pivot.
    pub column: Vector,
    pub inverse_row: Vector,
    pub row: Vec<Entry>,
    pub tolerance: f64,
    pub careful: Option<f64>,
    pub pivots: usize,
    pub fresh: bool,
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

    pub fn park(&mut self, j: usize, target: f64) {
        let (low, high) = self.bounds[j];
        let end = if low == f64::NEG_INFINITY || high - target < target - low { high } else { low };
        self.z[j] = if end.is_finite() { end } else { 0.0 };
        self.status[j] = (u8::from(self.z[j] < high) * RISE) | (u8::from(self.z[j] > low) * FALL);
    }

    pub fn excess(&self, j: usize) -> f64 {
        let ((low, high), z) = (self.bounds[j], self.z[j]);
        z - z.max(low).min(high)
    }

    pub fn attractive(&self, j: usize) -> bool {
        let d = self.reduced[j];
        (d.abs() > self.tolerance) & (self.status[j] & if d < 0.0 { RISE } else { FALL } != 0)
    }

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

    pub fn duals(&mut self, cost: impl Fn(&Self, usize) -> f64) -> Vec<f64> {
        let mut y = Vector::dense(self.basic.iter().map(|&j| cost(self, j)).collect());
        self.factors.btran(&mut y);
        y.value
    }

    pub fn find_values(&mut self) {
        let mut z = mem::take(&mut self.z);
        self.refine_point(&mut z, false, self.careful);
        self.z = z;
        self.suspects.fill(self.basic.len());
        self.fresh = true;
    }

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

    pub fn find_column(&mut self, j: usize) {
        self.column.tiny = if self.careful.is_some() { 0.0 } else { TINY };
        self.factors.ftran(self.column.clear().add(&self.problem.columns[j], 1.0), true);
        if let Some(noise) = self.careful {
            let ray = self.ray(j, 1.0, noise);
            self.column = Vector::dense(self.basic.iter().map(|&k| -ray[k]).collect());
        }
    }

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

    pub fn advance(&mut self, step: f64) {
        for (slot, a) in self.column.iter() {
            self.z[self.basic[slot]] -= step * a;
            self.suspects.insert(slot);
        }
        self.fresh = false;
    }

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

pub fn random(k: usize) -> f64 {
    let mixed = (0..3).fold(k as u64 + 1, |h, _| (h ^ h >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    f64::from_bits(mixed >> 12 | 1f64.to_bits())
}
}
mod storage {
use std::ops::Index;

pub type Entry = (usize, f64);

#[derive(Default)]
pub struct Lists {
    spans: Vec<[usize; 3]>, // start, end, and the end of its room
    entries: Vec<Entry>,
}

impl Lists {
    pub fn reset(&mut self, rooms: impl Iterator<Item = usize>) {
        let mut end = 0;
        self.spans.clear();
        self.spans.extend(rooms.map(|room| {
            end += room;
            [end - room, end - room, end]
        }));
        self.entries.resize(end, (0, 0.0));
    }

    pub fn transpose<'a>(
        &mut self,
        lists: impl Iterator<Item = &'a [Entry]> + Clone,
        width: usize,
        spare: usize,
    ) {
        let mut rooms = vec![spare; width];
        lists.clone().flatten().for_each(|entry| rooms[entry.0] += 1);
        self.reset(rooms.into_iter());
        lists
            .enumerate()
            .for_each(|(i, list)| list.iter().for_each(|&(j, a)| self.push(j, (i, a))));
    }

    pub fn iter(&self) -> impl Iterator<Item = &[Entry]> + Clone {
        self.spans.iter().map(move |span| &self.entries[span[0]..span[1]])
    }

    pub fn get_mut(&mut self, i: usize) -> &mut [Entry] {
        &mut self.entries[self.spans[i][0]..self.spans[i][1]]
    }

    #[inline(always)]
    pub fn push(&mut self, i: usize, entry: Entry) {
        let [start, end, room] = self.spans[i];
        if end == room {
            let at = self.entries.len();
            self.entries.extend_from_within(start..end);
            self.entries.resize(at + 2 * (end - start) + 4, entry);
            self.spans[i] = [at, at + end - start, self.entries.len()];
        }
        self.entries[self.spans[i][1]] = entry;
        self.spans[i][1] += 1;
    }

    pub fn remove(&mut self, i: usize, index: usize) -> f64 {
        self[i].iter().position(|entry| entry.0 == index).map_or(0.0, |k| {
            let (at, value) = (self.spans[i][0] + k, self[i][k].1);
            self.spans[i][1] -= 1;
            self.entries[at] = self.entries[self.spans[i][1]];
            value
        })
    }

    pub fn truncate(&mut self, i: usize, length: usize) {
        self.spans[i][1] = self.spans[i][0] + length;
    }
}

impl Index<usize> for Lists {
    type Output = [Entry];
    fn index(&self, i: usize) -> &[Entry] {
        &self.entries[self.spans[i][0]..self.spans[i][1]]
    }
}

#[derive(Default)]
pub struct Vector {
    pub value: Vec<f64>,
    pub index: Vec<usize>,
    pub tiny: f64,
    pub density: f64,
}

impl Vector {
    pub fn new(length: usize, tiny: f64) -> Self {
        Self { value: vec![0.0; length], tiny, ..Self::default() }
    }

    pub fn dense(value: Vec<f64>) -> Self {
        Self { index: (0..value.len()).collect(), value, tiny: 0.0, density: 1.0 }
    }

    pub fn clear(&mut self) -> &mut Self {
        for i in self.index.drain(..) {
            self.value[i] = 0.0;
        }
        self
    }

    pub fn add(&mut self, entries: &[Entry], factor: f64) -> &mut Self {
        for &(i, a) in entries {
            self.index.push(i);
            self.value[i] += factor * a;
        }
        self
    }

    pub fn iter(&self) -> impl Iterator<Item = Entry> + Clone + '_ {
        self.index.iter().map(move |&i| (i, self.value[i]))
    }
}

#[derive(Default)]
pub struct Bits(pub Vec<u64>);

impl Bits {
    pub fn new(length: usize) -> Self {
        Self(vec![0; length / 64 + 1])
    }

    pub fn insert(&mut self, k: usize) {
        self.0[k / 64] |= 1 << (k % 64);
    }

    pub fn fill(&mut self, length: usize) {
        self.0.fill(!0);
        self.0[length / 64] = (1 << (length % 64)) - 1;
    }

    #[inline(always)]
    pub fn drain(&mut self, down: bool, mut visit: impl FnMut(&mut Self, usize)) {
        for step in 0..self.0.len() {
            let w = if down { self.0.len() - 1 - step } else { step };
            while self.0[w] != 0 {
                let bit =
                    if down { 63 - self.0[w].leading_zeros() } else { self.0[w].trailing_zeros() };
                self.0[w] ^= 1 << bit;
                visit(self, 64 * w + bit as usize);
            }
        }
    }
}

pub fn dot(entries: &[Entry], x: &[f64]) -> f64 {
    entries.iter().fold(0.0, |sum, &(i, a)| sum + a * x[i])
}
}

use super::model::{Model, NoSolution, Solution};

pub fn solve(model: &Model) -> Result<Solution, NoSolution> {
    state::State::new(&problem::Problem::new(model), &mut basis::Lu::default()).solve(model)
}
}
