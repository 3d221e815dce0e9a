//! State a problem as its statement does: any bounds, equalities, minimise or maximise.
//!
//! ```
//! use cp_simplex::model::{Expr, Model};
//!
//! let mut model = Model::new();
//! let (x, y, z) = (model.var(0.0..), model.var(0.0..=4.0), model.var(..));
//! let budget = model.constrain(2.0 * x + y, ..=6.0);
//! model.constrain([x, y, z].iter().sum::<Expr>(), 1.0..=1.0);
//! model.maximize(x + y);
//! let solution = model.solve().unwrap();
//! assert_eq!((solution.value, solution[z], solution.dual(budget)), (5.0, -4.0, 0.5));
//! ```
//!
//! Bounds are Rust ranges. An infinite end means no bound, and an empty range makes the model
//! infeasible. An excluded end, as in `0.0..5.0`, means a hair inside it, about one `f64` step, so write `..=`.

#[path = "model/dense.rs"]
mod dense; // part: dense
#[path = "model/expr.rs"]
mod expr;
#[path = "model/lp_format.rs"]
mod lp_format; // part: format

pub(crate) use self::dense::Form; // part: dense
pub use self::dense::Solver; // part: dense
pub use self::expr::Expr;
use std::ops::{Bound, Index, RangeBounds};
use std::sync::atomic::{AtomicU32, Ordering};
use std::{error, fmt};

/// A variable of one model. It indexes the [`Solution`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Var(Handle);

/// A constraint of one model, for [`Solution::dual`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Constraint(Handle);

/// An index, and a serial number that tells it from the same index of another model.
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

/// A linear program. `Display` writes it in CPLEX LP format, with variables `x0, x1, …` and constraints
/// `c0, c1, …` in order of creation.
///
/// # Panics
/// Its methods panic on a NaN, an infinite coefficient or constant, or a variable of another model.
#[derive(Clone, Debug, Default)]
pub struct Model {
    vars: Vec<Handle>,
    constraints: Vec<Handle>,
    pub(crate) bounds: Vec<(f64, f64)>,
    /// Sorted, with no zero and no variable twice.
    pub(crate) rows: Vec<Vec<(usize, f64)>>,
    pub(crate) ranges: Vec<(f64, f64)>,
    pub(crate) cost: Vec<f64>,
    pub(crate) constant: f64,
    pub(crate) maximizing: bool,
}

impl Model {
    /// A model with no variables, which minimises 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a variable: `0.0..` is non-negative, `..` is free and `2.0..=2.0` is fixed.
    pub fn var(&mut self, bounds: impl RangeBounds<f64>) -> Var {
        self.bounds.push(ends(bounds, 0.0, "variable", self.vars.len()));
        self.cost.push(0.0);
        Var(Handle::push(&mut self.vars))
    }

    /// Requires `expr` to lie in `range`: `..=b` is ≤, `b..` is ≥ and `b..=b` is =.
    pub fn constrain(&mut self, expr: impl Into<Expr>, range: impl RangeBounds<f64>) -> Constraint {
        let i = self.rows.len();
        let (row, constant) = expr.into().resolve(self, format_args!("constraint {}", i));
        self.rows.push(row);
        self.ranges.push(ends(range, constant, "constraint", i));
        Constraint(Handle::push(&mut self.constraints))
    }

    /// Makes the objective the largest value of `expr`.
    pub fn maximize(&mut self, expr: impl Into<Expr>) {
        self.minimize(expr);
        self.maximizing = true;
    }

    /// Makes the objective the smallest value of `expr`.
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

    /// Adding 0.0 turns −0.0 into 0.0.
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

/// The closed interval that holds `range − constant`. A residue of rounding, as in 0.3 − (0.1 + 0.2), is zero.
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

/// A checked optimum. `solution[x]` is the value of a variable, and lies within its bounds.
///
/// # Panics
/// Its methods panic on a variable or constraint that the model did not have when it was solved.
#[derive(Clone, Debug)]
pub struct Solution {
    /// The optimal value of the objective, with its constant.
    pub value: f64,
    x: Vec<f64>,
    duals: Vec<f64>,
    reduced: Vec<f64>,
    vars: Vec<Handle>,
    constraints: Vec<Handle>,
}

impl Solution {
    /// The value of any expression at this point.
    pub fn eval(&self, expr: impl Into<Expr>) -> f64 {
        expr.into().eval(self)
    }

    /// How fast the optimum changes as the constraint's binding end rises. So it is ≥ 0 for a ≤ row of a
    /// maximisation and for a ≥ row of a minimisation.
    pub fn dual(&self, constraint: Constraint) -> f64 {
        self.duals[constraint.0.find(&self.constraints, "constraint")]
    }

    /// The variable's cost less the duals times its column: how fast the objective changes as it rises.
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

/// Why a model has no [`Solution`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoSolution {
    /// No point satisfies every bound and constraint.
    Infeasible,
    /// There are feasible points, and the objective improves without limit.
    Unbounded,
    /// No answer passed the check.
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
