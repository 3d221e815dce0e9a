//! The files in `snippets/`, and the README's programs with a paste under them.
//!
//! `PASTE_RUSTC` names another compiler to test with, and `PASTE_EDITIONS` its editions.

use crate::programs::{COMMAND, compile, example, output, project, run};
use std::process::Command;
use std::{env, fs};

const MODEL: &str = "let mut m = model::Model::new(); let x = m.var(0.0..);
    m.constrain(2.0 * x, ..=3.0); m.maximize(4.0 * x);";

/// Each paste, with a call that gives 6.
const USES: &[(&str, &str)] = &[
    ("auto", "auto::solve(&m)"),
    ("branch", "branch::Search::new(&m).solve()"),
    ("dictionary", "dictionary::maximize(&[[2.0]], &[3.0], &[4.0])"),
    ("exact", "exact::maximize(&[[2]], &[3], &[4])"),
    ("model", "m.solve()"),
    ("simplex", "simplex::maximize(&[[2.0]], &[3.0], &[4.0])"),
    ("sparse", "sparse::solve(&m)"),
    ("textbook", "simplex::maximize(&[[2.0]], &[3.0], &[4.0])"),
    ("wide", "simplex::maximize(&[[wide::Wide::from(2)]], &[3.into()], &[4.into()])"),
];

fn read(path: &str) -> String {
    fs::read_to_string(project(path)).unwrap().replace("\r\n", "\n")
}

fn fresh(name: &str) -> String {
    output(Command::new(COMMAND).args(["snippet", name]), "")
}

fn program(call: &str) -> String {
    let model = if call.contains("m.") || call.contains("&m") { MODEL } else { "" };
    format!("fn main() {{ {model} print!(\"{{}}\", {call}.unwrap().value); }}\n")
}

#[test]
fn no_paste_is_stale() {
    for (name, _) in USES {
        let is_fresh = read(&format!("snippets/{name}.rs")) == fresh(name);
        assert!(is_fresh, "{name} is stale: cargo run -- snippet --dir snippets");
    }
}

#[test]
fn every_paste_runs_without_a_warning_in_every_edition() {
    let editions = env::var("PASTE_EDITIONS").unwrap_or("2015 2018 2021 2024".into());
    for (name, call) in USES {
        let source = program(call) + &fresh(name);
        for edition in editions.split(' ') {
            let mut program =
                compile(&format!("{name}_{edition}"), &source, &["--edition", edition]);
            assert_eq!(output(&mut program, ""), "6");
        }
    }
}

#[test]
fn every_paste_is_ascii_opens_with_its_usage_and_survives_formatting() {
    for (name, _) in USES {
        let paste = fresh(name);
        assert!(paste.is_ascii());
        assert!(paste.contains(&format!("pub mod {name}")));
        let mut usage = paste.lines().take_while(|line| line.starts_with("//"));
        assert!(usage.any(|line| line.contains(name)), "{name} opens with another module");
        let formatted = output(Command::new("rustfmt").current_dir(project("")), &paste);
        assert!(formatted.len() <= paste.len() + 100, "{name} grows to {}", formatted.len());
    }
}

#[test]
fn the_dictionarys_source_is_a_module_as_it_stands() {
    let module = format!("#[allow(dead_code)]\nmod dictionary {{\n{}}}", read("src/dictionary.rs"));
    let source = program("dictionary::maximize(&[[2.0]], &[3.0], &[4.0])") + &module;
    assert_eq!(output(&mut compile("dictionary_source", &source, &["--edition=2021"]), ""), "6");
}

/// A row of the table ends in `(snippets/NAME.rs) | SIZE KB | JUDGES |`.
#[test]
fn the_readmes_table_has_true_sizes_and_judges() {
    let readme = read("README.md");
    let classes = [("luogu", "any"), ("codeforces", "64 KB and up"), ("kattis", "128 KB and up")];
    let mut missing = String::new();
    for (name, _) in USES {
        let takes_it = |judge: &str| {
            run(Command::new(COMMAND).args(["snippet", name, "--judge", judge]), "")
                .status
                .success()
        };
        let class = classes.iter().find(|(judge, _)| takes_it(judge));
        let judges = class.map_or("512 KB and up", |&(_, judges)| judges);
        let size = fresh(name).len().div_ceil(1000);
        let row_end = format!("(snippets/{name}.rs) | {size} KB | {judges} |\n");
        if !readme.contains(&row_end) {
            missing += &row_end;
        }
    }
    assert!(missing.is_empty(), "the table's rows should end in\n{missing}");
}

#[test]
fn the_readmes_programs_print_what_it_says() {
    let readme = read("README.md");
    let mut printed = vec![];
    for (k, block) in readme.split("```rust\n").skip(1).enumerate() {
        let program = block.split("```").next().unwrap();
        let paste = program.split_whitespace().find(|word| word.starts_with("snippets/")).unwrap();
        let source = program.to_string() + &read(paste);
        let text = output(&mut compile(&format!("readme_{k}"), &source, &["--edition=2021"]), "");
        assert!(readme.contains(&format!("`{}`", text.trim())), "it prints {text}");
        printed.push(text);
    }
    assert_eq!(example("quickstart", ""), printed[0]);
}

/// The command names each clash in a warning, and then leaves the modules apart.
#[test]
fn each_top_level_name_has_one_meaning_in_the_library() {
    let mut command = Command::new(COMMAND);
    command.args(["snippet", "--limit=9999999"]).args(USES.iter().map(|(name, _)| name));
    let done = run(&mut command, "");
    assert!(done.stderr.is_empty(), "{}", String::from_utf8_lossy(&done.stderr));
    assert!(String::from_utf8(done.stdout).unwrap().contains("mod cp_library"));
}
