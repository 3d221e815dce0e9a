//! The files in `snippets/`, and the README's programs with a paste under them.
//!
//! `PASTE_RUSTC` names another compiler to test with, and `PASTE_EDITIONS` the editions that it knows.

use crate::programs::{COMMAND, compile, example, output, project};
use std::process::Command;
use std::{env, fs};

const MODEL: &str = "let mut m = model::Model::new(); let x = m.var(0.0..); m.constrain(2.0 * x, ..=3.0); m.maximize(4.0 * x);";
// Each paste, with a call that gives 6.
const USES: [(&str, &str); 7] = [
    ("simplex", "simplex::maximize(&[[2.0]], &[3.0], &[4.0])"),
    ("textbook", "simplex::maximize(&[[2.0]], &[3.0], &[4.0])"),
    ("wide", "simplex::maximize(&[[wide::Wide::from(2)]], &[3.into()], &[4.into()])"),
    ("exact", "exact::maximize(&[[2]], &[3], &[4])"),
    ("model", "m.solve()"),
    ("branch", "branch::Search::new(&m).solve()"),
    ("sparse", "sparse::solve(&m)"),
];

fn read(path: &str) -> String {
    fs::read_to_string(project(path)).unwrap().replace("\r\n", "\n")
}

#[test]
fn no_paste_is_stale() {
    for (name, _) in USES {
        let fresh = output(Command::new(COMMAND).args(["snippet", name]), "");
        assert!(
            read(&format!("snippets/{name}.rs")) == fresh,
            "{name} is stale: cargo run -- snippet --dir snippets"
        );
    }
}

#[test]
fn every_paste_runs_without_a_warning_in_every_edition() {
    for edition in env::var("PASTE_EDITIONS").unwrap_or("2015 2018 2021 2024".into()).split(' ') {
        for (name, call) in USES {
            let model = if call.contains("m.") || call.contains("&m") { MODEL } else { "" };
            let main =
                format!("fn main() {{ {model} print!(\"{{}}\", {call}.unwrap().value); }}\n");
            let source = main + &read(&format!("snippets/{name}.rs"));
            assert_eq!(
                output(
                    &mut compile(&format!("{name}_{edition}"), &source, &["--edition", edition]),
                    ""
                ),
                "6"
            );
        }
    }
}

#[test]
fn the_core_source_is_a_module_as_it_stands() {
    let source = format!("fn main() {{ print!(\"{{}}\", {}.unwrap().value); }}\n", USES[0].1);
    let source =
        source + &format!("#[allow(dead_code)]\nmod simplex {{\n{}}}", read("src/simplex.rs"));
    assert_eq!(output(&mut compile("core_source", &source, &["--edition=2021"]), ""), "6");
}

#[test]
fn the_readmes_programs_print_what_it_says() {
    let (readme, mut printed) = (read("README.md"), vec![]);
    for (k, block) in readme.split("```rust\n").skip(1).enumerate() {
        let program = block.split("```").next().unwrap();
        let paste =
            read(program.split_whitespace().find(|word| word.starts_with("snippets/")).unwrap());
        printed.push(output(
            &mut compile(
                &format!("readme_{k}"),
                &(program.to_string() + &paste),
                &["--edition=2021"],
            ),
            "",
        ));
    }
    assert!(
        printed.iter().all(|text| readme.contains(&format!("`{}`", text.trim()))),
        "{printed:?}"
    );
    assert_eq!(example("quickstart", ""), printed[0]);
}
