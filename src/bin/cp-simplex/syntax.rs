//! Small questions about a run of tokens.

use crate::scan::Token;
use std::collections::BTreeSet;
use std::iter;
use std::ops::Range;

/// The words that a path or an expression can follow.
pub const KEYWORDS: [&str; 19] = [
    "as", "break", "const", "dyn", "else", "for", "if", "impl", "in", "let", "match", "mut", "pub",
    "move", "return", "unsafe", "use", "where", "while",
];

/// The text of token `k`, or nothing if there is no such token.
pub fn text_at<'a>(tokens: &[Token<'a>], k: usize) -> &'a str {
    tokens.get(k).map_or("", Token::name)
}

/// The text of the token before token `k`, or nothing at the start.
pub fn text_before<'a>(tokens: &[Token<'a>], k: usize) -> &'a str {
    k.checked_sub(1).map_or("", |before| text_at(tokens, before))
}

/// Whether `pattern` stands at token `k`. An empty text in it matches any token.
pub fn stands_at(tokens: &[Token], k: usize, pattern: &[&str]) -> bool {
    let matches = |(token, text): (&Token, &&str)| text.is_empty() || token.name() == *text;
    tokens.get(k..k + pattern.len()).map_or(false, |run| run.iter().zip(pattern).all(matches))
}

/// Every place where `pattern` stands.
pub fn find(tokens: &[Token], pattern: &[&str]) -> Vec<usize> {
    (0..tokens.len()).filter(|&k| stands_at(tokens, k, pattern)).collect()
}

/// The place after token `k`, or after the whole bracketed group if it opens one.
pub fn skip(tokens: &[Token], k: usize) -> usize {
    match text_at(tokens, k) {
        "(" | "[" | "{" => k + tokens[k].to_partner + 1,
        _ => k + 1,
    }
}

/// The same, where `<…>` is a group too.
pub fn skip_in_type(tokens: &[Token], k: usize) -> usize {
    skip(tokens, k).max(skip_generics(tokens, k))
}

/// The place of the bracket that token `close` closes, or `close` itself if it is no bracket.
pub fn opener(tokens: &[Token], close: usize) -> usize {
    close - tokens[close].to_partner
}

/// The place after the `fn name<…>(…)` that starts at token `k`.
pub fn after_parameters(tokens: &[Token], k: usize) -> usize {
    skip(tokens, skip_generics(tokens, k + 2))
}

/// The place after the attributes at token `k` that have this `opening`: `#`, or `#` and `!`.
pub fn after_attributes(tokens: &[Token], mut k: usize, opening: &[&str]) -> usize {
    while stands_at(tokens, k, opening) && text_at(tokens, k + opening.len()) == "[" {
        k = skip(tokens, k + opening.len());
    }
    k
}

/// Where the attributes and the visibility before token `k` start.
pub fn item_start(tokens: &[Token], mut k: usize) -> usize {
    loop {
        let previous = k.saturating_sub(1);
        let open = previous.saturating_sub(tokens[previous].to_partner);
        k = match (text_before(tokens, open), text_before(tokens, k)) {
            ("#", "]") | ("pub", ")") => open - 1,
            (_, "pub") => k - 1,
            _ => return k,
        };
    }
}

/// The place after the first `;` or `{…}` from token `k` on.
pub fn item_end(tokens: &[Token], k: usize) -> usize {
    let last = outermost(tokens, k).find(|&k| matches!(tokens[k].text, ";" | "{" | "}"));
    last.map_or(tokens.len(), |last| skip(tokens, last))
}

/// The places from `start` on that lie in no further bracket. Of a group, only its opener counts.
pub fn outermost<'t>(tokens: &'t [Token], start: usize) -> impl Iterator<Item = usize> + 't {
    iter::successors(Some(start), |&k| Some(skip(tokens, k))).take_while(|&k| k < tokens.len())
}

/// The tokens between the bracket at `open` and its partner.
pub fn inside<'a, 't>(tokens: &'t [Token<'a>], open: usize) -> &'t [Token<'a>] {
    tokens.get(open + 1..skip(tokens, open) - 1).unwrap_or(&[])
}

/// The stretches between the commas of the list that opens at token `open`.
pub fn entries(tokens: &[Token], open: usize) -> Vec<Range<usize>> {
    let close = skip(tokens, open) - 1;
    let commas = outermost(&tokens[..close], open + 1).filter(|&k| tokens[k].text == ",");
    let borders: Vec<usize> = [open].into_iter().chain(commas).chain([close]).collect();
    borders.windows(2).map(|pair| pair[0] + 1..pair[1]).collect()
}

/// The tokens' texts, with nothing between them.
pub fn joined(tokens: &[Token]) -> String {
    tokens.iter().map(|token| token.text).collect()
}

pub fn has_token(tokens: &[Token], text: &str) -> bool {
    tokens.iter().any(|token| token.text == text)
}

/// The place after any `<…>` that starts at `start`.
pub fn skip_generics(tokens: &[Token], start: usize) -> usize {
    if text_at(tokens, start) != "<" {
        return start;
    }
    let mut depth = 0;
    for k in outermost(tokens, start) {
        match tokens[k].text {
            "<" => depth += 1,
            ">" if text_before(tokens, k) != "-" => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return k + 1;
        }
    }
    tokens.len()
}

/// The names that a format string may capture, as `"{x:width$}"` does.
pub fn captures<'a>(token: &Token<'a>) -> Vec<&'a str> {
    let placeholders = token.text.split('{').skip(1).filter_map(|rest| rest.split('}').next());
    placeholders.flat_map(|text| text.split(|c: char| c != '_' && !c.is_alphanumeric())).collect()
}

/// Every word, those in format strings included.
pub fn words<'a>(tokens: &[Token<'a>]) -> BTreeSet<&'a str> {
    let plain = tokens.iter().filter(|token| token.is_word()).map(Token::name);
    plain.chain(tokens.iter().flat_map(captures)).collect()
}

/// Whether the name may be among these [`defined_macros`].
pub fn may_be_defined(name: &str, defined: &BTreeSet<&str>) -> bool {
    defined.contains(name) || defined.contains("$")
}

/// The names of the macros that these tokens define. `$` stands for a name that a macro supplies.
pub fn defined_macros<'a>(tokens: &[Token<'a>]) -> BTreeSet<&'a str> {
    find(tokens, &["macro_rules", "!", ""]).into_iter().map(|k| tokens[k + 2].name()).collect()
}

/// The place of the name in each call of a macro.
pub fn called_macros(tokens: &[Token]) -> Vec<usize> {
    let is_call = |&k: &usize| {
        let is_name = tokens[k].is_word() && !KEYWORDS.contains(&tokens[k].text);
        is_name && matches!(tokens[k + 2].text, "(" | "[" | "{")
    };
    find(tokens, &["", "!", ""]).into_iter().filter(is_call).collect()
}

/// The name in each call of a macro that neither a path nor a `$` precedes.
pub fn bare_macro_calls<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let is_bare = |&k: &usize| !matches!(text_before(tokens, k), "::" | "$");
    called_macros(tokens).into_iter().filter(is_bare).map(|k| tokens[k]).collect()
}

/// The places of the tokens that go to a macro defined here.
pub fn macro_inputs(tokens: &[Token]) -> Vec<usize> {
    let defined = defined_macros(tokens);
    let mut places = vec![];
    for k in called_macros(tokens) {
        let is_nested = places.last().map_or(false, |&last| k < last);
        if !is_nested && may_be_defined(tokens[k].name(), &defined) {
            places.extend(k + 2..skip(tokens, k + 2));
        }
    }
    places
}

/// Whether a `::` joins token `k` to a segment before or after it.
pub fn is_in_path(tokens: &[Token], k: usize) -> bool {
    let continues = stands_at(tokens, k + 1, &["::", ""]) && tokens[k + 2].is_word();
    text_before(tokens, k) == "::" || continues
}

/// Whether token `k` is a word that may start a path to an item of a module.
pub fn is_reference(tokens: &[Token], k: usize) -> bool {
    let follows_range = k >= 2 && stands_at(tokens, k - 2, &[".", "."]);
    let is_member = matches!(text_before(tokens, k), "." | "::") && !follows_range;
    let is_declared = matches!(text_before(tokens, k), "enum" | "fn" | "struct" | "type")
        || text_at(tokens, k + 1) == ":";
    tokens[k].is_word() && !is_member && !is_declared
}
