//! Takes the comments and the spare white space out of a user's program. Every token stays as it is,
//! and on its line.

use crate::layout::needs_space;
use crate::library::SIGNATURE;
use crate::scan::{Token, scan};
use crate::syntax::{called_macros, find, has_token, skip};

const DOC_OPENINGS: [&str; 4] = ["///", "//!", "/**", "/*!"];

pub fn compact(source: &str) -> Result<String, String> {
    let tokens = scan(source)?;
    let is_in_macro = macro_tokens(&tokens);
    let demands_docs = has_token(&tokens, "missing_docs");
    let prints_code = has_token(&tokens, "stringify");
    let mut text = String::new();
    for (k, token) in tokens.iter().enumerate() {
        // A doc comment is an attribute, which a macro can match.
        let has_doc = DOC_OPENINGS.iter().any(|opening| token.gap.contains(opening));
        let may_be_printed = prints_code && is_in_macro[k] && !token.gap.is_empty();
        let would_join = k > 0 && needs_space(&tokens[k - 1], token);
        if has_doc && (is_in_macro[k] || demands_docs) {
            text += token.gap;
        } else if token.gap.contains('\n') {
            text += &line_breaks(token.gap);
        } else if may_be_printed || would_join {
            text.push(' ');
        }
        text += token.text;
    }
    Ok(text)
}

/// The line breaks of a gap. The line that names the library above a paste stays too.
fn line_breaks(gap: &str) -> String {
    let whole_lines = gap.split_inclusive('\n').filter(|line| line.ends_with('\n'));
    whole_lines.map(|line| if line.starts_with(SIGNATURE) { line } else { "\n" }).collect()
}

/// Whether each token lies in the definition of a macro or in a call of one.
fn macro_tokens(tokens: &[Token]) -> Vec<bool> {
    let calls = called_macros(tokens).into_iter().map(|name| name + 2);
    let definitions = find(tokens, &["macro_rules", "!", "", ""]).into_iter().map(|k| k + 3);
    let mut is_inside = vec![false; tokens.len()];
    for open in calls.chain(definitions) {
        if !is_inside[open] {
            is_inside[open..skip(tokens, open)].fill(true);
        }
    }
    is_inside
}
