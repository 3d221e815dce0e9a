//! Finds the items whose parameter `T` is always a float, and the lists in which it stands.

use crate::items::{Item, Kind, heading};
use crate::library::Library;
use crate::scan::Token;
use crate::syntax::{skip, skip_generics, text_at, text_before, words};
use std::ops::Range;

/// The library's trait for numbers, and the name that it gives to a parameter with that bound.
pub const FLOAT: &str = "Float";
pub const PARAMETER: &str = "T";

/// A `<…>` of parameters or arguments.
pub struct List {
    /// With the brackets, and the `::` before them.
    pub whole: Range<usize>,
    pub entries: Vec<Range<usize>>,
}

impl List {
    /// The list that follows token `k`.
    pub fn after(tokens: &[Token], k: usize) -> Option<Self> {
        let open = if text_at(tokens, k + 1) == "::" { k + 2 } else { k + 1 };
        if text_at(tokens, open) != "<" {
            return None;
        }
        let end = skip_generics(tokens, open);
        let mut entries = vec![];
        let mut start = open + 1;
        let mut at = start;
        while at < end {
            if tokens[at].text == "," || at == end - 1 {
                entries.push(start..at);
                start = at + 1;
            }
            at = skip(tokens, at).max(skip_generics(tokens, at));
        }
        entries.retain(|entry| !entry.is_empty());
        Some(Self { whole: k + 1..end, entries })
    }

    /// The entries but for lifetimes, which a use may leave out.
    fn types(&self, tokens: &[Token]) -> Vec<Range<usize>> {
        let is_type = |entry: &&Range<usize>| !tokens[entry.start].text.starts_with('\'');
        self.entries.iter().filter(is_type).cloned().collect()
    }
}

/// One entry of a list.
pub struct Slot {
    pub list: List,
    pub entry: Range<usize>,
}

/// An item that declares a `T`.
pub struct Generic<'a> {
    pub item: &'a Item<'a>,
    pub parameter: Slot,
    /// What each use of the item passes for it.
    pub arguments: Vec<Slot>,
}

impl<'a> Generic<'a> {
    fn new(library: &Library, item: &'a Item<'a>) -> Option<Self> {
        let tokens = &library.tokens;
        let name = match item.kind {
            Kind::Impl | Kind::TraitImpl => item.keyword,
            Kind::Plain | Kind::Type | Kind::Trait => item.keyword + 1,
            _ => return None,
        };
        let list = List::after(tokens, name)?;
        let types = list.types(tokens);
        let position = types.iter().position(|entry| tokens[entry.start].text == PARAMETER)?;
        let is_function = tokens[item.keyword].text == "fn";
        let is_member = !library.is_module(item.parent);
        let is_use = |&k: &usize| {
            let before = text_before(tokens, k);
            let is_declaration = matches!(before, "enum" | "fn" | "struct" | "trait" | "type");
            let is_another_method = before == "." && !is_member;
            let lacks_turbofish = is_function && text_at(tokens, k + 1) != "::";
            !(is_declaration || is_another_method || lacks_turbofish)
        };
        let argument = |k: usize| {
            let list = List::after(tokens, k)?;
            let entry = list.types(tokens).get(position)?.clone();
            Some(Slot { list, entry })
        };
        let mentions = (0..tokens.len()).filter(|&k| tokens[k].text == item.name);
        let arguments = mentions.filter(is_use).filter_map(argument).collect();
        Some(Self { item, parameter: Slot { list, entry: types[position].clone() }, arguments })
    }

    /// Whether its `T` is a float, if that of each of these `floats` is.
    fn is_float(&self, tokens: &[Token], floats: &[Self]) -> bool {
        let is_a_float = |argument: &Slot| match tokens[argument.entry.clone()] {
            [Token { text: "f64" | "_", .. }] => true,
            [Token { text: PARAMETER, .. }] => {
                floats.iter().any(|float| float.item.span.contains(&argument.entry.start))
            }
            _ => false,
        };
        if words(&tokens[self.parameter.entry.clone()]).contains(&FLOAT) {
            return true;
        }
        match tokens[self.item.keyword].text {
            "fn" => false,
            "impl" => {
                let subjects = words(heading(tokens, self.item));
                floats.iter().any(|float| subjects.contains(&float.item.name))
            }
            _ => self.arguments.iter().all(is_a_float),
        }
    }
}

/// The largest set of items whose `T`s are floats because of a bound or of each other.
pub fn over_floats<'a>(library: &'a Library<'a>) -> Vec<Generic<'a>> {
    let mut floats: Vec<_> =
        library.items.iter().filter_map(|item| Generic::new(library, item)).collect();
    while let Some(k) = floats.iter().position(|item| !item.is_float(&library.tokens, &floats)) {
        floats.remove(k);
    }
    floats
}
