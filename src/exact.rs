//! Exact answers for integer or rational data of any size.
//!
//! [`maximize`] takes a matrix, and [`solve`] a model. The dual simplex method runs twice. Floats
//! guess the optimal basis. Exact arithmetic starts from that basis, and as a rule only has to
//! confirm it, so a wrong guess costs time and never the answer.
//!
//! ```
//! use cp_simplex::exact;
//!
//! let best = exact::maximize(&[[2, 1], [-1, 2]], &[6, 3], &[1, 1]).unwrap();
//! assert_eq!(best.value.to_string(), "21/5");
//! ```

#[macro_use]
#[path = "exact/operators.rs"]
mod operators;
#[path = "exact/basis.rs"]
mod basis;
#[path = "exact/dual.rs"]
mod dual;
#[path = "exact/guess.rs"]
mod guess;
#[path = "exact/integer.rs"]
mod integer;
#[path = "exact/limbs.rs"]
mod limbs;
#[path = "exact/ratio.rs"]
mod ratio;
#[path = "exact/rational.rs"]
mod rational;
#[path = "exact/solve.rs"]
mod solve;

use self::dual::{DualVerdict, VariableBounds};
use self::guess::{find_feasible, guess_and_prove};
pub use self::integer::{BigInt, ParseError};
pub use self::ratio::Ratio;
use self::rational::RationalProblem;
pub use self::solve::{Solution, solve};
use super::dictionary::{Answer, NoOptimum, Optimum};

/// Maximises `c·x` subject to `a x ≤ b`, `x ≥ 0`, exactly. The result is never `Uncertain`.
///
/// # Constraints
/// Entries are built-in integers, [`BigInt`] or [`Ratio`]. `a` has `b.len()` rows of `c.len()`
/// entries, within [`MAX_CELLS`](super::dictionary::MAX_CELLS). A cell takes 8 bytes, and 40 more
/// unless it is zero.
///
/// # Panics
/// If a constraint is broken.
///
/// # Complexity
/// O(rows × columns) for each pivot in floats. Pivots usually number a few times the shorter side.
///
/// Then, with k basic columns, O(k³ + nonzeros) operations on numbers k times as long as the
/// entries. That is paid once if floats found the optimum, and again for each pivot that they
/// missed. They miss many if the entries of a row differ by less than about 1e-9 of their size, or
/// are beyond the range of `f64`.
///
/// ```
/// use cp_simplex::exact::{Ratio, maximize};
///
/// let best = maximize(&[[Ratio::new(1, 3)]], &[Ratio::new(1, 7)], &[Ratio::from(2)]).unwrap();
/// assert_eq!((best.value, best.y), (Ratio::new(6, 7), vec![Ratio::from(6)]));
/// ```
pub fn maximize<T: Clone + Into<Ratio>>(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) -> Answer<Ratio> {
    let problem = read_matrix(a, b, c);
    let columns = |values: Vec<Ratio>| values[..c.len()].to_vec();
    let infeasible = |weights: Vec<Ratio>| NoOptimum::Infeasible { y: problem.duals(&weights) };
    match guess_and_prove(&problem, &problem.costs) {
        DualVerdict::Optimal { values, reduced_costs } => {
            let value = problem.objective(&values);
            Ok(Optimum { value, x: columns(values), y: problem.duals(&reduced_costs) })
        }
        DualVerdict::Infeasible(weights) => Err(infeasible(weights)),
        DualVerdict::Ray(ray) => Err(match find_feasible(&problem) {
            DualVerdict::Optimal { values, .. } => {
                NoOptimum::Unbounded { x: columns(values), ray: columns(ray) }
            }
            DualVerdict::Infeasible(weights) => infeasible(weights),
            DualVerdict::Ray(_) => unreachable!("no ray improves a zero objective"),
        }),
    }
}

fn read_matrix<T: Clone + Into<Ratio>>(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) -> RationalProblem {
    let (m, n) = (a.len(), c.len());
    assert!(m == b.len(), "exact: a has {} rows, but b has {}", m, b.len());
    let ratio = |number: &T| number.clone().into();
    let non_negative = VariableBounds::new(Some(Ratio::default()), None);
    let mut problem = RationalProblem::new(c.iter().map(ratio).collect(), vec![non_negative; n], m);
    for (i, row) in a.iter().map(AsRef::as_ref).enumerate() {
        assert!(row.len() == n, "exact: row {} has {} columns, but c has {}", i, row.len(), n);
        let range = VariableBounds::new(None, Some(ratio(&b[i])));
        problem.add_row(row.iter().map(ratio).enumerate(), range);
    }
    problem
}
