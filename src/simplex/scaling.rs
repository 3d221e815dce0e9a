//! Units in which the entries are near one. They are powers of two, so they round nothing.

use super::super::dictionary::{Float, size};
use super::super::problem::{Problem, Row, larger};

/// The unit of a row's sum, which brings its largest entry into [1, 2).
pub fn row_unit<T: Float>(row: &Row<T>) -> f64 {
    power_of_two(row.largest())
}

/// The units that then do the same for each column.
pub fn column_units<T: Float>(problem: &Problem<T>) -> impl Iterator<Item = f64> {
    let mut largest = vec![0.0; problem.width()];
    for row in &problem.rows {
        let shrink = 1.0 / row_unit(row);
        row.for_each(|j, entry| largest[j] = larger(largest[j], size(entry) * shrink));
    }
    largest.into_iter().map(|size| 1.0 / power_of_two(size))
}

/// The power of two at or just below `size`, kept far from overflow.
fn power_of_two(size: f64) -> f64 {
    const EXPONENT_BITS: u64 = 0x7ff << 52;
    if size == 0.0 {
        return 1.0;
    }
    f64::from_bits(size.clamp(1e-150, 1e150).to_bits() & EXPONENT_BITS)
}
