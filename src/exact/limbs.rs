//! Schoolbook arithmetic on magnitudes: 64-bit limbs, least significant first.
//!
//! Arguments have no leading zero limbs. Results may.

use std::cmp::Ordering;
use std::slice;

pub fn compare(p: &[u64], q: &[u64]) -> Ordering {
    p.len().cmp(&q.len()).then_with(|| p.iter().rev().cmp(q.iter().rev()))
}

pub fn add(long: &[u64], short: &[u64]) -> Vec<u64> {
    let mut sum = [long, &[0]].concat();
    let mut carry = add_multiple(&mut sum, short, 1);
    for limb in &mut sum[short.len()..] {
        carry = add_multiple(slice::from_mut(limb), &[carry], 1);
    }
    sum
}

pub fn subtract(large: &[u64], small: &[u64]) -> Vec<u64> {
    let mut difference = large.to_vec();
    let mut borrow = subtract_multiple(&mut difference, small, 1);
    for limb in &mut difference[small.len()..] {
        borrow = subtract_multiple(slice::from_mut(limb), &[borrow], 1);
    }
    difference
}

pub fn multiply(p: &[u64], q: &[u64]) -> Vec<u64> {
    let mut product = vec![0; p.len() + q.len()];
    for (k, &factor) in q.iter().enumerate() {
        product[k + p.len()] = add_multiple(&mut product[k..], p, factor);
    }
    product
}

/// Quotient and remainder, by long division.
pub fn divide(dividend: &[u64], divisor: &[u64]) -> (Vec<u64>, Vec<u64>) {
    let n = divisor.len();
    // With the divisor's top bit set, a digit guessed from the top limbs is at most 2 too high.
    let shift = divisor[n - 1].leading_zeros();
    let lead = top_two(divisor, shift) >> 64;
    let mut rest = [dividend, &[0]].concat();
    let mut quotient = vec![0; rest.len().saturating_sub(n)];
    for k in (0..quotient.len()).rev() {
        let guess = top_two(&rest[..=k + n], shift) / lead;
        let mut digit = guess.min(u64::MAX.into()) as u64;
        let borrow = subtract_multiple(&mut rest[k..], divisor, digit);
        let mut head = i128::from(rest[k + n]) - i128::from(borrow);
        while head < 0 {
            digit -= 1;
            head += i128::from(add_multiple(&mut rest[k..], divisor, 1));
        }
        quotient[k] = digit;
        rest[k + n] = 0;
    }
    (quotient, rest)
}

/// The two highest limbs of `limbs << shift`.
fn top_two(limbs: &[u64], shift: u32) -> u128 {
    let from_top = |k: usize| u128::from(limbs.iter().rev().nth(k).copied().unwrap_or(0));
    let pair = (from_top(0) << 64) | from_top(1);
    (pair << shift) | (from_top(2) >> (64 - shift))
}

/// `total += p × factor`, over the length of `p`. Returns the carry.
fn add_multiple(total: &mut [u64], p: &[u64], factor: u64) -> u64 {
    let mut carry = 0;
    for (limb, &term) in total.iter_mut().zip(p) {
        let sum = u128::from(term) * u128::from(factor) + u128::from(*limb) + u128::from(carry);
        *limb = sum as u64;
        carry = (sum >> 64) as u64;
    }
    carry
}

/// `total −= p × factor`, over the length of `p`. Returns the borrow.
fn subtract_multiple(total: &mut [u64], p: &[u64], factor: u64) -> u64 {
    let mut borrow = 0;
    for (limb, &term) in total.iter_mut().zip(p) {
        let product = u128::from(term) * u128::from(factor) + u128::from(borrow);
        let (rest, wrapped) = limb.overflowing_sub(product as u64);
        *limb = rest;
        borrow = (product >> 64) as u64 + u64::from(wrapped);
    }
    borrow
}
