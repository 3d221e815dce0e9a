//! Proposes to cut the `pub` of each type that no public signature shows.

use super::cut::{Cut, Symptom};
use crate::items::{Item, Kind, Visibility};
use crate::library::Library;
use crate::program::Program;
use crate::syntax::words;

pub fn cuts<'a>(library: &Library<'a>, program: &Program) -> Vec<Cut<'a>> {
    let named = words(&program.tokens);
    let may_be_private = |item: &&Item| {
        item.kind == Kind::Type
            && item.visibility == Visibility::Public
            && !named.contains(&item.name)
    };
    let cut = |item: &Item<'a>| {
        let visibility = item.keyword - 1..item.keyword;
        Cut::new(vec![visibility], Symptom::Words(vec![item.name]))
    };
    library.items.iter().filter(may_be_private).map(cut).collect()
}
