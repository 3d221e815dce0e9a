//! A user's program, and the edits that are waiting to be made to it.

use crate::paths::{Path, paths};
use crate::scan::{Token, line_of, scan};
use crate::syntax::{find, outermost, skip, text_at};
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

    /// Whether token `k` lies in an item under `#[cfg(…)]`, which the judge may never compile.
    pub fn is_conditional(&self, k: usize) -> bool {
        let tokens = &self.tokens;
        let item_end = |start: usize| {
            let last = outermost(tokens, start).find(|&at| matches!(tokens[at].text, "{" | ";"));
            last.map_or(start, |last| skip(tokens, last))
        };
        let conditions = find(tokens, &["#", "[", "cfg", "("]);
        conditions.into_iter().any(|start| (start..item_end(start)).contains(&k))
    }
}

/// Replacements of byte ranges, which do not overlap. None adds or removes a line.
#[derive(Default)]
pub struct Edits {
    list: Vec<(Range<usize>, String)>,
}

impl Edits {
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    pub fn insert(&mut self, at: usize, text: &str) {
        self.list.push((at..at, text.into()));
    }

    pub fn replace(&mut self, token: &Token, text: &str) {
        self.list.push((token.start..token.end(), text.into()));
    }

    pub fn remove(&mut self, tokens: &[Token]) {
        for token in tokens {
            self.replace(token, "");
        }
    }

    /// Of two edits to one token, only the first is made.
    pub fn apply(mut self, source: &str) -> String {
        self.list.sort_by_key(|(range, _)| (range.start, range.end));
        let mut text = String::new();
        let mut done = 0;
        for (range, replacement) in self.list {
            if range.start >= done {
                text += &source[done..range.start];
                text += &replacement;
                done = range.end;
            }
        }
        text + &source[done..]
    }
}
