//! Makes a program look for a crate in `crate::cp_bundle`. No name that the program binds changes.

use crate::edits::Edits;
use crate::paths::Path;
use crate::program::Program;
use crate::scan::Token;
use crate::syntax::{find, macro_inputs, skip, stands_at, text_at, text_before};

pub const PREFIX: &str = "crate::cp_bundle::";

/// What lets a module reach the bundled crates by their bare names. A glob clashes with nothing.
const IMPORT: &str = "#[allow(unused_imports)] use crate::cp_bundle::*; ";

/// A crate as one program sees it.
pub struct Crate<'a> {
    program: &'a Program<'a>,
    name: &'static str,
    /// The `extern` of each `extern crate` for it.
    pub declarations: Vec<usize>,
}

impl<'a> Crate<'a> {
    pub fn new(program: &'a Program<'a>, name: &'static str) -> Self {
        Self { program, name, declarations: find(&program.tokens, &["extern", "crate", name]) }
    }

    pub fn is_used(&self) -> bool {
        !self.declarations.is_empty() || !self.paths().is_empty() || !self.passed().is_empty()
    }

    /// The paths that start at the crate, by its own name or one that `extern crate` gave it.
    pub fn paths(&self) -> Vec<&'a Path<'a>> {
        let tokens = &self.program.tokens;
        let renamings = self.declarations.iter().filter(|&&k| text_at(tokens, k + 3) == "as");
        let mut names: Vec<&str> = renamings.map(|&k| text_at(tokens, k + 4)).collect();
        names.push(self.name);
        names.retain(|name| !self.program.declares_module(name));
        self.program.paths.iter().filter(|path| names.contains(&path.segments[0].name())).collect()
    }

    /// Where the name goes to one of the program's macros, which may take it only as one word.
    fn passed(&self) -> Vec<Token<'a>> {
        if self.program.declares_module(self.name) {
            return vec![];
        }
        let tokens = &self.program.tokens;
        let is_name = |&k: &usize| {
            tokens[k].name() == self.name && !matches!(text_before(tokens, k), "::" | "crate")
        };
        macro_inputs(tokens).into_iter().flatten().filter(is_name).map(|k| tokens[k]).collect()
    }

    pub fn redirect(&self, edits: &mut Edits) {
        let passed = self.passed();
        for path in self.paths().into_iter().filter(|path| !passed.contains(&path.segments[0])) {
            self.prefix(path, edits);
        }
        for &k in &self.declarations {
            self.replace_declaration(k, edits);
        }
        if !passed.is_empty() {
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
        if let Some(attribute) = self.program.attribute_of(keyword, "macro_use") {
            edits.remove(&tokens[attribute]);
        }
        edits.insert(tokens[self.program.item_start(keyword)].start, "#[allow(unused_imports)] ");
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
