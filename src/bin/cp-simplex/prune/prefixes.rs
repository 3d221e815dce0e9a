//! Proposes to import an enum's variants, and to cut the `Enum::` before each.

use super::cut::{Cut, Symptom};
use crate::items::Item;
use crate::library::Library;
use crate::scan::Token;
use crate::syntax::{find, inside, outermost, text_before};

pub fn cuts<'a>(library: &Library<'a>) -> Vec<Cut<'a>> {
    library.defined_with("enum").filter_map(|item| cut(library, item)).collect()
}

/// There is none if the bundle would grow.
fn cut<'a>(library: &Library<'a>, item: &Item<'a>) -> Option<Cut<'a>> {
    let tokens = &library.tokens;
    // The import reaches the enum's module, and those inside it.
    let scope = &library.items[item.parent].span;
    let mut prefixes = vec![];
    for variant in variants(tokens, item) {
        let mut uses = find(tokens, &[item.name, "::", variant]);
        let own_mentions = uses.len() + find(tokens, &["Self", "::", variant]).len();
        let mentions_but_definition = find(tokens, &[variant]).len() - 1;
        if mentions_but_definition == own_mentions {
            uses.retain(|&k| scope.contains(&k) && text_before(tokens, k) != "::");
            prefixes.extend(uses.into_iter().map(|k| k..k + 2));
        }
    }
    let import = format!("use self::{}::*;", item.name);
    let removed = prefixes.len() * (item.name.len() + "::".len());
    let mut cut = Cut::new(prefixes, Symptom::Words(vec![item.name]));
    let closing_brace = item.span.end - 1;
    cut.replacements = vec![(closing_brace, format!("}}{import}"))];
    (import.len() < removed).then_some(cut)
}

fn variants<'a>(tokens: &[Token<'a>], item: &Item) -> Vec<&'a str> {
    let body = inside(tokens, item.body);
    outermost(body, 0).map(|k| body[k]).filter(Token::is_word).map(|name| name.text).collect()
}
