//! The library's files, carried inside the command.

macro_rules! embed {
	($($path:literal)*) => { &[$(($path, include_str!(concat!("../../", $path, ".rs")))),*] };
}

const SOURCES: &[(&str, &str)] = embed!(
    "dictionary" "given" "given/cpu" "given/row"
    "proof" "proof/doubt" "proof/edge" "proof/reading" "proof/refine" "proof/side" "proof/sum" "proof/vertex"
    "simplex" "wide" "textbook" "branch" "branch/tree" "model" "model/dense" "model/expr" "model/lp_format"
    "exact" "exact/confirm" "exact/integer" "exact/limbs" "exact/operators" "exact/ratio" "exact/repair"
    "exact/guess" "exact/solve" "exact/table"
    "sparse" "sparse/breakpoints" "sparse/dual" "sparse/engine" "sparse/factors"
    "sparse/factors/afresh" "sparse/factors/bump" "sparse/factors/elimination"
    "sparse/factors/eta_file" "sparse/factors/inverse" "sparse/factors/lu" "sparse/factors/nucleus"
    "sparse/factors/permuted" "sparse/factors/reid" "sparse/factors/sweep" "sparse/lists"
    "sparse/matrix" "sparse/method" "sparse/options" "sparse/primal" "sparse/ranking"
    "sparse/tableau" "sparse/tolerance" "sparse/vertex"
    "model/handle" "model/shorthand" "model/total"
    "branch/budget" "branch/choice" "branch/combination" "branch/concave" "branch/cuts"
    "branch/cuts/cover" "branch/cuts/rounding" "branch/cuts/separator" "branch/dive" "branch/explore"
    "branch/incumbent" "branch/lattice" "branch/lp" "branch/neighbourhood" "branch/normalize"
    "branch/numbers" "branch/open" "branch/presolve" "branch/program" "branch/propagate"
    "branch/relaxation" "branch/workspace"
);

/// The text of `src/PATH.rs`.
pub fn source(path: &str) -> &'static str {
    let file = SOURCES.iter().find(|file| file.0 == path);
    file.unwrap_or_else(|| panic!("src/{path}.rs is missing from the list in sources.rs")).1
}
