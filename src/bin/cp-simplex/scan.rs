//! Splits Rust source into tokens. It knows just enough to tell code from comments and literals.

/// A word, `::`, one other character, or a whole literal or lifetime.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Token<'a> {
    pub text: &'a str,
    pub start: usize,
}

impl<'a> Token<'a> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    /// The text, without the `r#` of a raw identifier.
    pub fn name(&self) -> &'a str {
        self.text.trim_start_matches("r#")
    }

    pub fn is_word(&self) -> bool {
        !self.text.is_empty() && self.text.trim_start_matches("r#").chars().all(in_word)
    }
}

fn in_word(c: char) -> bool {
    c == '_' || c.is_alphanumeric() || !c.is_ascii() && !c.is_whitespace()
}

/// The line, from 1, on which a byte lies.
pub fn line_of(source: &[u8], at: usize) -> usize {
    1 + source[..at].iter().filter(|&&byte| byte == b'\n').count()
}

/// The tokens of `source`, without its comments.
pub fn scan(source: &str) -> Result<Vec<Token<'_>>, String> {
    let shebang = source.strip_prefix("#!").filter(|rest| !rest.trim_start().starts_with('['));
    let (mut tokens, mut start) =
        (vec![], shebang.map_or(0, |_| source.find('\n').unwrap_or(source.len())));
    while let Some(first) = source[start..].chars().next() {
        let rest = &source[start..];
        let comment = rest.starts_with("//") || rest.starts_with("/*");
        let length = if comment { comment_length(rest) } else { token_length(rest, first) }
            .ok_or_else(|| {
                let what = if comment { "comment" } else { "literal" };
                format!("line {}: this {what} never ends", line_of(source.as_bytes(), start))
            })?;
        if !comment && !first.is_whitespace() {
            tokens.push(Token { text: &rest[..length], start });
        }
        start += length;
    }
    Ok(tokens)
}

fn comment_length(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return text.find('\n').or(Some(text.len()));
    }
    let (mut depth, mut at) = (1, 2);
    while depth > 0 {
        (depth, at) = match text.as_bytes().get(at..at + 2)? {
            b"/*" => (depth + 1, at + 2),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}

fn token_length(text: &str, first: char) -> Option<usize> {
    let word =
        |from: usize| text[from..].find(|c| !in_word(c)).map_or(text.len(), |length| from + length);
    match first {
        '"' => quoted_length(text),
        // 'a' and '\n' are characters, and 'a is a lifetime.
        '\'' if text[1..].starts_with('\\') || text.chars().nth(2) == Some('\'') => {
            quoted_length(text)
        }
        '\'' => Some(word(1)),
        ':' if text.starts_with("::") => Some(2),
        _ if in_word(first) => {
            let end = word(0);
            let hashes = text[end..].bytes().take_while(|&byte| byte == b'#').count();
            if matches!(&text[..end], "r" | "br" | "cr") && text[end + hashes..].starts_with('"') {
                let (body, close) = (end + hashes + 1, format!("\"{}", "#".repeat(hashes)));
                return Some(body + text[body..].find(&close)? + close.len());
            }
            Some(if &text[..end] == "r" && hashes == 1 { word(2) } else { end })
        }
        _ => Some(first.len_utf8()),
    }
}

fn quoted_length(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 1);
    while *bytes.get(at)? != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}
