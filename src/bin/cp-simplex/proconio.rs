//! Moves a program from the crate `proconio` to the stand-in in `stand_in.rs`.
//!
//! A lone file cannot define an attribute, so the crate's two attributes become calls of macros.

use crate::edits::Edits;
use crate::program::Program;
use crate::redirect::Crate;
use crate::scan::{Token, scan};
use crate::syntax::{
    after_attributes, bare_macro_calls, defined_macros, entries, find, item_end, item_start,
    joined, skip, stands_at, text_at, text_before, words,
};
use std::ops::Range;

pub const NAME: &str = "proconio";

const STAND_IN: &str = include_str!("stand_in.rs");

const PATH: &str = "crate::cp_bundle::proconio::";

/// The macros that a program calls.
const MACROS: &str =
    "input input_interactive input_once read_value read_value_interactive read_value_once";

/// A word that contains one of these calls for the full form, which also keeps each `input!` whole
/// while several threads read.
const FULL_FORM: [&str; 7] = [
    "Source",
    "Readable",
    "derive_readable",
    "is_stdin_empty",
    "input_once",
    "value_once",
    "spawn",
];

/// The stand-in as a module, with the parts that the program may need.
pub fn module(program: &Program) -> String {
    let words = words(&program.tokens);
    let is_mentioned = |name: &str| words.iter().any(|word| word.contains(name));
    let form = if FULL_FORM.into_iter().any(is_mentioned) { "full" } else { "plain" };
    let mut is_in_form = true;
    let mut body = String::new();
    for paragraph in STAND_IN.replace("\r\n", "\n").split("\n\n").skip(1) {
        if let Some(forms) = paragraph.trim_start().strip_prefix("// In: ") {
            is_in_form = forms.contains(form);
            continue;
        }
        if !is_in_form {
            continue;
        }
        let condition = paragraph.trim_start().strip_prefix("// Only for: ");
        match condition.and_then(|rest| rest.split_once('\n')) {
            Some((names, _)) if !names.split(' ').any(is_mentioned) => {}
            Some((_, code)) => body += &format!("\n{code}"),
            None => body += &format!("\n{paragraph}"),
        }
    }
    // Under a plain `#[rustfmt::skip]`, no path could lead to the exported macros.
    format!("#[cfg_attr(rustfmt, rustfmt::skip)]\npub mod {NAME} {{{body}\n}}\n")
}

pub fn redirect(program: &Program, proconio: &Crate, edits: &mut Edits) -> Result<(), String> {
    let offered = words(&scan(STAND_IN)?);
    let unknown = proconio.members().find(|name| !offered.contains(name.name()));
    program.refuse(unknown, "this judge has no proconio, and its stand-in has no `%`")?;
    // `#[macro_use]` puts the macros in scope everywhere, which no import can do.
    let is_global = proconio.declarations.iter().any(|&k| program.macro_use(k).is_some());
    let prefix = if is_global { PATH } else { "" };
    for attribute in attribute_uses(program, "fastout", prefix) {
        attribute.buffer_output(program, edits)?;
    }
    for attribute in attribute_uses(program, "derive_readable", prefix) {
        attribute.derive_readable(program, edits)?;
    }
    let own = defined_macros(&program.tokens);
    for call in bare_macro_calls(&program.tokens) {
        if MACROS.split(' ').any(|name| name == call.text) && !own.contains(call.text) {
            edits.insert(call.start, prefix);
        }
    }
    proconio.redirect(edits);
    Ok(())
}

/// Version 0.5.0 lacks two macros. One under a `cfg` is taken to be hidden from the judge.
pub fn check_suits_old_version(program: &Program, proconio: &Crate) -> Result<(), String> {
    let tokens = &program.tokens;
    let own = defined_macros(tokens);
    let calls = bare_macro_calls(tokens).into_iter().filter(|call| !own.contains(call.text));
    let mut uses = Vec::from_iter(proconio.members().copied().chain(calls));
    uses.retain(|name| matches!(name.text, "input_once" | "read_value_once"));
    let is_conditional = program.conditional_tokens();
    let first = (0..tokens.len()).find(|&k| !is_conditional[k] && uses.contains(&tokens[k]));
    let message = "this judge has proconio 0.5.0, which has no `%!`; use the macro without `_once`";
    program.refuse(first.map(|k| &tokens[k]), message)
}

/// A place where the program applies one of the crate's attributes.
struct Attribute {
    /// The `#` of the `#[…]` that holds it.
    start: usize,
    /// The tokens of its path.
    path: Range<usize>,
    /// A `#[cfg(…)]` for each `cfg_attr` around it.
    conditions: String,
    /// The path of the macro that replaces it.
    call: String,
}

/// Each use of the attribute. Where the program gives its bare name, the call starts with `prefix`.
fn attribute_uses(program: &Program, name: &str, prefix: &str) -> Vec<Attribute> {
    let tokens = &program.tokens;
    let imports = program.paths.iter().filter(|path| path.target() == name);
    let names: Vec<&str> = imports.filter_map(|path| path.alias).chain([name]).collect();
    let mut found = vec![];
    for start in find(tokens, &["#", "["]) {
        let mut pending = vec![(start + 2..skip(tokens, start + 1) - 1, String::new())];
        while let Some((path, conditions)) = pending.pop() {
            if stands_at(tokens, path.start, &["cfg_attr", "("]) {
                let entries = entries(tokens, path.start + 1);
                let condition = joined(&tokens[entries[0].clone()]);
                let conditions = format!("{conditions}#[cfg({condition})] ");
                pending.extend(entries[1..].iter().map(|path| (path.clone(), conditions.clone())));
            } else if !path.is_empty() && names.contains(&text_at(tokens, path.end - 1)) {
                let call = match text_before(tokens, path.end - 1) {
                    "::" => format!("{PATH}{name}"),
                    _ if tokens[path.start].text == name => format!("{prefix}{name}"),
                    _ => tokens[path.start].text.to_string(),
                };
                found.push(Attribute { start, path, conditions, call });
            }
        }
    }
    found
}

impl Attribute {
    /// Turns `#[fastout] fn f() { … }` into `fn f() { fastout!({ … }) }`.
    fn buffer_output(&self, program: &Program, edits: &mut Edits) -> Result<(), String> {
        let (tokens, Self { conditions, call, .. }) = (&program.tokens, self);
        let close = item_end(tokens, self.start) - 1;
        let no_body = (tokens[close].text != "}").then_some(&tokens[close]);
        program.refuse(no_body, "the stand-in needs a body in braces after `fastout`")?;
        // The import may stand under the same condition, so only an empty call uses its name.
        let opening = match conditions.as_str() {
            "" => format!("{call}!({{ "),
            _ => format!("{conditions}{call}!(); {PATH}fastout!({conditions}{{ "),
        };
        let open = close - tokens[close].to_partner;
        let first = after_attributes(tokens, open + 1, &["#", "!"]);
        self.replace(tokens, "allow(unused_macros)", edits);
        edits.insert(tokens[first].start, &opening);
        edits.insert(tokens[close].start, "}) ");
        Ok(())
    }

    /// Turns `#[derive_readable] struct S;` into `derive_readable! { struct S; }`.
    fn derive_readable(&self, program: &Program, edits: &mut Edits) -> Result<(), String> {
        let tokens = &program.tokens;
        let conditional = (!self.conditions.is_empty()).then_some(&tokens[self.start]);
        program.refuse(conditional, "the stand-in takes no `derive_readable` under `cfg_attr`")?;
        self.replace(tokens, "allow(dead_code)", edits);
        edits.insert(tokens[item_start(tokens, self.start)].start, &format!("{}! {{ ", self.call));
        edits.insert(tokens[item_end(tokens, self.start) - 1].end(), " }");
        Ok(())
    }

    fn replace(&self, tokens: &[Token], text: &str, edits: &mut Edits) {
        edits.insert(tokens[self.path.start].start, text);
        edits.remove(&tokens[self.path.clone()]);
    }
}
