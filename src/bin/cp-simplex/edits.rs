//! Collects changes to a text, and then makes them all at once.

use crate::scan::{Token, scan};
use std::ops::Range;

/// Insertions, and replacements of whole tokens. None adds or removes a line.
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

/// Rewrites the library's code by one pass after another. Each sees the result of the last.
pub fn rewrite(code: &str, passes: &[fn(&[Token], &mut Edits)]) -> String {
    let mut code = code.to_string();
    for pass in passes {
        let mut edits = Edits::default();
        pass(&scan(&code).expect("the library compiles"), &mut edits);
        code = edits.apply(&code);
    }
    code
}
