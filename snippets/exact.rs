// cp-simplex 0.1.0 (CC0-1.0)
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

// exact::maximize(&a, &b, &c) maximises c.x with a x <= b, x >= 0, for integers or exact::Ratio.
// It gives Ok(Optimum { value, x, y }) in ratios, or Err(simplex::NoOptimum::{Infeasible, Unbounded}).
#[allow(dead_code, unused_imports)]
pub mod exact {
#[macro_use]
mod operators {
// One operator for every mix of values and references, from its body on two references.
macro_rules! operator {
    ($number:ident, $name:ident $method:ident, $assign:ident $update:ident, |$p:ident, $q:ident| $body:expr) => {
        impl<Q: ::std::borrow::Borrow<$number>> $name<Q> for &$number {
            type Output = $number;
            fn $method(self, other: Q) -> $number {
                let ($p, $q): (&$number, &$number) = (self, other.borrow());
                $body
            }
        }
        impl<Q: ::std::borrow::Borrow<$number>> $name<Q> for $number {
            type Output = $number;
            fn $method(self, other: Q) -> $number {
                $name::$method(&self, other)
            }
        }
        impl<Q: ::std::borrow::Borrow<$number>> $assign<Q> for $number {
            fn $update(&mut self, other: Q) {
                *self = $name::$method(&*self, other);
            }
        }
    };
}

// Negation from its body, and what follows from Add, Ord and Display.
macro_rules! signed_number {
    ($number:ident, |$p:ident| $negated:expr) => {
        impl Neg for $number {
            type Output = $number;
            fn neg(self) -> $number {
                let $p = self;
                $negated
            }
        }
        impl Neg for &$number {
            type Output = $number;
            fn neg(self) -> $number {
                -self.clone()
            }
        }
        impl<Q: ::std::borrow::Borrow<$number>> ::std::iter::Sum<Q> for $number {
            fn sum<I: Iterator<Item = Q>>(terms: I) -> Self {
                terms.fold(Self::default(), Add::add)
            }
        }
        impl PartialOrd for $number {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }
        impl fmt::Debug for $number {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }
    };
}
}
mod confirm {
use super::{Answer, BigInt, Optimum, Ratio, eliminate};

pub fn confirm(table: &[Vec<BigInt>], rows: &[usize], columns: &[usize]) -> Option<Answer> {
    let (m, n, k) = (table.len() - 1, table[0].len() - 1, rows.len());
    let part = |&i: &usize| columns.iter().chain(&[n]).map(|&j| table[i][j].clone()).collect();
    let mut square: Vec<Vec<BigInt>> = rows.iter().chain(&[m]).map(part).collect();
    // Bareiss's elimination. Each pivot is made positive, so that a unimodular matrix skips most rows.
    let (mut origin, mut scale): (Vec<_>, _) =
        (rows.iter().map(|&i| (i, false)).collect(), BigInt::from(1));
    for j in 0..k {
        let i = (j..k).find(|&i| square[i][j].signum() != 0)?;
        square.swap(i, j);
        origin.swap(i, j);
        let (done, rest) = square.split_at_mut(j + 1);
        if done[j][j].signum() < 0 {
            done[j].iter_mut().for_each(|v| *v = -&*v);
            origin[j].1 = true;
        }
        for row in rest {
            let factor = row[j].clone();
            eliminate(&mut row[j + 1..], &factor, &done[j][j + 1..], &done[j][j], &scale);
        }
        scale = done[j][j].clone();
    }
    // Back substitution gives x, and on the transpose y, both times `scale`.
    let substitute = |entry: &dyn Fn(usize, usize) -> BigInt| {
        let mut values = vec![BigInt::default(); k];
        for i in (0..k).rev() {
            let known: BigInt = (i + 1..k).map(|j| entry(i, j) * &values[j]).sum();
            values[i] = (entry(i, k) * &scale - known) / &square[i][i];
        }
        values
    };
    let (mut x, mut y) = (vec![BigInt::default(); n], vec![BigInt::default(); m]);
    substitute(&|i, j| square[i][j].clone()).into_iter().zip(columns).for_each(|(v, &j)| x[j] = v);
    for (v, &(i, negated)) in substitute(&|i, j| square[j][i].clone()).into_iter().zip(&origin) {
        y[i] = if negated { -v } else { v };
    }
    let across = |i: usize| columns.iter().map(|&j| &table[i][j] * &x[j]).sum::<BigInt>();
    let down = |j: usize| rows.iter().map(|&i| &table[i][j] * &y[i]).sum::<BigInt>();
    let proven = x.iter().chain(&y).all(|v| v.signum() >= 0)
        && (0..m).all(|i| across(i) <= &table[i][n] * &scale)
        && (0..n).all(|j| down(j) >= &table[m][j] * &scale)
        && across(m) == down(n);
    let ratio = |v: &BigInt| Ratio::new(v.clone(), scale.clone());
    let ratios = |values: &[BigInt]| values.iter().map(ratio).collect();
    proven.then(|| Ok(Optimum { value: ratio(&across(m)), x: ratios(&x), y: ratios(&y) }))
}
}
mod integer {
use super::{ParseError, limbs};
use std::cmp::Ordering;
use std::convert::TryFrom;
use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};
use std::str::FromStr;
use std::{fmt, slice};

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct BigInt {
    negative: bool,
    small: u64,        // the magnitude, if it fits
    large: Box<[u64]>, // otherwise its limbs
}

impl BigInt {
    pub fn to_i128(&self) -> Option<i128> {
        let size =
            self.limbs().iter().rev().fold(0, |size: u128, &limb| size << 64 | u128::from(limb));
        let value = if self.negative { size.wrapping_neg() } else { size } as i128;
        (self.large.len() <= 2 && (value < 0) == self.negative).then_some(value)
    }

    pub fn signum(&self) -> i32 {
        if self.negative { -1 } else { i32::from(!self.limbs().is_empty()) }
    }

    pub fn abs(&self) -> Self {
        Self { negative: false, ..self.clone() }
    }

    pub fn pow(&self, exponent: u32) -> Self {
        (0..32 - exponent.leading_zeros()).rev().fold(1.into(), |power: Self, bit| {
            if exponent >> bit & 1 == 1 { &power * &power * self } else { &power * &power }
        })
    }

    pub(super) fn gcd(&self, other: &Self) -> Self {
        let (mut p, mut q) = (self.abs(), other.abs());
        while q.signum() != 0 {
            (q, p) = (&p % &q, q);
        }
        p
    }

    pub(super) fn bits(&self) -> i64 {
        self.limbs()
            .last()
            .map_or(0, |top| 64 * self.limbs().len() as i64 - i64::from(top.leading_zeros()))
    }

    fn limbs(&self) -> &[u64] {
        if self.small == 0 { &self.large } else { slice::from_ref(&self.small) }
    }

    fn from_limbs(negative: bool, mut large: Vec<u64>) -> Self {
        large.truncate(large.iter().rposition(|&limb| limb != 0).map_or(0, |k| k + 1));
        match large[..] {
            [] => Self::default(),
            [small] => Self { negative, small, ..Self::default() },
            _ => Self { negative, small: 0, large: large.into() },
        }
    }

    fn from_size(negative: bool, size: u128) -> Self {
        match u64::try_from(size) {
            Ok(small) => Self { negative: negative && small != 0, small, ..Self::default() },
            Err(_) => Self { negative, small: 0, large: [size as u64, (size >> 64) as u64].into() },
        }
    }

    fn both_small(&self, other: &Self) -> bool {
        self.large.is_empty() && other.large.is_empty()
    }

    // self + |other| with the given sign.
    fn plus(&self, other: &Self, negative: bool) -> Self {
        let signed =
            |negative, small| if negative { -i128::from(small) } else { i128::from(small) };
        let (p, q, subtract) = (self.limbs(), other.limbs(), self.negative != negative);
        if self.both_small(other) {
            (signed(self.negative, self.small) + signed(negative, other.small)).into()
        } else if limbs::compare(p, q) == Ordering::Less {
            Self::from_limbs(negative, limbs::add(q, p, subtract))
        } else {
            Self::from_limbs(self.negative, limbs::add(p, q, subtract))
        }
    }

    fn times(&self, other: &Self) -> Self {
        let negative = self.negative != other.negative;
        if self.both_small(other) {
            return Self::from_size(negative, u128::from(self.small) * u128::from(other.small));
        }
        Self::from_limbs(negative, limbs::multiply(self.limbs(), other.limbs()))
    }

    pub(super) fn divide(&self, other: &Self) -> (Self, Self) {
        assert!(other.signum() != 0, "exact: division by zero");
        let negative = self.negative != other.negative;
        if self.both_small(other) {
            let (quotient, rest) = (self.small / other.small, self.small % other.small);
            return (
                Self::from_size(negative, quotient.into()),
                Self::from_size(self.negative, rest.into()),
            );
        }
        let (quotient, rest) = limbs::divide(self.limbs(), other.limbs());
        (Self::from_limbs(negative, quotient), Self::from_limbs(self.negative, rest))
    }
}

operator!(BigInt, Add add, AddAssign add_assign, |p, q| p.plus(q, q.negative));
operator!(BigInt, Sub sub, SubAssign sub_assign, |p, q| p.plus(q, !q.negative));
operator!(BigInt, Mul mul, MulAssign mul_assign, |p, q| p.times(q));
operator!(BigInt, Div div, DivAssign div_assign, |p, q| p.divide(q).0);
operator!(BigInt, Rem rem, RemAssign rem_assign, |p, q| p.divide(q).1);
signed_number!(BigInt, |p| BigInt { negative: p.signum() > 0, ..p });

impl From<u128> for BigInt {
    fn from(v: u128) -> Self {
        Self::from_size(false, v)
    }
}

macro_rules! from_integers {
	($($integer:ty)*) => {$(
		impl From<$integer> for BigInt {
			fn from(v: $integer) -> Self {
				Self::from_size((v as i128) < 0, (v as i128).unsigned_abs())
			}
		}
	)*};
}
from_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 usize);

impl Ord for BigInt {
    fn cmp(&self, other: &Self) -> Ordering {
        let (p, q) = if self.negative { (other, self) } else { (self, other) };
        other.negative.cmp(&self.negative).then_with(|| limbs::compare(p.limbs(), q.limbs()))
    }
}

impl FromStr for BigInt {
    type Err = ParseError;
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let digits = text.strip_prefix(&['+', '-'][..]).unwrap_or(text).as_bytes();
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            return Err(ParseError::new(text, "is not an integer"));
        }
        let size = digits.chunks(19).fold(Self::default(), |size, part| {
            let value = part.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'));
            size * Self::from(10u64.pow(part.len() as u32)) + Self::from(value)
        });
        Ok(if text.starts_with('-') { -size } else { size })
    }
}

impl fmt::Display for BigInt {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (mut rest, mut parts) = (self.abs(), vec![]);
        while !rest.large.is_empty() {
            let (quotient, part) = rest.divide(&10u64.pow(19).into());
            parts.push(format!("{:019}", part.small));
            rest = quotient;
        }
        parts.push(rest.small.to_string());
        parts.reverse();
        f.pad_integral(!self.negative, "", &parts.concat())
    }
}
}
mod limbs {
use std::cmp::Ordering;

pub fn compare(p: &[u64], q: &[u64]) -> Ordering {
    p.len().cmp(&q.len()).then_with(|| p.iter().rev().cmp(q.iter().rev()))
}

// total += p × factor, over p's length. Returns the carry.
fn add_multiple(total: &mut [u64], p: &[u64], factor: u64) -> u64 {
    total.iter_mut().zip(p).fold(0, |carry, (limb, &v)| {
        let sum = u128::from(v) * u128::from(factor) + u128::from(*limb) + u128::from(carry);
        *limb = sum as u64;
        (sum >> 64) as u64
    })
}

// total −= p × factor, over p's length. Returns the borrow.
fn subtract_multiple(total: &mut [u64], p: &[u64], factor: u64) -> u64 {
    total.iter_mut().zip(p).fold(0, |borrow, (limb, &v)| {
        let product = u128::from(v) * u128::from(factor) + u128::from(borrow);
        let (rest, under) = limb.overflowing_sub(product as u64);
        *limb = rest;
        (product >> 64) as u64 + u64::from(under)
    })
}

pub fn add(large: &[u64], small: &[u64], subtract: bool) -> Vec<u64> {
    let mut total = [large, &[0]].concat();
    let mut carry = if subtract {
        subtract_multiple(&mut total, small, 1)
    } else {
        add_multiple(&mut total, small, 1)
    };
    for limb in &mut total[small.len()..] {
        let (next, over) =
            if subtract { limb.overflowing_sub(carry) } else { limb.overflowing_add(carry) };
        (*limb, carry) = (next, u64::from(over));
    }
    total
}

pub fn multiply(p: &[u64], q: &[u64]) -> Vec<u64> {
    let mut product = vec![0; p.len() + q.len()];
    for (k, &factor) in q.iter().enumerate() {
        product[k + p.len()] = add_multiple(&mut product[k..], p, factor);
    }
    product
}

pub fn divide(p: &[u64], q: &[u64]) -> (Vec<u64>, Vec<u64>) {
    let n = q.len();
    // The two limbs that end at k, shifted so that q's top bit is set. A digit guessed from them is at most 2 high.
    let top = |v: &[u64], k: usize| {
        let limb = |back: usize| u128::from(k.checked_sub(back).map_or(0, |k| v[k]));
        let shift = q[n - 1].leading_zeros();
        (limb(0) << 64 | limb(1)) << shift | limb(2) << shift >> 64
    };
    let (mut rest, lead) = ([p, &[0]].concat(), top(q, n - 1) >> 64);
    let mut quotient = vec![0; rest.len().saturating_sub(n)];
    for k in (0..quotient.len()).rev() {
        let mut digit = (top(&rest, k + n) / lead).min(u64::MAX.into()) as u64;
        let mut head =
            i128::from(rest[k + n]) - i128::from(subtract_multiple(&mut rest[k..], q, digit));
        while head < 0 {
            digit -= 1;
            head += i128::from(add_multiple(&mut rest[k..], q, 1));
        }
        (quotient[k], rest[k + n]) = (digit, 0);
    }
    (quotient, rest)
}
}
mod ratio {
use super::{BigInt, ParseError};
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::str::FromStr;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Ratio {
    p: BigInt,
    q: BigInt, // positive
}

impl Ratio {
    pub fn new(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> Self {
        let (p, q): (BigInt, BigInt) = (numerator.into(), denominator.into());
        assert!(q.signum() != 0, "exact: division by zero");
        let common = if q.signum() < 0 { -p.gcd(&q) } else { p.gcd(&q) };
        Self { p: p / &common, q: q / &common }
    }

    pub fn numerator(&self) -> &BigInt {
        &self.p
    }

    pub fn denominator(&self) -> &BigInt {
        &self.q
    }

    pub fn abs(&self) -> Self {
        Self { p: self.p.abs(), q: self.q.clone() }
    }

    pub fn floor(&self) -> BigInt {
        let (quotient, rest) = self.p.divide(&self.q);
        quotient - BigInt::from(i32::from(rest.signum() < 0))
    }

    pub fn ceil(&self) -> BigInt {
        -(-self).floor()
    }

    pub fn to_f64(&self) -> f64 {
        quotient_f64(&self.p, &self.q)
    }

    pub fn modulo(&self, modulus: u64) -> Option<u64> {
        let m = i128::from(modulus);
        let residue = |v: &BigInt| (v % BigInt::from(m)).to_i128().map(|v| v.rem_euclid(m));
        // Euclid's algorithm, keeping each remainder as a multiple of q.
        let (mut old, mut new) = ((m, 0), (residue(&self.q)?, 1));
        while new.0 != 0 {
            (old, new) = (new, (old.0 % new.0, old.1 - old.0 / new.0 * new.1));
        }
        residue(&(&self.p * BigInt::from(old.1))).filter(|_| old.0 == 1).map(|v| v as u64)
    }
}

pub(super) fn quotient_f64(p: &BigInt, q: &BigInt) -> f64 {
    if p.bits().max(q.bits()) <= 53 {
        return p.to_i128().unwrap_or(0) as f64 / q.to_i128().unwrap_or(1) as f64;
    }
    // Take 55 or 56 bits, fewer for a subnormal, and let the last one stand for any remainder.
    let shift = (55 + q.bits() - p.bits()).min(1076);
    let power = |bits: i64| BigInt::from(2).pow(bits.max(0) as u32);
    let (quotient, rest) = (p.abs() * power(shift)).divide(&(q * power(-shift)));
    let bits = quotient.to_i128().unwrap_or(0) | i128::from(rest.signum());
    let spare = (quotient.bits() - 53).max(2);
    let rounded = (bits + (1 << (spare - 1)) - 1 + (bits >> spare & 1)) >> spare;
    let exponent = (spare - shift).min(2000) as i32;
    f64::from(p.signum())
        * rounded as f64
        * 2f64.powi(exponent / 2)
        * 2f64.powi(exponent - exponent / 2)
}

operator!(Ratio, Add add, AddAssign add_assign, |u, v| Ratio::new(&u.p * &v.q + &v.p * &u.q, &u.q * &v.q));
operator!(Ratio, Sub sub, SubAssign sub_assign, |u, v| Ratio::new(&u.p * &v.q - &v.p * &u.q, &u.q * &v.q));
operator!(Ratio, Mul mul, MulAssign mul_assign, |u, v| Ratio::new(&u.p * &v.p, &u.q * &v.q));
operator!(Ratio, Div div, DivAssign div_assign, |u, v| Ratio::new(&u.p * &v.q, &u.q * &v.p));
signed_number!(Ratio, |u| Ratio { p: -u.p, q: u.q });

impl<T: Into<BigInt>> From<T> for Ratio {
    fn from(integer: T) -> Self {
        Self { p: integer.into(), q: 1.into() }
    }
}

impl Default for Ratio {
    fn default() -> Self {
        0.into()
    }
}

impl Ord for Ratio {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.p * &other.q).cmp(&(&other.p * &self.q))
    }
}

impl FromStr for Ratio {
    type Err = ParseError;
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let invalid = || ParseError::new(text, "is not an integer, a decimal or p/q");
        let integer = |part: &str| part.parse::<BigInt>().map_err(|_| invalid());
        if let Some((p, q)) = text.split_once('/') {
            let (p, q) = (integer(p)?, integer(q)?);
            return if q.signum() == 0 {
                Err(ParseError::new(text, "divides by zero"))
            } else {
                Ok(Self::new(p, q))
            };
        }
        let (mantissa, exponent) = text.split_once(&['e', 'E'][..]).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        if fraction.starts_with(&['+', '-'][..]) {
            return Err(invalid());
        }
        let digits = integer(&[whole, fraction].concat())?;
        let exponent = integer(exponent)?.to_i128().filter(|v| v.unsigned_abs() <= 100_000);
        let shift = exponent.ok_or_else(|| ParseError::new(text, "has an exponent past 100000"))?
            - fraction.len() as i128;
        let power = |places: i128| BigInt::from(10).pow(places.max(0) as u32);
        Ok(Self::new(digits * power(shift), power(-shift)))
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let text = match f.precision() {
            None if self.q.bits() == 1 => self.p.abs().to_string(),
            None => format!("{}/{}", self.p.abs(), self.q),
            Some(places) => {
                let doubled = self.p.abs() * BigInt::from(10).pow(places as u32) * BigInt::from(2);
                let digits =
                    format!("{:01$}", (doubled + &self.q) / (&self.q + &self.q), places + 1);
                let (whole, fraction) = digits.split_at(digits.len() - places);
                [whole, if places == 0 { "" } else { "." }, fraction].concat()
            }
        };
        f.pad_integral(self.p.signum() >= 0 || text.bytes().all(|digit| digit <= b'0'), "", &text)
    }
}
}
mod repair {
use super::{Answer, BigInt, NoOptimum, Optimum, Ratio, eliminate};
use std::mem;
use std::ops::Range;

// scale × basic[i] = rows[i] · (nonbasic, 1). Variables below n are x; objectives are the last rows.
struct Dictionary {
    rows: Vec<Vec<BigInt>>,
    scale: BigInt,
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
}

pub fn repair(mut table: Vec<Vec<BigInt>>, rows: &[usize], columns: &[usize]) -> Answer {
    let (m, n) = (table.len() - 1, table[0].len() - 1);
    table[..m].iter_mut().flat_map(|row| &mut row[..n]).for_each(|v| *v = -&*v);
    let mut d = Dictionary {
        rows: table,
        scale: 1.into(),
        basic: (n..n + m).collect(),
        nonbasic: (0..n).collect(),
    };
    for &j in columns {
        if let Some(&i) = rows.iter().find(|&&i| d.basic[i] >= n && d.rows[i][j].signum() != 0) {
            d.swap(i, j);
        }
    }
    // Dual steps reach a feasible point. They need costs that are not positive, so borrow some if need be.
    if d.rows[m][..n].iter().any(|v| v.signum() > 0) {
        d.rows.push(vec![-&d.scale; n + 1]);
    }
    if let Some(i) = d.run(true) {
        return Err(NoOptimum::Infeasible { y: d.point(true, i, n..n + m) });
    }
    d.rows.truncate(m + 1);
    let (ray, x) = (d.run(false), d.point(false, n, 0..n));
    match ray {
        Some(j) => Err(NoOptimum::Unbounded { x, ray: d.point(false, j, 0..n) }),
        None => Ok(Optimum {
            value: Ratio::new(d.get(false, m, n), d.scale.clone()),
            x,
            y: d.point(true, m, n..n + m),
        }),
    }
}

impl Dictionary {
    // With `dual`, a method sees the negated transpose.
    fn side(&self, dual: bool) -> (&[usize], &[usize]) {
        if dual { (&self.nonbasic, &self.basic) } else { (&self.basic, &self.nonbasic) }
    }

    fn get(&self, dual: bool, i: usize, j: usize) -> BigInt {
        if dual { -&self.rows[j][i] } else { self.rows[i][j].clone() }
    }

    fn swap(&mut self, row: usize, column: usize) {
        let mut solved = mem::take(&mut self.rows[row]);
        let pivot = mem::replace(&mut solved[column], -&self.scale);
        if pivot.signum() > 0 {
            solved.iter_mut().for_each(|v| *v = -&*v);
        }
        for other in self.rows.iter_mut().filter(|other| !other.is_empty()) {
            let factor = -mem::take(&mut other[column]);
            eliminate(other, &factor, &solved, &pivot.abs(), &self.scale);
        }
        (self.rows[row], self.scale) = (solved, pivot.abs());
        mem::swap(&mut self.basic[row], &mut self.nonbasic[column]);
    }

    // Steps to the optimum, or returns the line that nothing blocks. Bland's rule follows each step without gain.
    fn run(&mut self, dual: bool) -> Option<usize> {
        let mut stalled = false;
        loop {
            let (basic, nonbasic) = self.side(dual);
            let constant = if dual { self.rows.len() - 1 } else { nonbasic.len() };
            let gains = (0..nonbasic.len())
                .map(|j| (self.get(dual, basic.len(), j), j))
                .filter(|p| p.0.signum() > 0);
            let j = if stalled { gains.min_by_key(|p| nonbasic[p.1]) } else { gains.max() }?.1;
            let blocking =
                (0..basic.len()).map(|i| (self.get(dual, i, constant), -self.get(dual, i, j), i));
            let first = blocking
                .filter(|p| p.1.signum() > 0)
                .min_by(|p, q| (&p.0 * &q.1, basic[p.2]).cmp(&(&q.0 * &p.1, basic[q.2])));
            match first {
                None => return Some(j),
                Some((value, _, i)) => {
                    stalled = value.signum() == 0;
                    if dual { self.swap(j, i) } else { self.swap(i, j) }
                }
            }
        }
    }

    // The variables in `range`: at the vertex if `line` is the constants, or else along that line's ray.
    fn point(&self, dual: bool, line: usize, range: Range<usize>) -> Vec<Ratio> {
        let (basic, nonbasic) = self.side(dual);
        let values = basic.iter().enumerate().map(|(i, v)| (v, self.get(dual, i, line)));
        let mut point = vec![Ratio::default(); range.len()];
        for (v, value) in values.chain(nonbasic.get(line).map(|v| (v, self.scale.clone()))) {
            if range.contains(v) {
                point[v - range.start] = Ratio::new(value, self.scale.clone());
            }
        }
        point
    }
}
}

pub use self::integer::BigInt;
pub use self::ratio::Ratio;
use super::simplex::{NoOptimum, Optimum, Simplex};
use std::{error, fmt};

type Answer = Result<Optimum<Ratio>, NoOptimum<Ratio>>;

#[derive(Clone, Debug, PartialEq)]
pub struct ParseError(String);

impl ParseError {
    fn new(text: &str, fault: &str) -> Self {
        Self(format!("{:?} {}", text, fault))
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl error::Error for ParseError {}

pub fn maximize<T: Clone + Into<Ratio>>(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) -> Answer {
    let (m, n) = (a.len(), c.len());
    assert!(m == b.len(), "exact: a has {} rows, but b has {}", m, b.len());
    let mut lines = vec![];
    for (i, row) in a.iter().map(AsRef::as_ref).enumerate() {
        assert!(row.len() == n, "exact: row {} has {} columns, but c has {}", i, row.len(), n);
        lines.push(clear_denominators(row, b[i].clone().into()));
    }
    lines.push(clear_denominators(c, Ratio::default()));
    let (table, factors): (Vec<_>, Vec<_>) = lines.into_iter().unzip();
    let (rows, columns, optimal) = guess_basis(&table);
    let confirmed = if optimal { confirm::confirm(&table, &rows, &columns) } else { None };
    let mut answer = confirmed.unwrap_or_else(|| repair::repair(table, &rows, &columns));
    if let Ok(Optimum { y, .. }) | Err(NoOptimum::Infeasible { y }) = &mut answer {
        let weights = y.iter_mut().zip(&factors).filter(|p| *p.1 != factors[m]);
        weights.for_each(|(v, factor)| *v *= factor / &factors[m]);
    }
    answer.map(|best| Optimum { value: best.value / &factors[m], ..best })
}

// The row and its limit as integers, and the factor that made them so.
fn clear_denominators<T: Clone + Into<Ratio>>(row: &[T], limit: Ratio) -> (Vec<BigInt>, Ratio) {
    let row: Vec<Ratio> = row.iter().cloned().map(Into::into).chain([limit]).collect();
    let denominators = row.iter().map(Ratio::denominator).filter(|q| q.bits() > 1);
    let factor = denominators.fold(BigInt::from(1), |factor, q| q / q.gcd(&factor) * factor);
    (row.iter().map(|v| &factor / v.denominator() * v.numerator()).collect(), factor.into())
}

// The tight rows and basic columns on which floats end, and whether they may be optimal.
fn guess_basis(table: &[Vec<BigInt>]) -> (Vec<usize>, Vec<usize>, bool) {
    let (m, n) = (table.len() - 1, table[0].len() - 1);
    let floats = |row: &Vec<BigInt>| {
        let unit =
            BigInt::from(2).pow(row[..n].iter().map(|v| v.bits() - 53).fold(0, i64::max) as u32);
        row.iter().map(|v| ratio::quotient_f64(v, &unit).clamp(-1e100, 1e100)).collect()
    };
    let mut a: Vec<Vec<f64>> = table.iter().map(floats).collect();
    let b: Vec<f64> = a.iter_mut().filter_map(Vec::pop).collect();
    let mut lp = Simplex::new(&a[..m], &b[..m], &a[m]);
    let optimal = matches!(lp.solve(), Ok(_) | Err(NoOptimum::Uncertain(_)));
    let (basic, nonbasic) = lp.table.variables();
    let rows: Vec<_> = nonbasic.iter().filter_map(|v| v.checked_sub(n + 1)).collect();
    let columns: Vec<_> = basic.iter().filter(|v| (1..=n).contains(v)).map(|v| v - 1).collect();
    let square = rows.len() == columns.len();
    (rows, columns, optimal && square)
}

// row = (row × pivot − factor × other) / previous. The results are minors of the input, so the division is exact.
fn eliminate(
    row: &mut [BigInt],
    factor: &BigInt,
    other: &[BigInt],
    pivot: &BigInt,
    previous: &BigInt,
) {
    let same = pivot == previous;
    if factor.signum() != 0 || !same {
        for (v, p) in
            row.iter_mut().zip(other).filter(|(v, p)| p.signum() != 0 || !same && v.signum() != 0)
        {
            *v = (&*v * pivot - factor * p) / previous;
        }
    }
}
}
