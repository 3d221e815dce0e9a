//! How small a violation the engine ignores. It follows the data, since a goal may have any scale.

/// The tolerance is this share of a typical number.
const SHARE: f64 = 1e-8;
/// It is also at least this share of the largest number in play, whose rounding reaches the others.
const NOISE: f64 = 1e-15;
/// A perturbation is this many times the tolerance, so that the ratio test can tell it from a tie.
const MARGIN: f64 = 100.0;

#[derive(Clone, Copy, Default)]
pub struct Tolerance {
    pub size: f64,
    /// The geometric mean of the bounds, or of the costs.
    typical: f64,
}

impl Tolerance {
    pub fn new(data: impl Iterator<Item = f64>) -> Self {
        // The bits of a float are close to its logarithm, so their mean is close to a geometric mean.
        let mut total = 0;
        let mut count = 0;
        for number in data.filter(|number| number.is_normal()) {
            total += u128::from(number.abs().to_bits());
            count += 1;
        }
        let typical = total.checked_div(count).map_or(1.0, |mean| f64::from_bits(mean as u64));
        Self { size: SHARE * typical, typical }
    }

    /// Follows the largest number that the current basis involves. When a goal magnifies a small
    /// error, that number is the error, and most of the data are huge beside it.
    pub fn adapt(&mut self, largest: f64) {
        let unit = if largest > 0.0 { self.typical.min(largest) } else { self.typical };
        self.size = (SHARE * unit).max(NOISE * largest);
    }

    pub fn margin(self) -> f64 {
        MARGIN * self.size
    }

    pub fn ignore_small(self, amount: f64) -> f64 {
        if amount > self.size { amount } else { 0.0 }
    }
}
