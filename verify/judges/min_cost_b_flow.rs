// verification-helper: PROBLEM https://judge.yosupo.jp/problem/min_cost_b_flow
//! Minimum-cost b-flow. The cost may pass 2^64, and the potentials are the exact duals.

use cp_simplex::exact::{self, Ratio};
use proconio::input;

fn main() {
    input!(n: usize, m: usize, mut b: [i64; n], edges: [(usize, usize, i64, i64, i64); m]);
    // A variable is a flow less its lower bound. If the supplies sum to zero, ≤ at every vertex forces =.
    let balanced = b.iter().sum::<i64>() == 0;
    let mut a = vec![vec![0; m]; n + m];
    for (e, &(s, t, lower, upper, _)) in edges.iter().enumerate() {
        for (v, entry) in [(s, 1), (t, -1)] {
            a[v][e] += entry;
            b[v] -= entry * lower;
        }
        a[n + e][e] = 1;
        b.push(upper - lower);
    }
    let c: Vec<_> = edges.iter().map(|edge| -edge.4).collect();
    match exact::maximize(&a, &b, &c) {
        Ok(best) if balanced => {
            let flows: Vec<_> =
                best.x.iter().zip(&edges).map(|(x, edge)| x + Ratio::from(edge.2)).collect();
            println!(
                "{}",
                flows
                    .iter()
                    .zip(&edges)
                    .map(|(flow, edge)| flow * Ratio::from(edge.4))
                    .sum::<Ratio>()
            );
            best.y[..n].iter().chain(&flows).for_each(|v| println!("{v}"));
        }
        _ => println!("infeasible"),
    }
}
