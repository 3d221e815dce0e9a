//! Linear expressions and their operators.

use super::{Model, Solution, Var};
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};
use std::{fmt, mem};

/// A sum of variables times numbers, plus a constant. The default is 0.
///
/// Build one from variables and `f64` with `+`, `-`, `*`, `/` and `sum`; k terms cost O(k). A variable
/// named twice is summed.
#[derive(Clone, Debug, Default)]
pub struct Expr {
    terms: Vec<(Var, f64)>,
    constant: f64,
}

impl Expr {
    /// The terms as a model stores them, and the constant.
    pub(super) fn resolve(self, model: &Model, place: fmt::Arguments) -> (Vec<(usize, f64)>, f64) {
        let mut row: Vec<_> =
            self.terms.into_iter().map(|(var, a)| (model.index(var), a)).collect();
        row.sort_by_key(|term| term.0);
        row.dedup_by(|next, kept| {
            kept.1 += if next.0 == kept.0 { next.1 } else { 0.0 };
            next.0 == kept.0
        });
        row.retain(|&(j, a)| {
            assert!(a.is_finite(), "model: variable {} has the coefficient {} in {}", j, a, place);
            a != 0.0
        });
        assert!(self.constant.is_finite(), "model: the constant is {} in {}", self.constant, place);
        (row, self.constant)
    }

    pub(super) fn eval(&self, solution: &Solution) -> f64 {
        self.terms.iter().fold(self.constant + 0.0, |sum, &(var, a)| sum + a * solution[var])
    }

    /// The shorter side moves, so `x + long` is as cheap as `long + x`.
    fn plus(mut self, other: Self) -> Self {
        if self.terms.len() < other.terms.len() {
            return other.plus(self);
        }
        self.terms.extend(other.terms);
        Self { constant: self.constant + other.constant, ..self }
    }

    fn map(mut self, change: impl Fn(f64) -> f64) -> Self {
        self.terms.iter_mut().for_each(|term| term.1 = change(term.1));
        Self { constant: change(self.constant), ..self }
    }
}

impl From<f64> for Expr {
    fn from(constant: f64) -> Self {
        Self { terms: vec![], constant }
    }
}

impl From<Var> for Expr {
    fn from(var: Var) -> Self {
        Self { terms: vec![(var, 1.0)], constant: 0.0 }
    }
}

impl<T: Clone + Into<Expr>> From<&T> for Expr {
    fn from(expr: &T) -> Self {
        expr.clone().into()
    }
}

impl<T: Into<Expr>> AddAssign<T> for Expr {
    fn add_assign(&mut self, other: T) {
        *self = mem::take(self) + other;
    }
}

impl<T: Into<Expr>> SubAssign<T> for Expr {
    fn sub_assign(&mut self, other: T) {
        *self += -other.into();
    }
}

impl<T: Into<Expr>> Sum<T> for Expr {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}

macro_rules! operator {
	($name:ident $method:ident $(<$t:ident>)?, |$p:ident: $left:ty, $q:ident: $right:ty| $body:expr) => {
		impl$(<$t: Into<Expr>>)? $name<$right> for $left {
			type Output = Expr;
			fn $method(self, $q: $right) -> Expr {
				let $p = self;
				$body
			}
		}
	};
}

macro_rules! operators {
	($($side:ty),*) => {$(
		operator!(Add add<T>, |p: $side, q: T| Expr::from(p).plus(q.into()));
		operator!(Sub sub<T>, |p: $side, q: T| p + -q.into());
		operator!(Mul mul, |p: $side, q: f64| Expr::from(p).map(|a| a * q));
		operator!(Div div, |p: $side, q: f64| Expr::from(p).map(|a| a / q));
		operator!(Add add, |p: f64, q: $side| q + p);
		operator!(Sub sub, |p: f64, q: $side| -q + p);
		operator!(Mul mul, |p: f64, q: $side| q * p);
		impl Neg for $side {
			type Output = Expr;
			fn neg(self) -> Expr {
				self * -1.0
			}
		}
	)*};
}
operators!(Var, &Var, Expr, &Expr);
