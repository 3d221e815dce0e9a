// verification-helper: PROBLEM https://icpc.kattis.com/problems/roadtimes
// verification-helper: ERROR 1e-6
//! The least and the most time of each route: many objectives, each solved from the last basis.

use cp_simplex::model::{Expr, Model, Solver};
use proconio::input;

/// The shortest route known between two cities.
#[derive(Clone)]
struct Route {
    length: f64,
    time: Expr,
}

fn main() {
    input!(n: usize, lengths: [[f64; n]; n]);
    input!(records: [(usize, usize, f64)], queries: [(usize, usize)]);
    let mut model = Model::new();
    let mut road = |&length: &f64| {
        if length < 0.0 {
            return Route { length: f64::INFINITY, time: Expr::new() };
        }
        Route { length, time: model.var(length..=2.0 * length).into() }
    };
    let mut routes: Vec<Vec<_>> =
        lengths.iter().map(|row| row.iter().map(&mut road).collect()).collect();
    for via in 0..n {
        routes[via][via] = Route { length: 0.0, time: Expr::new() };
        for (s, d) in (0..n).flat_map(|s| (0..n).map(move |d| (s, d))) {
            let (first, second) = (&routes[s][via], &routes[via][d]);
            let length = first.length + second.length;
            if length < routes[s][d].length {
                routes[s][d] = Route { length, time: &first.time + &second.time };
            }
        }
    }
    for (s, d, time) in records {
        model.equal(&routes[s][d].time, time);
    }
    let mut solver = Solver::new(model);
    for (s, d) in queries {
        solver.minimize(&routes[s][d].time);
        let low = solver.solve().unwrap().value;
        solver.maximize(&routes[s][d].time);
        let high = solver.solve().unwrap().value;
        println!("{s} {d} {low:.9} {high:.9}");
    }
}
