//! A float with about 31 digits, for problems that `f64` cannot settle.
//!
//! ```
//! use cp_simplex::{simplex, wide::Wide};
//!
//! let big = Wide::from(1_000_000_000_000_000_001);
//! let best = simplex::maximize(&[[Wide::from(3)]], &[big], &[Wide::from(1)]).unwrap();
//! assert_eq!(format!("{:.3}", best.value), "333333333333333333.667");
//! ```

use super::simplex::Float;
use std::fmt;
use std::iter::Sum;
use std::num::ParseFloatError;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::str::FromStr;

// Decimal places either side of the point that hold any f64 exactly.
const WHOLE: usize = 310;
const FRACTION: usize = 1074;

/// A double-double number: the unrounded sum of two `f64`, 106 bits in all.
///
/// It holds every `i64` and `f64` exactly, and parses what `f64` parses. `{}` prints 31 significant
/// digits, and `{:.N}` rounds to `N` places. Its range is that of `f64`; below 1e-290 the extra digits fade.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub struct Wide {
    high: f64,
    low: f64, // at most half a unit in high's last place, so the derived order is right
}

impl Wide {
    /// The absolute value.
    pub fn abs(self) -> Self {
        if self.high.is_sign_negative() { -self } else { self }
    }

    // `plain` is the f64 result. If it is infinite, the error terms are NaN and must go.
    #[inline(always)]
    fn join(plain: f64, large: f64, small: f64) -> Self {
        let high = large + small;
        let finite = high.abs() < f64::INFINITY;
        Self {
            high: if finite { high } else { plain },
            low: if finite { small - (high - large) } else { 0.0 },
        }
    }
}

// The rounded sum and its exact error.
#[inline(always)]
fn two_sum(p: f64, q: f64) -> (f64, f64) {
    let sum = p + q;
    let back = sum - p;
    (sum, (p - (sum - back)) + (q - back))
}

impl Float for Wide {
    const EPSILON: f64 = 16.0 * f64::EPSILON * f64::EPSILON;

    #[inline(always)]
    fn to_f64(self) -> f64 {
        self.high
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        self * factor + term
    }
}

impl Neg for Wide {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }
}

impl Add for Wide {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let ((high, carry), (low, rest)) =
            (two_sum(self.high, other.high), two_sum(self.low, other.low));
        let middle = carry + low;
        let sum = high + middle;
        Self::join(high, sum, middle - (sum - high) + rest)
    }
}

impl Sub for Wide {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let high = self.high * other.high;
        let error = self.high.mul_add(other.high, -high);
        Self::join(high, high, self.high.mul_add(other.low, self.low.mul_add(other.high, error)))
    }
}

impl Div for Wide {
    type Output = Self;
    #[inline(always)]
    fn div(self, other: Self) -> Self {
        let first = self.high / other.high;
        Self::join(first, first, (self - other * first.into()).high / other.high)
    }
}

macro_rules! assign {
	($($name:ident $method:ident $op:tt),*) => {$(
		impl $name for Wide {
			fn $method(&mut self, other: Self) {
				*self = *self $op other;
			}
		}
	)*};
}
assign!(AddAssign add_assign +, SubAssign sub_assign -, MulAssign mul_assign *, DivAssign div_assign /);

impl Sum for Wide {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}

impl From<f64> for Wide {
    #[inline(always)]
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl From<i64> for Wide {
    fn from(v: i64) -> Self {
        Self { high: v as f64, low: (i128::from(v) - v as f64 as i128) as f64 }
    }
}

impl FromStr for Wide {
    type Err = ParseFloatError;
    fn from_str(text: &str) -> Result<Self, ParseFloatError> {
        let high: f64 = text.parse()?;
        if !high.is_normal() {
            return Ok(high.into());
        }
        let (negative, rest) = decimal_sum(&[text, &format!("{:.*}", FRACTION, -high)]);
        let low: f64 = format!("{}e-{}", rest, FRACTION).parse()?;
        Ok(Self::join(high, high, if negative { -low } else { low }))
    }
}

impl fmt::Display for Wide {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if !self.high.is_finite() {
            return fmt::Display::fmt(&self.high, f);
        }
        let (high, low) = (
            format!("{:.*}", FRACTION, self.abs().high),
            format!("{:.*}", FRACTION, self.abs().low),
        );
        let first = decimal_sum(&[&high, &low]).1.find(|digit| digit != '0').unwrap_or(0);
        let places = f.precision().unwrap_or((first + 31).saturating_sub(WHOLE));
        let digits = decimal_sum(&[&high, &low, &format!("5e-{}", places + 1)]).1;
        let whole =
            &digits[digits.find(|digit| digit != '0').unwrap_or(WHOLE).min(WHOLE - 1)..WHOLE];
        let fraction = format!("{:0<1$.1$}", &digits[WHOLE..], places);
        let fraction =
            if f.precision().is_some() { &fraction } else { fraction.trim_end_matches('0') };
        let point = if fraction.is_empty() { "" } else { "." };
        f.pad_integral(self.high >= 0.0, "", &[whole, point, fraction].concat())
    }
}

impl fmt::Debug for Wide {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

// Adds valid decimals exactly. Gives whether the sum is negative, and its WHOLE + FRACTION digits.
fn decimal_sum(terms: &[&str]) -> (bool, String) {
    let mut places = vec![0i32; WHOLE + FRACTION];
    for term in terms {
        let (mantissa, exponent) = term.split_once(&['e', 'E'][..]).unwrap_or((term, "0"));
        let (sign, mantissa) = (
            if term.starts_with('-') { -1 } else { 1 },
            mantissa.trim_start_matches(&['+', '-'][..]),
        );
        let start = WHOLE as i64
            - mantissa.find('.').unwrap_or(mantissa.len()) as i64
            - exponent.parse().unwrap_or(0);
        for (k, digit) in (start..).zip(mantissa.chars().filter_map(|digit| digit.to_digit(10))) {
            if (0..places.len() as i64).contains(&k) {
                places[k as usize] += sign * digit as i32;
            }
        }
    }
    let negative =
        places.iter().rev().fold(0, |carry: i32, place| (carry + place).div_euclid(10)) < 0;
    let mut carry = 0;
    for place in places.iter_mut().rev() {
        let total = carry + if negative { -*place } else { *place };
        (carry, *place) = (total.div_euclid(10), total.rem_euclid(10));
    }
    (negative, places.iter().map(|&digit| char::from(b'0' + digit as u8)).collect())
}
