//! A bundle that `rustc` had to prune still does what its program says.

use super::{assert_refuses, bundle};
use crate::programs::{COMMAND, compile, output, run};
use std::process::Command;

const KATTIS_LIMIT: usize = 128_000;
const FOR_KATTIS: [&str; 4] = ["bundle", "-", "--judge", "kattis"];

/// Each verdict, and a problem on which the check has to pivot by itself.
const VERDICTS: &str = r#"
use cp_simplex::simplex::{NoOptimum, maximize};
fn report(a: &[[f64; 2]], b: &[f64], c: &[f64]) {
    match maximize(a, b, c) {
        Ok(best) => print!("{} ", best.value),
        Err(NoOptimum::Infeasible { .. }) => print!("infeasible "),
        Err(NoOptimum::Unbounded { .. }) => print!("unbounded "),
        Err(_) => print!("uncertain "),
    }
}
fn main() {
    report(&[[2.0, 1.0], [-1.0, 2.0]], &[6.0, 3.0], &[1.0, 1.0]);
    report(&[[-1.0, -1.0], [1.0, 2.0], [3.0, 1.0]], &[-2.0, 8.0, 9.0], &[1.0, 1.0]);
    report(&[[1.0, -1.0]], &[1.0], &[1.0, 1.0]);
    report(&[[1.0, 1.0], [-1.0, -1.0]], &[1e15, -1e15 - 1.0], &[1.0, 0.0]);
}"#;

fn padded(program: &str, bytes: usize) -> String {
    format!("//{}\n{program}", "x".repeat(bytes))
}

/// The program, with a comment so long that it fits only after every cut.
fn barely_fitting(program: &str) -> String {
    let refusal = run(Command::new(COMMAND).args(FOR_KATTIS), padded(program, KATTIS_LIMIT));
    let said = String::from_utf8(refusal.stderr).unwrap();
    let size: usize = said.split(' ').find_map(|word| word.parse().ok()).unwrap();
    padded(program, KATTIS_LIMIT - (size - KATTIS_LIMIT))
}

fn pruned_output(name: &str, program: &str, flags: &[&str]) -> String {
    let bundled = bundle(barely_fitting(program), &["--judge", "kattis"]);
    assert_eq!(bundled.len(), KATTIS_LIMIT);
    output(&mut compile(name, &bundled, &[&["--edition=2021"], flags].concat()), "")
}

#[test]
fn simplex_leaves_room_for_a_short_program_on_codeforces() {
    let bundled = bundle(padded(VERDICTS, 2000 - VERDICTS.len()), &["--judge", "codeforces"]);
    let printed = output(&mut compile("pruned_simplex", &bundled, &["--edition=2021"]), "");
    assert_eq!(printed, "4.2 5 unbounded infeasible ");
}

// The best 20 of the items 1, 2, …, 40 go in whole.
#[test]
fn only_the_last_cut_slows_the_solver_and_it_is_announced() {
    let program = r#"
        fn main() {
            let unit = |item: usize| (0..40).map(|j| f64::from(j == item)).collect();
            let a: Vec<Vec<f64>> = (0..40).map(unit).chain([vec![1.0; 40]]).collect();
            let b = [vec![1.0; 40], vec![20.0]].concat();
            let c: Vec<f64> = (1..=40).map(f64::from).collect();
            print!("{}", cp_simplex::simplex::maximize(&a, &b, &c).unwrap().value);
        }"#;
    let tightest = barely_fitting(program);
    for (room, is_slower) in [(0, true), (3000, false)] {
        let source = format!("//{}", &tightest[2 + room..]);
        let made = run(Command::new(COMMAND).args(FOR_KATTIS), source);
        let [bundled, said] = [made.stdout, made.stderr].map(|b| String::from_utf8(b).unwrap());
        assert_eq!(said.contains("slower"), is_slower);
        assert_eq!(bundled.contains("self.start_from_caps("), !is_slower);
        assert_eq!(output(&mut compile("pruned_caps", &bundled, &["--edition=2021"]), ""), "610");
    }
}

#[test]
fn what_the_program_prints_clones_or_indexes_stays() {
    let program = r#"
        use cp_simplex::{model::Model, sparse};
        fn main() {
            let mut model = Model::new();
            let x = model.var(0.0..=3.0);
            model.maximize(2 * x);
            let mut copy = model.clone();
            copy.at_least(x, 4);
            let why = sparse::solve(&copy).unwrap_err();
            print!("{} {:?} {}", sparse::solve(&model).unwrap()[x], why, why.to_string().len() > 0);
        }"#;
    assert_eq!(pruned_output("pruned_sparse", program, &[]), "3 Infeasible true");
}

#[test]
fn a_variant_that_is_only_matched_stays() {
    let program = r#"
        use cp_simplex::dictionary::Rule::*;
        fn main() {
            print!("{}", matches!(Bland, Random));
        }"#;
    assert_eq!(pruned_output("pruned_variant", program, &[]), "false");
}

#[test]
fn what_only_the_judge_compiles_keeps_its_traits() {
    let program = r#"
        fn main() {
            let _why = cp_simplex::dictionary::maximize(&[[1.0]], &[-1.0], &[1.0]).err().unwrap();
            #[cfg(on_judge)]
            print!("{}", _why.to_string().is_empty());
        }"#;
    assert_eq!(pruned_output("pruned_cfg", program, &["--cfg", "on_judge"]), "false");
}

#[test]
fn a_refusal_says_why_nothing_was_pruned() {
    let too_long = padded(VERDICTS, KATTIS_LIMIT);
    assert_refuses(&FOR_KATTIS, too_long.clone() + "use rand;", "not compile with `rustc` alone");
    let refusal = run(Command::new(COMMAND).args(FOR_KATTIS).env("RUSTC", "absent"), too_long);
    assert!(String::from_utf8(refusal.stderr).unwrap().contains("`rustc` did not run"));
}
