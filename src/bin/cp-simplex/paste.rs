//! The pastes: whole modules, to go below a program that does not depend on the crate.

use crate::items::{File, Id, top};
use crate::judges::Target;
use crate::layout::{Layout, as_written};
use crate::library::{Library, PROVENANCE};
use crate::{merge, punctuation, shake, variants};
use std::collections::BTreeSet;

const ATTRIBUTES: &str = "#[rustfmt::skip]\n#[allow(unused, clippy::all)]\n";

/// A paragraph for each paste: its name and the other modules that it offers, and then its usage.
const PASTES: &str = r#"dictionary
dictionary::maximize(&a, &b, &c) maximises c.x with a x <= b, x >= 0, and checks the answer.
It gives Ok(Optimum { value, x, y }), or Err(NoOptimum::{Infeasible, Unbounded, Uncertain}).
A swap costs O(rows * columns), and swaps usually number a few times the shorter side.

simplex
simplex::maximize(&a, &b, &c) maximises c.x with a x <= b, x >= 0, and checks the answer.
It gives Ok(Optimum { value, x, y }), or Err(NoOptimum::{Infeasible, Unbounded, Uncertain}).
A pivot costs O(rows * columns). To change a problem and solve again, use simplex::Simplex.

wide simplex
wide::Wide is a float of 31 digits: Wide::from(i64 or f64) or parse makes one, {:.N} prints it.
simplex::maximize(&a, &b, &c) takes it, and maximises c.x with a x <= b, x >= 0.
A pivot costs O(rows * columns) operations, each of about twenty on f64.

exact simplex model
exact::maximize(&a, &b, &c) maximises c.x with a x <= b, x >= 0, for integers or exact::Ratio.
It gives Ok(Optimum { value, x, y }) in ratios. exact::solve(&m) does so for a model::Model.
It costs a solve in floats, then up to O(min(rows, columns)^3) operations on big integers.

model simplex
let mut m = model::Model::new(); let x = m.var(0.0..); m.constrain(2.0 * x, ..=6.0);
m.maximize(x); let s = m.solve().unwrap(); gives s.value, s[x] and s.dual(constraint).
A pivot costs O(constraints * variables).

branch simplex model
let mut m = model::Model::new(); let x = m.integer(0.0..); m.constrain(2.0 * x, ..=7.0);
m.maximize(x); let best = branch::Search::new(&m).solve().unwrap(); gives best.value, best[x].
The time is exponential in the number of integer variables at worst.

sparse model
let mut m = model::Model::new(); let x = m.var(0.0..); m.constrain(2.0 * x, ..=6.0);
m.maximize(x); let s = sparse::solve(&m).unwrap(); gives s.value, s[x] and s.dual(constraint).
Memory and the time of a pivot grow with the nonzeros of the model and of its basis factors.

auto model
let mut m = model::Model::new(); let x = m.var(0.0..); m.constrain(2.0 * x, ..=6.0);
m.maximize(x); let s = auto::solve(&m).unwrap(); gives s.value, s[x] and s.dual(constraint).
It picks the dense or the sparse solver, whichever suits the model.

textbook simplex
textbook lets a dictionary print: let mut d = simplex::Dictionary::new(&a, &b, &c);
while d.step(simplex::Rule::Bland) == simplex::Step::Swapped { println!("{}", d); }
A step and a print each cost O(rows * columns)."#;

/// One paste that has each of these once.
pub fn snippet(library: &Library, names: &[&str], target: Target) -> Result<String, String> {
    if let Some(name) = names.iter().find(|name| !library.public_modules.contains(name)) {
        return Err(library.unknown_module(name));
    }
    let mut header = PROVENANCE.to_string();
    let mut pastes = vec![];
    for (first_line, usage) in PASTES.split("\n\n").filter_map(|paste| paste.split_once('\n')) {
        let modules: Vec<File> = first_line.split(' ').collect();
        if names.contains(&modules[0]) {
            header.extend(usage.lines().map(|line| format!("// {line}\n")));
            pastes.push(modules);
        }
    }
    let modules = pastes.concat();
    let kept = shake::for_modules(library, &modules, left_out(library, &pastes));
    // Only the paste `dictionary` is meant to be read.
    let loosest = if modules == ["dictionary"] { Layout::Full } else { Layout::Packed };
    let text = target.fit(loosest, |layout| match layout {
        Layout::Full => whole_dictionary(),
        _ => {
            let code = merge::modules(library, &kept, layout, ATTRIBUTES);
            header.clone() + &layout.apply(&punctuation::trim(&variants::import(&code)))
        }
    });
    let advice = "`cp-simplex bundle` keeps only what your program uses";
    target.check_size(&text).map_err(|fault| format!("{fault}; {advice}"))?;
    Ok(text)
}

/// The source as it is written. Its own front comment gives the usage.
fn whole_dictionary() -> String {
    let body = as_written(include_str!("../../dictionary.rs"));
    format!("{PROVENANCE}{ATTRIBUTES}pub mod dictionary {{\n{body}}}\n")
}

/// The optional parts that these pastes, each given by its modules, all do without.
fn left_out(library: &Library, pastes: &[Vec<File>]) -> BTreeSet<Id> {
    // These would otherwise follow the types that they print into every paste.
    let mut files = vec!["textbook", "wide"];
    files.retain(|file| !pastes.iter().any(|modules| modules.contains(file)));
    // The paste `sparse` takes `model` only to state a problem; any other takes all of it.
    if !pastes.iter().any(|modules| modules.contains(&"model") && modules[0] != "sparse") {
        files.extend(["model/dense", "model/lp_format"]);
    }
    let is_listed = |file| files.contains(&file) || files.contains(&top(file));
    let in_files = (0..library.items.len()).filter(|&id| is_listed(library.items[id].file));
    let options = ["Basis", "Pricing", "Revised"].map(|name| library.resolve("sparse", &[name]));
    in_files.chain(options.into_iter().flatten()).collect()
}
