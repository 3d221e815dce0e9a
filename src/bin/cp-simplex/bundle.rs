//! Turns a program that depends on the crate into one file.
//!
//! The library goes at the end, as `crate::cp_bundle::cp_simplex`, so no line of the program moves.

use crate::edits::Edits;
use crate::judges::Target;
use crate::layout::Layout;
use crate::library::{Library, PROVENANCE};
use crate::program::Program;
use crate::redirect::Crate;
use crate::scan::scan;
use crate::syntax::{bare_macro_calls, defined_macros, find, may_be_defined};
use crate::{lints, merge, proconio, shake};
use std::collections::BTreeSet;

const CRATE: &str = "cp_simplex";

pub fn bundle(library: &Library, source: &str, target: Target) -> Result<String, String> {
    let program = Program::new(source)?;
    check_is_one_file(&program)?;
    let mut edits = Edits::default();

    let solver = Crate::new(&program, CRATE);
    let unknown = solver.members().find(|name| !library.public_modules.contains(&name.name()));
    program.refuse(unknown, &library.unknown("%"))?;
    solver.redirect(&mut edits);

    let reader = Crate::new(&program, proconio::NAME);
    let mut stand_in = String::new();
    if reader.is_used() && target.lacks_proconio() {
        proconio::redirect(&program, &reader, &mut edits)?;
        stand_in = proconio::module(&program);
    }

    check_is_no_bundle(&program, &edits)?;
    if edits.is_empty() {
        target.check(source).map_err(|fault| format!("{fault}, with nothing added to it"))?;
        return Ok(source.to_string());
    }
    check_has_prelude(&program)?;
    let allow = lints::overrule(&program, &mut edits);
    let edited = edits.apply(source);
    let own = edited.trim_end();

    let kept = shake::for_program(library, &program);
    let own_macros = defined_macros(&program.tokens);
    let head = |layout: Layout| format!("{own}\n\n{PROVENANCE}{}", layout.apply(&allow));
    let module = |layout: Layout| {
        let mut crates = stand_in.clone();
        if solver.is_used() {
            let modules = merge::modules(library, &kept, layout, "");
            crates += &format!("#[rustfmt::skip]\npub mod {CRATE} {{\n{modules}}}\n");
        }
        let crates = protect_macros(&crates, &own_macros);
        layout.apply(&format!("mod cp_bundle {{\n{crates}}}\n"))
    };
    let text = target.fit(Layout::Full, |layout| head(layout) + &module(layout));
    target.check(&text).map_err(|fault| format!("{fault}. {}", advice(own, &text)))?;
    Ok(text)
}

fn advice(own: &str, bundle: &str) -> String {
    format!(
        "Your own text is {} bytes, and the compacted library {}. Remove comments and unused code, \
         or call a smaller solver; `dictionary` is the smallest",
        own.len(),
        bundle.len() - own.len()
    )
}

/// A module under a `cfg` is taken to be one that the judge never compiles.
fn check_is_one_file(program: &Program) -> Result<(), String> {
    let declarations = find(&program.tokens, &["mod", "", ";"]);
    let is_conditional = program.conditional_tokens();
    let name =
        declarations.into_iter().find(|&k| !is_conditional[k]).map(|k| &program.tokens[k + 1]);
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
fn protect_macros(code: &str, theirs: &BTreeSet<&str>) -> String {
    let tokens = scan(code).expect("the library compiles");
    let ours = defined_macros(&tokens);
    let mut edits = Edits::default();
    for call in bare_macro_calls(&tokens) {
        if may_be_defined(call.text, theirs) && !ours.contains(call.text) {
            edits.insert(call.start, "::std::");
        }
    }
    edits.apply(code)
}
