//! Proposes to cut derives and `impl`s of the traits of `std`.

use super::cut::{Cut, Symptom, with_comma};
use crate::items::{Item, Kind, heading};
use crate::library::Library;
use crate::program::Program;
use crate::scan::Token;
use crate::syntax::{find, skip};

/// Code that needs one of these fails without it. That is not so for `Drop`, nor for `From` and
/// `Mul`, which steer the types of literals.
pub const OPTIONAL: &[&str] = &[
    "AddAssign",
    "Debug",
    "Display",
    "Eq",
    "Error",
    "Hash",
    "Index",
    "MulAssign",
    "PartialEq",
    "SubAssign",
    "Sum",
];

/// Without `Clone` a call may clone a reference, which is the same where it compiles, since the
/// library has no cells. Their errors are less plain, so these are tried apart.
pub const MAKERS: &[&str] = &["Clone", "Default"];

/// One cut for each type and each of these traits that it has.
pub fn cuts<'a>(library: &Library<'a>, program: &Program, traits: &[&str]) -> Vec<Cut<'a>> {
    // The judge may compile code that a `cfg` hides here, and that may need any of them.
    if program.has_conditional_code() {
        return vec![];
    }
    let mut cuts = vec![];
    for item in &library.items {
        match item.kind {
            Kind::Type => cuts.extend(derives(&library.tokens, item, traits)),
            Kind::TraitImpl => cuts.extend(implementation(&library.tokens, item, traits)),
            _ => {}
        }
    }
    cuts
}

fn derives<'a>(tokens: &[Token<'a>], item: &Item<'a>, traits: &[&str]) -> Vec<Cut<'a>> {
    let start = item.span.start;
    let openings = find(&tokens[start..item.keyword], &["derive", "("]).into_iter();
    let lists = openings.flat_map(|k| start + k + 1..skip(tokens, start + k + 1));
    let cut = |k: usize| {
        Cut::new(
            vec![with_comma(tokens, k..k + 1)],
            Symptom::Words(vec![tokens[k].text, item.name]),
        )
    };
    lists.filter(|&k| traits.contains(&tokens[k].text)).map(cut).collect()
}

fn implementation<'a>(tokens: &[Token<'a>], block: &Item, traits: &[&str]) -> Option<Cut<'a>> {
    let sides = heading(tokens, block).split(|token| token.text == "for");
    let names: Vec<&str> = sides.map(name_of).collect::<Option<_>>()?;
    let trait_name = names[0];
    traits.contains(&trait_name).then(|| Cut::new(vec![block.span.clone()], Symptom::Words(names)))
}

/// The `Name` in `&path::Name<…>`.
fn name_of<'a>(tokens: &[Token<'a>]) -> Option<&'a str> {
    tokens.iter().map(Token::name).take_while(|&text| text != "<").last()
}
