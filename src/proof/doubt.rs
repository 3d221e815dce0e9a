//! How far a number of the problem may be from the one that its author meant.

use super::super::dictionary::{Float, is_rounding_residue, size};
use super::sum::split;

/// A fraction may have been rounded this many times, each by its last place.
const ROUNDINGS: f64 = 8.0;
/// A coarser last place than this marks an exact fraction such as 0.375, and not a difference.
const COARSEST_PLACE: f64 = 2.4e-10;
/// A difference is taken to have kept at least nine digits.
const LARGEST_SHARE: f64 = 1e-9;
/// From here on, `f64` skips whole numbers.
const LARGEST_EXACT: f64 = (1u64 << 53) as f64;

/// The rounding that a datum may carry. A whole number has none.
#[inline(always)]
pub fn doubt<T: Float>(datum: T) -> f64 {
    let (high, low) = split(datum);
    if high == high.trunc() && low == low.trunc() || high.is_infinite() {
        return 0.0;
    }
    // 0.998 - 1.0 has the error of 0.998. Its trailing zero bits show how much has cancelled.
    let last_place = last_place(high.abs());
    let inherited = if last_place <= COARSEST_PLACE && low == 0.0 { last_place } else { 0.0 };
    let own = size(datum) * if low == 0.0 { f64::EPSILON } else { T::EPSILON };
    (ROUNDINGS * own.max(inherited)).min(LARGEST_SHARE * size(datum))
}

/// The benefit of the doubt that a problem gets before it is called infeasible or unbounded.
pub fn utmost_doubt<T: Float>(datum: T) -> f64 {
    if is_rounding_residue(datum.to_f64()) {
        2.0 * size(datum)
    } else if size(datum) * T::EPSILON > LARGEST_EXACT * f64::EPSILON {
        ROUNDINGS * T::EPSILON * size(datum)
    } else {
        doubt(datum)
    }
}

/// The worth of the lowest bit that is set.
#[inline(always)]
fn last_place(positive: f64) -> f64 {
    let bits = positive.to_bits();
    positive - f64::from_bits(bits & bits.wrapping_sub(1))
}
