//! Wraps a paste as an editor's snippet.

/// A whole `.code-snippets` file.
pub fn vscode(trigger: &str, paste: &str) -> String {
    let element = |line: &str| format!("      {}", json_string(line));
    let lines: Vec<_> = escape(paste, &['\\', '$']).lines().map(element).collect();
    let body = lines.join(",\n");
    format!(
        r#"{{
  "cp-simplex: {trigger}": {{
    "scope": "rust",
    "prefix": "{trigger}",
    "body": [
{body}
    ]
  }}
}}
"#
    )
}

/// One entry for `rust.snippets`. Its options: only at the start of a line, and never expand tabs.
pub fn ultisnips(trigger: &str, paste: &str) -> String {
    let body = escape(paste, &['\\', '$', '`']);
    format!("snippet {trigger} \"cp-simplex: {trigger}\" bt\n{body}endsnippet\n")
}

/// A tab is the only control character within a line of a paste.
fn json_string(line: &str) -> String {
    format!("\"{}\"", escape(line, &['\\', '"']).replace('\t', "\\t"))
}

/// Puts a backslash before each special character.
fn escape(text: &str, special: &[char]) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        if special.contains(&c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}
