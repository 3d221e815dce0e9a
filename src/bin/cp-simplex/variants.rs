//! Imports the variants of the library's enums, so that `Side::Primal` becomes `Primal`.

use crate::edits::{Edits, rewrite};
use crate::scan::Token;
use crate::syntax::{after_attributes, entries, find, item_start, text_before};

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
            let declaration = after_attributes(tokens, variant.start, &["#"]);
            let paths = unambiguous_paths(tokens, name, declaration);
            if !paths.is_empty() {
                imported.push(tokens[declaration].text);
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

/// Where each path to the variant at token `declaration` starts. There are none if its name may
/// also mean something else.
fn unambiguous_paths(tokens: &[Token], enum_name: &str, declaration: usize) -> Vec<usize> {
    let variant = tokens[declaration].text;
    let mut paths = find(tokens, &[enum_name, "::", variant]);
    paths.extend(find(tokens, &["Self", "::", variant]));
    paths.retain(|&start| text_before(tokens, start) != "::");
    let uses = find(tokens, &[variant]).len() - 1;
    if paths.len() == uses { paths } else { vec![] }
}
