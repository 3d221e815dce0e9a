//! Linear expressions and their operators.

use super::handle::{Handles, Var};
use super::total::Total;
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};
use std::{fmt, iter, mem};

/// 2^53. Past it, `f64` skips integers.
const LARGEST_INTEGER: f64 = 9007199254740992.0;

/// A sum of variables times numbers, plus a constant.
///
/// Build one with `+`, `-`, `*`, `/`, `+=`, `-=`, `*=`, `sum` and [`dot`](super::dot); k terms cost
/// O(k). A number is an `f64`, an integer of any type, or a reference to either. Only a factor or
/// divisor on the *right* must be an `f64`, so that `x * read()` can infer its type: write `3 * x`
/// or `x * 3.0`. Where the compiler asks for a literal's type, as in `-(3 * x)`, write `3.0`.
///
/// Like terms are added up, and so are constants. Whole numbers add exactly. A sum that differs
/// from zero, or from a decimal of up to twelve digits, only by the rounding of its fractions is
/// taken to be that number: `0.1 * x + 0.2 * x - 0.3 * x` is 0, while `1e15 * x + x - 1e15 * x` is
/// `x`.
///
/// # Panics
/// On an integer beyond ±2^53, which `f64` might round. Convert it with `as f64` if that does no
/// harm. From there on the arithmetic is that of `f64`, so a product or sum beyond 2^53 is rounded.
///
/// ```
/// use cp_simplex::model::{Expr, Model};
///
/// let mut model = Model::new();
/// let x = model.var(0.0..=2.0);
/// let mut profit = Expr::new();
/// for price in &[3_u64, 4] {
///     profit += price * x - 1;
/// }
/// profit *= 10;
/// model.maximize(profit);
/// assert_eq!(model.solve().unwrap().value, 120.0);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Expr {
    terms: Vec<(Var, f64)>,
    constant: Total,
}

impl Expr {
    /// The expression 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// The terms by column, with no zero and no column twice, and the constant.
    pub(crate) fn resolve(
        self,
        handles: &Handles,
        context: fmt::Arguments,
    ) -> (Vec<(usize, f64)>, Total) {
        let mut terms: Vec<_> =
            self.terms.iter().map(|&(var, a)| (handles.column(var), a)).collect();
        terms.sort_by_key(|&(j, _)| j);
        let mut row = Vec::with_capacity(terms.len());
        let mut rest = &terms[..];
        while let Some(&(j, first)) = rest.first() {
            let count = rest.iter().take_while(|&&(column, _)| column == j).count();
            let like_terms = rest[..count].iter().map(|&(_, a)| Total::new(a));
            let a = match count {
                1 => first,
                _ => like_terms.fold(Total::default(), Total::plus).value(),
            };
            assert!(
                a.is_finite(),
                "model: variable {} has the coefficient {} in {}",
                j,
                a,
                context
            );
            if a != 0.0 {
                row.push((j, a));
            }
            rest = &rest[count..];
        }
        let constant = self.constant.value();
        assert!(constant.is_finite(), "model: the constant is {} in {}", constant, context);
        (row, self.constant)
    }

    pub(super) fn eval(&self, value: impl Fn(Var) -> f64) -> f64 {
        // Adding 0.0 turns −0.0 into 0.0.
        let constant = self.constant.value() + 0.0;
        self.terms.iter().fold(constant, |sum, &(var, a)| sum + a * value(var))
    }

    /// The shorter side moves, so `x + long` is as cheap as `long + x`.
    fn plus(mut self, other: Self) -> Self {
        if self.terms.len() < other.terms.len() {
            return other.plus(self);
        }
        self.terms.extend(other.terms);
        Self { constant: self.constant.plus(other.constant), ..self }
    }

    fn map(mut self, scale: impl Fn(f64) -> f64) -> Self {
        for (_, a) in &mut self.terms {
            *a = scale(*a);
        }
        Self { constant: self.constant.map(scale), ..self }
    }
}

impl From<f64> for Expr {
    fn from(constant: f64) -> Self {
        Self { terms: vec![], constant: Total::new(constant) }
    }
}

impl From<Var> for Expr {
    fn from(var: Var) -> Self {
        Self { terms: vec![(var, 1.0)], constant: Total::default() }
    }
}

impl<T: Clone + Into<Expr>> From<&T> for Expr {
    #[track_caller]
    fn from(expr: &T) -> Self {
        expr.clone().into()
    }
}

impl<T: Into<Expr>> AddAssign<T> for Expr {
    #[track_caller]
    fn add_assign(&mut self, other: T) {
        *self = mem::take(self) + other;
    }
}

impl<T: Into<Expr>> SubAssign<T> for Expr {
    #[track_caller]
    fn sub_assign(&mut self, other: T) {
        *self += -other.into();
    }
}

impl<T: Mul<Expr, Output = Expr>> MulAssign<T> for Expr {
    #[track_caller]
    fn mul_assign(&mut self, factor: T) {
        *self = factor * mem::take(self);
    }
}

impl<T: Into<Expr>> iter::Sum<T> for Expr {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::new(), Add::add)
    }
}

/// One binary operator, given as a closure.
macro_rules! operator {
    (
        $name:ident $method:ident $(<$t:ident>)?,
        |$p:ident: $left:ty, $q:ident: $right:ty| $body:expr
    ) => {
        impl$(<$t: Into<Expr>>)? $name<$right> for $left {
            type Output = Expr;
            #[track_caller]
            fn $method(self, $q: $right) -> Expr {
                let $p = self;
                $body
            }
        }
    };
}

/// The operators with a variable or an expression on the left.
macro_rules! linear_on_the_left {
    ($($linear:ty),*) => {$(
        operator!(Add add<T>, |p: $linear, q: T| Expr::from(p).plus(q.into()));
        operator!(Sub sub<T>, |p: $linear, q: T| p + -q.into());
        operator!(Mul mul, |p: $linear, q: f64| Expr::from(p).map(|a| a * q));
        operator!(Div div, |p: $linear, q: f64| Expr::from(p).map(|a| a / q));
        impl Neg for $linear {
            type Output = Expr;
            fn neg(self) -> Expr {
                self * -1.0
            }
        }
    )*};
}

/// The operators with a number on the left: for each type of number, each type on the right.
macro_rules! number_on_the_left {
    ($($number:ty),*) => {$(
        number_on_the_left!($number => Var, &Var, Expr, &Expr);
    )*};
    ($number:ty => $($linear:ty),*) => {$(
        operator!(Add add, |p: $number, q: $linear| q + p);
        operator!(Sub sub, |p: $number, q: $linear| -q + p);
        operator!(Mul mul, |p: $number, q: $linear| q * Expr::from(p).constant.value());
    )*};
}

/// Lets these types stand for numbers.
macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Expr {
            #[track_caller]
            fn from(integer: $integer) -> Self {
                let number = integer as f64;
                let exact = number.abs() <= LARGEST_INTEGER && number as $integer == integer;
                assert!(exact, "model: the integer {} is beyond 2^53, where f64 rounds", integer);
                number.into()
            }
        }
        number_on_the_left!($integer, &$integer);
    )*};
}

linear_on_the_left!(Var, &Var, Expr, &Expr);
number_on_the_left!(f64, &f64);
integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
