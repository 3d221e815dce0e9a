//! Finds the items of the library that some code can reach. When in doubt, it keeps an item.
//!
//! A free item is reached by a path, which is resolved as the compiler would. The others follow
//! from what is kept already: see [`Shaker::is_implied`].

use crate::calls::{Call, calls};
use crate::items::{Id, Item, Kind, ROOT, Visibility, arity};
use crate::library::Library;
use crate::paths::{paths, references};
use crate::scan::Token;
use crate::syntax::{called_macros, words};
use std::collections::{BTreeMap, BTreeSet};

pub struct Shaker<'a> {
    library: &'a Library<'a>,
    kept: BTreeSet<Id>,
    /// Items that come only if a path leads to them.
    unwanted: BTreeSet<Id>,
    /// The types that the user can name.
    exposed: BTreeSet<Id>,
    /// By name: each call, with the module that it stands in. The user's stand in the root.
    calls: BTreeMap<&'a str, Vec<(Call<'a>, Id)>>,
    /// Each macro that has been read, with the module that called it.
    expanded: BTreeSet<(Id, Id)>,
}

impl<'a> Shaker<'a> {
    pub fn new(library: &'a Library<'a>) -> Self {
        Self {
            library,
            kept: BTreeSet::from([ROOT]),
            unwanted: BTreeSet::new(),
            exposed: BTreeSet::new(),
            calls: BTreeMap::new(),
            expanded: BTreeSet::new(),
        }
    }

    /// Leaves out these items, and all inside them, unless a path leads there.
    pub fn avoid(&mut self, avoided: &[Id]) {
        let library = self.library;
        let is_inside = |&id: &Id| library.ancestors(id).any(|id| avoided.contains(&id));
        self.unwanted.extend((0..library.items.len()).filter(is_inside));
    }

    /// Keeps all that a top-level module offers, with every public member of its types.
    pub fn keep_interface(&mut self, name: &'a str) {
        let library = self.library;
        self.keep_path(&[name]);
        for binding in library.lookup(ROOT, name).into_iter().flat_map(|id| library.offered(id)) {
            if library.definitions(binding).iter().all(|id| !self.unwanted.contains(id)) {
                self.keep_path(&[name, library.items[binding].name]);
            }
        }
        for (id, item) in library.items.iter().enumerate() {
            let is_member = library.items[item.parent].kind == Kind::Impl;
            let is_offered = is_member
                && item.visibility == Visibility::Public
                && library.subjects(item.parent).iter().any(|id| self.exposed.contains(id));
            if is_offered
                && !self.unwanted.contains(&id)
                && self.kept.contains(&library.top_module_of(id))
            {
                self.keep(id);
            }
        }
    }

    /// Keeps what the user reaches by a path that starts at a top-level module.
    pub fn keep_path(&mut self, path: &[&str]) {
        self.follow(ROOT, path);
        self.exposed.extend(self.library.resolve(ROOT, path));
    }

    /// Keeps those of `names` that a top-level module offers.
    pub fn keep_offered(&mut self, module: &str, names: &BTreeSet<&str>) {
        let library = self.library;
        self.keep_path(&[module]);
        for binding in library.lookup(ROOT, module).into_iter().flat_map(|id| library.offered(id)) {
            let name = library.items[binding].name;
            if names.contains(&name) {
                self.keep_path(&[module, name]);
            }
        }
    }

    /// Notes a call that stands in `module`.
    pub fn note_call(&mut self, call: Call<'a>, module: Id) {
        let receivers = self.library.lookup(module, call.receiver);
        let mut definitions = receivers.into_iter().flat_map(|id| self.library.definitions(id));
        let is_free_function =
            call.arguments.is_none() && definitions.any(|id| self.library.is_module(id));
        if !is_free_function {
            self.calls.entry(call.name).or_default().push((call, module));
        }
    }

    /// All that is needed.
    pub fn finish(mut self) -> BTreeSet<Id> {
        loop {
            let dropped = (0..self.library.items.len()).filter(|id| !self.kept.contains(id));
            let wanted = dropped.filter(|id| !self.unwanted.contains(id));
            let implied: Vec<Id> = wanted.filter(|&id| self.is_implied(id)).collect();
            if implied.is_empty() {
                return self.kept;
            }
            for id in implied {
                self.keep(id);
            }
        }
    }

    /// Whether kept code may use the item without a path to it.
    fn is_implied(&self, id: Id) -> bool {
        let library = self.library;
        let item = &library.items[id];
        let parent_is_kept = self.kept.contains(&item.parent);
        let module_is_kept = self.kept.contains(&library.module_of(id));
        let top_module_is_kept = self.kept.contains(&library.top_module_of(id));
        match (library.items[item.parent].kind, item.kind) {
            (Kind::Impl, Kind::Plain) => self.is_called(id) && self.subjects_are_kept(item.parent),
            (Kind::Trait, _) => parent_is_kept && self.trait_needs(id),
            (Kind::TraitImpl, _) => {
                parent_is_kept && library.declaration(id).map_or(true, |id| self.trait_needs(id))
            }
            // An `impl` for another module's type also comes when the user names that type.
            (_, Kind::TraitImpl) => {
                let is_exposed_type =
                    |id: &Id| self.exposed.contains(id) && library.items[*id].kind == Kind::Type;
                self.subjects_are_kept(id)
                    && (top_module_is_kept || library.subjects(id).iter().any(is_exposed_type))
            }
            // There is no telling what it defines.
            (_, Kind::MacroCall) => top_module_is_kept,
            // A trait in scope lends its methods without being named.
            (_, Kind::Trait) => module_is_kept,
            (_, Kind::Import) => module_is_kept && self.may_be_trait(id),
            _ => false,
        }
    }

    fn subjects_are_kept(&self, block: Id) -> bool {
        self.library.subjects(block).iter().all(|id| self.kept.contains(id))
    }

    /// A trait that the user may implement, or that a macro of the library does, stays whole.
    fn trait_needs(&self, member: Id) -> bool {
        let library = self.library;
        let item = &library.items[member];
        let name = library.items[item.parent].name;
        let in_macro = |other: &Item| {
            matches!(other.kind, Kind::Macro | Kind::MacroCall)
                && library.tokens[other.span.clone()].iter().any(|token| token.text == name)
        };
        library.tokens[item.keyword].text != "fn"
            || self.exposed.contains(&item.parent)
            || self.is_called(member)
            || library.items.iter().any(in_macro)
    }

    fn is_called(&self, member: Id) -> bool {
        let library = self.library;
        let item = &library.items[member];
        self.calls.get(item.name).into_iter().flatten().any(|(call, module)| {
            library.is_visible(member, *module) && call.fits(arity(&library.tokens, item))
        })
    }

    fn may_be_trait(&self, import: Id) -> bool {
        let items = &self.library.items;
        match self.library.definitions(import)[..] {
            [] => !items[import].name.starts_with(char::is_lowercase),
            ref definitions => definitions.iter().any(|&id| items[id].kind == Kind::Trait),
        }
    }

    fn keep(&mut self, id: Id) {
        if !self.kept.insert(id) {
            return;
        }
        let library = self.library;
        let item = &library.items[id];
        let module = library.module_of(id);
        self.keep(item.parent);
        if let Some(path) = &item.import {
            return self.follow(module, &path.names());
        }
        match item.kind {
            Kind::Module | Kind::Use | Kind::Macro => {}
            Kind::Trait | Kind::Impl | Kind::TraitImpl => {
                self.read(&library.tokens[item.keyword..item.body], id)
            }
            _ => self.read(&library.tokens[item.keyword..item.span.end], id),
        }
    }

    /// Keeps every binding along a path.
    fn follow(&mut self, module: Id, path: &[&str]) {
        let library = self.library;
        if let Some((first, rest)) = path.split_first() {
            for binding in library.lookup(module, first) {
                self.keep(binding);
                for id in library.definitions(binding) {
                    if library.is_module(id) {
                        self.follow(id, rest);
                    }
                }
            }
        }
    }

    /// Keeps what these tokens refer to. They belong to `holder`, or to a macro that it calls.
    fn read(&mut self, tokens: &[Token<'a>], holder: Id) {
        let library = self.library;
        let module = library.module_of(holder);
        let is_module = |&id: &Id| library.is_module(id);
        for path in references(tokens) {
            // A lone word that names a module is a variable of the same name.
            let found = library.resolve(module, &path);
            let is_variable = path.len() <= 1 && !found.is_empty() && found.iter().all(is_module);
            if !is_variable {
                self.follow(module, &path);
            }
        }
        // A `use` inside a function may import a whole module.
        for path in paths(tokens).iter().filter(|path| path.imported) {
            for imported in library.resolve(module, &path.names()).into_iter().filter(is_module) {
                for word in words(tokens) {
                    self.follow(imported, &[word]);
                }
            }
        }
        for call in calls(tokens) {
            match self.own_members(&call, holder)[..] {
                [member] => self.keep(member),
                _ => self.note_call(call, module),
            }
        }
        for k in called_macros(tokens) {
            self.expand(tokens[k].name(), holder);
        }
    }

    /// What `self.name(…)` or `Self::name` means inside a member of an inherent `impl`.
    fn own_members(&self, call: &Call, holder: Id) -> Vec<Id> {
        let library = self.library;
        let block = library.items[holder].parent;
        let is_on_self = matches!(call.receiver, "self" | "Self");
        if !is_on_self || library.items[block].kind != Kind::Impl || library.a_trait_has(call.name)
        {
            return vec![];
        }
        let members = library.items[block].children.iter().copied();
        members.filter(|&id| library.items[id].name == call.name).collect()
    }

    /// Keeps the macros of this name. The names in their bodies mean what they do at the call.
    fn expand(&mut self, name: &str, holder: Id) {
        let library = self.library;
        for (id, item) in library.items.iter().enumerate() {
            let is_meant = item.kind == Kind::Macro
                && item.name == name
                && library.top_module_of(id) == library.top_module_of(holder);
            if is_meant && self.expanded.insert((id, library.module_of(holder))) {
                self.keep(id);
                self.read(&library.tokens[item.body..item.span.end], holder);
            }
        }
    }
}
