//! Imports the variants of the library's enums, so that `Side::Primal` becomes `Primal`.

use crate::edits::{Edits, rewrite};
use crate::scan::Token;
use crate::syntax::{entries, find, item_start, text_before};

/// Rewrites the merged library.
pub fn import(code: &str) -> String {
    rewrite(code, &[import_variants])
}

fn import_variants(tokens: &[Token], edits: &mut Edits) {
    for k in find(tokens, &["enum"]) {
        let name = tokens[k + 1].text;
        let body = (k..).find(|&at| tokens[at].text == "{").expect("an enum has a body");
        let mut imported = vec![];
        let mut prefixes: Vec<&Token> = vec![];
        for variant in entries(tokens, body).into_iter().filter(|variant| !variant.is_empty()) {
            if let Some(paths) = paths_to(tokens, name, variant.start) {
                imported.push(tokens[variant.start].text);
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

/// Where each path to the variant that token `declaration` declares starts. It is `None` if the
/// variant's name may also mean something else.
fn paths_to(tokens: &[Token], enum_name: &str, declaration: usize) -> Option<Vec<usize>> {
    let mut paths = vec![];
    for at in find(tokens, &[tokens[declaration].text]).into_iter().filter(|&at| at != declaration)
    {
        let start = at - 2;
        let is_own_path = tokens[start + 1].text == "::"
            && [enum_name, "Self"].contains(&tokens[start].text)
            && text_before(tokens, start) != "::";
        paths.push(is_own_path.then_some(start)?);
    }
    Some(paths)
}
