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
	// The terms as a model stores them, and the constant.
	pub(super) fn resolve(self, model: &Model, place: fmt::Arguments) -> (Vec<(usize, f64)>, f64) {
		let mut row: Vec<_> = self.terms.into_iter().map(|(var, a)| (model.index(var), a)).collect();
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
		let mut other = other.into();
		// The shorter side moves, so `x + long` is as cheap as `long + x`.
		if other.terms.len() > self.terms.len() {
			mem::swap(self, &mut other);
		}
		self.terms.extend(other.terms);
		self.constant += other.constant;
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

macro_rules! operators {
	($($side:ty),*) => {$(
		impl<T: Into<Expr>> Add<T> for $side {
			type Output = Expr;
			fn add(self, other: T) -> Expr {
				let mut sum = Expr::from(self);
				sum += other;
				sum
			}
		}
		impl<T: Into<Expr>> Sub<T> for $side {
			type Output = Expr;
			fn sub(self, other: T) -> Expr {
				self + -other.into()
			}
		}
		impl Neg for $side {
			type Output = Expr;
			fn neg(self) -> Expr {
				self * -1.0
			}
		}
		impl Mul<f64> for $side {
			type Output = Expr;
			fn mul(self, factor: f64) -> Expr {
				Expr::from(self).map(|a| a * factor)
			}
		}
		impl Div<f64> for $side {
			type Output = Expr;
			fn div(self, divisor: f64) -> Expr {
				Expr::from(self).map(|a| a / divisor)
			}
		}
		impl Add<$side> for f64 {
			type Output = Expr;
			fn add(self, expr: $side) -> Expr {
				expr + self
			}
		}
		impl Sub<$side> for f64 {
			type Output = Expr;
			fn sub(self, expr: $side) -> Expr {
				-expr + self
			}
		}
		impl Mul<$side> for f64 {
			type Output = Expr;
			fn mul(self, expr: $side) -> Expr {
				expr * self
			}
		}
	)*};
}
operators!(Var, &Var, Expr, &Expr);
