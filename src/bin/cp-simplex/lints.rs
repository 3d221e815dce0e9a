//! Keeps the lints that a program turns on from rejecting the code that is added to it.

use crate::edits::Edits;
use crate::program::Program;
use crate::syntax::{find, inside};
use std::collections::BTreeSet;

/// Returns the attribute under which the added code compiles.
pub fn overrule(program: &Program, edits: &mut Edits) -> String {
    let attributes = program.crate_attributes();
    let [denials, bans] = ["deny", "forbid"].map(|level| find(attributes, &[level, "("]));
    let mut allowed = BTreeSet::from(["clippy::all", "unused", "warnings"].map(String::from));
    for &k in denials.iter().chain(&bans) {
        // Only `deny` can be overruled.
        edits.replace(&attributes[k], "deny");
        let entries = inside(attributes, k + 1).split(|token| token.text == ",");
        let texts = entries.map(|entry| String::from_iter(entry.iter().map(|token| token.text)));
        allowed.extend(texts.filter(|text| !text.is_empty() && !text.starts_with("reason=")));
    }
    // Bundling can set these off in the program's own code. Inside its own crate an enum is never
    // `#[non_exhaustive]`, so a needed `_` arm turns idle.
    let provoked = " #![allow(unreachable_patterns, unused_qualifications)]";
    if let Some(last) = attributes.last().filter(|_| denials.len() + bans.len() > 0) {
        edits.insert(last.end(), provoked);
    }
    format!("#[allow({})]", Vec::from_iter(allowed).join(", "))
}
