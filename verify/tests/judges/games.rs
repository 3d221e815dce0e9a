//! Problems on who can win.

use super::harness::{assert_near, assert_prints, for_sizes, join, numbers};
use crate::programs::example;
use cp_simplex::exact::{self, Ratio};
use rand::prelude::*;
use std::collections::HashMap;

/// The mover's chance, by the closed form of a 2 × 2 game without a saddle point.
fn chance(m: usize, n: usize, known: &mut HashMap<(usize, usize), f64>) -> f64 {
    if m == 0 || n == 0 {
        return 1.0 / (n + 1) as f64;
    }
    if let Some(&value) = known.get(&(m, n)) {
        return value;
    }
    let hit = n as f64 / (n + 1) as f64;
    let honest = hit * (1.0 - chance(n - 1, m, known));
    let bluff = 1.0 - chance(n, m - 1, known);
    let doubted = honest + 1.0 - hit;
    let value = (honest * bluff - doubted) / (honest + bluff - doubted - 1.0);
    known.insert((m, n), value);
    value
}

#[test]
fn cf_98e() {
    let mut known = HashMap::new();
    for (m, n) in
        [(0, 0), (0, 3), (1, 0), (1, 1), (2, 5), (7, 3), (40, 41), (1000, 2), (1000, 1000)]
    {
        let printed = numbers(&example("cf_98e", &format!("{m} {n}")));
        let expected = chance(m, n, &mut known);
        assert_near(printed[0], expected);
        assert_near(printed[1], 1.0 - expected);
    }
}

/// In exact fractions.
fn can_win(speeds: &[[i64; 3]], i: usize) -> bool {
    let pace = |speed: i64| Ratio::from(1) / Ratio::from(speed);
    let mut a = vec![];
    for leg in 0..3 {
        a.push([0, 1, 2].map(|other| Ratio::from(-i64::from(other == leg))));
    }
    for rival in speeds[..i].iter().chain(&speeds[i + 1..]) {
        a.push([0, 1, 2].map(|leg| pace(speeds[i][leg]) - pace(rival[leg])));
    }
    exact::maximize(&a, &vec![Ratio::from(-1); a.len()], &[0; 3].map(Ratio::from)).is_ok()
}

#[test]
fn triathlon() {
    for range in [1..=6, 9990..=10_000, 1..=10_000] {
        for_sizes(1, 100, |rng, n| {
            let athlete = |_| [(); 3].map(|_| rng.random_range(range.clone()));
            let speeds: Vec<[i64; 3]> = (0..n).map(athlete).collect();
            let words = (0..n).map(|i| if can_win(&speeds, i) { "Yes" } else { "No" });
            let input = format!("{n} {}", join(speeds.concat()));
            assert_prints("triathlon", &input, words.collect::<Vec<_>>().join("\n"));
        });
    }
}
