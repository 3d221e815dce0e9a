//! Signed integers of any size.

use super::limbs::{add_limbs, compare_limbs, divide_limbs, leading_bits, multiply_limbs};
use std::cmp::Ordering;
use std::convert::TryFrom;
use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};
use std::str::FromStr;
use std::{error, fmt, mem, slice};

/// The most decimal digits that always fit in a limb.
const LIMB_DIGITS: usize = 19;

/// An integer of any size. `/` and `%` round toward zero, as for `i64`, and panic on a zero
/// divisor.
///
/// Values under 2^64 in size allocate nothing. Products and quotients take time quadratic in the
/// length.
///
/// ```
/// use cp_simplex::exact::BigInt;
///
/// let big = BigInt::from(i128::MAX);
/// assert_eq!((&big * &big % BigInt::from(1000)).to_i128(), Some(529));
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct BigInt {
    /// −1, 0 or 1.
    sign: i32,
    /// The magnitude if it fits, or else zero.
    small: u64,
    /// The magnitude's limbs if it does not.
    large: Option<Box<[u64]>>,
}

impl BigInt {
    /// The value, if it fits.
    pub fn to_i128(&self) -> Option<i128> {
        let mut value: i128 = 0;
        for &limb in self.limbs().iter().rev() {
            value = value.checked_mul(1 << 64)?.checked_add(signed_limb(self.sign, limb))?;
        }
        Some(value)
    }

    /// −1, 0 or 1.
    pub fn signum(&self) -> i32 {
        self.sign
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self { sign: self.sign.abs(), ..self.clone() }
    }

    /// This number to the given power.
    pub fn pow(&self, exponent: u32) -> Self {
        if exponent == 0 {
            return 1.into();
        }
        let root = self.pow(exponent / 2);
        if exponent % 2 == 1 { &root * &root * self } else { &root * &root }
    }

    pub(super) fn is_zero(&self) -> bool {
        self.sign == 0
    }

    pub(super) fn is_one(&self) -> bool {
        self.sign == 1 && self.small == 1
    }

    pub(super) fn gcd(&self, other: &Self) -> Self {
        let mut p = self.abs();
        let mut q = other.abs();
        while !q.is_zero() {
            if p.both_small(&q) {
                return small_gcd(p.small, q.small).into();
            }
            p %= &q;
            mem::swap(&mut p, &mut q);
            // Lehmer's method: the leading bits alone determine many steps, which are taken at once.
            if q.large.is_some() {
                let [p_top, q_top] = leading_bits(p.limbs(), q.limbs());
                let combine =
                    |[_, s, t]: [i128; 3]| (&p * Self::from(s) + &q * Self::from(t)).abs();
                [p, q] = extended_euclid(p_top, q_top, u64::MAX.into()).map(combine);
            }
        }
        p
    }

    /// The same number as a float, if it is small enough for that to be sure.
    pub(super) fn exact_f64(&self) -> Option<f64> {
        let fits = self.large.is_none() && self.small < 1 << f64::MANTISSA_DIGITS;
        fits.then(|| (i64::from(self.sign) * self.small as i64) as f64)
    }

    /// The length of the magnitude in bits.
    pub(super) fn bits(&self) -> i64 {
        let unused = self.limbs().last().map_or(0, |top| top.leading_zeros());
        64 * self.limbs().len() as i64 - i64::from(unused)
    }

    /// The quotient, and the remainder, which has the sign of the dividend.
    pub(super) fn divide(&self, other: &Self) -> (Self, Self) {
        assert!(!other.is_zero(), "exact: division by zero");
        if other.is_one() || self.is_zero() {
            return (self.clone(), Self::default());
        }
        let sign = self.sign * other.sign;
        if self.both_small(other) {
            let (quotient, remainder) = (self.small / other.small, self.small % other.small);
            return (signed_limb(sign, quotient).into(), signed_limb(self.sign, remainder).into());
        }
        let (quotient, remainder) = divide_limbs(self.limbs(), other.limbs());
        (Self::from_limbs(sign, quotient), Self::from_limbs(self.sign, remainder))
    }

    /// The sum with `other`, whose sign is replaced by `sign`.
    fn plus(&self, sign: i32, other: &Self) -> Self {
        if sign == 0 {
            return self.clone();
        }
        if self.both_small(other) {
            return (signed_limb(self.sign, self.small) + signed_limb(sign, other.small)).into();
        }
        let (sum_sign, large, small) = match compare_limbs(self.limbs(), other.limbs()) {
            Ordering::Less => (sign, other.limbs(), self.limbs()),
            _ => (self.sign, self.limbs(), other.limbs()),
        };
        Self::from_limbs(sum_sign, add_limbs(large, self.sign * sign, small))
    }

    fn times(&self, other: &Self) -> Self {
        let sign = self.sign * other.sign;
        if sign == 0 || self.both_small(other) {
            return Self::from_magnitude(sign, u128::from(self.small) * u128::from(other.small));
        }
        Self::from_limbs(sign, multiply_limbs(self.limbs(), other.limbs()))
    }

    fn both_small(&self, other: &Self) -> bool {
        self.large.is_none() && other.large.is_none()
    }

    fn limbs(&self) -> &[u64] {
        match &self.large {
            Some(limbs) => limbs,
            None if self.is_zero() => &[],
            None => slice::from_ref(&self.small),
        }
    }

    fn from_limbs(sign: i32, mut limbs: Vec<u64>) -> Self {
        while limbs.last() == Some(&0) {
            limbs.pop();
        }
        match limbs[..] {
            [] => Self::default(),
            [small] => Self { sign, small, large: None },
            _ => Self { sign, small: 0, large: Some(limbs.into()) },
        }
    }

    fn from_magnitude(sign: i32, value: u128) -> Self {
        match u64::try_from(value) {
            Ok(0) => Self::default(),
            Ok(small) => Self { sign, small, large: None },
            Err(_) => {
                Self { sign, small: 0, large: Some([value as u64, (value >> 64) as u64].into()) }
            }
        }
    }
}

fn signed_limb(sign: i32, limb: u64) -> i128 {
    i128::from(sign) * i128::from(limb)
}

fn small_gcd(p: u64, q: u64) -> u64 {
    if q == 0 { p } else { small_gcd(q, p % q) }
}

/// Euclid's algorithm, until a remainder is at most `limit`. It gives the last two remainders, each
/// as `[r, s, t]` with `r = s p + t q`.
pub(super) fn extended_euclid(p: i128, q: i128, limit: i128) -> [[i128; 3]; 2] {
    let (mut old, mut new) = ([p, 1, 0], [q, 0, 1]);
    while new[0] > limit {
        let quotient = old[0] / new[0];
        (old, new) = (new, [0, 1, 2].map(|k| old[k] - quotient * new[k]));
    }
    [old, new]
}

arithmetic!(BigInt, Add add, AddAssign add_assign, |p, q| p.plus(q.sign, q));
arithmetic!(BigInt, Sub sub, SubAssign sub_assign, |p, q| p.plus(-q.sign, q));
arithmetic!(BigInt, Mul mul, MulAssign mul_assign, |p, q| p.times(q));
arithmetic!(BigInt, Div div, DivAssign div_assign, |p, q| p.divide(q).0);
arithmetic!(BigInt, Rem rem, RemAssign rem_assign, |p, q| p.divide(q).1);
signed_number!(BigInt, |p| BigInt { sign: -p.sign, ..p });

impl From<u128> for BigInt {
    fn from(value: u128) -> Self {
        Self::from_magnitude(1, value)
    }
}

macro_rules! from_integers {
    ($($integer:ty)*) => {$(
        impl From<$integer> for BigInt {
            fn from(integer: $integer) -> Self {
                let integer = integer as i128;
                Self::from_magnitude(integer.signum() as i32, integer.unsigned_abs())
            }
        }
    )*};
}
from_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 usize);

impl Ord for BigInt {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_size = compare_limbs(self.limbs(), other.limbs());
        self.sign.cmp(&other.sign).then(if self.sign < 0 { by_size.reverse() } else { by_size })
    }
}

impl FromStr for BigInt {
    type Err = ParseError;
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let digits = text.strip_prefix(&['+', '-'][..]).unwrap_or(text).as_bytes();
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            return Err(ParseError::new(text, "is not an integer"));
        }
        let mut number = Self::default();
        for part in digits.chunks(LIMB_DIGITS) {
            let value = part.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'));
            number = number * Self::from(10u64.pow(part.len() as u32)) + Self::from(value);
        }
        Ok(if text.starts_with('-') { -number } else { number })
    }
}

impl fmt::Display for BigInt {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let base = Self::from(10u64.pow(LIMB_DIGITS as u32));
        let mut rest = self.abs();
        let mut parts = vec![];
        while rest.large.is_some() {
            let (quotient, remainder) = rest.divide(&base);
            parts.push(format!("{:01$}", remainder.small, LIMB_DIGITS));
            rest = quotient;
        }
        parts.push(rest.small.to_string());
        parts.reverse();
        f.pad_integral(self.sign >= 0, "", &parts.concat())
    }
}

/// Text that is not a number. Its message quotes the text and names the fault.
#[derive(Clone, Debug, PartialEq)]
pub struct ParseError(String);

impl ParseError {
    pub(super) fn new(text: &str, fault: &str) -> Self {
        Self(format!("{:?} {}", text, fault))
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl error::Error for ParseError {}
