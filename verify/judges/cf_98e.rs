// verification-helper: PROBLEM https://codeforces.com/problemset/problem/98/E
// verification-helper: ERROR 1e-9
//! Codeforces 98 E, "Help Shrek and Donkey": a million 2 × 2 games, each built from smaller ones.
//!
//! The player to move names a card honestly or bluffs, and the other believes that or not. The games
//! are tiny and well scaled, so the bare method solves them, without the check.

use cp_simplex::dictionary::{Dictionary, Rule};
use proconio::input;

/// With positive payoffs, the value is one over the optimum.
fn game_value(payoffs: [[f64; 2]; 2]) -> f64 {
    let mut dictionary = Dictionary::new(&payoffs, &[1.0; 2], &[1.0; 2]);
    dictionary.run(Rule::Dantzig);
    1.0 / dictionary.value()
}

fn main() {
    input!(shrek: usize, donkey: usize);
    let most = shrek.max(donkey);
    // The chance that the player to move wins, with m cards against n.
    let mut wins = vec![vec![1.0; most + 1]; most + 1];
    for total in 1..=shrek + donkey {
        for n in total.saturating_sub(most).max(1)..=total.min(most) {
            let m = total - n;
            let hit = n as f64 / (n + 1) as f64;
            wins[m][n] = if m == 0 {
                1.0 - hit
            } else {
                let honest = hit * (1.0 - wins[n - 1][m]);
                let bluff = 1.0 - wins[n][m - 1];
                game_value([[honest, honest + 1.0 - hit], [1.0, bluff]])
            };
        }
    }
    println!("{:.10} {:.10}", wins[shrek][donkey], 1.0 - wins[shrek][donkey]);
}
