//! Wraps a paste as an editor's snippet.

/// A whole `.code-snippets` file.
pub fn vscode(trigger: &str, paste: &str) -> String {
    let json_string = |line: &str| format!("      \"{}\"", escape(line, &['\\', '"']));
    let lines: Vec<_> = escape(paste, &['\\', '$']).lines().map(json_string).collect();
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
