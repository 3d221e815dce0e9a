//! Writes the kept items into one module, which saves their imports and most of their `pub`s. Each
//! public module then only re-exports what it offers.
//!
//! A top-level name has one meaning in the library, but for a few such as `solve`. Where two kept
//! items share a name, each goes into an inner module that is named after its file.

use crate::items::{self, File, Id, Item, Kind, skip_visibility, top};
use crate::layout::Layout;
use crate::library::Library;
use crate::shake::Kept;
use crate::syntax::{is_reference, skip, stands_at, text_at, text_before};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

const MERGED: &str = "cp_library";

/// Attributes that change no result, and that the smallest layout drops.
const OPTIONAL_ATTRIBUTES: [&str; 4] = ["allow", "must_use", "non_exhaustive", "track_caller"];

/// The top-level modules, each under `attributes`.
pub fn modules(library: &Library, kept: &Kept, layout: Layout, attributes: &str) -> String {
    let merger = Merger::new(library, kept, layout);
    let tops = Vec::from_iter(kept.files.iter().filter(|file| !file.contains('/')));
    if let [only] = tops[..] {
        return format!("{attributes}pub mod {only} {{\n{}\n}}\n", merger.body());
    }
    let mut text = String::new();
    for module in kept.offered.iter().filter(|module| library.public_modules.contains(module)) {
        text += &format!("{attributes}pub mod {module} {{ {} }}\n", merger.reexports(module));
    }
    format!("{text}{attributes}mod {MERGED} {{\n{}\n}}\n", merger.body())
}

/// The text of a block. Any other item is all heading.
struct Piece {
    heading: String,
    members: Option<String>,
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
        let offered = library.public_modules.iter().flat_map(|&module| library.exports(module));
        let interface = offered.filter_map(|binding| library.definition(binding)).collect();
        Self { library, kept, layout, contents, inner, interface }
    }

    fn reexports(&self, module: File) -> String {
        let mut paths = BTreeSet::new();
        let offered = self.library.exports(module).filter(|id| self.kept.contains(id));
        for id in offered.filter_map(|binding| self.library.definition(binding)) {
            let mut path = vec!["super", MERGED];
            path.extend(self.inner.get(&id).map(String::as_str));
            path.push(self.library.items[id].name);
            paths.insert(path);
        }
        use_item("pub use", paths)
    }

    fn body(&self) -> String {
        let kept = self.kept.iter().map(|&id| &self.library.items[id]);
        let from_std = kept.map(|item| item.path.clone()).filter(|path| path.starts_with(&["std"]));
        let mut pieces: Vec<Piece> = vec![];
        for piece in self.contents.iter().map(|&id| self.piece(id)) {
            // Blocks with one heading are joined.
            let earlier = pieces.iter_mut().find(|earlier| earlier.heading == piece.heading);
            match (earlier.and_then(|earlier| earlier.members.as_mut()), &piece.members) {
                (Some(members), Some(more)) => *members += more,
                _ => pieces.push(piece),
            }
        }
        let mut text = use_item("use", from_std.collect());
        for Piece { heading, members } in pieces {
            text += &heading;
            text.extend(members.map(|members| format!(" {{{members}\n}}")));
        }
        text
    }

    fn piece(&self, id: Id) -> Piece {
        let item = &self.library.items[id];
        let whole = |id: Id| self.code(id, self.library.items[id].span.clone());
        if let Some(module) = self.inner.get(&id) {
            let members = Some(format!(" use super::*;{}", whole(id)));
            Piece { heading: format!("\npub mod {module}"), members }
        } else if item.kind.is_block() {
            let members = Some(self.kept.range(item.members.clone()).copied().map(whole).collect());
            Piece { heading: self.code(id, item.span.start..item.body), members }
        } else {
            Piece { heading: whole(id), members: None }
        }
    }

    /// These tokens of an item, as they must read in the merged module.
    fn code(&self, id: Id, mut rest: Range<usize>) -> String {
        let mut text = String::new();
        let mut gap = "";
        while !rest.is_empty() {
            let token = &self.library.tokens[rest.start];
            let (replacement, next) = self.rewrite(id, rest.start);
            // What follows dropped tokens takes over their gap.
            gap = if gap.is_empty() { token.gap } else { gap };
            if !replacement.is_empty() {
                text += if self.layout == Layout::Packed && !gap.is_empty() { " " } else { gap };
                text += &replacement;
                gap = "";
            }
            rest.start = next;
        }
        text
    }

    /// What replaces the tokens from `k` on, and the place after them.
    fn rewrite(&self, id: Id, k: usize) -> (String, usize) {
        let tokens = &self.library.tokens;
        let is_optional =
            OPTIONAL_ATTRIBUTES.iter().any(|name| stands_at(tokens, k, &["#", "[", name]));
        if is_optional && self.layout == Layout::Packed {
            (String::new(), skip(tokens, k + 1))
        } else if tokens[k].text == "pub" {
            (self.visibility(id, k).into(), skip_visibility(tokens, k))
        } else if self.inner.contains_key(&id) && self.lacks_visibility(id, k) {
            (format!("pub(super) {}", tokens[k].text), k + 1)
        } else {
            self.reroute(self.library.items[id].file, k).unwrap_or((tokens[k].text.into(), k + 1))
        }
    }

    /// Whether token `k` opens the item or one of its fields, with no `pub` before it.
    fn lacks_visibility(&self, id: Id, k: usize) -> bool {
        let (tokens, item) = (&self.library.tokens, &self.library.items[id]);
        let opens = k == item.keyword || items::fields(tokens, item).contains(&k);
        opens && !matches!(text_before(tokens, k), "pub" | ")")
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
        if !is_reference(tokens, k) {
            return None;
        }
        let mut path = vec![tokens[k].text];
        let mut next = k + 1;
        while self.library.resolve(file, &path).is_none() && text_at(tokens, next) == "::" {
            path.push(tokens[next + 1].text);
            next += 2;
        }
        let id = self.library.resolve(file, &path)?;
        let start = match self.inner.get(&id) {
            Some(module) => module,
            None if path.len() > 1 => "self",
            None => return None,
        };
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

fn use_item(keywords: &str, paths: BTreeSet<Vec<&str>>) -> String {
    if paths.is_empty() { String::new() } else { format!("{keywords} {};", use_tree(paths)) }
}

/// The paths, grouped as in `a::{b, c::d}`.
fn use_tree(paths: BTreeSet<Vec<&str>>) -> String {
    let mut branches = vec![];
    let mut longer: BTreeMap<&str, BTreeSet<_>> = BTreeMap::new();
    for path in paths {
        match path[..] {
            [name] => branches.push(name.to_string()),
            _ => longer.entry(path[0]).or_default().extend([path[1..].to_vec()]),
        }
    }
    branches.extend(longer.into_iter().map(|(first, rest)| format!("{first}::{}", use_tree(rest))));
    if branches.len() == 1 { branches.concat() } else { format!("{{{}}}", branches.join(", ")) }
}
