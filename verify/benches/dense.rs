//! The core: its rules, code paths, shuffling and overhead.

use crate::portable::Portable;
use crate::problems::{Lp, flow, klee_minty, seeded, signed};
use crate::time;
use cp_simplex::simplex::{Dictionary, Float, Rule, Shuffle, Simplex, Step, maximize};
use cp_simplex::wide::Wide;
use rand::prelude::*;
use std::fmt;

const SHUFFLED: Shuffle = Shuffle::Seed(0);
/// Bland's rule comes last, because it is left out at the largest size.
const RULES: [Rule; 5] =
    [Rule::SteepestEdge, Rule::Dantzig, Rule::BestImprovement, Rule::Random, Rule::Bland];

type TinySolver = fn(&[[f64; 5]], &[f64], &[f64]) -> Option<f64>;

struct Run {
    ms: f64,
    pivots: usize,
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:10.2} ms {:7} pivots", self.ms, self.pivots)
    }
}

fn solve<T: Float>(lp: &Lp<T>, rule: Rule, shuffle: Shuffle) -> Run {
    let (ms, pivots) = time(|| {
        let mut simplex = Simplex::new(&lp.a, &lp.b, &lp.c).rule(rule).shuffle(shuffle);
        assert!(simplex.solve().is_ok());
        simplex.pivots()
    });
    Run { ms, pivots }
}

fn compare_rules(m: usize, n: usize, rules: &[Rule]) {
    let lp = signed(m, n);
    for &rule in rules {
        println!("{m:4} × {n:<4} {:16} {}", format!("{rule:?}"), solve(&lp, rule, SHUFFLED));
    }
}

pub fn rules() {
    for (m, n) in [(200, 100), (300, 200), (500, 300)] {
        compare_rules(m, n, &RULES);
    }
    compare_rules(1580, 950, &RULES[..4]);
    println!("1580 × 950  Bland takes minutes: cargo bench -- bland");
}

pub fn bland() {
    compare_rules(1580, 950, &[Rule::Bland]);
}

pub fn paths() {
    for (m, n) in [(200, 100), (500, 300)] {
        let lp = signed(m, n);
        let tuned = solve(&lp, Rule::SteepestEdge, SHUFFLED).ms;
        let portable = solve(&lp.map(Portable), Rule::SteepestEdge, SHUFFLED).ms / tuned;
        let wide = solve(&lp.map(Wide::from), Rule::SteepestEdge, SHUFFLED).ms / tuned;
        println!("{m} × {n}: {tuned:.1} ms; portable {portable:.1} times, Wide {wide:.1} times");
    }
}

pub fn shuffle() {
    let problems = [("Klee–Minty 20", klee_minty(20)), ("flow 1200 × 1000", flow(100, 1000))];
    for (name, lp) in problems {
        for rule in [Rule::Bland, Rule::SteepestEdge] {
            let off = solve(&lp, rule, Shuffle::Off);
            let on = solve(&lp, rule, SHUFFLED);
            println!("{:30} off {off}; on {on}", format!("{name}, {rule:?}"));
        }
    }
}

/// 100,000 problems of 5 × 5. Positive rows take two or three pivots, so they show the overhead at
/// its worst.
pub fn tiny() {
    for (name, lowest_entry) in [("signed", -1.0), ("positive", 0.0)] {
        let mut rng = seeded(5);
        let mut line = |low: f64| [(); 5].map(|_| rng.random_range(low..1.0));
        let problem = |_| ([(); 5].map(|_| line(lowest_entry)), line(0.5), line(0.0));
        let problems: Vec<_> = (0..100_000).map(problem).collect();
        let total = |solve: TinySolver| {
            time(|| problems.iter().filter_map(|(a, b, c)| solve(a, b, c)).sum::<f64>())
        };
        let (bare, bare_sum) = total(bare_steps);
        let (checked, checked_sum) = total(|a, b, c| Some(maximize(a, b, c).ok()?.value));
        assert!((checked_sum / bare_sum - 1.0).abs() < 1e-6);
        let ratio = checked / bare;
        println!("{name}: bare {bare:.0} ms, checked {checked:.0} ms, {ratio:.2} times");
    }
}

/// The optimum by the bare method, with no check.
fn bare_steps(a: &[[f64; 5]], b: &[f64], c: &[f64]) -> Option<f64> {
    let mut dictionary = Dictionary::new(a, b, c);
    (dictionary.run(Rule::SteepestEdge) == Step::Optimal).then(|| dictionary.value())
}
