//! Drops the variants of the library's options that nothing chooses, with their match arms.

use crate::edits::Edits;
use crate::program::Program;
use crate::scan::{Token, scan};
use crate::syntax::{entries, find, outermost, skip, stands_at, text_at, words};
use std::ops::Range;

/// Enums that only go into the library. A program that does not name one cannot make or see one.
const OPTIONS: [&str; 2] = ["Rule", "Shuffle"];

/// Rewrites the merged library.
pub fn drop_unchosen(code: &str, program: &Program) -> String {
    let tokens = scan(code).expect("the library compiles");
    let words = words(&program.tokens);
    let mut edits = Edits::default();
    for name in OPTIONS.into_iter().filter(|name| !words.contains(name)) {
        for k in find(&tokens, &["enum", name, "{"]) {
            let variants = entries(&tokens, k + 2).into_iter().filter(|entry| !entry.is_empty());
            let removals = Vec::from_iter(variants.map(|variant| removal(&tokens, name, variant)));
            // No value of an enum without variants could be matched through a reference.
            let keeps_a_variant = removals.contains(&None);
            if !keeps_a_variant {
                continue;
            }
            for ranges in removals.into_iter().flatten() {
                for range in ranges {
                    edits.remove(&tokens[range]);
                }
            }
        }
    }
    edits.apply(code)
}

/// The variant and its arms, unless it may have any other use.
fn removal(tokens: &[Token], name: &str, variant: Range<usize>) -> Option<Vec<Range<usize>>> {
    let is_bare_name = variant.len() == 1;
    if !is_bare_name {
        return None;
    }
    let k = variant.start;
    let declaration = k..after_comma(tokens, variant.end);
    let mut ranges = vec![declaration];
    let mut own_impls = find(tokens, &["impl", name, "{"]);
    own_impls.extend(find(tokens, &["for", name, "{"]));
    for at in find(tokens, &["", "::", tokens[k].text]) {
        let is_own = own_impls.iter().any(|&start| (start..skip(tokens, start + 2)).contains(&at));
        if tokens[at].text == name || (tokens[at].text == "Self" && is_own) {
            ranges.push(arm(tokens, at)?);
        }
    }
    Some(ranges)
}

/// The match arm whose whole pattern is the path of two segments at token `k`.
fn arm(tokens: &[Token], k: usize) -> Option<Range<usize>> {
    if !stands_at(tokens, k + 3, &["=", ">"]) || !matches!(tokens[k - 1].text, "{" | "," | "}") {
        return None;
    }
    let body = k + 5;
    let end = match tokens[body].text {
        "{" => skip(tokens, body),
        _ => outermost(tokens, body).find(|&at| matches!(tokens[at].text, "," | "}"))?,
    };
    // Those commas could belong to a closure's parameters or to generic arguments.
    let is_unclear = outermost(&tokens[..end], body).any(|at| matches!(tokens[at].text, "|" | "<"));
    (!is_unclear).then(|| k..after_comma(tokens, end))
}

fn after_comma(tokens: &[Token], k: usize) -> usize {
    k + usize::from(text_at(tokens, k) == ",")
}
