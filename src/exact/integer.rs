//! Signed integers of any size.

use super::{ParseError, limbs};
use std::cmp::Ordering;
use std::convert::TryFrom;
use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};
use std::str::FromStr;
use std::{fmt, slice};

/// An integer of any size. `/` and `%` round toward zero, as for `i64`, and panic on a zero divisor.
///
/// Values under 2^64 in size allocate nothing. Products and quotients take time quadratic in the length.
///
/// ```
/// use cp_simplex::exact::BigInt;
///
/// let big = BigInt::from(i128::MAX);
/// assert_eq!((&big * &big % BigInt::from(1000)).to_i128(), Some(529));
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct BigInt {
    negative: bool,
    small: u64,        // the magnitude, if it fits
    large: Box<[u64]>, // otherwise its limbs
}

impl BigInt {
    /// The value, if it fits.
    pub fn to_i128(&self) -> Option<i128> {
        let size =
            self.limbs().iter().rev().fold(0, |size: u128, &limb| size << 64 | u128::from(limb));
        let value = if self.negative { size.wrapping_neg() } else { size } as i128;
        (self.large.len() <= 2 && (value < 0) == self.negative).then_some(value)
    }

    /// −1, 0 or 1.
    pub fn signum(&self) -> i32 {
        if self.negative { -1 } else { i32::from(!self.limbs().is_empty()) }
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self { negative: false, ..self.clone() }
    }

    /// This number to the given power.
    pub fn pow(&self, exponent: u32) -> Self {
        (0..32 - exponent.leading_zeros()).rev().fold(1.into(), |power: Self, bit| {
            if exponent >> bit & 1 == 1 { &power * &power * self } else { &power * &power }
        })
    }

    pub(super) fn gcd(&self, other: &Self) -> Self {
        let (mut p, mut q) = (self.abs(), other.abs());
        while q.signum() != 0 {
            (q, p) = (&p % &q, q);
        }
        p
    }

    pub(super) fn bits(&self) -> i64 {
        self.limbs()
            .last()
            .map_or(0, |top| 64 * self.limbs().len() as i64 - i64::from(top.leading_zeros()))
    }

    fn limbs(&self) -> &[u64] {
        if self.small == 0 { &self.large } else { slice::from_ref(&self.small) }
    }

    fn from_limbs(negative: bool, mut large: Vec<u64>) -> Self {
        large.truncate(large.iter().rposition(|&limb| limb != 0).map_or(0, |k| k + 1));
        match large[..] {
            [] => Self::default(),
            [small] => Self { negative, small, ..Self::default() },
            _ => Self { negative, small: 0, large: large.into() },
        }
    }

    fn from_size(negative: bool, size: u128) -> Self {
        match u64::try_from(size) {
            Ok(small) => Self { negative: negative && small != 0, small, ..Self::default() },
            Err(_) => Self { negative, small: 0, large: [size as u64, (size >> 64) as u64].into() },
        }
    }

    fn both_small(&self, other: &Self) -> bool {
        self.large.is_empty() && other.large.is_empty()
    }

    // self + |other| with the given sign.
    fn plus(&self, other: &Self, negative: bool) -> Self {
        let signed =
            |negative, small| if negative { -i128::from(small) } else { i128::from(small) };
        let (p, q, subtract) = (self.limbs(), other.limbs(), self.negative != negative);
        if self.both_small(other) {
            (signed(self.negative, self.small) + signed(negative, other.small)).into()
        } else if limbs::compare(p, q) == Ordering::Less {
            Self::from_limbs(negative, limbs::add(q, p, subtract))
        } else {
            Self::from_limbs(self.negative, limbs::add(p, q, subtract))
        }
    }

    fn times(&self, other: &Self) -> Self {
        let negative = self.negative != other.negative;
        if self.both_small(other) {
            return Self::from_size(negative, u128::from(self.small) * u128::from(other.small));
        }
        Self::from_limbs(negative, limbs::multiply(self.limbs(), other.limbs()))
    }

    pub(super) fn divide(&self, other: &Self) -> (Self, Self) {
        assert!(other.signum() != 0, "exact: division by zero");
        let negative = self.negative != other.negative;
        if self.both_small(other) {
            let (quotient, rest) = (self.small / other.small, self.small % other.small);
            return (
                Self::from_size(negative, quotient.into()),
                Self::from_size(self.negative, rest.into()),
            );
        }
        let (quotient, rest) = limbs::divide(self.limbs(), other.limbs());
        (Self::from_limbs(negative, quotient), Self::from_limbs(self.negative, rest))
    }
}

operator!(BigInt, Add add, AddAssign add_assign, |p, q| p.plus(q, q.negative));
operator!(BigInt, Sub sub, SubAssign sub_assign, |p, q| p.plus(q, !q.negative));
operator!(BigInt, Mul mul, MulAssign mul_assign, |p, q| p.times(q));
operator!(BigInt, Div div, DivAssign div_assign, |p, q| p.divide(q).0);
operator!(BigInt, Rem rem, RemAssign rem_assign, |p, q| p.divide(q).1);
signed_number!(BigInt, |p| BigInt { negative: p.signum() > 0, ..p });

impl From<u128> for BigInt {
    fn from(v: u128) -> Self {
        Self::from_size(false, v)
    }
}

macro_rules! from_integers {
	($($integer:ty)*) => {$(
		impl From<$integer> for BigInt {
			fn from(v: $integer) -> Self {
				Self::from_size((v as i128) < 0, (v as i128).unsigned_abs())
			}
		}
	)*};
}
from_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 usize);

impl Ord for BigInt {
    fn cmp(&self, other: &Self) -> Ordering {
        let (p, q) = if self.negative { (other, self) } else { (self, other) };
        other.negative.cmp(&self.negative).then_with(|| limbs::compare(p.limbs(), q.limbs()))
    }
}

impl FromStr for BigInt {
    type Err = ParseError;
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let digits = text.strip_prefix(&['+', '-'][..]).unwrap_or(text).as_bytes();
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            return Err(ParseError::new(text, "is not an integer"));
        }
        let size = digits.chunks(19).fold(Self::default(), |size, part| {
            let value = part.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'));
            size * Self::from(10u64.pow(part.len() as u32)) + Self::from(value)
        });
        Ok(if text.starts_with('-') { -size } else { size })
    }
}

impl fmt::Display for BigInt {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (mut rest, mut parts) = (self.abs(), vec![]);
        while !rest.large.is_empty() {
            let (quotient, part) = rest.divide(&10u64.pow(19).into());
            parts.push(format!("{:019}", part.small));
            rest = quotient;
        }
        parts.push(rest.small.to_string());
        parts.reverse();
        f.pad_integral(!self.negative, "", &parts.concat())
    }
}
