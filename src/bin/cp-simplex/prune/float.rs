//! Proposes to cut the parameter `T: Float` where it can only be `f64`, for which `T` then stands.

use super::cut::{Cut, Symptom, bytes_of, with_comma};
use super::generics::{self, FLOAT, List, PARAMETER, Slot};
use crate::flatten::LIBRARY;
use crate::items::{Item, Kind, heading};
use crate::library::Library;
use crate::program::Program;
use crate::scan::Token;
use crate::syntax::{KEYWORDS, outermost, skip, stands_at, words};
use std::ops::Range;

/// The method of `Float` that gives an `f64` back as it is.
const TO_F64: &str = "to_f64";

/// The code with `T` as a name for `f64`. Where a parameter stays, it hides that name.
pub fn with_alias(code: &str) -> Option<String> {
    let opening = format!("mod {LIBRARY}{{");
    let (before, after) = code.split_once(&opening)?;
    Some(format!("{before}{opening}type {PARAMETER}=f64;{after}"))
}

/// There are none if another float is in use, or if the program needs the general form.
pub fn cuts<'a>(library: &'a Library<'a>, program: &Program) -> Option<Vec<Cut<'a>>> {
    let tokens = &library.tokens;
    let float = library.items.iter().find(|item| item.kind == Kind::Trait && item.name == FLOAT)?;
    let generics = generics::over_floats(library);
    let needs_general_form = |k: usize| {
        let name = program.tokens[k].name();
        let is_generic = generics.iter().any(|generic| generic.item.name == name);
        name == FLOAT || is_generic && List::after(&program.tokens, k).is_some()
    };
    if has_another_number(library) || (0..program.tokens.len()).any(needs_general_form) {
        return None;
    }

    let slots = generics.iter().flat_map(|item| item.arguments.iter().chain([&item.parameter]));
    let mut runs: Vec<_> = slots.map(|slot| run_to_cut(tokens, slot)).collect();
    let bounds_of_float = float.keyword + 2..float.body;
    if !bounds_of_float.is_empty() {
        runs.push(bounds_of_float);
    }
    let mut cuts = vec![Cut::new(runs, Symptom::Never)];
    for item in library.items.iter().filter(|item| item.kind == Kind::Plain) {
        let is_generic = generics.iter().any(|generic| generic.item.span.contains(&item.keyword));
        if is_generic && !item.has_cfg(tokens) {
            cuts.push(conversions(tokens, item));
        }
    }
    Some(cuts)
}

/// Whether some type but `f64` has a `to_f64`, as each `Float` must.
fn has_another_number(library: &Library) -> bool {
    let methods = library.items.iter().filter(|item| item.name == TO_F64);
    methods.map(|method| &library.items[method.parent]).any(|block| match block.kind {
        Kind::Trait => block.name != FLOAT,
        Kind::TraitImpl => words(heading(&library.tokens, block)) != [FLOAT, "for", "f64"],
        _ => true,
    })
}

/// The entry, or its whole list if that says nothing else.
fn run_to_cut(tokens: &[Token], Slot { list, entry }: &Slot) -> Range<usize> {
    let mut others = list.entries.iter().filter(|&other| other != entry);
    if others.all(|other| tokens[other.start].text == "_") {
        list.whole.clone()
    } else if list.entries.last() == Some(entry) {
        entry.start - 1..entry.end
    } else {
        with_comma(tokens, entry.clone())
    }
}

/// A function's `.to_f64()` and `T::from`. It may need them to read a reference or type a literal.
fn conversions<'a>(tokens: &[Token], function: &Item) -> Cut<'a> {
    let mut runs = vec![];
    for k in function.span.clone() {
        let to_f64 = [".", TO_F64, "(", ")"];
        let from = [PARAMETER, "::", "from", "("];
        if stands_at(tokens, k, &to_f64) {
            runs.push(k..k + to_f64.len());
        } else if stands_at(tokens, k, &from) {
            let open = k + from.len() - 1;
            let close = skip(tokens, open) - 1;
            runs.push(k..open);
            if is_one_operand(&tokens[open + 1..close]) {
                runs.extend([open..open + 1, close..close + 1]);
            }
        }
    }
    Cut::new(runs, Symptom::Place(bytes_of(tokens, &function.span)))
}

/// Whether the expression binds more tightly than any operator, as `a.b(c)[d]` does.
fn is_one_operand(expression: &[Token]) -> bool {
    outermost(expression, 0).map(|k| expression[k]).all(|token| {
        let is_name = token.is_word() && !KEYWORDS.contains(&token.text);
        is_name || matches!(token.text, "." | "::" | "(" | "[")
    })
}
