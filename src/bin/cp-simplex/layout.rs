//! Makes the library's code smaller by dropping what the compiler does not need, and makes it ASCII.

use crate::scan::{Token, in_word, scan};
use crate::syntax::{KEYWORDS, opener, stands_at, text_at};

/// Each is smaller, and harder to read, than the one before.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Layout {
    /// As in the source.
    Full,
    /// Indented by tabs.
    Narrow,
    /// Without comments.
    Bare,
    /// Without indentation and blank lines.
    Flush,
    /// With only the white space that separates tokens, and no needless comma or zero.
    Packed,
}

/// Those to try before the smallest.
pub const LAYOUTS: [Layout; 4] = [Layout::Full, Layout::Narrow, Layout::Bare, Layout::Flush];

/// A packed line ends at the first needed space past this many bytes. A line break may cost two.
const PACKED_WIDTH: usize = 500;

/// No line ends after one of these, so that a search for a declaration still finds it.
const DECLARING: [&str; 6] = ["enum", "fn", "mod", "pub", "struct", "trait"];

/// Two characters that would be read as one token, or would start a comment, without a space.
const JOINING: &str =
    ":: -> => == != <= >= && || << >> <- += -= *= /= %= ^= &= |= .. .= // /* ## #\"";

/// Signs that comments use, each followed by its spelling in ASCII.
const SIGNS: &str = "≤<= ≥>= ≠!= ≈~ −- –- —- ±+- ×x ·. ∞inf →-> …... ᵀ^T ⁻^- ¹1 ²^2 ³^3 \
    Σsum εeps τtau ⌊floor( ⌋) ‖||";

impl Layout {
    pub fn apply(self, code: &str) -> String {
        let tokens = scan(code).expect("the library compiles");
        if self == Self::Packed {
            return pack(&tokens);
        }
        let pieces = tokens.iter().map(|token| self.gap(token.gap) + token.text);
        escape(pieces.collect::<String>().trim_start()) + "\n"
    }

    /// Rewrites the white space and comments between two tokens. Doc comments always go.
    fn gap(self, gap: &str) -> String {
        let gap = transliterate(gap).replace('\r', "");
        let lines: Vec<&str> = gap.split('\n').collect();
        let (first, middle, indentation) = match lines[..] {
            [first, ref middle @ .., last] => (first, middle, last),
            _ => return gap,
        };
        let is_kept = |line: &str| self < Self::Bare && doc_text(line).is_none();
        let mut text = if is_kept(first) { format!("{first}\n") } else { "\n".to_string() };
        for line in middle {
            if line.is_empty() && self < Self::Flush && !text.ends_with("\n\n") {
                text.push('\n');
            } else if !line.is_empty() && is_kept(line) {
                text += &format!("{}\n", self.indent(line));
            }
        }
        text + &self.indent(indentation)
    }

    fn indent(self, line: &str) -> String {
        let spaces = line.len() - line.trim_start_matches(' ').len();
        match self {
            Self::Full => line.to_string(),
            Self::Narrow | Self::Bare => "\t".repeat(spaces / 4) + &line[spaces..],
            Self::Flush | Self::Packed => line[spaces..].to_string(),
        }
    }
}

/// A file of the library with every comment but its doc examples, indented by tabs.
pub fn as_written(source: &str) -> String {
    let mut source = without_examples(source);
    // These matter only to other modules and crates.
    for idle in ["pub(crate) ", "#[non_exhaustive]\n", "    #[inline]\n", "#[inline]\n"] {
        source = source.replace(idle, "");
    }
    let tokens = scan(&source).expect("the library compiles");
    let narrow = |gap: &str| {
        let mut lines = Vec::from_iter(transliterate(gap).split('\n').map(String::from));
        for line in &mut lines[1..] {
            *line = Layout::Narrow.indent(line);
        }
        lines.join("\n")
    };
    let text = String::from_iter(tokens.iter().map(|token| narrow(token.gap) + token.text));
    let last_gap = &source[tokens.last().map_or(0, Token::end)..];
    escape(&(text + &narrow(last_gap)))
}

/// Drops each fenced block of Rust from the doc comments, with the blank comment line before it.
fn without_examples(source: &str) -> String {
    let mut kept: Vec<&str> = vec![];
    let mut lines = source.lines();
    while let Some(line) = lines.next() {
        match doc_text(line).and_then(|text| text.strip_prefix("```")) {
            None => kept.push(line),
            Some(language) => {
                let length = lines.clone().take_while(|line| doc_text(line) != Some("```")).count();
                let block = Vec::from_iter(lines.by_ref().take(length + 1));
                if language == "text" {
                    kept.push(line);
                    kept.extend(block);
                } else if kept.last().and_then(|line| doc_text(line)) == Some("") {
                    kept.pop();
                }
            }
        }
    }
    kept.join("\n") + "\n"
}

/// What the line says, if it is a doc comment.
fn doc_text(line: &str) -> Option<&str> {
    ["///", "//!"].iter().find_map(|start| line.trim_start().strip_prefix(start)).map(str::trim)
}

fn pack(tokens: &[Token]) -> String {
    let mut text = String::new();
    let mut line_start = 0;
    for (k, token) in tokens.iter().enumerate() {
        let next = tokens.get(k + 1);
        if !is_trailing_comma(tokens, k) && !is_zero_fraction(tokens, k) {
            text += &escape(token.text);
        }
        // The compiler splits the `>=` of `let x: Vec<_>= y` by itself.
        let ends_type = stands_at(tokens, k, &[">", "="]);
        if next.map_or(false, |next| needs_space(token, next)) && !ends_type {
            if text.len() - line_start < PACKED_WIDTH || DECLARING.contains(&token.text) {
                text.push(' ');
            } else {
                text.push('\n');
                line_start = text.len();
            }
        }
    }
    text + "\n"
}

/// Whether token `k` is a comma that closes a list. That of `(x,)` makes a tuple.
fn is_trailing_comma(tokens: &[Token], k: usize) -> bool {
    match (tokens[k].text, text_at(tokens, k + 1)) {
        (",", "}" | "]") => true,
        (",", ")") if stands_at(tokens, k + 2, &["-", ">"]) => true,
        (",", ")") => {
            let open = opener(tokens, k + 1);
            let name = &tokens[open - 1];
            name.is_word() && !KEYWORDS.contains(&name.text)
        }
        _ => false,
    }
}

/// Whether token `k` is the last digit of a float such as `1.0`, which `1.` spells as well.
fn is_zero_fraction(tokens: &[Token], k: usize) -> bool {
    let is_number = |token: &Token| token.text.bytes().all(|byte| byte.is_ascii_digit());
    // With another dot on either side, it may be a field or be followed by one.
    k >= 3
        && stands_at(tokens, k - 1, &[".", "0"])
        && is_number(&tokens[k - 2])
        && tokens[k - 3].text != "."
        && text_at(tokens, k + 1) != "."
}

/// Whether the two tokens would be read otherwise if nothing stood between them.
pub fn needs_space(left: &Token, right: &Token) -> bool {
    let is_wordlike = |c: char| in_word(c) || c == '"' || c == '\'';
    let last = left.text.chars().next_back().unwrap_or(' ');
    let first = right.text.chars().next().unwrap_or(' ');
    // `1. as` would become a field, and `else #[…]` a prefixed literal.
    let words_join = (is_wordlike(last) || last == '.') && (is_wordlike(first) || first == '#');
    // `pair.0 .1` would hold a float.
    let number_grows = left.text.starts_with(|c: char| c.is_ascii_digit()) && first == '.';
    let is_pair = |pair: &str| pair.starts_with(last) && pair.ends_with(first);
    !right.gap.is_empty() && (words_join || number_grows || JOINING.split(' ').any(is_pair))
}

fn escape(text: &str) -> String {
    let spell = |c: char| if c.is_ascii() { c.to_string() } else { c.escape_unicode().to_string() };
    text.chars().map(spell).collect()
}

fn ascii_spelling(c: char) -> Option<&'static str> {
    if c.is_ascii() { None } else { SIGNS.split(' ').find_map(|sign| sign.strip_prefix(c)) }
}

/// A longer spelling takes its room from the next run of spaces, so that a matrix stays aligned.
fn transliterate(comment: &str) -> String {
    let mut text = String::new();
    let mut excess = 0;
    for c in comment.chars() {
        if let Some(spelling) = ascii_spelling(c) {
            text += spelling;
            excess += spelling.len() - 1;
        } else if c == ' ' && excess > 0 && text.ends_with(' ') {
            excess -= 1;
        } else {
            text.push(c);
            if c == '\n' {
                excess = 0;
            }
        }
    }
    text
}
