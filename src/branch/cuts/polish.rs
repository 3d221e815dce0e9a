//! Makes a cut fit for the relaxation.
//!
//! Allowing for rounding leaves a cut with coefficients such as 1e-13 and 0.9999999999999. They
//! would keep entries of the dictionary from cancelling, and what is left would pass for pivots.

use super::super::super::problem::Interval;
use super::super::numbers::{common_denominator, sum_error};
use super::super::program::{Inequality, Program, least_end};

/// A coefficient below this share of the largest is dropped.
const SMALLEST_SHARE: f64 = 1e-5;
/// A coefficient this near to a simple fraction of the largest is taken for it.
const NEAR: f64 = 1e-8;
/// No fraction with a larger denominator is simple.
const LARGEST_DENOMINATOR: f64 = 1e3;

/// The cut without tiny terms, and in whole numbers if it nearly is. Its limit pays for the
/// changes.
pub fn polish(cut: &Inequality, program: &Program) -> Option<Inequality> {
    let largest = cut.terms.iter().map(|&(_, a)| a.abs()).fold(0.0, f64::max);
    let shares = cut.terms.iter().map(|&(_, a)| a / largest);
    let shares = shares.filter(|share| share.abs() >= SMALLEST_SHARE);
    let denominator = common_denominator(shares, NEAR, LARGEST_DENOMINATOR);
    let scale = denominator.unwrap_or(1.0) / largest;

    let mut limit = scale * cut.limit;
    let mut size = limit.abs();
    let mut terms = vec![];
    for &(j, a) in &cut.terms {
        let Interval { low, high } = program.bounds[j];
        let scaled = scale * a;
        let polished = if a.abs() < SMALLEST_SHARE * largest {
            0.0
        } else if denominator.is_some() && (high - low).is_finite() {
            scaled.round()
        } else {
            scaled
        };
        if polished != scaled {
            let worst = least_end(scaled - polished, program.bounds[j]);
            limit += (polished - scaled) * worst;
            size += ((polished - scaled) * worst).abs();
        }
        if polished != 0.0 {
            terms.push((j, polished));
        }
    }
    limit += sum_error(cut.terms.len()) * size;
    if program.is_integral(&terms) {
        limit = limit.floor();
    }
    (limit.is_finite() && !terms.is_empty()).then_some(Inequality { terms, limit })
}
