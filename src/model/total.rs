//! Adds like terms and constants as a person would: 0.1 + 0.2 − 0.3 is 0, and 4.1 − 0.1 is 4.

use super::super::dictionary::two_sum;

/// The relative error that a fraction may arrive with: four roundings, as in `0.1 * 0.7 / 3.0`.
const ROUNDING: f64 = 2.0 * f64::EPSILON;
/// A decimal of more than twelve digits may lie that close to a sum by chance.
const SHORT_DECIMAL: f64 = 1e12;

/// A compensated sum that knows how much rounding its terms brought. Whole terms bring none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Total {
    sum: f64,
    /// What the additions have rounded off `sum`.
    carry: f64,
    /// The sum of the magnitudes of the terms that are not whole.
    fractions: f64,
    /// Whether two nonzero terms have met. A number that stands alone is kept as it was given.
    merged: bool,
}

impl Total {
    pub fn new(term: f64) -> Self {
        let whole = term == 0.0 || term.fract() == 0.0;
        Self { sum: term, fractions: if whole { 0.0 } else { term.abs() }, ..Self::default() }
    }

    pub fn plus(self, other: Self) -> Self {
        // Most terms of a long sum have no constant.
        if other.sum == 0.0 && !other.merged {
            return self;
        }
        let (sum, lost) = two_sum(self.sum, other.sum);
        Self {
            sum,
            carry: self.carry + other.carry + lost,
            fractions: self.fractions + other.fractions,
            merged: self.merged || other.merged || self.sum != 0.0,
        }
    }

    /// Multiplies or divides every term.
    pub fn map(self, scale: impl Fn(f64) -> f64) -> Self {
        let sum = scale(self.sum);
        let fractions = scale(self.fractions).abs().max(Self::new(sum).fractions);
        Self { sum, carry: scale(self.carry), fractions, ..self }
    }

    /// The sum. If only rounding parts it from zero or from a short decimal, it is that number.
    pub fn value(self) -> f64 {
        if !self.merged || !self.sum.is_finite() {
            return self.sum;
        }
        if self.is_residue() {
            return 0.0;
        }
        let value = self.sum + self.carry;
        let size = self.fractions.max(value.abs()).max(1.0);
        let mut power = 1.0;
        while power * size <= SHORT_DECIMAL {
            let decimal = (value * power).round() / power;
            if self.plus(Self::new(-decimal)).is_residue() {
                return decimal;
            }
            power *= 10.0;
        }
        value
    }

    fn is_residue(self) -> bool {
        (self.sum + self.carry).abs() <= ROUNDING * self.fractions
    }
}
