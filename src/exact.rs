//! Exact answers for integer or rational data of any size.
//!
//! [`maximize`] takes a matrix, and [`solve`] a model. The module `dictionary` searches in floats.
//! The basis that it ends on is then proven optimal by fraction-free elimination, or else repaired
//! by exact pivots.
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
#[path = "exact/confirm.rs"]
mod confirm;
#[path = "exact/guess.rs"]
mod guess;
#[path = "exact/integer.rs"]
mod integer;
#[path = "exact/limbs.rs"]
mod limbs;
#[path = "exact/ratio.rs"]
mod ratio;
#[path = "exact/repair.rs"]
mod repair;
#[path = "exact/solve.rs"]
mod solve;
#[path = "exact/table.rs"]
mod table;

pub use self::integer::BigInt;
pub use self::ratio::Ratio;
pub use self::solve::{Solution, solve};
use self::table::Table;
use super::dictionary::{NoOptimum, Optimum};
use std::{error, fmt};

type Answer = Result<Optimum<Ratio>, NoOptimum<Ratio>>;

/// Maximises `c·x` subject to `a x ≤ b`, `x ≥ 0`, exactly. The result is never `Uncertain`.
///
/// # Constraints
/// Entries are built-in integers, [`BigInt`] or [`Ratio`]. `a` has `b.len()` rows of `c.len()`
/// entries, within [`MAX_CELLS`](super::dictionary::MAX_CELLS). A cell takes 32 bytes or more.
///
/// # Panics
/// If a constraint is broken.
///
/// # Complexity
/// With k basic columns, O(k³ + k × (rows + columns)) operations on numbers k times as long as the
/// entries, when floats find the optimum. Otherwise O(k × rows × columns), and O(rows × columns)
/// for each further pivot.
///
/// ```
/// use cp_simplex::exact::{Ratio, maximize};
///
/// let best = maximize(&[[Ratio::new(1, 3)]], &[Ratio::new(1, 7)], &[Ratio::from(2)]).unwrap();
/// assert_eq!((best.value, best.y), (Ratio::new(6, 7), vec![Ratio::from(6)]));
/// ```
pub fn maximize<T: Clone + Into<Ratio>>(a: &[impl AsRef<[T]>], b: &[T], c: &[T]) -> Answer {
    let (m, n) = (a.len(), c.len());
    assert!(m == b.len(), "exact: a has {} rows, but b has {}", m, b.len());
    let ratios = |values: &[T]| values.iter().cloned().map(Into::into).collect();
    let rows = a.iter().map(AsRef::as_ref).enumerate().map(|(i, row)| {
        assert!(row.len() == n, "exact: row {} has {} columns, but c has {}", i, row.len(), n);
        (ratios(row), b[i].clone().into())
    });
    maximize_rows(rows, ratios(c))
}

/// As [`maximize`], from each row with its limit. Only one row at a time is held as fractions.
fn maximize_rows(
    rows: impl ExactSizeIterator<Item = (Vec<Ratio>, Ratio)>,
    costs: Vec<Ratio>,
) -> Answer {
    let (table, multipliers) = Table::new(rows, costs);
    let guess = guess::guess_basis(&table);
    let confirmed = if guess.seems_optimal { confirm::confirm(&table, &guess) } else { None };
    multipliers.undo(match confirmed {
        Some(best) => Ok(best),
        None => repair::repair(table, &guess),
    })
}

/// Text that is not a number. Its message quotes the text and names the fault.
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
