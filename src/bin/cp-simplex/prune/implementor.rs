//! Proposes to cut a trait that only one type implements. The trait's name then stands for the type.

use super::cut::{Cut, Symptom};
use crate::items::{Item, Kind, heading};
use crate::library::Library;
use crate::program::Program;
use crate::syntax::{find, words};

pub fn cuts<'a>(library: &Library<'a>, program: &Program) -> Vec<Cut<'a>> {
    let named = words(&program.tokens);
    let traits = library.items.iter().filter(|item| item.kind == Kind::Trait);
    let unnamed = traits.filter(|item| !named.contains(&item.name));
    unnamed.filter_map(|item| cut(library, item)).collect()
}

fn cut<'a>(library: &Library<'a>, item: &Item<'a>) -> Option<Cut<'a>> {
    let tokens = &library.tokens;
    let implements_it = |block: &&Item| {
        block.kind == Kind::TraitImpl && words(heading(tokens, block)).contains(&item.name)
    };
    let block = match library.items.iter().filter(implements_it).collect::<Vec<_>>()[..] {
        [block] => block,
        _ => return None,
    };
    let implementor = match words(&tokens[block.keyword..block.body])[..] {
        ["impl", _, "for", implementor] => implementor,
        _ => return None,
    };
    // In one module the type's name means the same at both, and the methods may be private.
    let neighbours = library.lookup(item.parent, implementor);
    let is_beside_it = block.parent == item.parent
        && neighbours.iter().any(|&id| library.items[id].kind == Kind::Type);
    let has_every_member = block.children.len() == item.children.len();
    if !is_beside_it || !has_every_member {
        return None;
    }
    let definition = item.keyword..item.span.end;
    let trait_for = block.keyword + 1..block.body - 1;
    let mut runs = vec![definition, trait_for];
    runs.extend(find(tokens, &["dyn", item.name]).into_iter().map(|k| k..k + 1));
    let mut cut = Cut::new(runs, Symptom::Words(vec![item.name]));
    cut.replacements = vec![(item.keyword, format!("type {}={implementor};", item.name))];
    Some(cut)
}
