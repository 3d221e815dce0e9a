//! The worked examples of the texts.

use crate::assert_close;
use crate::problems::Lp;
use cp_simplex::simplex::{Dictionary, Rule, Shuffle, Simplex, Step, maximize};

const CYCLING: [[f64; 4]; 3] =
    [[0.5, -5.5, -2.5, 9.0], [0.5, -1.5, -0.5, 1.0], [1.0, 0.0, 0.0, 0.0]];
const CYCLING_COSTS: [f64; 4] = [10.0, -57.0, -9.0, -24.0];

fn value(dictionary: &Dictionary) -> f64 {
    *dictionary.rows()[dictionary.variables().0.len()].last().unwrap()
}

fn count_swaps(dictionary: &mut Dictionary, rule: Rule) -> usize {
    (0..).find(|_| dictionary.step(rule) != Step::Swapped).unwrap()
}

fn klee_minty(n: i32) -> Lp<f64> {
    let row = |i: i32| {
        (0..n).map(|j| if j < i { 2f64.powi(i - j + 1) } else { f64::from(i == j) }).collect()
    };
    let (b, c) = (0..n).map(|i| (5f64.powi(i + 1), 2f64.powi(n - 1 - i))).unzip();
    Lp { a: (0..n).map(row).collect(), b, c }
}

#[test]
fn three_rows_of_twenty() {
    let (a, b, c) =
        ([[1.0, 2.0, 2.0], [2.0, 1.0, 2.0], [2.0, 2.0, 1.0]], [20.0; 3], [10.0, 12.0, 12.0]);
    let best = maximize(&a, &b, &c).unwrap();
    assert_eq!((best.value, best.x, best.y), (136.0, vec![4.0; 3], vec![3.6, 1.6, 1.6]));
    let mut dictionary = Dictionary::new(&a, &b, &c);
    for (row, column, expected) in [(1, 0, 100.0), (0, 2, 120.0), (2, 1, 136.0)] {
        dictionary.swap(row, column);
        assert_close(value(&dictionary), expected);
    }
    assert_eq!(dictionary.step(Rule::Bland), Step::Optimal);
}

#[test]
fn dantzig_cycles_in_six_steps_and_bland_ends_in_seven() {
    let mut dictionary = Dictionary::new(&CYCLING, &[0.0, 0.0, 1.0], &CYCLING_COSTS);
    let start = dictionary.to_string();
    for step in 1..=6 {
        assert_eq!(dictionary.step(Rule::Dantzig), Step::Swapped);
        assert_eq!(dictionary.to_string() == start, step == 6);
    }
    assert_eq!(count_swaps(&mut dictionary, Rule::Bland), 7);
    assert_close(value(&dictionary), 1.0);
}

#[test]
fn every_rule_leaves_the_cycle_under_simplex() {
    for rule in crate::simplex::RULES {
        let best = Simplex::new(&CYCLING, &[0.0, 0.0, 1.0], &CYCLING_COSTS)
            .rule(rule)
            .shuffle(Shuffle::Off)
            .solve();
        assert_eq!(best.unwrap().x, [1.0, 0.0, 1.0, 0.0]);
    }
}

#[test]
fn kunos_example() {
    let a = [[1.0, 3.0, 1.0], [-1.0, 0.0, 3.0], [2.0, -1.0, 2.0], [2.0, 3.0, -1.0]];
    let best = maximize(&a, &[3.0, 2.0, 4.0, 2.0], &[5.0, 5.0, 3.0]).unwrap();
    assert_close(best.value, 10.0);
    assert_eq!(best.x, [32.0 / 29.0, 8.0 / 29.0, 30.0 / 29.0]);
}

#[test]
fn dantzig_visits_every_corner_of_the_klee_minty_cube() {
    for n in 1..=10 {
        let Lp { a, b, c } = klee_minty(n);
        assert_eq!(count_swaps(&mut Dictionary::new(&a, &b, &c), Rule::Dantzig), (1 << n) - 1);
    }
}

#[test]
fn shuffling_shortens_blands_path_on_the_cube() {
    let Lp { a, b, c } = klee_minty(16);
    let pivots = |shuffle| {
        let mut lp = Simplex::new(&a, &b, &c).rule(Rule::Bland).shuffle(shuffle);
        assert_close(lp.solve().unwrap().value, 5f64.powi(16));
        lp.pivots()
    };
    assert!(
        (0..10).map(|seed| pivots(Shuffle::Seed(seed))).sum::<usize>() < 3 * pivots(Shuffle::Off)
    );
}

#[test]
fn the_default_crosses_a_cube_of_thirty_dimensions() {
    let Lp { a, b, c } = klee_minty(30);
    let mut lp = Simplex::new(&a, &b, &c);
    assert_close(lp.solve().unwrap().value, 5f64.powi(30));
    assert!(lp.pivots() <= 60, "{} pivots", lp.pivots());
}

#[test]
fn the_auxiliary_variable_prints_only_while_it_matters() {
    let mut dictionary = Dictionary::new(&[[-3.0], [1.0]], &[-1.0, 2.0], &[-1.0]);
    assert_eq!(
        dictionary.to_string(),
        "x2 = -1 + x0 + 3 x1\nx3 = 2 + x0 - x1\n z = 0 - x1\n w = 0 - x0\n"
    );
    assert_eq!(count_swaps(&mut dictionary, Rule::Bland), 2);
    assert_eq!(
        format!("{dictionary:.2}"),
        "x1 = 0.33 + 0.33 x2\nx3 = 1.67 - 0.33 x2\n z = -0.33 - 0.33 x2\n"
    );
}
