//! Exact answers for integer or rational data of any size.
//!
//! Floats do the searching. The basis that [`simplex`](super::simplex) ends on is then proven optimal
//! by fraction-free elimination, or else repaired by exact pivots.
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
#[path = "exact/integer.rs"]
mod integer;
#[path = "exact/limbs.rs"]
mod limbs;
#[path = "exact/ratio.rs"]
mod ratio;
#[path = "exact/repair.rs"]
mod repair;

pub use self::integer::BigInt;
pub use self::ratio::Ratio;
use super::simplex::{NoOptimum, Optimum, Simplex};
use std::{error, fmt};

type Answer = Result<Optimum<Ratio>, NoOptimum<Ratio>>;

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

/// Maximises `c·x` subject to `a x ≤ b`, `x ≥ 0`, exactly. The result is never `Uncertain`.
///
/// # Constraints
/// Entries are built-in integers, [`BigInt`] or [`Ratio`]. `a` has `b.len()` rows of `c.len()` entries,
/// within [`MAX_CELLS`](super::simplex::MAX_CELLS).
///
/// # Panics
/// If a constraint is broken.
///
/// # Complexity
/// With k basic columns, O(k³ + k × (rows + columns)) operations on numbers k times as long as the
/// entries, when floats find the optimum. Otherwise O(k × rows × columns), and O(rows × columns) for
/// each further pivot.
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
    let is_basic =
        |v: usize| super::given::Basis::place(&lp.engine, v) == super::given::Place::Basic;
    let rows: Vec<_> = (0..m).filter(|&i| !is_basic(n + i)).collect();
    let columns: Vec<_> = (0..n).filter(|&j| is_basic(j)).collect();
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
