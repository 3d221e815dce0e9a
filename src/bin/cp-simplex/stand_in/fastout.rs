//! What `#[fastout]` becomes, for a judge without `proconio`.

pub use crate::cp_bundle_fastout as fastout;
use std::fmt;
use std::io::{BufWriter, StdoutLock, Write, stdout};

// It flushes when it is dropped.
pub struct Output(BufWriter<StdoutLock<'static>>);

impl Output {
    pub fn new() -> Self {
        Self(BufWriter::new(stdout().lock()))
    }

    pub fn write_fmt(&mut self, text: fmt::Arguments) {
        self.0.write_fmt(text).unwrap()
    }
}

// `$d` is a `$` for the inner macros.
#[macro_export]
macro_rules! cp_bundle_fastout {
    ($body:block) => { $crate::cp_bundle_fastout!($body $) };
    ($body:block $d:tt) => {{
        #[allow(unused)]
        let mut output = $crate::cp_bundle::proconio::Output::new();
        #[allow(unused)]
        macro_rules! print { ($d($d text:tt)*) => { ::std::write!(output, $d($d text)*) }; }
        #[allow(unused)]
        macro_rules! println { ($d($d text:tt)*) => { ::std::writeln!(output, $d($d text)*) }; }
        $body
    }};
}
