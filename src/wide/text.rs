//! Reads and prints a [`Wide`].

use super::Wide;
use super::decimal::{self, Decimal, FRACTION, WHOLE, in_full};
use std::fmt;
use std::num::ParseFloatError;
use std::str::FromStr;

const SIGNIFICANT_DIGITS: usize = 31;

impl FromStr for Wide {
    type Err = ParseFloatError;

    /// `f64` finds the high part, and the low part is what that leaves of the decimal.
    fn from_str(text: &str) -> Result<Self, ParseFloatError> {
        let high: f64 = text.parse()?;
        let is_short_integer =
            text.len() <= f64::DIGITS as usize && !text.contains(&['.', 'e', 'E'][..]);
        if is_short_integer || !high.is_normal() {
            return Ok(high.into());
        }
        let low = match rest_of_short(&Decimal::new(text), high.abs()) {
            Some(rest) => high.signum() * rest,
            None => {
                let (is_negative, digits) = decimal::sum(&[text, &in_full(-high)]);
                format!("{}{}e-{}", if is_negative { "-" } else { "" }, digits, FRACTION).parse()?
            }
        };
        Ok(Self::join(high, high, low))
    }
}

/// The decimal's size minus its `nearest` float, if 128-bit integers suffice to find it.
fn rest_of_short(decimal: &Decimal, nearest: f64) -> Option<f64> {
    // The decimal is numerator / 10^places.
    let append = |number: u128, digit: u8| number.checked_mul(10)?.checked_add(digit.into());
    let zeros = (0..decimal.exponent).map(|_| 0);
    let numerator = decimal.digits().chain(zeros).try_fold(0, append)? as i128;
    let places = (-decimal.exponent).clamp(0, i32::MAX.into()) as i32;
    let fives = 5i128.checked_pow(places as u32)?;

    // The float is mantissa × 2^power.
    let bits = nearest.to_bits();
    let mantissa = i128::from(bits % (1 << 52) + (1 << 52));
    let power = (bits >> 52) as i32 - 1075;

    // Count both in units of 2^unit / 5^places. They may overflow, but their difference is small.
    let unit = power.min(-places);
    let of_decimal = numerator.checked_shl((-places - unit) as u32)?;
    let of_float = mantissa.wrapping_mul(fives).checked_shl((power - unit) as u32)?;
    let rest = Wide::from_integer(of_decimal.wrapping_sub(of_float)) / Wide::from_integer(fives);
    Some(rest.high * 2f64.powi(unit))
}

impl fmt::Display for Wide {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if !self.high.is_finite() {
            return fmt::Display::fmt(&self.high, f);
        }
        let high = in_full(self.abs().high);
        let low = in_full(self.abs().low);
        let leading_zeros = |digits: &str| digits.find(|digit| digit != '0');
        let places = f.precision().unwrap_or_else(|| {
            let (_, digits) = decimal::sum(&[&high, &low]);
            (leading_zeros(&digits).unwrap_or(0) + SIGNIFICANT_DIGITS).saturating_sub(WHOLE)
        });

        // Adding half of the last place turns cutting off into rounding.
        let (_, digits) = decimal::sum(&[&high, &low, &format!("5e-{}", places + 1)]);
        let (whole, fraction) = digits.split_at(WHOLE);
        let whole = &whole[leading_zeros(whole).unwrap_or(WHOLE - 1)..];
        let padded = format!("{:0<places$.places$}", fraction, places = places);
        let fraction = if f.precision().is_some() { &padded } else { padded.trim_end_matches('0') };
        let point = if fraction.is_empty() { "" } else { "." };
        f.pad_integral(self.high >= 0.0, "", &[whole, point, fraction].concat())
    }
}

impl fmt::Debug for Wide {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
