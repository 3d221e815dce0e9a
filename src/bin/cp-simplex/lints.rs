//! Keeps the lints that a program turns on from rejecting the code that is added to it.

use crate::edits::Edits;
use crate::program::Program;
use crate::syntax::{entries, find, joined};
use std::collections::BTreeSet;

/// Returns the attribute under which the added code compiles.
pub fn overrule(program: &Program, edits: &mut Edits) -> String {
    let attributes = program.crate_attributes();
    let levels = ["deny", "forbid"].map(|level| find(attributes, &[level, "("])).concat();
    let mut allowed = BTreeSet::from(["clippy::all", "unused", "warnings"].map(String::from));
    for &k in &levels {
        // Only `deny` can be overruled.
        edits.replace(&attributes[k], "deny");
        let texts = entries(attributes, k + 1).into_iter().map(|entry| joined(&attributes[entry]));
        allowed.extend(texts.filter(|text| !text.is_empty() && !text.starts_with("reason=")));
    }
    // Bundling can set these off in the program's own code. Inside its own crate an enum is never
    // `#[non_exhaustive]`, so a needed `_` arm becomes unreachable.
    let allow_side_effects = " #![allow(unreachable_patterns, unused_qualifications)]";
    if let Some(last) = attributes.last().filter(|_| !levels.is_empty()) {
        edits.insert(last.end(), allow_side_effects);
    }
    format!("#[allow({})]", Vec::from_iter(allowed).join(", "))
}
