//! Splits Rust source into tokens. It knows just enough to tell code from comments and literals.

/// The deepest nesting of brackets.
const MAX_DEPTH: usize = 256;

pub const NOT_UTF8: &str = "not UTF-8; save the file as UTF-8";

/// A word, `::`, one other character, or a whole literal or lifetime.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Token<'a> {
    pub text: &'a str,
    pub start: usize,
    /// The white space and comments before it.
    pub gap: &'a str,
    /// For a bracket, how many tokens away its partner is.
    pub to_partner: usize,
}

impl<'a> Token<'a> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    /// The text, without the `r#` of a raw identifier.
    pub fn name(&self) -> &'a str {
        self.text.strip_prefix("r#").unwrap_or(self.text)
    }

    pub fn is_word(&self) -> bool {
        self.name().chars().all(in_word)
    }
}

pub fn in_word(c: char) -> bool {
    c == '_' || c.is_alphanumeric() || !c.is_ascii() && !c.is_whitespace()
}

/// A message about the line on which a byte lies.
pub fn at_line(source: impl AsRef<[u8]>, at: usize, message: &str) -> String {
    let line = 1 + source.as_ref()[..at].iter().filter(|&&byte| byte == b'\n').count();
    format!("line {line}: {message}")
}

/// The tokens of `source`, without its comments.
pub fn scan(source: &str) -> Result<Vec<Token<'_>>, String> {
    let mut tokens = vec![];
    let mut start = shebang_length(source);
    while let Some(first) = source[start..].chars().next() {
        let rest = &source[start..];
        let never_ends = |what| at_line(source, start, &format!("this {what} never ends"));
        if rest.starts_with("//") || rest.starts_with("/*") {
            start += comment_length(rest).ok_or_else(|| never_ends("comment"))?;
            continue;
        }
        // No code holds this character, but UTF-16 has one beside each of ASCII's.
        if first == '\0' {
            return Err(at_line(source, start, NOT_UTF8));
        }
        let length = token_length(rest, first).ok_or_else(|| never_ends("literal"))?;
        if !first.is_whitespace() {
            let gap = &source[tokens.last().map_or(0, Token::end)..start];
            tokens.push(Token { text: &rest[..length], start, gap, to_partner: 0 });
        }
        start += length;
    }
    pair_brackets(source, &mut tokens)?;
    Ok(tokens)
}

fn pair_brackets(source: &str, tokens: &mut [Token]) -> Result<(), String> {
    let unpaired =
        |one: Token| at_line(source, one.start, &format!("`{}` has no partner", one.text));
    let mut open: Vec<usize> = vec![];
    for k in 0..tokens.len() {
        let token = tokens[k];
        if matches!(token.text, "(" | "[" | "{") {
            open.push(k);
        } else if matches!(token.text, ")" | "]" | "}") {
            let fits = |&at: &usize| {
                matches!((tokens[at].text, token.text), ("(", ")") | ("[", "]") | ("{", "}"))
            };
            let partner = open.pop().filter(fits).ok_or_else(|| unpaired(token))?;
            tokens[partner].to_partner = k - partner;
            tokens[k].to_partner = k - partner;
        }
        if open.len() > MAX_DEPTH {
            let message = format!("the nesting exceeds the limit of {MAX_DEPTH} brackets");
            return Err(at_line(source, token.start, &message));
        }
    }
    open.pop().map_or(Ok(()), |k| Err(unpaired(tokens[k])))
}

/// `#!` opens a line for the shell, unless it opens an attribute.
fn shebang_length(source: &str) -> usize {
    match source.strip_prefix("#!") {
        Some(rest) if !rest.trim_start().starts_with('[') => line_length(source),
        _ => 0,
    }
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

fn comment_length(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(line_length(text));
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
    let word_end =
        |from: usize| text[from..].find(|c| !in_word(c)).map_or(text.len(), |length| from + length);
    match first {
        '"' => quoted_length(text),
        // 'a' and '\n' are characters, and 'a is a lifetime.
        '\'' if text[1..].starts_with('\\') || text.chars().nth(2) == Some('\'') => {
            quoted_length(text)
        }
        '\'' => Some(word_end(1)),
        ':' if text.starts_with("::") => Some(2),
        _ if in_word(first) => {
            let end = word_end(0);
            let hashes = text[end..].bytes().take_while(|&byte| byte == b'#').count();
            if matches!(&text[..end], "r" | "br" | "cr") && text[end + hashes..].starts_with('"') {
                let body = end + hashes + 1;
                let close = format!("\"{}", "#".repeat(hashes));
                return Some(body + text[body..].find(&close)? + close.len());
            }
            let is_raw_identifier = &text[..end] == "r" && hashes == 1;
            Some(if is_raw_identifier { word_end(2) } else { end })
        }
        _ => Some(first.len_utf8()),
    }
}

fn quoted_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let quote = bytes[0];
    let mut at = 1;
    while *bytes.get(at)? != quote {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}
