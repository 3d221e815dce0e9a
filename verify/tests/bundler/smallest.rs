//! What the smallest layout cuts out of the library changes no program.

use super::{SOLVE, bundle};
use crate::programs::{compile, output};
use std::env;

const MODEL: &str = "let mut m = model::Model::new(); let x = m.var(0.0..);
    m.constrain(2.0 * x, ..=3.0); m.maximize(4.0 * x);";

/// `ARGS` stands for the arguments of a problem whose value is 6.
fn smallest(body: &str) -> String {
    let body = body.replace("ARGS", "&[[2.0]], &[3.0], &[4.0]");
    let main = format!("#[allow(warnings)] fn main() {{ use cp_simplex::*; {body} }}");
    bundle(main, &["--compact"])
}

fn assert_compiles(name: &str, bundled: &str) {
    compile(name, bundled, &["--edition=2021", "--emit=metadata"]);
}

/// `PASTE_EDITIONS` is as for the pastes.
#[test]
fn every_solver_runs_in_the_oldest_edition_and_a_new_one() {
    let editions = env::var("PASTE_EDITIONS").unwrap_or("2015 2021".into());
    for (model, call) in [
        ("", "dictionary::maximize(ARGS)"),
        ("", "simplex::maximize(ARGS)"),
        ("", "simplex::Simplex::new(ARGS).solve()"),
        (MODEL, "m.solve()"),
        (MODEL, "sparse::solve(&m)"),
        (MODEL, "auto::solve(&m)"),
        (MODEL, "exact::solve(&m)"),
        (MODEL, "branch::Search::new(&m).solve()"),
    ] {
        let bundled = smallest(&format!("{model} print!(\"{{}}\", {call}.unwrap().value);"));
        for edition in editions.split(' ') {
            let mut program = compile("smallest", &bundled, &["--edition", edition]);
            assert_eq!(output(&mut program, ""), "6", "{call}");
        }
    }
}

#[test]
fn a_program_of_f64_gets_no_type_parameter() {
    for body in [
        "let best: simplex::Optimum<f64> = simplex::maximize(ARGS).unwrap();",
        "use simplex::*; let f = maximize; f(ARGS); NoOptimum::Infeasible { y: vec![1u8] };",
        "let mut s: simplex::Simplex = simplex::Simplex::new(ARGS); s.clone().solve();",
        "simplex::Dictionary::new(ARGS).step(simplex::Rule::Dantzig);",
    ] {
        let bundled = smallest(body);
        assert!(!bundled.contains("Float"), "{body}");
        assert_compiles("only_f64", &bundled);
    }
}

#[test]
fn every_way_to_the_type_parameter_keeps_it() {
    for body in [
        "simplex::Simplex::<f64>::new(ARGS);",
        "fn f(_: simplex::Simplex<'static, f64>) {}",
        "use simplex::Simplex as S; S::<f64>::new(ARGS);",
        "macro_rules! m { ($s:ident) => { simplex::$s::<f64>::new(ARGS) } } m!(Simplex);",
        "use simplex::*; maximize(ARGS).unwrap().value.to_f64();",
        "fn f<T: simplex::Float>(c: &[T]) { simplex::maximize(&[c], c, c); }",
        "let c = [dictionary::Wide::from(1)]; simplex::maximize(&[c], &c, &c);",
    ] {
        assert_compiles("generic", &smallest(body));
    }
}

#[test]
fn the_module_wide_comes_only_if_its_type_is_named() {
    assert!(!smallest(&format!("dictionary::{SOLVE};")).contains("FromStr"));
    for path in ["wide::Wide", "dictionary::Wide", "Wide"] {
        let uses = "let mut x: W = \"1\".parse().unwrap(); x += x.abs(); x.to_string();";
        assert_compiles(
            "named_wide",
            &smallest(&format!("use dictionary::*; type W = {path}; {uses}")),
        );
    }
}

#[test]
fn a_rule_comes_only_if_it_can_be_chosen() {
    assert!(!smallest(&format!("dictionary::{SOLVE};")).contains("BestImprovement"));
    let body = "use dictionary::*; maximize_with(ARGS, Rule::BestImprovement, Shuffle::Off);";
    assert_compiles("chosen_rule", &smallest(body));
}

#[test]
fn a_trait_goes_only_if_one_type_implements_it() {
    assert!(!smallest(&format!("simplex::{SOLVE};")).contains("trait Engine"));
    assert!(smallest(&format!("{MODEL} auto::solve(&m);")).contains("trait Engine"));
}

#[test]
fn imported_variants_do_not_reach_the_program() {
    let bundled = smallest(&format!(
        "use dictionary::*; enum Own {{ Swapped }} use Own::*; let _: Own = Swapped; {SOLVE};"
    ));
    assert!(!bundled.contains("Step::Swapped"));
    assert_compiles("imported_variants", &bundled);
}
