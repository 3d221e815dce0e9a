//! Fractions in lowest terms.

use super::integer::Division;
use super::{BigInt, ParseError};
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::str::FromStr;

/// The bits of an `f64`'s significand.
const PRECISION: i64 = 53;
/// The least positive `f64` is 2 to this power.
const LEAST_EXPONENT: i64 = -1074;
/// A larger exponent in a text would take long to expand.
const LARGEST_EXPONENT: u128 = 100_000;

/// A fraction of any size, in lowest terms. Division by zero panics.
///
/// It parses `p/q`, integers and decimals such as `-1.25e3`. `{}` prints `p/q`, or `p` for an
/// integer, and `{:.N}` prints a decimal rounded to `N` places, halves away from zero.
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
        assert!(!q.is_zero(), "exact: division by zero");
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
        let Division { quotient, remainder } = self.p.divide(&self.q);
        if remainder.signum() < 0 { quotient - BigInt::from(1) } else { quotient }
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
        let modulus = i128::from(modulus);
        let reduce =
            |value: &BigInt| Some((value % BigInt::from(modulus)).to_i128()?.rem_euclid(modulus));
        let inverse = inverse(reduce(&self.q)?, modulus)?;
        reduce(&(&self.p * BigInt::from(inverse))).map(|residue| residue as u64)
    }

    pub(super) fn is_whole(&self) -> bool {
        self.q.bits() == 1
    }

    /// The size, rounded to so many places.
    fn decimal(&self, places: usize) -> String {
        let scaled = self.abs() * Self::from(power_or_one(10, places as i64));
        let rounded = (scaled + Self::new(1, 2)).floor();
        let mut digits = format!("{:01$}", rounded, places + 1);
        if places > 0 {
            digits.insert(digits.len() - places, '.');
        }
        digits
    }
}

/// The inverse of `value` modulo `modulus`, by Euclid's algorithm.
fn inverse(value: i128, modulus: i128) -> Option<i128> {
    // Each remainder is its multiple times `value`.
    let mut remainders = [modulus, value];
    let mut multiples = [0, 1];
    while remainders[1] != 0 {
        let quotient = remainders[0] / remainders[1];
        let step = |[old, new]: [i128; 2]| [new, old - quotient * new];
        remainders = step(remainders);
        multiples = step(multiples);
    }
    (remainders[0] == 1).then_some(multiples[0])
}

/// The `f64` nearest to `p / q`, for a positive `q`. A tie goes to the even one.
pub(super) fn quotient_f64(p: &BigInt, q: &BigInt) -> f64 {
    let float = |small: &BigInt| small.to_i128().unwrap_or(0) as f64;
    if p.bits().max(q.bits()) <= PRECISION {
        return float(p) / float(q);
    }
    // The result's last bit is worth 2^exponent. The lengths give that, or one less.
    let mut exponent = (p.bits() - q.bits() - PRECISION).max(LEAST_EXPONENT);
    let significand = loop {
        let divisor = q * power_or_one(2, exponent);
        let dividend = p.abs() * power_or_one(2, -exponent);
        let Division { quotient, remainder } = dividend.divide(&divisor);
        if quotient.bits() <= PRECISION {
            let round_up = match (&remainder + &remainder).cmp(&divisor) {
                Ordering::Equal => float(&quotient) % 2.0 == 1.0,
                order => order == Ordering::Greater,
            };
            break float(&quotient) + f64::from(u8::from(round_up));
        }
        exponent += 1;
    };
    // `powi` cannot reach the subnormal numbers in one step.
    let exponent = exponent.min(f64::MAX_EXP.into()) as i32;
    let unit = 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2);
    f64::from(p.signum()) * significand * unit
}

/// `base` to the given power, or 1 if that is negative.
pub(super) fn power_or_one(base: u8, exponent: i64) -> BigInt {
    BigInt::from(base).pow(exponent.max(0) as u32)
}

operator!(Ratio, Add add, AddAssign add_assign, |u, v| {
    Ratio::new(&u.p * &v.q + &v.p * &u.q, &u.q * &v.q)
});
operator!(Ratio, Sub sub, SubAssign sub_assign, |u, v| u + -v);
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
            if q.is_zero() {
                return Err(ParseError::new(text, "divides by zero"));
            }
            return Ok(Self::new(p, q));
        }
        let (mantissa, exponent) = text.split_once(&['e', 'E'][..]).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        if fraction.starts_with(&['+', '-'][..]) {
            return Err(invalid());
        }
        let digits = integer(&[whole, fraction].concat())?;
        let exponent = match integer(exponent)?.to_i128() {
            Some(exponent) if exponent.unsigned_abs() <= LARGEST_EXPONENT => exponent as i64,
            _ => return Err(ParseError::new(text, "has an exponent past 100000")),
        };
        let shift = exponent - fraction.len() as i64;
        Ok(Self::new(digits * power_or_one(10, shift), power_or_one(10, -shift)))
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let size = match f.precision() {
            Some(places) => self.decimal(places),
            None if self.is_whole() => self.p.abs().to_string(),
            None => format!("{}/{}", self.p.abs(), self.q),
        };
        let rounds_to_zero = size.chars().all(|symbol| symbol == '0' || symbol == '.');
        f.pad_integral(self.p.signum() >= 0 || rounds_to_zero, "", &size)
    }
}
