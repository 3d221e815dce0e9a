//! Finds the paths in a program, with grouped imports spelled out.

use crate::scan::Token;
use crate::syntax::{KEYWORDS, captures, is_in_path, is_reference, stands_at, text_at};
use std::collections::BTreeMap;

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
    let (mut found, mut room) = (vec![], MAX_REPEATED);
    let mut rest = tokens;
    while let [token, after @ ..] = rest {
        if token.text == "use" {
            rest =
                import(after, Path { imported: true, ..Path::default() }, &mut found, &mut room)?;
        } else if token.text == "::" || token.is_word() && !KEYWORDS.contains(&token.text) {
            let mut path = Path::default();
            rest = extend(rest, &mut path);
            found.extend(Some(path).filter(|path| path.segments.len() > 1));
        } else {
            rest = after;
        }
    }
    Ok(found)
}

/// Reads `a::b::c` into `path`, and returns what follows.
fn extend<'a, 't>(mut rest: &'t [Token<'a>], path: &mut Path<'a>) -> &'t [Token<'a>] {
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
fn import<'a, 't>(
    tokens: &'t [Token<'a>],
    mut path: Path<'a>,
    found: &mut Vec<Path<'a>>,
    room: &mut usize,
) -> Result<&'t [Token<'a>], Token<'a>> {
    let prefix = path.segments.len();
    let mut rest = extend(tokens, &mut path);
    if text_at(rest, 0) == "{" {
        while matches!(text_at(rest, 0), "{" | ",") {
            *room = room.checked_sub(path.segments.len()).ok_or(rest[0])?;
            rest = import(&rest[1..], path.clone(), found, room)?;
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

/// Imports, each a name and its path, written as `a::{b, c::d as e}`.
pub fn use_tree(imports: &[(&str, Vec<&str>)]) -> String {
    let mut branches = vec![];
    let mut longer: BTreeMap<&str, Vec<_>> = BTreeMap::new();
    for (name, path) in imports {
        match path[..] {
            [last] if last == *name => branches.push(last.to_string()),
            [last] => branches.push(format!("{last} as {name}")),
            _ => longer.entry(path[0]).or_default().push((*name, path[1..].to_vec())),
        }
    }
    for (first, rests) in longer {
        branches.push(format!("{first}::{}", use_tree(&rests)));
    }
    if branches.len() == 1 { branches.concat() } else { format!("{{{}}}", branches.join(", ")) }
}
