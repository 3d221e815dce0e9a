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
use crate::{lints, needs, proconio, render};

const CRATE: &str = "cp_simplex";

pub fn bundle(library: &Library, source: &str, target: Target) -> Result<String, String> {
    let program = Program::new(source)?;
    check_is_one_file(&program)?;
    let mut edits = Edits::default();

    let solver = Crate::new(&program, CRATE);
    check_modules(library, &program, &solver)?;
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

    let kept = needs::needs(library, &program);
    let head = |layout: Layout| format!("{own}\n\n{PROVENANCE}{}", layout.apply(&allow));
    let module = |layout: Layout| {
        let mut crates = stand_in.clone();
        if solver.is_used() {
            let modules = render::modules(library, &kept, layout, "");
            crates += &format!("#[rustfmt::skip]\npub mod {CRATE} {{{modules}}}\n");
        }
        let crates = protect_macros(&crates, &program);
        layout.apply(&format!("mod cp_bundle {{\n{crates}}}\n"))
    };
    let text = target.fit(Layout::Full, |layout| head(layout) + &module(layout));
    target.check(&text).map_err(|fault| format!("{fault}. {}", advice(own, &text)))?;
    Ok(text)
}

fn advice(own: &str, bundle: &str) -> String {
    format!(
        "Your own text is {} bytes, and the compacted library {}. Remove comments and unused code, \
         or call less of the library: each solver adds its size, `dictionary` is the smallest, and \
         `auto` holds both `simplex` and `sparse`",
        own.len(),
        bundle.len() - own.len()
    )
}

/// A module under a `cfg` is taken to be one that the judge never compiles.
fn check_is_one_file(program: &Program) -> Result<(), String> {
    let declarations = find(&program.tokens, &["mod", "", ";"]);
    let conditional = program.conditional_parts();
    match declarations.into_iter().find(|k| !conditional.iter().any(|part| part.contains(k))) {
        Some(k) => {
            let name = program.tokens[k + 1];
            let text = format!("module `{}` is in another file; move it into this one", name.text);
            Err(program.fault(&name, &text))
        }
        None => Ok(()),
    }
}

/// The library would inherit the attribute, and lose `Vec`, `vec!` and the name `std`.
fn check_has_prelude(program: &Program) -> Result<(), String> {
    match program.crate_attributes().iter().find(|token| token.text == "no_implicit_prelude") {
        Some(token) => {
            let text = "the bundled code needs the prelude; remove `#![no_implicit_prelude]`, or \
                        put it on a module of your own";
            Err(program.fault(token, text))
        }
        None => Ok(()),
    }
}

fn check_modules(library: &Library, program: &Program, solver: &Crate) -> Result<(), String> {
    let known = [library.public_modules(), vec!["*", "$", "self"]].concat();
    let mut modules = solver.paths.iter().filter_map(|path| path.segments.get(1));
    match modules.find(|module| !known.contains(&module.name())) {
        Some(module) => Err(program.fault(module, &library.unknown(module.text))),
        None => Ok(()),
    }
}

/// A bundle that needs nothing more passes through as it is.
fn check_is_no_bundle(program: &Program, edits: &Edits) -> Result<(), String> {
    let names_the_crate = program.paths.iter().any(|path| path.segments[0].name() == CRATE);
    match find(&program.tokens, &["mod", "cp_bundle"]).first() {
        Some(&k) if names_the_crate || !edits.is_empty() => {
            let text = "this file is already a bundle; bundle the original instead";
            Err(program.fault(&program.tokens[k], text))
        }
        _ => Ok(()),
    }
}

/// A macro of the program is in scope in all the code below it, and would hide one of `std`.
fn protect_macros(code: &str, program: &Program) -> String {
    let tokens = scan(code).expect("the library compiles");
    let theirs = defined_macros(&program.tokens);
    let ours = defined_macros(&tokens);
    let mut edits = Edits::default();
    for call in bare_macro_calls(&tokens) {
        if may_be_defined(call.text, &theirs) && !ours.contains(call.text) {
            edits.insert(call.start, "::std::");
        }
    }
    edits.apply(code)
}
