// verification-helper: PROBLEM https://icpc.kattis.com/problems/roadtimes
// verification-helper: ERROR 1e-6
//! The least and the most time of each route: many objectives over one model, each from the last basis.

use cp_simplex::model::{Expr, Model, Solver};
use proconio::input;

fn main() {
    input!(n: usize, lengths: [[f64; n]; n], records: [(usize, usize, f64)], queries: [(usize, usize)]);
    // routes[s][d] is the length of the shortest route, and its time.
    let (mut model, mut routes) =
        (Model::new(), vec![vec![(f64::INFINITY, Expr::default()); n]; n]);
    for (s, d) in (0..n).flat_map(|s| (0..n).map(move |d| (s, d))) {
        match lengths[s][d] {
            _ if s == d => routes[s][d].0 = 0.0,
            length if length >= 0.0 => {
                routes[s][d] = (length, model.var(length..=2.0 * length).into())
            }
            _ => {}
        }
    }
    for (via, s, d) in (0..n * n * n).map(|k| (k / n / n, k / n % n, k % n)) {
        let (first, second) = (&routes[s][via], &routes[via][d]);
        if first.0 + second.0 < routes[s][d].0 {
            routes[s][d] = (first.0 + second.0, &first.1 + &second.1);
        }
    }
    for (s, d, time) in records {
        model.constrain(&routes[s][d].1, time..=time);
    }
    let mut solver = Solver::new(model);
    for (s, d) in queries {
        solver.minimize(&routes[s][d].1);
        let low = solver.solve().unwrap().value;
        solver.maximize(&routes[s][d].1);
        println!("{s} {d} {low:.9} {:.9}", solver.solve().unwrap().value);
    }
}
