//! Makes pastes from the library's source.
//!
//! Doc comments are dropped, other comments stay, and `mod name;` is replaced by that file. A line that
//! ends in `// part: NAME` belongs to an optional part, and stays only when that part is wanted.

use crate::sources::source;

pub struct Module {
    pub name: &'static str,
    needs: &'static [&'static str],
    usage: &'static str,
}

pub const MODULES: [Module; 8] = [
	Module {
		name: "simplex",
		needs: &[],
		usage: "simplex::maximize(&a, &b, &c) maximises c.x with a x <= b, x >= 0, and checks the answer.
It gives Ok(Optimum { value, x, y }), or Err(NoOptimum::{Infeasible, Unbounded, Uncertain}).
A pivot costs O(rows * columns). To change a problem and solve again, use simplex::Simplex.",
	},
	Module {
		name: "wide",
		needs: &["simplex"],
		usage: "simplex::maximize(&a, &b, &c) maximises c.x with a x <= b, x >= 0. With wide::Wide it has 31 digits.
Make one with Wide::from(i64 or f64) or parse, and print it with {:.N}.",
	},
	Module {
		name: "exact",
		needs: &["simplex"],
		usage: "exact::maximize(&a, &b, &c) maximises c.x with a x <= b, x >= 0, for integers or exact::Ratio.
It gives Ok(Optimum { value, x, y }) in ratios, or Err(simplex::NoOptimum::{Infeasible, Unbounded}).",
	},
	Module {
		name: "model",
		needs: &[],
		usage: "let mut m = model::Model::new(); let x = m.var(0.0..); m.constrain(2.0 * x, ..=6.0); m.maximize(x);
A solution s has s.value, s[x] and s.dual(constraint).",
	},
	Module {
		name: "branch",
		needs: &["model"],
		usage: "branch::Search::new(&m).integer([x, y]).solve() gives best.value and best[x].",
	},
	Module {
		name: "sparse",
		needs: &["model"],
		usage: "sparse::solve(&m) solves a model in memory that grows with its nonzeros.",
	},
	Module { name: "auto", needs: &["simplex", "model", "sparse"], usage: "auto::solve(&m) picks the solver." },
	Module { name: "textbook", needs: &["simplex"], usage: "Lets a simplex::Dictionary print with {}." },
];

pub fn unknown(name: &str) -> String {
    let names: Vec<_> = MODULES.iter().map(|module| module.name).collect();
    format!("unknown module `{name}`; the modules are {}", names.join(", "))
}

/// One paste for these modules. `sparse` alone brings the model without the dense solver and the LP format.
pub fn snippet(names: &[&str]) -> Result<String, String> {
    if let Some(name) = names.iter().find(|&&name| MODULES.iter().all(|module| module.name != name))
    {
        return Err(unknown(name));
    }
    let dense = names.iter().any(|name| ["simplex", "model", "branch"].contains(name));
    let body = modules(names, if dense { &["dense", "format"] } else { &[] });
    Ok(format!("// cp-simplex {} (CC0-1.0)\n{body}", env!("CARGO_PKG_VERSION")))
}

/// These modules and all that they need, each once.
pub fn modules(names: &[&str], parts: &[&str]) -> String {
    let mut wanted = names.to_vec();
    for module in &MODULES {
        wanted.extend(module.needs.iter().filter(|_| names.contains(&module.name)));
    }
    let dense = wanted.contains(&"model") && parts.contains(&"dense");
    wanted.extend(dense.then_some("simplex"));
    let texts = MODULES.iter().filter(|module| wanted.contains(&module.name)).map(|module| {
        let usage =
            module.usage.lines().filter(|_| module.name != "simplex" || names.contains(&"simplex"));
        let mut text: String = usage.map(|line| format!("// {line}\n")).collect();
        if module.name == "model" && dense {
            text += "// m.solve() gives one.\n";
        }
        text += &format!("#[allow(dead_code, unused_imports)]\npub mod {} {{\n", module.name);
        inline(module.name, parts, &mut text);
        text + "}\n"
    });
    texts.collect::<Vec<_>>().join("\n")
}

fn inline(path: &str, parts: &[&str], text: &mut String) {
    for line in source(path).lines() {
        let (line, part) =
            line.split_once(" // part: ").map_or((line, None), |(line, part)| (line, Some(part)));
        let code = line.trim_start();
        if ["///", "//!", "#[path"].iter().any(|start| code.starts_with(start))
            || part.iter().any(|part| !parts.contains(part))
        {
            continue;
        }
        match code
            .trim_start_matches("pub ")
            .strip_prefix("mod ")
            .and_then(|rest| rest.strip_suffix(';'))
        {
            Some(child) => {
                text.extend([code.trim_end_matches(';'), " {\n"]);
                inline(&format!("{path}/{child}"), parts, text);
                *text += "}\n";
            }
            None if !code.is_empty() => text.extend([line, "\n"]),
            None if text.ends_with("{\n") || text.ends_with("\n\n") => {}
            None => text.push('\n'),
        }
    }
}
