//! `input!`, for a judge without `proconio`.

pub use crate::cp_bundle_input as input;
use std::io::{self, Read};
use std::{any, str};

pub trait Parse {
    type Value;
    fn parse(word: &str) -> Option<Self::Value>;
}

impl<T: str::FromStr> Parse for T {
    type Value = T;
    fn parse(word: &str) -> Option<T> {
        word.parse().ok()
    }
}

// It takes one word and no more, so it also suits an interactive problem.
pub fn read<T: Parse>() -> T::Value {
    let stdin = io::stdin();
    let bytes = stdin.lock().bytes().map(Result::unwrap);
    let word = bytes.skip_while(u8::is_ascii_whitespace).take_while(|c| !c.is_ascii_whitespace());
    let word = String::from_utf8(word.collect()).unwrap();
    assert!(!word.is_empty(), "the input ends too early");
    T::parse(&word).unwrap_or_else(|| panic!("`{}` is no {}", word, any::type_name::<T>()))
}

#[macro_export]
macro_rules! cp_bundle_input {
    () => {};
    (mut $name:tt: $($rest:tt)*) => { $crate::cp_bundle_input!(@[mut $name] $($rest)*); };
    ($name:tt: $($rest:tt)*) => { $crate::cp_bundle_input!(@[$name] $($rest)*); };
    (@[$($name:tt)*] $kind:tt $(, $($rest:tt)*)?) => {
        let $($name)* = $crate::cp_bundle_read!($kind);
        $crate::cp_bundle_input!($($($rest)*)?);
    };
    (@$name:tt $kind:ty $(, $($rest:tt)*)?) => {
        $crate::cp_bundle_input!(@$name $kind $(, $($rest)*)?);
    };
}

// A kind is tried as one token tree first, since nothing can look inside a `ty`.
#[macro_export]
macro_rules! cp_bundle_read {
    ([$item:tt; $len:expr]) => {
        (0..$len).map(|_| $crate::cp_bundle_read!($item)).collect::<Vec<_>>()
    };
    ([$item:ty; $len:expr]) => { $crate::cp_bundle_read!([$item; $len]) };
    ([$($item:tt)*]) => { $crate::cp_bundle_read!([$($item)*; $crate::cp_bundle_read!(usize)]) };
    (($($fields:tt)*)) => { $crate::cp_bundle_read!(@() $($fields)*,) };
    (@($($done:tt)*) $(,)?) => { ($($crate::cp_bundle_read!($done),)*) };
    (@($($done:tt)*) $next:tt, $($rest:tt)*) => {
        $crate::cp_bundle_read!(@($($done)* $next) $($rest)*)
    };
    (@$done:tt $next:ty, $($rest:tt)*) => { $crate::cp_bundle_read!(@$done $next, $($rest)*) };
    ($kind:ty) => { $crate::cp_bundle::proconio::read::<$kind>() };
}
