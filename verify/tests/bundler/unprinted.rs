//! A bundle lacks the printing of errors and models only if its program has no way to print them.

use super::bundle;
use crate::programs::{compile, project};
use std::collections::BTreeMap;
use std::fs;

const IMPORTS: &str = "#[allow(unused_imports)]
    use cp_simplex::{auto, branch::Search, exact, model::{self, Model, Solver}, simplex, sparse};";

/// `ARGS` stands for the arguments of a small problem.
fn program(body: &str) -> String {
    let body = body.replace("ARGS", "&[[2.0]], &[3.0], &[4.0]");
    format!("{IMPORTS} #[allow(warnings)] fn main() {{ {body} }}").replace('\n', " ")
}

fn prints(body: &str, name: &str) -> bool {
    bundle(program(body), &[]).contains(&format!("Display for {name}"))
}

/// Programs that get the same library are compiled together.
fn assert_all_compile(name: &str, bodies: &[&str]) {
    let mut by_library: BTreeMap<String, String> = BTreeMap::new();
    for (k, body) in bodies.iter().enumerate() {
        let bundled = bundle(program(body), &["--compact"]);
        let (own, library) = bundled.split_once('\n').unwrap();
        *by_library.entry(library.into()).or_default() += &format!("mod m{k} {{ {own} }}\n");
    }
    for (library, programs) in by_library {
        let flags = ["--edition=2021", "--crate-type=lib", "--emit=metadata"];
        compile(name, &(programs + &library), &flags);
    }
}

#[test]
fn a_program_that_only_unwraps_gets_no_printing_of_errors() {
    let bodies = [
        "println!(\"{}\", simplex::maximize(ARGS).unwrap().value);",
        "use simplex::maximize; maximize(ARGS).expect(\"none\"); maximize(ARGS).ok();",
        "fn maximize(x: &mut u8) -> Result<(), String> { Err(x.to_string()) }
         if let Err(e) = maximize(&mut 1) { print!(\"{e}\") } simplex::maximize(ARGS).unwrap();",
        "fn solve() {} solve(); let mut m = Model::new(); m.maximize(1.0); m.solve().unwrap();",
        "let mut m = Model::new(); Search::new(&m).solve().map_or(0.0, |best| best.value);",
    ];
    for body in bodies {
        assert!(!prints(body, "No"), "{body}");
    }
    assert_all_compile("unwrapping", &bodies);
}

#[test]
fn every_way_to_an_error_keeps_its_printing() {
    let bodies = [
        "if let Err(e) = simplex::maximize(ARGS) { print!(\"{e}\") }",
        "simplex::maximize(ARGS).unwrap_err().to_string();",
        "|| -> Result<_, Box<dyn std::error::Error>> { Ok(simplex::maximize(ARGS)?) };",
        "let f = simplex::maximize; f(ARGS).unwrap_err().to_string();",
        "use simplex::maximize as f; f(ARGS).unwrap_err().to_string();",
        "use simplex::*; r#maximize(ARGS).unwrap_err().to_string();",
        "use simplex::NoOptimum::*; Uncertain(simplex::maximize(ARGS).unwrap()).to_string();",
        "macro_rules! m { ($f:path) => { $f(ARGS).unwrap_err().to_string() } } m!(simplex::maximize);",
        "macro_rules! m { ($f:ident $args:tt . unwrap()) => { simplex::$f $args.unwrap_err() } }
         m!(maximize(ARGS).unwrap()).to_string();",
        "let mut m = Model::new(); m.solve().unwrap(); m.solve().unwrap_err().to_string();",
        "let mut m = Model::new(); Model::solve(&m).unwrap_err().to_string();",
        "type M = Model; M::solve(&M::new()).unwrap_err().to_string();",
        "macro_rules! m { ($dot:tt) => { Model::new() $dot solve() } } m!(.).unwrap_err().to_string();",
    ];
    assert_all_compile("touching_errors", &bodies);
}

#[test]
fn a_model_that_is_only_solved_gets_no_lp_format() {
    let bodies = [
        "let mut m = Model::new(); let x = m.var(..); m.maximize(x); m.solve().is_ok();",
        "let mut model = model::Model::new(); let _ = Vec::<u8>::new(); sparse::solve(&model);",
        "let mut m = Model::new(); let _ = Box::new(1); Solver::new(m).solve();",
        "let mut m = Model::new(); print!(\"{}\", exact::solve(&m).unwrap().value);",
        "let mut m = Model::new(); print!(\"{}\", auto::solve(&m).unwrap().value);",
    ];
    for body in bodies {
        assert!(!prints(body, "Model"), "{body}");
    }
    assert_all_compile("solving", &bodies);
}

#[test]
fn every_way_to_print_a_model_keeps_the_lp_format() {
    let bodies = [
        "let mut m = Model::new(); print!(\"{}\", m);",
        "let mut m = Model::new(); print!(\"{m}\");",
        "let mut m = Model::new(); m.to_string();",
        "let mut m = Model::new(); m.clone().to_string();",
        "let mut m = Model::new(); m.relaxation().to_string();",
        "let mut m = Model::new(); let other = &m; print!(\"{other}\");",
        "let mut text = Model::new().to_string();",
        "use model::Model as M; let mut m = M::new(); print!(\"{m}\");",
        "fn show(m: &Model) { print!(\"{m}\") }",
        "let m = Default::default(); sparse::solve(&m); print!(\"{}\", m);",
        "let m = Default::default(); type S<'a> = Search<'a>; S::new(&m); print!(\"{}\", m);",
        "let mut m = Model::new(); cp_simplex::sparse::solve(&m); sparse::solve(&m);
         mod sparse { pub fn solve(m: &dyn ToString) {} }",
        "trait Show: ToString + Sized { fn solve(self) {} } impl<T: ToString> Show for T {}
         let mut m = Model::new(); m.solve();",
        "macro_rules! show { ($m:ident $($rest:tt)*) => { $m.to_string() } }
         let mut m = Model::new(); show!(m.solve());",
    ];
    for body in bodies {
        assert!(prints(body, "Model"), "{body}");
    }
    assert_all_compile("printing_models", &bodies[..9]);
}

/// The bundler follows only functions, so nothing else may hand out a model or an error.
#[test]
fn no_trait_converts_a_model_or_an_error() {
    let mut pending = vec![project("src")];
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
            continue;
        }
        for line in fs::read_to_string(&path).unwrap().lines() {
            let is_conversion = line.starts_with("impl") && line.contains(" for ");
            let is_printing = line.contains("Display for ") || line.contains("Error for ");
            if is_conversion && !is_printing || line.starts_with("    type ") {
                let mut words = line.split(|c: char| !c.is_alphanumeric());
                let names = ["Model", "NoOptimum", "NoSolution", "NoBest", "Answer"];
                assert!(!words.any(|word| names.contains(&word)), "{path:?}: {line}");
            }
        }
    }
}
