//! Writes the kept items into one module, which saves their imports and most of their `pub`s. Each
//! public module then only re-exports what it offers.
//!
//! A top-level name has one meaning in the library, but for a few such as `solve`. Where two kept
//! items share a name, each goes into an inner module that is named after its file.

use crate::items::{File, Id, Item, Kind, skip_visibility, top};
use crate::layout::Layout;
use crate::library::Library;
use crate::paths::use_tree;
use crate::shake::Kept;
use crate::syntax::{is_reference, skip, stands_at, text_at, text_before};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

const MERGED: &str = "cp_library";

/// Attributes that change no result, and that the smallest layout drops.
const IDLE_ATTRIBUTES: [&str; 4] = ["allow", "must_use", "non_exhaustive", "track_caller"];

/// The top-level modules, each under `attributes`.
pub fn modules(library: &Library, kept: &Kept, layout: Layout, attributes: &str) -> String {
    let merger = Merger::new(library, kept, layout);
    let tops = Vec::from_iter(kept.files.iter().filter(|file| !file.contains('/')));
    if let [only] = tops[..] {
        return format!("{attributes}pub mod {only} {{\n{}\n}}\n", merger.body());
    }
    let mut text = String::new();
    for module in tops.into_iter().filter(|module| library.public_modules.contains(module)) {
        text += &format!("{attributes}pub mod {module} {{ {} }}\n", merger.exports(module));
    }
    format!("{text}{attributes}mod {MERGED} {{\n{}\n}}\n", merger.body())
}

struct Merger<'a> {
    library: &'a Library,
    kept: &'a BTreeSet<Id>,
    layout: Layout,
    /// The kept items, but for members and imports. A top-level module's macros precede its calls.
    contents: Vec<Id>,
    /// The items that share their name with another, each with its inner module.
    inner: BTreeMap<Id, String>,
    /// The definitions that a user can name.
    interface: BTreeSet<Id>,
}

impl<'a> Merger<'a> {
    fn new(library: &'a Library, kept: &'a Kept, layout: Layout) -> Self {
        let (items, kept) = (&library.items, &kept.items);
        let mut contents = Vec::from_iter(kept.iter().copied());
        contents.retain(|&id| items[id].owner.is_none() && items[id].kind != Kind::Import);
        contents.sort_by_key(|&id| (top(items[id].file), items[id].kind != Kind::Macro));
        let inner = inner_modules(items, &contents);
        let offered = library.public_modules.iter().flat_map(|&module| library.offered(module));
        let interface = offered.filter_map(|binding| library.definition(binding)).collect();
        Self { library, kept, layout, contents, inner, interface }
    }

    fn exports(&self, module: File) -> String {
        let mut paths = BTreeSet::new();
        let offered = self.library.offered(module).filter(|id| self.kept.contains(id));
        for id in offered.filter_map(|binding| self.library.definition(binding)) {
            let name = self.library.items[id].name;
            let inner = self.inner.get(&id).map(String::as_str);
            paths
                .insert((name, ["super", MERGED].into_iter().chain(inner).chain([name]).collect()));
        }
        declare("pub use", paths)
    }

    fn body(&self) -> String {
        let kept = self.kept.iter().map(|&id| &self.library.items[id]);
        let from_std = kept.filter(|item| item.path.first() == Some(&"std"));
        let mut text =
            declare("use", from_std.map(|item| (item.name, item.path.clone())).collect());
        let mut pieces: Vec<(String, Option<String>)> = vec![];
        for (heading, members) in self.contents.iter().map(|&id| self.piece(id)) {
            // Blocks with one heading are joined.
            match (pieces.iter_mut().find(|piece| piece.0 == heading), members) {
                (Some((_, Some(earlier))), Some(members)) => *earlier += &members,
                (_, members) => pieces.push((heading, members)),
            }
        }
        for (heading, members) in pieces {
            text += &heading;
            text.extend(members.map(|members| format!(" {{{members}\n}}")));
        }
        text
    }

    /// A whole item; or the heading of a block, and what goes between its braces.
    fn piece(&self, id: Id) -> (String, Option<String>) {
        let item = &self.library.items[id];
        let whole = |id: Id| self.code(id, self.library.items[id].span.clone());
        if let Some(module) = self.inner.get(&id) {
            (format!("\npub mod {module}"), Some(format!(" use super::*;{}", whole(id))))
        } else if item.kind.is_block() {
            let members = self.kept.range(item.members.clone()).copied().map(whole);
            (self.code(id, item.span.start..item.body), Some(members.collect()))
        } else {
            (whole(id), None)
        }
    }

    /// These tokens of an item, as they must read in the merged module.
    fn code(&self, id: Id, mut rest: Range<usize>) -> String {
        let mut text = String::new();
        let mut gap = "";
        while !rest.is_empty() {
            let token = &self.library.tokens[rest.start];
            let (piece, next) = self.rewrite(id, rest.start);
            // What follows a dropped piece takes its place.
            gap = if gap.is_empty() { token.gap } else { gap };
            if !piece.is_empty() {
                text += if self.layout == Layout::Packed && !gap.is_empty() { " " } else { gap };
                text += &piece;
                gap = "";
            }
            rest.start = next;
        }
        text
    }

    /// What replaces the tokens from `k` on, and the place after them.
    fn rewrite(&self, id: Id, k: usize) -> (String, usize) {
        let tokens = &self.library.tokens;
        let is_idle = IDLE_ATTRIBUTES.iter().any(|name| stands_at(tokens, k, &["#", "[", name]));
        if is_idle && self.layout == Layout::Packed {
            (String::new(), skip(tokens, k + 1))
        } else if tokens[k].text == "pub" {
            (self.visibility(id, k).into(), skip_visibility(tokens, k))
        } else if self.inner.contains_key(&id) && self.starts_private_part(id, k) {
            (format!("pub(super) {}", tokens[k].text), k + 1)
        } else {
            self.reroute(self.library.items[id].file, k).unwrap_or((tokens[k].text.into(), k + 1))
        }
    }

    /// Whether token `k` opens the item or one of its fields, with no `pub` before it.
    fn starts_private_part(&self, id: Id, k: usize) -> bool {
        let (tokens, item) = (&self.library.tokens, &self.library.items[id]);
        let is_field = item.kind == Kind::Type && k > item.body && text_at(tokens, k + 1) == ":";
        (is_field || k == item.keyword) && !matches!(text_before(tokens, k), "pub" | ")")
    }

    /// The least visibility that can replace the one at token `k`.
    fn visibility(&self, id: Id, k: usize) -> &'static str {
        let (library, item) = (self.library, &self.library.items[id]);
        let is_public = skip_visibility(&library.tokens, k) == k + 1;
        // Compilers before 1.74 refuse a `pub` function that takes a private type.
        let is_type = matches!(library.tokens[k + 1].text, "struct" | "enum" | "trait" | "type");
        let owners = item.owner.map_or(vec![id], |block| library.subjects(block));
        let faces_the_user = matches!(item.kind, Kind::Macro | Kind::MacroCall)
            || owners.iter().any(|owner| self.interface.contains(owner));
        if is_public && (is_type || faces_the_user) {
            "pub"
        } else if self.inner.contains_key(&id) {
            "pub(super)"
        } else {
            ""
        }
    }

    /// The path that starts at token `k`, if it leads through modules or into an inner one.
    fn reroute(&self, file: File, k: usize) -> Option<(String, usize)> {
        let tokens = &self.library.tokens;
        let mut path = vec![is_reference(tokens, k).then_some(tokens[k].text)?];
        let mut next = k + 1;
        while self.library.resolve(file, &path).is_none() && text_at(tokens, next) == "::" {
            path.push(tokens[next + 1].text);
            next += 2;
        }
        let id = self.library.resolve(file, &path)?;
        let inner = self.inner.get(&id).map(String::as_str);
        let start = inner.or((path.len() > 1).then_some("self"))?;
        Some((format!("{start}::{}", self.library.items[id].name), next))
    }
}

fn inner_modules(items: &[Item], contents: &[Id]) -> BTreeMap<Id, String> {
    let mut by_name: BTreeMap<&str, Vec<Id>> = BTreeMap::new();
    for &id in contents.iter().filter(|&&id| matches!(items[id].kind, Kind::Type | Kind::Plain)) {
        by_name.entry(items[id].name).or_default().push(id);
    }
    let shared = by_name.into_values().filter(|ids| ids.len() > 1).flatten();
    shared.map(|id| (id, items[id].file.replace('/', "_"))).collect()
}

/// A `use` item for these names and their paths, if there are any.
fn declare(keywords: &str, imports: BTreeSet<(&str, Vec<&str>)>) -> String {
    let imports = Vec::from_iter(imports);
    if imports.is_empty() { String::new() } else { format!("{keywords} {};", use_tree(&imports)) }
}
