//! Imports the variants of the library's enums, so that `Side::Primal` becomes `Primal`.

use crate::edits::{Edits, rewrite};
use crate::scan::Token;
use crate::syntax::{after_attributes, entries, find, item_start, text_before};

/// Rewrites the merged library.
pub fn import(code: &str) -> String {
    rewrite(code, &[import_variants])
}

fn import_variants(tokens: &[Token], edits: &mut Edits) {
    let enums = find(tokens, &["enum"]);
    let all_declarations = Vec::from_iter(enums.iter().flat_map(|&k| declarations(tokens, k)));
    for k in enums {
        let name = tokens[k + 1].text;
        let mut imported = vec![];
        let mut prefixes: Vec<&Token> = vec![];
        for declaration in declarations(tokens, k) {
            let variant = tokens[declaration].text;
            let paths = paths_to_shorten(tokens, name, variant, &all_declarations);
            if !paths.is_empty() {
                imported.push(variant);
                prefixes.extend(paths.into_iter().flat_map(|start| &tokens[start..start + 2]));
            }
        }
        let import = format!("use self::{name}::{{{}}};", imported.join(","));
        let saved_bytes: usize = prefixes.iter().map(|token| token.text.len()).sum();
        if saved_bytes > import.len() {
            edits.insert(tokens[item_start(tokens, k)].start, &import);
            for token in prefixes {
                edits.replace(token, "");
            }
        }
    }
}

/// The place of each variant's name in the enum at token `k`.
fn declarations(tokens: &[Token], k: usize) -> Vec<usize> {
    let body = (k..).find(|&at| tokens[at].text == "{").expect("an enum has a body");
    let variants = entries(tokens, body).into_iter().filter(|variant| !variant.is_empty());
    variants.map(|variant| after_attributes(tokens, variant.start, &["#"])).collect()
}

/// Where each path to this variant starts. There are none if its bare name already has a meaning.
/// Of several enums that share the name, only one that has most of the paths gets it.
fn paths_to_shorten(
    tokens: &[Token],
    enum_name: &str,
    variant: &str,
    all_declarations: &[usize],
) -> Vec<usize> {
    let (in_paths, bare): (Vec<_>, Vec<_>) =
        find(tokens, &[variant]).into_iter().partition(|&at| text_before(tokens, at) == "::");
    let mut paths = find(tokens, &[enum_name, "::", variant]);
    let is_declared_once = bare.len() == 1;
    if is_declared_once {
        paths.extend(find(tokens, &["Self", "::", variant]));
    }
    paths.retain(|&start| text_before(tokens, start) != "::");
    let is_free = bare.iter().all(|at| all_declarations.contains(at));
    if is_free && 2 * paths.len() > in_paths.len() { paths } else { vec![] }
}
