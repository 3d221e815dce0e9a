//! Exact sums of decimals, with a place for every digit that an `f64` can have.

/// The places before the point, and after it.
pub const WHOLE: usize = 310;
pub const FRACTION: usize = 1074;

/// A valid decimal's text, taken apart.
pub struct Decimal<'a> {
    pub is_negative: bool,
    whole: &'a str,
    fraction: &'a str,
    /// The power of ten that the last digit counts.
    pub exponent: i64,
}

impl<'a> Decimal<'a> {
    pub fn new(text: &'a str) -> Self {
        let unsigned = text.trim_start_matches(&['+', '-'][..]);
        let (mantissa, exponent) = cut(unsigned, b'e');
        let (whole, fraction) = cut(mantissa, b'.');
        let exponent = exponent.parse().unwrap_or(0) - fraction.len() as i64;
        Self { is_negative: text.starts_with('-'), whole, fraction, exponent }
    }

    pub fn digits(&self) -> impl DoubleEndedIterator<Item = u8> + 'a {
        self.whole.bytes().chain(self.fraction.bytes()).map(|digit| digit - b'0')
    }
}

/// What comes before and after a mark, which may be a capital.
fn cut(text: &str, mark: u8) -> (&str, &str) {
    match text.bytes().position(|byte| byte.to_ascii_lowercase() == mark) {
        Some(k) => (&text[..k], &text[k + 1..]),
        None => (text, ""),
    }
}

/// Every digit of a finite float.
pub fn in_full(value: f64) -> String {
    format!("{:.*}", FRACTION, value)
}

/// Whether the sum is negative, and the `WHOLE + FRACTION` digits of its size.
pub fn sum(terms: &[&str]) -> (bool, String) {
    // The last place comes first.
    let mut places = vec![0; WHOLE + FRACTION];
    for term in terms.iter().map(|text| Decimal::new(text)) {
        let sign = if term.is_negative { -1 } else { 1 };
        for (k, digit) in (FRACTION as i64 + term.exponent..).zip(term.digits().rev()) {
            if (0..places.len() as i64).contains(&k) {
                places[k as usize] += sign * i32::from(digit);
            }
        }
    }
    let last_carry = places.iter().fold(0, |carry: i32, place| (carry + place).div_euclid(10));
    let is_negative = last_carry < 0;
    let mut digits = vec![];
    let mut carry = 0;
    for place in places {
        let total = carry + if is_negative { -place } else { place };
        digits.push(b'0' + total.rem_euclid(10) as u8);
        carry = total.div_euclid(10);
    }
    (is_negative, digits.into_iter().rev().map(char::from).collect())
}
