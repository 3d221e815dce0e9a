//! The interface of `proconio`, for a judge without it. The command carries this file as text, and
//! leaves out a paragraph that is only for some names, unless a word of the program contains one.

pub use crate::cp_input as input;

// Only for: input_interactive input_once
pub use crate::{cp_input as input_interactive, cp_input as input_once};

#[macro_export]
macro_rules! cp_input {
    (@$from:ident) => {};
    (@$from:ident mut $name:tt: $($rest:tt)*) => { $crate::cp_input!(@$from [mut $name] $($rest)*); };
    (@$from:ident $name:tt: $($rest:tt)*) => { $crate::cp_input!(@$from [$name] $($rest)*); };

    // Only for: RuntimeReadable
    (@$from:ident $name:tt with $reader:expr $(, $($rest:tt)*)?) => {
        $crate::cp_input!(@$from $name {$reader} $(, $($rest)*)?);
    };

    (@$from:ident [$($name:tt)*] $kind:tt $(, $($rest:tt)*)?) => {
        let $($name)* = $crate::cp_read!($from $kind);
        $crate::cp_input!(@$from $($($rest)*)?);
    };
    (@$from:ident $name:tt $kind:ty $(, $($rest:tt)*)?) => {
        $crate::cp_input!(@$from $name $kind $(, $($rest)*)?);
    };

    // Only for: Source
    (from $source:expr, $($rest:tt)*) => {
        #[allow(unused)]
        let mut source = $source;
        $crate::cp_input!(@source $($rest)*);
    };

    ($($rest:tt)*) => {
        #[allow(unused)]
        let mut source = $crate::cp_bundle::proconio::source::line::stdin();
        $crate::cp_input!(@source $($rest)*);
        ::std::mem::drop(source);
    };
}

// A kind is tried as one token tree first, since nothing can look inside a `ty`.
#[macro_export]
macro_rules! cp_read {
    ($from:ident [$item:tt; $len:expr]) => {
        (0..$len).map(|_| $crate::cp_read!($from $item)).collect::<Vec<_>>()
    };
    ($from:ident [$item:ty; $len:expr]) => { $crate::cp_read!($from [$item; $len]) };
    ($from:ident [$($item:tt)*]) => {
        $crate::cp_read!($from [$($item)*; $crate::cp_read!($from usize)])
    };
    ($from:ident ($($fields:tt)*)) => { $crate::cp_read!($from @() $($fields)*,) };
    ($from:ident @($($done:tt)*) $(,)?) => { ($($crate::cp_read!($from $done),)*) };
    ($from:ident @($($done:tt)*) $next:tt, $($rest:tt)*) => {
        $crate::cp_read!($from @($($done)* $next) $($rest)*)
    };
    ($from:ident @$done:tt $next:ty, $($rest:tt)*) => { $crate::cp_read!($from @$done $next, $($rest)*) };

    // Only for: RuntimeReadable
    ($from:ident {$reader:expr}) => {
        $crate::cp_bundle::proconio::source::RuntimeReadable::read($reader, &mut $from)
    };

    ($from:ident $kind:ty) => {
        <$kind as $crate::cp_bundle::proconio::source::Readable>::read(&mut $from)
    };
}

// Only for: read_value
pub use crate::{cp_value as read_value, cp_value as read_value_interactive, cp_value as read_value_once};
#[macro_export]
macro_rules! cp_value {
    (from $source:expr, $($kind:tt)*) => {{ $crate::cp_input!(from $source, x: $($kind)*); x }};
    ($($kind:tt)*) => {{ $crate::cp_input!(x: $($kind)*); x }};
}

// Only for: is_stdin_empty
pub fn is_stdin_empty() -> bool {
    source::Source::is_empty(&mut source::line::stdin())
}

pub mod source {
    use std::io::BufRead;
    pub trait Source<R: BufRead> {
        fn next_token(&mut self) -> Option<&str>;
        fn next_token_unwrap(&mut self) -> &str {
            self.next_token().expect("the input ends too early")
        }

        // Only for: Source is_stdin_empty derive_readable
        fn is_empty(&mut self) -> bool;
    }
    impl<R: BufRead, S: Source<R>> Source<R> for &mut S {
        fn next_token(&mut self) -> Option<&str> { S::next_token(self) }
        fn is_empty(&mut self) -> bool { S::is_empty(self) }

    }
    pub trait Readable {
        type Output;
        fn read<R: BufRead, S: Source<R>>(source: &mut S) -> Self::Output;
    }
    impl<T: std::str::FromStr> Readable for T {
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

    // Only for: once auto
    pub mod once { pub use super::line::LineSource as OnceSource; }
    pub mod auto { pub use super::line::LineSource as AutoSource; }

    pub mod line {
        use std::io::{self, BufRead, Read};
        pub struct LineSource<R> { reader: R, word: String }
        pub fn stdin() -> LineSource<io::StdinLock<'static>> {
            LineSource { reader: io::stdin().lock(), word: String::new() }
        }
        impl<R: BufRead> super::Source<R> for LineSource<R> {
            // It takes one word and no more, so it also suits an interactive problem.
            fn next_token(&mut self) -> Option<&str> {
                let bytes = self.reader.by_ref().bytes().map(Result::unwrap);
                let word = bytes.skip_while(u8::is_ascii_whitespace).take_while(|c| !c.is_ascii_whitespace());
                self.word = String::from_utf8(word.collect()).unwrap();
                (!self.word.is_empty()).then_some(&self.word)
            }

            // Only for: Source is_stdin_empty derive_readable
            fn is_empty(&mut self) -> bool {
                while self.reader.fill_buf().unwrap().first().map_or(false, u8::is_ascii_whitespace) {
                    self.reader.consume(1);
                }
                self.reader.fill_buf().unwrap().is_empty()
            }

        }

        // Only for: Source
        impl<R: BufRead> LineSource<R> {
            pub fn new(reader: R) -> Self { Self { reader, word: String::new() } }
        }
        impl<'a> From<&'a str> for LineSource<io::BufReader<&'a [u8]>> {
            fn from(text: &'a str) -> Self { Self::new(io::BufReader::new(text.as_bytes())) }
        }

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
pub struct FastOutput(std::io::BufWriter<std::io::StdoutLock<'static>>);
impl FastOutput {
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
        let mut output = $crate::cp_bundle::proconio::FastOutput::new();
        $(#[$cfg])* macro_rules! print { ($d($d text:tt)*) => { ::std::write!(output, $d($d text)*) }; }
        $(#[$cfg])* macro_rules! println { ($d($d text:tt)*) => { ::std::writeln!(output, $d($d text)*) }; }
        $body
    }};
}

// Only for: derive_readable
pub use crate::cp_derive_readable as derive_readable;
#[macro_export]
macro_rules! cp_derive_readable {
    ($(#[$a:meta])* $v:vis struct $name:ident { $($(#[$b:meta])* $w:vis $field:ident: $kind:ty),* $(,)? }) => {
        $(#[$a])* $v struct $name { $($(#[$b])* $w $field: $crate::cp_derive_readable!(@$kind)),* }
        $crate::cp_derive_readable!($name, source, $name { $($field: $crate::cp_read!(source $kind)),* });
    };
    ($(#[$a:meta])* $v:vis struct $name:ident $(($($(#[$b:meta])* $w:vis $kind:ty),* $(,)?))?;) => {
        $(#[$a])* $v struct $name $(($($(#[$b])* $w $crate::cp_derive_readable!(@$kind)),*))?;
        $crate::cp_derive_readable!($name, source, $name $(($($crate::cp_read!(source $kind)),*))?);
    };
    (@$kind:ty) => { <$kind as $crate::cp_bundle::proconio::source::Readable>::Output };
    ($name:ident, $from:ident, $value:expr) => {
        #[allow(unused)]
        impl $crate::cp_bundle::proconio::source::Readable for $name {
            type Output = Self;
            fn read<R: ::std::io::BufRead, S: $crate::cp_bundle::proconio::source::Source<R>>(mut $from: &mut S) -> Self {
                $value
            }
        }
    };
}
