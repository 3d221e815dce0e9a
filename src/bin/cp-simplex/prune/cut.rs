//! Tokens that may go, and how to tell from an error that they must stay.

use crate::compiler::Diagnostic;
use crate::edits::Edits;
use crate::library::Library;
use crate::scan::Token;
use crate::syntax::text_at;
use std::ops::Range;

/// Runs of tokens that go or stay together.
pub struct Cut<'a> {
    pub runs: Vec<Range<usize>>,
    pub symptom: Symptom<'a>,
    /// Tokens that give way to a new text. Where that is longer, no `Symptom::Place` holds.
    pub replacements: Vec<(usize, String)>,
}

/// What an error looks like if the cut caused it.
pub enum Symptom<'a> {
    /// It has all these words, in any case.
    Words(Vec<&'a str>),
    /// It lies in these bytes.
    Place(Range<usize>),
    /// The cut is never taken back.
    Never,
}

impl<'a> Cut<'a> {
    pub fn new(runs: Vec<Range<usize>>, symptom: Symptom<'a>) -> Self {
        Self { runs, symptom, replacements: vec![] }
    }

    fn is_named_in(&self, error: &Diagnostic) -> bool {
        let says = |word: &&str| error.words.iter().any(|said| said.eq_ignore_ascii_case(word));
        matches!(&self.symptom, Symptom::Words(words) if words.iter().all(says))
    }

    fn is_at(&self, error: &Diagnostic) -> bool {
        let mut starts = error.spans.iter().map(|span| span.start);
        matches!(&self.symptom, Symptom::Place(bytes) if starts.any(|at| bytes.contains(&at)))
    }
}

/// Takes back the cuts that the errors name. For an error that names none, its place tells.
pub fn take_back(cuts: &mut Vec<Cut>, errors: &[Diagnostic]) {
    let names_a_cut = |error: &&Diagnostic| cuts.iter().any(|cut| cut.is_named_in(error));
    let (naming, others): (Vec<_>, Vec<_>) = errors.iter().partition(names_a_cut);
    cuts.retain(|cut| !naming.iter().any(|error| cut.is_named_in(error)));
    cuts.retain(|cut| !others.iter().any(|error| cut.is_at(error)));
}

/// The library's text after the cuts. What goes leaves spaces, so that the rest keeps its place.
pub fn make(library: &Library, cuts: &[Cut]) -> String {
    let mut text = library.text.to_string();
    for run in cuts.iter().flat_map(|cut| &cut.runs) {
        let bytes = bytes_of(&library.tokens, run);
        text.replace_range(bytes.clone(), &" ".repeat(bytes.len()));
    }
    let mut edits = Edits::default();
    for (k, replacement) in cuts.iter().flat_map(|cut| &cut.replacements) {
        let token = &library.tokens[*k];
        edits.replace(token, &format!("{replacement:width$}", width = token.text.len()));
    }
    edits.apply(&text)
}

pub fn bytes_of(tokens: &[Token], run: &Range<usize>) -> Range<usize> {
    tokens[run.start].start..tokens[run.end - 1].end()
}

/// An entry of a list, with the comma after it if there is one.
pub fn with_comma(tokens: &[Token], entry: Range<usize>) -> Range<usize> {
    entry.start..entry.end + usize::from(text_at(tokens, entry.end) == ",")
}
