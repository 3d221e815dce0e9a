//! Schoolbook arithmetic on magnitudes: 64-bit limbs, least significant first.
//!
//! Arguments have no leading zero limbs. Results may.

use std::cmp::Ordering;

pub fn compare(p: &[u64], q: &[u64]) -> Ordering {
    p.len().cmp(&q.len()).then_with(|| p.iter().rev().cmp(q.iter().rev()))
}

// total += p × factor, over p's length. Returns the carry.
fn add_multiple(total: &mut [u64], p: &[u64], factor: u64) -> u64 {
    total.iter_mut().zip(p).fold(0, |carry, (limb, &v)| {
        let sum = u128::from(v) * u128::from(factor) + u128::from(*limb) + u128::from(carry);
        *limb = sum as u64;
        (sum >> 64) as u64
    })
}

// total −= p × factor, over p's length. Returns the borrow.
fn subtract_multiple(total: &mut [u64], p: &[u64], factor: u64) -> u64 {
    total.iter_mut().zip(p).fold(0, |borrow, (limb, &v)| {
        let product = u128::from(v) * u128::from(factor) + u128::from(borrow);
        let (rest, under) = limb.overflowing_sub(product as u64);
        *limb = rest;
        (product >> 64) as u64 + u64::from(under)
    })
}

/// `large ± small`.
pub fn add(large: &[u64], small: &[u64], subtract: bool) -> Vec<u64> {
    let mut total = [large, &[0]].concat();
    let mut carry = if subtract {
        subtract_multiple(&mut total, small, 1)
    } else {
        add_multiple(&mut total, small, 1)
    };
    for limb in &mut total[small.len()..] {
        let (next, over) =
            if subtract { limb.overflowing_sub(carry) } else { limb.overflowing_add(carry) };
        (*limb, carry) = (next, u64::from(over));
    }
    total
}

pub fn multiply(p: &[u64], q: &[u64]) -> Vec<u64> {
    let mut product = vec![0; p.len() + q.len()];
    for (k, &factor) in q.iter().enumerate() {
        product[k + p.len()] = add_multiple(&mut product[k..], p, factor);
    }
    product
}

/// Quotient and remainder, by long division.
pub fn divide(p: &[u64], q: &[u64]) -> (Vec<u64>, Vec<u64>) {
    let n = q.len();
    // The two limbs that end at k, shifted so that q's top bit is set. A digit guessed from them is at most 2 high.
    let top = |v: &[u64], k: usize| {
        let limb = |back: usize| u128::from(k.checked_sub(back).map_or(0, |k| v[k]));
        let shift = q[n - 1].leading_zeros();
        (limb(0) << 64 | limb(1)) << shift | limb(2) << shift >> 64
    };
    let (mut rest, lead) = ([p, &[0]].concat(), top(q, n - 1) >> 64);
    let mut quotient = vec![0; rest.len().saturating_sub(n)];
    for k in (0..quotient.len()).rev() {
        let mut digit = (top(&rest, k + n) / lead).min(u64::MAX.into()) as u64;
        let mut head =
            i128::from(rest[k + n]) - i128::from(subtract_multiple(&mut rest[k..], q, digit));
        while head < 0 {
            digit -= 1;
            head += i128::from(add_multiple(&mut rest[k..], q, 1));
        }
        (quotient[k], rest[k + n]) = (digit, 0);
    }
    (quotient, rest)
}
