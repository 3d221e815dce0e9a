//! Tokens that may go, and how to tell from an error that they must stay.

use crate::compiler::Diagnostic;
use crate::library::Library;
use crate::scan::Token;
use crate::syntax::text_at;
use std::ops::Range;

/// Runs of tokens that go or stay together.
pub struct Cut<'a> {
    pub runs: Vec<Range<usize>>,
    pub symptom: Symptom<'a>,
}

/// What an error looks like if the cut caused it.
pub enum Symptom<'a> {
    /// It has all these words, in any case.
    Words(Vec<&'a str>),
    /// It lies in these bytes.
    Place(Range<usize>),
    /// The cut is never taken back, since others rest on it.
    None,
}

impl Cut<'_> {
    pub fn may_cause(&self, error: &Diagnostic) -> bool {
        let says = |word: &&str| error.words.iter().any(|said| said.eq_ignore_ascii_case(word));
        match &self.symptom {
            Symptom::Words(words) => words.iter().all(says),
            Symptom::Place(bytes) => error.spans.iter().any(|span| bytes.contains(&span.start)),
            Symptom::None => false,
        }
    }
}

/// The library's text, with spaces for all that is cut.
pub fn blank(library: &Library, cuts: &[Cut]) -> String {
    let mut text = library.text.to_string();
    for run in cuts.iter().flat_map(|cut| &cut.runs) {
        let bytes = bytes_of(&library.tokens, run);
        text.replace_range(bytes.clone(), &" ".repeat(bytes.len()));
    }
    text
}

pub fn bytes_of(tokens: &[Token], run: &Range<usize>) -> Range<usize> {
    tokens[run.start].start..tokens[run.end - 1].end()
}

/// An entry of a list, with the comma after it if there is one.
pub fn with_comma(tokens: &[Token], entry: Range<usize>) -> Range<usize> {
    entry.start..entry.end + usize::from(text_at(tokens, entry.end) == ",")
}
