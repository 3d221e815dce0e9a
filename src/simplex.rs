//! The tuned solver: maximise `c·x` subject to `a x ≤ b`, `x ≥ 0`.
//!
//! ```
//! use cp_simplex::simplex;
//!
//! // max x + y with 2x + y ≤ 6 and −x + 2y ≤ 3
//! let best = simplex::maximize(&[[2.0, 1.0], [-1.0, 2.0]], &[6.0, 3.0], &[1.0, 1.0]).unwrap();
//! assert_eq!((best.value, best.x), (4.2, vec![1.8, 2.4]));
//! ```
//!
//! Its answers keep the promise on the crate's front page.
//!
//! # How it differs from `dictionary`
//!
//! Read that module first. This one makes the same swap. It has the dual method beside the primal
//! one, and so needs no auxiliary variable.
//!
//! | File | Job |
//! |---|---|
//! | `matrix` | The entries, stored so that the cost of a pivot follows the nonzeros |
//! | `tableau` | A dictionary whose variables have bounds, so that those cost no row |
//! | `steps` | The primal and the dual step, with pricing and perturbation |
//! | `rules` | The other pivot rules |
//! | `lazy` | Keeps rows and columns out of the tableau until they matter |
//! | `engine` | All these together, in the caller's units, for the module `check` |
//! | `single`, `blocked` | A first solve in `f32`, which only the module `auto` uses |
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

#[path = "simplex/blocked.rs"]
mod blocked;
#[path = "simplex/engine.rs"]
mod engine;
#[path = "simplex/lazy.rs"]
mod lazy;
#[path = "simplex/matrix.rs"]
mod matrix;
#[path = "simplex/rules.rs"]
mod rules;
#[path = "simplex/single.rs"]
mod single;
#[path = "simplex/steps.rs"]
mod steps;
#[path = "simplex/tableau.rs"]
mod tableau;

pub(crate) use self::single::guess_in_single;
pub(crate) use self::tableau::DenseEngine;
use super::check;
use super::dictionary::{Answer, assert_costs, assert_row, size, solve_modulo_prime, zero};
pub use super::dictionary::{
    Dictionary, Float, MAX_CELLS, NoOptimum, Optimum, Rule, Shuffle, Step,
};
use super::problem::{Interval, Problem, Row, nonzeros};

/// Maximises `c·x` subject to `a x ≤ b`, `x ≥ 0`, and checks the answer.
///
/// # Constraints
/// `a` has `b.len()` rows of `c.len()` entries; either count may be zero. Every number is finite,
/// except that a `b` of +∞ switches its row off. The rows and columns that the solve has to load
/// make at most [`MAX_CELLS`].
///
/// # Panics
/// If a constraint is broken. The message names the row and column.
///
/// # Complexity
/// O(loaded rows × loaded columns) memory, and at most that time a pivot. Pivots usually number a
/// few times the shorter side.
///
/// # Example
/// ```
/// use cp_simplex::simplex::{NoOptimum, maximize};
///
/// assert_eq!(maximize(&[[2.0]], &[3.0], &[4.0]).unwrap().value, 6.0);
/// assert!(matches!(maximize(&[[2.0]], &[-3.0], &[4.0]), Err(NoOptimum::Infeasible { .. })));
/// ```
pub fn maximize<T: Float>(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) -> Answer<T> {
    let problem = standard_form(a, b, c);
    let bounds = problem.intervals().collect();
    // Beside a dense matrix, the plain elimination is fast enough, and it makes a smaller bundle.
    check::solve_nonempty(&problem, &mut DenseEngine::new(&problem), bounds, solve_modulo_prime)
}

/// The dual problem in the same form: `(−aᵀ, −c, −b)`. Its maximum is minus the primal's.
///
/// A row whose `b` is +∞ becomes a column of zeros. It panics on bad input as [`maximize`] does.
///
/// ```
/// use cp_simplex::simplex::{dual, maximize};
///
/// let (a, b, c) = dual(&[[2.0]], &[3.0], &[4.0]);
/// assert_eq!(maximize(&a, &b, &c).unwrap().value, -6.0);
/// ```
pub fn dual<T: Float>(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) -> (Vec<Vec<T>>, Vec<T>, Vec<T>) {
    let primal = standard_form(a, b, c);
    let mut rows = vec![vec![zero(); b.len()]; c.len()];
    let mut costs = vec![zero(); b.len()];
    for i in (0..b.len()).filter(|&i| size(b[i]).is_finite()) {
        costs[i] = -b[i];
        primal.rows[i].for_each(|j, entry| rows[j][i] = -entry);
    }
    (rows, c.iter().map(|&cost| -cost).collect(), costs)
}

/// The solver behind [`maximize`], with its options, and able to continue after a change.
///
/// It borrows `a`, to load rows from and to check answers against.
///
/// ```
/// use cp_simplex::simplex::{Rule, Shuffle, Simplex};
///
/// let lp = Simplex::new(&[[1.0, 1.0]], &[4.0], &[2.0, 1.0]);
/// let mut lp = lp.rule(Rule::Bland).shuffle(Shuffle::Off);
/// assert_eq!(lp.solve().unwrap().value, 8.0);
/// lp.add_row(&[1.0, 0.0], 1.0);
/// assert_eq!(lp.solve().unwrap().x, [1.0, 3.0]);
/// ```
#[derive(Clone)]
pub struct Simplex<'a, T: Float = f64> {
    problem: Problem<'a, T>,
    engine: DenseEngine<T>,
    rule: Rule,
}

impl<'a, T: Float> Simplex<'a, T> {
    /// Prepares the problem. Constraints and panics are those of [`maximize`].
    pub fn new(a: &'a [impl AsRef<[T]>], b: &[T], c: &[T]) -> Self {
        let problem = standard_form(a, b, c);
        Self { engine: DenseEngine::new(&problem), problem, rule: Rule::SteepestEdge }
    }

    /// Sets the pivot rule.
    pub fn rule(mut self, rule: Rule) -> Self {
        self.rule = rule;
        self.engine.set_rule(rule);
        self
    }

    /// Sets the order that breaks ties and that Bland's rule follows. Results keep the caller's order.
    pub fn shuffle(mut self, shuffle: Shuffle) -> Self {
        self.engine.seed = shuffle.seed();
        self.engine.set_rule(self.rule);
        self
    }

    /// The number of pivots made so far, over all solves, with those that rebuild a tableau.
    pub fn pivots(&self) -> usize {
        self.engine.pivots()
    }

    /// Replaces `c`. The next solve continues from the last basis, whatever its outcome was.
    ///
    /// # Panics
    /// If `c` has another length than before, or an entry that is not finite.
    pub fn set_objective(&mut self, c: &[T]) {
        let n = self.problem.width();
        assert!(c.len() == n, "simplex: c has {} entries, not {}", c.len(), n);
        assert_costs(c);
        self.problem.costs.copy_from_slice(c);
    }

    /// Adds `row·x ≤ limit`. The next solve continues from the last basis, whatever its outcome was.
    ///
    /// # Panics
    /// If the row breaks a constraint of [`maximize`].
    pub fn add_row(&mut self, row: &[T], limit: T) {
        assert_row(self.problem.height(), row, limit, self.problem.width());
        self.problem.rows.push(Row::sparse(&nonzeros(0, row)));
        self.problem.ranges.push(up_to(limit));
    }

    /// Solves the problem as it now stands, and checks the answer.
    pub fn solve(&mut self) -> Answer<T> {
        self.engine.solve_again(&self.problem)
    }
}

fn standard_form<'a, T: Float>(a: &'a [impl AsRef<[T]>], b: &[T], c: &[T]) -> Problem<'a, T> {
    assert!(a.len() == b.len(), "simplex: a has {} rows, but b has {}", a.len(), b.len());
    assert_costs(c);
    let checked_row = |i: usize| {
        let entries = a[i].as_ref();
        let row = Row::dense(entries);
        // Only a row that shows a fault is searched entry by entry.
        if !(entries.len() == c.len() && row.norm().is_finite() && b[i].to_f64() >= f64::MIN) {
            assert_row(i, entries, b[i], c.len());
        }
        row
    };
    Problem {
        rows: (0..a.len()).map(checked_row).collect(),
        ranges: b.iter().map(|&limit| up_to(limit)).collect(),
        bounds: vec![Interval::between(0.0, f64::INFINITY); c.len()],
        costs: c.to_vec(),
    }
}

fn up_to<T: Float>(high: T) -> Interval<T> {
    Interval { low: T::from(f64::NEG_INFINITY), high }
}
