//! Takes the type parameter `T: Float` out of the library, for a program that can use only `f64`.
//!
//! `T` becomes an alias of `f64`, so the trait and the conversions between the two can go as well.

use crate::edits::{Edits, rewrite};
use crate::items::{Id, Kind, top};
use crate::library::Library;
use crate::program::Program;
use crate::scan::Token;
use crate::shake::Kept;
use crate::syntax::{
    KEYWORDS, find, has_token, inside, item_end, item_start, macro_inputs, outermost, skip,
    skip_generics, skip_in_type, stands_at, text_at, text_before, words,
};
use std::collections::BTreeSet;
use std::ops::Range;

/// Words of a program that may call for the trait or for another float.
const GENERIC_WORDS: [&str; 4] = ["Float", "Wide", "TUNED", "to_f64"];

/// These stay generic: having no bound, they can hold any type in the user's code.
const UNBOUNDED: [&str; 3] = ["Optimum", "NoOptimum", "Dictionary"];

/// The ways to give a float as a type argument.
const FLOATS: [&str; 3] = ["T", "f64", "_"];

/// Whether every `T: Float` in what is kept can only be `f64`.
pub fn applies(library: &Library, program: &Program, kept: &Kept) -> bool {
    let has_other_numbers = |&id: &Id| {
        let item = &library.items[id];
        item.name == "Wide" || top(item.file) == "exact"
    };
    let is_float_trait = |&id: &Id| {
        let item = &library.items[id];
        item.kind == Kind::Trait && item.name == "Float"
    };
    let words = words(&program.tokens);
    kept.items.iter().any(is_float_trait)
        && !kept.items.iter().any(has_other_numbers)
        && !GENERIC_WORDS.iter().any(|word| words.contains(word))
        && !may_give_type_arguments(library, program, kept)
}

/// An alias or a macro of the program could add the arguments somewhere else.
fn may_give_type_arguments(library: &Library, program: &Program, kept: &Kept) -> bool {
    let generic = kept.exposed.iter().filter(|&&id| has_token(library.signature(id), "Float"));
    let names = BTreeSet::from_iter(generic.map(|&id| library.items[id].name));
    let tokens = &program.tokens;
    let in_macros = BTreeSet::from_iter(macro_inputs(tokens));
    (0..tokens.len()).filter(|&k| names.contains(tokens[k].name())).any(|k| {
        matches!(text_at(tokens, after_name(tokens, k)), "<" | "as" | "$") || in_macros.contains(&k)
    })
}

/// The place after the name at token `k`, and after its `::` if it has one.
fn after_name(tokens: &[Token], k: usize) -> usize {
    if text_at(tokens, k + 1) == "::" { k + 2 } else { k + 1 }
}

/// Rewrites the merged library.
pub fn specialize(code: &str) -> String {
    rewrite(code, &[replace_trait, drop_parameters, drop_conversions])
}

fn replace_trait(tokens: &[Token], edits: &mut Edits) {
    for k in find(tokens, &["Float"]) {
        match (text_before(tokens, k), text_at(tokens, k + 1)) {
            ("trait", _) => {
                edits.insert(tokens[k].start, "type T = f64;");
                edits.remove(&tokens[item_start(tokens, k - 1)..item_end(tokens, k)]);
            }
            ("impl", _) => edits.remove(&tokens[k - 1..item_end(tokens, k)]),
            // These three are re-exports. A bound is left to `drop_parameters`.
            ("{" | ",", ",") => edits.remove(&tokens[k..k + 2]),
            ("{" | ",", _) => edits.remove(&tokens[k..=k]),
            ("::", ";") => edits.replace(&tokens[k], "{}"),
            _ => {}
        }
    }
}

fn drop_parameters(tokens: &[Token], edits: &mut Edits) {
    let mut specialized = BTreeSet::new();
    for keyword in ["struct", "enum", "type", "trait", "fn"] {
        for k in find(tokens, &[keyword, "", "<"]) {
            let is_float = keyword != "fn" || is_bounded(tokens, k + 2);
            let name = tokens[k + 1].text;
            let can_go = is_float && !UNBOUNDED.contains(&name) && holds_only_floats(tokens, name);
            if !can_go {
                continue;
            }
            if let Some(parameter) = range_to_drop(tokens, k + 2, &["T"]) {
                specialized.insert(name);
                edits.remove(&tokens[parameter]);
            }
        }
    }
    for k in find(tokens, &["impl", "<"]) {
        let mut heading = tokens[k..].iter().take_while(|token| token.text != "{");
        let is_for_specialized = heading.any(|token| specialized.contains(token.text));
        if is_bounded(tokens, k + 1) || is_for_specialized {
            edits.remove(&tokens[range_to_drop(tokens, k + 1, &["T"]).unwrap_or_default()]);
        }
    }
    for k in (0..tokens.len()).filter(|&k| specialized.contains(tokens[k].text)) {
        let open = after_name(tokens, k);
        let has_turbofish = text_before(tokens, open) == "::";
        let is_type = tokens[k].text.starts_with(char::is_uppercase);
        if text_at(tokens, open) == "<" && (is_type || has_turbofish) {
            edits.remove(&tokens[range_to_drop(tokens, open, &FLOATS).unwrap_or_default()]);
        }
    }
}

/// A type such as `Terms<T>` stays generic if the library also has a `Terms<u64>`.
fn holds_only_floats(tokens: &[Token], name: &str) -> bool {
    let gives_a_float = |k: usize| {
        let last = tokens[skip_generics(tokens, k + 1) - 2].text;
        FLOATS.contains(&last) || last == "Float" || last.starts_with('\'')
    };
    name.starts_with(char::is_lowercase)
        || find(tokens, &[name, "<"]).into_iter().all(gives_a_float)
}

fn is_bounded(tokens: &[Token], open: usize) -> bool {
    has_token(&tokens[open..skip_generics(tokens, open)], "Float")
}

/// What must go to rid the `<…>` at `open` of the entry that starts with one of these words.
fn range_to_drop(tokens: &[Token], open: usize, words: &[&str]) -> Option<Range<usize>> {
    let close = skip_generics(tokens, open) - 1;
    let mut start = open + 1;
    let mut end = start;
    while end <= close {
        if end < close && tokens[end].text != "," {
            end = skip_in_type(tokens, end);
        } else if words.contains(&tokens[start].text) {
            let turbofish = usize::from(text_before(tokens, open) == "::");
            let is_first = start == open + 1;
            let is_last = end == close;
            return Some(match (is_first, is_last) {
                (true, true) => open - turbofish..close + 1,
                (true, false) => start..end + 1,
                (false, _) => start - 1..end,
            });
        } else {
            end += 1;
            start = end;
        }
    }
    None
}

fn drop_conversions(tokens: &[Token], edits: &mut Edits) {
    for k in find(tokens, &["T", "::", "TUNED", "&", "&"]) {
        edits.remove(&tokens[k..k + 5]);
    }
    for k in find(tokens, &["if", "T", "::", "EPSILON", "<", "f64", "::", "EPSILON", "{"]) {
        let after = skip(tokens, k + 8);
        if stands_at(tokens, after, &["else", "{"]) {
            edits.remove(&tokens[k..=after]);
        }
    }
    for k in find(tokens, &["T", "::", "to_f64"]) {
        edits.replace(&tokens[k + 2], "from");
    }
    for k in find(tokens, &[".", "to_f64", "(", ")"]) {
        if may_be_reference(tokens, k - 1) {
            edits.replace(&tokens[k + 1], "clone");
        } else {
            edits.remove(&tokens[k..k + 4]);
        }
    }
    for k in find(tokens, &["T", "::", "from", "("]) {
        edits.remove(&tokens[k..k + 3]);
        if !needs_parentheses(tokens, k) {
            edits.replace(&tokens[k + 3], "");
            edits.replace(&tokens[skip(tokens, k + 3) - 1], "");
        }
    }
}

/// Whether token `k` is a variable that its function does not plainly bind to a value.
fn may_be_reference(tokens: &[Token], k: usize) -> bool {
    let name = tokens[k].text;
    let bindings: [&[&str]; 4] =
        [&[name, ":", "T"], &["let", name], &["&", name], &["&", "(", "", ",", name]];
    let function = (0..k).rfind(|&at| tokens[at].text == "fn").unwrap_or(0);
    let binds = |at: usize| bindings.iter().any(|pattern| stands_at(tokens, at, pattern));
    tokens[k].is_word() && text_before(tokens, k) != "." && !(function..k).any(binds)
}

/// Whether the argument of the `T::from(…)` at token `k` could mix with what stands around it.
fn needs_parentheses(tokens: &[Token], k: usize) -> bool {
    let argument = inside(tokens, k + 3);
    let is_operand = outermost(argument, 0).map(|at| &argument[at]).all(|token| {
        let is_name = token.is_word() && !KEYWORDS.contains(&token.text);
        is_name || matches!(token.text, "." | "::" | "(" | "[")
    });
    let stands_alone = matches!(text_before(tokens, k), "(" | "," | "=" | "{" | ":")
        && matches!(text_at(tokens, skip(tokens, k + 3)), ")" | "," | ";" | "}");
    !is_operand && !stands_alone
}
