//! Turns a program that depends on the crate into one file.
//!
//! The library goes at the end, as `crate::cp_bundle::cp_simplex`, and each path that starts at the
//! crate's name gets that prefix. No name that the program binds changes, and no line moves.

use crate::judges::Target;
use crate::library::Library;
use crate::paths::{Path, paths};
use crate::scan::{Token, line_of, scan};
use crate::{needs, render};
use std::collections::{BTreeMap, BTreeSet};

const CRATE: &str = "cp_simplex";
const PREFIX: &str = "crate::cp_bundle::";
const ALLOW: &str =
    "#[allow(warnings, unused, unsafe_code, missing_docs, unreachable_pub, clippy::all)]";

// By start: the end of the text to replace, and what replaces it.
type Edits = BTreeMap<usize, (usize, String)>;

fn name<'a>(token: &Token<'a>) -> &'a str {
    token.text.trim_start_matches("r#")
}

// Where these tokens stand in a row. An empty text matches any token.
fn find<'a>(tokens: &'a [Token], pattern: &'a [&str]) -> impl Iterator<Item = usize> + 'a {
    let matches = move |run: &[Token]| {
        run.iter().zip(pattern).all(|(token, text)| text.is_empty() || name(token) == *text)
    };
    tokens.windows(pattern.len()).enumerate().filter(move |(_, run)| matches(run)).map(|(k, _)| k)
}

pub fn bundle(library: &Library, source: &str, target: Target) -> Result<String, String> {
    let tokens = scan(source)?;
    if tokens.is_empty() {
        return Err("holds no code".into());
    }
    let fault = |token: &Token, text: String| {
        format!("line {}: {text}", line_of(source.as_bytes(), token.start))
    };
    if let Some(k) = find(&tokens, &["mod", "", ";"]).next() {
        return Err(fault(
            &tokens[k],
            format!("module `{}` is in another file; move it into this one", tokens[k + 1].text),
        ));
    }
    let declares = |module: &str| find(&tokens, &["mod", module]).next().is_some();
    let (paths, mut edits) = (paths(&tokens), Edits::new());
    let names = replace_extern_crates(&tokens, &mut edits);
    for path in &paths {
        let root = &path.segments[0];
        if names.contains(name(root)) && !declares(name(root)) {
            edits.insert(path.start, (root.end(), format!("{PREFIX}{CRATE}{}", keep_alias(path))));
        }
    }
    if let Some(path) =
        paths.iter().find(|path| declares("cp_bundle") && name(&path.segments[0]) == CRATE)
    {
        return Err(fault(
            &path.segments[0],
            "this file is already a bundle; bundle the original instead".into(),
        ));
    }
    if edits.is_empty() {
        return Ok(source.to_string());
    }
    for pair in paths.iter().flat_map(|path| path.segments.windows(2)) {
        let known = library.public_modules().contains(&name(&pair[1]));
        if name(&pair[0]) == CRATE && !known && !["*", "$", "self"].contains(&pair[1].text) {
            return Err(fault(&pair[1], crate::paste::unknown(library, pair[1].text)));
        }
    }
    // The library enters CPU-specific code with `unsafe`, and only `deny` can be overruled.
    for k in find(&tokens, &["#", "!", "[", "forbid"]) {
        edits.insert(tokens[k + 3].start, (tokens[k + 3].end(), "deny".into()));
    }
    let (mut program, mut done) = (String::new(), 0);
    for (start, (end, text)) in edits {
        program.extend([&source[done..start], &text]);
        done = end;
    }
    program += &source[done..];
    let modules = render::modules(library, &needs::needs(library, &tokens), "");
    let code =
        format!("#[rustfmt::skip]\n{ALLOW}\nmod cp_bundle {{\npub mod {CRATE} {{{modules}}}\n}}\n");
    let text = target
        .fit(usize::MAX, |layout| format!("{}\n\n{}", program.trim_end(), layout.apply(&code)));
    target.check(&text)?;
    Ok(text)
}

// `use lp;` must still bind `lp` once that has been spelled as the crate's own name.
fn keep_alias(path: &Path) -> String {
    let bare = path.segments.len() == 1 && path.alias.is_none() && name(&path.segments[0]) != CRATE;
    if bare { format!(" as {}", path.segments[0].text) } else { String::new() }
}

// Makes each `extern crate` a `use`. Returns the names by which any module reaches the crate.
fn replace_extern_crates<'a>(tokens: &[Token<'a>], edits: &mut Edits) -> BTreeSet<&'a str> {
    let mut names = BTreeSet::from([CRATE]);
    for k in find(tokens, &["extern", "crate", CRATE, "", ""])
        .chain(find(tokens, &["extern", "crate", CRATE, ";"]))
    {
        if tokens[k + 3].text == "as" {
            names.extend(Some(name(&tokens[k + 4])).filter(|&alias| alias != "_"));
        }
        edits.insert(tokens[k + 1].start, (tokens[k + 2].start, PREFIX.into()));
        let visibility = [&["pub"][..], &["pub", "(", "", ")"]]
            .into_iter()
            .find_map(|words| find(tokens, words).find(|at| at + words.len() == k));
        edits.insert(tokens[k].start, (tokens[k].end(), "use".into()));
        let first = tokens[visibility.unwrap_or(k)];
        let text = if visibility.is_some() { "pub" } else { "use" };
        edits.insert(first.start, (first.end(), format!("#[allow(unused_imports)] {text}")));
        if let Some(at) =
            find(tokens, &["#", "[", "macro_use", "]"]).find(|at| at + 4 == visibility.unwrap_or(k))
        {
            edits.insert(tokens[at].start, (tokens[at + 3].end(), String::new()));
        }
    }
    names
}
