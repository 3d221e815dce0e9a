//! Times a piece of work and measures its memory, as the rise in the peak resident set (on Linux).
//!
//! The work runs in a new process, so that memory freed by earlier work cannot hide it.

use std::process::{self, Command};
use std::{env, fs};

const CHILD: &str = "MEASURED_WORK";

/// Prints one line for `work`, which returns its pivots. A child runs `section` again, and does
/// only this work.
pub fn report(section: &str, name: &str, work: impl FnMut() -> usize) {
    match env::var(CHILD) {
        Ok(wanted) if wanted == name => {
            eprintln!("{name:32} {}", measure(work));
            process::exit(0);
        }
        Ok(_) => {}
        Err(_) => {
            let mut child = Command::new(env::current_exe().unwrap());
            let output = child.args(["--bench", section]).env(CHILD, name).output().unwrap();
            print!("{}", String::from_utf8_lossy(&output.stderr));
        }
    }
}

fn measure(mut work: impl FnMut() -> usize) -> String {
    // Writing 5 resets the peak to the present size.
    let before = fs::write("/proc/self/clear_refs", "5").ok().and(peak_megabytes());
    let mut after_first_run = None;
    let (ms, pivots) = crate::time(|| {
        let pivots = work();
        after_first_run = after_first_run.or_else(peak_megabytes);
        pivots
    });
    let each = ms * 1e3 / pivots as f64;
    let rise = after_first_run.zip(before).map_or(f64::NAN, |(after, before)| after - before);
    format!("{ms:9.1} ms {pivots:6} pivots {each:8.1} µs each {rise:7.1} MB")
}

fn peak_megabytes() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let (_, rest) = status.split_once("VmHWM:")?;
    let kilobytes: f64 = rest.split_whitespace().next()?.parse().ok()?;
    Some(kilobytes / 1024.0)
}
