//! The library's files, carried inside the command.

macro_rules! embed {
	($($path:literal)*) => { &[$(($path, include_str!(concat!("../../", $path, ".rs")))),*] };
}

const SOURCES: &[(&str, &str)] = embed!(
    "dictionary" "given" "given/cpu" "given/row"
    "proof" "proof/doubt" "proof/edge" "proof/reading" "proof/number" "proof/system" "proof/side" "proof/sum" "proof/vertex"
    "simplex" "wide" "textbook" "branch" "branch/tree" "model" "model/dense" "model/expr" "model/lp_format"
    "exact" "exact/confirm" "exact/integer" "exact/limbs" "exact/operators" "exact/ratio" "exact/repair"
    "exact/guess" "exact/solve" "exact/table"
    "sparse" "sparse/check" "sparse/driver" "sparse/dual" "sparse/primal" "sparse/problem" "sparse/refine"
    "sparse/state" "sparse/storage" "sparse/options" "sparse/basis" "sparse/basis/bump" "sparse/basis/lu"
    "sparse/basis/markowitz" "sparse/basis/others" "sparse/basis/update"
    "model/handle" "model/shorthand" "model/total"
);

/// The text of `src/PATH.rs`.
pub fn source(path: &str) -> &'static str {
    let file = SOURCES.iter().find(|file| file.0 == path);
    file.unwrap_or_else(|| panic!("src/{path}.rs is missing from the list in sources.rs")).1
}
