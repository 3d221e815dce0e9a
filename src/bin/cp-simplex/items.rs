//! Splits the library's tokens into items: the units that a bundle keeps or drops.

use crate::paths::{Path, paths};
use crate::scan::Token;
use crate::syntax::{inside, outermost, skip, skip_generics, stands_at, text_at, text_before};
use std::ops::Range;

/// An item's place in the list that [`parse`] returns.
pub type Id = usize;

/// The crate itself.
pub const ROOT: Id = 0;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Kind {
    #[default]
    Module,
    /// A struct or an enum.
    Type,
    Trait,
    /// An inherent `impl`.
    Impl,
    TraitImpl,
    Use,
    Import,
    Macro,
    MacroCall,
    /// A function, a constant or a type alias.
    Plain,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Visibility {
    #[default]
    Private,
    Parent,
    Library,
    Public,
}

#[derive(Clone, Default)]
pub struct Item<'a> {
    pub kind: Kind,
    pub name: &'a str,
    pub visibility: Visibility,
    pub parent: Id,
    /// The items of a module, the members of a trait or an `impl`, or the imports of a `use`.
    pub children: Vec<Id>,
    /// Its tokens, attributes included.
    pub span: Range<usize>,
    /// The token that gives its kind, such as `fn`.
    pub keyword: usize,
    /// The `{` of its body, or the `;` that ends it.
    pub body: usize,
    /// What an import imports.
    pub import: Option<Path<'a>>,
}

pub fn parse<'a>(tokens: &[Token<'a>]) -> Vec<Item<'a>> {
    let mut items = vec![Item::default()];
    parse_children(tokens, 0..tokens.len(), ROOT, &mut items);
    items
}

fn parse_children<'a>(
    tokens: &[Token<'a>],
    mut rest: Range<usize>,
    parent: Id,
    items: &mut Vec<Item<'a>>,
) {
    while !rest.is_empty() {
        let item = Item { parent, ..parse_item(tokens, rest.start) };
        rest.start = item.span.end;
        let id = add(item.clone(), items);
        match item.kind {
            Kind::Module | Kind::Trait | Kind::Impl | Kind::TraitImpl => {
                parse_children(tokens, item.body + 1..item.span.end - 1, id, items);
            }
            Kind::Use => {
                for path in paths(&tokens[item.keyword..item.body]) {
                    let name = path.alias.unwrap_or(path.target());
                    let import = Some(path);
                    add(
                        Item { kind: Kind::Import, name, import, parent: id, ..item.clone() },
                        items,
                    );
                }
            }
            _ => {}
        }
    }
}

fn add<'a>(item: Item<'a>, items: &mut Vec<Item<'a>>) -> Id {
    let id = items.len();
    items[item.parent].children.push(id);
    items.push(item);
    id
}

fn parse_item<'a>(tokens: &[Token<'a>], start: usize) -> Item<'a> {
    let mut at = start;
    while text_at(tokens, at) == "#" {
        at = skip(tokens, at + 1);
    }
    let (visibility, mut keyword) = parse_visibility(tokens, at);
    while text_at(tokens, keyword) == "unsafe" || stands_at(tokens, keyword, &["const", "fn"]) {
        keyword += 1;
    }

    // The braces in `const A: B = B { … };` or `use a::{…};` are no body.
    let has_no_body = matches!(tokens[keyword].text, "const" | "static" | "type" | "use");
    let ends_heading = |&k: &usize| tokens[k].text == ";" || tokens[k].text == "{" && !has_no_body;
    let body = outermost(tokens, keyword).find(ends_heading).expect("every item ends");
    let span = start..skip(tokens, body);
    let mut item = Item { visibility, span, keyword, body, ..Item::default() };

    let next = text_at(tokens, keyword + 1);
    let names_a_trait = || heading(tokens, &item).iter().any(|token| token.text == "for");
    (item.kind, item.name) = match tokens[keyword].text {
        "mod" => (Kind::Module, next),
        "struct" | "enum" => (Kind::Type, next),
        "trait" => (Kind::Trait, next),
        "impl" if names_a_trait() => (Kind::TraitImpl, ""),
        "impl" => (Kind::Impl, ""),
        "use" => (Kind::Use, ""),
        "macro_rules" => (Kind::Macro, text_at(tokens, keyword + 2)),
        "fn" | "const" | "static" | "type" if next != "_" => (Kind::Plain, next),
        _ => (Kind::MacroCall, ""),
    };
    item
}

/// The visibility that starts at `at`, and the place after it.
pub fn parse_visibility(tokens: &[Token], at: usize) -> (Visibility, usize) {
    if stands_at(tokens, at, &["pub", "(", "super", ")"]) {
        (Visibility::Parent, at + 4)
    } else if stands_at(tokens, at, &["pub", "("]) {
        (Visibility::Library, skip(tokens, at + 1))
    } else if stands_at(tokens, at, &["pub"]) {
        (Visibility::Public, at + 1)
    } else {
        (Visibility::Private, at)
    }
}

/// The part `Trait for Type` of an `impl`, without the generic parameters and their bounds.
pub fn heading<'a, 't>(tokens: &'t [Token<'a>], block: &Item) -> &'t [Token<'a>] {
    let start = skip_generics(tokens, block.keyword + 1);
    let end = (start..block.body).find(|&k| tokens[k].text == "where").unwrap_or(block.body);
    &tokens[start..end]
}

/// How many arguments follow `self`, if the item is a method.
pub fn arity(tokens: &[Token], item: &Item) -> Option<usize> {
    if tokens[item.keyword].text != "fn" {
        return None;
    }
    let parameters = inside(tokens, skip_generics(tokens, item.keyword + 2));
    let is_method = parameters.iter().any(|token| token.text == "self");
    let gives_a_type =
        |&k: &usize| parameters[k].text == ":" && text_before(parameters, k) != "self";
    is_method.then(|| outermost(parameters, 0).filter(gives_a_type).count())
}
