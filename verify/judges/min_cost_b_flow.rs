// verification-helper: PROBLEM https://judge.yosupo.jp/problem/min_cost_b_flow
//! Minimum-cost b-flow. The cost may pass 2^64, and the potentials are the exact duals.

use cp_simplex::exact;
use cp_simplex::model::{Expr, Model};
use proconio::input;

fn main() {
    input!(n: usize, m: usize, supplies: [i64; n], edges: [(usize, usize, f64, f64, i64); m]);
    let mut model = Model::new();
    let mut outflows = vec![Expr::new(); n];
    let mut total = Expr::new();
    let mut flows = vec![];
    for (from, to, lower, upper, cost) in edges {
        let flow = model.var(lower..=upper);
        outflows[from] += flow;
        outflows[to] -= flow;
        total += cost * flow;
        flows.push(flow);
    }
    let laws: Vec<_> = (0..n).map(|v| model.equal(&outflows[v], supplies[v])).collect();
    model.minimize(total);
    match exact::solve(&model) {
        Ok(solution) => {
            println!("{}", solution.value);
            for law in laws {
                println!("{}", -solution.dual(law));
            }
            for flow in flows {
                println!("{}", solution[flow]);
            }
        }
        Err(_) => println!("infeasible"),
    }
}
