//! Decides which modules can dissolve into the one around them, so that they need no imports.
//!
//! A module dissolves if each of its names is new to that scope, or means the same there. Any other
//! stays as a scope of its own, which sees the outer one through `use super::*`.

use crate::items::{Id, Kind, ROOT};
use crate::library::Library;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, PartialEq)]
pub enum Meaning<'a> {
    Item(Id),
    Std(Vec<&'a str>),
}

/// A module may share its name with a function, so modules have their names apart.
#[derive(Default)]
struct Names<'a> {
    items: BTreeMap<&'a str, Meaning<'a>>,
    modules: BTreeSet<&'a str>,
}

impl<'a> Names<'a> {
    fn of(library: &Library<'a>, kept: &BTreeSet<Id>, module: Id) -> Self {
        let mut names = Self::default();
        for binding in library.bindings(module).into_iter().filter(|id| kept.contains(id)) {
            let item = &library.items[binding];
            if item.kind == Kind::Module {
                names.modules.insert(item.name);
            } else if let Some(meaning) = meaning(library, binding) {
                names.items.insert(item.name, meaning);
            }
        }
        names
    }

    fn agree_with(&self, other: &Self) -> bool {
        let agrees = |(name, ours)| other.items.get(name).map_or(true, |theirs| theirs == ours);
        self.items.iter().all(agrees) && self.modules.is_disjoint(&other.modules)
    }
}

/// What a binding stands for in the end, unless that is a module of the library.
pub fn meaning<'a>(library: &Library<'a>, binding: Id) -> Option<Meaning<'a>> {
    let item = &library.items[binding];
    let path = match &item.import {
        Some(path) => path.names_to_target(),
        None => return (item.kind != Kind::Module).then_some(Meaning::Item(binding)),
    };
    if path[0] == "std" {
        return Some(Meaning::Std(path));
    }
    meaning_of_path(library, library.module_of(binding), &path)
}

/// What `a::b::name` stands for in `module`, where all but the name are modules.
pub fn meaning_of_path<'a>(
    library: &Library<'a>,
    module: Id,
    path: &[&str],
) -> Option<Meaning<'a>> {
    let (name, modules) = path.split_last()?;
    let homes = library.resolve(module, modules).into_iter();
    homes.flat_map(|home| library.lookup(home, name)).find_map(|id| meaning(library, id))
}

pub struct Scopes<'a> {
    library: &'a Library<'a>,
    /// For each kept module, the one that will hold its items.
    holders: BTreeMap<Id, Id>,
    /// By holder.
    names: BTreeMap<Id, Names<'a>>,
}

impl<'a> Scopes<'a> {
    /// Where two names clash, the later module stays. The top-level module `first` comes earliest.
    pub fn new(library: &'a Library<'a>, kept: &BTreeSet<Id>, first: Id) -> Self {
        let mut holders = BTreeMap::from([(ROOT, ROOT)]);
        let mut names = BTreeMap::from([(ROOT, Names::of(library, kept, ROOT))]);
        let mut modules: Vec<Id> =
            kept.iter().copied().filter(|&id| id != ROOT && library.is_module(id)).collect();
        // A module still comes after its parent.
        modules.sort_by_key(|&id| library.top_module_of(id) != first);
        for module in modules {
            let own = Names::of(library, kept, module);
            let outer = holders[&library.module_of(module)];
            let holder = if own.agree_with(&names[&outer]) { outer } else { module };
            holders.insert(module, holder);
            let shared = names.entry(holder).or_default();
            shared.items.extend(own.items);
            shared.modules.extend(own.modules);
        }
        Self { library, holders, names }
    }

    /// Whether every module dissolves.
    pub fn are_one(&self) -> bool {
        self.names.len() == 1
    }

    /// The scope that will hold the module's items.
    pub fn holder(&self, module: Id) -> Id {
        self.holders[&module]
    }

    /// The scope, then the one around it, and so on up to the root.
    pub fn chain(&self, scope: Id) -> Vec<Id> {
        self.library.ancestors(scope).filter(|&id| self.holder(id) == id).collect()
    }

    /// The path by which code in `scope` reaches something.
    pub fn route(&self, scope: Id, meaning: &Meaning<'a>) -> Vec<&'a str> {
        let item = match meaning {
            Meaning::Item(item) => *item,
            Meaning::Std(path) => return path.clone(),
        };
        let mut up = self.chain(scope);
        let mut down = self.chain(self.holder(self.library.module_of(item)));
        while !up.is_empty() && up.last() == down.last() {
            up.pop();
            down.pop();
        }
        let mut path = if up.is_empty() { vec!["self"] } else { vec!["super"; up.len()] };
        path.extend(down.iter().rev().chain([&item]).map(|&id| self.library.items[id].name));
        path
    }

    /// The names that the scope neither defines nor gets from the one around it, with their paths.
    pub fn imports(&self, scope: Id) -> Vec<(&'a str, Vec<&'a str>)> {
        let outer = &self.chain(scope)[1..];
        let mut imports = vec![];
        for (&name, meaning) in &self.names[&scope].items {
            let inherited = outer.iter().find_map(|outer| self.names[outer].items.get(name));
            let path = self.route(scope, meaning);
            if inherited != Some(meaning) && path != ["self", name] {
                imports.push((name, path));
            }
        }
        imports
    }
}
