//! Writes out the items that were kept, each with its own comments.

use crate::items::{Id, Item, Kind, ROOT, Visibility};
use crate::layout::Layout;
use crate::library::Library;
use crate::paths::Path;
use std::collections::{BTreeMap, BTreeSet};

pub struct Renderer<'a> {
    pub library: &'a Library<'a>,
    pub kept: &'a BTreeSet<Id>,
    /// The layout that the text is meant for.
    pub layout: Layout,
}

impl<'a> Renderer<'a> {
    /// The kept top-level modules, each under `attributes`.
    pub fn modules(&self, attributes: &str) -> String {
        let mut text = String::new();
        for module in self.children(&self.library.items[ROOT]) {
            let visibility = if module.visibility == Visibility::Public { "pub " } else { "" };
            let body = self.body(module);
            text += &format!("\n{attributes}{visibility}mod {} {{\n{body}}}\n", module.name);
        }
        text
    }

    fn children(&self, parent: &Item) -> Vec<&'a Item<'a>> {
        let kept = parent.children.iter().filter(|id| self.kept.contains(id));
        kept.map(|&id| &self.library.items[id]).collect()
    }

    fn body(&self, parent: &Item) -> String {
        // Packed, the plain imports of a module share one `use`.
        let is_joined = |item: &&Item| {
            self.layout == Layout::Packed
                && item.kind == Kind::Use
                && item.span.start == item.keyword
        };
        let (joined, others): (Vec<_>, _) = self.children(parent).into_iter().partition(is_joined);
        let mut text = String::new();
        if !joined.is_empty() {
            text += &format!("use {};\n", self.imports(&joined));
        }
        for item in others {
            text += &self.item(item);
        }
        text.trim_start_matches('\n').to_string()
    }

    /// An item owns the lines since the one before it, and the rest of its last line.
    fn item(&self, item: &Item) -> String {
        let text = self.library.text;
        let start = self.next_line(item.span.start - 1);
        let end = self.next_line(item.span.end - 1);
        match item.kind {
            Kind::Module | Kind::Trait | Kind::Impl | Kind::TraitImpl => {
                let opening = &text[start..self.next_line(item.body)];
                let closing = &text[self.next_line(item.span.end - 2)..end];
                format!("{opening}{}{closing}", self.body(item))
            }
            Kind::Use => {
                let opening = &text[start..self.library.tokens[item.keyword].end()];
                format!("{opening} {};\n", self.imports(&[item]))
            }
            _ => text[start..end].to_string(),
        }
    }

    /// Where the line after token `k` starts, or the next token if that comes first.
    fn next_line(&self, k: usize) -> usize {
        let Library { text, tokens, .. } = self.library;
        let start = tokens[k].end();
        let end = tokens.get(k + 1).map_or(text.len(), |token| token.start);
        text[start..end].find('\n').map_or(end, |length| start + length + 1)
    }

    fn imports(&self, uses: &[&Item]) -> String {
        let imports = uses.iter().flat_map(|item| self.children(item));
        tree(&imports.flat_map(|item| &item.import).collect::<Vec<_>>(), 0)
    }
}

/// The paths from their segment `depth` on, as `a::{b, c::d as e}`.
fn tree(paths: &[&Path], depth: usize) -> String {
    let mut branches = vec![];
    let mut longer: BTreeMap<&str, Vec<&Path>> = BTreeMap::new();
    for path in paths {
        let name = path.segments[depth].text;
        match path.alias {
            _ if depth + 1 < path.segments.len() => longer.entry(name).or_default().push(path),
            Some(alias) => branches.push(format!("{name} as {alias}")),
            None => branches.push(name.to_string()),
        }
    }
    for (name, paths) in longer {
        branches.push(format!("{name}::{}", tree(&paths, depth + 1)));
    }
    let needs_braces = branches.len() > 1 || paths[0].names()[depth..] == ["self"];
    if needs_braces { format!("{{{}}}", branches.join(", ")) } else { branches.concat() }
}
