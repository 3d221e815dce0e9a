//! An `f64` that takes the solver's portable path on any CPU.

use cp_simplex::simplex::Float;
use std::ops::{Add, Div, Mul, Neg, Sub};

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Portable(pub f64);

impl Float for Portable {
    const EPSILON: f64 = f64::EPSILON;
    const TUNED: bool = false;
    fn to_f64(self) -> f64 {
        self.0
    }
}

impl From<f64> for Portable {
    fn from(value: f64) -> Self {
        Self(value)
    }
}

impl Neg for Portable {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

macro_rules! forward {
    ($($name:ident $method:ident),*) => {$(
        impl $name for Portable {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )*};
}
forward!(Add add, Sub sub, Mul mul, Div div);
