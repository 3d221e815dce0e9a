//! Merges the kept items into one module, which saves their imports and most of their `pub`s. Each
//! public module then only re-exports what it offers.
//!
//! This relies on each top-level name having one meaning in the library.

use crate::items::{Id, Item, Kind, ROOT, Visibility, parse_visibility};
use crate::library::Library;
use crate::paths::use_tree;
use crate::syntax::{is_reference, skip, stands_at, text_at, text_before};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

const MERGED: &str = "cp_library";

/// The names that each solver may give a meaning of its own. Where a bundle has two such items,
/// each goes into an inner module that is named after its solver.
const SHARED_NAMES: [&str; 3] = ["maximize", "solve", "Solution"];

/// Attributes that change no result.
const IDLE_ATTRIBUTES: [&str; 4] = ["allow", "must_use", "non_exhaustive", "track_caller"];

/// The top-level modules, each under `attributes`; or else the names that have two meanings.
pub fn modules<'a>(
    library: &'a Library<'a>,
    kept: &'a BTreeSet<Id>,
    attributes: &str,
) -> Result<String, Vec<&'a str>> {
    let merger = Merger::new(library, kept);
    let clashes = merger.clashes();
    if !clashes.is_empty() {
        return Err(clashes);
    }
    let mut text = String::new();
    for module in library.offered(ROOT).into_iter().filter(|id| kept.contains(id)) {
        let name = library.items[module].name;
        text += &format!("{attributes} pub mod {name} {{ {} }}", merger.exports(module));
    }
    Ok(format!("{text}{attributes} mod {MERGED} {{ {} }}", merger.body()))
}

struct Merger<'a> {
    library: &'a Library<'a>,
    kept: &'a BTreeSet<Id>,
    /// The kept items of all modules, but for modules and imports.
    contents: Vec<Id>,
    /// The items that share their name with another, each with its inner module.
    inner: BTreeMap<Id, &'a str>,
    /// The items that a user can name.
    interface: BTreeSet<Id>,
}

impl<'a> Merger<'a> {
    fn new(library: &'a Library<'a>, kept: &'a BTreeSet<Id>) -> Self {
        let items = &library.items;
        let mut contents = Vec::from_iter(kept.iter().copied());
        contents.retain(|&id| library.is_module(items[id].parent));
        contents.retain(|&id| !matches!(items[id].kind, Kind::Module | Kind::Use));
        let mut inner = BTreeMap::new();
        for name in SHARED_NAMES {
            let bearers = contents.iter().filter(|&&id| items[id].name == name);
            if bearers.clone().count() > 1 {
                inner.extend(bearers.map(|&id| (id, items[library.top_module_of(id)].name)));
            }
        }
        let offered = library.offered(ROOT).into_iter().flat_map(|id| library.offered(id));
        let interface = offered.flat_map(|binding| library.definitions(binding)).collect();
        Self { library, kept, contents, inner, interface }
    }

    fn clashes(&self) -> Vec<&'a str> {
        let mut bindings = BTreeSet::new();
        for &id in &self.contents {
            let Item { kind, name, parent, .. } = self.library.items[id];
            if matches!(kind, Kind::Type | Kind::Trait | Kind::Plain) {
                // Two definitions in one file stand under opposite `cfg`s.
                bindings.insert((name, self.inner.get(&id), parent));
            }
        }
        let defined = bindings.into_iter().map(|(name, inner, _)| (name, inner));
        let names = defined.chain(self.imports().into_iter().map(|(name, _)| (name, None)));
        let mut seen = BTreeSet::new();
        let repeated = names.filter(|&name| !seen.insert(name)).map(|(name, _)| name);
        Vec::from_iter(BTreeSet::from_iter(repeated))
    }

    /// The path from the merged module to what a binding stands for, unless that is a module.
    fn route(&self, binding: Id) -> Option<Vec<&'a str>> {
        let library = self.library;
        let imported = library.items[binding].import.as_ref();
        if let Some(path) = imported.filter(|path| path.names()[0] == "std") {
            return Some(path.names_to_target());
        }
        let id = library.definitions(binding).into_iter().find(|&id| !library.is_module(id))?;
        let name = library.items[id].name;
        let variant = imported.map(|path| path.target()).filter(|&last| last != name);
        let route = [Some("self"), self.inner.get(&id).copied(), Some(name), variant];
        Some(route.into_iter().flatten().collect())
    }

    /// The names that the merged module does not define, with their paths.
    fn imports(&self) -> Vec<(&'a str, Vec<&'a str>)> {
        let items = &self.library.items;
        let kept = self.kept.iter().filter(|&&id| items[id].kind == Kind::Import);
        let routed = kept.filter_map(|&id| Some((items[id].name, self.route(id)?)));
        let needed =
            routed.filter(|(name, path)| *path != ["self", name] && !SHARED_NAMES.contains(name));
        Vec::from_iter(BTreeSet::from_iter(needed))
    }

    fn exports(&self, module: Id) -> String {
        let mut exports = vec![];
        for id in self.library.offered(module).into_iter().filter(|id| self.kept.contains(id)) {
            let path = self.route(id).map(|route| [&["super", MERGED], &route[1..]].concat());
            exports.extend(path.map(|path| (self.library.items[id].name, path)));
        }
        if exports.is_empty() { String::new() } else { format!("pub use {};", use_tree(&exports)) }
    }

    fn body(&self) -> String {
        let mut text = format!("use {};", use_tree(&self.imports()));
        // The members of all `impl`s with one heading go into one block.
        let mut blocks: BTreeMap<String, String> = BTreeMap::new();
        for &id in &self.contents {
            let item = &self.library.items[id];
            let heading = || self.code(id, item.span.start..item.body);
            match (item.kind, self.inner.get(&id)) {
                (_, Some(module)) => {
                    let block = blocks.entry(format!("pub mod {module}"));
                    *block.or_insert("use super::*;".into()) += &self.code(id, item.span.clone());
                }
                (Kind::Impl, _) => *blocks.entry(heading()).or_default() += &self.members(item),
                (Kind::Trait | Kind::TraitImpl, _) => {
                    text += &format!("{} {{ {} }}", heading(), self.members(item));
                }
                _ => text += &self.code(id, item.span.clone()),
            }
        }
        text.extend(blocks.iter().map(|(heading, body)| format!("{heading} {{ {body} }}")));
        text
    }

    fn members(&self, block: &Item) -> String {
        let kept = block.children.iter().filter(|id| self.kept.contains(id));
        kept.map(|&id| self.code(id, self.library.items[id].span.clone())).collect()
    }

    /// These tokens of an item, as they must read in the merged module.
    fn code(&self, id: Id, mut rest: Range<usize>) -> String {
        let tokens = &self.library.tokens;
        let mut text = String::new();
        while !rest.is_empty() {
            let k = rest.start;
            let (piece, next) = self.rewrite(id, k).unwrap_or((tokens[k].text.into(), k + 1));
            let follows_a_gap = tokens[k - 1].end() < tokens[k].start;
            if follows_a_gap {
                text.push(' ');
            }
            text += &piece;
            rest.start = next;
        }
        text.trim_start().into()
    }

    /// What replaces the tokens from `k` on, and the place after them.
    fn rewrite(&self, id: Id, k: usize) -> Option<(String, usize)> {
        let tokens = &self.library.tokens;
        if IDLE_ATTRIBUTES.iter().any(|name| stands_at(tokens, k, &["#", "[", name])) {
            Some((String::new(), skip(tokens, k + 1)))
        } else if tokens[k].text == "pub" {
            let (visibility, next) = parse_visibility(tokens, k);
            Some((self.visibility(id, visibility, text_at(tokens, next)).into(), next))
        } else if self.inner.contains_key(&id) && self.starts_private_part(id, k) {
            Some((format!("pub(super) {}", tokens[k].text), k + 1))
        } else {
            self.reroute(self.library.module_of(id), k)
        }
    }

    /// Whether token `k` opens the item or one of its fields, with no `pub` before it.
    fn starts_private_part(&self, id: Id, k: usize) -> bool {
        let (tokens, item) = (&self.library.tokens, &self.library.items[id]);
        let is_field = item.kind == Kind::Type && k > item.body && text_at(tokens, k + 1) == ":";
        (is_field || k == item.keyword) && !matches!(text_before(tokens, k), "pub" | ")")
    }

    /// The least that reaches as far as needed, before the word `next` inside the item.
    fn visibility(&self, id: Id, given: Visibility, next: &str) -> &'static str {
        // Compilers before 1.74 refuse a `pub` function that takes a private type.
        let is_type = matches!(next, "struct" | "enum" | "trait" | "type");
        match given {
            Visibility::Public if is_type || self.faces_the_user(id) => "pub",
            _ if self.inner.contains_key(&id) => "pub(super)",
            _ => "",
        }
    }

    fn faces_the_user(&self, id: Id) -> bool {
        let Item { kind, parent, .. } = self.library.items[id];
        let owners = match self.library.items[parent].kind {
            Kind::Impl => self.library.subjects(parent),
            _ => vec![id],
        };
        matches!(kind, Kind::Macro | Kind::MacroCall)
            || owners.iter().any(|owner| self.interface.contains(owner))
    }

    /// A path that starts at token `k`, if it leads through modules or into an inner one.
    fn reroute(&self, module: Id, k: usize) -> Option<(String, usize)> {
        let (library, tokens) = (self.library, &self.library.tokens);
        if !is_reference(tokens, k) {
            return None;
        }
        let mut path = vec![tokens[k].text];
        let mut last = k;
        while text_at(tokens, last + 1) == "::"
            && library.resolve(module, &path).iter().any(|&id| library.is_module(id))
        {
            last += 2;
            path.push(tokens[last].text);
        }
        let inner = library.resolve(module, &path).iter().find_map(|id| self.inner.get(id));
        let start = inner.copied().or((last > k).then_some("self"))?;
        Some((format!("{start}::{}", tokens[last].text), last + 1))
    }
}
