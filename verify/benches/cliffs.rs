//! Shapes on which a poor start, pivot rule or update makes time or memory quadratic.
//!
//! Each runs at two sizes. Where the larger takes far more than three times as long, it is a cliff.

use crate::problems::{Lp, seeded};
use crate::time;
use cp_simplex::branch::Search;
use cp_simplex::model::{Expr, Model, Var, dot};
use cp_simplex::{auto, exact, simplex, sparse};
use rand::prelude::*;

/// A solver's name, and the optimum that it finds. Problems are of type `P`.
type Solver<P> = (&'static str, fn(&P) -> Option<f64>);

const SIMPLEX: Solver<Lp> =
    ("simplex", |lp| Some(simplex::maximize(&lp.a, &lp.b, &lp.c).ok()?.value));
const MODEL: Solver<Model> = ("model", |model| Some(model.solve().ok()?.value));
const SPARSE: Solver<Model> = ("sparse", |model| Some(sparse::solve(model).ok()?.value));
const AUTO: Solver<Model> = ("auto", |model| Some(auto::solve(model).ok()?.value));
const EXACT: Solver<Model> = ("exact", |model| Some(exact::solve(model).ok()?.value.to_f64()));
const BRANCH: Solver<Model> = ("branch", |model| Some(Search::new(model).solve().ok()?.value));

pub fn cliffs() {
    report("least variance", 30_000, least_variance, &[SIMPLEX]);
    report("least variance", 30_000, |n| least_variance(n).model(), &[MODEL, SPARSE, AUTO, EXACT]);
    report("parabola", 30_000, parabola, &[MODEL, SPARSE, AUTO, EXACT]);
    report("knapsack, bounds as rows", 3000, knapsack, &[SIMPLEX]);
    report("chain", 3000, |n| chain(n, |model| model.var(0.0..)), &[MODEL, SPARSE]);
    report("integer chain", 2000, |n| chain(n, |model| model.integer(0.0..)), &[BRANCH]);
    report("chain of stocks", 30_000, stocks, &[SPARSE, AUTO]);
    report("isotonic fit", 30_000, isotonic_fit, &[SPARSE, AUTO]);
    report("gambler's ruin", 3000, |n| gamblers_ruin(n, 0.43), &[SPARSE, AUTO]);
    report("favourable gambler's ruin", 1500, |n| gamblers_ruin(n, 0.57), &[SPARSE, AUTO]);
    report("chain with a shared slack", 6000, shared_slack, &[SPARSE, AUTO]);
    report("soft margin", 9000, soft_margin, &[SPARSE, AUTO]);
    report("fleet assignment", 3000, fleet_assignment, &[AUTO]);
    report("tall", 30_000, |m| packing(m, 3).model(), &[EXACT]);
    report("wide", 30_000, |n| packing(3, n).model(), &[EXACT]);
}

fn report<P>(shape: &str, size: usize, make: fn(usize) -> P, solvers: &[Solver<P>]) {
    let sizes = [size / 3, size];
    let problems = sizes.map(make);
    for (name, solve) in solvers {
        print!("{shape:26} {name:8}");
        for (size, problem) in sizes.iter().zip(&problems) {
            match time(|| solve(problem)) {
                (ms, Some(_)) => print!("{size:8}: {ms:8.1} ms"),
                (_, None) => print!("{size:8}:  no optimum"),
            }
        }
        println!();
    }
}

/// Two rows whose columns lie on a convex curve: weights on 0..n with the least second moment.
fn least_variance(n: usize) -> Lp {
    let powers = |sign: f64, exponent| (0..n).map(|t| sign * (t as f64).powi(exponent)).collect();
    let moment = (n + 1) as f64;
    Lp {
        a: vec![powers(1.0, 0), powers(-1.0, 0), powers(1.0, 1), powers(-1.0, 1)],
        b: vec![2.0, -2.0, moment, -moment],
        c: powers(-1.0, 2),
    }
}

/// Two columns, and every row is a tangent of one curve.
fn parabola(m: usize) -> Model {
    let mut model = Model::new();
    let (x, y) = (model.var(0.0..), model.var(0.0..));
    for t in 1..=m {
        model.at_most(2 * t * x - y, t * t);
    }
    model.maximize(m * x - y);
    model
}

/// Positive whole entries, limits and costs.
fn packing(m: usize, n: usize) -> Lp {
    let mut rng = seeded(m + n);
    let mut line = |length, top: i32| -> Vec<f64> {
        (0..length).map(|_| rng.random_range(1..=top).into()).collect()
    };
    let a = (0..m).map(|_| line(n, 1_000_000)).collect();
    Lp { a, b: line(m, 1_000_000_000), c: line(n, 1_000_000) }
}

fn knapsack(n: usize) -> Lp {
    let mut lp = packing(1, n);
    lp.b[0] = 1e5 * n as f64;
    for item in 0..n {
        lp.a.push((0..n).map(|j| f64::from(j == item)).collect());
        lp.b.push(1.0);
    }
    lp
}

/// Each variable exceeds the one before by at most so much, and the last is maximised.
fn chain(n: usize, new_variable: fn(&mut Model) -> Var) -> Model {
    let mut rng = seeded(n);
    let mut model = Model::new();
    let x: Vec<_> = (0..n).map(|_| new_variable(&mut model)).collect();
    model.at_most(x[0], 1);
    for pair in x.windows(2) {
        model.at_most(pair[1] - pair[0], rng.random_range(1..=1000));
    }
    model.maximize(x[n - 1]);
    model
}

fn stocks(n: usize) -> Model {
    let mut rng = seeded(n);
    let mut model = Model::new();
    let stocks = model.vars(n, 0.0..);
    for pair in stocks.windows(2) {
        let change = model.var(1.0..=rng.random_range(2..=10).into());
        model.equal(pair[1] - pair[0], change);
    }
    model.minimize(stocks.iter().sum::<Expr>());
    model
}

/// The least slack that lets a chain of limited steps rise far enough.
fn shared_slack(n: usize) -> Model {
    let mut rng = seeded(n);
    let mut model = Model::new();
    let x = model.vars(n, 0.0..);
    let slack = model.var(0.0..);
    for pair in x.windows(2) {
        model.at_most(pair[1] - pair[0] - slack, rng.random_range(1..=9));
    }
    model.equal(x[0], 0);
    model.at_least(x[n - 1], 100 * n);
    model.minimize(slack);
    model
}

/// A plane that parts two classes of n points, with an error term a point.
fn soft_margin(n: usize) -> Model {
    let mut rng = seeded(n);
    let mut model = Model::new();
    let normal = model.vars(5, ..);
    let errors = model.vars(n, 0.0..);
    for error in &errors {
        let point: Vec<i32> = (0..5).map(|_| rng.random_range(-100..=100)).collect();
        let noise = rng.random_range(-60..=60);
        let side = if point.iter().sum::<i32>() + noise > 0 { 1 } else { -1 };
        model.at_least(side * dot(point, &normal) + error, 1);
    }
    model.minimize(errors.iter().sum::<Expr>());
    model
}

/// The rising sequence that is nearest to n random points.
fn isotonic_fit(n: usize) -> Model {
    let mut rng = seeded(n);
    let mut model = Model::new();
    let values = model.vars(n, 0.0..);
    let distances = model.vars(n, 0.0..);
    for pair in values.windows(2) {
        model.at_most(pair[0], pair[1]);
    }
    for (value, distance) in values.iter().zip(&distances) {
        let point = rng.random_range(0..=1_000_000_000);
        model.at_least(value + distance, point);
        model.at_most(value - distance, point);
    }
    model.minimize(distances.iter().sum::<Expr>());
    model
}

/// The best chance of reaching the goal before ruin, with bets of 1 to 3 that win with this chance.
fn gamblers_ruin(goal: usize, win: f64) -> Model {
    let mut model = Model::new();
    let mut chances = vec![model.var(0.0..=0.0)];
    chances.extend(model.vars(goal - 1, 0.0..));
    chances.extend(model.vars(3, 1.0..=1.0));
    for purse in 1..goal {
        for bet in 1..=purse.min(3) {
            let after = win * chances[purse + bet] + (1.0 - win) * chances[purse - bet];
            model.at_least(chances[purse], after);
        }
    }
    model.minimize(chances[goal / 3]);
    model
}

/// The kind of Netlib's `dfl001`, with about m rows. Each flight takes an aircraft from one of several
/// fleets, and each fleet circulates through the airports and the hours of a day.
fn fleet_assignment(m: usize) -> Model {
    const FLEETS: usize = 4;
    const HOURS: usize = 24;
    let mut rng = seeded(m);
    let mut model = Model::new();
    let events = m / (FLEETS + 1) / HOURS * HOURS;
    let mut surpluses = vec![vec![Expr::new(); events]; FLEETS];
    let mut total = Expr::new();
    let mut add_arc = |model: &mut Model, fleet: usize, from: usize, to: usize, cost: i32| {
        let aircraft = model.var(0.0..);
        surpluses[fleet][from] -= aircraft;
        surpluses[fleet][to] += aircraft;
        total += cost * aircraft;
        aircraft
    };
    for event in 0..events {
        let next_hour = event / HOURS * HOURS + (event + 1) % HOURS;
        let arrival = rng.random_range(0..events);
        let mut flown = vec![];
        for fleet in 0..FLEETS {
            add_arc(&mut model, fleet, event, next_hour, if next_hour < event { 5000 } else { 0 });
            flown.push(add_arc(&mut model, fleet, event, arrival, -rng.random_range(1000..9000)));
        }
        model.at_most(dot([1; FLEETS], flown), 1);
    }
    for surplus in surpluses.into_iter().flatten() {
        model.equal(surplus, 0);
    }
    model.minimize(total);
    model
}
