//! A bundle holds only what is used, and is compacted only as far as its judge requires.

use super::{SOLVE, assert_refuses, bundle, modules};
use crate::programs::{COMMAND, compile, output, project, run, scratch};
use std::fs;
use std::process::Command;

const LUOGU_LIMIT: usize = 50_000;

/// A program of the dictionary, with a text of this many bytes that no compaction removes.
fn padded(bytes: usize) -> String {
    let call = format!("cp_simplex::dictionary::{SOLVE}");
    let padding = format!("const _: &str = \"{}\";", "x".repeat(bytes));
    format!("{padding}\nfn main() {{  print!(\"{{}}\",   {call}); }}\n")
}

/// Whether the bundle has a constant from the module's folder.
fn holds(bundle: &str, module: &str) -> bool {
    let files = fs::read_dir(project("src").join(module)).unwrap();
    let text = String::from_iter(files.flat_map(|file| fs::read_to_string(file.unwrap().path())));
    text.lines().any(|line| line.starts_with("const ") && bundle.contains(line))
}

#[test]
fn a_solver_comes_only_when_it_is_called() {
    let bundled = |code: &str| bundle(format!("use cp_simplex::*; fn solve() {{ {code} }}"), &[]);
    assert!(!bundled("exact::maximize(a, b, c);").contains("struct Model"));
    let sparse = bundled("sparse::solve(&model::Model::new());");
    assert!(holds(&sparse, "sparse") && !holds(&sparse, "simplex"));
    let dense = bundled("model::Model::new().solve();");
    assert!(holds(&dense, "simplex") && !holds(&dense, "sparse"));
    assert_eq!(modules(&dense), ["model"]);
    assert!(!bundle("use cp_simplex::sparse::solve;", &[]).contains("EtaFile"));
}

#[test]
fn compaction_goes_only_as_far_as_needed() {
    let plain = bundle(padded(0), &[]);
    let compact = bundle(padded(0), &["--compact"]);
    assert_eq!(bundle(padded(0), &["--judge", "luogu"]), plain);
    // A browser sends each line break as two bytes.
    let most = LUOGU_LIMIT - compact.len() - compact.lines().count();
    let mut sizes = vec![];
    for padding in (0..6).map(|k| most - k * (plain.len() - compact.len()) / 5) {
        let bundled = bundle(padded(padding), &["--judge=Luogu"]);
        assert!(bundled.len() <= LUOGU_LIMIT);
        assert!(bundled.replace("crate::cp_bundle::", "").starts_with(&padded(padding)));
        assert_eq!(output(&mut compile("compacted", &bundled, &["--edition=2021"]), ""), "6");
        sizes.push(bundled.len() - padding);
    }
    assert!(sizes.is_sorted() && sizes[0] == compact.len() && sizes[0] < sizes[3], "{sizes:?}");
}

#[test]
fn a_bundle_that_cannot_fit_is_refused_with_the_limit() {
    let args = ["bundle", "-", "--judge", "luogu"];
    assert_refuses(&args, padded(LUOGU_LIMIT), "bytes, and luogu takes 50000. Your own text is");
}

#[test]
fn each_judge_has_its_limit_and_any_other_can_be_given() {
    let too_long = padded(300_000);
    for (flags, limit) in [
        (&["--judge", "CodinGame"][..], "codingame takes 100000"),
        (&["--judge", "domjudge"], "domjudge takes 256000"),
        (&["--limit", "40000"], "--limit takes 40000"),
        (&["--limit=40000", "--judge=atcoder"], "--limit takes 40000"),
    ] {
        assert_refuses(&[&["bundle", "-"], flags].concat(), &too_long, limit);
    }
    assert_refuses(&["bundle", "-", "--judge=libreoj"], padded(1 << 20), "libreoj takes 1048576");
    let compact = bundle(padded(0), &["--compact"]);
    assert_eq!(bundle(padded(0), &["--limit", &compact.len().to_string()]), compact);
}

#[test]
fn where_no_limit_is_known_only_a_large_bundle_gets_a_warning() {
    for flags in [&[][..], &["--judge=aoj"], &["--judge=qoj"]] {
        let said = |padding| {
            let done =
                run(Command::new(COMMAND).args(["bundle", "-"]).args(flags), padded(padding));
            assert!(done.status.success());
            String::from_utf8(done.stderr).unwrap()
        };
        assert_eq!(said(0), "");
        assert!(said(65_535).contains("many judges take 65535"));
    }
}

#[test]
fn every_bundle_names_the_library_its_version_and_its_licence() {
    let line = format!("// cp-simplex {} (CC0-1.0)", env!("CARGO_PKG_VERSION"));
    for flags in [&[][..], &["--compact"]] {
        assert_eq!(bundle(padded(0), flags).lines().filter(|text| *text == line).count(), 1);
    }
}

#[test]
fn every_judge_program_and_example_compiles_with_rustc_alone() {
    for folder in ["verify/judges", "verify/examples"] {
        for file in fs::read_dir(project(folder)).unwrap() {
            let source = fs::read(file.unwrap().path()).unwrap();
            let bundled = bundle(source, &["--judge", "aoj", "--compact"]);
            let mut rustc = Command::new("rustc");
            rustc.args(["-", "--edition=2021", "-Dwarnings", "--emit=metadata", "-o"]);
            output(rustc.arg(scratch("judge_program.rmeta")), bundled);
        }
    }
}
