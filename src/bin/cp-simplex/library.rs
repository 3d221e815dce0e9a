//! The whole library as one list of items, and what a path means in each of its files.

use crate::items::{self, File, Id, Item, Kind, heading, parent};
use crate::paths::references;
use crate::scan::{Token, scan};
use crate::sources::SOURCES;
use std::collections::BTreeMap;

/// The line that names the library in every paste and bundle.
pub const PROVENANCE: &str =
    concat!("// cp-simplex ", env!("CARGO_PKG_VERSION"), " (", env!("CARGO_PKG_LICENSE"), ")\n");

/// How that line begins, in every version.
pub const SIGNATURE: &str = "// cp-simplex ";

#[derive(Default)]
pub struct Library {
    pub tokens: Vec<Token<'static>>,
    pub items: Vec<Item>,
    /// The top-level modules that users may name.
    pub public_modules: Vec<File>,
    /// The file of each module, by its parent and its name.
    modules: BTreeMap<(File, &'static str), File>,
    /// What each file defines or imports, by name.
    bindings: BTreeMap<(File, &'static str), Id>,
}

impl Library {
    pub fn new() -> Self {
        let mut library = Self::default();
        for &(file, source) in SOURCES {
            let start = library.tokens.len();
            library.tokens.extend(scan(source).expect("the library compiles"));
            items::parse(&library.tokens, start, file, &mut library.items);
            let name = file.rsplit('/').next().unwrap_or(file);
            library.modules.insert((parent(file), name), file);
        }
        let top_level = library.items.iter().enumerate().filter(|(_, item)| item.owner.is_none());
        for (id, item) in top_level {
            if matches!(item.kind, Kind::Type | Kind::Trait | Kind::Plain | Kind::Import) {
                library.bindings.insert((item.file, item.name), id);
            } else if item.file == "lib" && item.is_public {
                library.public_modules.push(item.name);
            }
        }
        library
    }

    /// What to tell a user who names a module that does not exist.
    pub fn unknown_module(&self, name: &str) -> String {
        format!("unknown module `{name}`; the modules are {}", self.public_modules.join(", "))
    }

    pub fn binding(&self, file: File, name: &str) -> Option<Id> {
        self.bindings.get(&(file, name)).copied()
    }

    /// The file's public definitions and imports.
    pub fn exports(&self, file: File) -> impl Iterator<Item = Id> + '_ {
        let own = self.bindings.range((file, "")..).take_while(move |(key, _)| key.0 == file);
        own.map(|(_, &id)| id).filter(|&id| self.items[id].is_public)
    }

    /// The definition behind a binding. A module, or an import from `std`, has none.
    pub fn definition(&self, binding: Id) -> Option<Id> {
        self.resolve(self.items[binding].file, &[self.items[binding].name])
    }

    /// The definition that a path names, read in `file`. For `Type::member` that is the type.
    pub fn resolve(&self, file: File, path: &[&str]) -> Option<Id> {
        let (&first, rest) = path.split_first()?;
        let module = match first {
            "self" => Some(file),
            "super" => Some(parent(file)),
            _ => self.modules.get(&(file, first)).copied(),
        };
        // A function may share its name with a module.
        if let Some(module) = module.filter(|_| !rest.is_empty()) {
            return self.resolve(module, rest);
        }
        let id = self.binding(file, first)?;
        match self.items[id].kind {
            Kind::Import => self.resolve(file, &[&self.items[id].path, rest].concat()),
            _ => Some(id),
        }
    }

    /// The library's types and traits in `Trait<…> for Type<…>`, the heading of an `impl`.
    pub fn subjects(&self, block: Id) -> Vec<Id> {
        let paths = references(heading(self.signature(block)));
        let found = paths.iter().filter_map(|path| self.resolve(self.items[block].file, path));
        found.filter(|&id| matches!(self.items[id].kind, Kind::Type | Kind::Trait)).collect()
    }

    /// The tokens from the item's keyword up to its body.
    pub fn signature(&self, id: Id) -> &[Token<'static>] {
        &self.tokens[self.items[id].keyword..self.items[id].body]
    }

    pub fn member(&self, block: Id, name: &str) -> Option<Id> {
        self.items[block].members.clone().find(|&id| self.items[id].name == name)
    }
}
