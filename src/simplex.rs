//! Linear programming: maximise `c·x` subject to `a x ≤ b`, `x ≥ 0`.
//!
//! ```
//! use cp_simplex::simplex;
//!
//! // max x + y with 2x + y ≤ 6 and −x + 2y ≤ 3
//! let best = simplex::maximize(&[[2.0, 1.0], [-1.0, 2.0]], &[6.0, 3.0], &[1.0, 1.0]).unwrap();
//! assert_eq!((best.value, best.x), (4.2, vec![1.8, 2.4]));
//! ```
//!
//! # The method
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
//! non-negative. One loop does the rest: take a column that improves the objective, and swap it with
//! the row that reaches zero first. If no row does, the problem is unbounded. If no column improves,
//! it is solved, or infeasible when the auxiliary variable is still above zero.
//!
//! [`Simplex`] drives that loop. It scales rows and columns by powers of two, and hands over to
//! Bland's rule when the objective stalls. Of a tall or wide problem it loads only the rows or columns
//! that the current answer violates. When no cost is positive it takes the same steps on the dual
//! side, which is also how it continues after [`add_row`](Simplex::add_row).
//!
//! # What the check guarantees
//!
//! Every verdict comes with a proof, which is tested against the caller's own `a`, `b` and `c`, with
//! `f64` sums taken in twice the working precision. The *size* of a sum is the total of its terms' absolute
//! values. The tolerance `τ` is `4e6 × T::EPSILON`, under 1e-9 for `f64`.
//!
//! | Verdict | Holds exactly | Holds within `τ` of each sum's size |
//! |---|---|---|
//! | optimal | `x ≥ 0`, `y ≥ 0` | `a x ≤ b`, `yᵀa ≥ c`, `c·x = y·b` |
//! | infeasible | `y ≥ 0`; `y·b < 0` by over `200 × T::EPSILON` of its size | `yᵀa ≥ 0` |
//! | unbounded | `x ≥ 0`, `ray ≥ 0`; `c·ray > 0` by the same margin | `a x ≤ b`, `a ray ≤ 0` |
//!
//! The solver aims at `4 × T::EPSILON`, and tries up to twelve times, refining and rebuilding the
//! dictionary from the input, before it settles for `τ`. Beyond `τ` the result is
//! [`NoOptimum::Uncertain`].
//!
//! One allowance is absolute. If the problem would be infeasible, a negative `b` counts as zero when it
//! looks like what `0.3 - (0.1 + 0.2)` leaves behind: at most nine significant bits, and a size below
//! `T::EPSILON × min(1, the largest |b|, the row's largest entry)`.
//!
//! So an answer is right for data that differ from yours by the share `τ`, entry by entry. The check
//! cannot tell whether so small a change moves the answer far, as it does when rows are almost
//! parallel or the problem is barely feasible. Nor can it restore digits lost before the call: `f64`
//! holds integers only up to 2^53. For those cases there are the modules `wide` and `exact`. Only `exact`
//! helps when data span hundreds of orders of magnitude, since the check cannot see a product underflow.
//!
//! # Recipes
//!
//! An **equality** is two rows. A **minimisation** negates `c` and the value. A **free variable** is
//! the difference of two columns. The module `model` does all three for you.
//!
//! ```
//! # use cp_simplex::simplex;
//! // min 2x + z with x + z = 1, x ≤ 3 and z ≤ 5, where x = p − q is free. Columns: p, q, z.
//! let a = [[1.0, -1.0, 1.0], [-1.0, 1.0, -1.0], [1.0, -1.0, 0.0], [0.0, 0.0, 1.0]];
//! let best = simplex::maximize(&a, &[1.0, -1.0, 3.0, 5.0], &[-2.0, 2.0, -1.0]).unwrap();
//! assert_eq!((-best.value, best.x[0] - best.x[1]), (-3.0, -4.0));
//! ```
//!
//! In a **zero-sum game** with positive payoffs to the row player, `x` is the column player's
//! strategy and the duals are the row player's, both divided by the game's value.
//!
//! ```
//! # use cp_simplex::simplex;
//! let best = simplex::maximize(&[[4.0, 1.0], [2.0, 3.0]], &[1.0; 2], &[1.0; 2]).unwrap();
//! let value = 1.0 / best.value;
//! let rows: Vec<f64> = best.y.iter().map(|y| y * value).collect();
//! assert_eq!(format!("{value:.2} {rows:.2?}"), "2.50 [0.25, 0.75]");
//! ```
//!
//! **Cutting planes** add only the rows that matter, and each solve continues from the last.
//!
//! ```
//! # use cp_simplex::simplex::Simplex;
//! // max 3x + 4y inside the unit circle
//! let mut lp = Simplex::new(&[[1.0, 0.0], [0.0, 1.0]], &[1.0, 1.0], &[3.0, 4.0]);
//! let best = loop {
//!     let best = lp.solve().unwrap();
//!     let radius = f64::hypot(best.x[0], best.x[1]);
//!     if radius < 1.0 + 1e-9 {
//!         break best;
//!     }
//!     lp.add_row(&best.x, radius); // the tangent that cuts this point off
//! };
//! assert!((best.value - 5.0).abs() < 1e-8);
//! ```

#[path = "simplex/auxiliary.rs"]
#[allow(dead_code, unused_imports)]
mod auxiliary;
#[path = "simplex/basis.rs"]
#[allow(dead_code, unused_imports)]
mod basis;
#[path = "simplex/dual.rs"]
#[allow(dead_code, unused_imports)]
mod dual;
#[path = "simplex/engine.rs"]
#[allow(dead_code, unused_imports)]
mod engine;
#[path = "simplex/loading.rs"]
#[allow(dead_code, unused_imports)]
mod loading;
#[path = "simplex/matrix.rs"]
#[allow(dead_code, unused_imports)]
mod matrix;
#[path = "simplex/pricing.rs"]
#[allow(dead_code, unused_imports)]
mod pricing;
#[path = "simplex/primal.rs"]
#[allow(dead_code, unused_imports)]
mod primal;
#[path = "simplex/ratio.rs"]
#[allow(dead_code, unused_imports)]
mod ratio;
#[path = "simplex/scaling.rs"]
#[allow(dead_code, unused_imports)]
mod scaling;
#[path = "simplex/tableau.rs"]
#[allow(dead_code, unused_imports)]
mod tableau;
#[path = "simplex/waiting.rs"]
#[allow(dead_code, unused_imports)]
mod waiting;
#[path = "simplex/walk.rs"]
#[allow(dead_code, unused_imports)]
mod walk;
#[allow(unused_imports)]
pub(crate) use self::engine::Engine;
fn knob(name: &str, default: f64) -> f64 {
    thread_local! { static ALL: Vec<(String, f64)> = std::env::vars().filter_map(|(k, v)| Some((k.strip_prefix("K_")?.to_string(), v.parse().ok()?))).collect(); }
    ALL.with(|all| all.iter().find(|p| p.0 == name).map_or(default, |p| p.1))
}
use super::dictionary::Answer;
pub use super::dictionary::{
    Dictionary, Float, MAX_CELLS, NoOptimum, Optimum, Rule, Shuffle, Step,
};
use std::borrow::Cow;
use std::collections::hash_map::RandomState;
use std::hash::{BuildHasher, Hasher};
use std::mem;
use std::ops::Range;

// Tolerances, in units of T::EPSILON.
const CANCEL: f64 = 5e4; // a sum this far below its terms is zero
const SLOP: f64 = 5e6; // the first attempt ignores smaller entries
const TIGHT: f64 = 4.0; // an answer with this error is returned at once
const LOOSE: f64 = 4e6; // an answer with more is never returned
const MARGIN: f64 = 200.0; // a ray must gain this share of its terms

/// Maximises `c·x` subject to `a x ≤ b`, `x ≥ 0`, and checks the answer.
///
/// # Constraints
/// `a` has `b.len()` rows of `c.len()` entries; either count may be zero. Every number is finite, except
/// that a `b` of +∞ switches its row off. `(rows + 2) × (columns + 2)` is at most [`MAX_CELLS`].
///
/// # Panics
/// If a constraint is broken. The message names the row and column.
///
/// # Complexity
/// O(rows × columns) memory and time a pivot. Pivots usually number a few times the shorter side.
///
/// # Example
/// ```
/// use cp_simplex::simplex::{maximize, NoOptimum};
///
/// assert_eq!(maximize(&[[2.0]], &[3.0], &[4.0]).unwrap().value, 6.0);
/// assert!(matches!(maximize(&[[2.0]], &[-3.0], &[4.0]), Err(NoOptimum::Infeasible { .. })));
/// ```
pub fn maximize<T: Float>(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) -> Answer<T> {
    Simplex::new(a, b, c).solve()
}

/// The dual problem in the same form: `(−aᵀ, −c, −b)`. Its maximum is minus the primal's.
///
/// A row whose `b` is +∞ becomes a column of zeros. Constraints and panics are those of [`maximize`].
///
/// ```
/// use cp_simplex::simplex::{dual, maximize};
///
/// let (a, b, c) = dual(&[[2.0]], &[3.0], &[4.0]);
/// assert_eq!(maximize(&a, &b, &c).unwrap().value, -6.0);
/// ```
pub fn dual<T: Float>(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) -> (Vec<Vec<T>>, Vec<T>, Vec<T>) {
    Simplex::new(a, b, c); // validates
    let kept = |i: usize, v: T| if size(b[i]) < f64::INFINITY { -v } else { 0.0.into() };
    let column = |j: usize| a.iter().enumerate().map(|(i, row)| kept(i, row.as_ref()[j])).collect();
    let limits = c.iter().map(|&v| -v).collect();
    ((0..c.len()).map(column).collect(), limits, (0..b.len()).map(|i| kept(i, b[i])).collect())
}

#[derive(Clone, Debug)]
pub(crate) struct Table<T = f64> {
    // Variable 0 is auxiliary, 1..=n are x, then come the slacks.
    // basic[i] = rows[i] · (nonbasic, 1); the last two rows are the objective.
    rows: Vec<Vec<T>>,
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
    norms: Vec<f64>, // squared edge lengths, kept only for steepest edge
    /// Entries and costs that are no larger count as zero.
    slop: f64,
    /// Whether to update four rows at a time, and not skip those that the swap leaves alone.
    dense: bool,
    seed: Option<u64>,
    pivots: usize,
}

#[allow(dead_code)]
impl<T: Float> Table<T> {
    /// The dictionary whose basic variables are the slacks. Constraints and panics are those of [`maximize`].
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

    /// The matrix: a row for each basic variable, the objective, then the auxiliary objective. A row has
    /// an entry for each nonbasic variable, then its constant.
    pub fn rows(&self) -> &[Vec<T>] {
        &self.rows
    }

    /// The variable of each row and of each column: `(basic, nonbasic)`.
    pub fn variables(&self) -> (&[usize], &[usize]) {
        (&self.basic, &self.nonbasic)
    }

    /// Exchanges the basic variable of `row` with the nonbasic variable of `column`, in O(rows × columns).
    ///
    /// # Panics
    /// If that entry is zero, or lies outside the variables' rows and columns.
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

    /// Makes one swap by `rule`, or reports the verdict.
    ///
    /// If a constant is negative, the swap brings in the auxiliary variable. While that is basic, swaps of
    /// your own must keep the constants non-negative.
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

/// The solver behind [`maximize`], with its options, and able to continue after a change.
///
/// It borrows `a` to check answers against, so that the dictionary is the only large allocation.
///
/// ```
/// use cp_simplex::simplex::{Rule, Shuffle, Simplex};
///
/// let mut lp = Simplex::new(&[[1.0, 1.0]], &[4.0], &[2.0, 1.0]).rule(Rule::Bland).shuffle(Shuffle::Off);
/// assert_eq!(lp.solve().unwrap().value, 8.0);
/// lp.add_row(&[1.0, 0.0], 1.0);
/// assert_eq!(lp.solve().unwrap().x, [1.0, 3.0]);
/// ```
#[derive(Clone)]
pub struct Simplex<'a, T: Float = f64> {
    a: Vec<Cow<'a, [T]>>,
    nonzero: Vec<u64>, // one bit an entry of a
    n: usize,
    // By variable: 0, −c and b; a power of two; whether the dictionary holds it.
    limit: Vec<T>,
    scale: Vec<f64>,
    loaded: Vec<bool>,
    pub(super) table: Table<T>,
    rule: Rule,
}

impl<'a, T: Float> Simplex<'a, T> {
    /// Prepares the problem. Constraints and panics are those of [`maximize`].
    pub fn new(a: &'a [impl AsRef<[T]>], b: &[T], c: &[T]) -> Self {
        Self::from_rows(a.iter().map(|row| row.as_ref().into()).collect(), b, c)
    }

    pub(super) fn from_rows(a: Vec<Cow<'a, [T]>>, b: &[T], c: &[T]) -> Self {
        let (m, n) = (a.len(), c.len());
        check_shape(m, b.len(), c);
        let limit = [&[0.0.into()], c, b].concat();
        let (scale, table) = (vec![0.0; 1 + n + m], Table::new(&a[..0], &[], &[]));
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

    /// Sets the pivot rule.
    pub fn rule(self, rule: Rule) -> Self {
        Self { rule, ..self }
    }

    /// Sets the order that breaks ties and that Bland's rule follows. Results keep the caller's order.
    pub fn shuffle(mut self, shuffle: Shuffle) -> Self {
        self.table.seed = match shuffle {
            Shuffle::Seed(seed) => Some(seed),
            Shuffle::Random => Some(RandomState::new().build_hasher().finish()),
            Shuffle::Off => None,
        };
        self
    }

    /// The number of swaps made so far, over all solves.
    pub fn pivots(&self) -> usize {
        self.table.pivots
    }

    /// Replaces `c`. The next solve continues from the last basis, whatever its outcome was.
    ///
    /// # Panics
    /// If `c` has another length than before, or an entry that is not finite.
    pub fn set_objective(&mut self, c: &[T]) {
        assert!(c.len() == self.n, "simplex: c has {} entries, not {}", c.len(), self.n);
        check_shape(0, 0, c);
        self.limit[1..].iter_mut().zip(c).for_each(|(limit, &v)| *limit = -v);
        self.table.rows[self.table.basic.len()] = self.express(0);
    }

    /// Adds `row·x ≤ limit`. The next solve continues from the last basis, whatever its outcome was.
    ///
    /// # Panics
    /// If the row breaks a constraint of [`maximize`].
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

    /// Solves the problem as it now stands, and checks the answer.
    ///
    /// Nearly every problem passes the check at the first attempt. After that, even attempts rebuild the
    /// dictionary from the input, and odd ones believe smaller values and tighten the tolerance. If all fail
    /// from an earlier solve's basis, it starts once more from the slacks.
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
