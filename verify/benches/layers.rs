//! What stands on the core: exact answers, models, re-solving and branch and bound.

use crate::problems::{flow, integers, seeded, signed};
use crate::{export, time};
use cp_simplex::branch::Search;
use cp_simplex::model::{Expr, Model, Solver};
use cp_simplex::{exact, simplex};
use rand::prelude::*;

pub fn exact() {
    for n in [20, 50, 100] {
        export(&format!("exact-{n}"), &integers(n).model());
        let lp = integers(n).map(|v| v as i64);
        let (ms, value) = time(|| exact::maximize(&lp.a, &lp.b, &lp.c).unwrap().value);
        println!("{n} × {n}: {ms:.2} ms, value {value:.6}");
    }
}

/// Both sides build their input from the same numbers, and then solve.
pub fn model() {
    for (name, lp) in [
        ("200 × 100", signed(200, 100)),
        ("500 × 300", signed(500, 300)),
        ("flow", flow(100, 1000)),
    ] {
        let (by_hand, _) = time(|| simplex::maximize(&lp.a.clone(), &lp.b, &lp.c).unwrap());
        let ((modelled, _), model) = (time(|| lp.model().solve().unwrap()), lp.model());
        let solving = time(|| model.solve().unwrap()).0
            / time(|| simplex::maximize(&lp.a, &lp.b, &lp.c).unwrap()).0;
        println!(
            "{name}: by hand {by_hand:.2} ms, model {:.2} times that; solving alone {solving:.2} times",
            modelled / by_hand
        );
    }
}

/// The shape of `road_times`: 100 roads among 30 towns, 100 recorded routes, and 200 objectives.
pub fn warm() {
    let (mut rng, mut model) = (seeded(30), Model::new());
    let mut roads = vec![];
    for k in 0..100 {
        let (to, length) = (
            (k + if k < 30 { 1 } else { rng.random_range(2..30) }) % 30,
            rng.random_range(1..=1000),
        );
        let (time, true_time) = (
            model.var(f64::from(length)..=f64::from(2 * length)),
            rng.random_range(length..=2 * length),
        );
        roads.push((k % 30, to, length, time, f64::from(true_time)));
    }
    let mut route = || {
        let mut best = vec![(i32::MAX / 2, Expr::default(), 0.0); 30];
        best[rng.random_range(0..30)].0 = 0;
        for &(from, to, length, time, true_time) in roads.iter().cycle().take(3000) {
            if best[from].0 + length < best[to].0 {
                best[to] = (best[from].0 + length, &best[from].1 + time, best[from].2 + true_time);
            }
        }
        best.swap_remove(rng.random_range(0..30))
    };
    (0..100).map(|_| route()).for_each(|(_, time, total)| _ = model.constrain(time, total..=total));
    let goals: Vec<_> = (0..100).map(|_| route().1).flat_map(|time| [-&time, time]).collect();
    let total =
        |solver: &mut Solver, goal| (solver.maximize(goal), solver.solve().unwrap().value).1;
    let (cold, first) =
        time(|| goals.iter().map(|goal| total(&mut Solver::new(model.clone()), goal)).sum::<f64>());
    let (warm, second) = time(|| {
        goals
            .iter()
            .scan(Solver::new(model.clone()), |solver, goal| Some(total(solver, goal)))
            .sum::<f64>()
    });
    assert!((first - second).abs() < 1e-6);
    println!(
        "200 objectives: cold {cold:.1} ms, warm {warm:.1} ms, {:.1} times faster",
        cold / warm
    );
}

pub fn branch() {
    for (name, n) in [("knapsack", 40), ("set-cover", 200), ("vertex-cover", 60)] {
        for seed in 1..=3 {
            let (mut rng, mut model) = (seeded(seed), Model::new());
            let x: Vec<_> = (0..n).map(|_| model.var(0.0..=1.0)).collect();
            let weighted = |rng: &mut StdRng, most: i32| {
                x.iter().map(|x| f64::from(rng.random_range(1..=most)) * x).sum::<Expr>()
            };
            match name {
                "knapsack" => {
                    (0..5).for_each(|_| _ = model.constrain(weighted(&mut rng, 1000), ..=10_000.0))
                }
                "set-cover" => (0..100)
                    .for_each(|_| _ = model.constrain(x.sample(&mut rng, 10).sum::<Expr>(), 1.0..)),
                _ => (0..300)
                    .for_each(|_| _ = model.constrain(x.sample(&mut rng, 2).sum::<Expr>(), 1.0..)),
            }
            match name {
                "knapsack" => model.maximize(weighted(&mut rng, 1000)),
                "set-cover" => model.minimize(weighted(&mut rng, 10)),
                _ => model.minimize(x.iter().sum::<Expr>()),
            }
            export(&format!("{name}-{seed}"), &model);
            let (ms, best) = time(|| Search::new(&model).integer(&x).solve().unwrap());
            assert!(best.proven);
            println!("{name}-{seed}: {ms:.1} ms, {} nodes, value {}", best.nodes, best.value);
        }
    }
}
