//! A user's program, and questions about its items and attributes.

use crate::paths::{MAX_PATHS, Path, paths};
use crate::scan::{MAX_DEPTH, Token, line_of, scan};
use crate::syntax::{after_attributes, find, item_end, item_start, outermost, skip, stands_at};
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
        let program = Self { source, paths: paths(&tokens), tokens };
        if let Some(path) = program.paths.iter().find(|path| path.segments.len() > MAX_DEPTH) {
            let text = format!("this path exceeds the limit of {MAX_DEPTH} segments");
            return Err(program.fault(&path.segments[MAX_DEPTH], &text));
        }
        if let Some(last) = program.paths.get(MAX_PATHS).and_then(|path| path.segments.last()) {
            let text = format!("the program exceeds the limit of {MAX_PATHS} paths and imports");
            return Err(program.fault(last, &text));
        }
        Ok(program)
    }

    /// A message about the line on which `token` stands.
    pub fn fault(&self, token: &Token, text: &str) -> String {
        format!("line {}: {text}", line_of(self.source.as_bytes(), token.start))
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

    /// The tokens that each `cfg` attribute may hide.
    pub fn conditional_parts(&self) -> Vec<Range<usize>> {
        let tokens = &self.tokens;
        let block_end = |k: usize| outermost(tokens, k).find(|&k| tokens[k].text == "}");
        let outer = find(tokens, &["#", "[", "cfg"]).into_iter().map(|k| k..item_end(tokens, k));
        let inner = find(tokens, &["#", "!", "[", "cfg"]).into_iter();
        outer.chain(inner.map(|k| k..block_end(k).unwrap_or(tokens.len()))).collect()
    }
}
