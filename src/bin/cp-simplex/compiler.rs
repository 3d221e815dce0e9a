//! Asks the user's `rustc` what names alone cannot tell.

use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;
use std::process::{self, Command, Output, Stdio};
use std::{env, fs};

/// Allowed dead code counts as live, and so does all that it calls.
const FLAGS: [&str; 6] =
    ["-", "--edition=2021", "-O", "--allow=dead_code", "--emit=metadata", "--error-format=json"];

pub struct Diagnostic {
    /// The lint's name, or the error's number.
    pub code: String,
    /// The bytes that it is about.
    pub spans: Vec<Range<usize>>,
    /// Those of its messages, notes and labels, without the source that it quotes.
    pub words: Vec<String>,
}

pub struct Verdict {
    pub compiles: bool,
    /// The warnings if it compiles, or else the errors.
    pub diagnostics: Vec<Diagnostic>,
}

/// Type-checks the program. It fails if the compiler cannot be run.
pub fn check(program: &str) -> io::Result<Verdict> {
    let folder = env::temp_dir().join(format!("cp-simplex-{}", process::id()));
    fs::create_dir(&folder)?;
    let output = run(program, &folder);
    // A leftover temporary folder is no reason to fail.
    let _ = fs::remove_dir_all(&folder);
    let output = output?;
    let report = String::from_utf8_lossy(&output.stderr);
    let compiles = output.status.success();
    let level = if compiles { "warning" } else { "error" };
    let lines = report.lines().filter(|line| strings(line, "level").next() == Some(level));
    Ok(Verdict { compiles, diagnostics: lines.map(Diagnostic::parse).collect() })
}

fn run(program: &str, folder: &Path) -> io::Result<Output> {
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
    rustc.args(FLAGS).arg("--out-dir").arg(folder);
    let mut child =
        rustc.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped()).spawn()?;
    let written = child.stdin.take().map_or(Ok(()), |mut pipe| pipe.write_all(program.as_bytes()));
    let output = child.wait_with_output();
    written.and(output)
}

impl Diagnostic {
    /// Reads one line of JSON. A misreading does no harm, since every change is checked again.
    fn parse(line: &str) -> Self {
        let texts = strings(line, "message").chain(strings(line, "label"));
        let words = texts.flat_map(|text| text.split(|c: char| c != '_' && !c.is_alphanumeric()));
        let without_notes = line.split("\"children\":").next().unwrap_or(line);
        Self {
            code: strings(line, "code").next().unwrap_or("").into(),
            spans: values(without_notes, "file_name").filter_map(primary_span).collect(),
            words: words.map(String::from).collect(),
        }
    }
}

fn primary_span(json: &str) -> Option<Range<usize>> {
    let value = |key: &str| values(json, key).next()?.split(',').next();
    let bytes = value("byte_start")?.parse().ok()?..value("byte_end")?.parse().ok()?;
    (value("is_primary")? == "true").then_some(bytes)
}

/// The text from each value of this key on. Inside a string, a quote would be escaped.
fn values<'a>(json: &'a str, key: &str) -> impl Iterator<Item = &'a str> {
    let pieces: Vec<&str> = json.split(&format!("\"{key}\":")).skip(1).collect();
    pieces.into_iter()
}

/// The values that are strings, each up to its first quote.
fn strings<'a>(json: &'a str, key: &str) -> impl Iterator<Item = &'a str> {
    values(json, key).filter_map(|value| value.strip_prefix('"')?.split('"').next())
}
