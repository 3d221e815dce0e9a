//! Proposes to write a constant's number where it is used, and to cut its definition.

use super::cut::{Cut, Symptom, bytes_of};
use crate::items::Item;
use crate::library::Library;
use crate::syntax::{find, text_before};

pub fn cuts<'a>(library: &Library<'a>) -> Vec<Cut<'a>> {
    let is_constant = |item: &&Item| library.tokens[item.keyword].text == "const";
    library.items.iter().filter(is_constant).filter_map(|item| cut(library, item)).collect()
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

/// `1e-9f64`, for `const NAME: f64 = 1e-9;`. Any value but a plain decimal number gives none.
fn typed_number(library: &Library, constant: &Item) -> Option<String> {
    let definition = &library.text[bytes_of(&library.tokens, &(constant.keyword..constant.body))];
    let (_, typed_value) = definition.split_once(':')?;
    let (kind, value) = typed_value.split_once('=')?;
    let (kind, value) = (kind.trim(), value.trim());
    let is_number = value.starts_with(|c: char| c.is_ascii_digit()) && value.parse::<f64>().is_ok();
    let is_primitive = matches!(kind, "f64" | "u32" | "u64" | "usize");
    (is_number && is_primitive).then(|| format!("{value}{kind}"))
}
