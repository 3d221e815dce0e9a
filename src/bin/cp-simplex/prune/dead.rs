//! Proposes to cut the items and imports that the compiler calls unused.

use super::cut::{Cut, Symptom, with_comma};
use super::variants;
use crate::compiler::Diagnostic;
use crate::items::{Item, Kind, heading};
use crate::library::Library;
use crate::program::Program;
use crate::scan::Token;
use crate::syntax::{find, words};
use std::ops::Range;

pub fn cuts<'a>(library: &Library<'a>, program: &Program, warnings: &[Diagnostic]) -> Vec<Cut<'a>> {
    let tokens = &library.tokens;
    let spans = |lint: &str| -> Vec<Range<usize>> {
        let reported = warnings.iter().filter(|warning| warning.code == lint);
        reported.flat_map(|warning| warning.spans.clone()).collect()
    };
    let doubtful = conditional_words(library, program);
    let is_surely_in = |spans: &[Range<usize>], name: &Token| {
        spans.iter().any(|span| span.contains(&name.start)) && !doubtful.contains(&name.text)
    };
    let dead_code = spans("dead_code");
    let is_dead = |name: &Token| is_surely_in(&dead_code, name);
    let unused_imports = spans("unused_imports");
    let is_unused = |name: &Token| is_surely_in(&unused_imports, name);

    // A pattern that names a missing variant would still compile, as a new variable.
    let named = words(&program.tokens);
    let is_dead_variant = |name: &Token| is_dead(name) && !named.contains(&name.text);
    let has_doubtful_member =
        |item: &Item| item.children.iter().any(|&id| doubtful.contains(&library.items[id].name));

    let mut cuts = empty_derives(tokens);
    for item in &library.items {
        match item.kind {
            Kind::Trait if has_doubtful_member(item) => {}
            Kind::Plain | Kind::Type | Kind::Trait if is_dead(&tokens[item.keyword + 1]) => {
                cuts.push(definition(library, item));
            }
            Kind::Type => cuts.extend(variants::cut(library, item, is_dead_variant)),
            Kind::Use => cuts.extend(imports(library, item, is_unused)),
            _ => {}
        }
    }
    cuts
}

/// What is left where every trait of a `derive` was cut.
fn empty_derives<'a>(tokens: &[Token]) -> Vec<Cut<'a>> {
    let empty = ["#", "[", "derive", "(", ")", "]"];
    let runs = find(tokens, &empty).into_iter().map(|k| k..k + empty.len());
    runs.map(|run| Cut::new(vec![run], Symptom::Never)).collect()
}

/// The words of code that the judge may compile, though a `cfg` hides it on this machine.
fn conditional_words<'a>(library: &Library<'a>, program: &Program<'a>) -> Vec<&'a str> {
    let mut found = if program.has_conditional_code() { words(&program.tokens) } else { vec![] };
    for item in library.items.iter().filter(|item| item.kind == Kind::Plain) {
        if item.has_cfg(&library.tokens) {
            found.extend(words(&library.tokens[item.span.clone()]));
        }
    }
    found
}

/// The item, with the `impl`s of a type or a trait, or with what implements a trait's member.
fn definition<'a>(library: &Library<'a>, item: &Item<'a>) -> Cut<'a> {
    let items = &library.items;
    let parent = &items[item.parent];
    let mut runs = vec![item.span.clone()];
    if parent.kind == Kind::Trait {
        let members = blocks_of(library, parent).into_iter().flat_map(|block| &block.children);
        let namesakes = members.map(|&id| &items[id]).filter(|member| member.name == item.name);
        runs.extend(namesakes.map(|member| member.span.clone()));
    } else if matches!(item.kind, Kind::Type | Kind::Trait) {
        runs.extend(blocks_of(library, item).iter().map(|block| block.span.clone()));
    }
    Cut::new(runs, Symptom::Words(vec![item.name]))
}

/// The `impl`s that name a type or a trait in its own module, where the name can mean no other.
fn blocks_of<'a, 'l>(library: &'l Library<'a>, item: &Item) -> Vec<&'l Item<'a>> {
    let names_it = |block: &&Item| {
        matches!(block.kind, Kind::Impl | Kind::TraitImpl)
            && words(heading(&library.tokens, block)).contains(&item.name)
    };
    let siblings = library.items[item.parent].children.iter();
    siblings.map(|&id| &library.items[id]).filter(names_it).collect()
}

/// The whole `use` if none of it is used, or else each unused entry of its lists.
fn imports<'a>(
    library: &Library<'a>,
    item: &Item,
    is_unused: impl Fn(&Token) -> bool,
) -> Vec<Cut<'a>> {
    let tokens = &library.tokens;
    let paths = item.children.iter().filter_map(|&id| library.items[id].import.as_ref());
    let unused: Vec<&Token> =
        paths.filter_map(|path| path.segments.last()).filter(|last| is_unused(last)).collect();
    if unused.len() == item.children.len() {
        return vec![Cut::new(vec![item.span.clone()], Symptom::Never)];
    }
    let entry = |last: &Token<'a>| {
        let k = tokens.partition_point(|token| token.start < last.start);
        let start = (item.keyword..k).rfind(|&at| matches!(tokens[at].text, "{" | ","))? + 1;
        let end = (k..item.body).find(|&at| matches!(tokens[at].text, "}" | ","))?;
        let runs = vec![with_comma(tokens, start..end)];
        Some(Cut::new(runs, Symptom::Words(vec![last.text])))
    };
    unused.into_iter().filter_map(entry).collect()
}
