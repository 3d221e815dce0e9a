//! An editor's snippet expands to the paste.

use super::modules;
use crate::programs::{COMMAND, output};
use std::process::Command;

/// Every paste, and one that is made of several.
const NAMES: [&str; 10] = [
    "auto",
    "branch",
    "dictionary",
    "exact",
    "model",
    "simplex",
    "sparse",
    "textbook",
    "wide",
    "exact model exact",
];

fn snippet(names: &str, format: &str) -> String {
    output(Command::new(COMMAND).args(["snippet", "--format", format]).args(names.split(' ')), "")
}

/// Undoes a snippet's backslashes, and asserts that no special character stood without one.
fn unescape(text: &str, special: &[char]) -> String {
    let mut chars = text.chars();
    let mut plain = String::new();
    while let Some(c) = chars.next() {
        assert!(!special.contains(&c), "a bare {c}");
        plain.push(if c == '\\' { chars.next().unwrap() } else { c });
    }
    plain
}

/// The strings of a JSON text, as strictly as the standard reads them, and the rest with `s` for each.
fn json_strings(text: &str) -> (Vec<String>, String) {
    let mut strings = vec![];
    let mut rest = String::new();
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        match c {
            ' ' | '\n' => {}
            '"' => {
                strings.push(json_string(&mut chars));
                rest.push('s');
            }
            _ => rest.push(c),
        }
    }
    (strings, rest)
}

fn json_string(chars: &mut impl Iterator<Item = char>) -> String {
    let mut string = String::new();
    loop {
        string.push(match chars.next().unwrap() {
            '"' => return string,
            '\\' => match chars.next().unwrap() {
                't' => '\t',
                c @ ('"' | '\\') => c,
                c => panic!("the escape \\{c}"),
            },
            c if c.is_control() => panic!("a bare {c:?}"),
            c => c,
        });
    }
}

#[test]
fn the_pastes_hold_all_that_must_be_escaped() {
    let combined = snippet("exact model exact", "plain");
    assert_eq!(modules(&combined), ["dictionary", "exact", "model", "simplex"]);
    let text = combined + &snippet("dictionary", "plain");
    assert!(['$', '\\', '"', '`', '\t'].iter().all(|&c| text.contains(c)));
}

#[test]
fn ultisnips() {
    for names in NAMES {
        let text = snippet(names, "ultisnips");
        let (head, body) = text.split_once('\n').unwrap();
        assert!(head.ends_with("\" bt"));
        let body = body.strip_suffix("endsnippet\n").unwrap();
        assert_eq!(unescape(body, &['$', '`']), snippet(names, "plain"));
    }
}

#[test]
fn vscode() {
    for names in NAMES {
        let (strings, rest) = json_strings(&snippet(names, "vscode"));
        let (head, lines) = strings.split_at(6);
        assert_eq!(head[1..], ["scope", "rust", "prefix", &names.replace(' ', "_"), "body"]);
        assert_eq!(rest, format!("{{s:{{s:s,s:s,s:[{}]}}}}", vec!["s"; lines.len()].join(",")));
        assert_eq!(unescape(&(lines.join("\n") + "\n"), &['$']), snippet(names, "plain"));
    }
}
