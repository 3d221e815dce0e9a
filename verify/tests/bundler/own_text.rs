//! The contestant's own text is compacted as a last resort, and means what it meant.

use super::{SOLVE, assert_refuses, bundle};
use crate::programs::{COMMAND, compile, output, run};
use std::process::Command;

const TEMPLATE: &str = r####"#!/usr/bin/env run-rust
//! A needless front comment.
#![allow(unused)]
/* needless /* and nested, with a " */ still
   needless */
/// A needless doc comment.
#[doc = "  an  attribute // that stays"]
struct Words < 'a , 'b : 'a > ( & 'a str , & 'b str ) ;
/** Needless too. */
fn longer < 'a > ( a : & 'a str , b : & 'a str ) -> & 'a str {
    if a . len ( ) >= b . len ( ) { a } else /* needless */ { b } // needless
}
macro_rules! help {
    ( $( #[doc = $text:literal] )+ $name:ident ) => { [ $( $text ),+ ] };
}
macro_rules! count {
    ( ) => { 0 };
    ( $first:tt $( $rest:tt )* ) => { 1 + count ! ( $( $rest )* ) };
}
macro_rules! show { ( $( $code:tt )* ) => { stringify!( $( $code )* ) }; }
fn main ( ) {
    let raw = r##"  two  spaces "# // no comment
        /* nor this */ "## ;
    let ( quote , space , bytes ) = ( '"' , ' ' , br" \ " ) ;
    let joined = "a \
        é  b" ;
    let r#match = & & 7 ;
    let pair = ( ( 1 , 2 ) , 3 ) ;
    let mut sum = 1. as i32 - - 1 + 8 / * * r#match + pair . 0 . 1 + ( 0 .. 3 ) . len ( ) as i32 ;
    'outer : for k in 0 ..= 9 { if k < - 1 || k > 2 { break 'outer ; } sum += k ; }
    let help = help ! {
        /// First line.
        /** Second line. */
        name
    } ;
    println ! ( "{:?}" , ( raw , quote , space , bytes , joined , sum , help , longer ( "a" , "bc" ) ) ) ;
    println ! ( "{} {}" , count ! ( & & && < - <- . . .. = > => : : :: 0 .1 # "a" ) , show ! ( a + b-c ) ) ;
    println ! ( "{}" , line ! ( ) ) ;
}
"####;

/// The bundle for a limit, and what the command said.
fn bundle_within(source: &str, limit: usize) -> (String, String) {
    let limit = format!("--limit={limit}");
    let done = run(Command::new(COMMAND).args(["bundle", "-", &limit]), source);
    let said = String::from_utf8(done.stderr).unwrap();
    assert!(done.status.success(), "{said}");
    (String::from_utf8(done.stdout).unwrap(), said)
}

/// The bundle for a limit that compacting the library misses by one byte.
fn compacted(source: &str) -> String {
    let (text, said) = bundle_within(source, bundle(source, &["--compact"]).len() - 1);
    assert!(said.contains("your own text was compacted"), "it said {said:?}");
    text
}

fn printed(name: &str, source: &str, edition: &str) -> String {
    output(&mut compile(name, source, &["--edition", edition]), "")
}

#[test]
fn it_prints_the_same_without_its_comments() {
    let short = compacted(TEMPLATE);
    assert!(!short.to_lowercase().contains("needless"));
    assert!(short.contains("\nfn longer<'a>(a:&'a str,b:&'a str)->&'a str{\n"), "{short}");
    assert_eq!(short.lines().count(), TEMPLATE.lines().count());
    for edition in ["2018", "2021"] {
        assert_eq!(printed("own_short", &short, edition), printed("own_long", TEMPLATE, edition));
    }
}

#[test]
fn it_is_compacted_only_if_the_library_cannot_make_room() {
    let padding = "// needless\n".repeat(99);
    let source =
        format!("{padding}fn main() {{ print!(\"{{}}\", cp_simplex::simplex::{SOLVE}); }}");
    let whole = bundle(&source, &["--compact"]);
    // A browser sends each line break as two bytes.
    let room = whole.len() + whole.lines().count();
    assert_eq!(bundle_within(&source, room), (whole, String::new()));
    let (short, said) = bundle_within(&source, room - 1);
    assert!(said.contains("compacted") && short.lines().nth(99).unwrap().starts_with("fn main(){"));
    assert_eq!(printed("own_and_library", &short, "2021"), "6");
    let limit = format!("--limit={}", short.len() - 1);
    assert_refuses(&["bundle", "-", &limit], &source, "bytes when compacted, and the library");
}

#[test]
fn doc_comments_stay_where_a_lint_demands_them() {
    let source = "//! The crate.\n#![deny(missing_docs)]\n/// An item.\npub fn main() {} // Spare.";
    compile("documented", &compacted(source), &["--edition=2021", "--emit=metadata"]);
}

#[test]
fn a_paste_keeps_the_line_that_names_the_library() {
    let paste = output(Command::new(COMMAND).args(["snippet", "dictionary"]), "");
    let short =
        compacted(&format!("fn main() {{ print!(\"{{}}\", dictionary::{SOLVE}); }}\n{paste}"));
    assert_eq!(short.lines().nth(1), paste.lines().next());
    assert_eq!(printed("own_paste", &short, "2021"), "6");
}
