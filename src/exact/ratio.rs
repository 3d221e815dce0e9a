//! Fractions in lowest terms.

use super::{BigInt, ParseError};
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::str::FromStr;

/// A fraction of any size, in lowest terms. Division by zero panics.
///
/// It parses `p/q`, integers and decimals such as `-1.25e3`. `{}` prints `p/q`, or `p` for an integer,
/// and `{:.N}` prints a decimal rounded to `N` places, halves away from zero.
///
/// ```
/// use cp_simplex::exact::Ratio;
///
/// let sum = "0.25".parse::<Ratio>().unwrap() + Ratio::new(1, 3);
/// assert_eq!(format!("{sum} {sum:.3} {}", sum.ceil()), "7/12 0.583 1");
/// assert_eq!(sum.modulo(5), Some(1));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Ratio {
    p: BigInt,
    q: BigInt, // positive
}

impl Ratio {
    /// `numerator / denominator`. Panics if the denominator is zero.
    pub fn new(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> Self {
        let (p, q): (BigInt, BigInt) = (numerator.into(), denominator.into());
        assert!(q.signum() != 0, "exact: division by zero");
        let common = if q.signum() < 0 { -p.gcd(&q) } else { p.gcd(&q) };
        Self { p: p / &common, q: q / &common }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &BigInt {
        &self.p
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> &BigInt {
        &self.q
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self { p: self.p.abs(), q: self.q.clone() }
    }

    /// The largest integer that is not greater.
    pub fn floor(&self) -> BigInt {
        let (quotient, rest) = self.p.divide(&self.q);
        quotient - BigInt::from(i32::from(rest.signum() < 0))
    }

    /// The smallest integer that is not less.
    pub fn ceil(&self) -> BigInt {
        -(-self).floor()
    }

    /// The nearest `f64`, infinite past its range.
    pub fn to_f64(&self) -> f64 {
        quotient_f64(&self.p, &self.q)
    }

    /// `p × q⁻¹` in `0..modulus`, or `None` if `q` has no inverse. Panics if the modulus is zero.
    pub fn modulo(&self, modulus: u64) -> Option<u64> {
        let m = i128::from(modulus);
        let residue = |v: &BigInt| (v % BigInt::from(m)).to_i128().map(|v| v.rem_euclid(m));
        // Euclid's algorithm, keeping each remainder as a multiple of q.
        let (mut old, mut new) = ((m, 0), (residue(&self.q)?, 1));
        while new.0 != 0 {
            (old, new) = (new, (old.0 % new.0, old.1 - old.0 / new.0 * new.1));
        }
        residue(&(&self.p * BigInt::from(old.1))).filter(|_| old.0 == 1).map(|v| v as u64)
    }
}

/// The `f64` nearest to `p / q`, for a positive `q`.
pub(super) fn quotient_f64(p: &BigInt, q: &BigInt) -> f64 {
    if p.bits().max(q.bits()) <= 53 {
        return p.to_i128().unwrap_or(0) as f64 / q.to_i128().unwrap_or(1) as f64;
    }
    // Take 55 or 56 bits, fewer for a subnormal, and let the last one stand for any remainder.
    let shift = (55 + q.bits() - p.bits()).min(1076);
    let power = |bits: i64| BigInt::from(2).pow(bits.max(0) as u32);
    let (quotient, rest) = (p.abs() * power(shift)).divide(&(q * power(-shift)));
    let bits = quotient.to_i128().unwrap_or(0) | i128::from(rest.signum());
    let spare = (quotient.bits() - 53).max(2);
    let rounded = (bits + (1 << (spare - 1)) - 1 + (bits >> spare & 1)) >> spare;
    let exponent = (spare - shift).min(2000) as i32;
    f64::from(p.signum())
        * rounded as f64
        * 2f64.powi(exponent / 2)
        * 2f64.powi(exponent - exponent / 2)
}

operator!(Ratio, Add add, AddAssign add_assign, |u, v| Ratio::new(&u.p * &v.q + &v.p * &u.q, &u.q * &v.q));
operator!(Ratio, Sub sub, SubAssign sub_assign, |u, v| Ratio::new(&u.p * &v.q - &v.p * &u.q, &u.q * &v.q));
operator!(Ratio, Mul mul, MulAssign mul_assign, |u, v| Ratio::new(&u.p * &v.p, &u.q * &v.q));
operator!(Ratio, Div div, DivAssign div_assign, |u, v| Ratio::new(&u.p * &v.q, &u.q * &v.p));
signed_number!(Ratio, |u| Ratio { p: -u.p, q: u.q });

impl<T: Into<BigInt>> From<T> for Ratio {
    fn from(integer: T) -> Self {
        Self { p: integer.into(), q: 1.into() }
    }
}

impl Default for Ratio {
    fn default() -> Self {
        0.into()
    }
}

impl Ord for Ratio {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.p * &other.q).cmp(&(&other.p * &self.q))
    }
}

impl FromStr for Ratio {
    type Err = ParseError;
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let invalid = || ParseError::new(text, "is not an integer, a decimal or p/q");
        let integer = |part: &str| part.parse::<BigInt>().map_err(|_| invalid());
        if let Some((p, q)) = text.split_once('/') {
            let (p, q) = (integer(p)?, integer(q)?);
            return if q.signum() == 0 {
                Err(ParseError::new(text, "divides by zero"))
            } else {
                Ok(Self::new(p, q))
            };
        }
        let (mantissa, exponent) = text.split_once(&['e', 'E'][..]).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        if fraction.starts_with(&['+', '-'][..]) {
            return Err(invalid());
        }
        let digits = integer(&[whole, fraction].concat())?;
        let exponent = integer(exponent)?.to_i128().filter(|v| v.unsigned_abs() <= 100_000);
        let shift = exponent.ok_or_else(|| ParseError::new(text, "has an exponent past 100000"))?
            - fraction.len() as i128;
        let power = |places: i128| BigInt::from(10).pow(places.max(0) as u32);
        Ok(Self::new(digits * power(shift), power(-shift)))
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let text = match f.precision() {
            None if self.q.bits() == 1 => self.p.abs().to_string(),
            None => format!("{}/{}", self.p.abs(), self.q),
            Some(places) => {
                let doubled = self.p.abs() * BigInt::from(10).pow(places as u32) * BigInt::from(2);
                let digits =
                    format!("{:01$}", (doubled + &self.q) / (&self.q + &self.q), places + 1);
                let (whole, fraction) = digits.split_at(digits.len() - places);
                [whole, if places == 0 { "" } else { "." }, fraction].concat()
            }
        };
        f.pad_integral(self.p.signum() >= 0 || text.bytes().all(|digit| digit <= b'0'), "", &text)
    }
}
