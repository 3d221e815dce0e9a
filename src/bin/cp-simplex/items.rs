//! Splits the library's tokens into items: the units that a bundle keeps or drops.

use crate::paths::paths;
use crate::scan::Token;
use crate::syntax::{
    after_attributes, has_token, joined, outermost, skip, skip_generics, skip_in_type, stands_at,
    text_at,
};
use std::ops::Range;

/// An item's place in the library's list.
pub type Id = usize;

/// A file of `src/`, as `simplex/tableau`. The crate's root is the empty text.
pub type File = &'static str;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Kind {
    Module,
    /// A struct or an enum.
    Type,
    Trait,
    /// An inherent `impl`.
    Impl,
    TraitImpl,
    /// One name of a `use`.
    Import,
    Macro,
    MacroCall,
    /// A function, a constant or a type alias.
    #[default]
    Plain,
}

impl Kind {
    /// Whether its members are kept or dropped one by one.
    pub fn is_block(self) -> bool {
        matches!(self, Self::Trait | Self::Impl | Self::TraitImpl)
    }
}

#[derive(Clone, Default)]
pub struct Item {
    pub kind: Kind,
    pub name: &'static str,
    pub file: File,
    pub is_public: bool,
    /// The module within which it can be named, if it is not public.
    pub scope: File,
    /// The trait or the `impl` that it is a member of.
    pub owner: Option<Id>,
    pub members: Range<Id>,
    /// Its tokens, attributes included.
    pub span: Range<usize>,
    /// The token that gives its kind, such as `fn`.
    pub keyword: usize,
    /// The `{` of its body, or the `;` that ends it.
    pub body: usize,
    /// What an import imports.
    pub path: Vec<&'static str>,
}

pub fn parent(file: File) -> File {
    file.rsplit_once('/').map_or("", |(parent, _)| parent)
}

/// The top-level module that holds the file.
pub fn top(file: File) -> File {
    file.split_once('/').map_or(file, |(top, _)| top)
}

/// Adds the items from token `start` to the end of `tokens`, each with its members after it.
pub fn parse(tokens: &[Token<'static>], mut start: usize, file: File, items: &mut Vec<Item>) {
    while start < tokens.len() {
        let item = parse_item(tokens, start, file);
        start = item.span.end;
        if item.kind == Kind::Import {
            for path in paths(&tokens[item.keyword..item.body]).expect("the library is small") {
                items.push(Item { name: path.target(), path: path.names(), ..item.clone() });
            }
            continue;
        }
        let id = items.len();
        let (open, close) = (item.body, item.span.end - 1);
        items.push(item);
        if items[id].kind.is_block() {
            parse(&tokens[..close], open + 1, file, items);
            items[id].members = id + 1..items.len();
            items[id + 1..].iter_mut().for_each(|member| member.owner = Some(id));
        }
    }
}

fn parse_item(tokens: &[Token<'static>], start: usize, file: File) -> Item {
    let visibility = after_attributes(tokens, start, &["#"]);
    let mut keyword = skip_visibility(tokens, visibility);
    let (is_public, scope) = match joined(&tokens[visibility..keyword]).as_str() {
        "" => (false, file),
        "pub" => (true, ""),
        "pub(super)" => (false, parent(file)),
        _ => (false, ""),
    };
    while text_at(tokens, keyword) == "unsafe" || stands_at(tokens, keyword, &["const", "fn"]) {
        keyword += 1;
    }

    // The braces in `const A: B = B { … };` or `use a::{…};` are no body.
    let has_no_body = matches!(tokens[keyword].text, "const" | "static" | "type" | "use");
    let ends_heading = |&k: &usize| tokens[k].text == ";" || tokens[k].text == "{" && !has_no_body;
    let body = outermost(tokens, keyword).find(ends_heading).expect("every item ends");
    let span = start..skip(tokens, body);

    let next = text_at(tokens, keyword + 1);
    let (kind, name) = match tokens[keyword].text {
        "mod" => (Kind::Module, next),
        "struct" | "enum" => (Kind::Type, next),
        "trait" => (Kind::Trait, next),
        "impl" if has_token(heading(&tokens[keyword..body]), "for") => (Kind::TraitImpl, ""),
        "impl" => (Kind::Impl, ""),
        "use" => (Kind::Import, ""),
        "macro_rules" => (Kind::Macro, text_at(tokens, keyword + 2)),
        "fn" | "const" | "static" | "type" if next != "_" => (Kind::Plain, next),
        _ => (Kind::MacroCall, ""),
    };
    Item { kind, name, file, is_public, scope, span, keyword, body, ..Item::default() }
}

/// Where each field of a struct starts, after its attributes.
pub fn fields(tokens: &[Token], item: &Item) -> Vec<usize> {
    if tokens[item.keyword].text != "struct" {
        return vec![];
    }
    let is_list = |&k: &usize| matches!(tokens[k].text, "(" | "{");
    let after_name = skip_generics(tokens, item.keyword + 2);
    let mut starts = vec![];
    if let Some(open) = outermost(&tokens[..item.span.end], after_name).find(is_list) {
        let mut k = open + 1;
        while k < skip(tokens, open) - 1 {
            if k == open + 1 || tokens[k - 1].text == "," {
                starts.push(after_attributes(tokens, k, &["#"]));
            }
            k = skip_in_type(tokens, k);
        }
    }
    starts
}

/// The place after any visibility that starts at token `k`.
pub fn skip_visibility(tokens: &[Token], k: usize) -> usize {
    match (text_at(tokens, k), text_at(tokens, k + 1), text_at(tokens, k + 2)) {
        ("pub", "(", "crate" | "super" | "in") => skip(tokens, k + 1),
        ("pub", ..) => k + 1,
        _ => k,
    }
}

/// The part `Trait for Type` of `impl<…> Trait for Type where …`.
pub fn heading<'a, 't>(tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    let end = tokens.iter().position(|token| token.text == "where").unwrap_or(tokens.len());
    &tokens[skip_generics(tokens, 1)..end]
}
