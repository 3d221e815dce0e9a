//! Writes out the items that were kept, each with its own comments.

use crate::items::{Id, Item, Kind, ROOT, Visibility};
use crate::library::Library;
use crate::paths::Path;
use std::collections::BTreeSet;

/// The kept top-level modules, each under `attributes`.
pub fn modules(library: &Library, kept: &BTreeSet<Id>, attributes: &str) -> String {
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
            Kind::Module | Kind::Impl => {
                text += &library.text[start..next_line(library, item.body)];
                text += &children(library, kept, item);
                text += &library.text[next_line(library, item.span.end - 2)..end];
            }
            Kind::Use => {
                let imports = item.children.iter().filter(|id| kept.contains(id));
                let paths: Vec<_> = imports.flat_map(|&id| &library.items[id].import).collect();
                text += &library.text[start..library.tokens[item.keyword].end()];
                text += &format!(" {};\n", use_tree(&paths));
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

/// The paths as `common::{a, b::c as d}`.
fn use_tree(paths: &[&Path]) -> String {
    let first = paths[0].names();
    let shares = |k: usize, path: &Path| k + 1 < path.segments.len() && path.names()[k] == first[k];
    let common = (0..first.len()).take_while(|&k| paths.iter().all(|path| shares(k, path))).count();
    let prefix: String = first[..common].iter().map(|name| format!("{name}::")).collect();
    let branch = |path: &&Path| match path.alias {
        Some(alias) => format!("{} as {alias}", path.names()[common..].join("::")),
        None => path.names()[common..].join("::"),
    };
    match &paths.iter().map(branch).collect::<Vec<_>>()[..] {
        [only] if first.last() != Some(&"self") => format!("{prefix}{only}"),
        branches => format!("{prefix}{{{}}}", branches.join(", ")),
    }
}
