//! The pastes: whole modules, to go below a program that does not depend on the crate.

use crate::items::{Id, ROOT};
use crate::judges::Target;
use crate::layout::Layout;
use crate::library::{Library, PROVENANCE};
use crate::render;
use crate::shake::Shaker;
use std::collections::BTreeSet;

/// How every paste begins.
pub const SIGNATURE: &str = "// cp-simplex ";

const ATTRIBUTES: &str = "#[rustfmt::skip]\n#[allow(unused, clippy::all)]\n";

struct Paste {
    name: &'static str,
    /// The modules whose whole interface it holds.
    modules: &'static [&'static str],
    /// What it leaves out of them, unless it is combined with a paste that has it.
    without: &'static [&'static str],
    usage: &'static str,
}

const PASTES: &[Paste] = &[
    Paste {
        name: "dictionary",
        modules: &["dictionary"],
        without: &[],
        usage: "\
dictionary::maximize(&a, &b, &c) maximises c.x with a x <= b, x >= 0, and checks the answer.
It gives Ok(Optimum { value, x, y }), or Err(NoOptimum::{Infeasible, Unbounded, Uncertain}).
A swap costs O(rows * columns), and swaps usually number a few times the shorter side.",
    },
    Paste {
        name: "simplex",
        modules: &["simplex"],
        without: &[],
        usage: "\
simplex::maximize(&a, &b, &c) maximises c.x with a x <= b, x >= 0, and checks the answer.
It gives Ok(Optimum { value, x, y }), or Err(NoOptimum::{Infeasible, Unbounded, Uncertain}).
A pivot costs O(rows * columns). To change a problem and solve again, use simplex::Simplex.",
    },
    Paste {
        name: "wide",
        modules: &["simplex", "wide"],
        without: &[],
        usage: "\
wide::Wide is a float of 31 digits: Wide::from(i64 or f64) or parse makes one, {:.N} prints it.
simplex::maximize(&a, &b, &c) takes it, and maximises c.x with a x <= b, x >= 0.
A pivot costs O(rows * columns) operations, each of about twenty on f64.",
    },
    Paste {
        name: "exact",
        modules: &["simplex", "exact", "model"],
        without: &[],
        usage: "\
exact::maximize(&a, &b, &c) maximises c.x with a x <= b, x >= 0, for integers or exact::Ratio.
It gives Ok(Optimum { value, x, y }) in ratios. exact::solve(&m) does so for a model::Model.
It costs a solve in floats, then up to O(min(rows, columns)^3) operations on big integers.",
    },
    Paste {
        name: "model",
        modules: &["simplex", "model"],
        without: &[],
        usage: "\
let mut m = model::Model::new(); let x = m.var(0.0..); m.constrain(2.0 * x, ..=6.0);
m.maximize(x); let s = m.solve().unwrap(); gives s.value, s[x] and s.dual(constraint).
A pivot costs O(constraints * variables).",
    },
    Paste {
        name: "branch",
        modules: &["simplex", "model", "branch"],
        without: &[],
        usage: "\
let mut m = model::Model::new(); let x = m.integer(0.0..); m.constrain(2.0 * x, ..=7.0);
m.maximize(x); let best = branch::Search::new(&m).solve().unwrap(); gives best.value, best[x].
The time is exponential in the number of integer variables at worst.",
    },
    Paste {
        name: "sparse",
        modules: &["model", "sparse"],
        without: &[
            "model::dense",
            "model::lp_format",
            "sparse::Basis",
            "sparse::Pricing",
            "sparse::Revised",
        ],
        usage: "\
let mut m = model::Model::new(); let x = m.var(0.0..); m.constrain(2.0 * x, ..=6.0);
m.maximize(x); let s = sparse::solve(&m).unwrap(); gives s.value, s[x] and s.dual(constraint).
Memory and the time of a pivot grow with the nonzeros of the model and of its basis factors.",
    },
    Paste {
        name: "auto",
        modules: &["model", "auto"],
        without: &[],
        usage: "\
let mut m = model::Model::new(); let x = m.var(0.0..); m.constrain(2.0 * x, ..=6.0);
m.maximize(x); let s = auto::solve(&m).unwrap(); gives s.value, s[x] and s.dual(constraint).
It costs a presolve, and then the dense or the sparse solver, whichever suits the model.",
    },
    Paste {
        name: "textbook",
        modules: &["simplex", "textbook"],
        without: &[],
        usage: "\
textbook lets a dictionary print: let mut d = simplex::Dictionary::new(&a, &b, &c);
while d.step(simplex::Rule::Bland) == simplex::Step::Swapped { println!(\"{}\", d); }
A step and a print each cost O(rows * columns).",
    },
];

/// One paste that has each of these once.
pub fn snippet(library: &Library, names: &[&str], target: Target) -> Result<String, String> {
    if let Some(name) = names.iter().find(|name| !library.public_modules().contains(name)) {
        return Err(library.unknown(name));
    }
    let pastes: Vec<&Paste> = PASTES.iter().filter(|paste| names.contains(&paste.name)).collect();
    let mut header = PROVENANCE.to_string();
    for line in pastes.iter().flat_map(|paste| paste.usage.lines()) {
        header += &format!("// {line}\n");
    }
    let kept = &contents(library, &pastes);
    let is_for_reading = pastes.iter().all(|paste| paste.name == "dictionary");
    let loosest = if is_for_reading { Layout::Narrow } else { Layout::Flat };
    let text = target.fit(loosest, |layout| {
        let code = render::modules(library, kept, layout, ATTRIBUTES);
        header.clone() + &layout.apply(&code)
    });
    let advice = "`cp-simplex bundle` keeps only what your program uses";
    target.check(&text).map_err(|fault| format!("{fault}; {advice}"))?;
    Ok(text)
}

fn contents(library: &Library, pastes: &[&Paste]) -> BTreeSet<Id> {
    let mut shaker = Shaker::new(library);
    // `textbook` would otherwise follow the type that it prints into every paste.
    let optional_parts = pastes.iter().flat_map(|paste| paste.without).chain(&["textbook"]);
    for path in optional_parts {
        let segments: Vec<&str> = path.split("::").collect();
        let has_it =
            |paste: &&Paste| paste.modules.contains(&segments[0]) && !paste.without.contains(path);
        if !pastes.iter().any(has_it) {
            shaker.avoid(&library.resolve(ROOT, &segments));
        }
    }
    for module in pastes.iter().flat_map(|paste| paste.modules) {
        shaker.keep_interface(module);
    }
    shaker.finish()
}
