//! Builds and runs programs.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::sync::Once;
use std::{env, fs, thread};

pub const COMMAND: &str = env!("CARGO_BIN_EXE_cp-simplex");

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// A path in the build folder. It builds the examples, which a filtered `cargo test` does not.
pub fn built(path: &str) -> PathBuf {
    static BUILD: Once = Once::new();
    BUILD.call_once(|| {
        let profile = if cfg!(debug_assertions) { "dev" } else { "release" };
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--examples", "--profile", profile]).current_dir(project(""));
        output(&mut cargo, "");
    });
    Path::new(COMMAND).with_file_name(path)
}

pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Output {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    let input = input.as_ref().to_vec();
    // A child may fill its output pipe before it has read all of its input.
    thread::spawn(move || pipe.write_all(&input));
    child.wait_with_output().unwrap()
}

/// What a command that must succeed prints.
pub fn output(command: &mut Command, input: impl AsRef<[u8]>) -> String {
    let done = run(command, input);
    assert!(done.status.success(), "{command:?}: {}", String::from_utf8_lossy(&done.stderr));
    String::from_utf8(done.stdout).unwrap()
}

pub fn example(name: &str, input: &str) -> String {
    output(&mut Command::new(built("examples").join(name)), input)
}

/// Compiles with bare `rustc`, which may not warn, and returns the command that runs the result.
pub fn compile(name: &str, source: &str, flags: &[&str]) -> Command {
    let file = scratch(&format!("{name}.rs"));
    let program = scratch(&format!("{name}{}", env::consts::EXE_SUFFIX));
    fs::write(&file, source).unwrap();
    let mut rustc = Command::new(env::var_os("PASTE_RUSTC").unwrap_or("rustc".into()));
    output(rustc.args(["-D", "warnings"]).args(flags).arg(&file).arg("-o").arg(&program), "");
    Command::new(program)
}
