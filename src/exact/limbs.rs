//! Schoolbook arithmetic on magnitudes: 64-bit limbs, least significant first.
//!
//! Arguments have no leading zero limbs. Results may.

use std::cmp::Ordering;
use std::slice;

pub fn compare_limbs(p: &[u64], q: &[u64]) -> Ordering {
    p.len().cmp(&q.len()).then_with(|| p.iter().rev().cmp(q.iter().rev()))
}

/// `large + sign × small`, for a sign of 1 or −1.
pub fn add_limbs(large: &[u64], sign: i32, small: &[u64]) -> Vec<u64> {
    let mut sum = [large, &[0]].concat();
    let mut carry = add_limb_multiple(&mut sum, sign, small, 1);
    for limb in &mut sum[small.len()..] {
        carry = add_limb_multiple(slice::from_mut(limb), sign, &[carry], 1);
    }
    sum
}

pub fn multiply_limbs(p: &[u64], q: &[u64]) -> Vec<u64> {
    let mut product = vec![0; p.len() + q.len()];
    for (k, &factor) in q.iter().enumerate() {
        product[k + p.len()] = add_limb_multiple(&mut product[k..], 1, p, factor);
    }
    product
}

/// Quotient and remainder, by long division.
pub fn divide_limbs(dividend: &[u64], divisor: &[u64]) -> (Vec<u64>, Vec<u64>) {
    let n = divisor.len();
    // With the divisor's top bit set, a digit guessed from the top limbs is at most 2 too high.
    let shift = divisor[n - 1].leading_zeros();
    let lead = top_two_limbs(divisor, n, shift) >> 64;
    let mut rest = [dividend, &[0]].concat();
    let mut quotient = vec![0; rest.len().saturating_sub(n)];
    for k in (0..quotient.len()).rev() {
        let guess = top_two_limbs(&rest, k + n + 1, shift) / lead;
        let mut digit = guess.min(u64::MAX.into()) as u64;
        let borrow = add_limb_multiple(&mut rest[k..], -1, divisor, digit);
        let mut head = i128::from(rest[k + n]) - i128::from(borrow);
        while head < 0 {
            digit -= 1;
            head += i128::from(add_limb_multiple(&mut rest[k..], 1, divisor, 1));
        }
        quotient[k] = digit;
        rest[k + n] = 0;
    }
    (quotient, rest)
}

/// The highest 126 bits of `large`, and the bits of `small` in the same places.
pub fn leading_bits(large: &[u64], small: &[u64]) -> [i128; 2] {
    let shift = large[large.len() - 1].leading_zeros();
    [large, small].map(|limbs| (top_two_limbs(limbs, large.len(), shift) >> 2) as i128)
}

/// The two highest of the first `length` limbs of `limbs << shift`.
fn top_two_limbs(limbs: &[u64], length: usize, shift: u32) -> u128 {
    let from_top = |k: usize| u128::from(*limbs.get(length.wrapping_sub(k + 1)).unwrap_or(&0));
    let pair = (from_top(0) << 64) | from_top(1);
    (pair << shift) | (from_top(2) >> (64 - shift))
}

/// `total += sign × p × factor`, over the length of `p`. Returns the carry or the borrow.
fn add_limb_multiple(total: &mut [u64], sign: i32, p: &[u64], factor: u64) -> u64 {
    // Subtracting from a number is adding to its complement.
    let complement = if sign < 0 { u64::MAX } else { 0 };
    let mut carry = 0;
    for (limb, &term) in total.iter_mut().zip(p) {
        let product = u128::from(term) * u128::from(factor);
        let sum = product + u128::from(*limb ^ complement) + u128::from(carry);
        *limb = sum as u64 ^ complement;
        carry = (sum >> 64) as u64;
    }
    carry
}
