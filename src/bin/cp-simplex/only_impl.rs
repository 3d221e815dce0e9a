//! Drops a private trait that one type alone implements. Its name becomes an alias of that type.

use crate::edits::{Edits, rewrite};
use crate::scan::Token;
use crate::syntax::{find, has_token, inside, item_end, text_before};

/// Rewrites the merged library.
pub fn drop_traits(code: &str) -> String {
    rewrite(code, &[replace_traits])
}

fn replace_traits(tokens: &[Token], edits: &mut Edits) {
    for k in find(tokens, &["trait", "", "{"]) {
        let name = tokens[k + 1].text;
        let objects = find(tokens, &["dyn", name]);
        let impls = find(tokens, &["impl", name, "for", "", "{"]);
        // Any further use is another `impl`, a bound or an import.
        let has_other_uses = find(tokens, &[name]).len() > objects.len() + 2;
        let has_provided_methods = has_token(inside(tokens, k + 2), "{");
        let is_public = text_before(tokens, k) == "pub";
        if impls.len() != 1 || has_other_uses || has_provided_methods || is_public {
            continue;
        }
        let block = impls[0];
        edits.insert(tokens[k].start, &format!("type {name} = {};", tokens[block + 3].text));
        edits.remove(&tokens[k..item_end(tokens, k)]);
        edits.remove(&tokens[block + 1..block + 3]);
        for object in objects {
            edits.remove(&tokens[object..=object]);
        }
    }
}
