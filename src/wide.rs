//! A float with about 31 digits, for problems that `f64` cannot settle.
//!
//! ```
//! use cp_simplex::{simplex, wide::Wide};
//!
//! let big = Wide::from(1_000_000_000_000_000_001);
//! let best = simplex::maximize(&[[Wide::from(3)]], &[big], &[Wide::from(1)]).unwrap();
//! assert_eq!(format!("{:.3}", best.value), "333333333333333333.667");
//! ```

#[path = "wide/decimal.rs"]
mod decimal;
#[path = "wide/text.rs"]
mod text;

use super::dictionary::Float;
use super::dictionary::two_sum;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

/// A double-double number: the unrounded sum of two `f64`, 106 bits in all.
///
/// It holds every `i64` and `f64` exactly, and parses what `f64` parses. `{}` prints up to 31
/// significant digits, or a longer whole part in full, and `{:.N}` rounds to `N` places. Its range
/// is that of `f64`; below 1e-290 the extra digits fade.
///
/// # Complexity
/// An operation costs 10 to 30 of `f64`'s. A decimal of up to 38 digits, between about 1e-30 and
/// 1e38, parses in a few times `f64`'s time. Any other, and printing, take tens of microseconds.
///
/// ```
/// use cp_simplex::wide::Wide;
///
/// let tenth: Wide = "0.1".parse().unwrap();
/// assert_eq!(format!("{:.25}", tenth * Wide::from(3)), "0.3000000000000000000000000");
/// ```
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub struct Wide {
    high: f64,
    /// At most half a unit in the last place of `high`, so the derived order is right.
    low: f64,
}

impl Wide {
    /// The absolute value.
    pub fn abs(self) -> Self {
        if self.high.is_sign_negative() { -self } else { self }
    }

    fn from_integer(value: i128) -> Self {
        let high = value as f64;
        Self { high, low: (value - high as i128) as f64 }
    }

    /// The sum of `large` and `small`. If that is not finite, it gives way to `plain`, which is
    /// what `f64` would have computed.
    #[inline(always)]
    fn join(plain: f64, large: f64, small: f64) -> Self {
        let high = large + small;
        let is_finite = high.abs() < f64::INFINITY;
        Self {
            high: if is_finite { high } else { plain },
            low: if is_finite { small - (high - large) } else { 0.0 },
        }
    }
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
        let (high, carry) = two_sum(self.high, other.high);
        let (low, rest) = two_sum(self.low, other.low);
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
        let low = self.high.mul_add(other.low, self.low.mul_add(other.high, error));
        Self::join(high, high, low)
    }
}

impl Div for Wide {
    type Output = Self;
    #[inline(always)]
    fn div(self, other: Self) -> Self {
        let high = self.high / other.high;
        let remainder = self - other * Self::from(high);
        Self::join(high, high, remainder.high / other.high)
    }
}

macro_rules! assign {
    ($name:ident, $method:ident, $operator:tt) => {
        impl $name for Wide {
            fn $method(&mut self, other: Self) {
                *self = *self $operator other;
            }
        }
    };
}
assign!(AddAssign, add_assign, +);
assign!(SubAssign, sub_assign, -);
assign!(MulAssign, mul_assign, *);
assign!(DivAssign, div_assign, /);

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
    fn from(value: i64) -> Self {
        Self::from_integer(value.into())
    }
}
