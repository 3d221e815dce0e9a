//! The `cp-simplex` command, run as a user would.

use crate::programs::{COMMAND, built, compile, example, output, project, run, scratch};
use std::fs;
use std::process::{Command, Stdio};

const SOLVE: &str = "maximize(&[[2.0]], &[3.0], &[4.0]).unwrap().value";

fn bundle(source: impl AsRef<[u8]>) -> String {
    output(Command::new(COMMAND).args(["bundle", "-"]), source)
}

fn modules(text: &str) -> Vec<&str> {
    let names = text.lines().filter_map(|line| line.strip_prefix("pub mod ")?.strip_suffix(" {"));
    names.filter(|&name| !["cp_simplex", "others"].contains(&name)).collect()
}

#[track_caller]
fn assert_refuses(args: &[&str], input: &[u8], message: &str) {
    let done = run(Command::new(COMMAND).args(args), input);
    let said = String::from_utf8(done.stderr).unwrap();
    assert!(
        !done.status.success() && done.stdout.is_empty() && said.contains(message),
        "it said {said:?}"
    );
}

#[test]
fn every_form_of_import_compiles_and_runs() {
    let forms = [
        ("2021", "use cp_simplex::simplex;", "simplex::"),
        ("2021", "use {cp_simplex::{simplex::{self as lp}}, std::println};", "lp::"),
        ("2021", "use cp_simplex::*;", "simplex::"),
        ("2024", "#![forbid(unsafe_code)]\n#![deny(unused)]\nuse ::cp_simplex::simplex::*;", ""),
        ("2018", "", "::cp_simplex :: /* here */ simplex::"),
        ("2021", "use cp_simplex::{self as lp}; use lp::simplex;", "simplex::"),
        (
            "2021",
            "mod simplex { pub mod deep { pub use cp_simplex::simplex::maximize; } }",
            "simplex::deep::",
        ),
        (
            "2015",
            "#[macro_use]\nextern crate cp_simplex; mod a { pub use cp_simplex::simplex; }",
            "a::simplex::",
        ),
        (
            "2018",
            "pub extern crate cp_simplex as lp; mod a { pub use lp::{simplex,}; }",
            "a::simplex::",
        ),
        ("2018", "extern crate cp_simplex; use crate::{cp_simplex::simplex};", "simplex::"),
        (
            "2021",
            "macro_rules! take { ($m:ident) => { use cp_simplex::$m; } } take!(simplex);",
            "simplex::",
        ),
    ];
    for (k, (edition, head, path)) in forms.into_iter().enumerate() {
        let bundled = bundle(format!(
            "{head}\nfn main() {{ println!(\"{{}}\", {path}{SOLVE}); }} // no newline"
        ));
        assert_eq!(modules(&bundled), ["simplex"], "{head}");
        assert_eq!(
            output(&mut compile(&format!("form_{k}"), &bundled, &["--edition", edition]), ""),
            "6\n"
        );
        assert_eq!(bundle(&bundled), bundled);
    }
}

#[test]
fn comments_and_strings_neither_count_nor_change() {
    let mentions = "// cp_simplex::exact\n/* /* é */ use cp_simplex::model; */ const S: &str = r#\"\" cp_simplex::wide\"#;\n";
    assert_eq!(bundle(mentions), mentions);
    let source = format!("{mentions}use cp_simplex::simplex;\n");
    let bundled = bundle(&source);
    assert!(bundled.starts_with(mentions) && modules(&bundled) == ["simplex"]);
    assert_eq!(bundle(format!("\u{feff}{}", source.replace('\n', "\r\n"))), bundled);
}

#[test]
fn every_judge_program_and_example_bundles_and_compiles() {
    let deps = built("deps");
    let files = fs::read_dir(&deps).unwrap().map(|file| file.unwrap().path());
    let is_proconio = |name: &str| name.starts_with("libproconio-") && name.ends_with(".rlib");
    let proconio = files.filter(|path| is_proconio(path.file_name().unwrap().to_str().unwrap()));
    let proconio =
        proconio.max_by_key(|path| path.metadata().unwrap().modified().unwrap()).unwrap();
    let flags = [
        "--edition=2021",
        "-L",
        deps.to_str().unwrap(),
        "--extern",
        &format!("proconio={}", proconio.display()),
    ];
    for file in ["verify/judges", "verify/examples"]
        .into_iter()
        .flat_map(|folder| fs::read_dir(project(folder)).unwrap())
    {
        let path = file.unwrap().path();
        let (name, done) = (
            path.file_stem().unwrap().to_str().unwrap(),
            run(Command::new(COMMAND).arg("bundle").arg(&path), ""),
        );
        assert!(
            done.status.success() && done.stderr.is_empty(),
            "{name} does not bundle within 64 KB"
        );
        let mut program = compile(name, &String::from_utf8(done.stdout).unwrap(), &flags);
        // Twos make a valid input for all but the graphs whose vertices count from 0.
        let input = match name {
            "aoj_grl_6_a" => "2 1 0 1 5".into(),
            "aoj_grl_6_b" => "2 1 3 0 1 5 7".into(),
            "aoj_alds1_12_b" => "2 0 1 1 5 1 0".into(),
            "srm694_div0_easy" => "1 1 0 0 2 5".into(),
            "min_cost_b_flow" => "2 1 3 -3 0 1 0 5 7".into(),
            "road_times" => "2 0 5 6 0 1 0 1 7 1 1 0".into(),
            "noi2008_volunteers" => "1 1 5 1 1 7".into(),
            _ => "2 ".repeat(20),
        };
        assert_eq!(output(&mut program, &input), example(name, &input));
    }
}

#[test]
fn optional_parts_come_only_when_used() {
    let head = "use cp_simplex::{model::Model, sparse};\nfn main() { let m = Model::new(); print!(\"{}\", ";
    for (k, (call, expected)) in [
		("{ use sparse::{solve as run}; fn solve() {} solve(); run(&m).unwrap().value }", &["model", "sparse"][..]),
		(
			"sparse::Revised::new().basis(sparse::Basis::EtaFile).solve(&m).and(m.solve()).unwrap().value",
			&["simplex", "model", "sparse"],
		),
	]
	.into_iter()
	.enumerate()
	{
		let done = run(Command::new(COMMAND).args(["bundle", "-"]), format!("{head}{call}); }}"));
		let bundled = String::from_utf8(done.stdout).unwrap();
		assert_eq!(modules(&bundled), expected);
		assert_eq!(String::from_utf8(done.stderr).unwrap().contains("past the 64 KB"), k == 1);
		assert_eq!(output(&mut compile(&format!("parts_{k}"), &bundled, &["--edition=2021"]), ""), "0");
	}
}

#[test]
fn faults_are_named() {
    let input = ["bundle", "-"];
    assert_refuses(&["bundle", "no-such-file.rs"], b"", "no-such-file.rs: cannot be read");
    assert_refuses(&input, b"fn main() {}\n// caf\xe9\n", "line 2 is not UTF-8");
    assert_refuses(&input, b"\xff\xfef\0n\0", "UTF-16");
    assert_refuses(
        &input,
        b"\nuse cp_simplex::{simplex, simplx};",
        "line 2: unknown module `simplx`",
    );
    assert_refuses(&input, b"", "holds no code");
    assert_refuses(&input, b"mod other;", "module `other` is in another file");
    assert_refuses(&input, b"\n\n/* /* */", "line 3: this comment never ends");
    assert_refuses(
        &input,
        (bundle("use cp_simplex::simplex;") + "use cp_simplex::wide;").as_bytes(),
        "already a bundle",
    );
    assert_refuses(&["snippet", "simplx"], b"", "unknown module `simplx`");
    assert_refuses(&["snippet", "--format", "emacs"], b"", "unknown format `emacs`");
    assert_refuses(&["snippet", "--format"], b"", "--format needs a value");
    assert_refuses(&["pack"], b"", "unknown command `pack`");
}

#[test]
fn writing_pastes_spares_other_files() {
    let folder = scratch("own_files");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("wide.rs"), "mine").unwrap();
    assert_refuses(&["snippet", "wide", "--dir", folder.to_str().unwrap()], b"", "is not a paste");
    assert_eq!(fs::read_to_string(folder.join("wide.rs")).unwrap(), "mine");
}

#[test]
fn help_version_and_a_closed_pipe() {
    assert!(output(Command::new(COMMAND).arg("--help"), "").contains("cp-simplex bundle FILE"));
    assert!(output(Command::new(COMMAND).arg("--version"), "").contains(env!("CARGO_PKG_VERSION")));
    let args = ["snippet", "exact", "branch", "sparse"];
    let mut child = Command::new(COMMAND)
        .args(args)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let done = child.wait_with_output().unwrap();
    assert!(done.status.success() && done.stderr.is_empty());
}

// Undoes one layer of backslashes, and asserts that no special character stood without one.
fn unescape(text: &str, special: &[char]) -> String {
    let (mut chars, mut plain) = (text.chars(), String::new());
    while let Some(c) = chars.next() {
        assert!(!special.contains(&c), "a bare {c}");
        plain.push(if c == '\\' {
            chars.next().map(|c| if c == 't' { '\t' } else { c }).unwrap()
        } else {
            c
        });
    }
    plain
}

#[test]
fn editor_snippets_expand_to_the_paste() {
    let snippet = |format| {
        output(
            Command::new(COMMAND).args(["snippet", "exact", "model", "exact", "--format", format]),
            "",
        )
    };
    let (plain, ultisnips, vscode) = (snippet("plain"), snippet("ultisnips"), snippet("vscode"));
    assert!(
        modules(&plain) == ["simplex", "exact", "model"]
            && ['$', '`', '\\', '"'].iter().all(|&c| plain.contains(c))
    );
    let body = ultisnips.split_once('\n').unwrap().1.strip_suffix("endsnippet\n").unwrap();
    assert_eq!(unescape(body, &['$', '`']), plain);
    let lines = vscode
        .lines()
        .filter_map(|line| line.strip_prefix("      \"")?.trim_end_matches(',').strip_suffix('"'));
    assert_eq!(
        lines
            .map(|line| unescape(&unescape(line, &['"', '\t']), &['$']) + "\n")
            .collect::<String>(),
        plain
    );
}
