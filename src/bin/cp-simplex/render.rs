//! Writes out the items that were kept, each with its own comments.

use crate::files::warn;
use crate::flatten;
use crate::items::{Id, Item, Kind, ROOT, Visibility};
use crate::layout::Layout;
use crate::library::Library;
use crate::paths::use_tree;
use std::collections::BTreeSet;

/// The top-level modules, each under `attributes`, ready for this layout.
pub fn modules(library: &Library, kept: &BTreeSet<Id>, layout: Layout, attributes: &str) -> String {
    if layout == Layout::Flat {
        match flatten::modules(library, kept, attributes) {
            Ok(text) => return text,
            Err(names) => warn(&format!(
                "the modules are not merged, because these names have two meanings: {}",
                names.join(", ")
            )),
        }
    }
    let mut text = String::new();
    for id in library.items[ROOT].children.iter().filter(|id| kept.contains(id)) {
        let module = &library.items[*id];
        let visibility = if module.visibility == Visibility::Public { "pub " } else { "" };
        let body = children(library, kept, module);
        text += &format!("\n{attributes}{visibility}mod {} {{\n{body}}}\n", module.name);
    }
    text
}

fn children(library: &Library, kept: &BTreeSet<Id>, parent: &Item) -> String {
    let mut text = String::new();
    for id in parent.children.iter().filter(|id| kept.contains(id)) {
        let item = &library.items[*id];
        // An item owns the lines since the one before it, and the rest of its last line.
        let start = next_line(library, item.span.start - 1);
        let end = next_line(library, item.span.end - 1);
        match item.kind {
            Kind::Module | Kind::Trait | Kind::Impl | Kind::TraitImpl => {
                text += &library.text[start..next_line(library, item.body)];
                text += &children(library, kept, item);
                text += &library.text[next_line(library, item.span.end - 2)..end];
            }
            Kind::Use => {
                text += &library.text[start..library.tokens[item.keyword].end()];
                text += &format!(" {};\n", imports(library, kept, item));
            }
            _ => text += &library.text[start..end],
        }
    }
    text.trim_start_matches('\n').to_string()
}

/// Where the line after token `k` starts, or the next token if that comes first.
fn next_line(library: &Library, k: usize) -> usize {
    let start = library.tokens[k].end();
    let end = library.tokens.get(k + 1).map_or(library.text.len(), |token| token.start);
    library.text[start..end].find('\n').map_or(end, |length| start + length + 1)
}

fn imports(library: &Library, kept: &BTreeSet<Id>, item: &Item) -> String {
    let mut imports = vec![];
    for id in item.children.iter().filter(|id| kept.contains(id)) {
        let Item { name, import, .. } = &library.items[*id];
        imports.extend(import.iter().map(|path| (*name, path.names_to_target())));
    }
    use_tree(&imports)
}
