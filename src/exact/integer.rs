//! Signed integers of any size.

use super::{ParseError, limbs};
use std::cmp::Ordering;
use std::convert::TryFrom;
use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};
use std::str::FromStr;
use std::{fmt, mem, slice};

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
    sign: Sign,
    /// The magnitude if it fits, or else zero.
    small: u64,
    /// The magnitude's limbs if it does not.
    large: Box<[u64]>,
}

/// Zero has the sign `Plus`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum Sign {
    #[default]
    Plus,
    Minus,
}

impl Sign {
    fn times(self, other: Self) -> Self {
        if self == other { Self::Plus } else { Self::Minus }
    }

    fn opposite(self) -> Self {
        self.times(Self::Minus)
    }

    fn apply(self, size: u64) -> i128 {
        if self == Self::Plus { i128::from(size) } else { -i128::from(size) }
    }
}

impl BigInt {
    /// The value, if it fits.
    pub fn to_i128(&self) -> Option<i128> {
        let mut value: i128 = 0;
        for &limb in self.limbs().iter().rev() {
            value = value.checked_mul(1 << 64)?.checked_add(self.sign.apply(limb))?;
        }
        Some(value)
    }

    /// −1, 0 or 1.
    pub fn signum(&self) -> i32 {
        if self.sign == Sign::Minus { -1 } else { i32::from(!self.is_zero()) }
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self { sign: Sign::Plus, ..self.clone() }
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
        self.limbs().is_empty()
    }

    pub(super) fn gcd(&self, other: &Self) -> Self {
        let mut p = self.abs();
        let mut q = other.abs();
        while !q.is_zero() {
            p %= &q;
            mem::swap(&mut p, &mut q);
        }
        p
    }

    /// The length of the magnitude in bits.
    pub(super) fn bits(&self) -> i64 {
        let unused = self.limbs().last().map_or(0, |top| top.leading_zeros());
        64 * self.limbs().len() as i64 - i64::from(unused)
    }

    pub(super) fn divide(&self, other: &Self) -> Division {
        assert!(!other.is_zero(), "exact: division by zero");
        let sign = self.sign.times(other.sign);
        if self.both_small(other) {
            return Division {
                quotient: Self::from_size(sign, (self.small / other.small).into()),
                remainder: Self::from_size(self.sign, (self.small % other.small).into()),
            };
        }
        let (quotient, remainder) = limbs::divide(self.limbs(), other.limbs());
        Division {
            quotient: Self::from_limbs(sign, quotient),
            remainder: Self::from_limbs(self.sign, remainder),
        }
    }

    /// The sum with `other`, whose sign is replaced by `sign`.
    fn plus(&self, sign: Sign, other: &Self) -> Self {
        if self.both_small(other) {
            return (self.sign.apply(self.small) + sign.apply(other.small)).into();
        }
        let (sum_sign, large, small) = match limbs::compare(self.limbs(), other.limbs()) {
            Ordering::Less => (sign, other.limbs(), self.limbs()),
            _ => (self.sign, self.limbs(), other.limbs()),
        };
        let combine = if self.sign == sign { limbs::add } else { limbs::subtract };
        Self::from_limbs(sum_sign, combine(large, small))
    }

    fn times(&self, other: &Self) -> Self {
        let sign = self.sign.times(other.sign);
        if self.both_small(other) {
            return Self::from_size(sign, u128::from(self.small) * u128::from(other.small));
        }
        Self::from_limbs(sign, limbs::multiply(self.limbs(), other.limbs()))
    }

    fn negated(self) -> Self {
        if self.is_zero() { self } else { Self { sign: self.sign.opposite(), ..self } }
    }

    fn both_small(&self, other: &Self) -> bool {
        self.large.is_empty() && other.large.is_empty()
    }

    fn limbs(&self) -> &[u64] {
        if self.small == 0 { &self.large } else { slice::from_ref(&self.small) }
    }

    fn from_limbs(sign: Sign, mut limbs: Vec<u64>) -> Self {
        while limbs.last() == Some(&0) {
            limbs.pop();
        }
        match limbs[..] {
            [] => Self::default(),
            [small] => Self { sign, small, ..Self::default() },
            _ => Self { sign, small: 0, large: limbs.into() },
        }
    }

    fn from_size(sign: Sign, size: u128) -> Self {
        match u64::try_from(size) {
            Ok(0) => Self::default(),
            Ok(small) => Self { sign, small, ..Self::default() },
            Err(_) => Self { sign, small: 0, large: [size as u64, (size >> 64) as u64].into() },
        }
    }
}

/// The remainder has the sign of the dividend.
pub(super) struct Division {
    pub quotient: BigInt,
    pub remainder: BigInt,
}

operator!(BigInt, Add add, AddAssign add_assign, |p, q| p.plus(q.sign, q));
operator!(BigInt, Sub sub, SubAssign sub_assign, |p, q| p.plus(q.sign.opposite(), q));
operator!(BigInt, Mul mul, MulAssign mul_assign, |p, q| p.times(q));
operator!(BigInt, Div div, DivAssign div_assign, |p, q| p.divide(q).quotient);
operator!(BigInt, Rem rem, RemAssign rem_assign, |p, q| p.divide(q).remainder);
signed_number!(BigInt, |p| p.negated());

impl From<u128> for BigInt {
    fn from(size: u128) -> Self {
        Self::from_size(Sign::Plus, size)
    }
}

macro_rules! from_integers {
    ($($integer:ty)*) => {$(
        impl From<$integer> for BigInt {
            fn from(integer: $integer) -> Self {
                let integer = integer as i128;
                let sign = if integer < 0 { Sign::Minus } else { Sign::Plus };
                Self::from_size(sign, integer.unsigned_abs())
            }
        }
    )*};
}
from_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 usize);

impl Ord for BigInt {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_size = limbs::compare(self.limbs(), other.limbs());
        let by_value = if self.sign == Sign::Plus { by_size } else { by_size.reverse() };
        self.signum().cmp(&other.signum()).then(by_value)
    }
}

impl FromStr for BigInt {
    type Err = ParseError;
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let digits = text.strip_prefix(&['+', '-'][..]).unwrap_or(text).as_bytes();
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            return Err(ParseError::new(text, "is not an integer"));
        }
        let mut size = Self::default();
        for part in digits.chunks(LIMB_DIGITS) {
            let value = part.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'));
            size = size * Self::from(10u64.pow(part.len() as u32)) + Self::from(value);
        }
        Ok(if text.starts_with('-') { -size } else { size })
    }
}

impl fmt::Display for BigInt {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let base = Self::from(10u64.pow(LIMB_DIGITS as u32));
        let mut rest = self.abs();
        let mut parts = vec![];
        while !rest.large.is_empty() {
            let Division { quotient, remainder } = rest.divide(&base);
            parts.push(format!("{:01$}", remainder.small, LIMB_DIGITS));
            rest = quotient;
        }
        parts.push(rest.small.to_string());
        parts.reverse();
        f.pad_integral(self.sign == Sign::Plus, "", &parts.concat())
    }
}
