//! What stands on the core: exact answers, models, re-solving and branch and bound.

use crate::models::{knapsack, road_times, set_cover, vertex_cover};
use crate::problems::{flow, integers, seeded, signed};
use crate::{export, time};
use cp_simplex::branch::Search;
use cp_simplex::model::{Expr, Solver};
use cp_simplex::{exact, simplex};

pub fn exact() {
    for n in [20, 50, 100] {
        export(&format!("exact-{n}"), &integers(n).model());
        let lp = integers(n).map(|number| number as i64);
        let (ms, value) = time(|| exact::maximize(&lp.a, &lp.b, &lp.c).unwrap().value);
        println!("{n} × {n}: {ms:.2} ms, value {value:.6}");
    }
}

/// A model against a matrix: first with the building of each from the same numbers, then without.
pub fn model() {
    let problems = [
        ("200 × 100", signed(200, 100)),
        ("500 × 300", signed(500, 300)),
        ("flow", flow(100, 1000)),
    ];
    for (name, lp) in problems {
        let (matrix_built, _) = time(|| simplex::maximize(&lp.a.clone(), &lp.b, &lp.c).unwrap());
        let (model_built, _) = time(|| lp.model().solve().unwrap());
        let model = lp.model();
        let (matrix_alone, _) = time(|| simplex::maximize(&lp.a, &lp.b, &lp.c).unwrap());
        let (model_alone, _) = time(|| model.solve().unwrap());
        println!(
            "{name}: matrix {matrix_built:.2} ms, model {:.2} times that; solving alone {:.2} times",
            model_built / matrix_built,
            model_alone / matrix_alone,
        );
    }
}

pub fn warm() {
    let (model, objectives) = road_times(&mut seeded(30));
    let maximum = |solver: &mut Solver, objective: &Expr| {
        solver.maximize(objective);
        solver.solve().unwrap().value
    };
    let (cold, cold_sum) = time(|| {
        let afresh = |objective| maximum(&mut Solver::new(model.clone()), objective);
        objectives.iter().map(afresh).sum::<f64>()
    });
    let (warm, warm_sum) = time(|| {
        let mut solver = Solver::new(model.clone());
        objectives.iter().map(|objective| maximum(&mut solver, objective)).sum::<f64>()
    });
    assert!((cold_sum - warm_sum).abs() < 1e-6);
    let gain = cold / warm;
    println!("200 objectives: cold {cold:.1} ms, warm {warm:.1} ms, {gain:.1} times faster");
}

pub fn branch() {
    let names = ["knapsack", "set-cover", "vertex-cover"];
    for (name, generate) in names.into_iter().zip([knapsack, set_cover, vertex_cover]) {
        for seed in 1..=3 {
            let model = generate(&mut seeded(seed));
            export(&format!("{name}-{seed}"), &model);
            let (ms, best) = time(|| Search::new(&model).solve().unwrap());
            assert!(best.proven);
            println!("{name}-{seed}: {ms:.1} ms, {} nodes, value {}", best.nodes, best.value);
        }
    }
}
