//! The trait implementations that integers and ratios share.

// One operator for every mix of values and references, from its body on two references.
macro_rules! arithmetic {
    (
        $number:ident, $name:ident $method:ident, $assign:ident $update:ident,
        |$p:ident, $q:ident| $body:expr
    ) => {
        impl<Q: ::std::borrow::Borrow<$number>> $name<Q> for &$number {
            type Output = $number;
            fn $method(self, other: Q) -> $number {
                let ($p, $q): (&$number, &$number) = (self, other.borrow());
                $body
            }
        }
        impl<Q: ::std::borrow::Borrow<$number>> $name<Q> for $number {
            type Output = $number;
            fn $method(self, other: Q) -> $number {
                $name::$method(&self, other)
            }
        }
        impl<Q: ::std::borrow::Borrow<$number>> $assign<Q> for $number {
            fn $update(&mut self, other: Q) {
                *self = $name::$method(&*self, other);
            }
        }
    };
}

// Negation from its body, and what follows from Add, Ord and Display.
macro_rules! signed_number {
    ($number:ident, |$p:ident| $negated:expr) => {
        impl Neg for $number {
            type Output = $number;
            fn neg(self) -> $number {
                let $p = self;
                $negated
            }
        }
        impl Neg for &$number {
            type Output = $number;
            fn neg(self) -> $number {
                -self.clone()
            }
        }
        impl<Q: ::std::borrow::Borrow<$number>> ::std::iter::Sum<Q> for $number {
            fn sum<I: Iterator<Item = Q>>(terms: I) -> Self {
                terms.fold(Self::default(), Add::add)
            }
        }
        impl PartialOrd for $number {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }
        impl fmt::Debug for $number {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }
    };
}
