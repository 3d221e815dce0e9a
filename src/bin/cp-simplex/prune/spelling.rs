//! Proposes shorter spellings of the same code. Each kind has one cut for each function.

use super::cut::{Cut, Symptom, bytes_of};
use crate::library::Library;
use crate::scan::Token;
use crate::syntax::{find, text_at, text_before};
use std::ops::Range;

/// Cuts each semicolon that closes a block, as most such statements have no value.
pub fn semicolons<'a>(library: &Library<'a>) -> Vec<Cut<'a>> {
    for_each_function(library, |body, cut| {
        cut.runs.extend(find_in(&library.tokens, body, &[";", "}"]).map(|k| k..k + 1));
    })
}

/// Writes `zero()` as `0.`, and `2.0` as `2.`.
pub fn numbers<'a>(library: &Library<'a>) -> Vec<Cut<'a>> {
    let tokens = &library.tokens;
    for_each_function(library, |body, cut| {
        for k in find_in(tokens, body, &["zero", "(", ")"]) {
            cut.replacements.push((k, "0.".into()));
            cut.runs.push(k + 1..k + 3);
        }
        let points = find_in(tokens, body, &[".", "0"]).filter(|&k| is_decimal_point(tokens, k));
        cut.runs.extend(points.map(|k| k + 1..k + 2));
    })
}

/// Whether the dot at `k` is that of `2.0`, and not of `pair.0`, `2.0.max(x)` or `2.0..x`.
fn is_decimal_point(tokens: &[Token], k: usize) -> bool {
    let follows_digits = text_before(tokens, k).chars().all(|c| c.is_ascii_digit());
    let is_nested_field = tokens[k - 2].text == ".";
    let dot_follows = text_at(tokens, k + 2) == ".";
    follows_digits && !is_nested_field && !dot_follows
}

/// Lets `fill` make a cut from the tokens of each function's body.
fn for_each_function<'a>(
    library: &Library<'a>,
    fill: impl Fn(&Range<usize>, &mut Cut<'a>),
) -> Vec<Cut<'a>> {
    let tokens = &library.tokens;
    let mut cuts = vec![];
    for function in library.defined_with("fn").filter(|function| !function.has_cfg(tokens)) {
        let mut cut = Cut::new(vec![], Symptom::Place(bytes_of(tokens, &function.span)));
        fill(&(function.body..function.span.end), &mut cut);
        cuts.push(cut);
    }
    cuts
}

fn find_in(tokens: &[Token], run: &Range<usize>, pattern: &[&str]) -> impl Iterator<Item = usize> {
    let start = run.start;
    find(&tokens[run.clone()], pattern).into_iter().map(move |k| start + k)
}
