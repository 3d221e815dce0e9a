//! Proposes to cut an enum's variants that are never made, with their arms in each `match`.

use super::cut::{Cut, Symptom, with_comma};
use crate::items::{Item, Kind, heading};
use crate::library::Library;
use crate::scan::Token;
use crate::syntax::{find, outermost, skip, stands_at, text_before, words};
use std::ops::Range;

/// The tokens of `Enum::Variant`.
const PATTERN_LENGTH: usize = 3;

/// Only variants without fields go, and only from the end, so that the others keep their numbers.
pub fn cut<'a>(
    library: &Library<'a>,
    item: &Item<'a>,
    is_dead: impl Fn(&Token) -> bool,
) -> Option<Cut<'a>> {
    let tokens = &library.tokens;
    if tokens[item.keyword].text != "enum" {
        return None;
    }
    let mut names = vec![];
    let close = item.span.end - 1;
    let mut start = close;
    while let Some(name) = unit_variant_before(tokens, start).filter(|name| is_dead(name)) {
        names.push(name.text);
        start -= 2;
    }
    if names.is_empty() {
        return None;
    }
    let is_gone = |k: usize| names.contains(&tokens[k + 2].text) && names_enum(library, k, item);
    let arrows = find(tokens, &["=", ">"]).into_iter();
    let mut runs: Vec<_> = arrows.flat_map(|arrow| runs_of_arm(tokens, arrow, is_gone)).collect();
    runs.push(start..close);
    Some(Cut::new(runs, Symptom::Words(vec![item.name])))
}

/// The `Name` of `, Name` just before token `end`. Packed code has no comma after the last variant.
fn unit_variant_before<'a>(tokens: &[Token<'a>], end: usize) -> Option<Token<'a>> {
    (tokens[end - 2].text == ",").then(|| tokens[end - 1])
}

/// Whether token `k` is the enum's name, or a `Self` that stands for it.
fn names_enum(library: &Library, k: usize, item: &Item) -> bool {
    let tokens = &library.tokens;
    let namesakes =
        library.items.iter().filter(|other| other.kind == Kind::Type && other.name == item.name);
    let is_its_block = |block: &Item| {
        matches!(block.kind, Kind::Impl | Kind::TraitImpl)
            && block.span.contains(&k)
            && words(heading(tokens, block)).last() == Some(&item.name)
    };
    let is_self = tokens[k].text == "Self" && library.items.iter().any(is_its_block);
    (is_self || tokens[k].text == item.name) && namesakes.count() == 1
}

/// What goes of the arm with this arrow: some of its alternatives, or all of it.
fn runs_of_arm(
    tokens: &[Token],
    arrow: usize,
    is_gone: impl Fn(usize) -> bool,
) -> Vec<Range<usize>> {
    let alternatives = alternatives(tokens, arrow);
    let survivor = match alternatives.iter().find(|&&k| !is_gone(k)) {
        Some(&survivor) => survivor,
        None => {
            let ends = alternatives.first().zip(arm_end(tokens, arrow));
            return Vec::from_iter(ends.map(|(&start, end)| with_comma(tokens, start..end)));
        }
    };
    let with_bar = |k: usize| {
        if k < survivor { k..k + PATTERN_LENGTH + 1 } else { k - 1..k + PATTERN_LENGTH }
    };
    alternatives.into_iter().filter(|&k| is_gone(k)).map(with_bar).collect()
}

/// Where each alternative of `A::B | A::C =>` starts. Any other pattern has none.
fn alternatives(tokens: &[Token], arrow: usize) -> Vec<usize> {
    let mut starts = vec![];
    let mut end = arrow;
    while stands_at(tokens, end - PATTERN_LENGTH, &["", "::", ""]) {
        let start = end - PATTERN_LENGTH;
        starts.insert(0, start);
        match text_before(tokens, start) {
            "|" => end = start - 1,
            "{" | "," | "}" => return starts,
            _ => break,
        }
    }
    vec![]
}

/// The place after the arm's expression, unless a missing comma leaves that in doubt.
fn arm_end(tokens: &[Token], arrow: usize) -> Option<usize> {
    let start = arrow + 2;
    if tokens[start].text == "{" {
        return Some(skip(tokens, start));
    }
    let mut rest = outermost(tokens, start).take_while(|&k| !stands_at(tokens, k, &["=", ">"]));
    rest.find(|&k| matches!(tokens[k].text, "," | "}"))
}
