//! The parts of `dictionary`, each alone: the bare method, the check, and the arithmetic under it.

use crate::private::library::check::modular::solve_sparse_modulo_prime;
use crate::private::library::dictionary::{
    ExactSum, InvertedBasis, Label, NoOptimum, StandardForm, Verdict, modular_dot, prime,
    solve_modulo_prime,
};
use crate::problems::{self, Lp, exactly};
use crate::programs::{compile, output, project};
use crate::simplex::RULES;
use crate::{assert_close, for_seeds};
use cp_simplex::dictionary::{Dictionary, Step};
use cp_simplex::exact::Ratio;
use rand::prelude::*;
use std::fs;

fn problem<'a>(a: &'a [[f64; 2]], b: &[f64], c: [f64; 2]) -> StandardForm<'a, f64> {
    let a = a.iter().map(|row| &row[..]).collect();
    StandardForm { a, is_dual: false, b: b.to_vec(), c: c.to_vec() }
}

fn basis(rows: &[usize], columns: &[usize], inverse: &[&[f64]]) -> InvertedBasis<f64> {
    let inverse = inverse.iter().map(|row| row.iter().copied().enumerate().collect()).collect();
    InvertedBasis { rows: rows.to_vec(), columns: columns.to_vec(), inverse }
}

const THIRD: f64 = 1.0 / 3.0;
const INVERSE: [&[f64]; 2] = [&[2.0 * THIRD, -THIRD], &[-THIRD, 2.0 * THIRD]];

fn two_rows() -> StandardForm<'static, f64> {
    problem(&[[2.0, 1.0], [1.0, 2.0]], &[6.0, 7.0], [1.0, 1.0])
}

#[test]
fn the_optimal_basis_is_confirmed_even_with_a_rough_inverse() {
    for inverse in [INVERSE, [&[0.67, -0.33], &[-0.33, 0.67]]] {
        let answer = basis(&[0, 1], &[0, 1], &inverse).check(&two_rows(), Verdict::Optimal);
        let best = answer.unwrap().unwrap();
        assert_eq!(
            (best.value, best.x, best.y),
            (13.0 / 3.0, vec![5.0 / 3.0, 8.0 / 3.0], vec![THIRD; 2])
        );
    }
}

#[test]
fn a_wrong_basis_is_refused() {
    let origin = basis(&[], &[], &[]);
    let not_optimal = basis(&[0], &[0], &[&[0.5]]);
    let not_feasible = basis(&[0], &[1], &[&[1.0]]);
    for wrong in [origin, not_optimal, not_feasible] {
        assert!(wrong.check(&two_rows(), Verdict::Optimal).is_none());
    }
    let singular = problem(&[[0.0, 1.0]], &[1.0], [0.0, 0.0]);
    assert!(basis(&[0], &[0], &[&[1.0]]).check(&singular, Verdict::Optimal).is_none());
}

#[test]
fn a_false_inverse_is_refused() {
    for inverse in [[&[0.0; 2][..]; 2], [&[1.0, 0.0], &[0.0, 1.0]], [INVERSE[0], &[0.0; 2]]] {
        assert!(basis(&[0, 1], &[0, 1], &inverse).check(&two_rows(), Verdict::Optimal).is_none());
    }
}

#[test]
fn a_wrong_verdict_is_refused() {
    for basis in [basis(&[0, 1], &[0, 1], &INVERSE), basis(&[], &[], &[])] {
        for label in [Label::X(0), Label::X(1), Label::Slack(0), Label::Slack(1)] {
            assert!(basis.check(&two_rows(), Verdict::Unbounded(label)).is_none());
            assert!(basis.check(&two_rows(), Verdict::Infeasible(label)).is_none());
        }
    }
}

#[test]
fn true_rays_and_contradictions_are_confirmed() {
    let origin = basis(&[], &[], &[]);
    let open = problem(&[[-1.0, 1.0]], &[1.0], [1.0, 0.0]);
    let ray = NoOptimum::Unbounded { x: vec![0.0; 2], ray: vec![1.0, 0.0] };
    assert_eq!(origin.check(&open, Verdict::Unbounded(Label::X(0))), Some(Err(ray)));
    let empty = problem(&[[1.0, 1.0]], &[-1.0], [1.0, 0.0]);
    let proof = NoOptimum::Infeasible { y: vec![1.0] };
    assert_eq!(origin.check(&empty, Verdict::Infeasible(Label::Slack(0))), Some(Err(proof)));
}

#[test]
fn a_sum_of_products_loses_no_digit() {
    for_seeds(100, |rng| {
        let mut float = || rng.random_range(-1.0..1.0) * 2f64.powi(rng.random_range(-80..80));
        let mut sum = ExactSum::default();
        let mut truth = Ratio::default();
        for _ in 0..10 {
            let (p, q) = (float(), float());
            sum.add_product(p, q);
            truth += exactly(p) * exactly(q);
        }
        // Taking away the rounded value again and again ends at zero, just as the truth does.
        for _ in 0..20 {
            let part: f64 = sum.rounded();
            assert!((part - truth.to_f64()).abs() <= f64::EPSILON * part.abs());
            sum.add_product(part, -1.0);
            truth -= exactly(part);
        }
        assert_eq!(truth, Ratio::default());
    });
}

// Each thread draws its own.
#[test]
fn the_modulus_is_a_prime_of_thirty_bits() {
    for _ in 0..2000 {
        let p = std::thread::spawn(prime).join().unwrap();
        assert!((1 << 29..(1 << 30) + 2000).contains(&p), "{p}");
        assert!((2..1 << 15).all(|divisor| p % divisor != 0), "{p}");
    }
}

#[test]
fn both_eliminations_find_a_planted_solution_modulo_the_prime() {
    for_seeds(100, |rng| {
        let n = rng.random_range(1..30);
        let mut x: Vec<_> = (0..n).map(|_| rng.random_range(0..prime())).collect();
        x.push(1);
        let mut equations = vec![];
        for i in 0..n {
            let used: Vec<_> = (0..n).filter(|&j| j == i || rng.random_bool(0.2)).collect();
            let mut terms: Vec<_> =
                used.iter().map(|&j| (j, rng.random_range(1..prime()))).collect();
            terms.push((n, prime() - modular_dot(&terms, &x)));
            equations.push(terms);
        }
        equations.shuffle(rng);
        for solve in [solve_modulo_prime, solve_sparse_modulo_prime] {
            assert_eq!(solve(equations.clone(), n), Some(x.clone()));
            let repeated = [&equations[..], &equations[..1]].concat();
            assert_eq!(solve(repeated, n), None);
        }
    });
}

#[test]
fn the_bare_method_runs_to_the_true_verdict() {
    for_seeds(300, |rng| {
        let lp = Lp::random(rng, 6);
        let (truth, Lp { a, b, c }) = (lp.truth(), lp.floats());
        for rule in RULES {
            let mut dictionary = Dictionary::new(&a, &b, &c);
            match (dictionary.run(rule), truth) {
                (Step::Optimal, problems::Verdict::Optimal(value)) => {
                    assert_close(dictionary.value(), value);
                    assert_close(
                        dictionary.point().iter().zip(&c).map(|(x, c)| x * c).sum(),
                        value,
                    );
                }
                (Step::Infeasible(_), problems::Verdict::Infeasible) => {}
                (Step::Unbounded(_), problems::Verdict::Unbounded) => {}
                (step, _) => panic!("{rule:?} gives {step:?}, not {truth:?}"),
            }
        }
    });
}

#[test]
fn part_one_alone_is_a_notebook_simplex() {
    let paste = fs::read_to_string(project("snippets/dictionary.rs")).unwrap();
    let at = |text: &str| paste.find(text).unwrap();
    let method = [&paste[..at("/// Solves the problem")], &paste[at("// Part 1")..at("// Part 2")]];
    let main = "fn main() {
        let mut d = dictionary::Dictionary::new(&[[2.0]], &[3.0], &[4.0]);
        d.run(dictionary::Rule::Bland);
        print!(\"{}\", d.value());
    }";
    let source = format!("{main}\n{}}}", method.concat());
    assert_eq!(output(&mut compile("notebook", &source, &["--edition=2021"]), ""), "6");
}
