//! Keeps the lints that a program turns on from rejecting the code that is added to it.

use crate::edits::Edits;
use crate::program::Program;
use crate::scan::Token;
use crate::syntax::{find, inside, stands_at};
use std::collections::BTreeSet;

const ALWAYS_ALLOWED: [&str; 3] = ["clippy::all", "unused", "warnings"];

/// Returns the attribute under which the added code compiles.
pub fn overrule(program: &Program, edits: &mut Edits) -> String {
    let tokens = &program.tokens;
    let mut allowed = BTreeSet::from(ALWAYS_ALLOWED.map(String::from));
    let mut last_denial = None;
    for attribute in program.crate_attributes() {
        for k in attribute.clone() {
            let is_forbid = stands_at(tokens, k, &["forbid", "("]);
            if is_forbid {
                // Only `deny` can be overruled.
                edits.replace(&tokens[k], "deny");
            }
            if is_forbid || stands_at(tokens, k, &["deny", "("]) {
                allowed.extend(lints(inside(tokens, k + 1)));
                last_denial = Some(tokens[attribute.end - 1]);
            }
        }
    }
    let provoked = provoked(program, &allowed);
    if let Some(end) = last_denial.filter(|_| !provoked.is_empty()) {
        edits.insert(end.end(), &format!(" #![allow({})]", provoked.join(", ")));
    }
    format!("#[allow({})]", Vec::from_iter(allowed).join(", "))
}

/// The lints that bundling can set off in the program's own code.
fn provoked(program: &Program, named: &BTreeSet<String>) -> Vec<&'static str> {
    let mut lints = vec![];
    // Inside its own crate an enum is never `#[non_exhaustive]`, so a needed `_` arm turns idle.
    if !find(&program.tokens, &["match"]).is_empty() {
        lints.push("unreachable_patterns");
    }
    if named.contains("unused_qualifications") {
        lints.push("unused_qualifications");
    }
    lints
}

/// The names in `a, tool::b, reason = "…"`.
fn lints(list: &[Token]) -> Vec<String> {
    let entries = list.split(|token| token.text == ",");
    let texts = entries.map(|entry| entry.iter().map(|token| token.text).collect::<String>());
    texts.filter(|text| !text.is_empty() && !text.contains('=')).collect()
}
