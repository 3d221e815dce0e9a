//! Moves a program from the crate `proconio` to the stand-in in `stand_in/`, whose files are
//! carried as text.

use crate::edits::Edits;
use crate::program::Program;
use crate::redirect::{Crate, PREFIX};
use crate::scan::Token;
use crate::syntax::{find, inside, outermost, skip, stands_at, text_at, text_before, words};

pub const NAME: &str = "proconio";

const OFFERED: [&str; 9] =
    ["input", "fastout", "marker", "Usize1", "Isize1", "Chars", "Bytes", "self", "*"];

/// The rest of the real crate, as it looks where a glob or `#[macro_use]` has brought it in.
const MISSING: [&[&str]; 8] = [
    &["input_interactive", "!"],
    &["input_once", "!"],
    &["read_value", "!"],
    &["read_value_interactive", "!"],
    &["read_value_once", "!"],
    &["is_stdin_empty", "("],
    &["derive_readable", "]"],
    &["source", "::"],
];

/// The stand-in as a module, with the parts that the program may need.
pub fn module(program: &Program) -> String {
    let words = words(&program.tokens);
    let names_any = |names: &[&str]| names.iter().any(|name| words.contains(name));
    let mut parts = vec![include_str!("stand_in/input.rs")];
    if names_any(&["marker", "Usize1", "Isize1", "Chars", "Bytes"]) {
        parts.push(include_str!("stand_in/marker.rs"));
    }
    if names_any(&["fastout"]) {
        parts.push(include_str!("stand_in/fastout.rs"));
    }
    let is_needed = |line: &&str| match line.trim_start().strip_prefix("marker!(") {
        Some(arguments) => words.iter().any(|word| arguments.split(',').next() == Some(word)),
        None => !line.starts_with("//!"),
    };
    let lines = parts.into_iter().flat_map(str::lines).filter(is_needed);
    let body: String = lines.flat_map(|line| [line, "\n"]).collect();
    // Under a plain `#[rustfmt::skip]`, no path could lead to the exported macros.
    format!("#[cfg_attr(rustfmt, rustfmt::skip)]\npub mod {NAME} {{{body}}}\n")
}

/// Fails if the program uses more of the crate than the stand-in has.
pub fn redirect(program: &Program, proconio: &Crate, edits: &mut Edits) -> Result<(), String> {
    if let Some(token) = missing(program, proconio) {
        let text = format!(
            "this judge has no proconio, and the stand-in has no `{}`; it has `input!` on standard \
             input, `#[fastout]`, `Usize1`, `Isize1`, `Chars` and `Bytes`",
            token.text
        );
        return Err(program.fault(&token, &text));
    }
    replace_fastout(program, edits)?;
    for &k in &proconio.declarations {
        if let Some(attribute) = program.attribute_of(k, "macro_use") {
            let item = outermost(&program.tokens, attribute.end);
            if let Some(end) = item.map(|k| program.tokens[k]).find(|token| token.text == ";") {
                edits.insert(end.end(), &(forwarder("input") + &forwarder("fastout")));
            }
        }
    }
    proconio.redirect(edits);
    Ok(())
}

/// A macro that is in scope in all the code below it, as one from `#[macro_use]` is.
fn forwarder(name: &str) -> String {
    let rule = format!("($($all:tt)*) => {{ {PREFIX}{NAME}::{name}! {{ $($all)* }} }}");
    format!(" #[allow(unused_macros)] macro_rules! {name} {{ {rule} }}")
}

/// The first use of something that the stand-in lacks.
fn missing<'a>(program: &Program<'a>, proconio: &Crate<'a>) -> Option<Token<'a>> {
    let segments = proconio.paths().into_iter().flat_map(|path| &path.segments[1..]);
    let by_path = segments.copied().filter(|segment| !OFFERED.contains(&segment.name()));
    let found = by_path.chain(missing_names(program)).chain(missing_keywords(program));
    let is_in_test = |token: &Token| {
        let k = program.tokens.partition_point(|other| other.start < token.start);
        program.is_under(k, &["[", "cfg", "(", "test", ")"])
    };
    found.filter(|token| !is_in_test(token)).min_by_key(|token| token.start)
}

/// Each use of something in [`MISSING`] that the program does not define itself.
fn missing_names<'a>(program: &Program<'a>) -> Vec<Token<'a>> {
    let tokens = &program.tokens;
    let is_the_programs_own = |name: &str| {
        let definitions = [&["fn", name][..], &["mod", name], &["macro_rules", "!", name]];
        definitions.iter().any(|definition| !find(tokens, definition).is_empty())
    };
    let patterns = MISSING.into_iter().filter(|pattern| !is_the_programs_own(pattern[0]));
    patterns.flat_map(|pattern| find(tokens, pattern)).map(|k| tokens[k]).collect()
}

/// Each keyword in a call of `input!` that only the real macro knows.
fn missing_keywords<'a>(program: &Program<'a>) -> Vec<Token<'a>> {
    let tokens = &program.tokens;
    let calls = names_of(program, "input").into_iter().flat_map(|name| find(tokens, &[name, "!"]));
    let keywords = calls.flat_map(|k| {
        let arguments = inside(tokens, k + 2);
        outermost(arguments, 0).filter(|&at| is_keyword(arguments, at)).map(|at| arguments[at])
    });
    keywords.collect()
}

/// Whether this is the `from` of `input!(from source, …)` or the `with` of `input!(x: with …)`.
fn is_keyword(arguments: &[Token], k: usize) -> bool {
    match arguments[k].text {
        "from" => k == 0 && text_at(arguments, 1) != ":",
        "with" => text_before(arguments, k) == ":",
        _ => false,
    }
}

/// The name, and whatever an import renames it to.
fn names_of<'a>(program: &Program<'a>, name: &'a str) -> Vec<&'a str> {
    let imports = program.paths.iter().filter(|path| path.target() == name);
    imports.filter_map(|path| path.alias).chain([name]).collect()
}

/// Turns `#[fastout] fn f() {…}` into `fn f() { fastout!({…}) }`, since a lone file cannot define
/// an attribute.
fn replace_fastout(program: &Program, edits: &mut Edits) -> Result<(), String> {
    let tokens = &program.tokens;
    let names = names_of(program, "fastout");
    for attribute in program.attributes(&["#", "["]) {
        let name = match attribute.clone().find(|&k| names.contains(&tokens[k].name())) {
            Some(name) => name,
            None => continue,
        };
        let is_plain = name + 2 == attribute.end && tokens[name + 1].text == "]";
        let body = outermost(tokens, attribute.end).find(|&k| stands_at(tokens, k, &["{"]));
        let body = body.filter(|_| is_plain).ok_or_else(|| {
            let text =
                "this judge has no proconio; its stand-in needs a plain `#[fastout]` on a function";
            program.fault(&tokens[name], text)
        })?;
        let call = match text_before(tokens, name) {
            "::" => format!("{PREFIX}{NAME}::fastout"),
            _ => tokens[name].text.to_string(),
        };
        edits.remove(&tokens[attribute]);
        edits.insert(tokens[body].start, &format!("{{ {call}!("));
        edits.insert(tokens[skip(tokens, body) - 1].end(), ") }");
    }
    Ok(())
}
