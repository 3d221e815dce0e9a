//! Proposes to write a constant's number where it is used, and to cut its definition.

use super::cut::{Cut, Symptom, bytes_of};
use crate::items::Item;
use crate::library::Library;
use crate::program::Program;
use crate::syntax::{find, text_before, words};

pub fn cuts<'a>(library: &Library<'a>, program: &Program) -> Vec<Cut<'a>> {
    let named = words(&program.tokens);
    let unnamed = library.defined_with("const").filter(|item| !named.contains(&item.name));
    unnamed.filter_map(|item| cut(library, item)).collect()
}

/// There is none if the name may mean something else somewhere, or if the bundle would grow.
fn cut<'a>(library: &Library<'a>, constant: &Item<'a>) -> Option<Cut<'a>> {
    let tokens = &library.tokens;
    let number = typed_number(library, constant)?;
    let mut uses = find(tokens, &[constant.name]);
    uses.retain(|k| !constant.span.contains(k));
    let has_namesake = library.items.iter().filter(|item| item.name == constant.name).count() > 1;
    if has_namesake || uses.iter().any(|&k| text_before(tokens, k) == "::") {
        return None;
    }
    let removed = bytes_of(tokens, &constant.span).len() + uses.len() * constant.name.len();
    let added = uses.len() * number.len();
    let mut cut = Cut::new(vec![constant.span.clone()], Symptom::Words(vec![constant.name]));
    cut.replacements = uses.into_iter().map(|k| (k, number.clone())).collect();
    (added < removed).then_some(cut)
}

/// `5usize`, for `const NAME: usize = 5;`. Any value but a plain decimal number gives none.
fn typed_number(library: &Library, constant: &Item) -> Option<String> {
    let semicolon = constant.span.end - 1;
    let definition = &library.text[bytes_of(&library.tokens, &(constant.keyword..semicolon))];
    let (_, typed_value) = definition.split_once(':')?;
    let (kind, value) = typed_value.split_once('=')?;
    let (kind, value) = (kind.trim(), value.trim());
    let is_digit = |c: char| c.is_ascii_digit();
    let is_number =
        value.starts_with(is_digit) && value.ends_with(is_digit) && value.parse::<f64>().is_ok();
    match kind {
        "f64" if is_number => Some(value.into()),
        "u32" | "u64" | "usize" if is_number => Some(format!("{value}{kind}")),
        _ => None,
    }
}
