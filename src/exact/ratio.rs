//! Fractions in lowest terms.

use super::integer::{BigInt, ParseError, extended_euclid};
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::str::FromStr;

/// The bits of an `f64`'s significand.
const SIGNIFICAND_BITS: i64 = 53;
/// A larger exponent in a text would take long to expand.
const LARGEST_EXPONENT: u64 = 100_000;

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
        if q.is_one() || p.is_zero() {
            return Self { p, q: 1.into() };
        }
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
        let (quotient, remainder) = self.p.divide(&self.q);
        if remainder.signum() < 0 { quotient - BigInt::from(1) } else { quotient }
    }

    /// The smallest integer that is not less.
    pub fn ceil(&self) -> BigInt {
        -(-self).floor()
    }

    /// The nearest `f64`, infinite past its range.
    pub fn to_f64(&self) -> f64 {
        let Self { p, q } = self;
        if let (Some(p), Some(q)) = (p.exact_f64(), q.exact_f64()) {
            return p / q;
        }
        // No tie between two nearby floats has more decimal places than this. So those places, and one
        // more digit that says whether anything follows, round as the quotient does.
        let places = (SIGNIFICAND_BITS + 1 + q.bits() - p.bits()).max(0);
        let (quotient, remainder) = (p.abs() * power_of_ten(places)).divide(q);
        let text = format!("{}{}e-{}", quotient, remainder.signum(), places + 1);
        f64::from(p.signum()) * text.parse::<f64>().expect("digits with an exponent are a float")
    }

    /// `p × q⁻¹` in `0..modulus`, or `None` if `q` has no inverse. Panics if the modulus is zero.
    pub fn modulo(&self, modulus: u64) -> Option<u64> {
        let modulus = i128::from(modulus);
        let reduce =
            |value: &BigInt| Some((value % BigInt::from(modulus)).to_i128()?.rem_euclid(modulus));
        let [[gcd, _, inverse], _] = extended_euclid(modulus, reduce(&self.q)?, 0);
        let residue = reduce(&(&self.p * BigInt::from(inverse)))?;
        (gcd == 1).then_some(residue as u64)
    }

    /// The absolute value, rounded to so many places.
    fn decimal(&self, places: usize) -> String {
        let scaled = self.abs() * Self::from(power_of_ten(places as i64));
        let rounded = (scaled + Self::new(1, 2)).floor();
        let mut digits = format!("{:01$}", rounded, places + 1);
        if places > 0 {
            digits.insert(digits.len() - places, '.');
        }
        digits
    }
}

/// The numerators over the least common denominator, and that denominator.
pub(super) fn clear_denominators(numbers: &[Ratio]) -> (Vec<BigInt>, BigInt) {
    let mut common = BigInt::from(1);
    for number in numbers.iter().filter(|number| !number.q.is_one()) {
        common *= &number.q / number.q.gcd(&common);
    }
    let scaled = |Ratio { p, q }: &Ratio| if *q == common { p.clone() } else { &common / q * p };
    (numbers.iter().map(scaled).collect(), common)
}

pub(super) fn fractions(numerators: Vec<BigInt>, denominator: BigInt) -> Vec<Ratio> {
    numerators.into_iter().map(|p| Ratio::new(p, denominator.clone())).collect()
}

/// Ten to the given power, or 1 if that is negative.
fn power_of_ten(exponent: i64) -> BigInt {
    BigInt::from(10).pow(exponent.max(0) as u32)
}

arithmetic!(Ratio, Add add, AddAssign add_assign, |u, v| {
    Ratio::new(&u.p * &v.q + &v.p * &u.q, &u.q * &v.q)
});
arithmetic!(Ratio, Sub sub, SubAssign sub_assign, |u, v| u + -v);
arithmetic!(Ratio, Mul mul, MulAssign mul_assign, |u, v| {
    if u.q.is_one() && v.q.is_one() {
        return Ratio::from(&u.p * &v.p);
    }
    // Cancelling crosswise is quick when one factor is short.
    let (u, v) = (Ratio::new(u.p.clone(), v.q.clone()), Ratio::new(v.p.clone(), u.q.clone()));
    Ratio { p: u.p * v.p, q: u.q * v.q }
});
arithmetic!(Ratio, Div div, DivAssign div_assign, |u, v| Ratio::new(&u.p * &v.q, &u.q * &v.p));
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
        if self.q == other.q {
            return self.p.cmp(&other.p);
        }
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
        let exponent = match exponent.parse::<i64>() {
            Ok(exponent) if exponent.unsigned_abs() <= LARGEST_EXPONENT => exponent,
            _ => return Err(ParseError::new(text, "needs an exponent from -100000 to 100000")),
        };
        let shift = exponent - fraction.len() as i64;
        Ok(Self::new(digits * power_of_ten(shift), power_of_ten(-shift)))
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let digits = match f.precision() {
            Some(places) => self.decimal(places),
            None if self.q.is_one() => self.p.abs().to_string(),
            None => format!("{}/{}", self.p.abs(), self.q),
        };
        let rounds_to_zero = digits.chars().all(|symbol| symbol == '0' || symbol == '.');
        f.pad_integral(self.p.signum() >= 0 || rounds_to_zero, "", &digits)
    }
}
