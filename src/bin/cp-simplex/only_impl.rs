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
        let uses = find(tokens, &[name]).len() - 1;
        // Any further use is a bound, an import or a generic `impl`.
        let has_other_uses = uses > objects.len() + impls.len();
        let has_added_bounds = !find(tokens, &["dyn", name, "+"]).is_empty();
        let has_provided_methods = has_token(inside(tokens, k + 2), "{");
        let is_public = text_before(tokens, k) == "pub";
        if impls.len() != 1
            || has_other_uses
            || has_added_bounds
            || has_provided_methods
            || is_public
        {
            continue;
        }
        let trait_for_type = &tokens[impls[0] + 1..][..3];
        edits.insert(tokens[k].start, &format!("type {name} = {};", trait_for_type[2].text));
        edits.remove(&tokens[k..item_end(tokens, k)]);
        edits.remove(&trait_for_type[..2]);
        for object in objects {
            edits.remove(&tokens[object..=object]);
        }
    }
}
