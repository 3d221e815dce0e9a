//! The interface of `proconio`, for a judge without it. The command carries this file as text, and
//! leaves out a paragraph that is only for some names, unless a word of the program contains one.
//!
//! A name that the crate does not have starts with `cp`, since a glob would import it, and since a
//! constant of the program would capture a macro's variable.

pub use crate::cp_input as input;

// Only for: input_interactive
pub use crate::cp_input as input_interactive;

#[macro_export]
macro_rules! cp_input {
    (@$from:tt) => {};
    (@$from:tt mut $name:tt: $($rest:tt)*) => { $crate::cp_input!(@$from [mut $name] $($rest)*); };
    (@$from:tt $name:tt: $($rest:tt)*) => { $crate::cp_input!(@$from [$name] $($rest)*); };

    // Only for: RuntimeReadable
    (@$from:tt $name:tt with $reader:expr $(, $($rest:tt)*)?) => {
        $crate::cp_input!(@$from $name {$reader} $(, $($rest)*)?);
    };

    (@$from:tt [$($name:tt)*] $kind:tt $(, $($rest:tt)*)?) => {
        let $($name)* = $crate::cp_read!($from $kind);
        $crate::cp_input!(@$from $($($rest)*)?);
    };
    (@$from:tt $name:tt $kind:ty $(, $($rest:tt)*)?) => {
        $crate::cp_input!(@$from $name $kind $(, $($rest)*)?);
    };

    // Only for: Source
    (from $source:expr, $($rest:tt)*) => {
        let _cp_source = &mut { $source };
        $crate::cp_input!(@_cp_source $($rest)*);
    };

    ($($rest:tt)*) => {
        let mut cp_guard = $crate::cp_bundle::proconio::cp_stdin();
        let _cp_source = cp_guard.as_mut().unwrap();
        $crate::cp_input!(@_cp_source $($rest)*);
        ::std::mem::drop(cp_guard);
    };
}

// A kind is tried as one token tree first, since nothing can look inside a `ty`.
#[macro_export]
macro_rules! cp_read {
    ($from:tt [$item:tt; $len:expr]) => {
        (0..$len).map(|_| $crate::cp_read!($from $item)).collect::<Vec<_>>()
    };
    ($from:tt [$item:ty; $len:expr]) => { $crate::cp_read!($from [$item; $len]) };
    ($from:tt [$($item:tt)*]) => {
        $crate::cp_read!($from [$($item)*; $crate::cp_read!($from usize)])
    };
    ($from:tt ($($fields:tt)*)) => { $crate::cp_read!($from @() $($fields)*,) };
    ($from:tt @($($done:tt)*) $(,)?) => { ($($crate::cp_read!($from $done),)*) };
    ($from:tt @($($done:tt)*) $next:tt, $($rest:tt)*) => {
        $crate::cp_read!($from @($($done)* $next) $($rest)*)
    };
    ($from:tt @$done:tt $next:ty, $($rest:tt)*) => { $crate::cp_read!($from @$done $next, $($rest)*) };

    // Only for: RuntimeReadable
    ($from:tt {$reader:expr}) => {
        $crate::cp_bundle::proconio::source::RuntimeReadable::read($reader, $from)
    };

    ($from:tt $kind:ty) => {
        <$kind as $crate::cp_bundle::proconio::source::Readable>::read($from)
    };
}

// Only for: read_value
pub use crate::{cp_value as read_value, cp_value as read_value_interactive};
#[macro_export]
macro_rules! cp_value {
    (from $source:expr, $($kind:tt)*) => {{ $crate::cp_input!(from $source, cp_x: $($kind)*); cp_x }};
    ($($kind:tt)*) => {{ $crate::cp_input!(cp_x: $($kind)*); cp_x }};
}

// Only for: input_once read_value_once
pub use crate::{cp_input_once as input_once, cp_value_once as read_value_once};
#[macro_export]
macro_rules! cp_input_once {
    ($($rest:tt)*) => { $crate::cp_bundle::proconio::cp_read_all(); $crate::cp_input!($($rest)*); };
}
#[macro_export]
macro_rules! cp_value_once {
    ($($kind:tt)*) => {{ $crate::cp_input_once!(cp_x: $($kind)*); cp_x }};
}
pub fn cp_read_all() {
    static READ: std::sync::Once = std::sync::Once::new();
    READ.call_once(|| cp_stdin().as_mut().unwrap().cp_read_all());
}
impl<R: io::Read> LineSource<R> {
    fn cp_read_all(&mut self) { self.reader.read_to_string(&mut self.text).unwrap(); }
}

// Only for: is_stdin_empty
pub fn is_stdin_empty() -> bool {
    source::Source::is_empty(cp_stdin().as_mut().unwrap())
}

use self::source::line::LineSource;
use std::{io::{self, BufReader}, sync::{Mutex, MutexGuard}};
type Shared = Option<LineSource<BufReader<io::Stdin>>>;
// It has a buffer of its own, and takes the lock on standard input only to refill that.
pub fn cp_stdin() -> MutexGuard<'static, Shared> {
    static STDIN: Mutex<Shared> = Mutex::new(None);
    let mut guard = STDIN.lock().unwrap();
    guard.get_or_insert_with(|| LineSource::new(BufReader::new(io::stdin())));
    guard
}

pub mod source {
    use std::io::BufRead;
    pub trait Source<R: BufRead> {
        fn next_token(&mut self) -> Option<&str>;
        fn is_empty(&mut self) -> bool;
        fn next_token_unwrap(&mut self) -> &str {
            self.next_token().expect("the input ends too early")
        }
    }

    // Only for: Source
    impl<R: BufRead, S: Source<R>> Source<R> for &mut S {
        fn next_token(&mut self) -> Option<&str> { S::next_token(self) }
        fn is_empty(&mut self) -> bool { S::is_empty(self) }
    }

    pub trait Readable {
        type Output;
        fn read<R: BufRead, S: Source<R>>(source: &mut S) -> Self::Output;
    }
    impl<T: std::str::FromStr> Readable for T where T::Err: std::fmt::Debug {
        type Output = T;
        fn read<R: BufRead, S: Source<R>>(source: &mut S) -> T {
            let word = source.next_token_unwrap();
            word.parse().unwrap_or_else(|_| panic!("`{}` is no {}", word, std::any::type_name::<T>()))
        }
    }

    // Only for: RuntimeReadable
    pub trait RuntimeReadable {
        type Output;
        fn read<R: BufRead, S: Source<R>>(self, source: &mut S) -> Self::Output;
    }

    pub mod line {
        use std::io::BufRead;
        // `text` is the last line read, and its words from byte `start` on are yet to come.
        pub struct LineSource<R> { pub(crate) reader: R, pub(crate) text: String, start: usize }
        impl<R: BufRead> LineSource<R> {
            pub fn new(reader: R) -> Self { Self { reader, text: String::new(), start: 0 } }
        }
        impl<R: BufRead> super::Source<R> for LineSource<R> {
            fn next_token(&mut self) -> Option<&str> {
                if self.is_empty() { return None; }
                let word = self.text[self.start..].split(char::is_whitespace).next()?;
                self.start += word.len();
                Some(word)
            }
            // It moves to the start of the next word.
            fn is_empty(&mut self) -> bool {
                loop {
                    self.start = self.text.len() - self.text[self.start..].trim_start().len();
                    if self.start < self.text.len() { return false; }
                    self.text.clear();
                    self.start = 0;
                    if self.reader.read_line(&mut self.text).unwrap() == 0 { return true; }
                }
            }
        }

        // Only for: Source
        use std::io::BufReader;
        impl<'a> From<&'a str> for LineSource<BufReader<&'a [u8]>> {
            fn from(text: &'a str) -> Self { Self::new(BufReader::new(text.as_bytes())) }
        }

    }
    pub mod once {

        // Only for: OnceSource AutoSource
        use super::{line::LineSource, Source};
        use std::{io::{self, BufRead, BufReader}, marker::PhantomData};
        pub struct OnceSource<R>(LineSource<io::Empty>, PhantomData<R>);
        impl<R: BufRead> OnceSource<R> {
            pub fn new(mut reader: R) -> Self {
                let mut words = LineSource::new(io::empty());
                reader.read_to_string(&mut words.text).unwrap();
                Self(words, PhantomData)
            }
        }
        impl<R: BufRead> Source<R> for OnceSource<R> {
            fn next_token(&mut self) -> Option<&str> { self.0.next_token() }
            fn is_empty(&mut self) -> bool { self.0.is_empty() }
        }
        impl<'a> From<&'a str> for OnceSource<BufReader<&'a [u8]>> {
            fn from(text: &'a str) -> Self { Self::new(BufReader::new(text.as_bytes())) }
        }

    }
    pub mod auto {

        // Only for: AutoSource
        #[cfg(debug_assertions)]
        pub use super::line::LineSource as AutoSource;
        #[cfg(not(debug_assertions))]
        pub use super::once::OnceSource as AutoSource;

    }
}
pub mod marker {

    // Only for: Usize1 Isize1 Chars Bytes
    use super::source::{Readable, Source};
    macro_rules! marker {
        ($name:ident, $value:ty, |$read:ident: $kind:ty| $convert:expr) => {
            pub enum $name {}
            impl Readable for $name {
                type Output = $value;
                fn read<R: std::io::BufRead, S: Source<R>>(source: &mut S) -> $value {
                    let $read = <$kind>::read(source);
                    $convert
                }
            }
        };
    }

    // Only for: Usize1
    marker!(Usize1, usize, |n: usize| n.checked_sub(1).expect("0 is no Usize1"));

    // Only for: Isize1
    marker!(Isize1, isize, |n: isize| n.checked_sub(1).expect("isize::MIN is no Isize1"));

    // Only for: Chars
    marker!(Chars, Vec<char>, |word: String| word.chars().collect());

    // Only for: Bytes
    marker!(Bytes, Vec<u8>, |word: String| word.into_bytes());

}

// Only for: fastout
pub use crate::cp_fastout as fastout;
pub struct CpOutput(std::io::BufWriter<std::io::StdoutLock<'static>>);
impl CpOutput {
    pub fn new() -> Self { Self(std::io::BufWriter::new(std::io::stdout().lock())) }
    pub fn write_fmt(&mut self, text: std::fmt::Arguments) {
        std::io::Write::write_fmt(&mut self.0, text).unwrap()
    }
}
// The buffer is flushed when it is dropped. `$d` is a `$` for the inner macros.
#[macro_export]
macro_rules! cp_fastout {
    () => {};
    ($(#[$cfg:meta])* $body:block) => { $crate::cp_fastout!($(#[$cfg])* $body $) };
    ($(#[$cfg:meta])* $body:block $d:tt) => {{
        $(#[$cfg])* #[allow(unused)]
        let mut cp_output = $crate::cp_bundle::proconio::CpOutput::new();
        $(#[$cfg])* macro_rules! print { ($d($d text:tt)*) => { ::std::write!(cp_output, $d($d text)*) }; }
        $(#[$cfg])* macro_rules! println { ($d($d text:tt)*) => { ::std::writeln!(cp_output, $d($d text)*) }; }
        $body
    }};
}

// Only for: derive_readable
pub use crate::cp_derive_readable as derive_readable;
#[macro_export]
macro_rules! cp_derive_readable {
    ($(#[$a:meta])* $v:vis struct $name:ident { $($(#[$b:meta])* $w:vis $field:ident: $kind:ty),* $(,)? }) => {
        $(#[$a])* $v struct $name { $($(#[$b])* $w $field: $crate::cp_derive_readable!(@$kind)),* }
        $crate::cp_derive_readable!($name, cp_source, $name { $($field: $crate::cp_read!(cp_source $kind)),* });
    };
    ($(#[$a:meta])* $v:vis struct $name:ident $(($($(#[$b:meta])* $w:vis $kind:ty),* $(,)?))?;) => {
        $(#[$a])* $v struct $name $(($($(#[$b])* $w $crate::cp_derive_readable!(@$kind)),*))?;
        $crate::cp_derive_readable!($name, cp_source, $name $(($($crate::cp_read!(cp_source $kind)),*))?);
    };
    (@$kind:ty) => { <$kind as $crate::cp_bundle::proconio::source::Readable>::Output };
    ($name:ident, $from:tt, $value:expr) => {
        #[allow(unused)]
        impl $crate::cp_bundle::proconio::source::Readable for $name {
            type Output = Self;
            fn read<R: ::std::io::BufRead, S: $crate::cp_bundle::proconio::source::Source<R>>($from: &mut S) -> Self {
                $value
            }
        }
    };
}
