//! More ways to use the accurate sum.

use super::super::dictionary::{AccurateSum, Float, two_sum};

impl AccurateSum {
    pub fn new<T: Float>(term: T) -> Self {
        Self::default().plus(term)
    }

    pub fn plus<T: Float>(mut self, term: T) -> Self {
        self.add_product(term, 1.0);
        self
    }

    /// The difference, rounded only after the subtraction.
    pub fn minus<T: Float>(self, term: T) -> T {
        self.plus(-term).value()
    }

    /// Once the leading digits have cancelled, this makes room for as many more at the end.
    pub fn tidy(&mut self) {
        for k in [0, 1, 0, 1] {
            (self.parts[k], self.parts[k + 1]) = two_sum(self.parts[k], self.parts[k + 1]);
        }
    }
}
