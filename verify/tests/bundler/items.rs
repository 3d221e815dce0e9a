//! Each public item alone makes a bundle that compiles.
//!
//! The items are read off the source's lines, which shares nothing with the bundler's own parser.

use super::bundle;
use crate::programs::{project, run, scratch};
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The text of a module's root file and of everything in its folder.
fn sources(module: &Path) -> String {
    let mut text = fs::read_to_string(module.with_extension("rs")).unwrap();
    for entry in fs::read_dir(module).into_iter().flatten() {
        let path = entry.unwrap().path();
        if path.is_file() {
            text += &sources(&path.with_extension(""));
        }
    }
    text
}

/// The name that a line such as `pub const fn name(` declares.
fn declared(line: &str) -> Option<&str> {
    let keywords = ["const", "enum", "fn", "mod", "struct", "trait", "type"];
    words(line.strip_prefix("pub ")?).find(|word| !keywords.contains(word))
}

fn public_items(root: &str) -> Vec<&str> {
    let mut items: Vec<_> =
        root.lines().filter_map(declared).filter(|&name| name != "use").collect();
    for rest in root.split("\npub use ").skip(1) {
        let tree = rest.split(';').next().unwrap();
        items.extend(tree.split(',').filter_map(|path| words(path).last()));
    }
    items
}

/// The public members of the inherent `impl` blocks of a type. Lines cannot tell whose they are if
/// a private type shares the name, and then there are none.
fn members<'a>(sources: &'a str, name: &str) -> Vec<&'a str> {
    if sources.lines().filter(|line| declared(line) == Some(name)).count() > 1 {
        return vec![];
    }
    let blocks = sources.split("\nimpl").skip(1).map(|rest| rest.split("\n}").next().unwrap());
    let is_for_it = |block: &&str| {
        let heading = block.lines().next().unwrap();
        let subject =
            if heading.starts_with('<') { heading.split_once("> ").unwrap().1 } else { heading };
        words(subject).next() == Some(name) && !subject.contains(" for ")
    };
    let lines = blocks.filter(is_for_it).flat_map(str::lines);
    lines.filter_map(|line| declared(line.trim_start())).collect()
}

/// A generic member cannot be named without its types. The compiler asks for them only after it has
/// found the member and seen that it is public.
fn is_request_for_types(error: &str) -> bool {
    let is_in_program = error.starts_with("<anon>:1:");
    is_in_program && ["[E0282]", "[E0283]", "[E0284]"].iter().any(|code| error.contains(code))
}

fn assert_each_compiles(module: &str) {
    let path = project("src").join(module);
    let root = fs::read_to_string(path.with_extension("rs")).unwrap();
    let sources = sources(&path);
    let mut programs = vec![format!("use cp_simplex::{module};")];
    for item in public_items(&root) {
        let import = format!("use cp_simplex::{module}::{item};");
        let name = |member| format!("{import} fn f() {{ let _ = {item}::{member}; }}");
        programs.extend(members(&sources, item).into_iter().map(name));
        programs.push(import);
    }
    // Programs that get the same library are compiled together, on the first line.
    let mut by_library: BTreeMap<String, String> = BTreeMap::new();
    for (k, program) in programs.iter().enumerate() {
        let bundled = bundle(program, &["--compact"]);
        let (own, library) = bundled.split_once('\n').unwrap();
        *by_library.entry(library.into()).or_default() += &format!("mod m{k} {{ {own} }} ");
    }
    for (library, uses) in by_library {
        let mut rustc = Command::new("rustc");
        rustc.args(["-", "--edition=2021", "--crate-type=lib", "--emit=metadata"]);
        rustc.args(["-Awarnings", "--error-format=short", "-o"]);
        let done =
            run(rustc.arg(scratch(&format!("items_{module}.rmeta"))), uses.clone() + &library);
        let said = String::from_utf8(done.stderr).unwrap();
        let mut errors =
            said.lines().filter(|line| line.contains("error") && !line.contains("aborting"));
        assert!(errors.all(is_request_for_types), "{uses}\n{said}");
        assert_eq!(done.status.success(), said.is_empty(), "{said}");
    }
}

#[test]
fn every_public_item_compiles_alone() {
    let root = fs::read_to_string(project("src/lib.rs")).unwrap();
    let modules = public_items(&root);
    assert!(modules.contains(&"simplex"));
    std::thread::scope(|scope| {
        for module in modules {
            scope.spawn(move || assert_each_compiles(module));
        }
    });
}
