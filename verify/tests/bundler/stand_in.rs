//! The stand-in for `proconio` against the real crate.

use super::{assert_refuses, bundle};
use crate::programs::{built, compile, output, run};
use std::fs;
use std::process::Command;

const READER: &str = r#"
use proconio::marker::{self, Bytes, Isize1, Usize1};
use proconio::{fastout, input};
use std::net::Ipv4Addr;

#[proconio::fastout]
fn count_down(n: usize) -> Result<usize, ()> {
    if n == 0 {
        return Ok(0);
    }
    print!("{n} ");
    Ok(count_down(n - 1)? + 1)
}

#[fastout]
#[allow(clippy::all)]
fn main() {
    input! {
        n: usize, mut total: i64,
        grid: [[f64; n]; n - 1],
        mut edges: [(Usize1, marker::Usize1, [Isize1; 2]); n],
        (from, _): (char, String),
        lists: [[u8]; 2],
    }
    input!(from_bytes: Bytes, rows: [marker::Chars; 2], address: Ipv4Addr);
    input!(last: (std::primitive::u128,));
    input! {}
    total += 1;
    edges.reverse();
    println!("{total} {grid:?} {:?}", edges);
    println!();
    print!("{}{}", 1, 2);
    println!("{from} {lists:?} {from_bytes:?} {rows:?} {address} {last:?} {:?}", count_down(n))
}
"#;

const INPUT: &str = "2 -8\r\n0.5 1e3\n\n1 2 0 -5\t3 4 1 7\n  é word 2 7 8 0 ab #. .é 1.2.3.4 99";

fn with_real_crate(name: &str, source: &str, edition: &str) -> Command {
    let deps = built("deps");
    let files = fs::read_dir(&deps).unwrap().map(|file| file.unwrap().path());
    let libraries = files.filter(|path| {
        let name = path.file_name().unwrap().to_str().unwrap();
        name.starts_with("libproconio-") && name.ends_with(".rlib")
    });
    let newest = libraries.max_by_key(|path| path.metadata().unwrap().modified().unwrap()).unwrap();
    let library = format!("proconio={}", newest.display());
    let flags = ["--edition", edition, "-L", deps.to_str().unwrap(), "--extern", &library];
    compile(&format!("{name}_real"), source, &flags)
}

fn with_stand_in(name: &str, source: &str, edition: &str) -> Command {
    let bundled = bundle(source, &["--judge", "codeforces", "--compact"]);
    compile(&format!("{name}_stand_in"), &bundled, &["--edition", edition])
}

#[test]
fn both_read_and_print_the_same() {
    let mut real = with_real_crate("reader", READER, "2021");
    let mut stand_in = with_stand_in("reader", READER, "2021");
    let expected = output(&mut real, INPUT);
    assert!(expected.contains("-7 [[0.5, 1000.0]] [(2, 3, [0, 6]), (0, 1, [-1, -6])]\n\n12é"));
    assert_eq!(output(&mut stand_in, INPUT), expected);
    for (right, wrong) in [(" 99", ""), ("1 2 0", "0 2 0"), ("7 8", "7 256"), ("é w", "ab w")] {
        let input = INPUT.replace(right, wrong);
        assert!(!run(&mut real, &input).status.success());
        assert!(!run(&mut stand_in, &input).status.success());
    }
}

#[test]
fn macro_use_reaches_every_module() {
    let source = "#[macro_use] extern crate proconio;
        mod a { pub fn read() -> usize { input!(n: ::proconio::marker::Usize1); n } }
        #[fastout] fn main() { print!(\"{}\", a::read()); }";
    for edition in ["2015", "2021"] {
        assert_eq!(output(&mut with_real_crate("macro_use", source, edition), "7"), "6");
        assert_eq!(output(&mut with_stand_in("macro_use", source, edition), "7"), "6");
    }
}

#[test]
fn it_is_added_only_where_the_crate_is_missing() {
    assert_eq!(bundle(READER, &[]), READER);
    assert_eq!(bundle(READER, &["--judge", "atcoder"]), READER);
    assert!(!bundle("use cp_simplex::dictionary;", &["--judge", "cses"]).contains("proconio"));
}

#[test]
fn the_rest_of_the_crate_is_refused_by_name() {
    for (source, name) in [
        ("use proconio::{input, source::line::LineSource};", "source"),
        ("use proconio::*; fn f() { read_value!(u8); }", "read_value"),
        ("#[proconio::derive_readable] struct A;", "derive_readable"),
        ("fn f() { proconio::input!(from text, n: u8); }", "from"),
        ("fn f() { proconio::input!(n: with reader); }", "with"),
    ] {
        assert_refuses(&["bundle", "-", "--judge", "kattis"], source, &format!("has no `{name}`"));
    }
}
