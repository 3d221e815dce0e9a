//! Ways to keep the basis matrix B, behind one interface.

#[path = "basis/bump.rs"]
mod bump;
#[path = "basis/lu.rs"]
mod lu;
#[path = "basis/markowitz.rs"]
mod markowitz;
#[path = "basis/others.rs"]
pub mod others;
#[path = "basis/update.rs"]
mod update;

pub use self::lu::Lu;
use super::storage::{Entry, Vector};

/// Solves with B, whose columns are numbered by *slot*.
pub trait Factors {
    /// Starts from these columns. If they are singular, returns pairs of a slot and the row whose unit
    /// column should take it; nothing can then be solved until the next call.
    fn factor(&mut self, columns: &[&[Entry]]) -> Vec<(usize, usize)>;
    /// `v = B⁻¹ v`. With `entering`, `v` is the column that the next update brings in.
    fn ftran(&mut self, v: &mut Vector, entering: bool);
    /// `v = B⁻ᵀ v`.
    fn btran(&mut self, v: &mut Vector);
    /// Puts the entering column, which `ftran` turned into `solved`, in `slot`. Returns how many entries
    /// all updates have added, or `None` if B must be factored again.
    fn update(&mut self, slot: usize, solved: &Vector) -> Option<usize>;
    /// The work of the last factorisation, and the singletons that all updates have moved.
    fn counts(&self) -> (usize, usize);
}
