//! A float with about 31 digits, for problems that `f64` cannot settle.
//!
//! ```
//! use cp_simplex::{simplex, wide::Wide};
//!
//! let big = Wide::from(1_000_000_000_000_000_001);
//! let best = simplex::maximize(&[[Wide::from(3)]], &[big], &[Wide::from(1)]).unwrap();
//! assert_eq!(format!("{:.3}", best.value), "333333333333333333.667");
//! ```
//!
//! A [`Wide`] holds every `i64` and `f64` exactly, and parses what `f64` parses. `{}` prints up to 31
//! significant digits, or a longer whole part in full, and `{:.N}` rounds to `N` places. Its range
//! is that of `f64`; below 1e-290 the extra digits fade.
//!
//! ```
//! use cp_simplex::wide::Wide;
//!
//! let tenth: Wide = "0.1".parse().unwrap();
//! assert_eq!(format!("{:.25}", tenth * Wide::from(3)), "0.3000000000000000000000000");
//! ```
//!
//! # Complexity
//! An operation costs 10 to 30 of `f64`'s. A decimal of up to 38 digits, between about 1e-30 and
//! 1e38, parses in a few times `f64`'s time. Any other, and printing, take tens of microseconds.

#[path = "wide/decimal.rs"]
mod decimal;
#[path = "wide/text.rs"]
mod text;

pub use super::dictionary::Wide;
use std::iter::Sum;
use std::ops::{Add, AddAssign, DivAssign, MulAssign, SubAssign};

impl Wide {
    /// The absolute value.
    pub fn abs(self) -> Self {
        if self.high.is_sign_negative() { -self } else { self }
    }

    fn from_integer(value: i128) -> Self {
        let high = value as f64;
        Self { high, low: (value - high as i128) as f64 }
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

impl From<i64> for Wide {
    fn from(value: i64) -> Self {
        Self::from_integer(value.into())
    }
}
