//! Makes code smaller by changing only what lies between its tokens, and makes it ASCII.

use crate::scan::{Token, scan};
use crate::syntax::{KEYWORDS, text_at};

/// Each is smaller, and harder to read, than the one before.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Layout {
    /// As in the source.
    Full,
    /// Indented by two spaces.
    Narrow,
    /// Without comments.
    Bare,
    /// Without indentation and blank lines.
    Flush,
    /// With only the white space that separates tokens.
    Packed,
}

/// Those to try before the smallest.
pub const LAYOUTS: [Layout; 4] = [Layout::Full, Layout::Narrow, Layout::Bare, Layout::Flush];

/// A packed line ends at the first needed space past this many bytes.
const PACKED_WIDTH: usize = 160;

/// No line ends after one of these, so that a search for a declaration still finds it.
const DECLARING: [&str; 6] = ["enum", "fn", "mod", "pub", "struct", "trait"];

/// Two characters that would be read as one token, or would start a comment, without a space.
const JOINING: &str = ":: -> => == != <= >= && || << >> <- += -= *= /= %= ^= &= |= .. .= // /* ##";

/// Signs that comments use, each followed by its spelling in ASCII.
const SIGNS: &str =
    "≤<= ≥>= ≠!= ≈~ −- –- —- ±+- ×x ·. ∞inf →-> …... ᵀ^T ⁻^- ¹1 ²^2 ³^3 Σsum τtau ⌊floor( ⌋)";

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
        let is_kept = |line: &str| {
            let is_doc = ["///", "//!"].iter().any(|start| line.trim_start().starts_with(start));
            self < Self::Bare && !is_doc
        };
        let mut text = if is_kept(first) { format!("{first}\n") } else { "\n".to_string() };
        for line in middle {
            if line.is_empty() && self < Self::Flush && !text.ends_with("\n\n") {
                text.push('\n');
            } else if !line.is_empty() && is_kept(line) {
                text += &format!("{}\n", self.indent(line));
            }
        }
        text + self.indent(indentation)
    }

    fn indent(self, line: &str) -> &str {
        let spaces = line.len() - line.trim_start_matches(' ').len();
        match self {
            Self::Full => line,
            Self::Narrow | Self::Bare => &line[spaces / 2..],
            Self::Flush | Self::Packed => &line[spaces..],
        }
    }
}

fn pack(tokens: &[Token]) -> String {
    let mut text = String::new();
    let mut line_start = 0;
    for (k, token) in tokens.iter().enumerate() {
        let next = tokens.get(k + 1);
        if !is_idle_comma(tokens, k) {
            text += &escape(token.text);
        }
        if next.map_or(false, |next| needs_space(token, next)) {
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
fn is_idle_comma(tokens: &[Token], k: usize) -> bool {
    match (tokens[k].text, text_at(tokens, k + 1)) {
        (",", "}" | "]") => true,
        (",", ")") => {
            let name = &tokens[k - tokens[k + 1].reach];
            name.is_word() && !KEYWORDS.contains(&name.text)
        }
        _ => false,
    }
}

fn needs_space(left: &Token, right: &Token) -> bool {
    let is_wordlike = |c: char| c.is_alphanumeric() || "_\"'".contains(c);
    let last = left.text.chars().next_back().unwrap_or(' ');
    let first = right.text.chars().next().unwrap_or(' ');
    // `1. as` would become a field, and `else #[…]` a prefixed literal.
    let words_join = (is_wordlike(last) || last == '.') && (is_wordlike(first) || first == '#');
    let is_pair = |pair: &str| pair.starts_with(last) && pair.ends_with(first);
    !right.gap.is_empty() && (words_join || JOINING.split(' ').any(is_pair))
}

fn escape(text: &str) -> String {
    let spell = |c: char| if c.is_ascii() { c.to_string() } else { c.escape_unicode().to_string() };
    text.chars().map(spell).collect()
}

fn transliterate(comment: &str) -> String {
    if comment.is_ascii() {
        return comment.into();
    }
    let spelling = |c: char| SIGNS.split(' ').find_map(|sign| sign.strip_prefix(c));
    comment.chars().map(|c| spelling(c).map_or(c.to_string(), String::from)).collect()
}
