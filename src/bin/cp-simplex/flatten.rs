//! Writes the kept items into as few modules as [`Scopes`] allows, which saves their imports and
//! most of their `pub`s. Each public module then only re-exports what it offers.

use crate::items::{Id, Item, Kind, ROOT, Visibility, parse_visibility};
use crate::library::{Library, visibility_up};
use crate::paths::use_tree;
use crate::scopes::{Scopes, meaning, meaning_of_path};
use crate::syntax::{skip, stands_at, text_at, text_before};
use std::collections::BTreeSet;
use std::ops::Range;

/// The module that holds every item.
pub const LIBRARY: &str = "cp_library";

/// Attributes that change no result.
const IDLE_ATTRIBUTES: [&str; 4] = ["allow", "must_use", "non_exhaustive", "track_caller"];

/// The top-level modules, each under `attributes`.
pub fn modules(library: &Library, kept: &BTreeSet<Id>, attributes: &str) -> String {
    let public = library.offered(ROOT);
    let offered = public.iter().flat_map(|&module| library.offered(module));
    let interface = &offered.flat_map(|binding| library.definitions(binding)).collect();
    let writer =
        |first| Writer { library, kept, scopes: Scopes::new(library, kept, first), interface };
    let in_order = writer(ROOT);
    if in_order.scopes.are_one() {
        return in_order.all(attributes);
    }
    // Any module may be the one that is best dissolved first.
    let firsts = library.items[ROOT].children.iter().filter(|id| kept.contains(id));
    let texts = firsts.map(|&first| writer(first).all(attributes));
    texts.min_by_key(String::len).unwrap_or_default()
}

struct Writer<'a> {
    library: &'a Library<'a>,
    kept: &'a BTreeSet<Id>,
    scopes: Scopes<'a>,
    /// The items that a user can name.
    interface: &'a BTreeSet<Id>,
}

impl<'a> Writer<'a> {
    fn all(&self, attributes: &str) -> String {
        let mut text = String::new();
        for module in self.library.offered(ROOT).into_iter().filter(|id| self.kept.contains(id)) {
            let name = self.library.items[module].name;
            text += &format!("{attributes} pub mod {name} {{ {} }}", self.exports(module));
        }
        text + &format!("{attributes} mod {LIBRARY} {{ {} }}", self.scope(ROOT))
    }

    fn exports(&self, module: Id) -> String {
        let mut exports = vec![];
        let offered = self.library.offered(module);
        for binding in offered.into_iter().filter(|id| self.kept.contains(id)) {
            if let Some(meaning) = meaning(self.library, binding) {
                let route = self.scopes.route(ROOT, &meaning);
                let after_self = &route[1..];
                let path = [&["super", LIBRARY], after_self].concat();
                exports.push((self.library.items[binding].name, path));
            }
        }
        if exports.is_empty() { String::new() } else { format!("pub use {};", use_tree(&exports)) }
    }

    fn scope(&self, scope: Id) -> String {
        let mut imports = self.scopes.imports(scope);
        if scope != ROOT {
            imports.push(("*", vec!["super", "*"]));
        }
        let mut text = String::new();
        if !imports.is_empty() {
            text += &format!("use {};", use_tree(&imports));
        }
        let items = self.contents(scope);
        for (k, &id) in items.iter().enumerate() {
            let item = &self.library.items[id];
            let is_twin = |&other: &Id| self.have_one_heading(id, other);
            match item.kind {
                Kind::Module => text += &format!("pub mod {} {{ {} }}", item.name, self.scope(id)),
                // Its members go into the last block with this heading.
                Kind::Impl if items[k + 1..].iter().any(is_twin) => {}
                Kind::Impl => text += &self.block(id, items.iter().copied().filter(is_twin)),
                Kind::Trait | Kind::TraitImpl => text += &self.block(id, [id]),
                _ => text += &self.code(id, item.span.clone()),
            }
        }
        text
    }

    /// The module's kept items, with those of each dissolved child in that child's place.
    fn contents(&self, module: Id) -> Vec<Id> {
        let mut contents = vec![];
        for id in self.library.items[module].children.iter().filter(|id| self.kept.contains(id)) {
            match self.library.items[*id].kind {
                Kind::Use => {}
                Kind::Module if self.scopes.holder(*id) != *id => {
                    contents.extend(self.contents(*id))
                }
                _ => contents.push(*id),
            }
        }
        contents
    }

    fn have_one_heading(&self, first: Id, second: Id) -> bool {
        let heading = |id: Id| {
            let item = &self.library.items[id];
            self.library.tokens[item.span.start..item.body].iter().map(|token| token.text)
        };
        heading(first).eq(heading(second))
    }

    /// The heading of `id`, and the kept members of all these blocks.
    fn block(&self, id: Id, blocks: impl IntoIterator<Item = Id>) -> String {
        let items = &self.library.items;
        let members = blocks.into_iter().flat_map(|block| &items[block].children);
        let kept = members.filter(|member| self.kept.contains(member));
        let body: String =
            kept.map(|&member| self.code(member, items[member].span.clone())).collect();
        format!("{} {{ {body} }}", self.code(id, items[id].span.start..items[id].body))
    }

    /// These tokens of an item, as they must read in its new scope.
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
        text
    }

    /// What replaces the tokens from `k` on, and the place after them.
    fn rewrite(&self, id: Id, k: usize) -> Option<(String, usize)> {
        let tokens = &self.library.tokens;
        if IDLE_ATTRIBUTES.iter().any(|name| stands_at(tokens, k, &["#", "[", name])) {
            Some((String::new(), skip(tokens, k + 1)))
        } else if tokens[k].text == "pub" {
            let (visibility, next) = parse_visibility(tokens, k);
            Some((self.visibility(id, visibility, text_at(tokens, next)), next))
        } else if text_before(tokens, k) != "::" {
            self.reroute(self.library.module_of(id), k)
        } else {
            None
        }
    }

    /// The least that reaches as far as needed, before the word `next` inside the item.
    fn visibility(&self, id: Id, given: Visibility, next: &str) -> String {
        let module = self.library.module_of(id);
        let scope = self.scopes.holder(module);
        let depth = self.scopes.chain(scope).len() - 1;
        // Compilers before 1.74 refuse a `pub` function that takes a private type.
        let is_type = matches!(next, "struct" | "enum" | "trait" | "type");
        match given {
            Visibility::Public if depth > 0 || is_type || self.faces_the_user(id) => "pub".into(),
            Visibility::Parent if scope == module => visibility_up(1),
            Visibility::Library if depth > 0 => visibility_up(depth),
            _ => String::new(),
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

    /// A path that starts at token `k` and leads through modules, which may be gone.
    fn reroute(&self, module: Id, k: usize) -> Option<(String, usize)> {
        let library = self.library;
        let is_module = |&id: &Id| library.is_module(id);
        let mut path = vec![library.tokens[k].name()];
        let mut next = k + 1;
        while text_at(&library.tokens, next) == "::"
            && library.resolve(module, &path).iter().any(is_module)
        {
            path.push(text_at(&library.tokens, next + 1));
            next += 2;
        }
        if path.len() == 1 {
            return None;
        }
        let meaning = meaning_of_path(library, module, &path)?;
        Some((self.scopes.route(self.scopes.holder(module), &meaning).join("::"), next))
    }
}
