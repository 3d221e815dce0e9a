//! A user's program, and questions about its items and attributes.

use crate::paths::{Path, paths};
use crate::scan::{Token, line_of, scan};
use crate::syntax::{find, outermost, skip, stands_at, text_at};
use std::ops::Range;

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
        let paths = paths(&tokens);
        Ok(Self { source, tokens, paths })
    }

    /// A message about the line on which `token` stands.
    pub fn fault(&self, token: &Token, text: &str) -> String {
        format!("line {}: {text}", line_of(self.source.as_bytes(), token.start))
    }

    pub fn declares_module(&self, name: &str) -> bool {
        !find(&self.tokens, &["mod", name]).is_empty()
    }

    /// The tokens of each `#[…]`, or of each `#![…]`, by the given `opening`.
    pub fn attributes(&self, opening: &[&str]) -> Vec<Range<usize>> {
        let starts = find(&self.tokens, opening).into_iter();
        starts.map(|k| k..skip(&self.tokens, k + opening.len() - 1)).collect()
    }

    /// The `#![…]` that open the file.
    pub fn crate_attributes(&self) -> Vec<Range<usize>> {
        let mut opening: Vec<Range<usize>> = vec![];
        for attribute in self.attributes(&["#", "!", "["]) {
            if attribute.start == opening.last().map_or(0, |last| last.end) {
                opening.push(attribute);
            }
        }
        opening
    }

    /// Where the item with this keyword starts, its visibility included.
    pub fn item_start(&self, keyword: usize) -> usize {
        let visibilities = find(&self.tokens, &["pub"]).into_iter();
        let end = |k: usize| match text_at(&self.tokens, k + 1) {
            "(" => skip(&self.tokens, k + 1),
            _ => k + 1,
        };
        visibilities.rev().find(|&k| end(k) == keyword).unwrap_or(keyword)
    }

    /// The attribute `#[name…]` of the item with this keyword.
    pub fn attribute_of(&self, keyword: usize, name: &str) -> Option<Range<usize>> {
        let mut start = self.item_start(keyword);
        for attribute in self.attributes(&["#", "["]).into_iter().rev() {
            if attribute.end == start {
                if text_at(&self.tokens, attribute.start + 2) == name {
                    return Some(attribute);
                }
                start = attribute.start;
            }
        }
        None
    }

    /// Whether token `k` lies under an attribute that holds `pattern`.
    pub fn is_under(&self, k: usize, pattern: &[&str]) -> bool {
        let tokens = &self.tokens;
        let governs = |attribute: &Range<usize>| {
            let is_inner = tokens[attribute.start + 1].text == "!";
            let ends = if is_inner { &["}"][..] } else { &["}", "{", ";"] };
            let last = outermost(tokens, attribute.end).find(|&at| ends.contains(&tokens[at].text));
            let end = last.map_or(tokens.len(), |last| skip(tokens, last));
            (attribute.end..end).contains(&k)
        };
        let all = [self.attributes(&["#", "["]), self.attributes(&["#", "!", "["])].concat();
        let mut governing_tokens = all.into_iter().filter(governs).flatten();
        governing_tokens.any(|at| stands_at(tokens, at, pattern))
    }
}
