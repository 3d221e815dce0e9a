//! An editor's snippet expands to the paste.

use super::modules;
use crate::programs::{COMMAND, output};
use std::process::Command;

fn snippet(format: &str) -> String {
    let args = ["snippet", "exact", "model", "exact", "--format", format];
    output(Command::new(COMMAND).args(args), "")
}

/// Undoes one layer of backslashes, and asserts that no special character stood without one.
fn unescape(text: &str, special: &[char]) -> String {
    let mut chars = text.chars();
    let mut plain = String::new();
    while let Some(c) = chars.next() {
        assert!(!special.contains(&c), "a bare {c}");
        plain.push(if c == '\\' { chars.next().unwrap() } else { c });
    }
    plain
}

#[test]
fn the_sample_holds_what_must_be_escaped_and_no_tab() {
    let plain = snippet("plain");
    assert_eq!(modules(&plain), ["dictionary", "exact", "model", "simplex"]);
    assert!(['$', '\\', '"'].iter().all(|&c| plain.contains(c)));
    assert!(!plain.contains('\t'));
}

#[test]
fn ultisnips() {
    let text = snippet("ultisnips");
    let (head, body) = text.split_once('\n').unwrap();
    assert!(head.ends_with("\" bt"));
    assert_eq!(unescape(body.strip_suffix("endsnippet\n").unwrap(), &['$', '`']), snippet("plain"));
}

#[test]
fn vscode() {
    let text = snippet("vscode");
    let strings = text.lines().filter_map(|line| line.strip_prefix("      \""));
    let lines = strings.map(|rest| rest.trim_end_matches(',').strip_suffix('"').unwrap());
    let expanded: String =
        lines.map(|line| unescape(&unescape(line, &['"']), &['$']) + "\n").collect();
    assert_eq!(expanded, snippet("plain"));
}
