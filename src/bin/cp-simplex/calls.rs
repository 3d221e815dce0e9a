//! Finds the places where code may use a member of an inherent `impl`.
//!
//! Types are not inferred, so a call stands for every member that it could mean.

use crate::scan::Token;
use crate::syntax::{has_token, inside, outermost, skip_generics, stands_at, text_at, text_before};
use std::ops::RangeInclusive;

pub struct Call<'a> {
    pub name: &'a str,
    /// The token before the `.` or `::`.
    pub receiver: &'a str,
    /// How many arguments `.name(…)` may have. A path `Type::name` does not tell.
    pub arguments: Option<RangeInclusive<usize>>,
}

impl Call<'_> {
    /// Whether it can mean a member with this [`arity`].
    pub fn fits(&self, arity: Option<usize>) -> bool {
        match &self.arguments {
            Some(arguments) => arity.map_or(false, |arity| arguments.contains(&arity)),
            None => true,
        }
    }
}

pub fn calls<'a>(tokens: &[Token<'a>]) -> Vec<Call<'a>> {
    let mut found = vec![];
    for k in (2..tokens.len()).filter(|&k| tokens[k].is_word()) {
        let name = tokens[k].name();
        // `$name` and `other.name` are not what `name` alone would be.
        let is_alone = !matches!(text_before(tokens, k - 2), "$" | ".");
        let receiver = if is_alone { tokens[k - 2].name() } else { "" };
        let open = arguments_start(tokens, k);
        let arguments = match (tokens[k - 1].text, text_at(tokens, open)) {
            (".", "(") => Some(count_arguments(inside(tokens, open))),
            (".", "$") | ("::", _) => None,
            // A macro's parameter may be the `.` or the `::`.
            _ if tokens[k - 2].text == "$" => None,
            _ => continue,
        };
        found.push(Call { name, receiver, arguments });
    }
    found
}

/// The place after the name at token `k` and its `::<…>`, if it has one.
pub fn arguments_start(tokens: &[Token], k: usize) -> usize {
    if stands_at(tokens, k + 1, &["::", "<"]) { skip_generics(tokens, k + 2) } else { k + 1 }
}

pub fn count_arguments(list: &[Token]) -> RangeInclusive<usize> {
    let texts: Vec<_> = outermost(list, 0).map(|k| list[k].text).collect();
    let pieces = texts.split(|&text| text == ",").filter(|piece| !piece.is_empty()).count();
    if texts.contains(&"$") {
        0..=usize::MAX
    } else if texts.contains(&"|") || texts.contains(&"<") {
        // Some commas may belong to a closure's parameters or to generic arguments.
        1..=pieces
    } else {
        pieces..=pieces
    }
}

/// How many arguments follow `self`, if this is the signature of a method.
pub fn arity(signature: &[Token]) -> Option<usize> {
    has_token(parameters(signature), "self").then(|| parameter_count(signature) - 1)
}

/// It counts `self` too.
pub fn parameter_count(signature: &[Token]) -> usize {
    let list = parameters(signature);
    let gives_a_type = |&k: &usize| list[k].text == ":" && text_before(list, k) != "self";
    outermost(list, 0).filter(gives_a_type).count() + usize::from(has_token(list, "self"))
}

/// What stands between the parentheses of `fn name<…>(…)`.
pub fn parameters<'a, 't>(signature: &'t [Token<'a>]) -> &'t [Token<'a>] {
    inside(signature, skip_generics(signature, 2))
}
