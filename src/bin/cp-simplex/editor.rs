//! Wraps a paste as an editor's snippet.

// Puts a backslash before each special character.
fn escape(text: &str, special: &[char]) -> String {
    text.chars().flat_map(|c| special.contains(&c).then_some('\\').into_iter().chain([c])).collect()
}

/// A whole `.code-snippets` file.
pub fn vscode(trigger: &str, paste: &str) -> String {
    let json =
        |line: &str| format!("      \"{}\"", escape(line, &['\\', '"']).replace('\t', "\\t"));
    let body: Vec<_> = escape(paste, &['\\', '$']).lines().map(json).collect();
    let head = format!(
        "  \"cp-simplex: {trigger}\": {{\n    \"scope\": \"rust\",\n    \"prefix\": \"{trigger}\","
    );
    format!("{{\n{head}\n    \"body\": [\n{}\n    ]\n  }}\n}}\n", body.join(",\n"))
}

/// One entry for `rust.snippets`.
pub fn ultisnips(trigger: &str, paste: &str) -> String {
    format!(
        "snippet {trigger} \"cp-simplex: {trigger}\" b\n{}endsnippet\n",
        escape(paste, &['\\', '$', '`'])
    )
}
