//! Turns a program that depends on the crate into one file.
//!
//! The library goes at the end, as `crate::cp_bundle::cp_simplex`, so no line of the program moves.

use crate::compact::compact;
use crate::edits::Edits;
use crate::files::tell;
use crate::items::top;
use crate::judges::{Proconio, Target};
use crate::layout::Layout;
use crate::library::{Library, PROVENANCE};
use crate::program::Program;
use crate::redirect::Crate;
use crate::scan::scan;
use crate::shake::Kept;
use crate::syntax::{bare_macro_calls, defined_macros, find, may_be_defined, words};
use crate::{
    lints, merge, only_f64, only_impl, options, proconio, punctuation, shake, unprinted, variants,
};
use std::collections::BTreeSet;

const CRATE: &str = "cp_simplex";

pub fn bundle(library: &Library, source: &str, target: Target) -> Result<String, String> {
    let program = Program::new(source)?;
    check_is_one_file(&program)?;
    let mut edits = Edits::default();

    let solver = Crate::new(&program, CRATE);
    let unknown = solver.members().find(|name| !library.public_modules.contains(&name.name()));
    program.refuse(unknown, &library.unknown_module("%"))?;
    solver.redirect(&mut edits);

    let reader = Crate::new(&program, proconio::NAME);
    let mut stand_in = String::new();
    match target.proconio() {
        Proconio::Absent if reader.is_used() => {
            proconio::redirect(&program, &reader, &mut edits)?;
            stand_in = proconio::module(&program);
        }
        Proconio::Old if reader.is_used() => proconio::check_suits_old_version(&program, &reader)?,
        _ => {}
    }

    check_is_no_bundle(&program, &edits)?;
    if edits.is_empty() {
        return join(source, "", target);
    }
    check_has_prelude(&program)?;
    let allow = lints::overrule(&program, &mut edits);
    let edited = edits.apply(source);
    let own = edited.trim_end();

    let kept = needed(library, &program);
    let text = target.fit(Layout::Full, |layout| {
        let mut crates = stand_in.clone();
        if solver.is_used() {
            let modules = modules(library, &program, &kept, layout);
            crates += &format!("#[rustfmt::skip]\npub mod {CRATE} {{\n{modules}}}\n");
        }
        let module = format!("mod cp_bundle {{\n{}}}\n", protect_macros(&crates, &program));
        format!("{own}\n\n{PROVENANCE}{}{}", layout.apply(&allow), layout.apply(&module))
    });
    join(own, &text[own.len()..], target)
}

/// Shakes twice, since which impls are unprinted depends on what the program reaches.
fn needed<'a>(library: &'a Library, program: &Program<'a>) -> Kept {
    let mut unwanted = BTreeSet::new();
    // No function hands out a `Wide`, and the solvers need none of what its own module adds.
    if !words(&program.tokens).contains("Wide") {
        let is_in_wide = |&id: &usize| top(library.items[id].file) == "wide";
        unwanted.extend((0..library.items.len()).filter(is_in_wide));
    }
    let reached = shake::for_program(library, program, unwanted.clone());
    unwanted.extend(unprinted::impls(library, program, &reached));
    shake::for_program(library, program, unwanted)
}

/// Only the smallest layout cuts inside the library's items.
fn modules(library: &Library, program: &Program, kept: &Kept, layout: Layout) -> String {
    let mut code = merge::modules(library, kept, layout, "");
    if layout == Layout::Packed {
        code = options::drop_unchosen(&code, program);
        if only_f64::applies(library, program, kept) {
            code = only_f64::specialize(&code);
        }
        code = only_impl::drop_traits(&code);
        code = variants::import(&code);
        code = punctuation::trim(&code);
    }
    code
}

/// The user's text and what is added to it. The text is compacted only if that makes them fit.
fn join(own: &str, added: &str, target: Target) -> Result<String, String> {
    let whole = format!("{own}{added}");
    if target.has_room_for(&whole) {
        return Ok(whole);
    }
    let short = compact(own)?;
    let text = format!("{short}{added}");
    // The whole may pass only with one-byte line breaks, or because no limit is known.
    let is_accepted_whole = target.check_size(&whole).is_ok();
    if is_accepted_whole && !target.has_room_for(&text) {
        return Ok(whole);
    }
    target.check_size(&text).map_err(|fault| format!("{fault}. {}", advice(&short, added)))?;
    tell(&format!(
        "to make room, your own text was compacted from {} to {} bytes: the output lacks its \
         comments and spare white space, and each line keeps its number",
        own.len(),
        short.len()
    ));
    Ok(text)
}

fn advice(own: &str, added: &str) -> String {
    let size = format!("Your own text is {} bytes when compacted", own.len());
    if added.is_empty() {
        return format!("{size}, and nothing was added to it");
    }
    format!(
        "{size}, and the library {}. Remove unused code, or call a smaller solver; `dictionary` is \
         the smallest",
        added.len()
    )
}

/// A module under a `cfg` is taken to be one that the judge never compiles.
fn check_is_one_file(program: &Program) -> Result<(), String> {
    let is_conditional = program.conditional_tokens();
    let mut declarations = find(&program.tokens, &["mod", "", ";"]).into_iter();
    let name = declarations.find(|&k| !is_conditional[k]).map(|k| &program.tokens[k + 1]);
    program.refuse(name, "module `%` is in another file; move it into this one")
}

/// The library would inherit the attribute, and lose `Vec`, `vec!` and the name `std`.
fn check_has_prelude(program: &Program) -> Result<(), String> {
    let ban = program.crate_attributes().iter().find(|token| token.text == "no_implicit_prelude");
    program.refuse(ban, "the bundled code needs the prelude; put `#![%]` on a module of your own")
}

/// A bundle that needs nothing more passes through as it is.
fn check_is_no_bundle(program: &Program, edits: &Edits) -> Result<(), String> {
    let names_the_crate = program.paths.iter().any(|path| path.segments[0].name() == CRATE);
    let module = find(&program.tokens, &["mod", "cp_bundle"]).pop().map(|k| &program.tokens[k]);
    let obstacle = module.filter(|_| names_the_crate || !edits.is_empty());
    program.refuse(obstacle, "this file is already a bundle; bundle the original instead")
}

/// A macro of the program is in scope in all the code below it, and would hide one of `std`.
fn protect_macros(code: &str, program: &Program) -> String {
    let tokens = scan(code).expect("the library compiles");
    let (ours, theirs) = (defined_macros(&tokens), defined_macros(&program.tokens));
    let mut edits = Edits::default();
    for call in bare_macro_calls(&tokens) {
        if may_be_defined(call.text, &theirs) && !ours.contains(call.text) {
            edits.insert(call.start, "::std::");
        }
    }
    edits.apply(code)
}
