//! A bundle is one module, so each top-level name must have one meaning in the library.

use super::{SOLVE, bundle};
use crate::programs::{compile, output, project};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// The public names that each solver gives a meaning of its own.
const SHARED: [&str; 3] = ["maximize", "solve", "Solution"];

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let library = paths.filter(|path| !path.ends_with("bin"));
    library.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

/// The name that a line defines, if it is not indented.
fn defined(line: &str) -> Option<&str> {
    let keywords = ["const", "enum", "fn", "static", "struct", "trait", "type"];
    let words = line.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|w| !w.is_empty());
    let mut words = words.skip_while(|word| ["pub", "crate", "super", "unsafe"].contains(word));
    let is_definition = line.starts_with(char::is_alphabetic) && keywords.contains(&words.next()?);
    words.find(|word| !keywords.contains(word)).filter(|_| is_definition)
}

/// The paths of a `use std::…` tree, spelled out.
fn imported(tree: &str) -> Vec<String> {
    let (mut prefixes, mut paths) = (vec![String::new()], vec![]);
    for piece in tree.split_inclusive(['{', ',', '}']) {
        let text = piece.trim_end_matches(['{', ',', '}']).trim();
        let path = prefixes.concat() + text;
        if piece.ends_with('{') {
            prefixes.push(text.into());
        } else if !text.is_empty() {
            paths.push(path.trim_end_matches("::self").into());
        }
        if piece.ends_with('}') {
            prefixes.pop();
        }
    }
    paths
}

#[test]
fn each_top_level_name_has_one_meaning() {
    let mut meanings: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for file in files(&project("src")) {
        let text = fs::read_to_string(&file).unwrap();
        let file = file.strip_prefix(project("")).unwrap().display();
        for (k, name) in text.lines().enumerate().filter_map(|(k, line)| Some((k, defined(line)?)))
        {
            meanings.entry(name.into()).or_default().insert(format!("{file}:{}", k + 1));
        }
        let trees = text.split("\nuse std::").skip(1).map(|rest| rest.split(';').next().unwrap());
        for path in trees.flat_map(imported) {
            let name = path.rsplit([':', ' ']).next().unwrap();
            meanings.entry(name.into()).or_default().insert(format!("std::{path}"));
        }
    }
    assert!(meanings["maximize"].len() > 1 && meanings["fmt"].contains("std::fmt"));
    meanings.retain(|name, places| places.len() > 1 && !SHARED.contains(&name.as_str()));
    assert!(meanings.is_empty(), "these names clash: {meanings:#?}");
}

#[test]
fn the_shared_names_keep_their_meanings_in_one_bundle() {
    let source = format!(
        "use cp_simplex::{{dictionary, exact, model, simplex}};
        fn main() {{
            let mut m = model::Model::new();
            let x = m.var(0.0..);
            m.at_most(4 * x, 1);
            m.maximize(x);
            let rounded: model::Solution = m.solve().unwrap();
            let proved: exact::Solution = exact::solve(&m).unwrap();
            let third = exact::maximize(&[[3]], &[1], &[1]).unwrap().value;
            print!(\"{{}} {{}} {{third}} \", rounded[x], proved[x]);
            print!(\"{{}} {{}}\", dictionary::{SOLVE}, simplex::{SOLVE});
        }}"
    );
    let mut program = compile("shared_names", &bundle(source, &[]), &["--edition=2021"]);
    assert_eq!(output(&mut program, ""), "0.25 1/4 1/3 6 6");
}
