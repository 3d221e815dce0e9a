//! Drops the braces and semicolons of the library that change nothing.

use crate::edits::{Edits, rewrite};
use crate::scan::Token;
use crate::syntax::{
    after_parameters, find, inside, opener, outermost, skip, stands_at, text_at, text_before,
};

/// An expression that starts with one of these may end a statement without a semicolon.
const BLOCK_STARTS: [&str; 8] = ["if", "for", "while", "loop", "match", "unsafe", "{", "#"];

/// A declaration needs its semicolon.
const DECLARATION_WORDS: [&str; 7] = ["const", "fn", "let", "static", "struct", "type", "use"];

/// Methods of `std` that return nothing.
const PROCEDURES: [&str; 9] = [
    "clear",
    "copy_from_slice",
    "extend",
    "fill",
    "for_each",
    "push",
    "resize",
    "retain",
    "truncate",
];

pub fn trim(code: &str) -> String {
    rewrite(code, &[drop_last_semicolons, drop_braces])
}

/// If a block's last statement gives no value, the block is the same without its semicolon.
fn drop_last_semicolons(tokens: &[Token], edits: &mut Edits) {
    for k in find(tokens, &[";", "}"]).into_iter().filter(|&k| !is_in_macro_rules(tokens, k)) {
        let open = opener(tokens, k + 1);
        let statement = last_statement(&tokens[open + 1..k]);
        let is_assignment = outermost(statement, 1).any(|at| is_assigning(statement, at));
        let keeps_the_value = match text_at(statement, 0) {
            "return" | "break" | "continue" | "assert" => true,
            first if BLOCK_STARTS.contains(&first) => false,
            _ => is_assignment || calls_a_procedure(tokens, k),
        };
        let declares =
            outermost(statement, 0).any(|at| DECLARATION_WORDS.contains(&statement[at].text));
        if keeps_the_value && !declares {
            edits.remove(&tokens[k..=k]);
        }
    }
}

/// Whether the `;` at token `k` follows a call of one of the [`PROCEDURES`], or of a function that
/// has no result wherever the library defines it.
fn calls_a_procedure(tokens: &[Token], k: usize) -> bool {
    let name = text_before(tokens, opener(tokens, k - 1));
    let definitions = find(tokens, &["fn", name]);
    let has_result = |&at: &usize| stands_at(tokens, after_parameters(tokens, at), &["-", ">"]);
    // A name of one word may also be that of a closure, or of a method of `std`.
    let is_own = !definitions.is_empty() && name.contains('_');
    tokens[k - 1].text == ")"
        && (is_own || PROCEDURES.contains(&name))
        && !definitions.iter().any(has_result)
}

/// What follows the last `;` of a block, and the `if`s and loops after that.
fn last_statement<'a, 't>(block: &'t [Token<'a>]) -> &'t [Token<'a>] {
    let mut start = 0;
    for k in outermost(block, 0) {
        let next = skip(block, k);
        let ends_block = block[k].text == "{"
            && BLOCK_STARTS.contains(&block[start].text)
            && !matches!(text_at(block, next), "else" | "=" | "in" | "." | "");
        if block[k].text == ";" || ends_block {
            start = next;
        }
    }
    &block[start..]
}

/// Whether token `k` is the `=` of `a = b` or `a += b`, and no part of a comparison or an arrow.
fn is_assigning(tokens: &[Token], k: usize) -> bool {
    tokens[k].text == "="
        && !matches!(text_before(tokens, k), "=" | "!" | "<" | ">" | ".")
        && !matches!(text_at(tokens, k + 1), "=" | ">")
}

/// A match arm or a closure needs no braces around a single expression.
fn drop_braces(tokens: &[Token], edits: &mut Edits) {
    for open in find(tokens, &["{"]).into_iter().filter(|&k| k >= 2) {
        let body = inside(tokens, open);
        let close = skip(tokens, open) - 1;
        let is_arm = stands_at(tokens, open - 2, &["=", ">"]);
        let ends_list = matches!(text_at(tokens, close + 1), "," | ")" | "}" | ";");
        let is_closure = text_before(tokens, open) == "|" && ends_list;
        if (is_arm || is_closure) && is_one_expression(body) && !is_in_macro_rules(tokens, open) {
            edits.replace(&tokens[open], "");
            edits.replace(&tokens[close], if ends_list { "" } else { "," });
        }
    }
}

fn is_one_expression(body: &[Token]) -> bool {
    !body.is_empty() && body[0].text != "#" && last_statement(body).len() == body.len()
}

fn is_in_macro_rules(tokens: &[Token], k: usize) -> bool {
    (0..k).any(|at| tokens[at].text == "macro_rules" && k < skip(tokens, at + 3))
}
