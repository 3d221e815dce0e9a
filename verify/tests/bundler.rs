//! The `cp-simplex` command, run as a user would.

mod command;
mod editors;
mod items;
mod judges;
mod names;
mod own_text;
mod stand_in;
mod templates;
mod unprinted;

use crate::programs::{COMMAND, output, run};
use std::process::Command;

/// A call that gives 6, but for its module.
const SOLVE: &str = "maximize(&[[2.0]], &[3.0], &[4.0]).unwrap().value";

fn bundle(source: impl AsRef<[u8]>, flags: &[&str]) -> String {
    output(Command::new(COMMAND).args(["bundle", "-"]).args(flags), source)
}

/// The library's public modules that a bundle or a paste offers.
fn modules(text: &str) -> Vec<&'static str> {
    let all = ["auto", "branch", "dictionary", "exact", "model", "simplex", "sparse", "wide"];
    let text = text.replace(char::is_whitespace, "");
    all.into_iter().filter(|name| text.contains(&format!("pubmod{name}{{"))).collect()
}

#[track_caller]
fn assert_refuses(args: &[&str], input: impl AsRef<[u8]>, message: &str) {
    let done = run(Command::new(COMMAND).args(args), input);
    let said = String::from_utf8(done.stderr).unwrap();
    assert!(!done.status.success() && done.stdout.is_empty(), "it was not refused");
    assert!(said.contains(message), "it said {said:?}");
}
