//! Finds the paths in a program, with grouped imports spelled out.

use crate::scan::Token;
use crate::syntax::{captures, stands_at, text_at, text_before};

// A `::` after one of these starts a path. After any other word it continues one.
const KEYWORDS: [&str; 19] = [
    "as", "break", "const", "dyn", "else", "for", "if", "impl", "in", "let", "match", "mut", "pub",
    "move", "return", "unsafe", "use", "where", "while",
];

/// A path of two or more segments, or any imported one.
#[derive(Clone, Default)]
pub struct Path<'a> {
    /// The last may be `*`, or the `$` of a macro's parameter.
    pub segments: Vec<Token<'a>>,
    /// Where it starts, a leading `::` included.
    pub start: usize,
    /// The name after `as`.
    pub alias: Option<&'a str>,
    /// Whether it stands in a `use` item.
    pub imported: bool,
}

impl<'a> Path<'a> {
    pub fn names(&self) -> Vec<&'a str> {
        self.segments.iter().map(Token::name).collect()
    }

    /// The last segment but for a closing `self`.
    pub fn target(&self) -> &'a str {
        self.segments.iter().map(Token::name).rfind(|&name| name != "self").unwrap_or("self")
    }
}

pub fn paths<'a>(tokens: &[Token<'a>]) -> Vec<Path<'a>> {
    let (mut found, mut rest) = (vec![], tokens);
    while let [token, after @ ..] = rest {
        if token.text == "use" {
            rest = import(after, Path { imported: true, ..Path::default() }, &mut found);
        } else if token.text == "::" || token.is_word() && !KEYWORDS.contains(&token.text) {
            let mut path = Path::default();
            rest = extend(rest, &mut path);
            found.extend(Some(path).filter(|path| path.segments.len() > 1));
        } else {
            rest = after;
        }
    }
    found
}

// Reads `a::b::c` into `path`, and returns what follows.
fn extend<'a, 't>(mut rest: &'t [Token<'a>], path: &mut Path<'a>) -> &'t [Token<'a>] {
    if let (Some(first), true) = (rest.first(), path.segments.is_empty()) {
        path.start = first.start;
        rest = &rest[usize::from(first.text == "::")..];
    }
    while let [token, after @ ..] = rest {
        if !token.is_word() && token.text != "*" && token.text != "$" {
            break;
        }
        path.segments.push(*token);
        match after {
            [colons, after @ ..] if colons.text == "::" => rest = after,
            _ => return after,
        }
    }
    rest
}

// Reads one tree of a `use` item, and returns what follows.
fn import<'a, 't>(
    tokens: &'t [Token<'a>],
    mut path: Path<'a>,
    found: &mut Vec<Path<'a>>,
) -> &'t [Token<'a>] {
    let prefix = path.segments.len();
    let mut rest = extend(tokens, &mut path);
    let starts = |rest: &[Token], text: &str| rest.first().map(|token| token.text) == Some(text);
    if starts(rest, "{") {
        while starts(rest, "{") || starts(rest, ",") {
            rest = import(&rest[1..], path.clone(), found);
        }
        return &rest[usize::from(starts(rest, "}"))..];
    }
    if let ([_, name, after @ ..], true) = (rest, starts(rest, "as")) {
        (path.alias, rest) = (Some(name.text), after);
    }
    // A trailing comma leaves an empty tree.
    found.extend(Some(path).filter(|path| path.segments.len() > prefix));
    rest
}

/// Whatever may name an item of a module: the paths, and the words that stand alone.
pub fn references<'a>(tokens: &[Token<'a>]) -> Vec<Vec<&'a str>> {
    let mut found: Vec<_> = paths(tokens).iter().map(Path::names).collect();
    for (k, token) in tokens.iter().enumerate() {
        let after_range = k >= 2 && stands_at(tokens, k - 2, &[".", "."]);
        let is_member = text_before(tokens, k) == "." && !after_range;
        let is_in_path = text_before(tokens, k) == "::"
            || stands_at(tokens, k + 1, &["::", ""]) && tokens[k + 2].is_word();
        let is_declared = text_before(tokens, k) == "fn" || text_at(tokens, k + 1) == ":";
        if token.is_word() && !is_member && !is_in_path && !is_declared {
            found.push(vec![token.name()]);
        }
        found.extend(captures(token).into_iter().map(|name| vec![name]));
    }
    found
}
