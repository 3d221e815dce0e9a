//! The files in `snippets/`, and the README's programs with a paste under them.
//!
//! `PASTE_RUSTC` names another compiler to test with, and `PASTE_EDITIONS` its editions.

use crate::programs::{COMMAND, compile, example, output, project, scratch};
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
            let file = format!("{name}_{edition}");
            // What runs alike in the oldest edition and the newest does so in those between.
            if editions.starts_with(edition) || editions.ends_with(edition) {
                assert_eq!(output(&mut compile(&file, &source, &["--edition", edition]), ""), "6");
            } else {
                compile(&file, &source, &["--edition", edition, "--emit=metadata"]);
            }
        }
    }
}

#[test]
fn every_paste_is_ascii_opens_with_its_usage_and_survives_formatting() {
    for (name, _) in USES {
        let paste = fresh(name);
        assert!(paste.is_ascii());
        assert!(paste.contains(&format!("pub mod {name}")));
        assert!(paste.starts_with("// cp-simplex "));
        assert!(paste.lines().take(4).any(|line| line.contains(name)), "{name} opens with another");
        let formatted = output(Command::new("rustfmt").current_dir(project("")), &paste);
        assert!(formatted.len() <= paste.len() + 100, "{name} grows to {}", formatted.len());
    }
}

#[test]
fn the_sparse_paste_holds_no_dense_solver_unless_it_is_combined_with_one() {
    assert!(!fresh("sparse").contains("pub mod simplex"));
    let both = output(Command::new(COMMAND).args(["snippet", "sparse", "model"]), "");
    compile("combined", &(program("m.solve()") + &both), &["--edition=2021", "--emit=metadata"]);
}

#[test]
fn the_dictionarys_source_is_a_module_as_it_stands() {
    let module = format!("#[allow(dead_code)]\nmod dictionary {{\n{}}}", read("src/dictionary.rs"));
    let source = program("dictionary::maximize(&[[2.0]], &[3.0], &[4.0])") + &module;
    assert_eq!(output(&mut compile("dictionary_source", &source, &["--edition=2021"]), ""), "6");
}

#[test]
fn the_dictionary_paste_works_through_include() {
    let path = scratch("included_paste.rs");
    fs::write(&path, fresh("dictionary")).unwrap();
    let main = program("dictionary::maximize(&[[2.0]], &[3.0], &[4.0])");
    let source = format!("include!({path:?});\n{main}");
    assert_eq!(output(&mut compile("included", &source, &["--edition=2021"]), ""), "6");
}

/// The lines of a file but for its doc examples and its empty doc lines.
fn lines_outside_examples(text: &str) -> Vec<&str> {
    let mut lines = vec![];
    let mut language = None;
    for line in text.lines().map(str::trim) {
        let fence = line.strip_prefix("/// ```").or(line.strip_prefix("//! ```"));
        if matches!(language.or(fence), None | Some("text")) && !["///", "//!"].contains(&line) {
            lines.push(line);
        }
        language = language.xor(fence);
    }
    lines
}

#[test]
fn the_dictionary_paste_has_every_comment_and_line_of_its_source_in_order() {
    let source = read("src/dictionary.rs");
    let paste = fresh("dictionary");
    assert!(paste.len() < 42_000, "it has {} bytes, too many for Luogu", paste.len());
    assert!(!paste.contains("\\u{"), "a sign lacks its spelling in layout.rs");
    assert!(!paste.contains("use cp_simplex"), "an example is left");
    let body = paste.split_once("pub mod dictionary {\n").unwrap().1.strip_suffix("}\n").unwrap();
    // What matters only to other modules and crates is left out.
    let source = source.replace("pub(crate) ", "");
    let mut written = lines_outside_examples(&source);
    written.retain(|line| !["#[non_exhaustive]", "#[inline]"].contains(line));
    let pasted = lines_outside_examples(body);
    for (written, pasted) in written.iter().zip(&pasted) {
        // A sign is spelled in ASCII, and all that stands between signs is unchanged.
        let mut rest = *pasted;
        for word in written.split(|c: char| c == ' ' || !c.is_ascii()) {
            rest = rest.split_once(word).unwrap_or_else(|| panic!("{written} became {pasted}")).1;
        }
        assert!(written == pasted || !written.is_ascii(), "{written} became {pasted}");
    }
    assert_eq!(written.len(), pasted.len());
}

#[test]
fn a_compacted_dictionary_paste_holds_no_other_module() {
    let paste = output(Command::new(COMMAND).args(["snippet", "dictionary", "--compact"]), "");
    assert_eq!(paste.matches("mod ").count(), 1);
    let source = program("dictionary::maximize(&[[2.0]], &[3.0], &[4.0])") + &paste;
    assert_eq!(output(&mut compile("compact_dictionary", &source, &["--edition=2021"]), ""), "6");
}

/// The smallest class of judges that takes a paste of this size below a contestant's own code.
fn judges_for(bytes: usize) -> &'static str {
    const OWN_CODE: usize = 8000;
    let classes = [(50_000, "any"), (65_535, "64 KB"), (128_000, "128 KB"), (256_000, "256 KB")];
    classes.into_iter().find(|&(limit, _)| bytes + OWN_CODE <= limit).unwrap().1
}

/// A row that links a paste gives its size first in a cell, and in the manual its judges too.
#[test]
fn the_tables_have_true_sizes_and_judges() {
    let mut faults = String::new();
    let manual = read("snippets/README.md");
    let pages = read("README.md") + &manual;
    for (name, _) in USES {
        let bytes = fresh(name).len();
        let size = format!("| {} KB", bytes.div_ceil(1000));
        let judges = format!("| {}", judges_for(bytes));
        let links = [format!("({name}.rs)"), format!("(snippets/{name}.rs)")];
        let has_link =
            |row: &&str| row.starts_with('|') && links.iter().any(|link| row.contains(link));
        let rows: Vec<&str> = pages.lines().filter(has_link).collect();
        let is_true =
            |row: &&str| row.contains(&size) && (row.contains(&judges) || !manual.contains(row));
        let is_missing = rows.is_empty() && !["dictionary", "simplex", "model"].contains(name);
        if is_missing || !rows.iter().all(is_true) {
            faults += &format!("{name} needs a row with `{size}` and `{judges}`\n");
        }
    }
    assert!(faults.is_empty(), "{faults}");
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
