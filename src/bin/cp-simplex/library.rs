//! The whole library as one tree of items, and what a name means in each of its modules.

use crate::items::{self, Id, Item, Kind, ROOT, Visibility};
use crate::scan::{Token, scan};
use crate::sources::SOURCES;
use std::collections::BTreeMap;
use std::iter;

/// The line that names the library in every paste and bundle.
pub const PROVENANCE: &str =
    concat!("// cp-simplex ", env!("CARGO_PKG_VERSION"), " (", env!("CARGO_PKG_LICENSE"), ")\n");

/// The library as one text, with each `mod name;` replaced by its file and no doc comments.
pub fn text() -> String {
    let mut text = String::new();
    inline("lib", "", &mut text);
    text
}

fn inline(file: &str, folder: &str, text: &mut String) {
    let source = match SOURCES.iter().find(|&&(path, _)| path == file) {
        Some((_, source)) => source,
        None => panic!("src/{file}.rs is missing from src/bin/cp-simplex/sources.rs"),
    };
    // The crate will be the user's, to whom the library's inner names must stay hidden.
    let source = source.replace("pub(crate)", &visibility_up(file.split('/').count()));
    for line in source.lines() {
        let code = line.trim_start();
        if ["///", "//!", "#[path"].iter().any(|start| code.starts_with(start)) {
            continue;
        }
        let declaration = code.split_once(';').map_or("", |(declaration, _)| declaration);
        match declaration.split(' ').collect::<Vec<_>>()[..] {
            ["mod", child] | [_, "mod", child] if !code.starts_with("//") => {
                *text += &format!("{declaration} {{\n");
                inline(&format!("{folder}{child}"), &format!("{folder}{child}/"), text);
                *text += "}\n";
            }
            _ => *text += &format!("{line}\n"),
        }
    }
}

/// The visibility that reaches this many modules up.
pub fn visibility_up(levels: usize) -> String {
    match levels {
        1 => "pub(super)".into(),
        _ => format!("pub(in {})", vec!["super"; levels].join("::")),
    }
}

pub struct Library<'a> {
    pub text: &'a str,
    pub tokens: Vec<Token<'a>>,
    pub items: Vec<Item<'a>>,
    /// The bindings, by module and name.
    by_name: BTreeMap<(Id, &'a str), Vec<Id>>,
}

impl<'a> Library<'a> {
    pub fn new(text: &'a str) -> Self {
        let tokens = scan(text).expect("the library compiles");
        let items = items::parse(&tokens);
        let mut library = Self { text, tokens, items, by_name: BTreeMap::new() };
        let modules: Vec<Id> =
            (0..library.items.len()).filter(|&id| library.is_module(id)).collect();
        for module in modules {
            for id in library.bindings(module) {
                library.by_name.entry((module, library.items[id].name)).or_default().push(id);
            }
        }
        library
    }

    /// The top-level modules that users may name.
    pub fn public_modules(&self) -> Vec<&'a str> {
        self.offered(ROOT).into_iter().map(|id| self.items[id].name).collect()
    }

    /// What to tell a user who names a module that does not exist.
    pub fn unknown(&self, name: &str) -> String {
        format!("unknown module `{name}`; the modules are {}", self.public_modules().join(", "))
    }

    pub fn is_module(&self, id: Id) -> bool {
        self.items[id].kind == Kind::Module
    }

    /// The item, then what holds it, and so on up to the root.
    pub fn ancestors(&self, id: Id) -> impl Iterator<Item = Id> + '_ {
        iter::successors(Some(id), |&id| (id != ROOT).then(|| self.items[id].parent))
    }

    /// The innermost module around the item.
    pub fn module_of(&self, id: Id) -> Id {
        self.ancestors(id).skip(1).find(|&id| self.is_module(id)).unwrap_or(ROOT)
    }

    /// The top-level module that holds the item.
    pub fn top_module_of(&self, id: Id) -> Id {
        self.ancestors(id).find(|&id| self.items[id].parent == ROOT).unwrap_or(ROOT)
    }

    /// Everything that a module defines or imports.
    pub fn bindings(&self, module: Id) -> Vec<Id> {
        let mut bindings = vec![];
        for &id in &self.items[module].children {
            match self.items[id].kind {
                Kind::Use => bindings.extend(&self.items[id].children),
                Kind::Module | Kind::Type | Kind::Trait | Kind::Plain | Kind::Import => {
                    bindings.push(id);
                }
                Kind::Impl | Kind::TraitImpl | Kind::Macro | Kind::MacroCall => {}
            }
        }
        bindings
    }

    /// Those of its bindings that are `pub`.
    pub fn offered(&self, module: Id) -> Vec<Id> {
        let bindings = self.bindings(module).into_iter();
        bindings.filter(|&id| self.items[id].visibility == Visibility::Public).collect()
    }

    /// What the name is bound to in the module. A function and a module may share a name.
    pub fn lookup(&self, module: Id, name: &str) -> Vec<Id> {
        match name {
            "self" => vec![module],
            "super" => vec![self.module_of(module)],
            _ => self.by_name.get(&(module, name)).cloned().unwrap_or_default(),
        }
    }

    /// The definitions behind a binding. An import from `std` has none.
    pub fn definitions(&self, binding: Id) -> Vec<Id> {
        match &self.items[binding].import {
            Some(path) => self.resolve_for(Some(binding), self.module_of(binding), &path.names()),
            None => vec![binding],
        }
    }

    /// The definitions that a path names, read in `module`. For `Type::member` that is the type.
    pub fn resolve(&self, module: Id, path: &[&str]) -> Vec<Id> {
        self.resolve_for(None, module, path)
    }

    /// An import such as `self::dual::dual` must not be read through itself.
    fn resolve_for(&self, import: Option<Id>, module: Id, path: &[&str]) -> Vec<Id> {
        let (first, rest) = match path.split_first() {
            Some(parts) => parts,
            None => return vec![module],
        };
        let mut found = vec![];
        let bindings = self.lookup(module, first).into_iter().filter(|&id| Some(id) != import);
        for id in bindings.flat_map(|id| self.definitions(id)) {
            match self.items[id].kind {
                Kind::Module => found.extend(self.resolve_for(import, id, rest)),
                _ => found.push(id),
            }
        }
        found
    }

    /// Whether code in `module` may use the item. The user's code stands in the root.
    pub fn is_visible(&self, id: Id, module: Id) -> bool {
        let home = self.module_of(id);
        let parent = &self.items[self.items[id].parent];
        let owner = if parent.kind == Kind::Trait { parent } else { &self.items[id] };
        match owner.visibility {
            Visibility::Public => true,
            _ if module == ROOT => false,
            Visibility::Library => true,
            Visibility::Parent => self.ancestors(module).any(|id| id == self.module_of(home)),
            Visibility::Private => self.ancestors(module).any(|id| id == home),
        }
    }

    /// What a member of an `impl` implements, if its trait is the library's.
    pub fn declaration(&self, member: Id) -> Option<Id> {
        let Item { name, parent, .. } = self.items[member];
        let subjects = self.subjects(parent).into_iter();
        let mut members = subjects.flat_map(|id| self.items[id].children.iter().copied());
        members.find(|&id| self.items[id].name == name)
    }

    /// Whether one of the library's traits has a member of this name.
    pub fn a_trait_has(&self, name: &str) -> bool {
        self.items
            .iter()
            .any(|item| item.name == name && self.items[item.parent].kind == Kind::Trait)
    }

    /// The library's types and traits in `Trait<…> for Type<…>`, the heading of an `impl`.
    pub fn subjects(&self, block: Id) -> Vec<Id> {
        let heading = items::heading(&self.tokens, &self.items[block]);
        let paths = crate::paths::references(heading);
        let found = paths.iter().flat_map(|path| self.resolve(self.module_of(block), path));
        found.filter(|&id| matches!(self.items[id].kind, Kind::Type | Kind::Trait)).collect()
    }
}
