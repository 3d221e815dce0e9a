//! The stand-in for `proconio` against the real crate.

use super::{assert_refuses, bundle};
use crate::programs::{COMMAND, compile, output, run};
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};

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
    let deps = Path::new(COMMAND).with_file_name("deps");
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
    let line_of_main = |text: &str| text.lines().position(|line| line.contains("fn main"));
    assert_eq!(line_of_main(&bundled), line_of_main(source));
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

#[track_caller]
fn assert_both_print(source: &str, edition: &str, input: &str, expected: &str) {
    let name = format!("proconio_{}", std::panic::Location::caller().line());
    assert_eq!(output(&mut with_real_crate(&name, source, edition), input), expected);
    assert_eq!(output(&mut with_stand_in(&name, source, edition), input), expected);
}

/// The rest of the crate. It is valid in every edition.
const RARER_PARTS: &str = r#"#![allow(deprecated)]
extern crate proconio;
use proconio::marker::{Chars, Usize1};
use proconio::source::{Readable, RuntimeReadable, Source};
use proconio::source::{auto::AutoSource, line::LineSource, once::OnceSource};
use proconio::{derive_readable, input, input_interactive, is_stdin_empty, read_value};
use std::io::{BufRead, BufReader};

#[derive(Debug)]
#[derive_readable]
/// A comment.
pub(crate) struct Edge { pub from: Usize1, /** Another. */ weight: Weight, }
#[proconio::derive_readable]
#[derive(Debug, Clone)]
struct Weight(pub i32, Chars);
#[derive_readable]
#[derive(Debug)]
struct Nothing;

struct Doubled;
impl Readable for Doubled {
    type Output = u8;
    fn read<R: BufRead, S: Source<R>>(source: &mut S) -> u8 { 2 * u8::read(source) }
}
struct Sum(usize);
impl RuntimeReadable for Sum {
    type Output = u8;
    fn read<R: BufRead, S: Source<R>>(self, source: &mut S) -> u8 {
        input!(from source, terms: [u8; self.0]);
        terms.iter().sum()
    }
}

fn main() {
    input_interactive!(n: usize, edges: [Edge; 1], nothing: Nothing, sum: with Sum(n), d: Doubled);
    let Edge { from, weight: Weight(weight, name) } = &edges[0];
    print!("{} {} {:?} {:?} {} {} ", from, weight, name, nothing, sum, d);
    print!("{:?} {} ", (read_value!(u8), read_value!([Usize1])), read_value!(with Sum(1)));
    while !is_stdin_empty() {
        print!("{} ", proconio::read_value_interactive!(String));
    }
    let mut lines = LineSource::new(BufReader::new(&b"1 2\n3 x\n"[..]));
    input!(from &mut lines, a: u8);
    input! { from &mut lines, mut b: (u8, u8), }
    b.0 += a;
    print!("{:?} {} {} ", b, lines.next_token_unwrap().to_string(), lines.is_empty());
    let once: OnceSource<BufReader<&[u8]>> = OnceSource::from("5");
    input!(from once, five: u8);
    print!("{} {}", five, read_value!(from AutoSource::from("6"), u8));
}
"#;

#[test]
fn sources_readers_and_derived_readers() {
    let input = "2\n4 -5 ab 10 20 7\n1 2 8 9 3 last words \n\n";
    let expected = "3 -5 ['a', 'b'] Nothing 30 14 (1, [7, 8]) 3 last words (3, 3) x true 5 6";
    assert_both_print(RARER_PARTS, "2015", input, expected);
    assert_both_print(RARER_PARTS, "2024", input, expected);
}

#[test]
fn macro_use_reaches_every_module() {
    let source = "#[macro_use] extern crate proconio;
        mod a { pub fn read() -> usize { input_once!(n: ::proconio::marker::Usize1); n } }
        mod b { #[allow(unused_imports)] use proconio::read_value_once;
            pub fn read() -> u8 { read_value_once!(u8) } }
        #[fastout] fn main() { print!(\"{} {}\", a::read(), b::read()); }";
    assert_both_print(source, "2015", "7 8", "6 8");
    assert_both_print(source, "2021", "7 8", "6 8");
}

#[test]
fn habits_of_templates() {
    let source = r#"#![deny(warnings)]
        use proconio::{input as scan, marker::Usize1 as Index, source::Readable, *};
        use std::io::{BufRead, BufReader};
        macro_rules! show { ($($x:expr),*) => { $(print!("{:?} ", $x);)* }; }
        macro_rules! get { ($kind:ty) => {{ proconio::input!(value: $kind); value }}; }
        struct Pair<A, B>(A, B);
        impl<A: Readable, B: Readable> Readable for Pair<A, B> {
            type Output = (A::Output, B::Output);
            fn read<R: BufRead, S: source::Source<R>>(source: &mut S) -> Self::Output {
                (A::read(source), B::read(source))
            }
        }
        struct Solver;
        impl Solver {
            #[fastout]
            pub fn run<T: Readable<Output = T> + std::fmt::Debug>(&self) -> Option<()> {
                scan! { source: i32, with: [T; source], from: [Pair<Index, char>; 1], }
                let lengths: Vec<_> = (0..2).map(|_| { input!(row: [u8]); row.len() }).collect();
                show!(with, from, lengths, get!(u8));
                None?
            }
        }
        fn main() {
            std::thread::spawn(|| Solver.run::<f64>()).join().unwrap();
            let mut lines = source::line::LineSource::new(BufReader::new(&b"7"[..]));
            macro_rules! ask(($($all:tt)*) => (proconio::input!(from &mut lines, $($all)*)));
            ask!(from: u8);
            print!("{from}");
        }"#;
    let expected = "[0.5, 1.0] [(2, 'c')] [1, 0] 9 7";
    assert_both_print(source, "2021", "2 0.5 1 3 c 1 5 0 9", expected);
}

#[test]
fn imports_that_are_never_used() {
    let source = "#![allow(unused_imports, deprecated)]
        use proconio::{*, marker::*, source::*, source::{self, line::*, once, auto::AutoSource}};
        use proconio::{derive_readable, fastout, input_interactive, read_value};
        fn main() { input! {} print!(\"6\"); }";
    assert_both_print(source, "2021", "", "6");
}

// Buffered text comes out after that of a function which is called later.
#[test]
fn fastout_follows_its_conditions_and_spares_inner_attributes() {
    let source = r#"
        use proconio::fastout as fast;
        #[cfg(any())] use proconio::fastout as absent;
        fn direct() { print!("-") }
        #[cfg_attr(all(), inline, fast)] fn on() { print!("a"); direct() }
        #[cfg_attr(any(), absent)] fn off() -> u8 { print!("b"); direct(); 1 }
        #[cfg_attr(all(), cfg_attr(not(target_os = "none"), proconio::fastout,))]
        fn nested() { #![allow(non_snake_case)] let C = 'c'; print!("{C}"); direct() }
        #[::proconio::fastout] fn empty() {}
        #[proconio::fastout]
        fn main() {
            //! A comment.
            #![allow(non_snake_case)]
            #![allow(unused_variables)]
            let N = 1;
            on(); off(); nested(); empty();
        }"#;
    assert_both_print(source, "2021", "", "-ab--c");
}

#[test]
fn a_source_takes_as_much_from_its_reader_as_the_crates_does() {
    let source = r#"
        use proconio::source::{Source, auto::AutoSource, line::LineSource, once::OnceSource};
        use proconio::{input, read_value};
        fn main() {
            let mut text = "\n 1 spare\r\n\n2\n3 spare\n4\n5\n".as_bytes();
            input!(from LineSource::new(&mut text), a: u8);
            input!(from LineSource::new(&mut text), b: [u8; 2]);
            print!("{a} {b:?} {} ", text.len());
            print!("{} {} ", AutoSource::new(&mut text).is_empty(), text.len());
            let mut once = OnceSource::new(&mut text);
            print!("{} {:?} ", read_value!(from &mut once, u8), once.next_token());
            print!("{} ", text.len());
            input!(from &mut OnceSource::from("8"), eight: u8);
            print!("{eight} ");
            print!("{:?}", read_value!(from LineSource::from("a\u{3000}é\u{b}c\u{a0}\n"), [char; 3]));
        }"#;
    assert_both_print(source, "2021", "", "1 [2, 3] 4 false 2 5 None 0 8 ['a', 'é', 'c']");
}

#[test]
fn no_name_of_the_program_is_taken() {
    let source = r#"#![allow(non_upper_case_globals, unused_imports, dead_code)]
        use proconio::{*, marker::*, source::*, source::{line::*, once::*, auto::*}};
        use own::*;
        mod own {
            pub fn stdin() -> u8 { 1 }
            pub struct FastOutput;
            pub struct BufReader;
            pub struct Mutex;
            pub mod io { pub const N: u8 = 2; }
        }
        const x: u8 = 3;
        const output: u8 = 4;
        mod flow {
            const source: usize = 0;
            static guard: usize = 0;
            pub fn read() -> u8 { proconio::input!(edges: [u8; 1]); edges[source + guard] }
        }
        #[fastout]
        fn main() {
            let _ = (FastOutput, BufReader, Mutex);
            print!("{:?}", (stdin(), io::N, x, output, flow::read(), read_value!(u8)));
        }"#;
    assert_both_print(source, "2021", "5 6", "(1, 2, 3, 4, 5, 6)");
}

#[test]
fn what_is_buffered_is_read_while_the_program_holds_the_lock() {
    let source = r#"fn main() {
        std::thread::spawn(|| {
            std::thread::sleep(std::time::Duration::from_secs(60));
            std::process::exit(1)
        });
        proconio::input!(n: usize);
        let _lock = std::io::stdin().lock();
        proconio::input!(terms: [u32; n]);
        print!("{}", terms.iter().sum::<u32>());
    }"#;
    assert_both_print(source, "2021", "2\n3\n4\n", "7");
    let long = format!("50000\n{}", "2\n".repeat(50_000));
    assert_both_print(&source.replace("input!", "input_once!"), "2021", &long, "100000");
}

#[test]
fn threads_share_the_rest_of_a_line() {
    let source = r#"fn main() {
        let first = std::thread::spawn(|| proconio::read_value!(u8)).join().unwrap();
        print!("{first} {} {}", proconio::read_value!(u8), proconio::is_stdin_empty());
    }"#;
    assert_both_print(source, "2021", "1 2\n\n", "1 2 true");
}

#[test]
fn atcoders_version_has_no_once_forms() {
    let args = ["bundle", "-", "--judge", "atcoder"];
    for (source, fault) in [
        ("\nuse proconio::{input, input_once as scan};", "line 2: this judge has proconio 0.5.0"),
        ("use proconio::*;\n\nfn f() { read_value_once!(u8); }", "line 3"),
        ("#[macro_use] extern crate proconio; fn f() { input_once! {} }", "no `input_once!`"),
    ] {
        assert_refuses(&args, source, fault);
        assert_eq!(bundle(source, &["--judge", "yukicoder"]), source);
    }
    for source in [
        "use proconio::input; macro_rules! input_once { () => {} } fn f() { input_once!(); }",
        "#[cfg(feature = \"local\")] use proconio::input_once as input; // input_once!",
    ] {
        assert_eq!(bundle(source, &args[2..]), source);
    }
}

#[test]
fn a_question_is_answered_before_the_next_is_read() {
    let source = "fn main() { for _ in 0..2 {
        proconio::input_interactive!(n: u8); println!(\"{}\", 2 * n); } }";
    let mut command = with_stand_in("interactive", source, "2021");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (question, answer) in [("3", "6"), ("4", "8")] {
        writeln!(child.stdin.as_ref().unwrap(), "{question}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn it_is_added_only_where_the_crate_is_missing() {
    assert_eq!(bundle(READER, &[]), READER);
    assert_eq!(bundle(READER, &["--judge", "atcoder"]), READER);
    assert!(bundle(READER, &["--limit", "9000"]).contains("mod proconio"));
    assert!(!bundle("use cp_simplex::dictionary;", &["--judge", "cses"]).contains("proconio"));
}

#[test]
fn what_it_lacks_is_refused_with_the_line() {
    for (source, fault) in [
        ("\nuse proconio::StdinSource;", "line 2: this judge has no proconio"),
        ("#[cfg_attr(unix, proconio::derive_readable)] struct A;", "under `cfg_attr`"),
        ("trait A { #[proconio::fastout] fn f(); }", "a body in braces"),
    ] {
        assert_refuses(&["bundle", "-", "--judge", "kattis"], source, fault);
    }
}
