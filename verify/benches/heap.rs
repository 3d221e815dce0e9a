//! Times a piece of work and measures its memory, as the rise in the peak resident set (on Linux).
//!
//! The work runs in a new process, so that memory freed by earlier work cannot hide it.

use std::process::{self, Command};
use std::{env, fs};

const CHILD: &str = "MEASURED_WORK";

fn peak_megabytes() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    Some(status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse::<f64>().ok()? / 1024.0)
}

/// Prints one line for `work`, which returns its pivots. A child runs `section` again and does only this work.
pub fn report(section: &str, name: &str, mut work: impl FnMut() -> usize) {
    match env::var(CHILD) {
        Ok(wanted) if wanted == name => {
            // Writing 5 resets the peak to the present size.
            let before = fs::write("/proc/self/clear_refs", "5").ok().and(peak_megabytes());
            let mut after = None;
            let (ms, pivots) = crate::time(|| (work(), after = after.or_else(peak_megabytes)).0);
            let (each, rise) =
                (ms * 1e3 / pivots as f64, after.zip(before).map_or(f64::NAN, |p| p.0 - p.1));
            eprintln!("{name:32} {ms:9.1} ms {pivots:6} pivots {each:8.1} µs each {rise:7.1} MB");
            process::exit(0);
        }
        Ok(_) => {}
        Err(_) => {
            let child = Command::new(env::current_exe().unwrap())
                .args(["--bench", section])
                .env(CHILD, name)
                .output();
            print!("{}", String::from_utf8_lossy(&child.unwrap().stderr));
        }
    }
}
