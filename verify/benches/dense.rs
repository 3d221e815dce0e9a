//! The core: its rules, code paths, shuffling and overhead.

use crate::portable::Portable;
use crate::problems::{Lp, flow, klee_minty, seeded, signed};
use crate::time;
use cp_simplex::simplex::{Dictionary, Float, Rule, Shuffle, Simplex, Step, maximize};
use cp_simplex::wide::Wide;
use rand::prelude::*;
use std::iter;

fn solve<T: Float>(lp: &Lp<T>, rule: Rule, shuffle: Shuffle) -> (f64, usize) {
    time(|| {
        let mut simplex = Simplex::new(&lp.a, &lp.b, &lp.c).rule(rule).shuffle(shuffle);
        assert!(simplex.solve().is_ok());
        simplex.pivots()
    })
}

fn show(m: usize, n: usize, rules: &[Rule]) {
    let lp = signed(m, n);
    for &rule in rules {
        let (ms, pivots) = solve(&lp, rule, Shuffle::Seed(0));
        println!("{m:4} × {n:<4} {:16} {ms:9.1} ms {pivots:7} pivots", format!("{rule:?}"));
    }
}

pub fn rules() {
    let rules =
        [Rule::SteepestEdge, Rule::Dantzig, Rule::BestImprovement, Rule::Random, Rule::Bland];
    [(200, 100), (300, 200), (500, 300)].into_iter().for_each(|(m, n)| show(m, n, &rules));
    show(1580, 950, &rules[..4]);
    println!("1580 × 950  Bland takes about ten minutes: cargo bench -- bland");
}

pub fn bland() {
    show(1580, 950, &[Rule::Bland]);
}

pub fn paths() {
    for (m, n) in [(200, 100), (500, 300)] {
        let (lp, rule, shuffle) = (signed(m, n), Rule::SteepestEdge, Shuffle::Seed(0));
        let tuned = solve(&lp, rule, shuffle).0;
        let (portable, wide) = (
            solve(&lp.map(Portable), rule, shuffle).0,
            solve(&lp.map(Wide::from), rule, shuffle).0,
        );
        println!(
            "{m} × {n}: tuned {tuned:.1} ms, portable {:.1} times that, Wide {:.1} times",
            portable / tuned,
            wide / tuned
        );
    }
}

pub fn shuffle() {
    for (name, lp) in [("Klee–Minty 20", klee_minty(20)), ("flow 1200 × 1000", flow(100, 1000))]
    {
        for rule in [Rule::Bland, Rule::SteepestEdge] {
            let [off, on] =
                [Shuffle::Off, Shuffle::Seed(0)].map(|shuffle| solve(&lp, rule, shuffle));
            println!(
                "{name}, {rule:?}: off {:.2} ms, {} pivots; on {:.2} ms, {} pivots",
                off.0, off.1, on.0, on.1
            );
        }
    }
}

/// Positive rows take two or three pivots, so they show the overhead at its worst.
pub fn tiny() {
    for (name, low) in [("signed", -1.0), ("positive", 0.0)] {
        let mut rng = seeded(5);
        let mut line = |low: f64| [0; 5].map(|_| rng.random_range(low..1.0));
        let problems: Vec<_> =
            (0..100_000).map(|_| ([0; 5].map(|_| line(low)), line(0.5), line(0.0))).collect();
        let (bare, total) = time(|| {
            let values = problems.iter().filter_map(|(a, b, c)| {
                let mut dictionary = Dictionary::new(a, b, c);
                let end = iter::repeat_with(|| dictionary.step(Rule::SteepestEdge))
                    .find(|&step| step != Step::Swapped);
                (end == Some(Step::Optimal)).then(|| dictionary.rows()[5][6])
            });
            values.sum::<f64>()
        });
        let (checked, sum) = time(|| {
            problems.iter().filter_map(|(a, b, c)| Some(maximize(a, b, c).ok()?.value)).sum::<f64>()
        });
        assert!((sum / total - 1.0).abs() < 1e-6);
        println!(
            "100,000 of 5 × 5, {name}: bare {bare:.0} ms, checked {checked:.0} ms, {:.2} times",
            checked / bare
        );
    }
}
