//! How far a number of the problem may be from the one that its author meant.

use super::super::dictionary::{Float, size};
use super::sum::split;

/// A number may have been rounded this many times, each by its last place.
const ROUNDINGS: f64 = 8.0;
/// A coarser last place than this marks an exact fraction such as 0.375, and not a difference.
const COARSEST_PLACE: f64 = 2.4e-10;
/// A difference is taken to have kept at least eight digits.
const LARGEST_SHARE: f64 = 1e-8;

/// The rounding that a datum may carry. A whole number has none, unless its type skips some there.
pub fn doubt<T: Float>(datum: T) -> f64 {
    let [high, low] = split(datum);
    let is_whole = high == high.trunc() && low == low.trunc();
    if high.is_infinite() || is_whole && T::EPSILON * size(datum) <= 2.0 {
        return 0.0;
    }
    // 0.998 - 1.0 has the error of 0.998. Its trailing zero bits show how much has cancelled.
    let last_place = last_place(high.abs());
    let most = LARGEST_SHARE * size(datum);
    let inherited = if last_place <= COARSEST_PLACE && low == 0.0 { last_place } else { 0.0 };
    // A wider type's number that fills just one `f64` was rounded as one.
    let share = if last_place < most && low == 0.0 { f64::EPSILON } else { T::EPSILON };
    (ROUNDINGS * (share * size(datum)).max(inherited / 2.0)).min(most)
}

/// The worth of the lowest bit that is set.
fn last_place(positive: f64) -> f64 {
    let bits = positive.to_bits();
    positive - f64::from_bits(bits & (bits - 1))
}
