//! Finds the paths in a program, with grouped imports spelled out.

use crate::scan::Token;

// A `::` after one of these starts a path. After any other word it continues one.
const KEYWORDS: [&str; 17] = [
    "as", "break", "const", "dyn", "else", "for", "if", "impl", "in", "let", "match", "mut",
    "return", "unsafe", "use", "where", "while",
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
}

pub fn paths<'a>(tokens: &[Token<'a>]) -> Vec<Path<'a>> {
    let (mut found, mut rest) = (vec![], tokens);
    while let [token, after @ ..] = rest {
        if token.text == "use" {
            rest = import(after, Path::default(), &mut found);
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
