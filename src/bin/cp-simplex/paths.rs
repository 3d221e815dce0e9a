//! Finds the paths in a program, with grouped imports spelled out.

use crate::scan::Token;
use crate::syntax::{KEYWORDS, captures, is_in_path, is_reference, stands_at, text_at};

/// The most segments that imports may repeat from the prefixes of their groups, which costs memory.
pub const MAX_REPEATED: usize = 1_000_000;

/// A path of two or more segments, or any imported one.
#[derive(Clone, Default)]
pub struct Path<'a> {
    /// The last may be `*`. A macro's parameter stands as its `$`.
    pub segments: Vec<Token<'a>>,
    /// A leading `::`, which a whole group may share.
    pub colons: Option<Token<'a>>,
    /// The name after `as`.
    pub alias: Option<&'a str>,
    /// Whether it stands in a `use` item.
    pub imported: bool,
}

impl<'a> Path<'a> {
    /// The segments, but for the closing `self` of `a::{self}`.
    pub fn names(&self) -> Vec<&'a str> {
        let mut names = Vec::from_iter(self.segments.iter().map(Token::name));
        if let [_, .., "self"] = names[..] {
            names.pop();
        }
        names
    }

    pub fn target(&self) -> &'a str {
        self.names().pop().unwrap_or("")
    }
}

/// An error gives the token at which the imports exceed [`MAX_REPEATED`].
pub fn paths<'a>(tokens: &[Token<'a>]) -> Result<Vec<Path<'a>>, Token<'a>> {
    let (mut found, mut budget) = (vec![], MAX_REPEATED);
    let mut rest = tokens;
    while let [token, after @ ..] = rest {
        if token.text == "use" {
            let root = Path { imported: true, ..Path::default() };
            rest = read_use_tree(after, root, &mut found, &mut budget)?;
        } else if token.text == "::" || token.is_word() && !KEYWORDS.contains(&token.text) {
            let mut path = Path::default();
            rest = read_segments(rest, &mut path);
            found.extend((path.segments.len() > 1).then_some(path));
        } else {
            rest = after;
        }
    }
    Ok(found)
}

/// Reads `a::b::c` into `path`, and returns what follows.
fn read_segments<'a, 't>(mut rest: &'t [Token<'a>], path: &mut Path<'a>) -> &'t [Token<'a>] {
    if text_at(rest, 0) == "::" {
        path.colons = Some(rest[0]);
        rest = &rest[1..];
    }
    while let Some(segment) = rest.first() {
        let length = match segment.text {
            "$" if rest.get(1).map_or(false, Token::is_word) => 2,
            "$" | "*" => 1,
            _ if segment.is_word() => 1,
            _ => break,
        };
        path.segments.push(*segment);
        if text_at(rest, length) != "::" {
            return &rest[length..];
        }
        rest = &rest[length + 1..];
    }
    rest
}

/// Reads one tree of a `use` item, and returns what follows.
fn read_use_tree<'a, 't>(
    tokens: &'t [Token<'a>],
    mut path: Path<'a>,
    found: &mut Vec<Path<'a>>,
    budget: &mut usize,
) -> Result<&'t [Token<'a>], Token<'a>> {
    let prefix = path.segments.len();
    let mut rest = read_segments(tokens, &mut path);
    if text_at(rest, 0) == "{" {
        while matches!(text_at(rest, 0), "{" | ",") {
            *budget = budget.checked_sub(path.segments.len()).ok_or(rest[0])?;
            rest = read_use_tree(&rest[1..], path.clone(), found, budget)?;
        }
        return Ok(if text_at(rest, 0) == "}" { &rest[1..] } else { rest });
    }
    if stands_at(rest, 0, &["as", ""]) {
        path.alias = Some(rest[1].name());
        rest = &rest[2..];
    }
    // A trailing comma leaves an empty tree.
    if path.segments.len() > prefix {
        found.push(path);
    }
    Ok(rest)
}

/// Whatever may name an item of a module: the paths, and the words that stand alone.
pub fn references<'a>(tokens: &[Token<'a>]) -> Vec<Vec<&'a str>> {
    let mut found: Vec<_> = paths(tokens).iter().flatten().map(Path::names).collect();
    for (k, token) in tokens.iter().enumerate() {
        if is_reference(tokens, k) && !is_in_path(tokens, k) {
            found.push(vec![token.name()]);
        }
        found.extend(captures(token).into_iter().map(|name| vec![name]));
    }
    found
}
