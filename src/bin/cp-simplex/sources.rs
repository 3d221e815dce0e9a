//! The library's files, carried inside the command.

macro_rules! embed {
    ($($path:literal,)*) => { &[$(($path, include_str!(concat!("../../", $path, ".rs")))),*] };
}

/// Each file of `src/` outside `bin/`, with its text.
pub const SOURCES: &[(&str, &str)] = embed![
    "branch",
    "branch/tree",
    "dictionary",
    "exact",
    "exact/confirm",
    "exact/integer",
    "exact/limbs",
    "exact/operators",
    "exact/ratio",
    "exact/repair",
    "given",
    "given/cpu",
    "given/row",
    "lib",
    "model",
    "model/dense",
    "model/expr",
    "model/handle",
    "model/lp_format",
    "model/shorthand",
    "model/total",
    "simplex",
    "sparse",
    "sparse/basis",
    "sparse/basis/bump",
    "sparse/basis/lu",
    "sparse/basis/markowitz",
    "sparse/basis/others",
    "sparse/basis/update",
    "sparse/check",
    "sparse/driver",
    "sparse/dual",
    "sparse/options",
    "sparse/primal",
    "sparse/problem",
    "sparse/refine",
    "sparse/state",
    "sparse/storage",
    "textbook",
    "wide",
];
