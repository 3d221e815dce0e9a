//! Valid programs with the habits of contest templates. Each must still print 6 as a bundle.

use super::{SOLVE, bundle, modules};
use crate::programs::{compile, output};

/// `head` stands above `main`, which calls `maximize` after `path`.
#[track_caller]
fn assert_survives(edition: &str, head: &str, path: &str) -> String {
    let source =
        format!("{head}\nfn main() {{ println!(\"{{}}\", {path}{SOLVE}); }} // no newline");
    let bundled = bundle(&source, &[]);
    let line_of_main = |text: &str| text.lines().position(|line| line.starts_with("fn main"));
    assert_eq!(line_of_main(&bundled), line_of_main(&source));
    assert_eq!(modules(&bundled), ["dictionary"]);
    let name = format!("template_{}", std::panic::Location::caller().line());
    assert_eq!(output(&mut compile(&name, &bundled, &["--edition", edition]), ""), "6\n");
    bundled
}

#[test]
fn imports() {
    let bundled = assert_survives("2021", "use cp_simplex::dictionary;", "dictionary::");
    assert_eq!(bundle(&bundled, &[]), bundled);
    assert_survives("2021", "use {cp_simplex::{dictionary::{self as lp}}, std::println};", "lp::");
    assert_survives("2021", "use cp_simplex::*;", "dictionary::");
    assert_survives("2021", "use cp_simplex::*; use dictionary::*;", "");
    assert_survives("2021", "use cp_simplex as lp;", "lp::dictionary::");
    assert_survives("2021", "use cp_simplex::{self as lp}; use lp::dictionary as d;", "d::");
    let nested = "mod dictionary { pub mod deep { pub use cp_simplex::dictionary::maximize; } }";
    assert_survives("2021", nested, "dictionary::deep::");
}

#[test]
fn leading_colons() {
    assert_survives("2018", "", "::cp_simplex :: /* here */ dictionary::");
    assert_survives("2021", "use ::{std::println, cp_simplex::dictionary as d};", "d::");
    let field =
        "pub struct A(pub ::cp_simplex::dictionary::Rule, pub::cp_simplex::dictionary::Step);";
    assert_survives("2021", field, "cp_simplex::dictionary::");
}

#[test]
fn extern_crates() {
    let old = "#[macro_use]\nextern crate cp_simplex; mod a { pub use cp_simplex::dictionary; }";
    assert_survives("2015", old, "a::dictionary::");
    let renamed = "pub extern crate cp_simplex as lp; mod a { pub use lp::{dictionary,}; }";
    assert_survives("2018", renamed, "a::dictionary::");
    let through_root = "extern crate cp_simplex; use crate::{cp_simplex::dictionary};";
    assert_survives("2018", through_root, "dictionary::");
}

#[test]
fn names_that_pass_through_macros() {
    let take = |matcher: &str, body: &str, call: &str| {
        format!("macro_rules! take {{ ({matcher}) => {{ {body} }} }} take!({call});")
    };
    assert_survives("2021", &take("$m:ident", "use cp_simplex::$m::*;", "dictionary"), "");
    assert_survives("2021", &take("$c:ident", "use $c::dictionary::{maximize};", "cp_simplex"), "");
    let nested = take("$c:ident", "mod a { pub use ::$c::dictionary::*; }", "cp_simplex");
    assert_survives("2021", &nested, "a::");
    let pair = take("$c:ident::$m:ident", "use $c::$m as d;", "cp_simplex::dictionary");
    assert_survives("2021", &pair, "d::");
    let declaration = take("$c:ident", "extern crate $c as lp;", "cp_simplex");
    assert_survives("2021", &declaration, "lp::dictionary::");
    let function = take("$f:ident", "use cp_simplex::dictionary::$f;", "maximize");
    assert_survives("2021", &function, "");
}

#[test]
fn macros_named_like_those_of_std() {
    let own = "#[allow(unused_macros)] #[macro_use] mod own {
        macro_rules! assert { () => {} } macro_rules! vec { () => {} }
        macro_rules! write { () => {} }
    }";
    assert_survives("2015", own, "cp_simplex::dictionary::");
    let generated = "macro_rules! mute { ($m:ident) => {
        #[allow(unused_macros)] macro_rules! $m { () => {} } } } mute!(vec);";
    assert_survives("2021", generated, "cp_simplex::dictionary::");
}

#[test]
fn strict_lints() {
    let path = "cp_simplex::dictionary::";
    assert_survives("2024", "#![forbid(unsafe_code, unused)]", path);
    assert_survives("2021", "#![cfg_attr(not(test), forbid(dead_code))]", path);
    assert_survives("2021", "#![deny(warnings, rust_2018_idioms, unreachable_pub,)]", path);
    assert_survives("2021", "#![deny(unused_qualifications)]", path);
    let needed_arm = "#![deny(unused)] use cp_simplex::dictionary::Shuffle::{self, *};
        pub fn f(shuffle: Shuffle) { match shuffle { Seed(_) | Random | Off => {} _ => {} } }";
    assert_survives("2021", needed_arm, path);
}

#[test]
fn modules_that_the_judge_never_compiles() {
    let head = "#[cfg(test)] #[macro_use] pub(crate) mod debug; #[cfg(any())] mod a { mod b; }";
    assert_survives("2021", head, "cp_simplex::dictionary::");
    assert_survives("2021", "mod a { #![cfg(test)] fn f() {} mod b; }", "cp_simplex::dictionary::");
}

#[test]
fn the_librarys_inner_names_stay_hidden() {
    let globs = "mod own { pub fn zero() {} } use {own::*, cp_simplex::dictionary::*};
        pub fn f() { zero() }";
    assert_survives("2021", globs, "");
    let method = "pub trait Seed { fn seed(self) -> u8; } use cp_simplex::dictionary::Shuffle;
        impl Seed for Shuffle { fn seed(self) -> u8 { 0 } }
        pub fn f() -> u8 { Shuffle::Off.seed() }";
    assert_survives("2021", method, "cp_simplex::dictionary::");
}

#[test]
fn comments_and_strings_neither_count_nor_change() {
    let mentions = "// cp_simplex::exact\n/* /* é */ use cp_simplex::model; */\n\
        const S: &str = r#\"\" cp_simplex::wide\"#;\n";
    assert_eq!(bundle(mentions, &[]), mentions);
    let bundled = bundle(format!("{mentions}use cp_simplex::dictionary;\n"), &["--compact"]);
    assert!(bundled.starts_with(mentions));
    assert_eq!(modules(&bundled), ["dictionary"]);
}
