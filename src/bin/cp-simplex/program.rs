//! A user's program, and questions about its items and attributes.

use crate::paths::{MAX_REPEATED, Path, paths};
use crate::scan::{Token, at_line, scan};
use crate::syntax::{after_attributes, item_end, item_start, outermost, skip, stands_at};

pub struct Program<'a> {
    pub source: &'a str,
    pub tokens: Vec<Token<'a>>,
    pub paths: Vec<Path<'a>>,
}

impl<'a> Program<'a> {
    pub fn new(source: &'a str) -> Result<Self, String> {
        let tokens = scan(source)?;
        if tokens.is_empty() {
            return Err("holds no code".into());
        }
        let message =
            format!("the imports, spelled out, exceed the limit of {MAX_REPEATED} segments");
        let paths = paths(&tokens).map_err(|token| at_line(source, token.start, &message))?;
        Ok(Self { source, tokens, paths })
    }

    /// Fails with the culprit's line, if there is one. `%` in the message stands for its text.
    pub fn refuse(&self, culprit: Option<&Token>, message: &str) -> Result<(), String> {
        culprit.map_or(Ok(()), |token| {
            Err(at_line(self.source, token.start, &message.replace('%', token.text)))
        })
    }

    /// The tokens of the `#![…]` that open the file.
    pub fn crate_attributes(&self) -> &[Token<'a>] {
        &self.tokens[..after_attributes(&self.tokens, 0, &["#", "!"])]
    }

    /// The tokens of the `#[macro_use]` on the item with this keyword.
    pub fn macro_use(&self, keyword: usize) -> Option<&[Token<'a>]> {
        let tokens = &self.tokens;
        let mut attributes = item_start(tokens, keyword)..keyword;
        let start = attributes.find(|&k| stands_at(tokens, k, &["#", "[", "macro_use"]))?;
        Some(&tokens[start..skip(tokens, start + 1)])
    }

    /// Whether a `cfg` attribute may hide each token.
    pub fn conditional_tokens(&self) -> Vec<bool> {
        let tokens = &self.tokens;
        let mut end = 0;
        let is_conditional = |k: usize| {
            if k >= end && stands_at(tokens, k, &["#", "[", "cfg"]) {
                end = item_end(tokens, k);
            } else if k >= end && stands_at(tokens, k, &["#", "!", "[", "cfg"]) {
                end = outermost(tokens, k).find(|&k| tokens[k].text == "}").unwrap_or(tokens.len());
            }
            k < end
        };
        (0..tokens.len()).map(is_conditional).collect()
    }
}
