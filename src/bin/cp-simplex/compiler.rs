//! Asks the user's `rustc` what names alone cannot tell.

use std::io::{self, Write};
use std::process::{self, Command, Stdio};
use std::{env, fs};

/// Whether the program type-checks. Without a compiler the answer is no.
pub fn accepts(program: &str) -> bool {
    let folder = env::temp_dir().join(format!("cp-simplex-{}", process::id()));
    if fs::create_dir(&folder).is_err() {
        return false;
    }
    let check = || -> io::Result<bool> {
        let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
        rustc.args(["-", "--edition=2021", "-O", "--emit=metadata", "--out-dir"]).arg(&folder);
        let mut child =
            rustc.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
        let written =
            child.stdin.take().map_or(Ok(()), |mut pipe| pipe.write_all(program.as_bytes()));
        Ok(child.wait()?.success() && written.is_ok())
    };
    let is_accepted = check().unwrap_or(false);
    // A leftover temporary folder is no reason to fail.
    let _ = fs::remove_dir_all(&folder);
    is_accepted
}
