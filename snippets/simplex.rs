// cp-simplex 0.1.0 (CC0-1.0)
// simplex::maximize(&a, &b, &c) maximises c.x with a x <= b, x >= 0, and checks the answer.
// It gives Ok(Optimum { value, x, y }), or Err(NoOptimum::{Infeasible, Unbounded, Uncertain}).
// A pivot costs O(rows * columns). To change a problem and solve again, use simplex::Simplex.
#[allow(dead_code, unused_imports)]
pub mod simplex {
use std::borrow::Cow;
use std::collections::hash_map::RandomState;
use std::hash::{BuildHasher, Hasher};
use std::ops::{Add, Div, Mul, Neg, Range, Sub};
use std::{error, fmt, mem};

pub const MAX_CELLS: usize = 1 << 28;

// Tolerances, in units of T::EPSILON.
const CANCEL: f64 = 5e4; // a sum this far below its terms is zero
const SLOP: f64 = 5e6; // the first attempt ignores smaller entries
const TIGHT: f64 = 4.0; // an answer with this error is returned at once
const LOOSE: f64 = 4e6; // an answer with more is never returned
const MARGIN: f64 = 200.0; // a ray must gain this share of its terms

pub trait Float: Copy + PartialOrd + From<f64> + Neg<Output = Self>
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

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Step {
    Swapped,
    Optimal,
    Infeasible(usize),
    Unbounded(usize),
}

pub fn maximize<T: Float>(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) -> Answer<T> {
    Simplex::new(a, b, c).solve()
}

pub fn dual<T: Float>(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) -> (Vec<Vec<T>>, Vec<T>, Vec<T>) {
    Simplex::new(a, b, c); // validates
    let kept = |i: usize, v: T| if size(b[i]) < f64::INFINITY { -v } else { 0.0.into() };
    let column = |j: usize| a.iter().enumerate().map(|(i, row)| kept(i, row.as_ref()[j])).collect();
    let limits = c.iter().map(|&v| -v).collect();
    ((0..c.len()).map(column).collect(), limits, (0..b.len()).map(|i| kept(i, b[i])).collect())
}

#[derive(Clone, Debug)]
pub struct Dictionary<T = f64> {
    // Variable 0 is auxiliary, 1..=n are x, then come the slacks.
    // basic[i] = rows[i] · (nonbasic, 1); the last two rows are the objective.
    rows: Vec<Vec<T>>,
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
    norms: Vec<f64>, // squared edge lengths, kept only for steepest edge
    slop: f64,
    dense: bool,
    seed: Option<u64>,
    pivots: usize,
}

impl<T: Float> Dictionary<T> {
    pub fn new(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) -> Self {
        let (m, n) = (a.len(), c.len());
        check_shape(m, b.len(), c);
        let mut rows: Vec<Vec<T>> = Vec::with_capacity(m + 2);
        for (i, row) in a.iter().map(AsRef::as_ref).enumerate() {
            check_row(i, row, b[i], n);
            rows.push((0..n).map(|j| -finite(row[j], i, j)).chain([1.0.into(), b[i]]).collect());
        }
        rows.extend([[c, &[0.0.into(); 2]].concat(), vec![0.0.into(); n + 2]]);
        rows[m + 1][n] = T::from(-1.0);
        let (basic, nonbasic) = ((n + 1..=n + m).collect(), (1..=n).chain([0]).collect());
        Self {
            rows,
            basic,
            nonbasic,
            norms: vec![],
            slop: SLOP * T::EPSILON,
            dense: false,
            seed: None,
            pivots: 0,
        }
    }

    pub fn rows(&self) -> &[Vec<T>] {
        &self.rows
    }

    pub fn variables(&self) -> (&[usize], &[usize]) {
        (&self.basic, &self.nonbasic)
    }

    pub fn swap(&mut self, row: usize, column: usize) {
        let (m, n) = (self.basic.len(), self.nonbasic.len());
        let valid = row < m && column < n && size(self.rows[row][column]) != 0.0;
        assert!(valid, "simplex: no pivot at row {}, column {}", row, column);
        let mut solved = mem::replace(&mut self.rows[row], vec![0.0.into(); n + 1]);
        self.norms.iter_mut().zip(&solved).for_each(|(norm, &v)| *norm -= square(v));
        let inverse = T::from(-1.0) / mem::replace(&mut solved[column], T::from(-1.0));
        solved.iter_mut().for_each(|v| *v = *v * inverse);
        self.norms.iter_mut().zip(&solved).for_each(|(norm, &v)| *norm += square(v));
        let (measured, rest) = self.rows.split_at_mut(if self.norms.is_empty() { 0 } else { m });
        let (fours, ones) =
            measured.split_at_mut(if self.dense { measured.len() / 4 * 4 } else { 0 });
        let norms = &mut self.norms;
        tuned::<T>(
            #[inline(always)]
            |fma| {
                eliminate::<T, 4>(fma, fours, column, &solved, norms);
                eliminate::<T, 1>(fma, ones, column, &solved, norms);
                for other in rest {
                    let factor = mem::replace(&mut other[column], 0.0.into());
                    add_multiple(fma, other, factor, &solved);
                }
            },
        );
        self.rows[row] = solved;
        mem::swap(&mut self.basic[row], &mut self.nonbasic[column]);
        self.pivots += 1;
    }

    pub fn step(&mut self, rule: Rule) -> Step {
        if self.make_feasible() { Step::Swapped } else { self.improve(false, rule) }
    }

    // One swap of the auxiliary column lifts every negative row.
    fn make_feasible(&mut self) -> bool {
        let (m, n) = (self.basic.len(), self.nonbasic.len());
        let short = (0..m).map(|i| (-self.rows[i][n].to_f64(), i)).filter(|p| p.0 > self.slop);
        let pivot = self.best(short, &self.basic).zip(auxiliary(&self.nonbasic));
        if let Some((row, column)) = pivot {
            self.rows[..m].iter_mut().for_each(|row| row[column] = 1.0.into());
            self.rows[m + 1].fill(0.0.into());
            (self.rows[m][column], self.rows[m + 1][column]) = (0.0.into(), T::from(-1.0));
            self.norms.clear();
            self.swap(row, column);
        }
        pivot.is_some()
    }

    // With `dual`, a method sees the negated transpose, which is the dual problem's dictionary.
    fn side(&self, dual: bool) -> (&[usize], &[usize]) {
        if dual { (&self.nonbasic, &self.basic) } else { (&self.basic, &self.nonbasic) }
    }

    fn get(&self, dual: bool, i: usize, j: usize) -> T {
        if dual { -self.rows[j][i] } else { self.rows[i][j] }
    }

    fn set(&mut self, dual: bool, i: usize, j: usize, v: T) {
        if dual { self.rows[j][i] = -v } else { self.rows[i][j] = v }
    }

    // The highest score; a tie goes to the first variable in shuffled order.
    fn best(&self, scores: impl Iterator<Item = (f64, usize)>, names: &[usize]) -> Option<usize> {
        let rank = |k: usize| self.seed.map_or(names[k] as u64, |seed| mix(seed, names[k]));
        scores
            .reduce(|p, q| if q.0 > p.0 || q.0 == p.0 && rank(q.1) < rank(p.1) { q } else { p })
            .map(|p| p.1)
    }

    // Harris's ratio test: the largest pivot among the rows that block first, within the slop.
    fn leaving(&self, dual: bool, rule: Rule, j: usize) -> Option<usize> {
        let (basic, nonbasic) = self.side(dual);
        let (mut rows, mut count, mut largest) = (vec![0; basic.len()], 0, 1.0f64);
        for (i, &v) in basic.iter().enumerate() {
            let rate = -self.get(dual, i, j).to_f64();
            (rows[count], largest) = (i, largest.max(rate.abs()));
            count += usize::from((rate > 0.0) & (v > 0 || !dual)); // a branch here would be a coin toss
        }
        let rows = rows[..count]
            .iter()
            .map(|&i| (self.get(dual, i, nonbasic.len()), -self.get(dual, i, j), i));
        let rows = rows.filter(|p| size(p.1) > self.slop * largest);
        let ratios = rows.clone().map(|(value, rate, _)| positive(value + self.slop.into()) / rate);
        let bound = ratios.fold(T::from(f64::MAX), |p, q| if q < p { q } else { p });
        let first = rows.filter(|p| p.0 / p.1 <= bound);
        self.best(first.map(|p| (if rule == Rule::Bland { 0.0 } else { size(p.1) }, p.2)), basic)
    }

    fn improve(&mut self, dual: bool, rule: Rule) -> Step {
        if rule == Rule::SteepestEdge && !dual && self.norms.is_empty() {
            self.norms = vec![1.0; self.nonbasic.len() + 1];
            for row in &self.rows[..self.basic.len()] {
                self.norms.iter_mut().zip(row).for_each(|(norm, &v)| *norm += square(v));
            }
        }
        let ((basic, nonbasic), slop, lifted) =
            (self.side(dual), self.slop, auxiliary(&self.basic));
        let (m, n) = (basic.len(), nonbasic.len());
        let major = |j: usize| if lifted.is_some() { self.rows[m + 1][j].to_f64() } else { 0.0 };
        let stuck = lifted.filter(|&i| self.rows[i][n].to_f64() > slop);
        let goal = m + usize::from(stuck.is_some() || (0..n).any(|j| major(j) > slop));
        let gain = |j| self.get(dual, goal, j).to_f64();
        let reach = |j, i| size(self.get(dual, i, n) / self.get(dual, i, j));
        let score = |j: usize| match rule {
            Rule::SteepestEdge => {
                square(gain(j))
                    / if dual { length(&self.rows[j][..m]) } else { self.norms[j].max(1.0) }
            }
            Rule::Bland => 0.0,
            Rule::Dantzig => gain(j),
            Rule::BestImprovement => {
                self.leaving(dual, rule, j).map_or(f64::MAX, |i| gain(j) * reach(j, i))
            }
            Rule::Random => mix(mix(self.seed.unwrap_or(0), self.pivots), j) as f64,
        };
        let (mut columns, mut count) = (vec![0; n], 0);
        for (j, &v) in nonbasic.iter().enumerate() {
            columns[count] = j;
            count += usize::from((gain(j) > slop) & (major(j) >= -slop) & (v > 0));
        }
        let entering = self.best(columns[..count].iter().map(|&j| (score(j), j)), nonbasic);
        if let Some((i, j)) = entering.and_then(|j| self.leaving(dual, rule, j)).zip(entering) {
            self.set(dual, i, n, positive(self.get(dual, i, n)));
            let (row, column) = if dual { (j, i) } else { (i, j) };
            self.swap(row, column);
            return Step::Swapped;
        }
        stuck
            .or(entering.filter(|_| dual))
            .map(Step::Infeasible)
            .or(entering.map(Step::Unbounded))
            .unwrap_or(Step::Optimal)
    }

    // Steps to a verdict, on the dual side if that is feasible. A stall brings in Bland's rule.
    fn run(&mut self, rule: Rule) -> Step {
        let (m, n) = (self.basic.len(), self.nonbasic.len());
        let dual = (0..n).all(|j| self.nonbasic[j] == 0 || self.rows[m][j].to_f64() <= self.slop);
        if !dual {
            self.make_feasible();
        }
        let (mut end, mut stalled, mut record) = (Step::Swapped, 0, None);
        while end == Step::Swapped && stalled < 100 + 3 * (m + n) {
            end = self.improve(dual, if stalled > m + n { Rule::Bland } else { rule });
            // The auxiliary variable leaves as soon as it is zero, or can fall no further.
            let mut lifted = auxiliary(&self.basic);
            if let Some(i) =
                lifted.filter(|&i| end != Step::Swapped || self.rows[i][n].to_f64() <= self.slop)
            {
                let j = self.best((0..n).map(|j| (size(self.rows[i][j]), j)), &self.nonbasic);
                self.swap(i, j.unwrap_or(0));
                lifted = None;
            }
            let value = if dual { -self.rows[m][n] } else { self.rows[m][n] };
            let now = Some((lifted.map_or(0.0, |i| -size(self.rows[i][n])), value));
            (record, stalled) = if now > record { (now, 0) } else { (record, stalled + 1) };
        }
        self.norms.clear();
        end
    }
}

#[derive(Clone)]
pub struct Simplex<'a, T: Float = f64> {
    a: Vec<Cow<'a, [T]>>,
    nonzero: Vec<u64>, // one bit an entry of a
    n: usize,
    // By variable: 0, −c and b; a power of two; whether the dictionary holds it.
    limit: Vec<T>,
    scale: Vec<f64>,
    loaded: Vec<bool>,
    pub(super) table: Dictionary<T>,
    rule: Rule,
}

impl<'a, T: Float> Simplex<'a, T> {
    pub fn new(a: &'a [impl AsRef<[T]>], b: &[T], c: &[T]) -> Self {
        Self::from_rows(a.iter().map(|row| row.as_ref().into()).collect(), b, c)
    }

    pub(super) fn from_rows(a: Vec<Cow<'a, [T]>>, b: &[T], c: &[T]) -> Self {
        let (m, n) = (a.len(), c.len());
        check_shape(m, b.len(), c);
        let limit = [&[0.0.into()], c, b].concat();
        let (scale, table) = (vec![0.0; 1 + n + m], Dictionary::new(&a[..0], &[], &[]));
        let (nonzero, rule) = (Vec::with_capacity(m * (n / 64 + 1)), Rule::SteepestEdge);
        let mut lp =
            Self { a, nonzero, n, limit, scale, loaded: vec![false; 1 + n + m], table, rule };
        lp.limit[1..=n].iter_mut().for_each(|v| *v = -*v);
        (0..m).for_each(|i| lp.survey(i));
        // The longer side starts with the tightest constraint on each variable of the other.
        let lazy =
            m.max(n) > 32 + 2 * m.min(n) || m > n.max(32) && c.iter().all(|v| v.to_f64() <= 0.0);
        let (wide, mut largest) = (n > m, vec![0.0f64; n + 1]);
        let mut tightest = vec![(f64::MAX, 0); if lazy { 1 + n + m } else { 0 }];
        for i in n + 1..=n + m {
            lp.visit(i, &[], |j, entry| {
                largest[j] = largest[j].max(size(entry) * lp.scale[i]);
                let (v, w) = if wide { (j, i) } else { (i, j) };
                let limit = lp.limit[v].to_f64();
                if lazy
                    && limit < tightest[w].0 * size(entry)
                    && (limit < 0.0 || wide != (entry.to_f64() > 0.0))
                {
                    tightest[w] = (limit / size(entry), v);
                }
            });
        }
        lp.scale.iter_mut().zip(largest).for_each(|(scale, v)| *scale = unit(v));
        tightest.iter().for_each(|p| lp.loaded[p.1] = true);
        lp.load(if lazy { lp.constraints(!wide) } else { 1..1 + n + m });
        lp.table.dense =
            lp.nonzero.iter().map(|w| w.count_ones() as usize).sum::<usize>() > 2000 + m * n / 2;
        lp.table.seed = Some(0);
        lp.rebuild();
        lp
    }

    pub fn rule(self, rule: Rule) -> Self {
        Self { rule, ..self }
    }

    pub fn shuffle(mut self, shuffle: Shuffle) -> Self {
        self.table.seed = match shuffle {
            Shuffle::Seed(seed) => Some(seed),
            Shuffle::Random => Some(RandomState::new().build_hasher().finish()),
            Shuffle::Off => None,
        };
        self
    }

    pub fn pivots(&self) -> usize {
        self.table.pivots
    }

    pub fn set_objective(&mut self, c: &[T]) {
        assert!(c.len() == self.n, "simplex: c has {} entries, not {}", c.len(), self.n);
        check_shape(0, 0, c);
        self.limit[1..].iter_mut().zip(c).for_each(|(limit, &v)| *limit = -v);
        self.table.rows[self.table.basic.len()] = self.express(0);
    }

    pub fn add_row(&mut self, row: &[T], limit: T) {
        let (i, v) = (self.a.len(), self.limit.len());
        check_shape(i + 1, i + 1, &self.limit[1..=self.n]);
        self.a.push(row.to_vec().into());
        self.limit.push(limit);
        self.scale.push(0.0);
        self.survey(i);
        self.loaded.push(self.binds(v));
        if self.loaded[v] {
            self.insert(v);
        }
    }

    pub fn solve(&mut self) -> Answer<T> {
        let (mut least, mut best) = (LOOSE * T::EPSILON, None);
        let warm = self.table.basic.iter().any(|&v| v <= self.n);
        self.table.slop = SLOP * T::EPSILON;
        for attempt in 0..12 {
            if attempt % 2 == 0 && attempt > 0 {
                self.table.dense = false;
                self.rebuild();
            }
            if attempt > 0 {
                self.refine(false, None, 2.0);
            }
            let before = self.pivots();
            let (error, answer) = loop {
                let end = self.table.run(self.rule);
                if let Some(verdict) = self.confirm(end, [2.0, 1e-6][attempt as usize % 2]) {
                    break verdict;
                }
            };
            if attempt % 2 == 1 && self.pivots() <= before + 2 {
                self.table.slop *= if attempt < 7 { 1e-3 } else { 0.0 };
            }
            if error < least {
                (least, best) = (error, Some(answer));
            }
            if least <= TIGHT * T::EPSILON * 4f64.powi(attempt) {
                break;
            }
        }
        if matches!(best, Some(Err(NoOptimum::Infeasible { .. }))) && self.forgive()
            || best.is_none() && warm
        {
            self.table.basic.clear();
            self.rebuild();
            return self.solve();
        }
        let last = |dual| self.point(dual, None).into_iter().map(positive).collect();
        best.unwrap_or_else(|| Err(NoOptimum::Uncertain(self.optimum(last(false), last(true)))))
    }

    // Zeroes each b that is a residue of rounding, such as 0.3 − (0.1 + 0.2): tiny, and of few bits.
    fn forgive(&mut self) -> bool {
        let b = &mut self.limit[self.n + 1..];
        let residue = -T::EPSILON * b.iter().map(|&v| size(v)).fold(0.0, f64::max).min(1.0);
        let rows = b
            .iter_mut()
            .zip(&self.scale[self.n + 1..])
            .filter(|p| p.0.to_f64().to_bits() << 20 == 0);
        let residues =
            rows.filter(|(v, scale)| (residue / scale.max(1.0)..0.0).contains(&v.to_f64()));
        residues.map(|p| *p.0 = 0.0.into()).count() > 0
    }

    // Refines the verdict's proof and gives its error, or loads what it violates.
    fn confirm(&mut self, end: Step, noise: f64) -> Option<(f64, Answer<T>)> {
        let (mut error, mut gap) = (0.0, Sum::new(0.0.into()));
        let mut check = |lp: &mut Self, dual, ray: Option<usize>| {
            lp.refine(dual, ray, noise)?;
            let point: Vec<T> = lp.point(dual, ray).into_iter().map(positive).collect();
            error = lp
                .slacks(dual, &point, ray, TIGHT)?
                .iter()
                .map(Sum::shortfall)
                .fold(error, f64::max);
            if ray.is_some() {
                gap = Sum::new(0.0.into());
            }
            lp.add_cost(dual, &point, &mut gap);
            Some(point)
        };
        let answer = match end {
            Step::Infeasible(i) => Err(NoOptimum::Infeasible { y: check(self, true, Some(i))? }),
            Step::Unbounded(j) => Err(NoOptimum::Unbounded {
                x: check(self, false, None)?,
                ray: check(self, false, Some(j))?,
            }),
            _ => Ok((check(self, false, None)?, check(self, true, None)?))
                .map(|(x, y)| self.optimum(x, y)),
        };
        let weak = if gap.shortfall() > MARGIN * T::EPSILON { 0.0 } else { 1.0 };
        Some((error.max(if answer.is_ok() { gap.share() } else { weak }), answer))
    }

    fn add_cost(&self, dual: bool, point: &[T], sum: &mut Sum<T>) {
        let terms = self.limit[self.constraints(!dual)].iter().zip(point);
        terms.filter(|p| size(*p.1) != 0.0).for_each(|(&limit, &v)| sum.add(limit, v));
    }

    fn optimum(&self, x: Vec<T>, y: Vec<T>) -> Optimum<T> {
        let mut cost = Sum::new(0.0.into());
        self.add_cost(false, &x, &mut cost);
        Optimum { value: T::from(0.0) - cost.value(), x, y }
    }

    // The slack variables of one side. Those of the dual side are x.
    fn constraints(&self, dual: bool) -> Range<usize> {
        if dual { 1..self.n + 1 } else { self.n + 1..self.limit.len() }
    }

    // x or y in the caller's units: at the vertex, or along a ray.
    fn point(&self, dual: bool, ray: Option<usize>) -> Vec<T> {
        let ((basic, nonbasic), range) = (self.table.side(dual), self.constraints(!dual));
        let values = (0..basic.len())
            .map(|i| (basic[i], self.table.get(dual, i, ray.unwrap_or(nonbasic.len()))));
        let mut point = vec![0.0.into(); range.len()];
        for (v, value) in
            values.chain(ray.map(|j| (nonbasic[j], 1.0.into()))).filter(|p| range.contains(&p.0))
        {
            point[v - range.start] = value * self.scale[v].into();
        }
        point
    }

    // b − a x or yᵀa − c, from the input. None if violated constraints had to be loaded.
    fn slacks(
        &mut self,
        dual: bool,
        point: &[T],
        ray: Option<usize>,
        tolerance: f64,
    ) -> Option<Vec<Sum<T>>> {
        let start =
            |&v: &T| Sum::new(if ray.is_some() && size(v).is_finite() { 0.0.into() } else { v });
        let mut sums: Vec<_> = self.limit[self.constraints(dual)].iter().map(start).collect();
        let support: Vec<_> = if dual { vec![] } else { point.chunks(64).map(bits).collect() };
        tuned::<T>(
            #[inline(always)]
            |_| {
                for (i, v) in self.constraints(false).enumerate() {
                    if !dual {
                        let mut sum = sums[i];
                        self.visit(v, &support, |j, entry| sum.add(-entry, point[j - 1]));
                        sums[i] = sum;
                    } else if size(point[i]) != 0.0 {
                        self.visit(v, &[], |j, entry| sums[j - 1].add(entry, point[i]));
                    }
                }
            },
        );
        let unloaded = self.constraints(dual).zip(&sums).filter(|p| !self.loaded[p.0]);
        let violated = unloaded.filter(|p| p.1.shortfall() > tolerance * T::EPSILON);
        let mut missing: Vec<_> =
            violated.map(|(v, s)| (s.value().to_f64() * self.scale[v], v)).collect();
        if missing.is_empty() {
            return Some(sums);
        }
        missing.sort_by(|p, q| p.0.total_cmp(&q.0));
        for &(_, v) in missing.iter().take(16 + self.n.min(self.a.len()) / if dual { 1 } else { 3 })
        {
            self.loaded[v] = true;
            if !dual {
                self.insert(v);
            }
        }
        if dual && ray.is_some() {
            self.load(1..self.n + 1);
            self.table.basic.clear();
        }
        if dual {
            self.rebuild();
        }
        None
    }

    // One round of iterative refinement. What the input's rounding could explain becomes zero.
    fn refine(&mut self, dual: bool, ray: Option<usize>, noise: f64) -> Option<()> {
        let slacks = self.slacks(dual, &self.point(dual, ray), ray, SLOP)?;
        let ((basic, nonbasic), range) = (self.table.side(dual), self.constraints(dual));
        let (line, mut errors) =
            (ray.unwrap_or(nonbasic.len()), Vec::with_capacity(nonbasic.len()));
        let slack = |v: usize| slacks[v - range.start].value() * self.scale[v].into();
        for (j, &v) in nonbasic.iter().enumerate().filter(|p| range.contains(p.1)) {
            let error = if j == line { slack(v) - 1.0.into() } else { slack(v) };
            let rounding = noise * T::EPSILON * slacks[v - range.start].size * self.scale[v];
            errors.extend((size(error) != 0.0).then(|| (j, error, rounding + 1e-6 * size(error))));
        }
        let refined = |i: usize| {
            let get = |j| self.table.get(dual, i, j);
            let old = if range.contains(&basic[i]) { slack(basic[i]) } else { get(line) };
            let (change, doubt) = errors.iter().fold((T::from(0.0), 0.0), |s, e| {
                (s.0 + get(e.0) * e.1, s.1 + size(get(e.0)) * e.2)
            });
            (i, if size(old - change) <= doubt { 0.0.into() } else { old - change })
        };
        for (i, value) in (0..basic.len()).map(refined).collect::<Vec<_>>() {
            self.table.set(dual, i, line, value);
        }
        Some(())
    }

    // Checks row i, and records its nonzeros and its scale.
    fn survey(&mut self, i: usize) {
        let (row, nonzero, v, mut largest) =
            (&self.a[i], &mut self.nonzero, self.n + 1 + i, 0.0f64);
        check_row(i, row, self.limit[v], self.n);
        tuned::<T>(
            #[inline(always)]
            |_| {
                for part in row.chunks(64) {
                    nonzero.push(bits(part))
                }
            },
        );
        self.visit(v, &[], |j, entry| largest = largest.max(size(finite(entry, i, j - 1))));
        self.scale[v] = unit(largest);
    }

    // The nonzero entries in the row of slack v, among the columns in `only` if it is given.
    #[inline(always)]
    fn visit(&self, v: usize, only: &[u64], mut visit: impl FnMut(usize, T)) {
        let (i, words) = (v - self.n - 1, (self.n + 63) / 64);
        let row: &[T] = &self.a[i];
        for k in 0..words {
            let mut bits = self.nonzero[i * words + k] & only.get(k).unwrap_or(&!0);
            while bits != 0 {
                let j = 64 * k + bits.trailing_zeros() as usize;
                visit(j + 1, row[j]);
                bits &= bits - 1;
            }
        }
    }

    // Slack v, or the objective for 0, in terms of the nonbasic variables.
    fn express(&self, v: usize) -> Vec<T> {
        let (given, down) =
            (if v == 0 { &self.limit[1..=self.n] } else { &self.a[v - self.n - 1] }, self.scale[v]);
        let scaled = |&w: &usize| {
            given.get(w.wrapping_sub(1)).map_or(0.0.into(), |&a| -a * (down * self.scale[w]).into())
        };
        let mut row: Vec<T> =
            self.table.nonbasic.iter().map(scaled).chain([self.limit[v] * down.into()]).collect();
        let basics = self.table.rows.iter().zip(&self.table.basic);
        tuned::<T>(
            #[inline(always)]
            |fma| {
                for (other, w) in basics {
                    add_multiple(fma, &mut row, scaled(w), other)
                }
            },
        );
        row
    }

    fn insert(&mut self, v: usize) {
        let row = self.express(v);
        self.table.rows.insert(self.table.basic.len(), row);
        self.table.basic.push(v);
    }

    // A huge limit usually means none, so its row waits until it is violated.
    fn binds(&self, v: usize) -> bool {
        self.limit[v].to_f64() * self.scale[v] < 1e30
    }

    fn load(&mut self, variables: Range<usize>) {
        variables.for_each(|v| self.loaded[v] |= self.binds(v));
    }

    // Writes the dictionary afresh from the input, and swaps back to the same basis.
    fn rebuild(&mut self) {
        let mut tight = vec![false; self.limit.len()];
        let wanted = mem::take(&mut self.table.basic);
        self.table.nonbasic.iter().for_each(|&v| tight[v] = v > self.n);
        self.table.nonbasic = (1..=self.n).filter(|&v| self.loaded[v]).chain([0]).collect();
        let n = self.table.nonbasic.len();
        self.table.rows = Vec::with_capacity(self.a.len() + 2);
        self.table.rows.extend([self.express(0), vec![0.0.into(); n + 1]]);
        for v in self.constraints(false) {
            if self.loaded[v] {
                self.insert(v);
            }
        }
        let d = &mut self.table;
        for j in wanted
            .iter()
            .filter_map(|v| d.nonbasic[..n - 1].binary_search(v).ok())
            .collect::<Vec<_>>()
        {
            let rows =
                (0..d.basic.len()).filter(|&i| tight[d.basic[i]]).map(|i| (size(d.rows[i][j]), i));
            if let Some(i) = d.best(rows.filter(|p| p.0 > d.slop), &d.basic) {
                d.swap(i, j);
            }
        }
    }
}

// A sum in twice the working precision, with the total size of its terms.
#[derive(Clone, Copy)]
struct Sum<T> {
    high: T,
    low: T,
    size: f64,
}

impl<T: Float> Sum<T> {
    fn new(high: T) -> Self {
        Self { high, low: 0.0.into(), size: size(high) }
    }

    #[inline(always)]
    fn add(&mut self, p: T, q: T) {
        let (term, high) = (p * q, self.high + p * q);
        let back = high - self.high;
        let low = self.low + ((self.high - (high - back)) + (term - back) + p.mul_add(q, -term));
        *self = Self { high, low, size: self.size + size(term) };
    }

    fn value(&self) -> T {
        self.high + self.low
    }

    // At most 1, which NaN also gives.
    fn share(&self) -> f64 {
        (size(self.value()) / self.size.clamp(f64::MIN_POSITIVE, f64::MAX)).min(1.0)
    }

    fn shortfall(&self) -> f64 {
        if self.value().to_f64() >= 0.0 || self.high.to_f64() > f64::MAX {
            0.0
        } else {
            self.share()
        }
    }
}

fn check_shape<T: Float>(m: usize, limits: usize, c: &[T]) {
    assert!(m == limits, "simplex: a has {} rows, but b has {}", m, limits);
    let cells = (m + 2).saturating_mul(c.len() + 2);
    assert!(
        cells <= MAX_CELLS,
        "simplex: {} rows of {} columns pass the limit of 2^28 cells",
        m,
        c.len()
    );
    (0..c.len()).for_each(|j| {
        assert!(size(c[j]).is_finite(), "simplex: c is {} in column {}", c[j].to_f64(), j)
    });
}

fn check_row<T: Float>(i: usize, row: &[T], limit: T, n: usize) {
    assert!(row.len() == n, "simplex: row {} has {} columns, but c has {}", i, row.len(), n);
    assert!(limit.to_f64() >= f64::MIN, "simplex: b is {} in row {}", limit.to_f64(), i);
}

fn finite<T: Float>(v: T, i: usize, j: usize) -> T {
    assert!(size(v).is_finite(), "simplex: a is {} in row {}, column {}", v.to_f64(), i, j);
    v
}

fn auxiliary(variables: &[usize]) -> Option<usize> {
    variables.iter().position(|&v| v == 0)
}
fn size<T: Float>(v: T) -> f64 {
    v.to_f64().abs()
}
fn square<T: Float>(v: T) -> f64 {
    v.to_f64() * v.to_f64()
}
fn positive<T: Float>(v: T) -> T {
    if v.to_f64() > 0.0 { v } else { 0.0.into() }
}

// The power of two that takes `norm` into [1, 2).
fn unit(norm: f64) -> f64 {
    if norm == 0.0 {
        1.0
    } else {
        1.0 / f64::from_bits(norm.clamp(1e-150, 1e150).to_bits() >> 52 << 52)
    }
}

fn mix(seed: u64, v: usize) -> u64 {
    (0..3).fold(seed, |h, _| (h ^ h >> 29 ^ v as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

#[inline(always)]
fn bits<T: Float>(part: &[T]) -> u64 {
    (0..part.len()).fold(0, |bits, k| bits | u64::from(size(part[k]) != 0.0) << k)
}

// Roughly 1 + |row|², in lanes that vectorise.
fn length<T: Float>(row: &[T]) -> f64 {
    let mut lanes = [0.125; 8];
    row.chunks_exact(8).for_each(|part| (0..8).for_each(|k| lanes[k] += square(part[k])));
    lanes.iter().sum()
}

#[inline(always)]
fn fused<T: Float>(fma: bool, p: T, q: T, term: T) -> T {
    if fma { p.mul_add(q, term) } else { p * q + term }
}

#[inline(always)]
fn cancel<T: Float>(old: T, new: T) -> T {
    if size(new) < CANCEL * T::EPSILON * size(old) { 0.0.into() } else { new }
}

#[inline(always)]
fn add_multiple<T: Float>(fma: bool, row: &mut [T], factor: T, other: &[T]) {
    if size(factor) != 0.0 {
        row.iter_mut().zip(other).for_each(|(v, &p)| *v = cancel(*v, fused(fma, factor, p, *v)));
    }
}

// Substitutes `solved` into K rows at a time and updates the norms. Only single rows look for cancellation.
#[inline(always)]
fn eliminate<T: Float, const K: usize>(
    fma: bool,
    rows: &mut [Vec<T>],
    column: usize,
    solved: &[T],
    norms: &mut [f64],
) {
    for block in rows.chunks_exact_mut(K).filter(|block| K > 1 || size(block[0][column]) != 0.0) {
        let (mut block, norms) = (block.iter_mut(), &mut norms[..solved.len()]);
        let mut rows = [(); K].map(|_| &mut block.next().unwrap()[..]);
        let (mut factors, mut length) = ([T::from(0.0); K], 0.0);
        for k in 0..K {
            rows[k] = &mut mem::take(&mut rows[k])[..solved.len()];
            mem::swap(&mut factors[k], &mut rows[k][column]);
            length += square(factors[k]);
        }
        norms[column] -= length;
        for j in 0..solved.len() {
            let p = solved[j];
            let mut half = 0.5 * length * p.to_f64();
            for k in 0..K {
                let (old, new) = (rows[k][j], fused(fma, factors[k], p, rows[k][j]));
                rows[k][j] = if K > 1 { new } else { cancel(old, new) };
                half = fused(fma, factors[k].to_f64(), old.to_f64(), half);
            }
            norms[j] = fused(fma, 2.0 * p.to_f64(), half, norms[j]);
        }
    }
}

// Runs `work` compiled for AVX2 and FMA if this CPU has them; judges pass no CPU flags.
#[inline(always)]
fn tuned<T: Float>(work: impl FnOnce(bool)) {
    #[cfg(target_arch = "x86_64")]
    if T::TUNED && is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
        #[target_feature(enable = "avx2,fma")]
        unsafe fn enter(work: impl FnOnce(bool)) {
            work(true)
        }
        // SAFETY: the CPU has just reported both features.
        return unsafe { enter(work) };
    }
    work(false)
}
}
