//! Benchmarks. `cargo bench` runs every section but `bland`, and `cargo bench -- NAME…` those named.
//!
//! With `LP_DIR` set, the problems that peers are timed on are also written there as LP text.

#![allow(clippy::incompatible_msrv)] // only the library and the command keep to the old compiler

mod bases;
mod cliffs;
mod dense;
mod heap;
mod layers;
mod models;
mod portable;
mod problems;

use cp_simplex::model::Model;
use std::hint::black_box;
use std::path::Path;
use std::time::Instant;
use std::{env, fs};

const SECTIONS: [(&str, fn()); 13] = [
    ("rules", dense::rules),
    ("bland", dense::bland),
    ("paths", dense::paths),
    ("shuffle", dense::shuffle),
    ("tiny", dense::tiny),
    ("exact", layers::exact),
    ("model", layers::model),
    ("warm", layers::warm),
    ("branch", layers::branch),
    ("reid", bases::reid),
    ("large", bases::large),
    ("three", bases::three),
    ("cliffs", cliffs::cliffs),
];

fn main() {
    let names: Vec<_> = env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    let known = SECTIONS.map(|(name, _)| name);
    assert!(names.iter().all(|name| known.contains(&&name[..])), "the sections are {known:?}");
    // `cargo test --benches` runs this too, without the flag.
    if !env::args().any(|arg| arg == "--bench") {
        return;
    }
    for (name, run) in SECTIONS {
        let by_default = names.is_empty() && name != "bland";
        if by_default || names.iter().any(|given| given == name) {
            println!("\n## {name}");
            run();
        }
    }
}

/// The least milliseconds of five runs, or of as many as fit in a second, and the last result.
fn time<T>(mut work: impl FnMut() -> T) -> (f64, T) {
    let first = Instant::now();
    let mut least = f64::MAX;
    let mut runs = 0;
    loop {
        let start = Instant::now();
        let result = black_box(work());
        least = least.min(start.elapsed().as_secs_f64() * 1e3);
        runs += 1;
        if runs == 5 || first.elapsed().as_secs() >= 1 {
            return (least, result);
        }
    }
}

fn export(name: &str, model: &Model) {
    if let Some(folder) = env::var_os("LP_DIR") {
        let file = Path::new(&folder).join(format!("{name}.lp"));
        fs::write(file, model.to_string()).expect("LP_DIR must be a folder");
    }
}
