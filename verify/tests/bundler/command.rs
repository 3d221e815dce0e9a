//! Arguments, encodings, files and faults.

use super::{assert_refuses, bundle};
use crate::programs::{COMMAND, output, scratch};
use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

const PROGRAM: &str = "// é 😀\nuse cp_simplex::dictionary::maximize;\n";

fn empty_folder(name: &str) -> PathBuf {
    let folder = scratch(name);
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir_all(&folder).unwrap();
    folder
}

#[test]
fn a_mark_and_crlf_change_nothing_and_utf16_is_refused() {
    let expected = bundle(PROGRAM, &[]);
    for mark in ["", "\u{feff}"] {
        assert_eq!(bundle(format!("{mark}{}", PROGRAM.replace('\n', "\r\n")), &[]), expected);
        for bytes_of in [u16::to_le_bytes, u16::to_be_bytes] {
            for text in [PROGRAM, "// ASCII\nfn main() {}"] {
                let bytes =
                    Vec::from_iter(format!("{mark}{text}").encode_utf16().flat_map(bytes_of));
                assert_refuses(&["bundle", "-"], bytes, "save the file as UTF-8");
            }
        }
    }
}

#[test]
fn faults_in_a_program_are_named() {
    let args = ["bundle", "-"];
    assert_refuses(&args, b"fn main() {}\n// caf\xe9\n", "line 2: not UTF-8");
    assert_refuses(
        &args,
        "\nuse cp_simplex::{simplex, simplx};",
        "line 2: unknown module `simplx`",
    );
    assert_refuses(&args, "use cp_simplex::check;", "unknown module `check`");
    assert_refuses(&args, "", "holds no code");
    assert_refuses(&args, "#[cfg(test)] mod a; mod b;", "module `b` is in another file");
    assert_refuses(&args, "\n\n/* /* */", "line 3: this comment never ends");
    assert_refuses(&args, "fn f() {\n(]}", "line 2: `]` has no partner");
    assert_refuses(&args, "\nfn f() {\n", "line 2: `{` has no partner");
    let bare = "#![no_implicit_prelude] use ::cp_simplex::simplex;";
    assert_refuses(&args, bare, "line 1: the bundled code needs the prelude");
    assert_refuses(&args, bundle(PROGRAM, &[]) + "use cp_simplex::wide;", "already a bundle");
}

#[test]
fn input_past_a_limit_is_refused_with_its_line() {
    let args = ["bundle", "-"];
    let nested =
        |depth| format!("\nuse {}cp_simplex::wide{};", "{".repeat(depth), "}".repeat(depth));
    assert!(bundle(nested(256), &[]).contains("pub mod wide"));
    assert_refuses(&args, nested(100_000), "line 2: the nesting exceeds the limit of 256");
    let wide = format!("use {}{{{}}};", "a::".repeat(1000), "b,\n".repeat(100_000));
    assert_refuses(&args, wide, "line 1000: the imports, spelled out, exceed the limit");
    assert_refuses(&args, "///\n".repeat(1 << 20), "line 524289: the input exceeds the limit");
}

#[test]
fn faults_in_the_arguments_are_named() {
    assert_refuses(&["bundle", "no-such-file.rs"], "", "no-such-file.rs: cannot be read");
    assert_refuses(&["bundle", "-", "--judge", "nowhere"], PROGRAM, "codeforces, codingame");
    assert_refuses(&["bundle", "-", "--limit", "64KB"], PROGRAM, "a number of bytes");
    assert_refuses(&["bundle", "-", "--judge", "uoj"], PROGRAM, "takes no Rust");
    assert_refuses(&["bundle", "-", "-o"], PROGRAM, "-o needs a value");
    assert_refuses(&["snippet", "simplx"], "", "unknown module `simplx`");
    assert_refuses(&["snippet", "--format", "emacs"], "", "unknown format `emacs`");
    assert_refuses(&["pack"], "", "unknown command `pack`");
}

#[test]
fn an_output_file_is_whole_or_untouched() {
    let folder = empty_folder("output_file");
    let path = |name: &str| folder.join(name).to_str().unwrap().to_string();
    let (input, submit) = (path("main.rs"), path("submit.rs"));
    fs::write(&input, PROGRAM).unwrap();
    assert_eq!(output(Command::new(COMMAND).args(["bundle", &input, "-o", &submit]), ""), "");
    assert_refuses(&["bundle", "-", "-o", &submit], "mod a;", "another file");
    assert_refuses(&["bundle", &input, "-o", &path("../output_file/main.rs")], "", "the input");
    assert_refuses(&["bundle", &input, "-o", &path("absent/submit.rs")], "", "cannot write");
    assert_eq!(fs::read_to_string(submit).unwrap(), bundle(PROGRAM, &[]));
    assert_eq!(fs::read_to_string(input).unwrap(), PROGRAM);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn writing_pastes_spares_other_files() {
    let folder = empty_folder("own_files");
    fs::write(folder.join("wide.rs"), "mine").unwrap();
    assert_refuses(&["snippet", "wide", "--dir", folder.to_str().unwrap()], "", "is not a paste");
    assert_eq!(fs::read_to_string(folder.join("wide.rs")).unwrap(), "mine");
}

#[test]
fn help_and_version() {
    assert!(output(Command::new(COMMAND).arg("--help"), "").contains("cp-simplex bundle FILE"));
    assert!(output(Command::new(COMMAND).arg("--version"), "").contains(env!("CARGO_PKG_VERSION")));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut command = Command::new(COMMAND);
    command.args(["snippet", "model", "--judge", "atcoder"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let done = child.wait_with_output().unwrap();
    assert!(done.status.success() && done.stderr.is_empty());
}
