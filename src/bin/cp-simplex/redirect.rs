//! Makes a program look for a crate in `crate::cp_bundle`. No name that the program binds changes.

use crate::edits::Edits;
use crate::paths::Path;
use crate::program::Program;
use crate::scan::Token;
use crate::syntax::{find, item_start, macro_inputs, skip, stands_at, text_at, text_before};
use std::collections::BTreeSet;

const PREFIX: &str = "crate::cp_bundle::";

/// What lets a module reach the bundled crates by their bare names. A glob clashes with nothing.
const IMPORT: &str = "#[allow(unused_imports)] use crate::cp_bundle::*; ";

/// A crate as one program sees it.
pub struct Crate<'a> {
    program: &'a Program<'a>,
    name: &'static str,
    /// The `extern` of each `extern crate` for it.
    pub declarations: Vec<usize>,
    /// The paths that start at it, by its own name or one that `extern crate` gave it.
    paths: Vec<&'a Path<'a>>,
    /// The bytes at which its name goes to one of the program's macros, which may need one word.
    passed: BTreeSet<usize>,
}

impl<'a> Crate<'a> {
    pub fn new(program: &'a Program<'a>, name: &'static str) -> Self {
        let tokens = &program.tokens;
        let declarations = find(tokens, &["extern", "crate", name]);
        let renamings = declarations.iter().filter(|&&k| text_at(tokens, k + 3) == "as");
        let mut names: BTreeSet<_> =
            renamings.map(|&k| text_at(tokens, k + 4)).chain([name]).collect();
        for k in find(tokens, &["mod"]) {
            names.remove(text_at(tokens, k + 1));
        }
        let paths = program.paths.iter().filter(|path| names.contains(path.segments[0].name()));
        let is_name = |&k: &usize| {
            let is_root = !matches!(text_before(tokens, k), "::" | "crate");
            tokens[k].name() == name && names.contains(name) && is_root
        };
        let passed =
            macro_inputs(tokens).into_iter().filter(is_name).map(|k| tokens[k].start).collect();
        Self { program, name, declarations, paths: paths.collect(), passed }
    }

    pub fn is_used(&self) -> bool {
        !self.declarations.is_empty() || !self.paths.is_empty() || !self.passed.is_empty()
    }

    /// The names that follow the crate's in a path.
    pub fn members(&self) -> impl Iterator<Item = &Token<'a>> {
        let seconds = self.paths.iter().filter_map(|path| path.segments.get(1));
        seconds.filter(|name| name.is_word() && name.text != "self")
    }

    pub fn redirect(&self, edits: &mut Edits) {
        let is_passed = |path: &Path| self.passed.contains(&path.segments[0].start);
        for path in self.paths.iter().filter(|path| !is_passed(path)) {
            self.prefix(path, edits);
        }
        for &k in &self.declarations {
            self.replace_declaration(k, edits);
        }
        if !self.passed.is_empty() {
            self.import_everywhere(edits);
        }
    }

    fn prefix(&self, path: &Path, edits: &mut Edits) {
        self.remove_colons(path, edits);
        let root = &path.segments[0];
        let mut text = format!("{PREFIX}{}", self.name);
        // `use lp;` must still bind `lp`.
        if path.segments.len() == 1 && path.alias.is_none() && root.name() != self.name {
            text += &format!(" as {}", root.text);
        }
        edits.replace(root, &text);
    }

    fn remove_colons(&self, path: &Path, edits: &mut Edits) {
        if let Some(colons) = &path.colons {
            let follows_word = self.program.source[..colons.start].ends_with(char::is_alphanumeric);
            edits.replace(colons, if follows_word { " " } else { "" });
        }
    }

    /// Makes an `extern crate` a `use`.
    fn replace_declaration(&self, keyword: usize, edits: &mut Edits) {
        let tokens = &self.program.tokens;
        edits.remove(self.program.macro_use(keyword).unwrap_or(&[]));
        edits.insert(tokens[item_start(tokens, keyword)].start, "#[allow(unused_imports)] ");
        edits.replace(&tokens[keyword], "use");
        edits.replace(&tokens[keyword + 1], PREFIX);
    }

    /// A macro may use the name in any module, also after `::` or `extern crate`.
    fn import_everywhere(&self, edits: &mut Edits) {
        let tokens = &self.program.tokens;
        for k in find(tokens, &["mod"]) {
            let open = if text_at(tokens, k + 1) == "$" { k + 3 } else { k + 2 };
            if stands_at(tokens, open, &["{"]) {
                edits.insert(tokens[skip(tokens, open) - 1].start, IMPORT);
            }
        }
        edits.insert(tokens[tokens.len() - 1].end(), &format!(" {}", IMPORT.trim_end()));
        for k in find(tokens, &["extern", "crate", "$"]) {
            edits.replace(&tokens[k], "use");
            edits.replace(&tokens[k + 1], "");
        }
        for path in &self.program.paths {
            if path.segments[0].text == "$" {
                self.remove_colons(path, edits);
            }
        }
    }
}
