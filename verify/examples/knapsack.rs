//! A model with 0/1 variables: printed, solved as a relaxation, then searched under a time limit.

use cp_simplex::branch::Search;
use cp_simplex::model::{Model, dot};
use std::time::Duration;

fn main() {
    let weights = [12, 7, 11, 8, 9];
    let values = [24, 13, 23, 15, 16];
    let mut model = Model::new();
    let taken = model.binaries(weights.len());
    let weight = dot(weights, &taken);
    let capacity = model.at_most(&weight, 26);
    model.maximize(dot(values, &taken));
    println!("{model}");

    let relaxed = model.relaxation().solve().unwrap();
    println!(
        "With fractions: {}, and {} for each further unit of capacity",
        relaxed.value,
        relaxed.dual(capacity)
    );

    let best = Search::new(&model).time_limit(Duration::from_secs(1)).solve().unwrap();
    let chosen: Vec<f64> = taken.iter().map(|x| best[x]).collect();
    println!("Whole items: {} from {:?}", best.value, chosen);
    println!("They weigh {}. Proven best: {}", best.eval(weight), best.proven);
}
