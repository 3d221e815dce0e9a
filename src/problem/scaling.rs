//! Units in which the entries are near one. They are powers of two, so they round nothing.
//!
//! An engine divides a variable's value by its unit, and multiplies its cost by it.

use super::super::dictionary::{Float, size};
use super::interval::larger;
use super::row::Row;

/// Units stay between this and its inverse, so that scaled data do not overflow.
const LARGEST_UNIT: f64 = 1e150;

/// The unit of each variable: the `width` columns, then the rows.
///
/// Each row gets a norm of about one. Then each column gets a largest entry of about one.
pub fn scaling_units<T: Float>(rows: &[Row<T>], width: usize) -> Vec<f64> {
    let mut units = vec![0.0; width + rows.len()];
    let (columns, row_units) = units.split_at_mut(width);
    for (row, unit) in rows.iter().zip(row_units) {
        *unit = row_unit(row);
        let scale = 1.0 / *unit;
        row.for_each(|j, entry| columns[j] = larger(columns[j], size(entry) * scale));
    }
    for largest in columns {
        *largest = 1.0 / power_of_two(*largest);
    }
    units
}

pub fn row_unit<T: Float>(row: &Row<T>) -> f64 {
    power_of_two(row.norm())
}

/// The power of two at or just below `size`. Zero gets one.
pub fn power_of_two(size: f64) -> f64 {
    if size == 0.0 {
        return 1.0;
    }
    let exponent_bits = f64::INFINITY.to_bits();
    f64::from_bits(size.clamp(1.0 / LARGEST_UNIT, LARGEST_UNIT).to_bits() & exponent_bits)
}

/// About the lower quartile of the sizes that are neither zero nor vast, which tolerances follow.
///
/// The mean would not do, since programs write 1e18 for "no limit".
pub fn typical_size(numbers: &[f64]) -> f64 {
    let geometric_mean_up_to = |limit: f64| {
        // The bits of a float are close to its logarithm.
        let (mut total, mut count) = (0, 0);
        for size in numbers.iter().map(|number| number.abs()) {
            if size > 0.0 && size <= limit {
                total += size.to_bits() >> 32;
                count += 1;
            }
        }
        total.checked_div(count).map_or(1.0, |mean| f64::from_bits((mean + 1) << 32))
    };
    geometric_mean_up_to(geometric_mean_up_to(LARGEST_UNIT))
}
