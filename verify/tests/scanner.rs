//! The bundler's scanner, on seeded mixtures of the tokens that are easy to get wrong.

use crate::for_seeds;
use rand::prelude::*;

#[allow(dead_code)]
#[path = "../../src/bin/cp-simplex/scan.rs"]
mod scan;

fn noise(rng: &mut StdRng, pieces: &[&str]) -> String {
    let common = ["cp_simplex::exact", "é", "'", " ", "r#x"];
    (0..rng.random_range(0..6)).map(|_| *[pieces, &common].concat().choose(rng).unwrap()).collect()
}

fn block_comment(rng: &mut StdRng, depth: usize) -> String {
    let inner = if depth > 0 { block_comment(rng, depth - 1) } else { String::new() };
    format!("/* {} {inner} {} */", noise(rng, &["\"", "\n", "// "]), noise(rng, &["\"", "* "]))
}

fn token(rng: &mut StdRng) -> String {
    let hashes = "#".repeat(rng.random_range(1..4));
    let plain = [
        "'a",
        "'static",
        "'_",
        "'a'",
        "'\\''",
        "'\"'",
        "'\\\\'",
        "'é'",
        "'\\u{27}'",
        "'/'",
        "r#use",
        "r",
        "bar",
        "::",
        "#",
        "名前",
    ];
    match rng.random_range(0..6) {
        0 => format!("\"{}\"", noise(rng, &["\\\"", "\\\\", "//", "/*", "\n"])),
        1 => format!("r\"{}\\\"", noise(rng, &["\\", "/*", "#"])),
        2 => format!(
            "br{hashes}\"{}\"{hashes}",
            noise(rng, &[&format!("\"{} ", &hashes[1..]), "\\", "//"])
        ),
        _ => plain.choose(rng).unwrap().to_string(),
    }
}

#[test]
fn tokens_come_back_whatever_lies_between_them() {
    for_seeds(3000, |rng| {
        let (mut source, mut expected) = (String::new(), vec![]);
        for _ in 0..12 {
            let (text, depth) = (token(rng), rng.random_range(0..3));
            expected.push((source.len(), text.clone()));
            let gaps = [
                " ".into(),
                "\n\t".into(),
                block_comment(rng, depth),
                format!("//{}\n", noise(rng, &["\"", "/*"])),
            ];
            source += &(text + gaps.choose(rng).unwrap());
        }
        let found: Vec<_> = scan::scan(&source)
            .unwrap()
            .iter()
            .map(|token| (token.start, token.text.to_string()))
            .collect();
        assert_eq!(found, expected, "{source}");
        // Any prefix is scanned or refused, and never panics.
        source.char_indices().for_each(|(at, _)| _ = scan::scan(&source[..at]));
    });
}

#[test]
fn lifetimes_beside_character_literals() {
    let texts: Vec<_> =
        scan::scan("f::<'a,'b>('c','d')").unwrap().iter().map(|token| token.text).collect();
    assert_eq!(texts, ["f", "::", "<", "'a", ",", "'b", ">", "(", "'c'", ",", "'d'", ")"]);
}
